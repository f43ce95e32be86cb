package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;
import org.w3id.belfry.internal.formula.Atoms;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.kb.Annotations;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.pattern.Annotated;

/** Reads events, whose atoms become {@link Goal}s. */
final class Events implements Atoms {
    private final KnowledgeBase knowledgeBase;
    private final RuleAtoms ruleAtoms;
    private final Manchester manchester;

    Events(KnowledgeBase knowledgeBase, RuleAtoms ruleAtoms, Manchester manchester) {
        this.ruleAtoms = ruleAtoms;
        this.knowledgeBase = knowledgeBase;
        this.manchester = manchester;
    }

    @Override
    public Formula axiom(String text) {
        return annotation(text).orElseGet(() -> new Goal.Entailed(manchester.axiom(text)));
    }

    /** A triple of an annotation property holds where it is stated, or follows from one of a sub-property. */
    private Optional<Formula> annotation(String text) {
        Annotations annotations = knowledgeBase.annotations();
        return manchester.annotation(text, annotations).map(triple -> {
            List<Formula> ways = new ArrayList<>();
            annotations
                    .match(triple.getSubject(), triple.getPredicate(), triple.getObject())
                    .forEach(found -> ways.add(Annotated.of(found.triple(), found.label())));
            Node object = triple.getObject();
            OWLObject value = object.isLiteral() ? Owl.literal(object) : individual(object);
            annotations.logicalSubProperties(triple.getPredicate()).forEach((property, below) -> {
                if (property.isOWLDataProperty() == object.isLiteral()) {
                    Triple inclusion = Triple.create(
                            NodeFactory.createURI(property.toStringID()),
                            RDFS.Nodes.subPropertyOf,
                            triple.getPredicate());
                    OWLAxiom fact = new Assertion(property, individual(triple.getSubject()), value).axiom();
                    ways.add(Formula.and(List.of(Annotated.of(inclusion, below), new Goal.Entailed(fact))));
                }
            });
            return Formula.or(ways);
        });
    }

    private static OWLNamedIndividual individual(Node iri) {
        return OWL.getOWLNamedIndividual(Owl.iri(iri.getURI()));
    }

    @Override
    public Formula predicate(String predicate, List<String> arguments) {
        return ruleAtoms.read(predicate, arguments, manchester).orElseGet(() -> assertion(predicate, arguments));
    }

    @Override
    public String iri(String prefixedName) {
        return manchester.iri(prefixedName).toString();
    }

    /** Whether an argument is written as a literal. */
    static boolean isLiteral(String argument) {
        return argument.matches("(?s)[\"0-9+.-].*|true|false");
    }

    private Formula assertion(String predicate, List<String> arguments) {
        if (arguments.isEmpty()) {
            return FormulaParser.bare(knowledgeBase.network().withIri(iri(predicate)));
        } else if (arguments.size() > 2) {
            throw Refusals.invalid("The atom " + predicate + "(…) has " + arguments.size()
                    + " arguments, but a class takes one and a property two.");
        }
        Optional<Formula> annotation = arguments.size() == 2
                ? annotation(arguments.get(0) + " " + predicate + " " + arguments.get(1))
                : Optional.empty();
        if (annotation.isPresent()) {
            return annotation.get();
        }
        OWLNamedIndividual subject = manchester.entity(arguments.get(0), EntityType.NAMED_INDIVIDUAL);
        return new Goal.Entailed(
                arguments.size() == 1
                        ? OWL.getOWLClassAssertionAxiom(manchester.entity(predicate, EntityType.CLASS), subject)
                        : propertyAssertion(predicate, subject, arguments.get(1)));
    }

    private OWLAxiom propertyAssertion(String predicate, OWLNamedIndividual subject, String object) {
        IRI iri = manchester.iri(predicate);
        if (iri.equals(OWLRDFVocabulary.OWL_SAME_AS.getIRI())) {
            return OWL.getOWLSameIndividualAxiom(subject, manchester.entity(object, EntityType.NAMED_INDIVIDUAL));
        } else if (isLiteral(object)
                && (knowledgeBase.signature().dataProperties().contains(OWL.getOWLDataProperty(iri))
                        || !knowledgeBase.signature().objectProperties().contains(OWL.getOWLObjectProperty(iri)))) {
            return OWL.getOWLDataPropertyAssertionAxiom(
                    OWL.getOWLDataProperty(iri), subject, manchester.literal(object));
        }
        return OWL.getOWLObjectPropertyAssertionAxiom(
                manchester.entity(predicate, EntityType.OBJECT_PROPERTY),
                subject,
                manchester.entity(object, EntityType.NAMED_INDIVIDUAL));
    }

    @Override
    public Formula consistent() {
        return Formula.not(Goal.Defect.INCONSISTENT);
    }

    @Override
    public Formula coherent() {
        return Formula.not(Goal.Defect.INCOHERENT);
    }
}
