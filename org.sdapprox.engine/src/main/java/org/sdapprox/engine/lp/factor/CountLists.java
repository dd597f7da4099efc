package org.sdapprox.engine.lp.factor;

import java.util.Arrays;

/** Doubly linked lists that hold each row or column under its number of entries. */
final class CountLists {
    final int[] first;
    final int[] next;
    private final int[] previous;

    CountLists(int size) {
        first = new int[size + 2];
        next = new int[size];
        previous = new int[size];
    }

    void clear() {
        Arrays.fill(first, -1);
    }

    void insert(int item, int count) {
        next[item] = first[count];
        // A head remembers its count instead of a predecessor.
        previous[item] = ~count;
        if (next[item] >= 0) {
            previous[next[item]] = item;
        }
        first[count] = item;
    }

    void remove(int item) {
        if (previous[item] >= 0) {
            next[previous[item]] = next[item];
        } else {
            first[~previous[item]] = next[item];
        }
        if (next[item] >= 0) {
            previous[next[item]] = previous[item];
        }
    }

    void move(int item, int count) {
        remove(item);
        insert(item, count);
    }
}
