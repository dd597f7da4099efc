package org.sdapprox.engine.random.points;

import org.apache.commons.math3.primes.Primes;
import org.sdapprox.engine.core.Seeds;

/**
 * Hammersley's points: the index over the count, then radical inverses in the prime bases. Each digit passes through a
 * random affine map that depends on the digits before it, which keeps the strata and makes each point uniform.
 */
final class HammersleyPoints implements PointSet {
    private final int count;
    private final long[] keys;
    private final int[] bases;

    HammersleyPoints(int count, long[] keys) {
        this.count = count;
        this.keys = keys;
        bases = new int[keys.length];
        for (int dimension = 1; dimension < bases.length; dimension++) {
            bases[dimension] = Primes.nextPrime(bases[dimension - 1] + 1);
        }
    }

    @Override
    public double coordinate(int index, int dimension) {
        double offset = Seeds.unit(keys[dimension] + index);
        if (dimension == 0) {
            return PointSet.within(index, offset, count);
        }
        int base = bases[dimension];
        long stratum = 0;
        long strata = 1;
        for (; strata < count; strata *= base) {
            long hash = Seeds.derive(keys[dimension], strata + index % strata);
            long factor = 1 + (hash >>> Integer.SIZE) % (base - 1);
            long addend = (hash & 0xffffffffL) % base;
            stratum = stratum * base + (factor * (index / strata % base) + addend) % base;
        }
        return PointSet.within(stratum, offset, (double) strata);
    }
}
