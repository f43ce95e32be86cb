package org.w3id.belfry.internal.rdf.scan;

import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.semanticweb.owlapi.vocab.OWLFacet;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The parts that predicates and types play in the mapping of OWL 2 to RDF. */
public final class OwlGrammar {
    /** Predicates that build a class or data range from a list or from one operand. */
    public static final Set<Term> CONNECTIVES = EnumSet.range(Term.INTERSECTION_OF, Term.ON_DATATYPE);

    /** Predicates that say what a restriction demands of its property. */
    public static final Set<Term> QUANTIFIERS = EnumSet.range(Term.SOME_VALUES_FROM, Term.MAX_QUALIFIED_CARDINALITY);

    /** The connectives, the quantifiers and the predicates that go with them. */
    public static final Set<Term> EXPRESSION_PARTS = EnumSet.range(Term.INTERSECTION_OF, Term.ON_DATA_RANGE);

    public static final Set<Term> CHARACTERISTICS = EnumSet.range(Term.FUNCTIONAL_PROPERTY, Term.IRREFLEXIVE_PROPERTY);

    /** Predicates by which a reifier points at its triple. */
    private static final Set<Term> REIFYING = EnumSet.of(
            Term.ANNOTATED_SOURCE,
            Term.ANNOTATED_PROPERTY,
            Term.ANNOTATED_TARGET,
            Term.SUBJECT,
            Term.PREDICATE,
            Term.OBJECT,
            Term.REIFIES);

    /** Predicates of an axiom that has a node of its own: an n-ary axiom, a negative assertion or a rule. */
    private static final Set<Term> AXIOM_PARTS = EnumSet.of(
            Term.MEMBERS,
            Term.DISTINCT_MEMBERS,
            Term.SOURCE_INDIVIDUAL,
            Term.ASSERTION_PROPERTY,
            Term.TARGET_INDIVIDUAL,
            Term.TARGET_VALUE,
            Term.BODY,
            Term.HEAD);

    /** Types of an axiom that has a node of its own. */
    public static final Set<Term> AXIOM_TYPES = EnumSet.of(
            Term.ALL_DISJOINT_CLASSES,
            Term.ALL_DISJOINT_PROPERTIES,
            Term.ALL_DIFFERENT,
            Term.NEGATIVE_PROPERTY_ASSERTION,
            Term.IMP);

    private static final Set<Term> SCHEMA = EnumSet.range(Term.EQUIVALENT_CLASS, Term.PROPERTY_CHAIN_AXIOM);

    static {
        SCHEMA.addAll(EnumSet.range(Term.SUB_CLASS_OF, Term.RANGE));
        SCHEMA.addAll(EXPRESSION_PARTS);
    }

    private static final Set<Node> FACETS = Arrays.stream(OWLFacet.values())
            .map(facet -> NodeFactory.createURI(facet.getIRI().toString()))
            .collect(toSet());

    private OwlGrammar() {}

    /** The predicates that may be on one node with a connective or quantifier. */
    public static Set<Term> companions(Term constructor) {
        return switch (constructor) {
            case ON_DATATYPE -> Set.of(Term.WITH_RESTRICTIONS);
            case SOME_VALUES_FROM, ALL_VALUES_FROM, HAS_VALUE, HAS_SELF -> Set.of(Term.ON_PROPERTY);
            default ->
                QUANTIFIERS.contains(constructor)
                        ? Set.of(Term.ON_PROPERTY, Term.ON_CLASS, Term.ON_DATA_RANGE)
                        : Set.of();
        };
    }

    public static boolean isFacet(Node predicate) {
        return FACETS.contains(predicate);
    }

    /** Whether the statement speaks of its subject as a class, a property or a datatype. */
    public static boolean isSchema(Statement statement) {
        return SCHEMA.contains(statement.term()) || CHARACTERISTICS.contains(statement.type());
    }

    /** Whether the statement makes its subject a reifier, rather than annotating one. */
    public static boolean makesReifier(Statement statement) {
        Term type = statement.type();
        return REIFYING.contains(statement.term())
                || type == Term.AXIOM
                || type == Term.ANNOTATION
                || type == Term.STATEMENT
                || isAxiomPart(statement);
    }

    /** Whether the statement is part of an axiom that has the subject as its own node. */
    public static boolean isAxiomPart(Statement statement) {
        return AXIOM_PARTS.contains(statement.term()) || AXIOM_TYPES.contains(statement.type());
    }
}
