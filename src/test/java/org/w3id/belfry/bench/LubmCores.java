package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.select.Logics;
import org.w3id.belfry.internal.question.Consequence;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.sparql.Requests;

/** Deriving and listing on all cores, each beside a process that Java tells it has one. */
public final class LubmCores {
    private static final int ROUNDS = 5;
    private static final List<String> STAGES = List.of("deriving all types", "listing all types", "a pattern");
    private static final Map<String, String> PREFIXES = Map.of("ub", "http://swat.cse.lehigh.edu/onto/univ-bench.owl#");
    private static final String PATTERN = "?x a ub:Student FILTER NOT EXISTS { ?x a ub:Employee }";

    private LubmCores() {}

    static void measure(List<Path> files) {
        String[] one = process(1, files);
        String[] all = process(Cores.count(), files);
        for (int stage = 0; stage < STAGES.size(); stage++) {
            Timing.report(
                    "LUBM 10: " + STAGES.get(stage) + " on " + Cores.count() + " cores",
                    Double.parseDouble(all[stage]),
                    "one core",
                    Double.parseDouble(one[stage]));
        }
    }

    /** Java would choose another collector for one core. */
    private static String[] process(int cores, List<Path> files) {
        List<String> command = Timing.java(LubmCores.class, "2g", files);
        command.addAll(1, List.of("-Xms2g", "-XX:+UseSerialGC", "-XX:ActiveProcessorCount=" + cores));
        return Timing.run(command).split(" ", -1);
    }

    /** Prints the best milliseconds of each stage for the files, each round with a new reasoner. */
    public static void main(String[] files) {
        KnowledgeBase knowledgeBase = read(Stream.of(files).map(Path::of).toList());
        double[] best = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(STAGES.size())
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            Logic logic = Logics.ofOntology(knowledgeBase, Budget.STANDARD);
            Inquiry inquiry = new Inquiry(new Reasoner(knowledgeBase), List.of(), Options.DEFAULT, Budget.STANDARD);
            Consequence.all(inquiry, RDF.Nodes.type).next();
            List<Runnable> stages = List.of(
                    () -> logic.match(null, Relation.BuiltIn.TYPE, null, Budget.STANDARD),
                    () -> Iter.count(Consequence.all(inquiry, RDF.Nodes.type)),
                    () -> Iter.count(inquiry.entailed(Requests.parsePattern(PATTERN, PREFIXES))));
            Arrays.setAll(best, stage -> Math.min(best[stage], Timing.millis(stages.get(stage))));
        }
        System.out.println(DoubleStream.of(best).mapToObj(String::valueOf).collect(joining(" ")));
    }

    private static KnowledgeBase read(List<Path> files) {
        QuadCollector quads = new QuadCollector();
        new Documents(null, Map.of(), Budget.STANDARD).read(files, file -> quads);
        return KnowledgeBaseReader.read(quads.table(), name -> false, Budget.STANDARD);
    }
}
