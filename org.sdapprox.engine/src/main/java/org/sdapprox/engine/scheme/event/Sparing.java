package org.sdapprox.engine.scheme.event;

import java.util.OptionalDouble;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * The policy behind a {@link Quote}, outcome by outcome: it meets the event where that costs no more extra than the
 * threshold. Threads share it.
 *
 * @param strict the recourse that meets the event
 */
public record Sparing(Subproblem strict, Subproblem cheapest, Quote quote) {
    /** Returns a solver for one thread, which closes it. */
    public Solver open() {
        return new Solver(this);
    }

    /** Chooses the recourse at one outcome after another. */
    public static final class Solver implements AutoCloseable {
        private final Quote quote;
        private final BlockNames names;
        private final PointSolver serving;
        private final PointSolver cheapest;

        private Solver(Sparing policy) {
            quote = policy.quote;
            names = policy.strict.block().names();
            serving = policy.strict.open();
            cheapest = policy.cheapest.open();
        }

        /**
         * Returns the extra cost at a point of the problem, unless the outcome is given up.
         *
         * @param lot uniform from 0 to 1; decides among outcomes that cost just the threshold
         */
        public OptionalDouble serve(double[] whole, double lot) {
            double[] point = names.inBlock(whole);
            if (!serving.hasOptimum(point)) {
                return OptionalDouble.empty();
            }
            double extra = Math.max(0, serving.solve(point) - cheapest.solve(point));
            boolean ties = Math.abs(extra - quote.threshold()) <= Tolerances.INFEASIBLE * serving.magnitude();
            return (ties ? lot < quote.shareOfTie() : extra < quote.threshold())
                    ? OptionalDouble.of(extra)
                    : OptionalDouble.empty();
        }

        /** Returns a variable of the block in the recourse of the last outcome, if that was served. */
        public double recourse(int column) {
            return serving.simplex().value(column) + 0.0;
        }

        @Override
        public void close() {
            serving.close();
            cheapest.close();
        }
    }
}
