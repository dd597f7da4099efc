package org.sdapprox.engine.lp;

import java.util.List;

/** The modified Gram-Schmidt process, on orthonormal vectors that the caller keeps. */
public final class GramSchmidt {
    private GramSchmidt() {}

    /** Takes from a vector its component along a unit vector, and returns that component's signed length. */
    public static double removeComponent(double[] unit, double[] vector) {
        double length = Vectors.dot(unit, vector);
        Vectors.add(-length, unit, vector);
        return length;
    }

    /** Makes a vector orthogonal to the first so many units, without allocating, and returns the length left. */
    public static double orthogonalise(double[][] units, int count, double[] vector) {
        for (int index = 0; index < count; index++) {
            removeComponent(units[index], vector);
        }
        return Vectors.norm(vector);
    }

    /** Adds to the units the direction of a vector that is nearly orthogonal to them already, and returns it. */
    public static double[] append(List<double[]> units, double[] vector) {
        double[] rest = vector.clone();
        double length = orthogonalise(units.toArray(double[][]::new), units.size(), rest);
        double[] unit = Vectors.times(1 / length, rest);
        units.add(unit);
        return unit;
    }

    /** Adds to the units the part of a vector that they do not span, if that is more than a share of it. */
    public static void extend(List<double[]> units, double[] vector, double leastShare) {
        double[][] known = units.toArray(double[][]::new);
        double[] rest = vector.clone();
        orthogonalise(known, known.length, rest);
        // The second pass removes what cancellation left in the first.
        double length = orthogonalise(known, known.length, rest);
        if (length > leastShare * Vectors.norm(vector)) {
            units.add(Vectors.times(1 / length, rest));
        }
    }
}
