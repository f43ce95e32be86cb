package org.w3id.belfry.internal.learn;

import java.util.Arrays;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Climbs to a maximum of the likelihood times the prior, by EM. After every two steps it tries a longer one along their
 * path, and keeps it if it gains (Varadhan and Roland's SQUAREM).
 */
final class ExpectationMaximisation {
    /** It stops when some steps together gain less than this, plus the share below of the objective. */
    private static final double LEAST_GAIN = 1e-10;

    private static final double LEAST_SHARE = 1e-11;
    private static final int MOST_ROUNDS = 2000;
    private static final int MOST_HALVINGS = 20;

    /** What a long step leaves of a number at least, since EM can never bring one back from 0. */
    private static final double LEAST_LEFT = 0.01;

    private static final double STRIDE_GROWTH = 4;

    /** Hears of the likelihood at each point on the way. */
    interface Listener {
        void reached(int round, double logLikelihood);
    }

    /** A vector, its worth, and where a step of EM leads from it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(double[] vector, double logLikelihood, double objective, double[] next) {}

    private final Likelihood likelihood;
    private final Unknowns unknowns;
    private final List<Unknown> free;
    private final double[] stated;
    private final double prior;
    private final Listener listener;
    private final Budget budget;
    private int rounds;
    private double longestStride = STRIDE_GROWTH;

    /**
     * Prepares one climb.
     *
     * @param prior how many observations' weight the stated numbers have
     */
    ExpectationMaximisation(Likelihood likelihood, Unknowns unknowns, double prior, Listener listener, Budget budget) {
        this.likelihood = likelihood;
        this.unknowns = unknowns;
        this.free = unknowns.free();
        this.stated = unknowns.stated();
        this.prior = prior;
        this.listener = listener;
        this.budget = budget;
    }

    /** The best vector that it reaches from one under which the observations are possible. */
    double[] climb(double[] start) {
        Point point = reached(weigh(start));
        while (!isCutShort()) {
            Point first = step(point);
            Point best = step(leap(point, first));
            if (best.objective() - point.objective() <= LEAST_GAIN + LEAST_SHARE * Math.abs(best.objective())) {
                return best.vector();
            }
            point = best;
        }
        return point.vector();
    }

    /** How often the observations have been weighed. */
    int rounds() {
        return rounds;
    }

    boolean isCutShort() {
        return rounds >= MOST_ROUNDS;
    }

    private Point reached(Point point) {
        listener.reached(rounds, point.logLikelihood());
        return point;
    }

    /** A step of EM never loses. One under a given event may, and is then shortened. */
    private Point step(Point from) {
        double[] target = from.next().clone();
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            Point to = weigh(target);
            double loss = from.objective() - to.objective();
            if (loss <= 0) {
                return reached(to);
            } else if (loss <= LEAST_SHARE * Math.abs(from.objective())) {
                break;
            }
            Arrays.setAll(target, entry -> (from.vector()[entry] + target[entry]) / 2);
        }
        return from;
    }

    private Point leap(Point start, Point first) {
        double[] slope = new double[stated.length];
        double[] bend = new double[stated.length];
        Arrays.setAll(slope, entry -> first.vector()[entry] - start.vector()[entry]);
        Arrays.setAll(bend, entry -> first.next()[entry] - first.vector()[entry] - slope[entry]);
        double stride = Math.min(longestStride, Math.sqrt(squaredLength(slope) / squaredLength(bend)));
        if (!(stride > 1)) {
            return first;
        }
        double[] target = start.vector().clone();
        for (Unknown unknown : free) {
            for (int entry = unknown.start(); entry < unknown.end(); entry++) {
                double extended = target[entry] + 2 * stride * slope[entry] + stride * stride * bend[entry];
                target[entry] = Math.max(extended, LEAST_LEFT * first.next()[entry]);
            }
            normalise(target, unknown);
        }
        Point landed = weigh(target);
        boolean gains = landed.objective() >= first.objective();
        longestStride = gains
                ? Math.max(longestStride, stride * STRIDE_GROWTH)
                : Math.max(STRIDE_GROWTH / 2, stride / STRIDE_GROWTH);
        return gains ? reached(landed) : first;
    }

    private static double squaredLength(double[] vector) {
        return Arrays.stream(vector).map(entry -> entry * entry).sum();
    }

    private Point weigh(double[] vector) {
        rounds++;
        Likelihood.Expectation expected = likelihood.expectation(unknowns.tables(vector), budget);
        double[] observed = unknowns.counts(expected.observed(), vector);
        double[] given = unknowns.counts(expected.given(), vector);
        double[] next = vector.clone();
        double objective = expected.logLikelihood();
        for (Unknown unknown : free) {
            maximise(unknown, observed, given, next);
            for (int entry = unknown.start(); entry < unknown.end() && prior > 0; entry++) {
                objective += stated[entry] == 0 ? 0 : prior * stated[entry] * Math.log(vector[entry] / stated[entry]);
            }
        }
        return new Point(vector, expected.logLikelihood(), objective, next);
    }

    /**
     * The M step. With a given event it is that of extended Baum-Welch: the event's own counts are taken off, and as few
     * draws from the present numbers are added as keep every count from going below the observed one.
     */
    private void maximise(Unknown unknown, double[] observed, double[] given, double[] vector) {
        double draws = 0;
        for (int entry = unknown.start(); entry < unknown.end(); entry++) {
            draws = given[entry] == 0 ? draws : Math.max(draws, given[entry] / vector[entry]);
        }
        for (int entry = unknown.start(); entry < unknown.end(); entry++) {
            vector[entry] = observed[entry] + prior * stated[entry] + Math.max(0, draws * vector[entry] - given[entry]);
        }
        normalise(vector, unknown);
    }

    /** A distribution without any weight is left as stated. */
    private void normalise(double[] vector, Unknown unknown) {
        double sum = Arrays.stream(vector, unknown.start(), unknown.end()).sum();
        for (int entry = unknown.start(); entry < unknown.end(); entry++) {
            vector[entry] = sum > 0 ? vector[entry] / sum : stated[entry];
        }
    }
}
