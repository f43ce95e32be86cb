package org.w3id.belfry.api;

import java.time.Duration;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;

/** The options of {@link Question#approximations}. Immutable: each option gives new ones. */
public final class Sampling {
    /** A width of 0.01, a confidence of 0.99, 10 seconds, and the seed 0. */
    public static final Sampling DEFAULT = new Sampling(Accuracy.DEFAULT, Duration.ofSeconds(10));

    private final Accuracy accuracy;
    private final Duration time;

    private Sampling(Accuracy accuracy, Duration time) {
        if (!(accuracy.width() >= 0 && accuracy.width() <= 1)) {
            throw Refusals.invalid("A width lies between 0 and 1, and " + accuracy.width() + " does not.");
        } else if (!Accuracy.allowsConfidence(accuracy.confidence())) {
            throw Refusals.invalid(
                    "A confidence lies above 0 and below 1, and " + accuracy.confidence() + " does not.");
        }
        this.accuracy = accuracy;
        this.time = time;
    }

    /**
     * Sets the width of interval at which the work may stop.
     *
     * @param width from 0 to 1
     * @return the new options
     */
    public Sampling width(double width) {
        return new Sampling(new Accuracy(width, false, accuracy.confidence(), accuracy.seed()), time);
    }

    /**
     * Sets that width as a share of the estimate, for rare events.
     *
     * @param share from 0 to 1
     * @return the new options
     */
    public Sampling relativeWidth(double share) {
        return new Sampling(new Accuracy(share, true, accuracy.confidence(), accuracy.seed()), time);
    }

    /**
     * Sets the least probability with which each interval holds the true value.
     *
     * @param confidence above 0 and below 1
     * @return the new options
     */
    public Sampling confidence(double confidence) {
        return new Sampling(new Accuracy(accuracy.width(), accuracy.relative(), confidence, accuracy.seed()), time);
    }

    /**
     * Chooses the worlds that are drawn.
     *
     * @param seed any number; the same one gives the same answer, unless time stops the work
     * @return the new options
     */
    public Sampling seed(long seed) {
        return new Sampling(new Accuracy(accuracy.width(), accuracy.relative(), accuracy.confidence(), seed), time);
    }

    /**
     * Limits the time.
     *
     * @param most after which the intervals are wider than was asked
     * @return the new options
     */
    public Sampling within(Duration most) {
        return new Sampling(accuracy, most);
    }

    Accuracy accuracy() {
        return accuracy;
    }

    Duration time() {
        return time;
    }
}
