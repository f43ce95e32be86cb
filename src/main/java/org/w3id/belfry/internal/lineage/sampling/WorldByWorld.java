package org.w3id.belfry.internal.lineage.sampling;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.WorldSampler;

/**
 * Estimates by putting the question anew in each drawn world. That is thousands of times slower than a {@link Sampler},
 * but needs no lineage for all worlds, which a search such as HermiT's may never finish.
 */
public final class WorldByWorld {
    private final Network network;
    private final Accuracy accuracy;
    private final Budget budget;
    private final Set<Variable> drawn;
    private final WorldSampler sampler;
    private final SplittableRandom random;

    /** Plans the draws under evidence that is compiled. */
    public WorldByWorld(Network network, List<Boundary> evidence, Accuracy accuracy, Budget budget) {
        this.network = network;
        this.accuracy = accuracy;
        this.budget = budget;
        drawn = new LinkedHashSet<>(network.statedVariables());
        evidence.forEach(conjunct -> drawn.addAll(conjunct.variables()));
        sampler = new WorldSampler(network, evidence, drawn, budget);
        random = new SplittableRandom(accuracy.seed()).split();
    }

    /**
     * Narrows some intervals until they are as asked, or the time is up.
     *
     * @param ratios gives for a world the ratio of each interval, with lineages that need be right in that world only
     */
    public List<ConfidenceInterval> narrow(
            List<ConfidenceInterval> known, Function<ToIntFunction<Variable>, IntFunction<Ratio>> ratios) {
        List<ConfidenceInterval> best = new ArrayList<>(known);
        long[] hits = new long[known.size()];
        long[] trials = new long[known.size()];
        long[] words = new long[sampler.size()];
        long left = 0;
        while (!budget.isExpired() && !best.stream().allMatch(accuracy::isMetBy)) {
            if (left == 0) {
                left = sampler.draw(words, random);
                continue;
            }
            ToIntFunction<Variable> world = world(words, Long.lowestOneBit(left));
            left &= left - 1;
            IntFunction<Ratio> here = ratios.apply(world);
            for (int i = 0; i < hits.length; i++) {
                int index = i;
                Optional<Boolean> hit = accuracy.isMetBy(best.get(i))
                        ? Optional.empty()
                        : Refusals.inTime(() -> outcome(here.apply(index), world))
                                .flatMap(found -> found);
                if (hit.isPresent()) {
                    hits[i] += hit.get() ? 1 : 0;
                    best.set(
                            i,
                            known.get(i).meet(ConfidenceInterval.of(hits[i], ++trials[i], 1 - accuracy.confidence())));
                }
            }
        }
        return best;
    }

    /** Whether the world counts for the ratio or against it; empty if neither. */
    private Optional<Boolean> outcome(Ratio ratio, ToIntFunction<Variable> world) {
        budget.checkTime();
        if (Lineages.boundary(ratio.pro(), budget).holdsIn(world)) {
            return Optional.of(true);
        }
        boolean against =
                ratio.isPlain() || Lineages.boundary(ratio.contra(), budget).holdsIn(world);
        return against ? Optional.of(false) : Optional.empty();
    }

    /** One of the worlds in some words. There may be millions of coins, so those are tossed when they are looked at. */
    private ToIntFunction<Variable> world(long[] words, long bit) {
        Object2IntMap<Variable> states = new Object2IntOpenHashMap<>();
        return new ToIntFunction<>() {
            @Override
            public int applyAsInt(Variable variable) {
                if (!states.containsKey(variable)) {
                    int state = drawn.contains(variable) ? read(variable) : toss(variable);
                    states.put(variable, state);
                }
                return states.getInt(variable);
            }

            private int read(Variable variable) {
                return IntStream.range(0, variable.size())
                        .filter(state -> (words[sampler.index(new Formula.Is(variable, state))] & bit) != 0)
                        .findFirst()
                        .orElseThrow();
            }

            private int toss(Variable variable) {
                double point = random.nextDouble();
                int state = -1;
                while (point >= 0 && state < variable.size() - 1) {
                    int next = ++state;
                    point -= network.table(variable).probability(other -> other == variable ? next : applyAsInt(other));
                }
                return state;
            }
        };
    }
}
