package org.w3id.belfry.internal.logic.route;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Tally;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.el.ElLogic;

/**
 * The logic of an OWL 2 knowledge base. A goal stays with the EL engine unless it is beyond EL itself, or an axiom
 * that is can help to prove it. Then the OWL 2 DL engine starts from the worlds that the EL engine has found.
 */
public final class RoutingLogic implements Logic {
    private static final int REMEMBERED_NODES = 4_000_000;

    private final Engines engines;
    private final Cache<Goal, Boundary> searched =
            Caches.bounded(REMEMBERED_NODES, (goal, boundary) -> boundary.size() + 20);

    /** Indexes the axioms for the EL engine. The other is not made until it is needed. */
    public RoutingLogic(KnowledgeBase knowledgeBase, Budget budget) {
        this(knowledgeBase, new ElLogic(knowledgeBase.axioms(), knowledgeBase.signature(), budget));
    }

    private RoutingLogic(KnowledgeBase knowledgeBase, ElLogic el) {
        engines = new Engines(knowledgeBase, el);
    }

    @Override
    public Optional<Logic> revised(KnowledgeBase revision) {
        return engines.el.relabelled(revision.axioms()).map(el -> new RoutingLogic(revision, el));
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
        Tally.EL.add(covered ? 1 : 0);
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
        Tally.DL.add(1);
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

    private Candidates candidates(Budget budget) {
        return new Candidates(engines, () -> boundary(Goal.Defect.INCONSISTENT, budget), budget);
    }
}
