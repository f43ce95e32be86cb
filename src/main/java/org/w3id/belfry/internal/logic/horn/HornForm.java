package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Computation;
import org.w3id.belfry.internal.logic.datalog.Origin;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;

/**
 * An ontology as clauses, and as the few forms of axiom that also bear on unnamed elements. A and B are predicates.
 *
 * <p>An auxiliary predicate is the only head of each exact clause that has it in its head. So it is determined by the
 * Herbrand base, and minimising it along with the Herbrand base changes no answer set.
 */
final class HornForm {
    static final int X = ~0;
    static final int Y = ~1;
    static final int Z = ~2;

    static final Origin ANY_AXIOM = Origin.named("The ontology");

    /** A ⊑ ≥n r.B. */
    record AtLeast(int premise, int count, HornRole role, int filler, Origin origin) {}

    /** A ⊑ ≥n p.D, for a data property. */
    record SomeValue(int premise, int count, HornRole role, DlConcept range, Origin origin) {}

    /** A ⊑ ≤n r.B, with n above 0. */
    record AtMost(int premise, int count, HornRole role, int filler, Origin origin) {
        /** Of any successors that are one more than allowed, two are equal. */
        Clause merging(int allowed) {
            List<Tuple> body = new ArrayList<>(List.of(new Tuple(premise, X)));
            List<Tuple> head = new ArrayList<>();
            for (int i = 0; i <= allowed; i++) {
                body.addAll(List.of(role.between(X, Y - i), new Tuple(filler, Y - i)));
                for (int j = 0; j < i; j++) {
                    head.add(new Tuple(Symbols.SAME, Y - j, Y - i));
                }
            }
            return ascending(Clause.of(origin, head, body), allowed);
        }
    }

    /** A ⊑ ≤n p.D, for a data property, with n above 0. */
    record FewValues(int premise, int count, HornRole role, DlConcept range, Origin origin) {}

    /** A ⊑ ∀r.B, which is also ∃r⁻.A ⊑ B. */
    record Only(int premise, HornRole role, int filler, Origin origin) {}

    /** r ⊑ s. */
    record SubRole(HornRole sub, HornRole sup, Origin origin) {
        SubRole inverse() {
            return new SubRole(sub.inverse(), sup.inverse(), origin);
        }
    }

    /** r ∘ s ⊑ t. */
    record Chain(HornRole first, HornRole second, HornRole sup, Origin origin) {
        Chain inverse() {
            return new Chain(second.inverse(), first.inverse(), sup.inverse(), origin);
        }

        boolean isTransitivity() {
            return first.equals(sup) && second.equals(sup);
        }
    }

    /** No pair is in both object properties. */
    record Disjoint(HornRole first, HornRole second, Origin origin) {}

    /** Some clause asks whether a value of the data property is in the range. */
    record ValueTest(HornRole role, DlConcept range) {}

    /** ⊤ ⊑ ∀p.D. */
    record ValueRange(HornRole role, DlConcept range, Origin origin) {}

    /** What the axioms say about individuals and literals, without the help of other elements. */
    final List<Clause> clauses = new ArrayList<>();

    final List<Incompleteness> incompleteness = new ArrayList<>();
    final List<AtLeast> atLeast = new ArrayList<>();
    final List<SomeValue> someValue = new ArrayList<>();
    final List<AtMost> atMost = new ArrayList<>();
    final List<FewValues> fewValues = new ArrayList<>();
    final List<Only> only = new ArrayList<>();
    final List<SubRole> subRoles = new ArrayList<>();
    final List<Chain> chains = new ArrayList<>();

    /** Transitivity as a SWRL rule says it, of named individuals alone. */
    final List<Chain> transitiveRules = new ArrayList<>();

    final List<Disjoint> disjoint = new ArrayList<>();
    final List<ValueTest> valueTests = new ArrayList<>();
    final List<ValueRange> ranges = new ArrayList<>();

    /** The body of each SWRL rule, as a clause without a head that leaves out what must differ. */
    final Map<LabelledAxiom, Clause> rules = new LinkedHashMap<>();

    /** Why each SWRL rule that cannot be run cannot. */
    final Map<LabelledAxiom, String> faults = new LinkedHashMap<>();

    /** Whether individuals may bear on each other although no property links them. */
    boolean reachesEverywhere;

    /** Whether the data values of different individuals or properties are ever compared with each other. */
    boolean comparesValues;

    /** The clause for just one order of the variables that follow X: so many steps, each to a greater constant. */
    static Clause ascending(Clause clause, int steps) {
        Clause ordered = clause;
        for (int i = 0; i < steps; i++) {
            int lesser = Y - i;
            ordered = ordered.computing(Computation.test(
                    IntList.of(lesser, lesser - 1), (binding, budget) -> binding[~lesser] < binding[~(lesser - 1)]));
        }
        return ordered;
    }
}
