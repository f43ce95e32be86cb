package org.w3id.belfry.internal.network;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Variable;

/**
 * The independent variable that stands for a probability on an axiom. There may be millions, so a coin carries its own
 * numbers, and works out its name only when asked, which may take a hash of its axiom.
 */
public final class Coin extends Variable {
    /** What a generated name starts with. */
    public static final String PREFIX = "coin_";

    private static final String NAMESPACE = "urn:belfry:";

    /** The probabilities of true and false, which all coins with those numbers share. */
    public static final class Odds {
        private final Weights weights;

        public Odds(double yes, double no) {
            weights = Weights.of(yes, no);
        }
    }

    private final Odds odds;
    private final IntFunction<String> references;
    private final int number;
    private @Nullable String reference;

    /**
     * Creates one of many coins.
     *
     * @param references gives for the number a generated name, or an IRI in angle brackets
     */
    public Coin(Odds odds, IntFunction<String> references, int number) {
        super("", "", BOOLEAN, new Group(), 0);
        this.odds = odds;
        this.references = references;
        this.number = number;
    }

    /** The generated name that an IRI stands for; null if it is no such IRI. */
    static @Nullable String generatedName(String iri) {
        return iri.startsWith(NAMESPACE + PREFIX) ? iri.substring(NAMESPACE.length()) : null;
    }

    Table table() {
        return new Table(this, List.of(), odds.weights);
    }

    /** Whether another reading's coin has this one's name and numbers. */
    public boolean isLike(Coin other) {
        return toString().equals(other.toString())
                && odds.weights.get(0).equals(other.odds.weights.get(0))
                && odds.weights.get(1).equals(other.odds.weights.get(1));
    }

    /** A coin like this one that keeps nothing of its reading in memory. */
    public Coin detached() {
        String name = toString();
        return new Coin(odds, unused -> name, 0);
    }

    @Override
    public int trueState() {
        return 0;
    }

    @Override
    public String iri() {
        String name = toString();
        return name.startsWith("<") ? name.substring(1, name.length() - 1) : NAMESPACE + name;
    }

    @Override
    public String toString() {
        String known = reference;
        if (known == null) {
            known = references.apply(number);
            reference = known;
        }
        return known;
    }
}
