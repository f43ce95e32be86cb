package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * The derivations of some open atoms, back to the assertions that are not open. Each of those, and each uncertain
 * axiom, has a switch, so the work here does not grow with their own lineages. For one question on one thread.
 */
final class GapFragment {
    /**
     * Which clauses count. A world that entails a goal does so too when each disjunction is replaced by one of its
     * heads, unless that makes it inconsistent.
     */
    private enum Reading {
        DEFINITE,
        FIRST_HEADS,
        LAST_HEADS,
        ALL_HEADS;

        boolean counts(Production way) {
            return switch (this) {
                case DEFINITE -> way.clause().isDefinite();
                case FIRST_HEADS -> way.place() == 0;
                case LAST_HEADS -> way.place() == way.clause().head().size() - 1;
                case ALL_HEADS -> true;
            };
        }
    }

    private record Read(GapFragment fragment, Tuple atom, Reading reading) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return fragment.inferences(atom, reading);
        }
    }

    /** A node of a diagram that more switches never make false, with each switch standing for a lineage. */
    private record Decision(Meaning meaning, int node) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            Boundary diagram = meaning.diagram;
            Formula condition = requireNonNull(meaning.switches.get(diagram.variable(node)));
            return List.of(
                    Inference.from(List.of(condition, meaning.of(diagram.child(node, 0)))),
                    Inference.from(List.of(meaning.of(diagram.child(node, 1)))));
        }
    }

    private static final class Meaning {
        private final Boundary diagram;
        private final Map<Variable, Formula> switches;

        Meaning(Boundary diagram, Map<Variable, Formula> switches) {
            this.diagram = diagram;
            this.switches = switches;
        }

        Formula of(int node) {
            return node <= Diagram.TRUE ? Formula.Constant.of(node == Diagram.TRUE) : new Decision(this, node);
        }
    }

    private final HornModel model;
    private final Symbols symbols;
    private final Gap gap;
    private final Labels labels;
    private final Budget budget;

    private final Map<Formula, Formula> switchOf = new HashMap<>();
    private final Map<Variable, Formula> lineageOf = new HashMap<>();
    private final Map<Tuple, List<Gap.Way>> ways = new LinkedHashMap<>();

    /** For each atom, the switch with which it holds without any of its ways. */
    private final Map<Tuple, Formula> given = new HashMap<>();

    /** The assertions that are given, as they are told to a reasoner. */
    private final Set<LabelledAxiom> assertions = new LinkedHashSet<>();

    GapFragment(HornModel model, Gap gap, Labels labels, Budget budget) {
        this.model = model;
        this.symbols = model.ontology().symbols();
        this.gap = gap;
        this.labels = labels;
        this.budget = budget;
    }

    /**
     * The goal's lineage, unless that is what the definite clauses give.
     *
     * @param atoms the goal, over atoms of the upper database
     * @param clashes gives the contradictions that may close its cases
     */
    Optional<Formula> decide(Goal goal, Formula atoms, Supplier<Formula> clashes, CompleteLogic complete) {
        gather(atoms);
        Boundary upper = Boundary.ALWAYS;
        // Most open atoms only come round again, as a person does by being an adult or a child.
        if (goal != Goal.Defect.INCONSISTENT) {
            upper = boundary(atoms, Reading.ALL_HEADS);
            if (isDefinite(upper, atoms)) {
                return Optional.empty();
            }
        }
        Formula either = Formula.or(List.of(atoms, clashes.get()));
        gather(either);
        for (Reading reading : List.of(Reading.FIRST_HEADS, Reading.LAST_HEADS)) {
            upper = upper.and(boundary(either, reading), budget);
            if (isDefinite(upper, either)) {
                return Optional.empty();
            }
        }
        Logic logic = complete.of(axioms(), budget);
        Boundary entailed = logic.boundary(goal, budget).or(logic.boundary(Goal.Defect.INCONSISTENT, budget), budget);
        return Optional.of(new Meaning(entailed, lineageOf).of(entailed.root()));
    }

    private boolean isDefinite(Boundary worlds, Formula atoms) {
        return worlds.isNever() || worlds.implies(boundary(atoms, Reading.DEFINITE), budget);
    }

    private void gather(Formula atoms) {
        Deque<Tuple> agenda = new ArrayDeque<>();
        atoms.forEachLeaf(leaf -> {
            if (leaf instanceof Tuple atom) {
                agenda.add(atom);
            }
        });
        while (!agenda.isEmpty()) {
            Tuple atom = agenda.pop();
            if (!ways.containsKey(atom)) {
                List<Gap.Way> found = isTold(atom) ? List.of() : gap.ways(atom, budget);
                ways.put(atom, found);
                found.forEach(way -> agenda.addAll(way.premises()));
            }
        }
    }

    /** Notes when the atom is given, and returns whether that is all there is to it. */
    private boolean isTold(Tuple atom) {
        if (model.program().structural().contains(atom.predicate())) {
            given.put(atom, Formula.Constant.TRUE);
            return true;
        }
        Optional<OWLAxiom> assertion =
                symbols.assertion(atom.withPredicate(model.program().named(atom.predicate())));
        boolean settled = assertion.isPresent() && !gap.isOpen(atom, budget);
        Formula on = switchFor(
                settled
                        ? model.tracer(labels).lineage(atom, budget)
                        : model.facts().label(atom, labels));
        given.put(atom, on);
        if (on != Formula.Constant.FALSE) {
            assertion.ifPresent(axiom -> assertions.add(new LabelledAxiom(axiom, on)));
        }
        return settled;
    }

    private Formula switchFor(Formula lineage) {
        if (lineage instanceof Formula.Constant) {
            return lineage;
        }
        return switchOf.computeIfAbsent(lineage, unused -> {
            Variable variable = Variable.independent("given" + lineageOf.size(), "", Variable.BOOLEAN);
            lineageOf.put(variable, lineage);
            return new Formula.Is(variable, 0);
        });
    }

    private Boundary boundary(Formula atoms, Reading reading) {
        return Lineages.boundary(atoms.replacing(atom -> new Read(this, (Tuple) atom, reading)), budget);
    }

    private List<Inference> inferences(Tuple atom, Reading reading) {
        List<Inference> inferences = new ArrayList<>();
        if (given.get(atom) != Formula.Constant.FALSE) {
            inferences.add(new Inference(requireNonNull(given.get(atom)), List.of()));
        }
        for (Gap.Way way : requireNonNull(ways.get(atom))) {
            if (reading.counts(way.production())) {
                LabelledAxiom axiom = way.production().clause().origin().axiom();
                inferences.add(new Inference(
                        axiom == null ? Formula.Constant.TRUE : switchFor(labels.of(axiom)),
                        way.premises().stream()
                                .<Formula>map(premise -> new Read(this, premise, reading))
                                .toList()));
            }
        }
        return inferences;
    }

    /** The assertions, the axioms of the derivations, and what the translation into clauses has left unsaid. */
    private List<LabelledAxiom> axioms() {
        Set<LabelledAxiom> used = new LinkedHashSet<>(model.ontology().background());
        ways.values().stream()
                .flatMap(List::stream)
                .flatMap(way ->
                        Stream.ofNullable(way.production().clause().origin().axiom()))
                .forEach(used::add);
        IntSet constants = IntOpenHashSet.toSet(ways.keySet().stream().flatMapToInt(Tuple::terms));
        List<LabelledAxiom> axioms = new ArrayList<>(assertions);
        for (LabelledAxiom axiom : used) {
            Formula on = switchFor(labels.of(axiom));
            model.ontology().requireNoFault(axiom);
            axioms.addAll(
                    axiom.axiom() instanceof SWRLRule
                            ? GroundRules.of(axiom, on, model.ontology(), model.upper(), constants::contains, budget)
                            : List.of(new LabelledAxiom(axiom.axiom(), on)));
        }
        return axioms;
    }
}
