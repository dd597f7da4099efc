package org.sdapprox.engine.scheme.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.DualRange;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Enumeration;

/**
 * Bounds on how steep a block's optimal value is, over the whole support at one decision. Entries are infinite where
 * no bound is known. They come from the dual feasible set and, where that is unbounded and an enumeration is cheap,
 * from the optimal bases.
 *
 * @param byDecision for each of the block's decisions, the largest absolute derivative: the D of Theorem 4.1
 * @param byCoordinate likewise for each coordinate of the point: Lipschitz constants
 */
public record Slopes(double[] byDecision, double[] byCoordinate) {
    public static Slopes of(Subproblem subproblem, Workers workers) {
        Block block = subproblem.block();
        DualRange range = new DualRange(block);
        Slopes feasible = new Slopes(range.byDecision(), range.byCoordinate(subproblem));
        boolean known = Double.isFinite(Vectors.largest(feasible.byDecision) + Vectors.largest(feasible.byCoordinate));
        if (known || !block.hasFixedRecourse() || !ExactIntegrator.isEnumerable(block, block.random())) {
            return feasible;
        }
        List<BasisShare> shares = new ArrayList<>();
        ExactIntegrator exact = new ExactIntegrator(block.random(), workers, WorkLimit.EVALUATION);
        return Enumeration.suffices(() -> shares.addAll(exact.bases(subproblem)))
                ? ofBases(subproblem, shares.stream().map(BasisShare::duals).toList())
                : feasible;
    }

    private static Slopes ofBases(Subproblem subproblem, List<double[]> duals) {
        double[] byDecision = new double[subproblem.block().decisions().length];
        double[] byCoordinate = new double[subproblem.map().columns()];
        for (double[] dual : duals) {
            raise(byDecision, subproblem.block().steepestGradient(dual));
            raise(byCoordinate, subproblem.slope(dual));
        }
        return new Slopes(byDecision, byCoordinate);
    }

    private static void raise(double[] bounds, double[] values) {
        Arrays.setAll(bounds, index -> Math.max(bounds[index], Math.abs(values[index])));
    }

    /** Returns a bound on the change of the value when each coordinate moves by at most so much. */
    public double change(double[] distances) {
        double sum = 0;
        for (int coordinate = 0; coordinate < distances.length; coordinate++) {
            sum += distances[coordinate] > 0 && byCoordinate[coordinate] > 0
                    ? distances[coordinate] * byCoordinate[coordinate]
                    : 0;
        }
        return sum;
    }

    /**
     * Returns a bound on the distance of two expected gradients whose distributions differ in a part of some
     * probability.
     */
    public double gradientChange(double probability) {
        return probability > 0 ? 2 * probability * Vectors.norm(byDecision) : 0;
    }
}
