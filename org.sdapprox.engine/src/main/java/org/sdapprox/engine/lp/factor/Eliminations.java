package org.sdapprox.engine.lp.factor;

import java.util.Arrays;

/**
 * A product of elementary matrices, each of which subtracts a multiple of one place from another. It is applied in one
 * loop without a branch, which for small matrices beats skipping the zeros: a mispredicted branch costs ten entries.
 */
final class Eliminations {
    private int[] sources = new int[16];
    private int[] targets = new int[16];
    private double[] multiples = new double[16];
    private int count;

    int count() {
        return count;
    }

    /** Empties the list, and makes room for so many calls of {@link #addIf}. */
    void clear(int room) {
        count = 0;
        if (room >= sources.length) {
            grow(room + 1);
        }
    }

    /** Adds one if the condition is 1 and not if it is 0, without a branch. */
    void addIf(int condition, int source, int target, double multiple) {
        sources[count] = source;
        targets[count] = target;
        multiples[count] = multiple;
        count += condition;
    }

    void add(int source, int target, double multiple) {
        if (count == sources.length) {
            grow(2 * count);
        }
        addIf(1, source, target, multiple);
    }

    void copyFrom(Eliminations other) {
        count = other.count;
        if (count > sources.length) {
            grow(2 * count);
        }
        System.arraycopy(other.sources, 0, sources, 0, count);
        System.arraycopy(other.targets, 0, targets, 0, count);
        System.arraycopy(other.multiples, 0, multiples, 0, count);
    }

    private void grow(int capacity) {
        sources = Arrays.copyOf(sources, capacity);
        targets = Arrays.copyOf(targets, capacity);
        multiples = Arrays.copyOf(multiples, capacity);
    }

    /** Cancels those that read or write a place. */
    void remove(int place) {
        int[] from = sources;
        int[] to = targets;
        for (int at = 0; at < count; at++) {
            if (from[at] == place || to[at] == place) {
                multiples[at] = 0;
            }
        }
    }

    /** Applies them from the first to the last, or their transposes. */
    void forward(double[] vector, boolean transposed) {
        int[] from = transposed ? targets : sources;
        int[] to = transposed ? sources : targets;
        double[] factors = multiples;
        for (int at = 0; at < count; at++) {
            vector[to[at]] -= factors[at] * vector[from[at]];
        }
    }

    /** Applies them from the last to the first, or their transposes. */
    void backward(double[] vector, boolean transposed) {
        int[] from = transposed ? targets : sources;
        int[] to = transposed ? sources : targets;
        double[] factors = multiples;
        for (int at = count - 1; at >= 0; at--) {
            vector[to[at]] -= factors[at] * vector[from[at]];
        }
    }
}
