package org.sdapprox.engine.scheme.event;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.ExponentialLaw;
import org.sdapprox.engine.random.distribution.GammaLaw;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.LogNormalLaw;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Operation;
import org.sdapprox.engine.random.operation.Quantile;
import org.sdapprox.engine.recourse.block.Block;

/**
 * Tells whether the logarithm of an event's probability is concave in the decision. By Prekopa's theorem it is, if the
 * pairs of decisions and outcomes in the event form a convex set and the outcomes have a log-concave density. A value
 * that is a convex function of such ones will do too, where a larger value only makes the event harder.
 */
final class Convexity {

    private Convexity() {}

    /** Returns why that is not known, as a clause, if it is not. */
    static Optional<String> doubt(Block block) {
        RandomVector law = block.random();
        if (!block.hasFixedTechnology()) {
            return Optional.of("decisions have random coefficients in it");
        }
        SparseMatrix shifts = block.data.randomShifts();
        for (int coordinate = 0; coordinate < shifts.columns(); coordinate++) {
            for (int entry = shifts.start(coordinate); entry < shifts.start(coordinate + 1); entry++) {
                // A shift raises both sides of its row, which makes a lower one harder and an upper one easier.
                double[] easier = shifts.value(entry) > 0
                        ? block.program().rowUpper()
                        : block.program().rowLower();
                if (!isPlain(law, coordinate)
                        && !(Double.isInfinite(easier[shifts.row(entry)]) && isConvex(law, coordinate))) {
                    return Optional.of("the distribution of " + law.nameOf(coordinate) + " is not log-concave");
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns whether all that is random is one side of one row. The outcomes are then in the same order of cost at
     * every decision, whatever their distribution, so each quantile of the cost is that of one outcome.
     */
    static boolean hasOneRandomSide(Block block) {
        SparseMatrix byRows = block.data.randomShifts().transpose();
        int[] rows = IntStream.range(0, byRows.columns())
                .filter(row -> byRows.start(row + 1) > byRows.start(row))
                .toArray();
        return block.hasFixedTechnology()
                && rows.length == 1
                && (Double.isInfinite(block.program().rowLower()[rows[0]])
                        || Double.isInfinite(block.program().rowUpper()[rows[0]]));
    }

    /** Returns whether a linear function reads only log-concave factors, so that it may be added to any row. */
    static boolean isLogConcaveAlong(RandomVector law, double[] slope) {
        return IntStream.range(0, slope.length)
                .allMatch(coordinate -> slope[coordinate] == 0 || isPlain(law, coordinate));
    }

    private static Optional<Law> lawOf(RandomVector law, int coordinate) {
        int place = law.factorOf(coordinate);
        return place >= 0 && law.factors().get(place) instanceof ContinuousFactor factor
                ? Optional.of(factor.law())
                : Optional.empty();
    }

    private static boolean isPlain(RandomVector law, int coordinate) {
        return lawOf(law, coordinate).filter(Law::isLogConcave).isPresent();
    }

    private static boolean isConvex(RandomVector law, int coordinate) {
        return law.formulas()
                .of(coordinate)
                .map(formula -> risesConvexly(formula.operation())
                        && formula.arguments().stream().allMatch(argument -> isConvex(law, argument)))
                .orElseGet(
                        () -> lawOf(law, coordinate).filter(Law::isConvexImage).isPresent());
    }

    private static boolean isConvex(RandomVector law, Affine datum) {
        return IntStream.range(0, datum.terms())
                .allMatch(term -> isPlain(law, datum.coordinate(term))
                        || (datum.coefficient(term) > 0 && isConvex(law, datum.coordinate(term))));
    }

    /** Lognormal, gamma and exponential values are convex in their normal scores (van Zwet, 1964). */
    private static boolean risesConvexly(Operation operation) {
        return operation == Elementary.MAX
                || operation == Elementary.EXP
                || (operation instanceof Quantile quantile
                        && (quantile.law() instanceof LogNormalLaw
                                || quantile.law() instanceof GammaLaw
                                || quantile.law() instanceof ExponentialLaw));
    }
}
