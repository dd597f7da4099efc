package org.sdapprox.engine.scheme.bounding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.scheme.Tangent;

/**
 * The separable piecewise linear upper bound of Birge and Wallace (1988). The recourse is restricted to a sum of one
 * response to each independent range, linear between knots. The responses must share the room that the bounds of rows
 * and variables leave. Birge and Wallace hand it out one range after another; here one linear program finds the best
 * shares, which makes the bound convex in the decision and finite whenever any sharing is feasible:
 *
 * <pre>
 * minimise the sum over ranges i and knots k of  weight_ik q' y_ik
 * subject to  W y_ik - share_i = shift of knot ik,  sum of share_i = shift of the origin
 * </pre>
 *
 * <p>The block must have a fixed recourse. One thread uses an instance; each solve starts from the last one's basis.
 */
public final class SeparableBound {
    /** The size, in rows and columns, beyond which the program is not built. */
    static final int MOST_SIZE = 40_000;

    /** Ranges are halved up to so many times, for as long as the program stays this small. */
    private static final int MOST_HALVINGS = 4;

    /** In rows and columns: a program that the simplex method solves at every step without delay. */
    private static final int SMALL_SIZE = 6000;

    private final Block block;
    private final List<Moments> knots = new ArrayList<>();
    private final List<Side> sides;
    private final LinearProgram whole;
    private final Simplex simplex;

    /** For each knot, the number of its range and its own number in that, as a name's ending. */
    private final List<String> labels = new ArrayList<>();

    private final List<Supplier<String>> columnNames = new ArrayList<>();

    /** A bound of one of the block's rows, or the upper bound of a column that has two; an equation is one side. */
    private record Side(int row, int column, double bound, double lower, double upper) {}

    /** Prepares the bound for the points that are an origin plus a value from each range. */
    SeparableBound(Block block, List<Range> ranges) {
        this.block = block;
        sides = sides(block.program());
        int halvings = MOST_HALVINGS;
        while (halvings > 1 && size(block, ranges, halvings) > SMALL_SIZE) {
            halvings--;
        }
        LinearProgram.Builder program = new LinearProgram.Builder();
        sides.forEach(side -> program.row(side.bound, side.bound));
        SparseMatrix byRows = block.program().matrix().transpose();
        for (int range = 0; range < ranges.size(); range++) {
            String label = "." + (range + 1);
            int[] shares = new int[sides.size()];
            for (int side = 0; side < shares.length; side++) {
                shares[side] = program.column(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                program.entry(side, shares[side], 1);
                Side shared = sides.get(side);
                columnNames.add(() -> name(shared) + ".share" + label);
            }
            int before = knots.size();
            for (Moments knot : knots(ranges.get(range), halvings)) {
                knots.add(knot);
                labels.add(label + "." + (knots.size() - before));
                addResponse(program, byRows, shares, knot.mass(), range == 0);
            }
        }
        whole = program.build();
        simplex = new Simplex(whole);
    }

    Block block() {
        return block;
    }

    /** Returns the program before any shift. */
    LinearProgram program() {
        return whole;
    }

    List<Moments> knots() {
        return knots;
    }

    /** Returns 0 for a row that the origin shifts, and otherwise the number of its knot, from 1. */
    int part(int row) {
        return row / sides.size();
    }

    /** Returns the block's row whose shift a row has, or -1 if it stands for the bound of a column. */
    int blockRow(int row) {
        return sides.get(row % sides.size()).row;
    }

    String rowName(int row) {
        return name(sides.get(row % sides.size())) + (part(row) == 0 ? "" : labels.get(part(row) - 1));
    }

    String columnName(int column) {
        return columnNames.get(column).get();
    }

    private String name(Side side) {
        return side.row < 0
                ? block.names().column(side.column).name() + ".ub"
                : block.names().rows().get(side.row).name();
    }

    /** Prepares the bound for all slices that have these axes, of which there is at least one. */
    public static SeparableBound along(Block block, List<Axis> axes) {
        return new SeparableBound(block, axes.stream().<Range>map(AxisRange::of).toList());
    }

    /** Returns the rows and columns of the smallest program that would be built. */
    static double size(Block block, List<Range> ranges) {
        return size(block, ranges, 1);
    }

    private static double size(Block block, List<Range> ranges, int halvings) {
        double count =
                ranges.stream().mapToInt(range -> knots(range, halvings).size()).sum();
        return count * (sides(block.program()).size() + block.program().columns());
    }

    private static List<Side> sides(LinearProgram program) {
        List<Side> sides = new ArrayList<>();
        for (int row = 0; row < program.rows(); row++) {
            double lower = program.rowLower()[row];
            double upper = program.rowUpper()[row];
            if (Double.isFinite(lower)) {
                sides.add(new Side(row, -1, lower, 0, lower == upper ? 0 : Double.POSITIVE_INFINITY));
            }
            if (Double.isFinite(upper) && lower < upper) {
                sides.add(new Side(row, -1, upper, Double.NEGATIVE_INFINITY, 0));
            }
        }
        for (int column = 0; column < program.columns(); column++) {
            if (isBoxed(program, column)) {
                sides.add(new Side(-1, column, program.upper()[column], Double.NEGATIVE_INFINITY, 0));
            }
        }
        return sides;
    }

    private static boolean isBoxed(LinearProgram program, int column) {
        double width = program.upper()[column] - program.lower()[column];
        return width > 0 && Double.isFinite(width);
    }

    /** Returns the ends of a range's pieces, each with the mean of the function that interpolates it. */
    private static List<Moments> knots(Range range, int halvings) {
        List<Range> halves = halvings > 0 ? range.halves() : List.of();
        if (halves.isEmpty()) {
            return range.corners(0);
        }
        double mass = halves.get(0).moments().mass() + halves.get(1).moments().mass();
        List<Moments> knots = new ArrayList<>();
        for (Range half : halves) {
            for (Moments knot : knots(half, halvings - 1)) {
                boolean shared = !knots.isEmpty()
                        && Arrays.equals(knots.get(knots.size() - 1).mean(), knot.mean());
                double before = shared ? knots.remove(knots.size() - 1).mass() : 0;
                knots.add(new Moments(before + knot.mass() * half.moments().mass() / mass, knot.mean(), 0));
            }
        }
        return knots;
    }

    /** A constant can move from one response to another, so the first range may take a column's only bound whole. */
    private void addResponse(
            LinearProgram.Builder program, SparseMatrix byRows, int[] shares, double weight, boolean first) {
        LinearProgram own = block.program();
        String label = labels.get(labels.size() - 1);
        int[] columns = new int[own.columns()];
        for (int column = 0; column < columns.length; column++) {
            double lower = own.lower()[column];
            double upper = isBoxed(own, column) ? Double.POSITIVE_INFINITY : own.upper()[column];
            columns[column] = program.column(
                    weight * own.cost()[column],
                    first || Double.isInfinite(lower) ? lower : 0,
                    first || Double.isInfinite(upper) ? upper : 0);
            String name = block.names().column(column).name();
            columnNames.add(() -> name + label);
        }
        for (int index = 0; index < shares.length; index++) {
            Side side = sides.get(index);
            int row = program.row(side.lower, side.upper);
            program.entry(row, shares[index], -1);
            if (side.row < 0) {
                program.entry(row, columns[side.column], 1);
                continue;
            }
            for (int entry = byRows.start(side.row); entry < byRows.start(side.row + 1); entry++) {
                program.entry(row, columns[byRows.row(entry)], byRows.value(entry));
            }
        }
    }

    /**
     * Returns a bound on the mean optimal value over the ranges around an origin, with its gradient by the block's
     * decisions.
     *
     * @throws NoSeparableRecourse if none is feasible on all of them
     */
    public Tangent at(Subproblem subproblem, double[] origin) {
        simplex.setShifts(shifts(subproblem, origin));
        double[] sizes = new double[whole.rows()];
        Arrays.setAll(sizes, row -> blockRow(row) < 0 ? 0 : subproblem.sizes()[blockRow(row)]);
        simplex.setShiftSizes(sizes);
        // Loading the basis makes the tolerances follow these shifts rather than the first.
        simplex.load(simplex.basis());
        Simplex.Status status = simplex.solve();
        double[] weights = new double[whole.rows()];
        if (status != Simplex.Status.OPTIMAL) {
            // Without a ray, nothing is known of other decisions, and a row that none satisfies ends the search.
            double limit = status == Simplex.Status.INFEASIBLE ? simplex.ray(weights) : -1;
            throw new NoSeparableRecourse(constraint(weights, limit, origin));
        }
        simplex.duals(weights);
        return new Tangent(simplex.objective(), gradient(weights, origin));
    }

    /** Returns {@code ray' shifts <= limit} as a row in the decisions. */
    private FeasibilityCut constraint(double[] ray, double limit, double[] origin) {
        return new FeasibilityCut(
                        block.decisions(),
                        gradient(ray, origin),
                        limit - Vectors.dot(ray, shifts(block.undecided(), origin)),
                        List.of(),
                        "",
                        FeasibilityCut.Cause.SEPARABILITY,
                        block.names().location())
                .normalised();
    }

    private double[] shifts(Subproblem subproblem, double[] origin) {
        double[] shifts = new double[whole.rows()];
        for (int part = 0; part <= knots.size(); part++) {
            double[] own = part == 0 ? subproblem.offset().clone() : new double[block.rows()];
            double[] point = part == 0 ? origin : knots.get(part - 1).mean();
            for (int coordinate = 0; coordinate < point.length; coordinate++) {
                subproblem.map().addColumn(coordinate, point[coordinate], own);
            }
            for (int side = 0; side < sides.size(); side++) {
                int row = sides.get(side).row;
                shifts[part * sides.size() + side] = row < 0 ? 0 : own[row];
            }
        }
        return shifts;
    }

    /** Returns the derivative of {@code duals' shifts} by the block's decisions. */
    private double[] gradient(double[] duals, double[] origin) {
        double[] gradient = block.gradient(rowDuals(duals, 0), origin);
        for (int knot = 0; knot < knots.size() && !block.hasFixedTechnology(); knot++) {
            double[] weights = rowDuals(duals, knot + 1);
            Vectors.add(1, block.gradient(weights, knots.get(knot).mean()), gradient);
            Vectors.add(-1, block.gradient(weights, new double[origin.length]), gradient);
        }
        return gradient;
    }

    private double[] rowDuals(double[] duals, int part) {
        double[] weights = new double[block.rows()];
        for (int side = 0; side < sides.size(); side++) {
            if (sides.get(side).row >= 0) {
                weights[sides.get(side).row] += duals[part * sides.size() + side];
            }
        }
        return weights;
    }
}
