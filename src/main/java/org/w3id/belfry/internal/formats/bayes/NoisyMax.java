package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.w3id.belfry.internal.formats.text.XmlElement;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.NoisyOr;

/**
 * One of GeNIe's noisy-MAX nodes. Each parent, and the leak, draws a state of the child on its own,
 * and the strongest draw wins. The child's states run from the strongest down; so do those of each parent in the order
 * of its strengths, which is the order of its parameters. The weakest state of a parent has no effect.
 */
record NoisyMax(XmlElement node, String name, List<String> parents) implements NetBuilder.Table {
    /** For the leak, and for each state of each parent: the chance of drawing at most each state of the child. */
    private record Draws(List<BigDecimal> leak, List<Map<String, List<BigDecimal>>> byParent) {}

    private Draws draws(Rows rows, int states) {
        List<String> strengths = rows.parentStates().isEmpty() ? List.of() : Numbers.words(node.child("strengths"));
        List<BigDecimal> parameters = Numbers.of(node.child("parameters"));
        int causes = rows.parentStates().stream().mapToInt(List::size).sum();
        if (strengths.size() != causes || parameters.size() != (causes + 1L) * states) {
            throw node.invalid("The noisy-MAX node " + name + " needs " + causes + " strengths and "
                    + (causes + 1L) * states + " parameters.");
        }
        List<List<BigDecimal>> draws = new ArrayList<>();
        for (int start = 0; start < parameters.size(); start += states) {
            draws.add(atMost(parameters.subList(start, start + states), node, name));
        }
        List<Map<String, List<BigDecimal>>> byParent = new ArrayList<>();
        int first = 0;
        for (List<String> parentStates : rows.parentStates()) {
            int end = first + parentStates.size();
            byParent.add(byState(parentStates, strengths.subList(first, end), draws.subList(first, end), node, name));
            first = end;
        }
        return new Draws(draws.get(causes), byParent);
    }

    /** With two states it is a noisy OR, unless the stronger one is the state that a noisy OR takes as false. */
    @Override
    public List<ChanceNode.Cause> causes(Rows rows, List<String> states) {
        if (states.size() != 2 || NoisyOr.firedState(Variable.independent(name, name, states)) != 0) {
            return List.of();
        }
        Draws draws = draws(rows, 2);
        List<ChanceNode.Cause> causes = new ArrayList<>(List.of(cause("true", draws.leak())));
        for (int i = 0; i < parents.size(); i++) {
            String iri = ChanceNode.standardIri(parents.get(i));
            Variable parent = Variable.independent(
                    "<" + iri + ">", iri, rows.parentStates().get(i));
            List<ChanceNode.Cause> own = new ArrayList<>();
            for (int state = 0; state < parent.size(); state++) {
                List<BigDecimal> draw = Objects.requireNonNull(
                        draws.byParent().get(i).get(parent.states().get(state)));
                own.add(cause(Formulas.print(new Formula.Is(parent, state)), draw));
            }
            // A parent with no effect keeps its causes, and so stays a parent.
            boolean acts = own.stream().anyMatch(cause -> cause.probability().signum() > 0);
            own.removeIf(cause -> acts && cause.probability().signum() == 0);
            causes.addAll(own);
        }
        return causes;
    }

    private static ChanceNode.Cause cause(String context, List<BigDecimal> draw) {
        return new ChanceNode.Cause(
                context,
                BigDecimal.ONE
                        .subtract(draw.get(1))
                        .round(MathContext.DECIMAL64)
                        .stripTrailingZeros());
    }

    @Override
    public List<BigDecimal> numbers(Rows rows, List<String> states) {
        Draws draws = draws(rows, states.size());
        List<BigDecimal> table = new ArrayList<>();
        for (int row = 0; row < rows.count(); row++) {
            List<String> given = rows.given(row);
            List<List<BigDecimal>> active = new ArrayList<>(List.of(draws.leak()));
            for (int parent = 0; parent < given.size(); parent++) {
                active.add(Objects.requireNonNull(draws.byParent().get(parent).get(given.get(parent))));
            }
            for (int state = 0; state < states.size(); state++) {
                BigDecimal exactly = product(active, state).subtract(product(active, state + 1));
                table.add(exactly.round(MathContext.DECIMAL64).stripTrailingZeros());
            }
        }
        return table;
    }

    /** For each state, and one past the last, the probability of drawing that state or a weaker one. */
    private static List<BigDecimal> atMost(List<BigDecimal> distribution, XmlElement node, String name) {
        BigDecimal total = Numbers.sum(distribution);
        if (!Numbers.isNearOne(total) || distribution.stream().anyMatch(number -> number.signum() < 0)) {
            throw node.invalid(
                    "The parameters " + distribution + " of the noisy-MAX node " + name + " are no distribution.");
        }
        List<BigDecimal> sums = new ArrayList<>(List.of(BigDecimal.ONE));
        BigDecimal rest = total;
        for (BigDecimal number : distribution) {
            rest = rest.subtract(number);
            sums.add(rest.divide(total, MathContext.DECIMAL128));
        }
        return sums;
    }

    private static Map<String, List<BigDecimal>> byState(
            List<String> states, List<String> strengths, List<List<BigDecimal>> draws, XmlElement node, String name) {
        Map<String, List<BigDecimal>> byState = new HashMap<>();
        for (int state = 0; state < states.size(); state++) {
            int rank = strengths.indexOf(String.valueOf(state));
            if (rank < 0) {
                throw node.invalid(
                        "The strengths of the noisy-MAX node " + name + " must rank every state of each parent.");
            }
            byState.put(states.get(state), draws.get(rank));
        }
        List<BigDecimal> weakest = draws.get(draws.size() - 1);
        if (weakest.get(weakest.size() - 2).compareTo(BigDecimal.ONE) != 0) {
            throw node.invalid(
                    "In the noisy-MAX node " + name + ", the weakest state of a parent must have no effect.");
        }
        return byState;
    }

    private static BigDecimal product(List<List<BigDecimal>> draws, int state) {
        return draws.stream()
                .map(draw -> draw.get(state))
                .reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, MathContext.DECIMAL128));
    }
}
