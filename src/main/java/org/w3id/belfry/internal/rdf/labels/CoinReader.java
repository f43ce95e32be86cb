package org.w3id.belfry.internal.rdf.labels;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.rdf.facts.CoinArray;
import org.w3id.belfry.internal.rdf.facts.CoinSpec;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.variables.StatedNetwork;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Reads probabilities, and numbers the coins that stand for them. A coin that is for a single fact needs no number: the
 * fact's row has its {@link CoinSpec}.
 */
public final class CoinReader {
    /** Enough digits that 1 − (1 − p) keeps the smallest double. */
    private static final MathContext PRECISION = new MathContext(400);

    private record Identity(CoinSpec spec, String axioms) {}

    /** The probabilities of one node. Parameters are told apart by their IRIs, whatever their values are. */
    public record Chances(SortedSet<BigDecimal> numbers, SortedMap<String, BigDecimal> parameters) {
        String text() {
            return parameters.isEmpty() ? numbers.toString() : numbers + " " + parameters.keySet();
        }

        boolean lacks(Node value) {
            BigDecimal number = Literals.number(value);
            return value.isURI()
                    ? !parameters.containsKey(value.getURI())
                    : number != null && !numbers.contains(number);
        }
    }

    private final Reading reading;
    private final Set<String> variables;
    private final Object2IntMap<Identity> numbers = new Object2IntOpenHashMap<>();
    private final List<Identity> identities = new ArrayList<>();
    private final Map<Chances, CoinSpec> bare = new HashMap<>();

    public CoinReader(Reading reading, StatedNetwork network) {
        this.reading = reading;
        this.variables = Set.copyOf(network.iris().values());
    }

    /** The numbers of the values of one node's {@code bel:probability}. */
    public Chances probabilities(List<Node> values) {
        List<String> integers = values.stream()
                .filter(value -> value.isLiteral() && XSDDatatype.XSDinteger.equals(value.getLiteralDatatype()))
                .map(Node::getLiteralLexicalForm)
                .sorted()
                .toList();
        if (integers.size() > 1) {
            throw new Unreadable("it has the probabilities " + String.join(" and ", integers)
                    + ", which is how Turtle reads a decimal comma. Write a decimal point");
        }
        Chances probabilities = new Chances(new TreeSet<>(), new TreeMap<>());
        for (Node value : values) {
            BigDecimal number = ExactProbabilities.single(value, reading.index());
            if (value.isURI()) {
                probabilities.parameters().put(value.getURI(), number);
            } else {
                probabilities.numbers().add(number);
            }
        }
        return probabilities;
    }

    /** The spec with the values of one node's {@code bel:probability}. */
    public CoinSpec spec(List<Node> values, String annotations, String iri) {
        return spec(probabilities(values), annotations, iri);
    }

    private CoinSpec spec(Chances probabilities, String annotations, String iri) {
        CoinSpec shared = bare.computeIfAbsent(
                probabilities, unused -> new CoinSpec(odds(probabilities), probabilities.text(), "", ""));
        return annotations.isEmpty() && iri.isEmpty()
                ? shared
                : new CoinSpec(shared.odds(), shared.probabilities(), annotations, iri);
    }

    /** Several probabilities on one reifier are independent chances, and so amount to one coin. */
    private static Coin.Odds odds(Chances probabilities) {
        BigDecimal none = BigDecimal.ONE;
        List<BigDecimal> all = new ArrayList<>(probabilities.numbers());
        all.addAll(probabilities.parameters().values());
        for (BigDecimal probability : all) {
            none = ExactProbabilities.representable(
                    none.multiply(ExactProbabilities.complement(probability), PRECISION));
        }
        return new Coin.Odds(BigDecimal.ONE.subtract(none).doubleValue(), none.doubleValue());
    }

    /** The coin of a named reifier, given the probabilities that one graph has for it. */
    public int named(Node reifier, Chances probabilities) {
        String iri = reifier.getURI();
        if (variables.contains(iri)) {
            throw new Unreadable("its reifier is a bel:Variable too");
        }
        for (Node value : reading.index().about(reifier).objects(Term.PROBABILITY)) {
            if (probabilities.lacks(value)) {
                reading.problems()
                        .warning(
                                reifier,
                                "The reifier <" + iri
                                        + "> has different probabilities in different graphs. They are read as"
                                        + " different coins.");
                return generated("<" + iri + ">", probabilities);
            }
        }
        return number(new Identity(spec(probabilities, "", iri), ""));
    }

    /** A coin with a generated name. Calls with equal arguments give the same coin. */
    public int generated(String identity, Chances probabilities) {
        return number(new Identity(spec(probabilities, "", ""), identity));
    }

    private int number(Identity identity) {
        return numbers.computeIfAbsent(identity, unused -> {
            identities.add(identity);
            return identities.size() - 1;
        });
    }

    /** Notes the statements that have the probabilities of a numbered coin. */
    public void noteSource(int number, List<Statement> probabilities, Supplier<String> place) {
        Identity identity = identities.get(number);
        reading.sources().addCoin(() -> identity.spec().reference(identity.axioms()), probabilities, place);
    }

    /** The statements that give a mapping its confidence. */
    public List<Statement> confidences(Node cell) {
        return reading.index().about(cell).statements().stream()
                .filter(statement -> statement.term() == Term.PROBABILITY || Align.is(statement.predicate(), "measure"))
                .filter(statement -> statement.object().isURI() || Literals.number(statement.object()) != null)
                .toList();
    }

    /** The coins that have numbers. To be called once, after the last was numbered. */
    public CoinArray array() {
        return array(List.copyOf(identities));
    }

    private static CoinArray array(List<Identity> identities) {
        return new CoinArray(identities.size(), new CoinArray.Descriptions() {
            @Override
            public CoinSpec spec(int number) {
                return identities.get(number).spec();
            }

            @Override
            public String axiom(int number) {
                return identities.get(number).axioms();
            }
        });
    }
}
