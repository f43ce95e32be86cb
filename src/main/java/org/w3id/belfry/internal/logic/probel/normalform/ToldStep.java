package org.w3id.belfry.internal.logic.probel.normalform;

import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * One step up from a concept or a role.
 *
 * @param axiom the axiom that states it; null if it only defines an auxiliary name
 */
public record ToldStep<T>(T sup, @Nullable LabelledAxiom axiom) {}
