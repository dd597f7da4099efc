package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.parallel.Dispatcher;
import org.sdapprox.engine.recourse.parallel.Task;

/**
 * A sum over weighted base points, through each of which a slice is integrated exactly: a line by a walk, anything
 * wider by the cells of its bases. Tails that the block's support has cut off are left out.
 *
 * @param slicer gives the slice through a base point, and may keep the array
 * @param mostWork in the steps of a work limit
 */
public record SliceSum(
        Subproblem subproblem, Scenarios bases, Task<double[], Slice> slicer, long mostWork, Workers workers)
        implements Serializable {
    /** The cells' probabilities must add up to that of the slice this closely. */
    private static final double MOST_DEFECT = 1e-7;

    /** What rounding leaves in the probability of one cell. */
    private static final double MASS_ROUNDING = 1e-15;

    /** Of a slice's expected absolute value: the most that the quadrature of one cell should leave in it. */
    private static final double VALUE_TOLERANCE = 1e-9;

    /** Returns one tally for each batch of base points. */
    public List<WeightedSum> tally() {
        return inBatches(batch -> {
            WeightedSum tally = new WeightedSum(subproblem.block());
            batch.forEach((slice, domain, weight) -> {
                if (domain.dimension() == 1) {
                    walk(batch, slice, domain, weight, tally);
                } else {
                    integrate(batch, slice, domain, weight, tally);
                }
            });
            return tally;
        });
    }

    /** Returns the conditional mean of each basis's region in each slice, with its probability. */
    public Scenarios atoms() {
        List<List<Moments>> batches = inBatches(batch -> {
            List<Moments> atoms = new ArrayList<>();
            batch.forEach((slice, domain, weight) -> {
                List<Partition.Cell> cells = Partition.of(batch.solver, slice, domain, batch.budget);
                for (Moments part : moments(batch, slice, Refinement.of(batch.solver, slice, cells, batch.budget))) {
                    atoms.add(new Moments(weight * part.mass(), part.mean(), weight * part.error()));
                }
            });
            return atoms;
        });
        return Scenarios.of(batches.stream().flatMap(List::stream).toList());
    }

    /** Returns the conditional means of the parts of the slices on which the value is affine. */
    public Condensation condensed() {
        List<Division.Piece> pieces = new ArrayList<>();
        eachSlice(
                0,
                bases.count(),
                (slice, domain, weight) -> pieces.add(new Division.Piece(slice, weight, domain, null)));
        return new Division(pieces, mostWork, workers).dividedAt(subproblem);
    }

    /**
     * Returns the Hessian by the block's decisions for each batch of base points.
     *
     * @param hidden the independent standard directions that the slices leave out because they shift no row
     * @param tolerance on the integral of the density over a piece of a facet
     */
    public List<HessianSum> hessians(List<double[]> hidden, double tolerance) {
        return inBatches(batch -> {
            HessianSum bending = new HessianSum(subproblem.block(), hidden);
            batch.forEach((slice, domain, weight) -> {
                workers.checkpoint();
                if (domain.dimension() == 1) {
                    bending.addLine(batch.solver, slice, domain, weight);
                } else {
                    bending.addCells(slice, Partition.of(batch.solver, slice, domain, batch.budget), weight, tolerance);
                }
            });
            return bending;
        });
    }

    private <T> List<T> inBatches(Task<Batch, T> work) {
        long count = bases.count();
        int batches = Bunching.batches(subproblem.block(), count);
        return Dispatcher.over(subproblem.block(), count, Dispatcher.numbers(0, batches), workers, index -> {
            Enumeration budget = new Enumeration(
                    mostWork / batches, workers, subproblem.block().names().location());
            try (PointSolver solver = subproblem.open()) {
                return work.run(new Batch(solver, budget, count * index / batches, count * (index + 1) / batches));
            }
        });
    }

    private static void walk(Batch batch, Slice slice, Polytope line, double weight, WeightedSum tally) {
        Axis axis = slice.axes().get(0);
        Law law = axis.law();
        // Each walk starts at the end where the last one stopped.
        batch.upwards = !batch.upwards;
        long pivots = batch.solver.pivots();
        double[] point = new double[slice.origin().length];
        ParametricWalk.Visitor sum = (from, to, value, slope, duals, wall) -> {
            double least = axis.value(Math.min(from, to));
            double most = axis.value(Math.max(from, to));
            double mass = law.mass(least, most);
            if (mass > 0) {
                double moment = (law.tailMoment(least) - law.tailMoment(most)) / axis.unit();
                double mean = Math.max(Math.min(from, to), Math.min(Math.max(from, to), moment / mass));
                System.arraycopy(slice.origin(), 0, point, 0, point.length);
                Vectors.add(mean, axis.direction(), point);
                tally.add(weight * mass, point, value + slope * (mean - from), duals);
            }
        };
        for (double[] leg : ParametricWalk.legs(slice, line, batch.upwards)) {
            ParametricWalk.along(batch.solver, slice.origin(), axis.direction(), leg[0], leg[1], sum);
        }
        batch.budget.spend(batch.solver.size() * (1 + batch.solver.pivots() - pivots));
    }

    private void integrate(Batch batch, Slice slice, Polytope domain, double weight, WeightedSum tally) {
        List<Partition.Cell> cells = Partition.of(batch.solver, slice, domain, batch.budget);
        List<Moments> moments = moments(batch, slice, cells);
        double whole = subproblem.block().support().kept().isEmpty()
                        && subproblem.block().random().formulas().isEmpty()
                ? slice.boxMass()
                : slice.integrate(domain).mass();
        double defect = Math.abs(moments.stream().mapToDouble(Moments::mass).sum() - whole);
        if (!(defect <= MOST_DEFECT)) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    WorkLimit.TOO_MANY_BASES,
                    "rounding has made the regions of the optimal bases inconsistent, as their probabilities miss 1 by "
                            + Words.number(defect, 2) + "; use the scheme lowerdim or sample",
                    subproblem.block().names().location());
        }
        double explained = moments.stream()
                .mapToDouble(part -> part.error() + MASS_ROUNDING)
                .sum();
        for (int index = 0; index < cells.size(); index++) {
            Moments part = moments.get(index);
            Region region = cells.get(index).region();
            tally.add(weight * part.mass(), part.mean(), region);
            tally.doubt(
                    weight * (part.error() + Math.max(0, defect - explained)),
                    part.mean(),
                    sensitivity(slice, region),
                    region.duals());
        }
    }

    /** Returns how far the value moves with an error of 1 in a cell's probability and standardised moments. */
    private static double sensitivity(Slice slice, Region region) {
        return Math.abs(region.value(slice.origin()))
                + slice.axes().stream()
                        .mapToDouble(axis -> Math.abs(Vectors.dot(region.slope(), axis.direction())))
                        .sum();
    }

    /** Integrates all cells, and then again those that are unlikely but so expensive that their error shows. */
    private List<Moments> moments(Batch batch, Slice slice, List<Partition.Cell> cells) {
        cells.forEach(cell -> batch.budget.spend(slice.work(cell.polytope())));
        List<Moments> first =
                perCell(cells, index -> slice.integrate(cells.get(index).polytope()));
        double size = IntStream.range(0, cells.size())
                .mapToDouble(index -> first.get(index).mass()
                        * Math.abs(
                                cells.get(index).region().value(first.get(index).mean())))
                .sum();
        return perCell(cells, index -> {
            double allowed =
                    VALUE_TOLERANCE * size / sensitivity(slice, cells.get(index).region());
            return first.get(index).error() > 10 * allowed
                    ? slice.integrate(cells.get(index).polytope(), allowed)
                    : first.get(index);
        });
    }

    private List<Moments> perCell(List<Partition.Cell> cells, IntFunction<Moments> integral) {
        return bases.count() == 1
                ? workers.map(cells.size(), integral)
                : IntStream.range(0, cells.size()).mapToObj(integral).toList();
    }

    private void eachSlice(long from, long to, SliceVisitor visitor) {
        for (long index = from; index < to; index++) {
            double[] base = new double[subproblem.block().random().dimension()];
            double weight = bases.place(index, base);
            Block block = subproblem.block();
            for (Sheet sheet : Sheet.of(block.random().formulas(), block::reads, slicer.run(base))) {
                sheet.within(block.support().kept())
                        .ifPresent(polytope -> visitor.visit(sheet.slice(), polytope, weight * sheet.share()));
            }
        }
    }

    private interface SliceVisitor {
        void visit(Slice slice, Polytope domain, double weight);
    }

    private final class Batch {
        private final PointSolver solver;
        private final Enumeration budget;
        private final long from;
        private final long to;
        private boolean upwards;

        Batch(PointSolver solver, Enumeration budget, long from, long to) {
            this.solver = solver;
            this.budget = budget;
            this.from = from;
            this.to = to;
        }

        void forEach(SliceVisitor visitor) {
            eachSlice(from, to, visitor);
        }
    }
}
