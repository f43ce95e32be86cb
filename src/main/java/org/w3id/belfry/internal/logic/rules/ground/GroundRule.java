package org.w3id.belfry.internal.logic.rules.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;

/**
 * A rule of ground(P), with its atoms as numbers. Immutable: nobody writes to its arrays.
 *
 * @param label the lineage of the worlds in which it is in force
 */
@SuppressWarnings("ArrayRecordComponent") // There are millions of rules, and none is ever compared.
public record GroundRule(int[] head, int[] positive, int[] negative, Formula label) {
    static final int[] NO_ATOMS = {};

    public IntStream atoms() {
        return IntStream.concat(Arrays.stream(head), body());
    }

    public IntStream body() {
        return IntStream.concat(Arrays.stream(positive), Arrays.stream(negative));
    }

    /** The event that the rule is in force and that those atoms of its body that pass the test are as it needs them. */
    public Formula applies(IntPredicate counts) {
        List<Formula> conditions = new ArrayList<>(List.of(label));
        Arrays.stream(positive).filter(counts).forEach(atom -> conditions.add(new InAnswerSet(atom)));
        Arrays.stream(negative).filter(counts).forEach(atom -> conditions.add(Formula.not(new InAnswerSet(atom))));
        return Formula.and(conditions);
    }

    /** This rule with each atom replaced by its entry in the array. */
    GroundRule renumbered(int[] numbers) {
        return new GroundRule(
                renumbered(head, numbers), renumbered(positive, numbers), renumbered(negative, numbers), label);
    }

    private static int[] renumbered(int[] atoms, int[] numbers) {
        int[] result = atoms.length == 0 ? NO_ATOMS : new int[atoms.length];
        Arrays.setAll(result, i -> numbers[atoms[i]]);
        return result;
    }

    boolean isFact() {
        return head.length == 1 && positive.length == 0 && negative.length == 0 && label == Formula.Constant.TRUE;
    }
}
