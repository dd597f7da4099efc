package org.sdapprox.engine.scheme.probability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * Theorem 3.1, or inclusion-exclusion cut at an order: a basis's probability from the events that one, two or a few of
 * its rows are violated. Each rule is a linear combination of the binomial moments of {@link Violations}, and so a
 * polynomial in the number of violated rows that stands in for the region's indicator.
 *
 * @param share the t of the theorem, where the order is 0
 */
public record BonferroniScheme(double share, int order) implements Scheme {

    /** The number of events grows like the rows to this power. */
    private static final int MOST_ORDER = 12;

    static final Option<Double> SHARE = Option.real(
            "t",
            "1",
            "a number from 0 to 1",
            value -> value >= 0 && value <= 1,
            "where to take each probability between its lower bound (0) and its upper bound (1)");
    static final Option<Integer> ORDER = new Option<>(
            "order",
            "none",
            "an integer from 1 to " + MOST_ORDER,
            "the number of terms of the inclusion-exclusion formula, as an alternative to t",
            text -> text.equals("none")
                    ? Optional.of(0)
                    : Option.whole("order", 1, 1, MOST_ORDER, "").read(text));
    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "bonferroni",
                    "bounds the probability that each second-stage basis is optimal by Boole-Bonferroni "
                            + "inequalities",
                    List.of(SHARE, ORDER),
                    spec -> new BonferroniScheme(spec.get(SHARE), spec.get(ORDER)))
            .withAlternativeOptions()
            .withLadder("t = 1", SHARE, List.of("1"))
            .withLadder("", ORDER, List.of("2", "3", "4", "5"));

    /** The theorem needs a density, so it is applied within each joint outcome of the finite factors. */
    private static final int MOST_OUTCOMES = 4096;

    /** The coefficients of two polynomials that lie under and over the indicator of a region. */
    record Bracket(double[] lower, double[] upper) {
        double[] between(double share) {
            double[] coefficients = Vectors.times(1 - share, lower);
            Vectors.add(share, upper, coefficients);
            return coefficients;
        }

        double width(Violations sums) {
            return sums.mass(Vectors.minus(upper, lower));
        }
    }

    @Override
    public Optional<String> objection(Block block) {
        Optional<String> unshifting = ExactIntegrator.unshifting(block, block.random());
        if (unshifting.isPresent()) {
            return unshifting;
        }
        double outcomes = Scenarios.outcomeCount(block.random());
        return outcomes > MOST_OUTCOMES
                ? Optional.of("it treats each outcome of the finite factors apart, and there are "
                        + Words.count(outcomes, "outcome", "outcomes") + ", beyond its limit of " + MOST_OUTCOMES)
                : Optional.empty();
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return new BonferroniIntegrator(this, pilot, context);
    }

    /** Returns the most rows that the estimate's events hold. */
    int depth() {
        return order == 0 ? 2 : order;
    }

    /** Returns the coefficients of the estimate for a basis of so many rows. */
    double[] estimate(Violations sums, int rows) {
        return order == 0 ? theorem(sums, rows).between(share) : alternating(order, order);
    }

    /** Returns bounds from the binomial moments up to a depth, where no point violates more than so many rows. */
    Bracket bracket(Violations sums, int depth, int rows) {
        return order == 0 ? theorem(sums, rows) : partialSums(depth, rows);
    }

    /** Returns the narrower of the theorem's bounds and those of inclusion-exclusion. */
    static Bracket narrowest(Violations sums, int depth, int rows) {
        Bracket partial = partialSums(depth, rows);
        return depth < 2 || partial.width(sums) <= theorem(sums, rows).width(sums) ? partial : theorem(sums, rows);
    }

    private static Bracket partialSums(int depth, int rows) {
        double[] last = alternating(depth, depth);
        double[] before = rows <= depth ? last : alternating(depth - 1, depth);
        return depth % 2 == 0 ? new Bracket(before, last) : new Bracket(last, before);
    }

    /** {@code L = 1 - a + 2b/l} and {@code U = 1 - 2a/(c+1) + 2b/(c(c+1))}, with {@code c = floor(2b/a) + 1}. */
    private static Bracket theorem(Violations sums, int rows) {
        double best = sums.mass(1) > 0 ? Math.floor(2 * sums.mass(2) / sums.mass(1)) + 1 : 1;
        return new Bracket(
                new double[] {1, -1, 2.0 / Math.max(1, rows)},
                new double[] {1, -2 / (best + 1), 2 / (best * (best + 1))});
    }

    private static double[] alternating(int terms, int depth) {
        double[] coefficients = new double[depth + 1];
        Arrays.setAll(coefficients, size -> size > terms ? 0 : size % 2 == 0 ? 1 : -1);
        return coefficients;
    }
}
