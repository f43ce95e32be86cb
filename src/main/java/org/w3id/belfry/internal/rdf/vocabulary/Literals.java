package org.w3id.belfry.internal.rdf.vocabulary;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;

/** Reads literals by value, since a store may hand back {@code 0.70} as {@code 0.7} in one place and not in another. */
public final class Literals {
    /** Parsing a number takes time quadratic in its length. */
    private static final int LONGEST_NUMBER = 2_000;

    private static final Pattern INTEGER_TYPE = Pattern.compile("integer|.+Integer|int|long|short|byte|unsigned.+");
    private static final Pattern NUMERIC_TYPE =
            Pattern.compile("decimal|double|float|rational|" + INTEGER_TYPE.pattern());
    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)");
    private static final Pattern FLOATING = Pattern.compile(DECIMAL.pattern() + "([eE][+-]?[0-9]+)?");
    private static final Pattern IDLE_FRACTION = Pattern.compile("(?:\\.0+|(\\.[0-9]*[1-9])0+)(?![0-9])");
    private static final Pattern UTC = Pattern.compile("[+-]00:00$");

    private Literals() {}

    /** The literal of the same datatype and value in one fixed spelling; an ill-formed one stays as it is. */
    public static Node canonical(Node literal) {
        String datatype = literal.getLiteralDatatypeURI();
        String text = literal.getLiteralLexicalForm();
        if (literal.getLiteralDatatype().equals(XSDDatatype.XSDstring)
                || !datatype.startsWith(Namespace.XSD.iri())
                || text.length() > LONGEST_NUMBER) {
            return literal;
        }
        String canonical = canonical(text.strip(), Namespace.localName(datatype));
        return canonical == null || canonical.equals(text)
                ? literal
                : NodeFactory.createLiteralDT(canonical, literal.getLiteralDatatype());
    }

    private static @Nullable String canonical(String text, String type) {
        return switch (type) {
            case "boolean" -> text.equals("1") ? "true" : text.equals("0") ? "false" : text;
            case "decimal" -> DECIMAL.matcher(text).matches() ? decimal(new BigDecimal(text)) : null;
            case "double" -> FLOATING.matcher(text).matches() ? finite(Double.valueOf(text)) : null;
            case "float" -> FLOATING.matcher(text).matches() ? finite(Float.valueOf(text)) : null;
            case "dateTime", "dateTimeStamp", "date" ->
                UTC.matcher(IDLE_FRACTION.matcher(text).replaceFirst("$1")).replaceFirst("Z");
            default ->
                INTEGER_TYPE.matcher(type).matches() && INTEGER.matcher(text).matches()
                        ? new BigInteger(text).toString()
                        : null;
        };
    }

    private static String decimal(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return (stripped.scale() > 0 ? stripped : stripped.setScale(1)).toPlainString();
    }

    private static @Nullable String finite(Number value) {
        return Double.isFinite(value.doubleValue()) ? value.toString() : null;
    }

    /** The exact value of a numeric literal or of a string that holds a number; null for any other node. */
    public static @Nullable BigDecimal number(Node node) {
        if (!node.isLiteral()
                || node.getLiteralLexicalForm().length() > LONGEST_NUMBER
                || !(isNumeric(node)
                        || node.getLiteralDatatype().equals(XSDDatatype.XSDstring)
                        || !node.getLiteralLanguage().isEmpty())) {
            return null;
        }
        String text = node.getLiteralLexicalForm().strip();
        int slash = node.getLiteralDatatypeURI().equals(Namespace.OWL.iri() + "rational") ? text.indexOf('/') : -1;
        try {
            BigDecimal value = slash < 0
                    ? new BigDecimal(text)
                    : new BigDecimal(text.substring(0, slash))
                            .divide(new BigDecimal(text.substring(slash + 1)), MathContext.DECIMAL128);
            return value.stripTrailingZeros();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            return null;
        }
    }

    private static boolean isNumeric(Node literal) {
        String datatype = literal.getLiteralDatatypeURI();
        return NUMERIC_TYPE.matcher(Namespace.localName(datatype)).matches();
    }

    /** A text that is equal for two literals just if their values are, whatever the type of a number. */
    public static String key(Node literal) {
        BigDecimal number = isNumeric(literal) ? number(literal) : null;
        return number != null ? number.toString() : NodeFmtLib.strNT(canonical(literal));
    }
}
