package org.w3id.belfry.internal.lineage.sampling;

/**
 * What is asked of an estimate.
 *
 * @param width that of the interval at which the work may stop
 * @param relative whether the width is a share of the estimate
 * @param confidence the least probability with which an interval holds the true value; above 0 and below 1
 * @param seed decides which worlds are drawn
 */
public record Accuracy(double width, boolean relative, double confidence, long seed) {
    public static final Accuracy DEFAULT = new Accuracy(0.01, false, 0.99, 0);

    public static boolean allowsConfidence(double confidence) {
        return confidence > 0 && confidence < 1;
    }

    /** The width at which the work on an estimate may stop. */
    double widthAt(ConfidenceInterval interval) {
        return relative ? width * interval.estimate() : width;
    }

    boolean isMetBy(ConfidenceInterval interval) {
        return interval.width() <= widthAt(interval);
    }
}
