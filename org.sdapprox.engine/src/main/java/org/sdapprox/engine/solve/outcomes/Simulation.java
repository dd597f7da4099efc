package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.solve.rows.OutcomeStream;
import org.sdapprox.engine.solve.rows.Row;

/**
 * Solves the second stage at one outcome after another.
 *
 * @param <T> what the caller makes of a row, which happens on several threads
 */
public final class Simulation<T> extends OutcomeStream<Simulation.Batch<T>> {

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
            boolean proven) {
        /** Returns the summary of so many rows, of which the feasible ones have given their objectives. */
        public static Summary of(
                long rows, SummaryStatistics objective, List<Share> shares, List<String> tied, boolean proven) {
            return new Summary(
                    rows,
                    rows - objective.getN(),
                    objective.getMean(),
                    objective.getStandardDeviation(),
                    objective.getMin(),
                    objective.getMax(),
                    shares,
                    tied,
                    proven);
        }
    }

    /**
     * In how many rows a chance constraint's condition can hold.
     *
     * @param shown whether the recourse in each of those rows is known to satisfy it
     */
    public record Share(ChanceConstraint chance, long held, boolean shown) {}

    record Batch<T>(
            List<T> rows, double[] objectives, int[] held, List<Map<Integer, Ties.Probe>> probes, boolean proven) {}

    private final Columns columns;
    private final SecondStage stage;
    private final Function<Row, T> form;
    private final Consumer<T> sink;
    private final Ties ties;

    private final SummaryStatistics objective = new SummaryStatistics();
    private final long[] held;

    private boolean proven = true;

    /** Starts a run whose rows are given a form, and then go to a sink on the caller's thread. */
    public Simulation(Columns columns, Function<Row, T> form, Consumer<T> sink) {
        super(columns.stage.random, columns.stage.workers, columns.stage.cells(), columns.stage.work());
        this.columns = columns;
        this.form = form;
        this.sink = sink;
        stage = columns.stage;
        ties = new Ties(stage);
        held = new long[columns.events.size()];
    }

    /** Solves what is left. */
    public Summary finish() {
        long rows = flush();
        List<String> tied = new ArrayList<>();
        columns.variables.forEach((name, cell) -> {
            if (!ties.isUnique(Quantity.Linear.ofCell(cell, 1))) {
                tied.add(name);
            }
        });
        return Summary.of(rows, objective, shares(), List.copyOf(tied), proven);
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

    @Override
    protected void take(Batch<T> batch) {
        batch.rows.forEach(sink);
        Arrays.stream(batch.objectives).filter(Double::isFinite).forEach(objective::addValue);
        IntStream.range(0, batch.probes.size()).forEach(block -> ties.add(block, batch.probes.get(block)));
        Arrays.setAll(held, index -> held[index] + batch.held[index]);
        proven &= batch.proven;
    }

    @Override
    protected Batch<T> solve(List<Waiting> outcomes, long first) {
        List<T> formed = new ArrayList<>();
        double[] objectives = new double[outcomes.size()];
        double[] cells = new double[stage.cells()];
        int[] counts = new int[columns.events.size()];
        try (OutcomeSolver solver = new OutcomeSolver(stage);
                Events events = new Events(columns)) {
            for (Waiting outcome : outcomes) {
                stage.workers.checkpoint();
                Map<Integer, Object> stated = outcome.placing().apply(cells);
                boolean feasible = solver.solve(cells);
                Events.Verdict verdict = events.judge(cells, first + formed.size());
                Arrays.setAll(counts, index -> counts[index] + (verdict.holds()[index] ? 1 : 0));
                List<Object> values = columns.values(cells, stated, feasible, verdict);
                objectives[formed.size()] = (Double) values.get(values.size() - 1);
                formed.add(form.apply(new Row(outcome.carried(), values, feasible)));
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
