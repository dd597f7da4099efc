package org.sdapprox.engine.recourse.feasibility;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Origin;

/**
 * The row {@code sum of coefficients[k] * x[decisions[k]] <= limit}, which a decision must satisfy for its recourse to
 * be feasible, or to be so within the separable bound.
 *
 * @param rows the second-stage rows that conflict otherwise
 * @param outcome words for the random outcome at which they do; empty if any outcome will do
 * @param location of the row that is most to blame
 */
public record FeasibilityCut(
        int[] decisions,
        double[] coefficients,
        double limit,
        List<Origin> rows,
        String outcome,
        Cause cause,
        Location location)
        implements Serializable {
    /** Why the row must hold. */
    public enum Cause {
        /** An outcome of the support. */
        OUTCOME,
        /** The last outcome that counts, in the tail of an unbounded distribution. */
        NEGLIGIBLE_TAIL,
        /** A random coefficient that has no bound. */
        ENDLESS_COEFFICIENT,
        /** The separable bound's restriction of the recourse. The model as written does not need such a row. */
        SEPARABILITY
    }

    /** Returns whether the model itself needs the row, whatever the scheme. */
    public boolean isNeeded() {
        return cause != Cause.SEPARABILITY;
    }

    /** Returns whether it holds because a random coefficient has no bound. */
    public boolean forEveryOutcome() {
        return cause == Cause.ENDLESS_COEFFICIENT;
    }

    /** Returns whether a decision meets the row with no room to spare. */
    public boolean bindsAt(double[] decision) {
        double room = limit;
        double size = Math.abs(limit);
        for (int index = 0; index < decisions.length; index++) {
            room -= coefficients[index] * decision[decisions[index]];
            size += Math.abs(coefficients[index] * decision[decisions[index]]);
        }
        return room <= 1e-6 * size;
    }

    /** Returns the same row with a largest coefficient of size 1, unless all are zero. */
    public FeasibilityCut normalised() {
        double largest = Vectors.largest(coefficients);
        double factor = largest > 0 ? 1 / largest : 1;
        return new FeasibilityCut(
                decisions, Vectors.times(factor, coefficients), factor * limit, rows, outcome, cause, location);
    }

    /** Adds the row to a program whose first columns are the decisions, under some limit. */
    public void addTo(LinearProgram.Builder program, double most) {
        int row = program.row(Double.NEGATIVE_INFINITY, most);
        for (int index = 0; index < decisions.length; index++) {
            if (coefficients[index] != 0) {
                program.entry(row, decisions[index], coefficients[index]);
            }
        }
    }
}
