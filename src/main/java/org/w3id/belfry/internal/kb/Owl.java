package org.w3id.belfry.internal.kb;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.semanticweb.owlapi.io.XMLUtils;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import uk.ac.manchester.cs.owl.owlapi.OWLClassImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLNamedIndividualImpl;

/** The one factory of OWL objects. It is safe to share between threads. */
public final class Owl {
    public static final OWLDataFactory OWL = new Factory();

    private Owl() {}

    /**
     * The IRI with this text. The OWL API keeps namespaces in a bounded cache that compares them by identity, so
     * {@code IRI.create(String)} misses and evicts every time; given one object for each namespace, it hits.
     */
    public static IRI iri(String text) {
        int split = XMLUtils.getNCNameSuffixIndex(text);
        return split < 0
                ? IRI.create(text)
                : IRI.create(text.substring(0, split).intern(), text.substring(split));
    }

    /** The literal that an RDF term is. */
    public static OWLLiteral literal(Node term) {
        return term.getLiteralLanguage().isEmpty()
                ? OWL.getOWLLiteral(term.getLiteralLexicalForm(), OWL.getOWLDatatype(term.getLiteralDatatypeURI()))
                : OWL.getOWLLiteral(term.getLiteralLexicalForm(), term.getLiteralLanguage());
    }

    /** The RDF term for a literal. */
    public static Node node(OWLLiteral literal) {
        return literal.hasLang() || literal.isRDFPlainLiteral()
                ? NodeFactory.createLiteralLang(literal.getLiteral(), literal.getLang())
                : NodeFactory.createLiteralDT(
                        literal.getLiteral(),
                        NodeFactory.getType(literal.getDatatype().toStringID()));
    }

    /** The intersection of each two of the classes. The OWL API's {@code asPairwiseAxioms} pairs only neighbours. */
    public static Stream<OWLClassExpression> overlaps(OWLDisjointClassesAxiom disjoint) {
        List<OWLClassExpression> classes = disjoint.getOperandsAsList();
        return IntStream.range(0, classes.size())
                .boxed()
                .flatMap(i -> classes.stream()
                        .skip(i + 1L)
                        .map(other -> OWL.getOWLObjectIntersectionOf(classes.get(i), other)));
    }

    /** The stock factory passes these through a cache far smaller than an ontology, whose lock all threads share. */
    private static final class Factory extends OWLDataFactoryImpl {
        private static final long serialVersionUID = 1L;

        @Override
        public OWLClass getOWLClass(IRI iri) {
            return new OWLClassImpl(iri);
        }

        @Override
        public OWLNamedIndividual getOWLNamedIndividual(IRI iri) {
            return new OWLNamedIndividualImpl(iri);
        }
    }
}
