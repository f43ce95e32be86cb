package org.w3id.belfry.internal.logic.dl.tableau;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.HermiT.model.AnnotatedEquality;
import org.semanticweb.HermiT.model.AtLeast;
import org.semanticweb.HermiT.model.AtLeastConcept;
import org.semanticweb.HermiT.model.AtLeastDataRange;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.AtomicRole;
import org.semanticweb.HermiT.model.DataRange;
import org.semanticweb.HermiT.model.Equality;
import org.semanticweb.HermiT.model.InternalDatatype;
import org.semanticweb.HermiT.model.InverseRole;
import org.semanticweb.HermiT.model.NodeIDLessEqualThan;
import org.semanticweb.HermiT.model.NodeIDsAscendingOrEqual;
import org.semanticweb.HermiT.model.Term;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses;
import org.w3id.belfry.internal.logic.dl.clauses.DlClauses.Clause;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.tableau.TableauModel.Element;
import org.w3id.belfry.internal.logic.dl.tableau.TableauModel.Fact;
import org.w3id.belfry.internal.logic.search.Switches;

/**
 * Turns one model into a model for each world with fewer switches on, and so bounds a boundary from above.
 *
 * <p>Keep the elements, the data values and the choices of the model, and of its facts just those that the clauses of
 * the smaller world still demand. Unless a clash is among them, that is a model of the smaller world. The worlds that
 * demand a fact are a labelled fixpoint, as in EL. It is always safe to keep a fact, which is done wherever blocking
 * lets one node stand for many elements.
 */
final class Submodels {
    /** Past this size a bound costs more than the questions that it saves. */
    private static final Map<Limit, Long> WORTHWHILE_NODES = Map.of(Limit.DIAGRAM_NODES, 1_000_000L);

    /** Not lowered with the caller's limit: these states save the caller's, which are questions to the tableau. */
    private static final Map<Limit, Long> WORTHWHILE_STATES = Map.of(Limit.SEARCH_STATES, 1_000_000L);

    /** One reason to keep a fact. It is a node of the slice, so its label is ordered next to those of its premises. */
    private final class Demand implements Derived {
        private final Formula label;
        private final List<Fact> premises;

        Demand(Formula label, List<Fact> premises) {
            this.label = label;
            this.premises = premises;
        }

        @Override
        public List<Inference> inferences(Budget unused) {
            return List.of(new Inference(
                    label, premises.stream().map(Submodels.this::kept).toList()));
        }
    }

    /** The fact is in the submodel. */
    private record Kept(Fact fact, Submodels submodels) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return submodels.inferences(fact);
        }
    }

    private final TableauModel model;
    private final DlClauses clauses;
    private final Map<Fact, List<Demand>> given = new HashMap<>();
    private final Map<Fact, List<Inference>> inferences = new HashMap<>();
    private Budget budget = Budget.STANDARD;
    private long matches;
    private boolean tooLarge;

    Submodels(TableauModel model) {
        this.model = model;
        clauses = model.clauses;
        for (DlClauses.Assertion assertion : clauses.assertions) {
            if (assertion.guard() == Switches.NONE || model.on.get(assertion.guard())) {
                give(
                        model.fact(assertion.predicate(), assertion.first(), assertion.second()),
                        clauses.switches.label(assertion.guard()),
                        List.of());
            }
        }
        give(model.fact(clauses.predicate(model.subject), FreshNames.ROOT, null), Formula.Constant.TRUE, List.of());
        for (Element element : model.elements) {
            for (Fact label : element.labels.values()) {
                if (label.predicate instanceof AtLeast least) {
                    witness(label, least);
                }
            }
        }
    }

    /** The worlds whose submodel holds the fact or a clash. */
    Boundary demanding(@Nullable Fact fact, Budget granted) {
        if (tooLarge) {
            return Boundary.ALWAYS;
        }
        budget = granted.atMost(WORTHWHILE_NODES).withLimits(WORTHWHILE_STATES);
        matches = 0;
        List<Formula> goals = Stream.concat(Stream.ofNullable(fact), model.clashes.stream())
                .map(this::kept)
                .toList();
        try {
            return Boundary.any(Lineages.boundaries(goals, budget), budget);
        } catch (BelfryException refusal) {
            granted.checkTime();
            tooLarge = true;
            return Boundary.ALWAYS;
        }
    }

    private void give(@Nullable Fact fact, Formula label, List<Fact> premises) {
        if (fact != null) {
            given.computeIfAbsent(fact, key -> new ArrayList<>(1)).add(new Demand(label, premises));
        }
    }

    /** An existential restriction demands one successor, best the one that was made for it; a larger count all. */
    private void witness(Fact demand, AtLeast least) {
        Object role = least.getOnRole() instanceof InverseRole inverse ? inverse.getInverseOf() : least.getOnRole();
        boolean forwards = least.getOnRole() instanceof AtomicRole;
        Object filler = least instanceof AtLeastConcept concept
                ? concept.getToConcept()
                : ((AtLeastDataRange) least).getToDataRange();
        Map<Fact, Element> witnesses = new LinkedHashMap<>();
        for (Fact edge : demand.from.edges) {
            Element other = forwards ? edge.to : edge.from;
            if (edge.predicate.equals(role)
                    && other != null
                    && demand.from.equals(forwards ? edge.from : edge.to)
                    && (!other.blocked || demand.from.equals(other.parent))
                    && (isTrivial(filler) || other.labels.containsKey(filler))) {
                witnesses.put(edge, other);
            }
        }
        witnesses.entrySet().stream()
                .sorted(Comparator.comparing(witness -> !witness.getKey().reason.equals(demand.reason)))
                .limit(least.getNumber() == 1 ? 1 : witnesses.size())
                .forEach(witness -> {
                    give(witness.getKey(), Formula.Constant.TRUE, List.of(demand));
                    give(witness.getValue().labels.get(filler), Formula.Constant.TRUE, List.of(demand));
                });
    }

    private static boolean isTrivial(Object predicate) {
        return AtomicConcept.THING.equals(predicate) || InternalDatatype.RDFS_LITERAL.equals(predicate);
    }

    /** Whether the fact is in every submodel. */
    private boolean isKept(Fact fact) {
        return fact.reason.isEmpty()
                || (fact.to == null ? fact.from.repeated : isRepeated(fact.from, fact.to))
                || fact.predicate instanceof DataRange
                || clauses.symbol(fact.predicate) instanceof OWLIndividual;
    }

    private static boolean isRepeated(Element from, Element to) {
        return from.blocked || to.blocked || (from.repeated && to.repeated);
    }

    private Formula kept(Fact fact) {
        return new Kept(fact, this);
    }

    private List<Inference> inferences(Fact conclusion) {
        return inferences.computeIfAbsent(
                conclusion,
                fact -> isKept(fact)
                        ? List.of(Inference.from(List.of()))
                        : derive(fact).stream()
                                .map(demand -> Inference.from(List.of(demand)))
                                .toList());
    }

    private List<Demand> derive(Fact fact) {
        List<Demand> found = new ArrayList<>(given.getOrDefault(fact, List.of()));
        for (Clause clause : clauses.concluding(fact.predicate)) {
            if (!clause.switches().stream().allMatch(model.on::get)) {
                continue;
            }
            for (Atom atom : clause.head()) {
                Match match = new Match(clause, fact, found);
                if (atom.getDLPredicate().equals(fact.predicate) && match.bind(atom, fact)) {
                    match.extend();
                }
            }
        }
        return found;
    }

    /** Finds the instances of a clause that demand a fact. */
    private final class Match {
        private final Clause clause;
        private final Fact conclusion;
        private final List<Demand> found;
        private final List<Atom> open;
        private final List<Fact> premises = new ArrayList<>();
        private Map<Term, Element> values = new HashMap<>();

        Match(Clause clause, Fact conclusion, List<Demand> found) {
            this.clause = clause;
            this.conclusion = conclusion;
            this.found = found;
            open = new ArrayList<>(clause.body());
            // These only spare the tableau the other orders of the same successors.
            open.removeIf(atom -> atom.getDLPredicate() instanceof NodeIDLessEqualThan
                    || atom.getDLPredicate() instanceof NodeIDsAscendingOrEqual);
        }

        boolean bind(Atom atom, Fact fact) {
            return bind(atom.getArgument(0), fact.from) && (fact.to == null || bind(atom.getArgument(1), fact.to));
        }

        private boolean bind(Term variable, Element element) {
            return values.computeIfAbsent(variable, unused -> element).equals(element);
        }

        void extend() {
            budget.check(Limit.SEARCH_STATES, ++matches, "The upper bound");
            if (open.isEmpty()) {
                if (conclusion.equals(choice())) {
                    Formula label = Formula.and(clause.switches().stream()
                            .map(clauses.switches::label)
                            .toList());
                    found.add(new Demand(
                            label,
                            premises.stream()
                                    .filter(premise -> !isKept(premise))
                                    .toList()));
                }
                return;
            }
            Atom atom = Collections.min(open, Comparator.comparingInt(this::freedom));
            open.remove(atom);
            if (isTrivial(atom.getDLPredicate())) {
                extend();
            } else {
                candidates(atom).forEach(fact -> extend(atom, fact));
            }
            open.add(atom);
        }

        private void extend(Atom atom, Fact fact) {
            Map<Term, Element> before = values;
            values = new HashMap<>(before);
            if (bind(atom, fact)) {
                premises.add(fact);
                extend();
                premises.remove(premises.size() - 1);
            }
            values = before;
        }

        /** Checks come first, then nominals, then edges from what is bound. */
        private int freedom(Atom atom) {
            boolean first = values.containsKey(atom.getArgument(0));
            boolean last = values.containsKey(atom.getArgument(atom.getArity() - 1));
            if (first || last) {
                return first && last ? 0 : 2;
            }
            return clauses.symbol(atom.getDLPredicate()) instanceof OWLIndividual ? 1 : 3;
        }

        private Stream<Fact> candidates(Atom atom) {
            Element first = values.get(atom.getArgument(0));
            Element last = values.get(atom.getArgument(atom.getArity() - 1));
            Element bound = first != null ? first : last;
            if (bound == null) {
                OWLIndividual nominal = (OWLIndividual) Objects.requireNonNull(clauses.symbol(atom.getDLPredicate()));
                return Stream.ofNullable(model.fact(atom.getDLPredicate(), nominal, null));
            }
            return first != null && last != null
                    ? Stream.ofNullable(fact(atom))
                    : bound.edges.stream().filter(edge -> edge.predicate.equals(atom.getDLPredicate()));
        }

        private @Nullable Fact fact(Atom atom) {
            Element from = Objects.requireNonNull(values.get(atom.getArgument(0)));
            return atom.getArity() == 1
                    ? from.labels.get(atom.getDLPredicate())
                    : from.edge(atom.getDLPredicate(), Objects.requireNonNull(values.get(atom.getArgument(1))));
        }

        /** The atom of the head that this instance demands: the oldest true one, or none if one is kept anyway. */
        private @Nullable Fact choice() {
            Fact oldest = null;
            for (Atom atom : clause.head()) {
                boolean equality =
                        atom.getDLPredicate() instanceof Equality || atom.getDLPredicate() instanceof AnnotatedEquality;
                Fact fact = equality ? null : fact(atom);
                if (equality
                        ? Objects.equals(values.get(atom.getArgument(0)), values.get(atom.getArgument(1)))
                        : fact != null && isKept(fact)) {
                    return null;
                } else if (fact != null && (oldest == null || fact.rank < oldest.rank)) {
                    oldest = fact;
                }
            }
            return oldest;
        }
    }
}
