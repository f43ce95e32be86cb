package org.w3id.belfry.internal.rdf.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;

/** Gathers quads from a parser or a store, and then makes one {@link QuadTable} of them. */
public final class QuadCollector extends StreamRDFBase {
    private final TermDictionary terms = new TermDictionary();
    private final PrefixMap prefixes = PrefixMapFactory.create();
    private final Object2IntMap<Node> graphNumbers = new Object2IntLinkedOpenHashMap<>();
    private final IntArrayList subjects = new IntArrayList();
    private final IntArrayList predicates = new IntArrayList();
    private final IntArrayList objects = new IntArrayList();
    private final IntArrayList graphs = new IntArrayList();

    public QuadCollector() {
        graphNumbers.put(Quad.defaultGraphIRI, QuadTable.DEFAULT_GRAPH);
    }

    @Override
    public void triple(Triple triple) {
        add(QuadTable.DEFAULT_GRAPH, triple.getSubject(), triple.getPredicate(), triple.getObject());
    }

    @Override
    public void quad(Quad quad) {
        int graph = quad.isTriple() || quad.isDefaultGraph()
                ? QuadTable.DEFAULT_GRAPH
                : graphNumbers.computeIfAbsent(quad.getGraph(), unused -> graphNumbers.size());
        add(graph, quad.getSubject(), quad.getPredicate(), quad.getObject());
    }

    @Override
    public void prefix(String prefix, String iri) {
        prefixes.add(prefix, iri);
    }

    private void add(int graph, Node subject, Node predicate, Node object) {
        subjects.add(terms.add(subject));
        predicates.add(terms.add(predicate));
        objects.add(terms.add(object));
        graphs.add(graph);
    }

    /** The quads and prefixes as a dataset. Nothing may be added afterwards. */
    public CompactDataset dataset() {
        return new CompactDataset(table(), prefixes);
    }

    /** The quads, each once. Nothing may be added afterwards. */
    public QuadTable table() {
        Buckets bySubject = new Buckets(subjects.size(), terms.size(), subjects::getInt);
        release(subjects);
        int[] starts = bySubject.starts();
        int[] rows = bySubject.rows();
        IntComparator order = this::compare;
        int kept = 0;
        for (int subject = 0; subject < terms.size(); subject++) {
            int start = starts[subject];
            int end = starts[subject + 1];
            IntArrays.quickSort(rows, start, end, order);
            starts[subject] = kept;
            for (int position = start; position < end; position++) {
                if (position == start || compare(rows[kept - 1], rows[position]) != 0) {
                    rows[kept++] = rows[position];
                }
            }
        }
        starts[terms.size()] = kept;
        return new QuadTable(
                terms,
                List.copyOf(graphNumbers.keySet()),
                starts,
                gather(predicates, rows, kept),
                gather(objects, rows, kept),
                gather(graphs, rows, kept));
    }

    private int compare(int first, int second) {
        int order = Integer.compare(predicates.getInt(first), predicates.getInt(second));
        order = order != 0 ? order : Integer.compare(objects.getInt(first), objects.getInt(second));
        return order != 0 ? order : Integer.compare(graphs.getInt(first), graphs.getInt(second));
    }

    private static int[] gather(IntArrayList column, int[] rows, int count) {
        int[] gathered = new int[count];
        for (int position = 0; position < count; position++) {
            gathered[position] = column.getInt(rows[position]);
        }
        release(column);
        return gathered;
    }

    private static void release(IntArrayList column) {
        column.clear();
        column.trim();
    }
}
