package org.w3id.belfry.internal.logic.probel;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.prover.InclusionClaim;
import org.w3id.belfry.internal.logic.probel.routing.Route;
import org.w3id.belfry.internal.logic.probel.routing.Router;

/**
 * The logic of a knowledge base with probabilistic names. A goal that none of them can affect goes to the ordinary
 * logic, which never sees them. Any other is decided here, or refused.
 */
public final class ProbElLogic implements Logic {
    private final Router router;
    private final Subsumption subsumption;

    /** Indexes the axioms, for unrestricted subsumption. Nothing is derived until it is asked for. */
    public ProbElLogic(KnowledgeBase knowledgeBase, Budget budget) {
        this(new Router(knowledgeBase, budget), Subsumption.UNRESTRICTED);
    }

    private ProbElLogic(Router router, Subsumption subsumption) {
        this.router = router;
        this.subsumption = subsumption;
    }

    @Override
    public Logic positive() {
        return new ProbElLogic(router, Subsumption.POSITIVE);
    }

    @Override
    public List<Problem> warnings(Budget budget) {
        return Stream.concat(router.ordinary.warnings(budget).stream(), router.warning(budget).stream())
                .toList();
    }

    @Override
    public Formula lineage(Goal goal, Labels labels, Budget budget) {
        if (goal instanceof Goal.Defect defect) {
            return defect(defect, labels, budget);
        }
        Route route = goal instanceof Goal.Entailed entailed ? router.route(entailed.axiom(), budget) : Route.ORDINARY;
        if (route instanceof Route.Refused refused) {
            throw router.refusal(refused, budget);
        }
        WorkCounter.PROB_EL.add(route instanceof Route.Own ? 1 : 0);
        return route instanceof Route.Own own
                ? prove(own.inclusions(), false, labels, budget)
                : router.ordinary.lineage(goal, labels, budget);
    }

    private Formula prove(List<Inclusion> inclusions, boolean any, Labels labels, Budget budget) {
        return router.provers.of(inclusions).lineage(new InclusionClaim(inclusions, any, subsumption), labels, budget);
    }

    /**
     * A defect is present where the plain axioms have it, or where something that they do not settle is empty. Every
     * question needs consistency, so what cannot be decided is let pass if the erasure shows that it adds no world.
     */
    private Formula defect(Goal.Defect defect, Labels labels, Budget budget) {
        Formula plain = router.ordinary.lineage(defect, labels, budget);
        if (router.index.foreign().isEmpty() && !router.index.hasBottom()) {
            return plain;
        }
        List<Route> routes =
                emptiness(defect).map(goal -> router.route(goal, budget)).toList();
        List<Inclusion> inclusions = routes.stream()
                .flatMap(route -> route instanceof Route.Own own ? own.inclusions().stream() : Stream.empty())
                .toList();
        Formula found = Formula.or(List.of(plain, prove(inclusions, true, labels, budget)));
        for (Route route : routes) {
            if (route instanceof Route.Refused refused) {
                Formula ceiling = router.erasure.get(budget).ceiling(defect, labels, budget);
                return (Searched) (effort, granted) -> {
                    Bounds own = Lineages.bounds(found, effort, granted);
                    Bounds erased = Lineages.bounds(ceiling, effort, granted);
                    if (!erased.lower().implies(own.upper(), granted)) {
                        throw router.refusal(refused, granted);
                    }
                    return new Bounds(own.lower(), erased.upper().or(own.upper(), granted));
                };
            }
        }
        return found;
    }

    /** For each thing that a knowledge base without the defect has members of, the axiom that it has none. */
    private Stream<OWLAxiom> emptiness(Goal.Defect defect) {
        OWLClass nothing = OWL.getOWLNothing();
        return defect == Goal.Defect.INCONSISTENT
                ? Stream.concat(
                        Stream.of(OWL.getOWLSubClassOfAxiom(OWL.getOWLThing(), nothing)),
                        router.index.individuals().stream().map(each -> OWL.getOWLClassAssertionAxiom(nothing, each)))
                : router.knowledgeBase.signature().classes().stream()
                        .map(each -> OWL.getOWLSubClassOfAxiom(each, nothing));
    }

    @Override
    public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        return new ProbElCandidates(router, subsumption, budget)
                .match(subject, relation, object, router.knowledgeBase.signature());
    }
}
