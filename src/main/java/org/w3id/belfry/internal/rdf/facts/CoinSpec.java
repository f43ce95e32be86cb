package org.w3id.belfry.internal.rdf.facts;

import java.util.Comparator;
import org.w3id.belfry.internal.network.Coin;

/**
 * All that makes a coin but its axiom. Equal specs on one axiom are one coin.
 *
 * @param probabilities the text of the exact numbers, and of the IRIs of any parameters
 * @param annotations the text of what else a blank reifier says, each line ended by a line feed
 * @param iri that of a named reifier; empty if the coin's name is generated
 */
public record CoinSpec(Coin.Odds odds, String probabilities, String annotations, String iri) {
    private static final int NAME_DIGITS = 16;

    /** An order that is the same for the same data. */
    static final Comparator<CoinSpec> ORDER = Comparator.comparing(CoinSpec::iri)
            .thenComparing(CoinSpec::probabilities)
            .thenComparing(CoinSpec::annotations);

    boolean isNamed() {
        return !iri.isEmpty();
    }

    /** How formulas name the coin on the axiom with this text. Users' formulas do, so the name must never change. */
    public String reference(String axiom) {
        return isNamed()
                ? "<" + iri + ">"
                : Coin.PREFIX
                        + Digest.of(annotations + axiom + "\n" + probabilities).substring(0, NAME_DIGITS);
    }
}
