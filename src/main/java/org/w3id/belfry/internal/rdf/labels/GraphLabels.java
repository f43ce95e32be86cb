package org.w3id.belfry.internal.rdf.labels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The labels on the names of graphs. Every axiom of such a graph holds only where the graph's label does. */
public final class GraphLabels {
    private final Reading reading;
    private final List<ResourceDescription> labelled = new ArrayList<>();
    private final Map<Node, Label> labels = new HashMap<>();
    private final Map<Node, Formula> worlds = new HashMap<>();

    private GraphLabels(Reading reading) {
        this.reading = reading;
    }

    /** Answers for the labels. The name of a graph stays free to be an individual or an ontology header. */
    public static GraphLabels claim(Reading reading) {
        GraphLabels graphs = new GraphLabels(reading);
        reading.index().forEach(description -> {
            Node name = description.subject();
            if (name.isURI()
                    && Reifier.isLabelled(description)
                    && !reading.claims().contains(name)
                    && reading.index().isGraph(name)) {
                reading.claims().readLabel(name);
                graphs.labelled.add(description);
            }
        });
        return graphs;
    }

    public void read(CoinReader coins) {
        for (ResourceDescription graph : labelled) {
            Node name = graph.subject();
            String place = "the graph " + reading.index().show(name);
            try {
                int coin = graph.has(Term.PROBABILITY)
                        ? coins.named(name, coins.probabilities(graph.objects(Term.PROBABILITY)))
                        : Label.NO_COIN;
                if (coin != Label.NO_COIN) {
                    coins.noteSource(coin, graph.statements(Set.of(Term.PROBABILITY)), () -> place);
                }
                labels.put(name, new Label(graph.objects(Term.CONTEXT), coin, name, () -> place));
            } catch (Unreadable fault) {
                reading.problems().error(name, "The label of " + place + " cannot be read: " + fault.reason() + ".");
            }
        }
    }

    /** Turns the labels into formulas, which needs all coins. */
    public void resolve(ContextReader contexts) {
        labels.forEach((name, label) -> worlds.put(name, contexts.cite(contexts.formula(label))));
    }

    public boolean hasLabel(int graph) {
        return labels.containsKey(reading.index().graphNames().get(graph));
    }

    /** The worlds in which a graph counts, once the labels are resolved. */
    public Formula worlds(int graph) {
        return worlds.getOrDefault(reading.index().graphNames().get(graph), Formula.Constant.TRUE);
    }

    /** The worlds in which a formula holds and a graph counts. */
    public Formula within(int graph, Formula formula) {
        return worlds.isEmpty() ? formula : Formula.and(List.of(worlds(graph), formula));
    }
}
