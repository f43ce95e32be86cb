package org.w3id.belfry.internal.rdf.facts;

import java.util.Comparator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;

/**
 * A way in which a graph has a fact: as a main triple, or under some label. Many facts share one.
 *
 * @param spec gives each of those facts a coin of its own
 * @param key orders the sources of one spec in a way that is the same for the same data
 * @param condition the worlds in which it counts, the coin aside; it is asked when all coins are known
 */
public record FactSource(
        int graph, boolean labelled, @Nullable CoinSpec spec, String key, Supplier<Formula> condition) {
    static final Comparator<FactSource> ORDER = Comparator.comparing(
                    FactSource::spec, Comparator.nullsFirst(CoinSpec.ORDER))
            .thenComparing(FactSource::key);
}
