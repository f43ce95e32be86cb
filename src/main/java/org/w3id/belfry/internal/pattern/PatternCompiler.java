package org.w3id.belfry.internal.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpList;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMaxDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggMinDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.AggSumDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Turns Jena's algebra into operators, and refuses what has no meaning here.
 *
 * <p>Each step is told which variables are {@code needed} above it, or null where an aggregate also needs to know how
 * often each row occurs. Otherwise rows that differ only in other variables are merged early, which keeps both their
 * number and their formulas small.
 */
final class PatternCompiler {
    private final Budget budget;
    private final Set<String> negations = new LinkedHashSet<>();
    private int hidden;

    PatternCompiler(Budget budget) {
        this.budget = budget;
    }

    /** What in the compiled algebra can lose a row when a triple is added. */
    Set<String> negations() {
        return negations;
    }

    Operator compile(Op op, @Nullable Set<Var> needed) {
        if (op instanceof OpFilter filter) {
            return join(filter.getSubOp(), filter.getExprs().getList(), needed);
        } else if (op instanceof OpBGP || op instanceof OpPath || op instanceof OpJoin || op instanceof OpSequence) {
            return join(op, List.of(), needed);
        } else if (op instanceof OpTable table) {
            return new Values(
                    table.getTable().getVars(), Iter.toList(table.getTable().rows()));
        } else if (op instanceof OpUnion) {
            return new Union(flattened(op, OpUnion.class::isInstance).stream()
                    .map(branch -> compile(branch, needed))
                    .toList());
        } else if (op instanceof OpLeftJoin || op instanceof OpMinus) {
            return difference((Op2) op, needed);
        } else if (op instanceof OpExtend bind) {
            return extended(compile(bind.getSubOp(), with(needed, Algebras.expressions(op))), bind.getVarExprList());
        } else if (op instanceof OpGroup group) {
            return grouping(group);
        }
        return modified(op, needed);
    }

    private Operator modified(Op op, @Nullable Set<Var> needed) {
        if (op instanceof OpProject select) {
            Set<Var> kept = new LinkedHashSet<>(select.getVars());
            return Projection.subquery(compile(select.getSubOp(), needed == null ? null : kept), kept, needed != null);
        } else if (op instanceof OpDistinctReduced distinct) {
            Set<Var> kept = named(OpVars.visibleVars(op));
            Operator input = compile(distinct.getSubOp(), kept);
            return distinct.getSubOp() instanceof OpProject ? input : Projection.merging(input, kept);
        } else if (op instanceof OpOrder || op instanceof OpList) {
            // Without LIMIT, the order of a subquery shows nowhere.
            return compile(((Op1) op).getSubOp(), needed);
        }
        throw Unsupported.operator(op);
    }

    static Set<Var> named(Collection<Var> variables) {
        return variables.stream().filter(Bindings::isNamed).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static @Nullable Set<Var> with(@Nullable Set<Var> needed, List<Expr> expressions) {
        if (needed == null) {
            return null;
        }
        Set<Var> more = new HashSet<>(needed);
        expressions.forEach(expression -> more.addAll(Algebras.mentioned(expression)));
        return more;
    }

    private static @Nullable Set<Var> beside(@Nullable Set<Var> needed, Op other) {
        return needed == null ? null : Bindings.union(needed, OpVars.visibleVars(other));
    }

    private static List<Op> flattened(Op op, Predicate<Op> nested) {
        List<Op> leaves = new ArrayList<>();
        Deque<Op> open = new ArrayDeque<>(List.of(op));
        while (!open.isEmpty()) {
            Op next = open.pop();
            List<Op> operands = Algebras.operands(next);
            if (!nested.test(next)) {
                leaves.add(next);
                continue;
            }
            for (int i = operands.size() - 1; i >= 0; i--) {
                open.push(operands.get(i));
            }
        }
        return leaves;
    }

    private Operator difference(Op2 op, @Nullable Set<Var> needed) {
        Set<Var> read = with(needed, Algebras.expressions(op));
        Operator left = compile(op.getLeft(), beside(read, op.getRight()));
        negations.add(op instanceof OpMinus ? "MINUS" : "OPTIONAL");
        return op instanceof OpMinus
                ? new Minus(left, compile(op.getRight(), Algebras.mentioned(op.getRight())))
                : new LeftJoin(
                        left, compile(op.getRight(), beside(read, op.getLeft())), filters(Algebras.expressions(op)));
    }

    private Operator join(Op op, List<Expr> conditions, @Nullable Set<Var> needed) {
        List<Op> parts = flattened(op, part -> part instanceof OpJoin || part instanceof OpSequence);
        Set<Var> read = with(needed, conditions);
        List<Triple> triples = new ArrayList<>();
        List<Operator> plain = new ArrayList<>();
        List<Operator> operands = new ArrayList<>();
        Set<Var> shared = new HashSet<>();
        for (Op part : parts) {
            if (part instanceof OpBGP pattern) {
                triples.addAll(pattern.getPattern().getList());
            } else if (part instanceof OpPath path) {
                TriplePath written = path.getTriplePath();
                plain.add(new PathPattern(written.getSubject(), written.getPath(), written.getObject()));
            } else {
                Set<Var> around = read;
                for (Op other : parts) {
                    around = other.equals(part) && Collections.frequency(parts, part) == 1
                            ? around
                            : beside(around, other);
                }
                operands.add(compile(part, around));
                shared.addAll(OpVars.visibleVars(part));
            }
        }
        plain.addAll(0, ClassSyntax.operators(triples, budget));
        plain.addAll(0, equalities(conditions, plain));
        operands.addAll(0, read == null ? plain : merged(plain, Bindings.union(read, shared)));
        return Join.of(operands, filters(conditions));
    }

    /** A filter {@code ?x = iri} on a variable that a triple binds is also a table, which narrows the search. */
    private static List<Operator> equalities(List<Expr> conditions, List<Operator> triples) {
        List<Operator> tables = new ArrayList<>();
        for (Expr condition : conditions) {
            if (condition instanceof E_Equals || condition instanceof E_SameTerm) {
                List<Expr> sides = condition.getFunction().getArgs();
                Optional<Var> variable = sides.stream()
                        .filter(Expr::isVariable)
                        .map(Expr::asVar)
                        .findFirst()
                        .filter(name -> triples.stream()
                                .anyMatch(triple -> triple.variables().contains(name)));
                sides.stream()
                        .filter(side -> variable.isPresent()
                                && side.isConstant()
                                && side.getConstant().isIRI())
                        .map(side -> BindingFactory.binding(
                                variable.orElseThrow(), side.getConstant().asNode()))
                        .forEach(row -> tables.add(new Values(row.varsMentioned(), List.of(row))));
            }
        }
        return tables;
    }

    /** Joins apart each set of triples that hang together by variables that nothing else reads, and drops those. */
    private static List<Operator> merged(List<Operator> triples, Set<Var> needed) {
        List<List<Operator>> sets = Partition.bySharedKeys(
                triples,
                triple -> triple.variables().stream()
                        .filter(name -> !needed.contains(name))
                        .toList());
        return sets.stream()
                .map(set -> Join.of(set, List.of()))
                .map(join -> needed.containsAll(join.variables()) ? join : Projection.merging(join, needed))
                .toList();
    }

    private List<Expression> filters(List<Expr> conditions) {
        List<Expression> filters = ExprList.splitConjunction(new ExprList(conditions)).getList().stream()
                .map(this::expression)
                .toList();
        if (!filters.stream().allMatch(Expression::isMonotone)) {
            negations.add("NOT EXISTS");
        }
        return filters;
    }

    /** Inside {@code EXISTS}, any named variable may have a value from outside. */
    private Expression expression(Expr written) {
        Unsupported.requireDeterminate(written);
        return new Expression(written, pattern -> compile(pattern, named(Algebras.mentioned(pattern))));
    }

    private Operator extended(Operator input, VarExprList assignments) {
        Operator extended = input;
        for (Var variable : assignments.getVars()) {
            if (assignments.hasExpr(variable)) {
                Expression expression = expression(assignments.getExpr(variable));
                if (expression.hasPatterns()) {
                    negations.add("EXISTS as a value");
                }
                extended = new Extend(extended, variable, expression);
            }
        }
        return extended;
    }

    private Operator grouping(OpGroup group) {
        Operator input = compile(group.getSubOp(), null);
        List<Var> everything = List.copyOf(named(input.variables()));
        VarExprList arguments = new VarExprList();
        List<Aggregate> aggregates = new ArrayList<>();
        for (ExprAggregator written : group.getAggregators()) {
            negations.add("an aggregate");
            Aggregator aggregator = written.getAggregator();
            Aggregate.Operation operation = operation(aggregator);
            boolean distinct = aggregator instanceof AggCountDistinct
                    || aggregator instanceof AggCountVarDistinct
                    || aggregator instanceof AggSumDistinct;
            List<Var> read = everything;
            if (operation != Aggregate.Operation.COUNT_ROWS) {
                read = List.of(Var.alloc("argument " + hidden++));
                arguments.add(read.get(0), aggregator.getExprList().get(0));
            }
            aggregates.add(new Aggregate(written.getVar(), operation, distinct, read));
        }
        return new Grouping(
                extended(extended(input, group.getGroupVars()), arguments),
                group.getGroupVars().getVars(),
                aggregates);
    }

    private static Aggregate.Operation operation(Aggregator aggregator) {
        if (aggregator instanceof AggCount || aggregator instanceof AggCountDistinct) {
            return Aggregate.Operation.COUNT_ROWS;
        } else if (aggregator instanceof AggCountVar || aggregator instanceof AggCountVarDistinct) {
            return Aggregate.Operation.COUNT;
        } else if (aggregator instanceof AggSum || aggregator instanceof AggSumDistinct) {
            return Aggregate.Operation.SUM;
        } else if (aggregator instanceof AggMin || aggregator instanceof AggMinDistinct) {
            return Aggregate.Operation.MIN;
        } else if (aggregator instanceof AggMax || aggregator instanceof AggMaxDistinct) {
            return Aggregate.Operation.MAX;
        }
        throw Unsupported.aggregate(aggregator);
    }
}
