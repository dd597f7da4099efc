package org.sdapprox.engine.multistage.path;

import java.util.BitSet;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.rows.OutcomeReader;

/**
 * What a given value says of the coordinates.
 *
 * @param rest is zero
 * @param size of the terms that have gone into its constant
 * @param place that of the value among the given ones
 * @param direct whether the rest is still that value's datum less its number
 */
record Equation(Affine rest, double size, int place, boolean direct) {
    /** No outcome has the given values. */
    static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** That of the value to blame. */
        final int place;

        /** What that value could be, less what it is given as; none if that is not known. */
        final double[] misses;

        /** Whether those are the two ends of a range. */
        final boolean range;

        Conflict(Equation equation, boolean range, double... misses) {
            place = equation.place;
            this.range = range && equation.direct;
            this.misses = equation.direct ? misses : new double[0];
        }
    }

    /** Returns the equation that a datum has a value. */
    static Equation of(Affine datum, double value, int place, boolean direct) {
        return new Equation(datum.plus(-value), Math.abs(datum.constant()) + Math.abs(value), place, direct);
    }

    /** Returns it with the values of some coordinates put in. */
    Equation given(BitSet known, double[] point) {
        Affine open = rest.part(coordinate -> !known.get(coordinate));
        Affine closed = rest.part(known::get);
        return new Equation(open.plus(rest.constant() + closed.at(point)), size + sizeOf(closed, point), place, direct);
    }

    /** Returns it without a coordinate, which another equation has. */
    Equation without(int coordinate, Equation other) {
        double multiple = rest.coefficientOf(coordinate) / other.rest.coefficientOf(coordinate);
        if (multiple == 0) {
            return this;
        }
        Affine left = rest.minus(other.rest.times(multiple));
        Affine kept = left.part(
                own -> Math.abs(left.coefficientOf(own)) > Tolerances.VALUE * Math.abs(rest.coefficientOf(own)));
        return new Equation(kept.plus(left.constant()), size + Math.abs(multiple) * other.size, place, false);
    }

    /** Returns how far from zero the rest may be at a point. */
    double slack(double[] point) {
        return OutcomeReader.AGREEMENT * (size + sizeOf(rest, point));
    }

    /** Returns the value of a coordinate at which it holds, where the others are as at a point. */
    double solvedFor(int coordinate, double[] point) {
        return -(rest.constant() + rest.part(own -> own != coordinate).at(point)) / rest.coefficientOf(coordinate);
    }

    private static double sizeOf(Affine datum, double[] point) {
        double size = 0;
        for (int term = 0; term < datum.terms(); term++) {
            size += Math.abs(datum.coefficient(term) * point[datum.coordinate(term)]);
        }
        return size;
    }
}
