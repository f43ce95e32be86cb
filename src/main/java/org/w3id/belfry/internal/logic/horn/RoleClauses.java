package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.logic.horn.HornForm.X;
import static org.w3id.belfry.internal.logic.horn.HornForm.Y;
import static org.w3id.belfry.internal.logic.horn.HornForm.Z;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The clauses for what roles do between individuals: inclusions, chains and "only".
 *
 * <p>Transitivity can be made linear. A role at or above a transitive one then has a predicate for its <i>steps</i>,
 * the pairs that it has without transitivity, and inclusions are between those. The paths of steps are a predicate of
 * their own, which "only" does not need:
 *
 * <pre>
 * path(x, z) :- path(x, y), step(y, z)        s(x, y) :- under(r, s), path(x, y)
 * after(y) :- A(x), step(x, y)                after(z) :- after(y), step(y, z)        B(y) :- under(r, s), after(y)
 * </pre>
 */
final class RoleClauses {
    /** Auxiliary: one or more steps of the predicate lead from the first individual to the second. */
    private record Path(int predicate) {}

    /** Auxiliary, with no argument: the predicate is transitive, and lies under the role. */
    private record Under(int predicate, HornRole role) {}

    /** Auxiliary: steps of the role lead to the individual from a member of the concept. */
    private record After(int concept, HornRole role) {}

    private final HornForm form;
    private final Symbols symbols;
    private final RoleHierarchy hierarchy;
    private final Premises premises;
    private final ClauseList out;

    /** The axioms that make each predicate transitive, if transitivity is to be linear. */
    private final Int2ObjectMap<List<Origin>> transitive = new Int2ObjectLinkedOpenHashMap<>();

    private final IntSet followed = new IntOpenHashSet();

    /** Gives the roles their steps, and so must come before any clause is added. */
    RoleClauses(
            HornForm form,
            Symbols symbols,
            RoleHierarchy hierarchy,
            Premises premises,
            ClauseList out,
            boolean linear) {
        this.form = form;
        this.symbols = symbols;
        this.hierarchy = hierarchy;
        this.premises = premises;
        this.out = out;
        chains().filter(chain -> linear && chain.isTransitivity()).forEach(chain -> {
            transitive
                    .computeIfAbsent(chain.sup().predicate(), unused -> new ArrayList<>(1))
                    .add(chain.origin());
            hierarchy.mayLieUnder(chain.sup()).forEach(role -> out.separateSteps(role.predicate()));
        });
    }

    private Stream<HornForm.Chain> chains() {
        return Stream.concat(form.chains.stream(), form.transitiveRules.stream());
    }

    void addAll() {
        form.subRoles.forEach(axiom -> out.add(
                axiom.origin(), axiom.sup().between(X, Y), out.step(axiom.sub()).between(X, Y)));
        chains().filter(chain -> !chain.isTransitivity()
                        || !transitive.containsKey(chain.sup().predicate()))
                .forEach(chain -> out.add(
                        chain.origin(),
                        chain.sup().between(X, Z),
                        chain.first().between(X, Y),
                        chain.second().between(Y, Z)));
        transitive.forEach(this::close);
        IntSet closed = new IntLinkedOpenHashSet();
        transitive.keySet().forEach(each -> above(each).forEach(role -> closed.add(role.predicate())));
        closed.removeIf(this::isSurelyTransitive);
        closed.forEach(each -> pass(HornForm.ANY_AXIOM, new Tuple(each, X, Y), new Tuple(out.step(each), X, Y)));
        form.only.forEach(this::add);
    }

    private Set<HornRole> above(int predicate) {
        return hierarchy.mayLieUnder(new HornRole(predicate, false));
    }

    private void close(int predicate, List<Origin> origins) {
        int path = symbols.predicate(new Path(predicate));
        Origin source = origins.get(0).always();
        out.closing.addAll(paths(path, out.step(predicate), source));
        origins.forEach(origin -> pass(origin, under(predicate, new HornRole(predicate, false))));
        for (HornRole role : above(predicate)) {
            hierarchy
                    .stepsFrom(role)
                    .forEach(step -> pass(step.origin(), under(predicate, step.sup()), under(predicate, role)));
            if (role.equals(new HornRole(predicate, false)) && isSurelyTransitive(predicate)) {
                pass(source, role.between(X, Y), new Tuple(path, X, Y));
            } else if (needsPathsOf(predicate, role)) {
                pass(source, role.between(X, Y), under(predicate, role), new Tuple(path, X, Y));
            }
        }
    }

    /** The clauses for the paths of a predicate's steps. */
    static List<Clause> paths(int path, int step, Origin origin) {
        return List.of(
                Clause.of(origin, new Tuple(path, X, Y), new Tuple(step, X, Y)),
                Clause.of(origin, new Tuple(path, X, Z), new Tuple(path, X, Y), new Tuple(step, Y, Z))
                        .where(binding -> binding[~X] != binding[~Y])
                        .reversible(new Tuple(step, X, Y), new Tuple(path, Y, Z)));
    }

    /** A role that is transitive itself has the lower one's steps among its own, and so its paths too. */
    private boolean needsPathsOf(int predicate, HornRole role) {
        return role.predicate() == predicate ? !role.isInverse() : !isSurelyTransitive(role.predicate());
    }

    private boolean isSurelyTransitive(int predicate) {
        return transitive.getOrDefault(predicate, List.of()).stream().anyMatch(premises::take);
    }

    /** Adds the clauses for A ⊑ ∀r.B. */
    void add(HornForm.Only axiom) {
        Tuple member = new Tuple(axiom.premise(), X);
        out.add(
                axiom.origin(),
                new Tuple(axiom.filler(), Y),
                member,
                out.step(axiom.role()).between(X, Y));
        if (axiom.premise() == Symbols.THING) {
            return;
        }
        for (int predicate : transitive.keySet()) {
            for (boolean backwards : new boolean[] {false, true}) {
                HornRole sup = backwards ? axiom.role().inverse() : axiom.role();
                if (above(predicate).contains(sup) && needsPathsOf(predicate, sup)) {
                    HornRole step = out.step(new HornRole(predicate, backwards));
                    int after = symbols.predicate(new After(axiom.premise(), step));
                    if (followed.add(after)) {
                        out.add(axiom.origin().always(), new Tuple(after, Y), member, step.between(X, Y));
                        out.add(axiom.origin().always(), new Tuple(after, Y), new Tuple(after, X), step.between(X, Y));
                    }
                    out.add(axiom.origin(), new Tuple(axiom.filler(), Y), under(predicate, sup), new Tuple(after, Y));
                }
            }
        }
    }

    private Tuple under(int predicate, HornRole role) {
        return new Tuple(symbols.predicate(new Under(predicate, role)));
    }

    private void pass(Origin origin, Tuple head, Tuple... body) {
        out.closing.add(Clause.of(origin, head, body));
    }
}
