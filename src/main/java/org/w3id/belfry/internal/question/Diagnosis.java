package org.w3id.belfry.internal.question;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Solution;

/** The questions about whole variables: how probable each state is, and which observation would tell most. */
public final class Diagnosis {
    private final ParsedOptions parsed;
    private final Options options;
    private final Network network;
    private final Function<String, Formula> events;
    private final BiFunction<Subject, Conditioned, Iterator<Solution>> rows;

    Diagnosis(
            ParsedOptions parsed,
            Options options,
            Function<String, Formula> events,
            BiFunction<Subject, Conditioned, Iterator<Solution>> rows) {
        this.parsed = parsed;
        this.options = options;
        this.network = parsed.reasoner().knowledgeBase().network();
        this.events = events;
        this.rows = rows;
    }

    /**
     * The possible states of one variable.
     *
     * @param reference its name, or its IRI in angle brackets
     * @param top how many of the likeliest are wanted; 0 for all, in the order of the states
     */
    public Iterator<Marginal> distribution(String reference, int top) {
        Variable variable = variable(reference)
                .orElseThrow(() -> Refusals.invalid(
                        "belf:distribution needs a variable as its subject, not the event \"" + reference + "\"."));
        return distributions(List.of(variable), top);
    }

    /** The {@link #distribution} of each variable that is no coin. */
    public Iterator<Marginal> distributions(int top) {
        return distributions(network.statedVariables(), top);
    }

    private Iterator<Marginal> distributions(List<Variable> variables, int top) {
        Map<Variable, List<Weight>> marginals =
                parsed.conditioned(false).unambiguous("belf:distribution").marginals(variables, parsed.budget());
        return Iter.flatMap(variables.iterator(), variable -> {
            List<Weight> weights = requireNonNull(marginals.get(variable));
            Stream<Integer> states = IntStream.range(0, variable.size())
                    .filter(state -> !weights.get(state).isZero()
                            && options.admits(weights.get(state).toDouble()))
                    .boxed();
            return (top == 0
                            ? states
                            : states.sorted(Comparator.comparing(weights::get).reversed())
                                    .limit(top))
                    .map(state -> new Marginal(
                            new Formula.Is(variable, state), weights.get(state).toDouble()))
                    .iterator();
        });
    }

    /**
     * What each row of the subject tells about something. Rows of probability 0 are left out of a listing.
     *
     * @param about a variable or an event
     */
    public Iterator<Information> information(Subject subject, String about) {
        Optional<Variable> variable = variable(about);
        Formula event = variable.isPresent() ? Formula.Constant.TRUE : events.apply(about);
        Conditioned conditioned = parsed.conditioned(event.mentions(Goal.Consequence.class)
                || !(subject instanceof Subject.Event asked)
                || events.apply(asked.text()).mentions(Goal.Consequence.class));
        conditioned.unambiguous("belf:information");
        return Iter.iter(new Batches(rows.apply(subject, conditioned)))
                .flatMap(batch -> variable.map(target -> Information.about(target, batch, conditioned))
                        .orElseGet(() -> Information.about(event, batch, conditioned))
                        .iterator())
                .filter(row -> !(subject.isOpen() && row.chance().holds().isZero())
                        && options.admits(row.chance().probability().toDouble()));
    }

    /** The variable that a text names, unless it says more than one name. */
    private Optional<Variable> variable(String text) {
        String name = text.strip();
        if (name.matches("<[^<>]*>")) {
            return Optional.of(network.withIri(name.substring(1, name.length() - 1)));
        } else if (name.matches("'([^']|'')*+'")) {
            return Optional.of(
                    network.named(name.substring(1, name.length() - 1).replace("''", "'")));
        }
        return Formulas.quote(name).equals(name) ? Optional.of(network.named(name)) : Optional.empty();
    }
}
