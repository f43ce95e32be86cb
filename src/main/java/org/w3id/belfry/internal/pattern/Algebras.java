package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.algebra.op.OpUnfold;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.jspecify.annotations.Nullable;

/** The parts of a piece of algebra. Jena's own walkers pass over sort keys, aggregates and some of {@code EXISTS}. */
public final class Algebras {
    private Algebras() {}

    /** The operators directly below this one. */
    public static List<Op> operands(Op op) {
        if (op instanceof Op1 unary) {
            return unary.getSubOp() == null ? List.of() : List.of(unary.getSubOp());
        }
        if (op instanceof Op2 binary) {
            return List.of(binary.getLeft(), binary.getRight());
        }
        return op instanceof OpN many ? many.getElements() : List.of();
    }

    /** The expressions of this operator itself. */
    public static List<Expr> expressions(Op op) {
        List<Expr> found = new ArrayList<>();
        if (op instanceof OpFilter filter) {
            add(filter.getExprs(), found);
        } else if (op instanceof OpLeftJoin optional) {
            add(optional.getExprs(), found);
        } else if (op instanceof OpExtendAssign bind) {
            found.addAll(bind.getVarExprList().getExprs().values());
        } else if (op instanceof OpUnfold unfold) {
            found.add(unfold.getExpr());
        } else if (op instanceof OpOrder order) {
            order.getConditions().stream().map(SortCondition::getExpression).forEach(found::add);
        } else if (op instanceof OpTopN top) {
            top.getConditions().stream().map(SortCondition::getExpression).forEach(found::add);
        } else if (op instanceof OpGroup group) {
            found.addAll(group.getGroupVars().getExprs().values());
            group.getAggregators().forEach(total -> add(total.getAggregator().getExprList(), found));
        }
        return found;
    }

    private static void add(@Nullable ExprList expressions, List<Expr> found) {
        if (expressions != null) {
            found.addAll(expressions.getList());
        }
    }

    /** The patterns of the outermost {@code EXISTS} and {@code NOT EXISTS} in an expression. */
    public static List<Op> patterns(Expr expression) {
        if (expression instanceof ExprFunctionOp exists) {
            return List.of(exists.getGraphPattern());
        }
        return expression instanceof ExprFunction call
                ? call.getArgs().stream()
                        .flatMap(part -> patterns(part).stream())
                        .toList()
                : List.of();
    }

    /** Every variable in an expression, in its patterns too. */
    public static Set<Var> mentioned(Expr expression) {
        Set<Var> found = new LinkedHashSet<>();
        if (expression instanceof ExprFunctionOp exists) {
            found.addAll(mentioned(exists.getGraphPattern()));
        } else if (expression instanceof ExprFunction call) {
            call.getArgs().forEach(argument -> found.addAll(mentioned(argument)));
        } else {
            found.addAll(expression.getVarsMentioned());
        }
        return found;
    }

    /** Every variable that an operator or one of its parts binds or reads. */
    public static Set<Var> mentioned(Op op) {
        Set<Var> found = new LinkedHashSet<>();
        if (op instanceof Op0) {
            OpVars.visibleVars(op, found);
        } else if (op instanceof OpExtendAssign bind) {
            found.addAll(bind.getVarExprList().getVars());
        } else if (op instanceof OpGroup group) {
            found.addAll(group.getGroupVars().getVars());
        }
        expressions(op).forEach(expression -> found.addAll(mentioned(expression)));
        operands(op).forEach(operand -> found.addAll(mentioned(operand)));
        return found;
    }
}
