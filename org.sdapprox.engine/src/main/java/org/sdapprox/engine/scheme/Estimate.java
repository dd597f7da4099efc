package org.sdapprox.engine.scheme;

import java.util.List;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.integration.WeightedSum;

/**
 * A block's expected recourse under a scheme.
 *
 * @param parts terms that add up to it. Each is a convex function of its own, and there are as many at every decision
 * @param mass the probability of the points that it is the mean of
 * @param mean of those points; empty under a scheme that has none
 * @param size the expected absolute value
 * @param valueDoubt the absolute error of the arithmetic, rounding and quadrature together
 * @param gradientDoubt likewise for the Euclidean norm of the gradient's error
 */
public record Estimate(
        List<Tangent> parts, double mass, double[] mean, double size, double valueDoubt, double gradientDoubt) {
    /** Returns the mean of tallies over the probability that they hold, which conditions on it. */
    public static Estimate of(List<WeightedSum> tallies) {
        double mass = tallies.stream().mapToDouble(WeightedSum::mass).sum();
        if (!(mass > 0)) {
            throw ModelException.input(
                    "empty-scheme", "the scheme leaves no outcome to average over; raise its effort", Location.NONE);
        }
        List<Tangent> parts = tallies.stream()
                .map(tally -> new Tangent(tally.value() / mass, Vectors.times(1 / mass, tally.gradient())))
                .toList();
        double size = tallies.stream().mapToDouble(WeightedSum::size).sum() / mass;
        double[] mean = new double[tallies.get(0).moment().length];
        tallies.forEach(tally -> Vectors.add(1 / mass, tally.moment(), mean));
        return new Estimate(
                        parts,
                        mass,
                        mean,
                        size,
                        tallies.stream().mapToDouble(WeightedSum::valueDoubt).sum() / mass,
                        tallies.stream().mapToDouble(WeightedSum::gradientDoubt).sum() / mass)
                .doubting(Tolerances.VALUE);
    }

    /** Returns this estimate with a further relative error of arithmetic. */
    public Estimate doubting(double relative) {
        double slope = parts.stream()
                .mapToDouble(part -> Vectors.norm(part.gradient()))
                .sum();
        return new Estimate(parts, mass, mean, size, valueDoubt + relative * size, gradientDoubt + relative * slope);
    }

    public Tangent total() {
        return Tangent.sum(parts);
    }
}
