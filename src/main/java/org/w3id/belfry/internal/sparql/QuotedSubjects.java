package org.w3id.belfry.internal.sparql;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.pattern.Bindings;

/**
 * Makes {@code << s p o >> belf:probability ?p} and {@code s p o {| belf:probability ?p |}} questions about the list
 * {@code (s p o)}. The parser has written both as a question about a blank reifier.
 */
final class QuotedSubjects extends TransformCopy {
    private int lists;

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
