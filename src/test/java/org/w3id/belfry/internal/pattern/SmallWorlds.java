package org.w3id.belfry.internal.pattern;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.update.UpdateAction;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;

/** Some facts and RDFS-like axioms over a few dependent variables, and the entailed graph of each world by chaining. */
final class SmallWorlds {
    /** An event, and the worlds that meet it. */
    record Evidence(String text, IntPredicate holds) {}

    private record Labelled(String triple, String context, IntPredicate holds) {}

    static final List<String> INDIVIDUALS = List.of(":a", ":b", ":c", ":d");
    static final List<String> CLASSES = List.of(":A", ":B");
    static final List<String> ROLES = List.of(":r", ":s");

    private static final int VARIABLES = 5;
    private static final String PREFIXES =
            "PREFIX : <http://example.org/> PREFIX owl: <" + OWL2.NS + "> PREFIX rdfs: <" + RDFS.uri + "> ";
    private static final List<String> AXIOMS = List.of(
            ":A rdfs:subClassOf :B",
            ":r rdfs:subPropertyOf :s",
            ":r rdfs:domain :A",
            ":s rdfs:range :B",
            ":r owl:inverseOf :s",
            ":s a owl:TransitiveProperty");
    private static final UpdateRequest CHAINING = UpdateFactory.create(PREFIXES + """
            INSERT { ?x a ?d } WHERE { ?x a ?c . ?c rdfs:subClassOf ?d } ;
            INSERT { ?x ?q ?y } WHERE { ?p rdfs:subPropertyOf ?q . ?x ?p ?y } ;
            INSERT { ?x a ?c } WHERE { ?p rdfs:domain ?c . ?x ?p ?y } ;
            INSERT { ?y a ?c } WHERE { ?p rdfs:range ?c . ?x ?p ?y } ;
            INSERT { ?y ?q ?x } WHERE { ?p owl:inverseOf|^owl:inverseOf ?q . ?x ?p ?y } ;
            INSERT { ?x ?p ?z } WHERE { ?p a owl:TransitiveProperty . ?x ?p ?y . ?y ?p ?z }""");

    private final List<Labelled> statements = new ArrayList<>();
    private final List<Graph> graphs;

    SmallWorlds(Random random) {
        Set<String> triples = new LinkedHashSet<>();
        for (int i = 0; i < 2; i++) {
            triples.add(pick(AXIOMS, random));
        }
        while (triples.size() < 13) {
            String subject = pick(INDIVIDUALS, random);
            triples.add(
                    switch (random.nextInt(4)) {
                        case 0 -> subject + " a " + pick(CLASSES, random);
                        case 1 -> subject + " :age " + pick(List.of("1", "2", "-1", "5"), random);
                        default -> subject + " " + pick(ROLES, random) + " " + pick(INDIVIDUALS, random);
                    });
        }
        for (String triple : triples) {
            Evidence context = random.nextInt(5) == 0 ? new Evidence("true", world -> true) : literal(random);
            statements.add(new Labelled(triple, context.text, context.holds));
        }
        graphs = IntStream.range(0, 1 << VARIABLES).mapToObj(this::entailed).toList();
    }

    static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Evidence literal(Random random) {
        int variable = random.nextInt(VARIABLES);
        boolean positive = random.nextInt(4) > 0;
        return new Evidence((positive ? "v" : "not v") + variable, world -> isTrue(variable, world) == positive);
    }

    Evidence evidence(Random random) {
        Evidence first = literal(random);
        Evidence second = literal(random);
        return random.nextBoolean()
                ? new Evidence("true", world -> true)
                : new Evidence(first.text + " or " + second.text, first.holds.or(second.holds));
    }

    private static boolean isTrue(int variable, int world) {
        return (world >> variable & 1) == 1;
    }

    /** v1 depends on v0, and the others on nothing. */
    private static double probability(int world) {
        double product = 1;
        for (int variable = 0; variable < VARIABLES; variable++) {
            double chance = variable == 1 ? (isTrue(0, world) ? 0.9 : 0.25) : 0.3 + variable / 10.0;
            product *= isTrue(variable, world) ? chance : 1 - chance;
        }
        return product;
    }

    String turtle() {
        StringBuilder text = new StringBuilder("""
                :v0 a bel:Variable ; bel:probability 0.3 .
                :v1 a bel:Variable ; bel:parents (:v0) ;
                    bel:row [ bel:given ("true") ; bel:probability 0.9 ] , [ bel:given ("false") ; bel:probability 0.25 ] .
                :v2 a bel:Variable ; bel:probability 0.5 . :v3 a bel:Variable ; bel:probability 0.6 .
                :v4 a bel:Variable ; bel:probability 0.7 .
                :r a owl:ObjectProperty . :s a owl:ObjectProperty . :age a owl:DatatypeProperty .
                :a a owl:Thing . :b a owl:Thing . :c a owl:Thing . :d a owl:Thing .
                """);
        statements.forEach(
                statement -> text.append(statement.triple + " {| bel:context \"" + statement.context + "\" |} .\n"));
        return text.toString();
    }

    /** The assertions that a world entails. The patterns ask for nothing else. */
    private Graph entailed(int world) {
        String stated = statements.stream()
                .filter(statement -> statement.holds.test(world))
                .map(statement -> statement.triple + " . ")
                .collect(joining());
        Graph graph = RDFParser.fromString(PREFIXES + stated, Lang.TURTLE).toGraph();
        for (int size = -1; size < graph.size(); ) {
            size = graph.size();
            UpdateAction.execute(CHAINING, graph);
        }
        for (String name : List.of("A", "r", "s")) {
            graph.remove(NodeFactory.createURI("http://example.org/" + name), Node.ANY, Node.ANY);
        }
        for (String name : INDIVIDUALS) {
            Node individual = NodeFactory.createURI("http://example.org/" + name.substring(1));
            graph.add(individual, OWL2.sameAs.asNode(), individual);
        }
        return graph;
    }

    /** The probability of each row of ?x ?y ?z ?v ?n. Unoptimised, ARQ joins from the bottom up, as SPARQL is defined. */
    Map<List<String>, Double> rows(String pattern, Evidence evidence) {
        Query query = QueryFactory.create(PREFIXES + "SELECT DISTINCT ?x ?y ?z ?v ?n { " + pattern + " }");
        int[] possible =
                IntStream.range(0, graphs.size()).filter(evidence.holds).toArray();
        double total =
                Arrays.stream(possible).mapToDouble(SmallWorlds::probability).sum();
        Map<List<String>, Double> rows = new HashMap<>();
        for (int world : possible) {
            QueryExec.graph(graphs.get(world))
                    .query(query)
                    .set(ARQ.optimization, false)
                    .set(ARQConstants.sysOpExecutorFactory, (OpExecutorFactory) NestedLoops::new)
                    .select()
                    .forEachRemaining(row -> rows.merge(
                            query.getProjectVars().stream()
                                    .map(name -> cell(row.get(name)))
                                    .toList(),
                            probability(world) / total,
                            Double::sum));
        }
        return rows;
    }

    /** ARQ's hash joins fail if they are closed before they have begun. */
    private static final class NestedLoops extends OpExecutor {
        NestedLoops(ExecutionContext execution) {
            super(execution);
        }

        @Override
        protected QueryIterator execute(OpJoin join, QueryIterator input) {
            return Join.nestedLoopJoin(exec(join.getLeft(), input), exec(join.getRight(), root()), execCxt);
        }

        @Override
        protected QueryIterator execute(OpLeftJoin join, QueryIterator input) {
            return Join.nestedLoopLeftJoin(
                    exec(join.getLeft(), input), exec(join.getRight(), root()), join.getExprs(), execCxt);
        }
    }

    private static String cell(Node value) {
        if (value == null) {
            return "";
        }
        return value.isLiteral() ? value.getLiteralLexicalForm() : ":" + value.getLocalName();
    }
}
