package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.GramSchmidt;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Lookup;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;

/**
 * The means and spreads of a vector's formulas, by coordinate. A mean is exact for a distribution of its own, for a
 * product of independent values, and for what is piecewise linear in one continuous value under each finite outcome.
 * The other means and all spreads come from a small sample, and serve only as starts and scales.
 */
final class FormulaMeans {

    private static final int POINTS = 256;

    /** Finite outcomes times formulas: what one exact mean may cost, which is some milliseconds. */
    private static final int MOST_WORK = 100_000;

    private static final int MOST_PIECES = 20_000;

    /** So many points tell a probability of 1e-4 from none. */
    private static final int TAIL_POINTS = 1 << 17;

    final double[] means;
    final double[] spreads;
    final BitSet sampled = new BitSet();

    FormulaMeans(RandomVector vector) {
        means = new double[vector.dimension()];
        spreads = vector.factorDeviations();
        vector.factors().forEach(factor -> factor.placeMean(means));
        double[] squares = new double[means.length];
        double[] sums = new double[means.length];
        sample(
                vector,
                POINTS,
                point -> vector.formulas().all().forEach(formula -> {
                    sums[formula.coordinate()] += point[formula.coordinate()] / POINTS;
                    squares[formula.coordinate()] += Math.pow(point[formula.coordinate()], 2) / POINTS;
                }));
        for (Formula formula : vector.formulas().all()) {
            int place = formula.coordinate();
            OptionalDouble exact =
                    formula.operation() instanceof Lookup lookup ? lookup.mean() : ofProduct(vector, formula);
            exact = exact.isPresent() ? exact : exact(vector, place);
            sampled.set(place, exact.isEmpty());
            means[place] = exact.orElse(sums[place]);
            double deviation = Math.sqrt(Math.max(0, squares[place] - sums[place] * sums[place]));
            // What the sample never saw move is rare, and has no scale but that of its mean.
            spreads[place] = deviation > 0 ? deviation : Math.abs(means[place]) > 0 ? Math.abs(means[place]) : 1;
        }
    }

    /** Returns the probability that a datum is negative: exactly, or else from a sample and never as zero. */
    static double probabilityOfNegative(RandomVector vector, Affine datum) {
        int place = vector.dimension();
        List<Formula> formulas = new ArrayList<>(vector.formulas().all());
        // The step is 1 at zero, so it takes the datum negated and moved by the least amount.
        Affine negated = datum.times(-1).plus(-Math.ulp(datum.constant()));
        formulas.add(new Formula("", Elementary.STEP, List.of(negated), place, Extent.ofAll(0, 1), Location.NONE));
        RandomVector wider = new RandomVector(vector.factors(), formulas, List.of(), place + 1);
        return exact(wider, place).orElseGet(() -> {
            RandomVector own = wider.marginal(wider.needed(place));
            double[] count = {0};
            sample(own, TAIL_POINTS, point -> count[0] += point[point.length - 1]);
            return Math.max(1, count[0]) / TAIL_POINTS;
        });
    }

    /** Hands over so many evenly spread outcomes of the factors that formulas read. */
    private static void sample(RandomVector vector, int count, Consumer<double[]> visitor) {
        List<Factor> factors = vector.formulas().all().stream()
                .flatMapToInt(Formula::inputs)
                .map(vector::factorOf)
                .filter(place -> place >= 0)
                .distinct()
                .mapToObj(vector.factors()::get)
                .toList();
        PointSet points = Sequence.SOBOL.points(count, factors.size(), 0);
        double[] point = new double[vector.dimension()];
        for (int index = 0; index < count; index++) {
            for (int place = 0; place < factors.size(); place++) {
                factors.get(place).placeDraw(points.coordinate(index, place), point);
            }
            vector.formulas().complete(point);
            visitor.accept(point);
        }
    }

    private OptionalDouble ofProduct(RandomVector vector, Formula formula) {
        if (formula.operation() != Elementary.PRODUCT || formula.inputs().anyMatch(sampled::get)) {
            return OptionalDouble.empty();
        }
        Affine left = formula.arguments().get(0);
        Affine right = formula.arguments().get(1);
        return Collections.disjoint(sources(vector, left), sources(vector, right))
                ? OptionalDouble.of(left.at(means) * right.at(means))
                : OptionalDouble.empty();
    }

    private static Set<Integer> sources(RandomVector vector, Affine datum) {
        return Arrays.stream(vector.formulas().closure(datum.coordinates()))
                .map(vector::factorOf)
                .filter(place -> place >= 0)
                .boxed()
                .collect(Collectors.toSet());
    }

    /** Returns the mean of a formula's coordinate, if it can be integrated. */
    private static OptionalDouble exact(RandomVector vector, int coordinate) {
        int[] needed = vector.needed(coordinate);
        RandomVector own = vector.marginal(needed);
        double[] point = new double[needed.length];
        own.factors().forEach(factor -> factor.placeMean(point));
        int last = needed.length - 1;
        if (own.formulas().isEmpty()) {
            return OptionalDouble.of(point[last]);
        }
        double work = own.finite().stream()
                .mapToDouble(FiniteFactor::outcomes)
                .reduce(own.formulas().all().size(), (left, right) -> left * right);
        Optional<Line> line = work <= MOST_WORK && own.curved().isEmpty() ? Line.of(own) : Optional.empty();
        double mean = line.map(along -> sum(own.finite(), point, outcome -> along.mean(own.formulas(), outcome)))
                .orElse(Double.NaN);
        return Double.isFinite(mean) ? OptionalDouble.of(mean) : OptionalDouble.empty();
    }

    private static double sum(List<FiniteFactor> factors, double[] point, ToDoubleFunction<double[]> value) {
        if (factors.isEmpty()) {
            return value.applyAsDouble(point);
        }
        double sum = 0;
        for (int outcome = 0; outcome < factors.get(0).outcomes(); outcome++) {
            factors.get(0).place(outcome, point);
            sum += factors.get(0).probability(outcome) * sum(factors.subList(1, factors.size()), point, value);
        }
        return sum;
    }

    /** The points {@code mean + (X - E X) direction}, which carry all continuous randomness that formulas feel. */
    private record Line(Law law, double[] direction, double from, double to) {

        static Optional<Line> of(RandomVector own) {
            List<ContinuousFactor> factors = own.continuous();
            double[] direction = new double[own.dimension()];
            if (factors.size() <= 1) {
                factors.forEach(factor -> direction[factor.coordinate()] = 1);
                return Optional.of(along(
                        factors.isEmpty() ? Laws.uniform(0, 1) : factors.get(0).law(), direction));
            } else if (!factors.stream().allMatch(factor -> factor.law() instanceof NormalLaw)) {
                return Optional.empty();
            }
            List<double[]> units = new ArrayList<>();
            for (double[] slope : own.argumentSlopes()) {
                GramSchmidt.extend(
                        units,
                        factors.stream()
                                .mapToDouble(factor -> slope[factor.coordinate()]
                                        * factor.law().deviation())
                                .toArray(),
                        Tolerances.ROUNDING);
                if (units.size() > 1) {
                    return Optional.empty();
                }
            }
            for (int index = 0; index < factors.size(); index++) {
                direction[factors.get(index).coordinate()] =
                        units.get(0)[index] * factors.get(index).law().deviation();
            }
            return Optional.of(along(Laws.STANDARD_NORMAL, direction));
        }

        private static Line along(Law law, double[] direction) {
            return new Line(
                    law,
                    direction,
                    law.farBelow(Tolerances.TAIL) - law.mean(),
                    law.farAbove(Tolerances.TAIL) - law.mean());
        }

        /** Returns the mean of the last coordinate on the line through a point, or NaN. */
        double mean(Formulas formulas, double[] origin) {
            int last = origin.length - 1;
            return new Piece(origin, new double[][] {direction}, new double[] {from}, new double[] {to}, List.of())
                    .unfolded(formulas, MOST_PIECES)
                    .map(pieces -> pieces.stream()
                            .mapToDouble(piece -> {
                                double least = piece.from()[0] == from ? law.lower() : law.mean() + piece.from()[0];
                                double most = piece.to()[0] == to ? law.upper() : law.mean() + piece.to()[0];
                                return piece.origin()[last] * law.mass(least, most)
                                        + piece.directions()[0][last] * (law.tailMoment(least) - law.tailMoment(most));
                            })
                            .sum())
                    .orElse(Double.NaN);
        }
    }
}
