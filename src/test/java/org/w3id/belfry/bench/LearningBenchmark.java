package org.w3id.belfry.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.api.Learning;
import org.w3id.belfry.internal.formats.Conversion;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.learn.Learner;
import org.w3id.belfry.internal.learn.LearningOptions;
import org.w3id.belfry.internal.learn.Outcome;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;

/**
 * Learns a network from its own samples with a fifth of the cells missing, from random tables, and has pyAgrum do the
 * same. The arguments are the network's file, the number of rows and, for the comparison, a Python that has pyAgrum.
 */
public final class LearningBenchmark {
    private static final LearningOptions NO_PRIOR = new LearningOptions(0, List.of(), List.of(), "true", null);

    /** pyAgrum refuses a row without counts unless it has some prior. It prints its seconds, CPU seconds and rounds. */
    private static final String PYAGRUM = """
            import sys, time, pyagrum as gum
            gum.setNumberOfThreads(int(sys.argv[4]))
            start = gum.loadBN(sys.argv[1])
            wall, cpu = time.time(), time.process_time()
            learner = gum.BNLearner(sys.argv[2], start, ["?"])
            learner.useEM(1e-4, 0.0)
            learner.useSmoothingPrior(1e-6)
            learned = learner.learnParameters(start)
            gum.saveBN(learned, sys.argv[3])
            print(time.time() - wall, time.process_time() - cpu, learner.EMnbrIterations())
            """;

    private record Timed(Outcome outcome, double seconds, double cpuSeconds) {}

    private LearningBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "learning");
        Random random = new Random(1);
        int rows = Integer.parseInt(arguments[1]);
        Network truth = KnowledgeBaseReader.read(load(Path.of(arguments[0])), Budget.STANDARD)
                .network();
        Path start = folder.resolve("start.bif");
        Conversion.convert(
                Files.writeString(folder.resolve("start.ttl"), randomTables(truth, random)), start, Budget.STANDARD);
        Path few = Files.write(folder.resolve("few.csv"), samples(truth, rows, random));
        Path many = Files.write(folder.resolve("many.csv"), samples(truth, 10 * rows, random));
        Timed cold = learn(start, few);
        Timed large = learn(start, many);
        Timed warm = learn(start, few);
        Timing.report("ten times the rows, s", large.seconds(), "warm", warm.seconds());
        Timing.report("ten times the rows, CPU s", large.cpuSeconds(), "warm", warm.cpuSeconds());
        if (arguments.length > 2) {
            Path theirs = folder.resolve("pyagrum.bif");
            List<String> figures = List.of(Timing.run(List.of(
                            arguments[2],
                            "-c",
                            PYAGRUM,
                            start.toString(),
                            few.toString(),
                            theirs.toString(),
                            String.valueOf(Runtime.getRuntime().availableProcessors())))
                    .split(" ", -1));
            String baseline = "pyAgrum, " + figures.get(2) + " rounds";
            Timing.report("cold, s", cold.seconds(), baseline, Double.parseDouble(figures.get(0)));
            Timing.report("cold, CPU s", cold.cpuSeconds(), baseline, Double.parseDouble(figures.get(1)));
            double reached = Learning.load(theirs)
                    .only(truth.variables().get(0).toString())
                    .from(few)
                    .logLikelihood()
                    .before();
            Timing.report("log-likelihood", cold.outcome().training().after(), baseline, reached);
        }
    }

    static DatasetGraph load(Path file) {
        QuadCollector quads = new QuadCollector();
        Documents.read(file, quads, Budget.STANDARD);
        return quads.dataset();
    }

    static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private static Timed learn(Path start, Path observations) {
        long wall = System.nanoTime();
        double cpu = cpuSeconds();
        Outcome outcome = Learner.learn(load(start), observations, NO_PRIOR, line -> {}, Budget.STANDARD);
        Timed timed = new Timed(outcome, (System.nanoTime() - wall) / 1e9, cpuSeconds() - cpu);
        System.out.printf(
                Locale.ROOT,
                "%s: %d rounds, %.1f s, %.1f CPU s, log-likelihood %.2f to %.2f%n",
                observations.getFileName(),
                outcome.rounds(),
                timed.seconds(),
                timed.cpuSeconds(),
                outcome.training().before(),
                outcome.training().after());
        return timed;
    }

    private static String randomTables(Network network, Random random) {
        StringBuilder text =
                new StringBuilder("PREFIX : <http://example.org/> PREFIX bel: <https://w3id.org/belfry#>\n");
        for (Variable variable : network.variables()) {
            List<Variable> parents = network.table(variable).parents();
            text.append(
                    ":" + variable + " a bel:Variable ; bel:states ('" + String.join("' '", variable.states()) + "')");
            text.append(parents.stream()
                    .map(parent -> ":" + parent)
                    .collect(Collectors.joining(" ", " ; bel:parents (", ")")));
            List<String> conditions = List.of("");
            for (Variable parent : parents) {
                conditions = conditions.stream()
                        .flatMap(earlier -> parent.states().stream().map(state -> earlier + " '" + state + "'"))
                        .toList();
            }
            for (String condition : conditions) {
                int[] shares = new int[variable.size()];
                IntStream.range(0, 100).forEach(i -> shares[i < shares.length ? i : random.nextInt(shares.length)]++);
                text.append(IntStream.of(shares)
                        .mapToObj(share -> Double.toString(share / 100.0))
                        .collect(Collectors.joining(
                                " ", " ;\n bel:row [ bel:given (" + condition + ") ; bel:probabilities (", ") ]")));
            }
            text.append(" .\n");
        }
        return text.toString();
    }

    private static List<String> samples(Network network, int count, Random random) {
        List<Variable> variables = network.variables();
        List<String> lines = new ArrayList<>();
        lines.add(variables.stream().map(Variable::toString).collect(Collectors.joining(",")));
        for (int row = 0; row < count; row++) {
            Map<Variable, Integer> world = new HashMap<>();
            variables.forEach(variable -> draw(network, variable, world, random));
            lines.add(variables.stream()
                    .map(variable ->
                            random.nextInt(5) == 0 ? "?" : variable.states().get(world.get(variable)))
                    .collect(Collectors.joining(",")));
        }
        return lines;
    }

    private static void draw(Network network, Variable variable, Map<Variable, Integer> world, Random random) {
        if (world.containsKey(variable)) {
            return;
        }
        Table table = network.table(variable);
        table.parents().forEach(parent -> draw(network, parent, world, random));
        double left = random.nextDouble();
        for (int state = 0; state < variable.size() && left >= 0; state++) {
            world.put(variable, state);
            left -= table.probability(world::get);
        }
    }
}
