package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Diagnosis;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Marginal;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * All marginals of networks under evidence, against one of them and against pyAgrum's LazyPropagation. The arguments
 * are a folder of {@code .bif.gz} files, a Python that has pyAgrum, and perhaps the names of some of the networks.
 *
 * <p>The evidence is the states of a fifth of the leaves in a sampled world. Every question has a new reasoner, so
 * nothing is answered from a cache. Times are medians of processor time on one thread, planning included.
 */
public final class AllMarginals {
    private static final int SETS = 5;
    private static final int PEER_SECONDS = 40;
    private static final double WARM_UP_MILLIS = 300;

    private final Random random = new Random(0);
    private final Network network;
    private final KnowledgeBase knowledgeBase;

    private AllMarginals(Path file) {
        DatasetGraph dataset = DatasetGraphFactory.createGeneral();
        Documents.read(file, StreamRDFLib.dataset(dataset), Budget.STANDARD);
        knowledgeBase = KnowledgeBaseReader.read(dataset, Budget.STANDARD);
        network = knowledgeBase.network();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> wanted = List.of(arguments).subList(2, arguments.length);
        System.out.println("| Network | All, ms | One, ms | All / one | pyAgrum, ms | All / pyAgrum | Difference |");
        List<double[]> ratios = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString().replace(".bif.gz", "");
                if (file.toString().endsWith(".bif.gz") && (wanted.isEmpty() || wanted.contains(name))) {
                    try {
                        ratios.add(new AllMarginals(file).compare(name, file, arguments[1]));
                    } catch (BelfryException refusal) {
                        System.out.println("| " + name + " | " + refusal.getMessage() + " |");
                    }
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Median network: all / one %.2f, all / pyAgrum %.2f%n",
                median(ratios.stream().mapToDouble(pair -> pair[0])),
                median(ratios.stream().mapToDouble(pair -> pair[1]).filter(Double::isFinite)));
    }

    private double[] compare(String name, Path file, String python) throws IOException, InterruptedException {
        double spent = 0;
        while (spent < WARM_UP_MILLIS) {
            spent += Timing.cpuMillis(() -> given(findings()).distributions(0));
        }
        List<List<Formula.Is>> sets =
                Stream.generate(this::findings).limit(SETS).toList();
        List<List<Marginal>> answers = new ArrayList<>();
        DoubleStream.Builder all = DoubleStream.builder();
        DoubleStream.Builder one = DoubleStream.builder();
        for (List<Formula.Is> findings : sets) {
            all.add(Timing.cpuMillis(
                    () -> answers.add(Iter.toList(given(findings).distributions(0)))));
            Variable variable =
                    network.variables().get(random.nextInt(network.variables().size()));
            one.add(Timing.cpuMillis(() -> Iter.toList(given(findings).distribution(variable.toString(), 0))));
        }
        List<String[]> peer = peer(file, sets, python);
        double difference = peer.isEmpty() ? Double.NaN : 0;
        for (int i = 0; i < peer.size(); i++) {
            difference = Math.max(difference, difference(answers.get(i), peer.get(i)));
        }
        double allTime = median(all.build());
        double oneTime = median(one.build());
        double peerTime =
                peer.isEmpty() ? Double.NaN : median(peer.stream().mapToDouble(cells -> Double.parseDouble(cells[0])));
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.2f | %.1f | %.2f | %.2f | %.0e |%n",
                name,
                allTime,
                oneTime,
                allTime / oneTime,
                peerTime,
                allTime / peerTime,
                difference);
        return new double[] {allTime / oneTime, allTime / peerTime};
    }

    private static double median(DoubleStream values) {
        return Timing.quantile(values, 0.5);
    }

    private Diagnosis given(List<Formula.Is> findings) {
        Options options = Options.DEFAULT.withGiven(Formulas.print(Formula.and(findings)));
        return new Inquiry(new Reasoner(knowledgeBase), List.of(), options, Budget.STANDARD).diagnosis();
    }

    private List<Formula.Is> findings() {
        Set<Variable> parents = new HashSet<>();
        network.variables()
                .forEach(variable -> parents.addAll(network.table(variable).parents()));
        List<Variable> leaves = new ArrayList<>(network.variables());
        leaves.removeAll(parents);
        Collections.shuffle(leaves, random);
        Map<Variable, Integer> world = new HashMap<>();
        return leaves.subList(0, (leaves.size() + 4) / 5).stream()
                .map(leaf -> new Formula.Is(leaf, sample(leaf, world)))
                .toList();
    }

    private int sample(Variable variable, Map<Variable, Integer> world) {
        if (!world.containsKey(variable)) {
            network.table(variable).parents().forEach(parent -> sample(parent, world));
            double rest = random.nextDouble();
            for (int state = 0; state < variable.size() && rest >= 0; state++) {
                world.put(variable, state);
                rest -= network.table(variable).probability(world::get);
            }
        }
        return world.get(variable);
    }

    /** The lines that pyAgrum has printed when it ends or its time is up. */
    private List<String[]> peer(Path file, List<List<Formula.Is>> sets, String python)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("marginals");
        List<Path> paths = Stream.of("network.bif", "findings.tsv", "out.tsv")
                .map(folder::resolve)
                .toList();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            Files.copy(in, paths.get(0));
            Files.write(
                    paths.get(1),
                    sets.stream()
                            .map(set -> set.stream()
                                    .map(is -> Bel.defaultName(is.variable().iri()) + "\t" + is.state())
                                    .collect(joining("\t")))
                            .toList());
            Process process = new ProcessBuilder(
                            python,
                            "src/test/resources/bench/lazy_propagation.py",
                            paths.get(0).toString(),
                            paths.get(1).toString())
                    .redirectOutput(paths.get(2).toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!process.waitFor(PEER_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
            return Files.readAllLines(paths.get(2)).stream()
                    .map(line -> line.split("\t"))
                    .toList();
        } finally {
            for (Path path : paths) {
                Files.deleteIfExists(path);
            }
            Files.delete(folder);
        }
    }

    private double difference(List<Marginal> own, String[] cells) {
        Map<Formula.Is, Double> found = new HashMap<>();
        own.forEach(marginal -> found.put(marginal.literal(), marginal.probability()));
        double worst = 0;
        for (int cell = 1; cell < cells.length; cell++) {
            String[] words = cells[cell].split(" ", -1);
            Variable variable = network.named(words[0]);
            for (int state = 0; state < variable.size(); state++) {
                double probability = found.getOrDefault(new Formula.Is(variable, state), 0.0);
                worst = Math.max(worst, Math.abs(probability - Double.parseDouble(words[state + 1])));
            }
        }
        return worst;
    }
}
