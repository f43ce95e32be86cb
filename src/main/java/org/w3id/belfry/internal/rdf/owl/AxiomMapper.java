package org.w3id.belfry.internal.rdf.owl;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Gives the axiom of one main triple (Table 16 of the OWL 2 mapping to RDF). A main triple and its reification take the
 * same way through here, so a label meets its axiom whatever the axiom's form or direction.
 */
public final class AxiomMapper {
    private final Entities entities;
    private final EntityKinds kinds;
    private final Reading reading;
    private final StatementIndex index;
    private final Expressions expressions;
    private final PropertyAxioms properties;
    private final Map<Node, OWLAxiom> nodeAxioms = new HashMap<>();
    private final Map<String, String> nearest = new HashMap<>();

    public AxiomMapper(Entities entities, EntityKinds kinds, Reading reading) {
        this.entities = entities;
        this.kinds = kinds;
        this.reading = reading;
        this.index = reading.index();
        this.expressions = new Expressions(entities, kinds, reading);
        this.properties = new PropertyAxioms(entities, expressions, kinds, index);
    }

    /** The logical axiom; null for an annotation, a declaration or a part of an expression. */
    public @Nullable OWLAxiom axiom(Statement statement) {
        Node subject = statement.subject();
        Node object = statement.object();
        if (OwlGrammar.isAxiomPart(statement)) {
            return nodeAxioms.computeIfAbsent(subject, node -> nodeAxiom(index.about(node)));
        }
        return switch (statement.term()) {
            case OTHER -> assertion(statement);
            case TYPE -> typing(statement);
            case SUB_CLASS_OF -> OWL.getOWLSubClassOfAxiom(concept(subject), concept(object));
            case EQUIVALENT_CLASS -> equivalence(subject, object);
            case DISJOINT_WITH -> disjoint(concept(subject), concept(object));
            case DISJOINT_UNION_OF -> disjointUnion(entities.owlClass(subject), members(object, this::concept));
            case SAME_AS -> identity(subject, object, true);
            case DIFFERENT_FROM -> identity(subject, object, false);
            case SUB_PROPERTY_OF,
                    EQUIVALENT_PROPERTY,
                    PROPERTY_DISJOINT_WITH,
                    DOMAIN,
                    RANGE,
                    INVERSE_OF,
                    PROPERTY_CHAIN_AXIOM,
                    HAS_KEY -> properties.axiom(statement);
            default -> subject.isURI() && OwlGrammar.isSchema(statement) ? definition(statement) : null;
        };
    }

    private @Nullable OWLAxiom assertion(Statement statement) {
        Node property = statement.predicate();
        if (!property.isURI()) {
            throw new Unreadable("a predicate must be an IRI, unlike " + index.show(property));
        } else if (statement.subject().isBlank() && OwlGrammar.isFacet(property)) {
            return null;
        } else if (Namespace.isReserved(property) && !Term.of(property).isBuiltInProperty()) {
            throw unknown(property, true);
        }
        if (kinds.of(property) == EntityKinds.Property.ANNOTATION) {
            return null;
        }
        Node value = statement.object();
        return new Assertion(
                        entities.propertyFor(property, value.isLiteral()),
                        entities.individual(statement.subject()),
                        value.isLiteral() ? entities.literal(value) : entities.individual(value))
                .axiom();
    }

    /** A term that looks like OWL but is none may be a misspelt one. */
    private Unreadable unknown(Node term, boolean predicate) {
        if (term.getURI().startsWith(Namespace.RDF.iri() + "_")) {
            return Unreadable.outsideOwl("the containers of RDF are no part of OWL 2 DL");
        }
        String name = index.show(term);
        String cause = name + " is no " + (predicate ? "property" : "class") + " of OWL 2 DL";
        String help = nearest.computeIfAbsent(
                cause,
                unused -> Spelling.nearest(
                        name,
                        Arrays.stream(Term.values())
                                .filter(known -> known.isPredicate() == predicate && !Namespace.isBelfry(known.node()))
                                .map(Term::toString)
                                .toList()));
        return Unreadable.outsideOwl(Unreadable.suggesting(cause, help));
    }

    private OWLAxiom denial(Node subject, Node property, Node value) {
        return value.isLiteral()
                ? OWL.getOWLNegativeDataPropertyAssertionAxiom(
                        entities.dataProperty(property), entities.individual(subject), entities.literal(value))
                : OWL.getOWLNegativeObjectPropertyAssertionAxiom(
                        entities.objectPropertyExpression(property),
                        entities.individual(subject),
                        entities.individual(value));
    }

    private @Nullable OWLAxiom typing(Statement statement) {
        Node object = statement.object();
        Term type = statement.type();
        if (OwlGrammar.CHARACTERISTICS.contains(type)) {
            return properties.characteristic(statement.subject(), type);
        } else if (type == Term.THING || type == Term.NOTHING || !Namespace.isReserved(object)) {
            return OWL.getOWLClassAssertionAxiom(concept(object), entities.individual(statement.subject()));
        } else if (type == Term.OTHER) {
            throw unknown(object, false);
        }
        entities.declare(statement.subject(), type);
        return null;
    }

    private OWLAxiom equivalence(Node one, Node other) {
        if (!kinds.isDataRange(one) || !kinds.isDataRange(other)) {
            return equivalent(concept(one), concept(other));
        }
        boolean reversed = one.isBlank() || Namespace.isReserved(one);
        Node name = reversed ? other : one;
        if (name.isBlank() || Namespace.isReserved(name)) {
            throw Unreadable.outsideOwl("only a datatype with a name of your own can be defined");
        }
        return OWL.getOWLDatatypeDefinitionAxiom(
                entities.datatype(name), expressions.dataRange(reversed ? one : other));
    }

    /** A constructor on a name, as in OWL 1's {@code :A owl:unionOf (:B :C)}, defines the name. */
    private OWLAxiom definition(Statement statement) {
        Node name = statement.subject();
        List<Statement> parts = new ArrayList<>(List.of(statement));
        Term term = statement.term();
        if (term == Term.ON_DATATYPE || !OwlGrammar.CONNECTIVES.contains(term)) {
            index.about(name).statements().stream()
                    .filter(part -> part.term() == Term.ON_DATATYPE || !OwlGrammar.CONNECTIVES.contains(part.term()))
                    .forEach(parts::add);
        }
        ResourceDescription definition = new ResourceDescription(name, parts);
        return kinds.isDatatype(name)
                ? OWL.getOWLDatatypeDefinitionAxiom(entities.datatype(name), expressions.datatypeDefinition(definition))
                : equivalent(entities.owlClass(name), expressions.classDefinition(definition));
    }

    // The OWL API keeps operands as sets, so an axiom that has the same one twice is put in another, equivalent form.

    private static OWLAxiom equivalent(OWLClassExpression one, OWLClassExpression other) {
        return one.equals(other) ? OWL.getOWLSubClassOfAxiom(one, other) : OWL.getOWLEquivalentClassesAxiom(one, other);
    }

    private static OWLAxiom disjoint(OWLClassExpression one, OWLClassExpression other) {
        return one.equals(other)
                ? OWL.getOWLSubClassOfAxiom(one, OWL.getOWLNothing())
                : OWL.getOWLDisjointClassesAxiom(one, other);
    }

    private static OWLAxiom disjointUnion(OWLClass whole, Set<OWLClassExpression> parts) {
        return parts.size() > 1
                ? OWL.getOWLDisjointUnionAxiom(whole, parts)
                : equivalent(
                        whole,
                        parts.isEmpty() ? OWL.getOWLNothing() : parts.iterator().next());
    }

    private OWLAxiom identity(Node subject, Node object, boolean same) {
        if (object.isLiteral()) {
            throw Unreadable.outsideOwl("a literal is used as an individual");
        }
        OWLIndividual one = entities.individual(subject);
        OWLIndividual other = entities.individual(object);
        if (one.equals(other)) {
            return OWL.getOWLClassAssertionAxiom(same ? OWL.getOWLThing() : OWL.getOWLNothing(), one);
        }
        return same ? OWL.getOWLSameIndividualAxiom(one, other) : OWL.getOWLDifferentIndividualsAxiom(one, other);
    }

    private OWLAxiom nodeAxiom(ResourceDescription node) {
        Set<Term> types = EnumSet.noneOf(Term.class);
        node.statements().forEach(part -> types.add(typeImplied(part)));
        types.retainAll(OwlGrammar.AXIOM_TYPES);
        if (types.size() != 1) {
            throw new Unreadable(
                    types.isEmpty()
                            ? "owl:members needs the type owl:AllDisjointClasses, owl:AllDisjointProperties or owl:AllDifferent"
                            : "one node is "
                                    + types.stream().map(Term::toString).collect(joining(" and ")));
        }
        return switch (types.iterator().next()) {
            case ALL_DISJOINT_CLASSES ->
                node.only(Term.MEMBERS, list -> OWL.getOWLDisjointClassesAxiom(several(members(list, this::concept))));
            case ALL_DISJOINT_PROPERTIES -> node.only(Term.MEMBERS, list -> properties.disjoint(index.list(list)));
            case ALL_DIFFERENT -> allDifferent(node);
            case NEGATIVE_PROPERTY_ASSERTION -> negativeAssertion(node);
            default -> SwrlReader.read(node, entities, kinds, reading);
        };
    }

    private static Term typeImplied(Statement part) {
        return switch (part.term()) {
            case DISTINCT_MEMBERS -> Term.ALL_DIFFERENT;
            case SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE ->
                Term.NEGATIVE_PROPERTY_ASSERTION;
            case BODY, HEAD -> Term.IMP;
            default -> part.type();
        };
    }

    private OWLAxiom allDifferent(ResourceDescription node) {
        Term predicate = either(node, Term.MEMBERS, Term.DISTINCT_MEMBERS);
        return node.only(
                predicate, list -> OWL.getOWLDifferentIndividualsAxiom(several(members(list, entities::individual))));
    }

    private OWLAxiom negativeAssertion(ResourceDescription node) {
        Term target = either(node, Term.TARGET_INDIVIDUAL, Term.TARGET_VALUE);
        return node.only(
                Term.SOURCE_INDIVIDUAL,
                source -> node.only(
                        Term.ASSERTION_PROPERTY,
                        property -> node.only(target, value -> denial(source, property, value))));
    }

    private static Term either(ResourceDescription node, Term usual, Term other) {
        if (node.has(usual) && node.has(other)) {
            throw new Unreadable("one node has both " + usual + " and " + other);
        }
        return node.has(other) ? other : usual;
    }

    static <T> Set<T> several(Set<T> members) {
        if (members.size() < 2) {
            throw Unreadable.outsideOwl("an n-ary axiom needs two or more different members");
        }
        return members;
    }

    private <T> Set<T> members(Node list, Function<Node, T> reader) {
        return index.list(list).stream().map(reader).collect(toSet());
    }

    private OWLClassExpression concept(Node node) {
        return expressions.classExpression(node);
    }
}
