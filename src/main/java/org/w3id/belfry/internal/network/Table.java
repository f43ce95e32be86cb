package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The conditional probability table of one variable: written out, or given by a {@link NoisyOr}. */
public final class Table {
    private final Variable variable;
    private final List<Variable> parents;
    private final List<Factor> factors;
    private final @Nullable CauseChain chain;

    Table(Variable variable, List<Variable> parents, Weights probabilities) {
        this.variable = variable;
        this.parents = List.copyOf(parents);
        this.factors = List.of(new Factor(family(variable, parents), probabilities));
        this.chain = null;
    }

    Table(Variable variable, NoisyOr causes) {
        this.variable = variable;
        this.parents = List.copyOf(causes.parents());
        this.chain = new CauseChain(variable, causes);
        this.factors = chain.factors();
    }

    /** The table of a two-state variable without parents, whose first state has the chance. */
    public static Table of(Variable variable, Chance chance) {
        Weights weights = new Weights(2);
        weights.set(0, chance.holds());
        weights.set(1, chance.fails());
        return new Table(variable, List.of(), weights);
    }

    /** The table of a variable that is cut from its parents and set. */
    public static Table certain(Formula.Is setting) {
        return of(setting.variable(), List.of(), world -> setting.holdsIn(world) ? 1 : 0);
    }

    static Table of(Variable variable, List<Variable> parents, ToDoubleFunction<ToIntFunction<Variable>> entries) {
        return new Table(
                variable, parents, Factor.of(family(variable, parents), entries).weights());
    }

    /** The variables and all their ancestors, in that order. */
    public static Set<Variable> withAncestors(Function<Variable, Table> tables, Collection<Variable> variables) {
        List<Variable> found = new ArrayList<>(variables);
        Set<Variable> distinct = new LinkedHashSet<>();
        for (int i = 0; i < found.size(); i++) {
            if (distinct.add(found.get(i))) {
                found.addAll(tables.apply(found.get(i)).parents());
            }
        }
        return distinct;
    }

    private static Scope family(Variable variable, List<Variable> parents) {
        List<Variable> family = new ArrayList<>(parents);
        family.add(variable);
        return new Scope(family);
    }

    public Variable variable() {
        return variable;
    }

    public List<Variable> parents() {
        return parents;
    }

    /** The causes, if they stand for the rows. */
    public Optional<NoisyOr> causes() {
        return noisyOr().map(CauseChain::stated);
    }

    /** The probability of the variable's state in a world, given the states of its parents there. */
    public double probability(ToIntFunction<Variable> world) {
        return chain == null
                ? factors.get(0).at(world).toDouble()
                : chain.stated().probability(world.applyAsInt(variable) == NoisyOr.firedState(variable), world);
    }

    /**
     * The rows one after another, with the last parent changing fastest. A noisy OR has a row for each cause instead:
     * that it fires, and that it does not.
     */
    public double[] probabilities() {
        return chain == null
                ? factors.get(0).weights().toDoubles()
                : chain.stated().causes().stream()
                        .flatMapToDouble(cause -> DoubleStream.of(cause.probability(), 1 - cause.probability()))
                        .toArray();
    }

    /** This table with other {@link #probabilities}. */
    public Table with(double[] probabilities) {
        if (chain == null) {
            return new Table(variable, parents, Weights.of(probabilities));
        }
        List<NoisyOr.Cause> causes = chain.stated().causes();
        return new Table(
                variable,
                new NoisyOr(IntStream.range(0, causes.size())
                        .mapToObj(i -> new NoisyOr.Cause(causes.get(i).context(), probabilities[2 * i]))
                        .toList()));
    }

    /** The mean of the rows: a rough guess at the variable's distribution that needs no inference. */
    public double[] meanRow() {
        double[] mean = new double[variable.size()];
        if (chain != null) {
            Arrays.fill(mean, 0.5);
            return mean;
        }
        double[] entries = probabilities();
        for (int entry = 0; entry < entries.length; entry++) {
            mean[entry % mean.length] += entries[entry] * mean.length / entries.length;
        }
        return mean;
    }

    /** The same numbers, for other variables with the same states. */
    Table over(UnaryOperator<Variable> replace) {
        return chain == null
                ? new Table(
                        replace.apply(variable),
                        parents.stream().map(replace).toList(),
                        factors.get(0).weights())
                : new Table(replace.apply(variable), chain.stated().over(replace));
    }

    /** Factors whose product, summed over any auxiliary variables, is the table. The last one ends in the variable. */
    List<Factor> factors() {
        return factors;
    }

    /** The table as one factor, for work that cannot sum over auxiliary variables. */
    Factor writtenOut(Budget budget) {
        if (chain == null) {
            return factors.get(0);
        }
        Factor.checkedSize(family(variable, parents).size(), budget);
        return Factor.of(family(variable, parents), world -> {
            budget.checkTime();
            return probability(world);
        });
    }

    Optional<CauseChain> noisyOr() {
        return Optional.ofNullable(chain);
    }
}
