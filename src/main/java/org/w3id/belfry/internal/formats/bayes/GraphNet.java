package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.NoisyOr;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Takes a network out of RDF to write it in another format. Unlike the reader of knowledge bases it keeps the numbers
 * as written, without rescaling, and it accounts for every triple.
 */
public final class GraphNet {
    private static final Set<Node> REMARKS = Set.of(RDFS.Nodes.label, RDFS.Nodes.comment, RDFS.Nodes.seeAlso);

    private final Map<Node, List<Triple>> bySubject = new HashMap<>();
    private final Set<Triple> unread;
    private final Report report;
    private final NetBuilder net;
    private final CauseTables causeTables;

    private GraphNet(Collection<Triple> triples, Report report, Budget budget) {
        triples.forEach(triple -> bySubject
                .computeIfAbsent(triple.getSubject(), subject -> new ArrayList<>())
                .add(triple));
        this.unread = new LinkedHashSet<>(triples);
        this.report = report;
        this.net = new NetBuilder(report, budget);
        this.causeTables = new CauseTables(net, report, budget);
    }

    /** The network that the triples describe. If they say more than that, besides remarks, they are refused. */
    public static BayesNet read(Collection<Triple> triples, Report report, Budget budget) {
        GraphNet graph = new GraphNet(triples, report, budget);
        List<Node> variables = new ArrayList<>();
        for (Triple triple : triples) {
            if (triple.predicateMatches(RDF.Nodes.type) && triple.objectMatches(Bel.Variable)) {
                graph.unread.remove(triple);
                variables.add(triple.getSubject());
                graph.causeTables.declare(
                        graph.name(triple.getSubject()), triple.getSubject(), graph.states(triple.getSubject()));
            }
        }
        variables.forEach(graph::variable);
        graph.refuseRest();
        return graph.net.build();
    }

    private void variable(Node variable) {
        String name = name(variable);
        List<String> states = states(variable);
        List<Node> parents = list(variable, Bel.parents, Function.identity(), List.of());
        List<List<String>> parentStates = parents.stream().map(this::states).toList();
        RowTable table = new RowTable(net, report, 0, name);
        addRows(table, List.of(), variable, states);
        for (Node row : objects(variable, Bel.row)) {
            List<String> given = new ArrayList<>(list(row, Bel.given, this::text, List.of()));
            for (int i = 0; i < Math.min(given.size(), parents.size()); i++) {
                given.set(i, state(given.get(i), parentStates.get(i)));
            }
            addRows(table, given, row, states);
        }
        net.variable(0, name, variable.isURI() ? variable.getURI() : null, states);
        List<NoisyOr.Cause> causes = causes(variable);
        if (causes.isEmpty()) {
            net.table(0, name, parents.stream().map(this::name).toList(), table);
        } else if (states.size() != 2
                || Stream.of(Bel.parents, Bel.row, Bel.probability, Bel.probabilities)
                        .anyMatch(property -> !objects(variable, property).isEmpty())) {
            throw invalid(variable, "has causes, so it needs two states and no table");
        } else {
            causeTables.add(name, new NoisyOr(causes));
        }
    }

    /** Equal blank causes are copies of one. */
    private List<NoisyOr.Cause> causes(Node variable) {
        List<NoisyOr.Cause> causes = new ArrayList<>();
        if (!objects(variable, Bel.leak).isEmpty()) {
            causes.add(new NoisyOr.Cause(Formula.Constant.TRUE, probability(variable, Bel.leak)));
        }
        Set<NoisyOr.Cause> blank = new HashSet<>();
        for (Node node : objects(variable, Bel.cause)) {
            List<Formula> contexts = objects(node, Bel.context).stream()
                    .sorted(Comparator.comparing(Node::toString))
                    .map(causeTables::context)
                    .toList();
            if (contexts.isEmpty()) {
                throw invalid(variable, "has a cause with no bel:context");
            }
            NoisyOr.Cause cause = new NoisyOr.Cause(Formula.or(contexts), probability(node, Bel.probability));
            if (!node.isBlank() || blank.add(cause)) {
                causes.add(cause);
            }
        }
        return causes;
    }

    private double probability(Node subject, Node property) {
        List<BigDecimal> values =
                objects(subject, property).stream().map(this::number).distinct().toList();
        double value = values.isEmpty() ? 1 : values.get(0).doubleValue();
        if (values.size() > 1 || value < 0 || value > 1) {
            throw invalid(subject, "needs one bel:" + property.getLocalName() + " between 0 and 1");
        }
        return value;
    }

    private void addRows(RowTable table, List<String> given, Node row, List<String> states) {
        for (Node list : objects(row, Bel.probabilities)) {
            table.add(0, given, members(list).stream().map(this::number).toList());
        }
        for (Node value : objects(row, Bel.probability)) {
            BigDecimal on = number(value);
            BigDecimal off = BigDecimal.ONE.subtract(on).stripTrailingZeros();
            if (trueState(states) < 0) {
                throw report.invalid(0, "With the states " + states + ", a row needs bel:probabilities.");
            }
            table.add(0, given, trueState(states) == 0 ? List.of(on, off) : List.of(off, on));
        }
    }

    /** The state that a row names, which it may do in another case, or as true or false. */
    private static String state(String written, List<String> states) {
        if (states.contains(written)) {
            return written;
        }
        List<String> alike = states.stream().filter(written::equalsIgnoreCase).toList();
        if (alike.size() == 1) {
            return alike.get(0);
        }
        int truth = Variable.BOOLEAN.indexOf(written);
        return truth < 0 || trueState(states) < 0 ? written : states.get(truth ^ trueState(states));
    }

    private static int trueState(List<String> states) {
        return Variable.independent("", "", states).trueState();
    }

    private String name(Node variable) {
        List<String> names =
                objects(variable, Bel.name).stream().map(this::text).toList();
        if (names.isEmpty() && variable.isURI()) {
            return Bel.defaultName(variable.getURI());
        } else if (names.size() != 1) {
            throw invalid(variable, "needs one bel:name");
        }
        return names.get(0);
    }

    private List<String> states(Node variable) {
        return list(variable, Bel.states, this::text, Variable.BOOLEAN);
    }

    /** The list that is the value of a property. Equal copies are one. */
    private <T> List<T> list(Node subject, Node property, Function<Node, T> reader, List<T> absent) {
        List<List<T>> copies = objects(subject, property).stream()
                .map(list -> members(list).stream().map(reader).toList())
                .distinct()
                .toList();
        if (copies.size() > 1) {
            throw invalid(subject, "has values for bel:" + property.getLocalName() + " that disagree");
        }
        return copies.isEmpty() ? absent : copies.get(0);
    }

    private List<Node> members(Node list) {
        List<Node> members = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Node cell = list;
        while (!cell.equals(RDF.Nodes.nil)) {
            List<Node> first = objects(cell, RDF.Nodes.first);
            List<Node> rest = objects(cell, RDF.Nodes.rest);
            if (first.size() != 1 || rest.size() != 1 || !seen.add(cell)) {
                throw invalid(list, "is not a list");
            }
            members.add(first.get(0));
            cell = rest.get(0);
        }
        return members;
    }

    private List<Node> objects(Node subject, Node property) {
        List<Node> objects = new ArrayList<>();
        for (Triple triple : bySubject.getOrDefault(subject, List.of())) {
            if (triple.predicateMatches(property)) {
                unread.remove(triple);
                objects.add(triple.getObject());
            }
        }
        return objects;
    }

    private String text(Node node) {
        if (!node.isLiteral()) {
            throw invalid(node, "stands where a literal belongs");
        }
        return node.getLiteralLexicalForm();
    }

    /** These formats have no parameters, so each use gets the value. */
    private BigDecimal number(Node node) {
        boolean parameter = unread.remove(Triple.create(node, RDF.Nodes.type, Bel.Parameter));
        if (parameter) {
            report.warnOnce(
                    "parameter", 0, () -> "The format has no parameters, so their values are written in their places.");
        }
        List<Node> values = node.isURI() ? objects(node, Bel.value) : List.of();
        String text = text(values.size() == 1 ? values.get(0) : node).strip();
        if (!Numbers.isNumber(text)) {
            throw invalid(node, "is not a number");
        }
        return new BigDecimal(text).stripTrailingZeros();
    }

    private void refuseRest() {
        for (Triple triple : unread) {
            if (!REMARKS.contains(triple.getPredicate()) && !triple.objectMatches(OWL2.Ontology.asNode())) {
                throw report.invalid(
                        0,
                        "The file holds more than a network, and BIF and XMLBIF have no place for axioms, labels or other data, such as "
                                + NodeFmtLib.str(triple)
                                + ". Convert it to Turtle, or keep the network in a file of its own.");
            }
        }
        if (!unread.isEmpty()) {
            report.warn(
                    0, "The output leaves out " + unread.size() + " triples that only describe, such as rdfs:label.");
        }
    }

    private BelfryException invalid(Node node, String fault) {
        return report.invalid(
                0, (node.isBlank() ? "A blank node" : NodeFmtLib.strTTL(node)) + " in the network " + fault + ".");
    }
}
