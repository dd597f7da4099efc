package org.sdapprox.engine.scheme.exact;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.lp.GramSchmidt;
import org.sdapprox.engine.random.ContinuousFactor;

/**
 * Orthonormal directions among standardised normal factors. Along any such directions the coordinates are independent
 * and standard normal again, so the factors can be rotated at will.
 */
public final class NormalAxes {

    /** Of a vector's length: a rest this short is the rounding of the projections. */
    private static final double DEPENDENT = 1e-11;

    private final List<ContinuousFactor> factors;
    private final List<double[]> units = new ArrayList<>();

    public NormalAxes(List<ContinuousFactor> factors) {
        this.factors = factors;
    }

    /** Returns a slope over the block's coordinates as one over the standardised factors. */
    public double[] standardise(double[] slope) {
        return factors.stream()
                .mapToDouble(factor -> slope[factor.coordinate()] * factor.law().deviation())
                .toArray();
    }

    /** Adds the part of a vector over the standardised factors that the directions so far do not span. */
    public void span(double[] vector) {
        GramSchmidt.extend(units, vector, DEPENDENT);
    }

    /** Adds directions until they span all factors. */
    void complete() {
        for (int index = 0; index < factors.size(); index++) {
            double[] unit = new double[factors.size()];
            unit[index] = 1;
            span(unit);
        }
    }

    int rank() {
        return units.size();
    }

    /** Returns the directions as moves of a block's point of some dimension. */
    public List<double[]> directions(int dimension) {
        List<double[]> directions = new ArrayList<>();
        for (double[] unit : units) {
            double[] direction = new double[dimension];
            for (int index = 0; index < unit.length; index++) {
                direction[factors.get(index).coordinate()] =
                        unit[index] * factors.get(index).law().deviation();
            }
            directions.add(direction);
        }
        return directions;
    }
}
