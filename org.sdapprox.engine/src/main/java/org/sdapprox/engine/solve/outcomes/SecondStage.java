package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Settings;

/**
 * The second stage of a problem at one decision, before any risk adjustment. All that an outcome decides is laid out in
 * one vector of cells: the coordinates of the random vector, and then for each block its variables, the duals of its
 * rows and its optimal value. The last two are those of a minimisation. Threads may share it.
 */
public final class SecondStage {
    /** An integer program starts cold and branches, and so takes at least so many times the work of a warm solve. */
    private static final double INTEGER_WORK = 100;

    final Plan plan;

    /** The plan's ordinary problem, whose costs are the model's. */
    final TwoStageProblem problem;

    final Workers workers;
    final List<Block> blocks;
    final ProgramSolver programs = new ProgramSolver();

    /** The problem's vector, with the {@link RandomVector#numbered numbers} of its finite outcomes. */
    final RandomVector random;

    /** The part of the objective that no recourse variable is in. */
    final Affine firstStage;

    final double sign;

    private final double[] decision;
    private final int[] starts;
    private final int[][] coordinates;
    private final Map<Integer, Subproblem> subproblems = new ConcurrentHashMap<>();

    /**
     * Takes a decision by name. Nothing is solved yet.
     *
     * @throws ModelException if the decision is incomplete
     */
    public SecondStage(Plan plan, Map<String, Double> values, Settings settings) {
        this.plan = plan;
        workers = new Workers(settings.threads(), settings.timeLimit(), settings.progress());
        problem = plan.ordinary();
        random = problem.random().numbered();
        sign = problem.objective().sense().sign();
        List<Variable> variables = problem.variables(Stage.FIRST);
        decision = Plan.decision(problem, values);
        Affine cost = problem.objective().constant();
        for (int index = 0; index < decision.length; index++) {
            cost = cost.plus(variables.get(index).cost().times(decision[index]));
        }
        firstStage = cost;
        blocks = new Recourse(plan.steered()).blocks();
        starts = new int[blocks.size() + 1];
        starts[0] = random.dimension();
        coordinates = new int[blocks.size()][];
        double[] identity =
                IntStream.range(0, random.dimension()).asDoubleStream().toArray();
        for (int number = 0; number < blocks.size(); number++) {
            Block block = blocks.get(number);
            starts[number + 1] = starts[number] + block.program().columns() + block.rows() + 1;
            coordinates[number] = Arrays.stream(block.names().inBlock(identity))
                    .mapToInt(coordinate -> (int) coordinate)
                    .toArray();
        }
    }

    /** Returns the threads and the clock, whose time limit counts from the making of this. */
    public Workers workers() {
        return workers;
    }

    /** Returns the decision in declaration order. */
    public double[] decision() {
        return decision.clone();
    }

    /** Returns a measure of the work for one outcome; it is counted, so that every run takes the same points. */
    public double work() {
        return 1 + IntStream.range(0, blocks.size()).mapToDouble(this::work).sum();
    }

    double work(int number) {
        Block block = blocks.get(number);
        return (block.rows() + block.program().columns())
                * (1 + block.rows() / 50.0)
                * (block.hasIntegers() ? INTEGER_WORK : 1);
    }

    Subproblem subproblem(int block) {
        return subproblems.computeIfAbsent(block, number -> blocks.get(number).at(decision));
    }

    int cells() {
        return starts[blocks.size()];
    }

    /** Returns a block's first cell. */
    int start(int block) {
        return starts[block];
    }

    /** Returns the number of a block's cells. */
    int width(int block) {
        return starts[block + 1] - starts[block];
    }

    /** Returns the block that a cell belongs to, or -1 for a coordinate. */
    int blockOf(int cell) {
        int found = Arrays.binarySearch(starts, cell);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the coordinates that a block reads. The caller leaves the array unchanged. */
    int[] coordinates(int block) {
        return coordinates[block];
    }

    /** Returns the cell of each recourse variable, in declaration order. */
    Map<String, Integer> variables() {
        Map<Integer, Integer> cells = new TreeMap<>();
        for (int block = 0; block < blocks.size(); block++) {
            List<Integer> own = blocks.get(block).names().variables();
            for (int column = 0; column < own.size(); column++) {
                cells.put(own.get(column), starts[block] + column);
            }
        }
        Map<String, Integer> named = new LinkedHashMap<>();
        cells.forEach(
                (variable, cell) -> named.put(problem.variables().get(variable).name(), cell));
        return named;
    }

    /**
     * Returns, in the model's order and sense, the dual of each second-stage row that neither an integer variable nor a
     * constraint on an expectation is tied to.
     */
    Map<String, Quantity> duals() {
        Map<String, Quantity> ofRows = new HashMap<>();
        for (int number = 0; number < blocks.size(); number++) {
            Block block = blocks.get(number);
            int first = starts[number] + block.program().columns();
            boolean without = block.hasIntegers() || plan.breaksTies(block);
            for (int row = without ? block.rows() : 0; row < block.rows(); row++) {
                ofRows.put(block.names().rows().get(row).name(), Quantity.Linear.ofCell(first + row, sign));
            }
        }
        Map<String, Quantity> duals = new LinkedHashMap<>();
        for (Constraint row : problem.constraints()) {
            // A range whose sides move differently is two rows of its block.
            List<Quantity> sides = Stream.of("", ".lb", ".ub")
                    .flatMap(side -> Stream.ofNullable(ofRows.get(row.name() + side)))
                    .toList();
            if (!sides.isEmpty()) {
                duals.put(row.name(), Quantity.sum(sides));
            }
        }
        return duals;
    }

    /** Returns whether the objective reads a random value whose variance is infinite. */
    public boolean hasInfiniteVariance() {
        RandomVector own = problem.random();
        return Arrays.stream(Reach.of(objective(), this).coordinates())
                .anyMatch(coordinate -> coordinate < own.dimension() && own.tailIndex(coordinate) <= 2);
    }

    /** Returns the total objective. */
    Quantity objective() {
        List<Quantity> parts = new ArrayList<>(List.of(Quantity.of(firstStage)));
        for (int block = 0; block < blocks.size(); block++) {
            if (!plan.breaksTies(blocks.get(block))) {
                parts.add(Quantity.Linear.ofCell(starts[block + 1] - 1, sign));
                continue;
            }
            List<Integer> own = blocks.get(block).names().variables();
            for (int column = 0; column < own.size(); column++) {
                Affine cost = problem.variables().get(own.get(column)).cost();
                if (!cost.isZero()) {
                    parts.add(Quantity.of(cost).times(Quantity.Linear.ofCell(starts[block] + column, 1)));
                }
            }
        }
        return Quantity.sum(parts);
    }
}
