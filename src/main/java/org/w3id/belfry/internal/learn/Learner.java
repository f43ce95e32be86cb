package org.w3id.belfry.internal.learn;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.question.Evidence;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.SourcedKnowledgeBase;
import org.w3id.belfry.internal.rdf.scan.NumberSources;
import org.w3id.belfry.internal.rdf.scan.StatedNumber;

/** Finds the numbers of a knowledge base under which some observations are likeliest. */
public final class Learner {
    /** A number that ends below this, with no prior to hold it, was on its way to 0. */
    private static final double NEGLIGIBLE = 1e-8;

    /** A number that moves by less than this share of itself has not moved. */
    private static final double ROUNDING = 1e-9;

    /** The share of a distribution that is spread evenly if one of its zeros is in the way. */
    private static final double SPREAD = 0.01;

    private final DatasetGraph dataset;
    private final LearningOptions options;
    private final Budget budget;
    private final NumberSources sources;
    private final Network network;
    private final Likelihood training;
    private final Optional<Likelihood> test;
    private final Unknowns unknowns;
    private final List<String> warnings = new ArrayList<>();

    private Learner(
            DatasetGraph dataset,
            Path observations,
            LearningOptions options,
            Consumer<String> progress,
            Budget budget) {
        this.dataset = dataset;
        this.options = options;
        this.budget = budget;
        SourcedKnowledgeBase read = KnowledgeBaseReader.readWithSources(dataset, budget);
        sources = read.sources();
        network = read.knowledgeBase().network();
        Evidence evidence = new Evidence(new Inquiry(
                new Reasoner(read.knowledgeBase()),
                List.of(dataset.prefixes().getMapping()),
                Options.DEFAULT.withGiven(options.given()),
                budget));
        FreeNumbers free = new FreeNumbers(options, sources, evidence, dataset);
        training = LikelihoodCompiler.compile(observations, evidence, progress, budget);
        test = Optional.ofNullable(options.test())
                .map(file -> LikelihoodCompiler.compile(file, evidence, progress, budget));
        List<Variable> variables = Stream.concat(
                        training.variables(), test.stream().flatMap(Likelihood::variables))
                .distinct()
                .toList();
        unknowns = new Unknowns(network, variables, sources, free);
        read.knowledgeBase().problems().stream()
                .findFirst()
                .ifPresent(problem -> warnings.add(problem.message() + " The command check lists all warnings."));
        warnings.addAll(free.warnings());
        training.variables()
                .filter(variable -> network.table(variable).causes().isEmpty()
                        && sources.of(variable, 0).isEmpty())
                .findFirst()
                .ifPresent(variable -> warnings.add("The numbers of " + variable + " stay as they are, as do all that"
                        + " a program's text states, and all lists that hold a parameter."));
    }

    /**
     * Learns from a file of observations. The dataset is only read, and must not change while the outcome is in use.
     *
     * @param progress gets a short line now and then, on the caller's thread
     */
    public static Outcome learn(
            DatasetGraph dataset,
            Path observations,
            LearningOptions options,
            Consumer<String> progress,
            Budget budget) {
        return new Learner(dataset, observations, options, progress, budget).learn(progress);
    }

    private Outcome learn(Consumer<String> progress) {
        List<Double> path = new ArrayList<>();
        ExpectationMaximisation.Listener listener = (round, logLikelihood) -> {
            path.add(logLikelihood);
            progress.accept(String.format(Locale.ROOT, "Round %d, log-likelihood %,.4f", round, logLikelihood));
        };
        ExpectationMaximisation search =
                new ExpectationMaximisation(training, unknowns, options.prior(), listener, budget);
        double[] best = search.climb(start());
        if (search.isCutShort()) {
            warnings.add("The likelihood was still rising after " + search.rounds() + " rounds.");
        }
        Map<Unknown, List<BigDecimal>> moved = moved(atLimit(best));
        if (!training.zeros(tables(moved), budget).isEmpty()) {
            moved = moved(best);
        }
        return outcome(moved, path, search.rounds());
    }

    /** EM never moves a number off 0, so it starts a little above those that make an observation impossible. */
    private double[] start() {
        double[] start = unknowns.stated();
        List<Likelihood.Power> zeros = training.zeros(network::table, budget);
        if (zeros.isEmpty()) {
            return start;
        }
        zeros.stream()
                .flatMap(power -> power.families().stream())
                .distinct()
                .flatMap(unknowns::free)
                .distinct()
                .filter(unknown -> unknown.stated().values().contains(0.0))
                .forEach(unknown -> IntStream.range(unknown.start(), unknown.end())
                        .forEach(entry ->
                                start[entry] += SPREAD * (1.0 / (unknown.end() - unknown.start()) - start[entry])));
        Report report = Report.silent(training.file());
        for (Likelihood.Power zero : training.zeros(unknowns.tables(start), budget)) {
            throw report.invalid(zero.line(), "The observation is impossible under the numbers that are not learned.");
        }
        report.warn(
                zeros.get(0).line(),
                "The observation is impossible under the stated numbers, so the zeros that it meets are learned too.");
        warnings.addAll(report.warnings());
        return start;
    }

    /** EM only nears a maximum that lies at 0. */
    private double[] atLimit(double[] vector) {
        double[] stated = unknowns.stated();
        return IntStream.range(0, vector.length)
                .mapToDouble(entry -> {
                    boolean held = options.prior() * stated[entry] > 0 || vector[entry] == stated[entry];
                    return vector[entry] < NEGLIGIBLE && !held ? 0 : vector[entry];
                })
                .toArray();
    }

    private Map<Unknown, List<BigDecimal>> moved(double[] vector) {
        double[] stated = unknowns.stated();
        Map<Unknown, List<BigDecimal>> moved = new LinkedHashMap<>();
        for (Unknown unknown : unknowns.free()) {
            if (IntStream.range(unknown.start(), unknown.end())
                    .anyMatch(entry -> Math.abs(vector[entry] - stated[entry]) > ROUNDING * stated[entry])) {
                moved.put(unknown, Rounding.of(Arrays.copyOfRange(vector, unknown.start(), unknown.end())));
            }
        }
        return moved;
    }

    private Function<Variable, Table> tables(Map<Unknown, List<BigDecimal>> moved) {
        double[] vector = unknowns.stated();
        moved.forEach((unknown, values) -> IntStream.range(0, values.size())
                .forEach(entry ->
                        vector[unknown.start() + entry] = values.get(entry).doubleValue()));
        return unknowns.tables(vector);
    }

    private Outcome outcome(Map<Unknown, List<BigDecimal>> moved, List<Double> path, int rounds) {
        Function<Variable, Table> tables = tables(moved);
        Function<Likelihood, Outcome.Fit> fit = likelihood -> new Outcome.Fit(
                likelihood.file(),
                likelihood.observations(),
                likelihood.logarithm(network::table, budget),
                likelihood.logarithm(tables, budget));
        ChangeNames names = new ChangeNames(network, sources, dataset.prefixes());
        List<Outcome.Change> changes = moved.entrySet().stream()
                .flatMap(entry -> names.changes(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(
                                (Outcome.Change change) -> -Math.abs(change.after() - change.before()))
                        .thenComparing(Outcome.Change::name))
                .toList();
        Map<StatedNumber, List<BigDecimal>> values = new HashMap<>();
        moved.forEach((unknown, numbers) -> values.put(unknown.stated(), numbers));
        return new Outcome(
                fit.apply(training),
                test.map(fit),
                List.copyOf(path),
                rounds,
                changes,
                List.copyOf(warnings),
                new Rewriting(dataset, values));
    }
}
