package org.w3id.belfry.internal.logic.rules.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Some ground rules, over atoms with numbers of their own. What is true in every world and answer set is kept as a
 * mark, and no rule mentions it from then on.
 */
public final class Instances {
    private final Numbering<Tuple> atoms = new Numbering<>();
    private final List<GroundRule> rules = new ArrayList<>();
    private final BitSet free = new BitSet();
    private final BitSet certain = new BitSet();
    private final IdentityHashMap<Origin, Long> shares = new IdentityHashMap<>();
    private final Budget budget;
    private long size;

    Instances(Budget budget) {
        this.budget = budget;
    }

    /** Every atom that was asked for, or that a rule mentions. */
    public Numbering<Tuple> atoms() {
        return atoms;
    }

    /** Notes that the atom may be true although no rule here derives it. */
    public void leaveOpen(int atom) {
        free.set(atom);
    }

    BitSet free() {
        return free;
    }

    List<GroundRule> rules() {
        return rules;
    }

    BitSet certain() {
        return certain;
    }

    /** Adds that the atom is true in some worlds. */
    void addFact(int atom, Formula worlds) {
        if (worlds != Formula.Constant.FALSE) {
            add(new GroundRule(new int[] {atom}, GroundRule.NO_ATOMS, GroundRule.NO_ATOMS, worlds));
        }
    }

    /** Adds a rule, in which an atom may come twice. */
    void add(GroundRule rule) {
        int[] positive = distinct(rule.positive(), true);
        for (int atom : rule.negative()) {
            if (certain.get(atom) || contains(positive, atom)) {
                return;
            }
        }
        boolean idle = false;
        for (int atom : rule.head()) {
            idle |= certain.get(atom) || contains(positive, atom);
        }
        GroundRule reduced =
                new GroundRule(distinct(rule.head(), false), positive, distinct(rule.negative(), false), rule.label());
        if (!idle && reduced.isFact()) {
            certain.set(reduced.head()[0]);
        } else if (!idle) {
            rules.add(reduced);
        }
    }

    /** Puts the latest growth down to a clause. Past the limit, the refusal names the one with the greatest share. */
    void charge(Origin origin) {
        long grown = Math.max(rules.size(), atoms.size());
        if (grown > size) {
            shares.merge(origin, grown - size, Long::sum);
            size = grown;
        }
        if (size > budget.limit(Limit.GROUND_RULES)) {
            budget.check(
                    Limit.GROUND_RULES,
                    size,
                    Collections.max(shares.entrySet(), Map.Entry.comparingByValue())
                            .getKey()
                            .name()
                            .get());
        }
    }

    private int[] distinct(int[] some, boolean dropCertain) {
        int[] kept = some.clone();
        Arrays.sort(kept);
        int size = 0;
        for (int atom : kept) {
            if (!(dropCertain && certain.get(atom)) && (size == 0 || kept[size - 1] != atom)) {
                kept[size++] = atom;
            }
        }
        return size == 0 ? GroundRule.NO_ATOMS : size == kept.length ? kept : Arrays.copyOf(kept, size);
    }

    private static boolean contains(int[] sorted, int atom) {
        return Arrays.binarySearch(sorted, atom) >= 0;
    }
}
