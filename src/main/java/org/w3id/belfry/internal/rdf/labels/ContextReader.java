package org.w3id.belfry.internal.rdf.labels;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.formula.Variables;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.facts.CoinArray;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifiers;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.variables.StatedNetwork;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Turns labels into formulas. A context that cannot be read is reported and holds nowhere. */
public final class ContextReader {
    private final Reading reading;
    private final StatementIndex index;
    private final StatedNetwork stated;
    private final Variables variables;
    private final Map<Node, Outcome> outcomes = new HashMap<>();
    private final Map<Node, Boolean> soundWithoutCoins = new HashMap<>();
    private final Set<Variable> cited = new HashSet<>();
    private Network network;
    private @Nullable CoinArray coins;

    /** What a context was read as, and the sentences that say why if that failed and nobody has said so yet. */
    private record Outcome(Formula formula, @Nullable String refusal) {
        static final Outcome REPORTED = new Outcome(Formula.Constant.FALSE, null);
    }

    /** Reads against the stated network, until the coins are included. */
    public ContextReader(Reading reading, StatedNetwork stated) {
        this.reading = reading;
        this.index = reading.index();
        this.stated = stated;
        this.network = stated.network();
        this.variables = new Variables() {
            @Override
            public Variable named(String name) {
                return lookUp(
                        name, network.coinNamed(name), () -> stated.network().named(name));
            }

            @Override
            public Variable withIri(String iri) {
                return lookUp(
                        iri, network.coinWithIri(iri), () -> stated.network().withIri(iri));
            }
        };
    }

    /** From now on reads against the whole network, in which the coins of {@link Label}s have these numbers. */
    public void include(Network whole, CoinArray numbered) {
        network = whole;
        coins = numbered;
    }

    /** Takes the named contexts out of the ontology. */
    public static List<ResourceDescription> claim(Reading reading) {
        List<ResourceDescription> contexts = new ArrayList<>();
        reading.index().forEach(description -> {
            if (isNamedContext(description)) {
                reading.claims().add(description.subject());
                contexts.add(description);
            }
        });
        return contexts;
    }

    private static boolean isNamedContext(ResourceDescription description) {
        return description.has(Term.FORMULA) || description.isA(Term.NAMED_CONTEXT);
    }

    /** A failed lookup goes to the stated network, so that no coin is offered as the nearest name. */
    private Variable lookUp(String reference, Optional<Coin> coin, Supplier<Variable> otherwise) {
        if (coin.isPresent()) {
            cited.add(coin.get());
            return coin.get();
        } else if (stated.brokenNames().contains(reference)
                && reading.problems().hasErrors()) {
            throw new Unreadable("a variable has an error of its own");
        }
        return otherwise.get();
    }

    /** Notes that a formula is used far from the labels of its coins. */
    Formula cite(Formula formula) {
        formula.forEachVariable(cited::add);
        return formula;
    }

    /** The coins that are used far from their labels, so far and from now on. */
    public Set<Variable> cited() {
        return cited;
    }

    /** Whether a label with this context will get no message. To be asked before the coins are included. */
    public boolean isSoundWithoutCoins(Node context) {
        return soundWithoutCoins.computeIfAbsent(context, unused -> {
            if (isNamedContext(index.about(context)) || outcome(context).refusal() == null) {
                return true;
            }
            outcomes.remove(context);
            return false;
        });
    }

    /** Reports what is wrong with a named context, whether or not a label uses it. */
    public void check(ResourceDescription context) {
        Node node = context.subject();
        Outcome outcome = Outcome.REPORTED;
        try {
            if (Reifiers.isReifier(context) || context.isA(Term.VARIABLE)) {
                throw new Unreadable(
                        "bel:formula belongs on a bel:Context of its own, and a label is written with bel:context");
            }
            outcome = context.only(Term.FORMULA, text -> {
                if (!text.isLiteral()) {
                    throw new Unreadable("bel:formula needs a string, not " + index.show(text));
                }
                return outcome(text);
            });
        } catch (Unreadable fault) {
            if (!reading.problems().blames(node)) {
                reading.problems()
                        .error(node, "The context " + index.show(node) + " cannot be read: " + fault.reason() + ".");
            }
        }
        if (outcome.refusal() != null) {
            reading.problems().error(node, "The context " + index.show(node) + " cannot be read. " + outcome.refusal());
        }
        outcomes.put(node, new Outcome(outcome.formula(), null));
    }

    /** The context in a rule. It holds nowhere if a variable has an error of its own. */
    public Formula parse(String text) {
        try {
            return FormulaParser.context(text, variables, reading.budget());
        } catch (Unreadable brokenVariable) {
            return Formula.Constant.FALSE;
        }
    }

    /** The worlds in which a label holds. */
    public Formula formula(Label label) {
        Formula context = label.contexts().isEmpty()
                ? Formula.Constant.TRUE
                : Formulas.sortedOr(label.contexts().stream()
                        .map(node -> context(node, label))
                        .toList());
        return label.coin() == Label.NO_COIN
                ? context
                : Formula.and(List.of(
                        context, FormulaParser.bare(requireNonNull(coins).get(label.coin()))));
    }

    private Formula context(Node node, Label label) {
        Outcome outcome = outcome(node);
        String refusal = outcome.refusal();
        if (refusal != null) {
            reading.problems()
                    .repeatedError(
                            refusal,
                            label.node(),
                            "The context " + index.show(node) + " of "
                                    + label.place().get() + " cannot be read. " + refusal);
        }
        return outcome.formula();
    }

    private Outcome outcome(Node context) {
        return outcomes.computeIfAbsent(context, node -> {
            try {
                return new Outcome(read(node), null);
            } catch (Unreadable brokenVariable) {
                return Outcome.REPORTED;
            } catch (BelfryException refusal) {
                if (refusal.kind() != BelfryException.Kind.INVALID) {
                    throw Reading.placed(refusal, "the context " + index.show(node));
                }
                return new Outcome(Formula.Constant.FALSE, refusal.getMessage());
            }
        });
    }

    private Formula read(Node context) {
        if (context.isLiteral()) {
            return FormulaParser.context(context.getLiteralLexicalForm(), variables, reading.budget());
        }
        String iri = stated.iris().get(context);
        if (iri != null || context.isURI()) {
            return FormulaParser.bare(variables.withIri(iri != null ? iri : context.getURI()));
        } else if (reading.problems().blames(context)) {
            return Formula.Constant.FALSE;
        }
        throw Refusals.invalid("A context is a formula in a string, a bel:Variable or a bel:Context.");
    }
}
