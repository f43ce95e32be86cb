package org.w3id.belfry.internal.logic.rules.ground;

import org.w3id.belfry.internal.formula.Formula;

/** The event that the ground atom of this number is in the answer set. A ground event is made of these and of lineage. */
public record InAnswerSet(int atom) implements Formula.Atom {}
