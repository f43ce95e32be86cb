package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLProperty;
import org.w3id.belfry.internal.kb.Annotations;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Refusals;

/** Finds the axioms that a triple, as it is written, may stand for. */
final class TripleReader {
    /**
     * A form that a triple may have, with what its constants then stand for.
     *
     * @param subject null for a variable, and so the object
     */
    record Reading(
            TripleForm form,
            @Nullable OWLObject subject,
            @Nullable OWLObject object) {}

    private final Terms terms;
    private final Annotations annotations;
    private final boolean hasRules;

    TripleReader(Terms terms, KnowledgeBase knowledgeBase) {
        this.terms = terms;
        annotations = knowledgeBase.annotations();
        hasRules = !knowledgeBase.program().isEmpty();
    }

    /** The triple to look for among those that state no axiom, if it may be one of them. */
    Optional<Triple> asMetadata(Triple triple, TripleSyntax dialect) {
        Node predicate = triple.getPredicate();
        if (predicate.isVariable()) {
            return dialect == TripleSyntax.PATTERN ? Optional.of(triple) : Optional.empty();
        }
        IRI iri = terms.iri(predicate);
        if (terms.isObjectProperty(iri) || terms.isDataProperty(iri)) {
            return Optional.empty();
        } else if (dialect == TripleSyntax.PATTERN) {
            return Optional.of(triple);
        }
        Node named = NodeFactory.createURI(iri.toString());
        if (!annotations.answersFor(named) && !OWL.getOWLAnnotationProperty(iri).isBuiltIn()) {
            return Optional.empty();
        }
        Node subject = triple.getSubject();
        return Optional.of(Triple.create(
                Terms.isString(subject)
                        ? NodeFactory.createURI(terms.iri(subject).toString())
                        : subject,
                named,
                triple.getObject()));
    }

    List<Reading> readings(Triple triple, TripleSyntax dialect) {
        boolean open = triple.getPredicate().isVariable();
        if (dialect == TripleSyntax.LIST && asMetadata(triple, dialect).isPresent()) {
            return List.of();
        }
        return (open ? everyForm(dialect) : forms(triple, dialect))
                .filter(form -> fits(triple.getSubject(), form.subject(), open, dialect)
                        && fits(triple.getObject(), form.object(), open, dialect))
                .map(form -> new Reading(
                        form,
                        constant(triple.getSubject(), form.subject()),
                        constant(triple.getObject(), form.object())))
                .toList();
    }

    private @Nullable OWLObject constant(Node term, Kind kind) {
        return term.isVariable() ? null : terms.resolve(term, kind);
    }

    /** Under a given predicate, a name that the knowledge base does not hold is a fresh one. */
    private boolean fits(Node term, Kind kind, boolean openPredicate, TripleSyntax dialect) {
        if (term.isVariable()) {
            return true;
        } else if (openPredicate || (dialect == TripleSyntax.PATTERN && term.isBlank())) {
            return terms.known(term, kind) != null;
        }
        return dialect == TripleSyntax.LIST
                || (kind == Kind.LITERAL
                        ? term.isLiteral()
                        : term.isURI() || (kind == Kind.CLASS && Terms.isString(term)));
    }

    /** Assertions come first, as the first rows of a graph are best taken from them. */
    private Stream<TripleForm> everyForm(TripleSyntax dialect) {
        List<TripleForm> forms = new ArrayList<>(TripleForm.LISTED.subList(0, 1));
        Stream.of(Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)
                .flatMap(kind -> terms.names(kind).stream())
                .filter(property -> dialect == TripleSyntax.PATTERN || !annotations.isMetadata((OWLProperty) property))
                .map(property -> property instanceof OWLObjectProperty role
                        ? TripleForm.of(role)
                        : TripleForm.of((OWLDataProperty) property))
                .forEach(forms::add);
        // An answer set has no atom that says that two things differ.
        builtIn(dialect)
                .skip(1)
                .filter(form -> dialect == TripleSyntax.PATTERN || TripleForm.LISTED.contains(form))
                .filter(form -> !(hasRules && form.predicate().equals(TripleForm.DIFFERENT)))
                .forEach(forms::add);
        return forms.stream();
    }

    private static Stream<TripleForm> builtIn(TripleSyntax dialect) {
        return Stream.of(TripleForm.LISTED, TripleForm.SAME_PROPERTY, TripleForm.FURTHER)
                .limit(dialect == TripleSyntax.LIST ? 2 : 3)
                .flatMap(List::stream);
    }

    private Stream<TripleForm> forms(Triple triple, TripleSyntax dialect) {
        Node predicate = triple.getPredicate();
        Node object = triple.getObject();
        if (predicate.equals(RDF.Nodes.type) && isReservedType(object)) {
            if (dialect == TripleSyntax.LIST) {
                throw Refusals.invalid("The subject needs a class after rdf:type, where it has the reserved name "
                        + NodeFmtLib.strNT(object) + ". Ask for a characteristic with an event such as"
                        + " \"{Transitive: :r}\", and for a declaration with plain SPARQL.");
            }
            return ofOneKind(TripleForm.CHARACTERISTICS.getOrDefault(object, List.of()), triple, dialect);
        }
        List<TripleForm> builtIn = builtIn(dialect)
                .filter(form -> form.predicate().equals(predicate))
                .toList();
        return builtIn.isEmpty()
                ? assertions(terms.iri(predicate), object, dialect)
                : ofOneKind(builtIn, triple, dialect);
    }

    /** Read as a fresh class, a type such as {@code owl:TransitiveProperty} would get the probability 0. */
    private static boolean isReservedType(Node type) {
        return type.isURI()
                && IRI.create(type.getURI()).isReservedVocabulary()
                && !OWL.getOWLClass(type.getURI()).isBuiltIn();
    }

    /** Of a form for object properties and one for data properties, a property that is written out picks one. */
    private Stream<TripleForm> ofOneKind(List<TripleForm> forms, Triple triple, TripleSyntax dialect) {
        if (forms.size() < 2) {
            return forms.stream();
        }
        List<IRI> named = Stream.of(triple.getSubject(), triple.getObject())
                .limit(forms.get(0).object() == Kind.OBJECT_PROPERTY ? 2 : 1)
                .filter(term -> dialect == TripleSyntax.LIST ? term.isConcrete() : term.isURI())
                .map(terms::iri)
                .toList();
        Kind kind = named.stream().anyMatch(terms::isDataProperty) ? Kind.DATA_PROPERTY : Kind.OBJECT_PROPERTY;
        return forms.stream().filter(form -> named.isEmpty() || form.subject() == kind);
    }

    /** A property may lead to both individuals and literals. */
    private Stream<TripleForm> assertions(IRI iri, Node object, TripleSyntax dialect) {
        boolean role = terms.isObjectProperty(iri);
        boolean attribute = terms.isDataProperty(iri);
        if (dialect == TripleSyntax.LIST && role && attribute) {
            role = !object.isLiteral();
            attribute = object.isLiteral() || object.isVariable();
        } else if (dialect == TripleSyntax.LIST && !role && !attribute) {
            if (iri.isReservedVocabulary()) {
                throw Refusals.invalid("A subject cannot have the predicate " + iri.toQuotedString()
                        + ". It may have rdfs:subClassOf, owl:equivalentClass, owl:disjointWith, rdfs:subPropertyOf,"
                        + " owl:equivalentProperty, rdf:type, owl:sameAs, or an object or data property. Any other"
                        + " axiom can be asked as an event, such as \"{:r Domain :A}\".");
            }
            attribute = object.isLiteral();
            role = !attribute;
        }
        return Stream.concat(
                role ? Stream.of(TripleForm.of(OWL.getOWLObjectProperty(iri))) : Stream.empty(),
                attribute ? Stream.of(TripleForm.of(OWL.getOWLDataProperty(iri))) : Stream.empty());
    }
}
