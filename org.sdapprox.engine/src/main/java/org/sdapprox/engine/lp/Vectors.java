package org.sdapprox.engine.lp;

/** Arithmetic on plain arrays, for inner loops where the libraries' vector objects would allocate. */
public final class Vectors {
    /** Costs of variables in one unit seldom differ by more. */
    private static final double COST_RANGE = 1e4;

    private Vectors() {}

    /** Returns the scalar product over the length of the first vector. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += first[index] * second[index];
        }
        return sum;
    }

    /** Adds a multiple of a vector to another, over the length of the first. */
    public static void add(double factor, double[] addend, double[] target) {
        for (int index = 0; index < addend.length; index++) {
            target[index] += factor * addend[index];
        }
    }

    /** Returns a multiple of a vector. */
    public static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        add(factor, vector, product);
        return product;
    }

    /** Returns the difference of two vectors. */
    public static double[] minus(double[] first, double[] second) {
        double[] difference = first.clone();
        add(-1, second, difference);
        return difference;
    }

    /** Returns the Euclidean norm. */
    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** Returns the largest absolute value, or 0 for an empty vector. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /**
     * Returns, for each component of a solution, the size of the numbers whose rounding it may carry. That is the
     * largest component, unless its cost shows that it is measured in a far smaller unit than the others.
     */
    public static double[] neighbourSizes(double[] cost, double[] point) {
        double largest = largest(point);
        double money = 0;
        for (int index = 0; index < point.length; index++) {
            money = Math.max(money, Math.abs(cost[index] * point[index]));
        }
        double[] sizes = new double[point.length];
        for (int index = 0; index < point.length; index++) {
            sizes[index] = money > 0 ? Math.min(largest, COST_RANGE * money / Math.abs(cost[index])) : largest;
        }
        return sizes;
    }

    /** Returns 1 for a negative number and 0 for a positive one, for loops in which a branch would be mispredicted. */
    public static int signBit(double number) {
        return (int) (Double.doubleToRawLongBits(number) >>> 63);
    }
}
