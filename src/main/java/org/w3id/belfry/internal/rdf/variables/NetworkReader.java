package org.w3id.belfry.internal.rdf.variables;

import static java.util.Objects.requireNonNull;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.Definition;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.scan.NodePrinter;
import org.w3id.belfry.internal.rdf.scan.Problems;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifiers;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads the variables of all graphs as one Bayesian network. */
public final class NetworkReader {
    private static final String BLANK_VARIABLE = "urn:belfry:variable:";
    private static final Set<Term> VARIABLE_TERMS =
            EnumSet.of(Term.NAME, Term.STATES, Term.PARENTS, Term.ROW, Term.LEAK, Term.CAUSE);
    /** Past this many variables, looking for the nearest to each unknown parent would take too long. */
    private static final int MOST_COMPARED = 1_000;

    private final Reading reading;
    private final StatementIndex index;
    private final Problems problems;
    private final Map<Node, String> iris = new HashMap<>();
    private final SortedMap<String, List<ResourceDescription>> copies = new TreeMap<>();
    private final Map<String, StatedVariable> variables = new LinkedHashMap<>();
    private final Set<String> brokenNames = new HashSet<>();
    private final Set<Node> rows = new HashSet<>();

    private NetworkReader(Reading reading) {
        this.reading = reading;
        this.index = reading.index();
        this.problems = reading.problems();
    }

    public static StatedNetwork read(Reading reading) {
        return new NetworkReader(reading).read();
    }

    private StatedNetwork read() {
        index.forEach(this::find);
        index.forEach(this::checkStray);
        copies.forEach(this::readHeader);
        Map<String, Definition> defined = new HashMap<>();
        readCauses(defined);
        variables.values().forEach(variable -> readTable(variable, defined));
        ParentCycles ancestry = new ParentCycles(variables);
        ancestry.reportCycles(problems);
        Set<String> sound = ancestry.wellFounded(defined.keySet());
        List<Definition> definitions = new ArrayList<>();
        for (StatedVariable variable : variables.values()) {
            if (sound.contains(variable.iri())) {
                definitions.add(requireNonNull(defined.get(variable.iri())));
            } else {
                markBroken(variable.description());
                brokenNames.add(variable.iri());
            }
        }
        return new StatedNetwork(Network.EMPTY.with(definitions, reading.budget()), iris, brokenNames);
    }

    /** The parents of a noisy OR are known only once its causes are read. */
    private void readCauses(Map<String, Definition> defined) {
        List<StatedVariable> noisy = variables.values().stream()
                .filter(variable -> CauseReader.isNoisyOr(variable.description()))
                .toList();
        CauseReader reader = new CauseReader(reading, noisy.isEmpty() ? noisy : variables.values(), iris);
        for (StatedVariable variable : noisy) {
            reader.read(variable).ifPresent(causes -> {
                Definition definition = new Definition(variable.name(), variable.iri(), variable.states(), causes);
                defined.put(variable.iri(), definition);
                variables.put(variable.iri(), variable.withParents(definition.parents()));
            });
        }
    }

    private void readTable(StatedVariable variable, Map<String, Definition> defined) {
        List<StatedVariable> parents = variable.parents().stream()
                .map(variables::get)
                .filter(Objects::nonNull)
                .toList();
        double[] table = parents.size() == variable.parents().size() && !CauseReader.isNoisyOr(variable.description())
                ? TableReader.read(variable, parents, reading)
                : null;
        if (table != null) {
            defined.put(
                    variable.iri(),
                    new Definition(
                            variable.name(), variable.iri(), variable.states(), variable.parents(), table, false));
        }
    }

    private void find(ResourceDescription description) {
        Node node = description.subject();
        for (Node row : description.objects(Term.ROW)) {
            rows.add(row);
            claim(index.about(row));
        }
        for (Node cause : description.objects(Term.CAUSE)) {
            rows.add(cause);
            reading.claims().addWithLabel(cause);
        }
        if (!description.isA(Term.VARIABLE)) {
            return;
        }
        claim(description);
        try {
            String iri = node.isURI()
                    ? node.getURI()
                    : BLANK_VARIABLE + URLEncoder.encode(name(description), StandardCharsets.UTF_8);
            iris.put(node, iri);
            copies.computeIfAbsent(iri, unused -> new ArrayList<>()).add(description);
        } catch (Unreadable fault) {
            if (!problems.blames(node)) {
                problems.error(
                        node, "The blank variable " + index.show(node) + " needs one name: " + fault.reason() + ".");
            }
            markBroken(description);
        }
    }

    /** A probability here is no label, and a context has no place. */
    private void claim(ResourceDescription description) {
        if (description.has(Term.CONTEXT)) {
            reading.claims().add(description.subject());
        } else {
            reading.claims().addWithLabel(description.subject());
        }
    }

    /** Finds the terms of a network on a node that is neither a variable nor a row. */
    private void checkStray(ResourceDescription description) {
        Node node = description.subject();
        boolean likeVariable = description.hasAny(VARIABLE_TERMS);
        boolean likeRow = description.has(Term.GIVEN);
        if (!likeVariable && !likeRow && !description.has(Term.PROBABILITIES)) {
            if (problems.blames(node) || (description.has(Term.PROBABILITY) && !Reifiers.isReifier(description))) {
                markBrokenUnlessVariable(description);
            }
            return;
        }
        boolean variable = description.isA(Term.VARIABLE);
        if (variable ? !likeRow : rows.contains(node) && !likeVariable) {
            return;
        }
        reading.claims().add(node);
        markBroken(description);
        if (!problems.blames(node)) {
            problems.error(
                    node,
                    likeRow && !rows.contains(node)
                            ? index.show(node) + " has bel:given, but it is not the bel:row of any variable."
                            : index.show(node) + " is described like a variable, but it lacks the type bel:Variable.");
        }
    }

    private void markBrokenUnlessVariable(ResourceDescription description) {
        if (!description.isA(Term.VARIABLE) && !rows.contains(description.subject())) {
            markBroken(description);
        }
    }

    private void markBroken(ResourceDescription description) {
        if (description.subject().isURI()) {
            brokenNames.add(description.subject().getURI());
        }
        List<Node> names = description.objects(Term.NAME);
        names.stream().filter(Node::isLiteral).map(Node::getLiteralLexicalForm).forEach(brokenNames::add);
        if (names.isEmpty() && description.subject().isURI()) {
            brokenNames.add(Namespace.localName(description.subject().getURI()));
        }
    }

    private void readHeader(String iri, List<ResourceDescription> parts) {
        Node node = parts.get(0).subject();
        ResourceDescription description = new ResourceDescription(
                node, parts.stream().flatMap(part -> part.statements().stream()).toList());
        String name = Namespace.localName(iri);
        try {
            name = name(description);
            List<String> states =
                    description.has(Term.STATES) ? description.only(Term.STATES, this::states) : Variable.BOOLEAN;
            List<String> parents =
                    description.has(Term.PARENTS) ? description.only(Term.PARENTS, this::parents) : List.of();
            if (parts.stream().noneMatch(part -> problems.blames(part.subject()))) {
                variables.put(iri, new StatedVariable(node, description, iri, name, states, parents));
                return;
            }
        } catch (Unreadable fault) {
            problems.error(
                    node, "The " + StatedVariable.title(node, name) + " cannot be read: " + fault.reason() + ".");
        }
        markBroken(description);
        brokenNames.add(iri);
    }

    private String name(ResourceDescription description) {
        if (description.subject().isURI() && !description.has(Term.NAME)) {
            return Namespace.localName(description.subject().getURI());
        }
        return description.only(Term.NAME, name -> text(name, "name"));
    }

    private List<String> states(Node list) {
        List<String> states =
                index.list(list).stream().map(state -> text(state, "state")).toList();
        if (states.isEmpty()) {
            throw new Unreadable("bel:states is empty");
        }
        return distinct(states, state -> "the state \"" + NodePrinter.clip(state) + "\"");
    }

    private String text(Node node, String what) {
        if (!node.isLiteral()) {
            throw new Unreadable("the " + what + " " + index.show(node) + " is not a literal");
        }
        return Literals.canonical(node).getLiteralLexicalForm();
    }

    private List<String> parents(Node list) {
        return distinct(index.list(list).stream().map(this::parent).toList(), iri -> "the parent <" + iri + ">");
    }

    private String parent(Node node) {
        String iri = iris.get(node);
        if (iri != null) {
            return iri;
        } else if (problems.blames(node) || (node.isURI() && brokenNames.contains(node.getURI()))) {
            return node.toString();
        }
        String help =
                node.isURI() && copies.size() <= MOST_COMPARED ? Spelling.nearest(node.getURI(), copies.keySet()) : "";
        throw new Unreadable(Unreadable.suggesting(
                "it has the unknown parent " + index.show(node) + ", which is no bel:Variable", help));
    }

    private static List<String> distinct(List<String> items, UnaryOperator<String> title) {
        Set<String> seen = new HashSet<>();
        for (String item : items) {
            if (!seen.add(item)) {
                throw new Unreadable(title.apply(item) + " is listed twice");
            }
        }
        return items;
    }
}
