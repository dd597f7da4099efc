package org.sdapprox.engine.solve.bases;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.apache.commons.math3.geometry.euclidean.twod.hull.MonotoneChain;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.Partition;
import org.sdapprox.engine.recourse.integration.Refinement;
import org.sdapprox.engine.solve.bases.Coordinates.Quantity;

/** Draws the regions of a block's bases over a plane, or a line, through its mean. */
final class RegionMapper {

    /** An unbounded axis is drawn so far, which shows all but 0.05% of a normal distribution. */
    private static final double DEVIATIONS = 3.5;

    private final Subproblem subproblem;
    private final Block block;
    private final BasisNames words;
    private final BasisTable.Part part;

    RegionMapper(Subproblem subproblem, BasisNames words, BasisTable.Part part) {
        this.subproblem = subproblem;
        this.words = words;
        this.part = part;
        block = subproblem.block();
    }

    int bases() {
        return part.bases().size();
    }

    /** Returns the values that can be axes, the best first: those that move no recourse cost or coefficient. */
    List<Quantity> candidates() {
        return words.quantitiesByUse().stream()
                .filter(value -> IntStream.range(0, value.slope().length)
                        .allMatch(coordinate -> value.slope()[coordinate] == 0
                                || (block.onlyShifts(coordinate) && block.reads(coordinate))))
                .toList();
    }

    /** Returns the named axes, or without names the best two, if this block has them and they can vary apart. */
    Optional<List<Quantity>> axes(List<String> names) {
        List<Quantity> candidates = candidates();
        List<Quantity> wanted = names.isEmpty()
                ? candidates
                : names.stream()
                        .flatMap(name ->
                                candidates.stream().filter(value -> value.name().equals(name)))
                        .toList();
        List<Quantity> free = new Coordinates(wanted, block.random().dimension()).members();
        return free.isEmpty() || free.size() < names.size()
                ? Optional.empty()
                : Optional.of(free.subList(0, Math.min(2, free.size())));
    }

    /**
     * Returns the map, unless the support has no area in its plane.
     *
     * @throws InfeasibleRecourse if the plane holds a point without a feasible recourse
     */
    Optional<RegionMap> draw(List<Quantity> values, Workers workers) {
        Coordinates frame = words.frame(values);
        Slice slice = new Slice(
                block.random().mean(),
                IntStream.range(0, values.size())
                        .mapToObj(index -> axis(values.get(index), frame.direction(index)))
                        .toList());
        return slice.within(limits(slice)).map(domain -> {
            Enumeration budget =
                    new Enumeration(WorkLimit.REQUESTED, workers, block.names().location());
            Map<Basis, List<double[]>> corners = new LinkedHashMap<>();
            try (PointSolver solver = subproblem.open()) {
                for (Partition.Cell cell :
                        Refinement.of(solver, slice, Partition.of(solver, slice, domain, budget), budget)) {
                    corners.computeIfAbsent(cell.region().basis(), basis -> new ArrayList<>())
                            .addAll(cell.polytope().vertices());
                }
            }
            List<RegionMap.Patch> patches = new ArrayList<>();
            corners.forEach((basis, points) -> patches.add(new RegionMap.Patch(
                    number(basis),
                    hull(points).stream()
                            .map(slice::point)
                            .map(point -> values.stream()
                                    .mapToDouble(value -> value.at(point))
                                    .toArray())
                            .toList())));
            return new RegionMap(
                    part.number(),
                    values.stream().map(Quantity::name).toList(),
                    frame.members().size() > values.size(),
                    List.copyOf(patches));
        });
    }

    /** Nothing is integrated along the axis, so its distribution only sets the unit. */
    private Axis axis(Quantity value, double[] direction) {
        double[] mean = block.random().mean();
        double deviation =
                Vectors.norm(RedundantWalls.standardised(new Halfspace(value.slope(), 0), RedundantWalls.units(block)));
        double below = 0;
        double above = 0;
        for (int coordinate = 0; coordinate < mean.length; coordinate++) {
            double rate = value.slope()[coordinate] / deviation;
            if (rate != 0) {
                double down = rate * (block.support().lower(coordinate) - mean[coordinate]);
                double up = rate * (block.support().upper(coordinate) - mean[coordinate]);
                below += Math.min(down, up);
                above += Math.max(down, up);
            }
        }
        return new Axis(
                Laws.STANDARD_NORMAL,
                Vectors.times(deviation, direction),
                Double.isFinite(below) ? below : -DEVIATIONS,
                Double.isFinite(above) ? above : DEVIATIONS);
    }

    /** Returns the sides of the support that the slice moves against. */
    private List<Halfspace> limits(Slice slice) {
        List<Halfspace> sides = new ArrayList<>(block.support().kept());
        for (int coordinate = 0; coordinate < slice.origin().length; coordinate++) {
            double[] normal = new double[slice.origin().length];
            normal[coordinate] = 1;
            sides.add(new Halfspace(normal, block.support().upper(coordinate)));
            sides.add(new Halfspace(normal, block.support().lower(coordinate)).opposite());
        }
        sides.removeIf(side -> Double.isInfinite(side.limit())
                || Vectors.largest(slice.restrict(side).normal()) == 0);
        return sides;
    }

    private OptionalInt number(Basis basis) {
        List<String> basic = words.basic(basis);
        List<String> atUpper = words.atUpper(basis);
        return IntStream.rangeClosed(1, bases())
                .filter(number -> part.bases().get(number - 1).basic().equals(basic)
                        && part.bases().get(number - 1).atUpper().equals(atUpper))
                .findFirst();
    }

    private static List<double[]> hull(List<double[]> points) {
        if (points.get(0).length == 1) {
            Comparator<double[]> along = Comparator.comparingDouble(point -> point[0]);
            return List.of(Collections.min(points, along), Collections.max(points, along));
        }
        // On a grid, points that only rounding sets apart sort as the hull's algorithm expects.
        double grid = 0x1p30;
        return new MonotoneChain(false, 0.5 / grid)
                        .findHullVertices(points.stream()
                                .map(point -> new Vector2D(
                                        Math.rint(grid * point[0]) / grid, Math.rint(grid * point[1]) / grid))
                                .toList())
                        .stream()
                        .map(Vector2D::toArray)
                        .toList();
    }
}
