package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.el.ElLogic;

/**
 * The EL engine and HermiT, over axioms without SWRL rules. A goal stays with the EL engine unless it is beyond EL itself, or an axiom
 * that is can help to prove it. Then the OWL 2 DL engine starts from the worlds that the EL engine has found.
 */
final class ClassicalLogic implements Logic {
    private static final int REMEMBERED_NODES = 4_000_000;

    private final Engines engines;
    private final Cache<Goal, Boundary> searched =
            Caches.bounded(REMEMBERED_NODES, (goal, boundary) -> boundary.size() + 20);

    /** Indexes the axioms for the EL engine. The other is not made until it is needed. */
    ClassicalLogic(KnowledgeBase knowledgeBase, Budget budget) {
        this(knowledgeBase, new ElLogic(knowledgeBase.axioms(), knowledgeBase.signature(), budget));
    }

    private ClassicalLogic(KnowledgeBase knowledgeBase, ElLogic el) {
        engines = new Engines(knowledgeBase, el);
    }

    /** The logic for the same axioms under other labels, with the EL engine's work. */
    Optional<ClassicalLogic> relabelled(KnowledgeBase revision) {
        return engines.el.relabelled(revision.axioms()).map(el -> new ClassicalLogic(revision, el));
    }

    /** The axioms that the EL engine cannot use in full. */
    List<LabelledAxiom> beyondEl() {
        return engines.el.uncovered();
    }

    boolean isAllEl() {
        return engines.allInEl();
    }

    /** Whether the EL engine is exact for the goal. */
    boolean staysInEl(Goal goal, Budget budget) {
        return engines.el.covers(goal) && (engines.allInEl() || !isHard(goal, budget));
    }

    /** The axioms that can bear on whether this one is entailed. */
    Stream<LabelledAxiom> module(OWLAxiom axiom, Budget budget) {
        return engines.dl(budget).modules(axiom).stream().flatMap(module -> module.axioms().stream());
    }

    /** Warnings about unsupported datatypes and about axioms outside OWL 2 DL. */
    @Override
    public List<Problem> warnings(Budget budget) {
        return engines.dl(budget).warnings(!engines.allInEl(), budget);
    }

    @Override
    public Formula lineage(Goal goal, Labels labels, Budget budget) {
        Boundary remembered = labels.areStated() && !engines.allInEl() ? searched.getIfPresent(goal) : null;
        if (remembered != null) {
            return Compiled.of(remembered);
        }
        boolean covered = engines.el.covers(goal);
        WorkCounter.EL.add(covered ? 1 : 0);
        Formula inEl = covered ? engines.el.lineage(goal, labels, budget) : Formula.Constant.FALSE;
        if (inEl == Formula.Constant.TRUE || (covered && (engines.allInEl() || !isHard(goal, budget)))) {
            return inEl;
        }
        return (Searched) (effort, granted) -> remembering(goal, inEl, labels, effort, granted);
    }

    private boolean isHard(Goal goal, Budget budget) {
        return !(goal instanceof Goal.Entailed entailed)
                || engines.dl(budget).entails(entailed.axiom()).isHard();
    }

    private Bounds remembering(Goal goal, Formula inEl, Labels labels, Effort effort, Budget budget) {
        Boundary remembered = labels.areStated() ? searched.getIfPresent(goal) : null;
        if (remembered != null) {
            return Bounds.exactly(remembered);
        }
        Bounds bounds = search(goal, Lineages.bounds(inEl, effort, budget), labels, effort, budget);
        if (labels.areStated() && bounds.isExact()) {
            searched.put(goal, bounds.lower());
        }
        return bounds;
    }

    /** Adds what the EL engine has missed. */
    private Bounds search(Goal goal, Bounds inEl, Labels labels, Effort effort, Budget budget) {
        if (inEl.lower().isAlways()) {
            return inEl;
        }
        WorkCounter.DL.add(1);
        if (goal instanceof Goal.Entailed entailed) {
            return engines.dl(budget).entails(entailed.axiom()).search(inEl.lower(), labels, effort, budget);
        }
        Defects defects = new Defects(engines, labels, effort, budget);
        return goal == Goal.Defect.INCONSISTENT ? defects.inconsistent(inEl) : defects.incoherent(inEl);
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        return candidates(budget).match(subject, relation, object, engines.knowledgeBase.signature());
    }

    /** The successors are those that the EL engine finds. */
    @Override
    public ModelElement element(OWLObject thing, Budget budget) {
        ModelElement inEl = engines.el.element(thing, budget);
        return engines.allInEl()
                        && engines.el.covers(new Goal.Entailed(ModelElement.membership(thing, OWL.getOWLThing())))
                ? inEl
                : ModelElement.listed(this, thing, inEl::successors, budget);
    }

    private ClassicalCandidates candidates(Budget budget) {
        return new ClassicalCandidates(engines, () -> boundary(Goal.Defect.INCONSISTENT, budget), budget);
    }
}
