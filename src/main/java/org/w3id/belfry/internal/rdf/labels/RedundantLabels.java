package org.w3id.belfry.internal.rdf.labels;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.rdf.facts.ColumnAnnotations;
import org.w3id.belfry.internal.rdf.facts.ColumnFacts;
import org.w3id.belfry.internal.rdf.facts.FactTriples;
import org.w3id.belfry.internal.rdf.facts.MirrorImages;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Statement;

/** Warns where an axiom is both labelled and certain, since one of the two then has no effect. */
public final class RedundantLabels {
    private static final String OTHER_GRAPH = "another graph states it without a label, and so it is certain";

    private final Reading reading;

    public RedundantLabels(Reading reading) {
        this.reading = reading;
    }

    /** Reports an axiom of the schema, given the triples that its labels are on. */
    public void overruled(List<Statement> reified) {
        Statement first = Collections.min(reified, Comparator.comparing(this::show));
        warn(first.subject(), show(first), OTHER_GRAPH);
    }

    /** Reports a main triple that states a labelled axiom of its graph the other way round. */
    public void mirrored(Statement copy) {
        reading.problems()
                .repeatedWarning(
                        "mirrored",
                        copy.subject(),
                        "The triple " + show(copy) + " has no effect: its mirror image is the same axiom and has a"
                                + " label, so the axiom is not certain.");
    }

    public void check(ColumnFacts facts, List<LabelledAxiom> schema, Signature signature) {
        MirrorImages mirrors = new MirrorImages(schema);
        FactTriples triples = new FactTriples(facts, signature.blankNodes());
        for (int fact = 0; fact < facts.size(); fact++) {
            if (facts.table().isOverruled(fact)) {
                warn(triples.of(fact), OTHER_GRAPH);
            }
        }
        mirrors.overruled(facts)
                .forEach(fact ->
                        warn(triples.of(fact), "its mirror image, by a symmetric or inverse property, is certain"));
    }

    public void check(ColumnAnnotations annotations) {
        for (int fact = 0; fact < annotations.table().size(); fact++) {
            if (annotations.table().isOverruled(fact)) {
                warn(annotations.triple(fact), OTHER_GRAPH);
            }
        }
    }

    private void warn(Triple triple, String cause) {
        warn(
                triple.getSubject(),
                show(new Statement(triple.getSubject(), triple.getPredicate(), triple.getObject(), 0)),
                cause);
    }

    private void warn(Node node, String shown, String cause) {
        reading.problems().repeatedWarning(cause, node, "The label of " + shown + " has no effect: " + cause + ".");
    }

    private String show(Statement statement) {
        return reading.index().showAxiom(statement);
    }
}
