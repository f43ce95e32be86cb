package org.w3id.belfry.internal.pattern;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * An aggregate of one variable. As in ARQ, a member without a suitable value leaves all but a count unbound.
 *
 * @param arguments the one variable, or for {@code COUNT(*)} all that tell members apart
 */
record Aggregate(Var result, Operation operation, boolean distinct, List<Var> arguments) {
    enum Operation {
        COUNT_ROWS,
        COUNT,
        MIN,
        MAX,
        SUM
    }

    /** The types that a sum may have, of which the last that a member has wins. */
    private enum Numeric {
        INTEGER,
        DECIMAL,
        FLOAT,
        DOUBLE;

        static Numeric of(NodeValue number) {
            if (number.isDecimal()) {
                return number.isInteger() ? INTEGER : DECIMAL;
            }
            return number.isFloat() ? FLOAT : DOUBLE;
        }

        NodeValue value(BigDecimal sum) {
            return switch (this) {
                case INTEGER -> NodeValue.makeInteger(sum.toBigInteger());
                case DECIMAL -> NodeValue.makeDecimal(sum);
                case FLOAT -> NodeValue.makeFloat(sum.floatValue());
                case DOUBLE -> NodeValue.makeDouble(sum.doubleValue());
            };
        }
    }

    /** Some member of a list is there, up to a given one. Sharing these keeps a ranking of n values linear. */
    private static final class AnyBefore implements Defined {
        private final Formula definition;

        AnyBefore(Formula earlier, Formula last) {
            definition = Formula.or(List.of(earlier, last));
        }

        @Override
        public Formula definition() {
            return definition;
        }
    }

    /**
     * A row for each value that the aggregate may have.
     *
     * @param inhabited whether the worlds that have no member of the group have no row
     */
    List<Solution> values(List<Solution> group, boolean inhabited, Evaluator evaluator) {
        List<Solution> members = distinct
                ? evaluator.grouped(group, arguments).stream()
                        .map(equal -> new Solution(equal.get(0).binding(), Solution.any(equal)))
                        .toList()
                : group;
        List<Solution> suitable = members.stream().filter(this::suits).toList();
        Formula exists = inhabited ? Solution.any(group) : Formula.Constant.TRUE;
        if (operation == Operation.COUNT || operation == Operation.COUNT_ROWS) {
            Formula ifZero = inhabited && suitable.size() == members.size() ? Formula.Constant.FALSE : exists;
            return sums(suitable, member -> BigDecimal.ONE, Numeric.INTEGER, ifZero, evaluator);
        }
        Formula error =
                Solution.any(members.stream().filter(member -> !suits(member)).toList());
        List<Solution> values =
                operation == Operation.SUM ? sums(suitable, exists, evaluator) : extremes(suitable, exists, evaluator);
        return Stream.concat(
                        values.stream().map(value -> value.where(Formula.not(error))),
                        Stream.of(Solution.UNIT.where(error)))
                .filter(Solution::isPossible)
                .toList();
    }

    private boolean suits(Solution member) {
        return operation == Operation.COUNT_ROWS
                || (member.binding().contains(arguments.get(0))
                        && (operation != Operation.SUM || value(member).isNumber()));
    }

    private NodeValue value(Solution member) {
        return NodeValue.makeNode(member.binding().get(arguments.get(0)));
    }

    private Solution row(NodeValue value, Formula worlds) {
        return new Solution(BindingFactory.binding(result, value.asNode()), worlds);
    }

    /** A value is the least where some member has it, and none has a lesser one. */
    private List<Solution> extremes(List<Solution> members, Formula exists, Evaluator evaluator) {
        Comparator<NodeValue> order = NodeValue::compareAlways;
        Map<NodeValue, List<Solution>> ranking = new TreeMap<>(operation == Operation.MIN ? order : order.reversed());
        evaluator
                .grouped(members, arguments)
                .forEach(equal -> ranking.computeIfAbsent(value(equal.get(0)), value -> new ArrayList<>())
                        .addAll(equal));
        List<Solution> rows = new ArrayList<>();
        Formula earlier = Formula.Constant.FALSE;
        for (Map.Entry<NodeValue, List<Solution>> rank : ranking.entrySet()) {
            Formula here = Solution.any(rank.getValue());
            rows.add(row(rank.getKey(), Solution.and(here, Formula.not(earlier))));
            if (here == Formula.Constant.TRUE) {
                return rows;
            }
            earlier = earlier == Formula.Constant.FALSE ? here : new AnyBefore(earlier, here);
        }
        if (exists == Formula.Constant.TRUE) {
            rows.add(Solution.UNIT.where(Formula.not(earlier)));
        }
        return rows;
    }

    private List<Solution> sums(List<Solution> members, Formula exists, Evaluator evaluator) {
        List<Solution> rows = new ArrayList<>();
        for (Numeric type : Numeric.values()) {
            Map<Integer, List<Solution>> byType = members.stream()
                    .collect(Collectors.groupingBy(
                            member -> Integer.signum(Numeric.of(value(member)).compareTo(type))));
            List<Solution> narrower = byType.getOrDefault(-1, List.of());
            List<Solution> own = byType.getOrDefault(0, List.of());
            Formula noWider = Formula.not(Solution.any(byType.getOrDefault(1, List.of())));
            if (type == Numeric.INTEGER || !own.isEmpty()) {
                Formula ofType = type == Numeric.INTEGER ? exists : Solution.any(own);
                List<Solution> terms =
                        Stream.concat(narrower.stream(), own.stream()).toList();
                sums(terms, this::number, type, ofType, evaluator).stream()
                        .map(row -> row.where(narrower.isEmpty() ? noWider : Solution.and(ofType, noWider)))
                        .forEach(rows::add);
            }
        }
        return rows;
    }

    /** Any sum but 0 shows that there is a member, so only that one needs the condition. */
    private List<Solution> sums(
            List<Solution> members,
            Function<Solution, BigDecimal> term,
            Numeric type,
            Formula ifZero,
            Evaluator evaluator) {
        Sum sum = new Sum(
                members.stream()
                        .map(member -> new Sum.Term(member.formula(), term.apply(member)))
                        .toList(),
                evaluator::hold);
        return sum.values().stream()
                .map(value -> row(type.value(value), sum.is(value))
                        .where(value.signum() == 0 ? ifZero : Formula.Constant.TRUE))
                .filter(Solution::isPossible)
                .toList();
    }

    /** Floating-point numbers are added as they are written, so that the order of the members cannot matter. */
    private BigDecimal number(Solution member) {
        NodeValue number = value(member);
        if (number.isDecimal()) {
            return number.getDecimal();
        } else if (!Double.isFinite(number.getDouble())) {
            throw Refusals.invalid("SUM cannot add " + number + " in a pattern. Leave it out with a FILTER.");
        }
        return new BigDecimal(
                number.isFloat() ? Float.toString(number.getFloat()) : Double.toString(number.getDouble()));
    }
}
