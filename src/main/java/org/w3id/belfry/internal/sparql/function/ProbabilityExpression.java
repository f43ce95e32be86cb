package org.w3id.belfry.internal.sparql.function;

import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.util.Context;
import org.w3id.belfry.internal.sparql.QueryScope;

/** {@code belf:probability(event [, given])} and {@code belf:probability(s, p, o [, given])} in expressions. */
final class ProbabilityExpression implements Function {
    private static final int TRIPLE = 3;

    /** The arguments are checked on evaluation, where a refusal can reach the client. */
    @Override
    public void build(String uri, ExprList arguments, Context context) {}

    @Override
    public NodeValue exec(Binding binding, ExprList arguments, String uri, FunctionEnv env) {
        QueryScope scope = QueryScope.of(env);
        return scope.guard(() -> {
            if (arguments.isEmpty() || arguments.size() > TRIPLE + 1) {
                throw Arguments.fault(
                        QuestionKind.PROBABILITY,
                        "takes (event) or (subject, predicate, object), and perhaps the evidence after that");
            }
            List<Node> values = arguments.getList().stream()
                    .map(argument -> value(argument, binding, env))
                    .toList();
            PropFuncArg subject = values.size() < TRIPLE
                    ? new PropFuncArg(values.get(0))
                    : new PropFuncArg(values.subList(0, TRIPLE));
            Map<Option, Node> options =
                    values.size() % 2 == 0 ? Map.of(Option.GIVEN, values.get(values.size() - 1)) : Map.of();
            Call call = new Call(
                    QuestionKind.PROBABILITY, subject, new Arguments(List.of(), options, List.of()), binding, scope);
            return NodeValue.makeNode(
                    Alternative.offeredBy(call, () -> Answers.rows(call).next())
                            .outputs()
                            .get(0));
        });
    }

    /** SPARQL would let a faulty argument silently drop the row. */
    private static Node value(Expr argument, Binding binding, FunctionEnv env) {
        try {
            return argument.eval(binding, env).asNode();
        } catch (ExprEvalException e) {
            throw Arguments.fault(
                    QuestionKind.PROBABILITY,
                    argument.isVariable()
                            ? "has the unbound variable " + argument + " as an argument"
                            : "cannot evaluate its argument " + argument + ": " + e.getMessage());
        }
    }
}
