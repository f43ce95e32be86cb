package org.w3id.belfry.internal.question;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.BoundaryPrinter;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.network.World;
import org.w3id.belfry.internal.pattern.Solution;

/** One row of a subject, and the questions that can be asked about it. */
public final class Match {
    /** The subject's probability given one more literal. */
    public record Influence(Formula.Is literal, double probability) {}

    private final Conditioned conditioned;
    private final Budget budget;
    private final Binding binding;
    private final Formula claim;
    private final Formula event;
    private @Nullable Chance chance;

    /** Creates a row, for which nothing is worked out until it is asked for. */
    Match(Conditioned conditioned, Solution row) {
        this(conditioned, row, conditioned.event(row.formula()), null);
    }

    /**
     * Creates a row.
     *
     * @param event what counts for its claim
     * @param chance that of the event, if it is known
     */
    Match(Conditioned conditioned, Solution row, Formula event, @Nullable Chance chance) {
        this.conditioned = conditioned;
        this.budget = conditioned.budget();
        this.binding = row.binding();
        this.claim = row.formula();
        this.event = event;
        this.chance = chance;
    }

    /** The values of the subject's variables. */
    public Binding binding() {
        return binding;
    }

    Match withBinding(Binding other) {
        return new Match(conditioned, new Solution(other, claim), event, chance);
    }

    /** Theorem 12 of the BEL paper. */
    public double probability() {
        return weight().toDouble();
    }

    private Weight weight() {
        return conditioned.ambiguousEvidence() ? new TightAnswer(conditioned, claim).lower() : chance().probability();
    }

    private Chance chance() {
        if (chance == null) {
            chance = conditioned.chance(event);
        }
        return chance;
    }

    private Boundary exactWorlds() {
        return conditioned.parsed().exactWorlds(event);
    }

    /** Theorems 15 and 18 of the BEL paper. */
    public boolean holds(Mode mode) {
        if (conditioned.ambiguousEvidence() && mode != Mode.POSITIVELY) {
            Formula refuting = new TightAnswer(conditioned, claim).refuting();
            return mode == Mode.LOGICALLY
                    ? conditioned.parsed().exactWorlds(refuting).isNever()
                    : conditioned.chance(refuting).holds().isZero();
        }
        return switch (mode) {
            case POSITIVELY -> !weight().isZero();
            case ALMOST_SURELY -> chance().fails().isZero();
            case LOGICALLY ->
                chance().fails().isZero() && conditioned.distribution().implies(exactWorlds(), budget);
        };
    }

    /** The worlds in which the subject holds, as a formula. */
    public String boundary() {
        return BoundaryPrinter.print(exactWorlds(), budget);
    }

    /**
     * The result of Algorithm 2 of the BEL paper, likeliest first.
     *
     * @param top how many are wanted; 0 for all that tie with the likeliest
     * @param minimal whether a context that holds a smaller one is left out
     */
    public Iterator<LikelyContext> likeliestContexts(int top, boolean minimal) {
        return new LikelyContexts(exactWorlds(), conditioned.unambiguous("belf:mostLikelyContext"), budget)
                .likeliest(top, minimal);
    }

    /** A likeliest world in which the subject holds, unless its probability is 0. */
    public Optional<World> likeliestWorld() {
        return conditioned.unambiguous("belf:mostLikelyWorld").likeliestWorld(conditioned.worlds(event), budget);
    }

    /** The likeliest explanations, ranked from 1. */
    public Ranked explanations(int top) {
        return new Explanations(conditioned).of(claim, top);
    }

    /** The probability given each possible state of each variable that bears on the subject, in order of name. */
    public Iterator<Influence> influences() {
        Distribution distribution = conditioned.unambiguous("belf:influence");
        Boundary worlds = conditioned.worlds(event);
        List<Variable> variables = distribution.influences(worlds).stream()
                .sorted(Comparator.comparing(Variable::toString))
                .toList();
        Function<Variable, List<Chance>> joint = distribution.jointly(worlds, variables, budget);
        return Iter.flatMap(variables.iterator(), variable -> {
            List<Chance> cases = joint.apply(variable);
            return IntStream.range(0, variable.size())
                    .filter(state -> !cases.get(state)
                            .holds()
                            .plus(cases.get(state).fails())
                            .isZero())
                    .mapToObj(state -> new Influence(
                            new Formula.Is(variable, state),
                            cases.get(state).normalised().probability().toDouble()))
                    .iterator();
        });
    }
}
