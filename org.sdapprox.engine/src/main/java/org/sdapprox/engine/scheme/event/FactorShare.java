package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.scheme.Tangent;

/**
 * Estimates the probability that jointly normal sides all hold. Each side's excess is split into a part of its own,
 * which is independent of all others, and a shared part. Only the shared parts are sampled, along their principal
 * components: given those, the probability is a product of normal ones. Where a few common causes explain the
 * correlations, the sample has only so many dimensions, however many the sides are.
 */
final class FactorShare implements Sampler {
    /** The decompositions take the cube of the number of sides, and for this many about a second. */
    private static final int MOST_SIDES = 300;

    /** Of a side's variance: own parts that are smaller than this smooth nothing. */
    private static final double LEAST_OWN = 1e-4;

    /** Of the largest eigenvalue: one below this is the rounding of a zero. */
    private static final double NONE = 1e-11;

    /** The first component's scores are stretched by this and weighted, since rare failures lie in its tails. */
    private static final double STRETCH = 2;

    /** A side that holds by so many of its own deviations fails less often than rounding shows. */
    private static final double SURE = 8.5;

    private final double[] mean;

    /** For each side, the deviation of its own part, and in that unit what each component adds to its excess. */
    private final double[] spreads;

    private final double[][] loadings;

    private FactorShare(double[] mean, double[] spreads, double[][] loadings) {
        this.mean = mean;
        this.spreads = spreads;
        this.loadings = loadings;
    }

    /** Returns the sampler, if the sides are normal with fixed directions and none is determined by the others. */
    static Optional<Sampler> of(Group group, List<Side.Placed> sides) {
        RandomVector law = group.law;
        if (sides.size() < 2
                || sides.size() > Math.min(MOST_SIDES, law.dimension())
                || law.continuous().size() < law.dimension()
                || !law.continuous().stream().allMatch(factor -> factor.law() instanceof NormalLaw)
                || group.sides.stream().anyMatch(side -> !side.wall().products().isEmpty())) {
            return Optional.empty();
        }
        double[] deviations = law.deviations();
        double[][] rows = sides.stream()
                .map(side -> group.own(side).normal())
                .map(normal -> IntStream.range(0, normal.length)
                        .mapToDouble(place -> normal[place] * deviations[place])
                        .toArray())
                .toArray(double[][]::new);
        double[] scales = Arrays.stream(rows).mapToDouble(Vectors::norm).toArray();
        EigenDecomposition correlation = products(rows, scales);
        if (!(StatUtils.min(correlation.getRealEigenvalues()) > LEAST_OWN)) {
            return Optional.empty();
        }
        // The own parts are in proportion to what the other sides leave unexplained, and as large as they can be.
        RealMatrix inverse = correlation.getSolver().getInverse();
        double[] unexplained = IntStream.range(0, rows.length)
                .mapToDouble(side -> scales[side] / Math.sqrt(inverse.getEntry(side, side)))
                .toArray();
        EigenDecomposition whole = products(rows, unexplained);
        double[] values = whole.getRealEigenvalues();
        double least = StatUtils.min(values);
        int rank = (int) Math.max(
                1,
                Arrays.stream(values)
                        .filter(value -> value - least > NONE * values[0])
                        .count());
        double[][] loadings = new double[rows.length][rank];
        for (int component = 0; component < rank; component++) {
            double[] vector = whole.getEigenvector(component).toArray();
            for (int side = 0; side < rows.length; side++) {
                loadings[side][component] = vector[side] * Math.sqrt(values[component] / least - 1);
            }
        }
        double[] mean = group.inEvent(law.mean());
        return Optional.of(new FactorShare(mean, Vectors.times(Math.sqrt(least), unexplained), loadings));
    }

    /** Decomposes the matrix of the products of some rows, each divided by its unit. */
    private static EigenDecomposition products(double[][] rows, double[] units) {
        double[][] matrix = new double[rows.length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column <= row; column++) {
                matrix[row][column] = Vectors.dot(rows[row], rows[column]) / units[row] / units[column];
                matrix[column][row] = matrix[row][column];
            }
        }
        return new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
    }

    @Override
    public boolean isSmooth() {
        return true;
    }

    @Override
    public double work() {
        return 5.0 * loadings[0].length + spreads.length * (10 + 0.1 * loadings[0].length);
    }

    /** Sums over points: of the failure, and of its derivatives by the excesses. */
    private static final class Sum {
        private double failure;
        private final double[] rates;

        Sum(int sides) {
            rates = new double[sides];
        }
    }

    @Override
    public Share at(List<Side.Placed> sides, int points, long seed, boolean blurred, Workers workers) {
        double[] room = IntStream.range(0, spreads.length)
                .mapToDouble(side -> -sides.get(side).within().excess(mean) / spreads[side])
                .toArray();
        PointSet sample = Sequence.SOBOL.points(points, loadings[0].length, seed);
        double[] rates = new double[room.length];
        List<Tangent> failures = new ArrayList<>();
        for (List<Sum> part : Scatter.<Sum>byParts(points, workers, (from, to) -> over(sample, from, to, room))) {
            double[] gradient = new double[sides.get(0).side().wall().technology().length];
            for (int side = 0; side < room.length; side++) {
                double rate = 0;
                for (Sum sum : part) {
                    rate += sum.rates[side] / (points * spreads[side]);
                }
                rates[side] += rate;
                sides.get(side).addGradient(rate, mean, gradient);
            }
            failures.add(
                    new Tangent(part.stream().mapToDouble(sum -> sum.failure).sum() / points, gradient));
        }
        return Share.ofFailures(failures, rates);
    }

    private Sum over(PointSet sample, int from, int to, double[] room) {
        Sum sum = new Sum(room.length);
        double[] scores = new double[loadings[0].length];
        double[] hazards = new double[room.length];
        for (int index = from; index < to; index++) {
            for (int component = 0; component < scores.length; component++) {
                scores[component] = Tilt.score(sample.coordinate(index, component));
            }
            double weight = STRETCH * Math.exp((1 - STRETCH * STRETCH) * scores[0] * scores[0] / 2);
            scores[0] *= STRETCH;
            double holds = 1;
            for (int side = 0; side < room.length; side++) {
                double left = room[side] - Vectors.dot(loadings[side], scores);
                double alone = left > SURE ? 1 : Laws.STANDARD_NORMAL.cumulative(left);
                hazards[side] = left > SURE || alone == 0 ? 0 : Laws.STANDARD_NORMAL.density(left) / alone;
                holds *= alone;
            }
            sum.failure += weight * (1 - holds);
            Vectors.add(weight * holds, hazards, sum.rates);
        }
        return sum;
    }
}
