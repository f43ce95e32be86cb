package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Weight;

/**
 * The chances of some mappings. Certain mappings may conflict, so each fails with a probability ε. That is so far below
 * the weight of any world of the others that only the worlds that give up the fewest certain mappings show in a double.
 */
final class Priors {
    /** About 2^-1280, which is 0 as a double. */
    private static final Weight NEGLIGIBLE = new Weight(0.5, 5);

    private final IntList members;
    private final Weight epsilon;

    Priors(IntList members, List<Correspondence> mappings) {
        this.members = members;
        // A least weight for each mapping, whichever matcher is picked. The half makes up for the number of worlds.
        epsilon = members.intStream()
                .mapToObj(mappings::get)
                .flatMap(mapping ->
                        Stream.concat(Stream.of(mapping.cell().confidence()), mapping.byMatcher().values().stream()))
                .map(BigDecimal::doubleValue)
                .map(prior -> Weight.of(prior > 0 && prior < 1 ? prior * (1 - prior) : 0.5))
                .reduce(NEGLIGIBLE, Weight::times);
    }

    Chance chance(double prior) {
        return new Chance(Weight.of(prior), prior == 1 ? epsilon : Weight.of(1 - prior));
    }

    /** The weight of the world that has all members but the dropped ones. */
    Weight weigh(IntToDoubleFunction prior, IntSet dropped) {
        return members.intStream()
                .mapToObj(each -> {
                    Chance chance = chance(prior.applyAsDouble(each));
                    return dropped.contains(each) ? chance.fails() : chance.holds();
                })
                .reduce(Weight.ONE, Weight::times);
    }
}
