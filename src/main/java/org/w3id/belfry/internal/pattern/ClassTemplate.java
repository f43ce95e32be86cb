package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.XSD;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLFacetRestriction;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.semanticweb.owlapi.vocab.OWLFacet;
import org.w3id.belfry.internal.limit.Refusals;

/** A class expression as a pattern writes it, by OWL's mapping to RDF. Variables may stand for its names. */
final class ClassTemplate {
    /**
     * One mention of a variable.
     *
     * @param positive whether it stands for a class, and a larger one there makes the whole expression larger
     */
    record Place(Var variable, List<Kind> kinds, boolean positive) {}

    /** A term, or a blank node with the one predicate that says what it builds. */
    record Part(Node term, String constructor, List<Part> operands) {
        static final String NAME = "";
        static final String FACET = "facet";

        static Part name(Node term) {
            return new Part(term, NAME, List.of());
        }
    }

    /** A variable has a value that cannot stand in its place. */
    private static final class Unsuitable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsuitable() {
            super(null, null, false, false);
        }
    }

    private final Part root;
    private final List<Place> places;

    ClassTemplate(Part root, List<Place> places) {
        this.root = root;
        this.places = places;
    }

    List<Place> places() {
        return places;
    }

    /** The expression with these values, and {@code owl:Thing} for the weakened variables, if it is well typed. */
    Optional<OWLClassExpression> instance(Binding values, Set<Var> weakened, Terms terms) {
        try {
            return Optional.of(new Instance(values, weakened, terms).owlClass(root));
        } catch (Unsuitable e) {
            return Optional.empty();
        }
    }

    private final class Instance {
        private final Binding values;
        private final Set<Var> weakened;
        private final Terms terms;

        Instance(Binding values, Set<Var> weakened, Terms terms) {
            this.values = values;
            this.weakened = weakened;
            this.terms = terms;
        }

        OWLClassExpression owlClass(Part part) {
            List<Part> operands = part.operands;
            return switch (part.constructor) {
                case Part.NAME -> isWeakened(part) ? OWL.getOWLThing() : (OWLClassExpression) name(part, Kind.CLASS);
                case "intersectionOf" ->
                    junction(operands, this::owlClass, OWL.getOWLThing(), OWL::getOWLObjectIntersectionOf);
                case "unionOf" -> junction(operands, this::owlClass, OWL.getOWLNothing(), OWL::getOWLObjectUnionOf);
                case "complementOf" -> OWL.getOWLObjectComplementOf(owlClass(operands.get(0)));
                case "oneOf" ->
                    operands.isEmpty()
                            ? OWL.getOWLNothing()
                            : OWL.getOWLObjectOneOf(operands.stream().map(this::individual));
                case "onDatatype", "datatypeComplementOf" -> throw misplaced("a data range where a class is needed");
                default -> isData(operands.get(0)) ? onAttribute(part) : onRole(part);
            };
        }

        /** A restriction has its property, then its filler or number, and then perhaps what it counts. */
        private OWLClassExpression onRole(Part restriction) {
            List<Part> operands = restriction.operands;
            OWLObjectPropertyExpression role = role(operands.get(0));
            Part value = operands.get(1);
            OWLClassExpression counted = operands.size() > 2 ? owlClass(operands.get(2)) : OWL.getOWLThing();
            return switch (restriction.constructor) {
                case "someValuesFrom" -> OWL.getOWLObjectSomeValuesFrom(role, owlClass(value));
                case "allValuesFrom" -> OWL.getOWLObjectAllValuesFrom(role, owlClass(value));
                case "hasValue" -> OWL.getOWLObjectHasValue(role, individual(value));
                case "hasSelf" -> OWL.getOWLObjectHasSelf(role);
                case "minCardinality" -> OWL.getOWLObjectMinCardinality(number(value), role, counted);
                case "maxCardinality" -> OWL.getOWLObjectMaxCardinality(number(value), role, counted);
                default -> OWL.getOWLObjectExactCardinality(number(value), role, counted);
            };
        }

        private OWLClassExpression onAttribute(Part restriction) {
            List<Part> operands = restriction.operands;
            OWLDataProperty attribute = (OWLDataProperty) name(operands.get(0), Kind.DATA_PROPERTY);
            Part value = operands.get(1);
            OWLDataRange counted = operands.size() > 2 ? dataRange(operands.get(2)) : OWL.getTopDatatype();
            return switch (restriction.constructor) {
                case "someValuesFrom" -> OWL.getOWLDataSomeValuesFrom(attribute, dataRange(value));
                case "allValuesFrom" -> OWL.getOWLDataAllValuesFrom(attribute, dataRange(value));
                case "hasValue" -> OWL.getOWLDataHasValue(attribute, literal(value));
                case "hasSelf" -> throw misplaced("owl:hasSelf on a data property");
                case "minCardinality" -> OWL.getOWLDataMinCardinality(number(value), attribute, counted);
                case "maxCardinality" -> OWL.getOWLDataMaxCardinality(number(value), attribute, counted);
                default -> OWL.getOWLDataExactCardinality(number(value), attribute, counted);
            };
        }

        private OWLDataRange dataRange(Part part) {
            List<Part> operands = part.operands;
            OWLDataRange all = OWL.getTopDatatype();
            OWLDataRange none = OWL.getOWLDataComplementOf(all);
            return switch (part.constructor) {
                case Part.NAME -> isWeakened(part) ? all : (OWLDataRange) name(part, Kind.DATATYPE);
                case "intersectionOf" -> junction(operands, this::dataRange, all, OWL::getOWLDataIntersectionOf);
                case "unionOf" -> junction(operands, this::dataRange, none, OWL::getOWLDataUnionOf);
                case "complementOf", "datatypeComplementOf" -> OWL.getOWLDataComplementOf(dataRange(operands.get(0)));
                case "oneOf" ->
                    operands.isEmpty()
                            ? none
                            : OWL.getOWLDataOneOf(operands.stream().map(this::literal));
                case "onDatatype" ->
                    OWL.getOWLDatatypeRestriction(
                            (OWLDatatype) name(operands.get(0), Kind.DATATYPE),
                            operands.stream().skip(1).map(this::facet).toList());
                default -> throw misplaced("a class where a data range is needed");
            };
        }

        private OWLFacetRestriction facet(Part facet) {
            return OWL.getOWLFacetRestriction(
                    OWLFacet.getFacet(IRI.create(facet.term.getURI())), literal(facet.operands.get(0)));
        }

        private <T> T junction(List<Part> operands, Function<Part, T> read, T ifNone, Function<List<T>, T> join) {
            List<T> distinct = operands.stream().map(read).distinct().toList();
            return distinct.size() > 1 ? join.apply(distinct) : distinct.isEmpty() ? ifNone : distinct.get(0);
        }

        private boolean isData(Part property) {
            Node name = Bindings.value(property.term, values);
            return property.operands.isEmpty()
                    && name != null
                    && name.isURI()
                    && terms.isDataProperty(terms.iri(name))
                    && !terms.isObjectProperty(terms.iri(name));
        }

        private OWLObjectPropertyExpression role(Part property) {
            return property.operands.isEmpty()
                    ? (OWLObjectProperty) name(property, Kind.OBJECT_PROPERTY)
                    : role(property.operands.get(0)).getInverseProperty();
        }

        private OWLIndividual individual(Part part) {
            return (OWLIndividual) name(part, Kind.INDIVIDUAL);
        }

        private OWLLiteral literal(Part part) {
            return (OWLLiteral) name(part, Kind.LITERAL);
        }

        private int number(Part part) {
            return NodeValue.makeNode(part.term).getInteger().intValue();
        }

        private boolean isWeakened(Part part) {
            return part.term.isVariable() && weakened.contains(Var.alloc(part.term));
        }

        private OWLObject name(Part part, Kind kind) {
            if (part.term.isVariable()) {
                OWLObject known = terms.known(values.get(Var.alloc(part.term)), kind);
                if (known == null) {
                    throw new Unsuitable();
                }
                return known;
            } else if (!suits(part.term, kind)) {
                throw misplaced(NodeFmtLib.strNT(part.term) + " where " + kind + " is needed");
            }
            return terms.resolve(part.term, kind);
        }

        private boolean suits(Node constant, Kind kind) {
            if (kind == Kind.LITERAL || !constant.isURI()) {
                return kind == Kind.LITERAL && constant.isLiteral();
            }
            boolean datatype = OWL2Datatype.isBuiltIn(IRI.create(constant.getURI()))
                    || constant.getURI().startsWith(XSD.NS);
            return kind == Kind.DATATYPE ? datatype || terms.known(constant, kind) != null : !datatype;
        }

        /** With a variable as a property, the fault may lie in the value that is being tried. */
        private RuntimeException misplaced(String fault) {
            return places.stream().anyMatch(place -> place.kinds.contains(Kind.DATA_PROPERTY))
                    ? new Unsuitable()
                    : Refusals.invalid("A class expression in the pattern has " + fault + ".");
        }
    }
}
