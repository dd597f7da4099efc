package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.integration.HessianSum;

/**
 * A Hessian of the expected recourse, as a minimisation.
 *
 * @param error in the Frobenius norm, of the kind of the scheme's other errors; infinite if unknown
 */
public record Curvature(double[][] matrix, double error) implements Serializable {
    /** Returns the sum of some batches over the probability that they hold. */
    public static Curvature of(List<HessianSum> batches, double mass) {
        double[][] sum =
                new double[batches.get(0).matrix().length][batches.get(0).matrix().length];
        for (HessianSum batch : batches) {
            for (int row = 0; row < sum.length; row++) {
                Vectors.add(1 / mass, batch.matrix()[row], sum[row]);
            }
        }
        Curvature plain = new Curvature(
                sum, batches.stream().mapToDouble(HessianSum::doubt).sum() / mass);
        return new Curvature(sum, plain.error + Tolerances.VALUE * Vectors.norm(plain.entries()));
    }

    public double[] entries() {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    public Curvature unmeasured() {
        return new Curvature(matrix, Double.POSITIVE_INFINITY);
    }
}
