package org.sdapprox.engine.scheme.bounding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.geometry.Moments;

/** The points of a block that are an origin plus a value from each of some independent ranges. */
final class Cell implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * Cells are cut at kinks, where a corner would have the duals of either side. This far inside it has those of its
     * own cell, and the bound changes by only the square of it.
     */
    private static final double INSET = 1e-6;

    final double[] origin;
    final List<Range> ranges;
    final Moments moments;

    /** For each range, the distribution on its extreme points. */
    final List<List<Moments>> ends;

    Cell(double[] origin, List<Range> ranges) {
        this(origin, ranges, ranges.stream().map(range -> range.corners(INSET)).toList());
    }

    private Cell(double[] origin, List<Range> ranges, List<List<Moments>> ends) {
        this.origin = origin;
        this.ranges = ranges;
        this.ends = ends;
        double mass = 1;
        double[] mean = origin.clone();
        for (Range range : ranges) {
            mass *= range.moments().mass();
            Vectors.add(1, range.moments().mean(), mean);
        }
        moments = new Moments(mass, mean, 0);
    }

    /** Returns this cell with one range replaced. */
    Cell with(int place, Range part) {
        List<Range> otherRanges = new ArrayList<>(ranges);
        List<List<Moments>> otherEnds = new ArrayList<>(ends);
        otherRanges.set(place, part);
        otherEnds.set(place, part.corners(INSET));
        return new Cell(origin, otherRanges, otherEnds);
    }

    /** Returns the number of corners, which may be far beyond a long. */
    double corners() {
        return ends.stream().mapToDouble(List::size).reduce(1, (left, right) -> left * right);
    }

    /** Returns the end of each range that makes up a corner. */
    List<Moments> corner(long index) {
        List<Moments> corner = new ArrayList<>();
        long rest = index;
        for (List<Moments> choices : ends) {
            corner.add(choices.get((int) (rest % choices.size())));
            rest /= choices.size();
        }
        return corner;
    }

    /** Writes the point that takes a value from each range, and returns the product of their weights. */
    double place(List<Moments> values, double[] point) {
        System.arraycopy(origin, 0, point, 0, point.length);
        double weight = 1;
        for (Moments value : values) {
            weight *= value.mass();
            Vectors.add(1, value.mean(), point);
        }
        return weight;
    }

    /** Returns a bound on the conditional probability outside the hull of the corners. */
    double outside() {
        return ranges.stream().mapToDouble(range -> range.outside(INSET)).sum();
    }
}
