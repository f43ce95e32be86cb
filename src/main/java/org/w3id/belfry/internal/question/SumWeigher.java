package org.w3id.belfry.internal.question;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Sum;

/**
 * Weighs the rows of a count or a sum together. The distributions of independent terms are convolved, which takes
 * O(n²) for all rows of a count, where a diagram for each would take O(n³). For one thread.
 */
final class SumWeigher {
    /** Up to so many dependent terms go into a diagram at once. */
    private static final int FEW_TERMS = 16;

    /** The most cases that are taken on variables that many terms share. */
    private static final int CASES = 64;

    private record Term(Boundary worlds, BigDecimal number) {}

    private record Outcome(BigDecimal value, Weight weight) {}

    private record Asked(Sum sum, Formula condition) {}

    /** A sum's distribution where a condition holds, with the weight of the values before and after each. */
    private record Weighed(Chance condition, Map<BigDecimal, Chance> values) {}

    private final Reasoner reasoner;
    private final Distribution distribution;
    private final Budget budget;
    private @Nullable Asked asked;
    private @Nullable Weighed weighed;

    SumWeigher(Reasoner reasoner, Distribution distribution, Budget budget) {
        this.reasoner = reasoner;
        this.distribution = distribution;
        this.budget = budget;
    }

    /** The chance in the consistent worlds, if the event says that one sum has one of some values, and perhaps more. */
    Optional<Chance> chance(Formula event) {
        if (!event.mentions(Sum.Equals.class)) {
            return Optional.empty();
        }
        Map<Boolean, List<Formula>> conjuncts = (event instanceof Formula.And ? event.operands() : List.of(event))
                .stream().collect(Collectors.partitioningBy(part -> part.mentions(Sum.Equals.class)));
        Formula about = Formula.and(requireNonNull(conjuncts.get(true)));
        List<Formula> ways = about instanceof Formula.Or ? about.operands() : List.of(about);
        if (!(ways.get(0) instanceof Sum.Equals first)
                || !ways.stream()
                        .allMatch(way ->
                                way instanceof Sum.Equals other && other.sum().equals(first.sum()))) {
            return Optional.empty();
        }
        Weighed known = weighed(new Asked(first.sum(), Formula.and(requireNonNull(conjuncts.get(false)))));
        Set<BigDecimal> wanted =
                ways.stream().map(way -> ((Sum.Equals) way).value()).collect(Collectors.toSet());
        Chance given =
                wanted.size() == 1 ? known.values.getOrDefault(first.value(), Chance.IMPOSSIBLE) : any(known, wanted);
        return Optional.of(known.condition.and(given));
    }

    private static Chance any(Weighed known, Set<BigDecimal> wanted) {
        Chance chance = new Chance(Weight.ZERO, Weight.ZERO);
        for (Map.Entry<BigDecimal, Chance> value : known.values.entrySet()) {
            chance = chance.plus(
                    value.getValue().holds(), wanted.contains(value.getKey()) ? Chance.CERTAIN : Chance.IMPOSSIBLE);
        }
        return chance;
    }

    /** The rows of one sum come together, so only the last is kept. */
    private Weighed weighed(Asked question) {
        if (weighed == null || !question.equals(asked)) {
            Boundary condition = reasoner.boundary(question.condition, budget);
            List<Term> terms = question.sum.terms().stream()
                    .map(term -> new Term(reasoner.boundary(term.worlds(), budget), term.number()))
                    .toList();
            List<Outcome> outcomes = (condition.isAlways()
                            ? Optional.of(distribution)
                            : distribution.given(condition, budget))
                    .map(given -> outcomes(terms, given, CASES))
                    .orElse(List.of());
            weighed = new Weighed(distribution.chance(condition, budget), chances(outcomes));
            asked = question;
        }
        return weighed;
    }

    /** No complement is found by subtraction, so that a probability is 1 only where it is so. */
    private static Map<BigDecimal, Chance> chances(List<Outcome> outcomes) {
        Weight[] later = new Weight[outcomes.size() + 1];
        later[outcomes.size()] = Weight.ZERO;
        for (int i = outcomes.size() - 1; i >= 0; i--) {
            later[i] = later[i + 1].plus(outcomes.get(i).weight);
        }
        Map<BigDecimal, Chance> chances = new LinkedHashMap<>();
        Weight earlier = Weight.ZERO;
        for (int i = 0; i < outcomes.size(); i++) {
            chances.put(outcomes.get(i).value, new Chance(outcomes.get(i).weight, earlier.plus(later[i + 1])));
            earlier = earlier.plus(outcomes.get(i).weight);
        }
        return chances;
    }

    /** The distribution of the sum, in ascending order of value. */
    private List<Outcome> outcomes(List<Term> terms, Distribution under, int cases) {
        List<Outcome> sum =
                List.of(new Outcome(BigDecimal.ZERO.setScale(terms.get(0).number.scale()), Weight.ONE));
        for (List<Term> dependent : Partition.bySharedKeys(
                terms,
                term -> term.worlds.variables().stream().map(under::block).toList())) {
            budget.checkTime();
            List<Outcome> before = sum;
            sum = List.of();
            for (Outcome part : ofDependent(dependent, under, cases)) {
                sum = plus(sum, before, part);
            }
        }
        return sum;
    }

    private List<Outcome> ofDependent(List<Term> terms, Distribution under, int cases) {
        Optional<Variable> shared = terms.size() > FEW_TERMS
                ? mostShared(terms).filter(variable -> variable.size() <= cases)
                : Optional.empty();
        if (shared.isPresent()) {
            return byCases(terms, shared.get(), under, cases / shared.get().size());
        }
        Diagram diagram = new Diagram(budget);
        return Sum.functions(
                        terms.stream().map(Term::worlds).toList(),
                        terms.stream().map(Term::number).toList(),
                        diagram,
                        budget)
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .map(value -> new Outcome(
                        value.getKey(),
                        under.chance(diagram.export(value.getValue()), budget).holds()))
                .toList();
    }

    /** An uncertain axiom, or a context, can be all that ties thousands of terms together. */
    private static Optional<Variable> mostShared(List<Term> terms) {
        Map<Variable, Integer> uses = new LinkedHashMap<>();
        terms.forEach(term -> term.worlds.variables().forEach(variable -> uses.merge(variable, 1, Integer::sum)));
        return uses.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(most -> most.getValue() > FEW_TERMS / 2)
                .map(Map.Entry::getKey);
    }

    private List<Outcome> byCases(List<Term> terms, Variable variable, Distribution under, int cases) {
        List<Outcome> sum = List.of();
        for (int state = 0; state < variable.size(); state++) {
            Formula.Is literal = new Formula.Is(variable, state);
            Boundary worlds = Boundary.of(literal, budget);
            Optional<Distribution> given = under.given(worlds, budget);
            if (given.isPresent()) {
                List<Term> rest =
                        terms.stream().map(term -> where(literal, term)).toList();
                Outcome share = new Outcome(
                        BigDecimal.ZERO, under.chance(worlds, budget).holds());
                sum = plus(sum, outcomes(rest, given.get(), cases), share);
            }
        }
        return sum;
    }

    private Term where(Formula.Is literal, Term term) {
        if (!term.worlds.variables().contains(literal.variable())) {
            return term;
        }
        Diagram diagram = new Diagram(budget);
        return new Term(diagram.export(diagram.of(term.worlds, literal)), term.number);
    }

    /** Merges a list with another that is shifted by a value and scaled by a weight. */
    private static List<Outcome> plus(List<Outcome> sum, List<Outcome> more, Outcome by) {
        List<Outcome> merged = new ArrayList<>(Math.max(sum.size(), more.size()) + 1);
        int next = 0;
        for (Outcome outcome : more) {
            BigDecimal value = outcome.value.add(by.value);
            Weight weight = outcome.weight.times(by.weight);
            while (next < sum.size() && sum.get(next).value.compareTo(value) < 0) {
                merged.add(sum.get(next++));
            }
            boolean met = next < sum.size() && sum.get(next).value.compareTo(value) == 0;
            merged.add(new Outcome(value, met ? weight.plus(sum.get(next++).weight) : weight));
        }
        merged.addAll(sum.subList(next, sum.size()));
        return merged;
    }
}
