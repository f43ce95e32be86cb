package org.w3id.belfry.internal.rdf.facts;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Lazy;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.CoinSet;

/** Coins by number. No object or name is made for one until it is needed. */
public final class CoinArray implements CoinSet {
    /** Tells what the coins are. */
    public interface Descriptions {
        /** Null if the number has no coin. */
        @Nullable
        CoinSpec spec(int number);

        /** The text of the axioms that the coin is for. */
        String axiom(int number);
    }

    private static final int MOST_ISSUED = 100_000;

    private final Descriptions descriptions;
    private final AtomicReferenceArray<@Nullable Coin> coins;
    private final IntFunction<String> references = this::issue;

    /** The names that have been given out. Those are the ones that clients send back, and they need no index. */
    private final Map<String, Integer> issued = new ConcurrentHashMap<>();

    // Two indexes, so that looking for a reifier's IRI hashes no axiom.
    private final Lazy<long[]> named = new Lazy<>(() -> index(true));
    private final Lazy<long[]> generated = new Lazy<>(() -> index(false));

    public CoinArray(int size, Descriptions descriptions) {
        this.descriptions = descriptions;
        this.coins = new AtomicReferenceArray<>(size);
    }

    public Coin get(int number) {
        Coin coin = coins.get(number);
        if (coin == null) {
            coins.compareAndSet(number, null, new Coin(spec(number).odds(), references, number));
            coin = requireNonNull(coins.get(number));
        }
        return coin;
    }

    private CoinSpec spec(int number) {
        return requireNonNull(descriptions.spec(number));
    }

    private String issue(int number) {
        String reference = reference(number);
        if (issued.size() < MOST_ISSUED) {
            issued.putIfAbsent(reference, number);
        }
        return reference;
    }

    private String reference(int number) {
        CoinSpec spec = spec(number);
        return spec.reference(spec.isNamed() ? "" : descriptions.axiom(number));
    }

    private IntStream numbers() {
        return IntStream.range(0, coins.length()).filter(number -> descriptions.spec(number) != null);
    }

    /** The hash of each reference above its number, sorted. */
    private long[] index(boolean ofNamed) {
        return numbers()
                .filter(number -> spec(number).isNamed() == ofNamed)
                .mapToLong(number -> key(reference(number)) | number)
                .sorted()
                .toArray();
    }

    private static long key(String reference) {
        return (long) reference.hashCode() << Integer.SIZE;
    }

    @Override
    public Optional<Coin> find(String reference) {
        Integer known = issued.get(reference);
        if (known != null) {
            return Optional.of(get(known));
        }
        long[] index = (reference.startsWith("<") ? named : generated).get();
        long key = key(reference);
        int found = Arrays.binarySearch(index, key);
        for (int i = found < 0 ? -found - 1 : found; i < index.length && (index[i] ^ key) >>> Integer.SIZE == 0; i++) {
            if (reference((int) index[i]).equals(reference)) {
                return Optional.of(get((int) index[i]));
            }
        }
        return Optional.empty();
    }

    @Override
    public Stream<Coin> all() {
        return numbers().mapToObj(this::get);
    }
}
