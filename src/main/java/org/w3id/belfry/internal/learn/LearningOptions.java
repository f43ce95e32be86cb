package org.w3id.belfry.internal.learn;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * How to learn.
 *
 * @param prior how many observations' weight the stated numbers have
 * @param only the names of the variables, coins and parameters to learn; none stands for all
 * @param fixed the names of those to leave alone
 * @param given an event that every observed world is known to meet, and that the likelihood is conditioned on
 * @param test a file of observations that is only scored
 */
public record LearningOptions(
        double prior,
        List<String> only,
        List<String> fixed,
        String given,
        @Nullable Path test) {
    public static final LearningOptions DEFAULT = new LearningOptions(1, List.of(), List.of(), "true", null);

    public LearningOptions {
        if (!(prior >= 0 && Double.isFinite(prior))) {
            throw Refusals.invalid("The prior is a number of observations from 0 up, and " + prior + " is not.");
        }
        only = List.copyOf(only);
        fixed = List.copyOf(fixed);
    }
}
