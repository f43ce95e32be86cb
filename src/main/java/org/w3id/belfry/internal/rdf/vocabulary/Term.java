package org.w3id.belfry.internal.rdf.vocabulary;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The terms of RDF, OWL, SWRL and Belfry that have a meaning to the reader. */
@SuppressWarnings("ImmutableEnumChecker") // Jena's nodes are immutable, though not marked so.
public enum Term {
    TYPE(Namespace.RDF, "type"),
    FIRST(Namespace.RDF, "first"),
    REST(Namespace.RDF, "rest"),
    NIL(Namespace.RDF, "nil"),
    LIST(Namespace.RDF, "List"),
    PROPERTY(Namespace.RDF, "Property"),
    STATEMENT(Namespace.RDF, "Statement"),
    SUBJECT(Namespace.RDF, "subject"),
    PREDICATE(Namespace.RDF, "predicate"),
    OBJECT(Namespace.RDF, "object"),
    REIFIES(Namespace.RDF, "reifies"),

    SUB_CLASS_OF(Namespace.RDFS, "subClassOf"),
    SUB_PROPERTY_OF(Namespace.RDFS, "subPropertyOf"),
    DOMAIN(Namespace.RDFS, "domain"),
    RANGE(Namespace.RDFS, "range"),
    LABEL(Namespace.RDFS, "label"),
    COMMENT(Namespace.RDFS, "comment"),
    SEE_ALSO(Namespace.RDFS, "seeAlso"),
    IS_DEFINED_BY(Namespace.RDFS, "isDefinedBy"),
    DATATYPE(Namespace.RDFS, "Datatype"),
    RDFS_CLASS(Namespace.RDFS, "Class"),
    RESOURCE(Namespace.RDFS, "Resource"),

    CLASS(Namespace.OWL, "Class"),
    THING(Namespace.OWL, "Thing"),
    NOTHING(Namespace.OWL, "Nothing"),
    NAMED_INDIVIDUAL(Namespace.OWL, "NamedIndividual"),
    OBJECT_PROPERTY(Namespace.OWL, "ObjectProperty"),
    DATATYPE_PROPERTY(Namespace.OWL, "DatatypeProperty"),
    ANNOTATION_PROPERTY(Namespace.OWL, "AnnotationProperty"),
    ONTOLOGY_PROPERTY(Namespace.OWL, "OntologyProperty"),
    DATA_RANGE(Namespace.OWL, "DataRange"),
    DEPRECATED_CLASS(Namespace.OWL, "DeprecatedClass"),
    DEPRECATED_PROPERTY(Namespace.OWL, "DeprecatedProperty"),

    TOP_OBJECT_PROPERTY(Namespace.OWL, "topObjectProperty"),
    BOTTOM_OBJECT_PROPERTY(Namespace.OWL, "bottomObjectProperty"),
    TOP_DATA_PROPERTY(Namespace.OWL, "topDataProperty"),
    BOTTOM_DATA_PROPERTY(Namespace.OWL, "bottomDataProperty"),

    FUNCTIONAL_PROPERTY(Namespace.OWL, "FunctionalProperty"),
    INVERSE_FUNCTIONAL_PROPERTY(Namespace.OWL, "InverseFunctionalProperty"),
    TRANSITIVE_PROPERTY(Namespace.OWL, "TransitiveProperty"),
    SYMMETRIC_PROPERTY(Namespace.OWL, "SymmetricProperty"),
    ASYMMETRIC_PROPERTY(Namespace.OWL, "AsymmetricProperty"),
    REFLEXIVE_PROPERTY(Namespace.OWL, "ReflexiveProperty"),
    IRREFLEXIVE_PROPERTY(Namespace.OWL, "IrreflexiveProperty"),

    EQUIVALENT_CLASS(Namespace.OWL, "equivalentClass"),
    DISJOINT_WITH(Namespace.OWL, "disjointWith"),
    DISJOINT_UNION_OF(Namespace.OWL, "disjointUnionOf"),
    HAS_KEY(Namespace.OWL, "hasKey"),
    EQUIVALENT_PROPERTY(Namespace.OWL, "equivalentProperty"),
    PROPERTY_DISJOINT_WITH(Namespace.OWL, "propertyDisjointWith"),
    INVERSE_OF(Namespace.OWL, "inverseOf"),
    PROPERTY_CHAIN_AXIOM(Namespace.OWL, "propertyChainAxiom"),
    SAME_AS(Namespace.OWL, "sameAs"),
    DIFFERENT_FROM(Namespace.OWL, "differentFrom"),

    INTERSECTION_OF(Namespace.OWL, "intersectionOf"),
    UNION_OF(Namespace.OWL, "unionOf"),
    COMPLEMENT_OF(Namespace.OWL, "complementOf"),
    ONE_OF(Namespace.OWL, "oneOf"),
    DATATYPE_COMPLEMENT_OF(Namespace.OWL, "datatypeComplementOf"),
    ON_DATATYPE(Namespace.OWL, "onDatatype"),
    WITH_RESTRICTIONS(Namespace.OWL, "withRestrictions"),

    RESTRICTION(Namespace.OWL, "Restriction"),
    ON_PROPERTY(Namespace.OWL, "onProperty"),
    SOME_VALUES_FROM(Namespace.OWL, "someValuesFrom"),
    ALL_VALUES_FROM(Namespace.OWL, "allValuesFrom"),
    HAS_VALUE(Namespace.OWL, "hasValue"),
    HAS_SELF(Namespace.OWL, "hasSelf"),
    CARDINALITY(Namespace.OWL, "cardinality"),
    MIN_CARDINALITY(Namespace.OWL, "minCardinality"),
    MAX_CARDINALITY(Namespace.OWL, "maxCardinality"),
    QUALIFIED_CARDINALITY(Namespace.OWL, "qualifiedCardinality"),
    MIN_QUALIFIED_CARDINALITY(Namespace.OWL, "minQualifiedCardinality"),
    MAX_QUALIFIED_CARDINALITY(Namespace.OWL, "maxQualifiedCardinality"),
    ON_CLASS(Namespace.OWL, "onClass"),
    ON_DATA_RANGE(Namespace.OWL, "onDataRange"),

    ALL_DISJOINT_CLASSES(Namespace.OWL, "AllDisjointClasses"),
    ALL_DISJOINT_PROPERTIES(Namespace.OWL, "AllDisjointProperties"),
    ALL_DIFFERENT(Namespace.OWL, "AllDifferent"),
    MEMBERS(Namespace.OWL, "members"),
    DISTINCT_MEMBERS(Namespace.OWL, "distinctMembers"),
    NEGATIVE_PROPERTY_ASSERTION(Namespace.OWL, "NegativePropertyAssertion"),
    SOURCE_INDIVIDUAL(Namespace.OWL, "sourceIndividual"),
    ASSERTION_PROPERTY(Namespace.OWL, "assertionProperty"),
    TARGET_INDIVIDUAL(Namespace.OWL, "targetIndividual"),
    TARGET_VALUE(Namespace.OWL, "targetValue"),

    AXIOM(Namespace.OWL, "Axiom"),
    ANNOTATION(Namespace.OWL, "Annotation"),
    ANNOTATED_SOURCE(Namespace.OWL, "annotatedSource"),
    ANNOTATED_PROPERTY(Namespace.OWL, "annotatedProperty"),
    ANNOTATED_TARGET(Namespace.OWL, "annotatedTarget"),

    ONTOLOGY(Namespace.OWL, "Ontology"),
    IMPORTS(Namespace.OWL, "imports"),
    VERSION_IRI(Namespace.OWL, "versionIRI"),
    VERSION_INFO(Namespace.OWL, "versionInfo"),
    PRIOR_VERSION(Namespace.OWL, "priorVersion"),
    BACKWARD_COMPATIBLE_WITH(Namespace.OWL, "backwardCompatibleWith"),
    INCOMPATIBLE_WITH(Namespace.OWL, "incompatibleWith"),
    DEPRECATED(Namespace.OWL, "deprecated"),

    IMP(Namespace.SWRL, "Imp"),
    BODY(Namespace.SWRL, "body"),
    HEAD(Namespace.SWRL, "head"),
    RULE_VARIABLE(Namespace.SWRL, "Variable"),
    ATOM_LIST(Namespace.SWRL, "AtomList"),
    BUILTIN_TYPE(Namespace.SWRL, "Builtin"),
    CLASS_ATOM(Namespace.SWRL, "ClassAtom"),
    DATA_RANGE_ATOM(Namespace.SWRL, "DataRangeAtom"),
    INDIVIDUAL_PROPERTY_ATOM(Namespace.SWRL, "IndividualPropertyAtom"),
    DATAVALUED_PROPERTY_ATOM(Namespace.SWRL, "DatavaluedPropertyAtom"),
    SAME_INDIVIDUAL_ATOM(Namespace.SWRL, "SameIndividualAtom"),
    DIFFERENT_INDIVIDUALS_ATOM(Namespace.SWRL, "DifferentIndividualsAtom"),
    BUILTIN_ATOM(Namespace.SWRL, "BuiltinAtom"),
    CLASS_PREDICATE(Namespace.SWRL, "classPredicate"),
    RANGE_PREDICATE(Namespace.SWRL, "dataRange"),
    PROPERTY_PREDICATE(Namespace.SWRL, "propertyPredicate"),
    BUILTIN(Namespace.SWRL, "builtin"),
    ARGUMENT1(Namespace.SWRL, "argument1"),
    ARGUMENT2(Namespace.SWRL, "argument2"),
    ARGUMENTS(Namespace.SWRL, "arguments"),

    VARIABLE(Bel.Variable),
    NAME(Bel.name),
    STATES(Bel.states),
    PARENTS(Bel.parents),
    ROW(Bel.row),
    GIVEN(Bel.given),
    PROBABILITY(Bel.probability),
    PROBABILITIES(Bel.probabilities),
    LEAK(Bel.leak),
    CAUSE(Bel.cause),
    PARAMETER(Bel.Parameter),
    VALUE(Bel.value),
    NAMED_CONTEXT(Bel.Context),
    CONTEXT(Bel.context),
    FORMULA(Bel.formula),
    PROGRAM(Bel.Program),
    RULES(Bel.rules),
    ENTAILED_WITH(Bel.entailedWith),
    OF_CLASS(Bel.ofClass),
    OF_PROPERTY(Bel.ofProperty),
    GREATER_THAN(Bel.greaterThan),
    AT_LEAST(Bel.atLeast),

    /** Every other node. */
    OTHER(Node.ANY);

    private static final Map<Node, Term> BY_NODE =
            Arrays.stream(values()).collect(Collectors.toMap(Term::node, term -> term));

    private final Node node;
    private final boolean type;

    Term(Namespace namespace, String localName) {
        this(NodeFactory.createURI(namespace.iri() + localName));
    }

    Term(Node node) {
        this.node = node;
        this.type = node.isURI()
                && Character.isUpperCase(Namespace.localName(node.getURI()).charAt(0));
    }

    public static Term of(Node node) {
        return node.isURI() ? BY_NODE.getOrDefault(node, OTHER) : OTHER;
    }

    /** The meaning of a node in the place of a predicate. */
    public static Term ofPredicate(Node node) {
        Term term = of(node);
        return term.isPredicate() ? term : ofPeer(node);
    }

    /** The meaning of a node in the place of a type. */
    public static Term ofType(Node node) {
        Term term = of(node);
        return term.type ? term : OTHER;
    }

    /** The label of Belfry that an annotation property of BORN or DISPONTE stands for. */
    public static Term ofPeer(Node node) {
        String iri = node.isURI() ? node.getURI() : "";
        // DISPONTE's namespace has moved between hosts and schemes.
        return iri.endsWith("/born#probability")
                ? CONTEXT
                : iri.endsWith("/disponte#probability") ? PROBABILITY : OTHER;
    }

    /** Whether it is a predicate of the syntax. OWL's top and bottom properties are used like a user's own. */
    public boolean isPredicate() {
        return !type && this != OTHER && this != NIL && !isBuiltInProperty();
    }

    public boolean isBuiltInProperty() {
        return this == TOP_OBJECT_PROPERTY
                || this == BOTTOM_OBJECT_PROPERTY
                || this == TOP_DATA_PROPERTY
                || this == BOTTOM_DATA_PROPERTY;
    }

    public Node node() {
        return node;
    }

    @Override
    public String toString() {
        return this == OTHER ? name() : Namespace.abbreviate(node.getURI());
    }
}
