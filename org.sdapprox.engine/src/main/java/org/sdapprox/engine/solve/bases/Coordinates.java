package org.sdapprox.engine.solve.bases;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.lp.Vectors;

/** Linearly independent quantities of a block, in which other linear functions of its points can be written. */
final class Coordinates {
    /** Of the terms that make up a number: what their cancellation may leave behind. */
    static final double ROUNDING = 1e-10;

    /** A random value with a name, as the function {@code constant + slope' point} of a block's point. */
    record Quantity(String name, double constant, double[] slope) {
        double at(double[] point) {
            return constant + Vectors.dot(slope, point);
        }
    }

    /** A row of the echelon form: a slope that is 1 at its pivot, and the combination of members that has it. */
    private record Row(int pivot, double[] slope, double[] combination) {}

    private final List<Quantity> members = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final int dimension;

    /** Takes each candidate that those before it do not determine. */
    Coordinates(List<Quantity> candidates, int dimension) {
        this.dimension = dimension;
        for (Quantity candidate : candidates) {
            if (members.size() < dimension) {
                offer(candidate);
            }
        }
    }

    private void offer(Quantity candidate) {
        double[] rest = candidate.slope().clone();
        double[] combination = Vectors.times(-1, reduce(rest));
        int pivot = 0;
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            pivot = Math.abs(rest[coordinate]) > Math.abs(rest[pivot]) ? coordinate : pivot;
        }
        if (rest[pivot] != 0) {
            combination[members.size()] = 1;
            members.add(candidate);
            rows.add(new Row(pivot, Vectors.times(1 / rest[pivot], rest), Vectors.times(1 / rest[pivot], combination)));
        }
    }

    /** Takes from a slope all that the members explain, and returns their weights. */
    private double[] reduce(double[] slope) {
        double[] weights = new double[dimension];
        for (Row row : rows) {
            double factor = slope[row.pivot];
            if (factor != 0) {
                addCleanly(-factor, row.slope, slope);
                addCleanly(factor, row.combination, weights);
            }
        }
        return weights;
    }

    private static void addCleanly(double factor, double[] addend, double[] target) {
        for (int index = 0; index < target.length; index++) {
            double sum = target[index] + factor * addend[index];
            target[index] = Math.abs(sum) > ROUNDING * Math.abs(target[index]) ? sum : 0;
        }
    }

    List<Quantity> members() {
        return members;
    }

    /** Returns the members with the weights under which they add up to a slope, as far as they span it. */
    Map<Quantity, Double> express(double[] slope) {
        double[] weights = reduce(slope.clone());
        Map<Quantity, Double> terms = new LinkedHashMap<>();
        for (int member = 0; member < members.size(); member++) {
            if (weights[member] != 0) {
                terms.put(members.get(member), weights[member]);
            }
        }
        return terms;
    }

    /** Returns a move of the point that raises one member by 1 and leaves the others alone. */
    double[] direction(int member) {
        double[] direction = new double[dimension];
        for (int index = rows.size() - 1; index >= 0; index--) {
            Row row = rows.get(index);
            direction[row.pivot] = row.combination[member] - Vectors.dot(row.slope, direction);
        }
        return direction;
    }
}
