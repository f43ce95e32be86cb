package org.w3id.belfry.internal.rdf;

import java.math.BigDecimal;
import org.apache.jena.graph.Node;

/** Probabilities as exact decimals, so that 1 − p and the sum of a row are free of rounding. */
final class Probabilities {
    /** How far from 1 the sum of a row may be. */
    static final BigDecimal TOLERANCE = new BigDecimal("0.01");

    private static final BigDecimal GREATEST_ENTRY = BigDecimal.ONE.add(TOLERANCE);
    private static final BigDecimal SMALLEST = BigDecimal.valueOf(Double.MIN_VALUE);
    private static final int LONGEST_PLAIN_SCALE = 30;

    private Probabilities() {}

    /** A probability that stands alone: a literal, or a parameter. */
    static BigDecimal single(Node node, Index index) {
        return read(node, BigDecimal.ONE, index);
    }

    /** An entry of a row, which may be a little above 1 until the row is rescaled. */
    static BigDecimal entry(Node node, Index index) {
        return read(node, GREATEST_ENTRY, index);
    }

    static BigDecimal complement(BigDecimal probability) {
        return representable(BigDecimal.ONE.subtract(probability).stripTrailingZeros());
    }

    static String show(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return Excerpt.clip(
                Math.abs((long) stripped.scale()) > LONGEST_PLAIN_SCALE
                        ? stripped.toString()
                        : stripped.toPlainString());
    }

    private static BigDecimal read(Node node, BigDecimal greatest, Index index) {
        BigDecimal value = node.isURI() ? Parameters.value(node, index) : Literals.number(node);
        if (value == null) {
            throw new Unreadable("the probability " + index.show(node) + " is not a number");
        } else if (value.signum() < 0 || value.compareTo(greatest) > 0) {
            throw new Unreadable("the probability " + show(value) + " is not between 0 and 1");
        }
        return representable(value);
    }

    /** Rounding to 0 would turn a possible world into an impossible one. */
    static BigDecimal representable(BigDecimal value) {
        if (value.signum() > 0 && value.compareTo(SMALLEST) < 0) {
            throw new Unreadable("the probability " + show(value) + " is above 0 but too small for a double");
        }
        return value;
    }
}
