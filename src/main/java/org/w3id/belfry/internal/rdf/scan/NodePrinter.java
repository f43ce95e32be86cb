package org.w3id.belfry.internal.rdf.scan;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Prints nodes for messages, much as Turtle does. A blank node is shown by what is said about it, since its label
 * means nothing to the user and changes with each load.
 */
public final class NodePrinter {
    private static final int DEPTH = 2;
    private static final int ITEMS = 6;
    private static final int CHARACTERS = 200;
    private static final int WIDEST_SORTED = 100;

    private final StatementIndex index;

    NodePrinter(StatementIndex index) {
        this.index = index;
    }

    String of(Node node) {
        return of(node, DEPTH);
    }

    String of(Statement statement) {
        return of(statement.subject()) + " " + of(statement.predicate()) + " " + of(statement.object());
    }

    /** The text, cut short if it is too long for a message. */
    public static String clip(String text) {
        return text.length() <= CHARACTERS ? text : text.substring(0, CHARACTERS) + "...";
    }

    private String of(Node node, int depth) {
        if (node.isURI()) {
            return Namespace.abbreviate(node.getURI());
        } else if (node.isLiteral()) {
            return clip(NodeFmtLib.strTTL(Literals.canonical(node)));
        } else if (node.isTripleTerm()) {
            Triple triple = node.getTriple();
            return depth == 0
                    ? "<<( ... )>>"
                    : Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                            .map(part -> of(part, depth - 1))
                            .collect(joining(" ", "<<( ", " )>>"));
        }
        ResourceDescription description = index.about(node);
        if (description.statements().isEmpty()) {
            return "[]";
        } else if (depth == 0 || description.statements().size() > WIDEST_SORTED) {
            return "[ ... ]";
        }
        List<Node> members = description.has(Term.FIRST) ? index.listOrNothing(node) : List.of();
        return members.isEmpty() ? properties(description, depth) : list(members, depth);
    }

    private String list(List<Node> members, int depth) {
        return members.stream()
                .limit(ITEMS)
                .map(member -> of(member, depth - 1))
                .collect(joining(" ", "(", members.size() > ITEMS ? " ...)" : ")"));
    }

    private String properties(ResourceDescription description, int depth) {
        List<String> parts = description.statements().stream()
                .map(statement -> of(statement.predicate(), 0) + " " + of(statement.object(), depth - 1))
                .distinct()
                .sorted()
                .toList();
        return parts.stream().limit(ITEMS).collect(joining(" ; ", "[ ", parts.size() > ITEMS ? " ; ... ]" : " ]"));
    }
}
