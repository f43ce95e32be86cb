package org.w3id.belfry.internal.rdf.facts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.storage.Buckets;

/** Every main triple and label of some facts as a row of numbers, from which a {@link LabelledTriples} is made. */
public final class FactRows {
    private final IntArrayList predicates = new IntArrayList();
    private final IntArrayList subjects = new IntArrayList();
    private final IntArrayList objects = new IntArrayList();
    private final IntArrayList sources = new IntArrayList();

    /**
     * Adds a row.
     *
     * @param object -1 if the predicate is a class
     * @param source the number of a {@link FactSource}
     */
    public void add(int predicate, int subject, int object, int source) {
        predicates.add(predicate);
        subjects.add(subject);
        objects.add(object);
        sources.add(source);
    }

    void renumber(int[] predicateNumbers, int[] termNumbers) {
        for (int row = 0; row < sources.size(); row++) {
            predicates.set(row, predicateNumbers[predicates.getInt(row)]);
            subjects.set(row, termNumbers[subjects.getInt(row)]);
            objects.set(row, objects.getInt(row) < 0 ? -1 : termNumbers[objects.getInt(row)]);
        }
    }

    /** Merges the rows of each fact. Within a graph, a fact that has a label holds only as labelled. */
    LabelledTriples table(
            int predicateCount, int termCount, List<FactSource> known, LabelledTriples.Texts texts, Budget budget) {
        Buckets sorted = new Buckets(sources.size(), termCount + 1, row -> objects.getInt(row) + 1);
        sorted = sortedAgain(sorted, termCount, subjects::getInt, budget);
        sorted = sortedAgain(sorted, predicateCount, predicates::getInt, budget);
        int size = 0;
        for (int position = 0; position < sources.size(); position = end(sorted, position)) {
            size++;
        }
        LabelledTriples.Builder columns = new LabelledTriples.Builder(predicateCount, size);
        int[] lastLabelled =
                new int[known.stream().mapToInt(FactSource::graph).max().orElse(0) + 1];
        IntComparator order = (first, second) -> FactSource.ORDER.compare(known.get(first), known.get(second));
        IntList own = new IntArrayList();
        for (int position = 0; position < sources.size(); ) {
            budget.checkTime();
            int row = sorted.row(position);
            int end = end(sorted, position);
            int copies = end - position;
            own.clear();
            for (int next = position; next < end; next++) {
                FactSource source = known.get(sources.getInt(sorted.row(next)));
                if (source.labelled()) {
                    lastLabelled[source.graph()] = end;
                }
            }
            for (; position < end; position++) {
                int source = sources.getInt(sorted.row(position));
                if (known.get(source).labelled()
                        || lastLabelled[known.get(source).graph()] != end) {
                    own.add(source);
                }
            }
            if (own.size() > 1) {
                own.sort(order);
            }
            columns.add(predicates.getInt(row), subjects.getInt(row), objects.getInt(row), copies, own);
        }
        for (IntArrayList column : List.of(predicates, subjects, objects, sources)) {
            column.clear();
            column.trim();
        }
        return new LabelledTriples(columns, known, texts);
    }

    private Buckets sortedAgain(Buckets sorted, int keys, IntUnaryOperator key, Budget budget) {
        budget.checkTime();
        return new Buckets(sources.size(), sorted::row, keys, key);
    }

    /** The position after the last row of the fact that starts at a position. */
    private int end(Buckets sorted, int start) {
        int first = sorted.row(start);
        int end = start + 1;
        while (end < sources.size()
                && objects.getInt(sorted.row(end)) == objects.getInt(first)
                && subjects.getInt(sorted.row(end)) == subjects.getInt(first)
                && predicates.getInt(sorted.row(end)) == predicates.getInt(first)) {
            end++;
        }
        return end;
    }
}
