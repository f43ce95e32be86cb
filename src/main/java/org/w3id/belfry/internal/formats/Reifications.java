package org.w3id.belfry.internal.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.formats.text.Source;

/**
 * Says in RDF 1.1 what RDF 1.2 says with triple terms, for the syntaxes that have none.
 *
 * <p>The reifier of one triple becomes an {@code rdf:Statement}. The reifier of several must stay one node, since it is
 * one coin, so it {@code rdf:reifies} a blank {@code rdf:Statement} for each. Reading makes those triple terms again.
 */
public final class Reifications {
    private static final Set<Lang> WITHOUT_TRIPLE_TERMS = Set.of(Lang.RDFXML, Lang.JSONLD, Lang.JSONLD11, Lang.RDFJSON);
    private static final List<Node> PARTS = List.of(RDF.Nodes.subject, RDF.Nodes.predicate, RDF.Nodes.object);

    /** A blank node in one graph. */
    private record Place(Node graph, Node node) {}

    private Reifications() {}

    /** Whether a syntax can write triple terms. */
    public static boolean hasTripleTerms(Lang lang) {
        return !WITHOUT_TRIPLE_TERMS.contains(lang);
    }

    /** The dataset, or a copy without triple terms if it has any that the syntax cannot hold. */
    public static DatasetGraph fitting(DatasetGraph dataset, Lang lang) {
        if (hasTripleTerms(lang)
                || dataset.stream().noneMatch(quad -> quad.getObject().isTripleTerm())) {
            return dataset;
        }
        DatasetGraph copy = DatasetGraphFactory.create();
        copy.prefixes().putAll(dataset.prefixes());
        dataset.find().forEachRemaining(quad -> {
            if (isOnlyReified(quad, dataset)) {
                describe(quad.getGraph(), quad.getSubject(), quad.getObject().getTriple(), copy);
            } else {
                copy.add(
                        quad.getGraph(),
                        quad.getSubject(),
                        quad.getPredicate(),
                        plain(quad.getGraph(), quad.getObject(), copy));
            }
        });
        return copy;
    }

    private static boolean isOnlyReified(Quad quad, DatasetGraph dataset) {
        return quad.getObject().isTripleTerm()
                && quad.getPredicate().equals(RDF.Nodes.reifies)
                && dataset.stream(quad.getGraph(), quad.getSubject(), Node.ANY, Node.ANY)
                        .allMatch(other -> other.getPredicate().equals(RDF.Nodes.reifies)
                                ? other.getObject().equals(quad.getObject())
                                : !PARTS.contains(other.getPredicate()));
    }

    private static Node plain(Node graph, Node term, DatasetGraph out) {
        if (!term.isTripleTerm()) {
            return term;
        }
        Node statement = NodeFactory.createBlankNode();
        describe(graph, statement, term.getTriple(), out);
        return statement;
    }

    private static void describe(Node graph, Node statement, Triple triple, DatasetGraph out) {
        out.add(graph, statement, RDF.Nodes.type, RDF.Nodes.Statement);
        out.add(graph, statement, RDF.Nodes.subject, triple.getSubject());
        out.add(graph, statement, RDF.Nodes.predicate, triple.getPredicate());
        out.add(graph, statement, RDF.Nodes.object, plain(graph, triple.getObject(), out));
    }

    /** Parses a document, and makes a triple term of each blank statement that is the object of rdf:reifies. */
    static void read(RdfSyntax syntax, Source source, StreamRDF out) {
        if (!source.text().contains("reifies")) {
            syntax.parse(source, out);
            return;
        }
        Set<Quad> quads = new LinkedHashSet<>();
        syntax.parse(source, new StreamRDFWrapper(out) {
            @Override
            public void triple(Triple triple) {
                quads.add(Quad.create(Quad.defaultGraphIRI, triple));
            }

            @Override
            public void quad(Quad quad) {
                quads.add(quad);
            }
        });
        Map<Place, Node> terms = tripleTerms(quads);
        for (Quad quad : quads) {
            Node term = terms.get(new Place(quad.getGraph(), quad.getObject()));
            if (!terms.containsKey(new Place(quad.getGraph(), quad.getSubject()))) {
                out.quad(
                        term == null
                                ? quad
                                : Quad.create(quad.getGraph(), quad.getSubject(), quad.getPredicate(), term));
            }
        }
    }

    private static Map<Place, Node> tripleTerms(Set<Quad> quads) {
        Map<Place, List<Quad>> reified = new HashMap<>();
        quads.stream()
                .filter(quad -> quad.getPredicate().equals(RDF.Nodes.reifies)
                        && quad.getObject().isBlank())
                .forEach(quad -> reified.put(new Place(quad.getGraph(), quad.getObject()), new ArrayList<>()));
        for (Quad quad : quads) {
            List<Quad> description = reified.get(new Place(quad.getGraph(), quad.getSubject()));
            if (description != null && !quad.matches(Node.ANY, Node.ANY, RDF.Nodes.type, RDF.Nodes.Statement)) {
                description.add(quad);
            }
        }
        Map<Place, Node> terms = new HashMap<>();
        reified.forEach((place, description) -> {
            description.sort(Comparator.comparingInt(quad -> PARTS.indexOf(quad.getPredicate())));
            List<Node> parts = description.stream().map(Quad::getObject).toList();
            if (description.stream().map(Quad::getPredicate).toList().equals(PARTS)
                    && !parts.get(0).isLiteral()
                    && parts.get(1).isURI()) {
                terms.put(place, NodeFactory.createTripleTerm(parts.get(0), parts.get(1), parts.get(2)));
            }
        });
        return terms;
    }
}
