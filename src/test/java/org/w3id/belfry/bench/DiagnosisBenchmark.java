package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.api.Question;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.testing.Data;

/**
 * Diagnosis on a graph in which {@code :patient} has signs in contexts of the variable {@code disease}, and noisy ORs
 * of growing size. The argument is the graph's file.
 *
 * <p>A patient has four signs of one disease, each of which is reported up to two classes too general, and lacks one
 * sign of another disease. The first ranking and the parse that it is compared with each get a new process.
 * Times are the processor time of the asking thread.
 */
public final class DiagnosisBenchmark {
    private static final String PATIENT = "http://example.org/patient";
    private static final int PATIENTS = 40;
    private static final int QUESTIONS = 7;

    private DiagnosisBenchmark() {}

    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        if (arguments.length > 1) {
            System.out.println(Timing.cpuMillis(
                    arguments[1].equals("parse")
                            ? () -> parse(file, StreamRDFLib.sinkNull())
                            : () -> Belfry.load(file)
                                    .ask("disease")
                                    .given(arguments[1])
                                    .distribution()));
            return;
        }
        List<String> patients = patients(file);
        double parse = alone(file, "parse");
        ObjDoubleConsumer<String> report = (work, millis) -> Timing.report(work, millis, "Jena's parse", parse);
        System.out.println("| Work | ms | Baseline | ms | Ratio |");
        report.accept("load and first ranking", alone(file, patients.get(0)));
        Belfry belfry = Belfry.load(file);
        belfry.ask("disease").given(patients.get(0)).distribution();
        double[] times = patients.stream()
                .skip(1)
                .mapToDouble(findings -> Timing.cpuMillis(belfry.ask("disease").given(findings)::distribution))
                .toArray();
        report.accept("a further ranking, median", Timing.quantile(Arrays.stream(times), 0.5));
        report.accept("a further ranking, 90th percentile", Timing.quantile(Arrays.stream(times), 0.9));
        report.accept("a further ranking, slowest", Timing.quantile(Arrays.stream(times), 1));
        Question anySign = belfry.ask(Triple.create(NodeFactory.createURI(PATIENT), RDF.Nodes.type, Var.alloc("sign")));
        DoubleStream next = patients.stream()
                .limit(QUESTIONS)
                .mapToDouble(findings ->
                        Timing.cpuMillis(() -> anySign.given(findings).information("disease")));
        report.accept("the information of every sign, median", Timing.quantile(next, 0.5));
        report.accept("the same with no finding", Timing.cpuMillis(() -> anySign.information("disease")));
        noisyOr(1000);
        Timing.report("a noisy OR of 10,000 causes, read and asked", noisyOr(10_000), "one of 1,000", noisyOr(1000));
    }

    private static void parse(Path file, StreamRDF out) {
        try (InputStream in = IO.openFile(file.toString())) {
            RDFParser.source(in).lang(Lang.TURTLE).parse(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        return Timing.quantile(
                DoubleStream.generate(() -> Timing.cpuMillis(() -> Belfry.of(data.dataset())
                                .askAllVariables()
                                .given("down")
                                .distribution()))
                        .limit(5),
                0.5);
    }

    private static List<String> patients(Path file) {
        Map<Node, Node> parents = new HashMap<>();
        Map<Node, Node> reified = new HashMap<>();
        Map<Node, String> contexts = new HashMap<>();
        parse(file, new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                if (triple.predicateMatches(RDFS.Nodes.subClassOf)) {
                    parents.put(triple.getSubject(), triple.getObject());
                } else if (triple.predicateMatches(RDF.Nodes.reifies)) {
                    reified.put(
                            triple.getSubject(), triple.getObject().getTriple().getObject());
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
