package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** Finds atoms that are true in all answer sets of all worlds, or in none, and takes them out of the rules. */
final class Simplifier {
    final BitSet certain = new BitSet();
    final BitSet impossible = new BitSet();

    private final List<GroundRule> rules;
    private final BitSet free;
    private final Occurrences heads;
    private final Occurrences positives;
    private final Occurrences negatives;
    private final int[] supports;
    private final int[] pending;
    private final BitSet idle = new BitSet();
    private final IntArrayList agenda = new IntArrayList();

    /** Propagates what is known. */
    Simplifier(Instances instances, Budget budget) {
        this.rules = instances.rules();
        this.free = instances.free();
        int size = instances.atoms().size();
        heads = new Occurrences(size, rules, GroundRule::head);
        positives = new Occurrences(size, rules, GroundRule::positive);
        negatives = new Occurrences(size, rules, GroundRule::negative);
        supports = IntStream.range(0, size).map(heads::count).toArray();
        pending = rules.stream()
                .mapToInt(rule -> rule.positive().length + rule.negative().length)
                .toArray();
        instances.certain().stream().forEach(this::affirm);
        IntStream.range(0, size).forEach(this::denyIfUnsupported);
        while (!agenda.isEmpty()) {
            budget.checkTime();
            propagate(agenda.popInt());
        }
    }

    private void propagate(int atom) {
        boolean isTrue = certain.get(atom);
        (isTrue ? positives : negatives).of(atom).forEach(this::satisfyOne);
        (isTrue ? negatives : positives).of(atom).forEach(this::drop);
        if (isTrue) {
            heads.of(atom).forEach(this::drop);
        }
    }

    private void satisfyOne(int number) {
        GroundRule rule = rules.get(number);
        if (--pending[number] == 0 && rule.head().length == 1 && rule.label() == Formula.Constant.TRUE) {
            affirm(rule.head()[0]);
        }
    }

    private void drop(int number) {
        if (!idle.get(number)) {
            idle.set(number);
            for (int atom : rules.get(number).head()) {
                supports[atom]--;
                denyIfUnsupported(atom);
            }
        }
    }

    private void affirm(int atom) {
        if (!certain.get(atom)) {
            certain.set(atom);
            agenda.push(atom);
        }
    }

    private void denyIfUnsupported(int atom) {
        if (supports[atom] == 0 && !certain.get(atom) && !free.get(atom)) {
            impossible.set(atom);
            agenda.push(atom);
        }
    }

    /** The rules that still matter, over the atoms that are still open. */
    List<GroundRule> remaining() {
        return IntStream.range(0, rules.size())
                .filter(number -> !idle.get(number))
                .mapToObj(this::reduced)
                .toList();
    }

    private GroundRule reduced(int number) {
        GroundRule rule = rules.get(number);
        return pending[number] == rule.positive().length + rule.negative().length
                ? rule
                : new GroundRule(
                        rule.head(),
                        without(rule.positive(), certain),
                        without(rule.negative(), impossible),
                        rule.label());
    }

    private static int[] without(int[] atoms, BitSet decided) {
        return Arrays.stream(atoms).filter(atom -> !decided.get(atom)).toArray();
    }
}
