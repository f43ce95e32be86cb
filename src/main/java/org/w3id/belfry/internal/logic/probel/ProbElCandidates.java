package org.w3id.belfry.internal.logic.probel;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.prover.InclusionClaim;
import org.w3id.belfry.internal.logic.probel.routing.Route;
import org.w3id.belfry.internal.logic.probel.routing.Router;
import org.w3id.belfry.internal.logic.probel.saturation.Type;

/** The candidates for a listing: what is entailed when all axioms are in force at once. */
final class ProbElCandidates implements Neighbours {
    private static final OWLIndividual ANYONE = OWL.getOWLNamedIndividual("urn:belfry:prob-el:anyone");

    private final Router router;
    private final Signature signature;
    private final Subsumption subsumption;
    private final Budget budget;

    ProbElCandidates(Router router, Subsumption subsumption, Budget budget) {
        this.router = router;
        this.signature = router.knowledgeBase.signature();
        this.subsumption = subsumption;
        this.budget = budget;
    }

    @Override
    public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
        if (relation instanceof Relation.Role) {
            return successors(subject, relation);
        } else if (relation instanceof Relation.Attribute) {
            return plainObjects(subject, relation, OWL.getOWLLiteral(0));
        }
        return switch ((Relation.BuiltIn) relation) {
            case SUB_CLASS, EQUIVALENT_CLASS -> classes(subject, relation, Relation.BuiltIn.SUB_CLASS);
            case TYPE -> classes(subject, relation, relation);
            case DISJOINT_CLASS ->
                router.index.foreign().isEmpty()
                                && !router.index.hasBottom()
                                && signature.classes().contains(subject)
                        ? List.of()
                        : signature.classes();
            case SUB_OBJECT_PROPERTY -> signature.objectProperties();
            case SUB_DATA_PROPERTY -> signature.dataProperties();
            case SAME_INDIVIDUAL -> plainObjects(subject, relation, ANYONE);
        };
    }

    /** The route of a goal that has the same module as all the rows of a listing. */
    private Route decidable(OWLAxiom goal) {
        Route route = router.route(goal, budget);
        if (route instanceof Route.Refused refused) {
            throw router.refusal(refused, budget);
        }
        return route;
    }

    /** For a relation that is only ever decided by the ordinary logic, or refused. */
    private Collection<? extends OWLObject> plainObjects(OWLObject subject, Relation relation, OWLObject example) {
        decidable(relation.axiom(subject, example));
        return router.ordinary.match(subject, relation, null, budget).objects();
    }

    private Collection<? extends OWLObject> classes(OWLObject subject, Relation relation, Relation under) {
        OWLAxiom empty = under.axiom(subject, OWL.getOWLNothing());
        Set<OWLObject> found = new LinkedHashSet<>();
        if (decidable(empty) instanceof Route.Own own) {
            Type type = router.provers.of(own.inclusions()).type(subject, subsumption, budget);
            if (type.find(router.index.normalForm().bottom) != null) {
                return signature.classes();
            }
            named(type.concepts.stream(), signature.classes()).forEach(found::add);
        } else {
            found.addAll(router.ordinary.match(subject, relation, null, budget).objects());
        }
        found.addAll(router.unusedConcepts(empty, budget));
        return found;
    }

    private Collection<? extends OWLObject> successors(OWLObject subject, Relation relation) {
        if (!(decidable(relation.axiom(subject, ANYONE)) instanceof Route.Own)) {
            return router.ordinary.match(subject, relation, null, budget).objects();
        }
        Type type = router.provers
                .of(List.of(new Inclusion(subject, OWL.getOWLThing())))
                .type(subject, subsumption, budget);
        Stream<ElConcept> targets = type.concepts.stream()
                .flatMap(concept -> concept.definition instanceof ElConcept.Successor successor
                        ? Stream.of(successor.filler())
                        : Stream.empty());
        return named(targets.distinct(), signature.individuals()).toList();
    }

    private static Stream<OWLObject> named(Stream<ElConcept> concepts, Set<? extends OWLObject> wanted) {
        return concepts.flatMap(concept -> Stream.ofNullable(concept.name)).filter(wanted::contains);
    }

    @Override
    public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
        if (relation == Relation.BuiltIn.EQUIVALENT_CLASS || relation == Relation.BuiltIn.DISJOINT_CLASS) {
            return objects(object, relation);
        }
        Once<Set<OWLObject>> plain = new Once<>(unused -> new HashSet<>(
                router.ordinary.match(null, relation, object, budget).subjects()));
        List<OWLObject> found = new ArrayList<>();
        for (OWLObject subject : relation.subjectsIn(signature)) {
            budget.checkTime();
            OWLAxiom goal = relation.axiom(subject, object);
            Route route = router.route(goal, budget);
            boolean candidate;
            if (route instanceof Route.Own own) {
                InclusionClaim claim = new InclusionClaim(own.inclusions(), false, subsumption);
                candidate = router.provers.of(own.inclusions()).mayHold(claim, budget);
            } else if (route instanceof Route.Refused) {
                // Such a row stops the listing when it is asked about.
                candidate = !router.erasure.get(budget).rulesOut(new Goal.Entailed(goal), budget);
            } else {
                candidate = plain.get(budget).contains(subject);
            }
            if (candidate) {
                found.add(subject);
            }
        }
        return found;
    }
}
