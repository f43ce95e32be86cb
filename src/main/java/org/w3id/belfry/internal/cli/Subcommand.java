package org.w3id.belfry.internal.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formats.text.TableDefaults;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has at hand. A command returns its exit status, or throws a refusal. */
@Command(sortOptions = false, sortSynopsis = false)
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--limit",
            paramLabel = "NAME=VALUE",
            description = "Change a size limit, which a refusal names. May be repeated.",
            order = 98)
    private List<String> limits = new ArrayList<>();

    @Option(
            names = "--base",
            paramLabel = "IRI",
            description = "The namespace of bare names in tables of facts. Default: " + TableDefaults.NAMES,
            order = 97)
    @Nullable
    String base;

    /** What reads the files of this run. */
    final Documents documents() {
        return usage(() -> new Documents(base, Map.of(), budget()));
    }

    /** The limits of this run. */
    final Budget budget() {
        return usage(() -> Budget.STANDARD.withLimits(Limit.parse(limits)));
    }

    /** Reads some options, where a refusal is bad usage. */
    final <T> T usage(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BelfryException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    /** Standard output, for results. */
    final PrintStream out() {
        return main().out();
    }

    /** Standard error, for all else. */
    final PrintStream err() {
        return main().err();
    }

    /** The exception to throw for bad usage. */
    final ParameterException misuse(String message) {
        return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
    }

    /** The files in a compact dataset that cannot be changed. */
    final DatasetGraph load(List<Path> files) {
        QuadCollector quads = new QuadCollector();
        documents().read(files, file -> quads);
        return quads.dataset();
    }

    /** Explains a refusal, or answers that are all 1, where no world is consistent. */
    final void warnOfConflict(Reasoner reasoner) {
        reasoner.noticedConflict(budget()).ifPresent(problem -> err().println("warning: " + problem.message()));
    }

    private Main main() {
        return (Main) Objects.requireNonNull(spec).root().userObject();
    }
}
