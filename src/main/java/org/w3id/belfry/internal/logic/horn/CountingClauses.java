package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The clauses for existential and number restrictions on object properties, which are exact wherever the data keeps
 * them Horn. With the others they are trans(P) of section 8 of the paper on dl-programs, carried from DL-Lite over to
 * Horn-SHIF and EL.
 */
final class CountingClauses {
    /** A limit up to this has a clause for each way to pass it. Beyond, it is only watched. */
    static final int FEW = 3;

    /** Auxiliary: the second element counts against this limit of the first. */
    private record Neighbour(Object limit) {}

    private final HornForm form;
    private final Symbols symbols;
    private final RoleHierarchy hierarchy;
    private final Premises premises;
    private final ClauseList out;
    private final Witnesses witnesses;

    /** For each role, the axioms by which it never leads to more than one element. */
    private final Map<HornRole, List<Origin>> functional = new HashMap<>();

    private final List<HornForm.AtLeast> existential = new ArrayList<>();

    CountingClauses(HornForm form, Symbols symbols, RoleHierarchy hierarchy, Premises premises, ClauseList out) {
        this.form = form;
        this.symbols = symbols;
        this.hierarchy = hierarchy;
        this.premises = premises;
        this.out = out;
        this.witnesses = new Witnesses(symbols, hierarchy, out);
    }

    /** Adds the clauses, with the help of those for roles. */
    void addAll(RoleClauses roles) {
        form.atMost.stream()
                .filter(axiom ->
                        axiom.count() == 1 && axiom.premise() == Symbols.THING && axiom.filler() == Symbols.THING)
                .forEach(axiom -> functional
                        .computeIfAbsent(axiom.role(), unused -> new ArrayList<>(1))
                        .add(axiom.origin()));
        List<HornForm.Only> split = new ArrayList<>();
        form.atLeast.forEach(axiom -> add(axiom, split));
        split.forEach(roles::add);
        witnesses.finish(form, split);
        form.atMost.forEach(this::add);
    }

    /** For a functional role, ∃r.B is ∃r.⊤ ⊓ ∀r.B. */
    private void add(HornForm.AtLeast axiom, List<HornForm.Only> split) {
        HornRole role = axiom.role();
        boolean splits = axiom.filler() != Symbols.THING
                && hierarchy.mayLieUnder(role).stream()
                        .anyMatch(sup ->
                                functional.getOrDefault(sup, List.of()).stream().anyMatch(premises::take)
                                        && hierarchy.alwaysLiesUnder(role, sup));
        if (splits) {
            split.add(new HornForm.Only(axiom.premise(), role, axiom.filler(), axiom.origin()));
        }
        HornForm.AtLeast plain = new HornForm.AtLeast(
                axiom.premise(), axiom.count(), role, splits ? Symbols.THING : axiom.filler(), axiom.origin());
        existential.add(plain);
        witnesses.add(plain);
    }

    /** Whether an existential restriction lies under the role that not just any successor by it satisfies. */
    private boolean isDemanding(HornRole role) {
        return existential.stream()
                .anyMatch(axiom -> hierarchy.mayLieUnder(axiom.role()).contains(role)
                        && (axiom.filler() != Symbols.THING
                                || axiom.count() > 1
                                || !hierarchy.alwaysLiesUnder(role, axiom.role())));
    }

    /** Unless the role is demanding, an element that has a neighbour needs no witness, so none need be merged. */
    private void add(HornForm.AtMost axiom) {
        HornRole role = axiom.role();
        Origin origin = axiom.origin();
        Tuple premise = new Tuple(axiom.premise(), X);
        Tuple down = witnesses.down(role, X, Y);
        Tuple up = witnesses.entered(role.inverse(), X);
        if (hierarchy.isComposite(role)) {
            out.add(Incompleteness.of(Incompleteness.when(origin, premise, down), Symbols.SAME, Symbols.NOTHING));
            out.add(Incompleteness.of(Incompleteness.when(origin, premise, up), Symbols.SAME, Symbols.NOTHING));
        }
        boolean written = axiom.count() == 1 || (axiom.count() <= FEW && !witnesses.mayTouch(role));
        if (written) {
            Clause merging = axiom.merging(axiom.count());
            out.add(axiom.count() == 1 ? merging : merging.approximate());
        }
        if (!written || isDemanding(role)) {
            int neighbour = symbols.predicate(new Neighbour(axiom));
            int parent = symbols.constant(Neighbour.class, Symbols.Sort.WITNESS);
            out.add(origin, new Tuple(neighbour, X, Y), premise, role.between(X, Y));
            out.add(origin, new Tuple(neighbour, X, Y), premise, down);
            out.add(origin, new Tuple(neighbour, X, parent), premise, up);
            out.add(new Incompleteness(
                    Incompleteness.when(origin, new Tuple(neighbour, X, Y)),
                    () -> passing(axiom.count(), witnesses::count),
                    IntList.of(Symbols.SAME, Symbols.NOTHING)));
        }
    }

    /** A test of pairs X and Y that is true once the sizes of the Ys of one X add up to more than the limit. */
    static Predicate<int[]> passing(int limit, IntUnaryOperator size) {
        Int2LongOpenHashMap sums = new Int2LongOpenHashMap();
        return pair -> {
            sums.addTo(pair[~X], size.applyAsInt(pair[~Y]));
            return sums.get(pair[~X]) > limit;
        };
    }
}
