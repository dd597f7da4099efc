package org.sdapprox.engine.scheme.sample;

import java.util.Arrays;
import java.util.Comparator;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * A coupling of a product distribution with equally likely points. The points are halved again and again by one factor,
 * and the cube of the factors' quantiles is cut in the same proportion, so that each point is left with a cell of its
 * own probability. A function that is Lipschitz in each coordinate has expectations that differ by at most the sum of
 * the constants times the mean distances.
 */
public final class Wasserstein {
    private final RandomVector law;
    private final double[] importance;
    private final double[][] points;
    private final Visitor visitor;
    private final double[] from;
    private final double[] to;

    /** Takes a point and its cell, as a range of quantiles for each factor. The ranges' arrays are used again. */
    public interface Visitor {
        void cell(double[] point, double[] from, double[] to);
    }

    private Wasserstein(RandomVector law, double[] importance, Scenarios scenarios, Visitor visitor) {
        this.law = law;
        this.importance = importance;
        this.visitor = visitor;
        points = new double[Math.toIntExact(scenarios.count())][law.dimension()];
        for (int index = 0; index < points.length; index++) {
            scenarios.place(index, points[index]);
        }
        from = new double[importance.length];
        to = new double[importance.length];
        Arrays.fill(to, 1);
    }

    /**
     * Returns {@code E|X_k - Y_k|} for each coordinate under one coupling, where X has the distribution and Y is one of
     * some equally likely points, all of which are held in memory.
     *
     * @param weights how much each coordinate's distance matters; they steer the coupling, and any are valid
     */
    public static double[] distances(RandomVector law, Scenarios points, double[] weights) {
        double[] mean = law.mean();
        double[] importance = new double[law.factors().size()];
        double[] distances = new double[law.dimension()];
        for (int factor = 0; factor < importance.length; factor++) {
            Factor whole = law.factors().get(factor);
            addDistances(whole, 0, 1, mean, 1, distances);
            for (int index = 0; index < whole.width(); index++) {
                importance[factor] += weights[whole.coordinate(index)] * distances[whole.coordinate(index)];
            }
        }
        Arrays.fill(distances, 0);
        match(law, points, importance, (point, from, to) -> {
            for (int factor = 0; factor < from.length; factor++) {
                addDistances(
                        law.factors().get(factor), from[factor], to[factor], point, 1.0 / points.count(), distances);
            }
        });
        return distances;
    }

    /** Visits each point with its cell. A cell is cut where the importance of a factor times its range is largest. */
    public static void match(RandomVector law, Scenarios points, double[] importance, Visitor visitor) {
        Wasserstein transport = new Wasserstein(law, importance, points, visitor);
        transport.split(0, transport.points.length);
    }

    private void split(int first, int end) {
        int chosen = -1;
        double best = 0;
        for (int factor = 0; factor < from.length && end - first > 1; factor++) {
            double gain = importance[factor] * (to[factor] - from[factor]);
            if (gain > best && differ(factor, first, end)) {
                chosen = factor;
                best = gain;
            }
        }
        if (chosen < 0) {
            Arrays.stream(points, first, end).forEach(point -> visitor.cell(point, from, to));
            return;
        }
        Arrays.sort(points, first, end, order(chosen));
        int middle = (first + end) >>> 1;
        double least = from[chosen];
        double most = to[chosen];
        double cut = least + (most - least) * (middle - first) / (end - first);
        to[chosen] = cut;
        split(first, middle);
        to[chosen] = most;
        from[chosen] = cut;
        split(middle, end);
        from[chosen] = least;
    }

    private boolean differ(int factor, int first, int end) {
        Comparator<double[]> order = order(factor);
        return Arrays.stream(points, first + 1, end).anyMatch(point -> order.compare(point, points[first]) != 0);
    }

    /** The order of a factor's quantiles. */
    private Comparator<double[]> order(int index) {
        Factor factor = law.factors().get(index);
        return (left, right) -> {
            int sign = 0;
            for (int place = 0; place < factor.width() && sign == 0; place++) {
                sign = Double.compare(left[factor.coordinate(place)], right[factor.coordinate(place)]);
            }
            return sign;
        };
    }

    /** Adds a multiple of the mean distances from a point, given that the factor lies between two quantiles. */
    private static void addDistances(
            Factor factor, double from, double to, double[] point, double weight, double[] sums) {
        if (factor instanceof ContinuousFactor continuous) {
            int coordinate = continuous.coordinate();
            sums[coordinate] += weight * distance(continuous.law(), from, to, point[coordinate]);
            return;
        }
        FiniteFactor finite = (FiniteFactor) factor;
        double below = 0;
        for (int outcome = 0; outcome < finite.outcomes() && below < to; outcome++) {
            double share = (Math.min(to, below + finite.probability(outcome)) - Math.max(from, below)) / (to - from);
            below += finite.probability(outcome);
            for (int index = 0; index < finite.width() && share > 0; index++) {
                int coordinate = finite.coordinate(index);
                sums[coordinate] += weight * share * Math.abs(finite.value(outcome, index) - point[coordinate]);
            }
        }
    }

    /** Returns {@code E|X - value|}, given that X lies between two quantiles. */
    public static double distance(Law law, double from, double to, double value) {
        double least = law.quantile(from);
        double most = law.quantile(to);
        double kink = Math.max(least, Math.min(most, value));
        double moments = 2 * law.tailMoment(kink) - law.tailMoment(least) - law.tailMoment(most);
        double masses = law.mass(kink, most) - law.mass(least, kink);
        return Math.max(0, (moments + (law.mean() - value) * masses) / (to - from));
    }
}
