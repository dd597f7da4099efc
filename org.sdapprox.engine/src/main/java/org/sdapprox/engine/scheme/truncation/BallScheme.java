package org.sdapprox.engine.scheme.truncation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/**
 * Ball truncation: the distribution conditioned on a Euclidean ball around the mean of a block's continuous factors.
 *
 * @param radius in the factors' units; zero to take it from the spreads
 * @param spreads the radius in roots of the summed variances, which is the root mean square distance from the mean
 */
public record BallScheme(double radius, double spreads, int lines) implements Scheme {
    private static final Option<Double> RADIUS = Option.real(
            "radius",
            "0",
            "a number that is not negative",
            value -> value >= 0,
            "the radius in the units of the random variables, or 0 to set it by spreads");
    private static final Option<Double> SPREADS = Option.real(
            "spreads",
            "3",
            "a positive number",
            value -> value > 0,
            "the radius as a multiple of the root mean square distance from the mean");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "ball",
                    "truncates the distribution to a Euclidean ball around the mean",
                    List.of(RADIUS, SPREADS, CurvedSet.LINES),
                    spec -> new BallScheme(spec.get(RADIUS), spec.get(SPREADS), spec.get(CurvedSet.LINES)))
            .withLadder("", SPREADS, List.of("1", "1.25", "1.5", "2", "3", "5", "10"));

    @Override
    public Optional<String> objection(Block block) {
        return CurvedSet.objection(block);
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        List<ContinuousFactor> factors = pilot.block().random().continuous();
        double variance =
                factors.stream().mapToDouble(factor -> factor.law().variance()).sum();
        double squared = radius > 0 ? radius * radius : spreads * spreads * variance;
        if (factors.stream()
                        .map(ContinuousFactor::law)
                        .mapToDouble(BallScheme::squaredReach)
                        .sum()
                <= squared) {
            return Truncation.ofFactors(pilot, UnaryOperator.identity(), context);
        }
        CurvedSet ball = (eta, point) -> {
            double rest = squared;
            for (ContinuousFactor factor : factors) {
                rest -= factor.coordinate() == eta.coordinate()
                        ? 0
                        : Math.pow(point[factor.coordinate()] - factor.law().mean(), 2);
            }
            double half = Math.sqrt(Math.max(0, rest));
            return new double[] {eta.law().mean() - half, eta.law().mean() + half};
        };
        return ball.truncation(lines, pilot, context);
    }

    private static double squaredReach(Law law) {
        return Math.pow(Math.max(law.upper() - law.mean(), law.mean() - law.lower()), 2);
    }
}
