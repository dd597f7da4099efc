package org.sdapprox.engine.random.points;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.sdapprox.engine.core.Seeds;

/**
 * Sobol's points with Joe and Kuo's direction numbers, under Owen's nested scrambling. Beyond the 1000 dimensions of
 * those numbers, the dimensions repeat with the points shuffled.
 */
final class SobolPoints implements PointSet {

    /** The library has direction numbers for so many. */
    private static final int MOST_DIMENSIONS = 1000;

    /** The digits that a positive int holds. */
    private static final int BITS = 31;

    /** One 64-bit hash holds the 63 coin flips of so many levels of the scrambling tree. */
    private static final int LEVELS_PER_HASH = 6;

    private static final Map<Integer, int[][]> DIRECTIONS = new ConcurrentHashMap<>();

    private final int count;
    private final int depth;
    private final long[] keys;
    private final int[][] directions;

    SobolPoints(int count, long[] keys) {
        this.count = count;
        this.keys = keys;
        depth = Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
        int dimensions = Math.min(MOST_DIMENSIONS, 2 * Integer.highestOneBit(keys.length + 1));
        directions = DIRECTIONS.computeIfAbsent(dimensions, SobolPoints::directions);
    }

    /**
     * Returns for each dimension, each hexadecimal place of an index and each digit there, the sum of its direction
     * numbers. The library walks in Gray-code order, so its point 2^(k+1) - 1 is direction number k alone.
     */
    private static int[][] directions(int dimensions) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimensions);
        int[][] sums = new int[dimensions][8 * 16];
        for (int bit = 0; bit < BITS - 1; bit++) {
            double[] point = generator.skipTo((2 << bit) - 1);
            for (int dimension = 0; dimension < dimensions; dimension++) {
                int number = (int) Math.scalb(point[dimension], BITS);
                for (int digit = 0; digit < 16; digit++) {
                    sums[dimension][bit / 4 * 16 + digit] ^= number * ((digit >> (bit % 4)) & 1);
                }
            }
        }
        return sums;
    }

    @Override
    public double coordinate(int index, int dimension) {
        int own = dimension < MOST_DIMENSIONS ? dimension : dimension % MOST_DIMENSIONS;
        int[] sums = directions[own];
        int shuffled = own == dimension ? index : Shuffle.of(index, count, keys[dimension - own]);
        // With a 1 in front, the leading digits name a node of the scrambling tree.
        long digits = 1L << BITS;
        for (int bit = 0; bit < depth; bit += 4) {
            digits ^= sums[4 * bit + ((shuffled >>> bit) & 15)];
        }
        long flips = 0;
        for (int level = 0; level < depth; level += LEVELS_PER_HASH) {
            int below = BITS - level - LEVELS_PER_HASH;
            flips |= flips(Seeds.derive(keys[dimension], digits >>> (BITS - level)), (int) (digits >>> below)) << below;
        }
        long stratum = (digits ^ flips ^ (1L << BITS)) >>> (BITS - depth);
        // No two points share these digits, so scrambling makes the remaining ones independent and uniform.
        return PointSet.within(
                stratum, Seeds.unit(keys[dimension] + (digits >>> (BITS - depth))), (double) (1L << depth));
    }

    /** Returns the coins on the way through a subtree that the last digits of a number take. */
    private static long flips(long coins, int digits) {
        int leaf = (1 << LEVELS_PER_HASH) | (digits & ((1 << LEVELS_PER_HASH) - 1));
        long flips = 0;
        for (int level = 0; level < LEVELS_PER_HASH; level++) {
            flips |= ((coins >>> (leaf >>> (level + 1))) & 1) << level;
        }
        return flips;
    }
}
