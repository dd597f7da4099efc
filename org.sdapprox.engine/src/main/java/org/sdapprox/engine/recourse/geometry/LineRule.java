package org.sdapprox.engine.recourse.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Law;

/**
 * Integrates a vector function against the distribution of an axis, by Gauss-Legendre rules of two orders on panels
 * that are halved until the two agree. The last component of a vector is an error, which is carried along.
 */
final class LineRule {
    private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendre(8, 0, 1);
    private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(12, 0, 1);

    /** A billionth of a panel is near the precision of its ends. */
    private static final int MOST_HALVINGS = 30;

    /** Of an integral: two rules that agree this closely differ by rounding, which no halving removes. */
    private static final double ROUNDING = 1e-12;

    /**
     * A panel whose ends are so many times apart, as seen from a long-tailed distribution's lower end, is spaced by
     * ratios.
     */
    private static final double WIDEST_RATIO = 8;

    /** The probabilities of the tails at which panels start out divided. */
    private static final double[] KNOTS = {1e-5, 0.02};

    /** The coordinates at which the density changes its character. */
    final double[] knots;

    private final Axis axis;
    private final boolean singular;

    /** Takes whether this or an inner distribution has a singular end, which shows at the ends of panels. */
    LineRule(Axis axis, boolean singular) {
        this.axis = axis;
        this.singular = singular;
        Law law = axis.law();
        List<Double> values = new ArrayList<>(List.of(Double.isNaN(law.mode()) ? law.mean() : law.mode()));
        boolean unbounded = Double.isInfinite(law.upper() - law.lower());
        // A bounded distribution needs knots only where its mass is narrow within its range.
        if (unbounded || law.upper() - law.lower() > 8 * law.deviation()) {
            for (double tail : KNOTS) {
                values.add(law.quantile(tail));
                values.add(law.upperQuantile(tail));
            }
        }
        knots = values.stream().mapToDouble(axis::coordinate).toArray();
    }

    /** Adds to a sum the integral between two coordinates of a function that is smooth between them. */
    void add(double from, double to, DoubleFunction<double[]> function, double tolerance, double[] sum) {
        if (to > from) {
            new Span(from, to, function, tolerance, sum).refine(0, 1, 0);
        }
    }

    private final class Span {
        private final double from;
        private final double to;
        private final DoubleFunction<double[]> function;
        private final double tolerance;
        private final double[] sum;

        /**
         * The distance from the distribution's lower end, and the logarithm of the factor by which it grows; or 0 for
         * both.
         */
        private final double offset;

        private final double growth;

        Span(double from, double to, DoubleFunction<double[]> function, double tolerance, double[] sum) {
            this.from = from;
            this.to = to;
            this.function = function;
            this.tolerance = tolerance;
            this.sum = sum;
            double distance = from - axis.coordinate(axis.law().lower());
            boolean byRatios = axis.isWide() && distance > 0 && to - from > WIDEST_RATIO * distance;
            offset = byRatios ? distance : 0;
            growth = byRatios ? Math.log1p((to - from) / distance) : 0;
        }

        void refine(double start, double end, int halvings) {
            double mass = axis.law().mass(axis.value(coordinate(start)), axis.value(coordinate(end)));
            if (mass == 0) {
                return;
            }
            double[] fine = apply(FINE, start, end, mass);
            double[] gap = Vectors.minus(fine, apply(COARSE, start, end, mass));
            gap[gap.length - 1] = 0;
            double error = Vectors.largest(gap);
            if (error > Math.max(tolerance, ROUNDING * Vectors.largest(fine)) && halvings < MOST_HALVINGS) {
                refine(start, (start + end) / 2, halvings + 1);
                refine((start + end) / 2, end, halvings + 1);
            } else {
                Vectors.add(1, fine, sum);
                sum[sum.length - 1] += error;
            }
        }

        /** Where ends are singular, the nodes crowd towards them by a polynomial that is flat at both. */
        private double coordinate(double share) {
            double eased = singular ? share * share * share * (10 + share * (6 * share - 15)) : share;
            return share == 1 ? to : from + (growth > 0 ? offset * Math.expm1(eased * growth) : eased * (to - from));
        }

        /** The weights are scaled to the panel's known mass, so that a pole of the density does little harm. */
        private double[] apply(GaussIntegrator rule, double start, double end, double mass) {
            double[] total = new double[sum.length];
            double weights = 0;
            for (int node = 0; node < rule.getNumberOfPoints(); node++) {
                double share = start + rule.getPoint(node) * (end - start);
                double coordinate = coordinate(share);
                double stretch = (singular ? Math.pow(share * (1 - share), 2) : 1)
                        * (growth > 0 ? coordinate - from + offset : 1);
                double weight = rule.getWeight(node) * stretch * axis.density(coordinate);
                weights += weight + Double.MIN_NORMAL;
                Vectors.add(weight + Double.MIN_NORMAL, function.apply(coordinate), total);
            }
            return Vectors.times(mass / weights, total);
        }
    }
}
