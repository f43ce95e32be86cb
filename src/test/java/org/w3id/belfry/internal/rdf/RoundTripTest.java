package org.w3id.belfry.internal.rdf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.kb.Owl.OWL;
import static org.w3id.belfry.internal.rdf.Turtle.EXAMPLE;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.problems;
import static org.w3id.belfry.internal.rdf.Turtle.read;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.system.G;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.NTriplesDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentTarget;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLException;
import org.semanticweb.owlapi.model.OWLOntology;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The OWL API writes random labelled axioms as RDF; the reifications are then rewritten in every other way. */
class RoundTripTest {
    private static final List<String> CONTEXTS = List.of("true", "x", "not y", "x and y");
    private static final List<Term> OWL_STYLE =
            List.of(Term.ANNOTATED_SOURCE, Term.ANNOTATED_PROPERTY, Term.ANNOTATED_TARGET);
    private static final List<Term> RDF_STYLE = List.of(Term.SUBJECT, Term.PREDICATE, Term.OBJECT);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void readsBackEachAxiomWithItsLabel(int seed) throws OWLException {
        Random random = new Random(seed);
        Map<OWLAxiom, String> expected = draw(random, 150);
        Graph graph = write(expected);
        graph.find(Node.ANY, Term.TYPE.node(), Term.AXIOM.node()).toList().stream()
                .map(Triple::getSubject)
                .sorted(Comparator.comparing(Node::getBlankNodeLabel))
                .forEach(reifier -> restyle(reifier, graph, random));
        if (seed % 2 == 0) {
            // Nothing else tells a data property that occurs only in cardinalities from an object property.
            Stream.of(
                            Term.CLASS,
                            Term.OBJECT_PROPERTY,
                            Term.NAMED_INDIVIDUAL,
                            Term.RESTRICTION,
                            Term.DATATYPE,
                            Term.LIST)
                    .forEach(type -> graph.remove(Node.ANY, Term.TYPE.node(), type.node()));
        }
        String file = RDFWriter.source(graph).lang(Lang.NT).asString();

        KnowledgeBase once = read(XY, file);
        KnowledgeBase twice = read(XY, file, file);

        assertThat(once.problems()).isEmpty();
        assertThat(Maps.difference(labels(once), expected)).hasToString("equal");
        assertThat(twice.problems()).isEmpty();
        assertThat(axioms(twice)).isEqualTo(axioms(once));
    }

    @Test
    void reportsDamageInTheSameWordsEachTimeAndNeverThrows() throws OWLException {
        Random random = new Random(9);
        Graph graph = write(draw(random, 40));
        Turtle.load(DatasetGraphFactory.wrap(graph), XY + """
                :z a bel:Variable ; bel:parents (:x) ; bel:states ("a" "b") ;
                    bel:row [ bel:given (true) ; bel:probabilities (1 0) ] , [ bel:given (false) ; bel:probabilities (0 1) ] .
                """);
        List<Triple> triples =
                graph.stream().sorted(Comparator.comparing(Triple::toString)).toList();
        for (int round = 0; round < 20; round++) {
            String file = triples.stream()
                    .map(triple -> random.nextInt(25) == 0
                            ? damage(triple, triples.get(random.nextInt(triples.size())), random)
                            : triple)
                    .map(NodeFmtLib::strNT)
                    .collect(joining("\n"));
            KnowledgeBase kb = read(file);
            KnowledgeBase again = read(file);

            assertThat(kb.problems()).isNotEmpty();
            assertThat(problems(again)).isEqualTo(problems(kb));
            assertThat(axioms(again)).isEqualTo(axioms(kb));
        }
    }

    private static Triple damage(Triple triple, Triple other, Random random) {
        int place = random.nextInt(3);
        return Triple.create(
                (place == 0 ? other : triple).getSubject(),
                (place == 1 ? other : triple).getPredicate(),
                (place == 2 ? other : triple).getObject());
    }

    /** Each axiom with its label, in which "coin" stands for a coin of its own. */
    private static Map<OWLAxiom, String> draw(Random random, int count) {
        RandomAxioms axioms = new RandomAxioms(random);
        Map<OWLAxiom, String> labelled = new LinkedHashMap<>();
        while (labelled.size() < count) {
            String context = CONTEXTS.get(random.nextInt(CONTEXTS.size()));
            labelled.put(
                    axioms.axiom(), random.nextBoolean() ? context : (context + " and coin").replace("true and ", ""));
        }
        return labelled;
    }

    private static Map<OWLAxiom, String> labels(KnowledgeBase kb) {
        return kb.axioms().stream()
                .collect(Collectors.toMap(
                        LabelledAxiom::axiom,
                        axiom -> Formulas.print(axiom.label()).replaceAll("coin_\\w+|<[^>]+>", "coin")));
    }

    private static Graph write(Map<OWLAxiom, String> labelled) throws OWLException {
        OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology();
        labelled.forEach((axiom, label) -> {
            List<OWLAnnotation> annotations = new ArrayList<>();
            if (label.endsWith("coin")) {
                annotations.add(annotation(Bel.probability, "0.5"));
            }
            if (!label.equals("true") && !label.equals("coin")) {
                annotations.add(annotation(Bel.context, label.replace(" and coin", "")));
            }
            ontology.add(axiom.<OWLAxiom>getAnnotatedAxiom(annotations));
        });
        StringDocumentTarget text = new StringDocumentTarget();
        ontology.saveOntology(new NTriplesDocumentFormat(), text);
        return RDFParser.fromString(text.toString(), Lang.NT)
                .labelToNode(LabelToNode.createUseLabelAsGiven())
                .toGraph();
    }

    private static OWLAnnotation annotation(Node property, String value) {
        return OWL.getOWLAnnotation(
                OWL.getOWLAnnotationProperty(IRI.create(property.getURI())), OWL.getOWLLiteral(value));
    }

    private static void restyle(Node old, Graph graph, Random random) {
        List<Node> parts = OWL_STYLE.stream()
                .map(part -> G.getOneSP(graph, old, part.node()))
                .toList();
        if (random.nextBoolean()) {
            graph.delete(parts.get(0), parts.get(1), parts.get(2));
        }
        List<Node> reified = random.nextBoolean()
                ? parts
                : parts.stream().map(part -> copy(part, graph)).toList();
        Node reifier = random.nextBoolean()
                ? NodeFactory.createBlankNode()
                : NodeFactory.createURI(EXAMPLE + random.nextLong());
        for (Node label : List.of(Bel.context, Bel.probability)) {
            G.listSP(graph, old, label).forEach(value -> graph.add(reifier, label, value));
        }
        graph.remove(old, Node.ANY, Node.ANY);
        int style = random.nextInt(3);
        if (style == 0) {
            graph.add(
                    reifier,
                    Term.REIFIES.node(),
                    NodeFactory.createTripleTerm(reified.get(0), reified.get(1), reified.get(2)));
        } else {
            for (int part = 0; part < reified.size(); part++) {
                graph.add(
                        reifier, (style == 1 ? OWL_STYLE : RDF_STYLE).get(part).node(), reified.get(part));
            }
        }
    }

    /** A blank structure again, with any main triple that its root is the subject of. */
    private static Node copy(Node node, Graph graph) {
        if (!node.isBlank()) {
            return node;
        }
        Node copy = NodeFactory.createBlankNode();
        graph.find(node, Node.ANY, Node.ANY)
                .toList()
                .forEach(triple -> graph.add(copy, triple.getPredicate(), copy(triple.getObject(), graph)));
        return copy;
    }
}
