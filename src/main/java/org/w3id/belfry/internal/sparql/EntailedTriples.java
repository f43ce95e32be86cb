package org.w3id.belfry.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.modify.TemplateLib;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.apache.jena.sparql.util.NodeUtils;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Answers {@code CONSTRUCT} and {@code DESCRIBE} on the entailed graph: each triple with its probability. */
final class EntailedTriples {
    // SPARQL cannot spell these names, so no query has them.
    private static final Var CHOICE = Var.alloc("template triple");
    private static final Var SUBJECT = Var.alloc("the subject");
    private static final Var PREDICATE = Var.alloc("the predicate");
    private static final Var OBJECT = Var.alloc("the object");
    private static final List<Var> TRIPLE = List.of(SUBJECT, PREDICATE, OBJECT);

    private final Query query;
    private final Op pattern;
    private final EntailedQuery select;

    EntailedTriples(Query query, Op pattern, EntailedQuery select) {
        this.query = query;
        this.pattern = pattern;
        this.select = select;
    }

    private List<Var> allColumns() {
        return OpVars.visibleVars(pattern).stream().filter(Bindings::isNamed).toList();
    }

    /** A triple holds where any row that makes it does. A slice of the rows only says which triples are wanted. */
    Graph constructed() {
        if (query.getConstructTemplate().containsRealQuad()) {
            throw Refusals.invalid("GRAPH has no meaning in the template of a query on the entailed graph.");
        }
        Map<Boolean, List<Triple>> template = query.getConstructTemplate().getTriples().stream()
                .collect(Collectors.partitioningBy(triple ->
                        triple.getSubject().isBlank() || triple.getObject().isBlank()));
        List<Triple> shared = requireNonNull(template.get(false));
        List<Triple> own = requireNonNull(template.get(true));
        Map<Triple, Node> triples = shared.isEmpty() ? new LinkedHashMap<>() : weighed(instances(shared));
        if (select.isSliced() || !own.isEmpty()) {
            List<Binding> rows = select.rows(allColumns());
            if (select.isSliced()) {
                triples.keySet().retainAll(Iter.toSet(TemplateLib.calcTriples(shared, rows.iterator())));
            }
            // A triple with a new blank node comes from one row only.
            rows.forEach(row -> TemplateLib.calcTriples(own, Iter.of(row))
                    .forEachRemaining(triple -> triples.put(triple, row.get(EntailedQuery.WEIGHT))));
        }
        return statements(triples);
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
    Graph described() {
        Set<Node> described = new LinkedHashSet<>(query.getResultURIs());
        List<Var> columns = query.getProjectVars();
        if (!columns.isEmpty()) {
            select.rows(columns)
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
        return statements(triples);
    }

    private Map<Triple, Node> weighed(Op triples) {
        Map<Triple, Node> weighed = new LinkedHashMap<>();
        Triple template = Triple.create(SUBJECT, PREDICATE, OBJECT);
        for (Binding row : select.rows(triples, TRIPLE)) {
            Triple triple = Substitute.substitute(template, row);
            if (NodeUtils.isValidAsRDF(triple.getSubject(), triple.getPredicate(), triple.getObject())) {
                weighed.put(triple, row.get(EntailedQuery.WEIGHT));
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
}
