package org.w3id.belfry.internal.network;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The coins of a network: those that were read, and what updates have done to them.
 *
 * @param added by how a formula refers to them
 */
record AllCoins(List<CoinSet> read, Map<String, Coin> added, Set<Coin> removed) implements CoinSet {
    static final AllCoins NONE = new AllCoins(List.of(), Map.of(), Set.of());

    AllCoins with(List<CoinSet> more) {
        return new AllCoins(Stream.concat(read.stream(), more.stream()).toList(), added, removed);
    }

    AllCoins with(Collection<Coin> more, Collection<Coin> gone) {
        AllCoins coins = new AllCoins(read, new HashMap<>(added), new HashSet<>(removed));
        for (Coin coin : gone) {
            if (!coins.added.remove(coin.toString(), coin)) {
                coins.removed.add(coin);
            }
        }
        more.forEach(coin -> coins.added.put(coin.toString(), coin));
        return coins;
    }

    @Override
    public Optional<Coin> find(String reference) {
        return Optional.ofNullable(added.get(reference))
                .or(() -> read.stream()
                        .flatMap(set -> set.find(reference).stream())
                        .filter(coin -> !removed.contains(coin))
                        .findFirst());
    }

    @Override
    public Stream<Coin> all() {
        return Stream.concat(
                read.stream().flatMap(CoinSet::all).filter(coin -> !removed.contains(coin)), added.values().stream());
    }
}
