package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.Formulas;
import org.sdapprox.engine.random.Piece;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.operation.Elementary;

/**
 * Finds the {@link Line}s of a stage's continuous factors. There are such if, under each outcome of the finite factors,
 * the continuous ones only shift the rows, and linearly; the stage's optimum is then convex in them. A formula such as
 * {@code max(0, demand)} cuts a factor's range into pieces, each of which has a line of its own.
 */
final class Lines {
    /** Each doubles the pieces. */
    private static final int MOST_KINKS = 4;

    private final StageData data;
    private final List<ContinuousFactor> factors;
    private final List<Line> whole;
    private final Formulas formulas;
    private final int kinks;

    /** Takes a stage's continuous factors, and the distribution that each has in the solve. */
    Lines(RandomVector random, StageData data, List<ContinuousFactor> factors, Function<ContinuousFactor, Law> laws) {
        this.data = data;
        this.factors = factors;
        formulas = random.formulas()
                .among(data.formulas().stream().mapToInt(Formula::coordinate).toArray());
        kinks = countKinks();
        whole = exist()
                ? factors.stream()
                        .map(factor -> Line.of(factor, laws.apply(factor)))
                        .toList()
                : List.of();
    }

    /** Returns the number of formulas that cut the range of one factor in two, or -1 if the stage has no lines. */
    private int countKinks() {
        Map<Integer, Set<Integer>> sources = new HashMap<>();
        factors.forEach(factor -> sources.put(factor.coordinate(), Set.of(factor.coordinate())));
        int count = 0;
        for (Formula formula : formulas.all()) {
            Set<Integer> own = new HashSet<>();
            formula.inputs().forEach(input -> own.addAll(sources.getOrDefault(input, Set.of())));
            if (own.isEmpty()) {
                continue;
            } else if (own.size() == 1
                    && (formula.operation() == Elementary.MAX || formula.operation() == Elementary.STEP)) {
                count++;
            } else if (formula.operation() != Elementary.PRODUCT
                    || formula.arguments().stream()
                            .allMatch(side -> side.coordinates().anyMatch(sources::containsKey))) {
                return -1;
            }
            sources.put(formula.coordinate(), own);
        }
        return count > MOST_KINKS || data.pricedCoordinates().anyMatch(sources::containsKey) ? -1 : count;
    }

    boolean exist() {
        return kinks >= 0;
    }

    /**
     * Returns the outcomes at the means of each piece, given a point with all the rest and an outcome with its weight.
     */
    List<Outcome> centres(Outcome finite, double[] point) {
        if (kinks == 0) {
            return List.of(centre(finite, whole, point));
        }
        double[][] axes = new double[whole.size()][point.length];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis][factors.get(axis).coordinate()] = 1;
            point[factors.get(axis).coordinate()] = 0;
        }
        Piece box = new Piece(
                point,
                axes,
                whole.stream().mapToDouble(Line::first).toArray(),
                whole.stream().mapToDouble(Line::last).toArray(),
                List.of());
        List<Outcome> centres = new ArrayList<>();
        for (Piece piece : box.unfolded(formulas, Integer.MAX_VALUE).orElseThrow()) {
            List<Line> lines = new ArrayList<>();
            double weight = finite.weight();
            for (int axis = 0; axis < axes.length && weight > 0; axis++) {
                Line line = whole.get(axis);
                double from = piece.from()[axis] == line.first() ? Double.NEGATIVE_INFINITY : piece.from()[axis];
                double to = piece.to()[axis] == line.last() ? Double.POSITIVE_INFINITY : piece.to()[axis];
                double mass = line.law().mass(from, to);
                // A piece as rare as this changes no digit, and its conditional moments are all rounding.
                weight *= mass > Tolerances.ZERO ? mass : 0;
                if (weight > 0) {
                    ContinuousFactor own = line.factor();
                    ContinuousFactor part = new ContinuousFactor(
                            own.name(), Laws.truncated(own.law(), from, to), own.coordinate(), own.location());
                    lines.add(Line.of(part, Laws.truncated(line.law(), from, to)));
                }
            }
            if (weight > 0) {
                centres.add(centre(finite.as(Outcome.Kind.POINT, weight), lines, point));
            }
        }
        return centres;
    }

    private Outcome centre(Outcome finite, List<Line> axes, double[] point) {
        axes.forEach(axis -> point[axis.factor().coordinate()] = axis.law().mean());
        double[] values = data.values(point);
        List<Line> lines = new ArrayList<>();
        for (Line axis : axes) {
            double mean = axis.law().mean();
            double moved = Math.min(mean + axis.law().spread(), (mean + axis.last()) / 2);
            point[axis.factor().coordinate()] = moved;
            double[] direction = Vectors.times(1 / (moved - mean), Vectors.minus(data.values(point), values));
            point[axis.factor().coordinate()] = mean;
            if (Vectors.largest(direction) > 0) {
                lines.add(axis.along(direction));
            }
        }
        return Outcome.of(finite.weight(), finite.child(), values, finite.far()).on(lines, Optional.empty());
    }

    /**
     * Returns a centre with its normal lines turned to their principal axes, of which there may be fewer, and with the
     * line first that moves the values most.
     */
    static Outcome principal(Outcome centre) {
        List<Line> normal = centre.lines().stream()
                .filter(line -> line.law() instanceof NormalLaw)
                .toList();
        List<Line> lines = new ArrayList<>(centre.lines());
        if (normal.size() > 1) {
            lines.removeIf(line -> line.law() instanceof NormalLaw);
            List<double[]> scaled = normal.stream()
                    .map(line -> Vectors.times(line.law().deviation(), line.direction()))
                    .toList();
            double[][] products = new double[scaled.size()][];
            Arrays.setAll(
                    products,
                    row -> scaled.stream()
                            .mapToDouble(other -> Vectors.dot(scaled.get(row), other))
                            .toArray());
            EigenDecomposition axes = new EigenDecomposition(new Array2DRowRealMatrix(products, false));
            Line standard = Line.of(normal.get(0).factor(), Laws.STANDARD_NORMAL);
            for (int axis = 0; axis < products.length; axis++) {
                double[] direction = combined(scaled, axes.getEigenvector(axis).toArray());
                if (Vectors.largest(direction) > 0) {
                    lines.add(standard.along(direction));
                }
            }
        }
        lines.sort(Comparator.comparingDouble(
                line -> -Vectors.norm(line.direction()) * line.law().spread()));
        return centre.on(lines, Optional.of(centre));
    }

    /** Returns a combination of some vectors, with what cancels made zero. */
    private static double[] combined(List<double[]> vectors, double[] weights) {
        double[] sum = new double[vectors.get(0).length];
        for (int entry = 0; entry < sum.length; entry++) {
            double size = 0;
            for (int index = 0; index < weights.length; index++) {
                sum[entry] += weights[index] * vectors.get(index)[entry];
                size += Math.abs(vectors.get(index)[entry]);
            }
            sum[entry] = Math.abs(sum[entry]) > Tolerances.VALUE * size ? sum[entry] : 0;
        }
        return sum;
    }
}
