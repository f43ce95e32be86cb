package org.w3id.belfry.internal.sparql;

import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLateral;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.algebra.optimize.TransformJoinStrategy;
import org.apache.jena.sparql.algebra.optimize.TransformMergeBGPs;
import org.apache.jena.sparql.algebra.optimize.TransformPathFlatten;
import org.apache.jena.sparql.engine.main.JoinClassifier;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.w3id.belfry.internal.limit.Budget;

/**
 * ARQ's optimiser, for queries that call {@code belf:} functions. A function answers differently for a bound variable
 * than for an unbound one, so it must see just the bindings of the patterns that are written before it.
 */
final class Optimizer extends OptimizerStd {
    /** These turn a FILTER into a binding, copy a pattern, or evaluate a call where no dataset is at hand. */
    private static final Symbol[] UNSAFE = {
        ARQ.optFilterEquality,
        ARQ.optFilterInequality,
        ARQ.optFilterDisjunction,
        ARQ.optFilterImplicitJoin,
        ARQ.optImplicitLeftJoin,
        ARQ.optInlineAssignments,
        ARQ.optExprConstantFolding,
        ARQ.optReorderBGP
    };

    /** Without these a function would be an ordinary predicate, or miss its inputs. */
    private static final Symbol[] NEEDED = {ARQ.propertyFunctions, ARQ.enablePropertyFunctions, ARQ.optIndexJoinStrategy
    };

    private final Budget budget;

    private Optimizer(Context context) {
        super(context);
        budget = Policy.budget(context);
    }

    /** Rewrites the algebra, and sets the query's own context to match. */
    static Op optimize(Op op, Context context) {
        for (Symbol rewrite : UNSAFE) {
            context.set(rewrite, false);
        }
        for (Symbol rewrite : NEEDED) {
            context.set(rewrite, true);
        }
        context.set(ARQ.optPathFlatten, false);
        return new Optimizer(context).rewrite(op);
    }

    /**
     * Blocks are read once the variables that a subquery hides have been renamed, which could not be done inside a
     * finished one. Paths are flattened only after that, since ARQ loses its place where it skips a SERVICE in a sort key.
     */
    @Override
    protected Op transformPropertyFunctions(Op op) {
        Op flat = apply(new TransformMergeBGPs(), apply(new TransformPathFlatten(), BlockReader.readAll(op, budget)));
        Op lists = apply(new QuotedSubjects(budget), flat);
        return super.transformPropertyFunctions(apply(new SharedSubjects(), lists));
    }

    @Override
    protected Op transformJoinStrategy(Op op) {
        return apply(new WrittenOrder(), op);
    }

    private static final class WrittenOrder extends TransformJoinStrategy {
        @Override
        public Op transform(OpJoin join, Op left, Op right) {
            if (!Mentions.in(join).hasFunctions()) {
                return super.transform(join, left, right);
            }
            // A block joins its own rows with any that it is given, and is the faster for their values.
            if (right instanceof EntailedBlock) {
                return OpSequence.create(left, right);
            } else if (left instanceof EntailedBlock && right instanceof OpTable) {
                return OpSequence.create(right, left);
            }
            // ARQ declines to feed a table into a union of functions, or anything into a group that ends in BIND,
            // whatever their variables. Disguised as plain patterns, the two sides are judged on their variables alone.
            Op fed = isSubquery(join.getRight()) ? join.getRight() : disguised(join.getRight());
            return JoinClassifier.isLinear(disguised(join.getLeft()), fed)
                    ? OpSequence.create(left, right)
                    : OpJoin.create(left, right);
        }

        private static Op disguised(Op op) {
            return OpJoin.create(op, new OpBGP());
        }

        private static boolean isSubquery(Op op) {
            if (op instanceof OpGraph || op instanceof OpExtend || op instanceof OpFilter) {
                return isSubquery(((Op1) op).getSubOp());
            }
            return op instanceof OpModifier || op instanceof OpGroup || op instanceof OpLateral;
        }
    }
}
