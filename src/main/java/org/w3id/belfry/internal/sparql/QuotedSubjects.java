package org.w3id.belfry.internal.sparql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.pattern.GraphPattern;

/**
 * Makes {@code << s p o >> belf:probability ?p} and {@code s p o {| belf:probability ?p |}} questions about the list
 * {@code (s p o)}. The parser has written both as a question about a blank reifier.
 */
final class QuotedSubjects extends TransformCopy {
    private final Budget budget;
    private int lists;

    QuotedSubjects(Budget budget) {
        this.budget = budget;
    }

    @Override
    public Op transform(OpBGP op) {
        List<Triple> triples = op.getPattern().getList();
        Map<Node, Triple> reified = new HashMap<>();
        Set<Node> matched = new HashSet<>();
        Set<Node> asked = new HashSet<>();
        for (Triple triple : triples) {
            Node subject = triple.getSubject();
            if (Mentions.isFunction(triple.getPredicate())) {
                asked.add(subject);
            } else if (!isBlankReifier(triple)
                    || reified.putIfAbsent(subject, triple.getObject().getTriple()) != null) {
                matched.addAll(List.of(subject, triple.getObject()));
            }
        }
        List<Triple> rest = new ArrayList<>(triples);
        List<Op> blocks = new ArrayList<>();
        for (Triple triple : triples) {
            Triple quoted = reified.get(triple.getSubject());
            if (Mentions.isFunction(triple.getPredicate())
                    && quoted != null
                    && triples.contains(quoted)
                    && matchesAnything(quoted)) {
                rest.remove(triple);
                blocks.add(new EntailedBlock(
                        GraphPattern.of(new OpBGP(BasicPattern.wrap(List.of(quoted))), budget),
                        List.of(BlockReader.question(triple, rest)),
                        op));
            }
        }
        return blocks.stream().reduce(withLists(rest, reified, asked, matched), OpSequence::create);
    }

    /** Such a pattern also matches stored triples that no list may hold, as those of labels and the network are. */
    private static boolean matchesAnything(Triple stored) {
        return (stored.getPredicate().isVariable()
                        || (stored.getPredicate().equals(RDF.Nodes.type)
                                && stored.getObject().isVariable()))
                && Stream.of(stored.getSubject(), stored.getObject())
                        .allMatch(term -> !term.isVariable() || Bindings.isNamed(Var.alloc(term)));
    }

    private Op withLists(List<Triple> triples, Map<Node, Triple> reified, Set<Node> asked, Set<Node> matched) {
        BasicPattern pattern = new BasicPattern();
        for (Triple triple : triples) {
            Node subject = triple.getSubject();
            Triple quoted = subject.isTripleTerm() ? subject.getTriple() : reified.get(subject);
            if (quoted != null && Mentions.isFunction(triple.getPredicate())) {
                List<Node> terms = List.of(quoted.getSubject(), quoted.getPredicate(), quoted.getObject());
                pattern.add(Triple.create(
                        list(terms, "quoted" + lists++, pattern), triple.getPredicate(), triple.getObject()));
            } else if (quoted == null || !asked.contains(subject) || matched.contains(subject)) {
                // A reifier of which more is asked than questions must be a stored one.
                pattern.add(triple);
            }
        }
        return new OpBGP(pattern);
    }

    /** A named reifier is a coin, and a question about it is about that coin. */
    private static boolean isBlankReifier(Triple triple) {
        return triple.getPredicate().equals(RDF.Nodes.reifies)
                && triple.getObject().isTripleTerm()
                && triple.getSubject().isVariable()
                && !Bindings.isNamed(Var.alloc(triple.getSubject()));
    }

    /** Adds the triples of a list, whose cells are blank nodes with names that start so, and returns its head. */
    static Node list(List<Node> members, String name, BasicPattern pattern) {
        Node rest = RDF.Nodes.nil;
        for (int i = members.size() - 1; i >= 0; i--) {
            Node cell = Var.alloc(ARQConstants.allocVarAnonMarker + name + "." + i);
            pattern.add(Triple.create(cell, RDF.Nodes.first, members.get(i)));
            pattern.add(Triple.create(cell, RDF.Nodes.rest, rest));
            rest = cell;
        }
        return rest;
    }
}
