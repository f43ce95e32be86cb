package org.w3id.belfry.internal.rdf;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/** The statements about one subject. */
record Description(Node subject, List<Statement> statements) {
    /** The distinct objects of a predicate. */
    List<Node> objects(Term predicate) {
        List<Node> objects = new ArrayList<>(1);
        for (Statement statement : statements) {
            if (statement.term() == predicate) {
                objects.add(statement.object());
            }
        }
        return objects.size() < 2 ? objects : List.copyOf(new LinkedHashSet<>(objects));
    }

    /**
     * The one value of a predicate. Data that was loaded twice has copies of its blank nodes, so several objects are
     * one value if they are read as equal.
     */
    <T> T only(Term predicate, Function<Node, T> reader) {
        List<Node> objects = objects(predicate);
        if (objects.isEmpty()) {
            throw new Unreadable(predicate + " is missing");
        }
        T value = reader.apply(objects.get(0));
        for (Node other : objects.subList(1, objects.size())) {
            if (!value.equals(reader.apply(other))) {
                throw new Unreadable(predicate + " has several values that differ");
            }
        }
        return value;
    }

    /** The statements with any of the predicates. */
    List<Statement> statements(Set<Term> predicates) {
        return statements.stream()
                .filter(statement -> predicates.contains(statement.term()))
                .toList();
    }

    Node only(Term predicate) {
        return only(predicate, object -> object);
    }

    boolean has(Term predicate) {
        for (Statement statement : statements) {
            if (statement.term() == predicate) {
                return true;
            }
        }
        return false;
    }

    boolean hasAny(Set<Term> predicates) {
        for (Statement statement : statements) {
            if (predicates.contains(statement.term())) {
                return true;
            }
        }
        return false;
    }

    boolean isA(Term type) {
        for (Statement statement : statements) {
            if (statement.type() == type) {
                return true;
            }
        }
        return false;
    }

    boolean isMereCell() {
        for (Statement statement : statements) {
            if (statement.term() != Term.FIRST && statement.term() != Term.REST) {
                return false;
            }
        }
        return true;
    }

    /** What each graph says about the subject. The statements of a graph are always next to each other. */
    List<Description> byGraph() {
        List<Description> parts = new ArrayList<>(1);
        int start = 0;
        for (int end = 1; end <= statements.size(); end++) {
            if (end == statements.size()
                    || statements.get(end).graph() != statements.get(start).graph()) {
                parts.add(
                        end - start == statements.size()
                                ? this
                                : new Description(subject, statements.subList(start, end)));
                start = end;
            }
        }
        return parts;
    }
}
