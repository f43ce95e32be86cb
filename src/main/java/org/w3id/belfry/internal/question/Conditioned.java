package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.LineageWeigher;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;

/**
 * What the rows of one question have in common. A claim is what a row says; an event is true or false in each world.
 *
 * @param trivial whether inconsistency makes every claim hold in every world
 * @param ambiguousEvidence whether the answer sets of some worlds disagree on the evidence, which then is no set of worlds
 */
record Conditioned(ParsedOptions parsed, Posterior posterior, boolean trivial, boolean ambiguousEvidence) {
    Budget budget() {
        return parsed.budget();
    }

    /** The network's, given the evidence. */
    Distribution distribution() {
        return posterior.distribution();
    }

    /** Refuses a question that needs one distribution over the worlds, if the evidence gives none. */
    Distribution unambiguous(String question) {
        if (ambiguousEvidence) {
            throw Refusals.invalid(
                    question
                            + " needs evidence that each world decides, but the answer sets of some worlds disagree on that of belf:given. belf:tightBounds and belf:probability take such evidence.");
        }
        return distribution();
    }

    /** The event that counts for a claim. */
    Formula event(Formula claim) {
        return parsed.inContext(holding(claim));
    }

    /** As {@link #event}, whatever the context. */
    Formula holding(Formula claim) {
        return trivial ? Formula.Constant.TRUE : parsed.reasoner().quantifier().every(claim);
    }

    /** Whether inconsistent worlds have positive probability. */
    boolean mayBeInconsistent() {
        return !posterior.inconsistency(budget()).holds().isZero();
    }

    /** The chance of an event that is asked about on its own. */
    Chance chance(Formula event) {
        return byCases(
                        List.of(event),
                        under -> List.of(sums(under)
                                .chance(event)
                                .orElseGet(() -> parsed.reasoner().chance(event, under, budget()))))
                .get(0);
    }

    /** Weighs the batches of one listing, which share what is worked out for them. For one thread. */
    Function<List<Formula>, List<Chance>> listing() {
        Map<Posterior, LineageWeigher> weighers = new HashMap<>(2);
        Map<Posterior, SumWeigher> sums = new HashMap<>(2);
        return events -> byCases(events, under -> {
            // A row about a sum is a batch of its own.
            Optional<Chance> summed = events.size() == 1
                    ? sums.computeIfAbsent(under, this::sums).chance(events.get(0))
                    : Optional.empty();
            if (summed.isPresent()) {
                return List.of(summed.get());
            }
            List<Formula> lineages = new ArrayList<>(events.size());
            events.forEach(event -> lineages.add(parsed.reasoner().ifConsistent(event, budget())));
            return weighers.computeIfAbsent(under, key -> key.weigher(budget())).chances(lineages);
        });
    }

    private SumWeigher sums(Posterior under) {
        return new SumWeigher(parsed.reasoner(), under.distribution(), budget());
    }

    /** Weighs consequences by the lineages that they have in the consistent worlds. For one thread. */
    Function<Formula, Chance> consequences() {
        Map<Posterior, LineageWeigher> weighers = new HashMap<>(2);
        // Like any consequence, this goal holds in all inconsistent worlds.
        List<Formula> standIn = List.of(INCONSISTENT);
        return lineage -> trivial
                ? Chance.CERTAIN
                : byCases(
                                standIn,
                                under -> weighers.computeIfAbsent(under, key -> key.weigher(budget()))
                                        .chances(List.of(lineage)))
                        .get(0);
    }

    /**
     * Weighs the consistent worlds apart from the others. So a row meets only the conflicts that share a variable with
     * it, where a disjunction with inconsistency would bring in them all.
     *
     * @param consistentCase gives the chances that the events' lineages for consistent worlds have under a posterior
     */
    private List<Chance> byCases(List<Formula> events, Function<Posterior, List<Chance>> consistentCase) {
        if (!mentionAtoms(events) || !mayBeInconsistent()) {
            return consistentCase.apply(posterior);
        }
        Chance inconsistency = posterior.inconsistency(budget());
        List<Chance> otherwise = inconsistency.fails().isZero()
                ? Collections.nCopies(events.size(), Chance.IMPOSSIBLE)
                : consistentCase.apply(posterior.consistent(budget()));
        return IntStream.range(0, events.size())
                .mapToObj(i ->
                        inconsistentCase(events.get(i), inconsistency).plus(inconsistency.fails(), otherwise.get(i)))
                .toList();
    }

    private static boolean mentionAtoms(List<Formula> events) {
        for (Formula event : events) {
            if (event.mentions(Formula.Atom.class)) {
                return true;
            }
        }
        return false;
    }

    /** The weights of the inconsistent worlds in which the event holds, and of those in which it fails. */
    private Chance inconsistentCase(Formula event, Chance inconsistency) {
        Formula then = Resolution.ifInconsistent(event);
        Boundary worlds = Lineages.boundary(then, budget());
        if (worlds.variables().isEmpty()) {
            return Chance.of(inconsistency.holds(), distribution().chance(worlds, budget()));
        }
        Formula inconsistent = parsed.reasoner().lineage(INCONSISTENT, budget());
        LineageWeigher weigher = posterior.weigher(budget());
        List<Chance> sides = weigher.chances(Stream.of(worlds, worlds.not())
                .map(side -> Formula.and(List.of(inconsistent, Compiled.of(side))))
                .toList());
        return new Chance(sides.get(0).holds(), sides.get(1).holds());
    }

    /** The worlds in which an event holds, up to a set of probability 0. */
    Boundary worlds(Formula event) {
        return event.mentions(Formula.Atom.class) && mayBeInconsistent()
                ? parsed.exactWorlds(event)
                : parsed.reasoner().boundary(event, budget());
    }
}
