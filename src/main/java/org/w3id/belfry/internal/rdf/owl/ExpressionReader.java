package org.w3id.belfry.internal.rdf.owl;

import static java.util.stream.Collectors.joining;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.eclipse.rdf4j.model.Value;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.owl.RioBridge.Part;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Checks the blank structure of class expressions and data ranges against the OWL 2 mapping to RDF (Tables 12 and 13),
 * and sends it to {@link RioBridge} with its types filled in. The OWL API would make up a class for a broken structure, or
 * pick one reading of an ambiguous one.
 */
final class ExpressionReader {
    /** The size up to which a blank node may be used again and again for free. */
    private static final long SMALL = 1_000;

    private final Entities entities;
    private final EntityKinds kinds;
    private final StatementIndex index;
    private final Budget budget;
    private final RioBridge rio;
    private final Map<Use, Shape> done = new HashMap<>();
    private final Set<Node> open = new HashSet<>();
    private long repeatedParts;

    private record Use(Node node, boolean data) {}

    /** A structure as Rio knows it, with the depth and size of the tree that it unfolds to. */
    private record Shape(Value value, int depth, long size) {
        Shape(Value leaf) {
            this(leaf, 0, 1);
        }
    }

    ExpressionReader(Entities entities, EntityKinds kinds, Reading reading) {
        this.entities = entities;
        this.kinds = kinds;
        this.rio = new RioBridge(entities.iris());
        this.index = reading.index();
        this.budget = reading.budget();
    }

    RioBridge rio() {
        return rio;
    }

    /** A class expression or, if {@code data}, a data range. */
    Value of(Node node, boolean data) {
        return shape(node, data).value();
    }

    /** The class expression or data range that these statements build, whatever else is said of their subject. */
    Value of(ResourceDescription description, boolean data) {
        return structure(description, data).value();
    }

    private Shape shape(Node node, boolean data) {
        if (!node.isBlank()) {
            return new Shape(
                    data
                            ? rio.name(entities.datatype(node).getIRI(), Term.DATATYPE)
                            : rio.name(entities.owlClass(node).getIRI(), Term.CLASS));
        }
        Shape shape = done.get(new Use(node, data));
        if (shape == null) {
            budget.checkTime();
            budget.check(Limit.NESTING, open.size() + 1L, "An expression");
            if (!open.add(node)) {
                throw new Unreadable("an expression contains itself, in a cycle");
            }
            try {
                shape = structure(index.about(node), data);
            } finally {
                open.remove(node);
            }
            done.put(new Use(node, data), shape);
        } else if (shape.size() > SMALL) {
            // Whoever walks the axioms later pays for each use, so a few shared nodes could cost exponential time.
            repeatedParts += shape.size();
            budget.check(Limit.REPEATED_PARTS, repeatedParts, "Writing out the blank nodes that expressions share");
        }
        return shape;
    }

    private Shape structure(ResourceDescription description, boolean data) {
        Node node = description.subject();
        Term constructor = constructor(description, data);
        boolean quantifier = OwlGrammar.QUANTIFIERS.contains(constructor);
        if (data
                ? quantifier || (constructor == Term.COMPLEMENT_OF && !kinds.isDatatype(node))
                : kinds.isDataRange(node)) {
            throw Unreadable.outsideOwl(
                    data ? "a class expression is used as a data range" : "a data range is used as a class");
        }
        return quantifier ? restriction(description, constructor) : connective(description, constructor, data);
    }

    /** The one predicate that says what the node builds. */
    private Term constructor(ResourceDescription description, boolean data) {
        Set<Term> parts = EnumSet.noneOf(Term.class);
        description.statements().forEach(statement -> parts.add(statement.term()));
        parts.retainAll(OwlGrammar.EXPRESSION_PARTS);
        for (Term part : parts) {
            if (OwlGrammar.CONNECTIVES.contains(part) || OwlGrammar.QUANTIFIERS.contains(part)) {
                parts.removeAll(OwlGrammar.companions(part));
                if (parts.size() > 1) {
                    throw new Unreadable(
                            parts.stream().map(Term::toString).collect(joining(" and ")) + " cannot be on one node");
                }
                return part;
            }
        }
        throw new Unreadable(
                parts.contains(Term.ON_PROPERTY) || description.isA(Term.RESTRICTION)
                        ? "a restriction has no owl:someValuesFrom, owl:allValuesFrom, value or cardinality"
                        : index.show(description.subject()) + " is no " + (data ? "data range" : "class expression"));
    }

    private Shape connective(ResourceDescription description, Term connective, boolean data) {
        Term type = data ? Term.DATATYPE : Term.CLASS;
        return switch (connective) {
            case COMPLEMENT_OF, DATATYPE_COMPLEMENT_OF ->
                node(
                        type,
                        Map.of(
                                data ? Term.DATATYPE_COMPLEMENT_OF : Term.COMPLEMENT_OF,
                                description.only(connective, operand -> shape(operand, data))));
            case ON_DATATYPE -> {
                Shape base = description.only(
                        connective,
                        name -> new Shape(rio.name(entities.datatype(name).getIRI(), type)));
                List<Shape> facets = members(description, Term.WITH_RESTRICTIONS, this::facet);
                yield facets.isEmpty()
                        ? base
                        : node(type, Map.of(connective, base, Term.WITH_RESTRICTIONS, list(facets)));
            }
            case ONE_OF -> {
                List<Shape> members = members(description, connective, member -> value(member, data));
                yield members.isEmpty() ? constant(false, data) : node(type, Map.of(connective, list(members)));
            }
            default -> {
                // OWL 1 allows lists of fewer than two operands.
                List<Shape> operands = members(description, connective, operand -> shape(operand, data));
                if (operands.size() < 2) {
                    yield operands.isEmpty()
                            ? constant(connective == Term.INTERSECTION_OF, data)
                            : nested(operands.get(0));
                }
                yield node(type, Map.of(connective, list(operands)));
            }
        };
    }

    private Shape constant(boolean top, boolean data) {
        if (!data) {
            return shape((top ? Term.THING : Term.NOTHING).node(), false);
        }
        Shape everything = new Shape(rio.name(OWL.getTopDatatype().getIRI(), Term.DATATYPE));
        return top ? everything : node(Term.DATATYPE, Map.of(Term.DATATYPE_COMPLEMENT_OF, everything));
    }

    private Shape facet(Node node) {
        Set<Part> parts = new HashSet<>();
        for (Statement statement : index.about(node).statements()) {
            if (OwlGrammar.isFacet(statement.predicate())) {
                IRI facet = IRI.create(statement.predicate().getURI());
                parts.add(new Part(RioBridge.iri(facet), RioBridge.literal(entities.literal(statement.object()))));
            }
        }
        if (parts.size() != 1) {
            throw new Unreadable(
                    "each member of owl:withRestrictions needs exactly one facet, unlike " + index.show(node));
        }
        return new Shape(rio.blank(List.copyOf(parts)));
    }

    private Shape restriction(ResourceDescription description, Term quantifier) {
        boolean data = description.only(Term.ON_PROPERTY, property -> kinds.of(property) == EntityKinds.Property.DATA);
        Map<Term, Shape> parts = new EnumMap<>(Term.class);
        parts.put(
                Term.ON_PROPERTY, description.only(Term.ON_PROPERTY, property -> new Shape(property(property, data))));
        switch (quantifier) {
            case SOME_VALUES_FROM, ALL_VALUES_FROM ->
                parts.put(quantifier, description.only(quantifier, filler -> shape(filler, data)));
            case HAS_VALUE -> parts.put(quantifier, description.only(quantifier, value -> value(value, data)));
            case HAS_SELF -> {
                description.objects(Term.ON_PROPERTY).forEach(entities::objectPropertyExpression);
                parts.put(quantifier, description.only(quantifier, this::truth));
            }
            default -> addCardinality(description, quantifier, data, parts);
        }
        return node(Term.RESTRICTION, parts);
    }

    /** Whether a cardinality is qualified goes by its filler, as tools write both forms with either predicate. */
    private void addCardinality(
            ResourceDescription description, Term quantifier, boolean data, Map<Term, Shape> parts) {
        Shape number = description.only(quantifier, this::cardinality);
        Term filler = description.has(Term.ON_CLASS) ? Term.ON_CLASS : Term.ON_DATA_RANGE;
        Term qualified =
                switch (quantifier) {
                    case CARDINALITY -> Term.QUALIFIED_CARDINALITY;
                    case MIN_CARDINALITY -> Term.MIN_QUALIFIED_CARDINALITY;
                    case MAX_CARDINALITY -> Term.MAX_QUALIFIED_CARDINALITY;
                    default -> quantifier;
                };
        if (description.has(Term.ON_CLASS) && description.has(Term.ON_DATA_RANGE)) {
            throw new Unreadable("a restriction has both owl:onClass and owl:onDataRange");
        } else if (description.has(filler)) {
            parts.put(qualified, number);
            parts.put(data ? Term.ON_DATA_RANGE : Term.ON_CLASS, description.only(filler, range -> shape(range, data)));
        } else if (qualified == quantifier) {
            throw new Unreadable(quantifier + " needs " + (data ? Term.ON_DATA_RANGE : Term.ON_CLASS));
        } else {
            parts.put(quantifier, number);
        }
    }

    private Shape cardinality(Node node) {
        BigDecimal number = Literals.number(node);
        if (number == null
                || number.signum() < 0
                || number.scale() > 0
                || number.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw new Unreadable(
                    "the cardinality " + index.show(node) + " is no whole number from 0 to " + Integer.MAX_VALUE);
        }
        return new Shape(
                RioBridge.literal(OWL.getOWLLiteral(number.toPlainString(), OWL2Datatype.XSD_NON_NEGATIVE_INTEGER)));
    }

    private Shape truth(Node node) {
        if (!node.isLiteral()
                || !Literals.canonical(node).getLiteralLexicalForm().equals("true")) {
            throw new Unreadable("owl:hasSelf must be true, not " + index.show(node));
        }
        return new Shape(RioBridge.literal(OWL.getOWLLiteral(true)));
    }

    private Shape value(Node node, boolean data) {
        if (node.isLiteral() != data) {
            throw Unreadable.outsideOwl(
                    data ? "an individual is used as a literal" : "a literal is used as an individual");
        }
        return new Shape(data ? RioBridge.literal(entities.literal(node)) : rio.individual(entities.individual(node)));
    }

    Value property(Node node, boolean data) {
        if (data) {
            return rio.name(entities.dataProperty(node).getIRI(), Term.DATATYPE_PROPERTY);
        }
        OWLObjectPropertyExpression property = entities.objectPropertyExpression(node);
        Value name = rio.name(property.getNamedProperty().getIRI(), Term.OBJECT_PROPERTY);
        return property.isNamed()
                ? name
                : rio.blank(
                        List.of(rio.part(Term.TYPE, rio.term(Term.OBJECT_PROPERTY)), rio.part(Term.INVERSE_OF, name)));
    }

    private List<Shape> members(ResourceDescription description, Term predicate, Function<Node, Shape> reader) {
        return description.only(
                predicate,
                list -> index.list(list).stream().map(reader).distinct().toList());
    }

    private Shape list(List<Shape> members) {
        return new Shape(
                rio.list(members.stream().map(Shape::value).toList()),
                members.stream().mapToInt(Shape::depth).max().orElse(0),
                members.stream().mapToLong(Shape::size).sum());
    }

    private Shape node(Term type, Map<Term, Shape> operands) {
        List<Part> parts = new ArrayList<>(List.of(rio.part(Term.TYPE, rio.term(type))));
        int depth = 0;
        long size = 1;
        for (Map.Entry<Term, Shape> operand : new EnumMap<>(operands).entrySet()) {
            parts.add(rio.part(operand.getKey(), operand.getValue().value()));
            depth = Math.max(depth, operand.getValue().depth());
            size += operand.getValue().size();
        }
        return nested(new Shape(rio.blank(parts), depth, size));
    }

    private Shape nested(Shape shape) {
        budget.check(Limit.NESTING, shape.depth() + 1L, "An expression");
        return new Shape(shape.value(), shape.depth() + 1, shape.size());
    }
}
