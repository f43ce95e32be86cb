package org.w3id.belfry.internal.rdf.axioms;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.rdf.owl.Entities;
import org.w3id.belfry.internal.rdf.owl.EntityKinds;
import org.w3id.belfry.internal.rdf.owl.Expressions;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads the classes and properties that stand for Prob-EL's probabilistic concepts and roles. */
final class ProbabilisticReader {
    private static final Set<Term> TERMS =
            EnumSet.of(Term.OF_CLASS, Term.OF_PROPERTY, Term.GREATER_THAN, Term.AT_LEAST);

    private final Reading reading;
    private final StatementIndex index;
    private final Entities entities;
    private final Expressions expressions;
    private final AxiomCollector axioms;
    private final Map<Node, List<Statement>> found = new HashMap<>();
    private final Map<OWLClass, ProbabilisticNames.Concept> concepts = new LinkedHashMap<>();
    private final Map<OWLObjectProperty, ProbabilisticNames.Role> roles = new LinkedHashMap<>();

    /**
     * Prepares to read.
     *
     * @param axioms receives the definition of a concept whose threshold makes it everything or nothing
     */
    ProbabilisticReader(Reading reading, Entities entities, EntityKinds kinds, AxiomCollector axioms) {
        this.reading = reading;
        this.index = reading.index();
        this.entities = entities;
        this.expressions = new Expressions(entities, kinds, reading);
        this.axioms = axioms;
    }

    /** Reads all definitions, those that only a reification states too. */
    ProbabilisticNames read(List<Reifier> reifiers) {
        index.forEach(description -> description.statements().forEach(this::note));
        reifiers.stream()
                .filter(Reifier::asserts)
                .flatMap(reifier -> reifier.subjects().stream())
                .forEach(copies -> copies.forEach(this::note));
        found.entrySet().stream()
                .map(entry -> new ResourceDescription(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(
                        description -> description.subject().toString()))
                .forEach(this::read);
        return new ProbabilisticNames(Collections.unmodifiableMap(concepts), Collections.unmodifiableMap(roles));
    }

    private void note(Statement statement) {
        if (TERMS.contains(statement.term())) {
            found.computeIfAbsent(statement.subject(), subject -> new ArrayList<>(2))
                    .add(statement);
        }
    }

    private void read(ResourceDescription description) {
        reading.budget().checkTime();
        Node node = description.subject();
        try {
            if (description.has(Term.OF_CLASS) == description.has(Term.OF_PROPERTY)) {
                throw new Unreadable("it needs exactly one of bel:ofClass and bel:ofProperty");
            } else if (!node.isURI() || Namespace.isReserved(node)) {
                throw new Unreadable("it needs an IRI of its own");
            } else if (description.has(Term.OF_CLASS)) {
                readConcept(description, threshold(description));
            } else {
                readRole(description, threshold(description));
            }
        } catch (Unreadable fault) {
            reading.problems()
                    .error(
                            node,
                            "The Prob-EL " + (description.has(Term.OF_PROPERTY) ? "role " : "concept ")
                                    + index.show(node) + " cannot be read: " + fault.reason() + ".");
        }
    }

    private Threshold threshold(ResourceDescription description) {
        boolean strict = description.has(Term.GREATER_THAN);
        if (strict == description.has(Term.AT_LEAST)) {
            throw new Unreadable(
                    "it needs exactly one of bel:greaterThan and bel:atLeast" + otherBounds(description.subject())
                            + ". A lower bound is the only kind of threshold, since <, <= and = make reasoning intractable");
        }
        BigDecimal value = description.only(strict ? Term.GREATER_THAN : Term.AT_LEAST, node -> {
            reading.sources().addConstrained(node);
            return ExactProbabilities.single(node, index);
        });
        return new Threshold(value, strict);
    }

    /** The numbers that the subject has in Belfry's namespace, where a user would look for other kinds of threshold. */
    private String otherBounds(Node subject) {
        List<String> bounds = index.about(subject).statements().stream()
                .filter(statement -> Namespace.BEL.holds(statement.predicate())
                        && statement.object().isLiteral())
                .map(statement -> index.show(statement.predicate()) + " " + index.show(statement.object()))
                .distinct()
                .sorted()
                .toList();
        return bounds.isEmpty() ? "" : ", and has " + String.join(" and ", bounds);
    }

    private void readConcept(ResourceDescription description, Threshold threshold) {
        Node node = description.subject();
        OWLClass name = entities.owlClass(node);
        OWLClassExpression operand = description.only(Term.OF_CLASS, expressions::classExpression);
        boolean always = !threshold.implies(Threshold.POSSIBLE);
        if (always || !Threshold.CERTAIN.implies(threshold)) {
            OWLClass meaning = always ? OWL.getOWLThing() : OWL.getOWLNothing();
            axioms.addCertain(OWL.getOWLEquivalentClassesAxiom(name, meaning));
            reading.problems()
                    .warning(
                            node,
                            "The Prob-EL concept " + index.show(node) + " has the threshold " + threshold
                                    + (always
                                            ? ", which everything meets. For \"possibly\", write bel:greaterThan 0."
                                            : ", which nothing meets. For \"certainly\", write bel:atLeast 1."));
        } else if (ProbabilisticNames.isInEl(operand)) {
            concepts.put(name, new ProbabilisticNames.Concept(threshold, operand));
        } else {
            throw new Unreadable(
                    "its class " + index.show(description.objects(Term.OF_CLASS).get(0))
                            + " is outside EL. Use only owl:intersectionOf, and owl:someValuesFrom on named object properties");
        }
    }

    private void readRole(ResourceDescription description, Threshold threshold) {
        OWLObjectProperty name = entities.objectProperty(description.subject());
        Node operand = description.only(Term.OF_PROPERTY);
        if (!operand.isURI() || Namespace.isReserved(operand) || found.containsKey(operand)) {
            throw new Unreadable("bel:ofProperty needs an object property that is named, not built into OWL and not"
                    + " probabilistic itself, unlike " + index.show(operand));
        } else if (!threshold.isQualitative()) {
            throw new Unreadable("it has the threshold " + threshold + ", but for roles only bel:greaterThan 0 and"
                    + " bel:atLeast 1 are known to be decidable. Use one of those, or put the threshold on a class");
        }
        roles.put(name, new ProbabilisticNames.Role(threshold, entities.objectProperty(operand)));
    }
}
