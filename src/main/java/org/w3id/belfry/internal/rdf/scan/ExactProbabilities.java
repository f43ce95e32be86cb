package org.w3id.belfry.internal.rdf.scan;

import java.math.BigDecimal;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Probabilities as exact decimals, so that 1 − p and the sum of a row are free of rounding. */
public final class ExactProbabilities {
    /** How far from 1 the sum of a row may be. */
    public static final BigDecimal TOLERANCE = new BigDecimal("0.01");

    private static final BigDecimal GREATEST_ENTRY = BigDecimal.ONE.add(TOLERANCE);
    private static final BigDecimal SMALLEST = BigDecimal.valueOf(Double.MIN_VALUE);
    private static final int LONGEST_PLAIN_SCALE = 30;

    private ExactProbabilities() {}

    /** A probability that stands alone: a literal, or a parameter. */
    public static BigDecimal single(Node node, StatementIndex index) {
        return read(node, BigDecimal.ONE, index);
    }

    /** An entry of a row, which may be a little above 1 until the row is rescaled. */
    public static BigDecimal entry(Node node, StatementIndex index) {
        return read(node, GREATEST_ENTRY, index);
    }

    public static BigDecimal complement(BigDecimal probability) {
        return representable(BigDecimal.ONE.subtract(probability).stripTrailingZeros());
    }

    public static String show(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return NodePrinter.clip(
                Math.abs((long) stripped.scale()) > LONGEST_PLAIN_SCALE
                        ? stripped.toString()
                        : stripped.toPlainString());
    }

    private static BigDecimal read(Node node, BigDecimal greatest, StatementIndex index) {
        BigDecimal value = node.isURI() ? ofParameter(node, index) : Literals.number(node);
        if (value == null) {
            throw new Unreadable("the probability " + index.show(node) + " is not a number");
        } else if (value.signum() < 0 || value.compareTo(greatest) > 0) {
            throw new Unreadable("the probability " + show(value) + " is not between 0 and 1");
        }
        return representable(value);
    }

    /** Rounding to 0 would turn a possible world into an impossible one. */
    public static BigDecimal representable(BigDecimal value) {
        if (value.signum() > 0 && value.compareTo(SMALLEST) < 0) {
            throw new Unreadable("the probability " + show(value) + " is above 0 but too small for a double");
        }
        return value;
    }

    /** The number of the parameter with an IRI. */
    public static BigDecimal ofParameter(Node parameter, StatementIndex index) {
        ResourceDescription description = index.about(parameter);
        if (!description.isA(Term.PARAMETER)) {
            throw new Unreadable("the probability " + index.show(parameter) + " is not a number, and no bel:Parameter");
        }
        try {
            return statedValue(description, index);
        } catch (Unreadable fault) {
            throw new Unreadable("the parameter " + index.show(parameter) + " has no sound bel:value");
        }
    }

    /** The {@code bel:value} of a parameter. */
    public static BigDecimal statedValue(ResourceDescription parameter, StatementIndex index) {
        return parameter.only(Term.VALUE, value -> {
            if (!value.isLiteral()) {
                throw new Unreadable("its value " + index.show(value) + " is not a number");
            }
            return single(value, index).stripTrailingZeros();
        });
    }
}
