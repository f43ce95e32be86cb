package org.w3id.belfry.internal.question;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.BestFirst;
import org.w3id.belfry.internal.lineage.Disjuncts;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Proofs;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.select.Logics;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Weight;

/** Justifications, as the prime implicants of the boundary that a claim has when each axiom has a switch of its own, or as the axioms of its likeliest proofs. */
final class Explanations {
    /** The search for every explanation of a defect may put this many questions, divided by the number of axioms. */
    private static final long QUESTIONS = 100_000;

    private static final long FEWEST_QUESTIONS = 100;
    private static final long NODES = 500_000;
    private static final long NODES_PER_AXIOM = 20;

    /** With more facts than this, the axioms that they share make a diagram too wide. */
    private static final int MANY_FACTS = 1_000;

    private final Conditioned conditioned;
    private final Budget budget;
    private final Map<LabelledAxiom, Variable> switches = new HashMap<>();
    private final Map<Variable, LabelledAxiom> axioms = new HashMap<>();
    private final Labels labels = Labels.switched(this::switchOf);

    Explanations(Conditioned conditioned) {
        this.conditioned = conditioned;
        this.budget = conditioned.budget();
    }

    /** The likeliest explanations. A set of axioms that cannot be in force together is none. */
    Ranked of(Formula claim, int top) {
        if (claim.mentions(Formula.Not.class) || claim.mentions(Formula.Is.class)) {
            throw Refusals.invalid("belf:explanation needs a subject that axioms can entail: consequences,"
                    + " \"not consistent\" and \"not coherent\", joined by \"and\" and \"or\".");
        }
        KnowledgeBase knowledgeBase = conditioned.parsed().reasoner().knowledgeBase();
        if (knowledgeBase.facts().size() > MANY_FACTS) {
            return Refusals.withinLimits(() -> proved(claim, top)).orElseGet(() -> all(claim, top, budget));
        }
        if (!(claim instanceof Goal.Defect defect) || !isPlainOwl(knowledgeBase)) {
            return all(claim, top, budget);
        }
        return Refusals.withinLimits(() -> all(claim, top, allowance(knowledgeBase.axiomCount())))
                .orElseGet(() -> oneForEachConflict(defect, top));
    }

    private static boolean isPlainOwl(KnowledgeBase knowledgeBase) {
        return knowledgeBase.probabilistic().isEmpty()
                && knowledgeBase.schema().stream().noneMatch(axiom -> axiom.axiom() instanceof SWRLRule);
    }

    /** The likeliest explanations, from proofs and with no diagram. */
    Ranked proved(Formula claim, int top) {
        return ranked(top, search(Proofs.of(pinpoint(claim, budget), budget)), this::axioms);
    }

    /** What the search for every explanation of a defect may spend, before one for each conflict has to do. */
    private Budget allowance(int axiomCount) {
        return budget.atMost(Map.of(
                Limit.DIAGRAM_NODES, NODES + NODES_PER_AXIOM * axiomCount,
                Limit.SEARCH_STATES, FEWEST_QUESTIONS + QUESTIONS / (axiomCount + 1)));
    }

    private Ranked all(Formula claim, int top, Budget limits) {
        Formula lineage = pinpoint(claim, limits);
        // A search with switches is not remembered, and would run again for its part.
        boolean splits = claim instanceof Goal.Defect && !Lineages.needsSearch(lineage);
        return ranked(
                top, search(splits ? byParts(lineage, limits) : Lineages.boundary(lineage, limits)), this::axioms);
    }

    /** In one diagram, the variables of independent conflicts might be interleaved, and their sizes would multiply. */
    private static Boundary byParts(Formula defect, Budget limits) {
        return Boundary.any(Disjuncts.independent(defect, Network.EMPTY, limits), limits);
    }

    /**
     * One explanation for each minimal set of uncertain axioms that causes the defect. Real ontologies have few such
     * sets, but their certain axioms complete each in far too many ways to list.
     */
    Ranked oneForEachConflict(Goal.Defect defect, int top) {
        KnowledgeBase whole = conditioned.parsed().reasoner().knowledgeBase();
        Logic switched = Logics.ofOntology(
                whole.plain(whole.axioms().stream()
                        .map(axiom -> axiom.isCertain() ? axiom : new LabelledAxiom(axiom.axiom(), labels.of(axiom)))
                        .toList()),
                budget);
        List<Goal.Defect> defects = Stream.of(INCONSISTENT, defect).distinct().toList();
        List<Goal> symptoms = new ArrayList<>(List.of(INCONSISTENT));
        whole.signature().classes().forEach(type -> symptoms.add(Goal.Entailed.unsatisfiable(type)));
        Map<Goal, Boundary> known = new HashMap<>();
        Function<Goal, Boundary> worlds = goal -> known.computeIfAbsent(goal, key -> switched.boundary(goal, budget));
        Formula faulty = Formula.or(defects.stream()
                .map(each -> switched.lineage(each, Labels.STATED, budget))
                .toList());
        BestFirst conflicts = search(byParts(faulty, budget));
        Ranked each = ranked(top, conflicts, conflict -> {
            Set<Formula> on = Set.copyOf(conflict.literals());
            Goal symptom = symptoms.stream()
                    .filter(goal -> worlds.apply(goal).holdsIn(key -> on.contains(new Formula.Is(key, 0)) ? 0 : 1))
                    .findFirst()
                    .orElseThrow();
            Justifier justifier = new Justifier(switched, List.of(symptom), budget);
            List<LabelledAxiom> few = justifier.minimal(justifier
                    .relevant(axiom -> axiom.isCertain() || on.contains(axiom.label()))
                    .orElseThrow());
            // What is minimal for one class may hold less that empties another.
            return new Justifier(Logics.ofAxioms(few, budget), defects, budget)
                    .minimal(few).stream()
                            .map(axiom -> axiom.label() instanceof Formula.Is is ? axiom(is) : axiom)
                            .toList();
        });
        return new Ranked(each.explanations(), each.cut(), true);
    }

    private BestFirst search(Boundary pinpointing) {
        return search(Proofs.ofPrimes(pinpointing, budget));
    }

    private BestFirst search(Proofs proofs) {
        return new BestFirst(
                proofs, literal -> axiom(literal).label(), conditioned.unambiguous("belf:explanation"), budget);
    }

    private Ranked ranked(int top, BestFirst search, Function<BestFirst.Found, List<LabelledAxiom>> completion) {
        List<Explanation> explanations = new ArrayList<>();
        while (explanations.size() < top) {
            Optional<BestFirst.Found> found = search.next(Weight.ZERO);
            if (found.isEmpty()) {
                return new Ranked(explanations, () -> false, false);
            }
            List<Explanation.Member> members = completion.apply(found.get()).stream()
                    .map(axiom -> new Explanation.Member(
                            conditioned.parsed().manchester().print(axiom.axiom()), Formulas.print(axiom.label())))
                    .toList();
            explanations.add(new Explanation(
                    explanations.size() + 1, found.get().probability().toDouble(), members));
        }
        Supplier<Boolean> cut = Suppliers.memoize(
                () -> Refusals.withinLimits(() -> search.next(Weight.ZERO).isPresent())
                        .orElse(true));
        return new Ranked(explanations, cut, false);
    }

    /** An inconsistent set of axioms entails everything, but explains nothing unless it can be in force. */
    private Formula pinpoint(Formula claim, Budget limits) {
        Logic logic = conditioned.parsed().reasoner().logic(budget);
        Formula own = new Resolution(goal -> logic.lineage(goal, labels, limits), stored -> labels.of(stored.axiom()))
                .of(claim);
        return claim != INCONSISTENT && claim.mentions(Formula.Atom.class) && conditioned.mayBeInconsistent()
                ? Formula.or(List.of(own, logic.lineage(INCONSISTENT, labels, limits)))
                : own;
    }

    private Variable switchOf(LabelledAxiom axiom) {
        return switches.computeIfAbsent(axiom, key -> {
            Variable variable = Variable.independent("axiom" + axioms.size(), "", Variable.BOOLEAN);
            axioms.put(variable, axiom);
            return variable;
        });
    }

    private List<LabelledAxiom> axioms(BestFirst.Found found) {
        return found.literals().stream().map(this::axiom).toList();
    }

    private LabelledAxiom axiom(Formula.Is literal) {
        return requireNonNull(axioms.get(literal.variable()));
    }
}
