package org.w3id.belfry.internal.sparql.function;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Mode;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Options.Inconsistency;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.internal.sparql.QueryScope;
import org.w3id.belfry.internal.sparql.RowSubject;

/** One call of a function, for one incoming solution: its inputs as checked values. */
record Call(QuestionKind question, PropFuncArg written, Arguments arguments, Binding binding, QueryScope scope) {
    private static final double NANOS_A_SECOND = 1e9;

    Inquiry inquiry() {
        Options options = new Options(
                formula(Option.GIVEN),
                formula(Option.CONTEXT),
                probability(Option.AT_LEAST).orElse(question == QuestionKind.DESCRIPTION ? 1.0 : 0.0),
                flag(Option.DIRECT, false),
                inconsistency(),
                subsumption(),
                likelihoods(),
                formula(Option.DO));
        return new Inquiry(scope.reasoner(), scope.prefixes(), options, scope.budget());
    }

    Subject subject() {
        if (written.getArg() instanceof RowSubject row) {
            return row.get();
        } else if (!written.isList() && node().isTripleTerm()) {
            return new Subject.Triples(List.of(node().getTriple()));
        } else if (!written.isList()) {
            return new Subject.Event(formula(bound(written.getArg(), "its subject"), "its subject"));
        }
        List<Node> nodes = written.getArgList().stream()
                .map(node -> Substitute.substitute(node, binding))
                .toList();
        List<Triple> triples = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i += 3) {
            triples.add(Triple.create(nodes.get(i), nodes.get(i + 1), nodes.get(i + 2)));
        }
        return new Subject.Triples(triples);
    }

    /** The subject of a function that is about one node. It may be an unbound variable. */
    Node node() {
        if (written.getArg() instanceof RowSubject) {
            throw Arguments.fault(question, "is about one node, and cannot be asked of belf:row");
        }
        return Substitute.substitute(written.getArg(), binding);
    }

    /** That node as a formula would name it. */
    String reference() {
        return formula(node(), "its subject");
    }

    String about() {
        return formula(Option.ABOUT);
    }

    private List<Options.Likelihood> likelihoods() {
        String event = "the event of belf:likelihood";
        String factor = "the factor of belf:likelihood";
        return arguments.likelihoods().stream()
                .map(pair -> new Options.Likelihood(
                        formula(bound(pair.getKey(), event), event),
                        number(
                                bound(pair.getValue(), factor),
                                factor,
                                Options.Likelihood::allows,
                                "a finite number above 0")))
                .toList();
    }

    /** The subject of a function that is about one thing or a list of them. */
    List<Node> things() {
        return (written.isList() ? written.getArgList() : List.of(node()))
                .stream().map(node -> bound(node, "its subject")).toList();
    }

    Optional<Integer> depth() {
        return number(Option.DEPTH, depth -> depth >= 0 && depth % 1 == 0, "a whole number from 0 up")
                .map(Double::intValue);
    }

    Mode mode() {
        Node mode = bound(arguments.places().get(0), "its mode");
        return Belf.find(mode, List.of(Mode.values()))
                .orElseThrow(() -> wrong(mode, "its mode", "belf:positively, belf:almostSurely or belf:logically"));
    }

    Optional<Integer> top() {
        return number(Option.TOP, top -> top >= 1 && top % 1 == 0, "a whole number from 1 up")
                .map(Double::intValue);
    }

    Accuracy accuracy() {
        Accuracy usual = Accuracy.DEFAULT;
        return new Accuracy(
                probability(Option.EPSILON).orElse(usual.width()),
                flag(Option.RELATIVE, usual.relative()),
                number(Option.CONFIDENCE, Accuracy::allowsConfidence, "a number above 0 and below 1")
                        .orElse(usual.confidence()),
                number(Option.SEED, seed -> seed % 1 == 0, "a whole number")
                        .map(Double::longValue)
                        .orElse(usual.seed()));
    }

    Optional<Duration> seconds() {
        return number(Option.SECONDS, seconds -> seconds >= 0, "a number from 0 up")
                .map(seconds -> Duration.ofNanos((long) (seconds * NANOS_A_SECOND)));
    }

    Optional<Double> probability(Option option) {
        return number(option, value -> value >= 0 && value <= 1, "a number from 0 to 1");
    }

    boolean flag(Option option, boolean otherwise) {
        return value(option)
                .map(node -> {
                    NodeValue value = NodeValue.makeNode(node);
                    if (!value.isBoolean()) {
                        throw wrong(node, Belf.name(option), "true or false");
                    }
                    return value.getBoolean();
                })
                .orElse(otherwise);
    }

    private Optional<Double> number(Option option, DoublePredicate allowed, String expected) {
        return value(option).map(node -> number(node, Belf.name(option), allowed, expected));
    }

    private double number(Node node, String place, DoublePredicate allowed, String expected) {
        NodeValue value = NodeValue.makeNode(node);
        // Through the lexical form, so that the float 0.8 is not taken for 0.800000011920929.
        double number = value.isFloat()
                ? Double.parseDouble(Float.toString(value.getFloat()))
                : value.isNumber() ? value.getDouble() : Double.NaN;
        if (!allowed.test(number)) {
            throw wrong(node, place, expected);
        }
        return number;
    }

    private Inconsistency inconsistency() {
        return value(Option.INCONSISTENCY)
                .map(node -> switch (node.isLiteral() ? node.getLiteralLexicalForm() : "") {
                    case "world" -> Inconsistency.WORLD;
                    case "kb" -> Inconsistency.KNOWLEDGE_BASE;
                    default -> throw wrong(node, Belf.name(Option.INCONSISTENCY), "\"world\" or \"kb\"");
                })
                .orElse(Inconsistency.REFUSE);
    }

    private Subsumption subsumption() {
        return value(Option.SUBSUMPTION)
                .map(node -> switch (node.isLiteral() ? node.getLiteralLexicalForm() : "") {
                    case "positive" -> Subsumption.POSITIVE;
                    case "unrestricted" -> Subsumption.UNRESTRICTED;
                    default -> throw wrong(node, Belf.name(Option.SUBSUMPTION), "\"positive\" or \"unrestricted\"");
                })
                .orElse(Subsumption.UNRESTRICTED);
    }

    private String formula(Option option) {
        return value(option).map(node -> formula(node, Belf.name(option))).orElse("true");
    }

    /** An IRI stands for its variable, as it does in a label. */
    private String formula(Node node, String place) {
        if (!node.isLiteral() && !node.isURI()) {
            throw wrong(node, place, "a formula in a string");
        }
        return node.isURI() ? "<" + node.getURI() + ">" : node.getLiteralLexicalForm();
    }

    private Optional<Node> value(Option option) {
        return Optional.ofNullable(arguments.options().get(option)).map(node -> bound(node, Belf.name(option)));
    }

    private Node bound(Node node, String place) {
        Node value = Substitute.substitute(node, binding);
        if (value.isVariable()) {
            throw Arguments.fault(
                    question,
                    "has the unbound variable " + value + " as " + place
                            + ". Only patterns written before a function bind its inputs");
        }
        return value;
    }

    private BelfryException wrong(Node node, String place, String expected) {
        return Arguments.fault(question, "needs " + expected + " as " + place + ", not " + Belf.show(node));
    }
}
