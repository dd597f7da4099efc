package org.sdapprox.engine.scheme.bounding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.ParametricWalk;

/**
 * Divides a block's support into cells, always the one in which the bounds of Jensen and of Edmundson and Madansky are
 * furthest apart at a pilot decision. Some cuts go to the largest cell instead, for the sake of other decisions.
 */
final class Subdivider {
    /** A cell with more corners than this is judged by inner points. */
    static final int FEW_CORNERS = 64;

    /** They only rank a cell among the others, for which a rough gap is enough. */
    private static final int INNER_POINTS = 16;

    /** The gaps are those of one decision, so some cuts are kept for the decisions that follow. */
    private static final int LARGEST_EVERY = 4;

    /** A kink is worth cutting at if it accounts for this much of its range's curvature. */
    private static final double TELLING = 0.01;

    private final Subproblem pilot;
    private final Optional<PointSolver> solver;
    private final double[] scales;
    private final NavigableSet<Entry> byGap = ordered(Entry::gap);
    private final NavigableSet<Entry> bySize = ordered(Entry::size);
    private int made;

    /** For each range, its length relative to the whole support's, and how much the value bends along it. */
    private record Entry(int number, Cell cell, double gap, double size, double[] lengths, double[] bends) {}

    private Subdivider(Subproblem pilot, Optional<PointSolver> solver) {
        this.pilot = pilot;
        this.solver = solver;
        scales = Boxes.whole(pilot.block()).ranges.stream()
                .mapToDouble(range -> Vectors.norm(range.distances()))
                .toArray();
    }

    private static NavigableSet<Entry> ordered(ToDoubleFunction<Entry> key) {
        return new TreeSet<>(Comparator.comparingDouble(key).reversed().thenComparingInt(Entry::number));
    }

    /** Returns so many cells, or the boxes if those are more, or fewer if none can be divided. */
    static List<Cell> divide(Subproblem pilot, int count, Workers workers) {
        try (PointSolver solver = pilot.open()) {
            return new Subdivider(pilot, Optional.of(solver)).run(count, workers);
        } catch (InfeasibleRecourse failure) {
            // An infeasible pilot has no gaps to go by.
            return new Subdivider(pilot, Optional.empty()).run(count, workers);
        }
    }

    private List<Cell> run(int count, Workers workers) {
        Boxes.of(pilot.block()).forEach(this::add);
        List<Cell> cells = new ArrayList<>();
        while (!bySize.isEmpty() && cells.size() + bySize.size() < count) {
            workers.checkpoint();
            boolean blind = byGap.first().gap == 0 || bySize.size() % LARGEST_EVERY == 0;
            Entry entry = (blind ? bySize : byGap).first();
            byGap.remove(entry);
            bySize.remove(entry);
            List<Cell> parts = cut(entry, blind);
            parts.forEach(this::add);
            if (parts.isEmpty()) {
                cells.add(entry.cell);
            }
        }
        bySize.forEach(entry -> cells.add(entry.cell));
        // Neighbours share bases.
        cells.sort(Comparator.comparing(cell -> cell.moments.mean(), Arrays::compare));
        return cells;
    }

    private List<Cell> cut(Entry entry, boolean blind) {
        double[] merits = blind ? entry.lengths : entry.bends;
        List<Integer> places = IntStream.range(0, merits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -merits[place]))
                .toList();
        for (int place : places) {
            Range range = entry.cell.ranges.get(place);
            List<Range> parts = !blind && range instanceof AxisRange line
                    ? atKink(entry.cell, line, entry.bends[place])
                    : List.of();
            parts = parts.isEmpty() ? range.halves() : parts;
            if (!parts.isEmpty()) {
                return parts.stream().map(part -> entry.cell.with(place, part)).toList();
            }
        }
        return List.of();
    }

    /** Cuts at the kink that costs Jensen's bound most on the line through the cell's mean, if one is telling. */
    private List<Range> atKink(Cell cell, AxisRange range, double bend) {
        Axis axis = range.axis();
        double[] origin = Vectors.minus(cell.moments.mean(), range.moments().mean());
        List<double[]> stretches = new ArrayList<>();
        ParametricWalk.along(
                solver.orElseThrow(),
                origin,
                axis.direction(),
                axis.from(),
                axis.to(),
                (from, to, value, slope, duals, wall) -> stretches.add(new double[] {from, slope}));
        double most = TELLING * bend;
        List<Range> parts = List.of();
        for (int index = 1; index < stretches.size(); index++) {
            double kink = stretches.get(index)[0];
            double loss = (stretches.get(index)[1] - stretches.get(index - 1)[1]) * range.overshoot(kink);
            if (loss > most) {
                most = loss;
                parts = range.cut(kink);
            }
        }
        return parts;
    }

    private void add(Cell cell) {
        double[] lengths = new double[scales.length];
        Arrays.setAll(
                lengths,
                place -> scales[place] > 0 ? Vectors.norm(cell.ranges.get(place).distances()) / scales[place] : 0);
        double[] bends = new double[scales.length];
        double gap = solver.isPresent() ? gap(cell, solver.get(), bends) : 0;
        double mass = cell.moments.mass();
        Entry entry = new Entry(made++, cell, mass * gap, mass * Vectors.norm(lengths), lengths, bends);
        byGap.add(entry);
        bySize.add(entry);
    }

    /** Returns how far the probes lie above the tangent at the mean, and writes each range's covariance of slopes. */
    private double gap(Cell cell, PointSolver open, double[] bends) {
        double[] mean = cell.moments.mean();
        double centre = open.solve(mean);
        double[] tangent = pilot.slope(open.duals());
        double[] point = new double[mean.length];
        double gap = 0;
        double size = Math.abs(centre);
        List<List<Moments>> probes = probes(cell);
        for (List<Moments> probe : probes) {
            double weight = cell.place(probe, point);
            weight = cell.corners() > FEW_CORNERS ? 1.0 / INNER_POINTS : weight;
            double value = open.solve(point);
            gap += weight * (value - centre - Vectors.dot(tangent, Vectors.minus(point, mean)));
            size += weight * Math.abs(value);
            double[] turn = Vectors.minus(pilot.slope(open.duals()), tangent);
            for (int place = 0; place < bends.length; place++) {
                bends[place] += weight
                        * (Vectors.dot(turn, probe.get(place).mean())
                                - Vectors.dot(
                                        turn, cell.ranges.get(place).moments().mean()));
            }
        }
        return gap > Tolerances.VALUE * size ? gap : 0;
    }

    /** Returns the corners, or else pairs of opposite points that take the mean of one half of each range. */
    private List<List<Moments>> probes(Cell cell) {
        if (cell.corners() <= FEW_CORNERS) {
            return IntStream.range(0, (int) cell.corners())
                    .mapToObj(cell::corner)
                    .toList();
        }
        List<List<Range>> halves = cell.ranges.stream().map(Range::halves).toList();
        List<List<Moments>> probes = new ArrayList<>();
        for (int index = 0; index < INNER_POINTS; index++) {
            long seed = Seeds.derive(made, index / 2);
            List<Moments> probe = new ArrayList<>();
            for (int place = 0; place < halves.size(); place++) {
                int half = (index + (Seeds.unit(seed + place) < 0.5 ? 0 : 1)) % 2;
                List<Range> both = halves.get(place);
                probe.add((both.isEmpty() ? cell.ranges.get(place) : both.get(half)).moments());
            }
            probes.add(probe);
        }
        return probes;
    }
}
