package org.w3id.belfry.internal.rdf.alignment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.vocabulary.SKOS;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;

/**
 * One mapping as a matcher states it.
 *
 * @param subject an IRI, as is the object
 * @param relation a symbol of the Alignment API, such as {@code =}, or the IRI of a predicate
 * @param confidence from 0 to 1
 * @param columns the values of SSSOM's other columns, by name
 */
public record Cell(String subject, String relation, String object, BigDecimal confidence, Map<String, String> columns) {
    /** The column that negates a mapping. */
    public static final String MODIFIER = "predicate_modifier";

    /** The columns that say of what kind the subject and the object are. */
    public static final List<String> TYPES = List.of("subject_type", "object_type");

    /** What a relation says of the subject and the object. */
    public enum Sense {
        EQUIVALENT("=", SKOS.exactMatch.getURI()),
        NARROWER("<", SKOS.broadMatch.getURI()),
        BROADER(">", SKOS.narrowMatch.getURI());

        private final String symbol;
        private final String predicate;

        Sense(String symbol, String predicate) {
            this.symbol = symbol;
            this.predicate = predicate;
        }

        /** As the Alignment API writes it. */
        public String symbol() {
            return symbol;
        }

        /** As SSSOM writes it, whatever the kind of the entities. */
        public String predicate() {
            return predicate;
        }
    }

    /** Whether an IRI is SSSOM's mark for a search that has found nothing. */
    public static boolean isNoTerm(String iri) {
        return iri.endsWith("://w3id.org/sssom/NoTermFound");
    }

    /** The logical reading of the relation, if it has one. */
    public Optional<Sense> sense() {
        String name = relation.startsWith(SKOS.uri)
                ? "skos:" + relation.substring(SKOS.uri.length())
                : relation.startsWith("http") ? Namespace.abbreviate(relation) : relation;
        return Optional.ofNullable(
                switch (name.replace("fr.inrialpes.exmo.align.impl.rel.", "")) {
                    case "=", "≡", "Equivalence", "EquivRelation", "skos:exactMatch" -> Sense.EQUIVALENT;
                    case "owl:equivalentClass", "owl:equivalentProperty", "owl:sameAs" -> Sense.EQUIVALENT;
                    case "<", "<=", "⊑", "SubsumedBy", "SubsumedRelation", "skos:broadMatch" -> Sense.NARROWER;
                    case "rdfs:subClassOf", "rdfs:subPropertyOf" -> Sense.NARROWER;
                    case ">", ">=", "⊒", "Subsumes", "SubsumeRelation", "skos:narrowMatch" -> Sense.BROADER;
                    case "<" + Align.SSSOM + "superClassOf>" -> Sense.BROADER;
                    default -> null;
                });
    }

    /** Whether the cell says that the relation does not hold. */
    public boolean isNegated() {
        return columns.containsKey(MODIFIER);
    }

    /** This cell with another confidence. */
    public Cell with(BigDecimal other) {
        return new Cell(subject, relation, object, other, columns);
    }

    /** The cell as messages show it. */
    @Override
    public String toString() {
        String verb = sense().map(Sense::symbol).orElse(relation);
        return "<" + subject + "> " + (isNegated() ? "not " : "") + verb + " <" + object + ">";
    }
}
