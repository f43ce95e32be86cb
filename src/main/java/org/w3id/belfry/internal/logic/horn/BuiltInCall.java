package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.Computation;
import org.w3id.belfry.internal.logic.datalog.Origin;

/** One call of a built-in in a rule, over constants. Safe to share between threads. */
final class BuiltInCall {
    /** A new value takes the memory of so many derived facts, and of one more for each so many of its characters. */
    private static final int FACTS_A_VALUE = 8;

    private static final int CHARACTERS_A_FACT = 16;

    /** The work on a number grows with the square of its length, which is counted in these. */
    private static final int LONG_VALUE = 64;

    private final BuiltIn builtIn;
    private final IntList terms;
    private final Symbols symbols;
    private final Origin origin;

    /** What the values that the call has made amount to. A rule that feeds on its own results may never end. */
    private final AtomicLong made = new AtomicLong();

    BuiltInCall(BuiltIn builtIn, IntList terms, Symbols symbols, Origin origin) {
        this.builtIn = builtIn;
        this.terms = terms;
        this.symbols = symbols;
        this.origin = origin;
    }

    /** The call as a step of a join, if the variables that have values by then allow it. */
    Optional<Computation> given(IntSet bound) {
        IntList inputs = IntArrayList.toList(terms.intStream().filter(term -> term < 0 && bound.contains(term)));
        int[] open = IntStream.range(0, terms.size())
                .filter(place -> terms.getInt(place) < 0 && !bound.contains(terms.getInt(place)))
                .toArray();
        if (open.length == 0) {
            return Optional.of(Computation.test(
                    inputs,
                    (binding, budget) -> values(0, binding)
                            .filter(values -> builtIn.holds(values, budget))
                            .isPresent()));
        }
        return open.length == 1 && open[0] == 0 && builtIn.computes()
                ? Optional.of(new Computation(inputs, terms.getInt(0), this::compute))
                : Optional.empty();
    }

    private IntList compute(int[] binding, Budget budget) {
        List<NodeValue> results = values(1, binding)
                .map(inputs -> builtIn.results(inputs, budget))
                .orElse(List.of());
        return IntArrayList.toList(results.stream()
                .mapToInt(result -> constant(Owl.literal(result.asNode()), budget))
                .distinct());
    }

    private int constant(OWLLiteral value, Budget budget) {
        if (symbols.find(value) == Symbols.ABSENT) {
            long length = value.getLiteral().length();
            long size = FACTS_A_VALUE + length / CHARACTERS_A_FACT + (length / LONG_VALUE) * (length / LONG_VALUE);
            if (made.get() + size > budget.limit(Limit.DERIVED_FACTS) + (long) FACTS_A_VALUE * symbols.termCount()) {
                budget.check(Limit.DERIVED_FACTS, Long.MAX_VALUE, origin.name().get());
            }
            made.addAndGet(size);
        }
        return symbols.constant(value);
    }

    /** The arguments from one place on, unless one of them is no literal. */
    private Optional<List<NodeValue>> values(int first, int[] binding) {
        List<NodeValue> values = new ArrayList<>(terms.size());
        for (int term : terms.subList(first, terms.size())) {
            if (!(symbols.name(term < 0 ? binding[~term] : term) instanceof OWLLiteral literal)) {
                return Optional.empty();
            }
            values.add(NodeValue.makeNode(Owl.node(literal)));
        }
        return Optional.of(values);
    }
}
