package org.sdapprox.engine.scheme.event;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Quantile;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * A wall as it is integrated. Where it bounds nothing but a rising function of normal values, as under a copula, it is
 * taken as a bound on that function's argument. The wall is then linear in the factors, though not in the decisions.
 *
 * @param inverted that function
 */
record Side(Wall wall, Optional<Formula> inverted) {

    /** The score that stands for a value outside the support. Its tail is below the least double. */
    private static final double ENDLESS = 40;

    /**
     * A side at one decision.
     *
     * @param stretch the derivative of its excess by that of the wall
     * @param rounding how far the wall's excess may be positive and still count as zero
     */
    record Placed(Side side, Halfspace within, double stretch, double rounding) {

        /** Adds a multiple of the gradient of the excess by the decisions, at a point. */
        void addGradient(double factor, double[] point, double[] gradient) {
            Vectors.add(factor * stretch, side.wall.gradientAt(point), gradient);
        }
    }

    static Side of(Wall wall, RandomVector law) {
        int[] read = wall.coordinates().toArray();
        return new Side(
                wall,
                Optional.of(read)
                        .filter(only -> only.length == 1 && wall.products().isEmpty())
                        .flatMap(only -> law.formulas().of(only[0]))
                        .filter(formula ->
                                formula.operation() == Elementary.EXP || formula.operation() instanceof Quantile)
                        .filter(formula -> formula.inputs().allMatch(input -> law.factorOf(input) >= 0)));
    }

    /** Returns the coordinates that it reads at some decision. */
    IntStream coordinates() {
        return inverted.map(Formula::inputs).orElseGet(wall::coordinates);
    }

    Placed at(double[] decision) {
        Halfspace plain = wall.at(decision);
        if (inverted.isEmpty()) {
            return new Placed(this, plain, 1, wall.rounding(decision));
        }
        Formula formula = inverted.get();
        double factor = plain.normal()[formula.coordinate()];
        double value = plain.limit() / factor;
        double argument;
        double slope;
        if (formula.operation() instanceof Quantile quantile) {
            Law law = quantile.law();
            double below = law.cumulative(value);
            double score = below < 0.5 ? Tilt.score(below) : -Tilt.score(law.survival(value));
            argument = Math.max(-ENDLESS, Math.min(ENDLESS, score));
            slope = Math.abs(score) < ENDLESS / 2 ? law.density(value) / Laws.STANDARD_NORMAL.density(score) : 0;
        } else {
            argument = Math.log(Math.max(Double.MIN_NORMAL, value));
            slope = value > 0 ? 1 / value : 0;
        }
        Affine inner = formula.arguments().get(0);
        double sign = Math.signum(factor);
        double[] normal = new double[plain.normal().length];
        inner.addTo(sign, normal);
        return new Placed(
                this, new Halfspace(normal, sign * (argument - inner.constant())), slope / Math.abs(factor), 0);
    }
}
