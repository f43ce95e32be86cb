package org.w3id.belfry.internal.rdf.facts;

import java.util.regex.Pattern;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.util.SimpleRenderer;
import org.w3id.belfry.internal.kb.BlankNodes;

/** The texts from which coins have their names. They are equal just if the axioms are, and must never change. */
public final class AxiomText {
    private static final Pattern BLANK = Pattern.compile("<" + BlankNodes.NAMESPACE + "b(\\p{XDigit}+)>");

    private AxiomText() {}

    /** Functional syntax, with a blank node as the OWL API writes an anonymous individual. */
    public static String of(OWLAxiom axiom) {
        String text = new SimpleRenderer().render(axiom);
        return text.contains(BlankNodes.NAMESPACE) ? BLANK.matcher(text).replaceAll("_:genid-nodeid-$1") : text;
    }

    /** The text of an annotation whose blank nodes have been replaced by their names. */
    public static String of(Triple annotation) {
        return "AnnotationAssertion(" + NodeFmtLib.strNT(annotation.getPredicate()) + " "
                + NodeFmtLib.strNT(annotation.getSubject()) + " " + NodeFmtLib.strNT(annotation.getObject()) + ")";
    }
}
