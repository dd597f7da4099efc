package org.sdapprox.engine.lp.simplex;

import org.sdapprox.engine.lp.SparseVector;

/**
 * Follows an optimal basis as the shifts move along a line. It stays optimal until a basic variable meets a bound, and
 * one dual pivot on that variable leads on.
 */
final class ParametricStep {
    /** The row whose variable ended the last step, or -1, and whether it met its upper bound. */
    int blocking = -1;

    boolean atUpper;

    private final Tableau tableau;
    private final SparseVector direction;
    private final SparseVector rates;

    ParametricStep(Tableau tableau) {
        this.tableau = tableau;
        direction = new SparseVector(tableau.rows);
        rates = new SparseVector(tableau.rows);
    }

    void aim(double[] unscaled, double[] rowScale) {
        direction.clear();
        for (int row = 0; row < tableau.rows; row++) {
            if (unscaled[row] != 0) {
                direction.add(row, unscaled[row] * rowScale[row]);
            }
        }
    }

    /** Moves as far as the basis stays feasible, up to a length, and returns how far that was. */
    double advance(double most) {
        rates.copyFrom(direction);
        tableau.factors.solve(rates, 0);
        double length = most;
        double blockingRate = 0;
        blocking = -1;
        for (int at = 0; at < rates.count; at++) {
            int row = rates.index[at];
            double rate = Math.abs(rates.value[row]);
            boolean rising = rates.value[row] > 0;
            double room = rising
                    ? tableau.basicUpper[row] - tableau.basic[row]
                    : tableau.basic[row] - tableau.basicLower[row];
            room = room > tableau.primalTolerance ? room : 0;
            if (rate * most > room + tableau.primalTolerance
                    && (room / rate < length || (room / rate == length && rate > blockingRate))) {
                length = room / rate;
                blockingRate = rate;
                blocking = row;
                atUpper = rising;
            }
        }
        tableau.stepBasics(-length, rates);
        for (int at = 0; at < direction.count; at++) {
            tableau.shift[direction.index[at]] += length * direction.value[direction.index[at]];
        }
        return length;
    }
}
