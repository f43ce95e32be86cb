package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.logic.Goal.Entailed.unsatisfiable;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.ConflictSearch;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.dl.DlEngine;
import org.w3id.belfry.internal.logic.dl.Satisfiability;

/**
 * Explains a defect in two steps: first the minimal sets of uncertain axioms that cause it, then one way in which the
 * certain axioms complete each. Real ontologies have few of the former, and far too many of the latter to list.
 */
public final class ConflictFinder implements ConflictSearch {
    private final KnowledgeBase knowledgeBase;
    private final Goal.Defect defect;
    private final Function<LabelledAxiom, Variable> switches;
    private final Budget budget;
    private final RoutingLogic switched;
    private final DlEngine modules;
    private final Boundary inconsistent;
    private final Iterator<OWLClass> unseen;

    /** The worlds that empty each class seen so far, for those that can be empty. */
    private final Map<OWLClass, Boundary> empty = new LinkedHashMap<>();

    /**
     * Indexes a knowledge base without rules or probabilistic names.
     *
     * @param switches as for {@link Labels#switched}
     */
    public ConflictFinder(
            KnowledgeBase knowledgeBase,
            Goal.Defect defect,
            Function<LabelledAxiom, Variable> switches,
            Budget budget) {
        this.knowledgeBase = knowledgeBase;
        this.defect = defect;
        this.switches = switches;
        this.budget = budget;
        switched = new RoutingLogic(
                knowledgeBase.plain(knowledgeBase.axioms().stream()
                        .map(axiom -> axiom.isCertain()
                                ? axiom
                                : new LabelledAxiom(axiom.axiom(), new Formula.Is(switches.apply(axiom), 0)))
                        .toList()),
                budget);
        modules = new DlEngine(knowledgeBase, List.of(), budget);
        inconsistent = switched.boundary(Goal.Defect.INCONSISTENT, budget);
        unseen = knowledgeBase.signature().classes().iterator();
    }

    @Override
    public Boundary conflicts() {
        return defect == Goal.Defect.INCONSISTENT
                ? inconsistent
                : inconsistent.or(switched.boundary(defect, budget), budget);
    }

    @Override
    public Boundary completed(Set<Variable> conflict) {
        RoutingLogic few = new RoutingLogic(Signatures.of(proof(conflict)), budget);
        Labels labels = Labels.switched(switches);
        return Lineages.boundary(
                Formula.or(Stream.of(Goal.Defect.INCONSISTENT, defect)
                        .distinct()
                        .map(goal -> few.lineage(goal, labels, budget))
                        .toList()),
                budget);
    }

    private List<LabelledAxiom> proof(Set<Variable> conflict) {
        List<LabelledAxiom> candidates = knowledgeBase.axioms();
        List<OWLAxiom> assumed = List.of();
        if (!holds(inconsistent, conflict)) {
            OWLClass type = emptiedBy(conflict);
            candidates = modules.modules(unsatisfiable(type).axiom()).get(0).axioms();
            assumed = List.of(OWL.getOWLClassAssertionAxiom(type, OWL.getOWLAnonymousIndividual()));
        }
        List<LabelledAxiom> inForce = candidates.stream()
                .filter(axiom -> axiom.isCertain() || conflict.contains(switches.apply(axiom)))
                .toList();
        BitSet all = new BitSet();
        all.set(0, inForce.size());
        return new Satisfiability(
                        assumed, inForce.stream().map(LabelledAxiom::axiom).toList(), budget)
                .clash(all).orElseThrow().stream().mapToObj(inForce::get).toList();
    }

    private OWLClass emptiedBy(Set<Variable> conflict) {
        for (Map.Entry<OWLClass, Boundary> seen : empty.entrySet()) {
            if (holds(seen.getValue(), conflict)) {
                return seen.getKey();
            }
        }
        while (true) {
            OWLClass type = unseen.next();
            Boundary worlds = switched.boundary(unsatisfiable(type), budget);
            if (!worlds.isNever()) {
                empty.put(type, worlds);
            }
            if (holds(worlds, conflict)) {
                return type;
            }
        }
    }

    private static boolean holds(Boundary worlds, Set<Variable> on) {
        return worlds.holdsIn(variable -> on.contains(variable) ? 0 : 1);
    }
}
