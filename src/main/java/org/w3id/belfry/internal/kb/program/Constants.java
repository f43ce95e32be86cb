package org.w3id.belfry.internal.kb.program;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;

/** The constants of the Herbrand base. Literals with one value in OWL are one constant. */
public final class Constants {
    /** Parsing a number takes time quadratic in its length. */
    private static final int LONGEST_NUMBER = 2_000;

    private static final Pattern DECIMAL_TYPE =
            Pattern.compile("decimal|integer|.+Integer|int|long|short|byte|unsigned.+");
    private static final Pattern STRING_TYPE = Pattern.compile("normalizedString|token|language|Name|NCName|NMTOKEN");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)");
    private static final Pattern FLOATING = Pattern.compile(DECIMAL.pattern() + "([eE][+-]?[0-9]+)?");

    private Constants() {}

    /** As the other method, but with no axiom made for a fact. */
    public static Stream<OWLObject> of(Program program, Signature signature, KnowledgeBase ontology) {
        Facts facts = ontology.facts();
        return Stream.concat(
                of(program, signature, ontology.schema()),
                IntStream.range(0, facts.termCount()).filter(facts::isLiteral).mapToObj(facts::term));
    }

    /** Each constant at least once: the individuals, the ontology's literals, and then the program's constants. */
    public static Stream<OWLObject> of(Program program, Signature signature, List<LabelledAxiom> axioms) {
        Stream<OWLObject> literals = axioms.stream()
                .map(LabelledAxiom::axiom)
                .filter(axiom -> !(axiom instanceof OWLObjectPropertyAssertionAxiom
                        || (axiom instanceof OWLClassAssertionAxiom member
                                && member.getClassExpression().isNamed())))
                .flatMap(Constants::literals);
        return Stream.<Stream<? extends OWLObject>>of(
                        signature.individuals().stream(),
                        literals,
                        program.atoms().flatMap(Atom::constants))
                .flatMap(constants -> constants);
    }

    /** The value of a facet names no constant. */
    private static Stream<OWLObject> literals(Object part) {
        if (part instanceof OWLLiteral literal) {
            return Stream.of(literal);
        } else if (part instanceof Collection<?> parts) {
            return parts.stream().flatMap(Constants::literals);
        } else if (part instanceof Stream<?> parts) {
            return parts.flatMap(Constants::literals);
        }
        return part instanceof OWLObject object
                        && !(part instanceof OWLEntity || part instanceof IRI || part instanceof OWLDatatypeRestriction)
                ? object.components().flatMap(Constants::literals)
                : Stream.empty();
    }

    /** The one spelling of a constant: {@code 1} for {@code 1.0} and {@code "01"^^xsd:int}, but not for {@code 1e0}. */
    public static OWLObject canonical(OWLObject constant) {
        if (!(constant instanceof OWLLiteral literal)) {
            return constant;
        }
        IRI datatype = literal.getDatatype().getIRI();
        String type = datatype.getNamespace().equals(Namespaces.XSD.getPrefixIRI()) ? datatype.getShortForm() : "";
        String text = literal.getLiteral().strip();
        if (literal.hasLang()) {
            return OWL.getOWLLiteral(literal.getLiteral(), literal.getLang().toLowerCase(Locale.ROOT));
        } else if (literal.isRDFPlainLiteral() || STRING_TYPE.matcher(type).matches()) {
            return OWL.getOWLLiteral(literal.getLiteral());
        }
        return text.length() > LONGEST_NUMBER ? literal : number(text, type).orElse(literal);
    }

    private static Optional<OWLLiteral> number(String text, String type) {
        if (DECIMAL_TYPE.matcher(type).matches() && DECIMAL.matcher(text).matches()) {
            BigDecimal value = new BigDecimal(text).stripTrailingZeros();
            return Optional.of(OWL.getOWLLiteral(
                    value.toPlainString(), value.scale() > 0 ? OWL2Datatype.XSD_DECIMAL : OWL2Datatype.XSD_INTEGER));
        } else if (type.equals("double") && FLOATING.matcher(text).matches()) {
            return Optional.of(OWL.getOWLLiteral(Double.parseDouble(text)));
        }
        return type.equals("float") && FLOATING.matcher(text).matches()
                ? Optional.of(OWL.getOWLLiteral(Float.parseFloat(text)))
                : Optional.empty();
    }
}
