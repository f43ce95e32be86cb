package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.TimedText;
import org.w3id.belfry.internal.logic.dl.datatype.TemporalValue;

/**
 * A built-in of SWRL, by XPath's rules. A call with arguments of the wrong type is false.
 *
 * @param fewest the least number of arguments, with the result
 * @param computes whether the first argument is the result of the others, and so need not have a value yet
 * @param operation for one that computes, the results; for any other, a true value or none
 */
record BuiltIn(int fewest, int most, boolean computes, BiFunction<List<NodeValue>, Budget, List<NodeValue>> operation) {
    private static final String NAMESPACE = Namespaces.SWRLB.getPrefixIRI();
    private static final int ANY_NUMBER = Integer.MAX_VALUE;

    /** A power is exact up to this many binary digits, and a double beyond. */
    private static final int EXACT_BITS = 10_000;

    private static final Map<String, BuiltIn> ALL = new HashMap<>();

    static {
        comparisons();
        arithmetic();
        strings();
        dates();
    }

    static Optional<BuiltIn> named(IRI iri) {
        String name = iri.toString();
        return Optional.ofNullable(name.startsWith(NAMESPACE) ? ALL.get(name.substring(NAMESPACE.length())) : null);
    }

    /** The results for the arguments that follow the first. */
    List<NodeValue> results(List<NodeValue> inputs, Budget budget) {
        try {
            return operation.apply(inputs, budget);
        } catch (ExprException | ArithmeticException | IllegalArgumentException typeError) {
            return List.of();
        }
    }

    /** Whether a call is true, given all its arguments. */
    boolean holds(List<NodeValue> arguments, Budget budget) {
        return computes
                ? results(arguments.subList(1, arguments.size()), budget).stream()
                        .anyMatch(result -> areEqual(result, arguments.get(0)))
                : !results(arguments, budget).isEmpty();
    }

    private static void comparisons() {
        test("equal", BuiltIn::areEqual);
        test("notEqual", (first, second) -> !areEqual(first, second));
        Map.<String, IntPredicate>of(
                        "lessThan", sign -> sign < 0,
                        "lessThanOrEqual", sign -> sign <= 0,
                        "greaterThan", sign -> sign > 0,
                        "greaterThanOrEqual", sign -> sign >= 0)
                .forEach((name, signs) -> test(
                        name, (first, second) -> order(first, second).stream().anyMatch(signs)));
        unary("booleanNot", value -> NodeValue.booleanReturn(!value.getBoolean()));
    }

    private static void arithmetic() {
        function("add", 1, ANY_NUMBER, all -> all.stream().reduce(NodeValue.nvZERO, XSDFuncOp::numAdd));
        function("multiply", 1, ANY_NUMBER, all -> all.stream().reduce(NodeValue.nvONE, XSDFuncOp::numMultiply));
        binary("subtract", XSDFuncOp::numSubtract);
        binary("divide", XSDFuncOp::numDivide);
        binary("integerDivide", XSDFuncOp::numIntegerDivide);
        binary("mod", XSDFuncOp::numericMod);
        binary("pow", BuiltIn::power);
        unary("unaryPlus", XSDFuncOp::unaryPlus);
        unary("unaryMinus", XSDFuncOp::unaryMinus);
        unary("abs", XSDFuncOp::abs);
        unary("ceiling", XSDFuncOp::ceiling);
        unary("floor", XSDFuncOp::floor);
        unary("round", value -> XSDFuncOp.roundXpath3(value, NodeValue.nvZERO, false));
        function(
                "roundHalfToEven",
                1,
                2,
                all -> XSDFuncOp.roundXpath3(all.get(0), all.size() > 1 ? all.get(1) : NodeValue.nvZERO, true));
        unary("sin", angle -> NodeValue.makeDouble(Math.sin(angle.getDouble())));
        unary("cos", angle -> NodeValue.makeDouble(Math.cos(angle.getDouble())));
        unary("tan", angle -> NodeValue.makeDouble(Math.tan(angle.getDouble())));
    }

    private static void strings() {
        test("stringEqualIgnoreCase", (first, second) -> folded(first).equals(folded(second)));
        test("contains", (whole, part) -> text(whole).contains(text(part)));
        test("containsIgnoreCase", (whole, part) -> folded(whole).contains(folded(part)));
        test("startsWith", (whole, part) -> text(whole).startsWith(text(part)));
        test("endsWith", (whole, part) -> text(whole).endsWith(text(part)));
        function("stringConcat", 0, ANY_NUMBER, XSDFuncOp::fnConcat);
        function(
                "substring",
                2,
                3,
                all -> all.size() > 2
                        ? XSDFuncOp.substring(all.get(0), all.get(1), all.get(2))
                        : XSDFuncOp.substring(all.get(0), all.get(1)));
        unary("stringLength", XSDFuncOp::strlen);
        unary("normalizeSpace", XSDFuncOp::strNormalizeSpace);
        unary("upperCase", XSDFuncOp::strUpperCase);
        unary("lowerCase", XSDFuncOp::strLowerCase);
        binary("substringBefore", XSDFuncOp::strBefore);
        binary("substringAfter", XSDFuncOp::strAfter);
        function("translate", 3, 3, all -> translated(text(all.get(0)), text(all.get(1)), text(all.get(2))));
        ALL.put(
                "matches",
                new BuiltIn(
                        2,
                        3,
                        false,
                        (all, budget) -> truth(pattern(all, 2)
                                .matcher(new TimedText(text(all.get(0)), budget))
                                .find())));
        ALL.put("replace", new BuiltIn(4, 5, true, BuiltIn::replaced));
        ALL.put(
                "tokenize",
                new BuiltIn(
                        3,
                        4,
                        true,
                        (all, budget) -> text(all.get(0)).isEmpty()
                                ? List.of()
                                : Stream.of(pattern(all, 2).split(new TimedText(text(all.get(0)), budget), -1))
                                        .map(NodeValue::makeString)
                                        .toList()));
    }

    private static void dates() {
        for (String duration : List.of("YearMonthDuration", "DayTimeDuration")) {
            function(
                    "add" + duration + "s",
                    1,
                    ANY_NUMBER,
                    all -> all.stream().reduce(NodeValueOps::additionNV).orElseThrow());
            binary("subtract" + duration + "s", NodeValueOps::subtractionNV);
            for (String moment : List.of("DateTime", "Date", "Time")) {
                binary("add" + duration + "To" + moment, NodeValueOps::additionNV);
                binary("subtract" + duration + "From" + moment, NodeValueOps::subtractionNV);
            }
        }
        List.of("subtractDates", "subtractTimes", "subtractDateTimesYieldingDayTimeDuration")
                .forEach(name -> binary(name, NodeValueOps::subtractionNV));
    }

    private static void test(String name, BiPredicate<NodeValue, NodeValue> test) {
        ALL.put(name, new BuiltIn(2, 2, false, (all, budget) -> truth(test.test(all.get(0), all.get(1)))));
    }

    private static List<NodeValue> truth(boolean value) {
        return value ? List.of(NodeValue.TRUE) : List.of();
    }

    private static void unary(String name, UnaryOperator<NodeValue> operator) {
        function(name, 1, 1, all -> operator.apply(all.get(0)));
    }

    private static void binary(String name, BinaryOperator<NodeValue> operator) {
        function(name, 2, 2, all -> operator.apply(all.get(0), all.get(1)));
    }

    private static void function(String name, int fewest, int most, Function<List<NodeValue>, NodeValue> function) {
        ALL.put(
                name,
                new BuiltIn(
                        fewest + 1,
                        most == ANY_NUMBER ? most : most + 1,
                        true,
                        (all, budget) -> List.of(function.apply(all))));
    }

    private static boolean areEqual(NodeValue first, NodeValue second) {
        return (first.isNumber() || temporal(first).isPresent())
                ? order(first, second).equals(OptionalInt.of(0))
                : first.asNode().sameValueAs(second.asNode());
    }

    /** The sign of the first less the second, if they have an order. */
    private static OptionalInt order(NodeValue first, NodeValue second) {
        if (first.isNumber() && second.isNumber()) {
            double difference = first.getDouble() - second.getDouble();
            boolean floating = !first.isDecimal() || !second.isDecimal();
            if (Double.isNaN(first.getDouble()) || Double.isNaN(second.getDouble())) {
                return OptionalInt.empty();
            }
            // Jena tells the two zeros of floating point apart, and XPath does not.
            return OptionalInt.of(floating && difference == 0 ? 0 : XSDFuncOp.compareNumeric(first, second));
        } else if ((first.isString() && second.isString()) || (first.isBoolean() && second.isBoolean())) {
            return OptionalInt.of(NodeValue.compare(first, second));
        }
        return temporal(first).flatMap(one -> temporal(second).map(one::order)).orElse(OptionalInt.empty());
    }

    private static Optional<TemporalValue> temporal(NodeValue value) {
        String xsd = Namespaces.XSD.getPrefixIRI();
        String datatype = value.asNode().getLiteralDatatypeURI();
        return value.isString() || value.isNumber() || !datatype.startsWith(xsd)
                ? Optional.empty()
                : TemporalValue.parse(
                        value.asNode().getLiteralLexicalForm(),
                        datatype.substring(xsd.length()).replace("Stamp", ""));
    }

    private static NodeValue power(NodeValue base, NodeValue exponent) {
        if (base.isInteger()
                && exponent.isInteger()
                && exponent.getInteger().signum() >= 0
                && (base.getInteger().bitLength() + 1) * exponent.getDouble() <= EXACT_BITS) {
            return NodeValue.makeInteger(
                    base.getInteger().pow(exponent.getInteger().intValue()));
        }
        return NodeValue.makeDouble(Math.pow(base.getDouble(), exponent.getDouble()));
    }

    private static String text(NodeValue value) {
        return NodeValueOps.checkAndGetStringLiteral("text", value).getLiteralLexicalForm();
    }

    private static String folded(NodeValue value) {
        return text(value).toLowerCase(Locale.ROOT);
    }

    private static NodeValue translated(String text, String from, String to) {
        IntList old = IntArrayList.toList(from.codePoints());
        int[] fresh = to.codePoints().toArray();
        int[] result = text.codePoints()
                .filter(character -> old.indexOf(character) < fresh.length)
                .map(character -> old.contains(character) ? fresh[old.indexOf(character)] : character)
                .toArray();
        return NodeValue.makeString(new String(result, 0, result.length));
    }

    /** The pattern is the second argument. */
    private static Pattern pattern(List<NodeValue> arguments, int flagsAt) {
        return RegexEngine.makePattern(
                "pattern", text(arguments.get(1)), flagsAt < arguments.size() ? text(arguments.get(flagsAt)) : "");
    }

    private static List<NodeValue> replaced(List<NodeValue> arguments, Budget budget) {
        Matcher matcher = pattern(arguments, 3).matcher(new TimedText(text(arguments.get(0)), budget));
        // XPath reads a group that the pattern does not have as empty, where Java fails.
        String replacement = Pattern.compile("(?<!\\\\)\\$([0-9])")
                .matcher(text(arguments.get(2)))
                .replaceAll(group -> Integer.parseInt(group.group(1)) > matcher.groupCount() ? "" : "$0");
        return List.of(NodeValue.makeString(matcher.replaceAll(replacement)));
    }
}
