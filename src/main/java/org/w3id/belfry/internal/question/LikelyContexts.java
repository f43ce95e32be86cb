package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.BestFirst;
import org.w3id.belfry.internal.lineage.BestFirst.Found;
import org.w3id.belfry.internal.lineage.Proofs;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;

/**
 * Most likely contexts (section 3.3 of the BEL paper). The minimal contexts of a consequence are the prime implicants
 * of its boundary. Every other context extends one of those, and is no likelier.
 */
final class LikelyContexts {
    /** Probabilities whose ratio is this near to 1 differ only by rounding. */
    private static final Weight TIE = Weight.of(1 - 1e-12);

    private final Distribution distribution;
    private final Budget budget;
    private final BestFirst primes;
    private final PriorityQueue<Found> queue = new PriorityQueue<>(Comparator.comparing(Found::probability)
            .reversed()
            .thenComparingInt(found -> found.literals().size()));
    private final Set<Set<Formula.Is>> seen = new HashSet<>();
    private Weight floor = Weight.ZERO;
    private @Nullable Found unextended;
    private long literalsReturned;

    LikelyContexts(Boundary boundary, Distribution distribution, Budget budget) {
        this.distribution = distribution;
        this.budget = budget;
        this.primes = primes(boundary, distribution, budget);
    }

    private static BestFirst primes(Boundary boundary, Distribution distribution, Budget budget) {
        return new BestFirst(Proofs.ofPrimes(boundary, budget), literal -> literal, distribution, budget);
    }

    /**
     * The contexts of positive probability, likeliest first, each found only when it is asked for.
     *
     * @param top how many are wanted; 0 for all that tie with the likeliest
     */
    Iterator<LikelyContext> likeliest(int top, boolean minimal) {
        return Stream.generate(() -> minimal ? primes.next(floor) : nextOfAll())
                .limit(top == 0 ? Long.MAX_VALUE : top)
                .takeWhile(Optional::isPresent)
                .map(found -> accept(found.orElseThrow(), top == 0))
                .iterator();
    }

    /** The likeliest context of a union of boundaries over separate variables. A minimal one lies within one of them. */
    static Optional<String> likeliestOfAny(List<Boundary> parts, Distribution distribution, Budget budget) {
        return parts.stream()
                .flatMap(part -> primes(part, distribution, budget).next(Weight.ZERO).stream())
                .max(Comparator.comparing(Found::probability))
                .map(found -> Formulas.printContext(found.literals()));
    }

    private LikelyContext accept(Found found, boolean tiesOnly) {
        literalsReturned += found.literals().size();
        budget.check(
                Limit.SEARCH_STATES, literalsReturned, "Listing all tied contexts, rather than a few by belf:top,");
        if (tiesOnly && floor.isZero()) {
            floor = found.probability().times(TIE);
        }
        return new LikelyContext(
                Formulas.printContext(found.literals()), found.probability().toDouble());
    }

    private Optional<Found> nextOfAll() {
        if (unextended != null) {
            extend(unextended);
        }
        primes.next(floor).ifPresent(queue::add);
        unextended = queue.poll();
        return Optional.ofNullable(unextended)
                .filter(found -> found.probability().compareTo(floor) >= 0);
    }

    private void extend(Found context) {
        Set<Variable> used =
                context.literals().stream().map(Formula.Is::variable).collect(Collectors.toSet());
        for (Variable variable : distribution.network().variables()) {
            for (int state = 0; state < variable.size() && !used.contains(variable); state++) {
                List<Formula.Is> literals = new ArrayList<>(context.literals());
                literals.add(new Formula.Is(variable, state));
                offer(literals);
            }
        }
    }

    private void offer(List<Formula.Is> literals) {
        budget.checkTime();
        Weight probability = distribution.probability(Boundary.of(Formula.and(literals), budget), budget);
        if (!probability.isZero() && probability.compareTo(floor) >= 0 && seen.add(Set.copyOf(literals))) {
            budget.check(Limit.SEARCH_STATES, seen.size(), "The search for contexts that are not minimal");
            queue.add(new Found(literals, probability));
        }
    }
}
