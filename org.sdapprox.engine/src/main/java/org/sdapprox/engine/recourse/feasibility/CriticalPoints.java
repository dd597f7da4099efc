package org.sdapprox.engine.recourse.feasibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockData;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * The outcomes of a block at which its recourse is hardest to keep feasible.
 *
 * <p>Under a fixed recourse matrix the feasible shifts form a convex set, so the corners of the support decide. Where
 * a factor moves the shifts along a direction of that set's recession cone, only its other end matters. What remains
 * is often a single corner.
 *
 * @param complete whether feasibility at these points proves it for the whole support
 */
record CriticalPoints(List<double[]> points, boolean complete) {

    /** Every step of a search solves at each corner, so these cost as much as a sample does. */
    private static final int MOST_CORNERS = 4096;

    /** Random corners prove nothing, so they get only a small part of that work. */
    private static final int GUESSES = 128;

    static CriticalPoints of(Subproblem subproblem) {
        Block block = subproblem.block();
        Simplex cone = cone(block);
        boolean fixedMatrix = hasFixedMatrix(block);
        int dimension = block.random().dimension();
        boolean[] upIsHard = new boolean[dimension];
        boolean[] downIsHard = new boolean[dimension];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            upIsHard[coordinate] = !fixedMatrix || !recedes(cone, subproblem.map(), coordinate, 1);
            downIsHard[coordinate] = !fixedMatrix || !recedes(cone, subproblem.map(), coordinate, -1);
        }
        Search search = new Search(subproblem, upIsHard, downIsHard);
        if (!fixedMatrix) {
            return new CriticalPoints(search.guesses(), false);
        }
        boolean slanted = block.support().kept().stream()
                .anyMatch(side ->
                        Arrays.stream(side.normal()).filter(entry -> entry != 0).count() > 1);
        return search.corners() <= MOST_CORNERS && !slanted
                ? new CriticalPoints(search.allCorners(), true)
                : new CriticalPoints(search.guesses(), false);
    }

    /** Returns whether every way in which randomness can shift a block's rows keeps a feasible recourse feasible. */
    static boolean noneAreHard(Block block) {
        SparseMatrix.Builder technology = new SparseMatrix.Builder();
        List<BlockData.Entry> entries = block.data.randomTechnology();
        IntStream.range(0, entries.size())
                .forEach(index -> technology.add(entries.get(index).row(), index, 1));
        Simplex cone = cone(block);
        return hasFixedMatrix(block)
                && Stream.of(block.data.randomShifts(), technology.build(block.rows(), entries.size()))
                        .allMatch(map -> IntStream.range(0, map.columns())
                                .allMatch(column -> recedes(cone, map, column, 1) && recedes(cone, map, column, -1)));
    }

    /** Returns whether random recourse coefficients stand only in rows that their own slacks can always satisfy. */
    static boolean hasFixedMatrix(Block block) {
        LinearProgram program = block.program();
        SparseMatrix matrix = program.matrix();
        boolean[] random = new boolean[program.columns()];
        block.data.randomCoefficients().forEach(entry -> random[entry.column()] = true);
        boolean[] rises = new boolean[program.rows()];
        boolean[] falls = new boolean[program.rows()];
        for (int column = 0; column < random.length; column++) {
            int entry = matrix.start(column);
            if (!random[column] && matrix.start(column + 1) == entry + 1 && matrix.value(entry) != 0) {
                boolean grows = Double.isInfinite(program.upper()[column]);
                boolean shrinks = Double.isInfinite(program.lower()[column]);
                rises[matrix.row(entry)] |= matrix.value(entry) > 0 ? grows : shrinks;
                falls[matrix.row(entry)] |= matrix.value(entry) > 0 ? shrinks : grows;
            }
        }
        return block.data.randomCoefficients().stream()
                .mapToInt(BlockData.Entry::row)
                .allMatch(row -> (rises[row] || Double.isInfinite(program.rowLower()[row]))
                        && (falls[row] || Double.isInfinite(program.rowUpper()[row])));
    }

    private static Simplex cone(Block block) {
        return new Simplex(
                block.program().recession().withCost(new double[block.program().columns()]));
    }

    private static boolean recedes(Simplex cone, SparseMatrix map, int coordinate, double sign) {
        double[] shifts = new double[map.rows()];
        map.addColumn(coordinate, sign, shifts);
        // A basis carried over from another direction would bring a tolerance made for that one.
        cone.load(cone.basis());
        cone.setShifts(shifts);
        return cone.solve() == Simplex.Status.OPTIMAL;
    }

    private record Search(Subproblem subproblem, boolean[] upIsHard, boolean[] downIsHard) {
        private List<Factor> factors() {
            return subproblem.block().random().factors();
        }

        private int choices(Factor factor) {
            if (factor.width() == 1) {
                return upIsHard[factor.coordinate(0)] && downIsHard[factor.coordinate(0)] ? 2 : 1;
            }
            boolean matters = IntStream.range(0, factor.width())
                    .map(factor::coordinate)
                    .anyMatch(coordinate -> upIsHard[coordinate] || downIsHard[coordinate]);
            return matters ? ((FiniteFactor) factor).outcomes() : 1;
        }

        private double corners() {
            return factors().stream().mapToDouble(this::choices).reduce(1, (left, right) -> left * right);
        }

        private List<double[]> allCorners() {
            List<double[]> points = new ArrayList<>();
            for (int index = 0; index < corners(); index++) {
                int[] choice = new int[factors().size()];
                for (int factor = 0, rest = index; factor < choice.length; factor++) {
                    choice[factor] = rest % choices(factors().get(factor));
                    rest /= choices(factors().get(factor));
                }
                points.add(corner(choice));
            }
            return points;
        }

        /** Returns the outcomes that push each row furthest either way, and some corners drawn at random. */
        private List<double[]> guesses() {
            Block block = subproblem.block();
            List<double[]> points = new ArrayList<>();
            for (int guess = 0; guess < Math.min(GUESSES, 4 * corners()); guess++) {
                long seed = Seeds.derive(guess, 0);
                int[] choice = new int[factors().size()];
                Arrays.setAll(choice, factor ->
                        (int) (Seeds.unit(seed + factor) * choices(factors().get(factor))));
                points.add(corner(choice));
            }
            for (int row = 0; row < block.rows(); row++) {
                double[] unit = new double[block.rows()];
                unit[row] = 1;
                double[] slope = subproblem.slope(unit);
                if (Vectors.largest(slope) > 0) {
                    points.add(block.support().maximise(slope, points.get(0)));
                    points.add(block.support().maximise(Vectors.times(-1, slope), points.get(0)));
                }
            }
            return points;
        }

        private double[] corner(int[] choice) {
            Block block = subproblem.block();
            double[] base = new double[upIsHard.length];
            double[] slope = new double[upIsHard.length];
            for (int index = 0; index < choice.length; index++) {
                Factor factor = factors().get(index);
                int coordinate = factor.coordinate(0);
                factor.placeQuantile(0.5, base);
                if (factor.width() > 1) {
                    ((FiniteFactor) factor).place(choice[index], base);
                } else if (upIsHard[coordinate] || downIsHard[coordinate]) {
                    slope[coordinate] = upIsHard[coordinate] && choice[index] == 0 ? 1 : -1;
                }
            }
            return block.support().maximise(slope, base);
        }
    }
}
