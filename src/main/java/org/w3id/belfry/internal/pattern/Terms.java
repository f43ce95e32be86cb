package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Refusals;

/** Translates between the RDF terms of a pattern and OWL. */
public final class Terms {
    /** A power of two, and well above the number of variables in a join. */
    private static final int RECENT = 64;

    /** A term that was made for a name. */
    private record Made(Node term, OWLEntity name) {}

    private final KnowledgeBase knowledgeBase;
    private final Signature signature;
    private final Manchester manchester;
    private final Map<Kind, Set<? extends OWLObject>> collected = new EnumMap<>(Kind.class);

    /** A join asks at once for what the terms that it has just been given stand for. */
    private final @Nullable Made[] recent = new Made[RECENT];

    public Terms(KnowledgeBase knowledgeBase, Manchester manchester) {
        this.knowledgeBase = knowledgeBase;
        this.signature = knowledgeBase.signature();
        this.manchester = manchester;
    }

    /** What a variable of the kind ranges over. */
    Set<? extends OWLObject> names(Kind kind) {
        return switch (kind) {
            case CLASS -> signature.classes();
            case OBJECT_PROPERTY -> signature.objectProperties();
            case DATA_PROPERTY -> signature.dataProperties();
            case INDIVIDUAL -> signature.individuals();
            case DATATYPE -> collected.computeIfAbsent(kind, unused -> datatypes());
            case LITERAL -> collected.computeIfAbsent(kind, unused -> literals());
        };
    }

    private Set<OWLObject> datatypes() {
        return knowledgeBase.schema().stream()
                .flatMap(labelled -> labelled.axiom().datatypesInSignature())
                .filter(datatype -> !datatype.isTopDatatype())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Set<OWLObject> literals() {
        Facts facts = knowledgeBase.facts();
        Set<OWLObject> literals = new LinkedHashSet<>();
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            if (facts.predicate(predicate).isOWLDataProperty()) {
                IntList stated = facts.withPredicate(predicate);
                for (int i = 0; i < stated.size(); i++) {
                    literals.add(facts.term(facts.object(stated.getInt(i))));
                }
            }
        }
        return literals;
    }

    /** The entity, class expression or literal that a constant stands for. A string is read as Manchester syntax. */
    OWLObject resolve(Node term, Kind kind) {
        if (kind == Kind.LITERAL && term.isLiteral()) {
            return Owl.literal(term);
        } else if (kind != Kind.LITERAL && term.isURI()) {
            return OWL.getOWLEntity(kind.entityType(), Owl.iri(term.getURI()));
        } else if (kind == Kind.INDIVIDUAL && term.isBlank()) {
            // A blank node that is no individual of the knowledge base is a fresh name, as an IRI would be.
            return signature
                    .blankNodes()
                    .individual(term)
                    .orElseGet(() -> OWL.getOWLNamedIndividual(IRI.create(
                            BlankNodes.NAMESPACE,
                            "fresh"
                                    + UUID.nameUUIDFromBytes(
                                            term.getBlankNodeLabel().getBytes(StandardCharsets.UTF_8)))));
        } else if (isString(term)) {
            String text = term.getLiteralLexicalForm();
            return kind == Kind.CLASS ? manchester.classExpression(text) : manchester.entity(text, kind.entityType());
        }
        throw Refusals.invalid("The subject needs " + kind + " where it has "
                + (term.isBlank()
                        ? "a blank node. FILTER(isIRI(…)) in a group before it keeps those out"
                        : NodeFmtLib.strNT(term))
                + ".");
    }

    /** The class that an IRI names, or that a string spells. */
    public OWLClassExpression classExpression(Node term) {
        return (OWLClassExpression) resolve(term, Kind.CLASS);
    }

    /** What the value of a variable stands for, or null if it is not among the names of the kind. */
    @Nullable
    OWLObject known(Node value, Kind kind) {
        if (kind == Kind.LITERAL) {
            return value.isLiteral() ? resolve(value, kind) : null;
        }
        Made made = recent[value.hashCode() & (RECENT - 1)];
        if (made != null && made.term.equals(value) && made.name.isType(kind.entityType())) {
            return made.name;
        }
        OWLObject entity = value.isURI() || (value.isBlank() && kind == Kind.INDIVIDUAL) ? resolve(value, kind) : null;
        return entity != null && names(kind).contains(entity) ? entity : null;
    }

    /** The IRI of a property, which a string may name. */
    IRI iri(Node property) {
        return isString(property)
                ? manchester.iri(property.getLiteralLexicalForm())
                : ((OWLEntity) resolve(property, Kind.OBJECT_PROPERTY)).getIRI();
    }

    boolean isObjectProperty(IRI iri) {
        OWLObjectProperty property = OWL.getOWLObjectProperty(iri);
        return property.isBuiltIn() || signature.objectProperties().contains(property);
    }

    boolean isDataProperty(IRI iri) {
        OWLDataProperty property = OWL.getOWLDataProperty(iri);
        return property.isBuiltIn() || signature.dataProperties().contains(property);
    }

    static boolean isString(Node term) {
        return term.isLiteral()
                && (XSDDatatype.XSDstring.equals(term.getLiteralDatatype())
                        || !term.getLiteralLanguage().isEmpty());
    }

    /** The term for a named entity or a literal. */
    Node node(OWLObject object) {
        if (object instanceof OWLLiteral literal) {
            return Owl.node(literal);
        }
        return object instanceof OWLNamedIndividual individual && BlankNodes.isBlank(individual.getIRI())
                ? signature.blankNodes().node(individual).orElseGet(() -> iriNode(individual))
                : iriNode((OWLEntity) object);
    }

    /** As {@link #node}, for a literal or one of the knowledge base's {@link #names}. */
    Node knownNode(OWLObject object) {
        Node term = node(object);
        if (object instanceof OWLEntity name) {
            recent[term.hashCode() & (RECENT - 1)] = new Made(term, name);
        }
        return term;
    }

    static Node iriNode(OWLEntity entity) {
        return NodeFactory.createURI(entity.toStringID());
    }
}
