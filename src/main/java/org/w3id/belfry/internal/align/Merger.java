package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.el.ElLogic;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/** The ontologies with any choice of the mappings. Classes that are unsatisfiable without them are not watched. */
final class Merger {
    /**
     * The lineage of inconsistency or an unsatisfiable class, with a switch for each mapping.
     *
     * @param exact whether it is all of it, and not only what follows in EL
     */
    record Faults(Formula lineage, boolean exact) {}

    private final KnowledgeBase ontologies;
    private final List<Correspondence> mappings;
    private final Budget budget;
    private final Set<OWLAxiom> stated = new HashSet<>();
    private final List<OWLClass> unsatisfiable;
    private final Signature watched;
    private final MappingSwitches switches;

    Merger(KnowledgeBase ontologies, List<Correspondence> mappings, MappingSwitches switches, Budget budget) {
        this.switches = switches;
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

    /** What goes wrong among some mappings. The tableau cannot count its steps, so it is given a time. */
    Faults faults(IntList chosen, Duration tableau) {
        KnowledgeBase merged = with(chosen, mapping -> new Formula.Is(switches.of(mapping), 0));
        ElLogic el = new ElLogic(merged.axioms(), watched, budget);
        Formula inEl = Formula.or(Stream.of(Goal.Defect.values())
                .map(defect -> el.lineage(defect, Labels.STATED, budget))
                .toList());
        if (el.coversAll()) {
            return new Faults(inEl, true);
        }
        try {
            return new Faults(inDl(merged, inEl, budget.within(tableau)), true);
        } catch (BelfryException refusal) {
            budget.checkTime();
            if (refusal.kind() == BelfryException.Kind.INVALID) {
                throw refusal;
            }
            return new Faults(inEl, false);
        }
    }

    /** The tableau gives only diagrams, so the lineage in EL stands if no class needs the tableau. */
    private Formula inDl(KnowledgeBase merged, Formula inEl, Budget limits) {
        Logic logic = new RoutingLogic(merged, limits);
        Boundary faulty = logic.boundary(Goal.Defect.INCONSISTENT, limits);
        List<Formula> disjuncts = new ArrayList<>();
        if (watched.classes().stream()
                .map(type -> logic.lineage(Goal.Entailed.unsatisfiable(type), Labels.STATED, limits))
                .anyMatch(lineage -> lineage.mentions(Searched.class))) {
            faulty = faulty.or(logic.boundary(Goal.Defect.INCOHERENT, limits), limits);
        } else {
            disjuncts.add(inEl);
        }
        Decomposition.independentConjuncts(faulty.not()).forEach(part -> disjuncts.add(Compiled.of(part.not())));
        return Formula.or(disjuncts);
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
