package org.w3id.belfry.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.w3id.belfry.internal.formats.DataFile;
import org.w3id.belfry.internal.learn.Outcome;
import org.w3id.belfry.internal.limit.Budget;

/** A knowledge base with the numbers that a {@link Learning} found. Immutable. */
public final class Learned {
    private final Outcome outcome;
    private final List<Path> inputs;

    Learned(Outcome outcome, List<Path> inputs) {
        this.outcome = outcome;
        this.inputs = inputs;
    }

    /**
     * The natural logarithm of the probability of some observations.
     *
     * @param before under the stated numbers
     * @param after under the new ones
     */
    public record LogLikelihood(double before, double after) {}

    /**
     * A number that moved.
     *
     * @param name the parameter, the table's entry, or the coin's axiom
     * @param before as it was stated
     * @param after as it was learned
     */
    public record Change(String name, double before, double after) {}

    /** {@return how well the numbers fit the observations that they were learned from} */
    public LogLikelihood logLikelihood() {
        return logLikelihood(outcome.training());
    }

    /** {@return how well they fit those of {@link Learning#test}, if it was given} */
    public Optional<LogLikelihood> testLogLikelihood() {
        return outcome.test().map(Learned::logLikelihood);
    }

    private static LogLikelihood logLikelihood(Outcome.Fit fit) {
        return new LogLikelihood(fit.before(), fit.after());
    }

    /** {@return the numbers that moved, the largest move first} */
    public List<Change> changes() {
        return outcome.changes().stream()
                .map(change -> new Change(change.name(), change.before(), change.after()))
                .toList();
    }

    /** {@return what the command would warn of, such as numbers that could not be learned} */
    public List<String> warnings() {
        return outcome.warnings();
    }

    /** {@return a new dataset with the whole knowledge base, for {@link Belfry#of} or a store} */
    public DatasetGraph dataset() {
        DatasetGraph dataset = DatasetGraphFactory.createGeneral();
        outcome.data().sendTo(StreamRDFLib.dataset(dataset));
        return dataset;
    }

    /**
     * Writes the whole knowledge base. On a refusal the file is left as it was.
     *
     * @param file its extension names the format, as for {@code belfry convert}
     */
    public void writeTo(Path file) {
        new DataFile(file, inputs).write(outcome.data()::sendTo, Budget.STANDARD);
    }
}
