package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Operation;
import org.sdapprox.engine.random.operation.Quantile;

/**
 * Finds the tail index of a formula: the power p from which on the mean of {@code |value|^p} is infinite. The mean
 * needs an index above 1, and the variance one above 2.
 *
 * <p>Unless the index is plainly infinite, it compares how fast the value grows with how fast the probability falls,
 * far out along each factor and along diagonals. A tail that lies along none of these is missed.
 */
final class TailIndex {

    /** The normal scores of the probes, whose tails have the probabilities 2e-28 and 6e-58. */
    private static final double NEAR = 11;

    private static final double FAR = 16;

    /** The quantile of the other factors while a count is probed. */
    private static final double HIGH = 0.9;

    /** Each factor's probes cost a pass over all formulas. */
    private static final int MOST_AXES = 64;

    /** An index that is exactly 1 or 2 must not come out just above. */
    private static final double MARGIN = 1 - 1e-6;

    private final Formula formula;
    private final Formulas formulas;
    private final List<ContinuousFactor> continuous = new ArrayList<>();
    private final Set<FiniteFactor> finite = new LinkedHashSet<>();
    private final double[] point;

    private TailIndex(RandomVector vector, Formula formula) {
        this.formula = formula;
        int[] closure = vector.formulas().closure(IntStream.of(formula.coordinate()));
        formulas = vector.formulas().among(closure);
        point = new double[vector.dimension()];
        Arrays.stream(closure).map(vector::factorOf).filter(place -> place >= 0).forEach(place -> {
            if (vector.factors().get(place) instanceof ContinuousFactor factor) {
                continuous.add(factor);
            } else {
                finite.add((FiniteFactor) vector.factors().get(place));
            }
        });
    }

    static double of(RandomVector vector, Formula formula) {
        if (formula.range().isBounded()) {
            return Double.POSITIVE_INFINITY;
        }
        TailIndex index = new TailIndex(vector, formula);
        return index.isLight()
                ? Double.POSITIVE_INFINITY
                : MARGIN * DoubleStream.of(0, 0.5, 1).map(index::least).reduce(index.alongCounts(), Math::min);
    }

    /** Returns the least index along the counts that have no end, with the other factors high. */
    private double alongCounts() {
        double least = Double.POSITIVE_INFINITY;
        for (FiniteFactor counts :
                finite.stream().filter(FiniteFactor::isEndless).toList()) {
            finite.forEach(factor -> factor.placeQuantile(HIGH, point));
            continuous.forEach(factor -> factor.placeDraw(HIGH, point));
            int far = counts.outcomes() - 2;
            int near = 3 * far / 4;
            counts.place(far, point);
            double atFar = size();
            counts.place(near, point);
            least = Math.min(least, index(counts.probability(near) / counts.probability(far), size(), atFar));
        }
        return least;
    }

    /** Takes by what factor the probability falls between two sizes. */
    private static double index(double fall, double near, double far) {
        if (far >= Formula.HUGE) {
            return 0;
        }
        return near > 0 && far > near && fall > 1 ? Math.log(fall) / Math.log(far / near) : Double.POSITIVE_INFINITY;
    }

    private double size() {
        formulas.complete(point);
        return Math.abs(point[formula.coordinate()]);
    }

    /** Whatever grows like a polynomial of values that have all moments has them too. */
    private boolean isLight() {
        return continuous.stream()
                        .allMatch(factor -> Double.isInfinite(factor.law().tailIndex()))
                && formulas.all().stream().allMatch(TailIndex::isTame);
    }

    private static boolean isTame(Formula part) {
        Operation operation = part.operation();
        return part.range().isBounded()
                || operation == Elementary.PRODUCT
                || operation == Elementary.MAX
                || operation.isStepwise()
                || (operation == Elementary.POWER && part.arguments().get(1).constant() > 0)
                || (operation instanceof Quantile quantile
                        && Double.isInfinite(quantile.law().tailIndex()));
    }

    /** Returns the least index of all directions, with the finite factors at a share of their lists of outcomes. */
    private double least(double share) {
        finite.forEach(factor -> factor.place((int) (share * (factor.outcomes() - 1)), point));
        int size = continuous.size();
        double least = Double.POSITIVE_INFINITY;
        double[] growing = new double[size];
        for (int axis = 0; axis < Math.min(size, MOST_AXES); axis++) {
            double[] direction = new double[size];
            direction[axis] = 1;
            double up = along(direction);
            double down = along(Vectors.times(-1, direction));
            growing[axis] = Math.min(up, down) > 0 ? (up <= down ? 1 / up : -1 / down) : 0;
            least = Math.min(least, Math.min(up, down));
        }
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        double[] alternating =
                IntStream.range(0, size).mapToDouble(axis -> 1 - 2 * (axis % 2)).toArray();
        for (double[] diagonal : List.of(growing, ones, alternating)) {
            least = Math.min(least, Math.min(along(diagonal), along(Vectors.times(-1, diagonal))));
        }
        return least;
    }

    private double along(double[] direction) {
        double fall = Laws.STANDARD_NORMAL.survival(NEAR) / Laws.STANDARD_NORMAL.survival(FAR);
        return index(fall, sizeAt(direction, NEAR), sizeAt(direction, FAR));
    }

    private double sizeAt(double[] direction, double radius) {
        double length = Vectors.norm(direction);
        for (int axis = 0; axis < direction.length; axis++) {
            ContinuousFactor factor = continuous.get(axis);
            point[factor.coordinate()] = factor.law().drawAtScore(length > 0 ? radius * direction[axis] / length : 0);
        }
        return size();
    }
}
