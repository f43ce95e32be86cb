package org.w3id.belfry.internal.sparql.function;

import static org.w3id.belfry.internal.sparql.function.Row.number;
import static org.w3id.belfry.internal.sparql.function.Row.string;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;
import org.w3id.belfry.internal.question.Descriptions;
import org.w3id.belfry.internal.question.Diagnosis;
import org.w3id.belfry.internal.question.Estimate;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Match;
import org.w3id.belfry.internal.question.Mode;
import org.w3id.belfry.internal.question.Ranked;

/** Puts each function's question to the reasoner, and turns the answer into rows, lazily. */
final class Answers {
    private static final int EXPLANATIONS = 10;
    private static final Duration ESTIMATE_TIME = Duration.ofSeconds(10);
    private static final Duration NO_TIME_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

    private Answers() {}

    static Iterator<Row> rows(Call call) {
        return switch (call.question()) {
            case PROBABILITY -> probabilities(entailed(call));
            case STATED -> probabilities(call.inquiry().stated(call.subject()));
            case SATISFIABLE -> probabilities(call.inquiry().satisfiable(call.node()));
            case HOLDS -> holding(call);
            case BOUNDARY -> entailed(call).map(match -> new Row(match.binding(), string(match.boundary())));
            case MOST_LIKELY_CONTEXT -> contexts(call);
            case MOST_LIKELY_WORLD -> entailed(call).flatMap(Answers::world);
            case EXPLANATION -> explanations(call);
            case INFLUENCE -> entailed(call).flatMap(Answers::influences);
            case DISTRIBUTION -> distributions(call);
            case INFORMATION ->
                Iter.map(
                        call.inquiry().diagnosis().information(call.subject(), call.about()),
                        row -> new Row(row.binding(), number(row.bits())));
            case APPROXIMATE -> approximations(call);
            case ESTIMATE -> estimates(call);
            case TIGHT_BOUNDS -> tightBounds(call);
            case DESCRIPTION -> descriptions(call);
            case REWRITE -> rewriting(call);
            case PROBLEM -> problems(call);
        };
    }

    private static Iter<Match> entailed(Call call) {
        return Iter.iter(call.inquiry().entailed(call.subject()));
    }

    private static Iterator<Row> probabilities(Iterator<Match> matches) {
        return Iter.map(matches, match -> new Row(match.binding(), number(match.probability())));
    }

    private static Iterator<Row> holding(Call call) {
        Mode mode = call.mode();
        return entailed(call).filter(match -> match.holds(mode)).map(match -> new Row(match.binding()));
    }

    private static Iterator<Row> contexts(Call call) {
        int top = call.top().orElse(0);
        boolean minimal = call.flag(Option.MINIMAL, true);
        return entailed(call)
                .flatMap(match -> Iter.map(
                        match.likeliestContexts(top, minimal),
                        context -> new Row(match.binding(), string(context.formula()), number(context.probability()))));
    }

    private static Iterator<Row> world(Match match) {
        return Iter.flatMap(
                match.likeliestWorld().stream().iterator(),
                world -> Iter.map(
                        world.states().iterator(),
                        literal -> row(match, literal, world.weight().toDouble())));
    }

    private static Iterator<Row> influences(Match match) {
        return Iter.map(match.influences(), influence -> row(match, influence.literal(), influence.probability()));
    }

    private static Row row(Match match, Formula.Is literal, double probability) {
        Node variable = NodeFactory.createURI(literal.variable().iri());
        return new Row(match.binding(), variable, string(literal.stateName()), number(probability));
    }

    private static Iterator<Row> distributions(Call call) {
        Node subject = call.node();
        int top = call.top().orElse(0);
        Diagnosis diagnosis = call.inquiry().diagnosis();
        return Iter.map(
                subject.isVariable() ? diagnosis.distributions(top) : diagnosis.distribution(call.reference(), top),
                marginal -> new Row(
                        subject.isVariable()
                                ? BindingFactory.binding(
                                        Var.alloc(subject),
                                        NodeFactory.createURI(
                                                marginal.literal().variable().iri()))
                                : BindingFactory.empty(),
                        string(marginal.literal().stateName()),
                        number(marginal.probability())));
    }

    private static Iterator<Row> explanations(Call call) {
        int top = call.top().orElse(EXPLANATIONS);
        Inquiry.requireExplainable(call.subject());
        // To tell whether the list is cut takes one more search, which only a call with all outputs pays for.
        boolean asksCut =
                call.arguments().places().size() == call.question().places().size();
        return entailed(call).flatMap(match -> {
            Ranked ranked = match.explanations(top);
            return ranked.explanations().stream()
                    .flatMap(explanation -> explanation.axioms().stream()
                            .map(member -> new Row(
                                    match.binding(),
                                    NodeFactoryExtra.intToNode(explanation.rank()),
                                    number(explanation.probability()),
                                    string(member.axiom()),
                                    string(member.context()),
                                    Row.truth(ranked.thinned()),
                                    Row.truth(asksCut && ranked.cut().get()))))
                    .iterator();
        });
    }

    private static Iterator<Row> approximations(Call call) {
        Duration time = call.seconds().orElse(ESTIMATE_TIME);
        return Iter.map(call.inquiry().approximations(call.subject(), call.accuracy(), time), row -> {
            ConfidenceInterval found = row.interval();
            return new Row(row.binding(), number(found.estimate()), number(found.low()), number(found.high()));
        });
    }

    private static Iterator<Row> estimates(Call call) {
        Optional<Double> width = call.probability(Option.EPSILON);
        Duration time = call.seconds().orElse(width.isPresent() ? NO_TIME_LIMIT : ESTIMATE_TIME);
        return intervals(call.inquiry().estimates(call.subject(), width.orElse(0.0), time));
    }

    private static Iterator<Row> tightBounds(Call call) {
        Optional<Double> error = call.probability(Option.EPSILON);
        Optional<Duration> time = call.seconds();
        return intervals(
                error.isEmpty() && time.isEmpty()
                        ? call.inquiry().tightAnswers(call.subject())
                        : call.inquiry().tightAnswers(call.subject(), error.orElse(0.0), time.orElse(NO_TIME_LIMIT)));
    }

    private static Iterator<Row> intervals(Iterator<Estimate> estimates) {
        return Iter.map(estimates, estimate -> {
            List<Node> outputs = new ArrayList<>(List.of(number(estimate.low()), number(estimate.high())));
            estimate.stoppedBy().ifPresent(limit -> outputs.add(string(limit)));
            return new Row(estimate.binding(), outputs);
        });
    }

    private static Iterator<Row> descriptions(Call call) {
        int depth = call.depth().orElse(Descriptions.DEFAULT_DEPTH);
        int top = call.top().orElse(Descriptions.DEFAULT_TOP);
        return Iter.iter(call.inquiry().descriptions().of(call.things(), depth, top))
                .map(rival -> new Row(BindingFactory.empty(), string(rival.expression()), number(rival.probability())));
    }

    private static Iterator<Row> rewriting(Call call) {
        String rewritten = call.inquiry().descriptions().rewrite(call.things().get(0));
        return Iter.of(new Row(BindingFactory.empty(), string(rewritten)));
    }

    private static Iterator<Row> problems(Call call) {
        Node subject = call.node();
        return Iter.iter(call.scope().reasoner().problems(call.scope().budget()))
                .filter(problem -> subject.isVariable() || subject.equals(node(problem)))
                .map(problem -> new Row(
                        subject.isVariable()
                                ? BindingFactory.binding(Var.alloc(subject), node(problem))
                                : BindingFactory.empty(),
                        string(problem.severity().name().toLowerCase(Locale.ROOT)),
                        string(problem.message())));
    }

    private static Node node(Problem problem) {
        return problem.node().startsWith("_:")
                ? NodeFactory.createBlankNode(problem.node().substring(2))
                : NodeFactory.createURI(problem.node());
    }
}
