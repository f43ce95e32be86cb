package org.w3id.belfry.internal.learn;

import java.util.List;
import java.util.Optional;

/**
 * What was learned.
 *
 * @param path the log-likelihood of the observations at each point on the way
 * @param rounds how often the observations were weighed
 * @param changes the largest first
 * @param data the knowledge base with the new numbers
 */
public record Outcome(
        Fit training,
        Optional<Fit> test,
        List<Double> path,
        int rounds,
        List<Change> changes,
        List<String> warnings,
        Rewriting data) {
    /**
     * The natural logarithm of a file's probability, under the stated numbers and under those that are written.
     *
     * @param observations how many worlds the file has
     */
    public record Fit(String file, double observations, double before, double after) {}

    /** A number that moved, with the words that name it. */
    public record Change(String name, double before, double after) {}
}
