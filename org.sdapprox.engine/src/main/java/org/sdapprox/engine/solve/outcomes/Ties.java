package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;

/**
 * Finds out which quantities depend on the choice among several optimal solutions. At outcomes where a block is
 * degenerate, it looks for moves of the cells that keep them optimal. A move that it finds is real, but it tries only a
 * limited number of outcomes and directions.
 */
final class Ties {
    /** The bits of the state of a variable or a row. One that is held cannot move without a loss. */
    static final int AT_LOWER = 1;

    static final int AT_UPPER = 2;
    static final int HELD = 4;

    /** In the units of {@link SecondStage#work}: what the probes of a block may cost, if one solve of each counts. */
    private static final double WORK = 1e5;

    private static final int FEWEST_PROBES = 4;
    private static final int MOST_PROBES = 256;

    /** One trial leads away from all bounds, one towards them, and the others go anywhere. */
    private static final int TRIALS = 4;

    /** Of the terms of a move: a smaller change is rounding. */
    private static final double NOISE = 1e-7;

    /** Of the least cost: enough for an integer search to feel, and too little to make most worse points optimal. */
    private static final double NUDGE = 1e-3;

    /** In the steps of a work limit: what an integer search spends before it hands over, as in the first solve. */
    private static final double PATIENCE = 2e6;

    /**
     * A solved point of a block.
     *
     * @param solution the duals, or under integer recourse the variables
     * @param states of the columns and then the rows; none under integer recourse
     */
    record Probe(double[] point, double[] solution, byte[] states) {}

    /** The moves of either the variables or the duals of a block. */
    private record Side(int block, boolean dual) {}

    private final SecondStage stage;
    private final Map<Integer, Map<Integer, Probe>> probes = new HashMap<>();
    private final Map<Side, List<double[]>> moves = new HashMap<>();

    Ties(SecondStage stage) {
        this.stage = stage;
    }

    static int mostProbes(SecondStage stage, int block) {
        return (int) Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, WORK / stage.work(block)));
    }

    /** Takes note of a solver's probes. */
    void add(int block, Map<Integer, Probe> found) {
        Map<Integer, Probe> kept = probes.computeIfAbsent(block, unused -> new LinkedHashMap<>());
        int most = mostProbes(stage, block);
        found.forEach((code, probe) -> {
            if (kept.size() < most && kept.putIfAbsent(code, probe) == null) {
                moves.remove(new Side(block, false));
                moves.remove(new Side(block, true));
            }
        });
    }

    /** Returns whether no move is known that changes one of the linear forms in a quantity. */
    boolean isUnique(Quantity quantity) {
        return quantity.nodes().stream().noneMatch(node -> node instanceof Quantity.Linear linear && isMoved(linear));
    }

    private boolean isMoved(Quantity.Linear linear) {
        Map<Side, List<Integer>> terms = new LinkedHashMap<>();
        for (int term = 0; term < linear.cells().length; term++) {
            int block = stage.blockOf(linear.cells()[term]);
            int place = block < 0 ? 0 : linear.cells()[term] - stage.start(block);
            if (block >= 0 && place < stage.width(block) - 1) {
                Side side = new Side(
                        block, place >= stage.blocks.get(block).program().columns());
                terms.computeIfAbsent(side, unused -> new ArrayList<>()).add(term);
            }
        }
        return terms.entrySet().stream()
                .anyMatch(own -> moves.computeIfAbsent(own.getKey(), this::search).stream()
                        .anyMatch(move -> changes(linear, own.getValue(), own.getKey(), move)));
    }

    private boolean changes(Quantity.Linear linear, List<Integer> terms, Side side, double[] move) {
        int first = stage.start(side.block)
                + (side.dual ? stage.blocks.get(side.block).program().columns() : 0);
        double sum = 0;
        double size = 0;
        for (int term : terms) {
            double change = linear.weights()[term] * move[linear.cells()[term] - first];
            sum += change;
            size += Math.abs(change);
        }
        return Math.abs(sum) > NOISE * size;
    }

    private List<double[]> search(Side side) {
        List<Probe> own = List.copyOf(probes.getOrDefault(side.block, Map.of()).values());
        return stage
                .workers
                .map(TRIALS * own.size(), task -> {
                    Probe probe = own.get(task / TRIALS);
                    LinearProgram program = stage.subproblem(side.block).program(probe.point);
                    if (probe.states.length == 0) {
                        return integerMove(program, stage.blocks.get(side.block), probe.solution, task);
                    }
                    return side.dual ? dualMove(program, probe, task) : primalMove(program, probe.states, task);
                })
                .stream()
                .filter(move -> Vectors.largest(move) > 0)
                .toList();
    }

    /** Optimises a trial's objective over the directions that stay on the optimal face. */
    private double[] primalMove(LinearProgram program, byte[] states, int task) {
        double[] cost = new double[program.columns()];
        Arrays.setAll(cost, column -> -push(states[column], column, task));
        Simplex simplex = new Simplex(cone(program, cost, states, HELD, 1)).watchedBy(stage.workers::checkpoint);
        return simplex.solve() == Simplex.Status.OPTIMAL ? without(simplex.values(), NOISE) : new double[0];
    }

    /**
     * The duals after an infinitely small shift of the rows are optimal before it too, and a ray can be added to any.
     */
    private double[] dualMove(LinearProgram program, Probe probe, int task) {
        Simplex simplex = new Simplex(cone(program, program.cost(), probe.states, 0, Double.POSITIVE_INFINITY))
                .watchedBy(stage.workers::checkpoint);
        double[] shifts = new double[program.rows()];
        Arrays.setAll(shifts, row -> -push(probe.states[program.columns() + row], row, task));
        simplex.setShifts(shifts);
        double[] move = new double[program.rows()];
        Simplex.Status status = simplex.solve();
        if (status == Simplex.Status.INFEASIBLE) {
            simplex.ray(move);
            return without(move, NOISE * Vectors.largest(move));
        } else if (status == Simplex.Status.OPTIMAL) {
            simplex.duals(move);
            Arrays.setAll(move, row -> difference(move[row], probe.solution[row], 0));
        }
        return move;
    }

    /** Solves again near a solution, under costs that are nudged in pairs of opposite directions. */
    private double[] integerMove(LinearProgram program, Block block, double[] solution, int task) {
        double least = Arrays.stream(program.cost())
                .map(Math::abs)
                .filter(cost -> cost > 0)
                .min()
                .orElse(1);
        double[] cost = program.cost().clone();
        double[] lower = program.lower().clone();
        double[] upper = program.upper().clone();
        boolean[] integer = new boolean[cost.length];
        double size = 0;
        for (int column = 0; column < cost.length; column++) {
            size += Math.abs(cost[column] * solution[column]);
            cost[column] +=
                    NUDGE * least * (task % 2 == 0 ? 1 : -1) * (2 * Seeds.unit(Seeds.derive(task / 2, column)) - 1);
            double room = Math.ceil(1 + Math.abs(solution[column]));
            lower[column] = Math.max(lower[column], solution[column] - room);
            upper[column] = Math.min(upper[column], solution[column] + room);
            integer[column] = block.names().column(column).integer();
        }
        double[] other = solution.clone();
        LinearProgram nudged = program.withCost(cost).withBounds(lower, upper);
        IntegerOptimum.of(
                stage.programs.search(nudged, integer, Tolerances.EXACT_GAP, PATIENCE, stage.workers::checkpoint),
                Tolerances.EXACT_GAP,
                found -> System.arraycopy(found, 0, other, 0, other.length));
        if (Math.abs(program.objective(other) - program.objective(solution)) > Tolerances.VALUE * (size + least)) {
            return new double[0];
        }
        Arrays.setAll(other, column -> difference(other[column], solution[column], 1));
        return other;
    }

    /** Returns the program of the directions that the active bounds allow, where some states allow none. */
    private static LinearProgram cone(LinearProgram program, double[] cost, byte[] states, int fixing, double room) {
        int columns = program.columns();
        double[] lower = new double[states.length];
        double[] upper = new double[states.length];
        for (int variable = 0; variable < states.length; variable++) {
            double most = variable < columns ? room : Double.POSITIVE_INFINITY;
            lower[variable] = (states[variable] & (AT_LOWER | fixing)) == 0 ? -most : 0;
            upper[variable] = (states[variable] & (AT_UPPER | fixing)) == 0 ? most : 0;
        }
        return new LinearProgram(
                program.matrix(),
                cost,
                Arrays.copyOf(lower, columns),
                Arrays.copyOf(upper, columns),
                Arrays.copyOfRange(lower, columns, states.length),
                Arrays.copyOfRange(upper, columns, states.length));
    }

    /** Returns how a trial pushes a variable or a row. */
    private static double push(int state, int index, int task) {
        double chance = Seeds.unit(Seeds.derive(task / 2, index));
        double away = (state & AT_UPPER) == 0 ? 1 : -1;
        return (task % 2 == 0 ? 1 : -1) * (task % TRIALS < 2 ? away * (1 + chance) : 2 * chance - 1);
    }

    private static double difference(double one, double other, double unit) {
        return Math.abs(one - other) > NOISE * (unit + Math.abs(one) + Math.abs(other)) ? one - other : 0;
    }

    private static double[] without(double[] move, double noise) {
        return Arrays.stream(move)
                .map(entry -> Math.abs(entry) > noise ? entry : 0)
                .toArray();
    }
}
