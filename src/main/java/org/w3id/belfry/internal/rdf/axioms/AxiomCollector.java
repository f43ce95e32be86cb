package org.w3id.belfry.internal.rdf.axioms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLNaryAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.rdf.facts.AxiomText;
import org.w3id.belfry.internal.rdf.facts.FactCollector;
import org.w3id.belfry.internal.rdf.labels.ContextReader;
import org.w3id.belfry.internal.rdf.labels.FactSources;
import org.w3id.belfry.internal.rdf.labels.GraphLabels;
import org.w3id.belfry.internal.rdf.labels.Label;
import org.w3id.belfry.internal.rdf.labels.RedundantLabels;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;

/**
 * Gathers the copies and labels of each axiom: those of facts and annotations in rows, and those of the schema here.
 * Within a graph, an axiom that has a label holds only as labelled.
 */
public final class AxiomCollector {
    /** A label in a graph; null stands for one that could not be read. */
    private record Placed(int graph, @Nullable Label label) {}

    private static final class Entry {
        private final OWLAxiom axiom;
        /** Orders the axioms, and names their coins. */
        private final String text;

        private final List<Statement> stated = new ArrayList<>(1);
        private final List<Statement> reified = new ArrayList<>(0);
        private final List<Placed> labels = new ArrayList<>(0);
        private boolean given;

        Entry(OWLAxiom axiom) {
            this.axiom = axiom;
            this.text = AxiomText.of(axiom);
        }

        /** The main triples in graphs where the axiom has no label. */
        List<Statement> unlabelled() {
            if (reified.isEmpty()) {
                return stated;
            }
            Set<Integer> labelledIn = reified.stream().map(Statement::graph).collect(Collectors.toSet());
            return stated.stream()
                    .filter(copy -> !labelledIn.contains(copy.graph()))
                    .toList();
        }
    }

    private final Reading reading;
    private final GraphLabels graphs;
    private final ContextReader contexts;
    private final FactSources sources;
    private final FactCollector facts = new FactCollector();
    private final AnnotationReader annotations;
    private final Map<OWLAxiom, Entry> entries = new HashMap<>();

    public AxiomCollector(Reading reading, GraphLabels graphs, ContextReader contexts, BlankNames blankNames) {
        this.reading = reading;
        this.graphs = graphs;
        this.contexts = contexts;
        sources = new FactSources(reading.index(), graphs, contexts);
        annotations = new AnnotationReader(blankNames);
    }

    public FactSources sources() {
        return sources;
    }

    public FactCollector facts() {
        return facts;
    }

    public AnnotationReader annotations() {
        return annotations;
    }

    void addStated(OWLAxiom axiom, Statement triple) {
        if (Facts.isFact(axiom)) {
            facts.add(axiom, sources.stated(triple.graph()));
        } else {
            entry(axiom).stated.add(triple);
        }
    }

    /** Adds an axiom of the schema that no label in any graph can make uncertain. */
    void addCertain(OWLAxiom axiom) {
        entry(axiom).given = true;
    }

    /** Labels an axiom of the schema. Null is for a label that could not be read, which keeps it from being certain. */
    void addLabelled(OWLAxiom axiom, Statement triple, @Nullable Label label) {
        Entry entry = entry(axiom);
        entry.reified.add(triple);
        entry.labels.add(new Placed(triple.graph(), label));
    }

    /** Adds the label of a mapping, which takes nothing from a copy of its axiom that is stated beside it. */
    void addMapped(OWLAxiom axiom, Label label) {
        for (ResourceDescription copy : reading.index().about(label.node()).byGraph()) {
            entry(axiom).labels.add(new Placed(copy.statements().get(0).graph(), label));
        }
    }

    boolean isInSchema(OWLAxiom axiom) {
        return entries.containsKey(axiom);
    }

    /** A text that is equal for two axioms just if they are. */
    String text(OWLAxiom axiom) {
        return Facts.isFact(axiom) ? AxiomText.of(axiom) : entry(axiom).text;
    }

    private Entry entry(OWLAxiom axiom) {
        return entries.computeIfAbsent(axiom, Entry::new);
    }

    /** Each axiom of the schema with the disjunction of its labels, in the order of their texts. */
    public List<LabelledAxiom> schema(RedundantLabels idle) {
        List<Entry> sorted = new ArrayList<>(entries.values());
        sorted.sort(Comparator.comparing(entry -> entry.text));
        List<LabelledAxiom> axioms = new ArrayList<>(sorted.size());
        for (Entry entry : sorted) {
            reading.budget().checkTime();
            int copies = entry.stated.size() + entry.labels.size() + (entry.given ? 1 : 0);
            axioms.add(new LabelledAxiom(entry.axiom, label(entry, idle), copies));
        }
        return axioms;
    }

    private Formula label(Entry entry, RedundantLabels idle) {
        List<Formula> ways = new ArrayList<>(1);
        for (Placed placed : entry.labels) {
            Label label = placed.label();
            ways.add(label == null ? Formula.Constant.FALSE : graphs.within(placed.graph(), contexts.formula(label)));
        }
        boolean uncertain = !entry.reified.isEmpty() && !ways.contains(Formula.Constant.TRUE);
        List<Statement> unlabelled = entry.unlabelled();
        unlabelled.forEach(copy -> ways.add(graphs.worlds(copy.graph())));
        if (uncertain && ways.contains(Formula.Constant.TRUE)) {
            idle.overruled(entry.reified);
        } else if (uncertain && entry.axiom instanceof OWLNaryAxiom<?>) {
            warnOfMirrorImage(entry, idle);
        }
        return entry.given ? Formula.Constant.TRUE : Formulas.sortedOr(ways);
    }

    /** A main triple is a label's own whichever way it is written, but of two that mirror each other only one is. */
    private static void warnOfMirrorImage(Entry entry, RedundantLabels idle) {
        Set<List<Object>> reified = directions(entry.reified);
        Set<List<Object>> stated = directions(entry.stated);
        for (Statement copy : entry.stated) {
            List<Object> mirror = direction(copy.object(), copy);
            if (copy.subject().isURI()
                    && !reified.contains(direction(copy.subject(), copy))
                    && reified.contains(mirror)
                    && stated.contains(mirror)) {
                idle.mirrored(copy);
            }
        }
    }

    private static Set<List<Object>> directions(List<Statement> triples) {
        Set<List<Object>> directions = new HashSet<>();
        triples.forEach(triple -> directions.add(direction(triple.subject(), triple)));
        return directions;
    }

    private static List<Object> direction(Node from, Statement triple) {
        return List.of(from, triple.graph());
    }
}
