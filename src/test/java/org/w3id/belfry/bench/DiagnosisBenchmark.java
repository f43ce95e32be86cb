package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.rdf.Bel;
import org.w3id.belfry.testing.Data;

/**
 * Diagnosis on a graph in which {@code :patient} has signs in contexts of the variable {@code disease}, and noisy ORs
 * of growing size. The argument is the graph's file.
 *
 * <p>A patient has four signs of one disease, each of which is reported up to two classes too general, and lacks one
 * sign of another disease. The first ranking and the parse that it is compared with each get a new process.
 */
public final class DiagnosisBenchmark {
    private static final String PATIENT = "http://example.org/patient";
    private static final int PATIENTS = 40;
    private static final int QUESTIONS = 7;

    private DiagnosisBenchmark() {}

    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        if (arguments.length > 1) {
            System.out.println(Timing.millis(
                    arguments[1].equals("parse")
                            ? () -> RDFParser.source(file).parse(StreamRDFLib.sinkNull())
                            : () -> Belfry.load(file).ask("disease").given(arguments[1]).distribution()));
            return;
        }
        List<String> patients = patients(file);
        double parse = alone(file, "parse");
        System.out.println("| Work | ms | Baseline | ms | Ratio |");
        Timing.report("load and first ranking", alone(file, patients.get(0)), "Jena's parse", parse);
        Belfry belfry = Belfry.load(file);
        belfry.ask("disease").given(patients.get(0)).distribution();
        double[] times = patients.stream()
                .skip(1)
                .mapToDouble(findings -> Timing.millis(belfry.ask("disease").given(findings)::distribution))
                .toArray();
        Timing.report("a further ranking, median", Timing.quantile(Arrays.stream(times), 0.5), "Jena's parse", parse);
        Timing.report("a further ranking, slowest", Timing.quantile(Arrays.stream(times), 1), "Jena's parse", parse);
        Triple anySign = Triple.create(NodeFactory.createURI(PATIENT), RDF.Nodes.type, Var.alloc("sign"));
        double next = Timing.quantile(
                patients.stream()
                        .limit(QUESTIONS)
                        .mapToDouble(findings -> Timing.millis(() -> belfry.ask(anySign).given(findings).information("disease"))),
                0.5);
        Timing.report("the information of every sign, median", next, "Jena's parse", parse);
        Timing.report("the same with no finding", Timing.millis(() -> belfry.ask(anySign).information("disease")), "Jena's parse", parse);
        noisyOr(1000);
        Timing.report("a noisy OR of 10,000 causes, read and asked", noisyOr(10_000), "one of 1,000", noisyOr(1000));
    }

    private static double alone(Path file, String work) {
        return Double.parseDouble(Timing.run(Timing.java(DiagnosisBenchmark.class, "2g", List.of(file, work))));
    }

    private static double noisyOr(int causes) {
        Data data = new Data()
                .add(IntStream.range(0, causes)
                        .mapToObj(i -> """
                                :part%d a bel:Variable ; bel:probability 0.001 .
                                :down bel:cause [ bel:context "part%d" ; bel:probability 0.5 ] .
                                """.formatted(i, i))
                        .collect(joining("", ":down a bel:Variable ; bel:leak 0.01 .", "")));
        return Timing.median(
                5, () -> Belfry.of(data.dataset()).askAllVariables().given("down").distribution());
    }

    private static List<String> patients(Path file) {
        Map<Node, Node> parents = new HashMap<>();
        Map<Node, Node> reified = new HashMap<>();
        Map<Node, String> contexts = new HashMap<>();
        RDFParser.source(file).parse(new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                if (triple.predicateMatches(RDFS.Nodes.subClassOf)) {
                    parents.put(triple.getSubject(), triple.getObject());
                } else if (triple.predicateMatches(RDF.Nodes.reifies)) {
                    reified.put(triple.getSubject(), triple.getObject().getTriple().getObject());
                } else if (triple.predicateMatches(Bel.context)) {
                    contexts.put(triple.getSubject(), triple.getObject().getLiteralLexicalForm());
                }
            }
        });
        Map<String, List<Node>> signs = new TreeMap<>();
        contexts.forEach((reifier, context) ->
                signs.computeIfAbsent(context, unused -> new ArrayList<>()).add(reified.get(reifier)));
        signs.values().forEach(own -> own.sort(Comparator.comparing(Node::getURI)));
        List<List<Node>> diseases = new ArrayList<>(signs.values());
        diseases.removeIf(own -> own.size() < 8);
        Random random = new Random(0);
        Collections.shuffle(diseases, random);
        List<String> patients = new ArrayList<>();
        for (int i = 0; i < PATIENTS; i++) {
            Collections.shuffle(diseases.get(i), random);
            List<String> findings = new ArrayList<>();
            for (Node sign : diseases.get(i).subList(0, 4)) {
                Node reported = sign;
                for (int up = random.nextInt(3); up > 0; up--) {
                    reported = parents.getOrDefault(reported, reported);
                }
                findings.add(has(reported));
            }
            findings.add("not " + has(diseases.get(PATIENTS + i).get(0)));
            patients.add(String.join(" and ", findings));
        }
        return patients;
    }

    private static String has(Node sign) {
        return "<" + sign.getURI() + ">(<" + PATIENT + ">)";
    }
}
