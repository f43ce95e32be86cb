package org.w3id.belfry.internal.logic.probel.routing;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.locality.ModuleSummary;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElIndex;
import org.w3id.belfry.internal.logic.probel.prover.Provers;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/**
 * Chooses the route of each goal. If the whole knowledge base is a decidable mix, that settles it. If not, the goal's
 * module does, so that one axiom or threshold does not stop the questions that it has nothing to do with. Thread-safe.
 */
public final class Router {
    private static final int REMEMBERED_AXIOMS = 1_000_000;
    private static final String FOREIGN_GOAL = "Prob-EL cannot answer the question {%s}, on which %s bears. Ask for"
            + " subsumption, equivalence, disjointness or assertions, with only intersections and existential"
            + " restrictions in the expressions.";

    /**
     * A module.
     *
     * @param concepts the probabilistic concepts that may have members in it, whether or not its axioms use them
     */
    private record Part(DecidableFragment mix, List<OWLClass> concepts, int size) {}

    public final KnowledgeBase knowledgeBase;
    public final ProbElIndex index;
    public final Provers provers;
    public final RoutingLogic ordinary;
    public final Once<ClassicalView> erasure;

    private final ProbabilisticNames names;
    private final Set<LabelledAxiom> probabilistic = Collections.newSetFromMap(new IdentityHashMap<>());
    private final AffectedConcepts influence;
    private final Optional<RefusalReason> fault;
    private final Cache<ModuleSummary, Part> parts =
            Caches.bounded(REMEMBERED_AXIOMS, (module, part) -> part.size() + 1);

    public Router(KnowledgeBase knowledgeBase, Budget budget) {
        this.knowledgeBase = knowledgeBase;
        names = knowledgeBase.probabilistic();
        List<LabelledAxiom> plain = new ArrayList<>();
        for (LabelledAxiom axiom : knowledgeBase.axioms()) {
            budget.checkTime();
            (names.occurIn(axiom.axiom()) ? probabilistic : plain).add(axiom);
        }
        ordinary = new RoutingLogic(knowledgeBase.plain(plain), budget);
        erasure = new Once<>(unused -> new ClassicalView(knowledgeBase));
        index = new ProbElIndex(knowledgeBase, budget);
        provers = new Provers(index.normalForm());
        influence = new AffectedConcepts(index.normalForm(), probabilistic, budget);
        fault = new DecidableFragment(knowledgeBase.axioms(), names.all().toList(), names, index)
                .fault(List.of(), budget);
    }

    /** Why some questions may be refused. */
    public Optional<Problem> warning(Budget budget) {
        return fault.map(found -> new Problem(
                Problem.Severity.WARNING,
                found.name().getIRI().toString(),
                found.words(knowledgeBase.signature(), budget) + " Questions that depend on this are refused."));
    }

    public Route route(OWLAxiom goal, Budget budget) {
        Optional<List<Inclusion>> inclusions = ProbElIndex.asked(goal);
        List<OWLEntity> asked = names.in(goal);
        if (asked.isEmpty() && (isSpared(inclusions) || (index.foreign().isEmpty() && isAboutLinks(goal)))) {
            return Route.ORDINARY;
        } else if (fault.isEmpty() && inclusions.isPresent()) {
            return new Route.Own(inclusions.get());
        }
        List<DecidableFragment> mixes = parts(goal, budget).map(Part::mix).toList();
        Optional<OWLEntity> name = Stream.concat(
                        asked.stream(), mixes.stream().flatMap(mix -> mix.firstName().stream()))
                .findFirst();
        if (name.isEmpty()
                || (asked.isEmpty()
                        && isAboutLinks(goal)
                        && mixes.stream().allMatch(DecidableFragment::isInLanguage))) {
            return Route.ORDINARY;
        } else if (inclusions.isEmpty()) {
            return new Route.Refused(new RefusalReason(FOREIGN_GOAL, goal, name.get()));
        }
        List<OWLEntity> used = asked.isEmpty() ? List.of(name.get()) : asked;
        return mixes.stream()
                .flatMap(mix -> mix.fault(used, budget).stream())
                .findFirst()
                .<Route>map(Route.Refused::new)
                .orElseGet(() -> new Route.Own(inclusions.get()));
    }

    private boolean isSpared(Optional<List<Inclusion>> inclusions) {
        return index.foreign().isEmpty() && inclusions.isPresent() && influence.spares(inclusions.get());
    }

    /** In the language of this package no class axiom can relate two individuals, or give one a value. */
    private boolean isAboutLinks(OWLAxiom goal) {
        return goal.isOfType(AxiomType.SAME_INDIVIDUAL, AxiomType.DATA_PROPERTY_ASSERTION)
                || (goal.isOfType(AxiomType.OBJECT_PROPERTY_ASSERTION) && !index.hasProbabilisticLinks());
    }

    /**
     * Probabilistic concepts that the subject of a goal may be under, though the goal's route does not find them: since
     * no axiom uses them, they have had no say in the route.
     */
    public List<OWLClass> unusedConcepts(OWLAxiom goal, Budget budget) {
        return (fault.isEmpty() && ProbElIndex.asked(goal).isPresent())
                        || (!names.occurIn(goal) && isSpared(ProbElIndex.asked(goal)))
                ? List.of()
                : parts(goal, budget).flatMap(part -> part.concepts().stream()).toList();
    }

    private Stream<Part> parts(OWLAxiom goal, Budget budget) {
        budget.checkTime();
        return erasure.get(budget).modules(goal, budget).stream()
                .map(module -> parts.get(module, unused -> part(module, erasure.get(budget))));
    }

    private Part part(ModuleSummary module, ClassicalView erased) {
        List<LabelledAxiom> axioms = new ArrayList<>();
        List<OWLEntity> used = new ArrayList<>();
        List<OWLClass> concepts = new ArrayList<>();
        for (LabelledAxiom axiom : module.axioms()) {
            Optional<OWLEntity> defined = erased.defined(axiom);
            defined.filter(OWLEntity::isOWLClass).map(OWLEntity::asOWLClass).ifPresent(concepts::add);
            if (defined.isEmpty()) {
                axioms.add(axiom);
            }
            if (probabilistic.contains(axiom)) {
                used.addAll(names.in(axiom.axiom()));
            }
        }
        return new Part(new DecidableFragment(axioms, used, names, index), concepts, axioms.size() + concepts.size());
    }

    public BelfryException refusal(Route.Refused refused, Budget budget) {
        return Refusals.invalid(refused.fault().words(knowledgeBase.signature(), budget));
    }
}
