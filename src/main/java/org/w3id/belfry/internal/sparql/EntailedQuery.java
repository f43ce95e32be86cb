package org.w3id.belfry.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.modify.TemplateLib;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.apache.jena.sparql.util.NodeUtils;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.Algebras;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.rdf.Bel;

/** Answers a query that has no {@code belf:} term on the entailed graph, by putting its pattern into a block. */
final class EntailedQuery {
    private static final Var PROBABILITY = Var.alloc("probability");

    // SPARQL cannot spell these names, so no query has them.
    private static final Var WEIGHT = Var.alloc("the probability");
    private static final Var BOUND = Var.alloc("bound columns");
    private static final Var CHOICE = Var.alloc("template triple");
    private static final Var SUBJECT = Var.alloc("the subject");
    private static final Var PREDICATE = Var.alloc("the predicate");
    private static final Var OBJECT = Var.alloc("the object");
    private static final List<Var> TRIPLE = List.of(SUBJECT, PREDICATE, OBJECT);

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
            case CONSTRUCT -> new QueryExecResult(statements(construct()));
            case DESCRIBE -> new QueryExecResult(statements(describe()));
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
        List<Binding> rows = rows(columns, options.atLeast()).stream()
                .map(row -> BindingFactory.binding(Bindings.restrict(row, columns), PROBABILITY, row.get(WEIGHT)))
                .toList();
        columns.add(PROBABILITY);
        return new QueryExecResult(RowSetStream.create(columns, rows.iterator()));
    }

    private boolean ask() {
        Op positive = block(new OpProject(pattern, List.of()), "holds", term("positively"), options.atLeast());
        return !engine.apply(sliced(positive)).isEmpty();
    }

    /** The distinct rows over some columns, with their probabilities, ordered and sliced. */
    private List<Binding> rows(List<Var> columns, double atLeast) {
        Op weighed = block(new OpProject(pattern, columns), "probability", WEIGHT, atLeast);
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

    private boolean isSliced() {
        return query.hasLimit() || query.hasOffset();
    }

    private List<Var> allColumns() {
        return OpVars.visibleVars(pattern).stream().filter(Bindings::isNamed).toList();
    }

    /** A triple holds where any row that makes it does. A slice of the rows only says which triples are wanted. */
    private Map<Triple, Node> construct() {
        if (query.getConstructTemplate().containsRealQuad()) {
            throw Refusals.invalid("GRAPH has no meaning in the template of a query on the entailed graph.");
        }
        Map<Boolean, List<Triple>> template = query.getConstructTemplate().getTriples().stream()
                .collect(Collectors.partitioningBy(triple ->
                        triple.getSubject().isBlank() || triple.getObject().isBlank()));
        List<Triple> shared = requireNonNull(template.get(false));
        List<Triple> own = requireNonNull(template.get(true));
        Map<Triple, Node> triples = shared.isEmpty() ? new LinkedHashMap<>() : weighed(instances(shared));
        if (isSliced() || !own.isEmpty()) {
            List<Binding> rows = rows(allColumns(), options.atLeast());
            if (isSliced()) {
                triples.keySet().retainAll(Iter.toSet(TemplateLib.calcTriples(shared, rows.iterator())));
            }
            // A triple with a new blank node comes from one row only.
            rows.forEach(row -> TemplateLib.calcTriples(own, Iter.of(row))
                    .forEachRemaining(triple -> triples.put(triple, row.get(WEIGHT))));
        }
        return triples;
    }

    /** The pattern with a row for each triple that a template makes of each of its rows. */
    private Op instances(List<Triple> template) {
        Table choices = TableFactory.create(List.of(CHOICE));
        IntStream.range(0, template.size())
                .forEach(i -> choices.addBinding(BindingFactory.binding(CHOICE, NodeFactoryExtra.intToNode(i))));
        VarExprList terms = new VarExprList();
        terms.add(SUBJECT, chosen(template, Triple::getSubject));
        terms.add(PREDICATE, chosen(template, Triple::getPredicate));
        terms.add(OBJECT, chosen(template, Triple::getObject));
        return OpExtend.create(OpJoin.create(pattern, OpTable.create(choices)), terms);
    }

    private static Expr chosen(List<Triple> template, Function<Triple, Node> place) {
        Expr chosen = ExprLib.nodeToExpr(place.apply(template.get(0)));
        for (int i = 1; i < template.size(); i++) {
            chosen = new E_If(
                    new E_Equals(new ExprVar(CHOICE), NodeValue.makeInteger(i)),
                    ExprLib.nodeToExpr(place.apply(template.get(i))),
                    chosen);
        }
        return chosen;
    }

    /** The triples about each resource, and about the blank nodes that those lead to. */
    private Map<Triple, Node> describe() {
        Set<Node> described = new LinkedHashSet<>(query.getResultURIs());
        List<Var> columns = query.getProjectVars();
        if (!columns.isEmpty()) {
            rows(columns, options.atLeast())
                    .forEach(row ->
                            columns.stream().filter(row::contains).map(row::get).forEach(described::add));
        }
        Map<Triple, Node> triples = new LinkedHashMap<>();
        List<Node> open = List.copyOf(described);
        while (!open.isEmpty()) {
            Table subjects = TableFactory.create(List.of(SUBJECT));
            open.forEach(subject -> subjects.addBinding(BindingFactory.binding(SUBJECT, subject)));
            Op about = new OpBGP(BasicPattern.wrap(List.of(Triple.create(SUBJECT, PREDICATE, OBJECT))));
            Map<Triple, Node> found = weighed(OpJoin.create(OpTable.create(subjects), about));
            triples.putAll(found);
            open = found.keySet().stream()
                    .map(Triple::getObject)
                    .filter(object -> object.isBlank() && described.add(object))
                    .toList();
        }
        return triples;
    }

    private Map<Triple, Node> weighed(Op triples) {
        Map<Triple, Node> weighed = new LinkedHashMap<>();
        Triple template = Triple.create(SUBJECT, PREDICATE, OBJECT);
        for (Binding row :
                engine.apply(block(new OpProject(triples, TRIPLE), "probability", WEIGHT, options.atLeast()))) {
            Triple triple = Substitute.substitute(template, row);
            if (NodeUtils.isValidAsRDF(triple.getSubject(), triple.getPredicate(), triple.getObject())) {
                weighed.put(triple, row.get(WEIGHT));
            }
        }
        return weighed;
    }

    /** An {@code rdf:Statement}, unlike an {@code owl:Axiom}, asserts nothing in any tool. */
    private Graph statements(Map<Triple, Node> triples) {
        Graph graph = GraphFactory.createDefaultGraph();
        graph.getPrefixMapping()
                .setNsPrefix("rdf", RDF.uri)
                .setNsPrefix("bel", Bel.NS)
                .setNsPrefixes(query.getPrefixMapping());
        triples.forEach((triple, probability) -> {
            Node statement = NodeFactory.createBlankNode();
            graph.add(statement, RDF.Nodes.type, RDF.Nodes.Statement);
            graph.add(statement, RDF.Nodes.subject, triple.getSubject());
            graph.add(statement, RDF.Nodes.predicate, triple.getPredicate());
            graph.add(statement, RDF.Nodes.object, triple.getObject());
            graph.add(statement, NodeFactory.createURI(Bel.NS + "entailedWith"), probability);
        });
        return graph;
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
