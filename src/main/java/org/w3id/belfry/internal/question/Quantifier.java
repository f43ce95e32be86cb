package org.w3id.belfry.internal.question;

import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.logic.Goal;

/**
 * Turns an event, which with rules is true or false in each answer set, into one that is true or false in each world.
 * A world without an answer set entails everything, so it counts as having one that holds every atom.
 */
enum Quantifier {
    /** Without rules each atom of an event is about the world already. */
    NONE,
    OVER_ANSWER_SETS;

    /** Whether the answer sets of one world may disagree on the event. */
    boolean bearsOn(Formula event) {
        return this == OVER_ANSWER_SETS
                && (Goal.readsAnswerSet(event) || event.operands().stream().anyMatch(this::bearsOn));
    }

    /** The event is a cautious consequence. That distributes over "and", but over neither "or" nor "not". */
    Formula every(Formula event) {
        if (event instanceof Goal || !bearsOn(event)) {
            return event;
        } else if (event instanceof Formula.And) {
            return Formula.and(event.operands().stream().map(this::every).toList());
        }
        Formula saturated = event.replacing(atom -> Goal.readsAnswerSet(atom) ? Formula.Constant.TRUE : atom);
        return Formula.and(List.of(
                new Goal.Cautious(event), Formula.or(List.of(Formula.not(Goal.Defect.INCONSISTENT), saturated))));
    }

    /** The event is a brave consequence. */
    Formula some(Formula event) {
        return Formula.not(every(Formula.not(event)));
    }

    /** As {@link #some}, but no atom's absence rules out a world that has no answer set: that would hide the world. */
    Formula someOrNone(Formula event) {
        return bearsOn(event)
                ? Formula.or(List.of(
                        some(event), Formula.and(List.of(Goal.Defect.INCONSISTENT, whateverTheAtoms(event, true)))))
                : event;
    }

    private static Formula whateverTheAtoms(Formula event, boolean value) {
        if (event instanceof Formula.Not not) {
            return Formula.not(whateverTheAtoms(not.operand(), !value));
        } else if (event.operands().isEmpty()) {
            return Goal.readsAnswerSet(event) ? Formula.Constant.of(value) : event;
        }
        List<Formula> operands = event.operands().stream()
                .map(operand -> whateverTheAtoms(operand, value))
                .toList();
        return event instanceof Formula.And ? Formula.and(operands) : Formula.or(operands);
    }
}
