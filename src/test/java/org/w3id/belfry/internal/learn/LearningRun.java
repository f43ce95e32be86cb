package org.w3id.belfry.internal.learn;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.riot.system.StreamRDFLib;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.testing.Data;

/** One run of the learner on texts, with no prior unless the options say so. */
record LearningRun(Outcome outcome, Data learned) {
    static final LearningOptions NO_PRIOR = options(0, List.of(), List.of(), "true");

    static LearningOptions options(double prior, List<String> only, List<String> fixed, String given) {
        return new LearningOptions(prior, only, fixed, given, null);
    }

    static LearningRun of(Data data, String observations, LearningOptions options, Path folder) {
        Path file = folder.resolve("seen.csv");
        try {
            Files.writeString(file, observations);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Data learned = new Data().add("");
        Outcome outcome = data.dataset().calculateRead(() -> {
            Outcome found = Learner.learn(data.dataset(), file, options, line -> {}, Budget.STANDARD);
            learned.dataset().executeWrite(() -> found.data().sendTo(StreamRDFLib.dataset(learned.dataset())));
            return found;
        });
        return new LearningRun(outcome, learned);
    }

    /** The probability of an event under the new numbers. */
    double probability(String event) {
        return probability(event, "true");
    }

    double probability(String event, String given) {
        return Double.parseDouble(
                learned.rows("SELECT ?p { \"" + event + "\" belf:probability (?p belf:given \"" + given + "\") }")
                        .get(0));
    }
}
