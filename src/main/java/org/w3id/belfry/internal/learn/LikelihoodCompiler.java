package org.w3id.belfry.internal.learn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Circuit;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.question.Evidence;

/** Turns a file of observations into a {@link Likelihood}, in which each distinct factor is compiled once. */
final class LikelihoodCompiler {
    /** The rows that are read before the cores share the work on them. */
    private static final int BATCH = 2048;

    /** The factors of an observation's probability, and those of the given event's that it is divided by. */
    private record Quotient(List<LikelihoodFactor> above, List<LikelihoodFactor> below) {}

    /** How often a factor occurs, less how often it divides, and where it first does either. */
    private record Uses(double count, long line) {
        Uses plus(Uses later) {
            return new Uses(count + later.count, line);
        }
    }

    private final Evidence evidence;
    private final Distribution given;
    private final Report report;
    private final Budget budget;
    private final boolean conditional;
    private final List<Observation> batch = new ArrayList<>();
    private final Map<Formula, List<Boundary>> compiled = new ConcurrentHashMap<>();
    private final Map<Formula.Is, Table> certain = new ConcurrentHashMap<>();
    private final Map<LikelihoodFactor, Uses> factors = new LinkedHashMap<>();
    private double observations;

    private LikelihoodCompiler(Evidence evidence, Report report, Budget budget) {
        this.evidence = evidence;
        this.given = evidence.given();
        this.conditional = !given.evidence().isEmpty();
        this.report = report;
        this.budget = budget;
    }

    static Likelihood compile(Path file, Evidence evidence, Consumer<String> progress, Budget budget) {
        try (Report report = new Report(file.toString())) {
            LikelihoodCompiler compiler = new LikelihoodCompiler(evidence, report, budget);
            Documents.readText(
                    file,
                    report,
                    budget,
                    text -> ObservationReader.read(text, evidence, report, row -> {
                        compiler.batch.add(row);
                        if (compiler.batch.size() == BATCH) {
                            compiler.factorise();
                            progress.accept(
                                    String.format(Locale.ROOT, "Reading %s, line %,d", file.getFileName(), row.line()));
                        }
                    }));
            compiler.factorise();
            return compiler.likelihood();
        }
    }

    private void factorise() {
        List<Quotient> quotients = inParallel(batch, Observation::line, row -> quotient(row.event()));
        for (int i = 0; i < batch.size(); i++) {
            Observation row = batch.get(i);
            observations += row.count();
            Uses multiplying = new Uses(row.count(), row.line());
            Uses dividing = new Uses(-row.count(), row.line());
            quotients.get(i).above().forEach(factor -> factors.merge(factor, multiplying, Uses::plus));
            quotients.get(i).below().forEach(factor -> factors.merge(factor, dividing, Uses::plus));
        }
        batch.clear();
    }

    /** Of several refusals it throws the first in the list, whichever thread comes first. */
    private <T, R> List<R> inParallel(List<T> items, ToLongFunction<T> line, Function<T, R> work) {
        List<Supplier<R>> outcomes = items.parallelStream()
                .<Supplier<R>>map(item -> {
                    try {
                        budget.checkTime();
                        R result = ObservationReader.at(line.applyAsLong(item), report, () -> work.apply(item));
                        return () -> result;
                    } catch (BelfryException refusal) {
                        return () -> {
                            throw refusal;
                        };
                    }
                })
                .toList();
        return outcomes.stream().map(Supplier::get).toList();
    }

    /** The parts of the given event that share no variable with the observation cancel. */
    private Quotient quotient(Formula event) {
        Map<Variable, Formula.Is> states = new LinkedHashMap<>();
        List<Formula> rest = new ArrayList<>();
        for (Formula conjunct : event instanceof Formula.And ? event.operands() : List.of(event)) {
            Formula.Is state = state(conjunct);
            if (state == null) {
                rest.add(conjunct);
            } else if (!states.computeIfAbsent(state.variable(), unused -> state)
                    .equals(state)) {
                throw impossible();
            }
        }
        List<Boundary> constraints = new ArrayList<>(parts(Formula.and(rest)));
        Set<Boundary> met = new LinkedHashSet<>();
        if (conditional) {
            constraints.forEach(part -> met.addAll(given.evidenceOn(part)));
            states.values().forEach(state -> met.addAll(given.evidenceOn(Boundary.of(state, budget))));
            constraints.addAll(met);
        }
        return new Quotient(
                LikelihoodFactor.of(states, constraints, given.network()),
                LikelihoodFactor.of(Map.of(), List.copyOf(met), given.network()));
    }

    /** The one state that a formula gives to a variable, if that is all it says. */
    private static Formula.@Nullable Is state(Formula formula) {
        if (formula instanceof Formula.Not not
                && not.operand() instanceof Formula.Is is
                && is.variable().size() == 2) {
            return new Formula.Is(is.variable(), 1 - is.state());
        }
        return formula instanceof Formula.Is is ? is : null;
    }

    private List<Boundary> parts(Formula event) {
        List<Boundary> parts = compiled.get(event);
        if (parts == null) {
            parts = evidence.parts(event);
            compiled.put(event, parts);
        }
        return parts;
    }

    private Likelihood likelihood() {
        List<Map.Entry<LikelihoodFactor, Uses>> used = factors.entrySet().stream()
                .filter(entry -> entry.getValue().count() != 0)
                .toList();
        return new Likelihood(
                report.fileName(),
                observations,
                inParallel(used, entry -> entry.getValue().line(), entry -> plan(entry.getKey(), entry.getValue())));
    }

    private Likelihood.Power plan(LikelihoodFactor factor, Uses uses) {
        Boundary worlds = factor.worlds(budget);
        if (worlds.isNever()) {
            throw impossible();
        }
        Map<Variable, Table> borrowed = new HashMap<>();
        factor.borrowed()
                .forEach(state -> borrowed.put(state.variable(), certain.computeIfAbsent(state, Table::certain)));
        Function<Variable, Table> tables = Likelihood.overriding(borrowed, given.network()::table);
        Set<Variable> relevant = Table.withAncestors(tables, worlds.variables());
        return new Likelihood.Power(
                Circuit.of(tables, worlds, List.of(), budget),
                factor.families().stream().filter(relevant::contains).toList(),
                Map.copyOf(borrowed),
                uses.count(),
                uses.line());
    }

    private BelfryException impossible() {
        return Refusals.invalid("The observation is impossible, whatever the numbers are: it holds in no world"
                + (conditional ? " that meets --given." : "."));
    }
}
