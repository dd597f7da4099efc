package org.sdapprox.engine.format.read;

import java.util.Arrays;

/**
 * Numbers names in the order of their arrival. A large file looks millions of them up at random, which in a hash map
 * of strings misses the cache several times each; here the names lie in one buffer, and a slot is one number.
 */
final class NameIndex {
    private final StringBuilder letters = new StringBuilder();

    /** Where each name starts in the buffer, and the next one would. */
    private int[] starts = new int[16];

    /** A hash in the upper half and a name's number plus 1 in the lower; 0 if the slot is free. */
    private long[] slots = new long[32];

    private int size;
    private int found = -1;

    /** Returns a name's number, or -1. */
    int find(String name) {
        // Files mostly name rows and columns in their order, and the next name is at hand.
        found = found + 1 < size && is(found + 1, name) ? found + 1 : (int) slots[slot(name, hash(name))] - 1;
        return found;
    }

    boolean contains(String name) {
        return find(name) >= 0;
    }

    /** Returns the number that a name already has; or gives it the next one, and returns -1. */
    int add(String name) {
        int hash = hash(name);
        int slot = slot(name, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        size++;
        slots[slot] = (long) hash << Integer.SIZE | size;
        if (size == starts.length) {
            grow();
        }
        starts[size] = letters.append(name).length();
        return -1;
    }

    private void grow() {
        starts = Arrays.copyOf(starts, 2 * size);
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = wrap((int) (entry >> Integer.SIZE));
                while (slots[slot] != 0) {
                    slot = wrap(slot + 1);
                }
                slots[slot] = entry;
            }
        }
    }

    private int slot(String name, int hash) {
        int slot = wrap(hash);
        while (slots[slot] != 0 && !((int) (slots[slot] >> Integer.SIZE) == hash && is((int) slots[slot] - 1, name))) {
            slot = wrap(slot + 1);
        }
        return slot;
    }

    private int wrap(int slot) {
        return slot & (slots.length - 1);
    }

    private boolean is(int number, String name) {
        int start = starts[number];
        boolean same = starts[number + 1] - start == name.length();
        for (int index = 0; same && index < name.length(); index++) {
            same = letters.charAt(start + index) == name.charAt(index);
        }
        return same;
    }

    /** Java's own hash gives names that count upwards neighbouring values, which would crowd the slots. */
    private static int hash(String name) {
        long hash = 0;
        for (int index = 0; index < name.length(); index++) {
            hash = (Long.rotateLeft(hash, 23) + name.charAt(index)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> Integer.SIZE);
    }
}
