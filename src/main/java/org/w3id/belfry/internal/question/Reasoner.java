package org.w3id.belfry.internal.question;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Disjuncts;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.select.LazyLogics;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.pattern.StatedAxioms;

/** One knowledge base and all that has been worked out about it. Cheap to make, and shared by concurrent queries. */
public final class Reasoner {
    /** The diagram nodes that each cache may hold, at some 20 bytes each. */
    private static final int CACHED_NODES = 2_000_000;

    /** What an entry costs beside its nodes, in nodes. */
    private static final int ENTRY = 16;

    private static final int CACHED_SCENARIOS = 16;

    private record Weighing(Distribution distribution, Boundary worlds) {}

    private record Observed(Network network, Formula evidence) {}

    private record Asked(Posterior posterior, Formula event) {}

    /** The worlds that have a defect, as independent parts and as the disjunction of those. */
    private record Defective(List<Boundary> parts, Formula lineage) {}

    private final KnowledgeBase knowledgeBase;
    private final Lexicon lexicon;
    private final LazyLogics logics;
    private final Quantifier quantifier;
    private final Once<Reasoner> asProgram;
    private final Once<Reasoner> positive;
    private final Once<RuleAtoms> ruleAtoms;
    private final Once<StatedAxioms> stated;
    private final Once<Defective> inconsistent;
    private final Once<Defective> incoherent;
    private final Once<Optional<Problem>> certainConflict;
    private final Cache<Formula, Boundary> boundaries =
            Caches.bounded(CACHED_NODES, (event, boundary) -> ENTRY + boundary.size());
    private final Cache<Weighing, Chance> weights = Caches.bounded(
            CACHED_NODES, (weighing, chance) -> ENTRY + weighing.worlds().size());
    private final Cache<Scenario.Request, Scenario> scenarios = Caches.bounded(CACHED_SCENARIOS, (request, made) -> 1);
    private final Cache<Asked, Chance> answers = Caches.bounded(CACHED_NODES, (asked, chance) -> 2 * ENTRY);
    private final Cache<Observed, Posterior> posteriors = Caches.bounded(
            CACHED_NODES,
            (given, posterior) -> ENTRY
                    + posterior.distribution().evidence().stream()
                            .mapToInt(Boundary::size)
                            .sum());

    public Reasoner(KnowledgeBase knowledgeBase) {
        this(
                knowledgeBase,
                new Lexicon(knowledgeBase.signature()),
                new LazyLogics(knowledgeBase),
                knowledgeBase.program().isEmpty() ? Quantifier.NONE : Quantifier.OVER_ANSWER_SETS);
    }

    private Reasoner(KnowledgeBase knowledgeBase, Lexicon lexicon, LazyLogics logics, Quantifier quantifier) {
        this.knowledgeBase = knowledgeBase;
        this.lexicon = lexicon;
        this.logics = logics;
        this.quantifier = quantifier;
        asProgram = new Once<>(budget -> new Reasoner(knowledgeBase, lexicon, logics, Quantifier.OVER_ANSWER_SETS));
        positive = new Once<>(unused -> new Reasoner(knowledgeBase, lexicon, logics.positive(), quantifier));
        ruleAtoms = new Once<>(budget -> new RuleAtoms(knowledgeBase.program()));
        stated = new Once<>(budget -> new StatedAxioms(knowledgeBase));
        inconsistent = new Once<>(budget -> split(Goal.Defect.INCONSISTENT, budget));
        certainConflict = new Once<>(budget -> CertainConflict.warning(logics.ontology(budget), lexicon, budget));
        incoherent = new Once<>(budget -> split(Goal.Defect.INCOHERENT, budget));
    }

    private Defective split(Goal.Defect defect, Budget budget) {
        List<Boundary> parts = Disjuncts.independent(
                logic(budget).lineage(defect, Labels.STATED, budget), knowledgeBase.network(), budget);
        return new Defective(parts, Formula.or(parts.stream().map(Compiled::of).toList()));
    }

    /** The reasoner for a notion of subsumption. With probabilistic names even consistency depends on it. */
    Reasoner under(Subsumption subsumption) {
        return subsumption == Subsumption.POSITIVE
                        && !knowledgeBase.probabilistic().isEmpty()
                ? positive.get(Budget.STANDARD)
                : this;
    }

    /** The reasoner for a revision of the knowledge base. */
    @SuppressWarnings("ReferenceEquality") // A revision that changes no name keeps its signature.
    public Reasoner revised(KnowledgeBase revision) {
        Lexicon names = revision.signature() == knowledgeBase.signature() ? lexicon : new Lexicon(revision.signature());
        return new Reasoner(revision, names, logics.revised(revision), quantifier);
    }

    public KnowledgeBase knowledgeBase() {
        return knowledgeBase;
    }

    /** All that is wrong with the data. */
    public List<Problem> problems(Budget budget) {
        List<Problem> logical = logics.ontology(budget).warnings(budget);
        boolean sound = knowledgeBase.problems().stream().noneMatch(Problem::isError);
        Optional<Problem> conflict = sound ? certainConflict.get(budget) : Optional.empty();
        return Stream.of(knowledgeBase.problems().stream(), conflict.stream(), logical.stream())
                .flatMap(problems -> problems)
                .toList();
    }

    /** The warning that certain axioms conflict, if a question has found every world inconsistent. */
    public Optional<Problem> noticedConflict(Budget budget) {
        return inconsistent
                .known()
                .filter(found -> found.parts().stream().anyMatch(Boundary::isAlways))
                .flatMap(found -> certainConflict.get(budget));
    }

    /** The reasoner that reads assertions as true or false in answer sets, which an ontology has without rules too. */
    Reasoner asProgram(Budget budget) {
        return quantifier == Quantifier.NONE
                        && !knowledgeBase.signature().individuals().isEmpty()
                ? asProgram.get(budget)
                : this;
    }

    Quantifier quantifier() {
        return quantifier;
    }

    RuleAtoms ruleAtoms(Budget budget) {
        return ruleAtoms.get(budget);
    }

    Lexicon lexicon() {
        return lexicon;
    }

    Logic logic(Budget budget) {
        return quantifier == Quantifier.NONE ? logics.ontology(budget) : logics.program(budget);
    }

    StatedAxioms stated(Budget budget) {
        return stated.get(budget);
    }

    /** As {@link Logic#lineage} under the stated labels. That of a defect is split and compiled once. */
    Formula lineage(Goal goal, Budget budget) {
        if (goal instanceof Goal.Defect) {
            return (goal == Goal.Defect.INCONSISTENT ? inconsistent : incoherent)
                    .get(budget)
                    .lineage();
        }
        return logic(budget).lineage(goal, Labels.STATED, budget);
    }

    /** The inconsistent worlds, as a union of parts over separate variables. */
    List<Boundary> conflicts(Budget budget) {
        return inconsistent.get(budget).parts();
    }

    /** A lineage of the goal for which nothing is compiled that has not been. */
    Formula lazyLineage(Goal goal, Budget budget) {
        return inconsistent
                .known()
                .filter(known -> goal == Goal.Defect.INCONSISTENT)
                .map(Defective::lineage)
                .orElseGet(() -> logic(budget).lineage(goal, Labels.STATED, budget));
    }

    /** The lineage that an event has in the consistent worlds. */
    Formula ifConsistent(Formula event, Budget budget) {
        return new Resolution(goal -> goal == Goal.Defect.INCONSISTENT ? Formula.Constant.FALSE : lineage(goal, budget))
                .of(event);
    }

    /** The boundary of {@link #ifConsistent}. */
    Boundary boundary(Formula event, Budget budget) {
        return remembered(boundaries, event, () -> Lineages.boundary(ifConsistent(event, budget), budget));
    }

    /** The chance of {@link #ifConsistent}, for an event that is asked about on its own. */
    Chance chance(Formula event, Posterior posterior, Budget budget) {
        return remembered(answers, new Asked(posterior, event), () -> {
            // One diagram would join all the parts of the evidence that it meets.
            Boundary known = Optional.ofNullable(boundaries.getIfPresent(event))
                    .filter(worlds ->
                            posterior.distribution().evidenceOn(worlds).size() <= 1)
                    .orElse(null);
            return posterior
                    .weigher(budget)
                    .chance(
                            known != null ? Compiled.of(known) : ifConsistent(event, budget),
                            lineage -> remembered(boundaries, event, () -> Lineages.boundary(lineage, budget)));
        });
    }

    /** Equal requests get one scenario, and so share what is worked out under it. */
    Scenario scenario(Scenario.Request request) {
        return request.isEmpty()
                ? new Scenario(knowledgeBase.network(), Formula.Constant.TRUE)
                : remembered(scenarios, request, () -> Scenario.of(request, knowledgeBase.network()));
    }

    boolean hasPosterior(Network network, Formula evidence) {
        return posteriors.getIfPresent(new Observed(network, evidence)) != null;
    }

    Posterior posterior(Network network, Formula evidence, Supplier<Distribution> work) {
        return remembered(posteriors, new Observed(network, evidence), () -> new Posterior(this, work.get()));
    }

    Chance chance(Distribution distribution, Boundary worlds, Budget budget) {
        return worlds.variables().isEmpty()
                ? distribution.chance(worlds, budget)
                : remembered(weights, new Weighing(distribution, worlds), () -> distribution.chance(worlds, budget));
    }

    /** Computes outside the cache's lock, so that no query waits for another past its own time. */
    private static <K, V> V remembered(Cache<K, V> cache, K key, Supplier<V> work) {
        V value = cache.getIfPresent(key);
        WorkCounter.RESULT_LOOKUP.add(1);
        if (value == null) {
            WorkCounter.RESULT_MISS.add(1);
            value = work.get();
            cache.put(key, value);
        }
        return value;
    }
}
