package org.w3id.belfry.internal.rdf.vocabulary;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The terms of Belfry's vocabulary for data, each under its local name. {@code vocab/belfry.ttl} describes them. */
@SuppressWarnings("InconsistentCapitalization") // The class Context and the property context are two terms.
public final class Bel {
    public static final String NS = "https://w3id.org/belfry#";

    /** The namespace of the terms for queries. */
    public static final String FUNCTION_NS = "https://w3id.org/belfry/function#";

    public static final Node Variable = term("Variable");
    public static final Node name = term("name");
    public static final Node states = term("states");
    public static final Node parents = term("parents");
    public static final Node row = term("row");
    public static final Node given = term("given");
    public static final Node probability = term("probability");
    public static final Node probabilities = term("probabilities");
    public static final Node leak = term("leak");
    public static final Node cause = term("cause");

    public static final Node Parameter = term("Parameter");
    public static final Node value = term("value");

    public static final Node Context = term("Context");
    public static final Node context = term("context");
    public static final Node formula = term("formula");
    public static final Node entailedWith = term("entailedWith");

    public static final Node Program = term("Program");
    public static final Node rules = term("rules");

    public static final Node ofClass = term("ofClass");
    public static final Node ofProperty = term("ofProperty");
    public static final Node greaterThan = term("greaterThan");
    public static final Node atLeast = term("atLeast");

    private Bel() {}

    /** Whether an annotation with this property is a label, as those of BORN and DISPONTE are too. */
    public static boolean isLabel(Node property) {
        Term term = Term.ofPredicate(property);
        return term == Term.CONTEXT || term == Term.PROBABILITY;
    }

    /** The name of a variable that has no {@code bel:name}. */
    public static String defaultName(String iri) {
        return Namespace.localName(iri);
    }

    private static Node term(String localName) {
        return NodeFactory.createURI(NS + localName);
    }
}
