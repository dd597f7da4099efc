package org.sdapprox.engine.random.points;

import org.sdapprox.engine.core.Seeds;

/** Pseudo-random permutations that need no table: a Feistel network, walked until it lands within the range. */
final class Shuffle {

    /** The fewest with which a Feistel network looks like a random permutation. */
    private static final int ROUNDS = 4;

    private Shuffle() {}

    /** Returns where the permutation of a key sends an index below a count. */
    static int of(int index, int count, long key) {
        int half = (Integer.SIZE - Integer.numberOfLeadingZeros(count) + 1) / 2;
        long mask = (1L << half) - 1;
        long value = index;
        do {
            long left = value >>> half;
            long right = value & mask;
            for (int round = 0; round < ROUNDS; round++) {
                long mixed = left ^ (Seeds.derive(key, right * ROUNDS + round) & mask);
                left = right;
                right = mixed;
            }
            value = left << half | right;
        } while (value >= count);
        // The rotation makes each image exactly uniform, which few rounds on few bits do not.
        return (int) ((value + (long) (Seeds.unit(key) * count)) % count);
    }
}
