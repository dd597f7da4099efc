package org.sdapprox.engine.scheme.lowerdim;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.WeightedPoints;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.scheme.exact.Slopes;
import org.sdapprox.engine.scheme.sample.Wasserstein;

/**
 * The decomposition {@code xi = H eta + G zeta} of a block's distribution (section 5): axes for eta, which are
 * integrated, and draws for zeta, which get points. The draws come in the order of their weight in the facets of a
 * pilot run, because the first dimensions of a point set are its best. Normal factors are rotated to the facets'
 * singular vectors.
 */
public final class Decomposition implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The mass and the standardised moment of the unbounded tails of eta that are left out. */
    static final double NEGLIGIBLE = 1e-10;

    /** More normal factors than this are not rotated, as each point would cost their number squared. */
    private static final int MOST_ROTATED = 200;

    /** The cosine below which a facet counts as no better than one parallel to the line. */
    private static final double GRAZING = 0.02;

    /** A factor as it is, or else a standard normal coordinate along a direction, for which the factor stands in. */
    public record Draw(Factor factor, double[] direction, double weight) implements Serializable {
        boolean isRotated() {
            return direction.length > 0;
        }
    }

    private final RandomVector law;
    private final List<Axis> axes;
    private final List<Draw> draws;

    private Decomposition(RandomVector law, List<Axis> axes, List<Draw> draws) {
        this.law = law;
        this.axes = axes;
        this.draws = draws.stream()
                .sorted(Comparator.comparingDouble(Draw::weight).reversed())
                .toList();
    }

    /** Returns the frame in which eta consists of the given factors. */
    public static Decomposition along(RandomVector law, List<ContinuousFactor> eta, List<Facet> facets) {
        List<Axis> axes = eta.stream()
                .map(factor -> Axis.of(factor, law.dimension(), NEGLIGIBLE))
                .toList();
        List<Factor> rest =
                law.factors().stream().filter(factor -> !eta.contains(factor)).toList();
        return new Decomposition(law, axes, new Normals(law, facets).draws(rest));
    }

    /** Returns the candidate whose axis crosses the facets most squarely. */
    public static ContinuousFactor bestFactor(RandomVector law, List<ContinuousFactor> candidates, List<Facet> facets) {
        Normals normals = new Normals(law, facets);
        double[] penalties = candidates.stream().mapToDouble(normals::penalty).toArray();
        return candidates.get(IntStream.range(0, penalties.length)
                .boxed()
                .min(Comparator.comparingDouble(index -> penalties[index]))
                .orElseThrow());
    }

    /** Returns the frame along the best candidate or, if that is better, the leading direction of the normal ones. */
    static Decomposition best(RandomVector law, List<ContinuousFactor> candidates, List<Facet> facets) {
        Normals normals = new Normals(law, facets);
        ContinuousFactor best = bestFactor(law, candidates, facets);
        Decomposition plain = along(law, List.of(best), facets);
        List<Factor> movable =
                law.factors().stream().filter(candidates::contains).toList();
        List<Draw> draws = new ArrayList<>(normals.draws(movable));
        Draw leading = draws.get(0);
        if (!leading.isRotated()
                || normals.penalty(leading.direction()) >= normals.penalty(best)
                || law.formulas().curvedIn(moved(leading.direction())).isPresent()) {
            return plain;
        }
        draws.remove(0);
        draws.addAll(normals.draws(law.factors().stream()
                .filter(factor -> !movable.contains(factor))
                .toList()));
        return new Decomposition(law, List.of(Axis.of(Laws.STANDARD_NORMAL, leading.direction(), NEGLIGIBLE)), draws);
    }

    private static BitSet moved(double[] direction) {
        return IntStream.range(0, direction.length)
                .filter(coordinate -> direction[coordinate] != 0)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Returns whether a coordinate changes along an axis. */
    boolean integrates(int coordinate) {
        return axes.stream().anyMatch(axis -> axis.direction()[coordinate] != 0);
    }

    /** Returns whether a formula changes along an axis, so that some lines may cross no facet at all. */
    boolean movesFormulas() {
        return law.formulas().all().stream().flatMapToInt(Formula::inputs).anyMatch(this::integrates);
    }

    List<Axis> axes() {
        return axes;
    }

    /** Returns the axes with their tails as far as exact integration follows them, for a penalty far out. */
    List<Axis> longAxes() {
        return axes.stream()
                .map(axis -> Axis.of(axis.law(), axis.direction(), Tolerances.TAIL))
                .toList();
    }

    public List<Draw> draws() {
        return draws;
    }

    RandomVector law() {
        return law;
    }

    /** Turns an emphasis with a dimension for each factor into one with a dimension for each draw. */
    Emphasis inDraws(Emphasis emphasis) {
        if (emphasis.isNone()) {
            return emphasis;
        }
        int[] drawOf = new int[law.factors().size()];
        IntStream.range(0, draws.size()).forEach(draw -> drawOf[factorOf(draws.get(draw))] = draw);
        return emphasis.mapped(
                factor -> drawOf[factor],
                shift -> draws.stream()
                        .mapToDouble(draw -> draw.isRotated() ? along(draw, shift) : shift[factorOf(draw)])
                        .toArray());
    }

    private int factorOf(Draw draw) {
        return law.factorOf(draw.factor().coordinate(0));
    }

    /** Returns the part of a shift of the factors' normal scores that lies along a rotated draw. */
    private double along(Draw draw, double[] shift) {
        double sum = 0;
        for (int index = 0; index < shift.length; index++) {
            if (shift[index] != 0 && law.factors().get(index) instanceof ContinuousFactor factor) {
                sum += shift[index]
                        * draw.direction()[factor.coordinate()]
                        / factor.law().deviation();
            }
        }
        return sum;
    }

    /** Returns whether a facet is parallel to every axis. */
    boolean isParallel(Facet facet) {
        double[] size = {0};
        law.continuous()
                .forEach(factor -> size[0] += Math.abs(facet.normal()[factor.coordinate()])
                        * factor.law().scale());
        return axes.stream()
                .allMatch(axis -> Math.abs(Vectors.dot(facet.normal(), axis.direction())) <= 1e-9 * size[0]);
    }

    /** Returns equally likely values of zeta, with eta at its mean; the point set has a dimension for each draw. */
    public Scenarios bases(PointSet points, int count) {
        return bases(WeightedPoints.equal(points, count), count);
    }

    /** Does the same for points that have weights. */
    Scenarios bases(WeightedPoints points, int count) {
        double[] mean = law.mean();
        return new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public double place(long index, double[] point) {
                System.arraycopy(mean, 0, point, 0, mean.length);
                double[] quantiles = new double[draws.size()];
                double weight = points.place((int) index, quantiles);
                for (int dimension = 0; dimension < draws.size(); dimension++) {
                    Draw draw = draws.get(dimension);
                    double probability = quantiles[dimension];
                    if (draw.isRotated()) {
                        Vectors.add(Laws.STANDARD_NORMAL.quantile(probability), draw.direction(), point);
                    } else {
                        draw.factor().placeDraw(probability, point);
                    }
                }
                law.formulas().complete(point);
                return weight;
            }
        };
    }

    /** Returns, by coordinate, a bound on the mean distance between zeta and its points under one coupling. */
    double[] distances(PointSet points, int count, Slopes slopes) {
        // Each draw is taken as its factor's own quantile, and its distance is then turned along its direction.
        List<Factor> factors = law.factors();
        int[] dimensionOf = new int[factors.size()];
        Arrays.fill(dimensionOf, -1);
        double[][] moves = new double[law.dimension()][law.dimension()];
        for (int dimension = 0; dimension < draws.size(); dimension++) {
            Draw draw = draws.get(dimension);
            dimensionOf[factors.indexOf(draw.factor())] = dimension;
            for (int index = 0; index < draw.factor().width(); index++) {
                moves[draw.factor().coordinate(index)][draw.factor().coordinate(index)] = 1;
            }
            if (draw.isRotated() && draw.factor() instanceof ContinuousFactor standIn) {
                moves[standIn.coordinate()] = Arrays.stream(draw.direction())
                        .map(entry -> Math.abs(entry) / standIn.law().deviation())
                        .toArray();
            }
        }
        PointSet byFactor =
                (index, factor) -> dimensionOf[factor] < 0 ? 0.5 : points.coordinate(index, dimensionOf[factor]);
        double[] weights = Arrays.stream(moves)
                .mapToDouble(move -> Math.min(1e100, slopes.change(move)))
                .toArray();
        double[] own = Wasserstein.distances(law, Scenarios.sample(law, byFactor, count), weights);
        double[] distances = new double[own.length];
        for (int coordinate = 0; coordinate < own.length; coordinate++) {
            Vectors.add(own[coordinate], moves[coordinate], distances);
        }
        return distances;
    }

    /** The facets' normals at unit length in standardised coordinates, weighted by what jumps across them. */
    private static final class Normals {
        private final RandomVector law;
        private final double[] deviations;
        private final List<double[]> units = new ArrayList<>();
        private final double[] weights;

        Normals(RandomVector law, List<Facet> facets) {
            this.law = law;
            deviations = law.deviations();
            double[] lengths = new double[facets.size()];
            for (Facet facet : facets) {
                double[] scaled = IntStream.range(0, deviations.length)
                        .mapToDouble(index -> facet.normal()[index] * deviations[index])
                        .toArray();
                lengths[units.size()] = Vectors.norm(scaled) + Double.MIN_NORMAL;
                units.add(Vectors.times(1 / lengths[units.size()], facet.normal()));
            }
            double[] jumps = facets.stream().mapToDouble(Facet::jump).toArray();
            weights = Vectors.times(1 / (Vectors.norm(jumps) + Double.MIN_NORMAL), jumps);
            Vectors.add(0.1 / (Vectors.norm(lengths) + Double.MIN_NORMAL), lengths, weights);
        }

        double penalty(ContinuousFactor factor) {
            return penalty(unit -> unit[factor.coordinate()] * deviations[factor.coordinate()]);
        }

        double penalty(double[] direction) {
            return penalty(unit -> Vectors.dot(unit, direction));
        }

        /** What is left of a jump after integrating along a line grows as the line grazes its facet. */
        private double penalty(ToDoubleFunction<double[]> productWithLine) {
            double sum = 0;
            for (int facet = 0; facet < weights.length; facet++) {
                double cosine = Math.abs(productWithLine.applyAsDouble(units.get(facet)));
                sum += weights[facet] * weights[facet] / Math.max(GRAZING, cosine);
            }
            return sum;
        }

        /** Returns draws for some factors; the rotated normal ones first, by singular value. */
        List<Draw> draws(List<Factor> factors) {
            List<ContinuousFactor> normal = law.continuous().stream()
                    .filter(factor -> factor.law() instanceof NormalLaw && factors.contains(factor))
                    .toList();
            boolean rotate = normal.size() > 1 && normal.size() <= MOST_ROTATED && weights.length > 0;
            List<Draw> draws = new ArrayList<>(rotate ? rotated(normal) : List.of());
            for (Factor factor : factors) {
                if (!rotate || !normal.contains(factor)) {
                    double weight = IntStream.range(0, factor.width())
                            .map(factor::coordinate)
                            .mapToDouble(index -> moment(index, index))
                            .sum();
                    draws.add(new Draw(factor, new double[0], weight));
                }
            }
            return draws;
        }

        private List<Draw> rotated(List<ContinuousFactor> normal) {
            double[][] gram = new double[normal.size()][normal.size()];
            for (int row = 0; row < gram.length; row++) {
                for (int column = 0; column <= row; column++) {
                    gram[row][column] = moment(
                            normal.get(row).coordinate(), normal.get(column).coordinate());
                    gram[column][row] = gram[row][column];
                }
                // Distinct eigenvalues keep the vectors of a rank-deficient matrix well defined.
                gram[row][row] += 1e-9 * (gram.length - row);
            }
            EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(gram));
            List<Draw> draws = new ArrayList<>();
            for (int rank = 0; rank < gram.length; rank++) {
                double[] direction = new double[law.dimension()];
                double[] vector = eigen.getEigenvector(rank).toArray();
                for (int index = 0; index < vector.length; index++) {
                    direction[normal.get(index).coordinate()] =
                            vector[index] * normal.get(index).law().deviation();
                }
                draws.add(new Draw(normal.get(rank), direction, eigen.getRealEigenvalue(rank)));
            }
            return draws;
        }

        private double moment(int first, int second) {
            double sum = 0;
            for (int facet = 0; facet < weights.length; facet++) {
                sum += weights[facet] * weights[facet] * units.get(facet)[first] * units.get(facet)[second];
            }
            return sum * deviations[first] * deviations[second];
        }
    }
}
