package org.sdapprox.engine.lp.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.master.Envelope.Plane;

/**
 * The planes of one term of an {@link Envelope}, dense over the columns that the term reads. It eliminates the term's
 * own variable from the equations of {@link InteriorPoint}. In arrays over all planes, its own start at
 * {@link #first}.
 */
final class TermPlanes {
    final int first;
    final int count;
    final int[] columns;
    final double[] heights;

    /** Column by column, and likewise less their mean under the last weights. */
    private final double[] slopes;

    private final double[] centred;
    private double totalWeight;

    private TermPlanes(int first, List<Plane> planes) {
        this.first = first;
        count = planes.size();
        int[] read = planes.get(0).columns();
        for (Plane plane : planes) {
            if (plane.columns().length > 0 && !Arrays.equals(read, plane.columns())) {
                read = IntStream.concat(Arrays.stream(read), Arrays.stream(plane.columns()))
                        .sorted()
                        .distinct()
                        .toArray();
            }
        }
        columns = read;
        heights = new double[count];
        slopes = new double[count * columns.length];
        centred = new double[slopes.length];
        for (int index = 0; index < count; index++) {
            Plane plane = planes.get(index);
            heights[index] = plane.height();
            for (int entry = 0; entry < plane.columns().length; entry++) {
                slopes[Arrays.binarySearch(columns, plane.columns()[entry]) * count + index] = plane.slopes()[entry];
            }
        }
    }

    /** Returns all terms of an envelope whose planes list their columns in ascending order. */
    static List<TermPlanes> of(Envelope envelope) {
        List<List<Plane>> groups = new ArrayList<>();
        IntStream.range(0, envelope.terms()).forEach(term -> groups.add(new ArrayList<>()));
        envelope.planes().forEach(plane -> groups.get(plane.term()).add(plane));
        List<TermPlanes> terms = new ArrayList<>();
        int first = 0;
        for (List<Plane> group : groups) {
            terms.add(new TermPlanes(first, group));
            first += group.size();
        }
        return terms;
    }

    /** Adds the planes' slopes, each times a factor and its multiplier, to a vector over all columns. */
    void addSlopes(double factor, double[] multipliers, double[] vector) {
        for (int column = 0; column < columns.length; column++) {
            double sum = 0;
            for (int plane = 0; plane < count; plane++) {
                sum += multipliers[first + plane] * slopes[column * count + plane];
            }
            vector[columns[column]] += factor * sum;
        }
    }

    /** Adds the size of the steepest slope along each column to a vector over all columns. */
    void addSteepest(double[] vector) {
        for (int column = 0; column < columns.length; column++) {
            double steepest = 0;
            for (int plane = 0; plane < count; plane++) {
                steepest = Math.max(steepest, Math.abs(slopes[column * count + plane]));
            }
            vector[columns[column]] += steepest;
        }
    }

    /** Returns the sum of this term's entries in an array over all planes. */
    double sum(double[] values) {
        double sum = 0;
        for (int plane = first; plane < first + count; plane++) {
            sum += values[plane];
        }
        return sum;
    }

    /** Writes one triangle of the slopes' weighted scatter about their mean from a place on, and returns the next. */
    int weigh(double[] weights, double[] entries, int from) {
        totalWeight = sum(weights);
        int heaviest = 0;
        for (int plane = 1; plane < count; plane++) {
            heaviest = weights[first + plane] > weights[first + heaviest] ? plane : heaviest;
        }
        int next = from;
        for (int column = 0; column < columns.length; column++) {
            // One weight may dwarf the others, and would magnify any rounding in its own plane's distance.
            double base = slopes[column * count + heaviest];
            double shift = 0;
            for (int plane = 0; plane < count; plane++) {
                shift += weights[first + plane] * (slopes[column * count + plane] - base);
            }
            shift /= totalWeight;
            for (int plane = 0; plane < count; plane++) {
                centred[column * count + plane] = slopes[column * count + plane] - base - shift;
            }
            for (int other = 0; other <= column; other++) {
                double sum = 0;
                for (int plane = 0; plane < count; plane++) {
                    sum += weights[first + plane] * centred[column * count + plane] * centred[other * count + plane];
                }
                entries[next++] = sum;
            }
        }
        return next;
    }

    /** Raises the term's variable until the changes of the multipliers make those add up to 1. */
    void balance(double[] weights, double[] multipliers, double[] slackChanges, double[] changes) {
        double rise = (sum(changes) + sum(multipliers) - 1) / totalWeight;
        for (int plane = first; plane < first + count; plane++) {
            slackChanges[plane] += rise;
            changes[plane] -= weights[plane] * rise;
        }
    }

    /** Adds what a step of the columns does to the slacks and the multipliers, whose sum stays as it is. */
    void follow(double[] step, double[] weights, double[] slackChanges, double[] changes) {
        for (int column = 0; column < columns.length; column++) {
            double move = step[columns[column]];
            for (int plane = 0; plane < count; plane++) {
                double rise = centred[column * count + plane] * move;
                slackChanges[first + plane] -= rise;
                changes[first + plane] += weights[first + plane] * rise;
            }
        }
    }
}
