package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.util.FmtUtils;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.vocab.OWLFacet;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.ClassTemplate.Part;
import org.w3id.belfry.internal.pattern.ClassTemplate.Place;

/** Tells the triples of a pattern that spell class expressions from those that are to be matched. */
final class ClassSyntax {
    private static final Set<String> LISTS = Set.of("intersectionOf", "unionOf", "oneOf");
    private static final Set<String> RESTRICTIONS = Set.of(
            "someValuesFrom",
            "allValuesFrom",
            "hasValue",
            "hasSelf",
            "minCardinality",
            "maxCardinality",
            "cardinality");
    private static final Set<String> OTHER_CONSTRUCTORS = Set.of("complementOf", "datatypeComplementOf", "onDatatype");
    private static final Set<String> COMPANIONS = Set.of("onProperty", "onClass", "onDataRange", "withRestrictions");

    /** These state axioms that are no triples between two names. */
    private static final Set<String> UNMATCHED = Set.of(
            "propertyChainAxiom", "propertyDisjointWith", "disjointUnionOf", "hasKey", "members", "distinctMembers");

    private static final Set<Node> BETWEEN_CLASSES =
            Set.of(RDFS.Nodes.subClassOf, OWL2.equivalentClass.asNode(), OWL2.disjointWith.asNode());
    private static final Set<Node> TO_A_CLASS = Set.of(RDF.Nodes.type, RDFS.Nodes.domain, RDFS.Nodes.range);
    private static final Set<Node> OWN_TYPES = Set.of(
            OWL2.Restriction.asNode(),
            OWL2.Class.asNode(),
            OWL2.ObjectProperty.asNode(),
            RDFS.Nodes.Class,
            RDFS.Nodes.Datatype,
            RDF.Nodes.List);

    private static final List<Kind> TYPES = List.of(Kind.CLASS, Kind.DATATYPE);
    private static final List<Kind> PROPERTIES = List.of(Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY);
    private static final List<Kind> VALUES = List.of(Kind.INDIVIDUAL, Kind.LITERAL);

    private final List<Triple> triples;
    private final Map<Node, List<Triple>> bySubject;
    private final Budget budget;
    private final Set<Triple> consumed = new HashSet<>();
    private final Set<Node> open = new HashSet<>();
    private final List<Place> places = new ArrayList<>();
    private long parts;

    private ClassSyntax(List<Triple> triples, Budget budget) {
        this.triples = triples;
        this.budget = budget;
        bySubject = triples.stream().distinct().collect(Collectors.groupingBy(Triple::getSubject));
    }

    /** An operator for each of the triples of one group that is to be matched. */
    static List<Operator> operators(List<Triple> triples, Budget budget) {
        return new ClassSyntax(triples, budget).operators();
    }

    private List<Operator> operators() {
        Map<Node, ClassTemplate> templates = new HashMap<>();
        for (Triple triple : triples) {
            for (Node end : classEnds(triple)) {
                if (isExpression(end) && !templates.containsKey(end)) {
                    places.clear();
                    templates.put(end, new ClassTemplate(expression(end, true), List.copyOf(places)));
                }
            }
        }
        List<Triple> matched =
                triples.stream().filter(triple -> !consumed.contains(triple)).toList();
        matched.forEach(ClassSyntax::requireMatchable);
        List<Operator> operators = new ArrayList<>();
        for (Triple triple : matched) {
            List<Node> ends = Stream.of(triple.getSubject(), triple.getObject())
                    .filter(this::isExpression)
                    .toList();
            if (!classEnds(triple).containsAll(ends)) {
                throw fault("cannot be an end of " + show(triple.getPredicate())
                        + ". It may stand after rdf:type, rdfs:domain and rdfs:range, and on either side of"
                        + " rdfs:subClassOf, owl:equivalentClass and owl:disjointWith");
            }
            operators.add(
                    ends.isEmpty()
                            ? new TriplePattern(triple, TripleSyntax.PATTERN)
                            : new ClassPattern(triple, templates));
        }
        return operators;
    }

    /** Such a triple would otherwise match nothing, in silence. */
    static void requireMatchable(Triple triple) {
        String name = owlName(triple.getPredicate());
        if (isConstructor(name) || COMPANIONS.contains(name)) {
            throw Refusals.invalid("A pattern has owl:" + name + " outside a class expression. Write the expression"
                    + " as blank nodes in the place of a class: ?x a [ owl:onProperty :r ; owl:someValuesFrom ?c ].");
        } else if (UNMATCHED.contains(name)) {
            throw Refusals.invalid("The entailed graph has no owl:" + name + " triples. Ask for such an axiom with an"
                    + " event in Manchester syntax, or for the stored triples with plain SPARQL.");
        }
    }

    private static List<Node> classEnds(Triple triple) {
        if (BETWEEN_CLASSES.contains(triple.getPredicate())) {
            return List.of(triple.getSubject(), triple.getObject());
        }
        return TO_A_CLASS.contains(triple.getPredicate()) ? List.of(triple.getObject()) : List.of();
    }

    /** Whether a cardinality is qualified goes by its filler, as tools write both forms with either predicate. */
    private static String owlName(Node predicate) {
        return predicate.isURI() && predicate.getURI().startsWith(OWL2.NS)
                ? predicate
                        .getURI()
                        .substring(OWL2.NS.length())
                        .replace("Qualified", "")
                        .replace("qualifiedC", "c")
                : "";
    }

    private static boolean isConstructor(String name) {
        return LISTS.contains(name) || RESTRICTIONS.contains(name) || OTHER_CONSTRUCTORS.contains(name);
    }

    private List<Triple> about(Node node) {
        return node.isVariable() && !Bindings.isNamed(Var.alloc(node))
                ? bySubject.getOrDefault(node, List.of())
                : List.of();
    }

    private boolean isExpression(Node node) {
        return about(node).stream()
                .map(triple -> owlName(triple.getPredicate()))
                .anyMatch(name -> isConstructor(name) || COMPANIONS.contains(name));
    }

    private Part expression(Node node, boolean positive) {
        if (!isExpression(node)) {
            return name(node, TYPES, positive);
        }
        List<Triple> constructors = about(node).stream()
                .filter(triple -> isConstructor(owlName(triple.getPredicate())))
                .toList();
        if (constructors.size() != 1) {
            throw fault("needs just one of owl:someValuesFrom, owl:intersectionOf and their like on each blank node");
        }
        enter(node);
        consumed.add(constructors.get(0));
        String constructor = owlName(constructors.get(0).getPredicate());
        List<Part> operands = operands(node, constructor, constructors.get(0).getObject(), positive);
        open.remove(node);
        return new Part(node, constructor, operands);
    }

    private void enter(Node node) {
        budget.check(Limit.NESTING, open.size() + 1L, "A class expression");
        budget.check(Limit.REPEATED_PARTS, ++parts, "Writing out the blank nodes that class expressions share");
        if (!open.add(node)) {
            throw fault("contains itself");
        }
        dropOwnTypes(node);
    }

    private void dropOwnTypes(Node node) {
        about(node).stream()
                .filter(triple -> triple.predicateMatches(RDF.Nodes.type) && OWN_TYPES.contains(triple.getObject()))
                .forEach(consumed::add);
    }

    private List<Part> operands(Node node, String constructor, Node value, boolean positive) {
        return switch (constructor) {
            case "oneOf" ->
                list(value).stream().map(member -> name(member, VALUES, false)).toList();
            case "intersectionOf", "unionOf" ->
                list(value).stream().map(part -> expression(part, positive)).toList();
            case "complementOf", "datatypeComplementOf" -> List.of(expression(value, false));
            case "onDatatype" ->
                Stream.concat(
                                Stream.of(name(value, List.of(Kind.DATATYPE), false)),
                                list(required(node, OWL2.withRestrictions.asNode())).stream()
                                        .map(this::facet))
                        .toList();
            default -> restriction(node, constructor, value, positive);
        };
    }

    private List<Part> restriction(Node node, String constructor, Node value, boolean positive) {
        Part property = property(required(node, OWL2.onProperty.asNode()));
        if (constructor.endsWith("ValuesFrom")) {
            return List.of(property, expression(value, positive));
        } else if (constructor.equals("hasValue")) {
            return List.of(property, name(value, VALUES, false));
        }
        NodeValue literal = value.isLiteral() ? NodeValue.makeNode(value) : NodeValue.nvEmptyString;
        if (constructor.equals("hasSelf")) {
            if (!literal.isBoolean() || !literal.getBoolean()) {
                throw fault("needs true after owl:hasSelf");
            }
            return List.of(property, Part.name(value));
        } else if (!literal.isInteger()
                || literal.getInteger().signum() < 0
                || literal.getInteger().bitLength() >= Integer.SIZE) {
            throw fault("needs a whole number from 0 up as its cardinality, not " + show(value));
        }
        return optional(node, OWL2.onClass.asNode())
                .or(() -> optional(node, OWL2.onDataRange.asNode()))
                .map(counted -> expression(counted, positive && constructor.equals("minCardinality")))
                .map(counted -> List.of(property, Part.name(value), counted))
                .orElse(List.of(property, Part.name(value)));
    }

    private Part property(Node node) {
        Optional<Node> inverse = optional(node, OWL2.inverseOf.asNode());
        inverse.ifPresent(unused -> dropOwnTypes(node));
        Part name = name(inverse.orElse(node), PROPERTIES, false);
        return inverse.isPresent() ? new Part(node, "inverseOf", List.of(name)) : name;
    }

    private Part facet(Node node) {
        List<Triple> facets = about(node);
        Node facet = facets.size() == 1 ? facets.get(0).getPredicate() : Node.ANY;
        if (!facet.isURI() || !OWLFacet.getFacetIRIs().contains(IRI.create(facet.getURI()))) {
            throw fault("needs just one facet, such as xsd:minInclusive, in each member of owl:withRestrictions");
        }
        return new Part(facet, Part.FACET, List.of(name(required(node, facet), List.of(Kind.LITERAL), false)));
    }

    private Part name(Node term, List<Kind> kinds, boolean positive) {
        if (isExpression(term)) {
            throw fault("has another one where it needs a name");
        } else if (term.isVariable()) {
            places.add(new Place(Var.alloc(term), kinds, positive));
        }
        return Part.name(term);
    }

    private List<Node> list(Node head) {
        List<Node> members = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        for (Node cell = head; !cell.equals(RDF.Nodes.nil); cell = required(cell, RDF.Nodes.rest)) {
            if (!seen.add(cell) || about(cell).isEmpty()) {
                throw fault("needs a list that is written out, as in owl:intersectionOf (:A ?c)");
            }
            dropOwnTypes(cell);
            members.add(required(cell, RDF.Nodes.first));
        }
        return members;
    }

    private Node required(Node node, Node predicate) {
        return optional(node, predicate).orElseThrow(() -> fault("lacks " + show(predicate)));
    }

    private Optional<Node> optional(Node node, Node predicate) {
        List<Triple> found = about(node).stream()
                .filter(triple -> triple.getPredicate().equals(predicate))
                .toList();
        if (found.size() > 1) {
            throw fault("has " + show(predicate) + " twice on one blank node");
        }
        consumed.addAll(found);
        return found.stream().map(Triple::getObject).findFirst();
    }

    private static BelfryException fault(String predicate) {
        return Refusals.invalid("A class expression in the pattern " + predicate + ".");
    }

    private static String show(Node term) {
        return FmtUtils.stringForNode(term, PrefixMapping.Standard);
    }
}
