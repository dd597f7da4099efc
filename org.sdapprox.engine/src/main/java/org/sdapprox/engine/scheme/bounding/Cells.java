package org.sdapprox.engine.scheme.bounding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Option;

/**
 * A partition of a block's support, with the two finite distributions that bound the expected recourse at every
 * decision: the cells' means from below, and their corners from above.
 */
record Cells(List<Cell> cells, double mass) implements Serializable {
    static final Option<Integer> COUNT =
            Option.whole("cells", 64, 1, 100_000, "the number of cells for each independent block of the second stage");

    static final List<String> COUNTS = List.of("4", "16", "64", "256", "1024");

    /** What the corners show: their mean value, and the probability of where the value may not be affine. */
    record Survey(double upper, double bent) {}

    /** Divides the support where the bounds are furthest apart at a pilot decision. */
    static Cells of(Subproblem pilot, int count, Workers workers) {
        List<Cell> cells = Subdivider.divide(pilot, count, workers);
        return new Cells(
                cells, cells.stream().mapToDouble(cell -> cell.moments.mass()).sum());
    }

    /** Returns Jensen's distribution. */
    Scenarios means() {
        return Scenarios.of(cells.stream()
                .map(cell -> new Moments(cell.moments.mass() / mass, cell.moments.mean(), 0))
                .toList());
    }

    /** Returns the number of corners of all cells. */
    double cornerCount() {
        return cells.stream().mapToDouble(Cell::corners).sum();
    }

    /** Returns whether the cells have few corners each. */
    boolean hasFewCorners() {
        return cornerCount() <= (double) Subdivider.FEW_CORNERS * cells.size();
    }

    /** Returns the distribution of Edmundson and Madansky. */
    Scenarios corners() {
        long[] starts = new long[cells.size() + 1];
        for (int index = 0; index < cells.size(); index++) {
            starts[index + 1] = starts[index] + (long) cells.get(index).corners();
        }
        return new Scenarios() {
            @Override
            public long count() {
                return starts[cells.size()];
            }

            @Override
            public double place(long index, double[] point) {
                int found = Arrays.binarySearch(starts, index);
                int owner = found >= 0 ? found : -found - 2;
                Cell cell = cells.get(owner);
                return cell.moments.mass() / mass * cell.place(cell.corner(index - starts[owner]), point);
            }
        };
    }

    /** Returns, for each coordinate, the mean distance of an outcome from the mean of its cell. */
    double[] distances() {
        double[] distances = new double[cells.get(0).origin.length];
        for (Cell cell : cells) {
            cell.ranges.forEach(range -> Vectors.add(cell.moments.mass() / mass, range.distances(), distances));
        }
        return distances;
    }

    /** Returns the same for a corner. */
    double[] cornerDistances() {
        double[] distances = new double[cells.get(0).origin.length];
        for (Cell cell : cells) {
            for (int place = 0; place < cell.ranges.size(); place++) {
                for (Moments end : cell.ends.get(place)) {
                    double[] move = Vectors.minus(
                            end.mean(), cell.ranges.get(place).moments().mean());
                    Arrays.setAll(move, coordinate -> Math.abs(move[coordinate]));
                    Vectors.add(cell.moments.mass() / mass * end.mass(), move, distances);
                }
            }
        }
        return distances;
    }

    /** Solves at all corners. Where they lie on the tangent at their cell's mean, its duals hold in the whole cell. */
    Survey survey(Subproblem subproblem, Workers workers) {
        int batches = Bunching.batches(cells.size());
        List<Survey> parts = workers.map(batches, batch -> {
            try (PointSolver solver = subproblem.open()) {
                return sum(cells.subList(cells.size() * batch / batches, cells.size() * (batch + 1) / batches).stream()
                        .map(cell -> survey(cell, subproblem, solver, workers))
                        .toList());
            }
        });
        return sum(parts);
    }

    private static Survey sum(List<Survey> parts) {
        return new Survey(
                parts.stream().mapToDouble(Survey::upper).sum(),
                parts.stream().mapToDouble(Survey::bent).sum());
    }

    private Survey survey(Cell cell, Subproblem subproblem, PointSolver solver, Workers workers) {
        double[] mean = cell.moments.mean();
        double centre = solver.solve(mean);
        double[] tangent = subproblem.slope(solver.duals());
        double[] point = new double[mean.length];
        double upper = 0;
        boolean affine = true;
        for (long index = 0, count = (long) cell.corners(); index < count; index++) {
            workers.checkpoint();
            double weight = cell.place(cell.corner(index), point);
            double value = solver.solve(point);
            double rise = Vectors.dot(tangent, Vectors.minus(point, mean));
            upper += weight * value;
            affine &= value - centre - rise <= 1e-12 * (Math.abs(centre) + Math.abs(rise));
        }
        double share = cell.moments.mass() / mass;
        return new Survey(share * upper, share * (affine ? Math.min(1, cell.outside()) : 1));
    }
}
