package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Implicants;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Environments;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.el.ElLogic;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/** The ontologies with any choice of the mappings. Classes that are unsatisfiable without them are not watched. */
final class Merger {
    private final KnowledgeBase ontologies;
    private final List<Correspondence> mappings;
    private final Budget budget;
    private final Set<OWLAxiom> stated = new HashSet<>();
    private final List<OWLClass> unsatisfiable;
    private final Signature watched;

    Merger(KnowledgeBase ontologies, List<Correspondence> mappings, Budget budget) {
        this.ontologies = ontologies;
        this.mappings = mappings;
        this.budget = budget;
        ontologies.axioms().forEach(axiom -> stated.add(axiom.axiom()));
        unsatisfiable = unsatisfiable(ontologies, budget);
        Signature all = ontologies.signature();
        Set<OWLClass> classes = new LinkedHashSet<>(all.classes());
        unsatisfiable.forEach(classes::remove);
        watched = new Signature(classes, all.objectProperties(), all.dataProperties(), all.individuals(), all.labels());
    }

    private static List<OWLClass> unsatisfiable(KnowledgeBase ontologies, Budget budget) {
        Logic logic = new RoutingLogic(ontologies, budget);
        if (logic.boundary(Goal.Defect.INCONSISTENT, budget).isAlways()) {
            throw Refusals.invalid("The ontologies are inconsistent without any mapping, so no repair can help."
                    + " The explanations of \"not consistent\" show the axioms at fault.");
        } else if (logic.boundary(Goal.Defect.INCOHERENT, budget).isNever()) {
            return List.of();
        }
        return ontologies.signature().classes().stream()
                .filter(type -> logic.boundary(Goal.Entailed.unsatisfiable(type), budget)
                        .isAlways())
                .toList();
    }

    /** The classes that are unsatisfiable with no mapping at all. */
    List<OWLClass> unsatisfiable() {
        return unsatisfiable;
    }

    boolean isCoherent(IntList chosen) {
        Logic logic = new RoutingLogic(with(chosen, mapping -> Formula.Constant.TRUE), budget);
        return logic.boundary(Goal.Defect.INCONSISTENT, budget).isNever()
                && logic.boundary(Goal.Defect.INCOHERENT, budget).isNever();
    }

    /** The minimal conflicts among some mappings, as far as the limits let them be found. */
    Environments.Found conflicts(IntList chosen, Limits limits) {
        Map<Variable, Integer> numbers = new HashMap<>();
        KnowledgeBase merged = with(chosen, mapping -> {
            Variable variable = Variable.independent("mapping" + mapping, "", Variable.BOOLEAN);
            numbers.put(variable, mapping);
            return new Formula.Is(variable, 0);
        });
        ToIntFunction<Variable> number = variable -> Objects.requireNonNull(numbers.get(variable));
        ElLogic el = new ElLogic(merged.axioms(), watched, budget);
        Environments.Found inEl = Environments.minimal(el.defects(budget), number, limits.search(), budget);
        if (el.uncovered().isEmpty()) {
            return inEl;
        }
        try {
            return new Environments.Found(inDl(merged, number, budget.within(limits.tableau())), IntSet.of());
        } catch (BelfryException refusal) {
            budget.checkTime();
            if (refusal.kind() == BelfryException.Kind.INVALID) {
                throw refusal;
            }
            return new Environments.Found(inEl.sets(), new IntOpenHashSet(chosen));
        }
    }

    private static List<IntList> inDl(KnowledgeBase merged, ToIntFunction<Variable> number, Budget budget) {
        Logic logic = new RoutingLogic(merged, budget);
        Boundary faulty = logic.boundary(Goal.Defect.INCONSISTENT, budget)
                .or(logic.boundary(Goal.Defect.INCOHERENT, budget), budget);
        List<IntList> conflicts = new ArrayList<>();
        for (Boundary part : Decomposition.independentConjuncts(faulty.not())) {
            Implicants implicants = new Implicants(part.not(), budget);
            collect(implicants, implicants.root(), IntList.of(), number, conflicts, budget);
        }
        return conflicts;
    }

    private static void collect(
            Implicants sets,
            int first,
            IntList path,
            ToIntFunction<Variable> number,
            List<IntList> found,
            Budget budget) {
        int node = first;
        for (; node > Implicants.EMPTY; node = sets.without(node)) {
            IntList longer = new IntArrayList(path);
            longer.add(number.applyAsInt(sets.variable(node)));
            collect(sets, sets.with(node, 0), longer, number, found, budget);
        }
        if (node == Implicants.EMPTY) {
            budget.checkTime();
            budget.check(Limit.SEARCH_STATES, found.size(), "The list of conflicts");
            found.add(IntList.of(path.intStream().sorted().toArray()));
        }
    }

    private KnowledgeBase with(IntList chosen, IntFunction<Formula> label) {
        List<LabelledAxiom> axioms = new ArrayList<>(ontologies.axioms());
        chosen.intStream()
                .filter(mapping -> !stated.contains(mappings.get(mapping).axiom()))
                .forEach(mapping ->
                        axioms.add(new LabelledAxiom(mappings.get(mapping).axiom(), label.apply(mapping))));
        return new KnowledgeBase(ontologies.network(), axioms, watched, List.of());
    }
}
