package org.w3id.belfry.internal.logic.rules.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The simplified ground rules of every world at once, as far as they have been needed. An atom comes with all the rules
 * that it rests on, so what is added never changes what is there. One thread at a time adds, and any number may read.
 */
public final class GroundProgram {
    /** What is known of an atom. No rule mentions one that is certain or impossible. */
    private record Definition(boolean isCertain, boolean isImpossible, List<GroundRule> rules) {
        static final Definition CERTAIN = new Definition(true, false, List.of());
        static final Definition IMPOSSIBLE = new Definition(false, true, List.of());
    }

    private final Map<Tuple, Integer> numbers = new ConcurrentHashMap<>();
    private final List<GroundRule> constraints = new ArrayList<>();
    private volatile Definition[] definitions = {};
    private volatile int size;

    /** Simplifies the instances and takes them over. New atoms get the next numbers, in their order. */
    public void add(Instances instances, Budget budget) {
        Simplifier simplifier = new Simplifier(instances, budget);
        Numbering<Tuple> atoms = instances.atoms();
        int first = size;
        int end = first;
        int[] renumbering = new int[atoms.size()];
        for (int atom = 0; atom < renumbering.length; atom++) {
            int known = find(atoms.get(atom));
            renumbering[atom] = known != Numbering.ABSENT ? known : end++;
        }
        Definition[] all = end <= definitions.length ? definitions : Arrays.copyOf(definitions, end + end / 2);
        for (int atom = 0; atom < renumbering.length; atom++) {
            if (renumbering[atom] >= first) {
                all[renumbering[atom]] = definition(atom, simplifier);
            }
        }
        for (GroundRule remaining : simplifier.remaining()) {
            GroundRule rule = remaining.renumbered(renumbering);
            IntStream.of(rule.head()).forEach(atom -> all[atom].rules().add(rule));
            if (rule.head().length == 0) {
                constraints.add(rule);
            }
        }
        definitions = all;
        size = end;
        IntStream.range(0, renumbering.length).forEach(atom -> numbers.put(atoms.get(atom), renumbering[atom]));
    }

    private static Definition definition(int atom, Simplifier simplifier) {
        if (simplifier.certain.get(atom)) {
            return Definition.CERTAIN;
        }
        return simplifier.impossible.get(atom)
                ? Definition.IMPOSSIBLE
                : new Definition(false, false, new ArrayList<>(1));
    }

    /** The number of atoms so far. */
    public int size() {
        return size;
    }

    /** The number of the atom, or {@link Numbering#ABSENT} if it has not been grounded. */
    public int find(Tuple atom) {
        return numbers.getOrDefault(atom, Numbering.ABSENT);
    }

    /** The event that the atom is in the answer set, which is a constant if the grounding has decided it. */
    Formula holds(int atom) {
        return isCertain(atom) || isImpossible(atom) ? Formula.Constant.of(isCertain(atom)) : new InAnswerSet(atom);
    }

    /** Whether the atom is in every answer set of every world. */
    public boolean isCertain(int atom) {
        return definitions[atom].isCertain();
    }

    /** Whether the atom is known to be in no answer set of any world. */
    public boolean isImpossible(int atom) {
        return definitions[atom].isImpossible();
    }

    /** The rules with the atom in their head, for reading only. */
    public List<GroundRule> rulesFor(int atom) {
        return definitions[atom].rules();
    }

    /** The rules with no head, which all come with the first instances. */
    public List<GroundRule> constraints() {
        return Collections.unmodifiableList(constraints);
    }
}
