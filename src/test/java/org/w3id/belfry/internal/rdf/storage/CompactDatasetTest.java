package org.w3id.belfry.internal.rdf.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.testing.Seeds;

class CompactDatasetTest {
    private static final List<Node> GRAPHS = List.of(Quad.defaultGraphIRI, iri("g"), iri("h"));

    static IntStream seeds() {
        return Seeds.of(20);
    }

    private static Node iri(String name) {
        return NodeFactory.createURI("http://example.org/" + name);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsWhatJenasOwnDatasetFinds(int seed) {
        Random random = new Random(seed);
        List<Node> names = List.of(iri("a"), iri("b"), iri("g"));
        List<Node> subjects = new ArrayList<>(names);
        // The first label is packed, and the others differ from it only in what packing could lose.
        Stream.of("0123456789abcdef".repeat(2), "0123456789ABCDEF".repeat(2), "0123456789abcdef", "0".repeat(32))
                .forEach(label -> subjects.add(NodeFactory.createBlankNode(label)));
        List<Node> objects = new ArrayList<>(subjects);
        objects.add(NodeFactory.createLiteralString("http://example.org/a"));
        objects.add(NodeFactory.createLiteralDT("1", XSDDatatype.XSDinteger));
        objects.add(NodeFactory.createLiteralDT("01", XSDDatatype.XSDinteger));
        for (int i = 0; i < 40; i++) {
            objects.add(
                    NodeFactory.createTripleTerm(pick(random, subjects), pick(random, names), pick(random, objects)));
        }
        DatasetGraph expected = DatasetGraphFactory.create();
        QuadCollector collector = new QuadCollector();
        for (int i = random.nextInt(400); i > 0; i--) {
            Quad quad = Quad.create(
                    pick(random, GRAPHS), pick(random, subjects), pick(random, names), pick(random, objects));
            expected.add(quad);
            collector.quad(quad);
        }
        DatasetGraph compact = collector.dataset();

        for (int i = 0; i < 200; i++) {
            Node graph = open(random, GRAPHS);
            Node subject = open(random, subjects);
            Node predicate = open(random, names);
            Node object = open(random, objects);
            assertThat(Iter.toList(compact.find(graph, subject, predicate, object)))
                    .containsExactlyInAnyOrderElementsOf(Iter.toList(expected.find(graph, subject, predicate, object)));
        }
        assertThat(compact.getUnionGraph().find().toList())
                .containsExactlyInAnyOrderElementsOf(
                        expected.getUnionGraph().find().toList());
        assertThat(compact.find(iri("absent"), Node.ANY, Node.ANY, Node.ANY)).isExhausted();
    }

    private static Node open(Random random, List<Node> choices) {
        return random.nextBoolean() ? Node.ANY : pick(random, choices);
    }

    private static Node pick(Random random, List<Node> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
