package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The atoms of one predicate, as rows of constants, some of them marked as certain. One thread fills a table, and once
 * it has handed it on, any number may read it. A column gets its index when it is first searched.
 */
public final class AtomTable {
    public static final int ABSENT = -1;

    /** A table of any arity to which nothing is ever added. */
    public static final AtomTable EMPTY = new AtomTable(0);

    private static final int FIRST_CAPACITY = 4;

    /**
     * What a table was when some work read it.
     *
     * @param ancestry shared by a table and its copies, which only ever gain rows at the end
     * @param certain the marked rows, for reading only
     */
    record State(Object ancestry, int size, BitSet certain) {
        /** Whether the other state starts with the rows of this one. */
        boolean leadsTo(State later) {
            return size == 0 || ancestry.equals(later.ancestry);
        }

        /** The rows that a later state has, and this one has not. */
        BitSet rowsAddedIn(State later) {
            BitSet rows = new BitSet();
            rows.set(size, later.size);
            return rows;
        }

        /** The rows that are marked here, and not in the other state. */
        BitSet marksBeyond(State other) {
            BitSet rows = new BitSet();
            rows.or(certain);
            rows.andNot(other.certain);
            return rows;
        }
    }

    private final int arity;
    private final AtomicReferenceArray<@Nullable Index> indexes;
    private final Object ancestry;
    private final BitSet certain;
    private int[] cells;

    /** Open addressing: a row's number plus one, or 0. */
    private int[] slots;

    private int size;

    public AtomTable(int arity) {
        this.arity = arity;
        indexes = new AtomicReferenceArray<>(arity);
        ancestry = new Object();
        certain = new BitSet();
        cells = new int[arity * FIRST_CAPACITY];
        slots = new int[2 * FIRST_CAPACITY];
    }

    /** A copy that may be added to. */
    public AtomTable(AtomTable other) {
        this(other, other.ancestry);
        for (int column = 0; column < arity; column++) {
            Index index = other.indexes.get(column);
            indexes.set(column, index == null ? null : new Index(index));
        }
    }

    private AtomTable(AtomTable other, Object ancestry) {
        arity = other.arity;
        indexes = new AtomicReferenceArray<>(arity);
        this.ancestry = ancestry;
        certain = new BitSet();
        certain.or(other.certain);
        cells = other.cells.clone();
        slots = other.slots.clone();
        size = other.size;
    }

    /** A new table that starts with the rows of this one, and is no later state of it. */
    AtomTable fork(int wantedArity) {
        return size == 0 ? new AtomTable(wantedArity) : new AtomTable(this, new Object());
    }

    public int arity() {
        return arity;
    }

    public int size() {
        return size;
    }

    public int get(int row, int column) {
        return cells[row * arity + column];
    }

    public Tuple tuple(int predicate, int row) {
        return new Tuple(predicate, Arrays.copyOfRange(cells, row * arity, (row + 1) * arity));
    }

    /** Whether the atom is known to hold in every world. An atom may do so without the mark. */
    public boolean isCertain(int row) {
        return certain.get(row);
    }

    public void markCertain(int row) {
        certain.set(row);
    }

    public void retractCertain(int row) {
        certain.clear(row);
    }

    /** The first certain row from this one on, or {@link #ABSENT}. */
    int nextCertain(int row) {
        return certain.nextSetBit(row);
    }

    boolean isAllCertain() {
        return certain.nextClearBit(0) >= size;
    }

    State state() {
        return new State(ancestry, size, certain);
    }

    /** The row of a ground atom, or {@link #ABSENT}. */
    public int find(Tuple atom) {
        return find(atom.values());
    }

    /** The row that the array starts with, or {@link #ABSENT}. */
    int find(int[] values) {
        return size == 0 ? ABSENT : slots[slot(values, 0)] - 1;
    }

    /** The row that the array starts with, a new one at the end if need be. */
    public int add(int[] values) {
        int slot = slot(values, 0);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if ((size + 1) * arity > cells.length) {
            cells = Arrays.copyOf(cells, arity * (size + size / 2 + 1));
        }
        System.arraycopy(values, 0, cells, size * arity, arity);
        slots[slot] = ++size;
        for (int column = 0; column < arity; column++) {
            Index index = indexes.getPlain(column);
            if (index != null) {
                index.add(values[column], size - 1);
            }
        }
        if (3L * size > 2L * slots.length) {
            slots = new int[2 * slots.length];
            for (int row = 0; row < size; row++) {
                slots[slot(cells, row * arity)] = row + 1;
            }
        }
        return size - 1;
    }

    private int slot(int[] values, int offset) {
        int hash = 0;
        for (int column = 0; column < arity; column++) {
            hash = HashCommon.murmurHash3(hash + values[offset + column]);
        }
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && !isRow(slots[slot] - 1, values, offset)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean isRow(int row, int[] values, int offset) {
        for (int column = 0; column < arity; column++) {
            if (cells[row * arity + column] != values[offset + column]) {
                return false;
            }
        }
        return true;
    }

    /** The rows that have the constant in the column, oldest first. */
    public IntList rowsWith(int column, int constant) {
        if (size == 0) {
            return IntList.of();
        }
        Index index = index(column);
        int[] rows = new int[index.count(constant)];
        int row = index.last(constant);
        for (int i = rows.length - 1; i >= 0; i--, row = index.previous(row)) {
            rows[i] = row;
        }
        return IntArrayList.wrap(rows);
    }

    boolean has(int column, int constant) {
        return arity == 1 ? find(new int[] {constant}) != ABSENT : count(column, constant) > 0;
    }

    /** How many rows have the constant in the column. */
    public int count(int column, int constant) {
        return size == 0 ? 0 : index(column).count(constant);
    }

    Index index(int column) {
        Index index = indexes.get(column);
        return index != null ? index : indexed(column);
    }

    private synchronized Index indexed(int column) {
        Index index = indexes.get(column);
        if (index == null) {
            index = new Index(size);
            for (int row = 0; row < size; row++) {
                index.add(get(row, column), row);
            }
            indexes.set(column, index);
        }
        return index;
    }

    /** Chains the rows that have one value in a column, newest first, so that a walk is not disturbed by new rows. */
    static final class Index {
        /** For each value, the number of its rows in the high half, and the newest plus one in the low half. */
        private final Int2LongOpenHashMap chains;

        private int[] previous;

        private Index(int rows) {
            chains = new Int2LongOpenHashMap(FIRST_CAPACITY);
            previous = new int[rows];
        }

        private Index(Index other) {
            chains = other.chains.clone();
            previous = other.previous.clone();
        }

        private void add(int value, int row) {
            if (row >= previous.length) {
                previous = Arrays.copyOf(previous, row + row / 2 + FIRST_CAPACITY);
            }
            long chain = chains.get(value);
            previous[row] = (int) chain - 1;
            chains.put(value, ((chain >>> Integer.SIZE) + 1) << Integer.SIZE | (row + 1L));
        }

        int count(int value) {
            return (int) (chains.get(value) >>> Integer.SIZE);
        }

        /** The newest row with the value, or {@link #ABSENT}. */
        int last(int value) {
            return (int) chains.get(value) - 1;
        }

        /** The next older row with the same value, or {@link #ABSENT}. */
        int previous(int row) {
            return previous[row];
        }
    }
}
