package org.sdapprox.engine.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.bases.RegionMap;
import org.sdapprox.engine.solve.measures.CostDistribution;
import org.sdapprox.engine.solve.measures.CostDistribution.Corner;

/** The axes and outlines of drawings, which a page and a view paint each in its own way. */
public final class Drawings {
    /** Labels with more letters in all would touch along a horizontal axis. */
    private static final int AXIS_LETTERS = 40;

    /** A short search still gets an axis whose ticks are whole numbers. */
    private static final int FEWEST_ITERATIONS = 6;

    private Drawings() {}

    /** Returns the path of the distribution function, as pairs of a value and a probability. */
    public static List<double[]> staircase(CostDistribution cost) {
        List<double[]> path = new ArrayList<>();
        double before = 0;
        for (Corner corner : cost.curve()) {
            path.add(new double[] {corner.value(), before});
            path.add(new double[] {corner.value(), corner.probability()});
            before = corner.probability();
        }
        return path;
    }

    /** Returns an axis that holds the {@link #staircase}. */
    public static Scale axis(CostDistribution cost) {
        List<Corner> curve = cost.curve();
        double least = curve.get(0).value();
        double most = curve.get(curve.size() - 1).value();
        double margin = most - least > 1e-9 * Math.abs(most) ? 0 : 0.01 * Math.abs(most);
        Scale scale = Scale.linear(least - margin, most + margin, true);
        List<Double> ticks = scale.ticks();
        int letters =
                ticks.stream().mapToInt(tick -> scale.label(tick).length()).sum();
        int stride = letters > AXIS_LETTERS ? 2 : 1;
        List<Double> kept = IntStream.iterate(0, index -> index < ticks.size(), index -> index + stride)
                .mapToObj(ticks::get)
                .toList();
        return new Scale(false, scale.from(), scale.to(), kept);
    }

    /** Returns the first or the second axis of a map. A map over one value is a band, whose height has no ticks. */
    public static Scale axis(RegionMap map, int axis) {
        if (axis >= map.axes().size()) {
            return new Scale(false, 0, 1, List.of());
        }
        DoubleSummaryStatistics range = map.patches().stream()
                .flatMap(patch -> patch.corners().stream())
                .mapToDouble(corner -> corner[axis])
                .summaryStatistics();
        return Scale.linear(range.getMin(), range.getMax(), false);
    }

    /** Returns the corners of a region in the plane of those two axes. */
    public static List<double[]> outline(RegionMap.Patch patch) {
        List<double[]> corners = patch.corners();
        if (corners.isEmpty() || corners.get(0).length > 1) {
            return corners;
        }
        double from = corners.get(0)[0];
        double to = corners.get(1)[0];
        return List.of(new double[] {from, 0}, new double[] {to, 0}, new double[] {to, 1}, new double[] {from, 1});
    }

    /** Returns the axis of a search's iterations. */
    public static Scale iterations(List<History.Point> history) {
        return Scale.linear(
                0, Math.max(FEWEST_ITERATIONS, history.get(history.size() - 1).count()), true);
    }

    /** Returns an axis that holds all finite bounds of a search. */
    public static Scale bounds(List<History.Point> history) {
        DoubleSummaryStatistics range = history.stream()
                .flatMapToDouble(step -> DoubleStream.of(step.lower(), step.upper()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return Scale.linear(range.getMin(), range.getMax(), true);
    }
}
