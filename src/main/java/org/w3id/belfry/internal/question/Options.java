package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.stream.Stream;
import org.w3id.belfry.internal.logic.Subsumption;

/**
 * The options that say what the subject's probability is, and which rows are wanted. They mean the same for every
 * question.
 *
 * @param given the evidence, an event
 * @param context a formula: the question is then about the contextual axiom
 * @param atLeast the least probability of a row
 * @param direct whether only the most specific rows are wanted
 * @param intervention a formula that sets some variables
 */
public record Options(
        String given,
        String context,
        double atLeast,
        boolean direct,
        Inconsistency inconsistency,
        Subsumption subsumption,
        List<Likelihood> likelihoods,
        String intervention) {
    public static final Options DEFAULT =
            new Options("true", "true", 0, false, Inconsistency.REFUSE, Subsumption.UNRESTRICTED, List.of(), "true");

    private static final double ROUNDING = 1e-12;

    /** What to do about inconsistent worlds of positive probability. */
    public enum Inconsistency {
        REFUSE,
        /** They entail everything, as in DISPONTE. */
        WORLD,
        /** They make the whole knowledge base entail everything, as in BALC. */
        KNOWLEDGE_BASE
    }

    /** Soft evidence: the worlds in which the event holds weigh so many times as much. */
    public record Likelihood(String event, double factor) {
        public static boolean allows(double factor) {
            return factor > 0 && Double.isFinite(factor);
        }
    }

    public Options with(Likelihood likelihood) {
        List<Likelihood> more =
                Stream.concat(likelihoods.stream(), Stream.of(likelihood)).toList();
        return new Options(given, context, atLeast, direct, inconsistency, subsumption, more, intervention);
    }

    public Options withIntervention(String settings) {
        return new Options(given, context, atLeast, direct, inconsistency, subsumption, likelihoods, settings);
    }

    public Options withGiven(String event) {
        return new Options(event, context, atLeast, direct, inconsistency, subsumption, likelihoods, intervention);
    }

    public Options withContext(String formula) {
        return new Options(given, formula, atLeast, direct, inconsistency, subsumption, likelihoods, intervention);
    }

    public Options withAtLeast(double probability) {
        return new Options(given, context, probability, direct, inconsistency, subsumption, likelihoods, intervention);
    }

    public Options withDirect() {
        return new Options(given, context, atLeast, true, inconsistency, subsumption, likelihoods, intervention);
    }

    public Options withInconsistency(Inconsistency way) {
        return new Options(given, context, atLeast, direct, way, subsumption, likelihoods, intervention);
    }

    public Options withSubsumption(Subsumption notion) {
        return new Options(given, context, atLeast, direct, inconsistency, notion, likelihoods, intervention);
    }

    /** Whether a row of this probability reaches the threshold. */
    public boolean admits(double probability) {
        return probability >= atLeast - ROUNDING;
    }
}
