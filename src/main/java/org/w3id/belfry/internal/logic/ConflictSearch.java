package org.w3id.belfry.internal.logic;

import java.util.Set;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Variable;

/** Explains a defect where it has too many justifications to find them all. Its variables are those of {@link Labels#switched}. */
public interface ConflictSearch {
    /** The pinpointing formula with the switch of every certain axiom on. */
    Boundary conflicts();

    /** The pinpointing formula of a few axioms that have the defect, among them just the uncertain ones of a minimal conflict. */
    Boundary completed(Set<Variable> conflict);
}
