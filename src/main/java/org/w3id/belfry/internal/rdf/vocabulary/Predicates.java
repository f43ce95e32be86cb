package org.w3id.belfry.internal.rdf.vocabulary;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.storage.QuadTable;
import org.w3id.belfry.internal.rdf.storage.TermDictionary;

/** What each predicate means to the reader. A sub-property of a label, such as a user's {@code :score}, is that label. */
public final class Predicates {
    private final TermDictionary terms;
    private final Map<Node, Term> ownLabels = new HashMap<>();
    private final Int2ObjectMap<Term> meanings = new Int2ObjectOpenHashMap<>();

    public Predicates(QuadTable quads) {
        terms = quads.terms();
        Map<Node, List<Node>> below = new HashMap<>();
        quads.scan(
                terms.find(Term.SUB_PROPERTY_OF.node()),
                (sub, sup) -> below.computeIfAbsent(terms.node(sup), unused -> new ArrayList<>())
                        .add(terms.node(sub)));
        for (Term label : List.of(Term.PROBABILITY, Term.CONTEXT)) {
            Deque<Node> open = new ArrayDeque<>();
            below.keySet().stream()
                    .filter(property -> Term.ofPredicate(property) == label)
                    .forEach(open::add);
            while (!open.isEmpty()) {
                for (Node sub : below.getOrDefault(open.remove(), List.of())) {
                    if (sub.isURI() && !Namespace.isReserved(sub) && ownLabels.putIfAbsent(sub, label) == null) {
                        open.add(sub);
                    }
                }
            }
        }
    }

    public Term meaning(int predicate) {
        Term known = meanings.get(predicate);
        if (known == null) {
            Node node = terms.node(predicate);
            known = ownLabels.getOrDefault(node, Term.ofPredicate(node));
            meanings.put(predicate, known);
        }
        return known;
    }

    public boolean isOwnLabel(Node property) {
        return ownLabels.containsKey(property);
    }
}
