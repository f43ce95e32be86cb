package org.w3id.belfry.internal.rdf.facts;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.kb.Numbering;
import org.w3id.belfry.internal.limit.Budget;

/** Gathers the triples that state no axiom, and then makes {@link ColumnAnnotations} of them. */
public final class AnnotationCollector {
    /**
     * What the reader knows of the properties.
     *
     * @param annotation the annotation properties that the data mentions
     * @param metadata see {@link ColumnAnnotations#isMetadata}
     */
    public record Properties(Set<Node> annotation, Set<Node> metadata) {}

    /** Translates between the terms of the data and those of the rows, where copies and spellings are one. */
    public record Spellings(UnaryOperator<Node> kept, UnaryOperator<Node> shown) {}

    private final Numbering<Node> predicates = new Numbering<>();
    private final Numbering<Node> terms = new Numbering<>();
    private final FactRows rows = new FactRows();

    /** The number of a predicate in the rows. */
    public int predicate(Node predicate) {
        return predicates.add(predicate);
    }

    /** The number of a subject or object in the rows. */
    public int term(Node term) {
        return terms.add(term);
    }

    public FactRows rows() {
        return rows;
    }

    public void add(Triple triple, int source) {
        rows.add(predicate(triple.getPredicate()), term(triple.getSubject()), term(triple.getObject()), source);
    }

    public ColumnAnnotations annotations(
            List<FactSource> sources, Properties properties, Spellings spellings, Budget budget) {
        LabelledTriples table = rows.table(
                predicates.size(),
                terms.size(),
                sources,
                (predicate, subject, object) ->
                        AxiomText.of(Triple.create(terms.get(subject), predicates.get(predicate), terms.get(object))),
                budget);
        return new ColumnAnnotations(predicates, terms, table, properties, spellings);
    }
}
