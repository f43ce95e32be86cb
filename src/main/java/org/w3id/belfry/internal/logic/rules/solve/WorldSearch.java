package org.w3id.belfry.internal.logic.rules.solve;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Algorithm tight_answer (Figure 1 of the paper) for one part and one event. It takes the likeliest world that is
 * still undecided, and with it decides all the worlds for which the same reasons hold. For one thread.
 */
final class WorldSearch {
    private final Encoding encoding;
    private final AnswerSetSearch search;
    private final Function<Variable, double[]> likelihoods;
    private final Diagram diagram;
    private final List<Boundary> conditions;
    private final int[] functions;
    private int brave = Diagram.FALSE;
    private int undecided = Diagram.TRUE;

    WorldSearch(
            Part part,
            Formula event,
            LabelledDatalog settled,
            Function<Variable, double[]> likelihoods,
            Budget budget) {
        this.encoding = new Encoding(part, event);
        this.search = new AnswerSetSearch(encoding, budget);
        this.likelihoods = likelihoods;
        this.diagram = new Diagram(budget);
        this.conditions = settled.boundaries(encoding.conditions(), budget);
        this.functions = conditions.stream().mapToInt(diagram::of).toArray();
    }

    /** Solves at most so many more worlds, and says whether all are now decided. */
    boolean advance(long steps) {
        for (long step = 0; step < steps && undecided != Diagram.FALSE; step++) {
            ToIntFunction<Variable> world = likeliest(diagram.export(undecided));
            BitSet inputs = new BitSet();
            encoding.inputs()
                    .filter(input ->
                            conditions.get(input - encoding.firstInput()).holdsIn(world))
                    .forEach(inputs::set);
            AnswerSetSearch.Verdict verdict = search.solve(inputs);
            int decided =
                    diagram.all(verdict.inputs().intStream().map(this::function).toArray());
            if (verdict.answerSet().isPresent()) {
                decided = diagram.and(
                        decided, satisfying(encoding.event, verdict.answerSet().get()));
                brave = diagram.or(brave, decided);
            }
            undecided = diagram.and(undecided, diagram.not(decided));
        }
        return undecided == Diagram.FALSE;
    }

    /** Takes note of worlds in which some answer set is known to satisfy the event. */
    void learn(Boundary worlds) {
        brave = diagram.or(brave, diagram.of(worlds));
        undecided = diagram.and(undecided, diagram.not(brave));
    }

    /** Bounds on the worlds in which some answer set satisfies the event. */
    Bounds bounds() {
        return new Bounds(diagram.export(brave), diagram.export(diagram.or(brave, undecided)));
    }

    private int function(int literal) {
        int function = functions[Math.abs(literal) - encoding.firstInput()];
        return literal > 0 ? function : diagram.not(function);
    }

    /** The worlds in which this answer set would satisfy the event. */
    private int satisfying(Formula event, BitSet answerSet) {
        if (event instanceof Encoding.Proposition proposition) {
            int variable = proposition.variable();
            return encoding.isInput(variable)
                    ? function(variable)
                    : answerSet.get(variable) ? Diagram.TRUE : Diagram.FALSE;
        }
        int[] operands = event.operands().stream()
                .mapToInt(operand -> satisfying(operand, answerSet))
                .toArray();
        return event instanceof Formula.Not
                ? diagram.not(operands[0])
                : event instanceof Formula.And ? diagram.all(operands) : diagram.any(operands);
    }

    /** The path that loses least against giving each variable its likeliest state, which those off the path get. */
    private ToIntFunction<Variable> likeliest(Boundary worlds) {
        double[] losses = new double[worlds.size()];
        int[] best = new int[worlds.size()];
        losses[Diagram.FALSE] = Double.POSITIVE_INFINITY;
        for (int node = Diagram.TRUE + 1; node < losses.length; node++) {
            double[] weights = likelihoods.apply(worlds.variable(node));
            losses[node] = Double.POSITIVE_INFINITY;
            for (int state = 0; state < weights.length; state++) {
                double loss = losses[worlds.child(node, state)]
                        + Math.log(weights[mode(weights)])
                        - Math.log(weights[state] + Double.MIN_NORMAL);
                if (loss < losses[node]) {
                    losses[node] = loss;
                    best[node] = state;
                }
            }
        }
        Map<Variable, Integer> states = new HashMap<>();
        for (int node = worlds.root(); node > Diagram.TRUE; node = worlds.child(node, best[node])) {
            states.put(worlds.variable(node), best[node]);
        }
        return variable -> states.computeIfAbsent(variable, key -> mode(likelihoods.apply(key)));
    }

    private static int mode(double[] weights) {
        int mode = 0;
        for (int state = 1; state < weights.length; state++) {
            mode = weights[state] > weights[mode] ? state : mode;
        }
        return mode;
    }
}
