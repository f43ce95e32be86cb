package org.w3id.belfry.internal.rdf.scan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The statements about one subject. */
public record ResourceDescription(Node subject, List<Statement> statements) {
    /** The distinct objects of a predicate. */
    public List<Node> objects(Term predicate) {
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
    public <T> T only(Term predicate, Function<Node, T> reader) {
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
    public List<Statement> statements(Set<Term> predicates) {
        return statements.stream()
                .filter(statement -> predicates.contains(statement.term()))
                .toList();
    }

    public Node only(Term predicate) {
        return only(predicate, object -> object);
    }

    public boolean has(Term predicate) {
        for (Statement statement : statements) {
            if (statement.term() == predicate) {
                return true;
            }
        }
        return false;
    }

    public boolean hasAny(Set<Term> predicates) {
        for (Statement statement : statements) {
            if (predicates.contains(statement.term())) {
                return true;
            }
        }
        return false;
    }

    public boolean isA(Term type) {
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
    public List<ResourceDescription> byGraph() {
        List<ResourceDescription> parts = new ArrayList<>(1);
        int start = 0;
        for (int end = 1; end <= statements.size(); end++) {
            if (end == statements.size()
                    || statements.get(end).graph() != statements.get(start).graph()) {
                parts.add(
                        end - start == statements.size()
                                ? this
                                : new ResourceDescription(subject, statements.subList(start, end)));
                start = end;
            }
        }
        return parts;
    }

    /** The distinct values of a property of the Alignment format. */
    public List<Node> alignmentValues(String localName) {
        return statements().stream()
                .filter(statement -> Align.is(statement.predicate(), localName))
                .map(Statement::object)
                .distinct()
                .toList();
    }
}
