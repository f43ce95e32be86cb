package org.w3id.belfry.internal.learn;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Evidence;
import org.w3id.belfry.internal.rdf.scan.NumberSources;
import org.w3id.belfry.internal.rdf.scan.StatedNumber;

/** Decides which stated numbers may change: those that the user chose, if the data can take a new value for them. */
final class FreeNumbers implements Predicate<StatedNumber> {
    private static final Pattern GENERATED_NAME = Pattern.compile(Coin.PREFIX + "\\p{XDigit}++");

    private final NumberSources sources;
    private final Evidence evidence;
    private final Network network;
    private final Optional<Set<StatedNumber>> only;
    private final Set<StatedNumber> fixed;
    private final Set<StatedNumber> inNames = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    FreeNumbers(LearningOptions options, NumberSources sources, Evidence evidence, DatasetGraph dataset) {
        this.sources = sources;
        this.evidence = evidence;
        network = evidence.given().network();
        only = options.only().isEmpty() ? Optional.empty() : Optional.of(named(options.only()));
        fixed = named(options.fixed());
        dataset.find().forEachRemaining(quad -> noteCitedCoins(quad.getObject()));
    }

    private Set<StatedNumber> named(List<String> names) {
        return names.stream().flatMap(this::named).collect(Collectors.toSet());
    }

    private Stream<StatedNumber> named(String name) {
        try {
            return numbers(evidence.variable(name));
        } catch (BelfryException noVariable) {
            Map<String, StatedNumber> parameters = sources.parameters();
            String iri = name.matches("<.+>|[^:]*:(?!//).*") ? evidence.iri(name) : name;
            List<String> meant = parameters.keySet().stream()
                    .filter(known -> known.equals(iri) || known.endsWith("/" + name) || known.endsWith("#" + name))
                    .toList();
            if (meant.size() > 1) {
                throw Refusals.invalid(
                        "The name \"" + name + "\" is ambiguous. Write <" + String.join("> or <", meant) + ">.");
            } else if (meant.isEmpty()) {
                throw parameters.isEmpty()
                        ? noVariable
                        : Refusals.invalid(noVariable.getMessage() + " Nor is there such a parameter."
                                + Spelling.nearest(iri, parameters.keySet()));
            }
            return meant.stream().map(parameters::get);
        }
    }

    private Stream<StatedNumber> numbers(Variable variable) {
        int rows = network.table(variable).probabilities().length / variable.size();
        return IntStream.range(0, rows).boxed().flatMap(row -> sources.of(variable, row).stream());
    }

    /** A generated name is a hash of the coin's number too, so a new number would break the formulas that hold it. */
    private void noteCitedCoins(Node value) {
        String text = value.isLiteral() ? value.getLiteralLexicalForm() : value.isURI() ? value.getURI() : "";
        if (text.contains(Coin.PREFIX)) {
            GENERATED_NAME
                    .matcher(text)
                    .results()
                    .flatMap(name -> numbersOfCoin(name.group()))
                    .filter(number -> number.parameter() == null)
                    .forEach(inNames::add);
        }
    }

    private Stream<StatedNumber> numbersOfCoin(String name) {
        try {
            return network.named(name) instanceof Coin coin ? numbers(coin) : Stream.empty();
        } catch (BelfryException onlyLooksLikeOne) {
            return Stream.empty();
        }
    }

    @Override
    public boolean test(StatedNumber number) {
        if (fixed.contains(number)
                || only.filter(chosen -> !chosen.contains(number)).isPresent()) {
            return false;
        } else if (inNames.contains(number)) {
            warnings.add("A coin that a formula calls by its generated name keeps its number, which the name depends"
                    + " on. Give its reifier an IRI to have it learned.");
            return false;
        } else if (sources.isConstrained(number)) {
            warnings.add("The parameter <" + number.parameter() + "> keeps its value, since it is also a threshold, an"
                    + " entry of bel:probabilities, or one of two values for a row.");
            return false;
        }
        return true;
    }

    /** Why some of the numbers that were tested stay as they are, against the user's wish. */
    Set<String> warnings() {
        return warnings;
    }
}
