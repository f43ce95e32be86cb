package org.w3id.belfry.internal.rdf.alignment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.facts.Digest;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Takes the alignments out of the ontology, and reads their cells. */
public final class CellReader {
    private static final List<String> HEADER_TYPES = List.of("Alignment", "Ontology", "Formalism");

    private final Reading reading;
    private final StatementIndex index;
    private final Map<Node, Mapping> cells = new LinkedHashMap<>();
    private final List<ResourceDescription> alignments = new ArrayList<>();

    private CellReader(Reading reading) {
        this.reading = reading;
        this.index = reading.index();
    }

    /** The cells that are well formed, as yet without axioms. A cell of several alignments comes once for each. */
    public static List<Mapping> claim(Reading reading) {
        CellReader found = new CellReader(reading);
        reading.index().forEach(found::sort);
        return found.identified();
    }

    private void sort(ResourceDescription description) {
        boolean cell = false;
        boolean header = false;
        for (Statement statement : description.statements()) {
            Node term = statement.term() == Term.TYPE ? statement.object() : statement.predicate();
            String iri = term.isURI() ? term.getURI() : "";
            if (iri.startsWith(Align.STEM)) {
                cell |= Align.is(term, "Cell") || Align.is(term, "entity1") || Align.is(term, "entity2");
                header |= Align.is(term, "map") || HEADER_TYPES.stream().anyMatch(type -> Align.is(term, type));
            } else if (iri.startsWith(Align.EDOAL) && !iri.endsWith("Instance")) {
                reading.claims().add(description.subject());
            }
        }
        if (cell) {
            reading.claims().addWithLabel(description.subject());
            read(description);
        } else if (header) {
            reading.claims().add(description.subject());
            alignments.add(description);
        }
    }

    private void read(ResourceDescription description) {
        Node node = description.subject();
        try {
            Node subject = only(description, "entity1");
            Node object = only(description, "entity2");
            if (!subject.isURI() || !object.isURI()) {
                throw Unreadable.outsideOwl("only entities that are given by their IRI can be mapped");
            }
            String relation = text(only(description, "relation")).strip();
            Cell cell = new Cell(subject.getURI(), relation, object.getURI(), BigDecimal.ONE, columns(description));
            cell = cell.with(confidence(description, cell));
            String content = cell + " " + cell.confidence() + "\n" + annotations(description);
            cells.put(node, new Mapping(node, content, cell, null, description.objects(Term.CONTEXT)));
        } catch (Unreadable fault) {
            String place = "The mapping " + index.show(node);
            if (fault.isError()) {
                reading.problems().error(node, place + " cannot be read: " + fault.reason() + ".");
            } else {
                reading.problems().warning(node, place + " gives no axiom: " + fault.reason() + ".");
            }
        }
    }

    private static Node only(ResourceDescription cell, String property) {
        List<Node> values = cell.alignmentValues(property);
        if (values.size() != 1 && !(values.size() > 1 && values.stream().allMatch(Node::isBlank))) {
            throw new Unreadable("it has " + (values.isEmpty() ? "no " : "more than one ") + property);
        }
        return values.get(0);
    }

    private BigDecimal confidence(ResourceDescription description, Cell cell) {
        SortedSet<BigDecimal> values = new TreeSet<>();
        List<Node> stated = Stream.concat(
                        description.alignmentValues("measure").stream(), description.objects(Term.PROBABILITY).stream())
                .distinct()
                .toList();
        stated.stream()
                .filter(value ->
                        !value.isLiteral() || !value.getLiteralLexicalForm().isBlank())
                .forEach(value -> values.add(number(value, cell)));
        stated.stream().filter(value -> stated.size() > 1).forEach(reading.sources()::addConstrained);
        if (values.size() > 1) {
            throw new Unreadable(cell + " has several confidences that differ");
        } else if (!values.isEmpty() && values.first().compareTo(BigDecimal.ONE) <= 0) {
            return ExactProbabilities.representable(values.first());
        }
        String fault = values.isEmpty() ? "no confidence" : "the confidence " + ExactProbabilities.show(values.first());
        String message = "The mapping " + cell + " has " + fault + ", which counts as 1.";
        reading.problems().repeatedWarning(fault, description.subject(), message);
        return BigDecimal.ONE;
    }

    private BigDecimal number(Node value, Cell cell) {
        BigDecimal number = value.isURI() ? ExactProbabilities.ofParameter(value, index) : Literals.number(value);
        if (number == null || number.signum() < 0) {
            throw new Unreadable(
                    "the confidence " + index.show(value) + " of " + cell + " is not a number of at least 0");
        }
        return number;
    }

    private static Map<String, String> columns(ResourceDescription cell) {
        Map<String, String> columns = new TreeMap<>();
        for (Statement statement : cell.statements()) {
            String property = statement.predicate().getURI();
            if (property.startsWith(Align.SSSOM) && !text(statement.object()).isBlank()) {
                columns.put(property.substring(Align.SSSOM.length()), text(statement.object()));
            }
        }
        return columns.isEmpty() ? Map.of() : Collections.unmodifiableMap(columns);
    }

    private static String text(Node node) {
        return node.isLiteral() ? node.getLiteralLexicalForm() : node.isURI() ? node.getURI() : "[]";
    }

    /** What is said of a node in other vocabularies, and in a header its plain values. */
    private SortedSet<String> annotations(ResourceDescription description) {
        boolean header = !description.alignmentValues("map").isEmpty();
        SortedSet<String> annotations = new TreeSet<>();
        for (Statement statement : description.statements()) {
            String property = statement.predicate().getURI();
            Node value = statement.object();
            boolean own = property.startsWith(Align.STEM);
            if (statement.term() == Term.TYPE || (own && (!header || Align.is(statement.predicate(), "map")))) {
                continue;
            }
            annotations.add(property.replace(Align.NS, Align.STEM) + " "
                    + (value.isLiteral()
                            ? Literals.key(value)
                            : value.isBlank() ? BlankNames.ofValue(value, index, reading.budget()) : value.toString()));
        }
        return annotations;
    }

    /** An alignment is known by its IRI, or else by all that it says. A cell with an IRI is known by that alone. */
    private List<Mapping> identified() {
        List<Mapping> mappings = new ArrayList<>();
        Set<Node> placed = new HashSet<>();
        for (ResourceDescription alignment : alignments) {
            List<Mapping> members = alignment.alignmentValues("map").stream()
                    .map(cells::get)
                    .filter(Objects::nonNull)
                    .toList();
            String name = alignment.subject().isURI()
                    ? alignment.subject().getURI()
                    : Digest.of(annotations(alignment) + "\n"
                            + new TreeSet<>(
                                    members.stream().map(Mapping::identity).toList()));
            for (Mapping member : members) {
                placed.add(member.node());
                mappings.add(within(name, member));
            }
        }
        cells.values().stream()
                .filter(cell -> !placed.contains(cell.node()))
                .forEach(cell -> mappings.add(within("", cell)));
        mappings.sort(Comparator.comparing(Mapping::identity));
        return mappings;
    }

    private static Mapping within(String alignment, Mapping cell) {
        String identity = cell.node().isURI() ? cell.node().getURI() : cell.identity() + "\n" + alignment;
        return new Mapping(cell.node(), identity, cell.cell(), null, cell.contexts());
    }
}
