package org.sdapprox.engine.scheme.event;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Axis;

/**
 * The quantile of the random part of one wall whose decisions have fixed coefficients. The wall holds with that
 * probability exactly if its limit reaches the quantile, so the constraint is a linear one, whatever the distribution.
 *
 * @param safe a value that is not below the quantile
 * @param loose a value that is not above it. The two are equal unless they come from a sample
 * @param slope the quantile's derivative by the probability; NaN where it moves in steps
 */
public record WallQuantile(double safe, double loose, double slope) {

    /** Of a sum of probabilities: what its rounding may leave it short of a level that it reaches. */
    public static final double ROUNDING = 1e-12;

    /** Returns the quantile, unless it cannot be integrated exactly. */
    public static Optional<WallQuantile> exact(RandomVector law, Wall wall, double level, Workers workers) {
        Side side = new Side(new Wall(wall.slope(), new double[] {-1}, List.of(), 0, wall.rows()), Optional.empty());
        Group group = new Group(law, List.of(side));
        if (!group.isExact()) {
            return Optional.empty();
        }
        List<Side.Placed> placed = group.at(new double[1]);
        double[] normal = group.own(placed.get(0)).normal();
        List<Axis> axes = group.axes(placed);
        if (axes.isEmpty()) {
            double value = distribution(group, normal).quantile(level);
            return Optional.of(new WallQuantile(value, value, Double.NaN));
        }
        double centre = Vectors.dot(normal, group.law.mean());
        if (axes.size() == 1
                && group.law.finite().isEmpty()
                && group.law.formulas().isEmpty()) {
            Law own = axes.get(0).law();
            double rate =
                    Vectors.dot(normal, axes.get(0).direction()) / axes.get(0).unit();
            double at = rate > 0 ? own.quantile(level) : own.upperQuantile(level);
            double value = centre + rate * (at - own.mean());
            return Optional.of(new WallQuantile(value, value, Math.abs(rate) / own.density(at)));
        }
        return Optional.of(root(
                limit -> ExactShare.of(group, group.at(new double[] {limit}), workers),
                level,
                centre,
                SampledShare.deviation(normal, group.law.deviations())));
    }

    /** Takes Newton's steps where they stay within a bracket, and otherwise halves it, as an atom needs. */
    private static WallQuantile root(DoubleFunction<Share> share, double level, double centre, double deviation) {
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double reach = deviation;
        double at = centre;
        while (true) {
            Share found = share.apply(at);
            double missing = level - found.probability();
            double density = found.rates()[0];
            if (Math.abs(missing) <= ROUNDING && density > 0) {
                return new WallQuantile(at, at, 1 / density);
            }
            below = missing > ROUNDING ? at : below;
            above = missing > ROUNDING ? above : at;
            if (above - below <= ROUNDING * (Math.abs(at) + deviation)) {
                return new WallQuantile(
                        above, above, Math.abs(missing) < Tolerances.FEASIBLE ? 1 / density : Double.NaN);
            }
            reach *= 2;
            double step = at + missing / density;
            double halfway = Double.isFinite(above - below)
                    ? below / 2 + above / 2
                    : at + Math.copySign(reach, missing - ROUNDING);
            at = step > below && step < above && Math.abs(step - at) < Math.min(reach, (above - below) / 2)
                    ? step
                    : halfway;
        }
    }

    /** The values of a wall's random part in ascending order, with their probabilities. */
    public record Distribution(double[] values, double[] probabilities) {

        /** Returns the least value that has some probability at or below it. */
        public double quantile(double level) {
            double sum = 0;
            int index = 0;
            while (index < values.length - 1 && sum + probabilities[index] < level - ROUNDING) {
                sum += probabilities[index++];
            }
            return values[index];
        }
    }

    /** Returns the distribution of a wall's random part, if it has a list of outcomes that is not too long. */
    public static Optional<Distribution> distribution(RandomVector law, Wall wall) {
        Group group = new Group(law, List.of(new Side(wall, Optional.empty())));
        return Optional.of(group)
                .filter(own -> own.isExact() && own.law.continuous().isEmpty())
                .map(own -> distribution(
                        own,
                        own.own(own.sides.get(0).at(new double[wall.technology().length]))
                                .normal()));
    }

    private static Distribution distribution(Group group, double[] normal) {
        Scenarios outcomes = Scenarios.outcomes(group.law);
        double[] point = new double[normal.length];
        double[] values = new double[(int) outcomes.count()];
        double[] weights = new double[values.length];
        for (int index = 0; index < values.length; index++) {
            weights[index] = outcomes.place(index, point);
            values[index] = Vectors.dot(normal, point);
        }
        Counts ordered = Counts.of(values, weights);
        return new Distribution(ordered.values(), ordered.probabilities());
    }
}
