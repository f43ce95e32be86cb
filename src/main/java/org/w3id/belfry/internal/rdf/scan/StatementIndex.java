package org.w3id.belfry.internal.rdf.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.storage.QuadTable;
import org.w3id.belfry.internal.rdf.storage.TermDictionary;
import org.w3id.belfry.internal.rdf.vocabulary.Predicates;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * The statements of a knowledge base by subject, so that the dataset is scanned once and never probed. Most of a large
 * graph are {@link PlainFacts}, which stay numbers. Only the other subjects are visited as {@link ResourceDescription}s.
 */
public final class StatementIndex {
    private final QuadTable quads;
    private final Predicate<Node> isGraph;
    private final Budget budget;
    private final Predicates predicates;
    private final PlainFacts plain;
    private final Map<Node, ResourceDescription> descriptions = new HashMap<>();
    private final List<ResourceDescription> subjects = new ArrayList<>();

    /**
     * Indexes some quads.
     *
     * @param isGraph whether a node names a stored graph, be it one of the knowledge base or not
     */
    public StatementIndex(QuadTable quads, Predicate<Node> isGraph, Budget budget) {
        this.quads = quads;
        this.isGraph = isGraph;
        this.budget = budget;
        predicates = new Predicates(quads);
        plain = new PlainFacts(quads, predicates, budget);
        plain.forEachOtherSubject(subject -> {
            ResourceDescription description = describe(subject);
            descriptions.put(description.subject(), description);
            if (!description.isMereCell()) {
                subjects.add(description);
            }
        });
    }

    private ResourceDescription describe(int subject) {
        TermDictionary terms = quads.terms();
        Node node = terms.node(subject);
        List<Statement> statements = new ArrayList<>(quads.end(subject) - quads.start(subject));
        for (int row = quads.start(subject); row < quads.end(subject); row++) {
            int predicate = quads.predicate(row);
            Node object = terms.node(quads.object(row));
            statements.add(new Statement(
                    node, terms.node(predicate), object, predicates.meaning(predicate), quads.graph(row)));
        }
        if (quads.graphNames().size() > 1) {
            statements.sort(Comparator.comparingInt(Statement::graph));
        }
        return new ResourceDescription(node, statements);
    }

    public PlainFacts plain() {
        return plain;
    }

    /** The name of each graph by its number. */
    public List<Node> graphNames() {
        return quads.graphNames();
    }

    public boolean isGraph(Node name) {
        return isGraph.test(name);
    }

    /** Whether the data makes the property a label of its own. */
    public boolean isOwnLabel(Node property) {
        return predicates.isOwnLabel(property);
    }

    /** Visits every subject but those of the plain facts and the mere cells of lists, in no fixed order. */
    public void forEach(Consumer<ResourceDescription> visitor) {
        for (ResourceDescription description : subjects) {
            budget.checkTime();
            visitor.accept(description);
        }
    }

    /** What all graphs together say about a node. */
    public ResourceDescription about(Node subject) {
        ResourceDescription description = descriptions.get(subject);
        if (description != null) {
            return description;
        }
        int term = quads.terms().find(subject);
        return term == TermDictionary.ABSENT ? new ResourceDescription(subject, List.of()) : describe(term);
    }

    /** Visits the triples of a predicate. */
    public void forEachTriple(Term predicate, BiConsumer<Node, Node> visitor) {
        TermDictionary terms = quads.terms();
        quads.scan(
                terms.find(predicate.node()),
                (subject, object) -> visitor.accept(terms.node(subject), terms.node(object)));
    }

    /** The triples that have a blank node anywhere. */
    List<Triple> mentioning(Node blank) {
        return quads.mentioning(quads.terms().find(blank))
                .mapToObj(quads::triple)
                .toList();
    }

    /** The members of a list, which must be well formed. */
    public List<Node> list(Node head) {
        List<Node> members = new ArrayList<>();
        // Brent's test finds a cycle without a set of the cells seen.
        Node landmark = head;
        Node cell = head;
        while (!cell.equals(Term.NIL.node())) {
            budget.checkTime();
            ResourceDescription description = about(cell);
            if (members.isEmpty() && !description.has(Term.FIRST) && !description.has(Term.REST)) {
                throw new Unreadable("a list is expected in place of " + show(cell));
            } else if (description.statements().isEmpty()) {
                throw new Unreadable("a list ends in " + show(cell) + ", not in rdf:nil");
            }
            members.add(part(description, Term.FIRST));
            cell = part(description, Term.REST);
            if (cell.equals(landmark)) {
                throw new Unreadable("a list runs in a cycle");
            } else if (Integer.bitCount(members.size()) == 1) {
                landmark = cell;
            }
        }
        return members;
    }

    /** The members of a list; none if it is broken, which is for whoever reads the list to report. */
    public List<Node> listOrNothing(Node head) {
        try {
            return list(head);
        } catch (Unreadable broken) {
            return List.of();
        }
    }

    private static Node part(ResourceDescription cell, Term part) {
        List<Node> values = cell.objects(part);
        if (values.size() != 1) {
            throw new Unreadable(
                    "a list is broken, as a cell has " + (values.isEmpty() ? "no " : "more than one ") + part);
        }
        return values.get(0);
    }

    /** A node as messages show it. */
    public String show(Node node) {
        return new NodePrinter(this).of(node);
    }

    /** A triple as messages show it. */
    String show(Statement statement) {
        return new NodePrinter(this).of(statement);
    }

    /** The statement as messages show it; for an axiom with a node of its own, that node. */
    public String showAxiom(Statement statement) {
        return OwlGrammar.isAxiomPart(statement) ? show(statement.subject()) : show(statement);
    }
}
