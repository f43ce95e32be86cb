package org.w3id.belfry.internal.rdf.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.limit.Lazy;

/**
 * A set of quads as rows of numbers, sorted by subject, predicate and object. Immutable and safe between threads. Any
 * other order is indexed when it is first needed.
 */
public final class QuadTable {
    public static final int DEFAULT_GRAPH = 0;

    /** An open place in a pattern. It differs from {@link TermDictionary#ABSENT}, which matches nothing. */
    public static final int ANY = -2;

    /** Takes two terms by their numbers. */
    public interface PairVisitor {
        void accept(int subject, int object);
    }

    private final TermDictionary terms;
    private final List<Node> graphNames;
    private final int[] starts;
    private final int[] predicates;
    private final int[] objects;
    private final int[] graphs;
    private final Lazy<int[]> subjects = new Lazy<>(this::subjectColumn);
    private final Lazy<Buckets> byPredicate;
    private final Lazy<Buckets> byObject;
    private final Lazy<Buckets> byGraph;
    private final Lazy<Int2ObjectMap<IntList>> enclosing = new Lazy<>(this::enclosingTerms);

    QuadTable(
            TermDictionary terms, List<Node> graphNames, int[] starts, int[] predicates, int[] objects, int[] graphs) {
        this.terms = terms;
        this.graphNames = graphNames;
        this.starts = starts;
        this.predicates = predicates;
        this.objects = objects;
        this.graphs = graphs;
        byPredicate = new Lazy<>(() -> new Buckets(size(), terms.size(), this::predicate));
        byObject = new Lazy<>(() -> new Buckets(size(), terms.size(), this::object));
        byGraph = new Lazy<>(() -> new Buckets(size(), graphNames.size(), this::graph));
    }

    public TermDictionary terms() {
        return terms;
    }

    /** The name of each graph by its number. */
    public List<Node> graphNames() {
        return graphNames;
    }

    public int size() {
        return predicates.length;
    }

    /** The first row of a subject. */
    public int start(int subject) {
        return starts[subject];
    }

    /** The row after the last of a subject. */
    public int end(int subject) {
        return starts[subject + 1];
    }

    public int predicate(int row) {
        return predicates[row];
    }

    public int object(int row) {
        return objects[row];
    }

    public int graph(int row) {
        return graphs[row];
    }

    public Triple triple(int row) {
        return Triple.create(terms.node(subjects.get()[row]), terms.node(predicate(row)), terms.node(object(row)));
    }

    /** Visits the subject and object of each row of a predicate. For one use, that is quicker than an index. */
    public void scan(int predicate, PairVisitor visitor) {
        for (int subject = 0; predicate != TermDictionary.ABSENT && subject < terms.size(); subject++) {
            for (int row = start(subject); row < end(subject); row++) {
                if (predicates[row] == predicate) {
                    visitor.accept(subject, objects[row]);
                }
            }
        }
    }

    /** The rows that have a blank node anywhere, also inside a triple term. A row may come twice. */
    public IntStream mentioning(int blank) {
        IntStream places = IntStream.concat(
                IntStream.of(blank),
                enclosing.get().getOrDefault(blank, IntList.of()).intStream());
        return places.flatMap(term -> IntStream.concat(rows(ANY, term, ANY, ANY), rows(ANY, ANY, ANY, term)));
    }

    /** The rows that match a pattern. */
    public IntStream rows(int graph, int subject, int predicate, int object) {
        return IntList.of(graph, subject, predicate, object).contains(TermDictionary.ABSENT)
                ? IntStream.empty()
                : candidates(graph, subject, predicate, object)
                        .filter(row -> (graph == ANY || graph == graph(row))
                                && (predicate == ANY || predicate == predicate(row))
                                && (object == ANY || object == object(row)));
    }

    private IntStream candidates(int graph, int subject, int predicate, int object) {
        if (subject != ANY && predicate != ANY) {
            return object == ANY
                    ? IntStream.range(first(subject, predicate, 0), first(subject, predicate + 1, 0))
                    : IntStream.range(first(subject, predicate, object), first(subject, predicate, object + 1));
        } else if (subject != ANY) {
            return IntStream.range(start(subject), end(subject));
        }
        IntList fewest = null;
        if (object != ANY) {
            fewest = byObject.get().withKey(object);
        } else if (predicate != ANY) {
            fewest = byPredicate.get().withKey(predicate);
        }
        if (graph != ANY && graphNames.size() > 1) {
            IntList inGraph = byGraph.get().withKey(graph);
            fewest = fewest == null || inGraph.size() < fewest.size() ? inGraph : fewest;
        }
        return fewest == null ? IntStream.range(0, size()) : fewest.intStream();
    }

    /** The subject's first row that does not come before the predicate and object. */
    private int first(int subject, int predicate, int object) {
        int low = start(subject);
        int high = end(subject);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (predicates[middle] < predicate || (predicates[middle] == predicate && objects[middle] < object)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int[] subjectColumn() {
        int[] column = new int[size()];
        for (int subject = 0; subject < terms.size(); subject++) {
            Arrays.fill(column, start(subject), end(subject), subject);
        }
        return column;
    }

    /** For each blank node, the triple terms that hold it at any depth. */
    private Int2ObjectMap<IntList> enclosingTerms() {
        Int2ObjectMap<IntList> found = new Int2ObjectOpenHashMap<>();
        IntArrayList open = new IntArrayList();
        for (int term = 0; term < terms.size(); term++) {
            open.push(term);
            while (!open.isEmpty()) {
                int part = open.popInt();
                if (terms.isTriple(part)) {
                    open.push(terms.part(part, 0));
                    open.push(terms.part(part, 2));
                } else if (part != term && terms.isBlank(part)) {
                    found.computeIfAbsent(part, unused -> new IntArrayList(2)).add(term);
                }
            }
        }
        return found;
    }
}
