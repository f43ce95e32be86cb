package org.w3id.belfry.internal.logic;

import java.util.function.Function;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/** Says in which worlds each axiom is in force. */
@FunctionalInterface
public interface Labels {
    /** The labels that the knowledge base states. Only with these may an engine use what is certain, or its caches. */
    Labels STATED = LabelledAxiom::label;

    /** A formula without atoms; the same one whenever it is asked for the same axiom. */
    Formula of(LabelledAxiom axiom);

    /**
     * Each axiom, certain or not, holds just where a Boolean variable of its own is in state 0. A lineage is then a
     * pinpointing formula, whose minimal models are the goal's justifications.
     */
    static Labels switched(Function<LabelledAxiom, Variable> switches) {
        return axiom -> new Formula.Is(switches.apply(axiom), 0);
    }

    default boolean areStated() {
        return equals(STATED);
    }
}
