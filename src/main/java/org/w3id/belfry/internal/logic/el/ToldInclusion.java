package org.w3id.belfry.internal.logic.el;

import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * An inclusion between two concepts or two roles. All labels sit on such inclusions.
 *
 * @param axiom the axiom that states it; null if it only defines an auxiliary name, and so always holds
 */
public record ToldInclusion<T>(T sub, T sup, @Nullable LabelledAxiom axiom) {
    boolean isCertain() {
        return axiom == null || axiom.isCertain();
    }
}
