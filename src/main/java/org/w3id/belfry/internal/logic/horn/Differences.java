package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** Individuals that are stated to differ. They are kept as members of groups, since pairs would be too many. */
final class Differences {
    /** Auxiliary: the individual is one of a group of different ones. It is about the name, and no equal shares it. */
    static final Object MEMBER = Differences.class;

    private record Group(int number) {}

    private final Symbols symbols;
    private final HornForm form;
    private final Premises premises;
    private final int member;
    private final List<Origin> groups = new ArrayList<>();

    /** For each individual, the groups that may be taken for granted. */
    private final Int2ObjectOpenHashMap<IntSet> sure = new Int2ObjectOpenHashMap<>();

    private boolean asked;

    Differences(Symbols symbols, HornForm form, Premises premises) {
        this.symbols = symbols;
        this.form = form;
        this.premises = premises;
        member = symbols.predicate(MEMBER);
        form.clauses.add(Clause.of(
                        HornForm.ANY_AXIOM,
                        new Tuple(Symbols.NOTHING, X),
                        new Tuple(Symbols.SAME, X, Y),
                        new Tuple(member, X, Z),
                        new Tuple(member, Y, Z))
                .where(pair -> pair[~X] < pair[~Y]));
    }

    void add(IntStream individuals, Origin origin) {
        int group = symbols.constant(new Group(groups.size()), Symbols.Sort.AUXILIARY);
        groups.add(origin);
        individuals.forEach(individual -> {
            form.clauses.add(Clause.of(origin, new Tuple(member, individual, group)));
            if (premises.allows(origin)) {
                sure.computeIfAbsent(individual, unused -> new IntArraySet(1)).add(group);
            }
        });
    }

    /** The atoms by which two terms that are not one constant are stated to differ, given a variable for the group. */
    List<Tuple> stated(int first, int second, int group) {
        asked = true;
        return List.of(new Tuple(member, first, group), new Tuple(member, second, group));
    }

    /** Whether two individuals are stated to differ in every world. To be asked once all axioms are in. */
    boolean areSure(int first, int second) {
        return !Collections.disjoint(sure.getOrDefault(first, IntSet.of()), sure.getOrDefault(second, IntSet.of()));
    }

    void finish() {
        if (asked) {
            groups.forEach(premises::take);
        }
    }
}
