package org.w3id.belfry.internal.network;

/**
 * Adds weights to ranges of places, in a segment tree. Running totals would be simpler, but they subtract, and then a
 * sum that is exactly 0 may come out as rounding noise.
 */
final class RangeSums {
    private final int size;
    private final Weights tree;

    RangeSums(int size) {
        this.size = size;
        tree = new Weights(2 * size);
    }

    /** Adds to the places from the first to just before the second. */
    void add(int from, int to, Weight weight) {
        for (int low = from + size, high = to + size; low < high; low = (low + 1) / 2, high /= 2) {
            if (low % 2 == 1) {
                tree.add(low, weight);
            }
            if (high % 2 == 1) {
                tree.add(high - 1, weight);
            }
        }
    }

    Weight at(int place) {
        Weight sum = Weight.ZERO;
        for (int node = place + size; node > 0; node /= 2) {
            sum = sum.plus(tree.get(node));
        }
        return sum;
    }
}
