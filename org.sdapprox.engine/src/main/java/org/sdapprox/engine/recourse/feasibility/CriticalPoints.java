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
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockData;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * The outcomes of a block at which its recourse is hardest to keep feasible.
 *
 * <p>Under a fixed recourse matrix the feasible shifts form a convex set, so the corners of the support decide. Where
 * a factor moves the shifts along a direction of that set's recession cone, only its other end matters. What remains
 * is often a single corner. Under formulas, the corners of the coordinates' ranges need not be outcomes. They can then
 * prove feasibility, but not refute it.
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
            return of(block, search.guesses(), false);
        }
        boolean slanted = block.support().kept().stream()
                .anyMatch(side ->
                        Arrays.stream(side.normal()).filter(entry -> entry != 0).count() > 1);
        // Where a single row is random, its two extremes decide, whatever the shape of the support.
        boolean single = (slanted || !block.random().formulas().isEmpty())
                && search.slopes().size() == 1;
        if (single) {
            return of(block, search.extremes(), true);
        }
        return search.corners() <= MOST_CORNERS && !slanted
                ? of(block, search.allCorners(), true)
                : of(block, search.guesses(), false);
    }

    /** A formula's range may have no end that a linear program can take. An outcome far out then stands in. */
    private static CriticalPoints of(Block block, List<double[]> corners, boolean complete) {
        if (block.random().formulas().isEmpty()) {
            return new CriticalPoints(corners, complete);
        }
        List<double[]> points = new ArrayList<>();
        boolean finite = true;
        for (double[] corner : corners) {
            double[] beyond = Arrays.stream(corner)
                    .map(value -> Math.abs(value) < FiniteFactor.NO_LIMIT / 2 ? 0 : Math.signum(value))
                    .toArray();
            finite &= Vectors.largest(beyond) == 0;
            points.add(Vectors.largest(beyond) == 0 ? corner : block.support().maximise(beyond, corner));
        }
        return new CriticalPoints(points, complete && finite);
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

        private List<Formula> formulas() {
            return subproblem.block().random().formulas().all();
        }

        /** Returns the number of choices for each factor, and then for each formula. */
        private int[] choices() {
            return IntStream.concat(
                            factors().stream().mapToInt(this::choices),
                            formulas().stream().mapToInt(formula -> ends(formula.coordinate())))
                    .toArray();
        }

        private int ends(int coordinate) {
            return upIsHard[coordinate] && downIsHard[coordinate] ? 2 : 1;
        }

        private int choices(Factor factor) {
            if (factor.width() == 1) {
                return ends(factor.coordinate(0));
            }
            boolean matters = IntStream.range(0, factor.width())
                    .map(factor::coordinate)
                    .anyMatch(coordinate -> upIsHard[coordinate] || downIsHard[coordinate]);
            return matters ? ((FiniteFactor) factor).outcomes() : 1;
        }

        private double corners() {
            return Arrays.stream(choices()).asDoubleStream().reduce(1, (left, right) -> left * right);
        }

        private List<double[]> allCorners() {
            List<double[]> points = new ArrayList<>();
            int[] choices = choices();
            double corners = corners();
            for (int index = 0; index < corners; index++) {
                int[] choice = new int[choices.length];
                for (int place = 0, rest = index; place < choice.length; place++) {
                    choice[place] = rest % choices[place];
                    rest /= choices[place];
                }
                points.add(corner(choice));
            }
            return points;
        }

        /** Returns the outcomes that push each row furthest either way, and some corners drawn at random. */
        private List<double[]> guesses() {
            Block block = subproblem.block();
            List<double[]> points = new ArrayList<>();
            int[] choices = choices();
            double guesses = Math.min(GUESSES, 4 * corners());
            for (int guess = 0; guess < guesses; guess++) {
                long seed = Seeds.derive(guess, 0);
                int[] choice = new int[choices.length];
                Arrays.setAll(choice, place -> (int) (Seeds.unit(seed + place) * choices[place]));
                points.add(corner(choice));
            }
            for (double[] slope : slopes()) {
                points.add(block.support().corner(slope, points.get(0)));
                points.add(block.support().corner(Vectors.times(-1, slope), points.get(0)));
            }
            return points;
        }

        /** Returns how the coordinates shift each row that they shift at all. */
        private List<double[]> slopes() {
            SparseMatrix rows = subproblem.map().transpose();
            List<double[]> slopes = new ArrayList<>();
            for (int row = 0; row < rows.columns(); row++) {
                if (rows.start(row + 1) > rows.start(row)) {
                    slopes.add(new double[upIsHard.length]);
                    rows.addColumn(row, 1, slopes.get(slopes.size() - 1));
                }
            }
            slopes.removeIf(slope -> Vectors.largest(slope) == 0);
            return slopes;
        }

        /** Returns the points that push the only random row furthest, in each direction that is hard. */
        private List<double[]> extremes() {
            double[] slope = slopes().get(0);
            double[] base = median();
            List<double[]> points = Stream.of(slope, Vectors.times(-1, slope))
                    .filter(way -> IntStream.range(0, way.length)
                            .anyMatch(place -> way[place] > 0 ? upIsHard[place] : way[place] < 0 && downIsHard[place]))
                    .map(way -> subproblem.block().support().corner(way, base))
                    .toList();
            return points.isEmpty() ? List.of(base) : points;
        }

        private double[] median() {
            double[] median = new double[upIsHard.length];
            factors().forEach(factor -> factor.placeQuantile(0.5, median));
            subproblem.block().random().formulas().complete(median);
            return median;
        }

        private double[] corner(int[] choice) {
            double[] base = median();
            double[] slope = new double[upIsHard.length];
            for (int index = 0; index < factors().size(); index++) {
                Factor factor = factors().get(index);

                if (factor.width() > 1) {
                    ((FiniteFactor) factor).place(choice[index], base);
                } else {
                    aim(factor.coordinate(0), choice[index], slope);
                }
            }
            for (int index = 0; index < formulas().size(); index++) {
                aim(formulas().get(index).coordinate(), choice[factors().size() + index], slope);
            }
            return subproblem.block().support().corner(slope, base);
        }

        private void aim(int coordinate, int choice, double[] slope) {
            if (upIsHard[coordinate] || downIsHard[coordinate]) {
                slope[coordinate] = upIsHard[coordinate] && choice == 0 ? 1 : -1;
            }
        }
    }
}
