package org.w3id.belfry.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.learn.Learner;
import org.w3id.belfry.internal.learn.LearningOptions;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;

/**
 * Learns the numbers of a knowledge base, as {@code belfry learn} does. Immutable: each option gives a new one. Whatever
 * is refused throws a {@link BelfryException}.
 */
public final class Learning {
    private final DatasetGraph dataset;
    private final List<Path> files;
    private final LearningOptions options;

    private Learning(DatasetGraph dataset, List<Path> files, LearningOptions options) {
        this.dataset = dataset;
        this.files = files;
        this.options = options;
    }

    /**
     * Starts from the numbers that some files state.
     *
     * @param files in any format that the commands read
     * @return the learning, with no options
     */
    public static Learning load(Path... files) {
        QuadCollector quads = new QuadCollector();
        new Documents(null, Map.of(), Budget.STANDARD).read(List.of(files), file -> quads);
        return new Learning(quads.dataset(), List.of(files), LearningOptions.DEFAULT);
    }

    /**
     * Starts from the numbers in a Jena dataset, which is copied in the caller's transaction if there is one.
     *
     * @param dataset it is never changed, and later changes to it are not seen
     * @return the learning, with no options
     */
    public static Learning of(DatasetGraph dataset) {
        QuadCollector quads = new QuadCollector();
        Runnable copy = () -> {
            dataset.prefixes().forEach(quads::prefix);
            dataset.find().forEachRemaining(quads::quad);
        };
        if (dataset.supportsTransactions()) {
            dataset.executeRead(copy);
        } else {
            copy.run();
        }
        return new Learning(quads.dataset(), List.of(), LearningOptions.DEFAULT);
    }

    /**
     * Sets the weight of the stated numbers.
     *
     * @param observations how many they count for, from 0 up; the default is 1
     * @return the new learning
     */
    public Learning prior(double observations) {
        return with(
                new LearningOptions(observations, options.only(), options.fixed(), options.given(), options.test()));
    }

    /**
     * Learns only some numbers.
     *
     * @param names of variables, coins or parameters
     * @return the new learning
     */
    public Learning only(String... names) {
        return with(new LearningOptions(
                options.prior(), joined(options.only(), names), options.fixed(), options.given(), options.test()));
    }

    /**
     * Leaves some numbers as they are.
     *
     * @param names of variables, coins or parameters
     * @return the new learning
     */
    public Learning fixed(String... names) {
        return with(new LearningOptions(
                options.prior(), options.only(), joined(options.fixed(), names), options.given(), options.test()));
    }

    /**
     * Conditions the likelihood on evidence that the questions will have too.
     *
     * @param event such as {@code consistent}
     * @return the new learning
     */
    public Learning given(String event) {
        return with(new LearningOptions(options.prior(), options.only(), options.fixed(), event, options.test()));
    }

    /**
     * Scores more observations, without learning from them.
     *
     * @param observations a CSV or TSV file
     * @return the new learning
     */
    public Learning test(Path observations) {
        return with(
                new LearningOptions(options.prior(), options.only(), options.fixed(), options.given(), observations));
    }

    /**
     * Does the work, on all cores.
     *
     * @param observations a CSV or TSV file with a row for each observed world
     * @return the new numbers
     */
    public Learned from(Path observations) {
        return new Learned(Learner.learn(dataset, observations, options, progress -> {}, Budget.STANDARD), files);
    }

    private Learning with(LearningOptions other) {
        return new Learning(dataset, files, other);
    }

    private static List<String> joined(List<String> names, String... more) {
        return Stream.concat(names.stream(), Stream.of(more)).toList();
    }
}
