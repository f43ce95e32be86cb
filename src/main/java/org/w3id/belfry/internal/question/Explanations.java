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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Proofs;
import org.w3id.belfry.internal.logic.ConflictSearch;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.select.Logics;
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
        if (!(claim instanceof Goal.Defect defect) || !Logics.findsConflicts(knowledgeBase)) {
            return all(claim, top, budget);
        }
        return Refusals.withinLimits(() -> all(claim, top, allowance(knowledgeBase.axiomCount())))
                .orElseGet(() -> oneForEachConflict(defect, top));
    }

    /** The likeliest explanations, from proofs and with no diagram. */
    Ranked proved(Formula claim, int top) {
        return ranked(top, search(Proofs.of(pinpoint(claim, budget), budget)), UnaryOperator.identity());
    }

    /** What the search for every explanation of a defect may spend, before one for each conflict has to do. */
    private Budget allowance(int axiomCount) {
        return budget.atMost(Map.of(
                Limit.DIAGRAM_NODES, NODES + NODES_PER_AXIOM * axiomCount,
                Limit.SEARCH_STATES, FEWEST_QUESTIONS + QUESTIONS / (axiomCount + 1)));
    }

    private Ranked all(Formula claim, int top, Budget limits) {
        return ranked(top, search(Lineages.boundary(pinpoint(claim, limits), limits)), UnaryOperator.identity());
    }

    /** One explanation for each minimal set of uncertain axioms that causes the defect. */
    Ranked oneForEachConflict(Goal.Defect defect, int top) {
        ConflictSearch finder =
                Logics.conflicts(conditioned.parsed().reasoner().knowledgeBase(), defect, this::switchOf, budget);
        Ranked each = ranked(top, search(finder.conflicts()), conflict -> {
            Set<Variable> on =
                    conflict.literals().stream().map(Formula.Is::variable).collect(Collectors.toSet());
            return search(finder.completed(on)).next(Weight.ZERO).orElseThrow();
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

    private Ranked ranked(
            int top, BestFirst search, UnaryOperator<BestFirst.Found> completion) {
        List<Explanation> explanations = new ArrayList<>();
        while (explanations.size() < top) {
            Optional<BestFirst.Found> found = search.next(Weight.ZERO).map(completion);
            if (found.isEmpty()) {
                return new Ranked(explanations, () -> false, false);
            }
            List<Explanation.Member> members = found.get().literals().stream()
                    .map(this::axiom)
                    .map(axiom -> new Explanation.Member(
                            conditioned.parsed().manchester().print(axiom.axiom()), Formulas.print(axiom.label())))
                    .toList();
            explanations.add(new Explanation(
                    explanations.size() + 1, found.get().probability().toDouble(), members));
        }
        Supplier<Boolean> cut = Suppliers.memoize(
                () -> Refusals.withinLimits(() -> search.next(Weight.ZERO).isPresent()).orElse(true));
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

    private LabelledAxiom axiom(Formula.Is literal) {
        return requireNonNull(axioms.get(literal.variable()));
    }
}
