package org.sdapprox.engine.solve.search;

import java.util.Arrays;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Expectation;

/** A tangent of one term of the expected recourse, which bounds that term from below everywhere. */
final class OptimalityCut {
    final int term;
    final int[] decisions;
    final double[] slopes;

    /** For how many solves of the master the cut has not been binding, and where its slack stood last. */
    int idle;

    Basis.State state = Basis.State.BASIC;

    private final double value;
    private final double[] point;

    /** Leaves out the slopes that are only rounding, beside the others and beside their decisions' own costs. */
    OptimalityCut(int term, Expectation.Term tangent, double[] point, double[] cost) {
        this.term = term;
        this.point = point;
        value = tangent.value();
        double rounding = 1e-15 * Vectors.largest(tangent.slopes());
        int[] kept = new int[tangent.decisions().length];
        double[] steep = new double[kept.length];
        int count = 0;
        for (int index = 0; index < kept.length; index++) {
            kept[count] = tangent.decisions()[index];
            steep[count] = tangent.slopes()[index];
            double own = Math.abs(cost[kept[count]]);
            count += Math.abs(steep[count]) > (own == 0 ? rounding : Math.min(rounding, 1e-12 * own)) ? 1 : 0;
        }
        decisions = count == kept.length ? tangent.decisions() : Arrays.copyOf(kept, count);
        slopes = count == kept.length ? tangent.slopes() : Arrays.copyOf(steep, count);
    }

    /** Returns the bound at a decision. */
    double at(double[] decision) {
        double change = 0;
        for (int index = 0; index < decisions.length; index++) {
            change += slopes[index] * (decision[decisions[index]] - point[decisions[index]]);
        }
        return value + change;
    }
}
