package org.w3id.belfry.internal.rdf.variables;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.NodePrinter;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads and checks the conditional probability table of one variable. */
final class TableReader {
    private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-6");

    private final StatedVariable variable;
    private final List<Variable> parents;
    private final List<Map<String, Integer>> stateNumbers = new ArrayList<>();
    private final Reading reading;
    private final StatementIndex index;
    /** The rows by the states of the parents; a row that could not be read is empty. */
    private final Map<List<Integer>, List<BigDecimal>> rows = new HashMap<>();

    private final Map<List<Integer>, List<Statement>> sources = new HashMap<>();

    private boolean sound = true;
    private boolean everyRowPlaced = true;

    private TableReader(StatedVariable variable, List<StatedVariable> parents, Reading reading) {
        this.variable = variable;
        this.parents = parents.stream().map(StatedVariable::alone).toList();
        this.reading = reading;
        this.index = reading.index();
        for (StatedVariable parent : parents) {
            Map<String, Integer> numbers = new HashMap<>();
            parent.states().forEach(state -> numbers.put(state, numbers.size()));
            stateNumbers.add(numbers);
        }
    }

    /** The rows one after another, the last parent changing fastest; null after reporting what is wrong. */
    static double @Nullable [] read(StatedVariable variable, List<StatedVariable> parents, Reading reading) {
        return new TableReader(variable, parents, reading).read();
    }

    private double @Nullable [] read() {
        ResourceDescription description = variable.description();
        if (description.has(Term.PROBABILITY) || description.has(Term.PROBABILITIES)) {
            if (parents.isEmpty()) {
                addRow(List.of(), description);
            } else {
                everyRowPlaced = description.has(Term.ROW);
                error("has parents, so its probabilities belong in a bel:row for each combination of their states");
            }
        }
        description.objects(Term.ROW).forEach(row -> readRow(index.about(row)));
        if (everyRowPlaced) {
            checkComplete();
        }
        return sound ? table() : null;
    }

    private void readRow(ResourceDescription row) {
        if (reading.problems().blames(row.subject())) {
            sound = false;
            everyRowPlaced = false;
            return;
        }
        try {
            addRow(parents.isEmpty() && !row.has(Term.GIVEN) ? List.of() : row.only(Term.GIVEN, this::given), row);
        } catch (Unreadable fault) {
            everyRowPlaced = false;
            error("has a bad row, " + index.show(row.subject()) + ": " + fault.reason());
        }
    }

    private List<Integer> given(Node list) {
        List<Node> states = index.list(list);
        if (states.size() != parents.size()) {
            throw new Unreadable("bel:given needs one state for each of the " + parents.size() + " parents, but has "
                    + states.size());
        }
        List<Integer> given = new ArrayList<>(states.size());
        for (int parent = 0; parent < states.size(); parent++) {
            given.add(state(parent, states.get(parent)));
        }
        return given;
    }

    private int state(int position, Node state) {
        Variable parent = parents.get(position);
        if (state.isLiteral()) {
            String name = Literals.canonical(state).getLiteralLexicalForm();
            Integer exact = stateNumbers.get(position).get(name);
            if (exact != null) {
                return exact;
            }
            int[] alike = IntStream.range(0, parent.size())
                    .filter(number -> parent.states().get(number).equalsIgnoreCase(name))
                    .toArray();
            if (alike.length == 1) {
                return alike[0];
            } else if (parent.trueState() >= 0
                    && state.getLiteralDatatype().equals(XSDDatatype.XSDboolean)
                    && Variable.BOOLEAN.contains(name)) {
                return name.equals("true") ? parent.trueState() : 1 - parent.trueState();
            }
        }
        throw new Unreadable("the parent " + parent + " has no state " + index.show(state) + ", only "
                + NodePrinter.clip(String.join(", ", parent.states())));
    }

    private void addRow(List<Integer> given, ResourceDescription row) {
        rows.putIfAbsent(given, List.of());
        if (reading.sources().isWanted()) {
            sources.computeIfAbsent(given, unused -> new ArrayList<>())
                    .addAll(row.statements(Set.of(Term.PROBABILITY, Term.PROBABILITIES)));
        }
        try {
            List<List<BigDecimal>> versions = new ArrayList<>(1);
            row.objects(Term.PROBABILITY).forEach(value -> versions.add(twoStates(value)));
            row.objects(Term.PROBABILITIES).forEach(list -> versions.add(entries(list)));
            if (versions.isEmpty()) {
                throw new Unreadable("it has neither bel:probability nor bel:probabilities");
            }
            for (List<BigDecimal> version : versions) {
                List<BigDecimal> entries = rescaled(version, given);
                List<BigDecimal> earlier = rows.put(given, entries);
                if (earlier != null && !earlier.isEmpty() && !earlier.equals(entries)) {
                    error("has two rows" + condition(given) + " that disagree");
                }
            }
        } catch (Unreadable fault) {
            error("has a bad row" + condition(given) + ": " + fault.reason());
        }
    }

    private List<BigDecimal> twoStates(Node value) {
        int trueState = variable.alone().trueState();
        if (trueState < 0) {
            throw new Unreadable(
                    "bel:probability needs two states of which one is true or yes, so use bel:probabilities");
        }
        BigDecimal probability = ExactProbabilities.single(value, index);
        BigDecimal complement = ExactProbabilities.complement(probability);
        return trueState == 0 ? List.of(probability, complement) : List.of(complement, probability);
    }

    private List<BigDecimal> entries(Node list) {
        List<Node> entries = index.list(list);
        if (entries.size() != variable.states().size()) {
            throw new Unreadable("bel:probabilities needs one number for each of the "
                    + variable.states().size() + " states, but has " + entries.size());
        }
        return entries.stream()
                .map(entry -> ExactProbabilities.entry(entry, index))
                .toList();
    }

    private List<BigDecimal> rescaled(List<BigDecimal> entries, List<Integer> given) {
        BigDecimal sum = entries.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal excess = sum.subtract(BigDecimal.ONE).abs();
        if (excess.signum() == 0) {
            return entries;
        } else if (excess.compareTo(ExactProbabilities.TOLERANCE) > 0) {
            throw new Unreadable("its probabilities sum to " + ExactProbabilities.show(sum) + ", not to 1");
        } else if (excess.compareTo(NEGLIGIBLE) > 0) {
            reading.problems()
                    .repeatedWarning(
                            "rescaled " + variable.iri(),
                            variable.node(),
                            "The " + variable.title() + " has a row" + condition(given) + " that sums to "
                                    + ExactProbabilities.show(sum) + ". It is rescaled to sum to 1.");
        }
        return entries.stream()
                .map(entry -> entry.divide(sum, MathContext.DECIMAL128).stripTrailingZeros())
                .toList();
    }

    private void checkComplete() {
        BigInteger needed = parents.stream()
                .map(parent -> BigInteger.valueOf(parent.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
        BigInteger missing = needed.subtract(BigInteger.valueOf(rows.size()));
        if (missing.signum() == 0) {
            return;
        } else if (parents.isEmpty()) {
            error("has no probabilities: give it bel:probability or bel:probabilities");
            return;
        }
        List<Integer> given = new ArrayList<>(Collections.nCopies(parents.size(), 0));
        while (rows.containsKey(given)) {
            advance(given);
        }
        error("is missing the row" + condition(given)
                + (missing.equals(BigInteger.ONE)
                        ? ""
                        : ", and "
                                + NodePrinter.clip(
                                        missing.subtract(BigInteger.ONE).toString()) + " more"));
    }

    private double[] table() {
        int width = variable.states().size();
        reading.budget().check(Limit.TABLE_SIZE, (long) rows.size() * width, "The " + variable.title());
        double[] table = new double[rows.size() * width];
        rows.forEach((given, entries) -> {
            int row = 0;
            for (int parent = 0; parent < given.size(); parent++) {
                row = row * parents.get(parent).size() + given.get(parent);
            }
            reading.sources().addRow(variable.iri(), row, sources.getOrDefault(given, List.of()));
            for (int state = 0; state < width; state++) {
                table[row * width + state] = entries.get(state).doubleValue();
            }
        });
        return table;
    }

    private void advance(List<Integer> given) {
        for (int parent = given.size() - 1; parent >= 0; parent--) {
            given.set(parent, (given.get(parent) + 1) % parents.get(parent).size());
            if (given.get(parent) > 0) {
                return;
            }
        }
    }

    private String condition(List<Integer> given) {
        return given.isEmpty()
                ? ""
                : " given "
                        + NodePrinter.clip(IntStream.range(0, given.size())
                                .mapToObj(parent -> parents.get(parent) + " = "
                                        + parents.get(parent).states().get(given.get(parent)))
                                .collect(joining(", ", "(", ")")));
    }

    private void error(String predicate) {
        sound = false;
        reading.problems().error(variable.node(), "The " + variable.title() + " " + predicate + ".");
    }
}
