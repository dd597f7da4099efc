package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A continuous piecewise-linear function.
 *
 * @param breaks finite and in order; some may be equal
 * @param slopes one more than there are breaks
 * @param zero the argument at which the value is 0
 */
public record BrokenLine(List<Double> breaks, List<Double> slopes, double zero) implements Serializable {
    /** Returns the value at a finite argument. */
    public double at(double argument) {
        double value = slopes.get(0) * (argument - zero);
        for (int index = 0; index < breaks.size(); index++) {
            value += bend(index) * (Math.max(argument, breaks.get(index)) - Math.max(zero, breaks.get(index)));
        }
        return value;
    }

    /** Returns by how much the slope rises at a break. */
    public double bend(int index) {
        return slopes.get(index + 1) - slopes.get(index);
    }

    /** Returns the pieces that have some length between two ends, which may be infinite, with like ones joined. */
    public List<Piece> pieces(double lower, double upper) {
        List<Piece> pieces = new ArrayList<>();
        for (int index = 0; index < slopes.size(); index++) {
            double from = index == 0 ? lower : Math.max(lower, breaks.get(index - 1));
            double to = index == breaks.size() ? upper : Math.min(upper, breaks.get(index));
            double slope = slopes.get(index);
            if (from < to) {
                boolean alike = !pieces.isEmpty() && pieces.get(pieces.size() - 1).slope == slope;
                double start = alike ? pieces.remove(pieces.size() - 1).from : from;
                double anchor = Math.max(start, Math.min(to, zero));
                pieces.add(new Piece(start, to, slope, at(anchor) - slope * anchor));
            }
        }
        return pieces.isEmpty() ? List.of(new Piece(lower, lower, 0, at(lower))) : pieces;
    }

    /** The line {@code intercept + slope x} between two ends. */
    public record Piece(double from, double to, double slope, double intercept) {}
}
