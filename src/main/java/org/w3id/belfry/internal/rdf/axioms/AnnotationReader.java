package org.w3id.belfry.internal.rdf.axioms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.facts.AnnotationCollector;
import org.w3id.belfry.internal.rdf.facts.ColumnAnnotations;
import org.w3id.belfry.internal.rdf.facts.FactRows;
import org.w3id.belfry.internal.rdf.facts.FactSource;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.vocabulary.AnnotationProperties;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Gathers the triples that state no axiom. As in facts, literals count by value and blank nodes by their structure. */
public final class AnnotationReader {
    private final BlankNames blankNames;
    private final AnnotationCollector collector = new AnnotationCollector();
    private final Map<Node, Node> keptBlanks = new HashMap<>();
    private final Map<Node, Node> shownBlanks = new HashMap<>();

    AnnotationReader(BlankNames blankNames) {
        this.blankNames = blankNames;
    }

    /** Whether a statement that gives no axiom is an annotation, and no mere part of an expression or declaration. */
    static boolean isAnnotation(Statement statement) {
        return switch (statement.term()) {
            case OTHER -> !OwlGrammar.isFacet(statement.predicate());
            case SUB_PROPERTY_OF, DOMAIN, RANGE ->
                statement.subject().isURI() && !statement.object().isBlank();
            default -> AnnotationProperties.isBuiltIn(statement.term());
        };
    }

    static boolean isDeclaration(Statement statement) {
        return statement.term() == Term.TYPE && statement.subject().isURI();
    }

    int predicate(Node predicate) {
        return collector.predicate(predicate);
    }

    int term(Node term) {
        return collector.term(kept(term));
    }

    FactRows rows() {
        return collector.rows();
    }

    void add(Statement annotation, int source) {
        collector.add(triple(annotation), source);
    }

    /** The triple that is equal for two statements just if they are one annotation. */
    Triple triple(Statement annotation) {
        return Triple.create(kept(annotation.subject()), annotation.predicate(), kept(annotation.object()));
    }

    private Node kept(Node term) {
        if (!term.isBlank()) {
            return term.isLiteral() ? Literals.canonical(term) : term;
        }
        return keptBlanks.computeIfAbsent(term, unused -> {
            Node named = NodeFactory.createBlankNode(blankNames.of(term));
            shownBlanks.put(named, blankNames.shown(term));
            return named;
        });
    }

    public ColumnAnnotations annotations(
            List<FactSource> sources, AnnotationCollector.Properties properties, Budget budget) {
        return collector.annotations(sources, properties, spellings(keptBlanks, shownBlanks), budget);
    }

    private static AnnotationCollector.Spellings spellings(Map<Node, Node> kept, Map<Node, Node> shown) {
        return new AnnotationCollector.Spellings(
                term -> term.isLiteral() ? Literals.canonical(term) : kept.getOrDefault(term, term),
                term -> shown.getOrDefault(term, term));
    }
}
