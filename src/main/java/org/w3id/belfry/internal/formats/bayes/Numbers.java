package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.XmlElement;

/** The numbers of tables. They are kept as decimals without trailing zeros, so that equal values are equal objects. */
final class Numbers {
    /** The bounds on the digits keep exact sums cheap; the look-ahead refuses such slips as 0.5.5 and 0.3x. */
    private static final Pattern NUMBER = Pattern.compile(
            "[+-]?(?:\\d{1,400}+(?:\\.\\d{0,400}+)?+|\\.\\d{1,400}+)(?:[eE][+-]?0*\\d{1,3})?+(?![\\w.+-])");

    private static final Pattern WORD = Pattern.compile("[^\\s,]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile(",\\d");
    private static final String POINT = "A decimal comma, as in 0,3, is not read. Write a decimal point.";
    private static final BigDecimal TOLERANCE = new BigDecimal("0.01");
    private static final int LONGEST_PLAIN = 24;

    private Numbers() {}

    static boolean isNext(Cursor in) {
        return in.sees(NUMBER);
    }

    /** What to add to a message about numbers that are too many, since a comma also parts one number from the next. */
    static String commaHint(List<BigDecimal> numbers, long needed) {
        return numbers.size() > needed && numbers.stream().allMatch(number -> number.scale() <= 0) ? " " + POINT : "";
    }

    /** Refuses a comma that is left over from a number, in a format that parts numbers by spaces. */
    static void refuseComma(Cursor in) {
        if (in.sees(DECIMAL_COMMA)) {
            throw in.invalid(POINT);
        }
    }

    static BigDecimal next(Cursor in) {
        refuseComma(in);
        return new BigDecimal(in.expect(NUMBER, "a number")).stripTrailingZeros();
    }

    static List<BigDecimal> of(XmlElement element) {
        List<BigDecimal> numbers = new ArrayList<>();
        for (String word : words(element)) {
            if (!isNumber(word)) {
                throw element.invalid("Expected a number in <" + element.name() + ">, but found \"" + word + "\".");
            }
            numbers.add(new BigDecimal(word).stripTrailingZeros());
        }
        return numbers;
    }

    static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    static List<String> words(XmlElement element) {
        List<String> words = new ArrayList<>();
        for (Matcher found = WORD.matcher(element.text()); found.find(); ) {
            words.add(found.group());
        }
        return words;
    }

    static BigDecimal sum(List<BigDecimal> row) {
        return row.stream().reduce(BigDecimal.ZERO, BigDecimal::add).stripTrailingZeros();
    }

    /** Whether a row with this sum is taken to be rounded, and so is rescaled when the network is used. */
    static boolean isNearOne(BigDecimal sum) {
        return sum.subtract(BigDecimal.ONE).abs().compareTo(TOLERANCE) <= 0;
    }

    static String print(BigDecimal number) {
        return number.scale() > LONGEST_PLAIN ? number.toString() : number.toPlainString();
    }
}
