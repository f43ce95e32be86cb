package org.w3id.belfry.api;

import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.question.Diagnosis;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Match;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Options.Inconsistency;
import org.w3id.belfry.internal.question.Subject;

/** A subject and its options, which are those of the SPARQL functions. Immutable: each option gives a new question. */
public final class Question {
    /** The event that says nothing of any one variable. */
    static final Subject.Event ALL_VARIABLES = new Subject.Event("true");

    private final Belfry belfry;
    private final Subject subject;
    private final Options options;
    private final @Nullable Duration timeLimit;

    Question(Belfry belfry, Subject subject, Options options, @Nullable Duration timeLimit) {
        this.belfry = belfry;
        this.subject = subject;
        this.options = options;
        this.timeLimit = timeLimit;
    }

    /**
     * Conditions on evidence.
     *
     * @param event what is known to hold
     * @return the new question
     */
    public Question given(String event) {
        return with(options.withGiven(event));
    }

    /**
     * Adds soft evidence, to any that there is.
     *
     * @param event what a report speaks for or against
     * @param factor above 0: the worlds in which the event holds weigh so many times as much
     * @return the new question
     */
    public Question likelihood(String event, double factor) {
        if (!Options.Likelihood.allows(factor)) {
            throw Refusals.invalid("A likelihood is a finite number above 0, and " + factor + " is not.");
        }
        return with(options.with(new Options.Likelihood(event, factor)));
    }

    /**
     * Cuts some variables from their parents and sets them. Evidence applies afterwards.
     *
     * @param settings such as {@code season = winter and not rain}
     * @return the new question
     */
    public Question intervening(String settings) {
        return with(options.withIntervention(settings));
    }

    /**
     * Asks about the contextual axiom.
     *
     * @param formula the context
     * @return the new question
     */
    public Question inContext(String formula) {
        return with(options.withContext(formula));
    }

    /**
     * Leaves out the less probable answers.
     *
     * @param probability from 0 to 1
     * @return the new question
     */
    public Question atLeast(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw Refusals.invalid("A probability lies between 0 and 1, and " + probability + " does not.");
        }
        return with(options.withAtLeast(probability));
    }

    /** {@return this question with only the most specific classes, or the most general subclasses, as answers} */
    public Question direct() {
        return with(options.withDirect());
    }

    /** {@return this question with inconsistent worlds entailing everything, as in DISPONTE} */
    public Question inconsistentWorldsEntailAll() {
        return with(options.withInconsistency(Inconsistency.WORLD));
    }

    /** {@return this question with any possible inconsistent world making every probability 1, as in BALC} */
    public Question inconsistencyEntailsAll() {
        return with(options.withInconsistency(Inconsistency.KNOWLEDGE_BASE));
    }

    /** {@return this question with Prob-EL's positive subsumption in place of the unrestricted one} */
    public Question positiveSubsumption() {
        return with(options.withSubsumption(Subsumption.POSITIVE));
    }

    /**
     * Limits the time.
     *
     * @param time counted from the call that gives the answers, for that call and all further work on them
     * @return the new question
     */
    public Question within(Duration time) {
        return new Question(belfry, subject, options, time);
    }

    /** {@return the probability that a subject without variables is entailed, or 0 if an option leaves it out} */
    public double probability() {
        if (subject.isOpen()) {
            throw Refusals.invalid("A subject with variables has a probability for each of its answers.");
        }
        return answers().stream().mapToDouble(Answer::probability).sum();
    }

    /** {@return the one answer of a subject without variables, or else all of positive probability} */
    public List<Answer> answers() {
        return answers(inquiry().entailed(subject));
    }

    /** {@return the answers for the subject's axioms being in force as stated, entailed or not} */
    public List<Answer> stated() {
        return answers(inquiry().stated(subject));
    }

    /**
     * One state of a variable.
     *
     * @param variable its IRI
     * @param state the state's name
     * @param probability that of the state, under the evidence
     */
    public record Marginal(String variable, String state, double probability) {}

    /** {@return the possible states of the variable that the subject names, or of {@link Belfry#askAllVariables}} */
    public List<Marginal> distribution() {
        if (!(subject instanceof Subject.Event named)) {
            throw Refusals.invalid("A distribution is that of a variable, not of triples.");
        }
        Diagnosis diagnosis = inquiry().diagnosis();
        return Iter.iter(
                        named.equals(ALL_VARIABLES)
                                ? diagnosis.distributions(0)
                                : diagnosis.distribution(named.text(), 0))
                .map(found -> new Marginal(
                        found.literal().variable().iri(), found.literal().stateName(), found.probability()))
                .toList();
    }

    /**
     * What observing an answer would tell.
     *
     * @param binding the values of the subject's variables
     * @param bits the mutual information
     */
    public record Information(Binding binding, double bits) {}

    /**
     * Ranks what to observe next.
     *
     * @param about a variable's name, its IRI in angle brackets, or an event
     * @return what the truth of each answer tells about that, the most first
     */
    public List<Information> information(String about) {
        return Iter.iter(inquiry().diagnosis().information(subject, about)).toList().stream()
                .map(found -> new Information(found.binding(), found.bits()))
                .sorted(Comparator.comparingDouble(Information::bits).reversed())
                .toList();
    }

    /**
     * An interval that is sure to hold an answer's probability.
     *
     * @param binding the values of the subject's variables
     * @param low the lower bound
     * @param high the upper bound
     */
    public record Estimate(Binding binding, double low, double high) {}

    /**
     * An estimate of an answer's probability, from drawn worlds. Where the exact value is cheap, all three are that.
     *
     * @param binding the values of the subject's variables
     * @param probability the estimate
     * @param low the lower end of an interval that holds the true value with the confidence asked for
     * @param high its upper end
     */
    public record Approximation(Binding binding, double probability, double low, double high) {}

    /** {@return an estimate for each answer, to a width of 0.01 with confidence 0.99, in at most 10 seconds} */
    public List<Approximation> approximations() {
        return approximations(Sampling.DEFAULT);
    }

    /**
     * Estimates the probabilities, for work that may be too hard to finish.
     *
     * @param sampling when the work may stop
     * @return an estimate for each answer that may have positive probability
     */
    public List<Approximation> approximations(Sampling sampling) {
        return Iter.iter(inquiry().approximations(subject, sampling.accuracy(), sampling.time()))
                .map(row -> new Approximation(
                        row.binding(),
                        row.interval().estimate(),
                        row.interval().low(),
                        row.interval().high()))
                .toList();
    }

    /**
     * Bounds the probabilities, for work that may be too hard to finish.
     *
     * @param width the width of interval at which the work on an answer may stop
     * @param time how long the work on an answer may take
     * @return an interval for each answer that may have positive probability
     */
    public List<Estimate> estimates(double width, Duration time) {
        return intervals(inquiry().estimates(subject, width, time));
    }

    /** {@return each answer's tight lower and upper probability over the answer sets of the rules} */
    public List<Estimate> tightBounds() {
        return intervals(inquiry().tightAnswers(subject));
    }

    /**
     * Encloses the tight bounds, for work that may be too hard to finish.
     *
     * @param error the most by which both ends together may be off when the work on an answer stops
     * @param time how long the work on an answer may take
     * @return an interval for each answer that some answer set may hold
     */
    public List<Estimate> tightBounds(double error, Duration time) {
        return intervals(inquiry().tightAnswers(subject, error, time));
    }

    /**
     * What some things have in common.
     *
     * @param expression an EL class expression in Manchester syntax
     * @param probability that all the things lie in it
     */
    public record CommonClass(String expression, double probability) {}

    /**
     * Finds the most specific classes that hold all the things of {@link Belfry#describe} with the least probability.
     *
     * @param depth how deeply restrictions may be nested, from 0 up
     * @param top how many at most, from 1 up
     * @return one class at probability 1, and below it perhaps several, likeliest first
     */
    public List<CommonClass> descriptions(int depth, int top) {
        if (depth < 0 || top < 1) {
            throw Refusals.invalid(
                    "Descriptions need a depth from 0 up and a number from 1 up, not " + depth + " and " + top + ".");
        }
        return newInquiry().descriptions().of(things(), depth, top).stream()
                .map(rival -> new CommonClass(rival.expression(), rival.probability()))
                .toList();
    }

    /** {@return a short expression that is almost surely equivalent to the one class of {@link Belfry#describe}} */
    public String rewritten() {
        if (things().size() > 1) {
            throw Refusals.invalid("Only one class expression can be rewritten at a time.");
        }
        return newInquiry().descriptions().rewrite(things().get(0));
    }

    private List<Node> things() {
        if (!(subject instanceof Subject.Things things)) {
            throw Refusals.invalid("Only a question from Belfry.describe has descriptions and a rewriting.");
        }
        return things.names();
    }

    private static List<Estimate> intervals(Iterator<org.w3id.belfry.internal.question.Estimate> found) {
        return Iter.iter(found)
                .map(estimate -> new Estimate(estimate.binding(), estimate.low(), estimate.high()))
                .toList();
    }

    private Question with(Options changed) {
        return new Question(belfry, subject, changed, timeLimit);
    }

    private Inquiry inquiry() {
        if (subject instanceof Subject.Things) {
            throw Refusals.invalid("A question from Belfry.describe has only descriptions and a rewriting.");
        }
        return newInquiry();
    }

    private Inquiry newInquiry() {
        return belfry.inquiry(options, timeLimit == null ? Budget.STANDARD : Budget.STANDARD.within(timeLimit));
    }

    private static List<Answer> answers(Iterator<Match> matches) {
        return Iter.iter(matches).map(Answer::new).toList();
    }
}
