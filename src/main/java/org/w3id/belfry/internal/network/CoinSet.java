package org.w3id.belfry.internal.network;

import java.util.Optional;
import java.util.stream.Stream;

/** Some coins, each of which is made when it is first needed and is the same object from then on. */
public interface CoinSet {
    /** The coin with a generated name, or with an IRI in angle brackets. */
    Optional<Coin> find(String reference);

    Stream<Coin> all();
}
