package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.Formulas;
import org.sdapprox.engine.random.Piece;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.Partition;
import org.sdapprox.engine.recourse.integration.Refinement;

/**
 * The outcomes of some factors, cut into polytopes on each of which some blocks keep their bases. Every cell is an
 * affine function there, given as a line: its slopes along the axes, and last its value at their origin.
 */
final class Pieces {
    /** The probabilities of the pieces must add up to 1 this closely, as those of the scheme exact must. */
    private static final double MOST_DEFECT = 1e-7;

    /** Less is the error of the integration, or a tail that no one would call an outcome. */
    private static final double LEAST_INFEASIBLE = 1e-9;

    /** Of the formulas at one finite outcome: as many linear parts as the scheme exact takes. */
    private static final int MOST_SHEETS = 4096;

    /** In the steps of a work limit: what keeping one number costs. It bounds the memory by the work. */
    private static final int STEPS_PER_NUMBER = 10;

    /**
     * A polytope of the axes, at one outcome of the finite factors.
     *
     * @param weight the probability of that outcome
     * @param sheet how the coordinates follow from a point of the axes
     * @param lines by block and cell
     * @param moments within the axes, which the weight is not part of
     */
    record Tile(double weight, Slice sheet, Polytope polytope, List<double[][]> lines, Moments moments) {}

    private record Draft(Polytope polytope, List<double[][]> lines) {}

    /** The axes on their own, so that a point is its coordinates. */
    final Slice space;

    final List<Tile> all = new ArrayList<>();

    private final SecondStage stage;
    private final int[] blocks;
    private final int[] coordinates;
    private final List<Axis> axes;
    private boolean cutOff;
    private long size;

    /** Takes the blocks, all coordinates of the factors, and axes among those coordinates. */
    Pieces(SecondStage stage, int[] blocks, int[] coordinates, List<Axis> axes) {
        this.stage = stage;
        this.blocks = blocks;
        this.coordinates = coordinates;
        this.axes = axes;
        space = new Slice(
                new double[axes.size()],
                IntStream.range(0, axes.size())
                        .mapToObj(axis -> along(
                                axis,
                                IntStream.range(0, axes.size())
                                        .mapToDouble(other -> other == axis ? 1 : 0)
                                        .toArray()))
                        .toList());
    }

    /** Finds the pieces under the distribution of the coordinates, or throws {@link NotExact}. */
    Pieces fill(RandomVector law, Ties ties, Allowance allowance) {
        Scenarios outcomes = Scenarios.outcomes(law);
        List<BlockSolver> solvers = Arrays.stream(blocks)
                .mapToObj(block -> new BlockSolver(stage, block))
                .toList();
        Enumeration budget = new Enumeration((long) allowance.left(), stage.workers, Location.NONE);
        try {
            boolean done = Enumeration.suffices(() -> {
                for (long index = 0; index < outcomes.count(); index++) {
                    double[] origin = new double[coordinates.length];
                    double weight = outcomes.place(index, origin);
                    unfold(
                            origin,
                            law.formulas(),
                            (sheet, polytope) -> add(weight, sheet, polytope, solvers, budget, allowance));
                }
            });
            if (!done) {
                allowance.spend(Double.POSITIVE_INFINITY);
            }
        } finally {
            solvers.forEach(BlockSolver::close);
        }
        if (!(mass() > 0)) {
            throw Spread.nowhereFeasible(stage);
        } else if (mass() > 1 + MOST_DEFECT || (!cutOff && mass() < 1 - MOST_DEFECT)) {
            throw new NotExact("rounding has made the regions of the optimal bases inconsistent");
        }
        for (int index = 0; index < blocks.length; index++) {
            ties.add(blocks[index], solvers.get(index).probes());
        }
        return this;
    }

    /** Returns how many numbers it holds. */
    long size() {
        return size;
    }

    /** Returns the probability of the outcomes without a feasible recourse, which no piece covers. */
    double infeasible() {
        return cutOff && 1 - mass() > LEAST_INFEASIBLE ? 1 - mass() : 0;
    }

    private double mass() {
        return all.stream()
                .mapToDouble(piece -> piece.weight * piece.moments.mass())
                .sum();
    }

    /** Returns a cell's line on a piece. The caller leaves it unchanged. */
    double[] line(Tile piece, int cell) {
        int block = stage.blockOf(cell);
        if (block >= 0) {
            return piece.lines.get(Arrays.binarySearch(blocks, block))[cell - stage.start(block)];
        }
        int own = Arrays.binarySearch(coordinates, cell);
        double[] line = new double[axes.size() + 1];
        Arrays.setAll(
                line,
                axis -> axis < axes.size()
                        ? piece.sheet.axes().get(axis).direction()[own]
                        : piece.sheet.origin()[own]);
        return line;
    }

    /** Visits the parts of the axes' box on which the formulas are linear. */
    private void unfold(double[] origin, Formulas formulas, BiConsumer<Slice, Polytope> visitor) {
        double[][] directions = axes.stream().map(Axis::direction).toArray(double[][]::new);
        double[] from = axes.stream().mapToDouble(Axis::from).toArray();
        double[] to = axes.stream().mapToDouble(Axis::to).toArray();
        // A cut keeps its digits only if one end of the edge is near, so a single wide axis starts in two halves.
        List<double[][]> boxes = axes.size() == 1 && axes.get(0).isWide()
                ? List.of(new double[][] {from, {0}}, new double[][] {{0}, to})
                : List.<double[][]>of(new double[][] {from, to});
        for (double[][] box : boxes) {
            for (Piece part : new Piece(origin, directions, box[0], box[1], List.of())
                    .unfolded(formulas, MOST_SHEETS)
                    .orElseThrow(NotExact::tooExpensive)) {
                Slice sheet = new Slice(part.origin(), each(axis -> along(axis, part.directions()[axis])));
                new Slice(
                                space.origin(),
                                each(axis -> space.axes().get(axis).within(part.from()[axis], part.to()[axis])))
                        .within(part.sides().stream()
                                .map(side -> Folding.atMost(side, 0))
                                .toList())
                        .ifPresent(polytope -> visitor.accept(sheet, polytope));
            }
        }
    }

    private void add(
            double weight,
            Slice sheet,
            Polytope whole,
            List<BlockSolver> solvers,
            Enumeration budget,
            Allowance allowance) {
        List<Draft> drafts = List.of(new Draft(whole, List.of()));
        allowance.spend((double) STEPS_PER_NUMBER * coordinates.length * (axes.size() + 1));
        size += coordinates.length * (axes.size() + 1L);
        for (int index = 0; index < blocks.length; index++) {
            int block = blocks[index];
            BlockSolver solver = solvers.get(index);
            Slice slice = new Slice(
                    inBlock(block, sheet.origin()),
                    each(axis ->
                            along(axis, inBlock(block, sheet.axes().get(axis).direction()))));
            List<Draft> finer = new ArrayList<>();
            for (Draft draft : drafts) {
                for (Partition.Cell cell : divide(block, solver.continuous(), slice, draft.polytope, budget)) {
                    long numbers = stage.width(block) * (axes.size() + 4L) + index;
                    allowance.spend((double) STEPS_PER_NUMBER
                            * (numbers + solver.continuous().size()));
                    size += numbers;
                    List<double[][]> lines = new ArrayList<>(draft.lines);
                    lines.add(lines(block, solver, slice, cell));
                    finer.add(new Draft(cell.polytope(), lines));
                }
            }
            drafts = finer;
        }
        List<Draft> found = drafts;
        found.forEach(draft -> allowance.spend((double) space.work(draft.polytope)));
        all.addAll(stage.workers.map(found.size(), index -> {
            Draft draft = found.get(index);
            return new Tile(weight, sheet, draft.polytope, draft.lines, space.integrate(draft.polytope));
        }));
    }

    /** Returns the regions of single bases, after cutting off each side on which the recourse proves infeasible. */
    private List<Partition.Cell> divide(
            int block, PointSolver solver, Slice slice, Polytope whole, Enumeration budget) {
        Optional<Polytope> rest = Optional.of(whole);
        while (rest.isPresent()) {
            try {
                return Refinement.of(solver, slice, Partition.of(solver, slice, rest.get(), budget), budget);
            } catch (InfeasibleRecourse none) {
                Subproblem subproblem = stage.subproblem(block);
                Halfspace kept = slice.restrict(new Halfspace(
                        subproblem.slope(none.ray), none.limit - Vectors.dot(none.ray, subproblem.offset())));
                if (!rest.get().crosses(kept)) {
                    throw new NotExact("rounding hides where the recourse is feasible");
                }
                cutOff = true;
                rest = rest.get().cut(kept);
            }
        }
        return List.of();
    }

    /** The values come from the basis alone, since a point of the region may be too far out to keep any digits. */
    private double[][] lines(int block, BlockSolver solver, Slice slice, Partition.Cell cell) {
        Subproblem subproblem = stage.subproblem(block);
        PointSolver continuous = solver.continuous();
        double[] inside = slice.point(cell.polytope().genericPoint());
        continuous.load(cell.region().basis());
        if (!continuous.hasOptimum(inside)) {
            throw new NotExact("rounding hides where the recourse is feasible");
        }
        continuous.solve(inside);
        solver.inspect(inside);
        Simplex simplex = continuous.simplex();
        int columns = subproblem.block().program().columns();
        int rows = subproblem.block().rows();
        int last = axes.size();
        double[][] lines = new double[stage.width(block)][last + 1];
        for (int index = 0; index < columns + rows; index++) {
            lines[index][last] =
                    index < columns ? simplex.value(index) : continuous.duals()[index - columns];
        }
        double[] basics = new double[rows];
        double[] shifts = new double[rows];
        for (int axis = 0; axis <= last; axis++) {
            if (axis < last) {
                SparseMatrix move =
                        move(subproblem.map(), slice.axes().get(axis).direction());
                simplex.respond(move, 0, basics);
                lines[columns + rows][axis] = Subproblem.cleanDot(move, 0, continuous.duals());
            } else {
                subproblem.shifts(slice.origin(), shifts);
                lines[columns + rows][last] = simplex.extrapolate(shifts, basics);
            }
            for (int place = 0; place < rows; place++) {
                int variable = simplex.basicVariable(place);
                if (variable < columns) {
                    boolean noise = axis < last && Math.abs(basics[place]) <= simplex.tolerance(variable);
                    lines[variable][axis] = noise ? 0 : basics[place];
                }
            }
        }
        for (int column = 0; column < columns; column++) {
            if (Folding.isConstant(lines[column])) {
                lines[column][last] = solver.settled(column, lines[column][last]);
            }
        }
        return lines;
    }

    /** Returns how the rows shift along a direction, as a matrix of one column. */
    private static SparseMatrix move(SparseMatrix map, double[] direction) {
        double[] shifts = map.times(direction);
        SparseMatrix.Builder move = new SparseMatrix.Builder();
        IntStream.range(0, shifts.length).filter(row -> shifts[row] != 0).forEach(row -> move.add(row, 0, shifts[row]));
        return move.build(shifts.length, 1);
    }

    private double[] inBlock(int block, double[] point) {
        return Arrays.stream(stage.coordinates(block))
                .mapToDouble(coordinate -> point[Arrays.binarySearch(coordinates, coordinate)])
                .toArray();
    }

    private List<Axis> each(IntFunction<Axis> axis) {
        return IntStream.range(0, axes.size()).mapToObj(axis).toList();
    }

    private Axis along(int number, double[] direction) {
        Axis axis = axes.get(number);
        return new Axis(axis.law(), axis.unit(), direction, axis.from(), axis.to());
    }
}
