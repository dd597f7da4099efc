package org.sdapprox.engine.lp;

/** A work vector: all values in full, and a list of the places that may be nonzero. */
public final class SparseVector {
    /** Stands for a value that cancelled to zero at a listed place, so that the place is not listed twice. */
    static final double LISTED_ZERO = 1e-200;

    public final double[] value;
    public final int[] index;
    public int count;

    public SparseVector(int size) {
        value = new double[size];
        index = new int[size + 1];
    }

    public void clear() {
        for (int entry = 0; entry < count; entry++) {
            value[index[entry]] = 0;
        }
        count = 0;
    }

    public void add(int place, double addend) {
        double old = value[place];
        if (old == 0) {
            index[count++] = place;
        }
        double sum = old + addend;
        value[place] = sum == 0 ? LISTED_ZERO : sum;
    }

    /** Lists the values beyond a size and zeroes the others, without a branch. */
    public void gather(double drop) {
        int listed = 0;
        for (int place = 0; place < value.length; place++) {
            long kept = Double.doubleToRawLongBits(drop - Math.abs(value[place])) >> 63;
            value[place] = Double.longBitsToDouble(Double.doubleToRawLongBits(value[place]) & kept);
            index[listed] = place;
            listed -= (int) kept;
        }
        count = listed;
    }

    public void copyFrom(SparseVector other) {
        clear();
        for (int entry = 0; entry < other.count; entry++) {
            index[entry] = other.index[entry];
            value[other.index[entry]] = other.value[other.index[entry]];
        }
        count = other.count;
    }

    public double squaredNorm() {
        double sum = 0;
        for (int entry = 0; entry < count; entry++) {
            sum += value[index[entry]] * value[index[entry]];
        }
        return sum;
    }
}
