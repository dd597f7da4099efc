package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * Solves the second stage at one outcome after another, and hands over a row for each, in their order. Only a few
 * batches are in memory at a time.
 *
 * @param <T> what the caller makes of a row, which happens on several threads
 */
public final class Simulation<T> {
    /** So many batches are solved side by side. */
    private static final int BATCHES = 16;

    /** The numbers in a batch, unless its fewest rows have more. */
    private static final int BATCH_NUMBERS = 1 << 15;

    /** Fewer solves do not pay for a solver of their own. */
    private static final int FEWEST_ROWS = 8;

    /** In the units of {@link SecondStage#work}: what a batch may take, so that a small run uses all threads too. */
    private static final double BATCH_WORK = 1e6;

    /** Keeps the outcomes apart from those that the decision was fitted to. */
    private static final long STREAM = 0x73696d75;

    /**
     * One outcome. Each value is a {@link Double}, the {@link String} that labels a finite outcome, or NaN where there
     * is none: for the recourse and the objective of an infeasible outcome, and for what a given outcome leaves open.
     *
     * @param carried the texts that came with a given outcome
     * @param values one for each of the {@link Columns#names}, of which the objective is the last
     */
    public record Row(List<String> carried, List<Object> values, boolean feasible) {}

    /**
     * What the rows had.
     *
     * @param mean of the objective over the feasible rows, as the next three are
     * @param shares one for each chance constraint
     * @param tied the recourse variables that another optimal recourse was found to change
     * @param proven false if the search for some integer recourse stopped at a limit
     */
    public record Summary(
            long rows,
            long infeasible,
            double mean,
            double deviation,
            double least,
            double most,
            List<Share> shares,
            List<String> tied,
            boolean proven) {}

    /**
     * In how many rows a chance constraint's condition can hold.
     *
     * @param shown whether the recourse in each of those rows is known to satisfy it
     */
    public record Share(ChanceConstraint chance, long held, boolean shown) {}

    /** An outcome that waits for its batch: it writes its coordinates, and returns the values that it states itself. */
    private record Waiting(List<String> carried, Function<double[], Map<Integer, Object>> placing) {}

    private record Batch<T>(
            List<T> rows, double[] objectives, int[] held, List<Map<Integer, Ties.Probe>> probes, boolean proven) {}

    private final Columns columns;
    private final SecondStage stage;
    private final Function<Row, T> form;
    private final Consumer<T> sink;
    private final Ties ties;
    private final int batchRows;
    private final List<Waiting> waiting = new ArrayList<>();
    private final SummaryStatistics objective = new SummaryStatistics();
    private final long[] held;
    private long rows;
    private boolean proven = true;

    /** Starts a run whose rows are given a form, and then go to a sink on the caller's thread. */
    public Simulation(Columns columns, Function<Row, T> form, Consumer<T> sink) {
        this.columns = columns;
        this.form = form;
        this.sink = sink;
        stage = columns.stage;
        ties = new Ties(stage);
        held = new long[columns.events.size()];
        batchRows =
                (int) Math.max(FEWEST_ROWS, Math.min(BATCH_NUMBERS / (1.0 + stage.cells()), BATCH_WORK / stage.work()));
    }

    /** Adds independent outcomes of the model's distributions. A longer run begins with those of a shorter one. */
    public void draw(int count, long seed) {
        Scenarios drawn = Scenarios.sample(stage.random, Sequence.MC, Integer.MAX_VALUE, Seeds.derive(seed, STREAM));
        for (int index = 0; index < count; index++) {
            int own = index;
            add(new Waiting(List.of(), cells -> {
                drawn.place(own, cells);
                return Map.of();
            }));
        }
    }

    /** Adds an outcome of the user's, with texts that its row carries along. */
    public void add(GivenOutcomes.Outcome outcome, List<String> carried) {
        add(new Waiting(carried, cells -> {
            System.arraycopy(outcome.point(), 0, cells, 0, outcome.point().length);
            return outcome.stated();
        }));
    }

    /** Solves what is left. */
    public Summary finish() {
        flush();
        List<String> tied = new ArrayList<>();
        columns.variables.forEach((name, cell) -> {
            if (!ties.isUnique(Quantity.Linear.ofCell(cell, 1))) {
                tied.add(name);
            }
        });
        return new Summary(
                rows,
                rows - objective.getN(),
                objective.getMean(),
                objective.getStandardDeviation(),
                objective.getMin(),
                objective.getMax(),
                shares(),
                List.copyOf(tied),
                proven);
    }

    private List<Share> shares() {
        List<Share> shares = new ArrayList<>();
        for (ChanceConstraint chance : Events.chances(stage.plan.neutral())) {
            int index = shares.size();
            shares.add(new Share(
                    chance,
                    held[index],
                    chance.required() == 1 || columns.ownCells.containsKey(columns.events.get(index))));
        }
        return List.copyOf(shares);
    }

    private void add(Waiting outcome) {
        waiting.add(outcome);
        if (waiting.size() == BATCHES * batchRows) {
            flush();
        }
    }

    private void flush() {
        List<Batch<T>> batches = stage.workers.map(
                (waiting.size() + batchRows - 1) / batchRows,
                batch -> solve(
                        waiting.subList(batch * batchRows, Math.min(waiting.size(), (batch + 1) * batchRows)),
                        rows + (long) batch * batchRows));
        for (Batch<T> batch : batches) {
            batch.rows.forEach(sink);
            Arrays.stream(batch.objectives).filter(Double::isFinite).forEach(objective::addValue);
            IntStream.range(0, batch.probes.size()).forEach(block -> ties.add(block, batch.probes.get(block)));
            Arrays.setAll(held, index -> held[index] + batch.held[index]);
            proven &= batch.proven;
        }
        rows += waiting.size();
        waiting.clear();
        stage.workers.report("simulated " + Words.count(rows, "outcome"));
    }

    private Batch<T> solve(List<Waiting> outcomes, long first) {
        List<T> formed = new ArrayList<>();
        double[] objectives = new double[outcomes.size()];
        double[] cells = new double[stage.cells()];
        int[] counts = new int[columns.events.size()];
        try (OutcomeSolver solver = new OutcomeSolver(stage);
                Events events = new Events(columns)) {
            for (Waiting outcome : outcomes) {
                stage.workers.checkpoint();
                Map<Integer, Object> stated = outcome.placing.apply(cells);
                boolean feasible = solver.solve(cells);
                Events.Verdict verdict = events.judge(cells, first + formed.size());
                Arrays.setAll(counts, index -> counts[index] + (verdict.holds()[index] ? 1 : 0));
                List<Object> values = columns.values(cells, stated, feasible, verdict);
                objectives[formed.size()] = (Double) values.get(values.size() - 1);
                formed.add(form.apply(new Row(outcome.carried, values, feasible)));
            }
            return new Batch<>(
                    formed,
                    objectives,
                    counts,
                    solver.blocks.stream().map(BlockSolver::probes).toList(),
                    solver.blocks.stream().allMatch(BlockSolver::isProven));
        }
    }
}
