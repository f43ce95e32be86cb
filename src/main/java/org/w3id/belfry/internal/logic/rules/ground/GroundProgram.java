package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** The finished, simplified ground rules of every world at once. Immutable. */
public final class GroundProgram {
    private final Numbering<Tuple> atoms;
    private final BitSet certain;
    private final BitSet impossible;
    private final List<GroundRule> rules;
    private final Occurrences heads;

    /**
     * Takes the instances over.
     *
     * @param free the atoms that the ontology may call for although no rule derives them
     */
    public GroundProgram(Instances instances, BitSet free, Budget budget) {
        Simplifier simplifier = new Simplifier(instances, free, budget);
        atoms = instances.atoms();
        certain = simplifier.certain;
        impossible = simplifier.impossible;
        rules = simplifier.remaining();
        heads = new Occurrences(atoms.size(), rules, GroundRule::head);
    }

    /** The number of atoms. */
    public int size() {
        return atoms.size();
    }

    public Tuple tuple(int atom) {
        return atoms.get(atom);
    }

    /** The number of the atom, or {@link Numbering#ABSENT} if the grounding never met it. */
    public int find(Tuple atom) {
        return atoms.find(atom);
    }

    /** Whether the atom is in every answer set of every world. No rule mentions it then. */
    public boolean isCertain(int atom) {
        return certain.get(atom);
    }

    /** Whether the atom is known to be in no answer set of any world. No rule mentions it then. */
    public boolean isImpossible(int atom) {
        return impossible.get(atom);
    }

    /** How many rules have the atom in their head. */
    public int ruleCount(int atom) {
        return heads.count(atom);
    }

    /** The rules with the atom in their head. */
    public List<GroundRule> rulesFor(int atom) {
        IntList numbers = heads.of(atom);
        List<GroundRule> found = new ArrayList<>(numbers.size());
        numbers.forEach(number -> found.add(rules.get(number)));
        return found;
    }

    /** The rules with no head. */
    public List<GroundRule> constraints() {
        return rules.stream().filter(rule -> rule.head().length == 0).toList();
    }
}
