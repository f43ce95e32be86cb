package org.w3id.belfry.internal.rdf.scan;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Where the data states the numbers of each coin, row and cause. Noting that costs time and memory for every label, so a
 * reading does it only on request. The answers are for a knowledge base without errors.
 */
public final class NumberSources {
    private record Row(String variable, int row) {}

    private final StatementIndex index;
    private final boolean wanted;
    private final Map<Row, List<Statement>> rows = new HashMap<>();
    private final Map<String, Supplier<String>> places = new HashMap<>();
    private final Map<String, StatedNumber> parameters = new TreeMap<>();
    private final Set<Node> constrained = new HashSet<>();

    NumberSources(StatementIndex index, boolean wanted) {
        this.index = index;
        this.wanted = wanted;
    }

    public boolean isWanted() {
        return wanted;
    }

    public void addParameter(ResourceDescription parameter) {
        if (wanted) {
            Node node = parameter.subject();
            List<Statement> statements = parameter.statements(Set.of(Term.VALUE));
            parameters.put(node.getURI(), single(statements, node));
        }
    }

    /**
     * Notes all copies of a row of a table, or of a cause.
     *
     * @param row its place in {@code Table.probabilities}
     */
    public void addRow(String variable, int row, List<Statement> copies) {
        if (!wanted) {
            return;
        }
        rows.put(new Row(variable, row), copies);
        boolean mixed = copies.stream().map(Statement::object).distinct().count() > 1;
        for (Statement copy : copies) {
            if (copy.term() == Term.PROBABILITIES) {
                index.list(copy.object()).stream().filter(Node::isURI).forEach(constrained::add);
            } else if (mixed && copy.object().isURI()) {
                constrained.add(copy.object());
            }
        }
    }

    /** Notes a parameter that has a use in which it cannot be learned. */
    public void addConstrained(Node value) {
        if (wanted && value.isURI()) {
            constrained.add(value);
        }
    }

    /** Notes the probabilities that one node has for a coin. */
    public void addCoin(Supplier<String> reference, List<Statement> probabilities, Supplier<String> place) {
        if (wanted) {
            String coin = reference.get();
            rows.computeIfAbsent(new Row(coin, 0), unused -> new ArrayList<>(1)).addAll(probabilities);
            places.putIfAbsent(coin, place);
        }
    }

    /** The parameters by their IRIs. */
    public Map<String, StatedNumber> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Whether it is a parameter that is also a threshold, an entry of a list, or must equal another value. */
    public boolean isConstrained(StatedNumber number) {
        return constrained.contains(number.parameter());
    }

    /** What a coin is for, as messages show it. */
    public String place(Variable coin) {
        return places.getOrDefault(coin.toString(), coin::toString).get();
    }

    /**
     * What states a row of a variable's table. A coin may have several numbers, which are independent chances. There is
     * none if no triple could take another number, as for a choice in a program's text.
     */
    public List<StatedNumber> of(Variable variable, int row) {
        boolean coin = variable instanceof Coin;
        List<Statement> statements =
                rows.getOrDefault(new Row(coin ? variable.toString() : variable.iri(), row), List.of());
        if (coin) {
            return statements.stream()
                    .collect(Collectors.groupingBy(this::identity, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(this::single)
                    .toList();
        }
        List<Statement> singles = statements.stream()
                .filter(statement -> statement.term() != Term.PROBABILITIES)
                .toList();
        if (statements.isEmpty() || statements.stream().anyMatch(this::listsParameter)) {
            return List.of();
        } else if (singles.isEmpty()) {
            return List.of(list(statements));
        }
        // The single numbers go first, and a parameter before a literal.
        return List.of(single(Stream.concat(
                        singles.stream()
                                .sorted(Comparator.comparing(
                                        copy -> copy.object().isLiteral())),
                        statements.stream())
                .toList()));
    }

    private Object identity(Statement probability) {
        Node value = probability.object();
        return value.isURI() ? value : ExactProbabilities.single(value, index).stripTrailingZeros();
    }

    private boolean listsParameter(Statement statement) {
        return statement.term() == Term.PROBABILITIES
                && index.list(statement.object()).stream().anyMatch(Node::isURI);
    }

    private StatedNumber single(List<Statement> copies) {
        Node value = copies.get(0).object();
        return value.isURI() ? requireNonNull(parameters.get(value.getURI())) : single(copies, null);
    }

    private StatedNumber single(List<Statement> copies, @Nullable Node parameter) {
        BigDecimal value = ExactProbabilities.single(copies.get(0).object(), index);
        List<Double> values = List.of(
                value.doubleValue(), ExactProbabilities.complement(value).doubleValue());
        return new StatedNumber(triples(copies), values, false, parameter);
    }

    private StatedNumber list(List<Statement> copies) {
        List<BigDecimal> entries = index.list(copies.get(0).object()).stream()
                .map(entry -> ExactProbabilities.entry(entry, index))
                .toList();
        BigDecimal sum = entries.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        List<Double> values = entries.stream()
                .map(entry -> entry.divide(sum, MathContext.DECIMAL128).doubleValue())
                .toList();
        return new StatedNumber(triples(copies), values, true, null);
    }

    private static Set<Triple> triples(List<Statement> copies) {
        return copies.stream().map(Statement::triple).collect(Collectors.toUnmodifiableSet());
    }
}
