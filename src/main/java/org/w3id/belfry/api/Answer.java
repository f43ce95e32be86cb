package org.w3id.belfry.api;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.question.LikelyContext;
import org.w3id.belfry.internal.question.Match;
import org.w3id.belfry.internal.question.Mode;
import org.w3id.belfry.internal.question.Ranked;

/** One row of a question. Each method does its work when it is called; all probabilities are under the evidence. */
public final class Answer {
    /**
     * A conjunction of literals under which the subject holds.
     *
     * @param formula such as {@code not frost and season = winter}
     * @param probability that of the context
     */
    public record Context(String formula, double probability) {}

    /**
     * A full world.
     *
     * @param states the state of each variable, by the variable's IRI
     * @param probability that of the world
     */
    public record World(Map<String, String> states, double probability) {}

    /**
     * A minimal set of axioms that entails the subject.
     *
     * @param contexts the context of each axiom, by the axiom in Manchester syntax
     * @param probability that all of them are in force
     */
    public record Explanation(Map<String, String> contexts, double probability) {}

    /**
     * The likeliest explanations, and what the list leaves out.
     *
     * @param explanations the likeliest first
     * @param thinned whether there were too many to search, so that each minimal set of uncertain axioms has just one
     * @param cut whether more would follow, or a limit kept the search from telling
     */
    public record ExplanationList(List<Explanation> explanations, boolean thinned, boolean cut) {}

    /**
     * The effect of observing one variable.
     *
     * @param variable its IRI
     * @param state the state observed
     * @param probability that of the subject, given this state too
     */
    public record Influence(String variable, String state, double probability) {}

    private final Match match;

    Answer(Match match) {
        this.match = match;
    }

    /** {@return the values of the subject's variables} */
    public Binding binding() {
        return match.binding();
    }

    /** {@return the exact probability} */
    public double probability() {
        return match.probability();
    }

    /** {@return whether the probability is above 0, decided without rounding} */
    public boolean holdsPositively() {
        return match.holds(Mode.POSITIVELY);
    }

    /** {@return whether the probability is 1, decided without rounding} */
    public boolean holdsAlmostSurely() {
        return match.holds(Mode.ALMOST_SURELY);
    }

    /** {@return whether the subject holds in every world that meets the evidence, those of probability 0 too} */
    public boolean holdsLogically() {
        return match.holds(Mode.LOGICALLY);
    }

    /** {@return the worlds in which the subject holds, as a formula} */
    public String boundary() {
        return match.boundary();
    }

    /** {@return the likeliest minimal contexts in which the subject holds logically: all that tie} */
    public List<Context> mostLikelyContexts() {
        return contexts(match.likeliestContexts(0, true));
    }

    /**
     * Finds contexts in which the subject holds logically.
     *
     * @param top how many at most, from 1 up
     * @param minimal whether a context that holds a smaller one is left out
     * @return the contexts, likeliest first
     */
    public List<Context> mostLikelyContexts(int top, boolean minimal) {
        return contexts(match.likeliestContexts(positive(top), minimal));
    }

    /** {@return a likeliest world in which the subject holds, unless the probability is 0} */
    public Optional<World> mostLikelyWorld() {
        return match.likeliestWorld().map(world -> {
            Map<String, String> states = new LinkedHashMap<>();
            world.states().forEach(literal -> states.put(literal.variable().iri(), literal.stateName()));
            return new World(states, world.weight().toDouble());
        });
    }

    /**
     * Finds why the subject is entailed.
     *
     * @param top how many explanations at most, from 1 up
     * @return the explanations, likeliest first
     */
    public List<Explanation> explanations(int top) {
        return explanations(match.explanations(positive(top)));
    }

    /**
     * Finds the {@link #explanations}, and whether they are all.
     *
     * @param top how many explanations at most, from 1 up
     * @return the explanations, with what is left out
     */
    public ExplanationList explanationList(int top) {
        Ranked ranked = match.explanations(positive(top));
        return new ExplanationList(
                explanations(ranked), ranked.thinned(), ranked.cut().get());
    }

    private static List<Explanation> explanations(Ranked ranked) {
        return ranked.explanations().stream()
                .map(explanation -> {
                    Map<String, String> contexts = new LinkedHashMap<>();
                    explanation.axioms().forEach(member -> contexts.put(member.axiom(), member.context()));
                    return new Explanation(contexts, explanation.probability());
                })
                .toList();
    }

    /** {@return the probability given each possible state of each variable that the subject depends on} */
    public List<Influence> influences() {
        return Iter.iter(match.influences())
                .map(found -> new Influence(
                        found.literal().variable().iri(), found.literal().stateName(), found.probability()))
                .toList();
    }

    private static List<Context> contexts(Iterator<LikelyContext> found) {
        return Iter.iter(found)
                .map(context -> new Context(context.formula(), context.probability()))
                .toList();
    }

    private static int positive(int top) {
        if (top < 1) {
            throw Refusals.invalid("At least one result must be asked for, not " + top + ".");
        }
        return top;
    }
}
