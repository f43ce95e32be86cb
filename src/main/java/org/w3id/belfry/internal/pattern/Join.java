package org.w3id.belfry.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * A join under filters. For each partial row it goes on with the operand that has the fewest solutions for it, and
 * applies a filter as soon as its variables have their values.
 */
final class Join implements Operator {
    private record Pending(Operator operand, Solutions solutions) {}

    private final List<Operator> operands;
    private final List<Expression> filters;
    private final Set<Var> variables = new LinkedHashSet<>();

    private Join(List<Operator> operands, List<Expression> filters) {
        this.operands = operands;
        this.filters = filters;
        operands.forEach(operand -> variables.addAll(operand.variables()));
    }

    static Operator of(List<Operator> operands, List<Expression> filters) {
        return operands.size() == 1 && filters.isEmpty() ? operands.get(0) : new Join(operands, filters);
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return operands.stream().flatMap(operand -> operand.fixed().stream()).collect(Collectors.toSet());
    }

    @Override
    public boolean isDistinct() {
        return IntStream.range(0, operands.size())
                .allMatch(i -> operands.get(i).isDistinct()
                        && operands.subList(0, i).stream().allMatch(operands.get(i)::joinsUniquely));
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        List<Pending> pending = operands.stream()
                .map(operand -> new Pending(operand, operand.solutions(seed, evaluator)))
                .toList();
        return new Solutions(
                () -> pending.isEmpty() ? 1 : next(pending, seed).solutions.size(),
                () -> extend(Solution.UNIT, seed, pending, filters, evaluator));
    }

    private Iterator<Solution> extend(
            Solution partial, Binding known, List<Pending> pending, List<Expression> waiting, Evaluator evaluator) {
        evaluator.budget().checkTime();
        Solution filtered = partial;
        List<Expression> later = waiting.isEmpty() ? waiting : new ArrayList<>();
        for (Expression filter : waiting) {
            if (!pending.isEmpty() && !isReady(filter, partial.binding())) {
                later.add(filter);
            } else if (filtered.isPossible()) {
                filtered = filtered.where(filter.holds(partial.binding(), evaluator));
            }
        }
        if (!filtered.isPossible()) {
            return Iter.nullIterator();
        } else if (pending.isEmpty()) {
            return Iter.singletonIterator(filtered);
        }
        Solution before = filtered;
        Pending next = next(pending, known);
        return Iter.flatMap(next.solutions.iterator(), found -> {
            Binding more = pending.size() == 1 ? known : Bindings.merge(known, found.binding());
            return extend(before.join(found), more, rest(pending, next, known, more, evaluator), later, evaluator);
        });
    }

    private boolean isReady(Expression filter, Binding partial) {
        return filter.variables().stream()
                .allMatch(variable -> partial.contains(variable) || !variables.contains(variable));
    }

    /** The other operands. Those that the new values do not touch keep their solutions, and so their sizes. */
    @SuppressWarnings("ReferenceEquality") // An operand may be written twice.
    private static List<Pending> rest(
            List<Pending> pending, Pending done, Binding before, Binding after, Evaluator evaluator) {
        List<Pending> rest = new ArrayList<>(pending.size() - 1);
        for (Pending other : pending) {
            if (other != done) {
                rest.add(
                        bound(other, after) == bound(other, before)
                                ? other
                                : new Pending(other.operand, other.operand.solutions(after, evaluator)));
            }
        }
        return rest;
    }

    /** A mere test comes first, and an operand that would only multiply the rows so far comes last. */
    private static Pending next(List<Pending> pending, Binding known) {
        boolean connected = false;
        for (Pending candidate : pending) {
            int bound = bound(candidate, known);
            if (pending.size() == 1 || bound == candidate.operand.variables().size()) {
                return candidate;
            }
            connected |= bound > 0;
        }
        Pending best = null;
        for (Pending candidate : pending) {
            if ((!connected || bound(candidate, known) > 0 || candidate.operand instanceof Values)
                    && (best == null || candidate.solutions.size() < best.solutions.size())) {
                best = candidate;
                if (best.solutions.size() <= 1) {
                    break;
                }
            }
        }
        return requireNonNull(best);
    }

    private static int bound(Pending pending, Binding known) {
        int bound = 0;
        for (Var variable : pending.operand.variables()) {
            bound += known.contains(variable) ? 1 : 0;
        }
        return bound;
    }
}
