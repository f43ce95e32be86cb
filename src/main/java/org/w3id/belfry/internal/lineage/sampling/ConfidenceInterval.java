package org.w3id.belfry.internal.lineage.sampling;

/** An estimate of a probability, and an interval around it. */
public record ConfidenceInterval(double estimate, double low, double high) {
    public static final ConfidenceInterval UNKNOWN = new ConfidenceInterval(0.5, 0, 1);

    private static final int HALVINGS = 60;

    public static ConfidenceInterval exactly(double probability) {
        return new ConfidenceInterval(probability, probability, probability);
    }

    /**
     * The probabilities under which so many hits are not too unlikely. They leave out the true one, at any number of
     * trials at all, with no more than the given risk.
     *
     * <p>The likelihood of the trials under the Krichevsky–Trofimov mixture, over that under the true probability p, is
     * a martingale, and by Ville's inequality it ever reaches 1 / risk only with that risk. The mixture has at least
     * 1 / (2√n) of the greatest likelihood, so n · KL(hits / n, p) stays below log(2√n / risk).
     */
    static ConfidenceInterval of(long hits, long trials, double risk) {
        if (trials == 0) {
            return UNKNOWN;
        }
        double share = (double) hits / (double) trials;
        double radius = Math.log(2 * Math.sqrt((double) trials) / risk) / (double) trials;
        return new ConfidenceInterval(share, edge(share, 0, radius), edge(share, 1, radius));
    }

    private static double edge(double share, double end, double radius) {
        double inside = share;
        double outside = end;
        for (int i = 0; i < HALVINGS && share != end; i++) {
            double middle = (inside + outside) / 2;
            if (term(share, middle) + term(1 - share, 1 - middle) < radius) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    private static double term(double seen, double supposed) {
        return seen == 0 ? 0 : seen * StrictMath.log(seen / supposed);
    }

    public double width() {
        return high - low;
    }

    /** What this interval and a later one have in common, with the estimate of the narrower. */
    ConfidenceInterval meet(ConfidenceInterval later) {
        double least = Math.max(low, later.low);
        double most = Math.min(high, later.high);
        double guess = width() < later.width() ? estimate : later.estimate;
        return least > most ? later : new ConfidenceInterval(Math.max(least, Math.min(most, guess)), least, most);
    }

    /** The interval for a probability that is so far on the way from one number to another. */
    ConfidenceInterval between(double least, double most) {
        double gap = Math.max(0, most - least);
        return new ConfidenceInterval(least + gap * estimate, least + gap * low, least + gap * high);
    }
}
