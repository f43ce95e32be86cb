package org.w3id.belfry.internal.sparql.function;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Substitute;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.sparql.RowSubject;

/** Adds to a refusal at a limit of exact inference the question that does without it. */
final class Alternative {
    /** The explorer looks for these words, and takes the rest of the message as a pattern. */
    private static final String LEAD = " This question would be answered, within an interval:\n";

    private static final Set<Limit> AVOIDED =
            EnumSet.of(Limit.DIAGRAM_NODES, Limit.TABLE_SIZE, Limit.SEARCH_STATES, Limit.BOUNDARY_LENGTH);

    private static final List<Option> KEPT =
            List.of(Option.GIVEN, Option.DO, Option.CONTEXT, Option.AT_LEAST, Option.INCONSISTENCY, Option.SUBSUMPTION);

    private Alternative() {}

    /** Does some of a call's work. */
    static <T> T offeredBy(Call call, Supplier<T> work) {
        try {
            return work.get();
        } catch (BelfryException refusal) {
            String message = String.valueOf(refusal.getMessage());
            boolean avoidable = refusal.kind() == BelfryException.Kind.TIMEOUT
                    || (refusal.kind() == BelfryException.Kind.LIMIT
                            && Limit.namedIn(message).filter(AVOIDED::contains).isPresent());
            throw (avoidable && !message.contains(LEAD) ? question(call) : Optional.<String>empty())
                    .map(question -> new BelfryException(refusal.kind(), message + LEAD + question))
                    .orElse(refusal);
        }
    }

    private static Optional<String> question(Call call) {
        String approximate = " belf:approximate (?p ?low ?high" + options(call) + ")";
        return switch (call.question()) {
            case PROBABILITY,
                    HOLDS,
                    BOUNDARY,
                    MOST_LIKELY_CONTEXT,
                    MOST_LIKELY_WORLD,
                    EXPLANATION,
                    INFLUENCE,
                    INFORMATION -> Optional.of(subject(call) + approximate);
            case TIGHT_BOUNDS ->
                Optional.of(subject(call) + " belf:tightBounds (?lower ?upper" + options(call) + " belf:seconds 10)");
            case SATISFIABLE ->
                named(call).map(type -> text("not {" + type + " SubClassOf owl:Nothing}") + approximate);
            case DISTRIBUTION -> named(call).map(variable -> states(call, variable) + " ?event" + approximate);
            case STATED, APPROXIMATE, ESTIMATE, DESCRIPTION, REWRITE, PROBLEM -> Optional.empty();
        };
    }

    private static String subject(Call call) {
        if (call.written().isList()) {
            return call.written().getArgList().stream()
                    .map(node -> show(call, node))
                    .collect(joining(" ", "(", ")"));
        }
        return call.written().getArg() instanceof RowSubject
                ? "belf:row"
                : show(call, call.written().getArg());
    }

    /** The subject as a formula names it, unless it is unbound. */
    private static Optional<String> named(Call call) {
        Node node = call.node();
        return node.isURI() || node.isLiteral()
                ? Optional.of(
                        node.isURI() || call.question() == QuestionKind.DISTRIBUTION
                                ? call.reference()
                                : "(" + call.reference() + ")")
                : Optional.empty();
    }

    private static String states(Call call, String reference) {
        Network network = call.scope().reasoner().knowledgeBase().network();
        Variable variable = call.node().isURI() ? network.withIri(call.node().getURI()) : network.named(reference);
        return variable.states().stream()
                .map(state -> text(variable + " = " + Formulas.quote(state)))
                .collect(joining(" ", "VALUES ?event { ", " }"));
    }

    private static String options(Call call) {
        StringBuilder options = new StringBuilder();
        call.arguments().options().forEach((option, value) -> {
            if (KEPT.contains(option)) {
                options.append(' ').append(Belf.name(option)).append(' ').append(show(call, value));
            }
        });
        call.arguments()
                .likelihoods()
                .forEach(pair -> options.append(
                        " belf:likelihood " + show(call, pair.getKey()) + " " + show(call, pair.getValue())));
        return options.toString();
    }

    private static String show(Call call, Node node) {
        return Belf.show(Substitute.substitute(node, call.binding()));
    }

    private static String text(String formula) {
        return Belf.show(NodeFactory.createLiteralString(formula));
    }
}
