package org.w3id.belfry.bench;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.riot.RDFDataMgr;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.api.Question;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.lineage.sampling.Condition;
import org.w3id.belfry.internal.lineage.sampling.Ratio;
import org.w3id.belfry.internal.lineage.sampling.Sampler;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.select.Logics;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;

/**
 * Connections in the Biomine protein networks: estimates, sure bounds, and the rate at which worlds are drawn. The
 * arguments are the data folder and the parts to run, {@code approximate}, {@code estimate} and {@code rate}, or all.
 */
public final class SamplingBenchmark {
    private static final String NS = "http://example.org/";
    private static final String SOURCE = "hgnc_620";
    private static final Map<String, List<String>> TARGETS = Map.of(
            "837n1722e", List.of("hgnc_983", "hgnc_582", "pubmed_14992810", "pubmed_1679289", "pubmed_11861891"),
            "1437n3018e", List.of("hgnc_983", "hgnc_582", "pubmed_12629514", "pubmed_7851907", "uniprot_q9z316"),
            "2814n6072e",
                    List.of(
                            "hgnc_983",
                            "hgnc_582",
                            "entrezprotein_22831424",
                            "entrezprotein_23271183",
                            "pubmed_1401896"));
    private static final Pattern LINK = Pattern.compile(":(\\S+) :link :(\\S+) \\{\\| bel:probability (\\S+)");
    private static final int ROUNDS = 3;

    private SamplingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Predicate<String> wanted =
                part -> arguments.length == 1 || List.of(arguments).contains(part);
        Path graphs = Path.of(arguments[0], "graphs");
        double parse = wanted.test("approximate")
                ? least(() -> RDFDataMgr.loadGraph(graphs.resolve("lubm.ttl.gz").toString()))
                : 0;
        for (Map.Entry<String, List<String>> network : new TreeMap<>(TARGETS).entrySet()) {
            String name = network.getKey();
            Path file = graphs.resolve("biomine-" + name + ".ttl.gz");
            Data data = new Data().add(file);
            Belfry belfry = Belfry.of(data.dataset());
            for (String target : network.getValue()) {
                Question question = belfry.ask("reaches(" + SOURCE + ", " + target + ")");
                if (wanted.test("approximate")) {
                    Timing.report(name + " " + target, least(question::approximations), "Jena's parse of LUBM", parse);
                }
                if (wanted.test("estimate")) {
                    Question.Estimate bounds = question.estimates(
                                    0.01, Duration.ofSeconds(Integer.getInteger("seconds", 5)))
                            .get(0);
                    System.out.printf(
                            Locale.ROOT, "| %s %s | %.4f | %.4f |%n", name, target, bounds.low(), bounds.high());
                }
            }
            if (wanted.test("rate")) {
                rates(name, file, data);
            }
        }
    }

    private static double least(Runnable work) {
        return Timing.quantile(DoubleStream.generate(() -> Timing.millis(work)).limit(ROUNDS), 0);
    }

    private static void rates(String name, Path file, Data data) throws IOException {
        KnowledgeBase knowledgeBase = KnowledgeBaseReader.read(data.dataset(), Budget.STANDARD);
        String target = "hgnc_582";
        Goal goal = new Goal.Entailed(OWL.getOWLObjectPropertyAssertionAxiom(
                OWL.getOWLObjectProperty(NS + "reaches"),
                OWL.getOWLNamedIndividual(NS + SOURCE),
                OWL.getOWLNamedIndividual(NS + target)));
        Formula lineage =
                Logics.ofOntology(knowledgeBase, Budget.STANDARD).lineage(goal, Labels.STATED, Budget.STANDARD);
        IntToDoubleFunction rate = threads -> {
            Sampler sampler = new Sampler(
                    knowledgeBase.network(), Condition.of(List.of()), new Accuracy(0.001, false, 0.99, 0), threads);
            double millis = least(() -> sampler.intervals(List.of(Ratio.of(lineage)), Budget.STANDARD));
            return (double) sampler.worlds() / ROUNDS / millis;
        };
        PlainSampler plain = new PlainSampler(file);
        int worlds = 20_000;
        double baseline = worlds / least(() -> plain.hits(target, worlds));
        double one = rate.applyAsDouble(1);
        Timing.report(name + ": worlds a millisecond, one thread", one, "a plain sampler", baseline);
        Timing.report(name + ": two threads", rate.applyAsDouble(2), "one", one);
    }

    /** Searches one world at a time, tosses a link's coin only when it gets there, and stops at the target. */
    private static final class PlainSampler {
        private record Link(int to, double probability) {}

        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<List<Link>> links = new ArrayList<>();

        PlainSampler(Path file) throws IOException {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
                LINK.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                        .results()
                        .forEach(link -> {
                            int from = number(link.group(1));
                            int to = number(link.group(2));
                            links.get(from).add(new Link(to, Double.parseDouble(link.group(3))));
                            links.get(to).add(new Link(from, Double.parseDouble(link.group(3))));
                        });
            }
        }

        private int number(String name) {
            return numbers.computeIfAbsent(name, unused -> {
                links.add(new ArrayList<>());
                return links.size() - 1;
            });
        }

        int hits(String target, int worlds) {
            SplittableRandom random = new SplittableRandom(0);
            int goal = number(target);
            int[] reachedIn = new int[links.size()];
            int[] queue = new int[links.size()];
            int hits = 0;
            for (int world = 1; world <= worlds; world++) {
                queue[0] = number(SOURCE);
                reachedIn[queue[0]] = world;
                for (int head = 0, tail = 1; head < tail && reachedIn[goal] != world; head++) {
                    for (Link link : links.get(queue[head])) {
                        if (reachedIn[link.to()] != world && random.nextDouble() < link.probability()) {
                            reachedIn[link.to()] = world;
                            queue[tail++] = link.to();
                        }
                    }
                }
                hits += reachedIn[goal] == world ? 1 : 0;
            }
            return hits;
        }
    }
}
