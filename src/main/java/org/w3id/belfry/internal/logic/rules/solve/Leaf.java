package org.w3id.belfry.internal.logic.rules.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.logic.rules.ground.GroundProgram;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.ground.Numbering;

/** What a ground event is made of, beside lineage. */
public sealed interface Leaf extends Formula.Atom {
    /** The atom of this number is in the answer set. */
    record Holds(int atom) implements Leaf {}

    /** The event that the atom is in the answer set, which is a constant if the grounding has decided it. */
    static Formula holds(int atom, GroundProgram program) {
        if (atom == Numbering.ABSENT || program.isImpossible(atom)) {
            return Formula.Constant.FALSE;
        }
        return program.isCertain(atom) ? Formula.Constant.TRUE : new Holds(atom);
    }

    /** The event that the rule is in force and that those atoms of its body that pass the test are as it needs them. */
    static Formula body(GroundRule rule, IntPredicate counts) {
        List<Formula> conditions = new ArrayList<>(List.of(rule.label()));
        Arrays.stream(rule.positive()).filter(counts).forEach(atom -> conditions.add(new Holds(atom)));
        Arrays.stream(rule.negative()).filter(counts).forEach(atom -> conditions.add(Formula.not(new Holds(atom))));
        return Formula.and(conditions);
    }
}
