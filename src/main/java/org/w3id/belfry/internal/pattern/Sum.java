package org.w3id.belfry.internal.pattern;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** The sum of some numbers, each of which counts where its formula is true. A count is a sum of ones. */
public final class Sum {
    /** A number, and the worlds in which it is added. The numbers of one sum have one scale. */
    public record Term(Formula worlds, BigDecimal number) {}

    /** That the uncertain terms add up to the value. */
    public record Equals(Sum sum, BigDecimal value) implements Formula.Atom {
        /** Its worlds, given those of each term. */
        public Boundary boundary(List<Boundary> worlds, Budget budget) {
            Diagram diagram = new Diagram(budget);
            List<BigDecimal> numbers = sum.terms.stream().map(Term::number).toList();
            return diagram.export(functions(worlds, numbers, diagram, budget).getOrDefault(value, Diagram.FALSE));
        }
    }

    private final List<Term> terms = new ArrayList<>();
    private final Set<BigDecimal> reached = new HashSet<>();
    private final BigDecimal certain;

    Sum(List<Term> all, LongConsumer hold) {
        int scale = all.stream()
                .mapToInt(term -> Math.max(0, term.number.scale()))
                .max()
                .orElse(0);
        BigDecimal base = BigDecimal.ZERO.setScale(scale);
        reached.add(base);
        // The values that the last term added are the only ones from which an equal term leads to new ones.
        List<BigDecimal> added = List.of();
        for (Term term : all) {
            BigDecimal number = term.number.setScale(scale);
            if (term.worlds == Formula.Constant.TRUE) {
                base = base.add(number);
            } else if (number.signum() != 0) {
                boolean repeats =
                        !terms.isEmpty() && terms.get(terms.size() - 1).number.compareTo(number) == 0;
                terms.add(new Term(term.worlds, number));
                added = (repeats ? added : reached)
                        .stream()
                                .map(number::add)
                                .filter(value -> !reached.contains(value))
                                .toList();
                hold.accept(added.size());
                reached.addAll(added);
            }
        }
        certain = base;
    }

    /**
     * For each value of a sum of at least one term, the function of the worlds that have it. Each term goes on top of
     * those before it, so a count of n independent terms takes O(n²) nodes.
     */
    public static Map<BigDecimal, Integer> functions(
            List<Boundary> worlds, List<BigDecimal> numbers, Diagram diagram, Budget budget) {
        Map<BigDecimal, Integer> sums =
                Map.of(BigDecimal.ZERO.setScale(numbers.get(0).scale()), Diagram.TRUE);
        for (int i = 0; i < worlds.size(); i++) {
            budget.checkTime();
            int added = diagram.of(worlds.get(i));
            BigDecimal number = numbers.get(i);
            Map<BigDecimal, Integer> before = sums;
            Map<BigDecimal, Integer> after = new HashMap<>();
            Function<BigDecimal, Integer> function = value -> diagram.ifThenElse(
                    added,
                    before.getOrDefault(value.subtract(number), Diagram.FALSE),
                    before.getOrDefault(value, Diagram.FALSE));
            for (BigDecimal value : before.keySet()) {
                after.computeIfAbsent(value, function);
                after.computeIfAbsent(value.add(number), function);
            }
            after.values().removeIf(worldsOfValue -> worldsOfValue == Diagram.FALSE);
            sums = after;
        }
        return sums;
    }

    /** Whether some of the uncertain terms add up to the value. */
    public boolean mayReach(BigDecimal value) {
        return reached.contains(value);
    }

    /** The uncertain terms. */
    public List<Term> terms() {
        return terms;
    }

    /** The values that it would have in some world if the terms were independent, in ascending order. */
    List<BigDecimal> values() {
        return reached.stream().map(certain::add).sorted().toList();
    }

    /** The worlds in which it has one of its values. */
    Formula is(BigDecimal value) {
        return terms.isEmpty() ? Formula.Constant.TRUE : new Equals(this, value.subtract(certain));
    }
}
