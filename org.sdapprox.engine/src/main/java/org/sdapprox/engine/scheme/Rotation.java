package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * An orthogonal map of the normal scores of a block's continuous factors, which leaves their distribution as it is. It
 * turns the directions in which the value bends most into the first dimensions of a point set, where that is at its
 * most even. A recourse that depends on a few sums of many factors becomes one of few dimensions.
 *
 * <p>Where the slope along the first direction is seldom but then very steep, a penalty begins in a tail. That
 * direction is then stretched, so that its tails get many more points, and the points are weighted to make up for it.
 *
 * @param turned the places of those factors in their distribution
 * @param matrix for each of them, its score's share of each dimension of the point set
 * @param stretch the factor on the first dimension's score
 */
public record Rotation(int[] turned, double[][] matrix, double stretch) implements Serializable {
    /** Each point costs the square of the number of factors, which beyond this is more than most solves do. */
    private static final int MOST_FACTORS = 200;

    /** Enough for the few leading directions, and the others matter little. */
    private static final int PILOT_POINTS = 256;

    /** A tail of 1% then gets 6% of the points, and no weight is more than half as large again. */
    private static final double STRETCH = 1.5;

    /** The excess kurtosis of a slope that is steep one time in ten. */
    private static final double SELDOM = 5;

    /** Returns the rotation to the principal components of the value's slopes, unless there is nothing to turn. */
    public static Optional<Rotation> of(Subproblem pilot, RandomVector law, Context context) {
        List<ContinuousFactor> factors = law.continuous().stream()
                .filter(factor -> pilot.block().onlyShifts(factor.coordinate()))
                .toList();
        if (factors.size() < 2 || factors.size() > MOST_FACTORS) {
            return Optional.empty();
        }
        double[][] slopes = slopes(pilot, law, factors, context);
        if (slopes.length < 2) {
            return Optional.empty();
        }
        RealMatrix covariance = new Covariance(slopes).getCovarianceMatrix();
        double trace = covariance.getTrace();
        if (!(trace > 0)) {
            return Optional.empty();
        }
        covariance = covariance.scalarMultiply(1 / trace);
        for (int index = 0; index < factors.size(); index++) {
            // Distinct eigenvalues keep the vectors of a singular matrix well defined.
            covariance.addToEntry(index, index, 1e-9 * (factors.size() - index));
        }
        EigenDecomposition eigen = new EigenDecomposition(covariance);
        double[] leading = eigen.getEigenvector(0).toArray();
        double kurtosis = new Kurtosis()
                .evaluate(Arrays.stream(slopes)
                        .mapToDouble(slope -> Vectors.dot(leading, slope))
                        .toArray());
        return Optional.of(new Rotation(
                factors.stream()
                        .mapToInt(factor -> law.factorOf(factor.coordinate()))
                        .toArray(),
                eigen.getV().getData(),
                kurtosis > SELDOM ? STRETCH : 1));
    }

    private static double[][] slopes(
            Subproblem pilot, RandomVector law, List<ContinuousFactor> factors, Context context) {
        Scenarios sample = Scenarios.sample(law, Sequence.SOBOL, PILOT_POINTS, context.seed(-5));
        double[] point = new double[law.dimension()];
        double[] spreads =
                factors.stream().mapToDouble(factor -> factor.law().spread()).toArray();
        List<double[]> slopes = new ArrayList<>();
        try (PointSolver solver = pilot.open()) {
            for (int index = 0; index < PILOT_POINTS; index++) {
                context.workers().checkpoint();
                sample.place(index, point);
                if (pilot.block().support().admits(point)) {
                    solver.solve(point);
                    double[] slope = law.pull(pilot.slope(solver.duals()), point);
                    slopes.add(IntStream.range(0, spreads.length)
                            .mapToDouble(place -> slope[factors.get(place).coordinate()] * spreads[place])
                            .toArray());
                }
            }
        }
        return slopes.toArray(double[][]::new);
    }

    /** Returns so many weighted points of a distribution. The factors that are not turned come last. */
    public Scenarios sample(RandomVector law, Sequence sequence, int count, long seed) {
        PointSet points = sequence.points(count, law.factors().size(), seed);
        ContinuousFactor[] first =
                Arrays.stream(turned).mapToObj(law.factors()::get).toArray(ContinuousFactor[]::new);
        Factor[] others = IntStream.range(0, law.factors().size())
                .filter(index -> Arrays.binarySearch(turned, index) < 0)
                .mapToObj(law.factors()::get)
                .toArray(Factor[]::new);
        return new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public boolean isWeighted() {
                return stretch > 1;
            }

            @Override
            public double place(long index, double[] point) {
                double[] scores = new double[first.length];
                for (int dimension = 0; dimension < scores.length; dimension++) {
                    scores[dimension] = Tilt.score(points.coordinate((int) index, dimension));
                }
                double weight = stretch * Math.exp((1 - stretch * stretch) * scores[0] * scores[0] / 2);
                scores[0] *= stretch;
                for (int place = 0; place < first.length; place++) {
                    point[first[place].coordinate()] =
                            first[place].law().drawAtScore(Vectors.dot(matrix[place], scores));
                }
                for (int place = 0; place < others.length; place++) {
                    others[place].placeDraw(points.coordinate((int) index, first.length + place), point);
                }
                law.formulas().complete(point);
                return weight / count;
            }
        };
    }
}
