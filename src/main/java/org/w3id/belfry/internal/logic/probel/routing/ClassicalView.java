package org.w3id.belfry.internal.logic.probel.routing;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.dl.DlEngine;
import org.w3id.belfry.internal.logic.dl.locality.ModuleSummary;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/**
 * The knowledge base as its models with a single situation see it: P~p C is C, and P~p r is r. It entails all that the
 * knowledge base does, and more. So its modules are modules of the knowledge base, and what it does not entail is ruled
 * out. It never gives a positive answer.
 */
public final class ClassicalView {
    private final IdentityHashMap<LabelledAxiom, OWLEntity> definitions = new IdentityHashMap<>();
    private final Once<DlEngine> modules;
    private final Once<Logic> logic;
    private final Once<Boolean> consistent;

    ClassicalView(KnowledgeBase knowledgeBase) {
        List<LabelledAxiom> axioms = new ArrayList<>(knowledgeBase.axioms());
        ProbabilisticNames names = knowledgeBase.probabilistic();
        names.concepts()
                .forEach((name, concept) ->
                        axioms.add(define(name, OWL.getOWLEquivalentClassesAxiom(name, concept.operand()))));
        names.roles()
                .forEach((name, role) ->
                        axioms.add(define(name, OWL.getOWLEquivalentObjectPropertiesAxiom(name, role.operand()))));
        KnowledgeBase erased = knowledgeBase.plain(axioms);
        modules = new Once<>(budget -> new DlEngine(erased, List.of(), budget));
        logic = new Once<>(budget -> new RoutingLogic(erased, budget));
        consistent = new Once<>(budget ->
                logic.get(budget).boundary(Goal.Defect.INCONSISTENT, budget).isNever());
    }

    private LabelledAxiom define(OWLEntity name, OWLAxiom axiom) {
        LabelledAxiom definition = new LabelledAxiom(axiom, Formula.Constant.TRUE);
        definitions.put(definition, name);
        return definition;
    }

    /** The modules that together decide the goal in a consistent world. */
    List<ModuleSummary> modules(OWLAxiom goal, Budget budget) {
        return modules.get(budget).modules(goal);
    }

    /** The probabilistic name, if the axiom is here only to give it its meaning. */
    Optional<OWLEntity> defined(LabelledAxiom axiom) {
        return Optional.ofNullable(definitions.get(axiom));
    }

    /** The lineage of some worlds outside which the goal is not entailed. */
    public Formula ceiling(Goal goal, Labels labels, Budget budget) {
        Logic erased = logic.get(budget);
        return Formula.or(Stream.of(goal, Goal.Defect.INCONSISTENT)
                .distinct()
                .map(each -> erased.lineage(each, labels, budget))
                .toList());
    }

    /** Whether the goal is sure not to be entailed in any world. */
    public boolean rulesOut(Goal goal, Budget budget) {
        return consistent.get(budget)
                && logic.get(budget).boundary(goal, budget).isNever();
    }
}
