package org.w3id.belfry.internal.rdf.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;

/** Rows grouped by a key, by counting sort. The rows of one key keep their order. */
public final class Buckets {
    private final int[] starts;
    private final int[] rows;

    /**
     * Groups some rows.
     *
     * @param row the row at each position below the count
     * @param key the key of a row, from 0 to below the number of keys
     */
    public Buckets(int count, IntUnaryOperator row, int keys, IntUnaryOperator key) {
        starts = new int[keys + 1];
        rows = new int[count];
        for (int position = 0; position < count; position++) {
            starts[key.applyAsInt(row.applyAsInt(position))]++;
        }
        for (int bucket = 1; bucket <= keys; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int position = count - 1; position >= 0; position--) {
            int next = row.applyAsInt(position);
            rows[--starts[key.applyAsInt(next)]] = next;
        }
    }

    /** Groups the rows from 0 to below the count. */
    public Buckets(int count, int keys, IntUnaryOperator key) {
        this(count, IntUnaryOperator.identity(), keys, key);
    }

    /** The row at a position in the order of the keys. */
    public int row(int position) {
        return rows[position];
    }

    public IntList withKey(int key) {
        return IntArrayList.wrap(rows).subList(starts[key], starts[key + 1]);
    }

    /** The position of each key's first row, and last the number of rows. The array is not copied. */
    int[] starts() {
        return starts;
    }

    /** The rows in the order of the keys. The array is not copied. */
    int[] rows() {
        return rows;
    }
}
