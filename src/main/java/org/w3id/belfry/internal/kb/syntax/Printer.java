package org.w3id.belfry.internal.kb.syntax;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.ClassExpressionType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLCardinalityRestriction;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataComplementOf;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDataUnionOf;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLDisjointUnionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLHasKeyAxiom;
import org.semanticweb.owlapi.model.OWLHasValueRestriction;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNaryAxiom;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLNaryDataRange;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectHasSelf;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLQuantifiedRestriction;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLUnaryPropertyAxiom;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLIndividualArgument;
import org.semanticweb.owlapi.model.SWRLLiteralArgument;
import org.semanticweb.owlapi.model.SWRLObject;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.model.SWRLVariable;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.OWL2Datatype;

/** Writes OWL objects in the one-line Manchester syntax that {@link AxiomParser} reads. */
final class Printer {
    private static final Map<ClassExpressionType, String> KEYWORDS = Map.of(
            ClassExpressionType.OBJECT_SOME_VALUES_FROM, "some",
            ClassExpressionType.DATA_SOME_VALUES_FROM, "some",
            ClassExpressionType.OBJECT_ALL_VALUES_FROM, "only",
            ClassExpressionType.DATA_ALL_VALUES_FROM, "only",
            ClassExpressionType.OBJECT_MIN_CARDINALITY, "min",
            ClassExpressionType.DATA_MIN_CARDINALITY, "min",
            ClassExpressionType.OBJECT_MAX_CARDINALITY, "max",
            ClassExpressionType.DATA_MAX_CARDINALITY, "max",
            ClassExpressionType.OBJECT_EXACT_CARDINALITY, "exactly",
            ClassExpressionType.DATA_EXACT_CARDINALITY, "exactly");
    private static final Pattern INTEGER = Pattern.compile("-?\\d++");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d++\\.\\d++");

    private final Prefixes prefixes;

    Printer(Prefixes prefixes) {
        this.prefixes = prefixes;
    }

    String print(OWLObject object) {
        if (object instanceof OWLEntity entity) {
            return prefixes.abbreviate(entity.getIRI());
        } else if (object instanceof IRI iri) {
            return prefixes.abbreviate(iri);
        } else if (object instanceof OWLLiteral literal) {
            return literal(literal);
        } else if (object instanceof OWLObjectInverseOf inverse) {
            return "inverse " + print(inverse.getInverse());
        } else if (object instanceof OWLClassExpression expression) {
            return classExpression(expression);
        } else if (object instanceof OWLDataRange range) {
            return dataRange(range);
        } else if (object instanceof SWRLObject part) {
            return rule(part);
        } else if (object instanceof OWLAxiom axiom) {
            return axiom(axiom);
        }
        return functional(object);
    }

    /** A SWRL rule or a part of one, as in {@code :A(?x), :r(?x, ?y) -> :B(?y)}. */
    private String rule(SWRLObject part) {
        if (part instanceof SWRLRule rule) {
            return (joined(rule.body(), ", ") + " -> " + joined(rule.head(), ", ")).strip();
        } else if (part instanceof SWRLAtom atom) {
            return predicate(atom) + "(" + joined(atom.allArguments(), ", ") + ")";
        } else if (part instanceof SWRLVariable variable) {
            return "?" + variable.getIRI().getShortForm();
        }
        return print(
                part instanceof SWRLIndividualArgument individual
                        ? individual.getIndividual()
                        : ((SWRLLiteralArgument) part).getLiteral());
    }

    private String predicate(SWRLAtom atom) {
        OWLObject predicate = (OWLObject) atom.getPredicate();
        if (predicate instanceof IRI builtIn && Namespaces.SWRLB.inNamespace(builtIn)) {
            return "swrlb:" + builtIn.getShortForm();
        }
        return predicate instanceof OWLEntity || predicate instanceof IRI
                ? print(predicate)
                : "(" + print(predicate) + ")";
    }

    private String literal(OWLLiteral literal) {
        String text = literal.getLiteral();
        OWLDatatype datatype = literal.getDatatype();
        if (datatype.isBoolean()
                || (datatype.isInteger() && INTEGER.matcher(text).matches())
                || (OWL2Datatype.XSD_DECIMAL.matches(datatype)
                        && DECIMAL.matcher(text).matches())) {
            return text;
        }
        String quoted = '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
        return literal.hasLang()
                ? quoted + "@" + literal.getLang()
                : datatype.isString() ? quoted : quoted + "^^" + print(datatype);
    }

    private String classExpression(OWLClassExpression expression) {
        if (expression instanceof OWLNaryBooleanClassExpression junction) {
            return operands(junction.operands(), junction instanceof OWLObjectUnionOf ? " or " : " and ");
        } else if (expression instanceof OWLObjectComplementOf complement) {
            return "not " + operand(complement.getOperand());
        } else if (expression instanceof OWLObjectOneOf enumeration) {
            return "{" + joined(enumeration.individuals(), ", ") + "}";
        } else if (expression instanceof OWLHasValueRestriction<?> value) {
            return infix(value.getProperty(), "value", value.getFiller());
        } else if (expression instanceof OWLQuantifiedRestriction<?> restriction) {
            String count =
                    restriction instanceof OWLCardinalityRestriction<?> bound ? bound.getCardinality() + " " : "";
            return print(restriction.getProperty()) + " " + KEYWORDS.get(expression.getClassExpressionType()) + " "
                    + count + operand(restriction.getFiller());
        }
        return print(((OWLObjectHasSelf) expression).getProperty()) + " Self";
    }

    private String dataRange(OWLDataRange range) {
        if (range instanceof OWLNaryDataRange junction) {
            return operands(junction.operands(), junction instanceof OWLDataUnionOf ? " or " : " and ");
        } else if (range instanceof OWLDataComplementOf complement) {
            return "not " + operand(complement.getDataRange());
        } else if (range instanceof OWLDataOneOf enumeration) {
            return "{" + joined(enumeration.values(), ", ") + "}";
        }
        OWLDatatypeRestriction restriction = (OWLDatatypeRestriction) range;
        return restriction
                .facetRestrictions()
                .map(facet -> facet.getFacet().getSymbolicForm() + " " + print(facet.getFacetValue()))
                .collect(Collectors.joining(", ", print(restriction.getDatatype()) + "[", "]"));
    }

    private String axiom(OWLAxiom axiom) {
        if (axiom instanceof OWLSubClassOfAxiom inclusion) {
            return infix(inclusion.getSubClass(), "SubClassOf", inclusion.getSuperClass());
        } else if (axiom instanceof OWLClassAssertionAxiom assertion) {
            return infix(assertion.getIndividual(), "Type", assertion.getClassExpression());
        } else if (axiom instanceof OWLPropertyAssertionAxiom<?, ?> fact) {
            boolean negative = axiom.isOfType(
                    AxiomType.NEGATIVE_OBJECT_PROPERTY_ASSERTION, AxiomType.NEGATIVE_DATA_PROPERTY_ASSERTION);
            return infix(fact.getSubject(), (negative ? "not " : "") + print(fact.getProperty()), fact.getObject());
        } else if (axiom instanceof OWLInverseObjectPropertiesAxiom inverse) {
            return infix(inverse.getFirstProperty(), "InverseOf", inverse.getSecondProperty());
        } else if (axiom instanceof OWLNaryAxiom<?> nary) {
            return nary(nary);
        } else if (axiom instanceof OWLDisjointUnionAxiom union) {
            return print(union.getOWLClass()) + " DisjointUnionOf " + joined(union.classExpressions(), ", ");
        } else if (axiom instanceof OWLHasKeyAxiom key) {
            return print(key.getClassExpression()) + " HasKey " + joined(key.propertyExpressions(), ", ");
        } else if (axiom instanceof OWLDatatypeDefinitionAxiom definition) {
            return infix(definition.getDatatype(), "EquivalentTo", definition.getDataRange());
        }
        return propertyAxiom(axiom);
    }

    private String propertyAxiom(OWLAxiom axiom) {
        if (axiom instanceof OWLSubPropertyAxiom<?> inclusion) {
            return infix(inclusion.getSubProperty(), "SubPropertyOf", inclusion.getSuperProperty());
        } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
            return joined(chain.getPropertyChain().stream(), " o ") + " SubPropertyOf "
                    + print(chain.getSuperProperty());
        } else if (axiom instanceof OWLPropertyDomainAxiom<?> domain) {
            return infix(domain.getProperty(), "Domain", domain.getDomain());
        } else if (axiom instanceof OWLPropertyRangeAxiom<?, ?> range) {
            return infix(range.getProperty(), "Range", range.getRange());
        } else if (axiom instanceof OWLUnaryPropertyAxiom<?> characteristic) {
            // "Irrefexive" is the OWL API's spelling.
            String name = axiom.getAxiomType().getName().replace("Irrefexive", "Irreflexive");
            return name.replaceFirst("(Object|Data)Property$", ": ") + print(characteristic.getProperty());
        }
        return functional(axiom);
    }

    private String nary(OWLNaryAxiom<?> axiom) {
        String name = axiom.getAxiomType().getName().replaceFirst("Object|Data", "");
        List<? extends OWLObject> operands = axiom.getOperandsAsList();
        if (operands.isEmpty() || operands.size() > 2) {
            return name + ": " + joined(operands.stream(), ", ");
        }
        String keyword = name.startsWith("Equivalent")
                ? "EquivalentTo"
                : name.startsWith("Disjoint") ? "DisjointWith" : name.startsWith("Same") ? "SameAs" : "DifferentFrom";
        return infix(operands.get(0), keyword, operands.get(operands.size() - 1));
    }

    private String infix(OWLObject left, String keyword, OWLObject right) {
        return print(left) + " " + keyword + " " + print(right);
    }

    private String joined(Stream<? extends OWLObject> objects, String separator) {
        return objects.map(this::print).collect(Collectors.joining(separator));
    }

    private String operands(Stream<? extends OWLObject> objects, String separator) {
        return objects.map(this::operand).collect(Collectors.joining(separator));
    }

    private String operand(OWLObject object) {
        boolean closed = object instanceof OWLEntity
                || object instanceof OWLObjectOneOf
                || object instanceof OWLDataOneOf
                || object instanceof OWLDatatypeRestriction;
        return closed ? print(object) : "(" + print(object) + ")";
    }

    /** For what has no one-line Manchester form. */
    private static String functional(OWLObject object) {
        return object.toString().replaceAll("\\s+", " ");
    }
}
