package org.sdapprox.engine.scheme.exact;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Estimate;

/**
 * Checks an exact estimate against what is known without integrating. Each check returns the contradiction that it
 * finds, as a clause. The margins are far above rounding, so a sound estimate always passes.
 */
final class ExactAudit {
    /** Of the total probability, and of a coordinate's size. Quadrature is a thousand times closer. */
    private static final double SUMS = 1e-6;

    /** Of the terms of an optimal value: a hundred times the tolerance of the simplex method. */
    private static final double VALUES = 1e-8;

    /** Enough to show an estimate that has lost most of its distance from Jensen's bound. */
    private static final int POINTS = 64;

    /** A sound estimate fails the sample with at most the inverse of this probability, under any distribution. */
    private static final double ODDS = 1e10;

    /** The share of the capital that the test stakes on each point. */
    private static final double STAKE = 0.5;

    private ExactAudit() {}

    /** Checks that the probabilities add up to 1, and the conditional means to the mean. It solves nothing. */
    static Optional<String> ofSums(Block block, RandomVector law, Estimate estimate) {
        double cutOff = block.support().mostCutOff();
        if (!(estimate.mass() <= 1 + SUMS && estimate.mass() >= 1 - SUMS - 2 * cutOff)) {
            return Optional.of("its probabilities add up to " + Words.number(estimate.mass(), 9));
        }
        double[] mean = law.mean();
        double[] spreads = law.deviations();
        law.continuous()
                .forEach(factor -> spreads[factor.coordinate()] = factor.law().spread());
        return IntStream.range(0, cutOff > 0 ? 0 : mean.length)
                .filter(law::knowsMean)
                .filter(coordinate -> !(Math.abs(estimate.mean()[coordinate] - mean[coordinate])
                        <= SUMS * (Math.abs(mean[coordinate]) + spreads[coordinate])))
                .mapToObj(coordinate ->
                        "its conditional means of " + law.nameOf(coordinate) + " do not add up to the mean")
                .findFirst();
    }

    /**
     * Checks Jensen's inequality and a fresh sample, where the value is convex. Its height above the tangent at the
     * mean is never negative, and the estimate states the mean of that height. Betting that each point's height exceeds
     * this is then a fair game, and Markov's inequality bounds the winnings.
     *
     * <p>A lost basis can only make an estimate too low, since every basis bounds the value from below.
     */
    static Optional<String> ofSolves(Subproblem subproblem, RandomVector law, Estimate estimate) {
        if (!subproblem.block().hasFixedRecourse() || law.dimension() == 0) {
            return Optional.empty();
        }
        try (PointSolver solver = subproblem.open()) {
            double atMean = solver.solve(estimate.mean());
            double[] slope = subproblem.slope(solver.duals());
            // A value of zero, as where nothing is ordered, has no terms but still carries the other rows' rounding.
            double margin = solver.magnitude() > 0
                    ? VALUES * solver.magnitude()
                    : Math.ulp(Vectors.largest(subproblem.sizes())) * Vectors.norm(solver.duals());
            double height = estimate.total().value() + estimate.valueDoubt() + margin - atMean;
            if (!(height >= 0)) {
                return Optional.of("it breaks Jensen's inequality");
            }
            Scenarios sample = Scenarios.sample(law, Sequence.MC, POINTS, 0);
            double[] point = new double[law.dimension()];
            double capital = 1;
            for (int index = 0; index < POINTS && capital < ODDS; index++) {
                sample.place(index, point);
                if (subproblem.block().support().admits(point)) {
                    double rise = Vectors.dot(slope, Vectors.minus(point, estimate.mean()));
                    double above = solver.solve(point) - atMean - rise - VALUES * (solver.magnitude() + Math.abs(rise));
                    capital *= 1 - STAKE + (above > 0 ? STAKE * above / height : 0);
                }
            }
            return capital < ODDS ? Optional.empty() : Optional.of("a fresh sample is far more expensive");
        }
    }
}
