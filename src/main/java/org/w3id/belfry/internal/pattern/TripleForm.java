package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.Relation.BuiltIn;

/**
 * One way in which a triple stands for an axiom.
 *
 * @param relation by which a logic lists such triples, if it does
 */
record TripleForm(
        Node predicate,
        Kind subject,
        Kind object,
        BiFunction<OWLObject, OWLObject, OWLAxiom> axiom,
        @Nullable Relation relation) {
    private static final Node DOMAIN = RDFS.Nodes.domain;
    static final Node RANGE = RDFS.Nodes.range;
    static final Node DIFFERENT = OWL2.differentFrom.asNode();

    /** Those of RDF, RDFS and OWL that a list of triples may have. */
    static final List<TripleForm> LISTED = List.of(
            of(RDF.Nodes.type, Kind.INDIVIDUAL, Kind.CLASS, BuiltIn.TYPE),
            of(RDFS.Nodes.subClassOf, Kind.CLASS, Kind.CLASS, BuiltIn.SUB_CLASS),
            of(OWL2.equivalentClass.asNode(), Kind.CLASS, Kind.CLASS, BuiltIn.EQUIVALENT_CLASS),
            of(OWL2.disjointWith.asNode(), Kind.CLASS, Kind.CLASS, BuiltIn.DISJOINT_CLASS),
            of(RDFS.Nodes.subPropertyOf, Kind.OBJECT_PROPERTY, Kind.OBJECT_PROPERTY, BuiltIn.SUB_OBJECT_PROPERTY),
            of(RDFS.Nodes.subPropertyOf, Kind.DATA_PROPERTY, Kind.DATA_PROPERTY, BuiltIn.SUB_DATA_PROPERTY),
            of(OWL2.sameAs.asNode(), Kind.INDIVIDUAL, Kind.INDIVIDUAL, BuiltIn.SAME_INDIVIDUAL));

    /** A list may have these too, but its unbound predicate does not range over them. */
    static final List<TripleForm> SAME_PROPERTY = List.of(
            of(
                    OWL2.equivalentProperty.asNode(),
                    Kind.OBJECT_PROPERTY,
                    Kind.OBJECT_PROPERTY,
                    new Relation.SameProperty(BuiltIn.SUB_OBJECT_PROPERTY)),
            of(
                    OWL2.equivalentProperty.asNode(),
                    Kind.DATA_PROPERTY,
                    Kind.DATA_PROPERTY,
                    new Relation.SameProperty(BuiltIn.SUB_DATA_PROPERTY)));

    /** Those that the entailed graph has besides. */
    static final List<TripleForm> FURTHER = List.of(
            ofRole(DOMAIN, Kind.CLASS, (r, c) -> OWL.getOWLObjectPropertyDomainAxiom(r, (OWLClassExpression) c)),
            ofRole(RANGE, Kind.CLASS, (r, c) -> OWL.getOWLObjectPropertyRangeAxiom(r, (OWLClassExpression) c)),
            ofAttribute(DOMAIN, Kind.CLASS, (d, c) -> OWL.getOWLDataPropertyDomainAxiom(d, (OWLClassExpression) c)),
            ofAttribute(RANGE, Kind.DATATYPE, (d, t) -> OWL.getOWLDataPropertyRangeAxiom(d, (OWLDatatype) t)),
            ofRole(
                    OWL2.inverseOf.asNode(),
                    Kind.OBJECT_PROPERTY,
                    (r, s) -> OWL.getOWLInverseObjectPropertiesAxiom(r, (OWLObjectProperty) s)),
            new TripleForm(DIFFERENT, Kind.INDIVIDUAL, Kind.INDIVIDUAL, TripleForm::different, null));

    /** By the type after {@code rdf:type}. They are answered where it is written out: no variable ranges over them. */
    static final Map<Node, List<TripleForm>> CHARACTERISTICS = Map.of(
            OWL2.FunctionalProperty.asNode(),
            List.of(
                    characteristic(OWL::getOWLFunctionalObjectPropertyAxiom).get(0),
                    ofAttribute(RDF.Nodes.type, Kind.CLASS, (d, type) -> OWL.getOWLFunctionalDataPropertyAxiom(d))),
            OWL2.InverseFunctionalProperty.asNode(),
            characteristic(OWL::getOWLInverseFunctionalObjectPropertyAxiom),
            OWL2.TransitiveProperty.asNode(),
            characteristic(OWL::getOWLTransitiveObjectPropertyAxiom),
            OWL2.SymmetricProperty.asNode(),
            characteristic(OWL::getOWLSymmetricObjectPropertyAxiom),
            OWL2.AsymmetricProperty.asNode(),
            characteristic(OWL::getOWLAsymmetricObjectPropertyAxiom),
            OWL2.ReflexiveProperty.asNode(),
            characteristic(OWL::getOWLReflexiveObjectPropertyAxiom),
            OWL2.IrreflexiveProperty.asNode(),
            characteristic(OWL::getOWLIrreflexiveObjectPropertyAxiom));

    static TripleForm of(OWLObjectProperty property) {
        return of(Terms.iriNode(property), Kind.INDIVIDUAL, Kind.INDIVIDUAL, new Relation.Role(property));
    }

    static TripleForm of(OWLDataProperty property) {
        return of(Terms.iriNode(property), Kind.INDIVIDUAL, Kind.LITERAL, new Relation.Attribute(property));
    }

    private static TripleForm of(Node predicate, Kind subject, Kind object, Relation relation) {
        return new TripleForm(predicate, subject, object, relation::axiom, relation);
    }

    private static TripleForm ofRole(
            Node predicate, Kind object, BiFunction<OWLObjectProperty, OWLObject, OWLAxiom> axiom) {
        return new TripleForm(
                predicate, Kind.OBJECT_PROPERTY, object, (s, o) -> axiom.apply((OWLObjectProperty) s, o), null);
    }

    private static TripleForm ofAttribute(
            Node predicate, Kind object, BiFunction<OWLDataProperty, OWLObject, OWLAxiom> axiom) {
        return new TripleForm(
                predicate, Kind.DATA_PROPERTY, object, (s, o) -> axiom.apply((OWLDataProperty) s, o), null);
    }

    private static List<TripleForm> characteristic(Function<OWLObjectProperty, OWLAxiom> axiom) {
        return List.of(ofRole(RDF.Nodes.type, Kind.CLASS, (role, type) -> axiom.apply(role)));
    }

    /** The OWL API would drop the second mention of one individual. */
    private static OWLAxiom different(OWLObject first, OWLObject second) {
        return first.equals(second)
                ? BuiltIn.TYPE.axiom(first, OWL.getOWLNothing())
                : OWL.getOWLDifferentIndividualsAxiom((OWLIndividual) first, (OWLIndividual) second);
    }
}
