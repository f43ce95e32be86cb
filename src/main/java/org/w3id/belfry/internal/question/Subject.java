package org.w3id.belfry.internal.question;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.engine.binding.Binding;

/** What a question is about, as the user wrote it. */
public sealed interface Subject {
    /** Whether it has variables. */
    default boolean isOpen() {
        return false;
    }

    /** A formula that may hold axioms. */
    record Event(String text) implements Subject {}

    /** Triples that must all be entailed. They may hold variables, and strings for names and class expressions. */
    record Triples(List<Triple> triples) implements Subject {
        @Override
        public boolean isOpen() {
            return !triples.stream().allMatch(Triple::isConcrete);
        }
    }

    /** Individuals and classes, of which only {@link Descriptions} can be asked. */
    record Things(List<Node> names) implements Subject {}

    /** Each row of a pattern. */
    record Rows(PatternRows rows) implements Subject {
        @Override
        public boolean isOpen() {
            return !rows.pattern().variables().isEmpty();
        }
    }

    /** The row of a pattern that has these values for its variables. */
    record OneRow(PatternRows rows, Binding row) implements Subject {}
}
