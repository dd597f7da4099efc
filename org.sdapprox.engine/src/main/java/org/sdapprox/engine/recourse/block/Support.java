package org.sdapprox.engine.recourse.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * The outcomes of a block that count: those over the product of its factors' supports, less the far tails in which no
 * decision has a feasible recourse. Tails are cut off between evaluations, never during one.
 */
public final class Support {
    /** The tail of an unbounded distribution in which the recourse may be infeasible. No scheme looks as far. */
    static final double NEGLIGIBLE = Tolerances.TAIL / 1e4;

    /** In standard deviations: where a coefficient of a decision is probed, which then must hold for all its values. */
    private static final double FAR = 1e4;

    /** The tail left unprobed in a factor of the recourse matrix, where an infeasible tail is no halfspace. */
    private static final double MATRIX_TAIL = 1e-6;

    /**
     * The most probability that is conditioned away, over all blocks: a normal distribution's beyond 3.7 deviations.
     */
    public static final double MOST_CUT_OFF = 1e-4;

    private final RandomVector random;
    private final double[] lower;
    private final double[] upper;
    private final double[] farLower;
    private final double[] farUpper;
    private final double[] sizes;
    private final boolean noLimit;
    private final List<Halfspace> kept = new ArrayList<>();

    /** Takes which coordinates enter the coefficients of recourse variables, and which those of decisions. */
    Support(RandomVector random, IntPredicate inMatrix, IntPredicate inTechnology) {
        sizes = new double[random.dimension()];
        this.random = random;
        lower = new double[random.dimension()];
        upper = new double[random.dimension()];
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        for (FiniteFactor factor : random.finite()) {
            for (int index = 0; index < factor.width(); index++) {
                int coordinate = factor.coordinate(index);
                for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                    lower[coordinate] = Math.min(lower[coordinate], factor.value(outcome, index));
                    upper[coordinate] = Math.max(upper[coordinate], factor.value(outcome, index));
                    double size = Math.abs(factor.value(outcome, index));
                    if (size > 0 && (sizes[coordinate] == 0 || size < sizes[coordinate])) {
                        sizes[coordinate] = size;
                    }
                }
            }
        }
        noLimit = IntStream.range(0, sizes.length).anyMatch(coordinate -> extent(coordinate) == FiniteFactor.NO_LIMIT);
        farLower = lower.clone();
        farUpper = upper.clone();
        BitSet inFormulas = new BitSet();
        random.formulas().all().forEach(formula -> formula.inputs().forEach(inFormulas::set));
        for (ContinuousFactor factor : random.continuous()) {
            int coordinate = factor.coordinate();
            Law law = factor.law();
            double tail = inMatrix.test(coordinate) ? MATRIX_TAIL : NEGLIGIBLE;
            boolean endless =
                    !inMatrix.test(coordinate) && inTechnology.test(coordinate) && !inFormulas.get(coordinate);
            double reach = endless ? FAR * law.scale() : 0;
            lower[coordinate] = law.lower();
            upper[coordinate] = law.upper();
            farLower[coordinate] =
                    Double.isFinite(law.lower()) ? law.lower() : Math.min(law.quantile(tail), law.mean() - reach);
            farUpper[coordinate] =
                    Double.isFinite(law.upper()) ? law.upper() : Math.max(law.upperQuantile(tail), law.mean() + reach);
            sizes[coordinate] = Math.abs(law.mean()) + law.spread();
        }
        random.formulas().completeRanges(lower, upper);
        random.formulas().completeRanges(farLower, farUpper);
        double[] mean = random.mean();
        double[] deviations = inFormulas.isEmpty() ? mean : random.deviations();
        for (Formula formula : random.formulas().all()) {
            sizes[formula.coordinate()] = Math.abs(mean[formula.coordinate()]) + deviations[formula.coordinate()];
        }
    }

    /** Creates a support like another, but with these tails cut off. */
    Support(Support whole, List<Halfspace> kept) {
        random = whole.random;
        lower = whole.lower;
        upper = whole.upper;
        farLower = whole.farLower;
        farUpper = whole.farUpper;
        sizes = whole.sizes;
        noLimit = whole.noLimit;
        this.kept.addAll(kept);
    }

    /** Returns the lower end of a coordinate's range, tails included. */
    public double lower(int coordinate) {
        return lower[coordinate];
    }

    /** Returns the upper end of a coordinate's range, tails included. */
    public double upper(int coordinate) {
        return upper[coordinate];
    }

    double farLower(int coordinate) {
        return farLower[coordinate];
    }

    double farUpper(int coordinate) {
        return farUpper[coordinate];
    }

    /** Returns whether some outcome has an infinite bound or right-hand side. */
    boolean hasNoLimit() {
        return noLimit;
    }

    /** Returns the largest absolute value of a coordinate. */
    double extent(int coordinate) {
        return Math.max(Math.abs(lower[coordinate]), Math.abs(upper[coordinate]));
    }

    /** Returns the size of a coordinate's ordinary values. Of finitely many it is the least, as any one may decide. */
    double size(int coordinate) {
        return sizes[coordinate];
    }

    /** Returns the halfspaces outside which outcomes do not count. */
    public List<Halfspace> kept() {
        return kept;
    }

    /** Returns a bound on the probability of the tails that were cut off. */
    public double mostCutOff() {
        return kept.isEmpty() ? 0 : MOST_CUT_OFF;
    }

    /** Returns whether a point is in no tail that was cut off. */
    public boolean admits(double[] point) {
        for (int index = 0; index < kept.size(); index++) {
            if (kept.get(index).excess(point) > 0) {
                return false;
            }
        }
        return true;
    }

    public void keep(Halfspace side) {
        kept.add(side);
    }

    /** Returns the largest value of {@code slope' point} over the coordinates' ranges. */
    public double reach(double[] slope) {
        double reach = 0;
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            if (slope[coordinate] != 0) {
                reach += slope[coordinate] * (slope[coordinate] > 0 ? upper[coordinate] : lower[coordinate]);
            }
        }
        return reach;
    }

    /** Returns whether a point from {@link #maximise} stands at a stand-in for infinity in a coordinate. */
    public boolean isFar(double[] point, int coordinate) {
        return (point[coordinate] >= farUpper[coordinate] && Double.isInfinite(upper[coordinate]))
                || (point[coordinate] <= farLower[coordinate] && Double.isInfinite(lower[coordinate]));
    }

    /**
     * Returns an outcome that maximises {@code slope' point}, or under formulas the best that a search finds. Where the
     * slope leaves a choice, the base decides.
     */
    public double[] maximise(double[] slope, double[] base) {
        return random.formulas().isEmpty() ? corner(slope, base) : new ExtremeOutcomes(this, random, slope).from(base);
    }

    /** Does the same as if each formula were a factor with its range, so that the result need not be an outcome. */
    public double[] corner(double[] slope, double[] base) {
        double[] point = base.clone();
        for (FiniteFactor factor : random.finite()) {
            maximise(factor, slope, point);
        }
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            if (slope[coordinate] != 0 && !isFinite(coordinate)) {
                point[coordinate] = slope[coordinate] > 0 ? farUpper[coordinate] : farLower[coordinate];
            }
        }
        return admits(point) ? point : maximiseWithinTails(slope, point, base);
    }

    private boolean isFinite(int coordinate) {
        int place = random.factorOf(coordinate);
        return place >= 0 && random.factors().get(place) instanceof FiniteFactor;
    }

    private static void maximise(FiniteFactor factor, double[] slope, double[] point) {
        int best = -1;
        double bestValue = Double.NEGATIVE_INFINITY;
        boolean matters = false;
        for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
            double value = 0;
            for (int index = 0; index < factor.width(); index++) {
                value += slope[factor.coordinate(index)] * factor.value(outcome, index);
                matters |= slope[factor.coordinate(index)] != 0;
            }
            if (value > bestValue) {
                best = outcome;
                bestValue = value;
            }
        }
        if (matters) {
            factor.place(best, point);
        }
    }

    /** Keeps the finite factors as they are in the corner, and moves the others by a linear program. */
    private double[] maximiseWithinTails(double[] slope, double[] corner, double[] base) {
        LinearProgram.Builder program = new LinearProgram.Builder();
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            boolean free = !isFinite(coordinate);
            program.column(
                    -slope[coordinate],
                    free ? farLower[coordinate] : corner[coordinate],
                    free ? farUpper[coordinate] : corner[coordinate]);
        }
        boolean[] tied = new boolean[slope.length];
        for (Halfspace side : kept) {
            int row = program.row(Double.NEGATIVE_INFINITY, side.limit());
            for (int coordinate = 0; coordinate < slope.length; coordinate++) {
                if (side.normal()[coordinate] != 0) {
                    program.entry(row, coordinate, side.normal()[coordinate]);
                    tied[coordinate] = true;
                }
            }
        }
        Simplex simplex = new Simplex(program.build());
        if (simplex.solve() != Simplex.Status.OPTIMAL) {
            return base;
        }
        double[] point = corner.clone();
        Arrays.setAll(point, coordinate -> tied[coordinate] ? simplex.value(coordinate) : corner[coordinate]);
        return point;
    }
}
