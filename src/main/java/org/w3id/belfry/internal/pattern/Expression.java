package org.w3id.belfry.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.apache.jena.sparql.graph.NodeConst;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Refusals;

/** A SPARQL expression. Only through {@code EXISTS} can its value for a row differ between worlds. */
final class Expression {
    /** Under an operator other than {@code &&}, {@code ||} and {@code !}, each one doubles the cases. */
    private static final int MOST_EXISTS = 10;

    /**
     * A value, and the worlds in which the expression has it.
     *
     * @param value null for an error
     */
    record Outcome(@Nullable NodeValue value, Formula worlds) {}

    /** Where an expression is true and where it is false. Elsewhere it is an error. */
    private record Truth(Formula yes, Formula no) {}

    private final Set<Var> variables;
    private final Map<Var, Operator> patterns = new LinkedHashMap<>();

    /** The expression with a variable of {@link #patterns} in place of each {@code EXISTS}. */
    private final Expr plain;

    Expression(Expr written, Function<Op, Operator> compiler) {
        variables = Algebras.mentioned(written);
        plain = withoutPatterns(written, compiler);
    }

    private Expr withoutPatterns(Expr expression, Function<Op, Operator> compiler) {
        if (expression instanceof ExprFunctionOp exists) {
            Var name = Var.alloc("exists " + patterns.size());
            patterns.put(name, compiler.apply(exists.getGraphPattern()));
            return exists instanceof E_NotExists ? new E_LogicalNot(new ExprVar(name)) : new ExprVar(name);
        } else if (!(expression instanceof ExprFunction)
                || Algebras.patterns(expression).isEmpty()) {
            return expression;
        }
        List<Expr> arguments = expression.getFunction().getArgs().stream()
                .map(argument -> withoutPatterns(argument, compiler))
                .toList();
        if (expression instanceof ExprFunction1 unary) {
            return unary.copy(arguments.get(0));
        } else if (expression instanceof ExprFunction2 binary) {
            return binary.copy(arguments.get(0), arguments.get(1));
        }
        return expression instanceof ExprFunction3 ternary
                ? ternary.copy(arguments.get(0), arguments.get(1), arguments.get(2))
                : ((ExprFunctionN) expression).copy(new ExprList(arguments));
    }

    /** All that it reads, inside {@code EXISTS} too. */
    Set<Var> variables() {
        return variables;
    }

    boolean hasPatterns() {
        return !patterns.isEmpty();
    }

    /** Whether, as a filter, it keeps a row in every world that has more triples than one in which it keeps it. */
    boolean isMonotone() {
        return isMonotone(plain);
    }

    private boolean isMonotone(Expr part) {
        return (part instanceof E_LogicalAnd || part instanceof E_LogicalOr)
                ? part.getFunction().getArgs().stream().allMatch(this::isMonotone)
                : part.isVariable() || tests(part).isEmpty();
    }

    /** The worlds in which a filter keeps the row. */
    Formula holds(Binding row, Evaluator evaluator) {
        return truth(plain, Bindings.merge(row, evaluator.outer()), evaluator).yes;
    }

    /** The values for a row. Each world has just one of them. */
    List<Outcome> outcomes(Binding row, Evaluator evaluator) {
        return outcomes(plain, Bindings.merge(row, evaluator.outer()), evaluator);
    }

    private Truth truth(Expr part, Binding row, Evaluator evaluator) {
        if (hasPatterns() && part instanceof E_LogicalNot not) {
            Truth operand = truth(not.getArg(), row, evaluator);
            return new Truth(operand.no, operand.yes);
        } else if (hasPatterns() && (part instanceof E_LogicalAnd || part instanceof E_LogicalOr)) {
            Truth first = truth(part.getFunction().getArg(1), row, evaluator);
            Truth second = truth(part.getFunction().getArg(2), row, evaluator);
            List<Formula> yes = List.of(first.yes, second.yes);
            List<Formula> no = List.of(first.no, second.no);
            return part instanceof E_LogicalAnd
                    ? new Truth(Formula.and(yes), Formula.or(no))
                    : new Truth(Formula.or(yes), Formula.and(no));
        }
        List<Formula> yes = new ArrayList<>(1);
        List<Formula> no = new ArrayList<>(1);
        for (Outcome outcome : outcomes(part, row, evaluator)) {
            effectiveValue(outcome.value).ifPresent(value -> (value ? yes : no).add(outcome.worlds));
        }
        return new Truth(Formula.or(yes), Formula.or(no));
    }

    private static Optional<Boolean> effectiveValue(@Nullable NodeValue value) {
        try {
            return Optional.ofNullable(value).map(XSDFuncOp::effectiveBooleanValue);
        } catch (ExprEvalException error) {
            return Optional.empty();
        }
    }

    private List<Outcome> outcomes(Expr part, Binding row, Evaluator evaluator) {
        List<Var> tests = tests(part);
        if (tests.size() > MOST_EXISTS) {
            throw Refusals.invalid("An expression may hold at most " + MOST_EXISTS
                    + " EXISTS, unless they are joined by &&, || and ! alone in a FILTER.");
        }
        List<Solution> cases = List.of(new Solution(row, Formula.Constant.TRUE));
        for (Var test : tests) {
            Formula exists = exists(test, row, evaluator);
            cases = cases.stream()
                    .flatMap(known -> Stream.of(
                            known.join(new Solution(BindingFactory.binding(test, NodeConst.TRUE), exists)),
                            known.join(
                                    new Solution(BindingFactory.binding(test, NodeConst.FALSE), Formula.not(exists)))))
                    .filter(Solution::isPossible)
                    .toList();
        }
        return cases.stream()
                .map(known -> new Outcome(value(part, known.binding(), evaluator), known.formula()))
                .toList();
    }

    private List<Var> tests(Expr part) {
        return patterns.isEmpty()
                ? List.of()
                : Algebras.mentioned(part).stream()
                        .filter(patterns::containsKey)
                        .toList();
    }

    private Formula exists(Var test, Binding row, Evaluator evaluator) {
        Operator pattern = requireNonNull(patterns.get(test));
        return evaluator.remembered(pattern, Bindings.key(row, variables), () -> {
            Binding outer = Bindings.restrict(row, variables);
            return Solution.any(evaluator.held(
                    pattern.solutions(outer, evaluator.inside(outer)).iterator()));
        });
    }

    private static @Nullable NodeValue value(Expr part, Binding row, Evaluator evaluator) {
        try {
            return part.eval(row, evaluator.functions());
        } catch (ExprException error) {
            return null;
        }
    }
}
