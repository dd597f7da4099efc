package org.sdapprox.engine.multistage.train;

import java.util.stream.DoubleStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Bounds;

/**
 * What is known of the optimum, as the stages' programs count it: minimised, and without the objective's constant.
 *
 * @param sampled whether the lower bound is statistical
 */
record Bracket(double lower, boolean sampled, Upper upper) {
    /** Of some terms: the least size that their sum counts as having. */
    private static final double CANCELLED = 1e-3;

    /** Returns the best estimate of the decision's cost. */
    double estimate() {
        if (Double.isFinite(upper.estimate())) {
            return Math.max(lower, upper.estimate());
        } else if (Double.isFinite(upper.bound())) {
            // Between two points, a parabola is on average twice as far from its chord as from its tangents.
            return Double.isFinite(lower) ? lower + width() / 3 : upper.bound();
        }
        return Math.max(
                lower, upper.policy().first().cost() + upper.policy().first().future());
    }

    /** Returns the size to which widths are relative. Where the stages' costs cancel, it is a share of theirs. */
    double size() {
        return Math.max(Math.abs(estimate()), CANCELLED * terms());
    }

    double width() {
        return upper.bound() - lower;
    }

    boolean isWithin(double tolerance) {
        return width() <= tolerance * size() && !isCrossed();
    }

    /** Returns whether two proven bounds contradict each other by more than rounding. */
    boolean isCrossed() {
        return kind() == Assurance.PROVEN && -width() > Tolerances.CROSSING * terms();
    }

    private double terms() {
        Step first = upper.policy().first();
        double future = DoubleStream.of(lower, upper.bound())
                .filter(Double::isFinite)
                .map(total -> Math.abs(total - first.cost()))
                .reduce(Math.abs(first.future()), Math::max);
        // Where the optimum is zero, its rounding is still that of the costs.
        return Math.max(
                Math.abs(first.cost()) + future,
                CANCELLED * upper.policy().lattice().largestCost());
    }

    private Assurance kind() {
        if (Double.isInfinite(upper.bound())) {
            return Double.isInfinite(lower) ? Assurance.NONE : sampled ? Assurance.STATISTICAL : Assurance.PROVEN;
        }
        return sampled ? Assurance.STATISTICAL : upper.kind();
    }

    /** Returns the bounds in the model's sense, with room for the rounding of the stages' programs. */
    Bounds bounds() {
        double room = 2 * Tolerances.VALUE * terms();
        double least = inSense(Math.min(lower, upper.bound()) - room);
        double most = inSense(Math.max(lower, upper.bound()) + room);
        return isCrossed() ? Bounds.NONE : new Bounds(Math.min(least, most), Math.max(least, most), kind());
    }

    /** Returns a cost of the stages' programs as a value of the model's objective. */
    double inSense(double cost) {
        return upper.policy().lattice().sign() * cost + upper.policy().constant() + 0.0;
    }
}
