package org.w3id.belfry.internal.sparql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.Algebras;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Answers a query that has no {@code belf:} term on the entailed graph, by putting its pattern into a block. */
final class EntailedQuery {
    private static final Var PROBABILITY = Var.alloc("probability");

    // SPARQL cannot spell these names, so no query has them.
    static final Var WEIGHT = Var.alloc("the probability");
    private static final Var BOUND = Var.alloc("bound columns");

    private final Query query;
    private final Options options;
    private final Function<Op, List<Binding>> engine;

    /** The query's algebra below its projection and the modifiers. */
    private final Op pattern;

    private final List<SortCondition> order;

    /**
     * Refuses a query that is not plain SPARQL.
     *
     * @param options of which the evidence and the threshold count
     * @param engine evaluates algebra on the query's dataset
     */
    EntailedQuery(Query query, Options options, Function<Op, List<Binding>> engine) {
        this.query = query;
        this.options = options;
        this.engine = engine;
        Op op = Algebra.compile(query);
        if (Mentions.in(op).hasFunctions()) {
            throw Refusals.invalid("A query on the entailed graph has no belf: term: its last column is the"
                    + " probability. Send this one to the ordinary endpoint, or leave out --entailed.");
        }
        op = query.hasLimit() || query.hasOffset() ? ((OpSlice) op).getSubOp() : op;
        op = query.isDistinct() || query.isReduced() ? ((OpDistinctReduced) op).getSubOp() : op;
        op = !query.isQueryResultStar() && !query.getProject().isEmpty() ? ((OpProject) op).getSubOp() : op;
        order = query.hasOrderBy() ? ((OpOrder) op).getConditions() : List.of();
        pattern = query.hasOrderBy() ? ((OpOrder) op).getSubOp() : op;
        if (!bindsProbability() && Algebras.mentioned(pattern).contains(PROBABILITY)) {
            throw Refusals.invalid("?probability is known only once the rows have been found, so only ORDER BY can"
                    + " read it. To keep the likely rows, give the parameter atLeast (--at-least).");
        }
    }

    private boolean bindsProbability() {
        return OpVars.visibleVars(pattern).contains(PROBABILITY);
    }

    QueryExecResult result() {
        return switch (query.queryType()) {
            case SELECT -> select();
            case ASK -> new QueryExecResult(ask());
            case CONSTRUCT -> new QueryExecResult(new EntailedTriples(query, pattern, this).constructed());
            case DESCRIBE -> new QueryExecResult(new EntailedTriples(query, pattern, this).described());
            default ->
                throw Refusals.invalid("The entailed graph takes SELECT, ASK, CONSTRUCT and DESCRIBE, not JSON.");
        };
    }

    private QueryExecResult select() {
        List<Var> columns = new ArrayList<>(query.getProjectVars());
        if (columns.remove(PROBABILITY) && bindsProbability()) {
            throw Refusals.invalid("The last column is called ?probability, so the query's own variable of that name"
                    + " needs another.");
        }
        List<Binding> rows = rows(columns).stream()
                .map(row -> BindingFactory.binding(Bindings.restrict(row, columns), PROBABILITY, row.get(WEIGHT)))
                .toList();
        columns.add(PROBABILITY);
        return new QueryExecResult(RowSetStream.create(columns, rows.iterator()));
    }

    private boolean ask() {
        Op positive = block(new OpProject(pattern, List.of()), "holds", term("positively"), options.atLeast());
        return !engine.apply(sliced(positive)).isEmpty();
    }

    /** The distinct rows of another pattern, with their probabilities. */
    List<Binding> rows(Op other, List<Var> columns) {
        return engine.apply(block(new OpProject(other, columns), "probability", WEIGHT, options.atLeast()));
    }

    /** The distinct rows over some columns, with their probabilities, ordered and sliced. */
    List<Binding> rows(List<Var> columns) {
        Op weighed = block(new OpProject(pattern, columns), "probability", WEIGHT, options.atLeast());
        if (order.isEmpty()) {
            return engine.apply(sliced(weighed));
        }
        List<Var> shown = Stream.concat(columns.stream(), Stream.of(WEIGHT)).toList();
        Set<Var> read = new LinkedHashSet<>();
        order.forEach(key -> read.addAll(Algebras.mentioned(key.getExpression())));
        read.retainAll(OpVars.visibleVars(pattern));
        read.removeAll(columns);
        Map<Var, Var> renamed = new HashMap<>();
        read.forEach(variable -> renamed.put(variable, Var.alloc("sorted by " + variable.getName())));
        Op keyed = renamed.isEmpty() ? weighed : withSortKeys(weighed, columns, renamed);
        if (!bindsProbability()) {
            renamed.put(PROBABILITY, WEIGHT);
        }
        List<SortCondition> keys = new ArrayList<>();
        for (SortCondition key : order) {
            if (!Algebras.patterns(key.getExpression()).isEmpty()) {
                throw Refusals.invalid("EXISTS has no meaning in the ORDER BY of a query on the entailed graph."
                        + " Give it a column, with BIND, and order by that.");
            }
            keys.add(new SortCondition(
                    key.getExpression()
                            .applyNodeTransform(
                                    node -> node instanceof Var name ? renamed.getOrDefault(name, name) : node),
                    key.getDirection()));
        }
        return engine.apply(sliced(new OpDistinct(new OpProject(new OpOrder(keyed, keys), shown))));
    }

    /** A row that is sorted by what it does not show goes where the first of its possible solutions would go. */
    private Op withSortKeys(Op weighed, List<Var> columns, Map<Var, Var> keys) {
        VarExprList copies = new VarExprList();
        keys.forEach((variable, key) -> copies.add(key, new ExprVar(variable)));
        List<Var> wide = Stream.concat(columns.stream(), keys.values().stream()).toList();
        Op possible = block(new OpProject(OpExtend.create(pattern, copies), wide), "holds", term("positively"), 0);
        // A join would also pair a row with those that bind more columns.
        ExprList flags = new ExprList();
        columns.forEach(column -> flags.add(new E_Str(new E_Bound(new ExprVar(column)))));
        Expr bound = new E_StrConcat(flags);
        List<Var> left =
                Stream.concat(columns.stream(), Stream.of(WEIGHT, BOUND)).toList();
        List<Var> right = Stream.concat(wide.stream(), Stream.of(BOUND)).toList();
        return OpJoin.create(
                new OpProject(OpExtend.create(weighed, BOUND, bound), left),
                new OpProject(OpExtend.create(possible, BOUND, bound), right));
    }

    private Op sliced(Op op) {
        return isSliced() ? new OpSlice(op, query.getOffset(), query.getLimit()) : op;
    }

    boolean isSliced() {
        return query.hasLimit() || query.hasOffset();
    }

    /** {@code SERVICE belf:entailed { rows . belf:row belf:question (place options) }}. */
    private Op block(Op rows, String question, Node place, double atLeast) {
        List<Node> arguments = List.of(
                place,
                term("given"),
                NodeFactory.createLiteralString(options.given()),
                term("atLeast"),
                NodeValue.makeDouble(atLeast).asNode());
        BasicPattern call = new BasicPattern();
        call.add(Triple.create(BlockReader.ROW, term(question), QuotedSubjects.list(arguments, "argument", call)));
        return new OpService(BlockReader.ENTAILED, OpJoin.create(rows, new OpBGP(call)), false);
    }

    private static Node term(String name) {
        return NodeFactory.createURI(Bel.FUNCTION_NS + name);
    }
}
