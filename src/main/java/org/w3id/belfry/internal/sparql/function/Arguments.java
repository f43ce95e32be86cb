package org.w3id.belfry.internal.sparql.function;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * The object of a call as it is written: {@code ?out} or {@code (?out … option value …)}.
 *
 * @param places the outputs that are wanted, or the one input of {@code belf:holds}
 * @param likelihoods the event and the factor of each
 */
record Arguments(List<Node> places, Map<Option, Node> options, List<Map.Entry<Node, Node>> likelihoods) {
    /** Checks the shape, whatever the variables will be bound to. */
    static Arguments of(QuestionKind question, PropFuncArg object) {
        List<Node> nodes = object.isList() ? object.getArgList() : List.of(object.getArg());
        int count = question == QuestionKind.HOLDS && !nodes.isEmpty() ? 1 : 0;
        while (count < nodes.size() && !Belf.isInNamespace(nodes.get(count))) {
            count++;
        }
        if (count == 0 || count > question.places().size()) {
            throw fault(question, "takes (" + String.join(" ", question.places()) + "), and then options");
        }
        Map<Option, Node> options = new EnumMap<>(Option.class);
        List<Map.Entry<Node, Node>> likelihoods = new ArrayList<>();
        Iterator<Node> rest = nodes.listIterator(count);
        while (rest.hasNext()) {
            Option option = option(question, rest.next());
            Node value = value(question, option, rest);
            if (option == Option.LIKELIHOOD) {
                likelihoods.add(Map.entry(value, value(question, option, rest)));
            } else if (options.put(option, value) != null) {
                throw fault(question, "has the option " + Belf.name(option) + " twice");
            }
        }
        if (question == QuestionKind.INFORMATION && !options.containsKey(Option.ABOUT)) {
            throw fault(question, "needs the option belf:about, with a variable or an event");
        }
        return new Arguments(List.copyOf(nodes.subList(0, count)), options, likelihoods);
    }

    private static Node value(QuestionKind question, Option option, Iterator<Node> rest) {
        Node value = rest.hasNext() ? rest.next() : null;
        if (value == null || Belf.isInNamespace(value)) {
            String wanted = option == Option.LIKELIHOOD ? "an event and a number" : "a value";
            throw fault(question, "needs " + wanted + " after " + Belf.name(option));
        }
        return value;
    }

    private static Option option(QuestionKind question, Node node) {
        Optional<Option> option = Belf.find(node, question.options());
        return option.orElseThrow(() -> fault(
                question,
                "has no option " + Belf.show(node)
                        + (question.options().isEmpty()
                                ? ""
                                : question.options().stream()
                                        .map(Belf::name)
                                        .collect(joining(", ", ". Its options are ", "")))));
    }

    static BelfryException fault(QuestionKind question, String predicate) {
        return Refusals.invalid(Belf.name(question) + " " + predicate + ".");
    }
}
