package org.w3id.belfry.internal.formats.owl;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.oboformat.model.Clause;
import org.obolibrary.oboformat.model.Frame;
import org.obolibrary.oboformat.model.OBODoc;
import org.obolibrary.oboformat.parser.OBOFormatParser;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLNamedObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * The standard translation of OBO to OWL, with each {@code idspace}. A qualifier named by an IRI or by a known prefix keeps that IRI.
 * So {@code is_a: X:2 {bel:probability="0.6"}} is a labelled axiom.
 */
final class OboTranslation extends OWLAPIObo2Owl {
    private static final Pattern INSTANCE = Pattern.compile("(?m)^[ \\t]*+\\[Instance]");

    private static final String FOUNDRY = "http://purl.obolibrary.org/obo/";

    private final Source source;
    private final Map<String, String> namespaces = new HashMap<>(Map.of("bel", Bel.NS));

    private OboTranslation(Source source, OWLOntology ontology) {
        super(ontology.getOWLOntologyManager());
        this.source = source;
    }

    /** Fills the ontology, and returns a format that holds its prefixes. */
    static OWLDocumentFormat translate(Source source, OWLOntology ontology) {
        // The OWL API would stop there and keep only the stanzas before.
        Matcher instance = INSTANCE.matcher(source.text());
        if (instance.find()) {
            throw source.invalid(
                    source.lineAt(instance.start()),
                    "[Instance] stanzas are not read. State the individuals in another syntax.");
        }
        OBODoc document;
        try {
            document = new OBOFormatParser().parse(OboLines.mended(source).reader());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        OboTranslation translation = new OboTranslation(source, ontology);
        Frame header = document.getHeaderFrame();
        for (Clause idSpace : header.getClauses("idspace")) {
            translation.namespaces.put(idSpace.getValue(String.class), idSpace.getValue2(String.class));
        }
        translation.convert(document, ontology);
        FunctionalSyntaxDocumentFormat format = new FunctionalSyntaxDocumentFormat();
        format.setPrefix("obo:", FOUNDRY);
        format.setPrefix("oboInOwl:", "http://www.geneontology.org/formats/oboInOwl#");
        translation.namespaces.forEach((prefix, namespace) -> format.setPrefix(prefix + ":", namespace));
        return format;
    }

    @Override
    public OWLClassExpression trTermFrame(Frame term) {
        source.budget().checkTime();
        return super.trTermFrame(term);
    }

    @Override
    public OWLNamedObject trTypedefFrame(Frame relation) {
        for (String tag : List.of("intersection_of", "union_of")) {
            if (!relation.getClauses(tag).isEmpty()) {
                source.report()
                        .warn(
                                0,
                                "OWL cannot say the " + tag + " of the relation " + relation.getId()
                                        + ", so it is left out.");
            }
        }
        for (Clause clause : relation.getClauses("relationship")) {
            if (!clause.getQualifierValues().isEmpty() && !isMetadata(clause.getValue(String.class))) {
                source.report()
                        .warn(
                                0,
                                "OWL cannot say the relationship " + clause.getValue() + " of the relation "
                                        + relation.getId() + ", so it is left out, with its qualifiers.");
            }
        }
        return super.trTypedefFrame(relation);
    }

    private boolean isMetadata(String relation) {
        Frame frame = getObodoc().getTypedefFrame(relation);
        return frame != null && Boolean.TRUE.equals(frame.getTagValue("is_metadata_tag"));
    }

    /** The OWL API reads the header's idspace lines, but does not use them. */
    @Override
    public IRI loadOboToIRI(String id, boolean oboInOwlDefault) {
        int colon = id.indexOf(':');
        String namespace = colon < 0 ? null : namespaces.get(id.substring(0, colon));
        // The Foundry's own namespaces keep the standard translation, which has a rule for odd local names.
        return namespace == null || namespace.equals(FOUNDRY + id.substring(0, colon) + "_") || id.contains(" ")
                ? super.loadOboToIRI(id, oboInOwlDefault)
                : IRI.create(namespace + id.substring(colon + 1));
    }

    @Override
    protected OWLAnnotationProperty trTagToAnnotationProp(String written) {
        String tag = written.strip();
        if (tag.startsWith("http://") || tag.startsWith("https://")) {
            return OWL.getOWLAnnotationProperty(IRI.create(tag));
        }
        int colon = tag.indexOf(':');
        String namespace = colon < 0 ? null : namespaces.get(tag.substring(0, colon));
        return namespace == null
                ? super.trTagToAnnotationProp(tag)
                : OWL.getOWLAnnotationProperty(IRI.create(namespace + tag.substring(colon + 1)));
    }
}
