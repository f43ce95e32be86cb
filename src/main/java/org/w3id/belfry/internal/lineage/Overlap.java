package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.w3id.belfry.internal.formula.Partition;

/**
 * The blocks of some gates.
 *
 * @param all those of any gate, in ascending order
 * @param shared those of two gates or more, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and lies on the path of each row.
record Overlap(int[] all, int[] shared) {
    /** Sorts all but the largest gate's blocks, so that a gate with thousands of them is only copied. */
    static Overlap of(List<Gate> gates) {
        int largest = 0;
        int total = 0;
        for (int i = 0; i < gates.size(); i++) {
            total += gates.get(i).blocks.length;
            largest = gates.get(i).blocks.length > gates.get(largest).blocks.length ? i : largest;
        }
        int[] most = gates.get(largest).blocks;
        int[] rest = new int[total - most.length];
        int filled = 0;
        for (int i = 0; i < gates.size(); i++) {
            int[] blocks = gates.get(i).blocks;
            if (i != largest) {
                System.arraycopy(blocks, 0, rest, filled, blocks.length);
                filled += blocks.length;
            }
        }
        Arrays.sort(rest);
        return merge(most, rest);
    }

    private static Overlap merge(int[] first, int[] second) {
        int[] all = new int[first.length + second.length];
        IntArrayList shared = new IntArrayList(0);
        int size = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            int block = j == second.length || (i < first.length && first[i] < second[j]) ? first[i++] : second[j++];
            if (size == 0 || all[size - 1] != block) {
                all[size++] = block;
            } else if (shared.isEmpty() || shared.topInt() != block) {
                shared.add(block);
            }
        }
        return new Overlap(size == all.length ? all : Arrays.copyOf(all, size), shared.toIntArray());
    }

    /** Visits the index in {@link #shared} of each shared block that the gate has. */
    void forEachShared(Gate gate, IntConsumer visitor) {
        if (gate.blocks.length > shared.length) {
            for (int i = 0; i < shared.length; i++) {
                if (gate.has(shared[i])) {
                    visitor.accept(i);
                }
            }
            return;
        }
        for (int block : gate.blocks) {
            int i = Arrays.binarySearch(shared, block);
            if (i >= 0) {
                visitor.accept(i);
            }
        }
    }

    /** The finest parts of the gates that have no block in common. */
    List<List<Gate>> parts(List<Gate> gates) {
        Partition partition = new Partition(gates.size());
        int[] owners = new int[shared.length];
        Arrays.fill(owners, -1);
        for (int i = 0; i < gates.size(); i++) {
            int gate = i;
            forEachShared(gates.get(i), block -> {
                if (owners[block] >= 0) {
                    partition.join(owners[block], gate);
                }
                owners[block] = gate;
            });
        }
        return partition.parts(gates);
    }

    /** The block that most of the gates have. */
    int busiest(List<Gate> gates) {
        int[] counts = new int[shared.length];
        gates.forEach(gate -> forEachShared(gate, block -> counts[block]++));
        int best = 0;
        for (int i = 1; i < counts.length; i++) {
            best = counts[i] > counts[best] ? i : best;
        }
        return shared[best];
    }
}
