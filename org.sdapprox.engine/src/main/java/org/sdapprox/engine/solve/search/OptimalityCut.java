package org.sdapprox.engine.solve.search;

import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Tangent;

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
    OptimalityCut(int term, Tangent tangent, double[] point, double[] cost) {
        this.term = term;
        this.point = point;
        value = tangent.value();
        double rounding = 1e-15 * Vectors.largest(tangent.gradient());
        decisions = IntStream.range(0, point.length)
                .filter(index -> Math.abs(tangent.gradient()[index])
                        > (cost[index] == 0 ? rounding : Math.min(rounding, 1e-12 * Math.abs(cost[index]))))
                .toArray();
        slopes = IntStream.of(decisions)
                .mapToDouble(index -> tangent.gradient()[index])
                .toArray();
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
