package org.w3id.belfry.internal.rdf.scan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * The nodes that are no part of the ontology: those that a reader claims, such as variables and reifiers, and the
 * blank nodes that hang from them alone.
 */
public final class ClaimedNodes {
    /** Nothing in these lists could be taken for an axiom, so they need not be walked. */
    private static final Set<Term> LISTS_OF_LITERALS = EnumSet.of(Term.STATES, Term.GIVEN, Term.PROBABILITIES);

    private final StatementIndex index;
    private final Budget budget;
    private final Set<Node> claimed = new HashSet<>();
    private final Set<Node> hanging = new HashSet<>();
    private final Set<Node> labelsRead = new HashSet<>();

    ClaimedNodes(StatementIndex index, Budget budget) {
        this.index = index;
        this.budget = budget;
    }

    public void add(Node node) {
        claimed.add(node);
    }

    /** Claims a node and answers for its {@code bel:context} and {@code bel:probability}. */
    public void addWithLabel(Node node) {
        claimed.add(node);
        labelsRead.add(node);
    }

    /** Answers for the label of a node that stays in the ontology. */
    public void readLabel(Node node) {
        labelsRead.add(node);
    }

    public boolean isLabelRead(Node node) {
        return labelsRead.contains(node);
    }

    /** Finds the blank nodes that hang from the claimed ones. To be called once, after the last claim. */
    public void close() {
        walk(claimed, blank -> !claimed.contains(blank) && hanging.add(blank));
        if (hanging.isEmpty()) {
            return;
        }
        List<Node> users = new ArrayList<>();
        index.forEach(description -> {
            if (!contains(description.subject())) {
                users.add(description.subject());
            }
        });
        walk(users, hanging::remove);
    }

    public boolean contains(Node node) {
        return claimed.contains(node) || (node.isBlank() ? hanging.contains(node) : isVocabulary(node));
    }

    /** Whether the node is a term of Belfry or a peer's label, which data may declare but not redefine. */
    public static boolean isVocabulary(Node node) {
        return Namespace.isBelfry(node) || Term.ofPeer(node) != Term.OTHER;
    }

    /** Follows values to blank nodes, and on from each that is accepted. The operands of axioms are no values. */
    private void walk(Collection<Node> starts, Predicate<Node> accept) {
        Deque<Node> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            budget.checkTime();
            for (Statement statement : index.about(open.remove()).statements()) {
                if (!LISTS_OF_LITERALS.contains(statement.term())
                        && statement.object().isBlank()
                        && !OwlGrammar.isSchema(statement)
                        && !OwlGrammar.makesReifier(statement)
                        && accept.test(statement.object())) {
                    open.add(statement.object());
                }
            }
        }
    }
}
