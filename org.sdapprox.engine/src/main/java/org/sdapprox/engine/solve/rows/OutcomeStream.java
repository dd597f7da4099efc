package org.sdapprox.engine.solve.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * Solves one outcome after another, and hands over a row for each, in their order. Only a few batches are in memory at
 * a time, and they are the same on any number of threads.
 *
 * @param <B> what solving a batch gives
 */
public abstract class OutcomeStream<B> {
    /** So many batches are solved side by side. */
    private static final int BATCHES = 16;

    /** The numbers in a batch, unless its fewest rows have more. */
    private static final int BATCH_NUMBERS = 1 << 15;

    /** Fewer solves do not pay for a solver of their own. */
    private static final int FEWEST_ROWS = 8;

    /** In rows and columns of small programs: what a batch may take, so that a small run uses all threads too. */
    private static final double BATCH_WORK = 1e6;

    /** Keeps the outcomes apart from those that the decision was fitted to. */
    private static final long STREAM = 0x73696d75;

    /** An outcome that waits for its batch: it writes its coordinates, and returns the values that it states itself. */
    public record Waiting(List<String> carried, Function<double[], Map<Integer, Object>> placing) {}

    private final RandomVector random;
    private final Workers workers;
    private final int batchRows;
    private final List<Waiting> waiting = new ArrayList<>();
    private long rows;

    /** Starts a run whose rows each hold so many numbers, and take so much work. */
    protected OutcomeStream(RandomVector random, Workers workers, int numbers, double work) {
        this.random = random;
        this.workers = workers;
        batchRows = (int) Math.max(FEWEST_ROWS, Math.min(BATCH_NUMBERS / (1.0 + numbers), BATCH_WORK / work));
    }

    /** Solves a batch on any thread, given the number of its first row. */
    protected abstract B solve(List<Waiting> outcomes, long first);

    /** Hands a batch's rows over, on the caller's thread. */
    protected abstract void take(B batch);

    /** Adds independent outcomes of the model's distributions. A longer run begins with those of a shorter one. */
    public final void draw(int count, long seed) {
        Scenarios drawn = Scenarios.sample(random, Sequence.MC, Integer.MAX_VALUE, Seeds.derive(seed, STREAM));
        for (int index = 0; index < count; index++) {
            int own = index;
            add(new Waiting(List.of(), cells -> {
                drawn.place(own, cells);
                return Map.of();
            }));
        }
    }

    /** Adds an outcome of the user's, with texts that its row carries along. */
    public final void add(OutcomeReader.Outcome outcome, List<String> carried) {
        add(new Waiting(carried, cells -> {
            System.arraycopy(outcome.point(), 0, cells, 0, outcome.point().length);
            return outcome.stated();
        }));
    }

    private void add(Waiting outcome) {
        waiting.add(outcome);
        if (waiting.size() == BATCHES * batchRows) {
            flush();
        }
    }

    /** Solves the outcomes that wait, and returns the number of rows so far. */
    public final long flush() {
        workers.map(
                        (waiting.size() + batchRows - 1) / batchRows,
                        batch -> solve(
                                waiting.subList(batch * batchRows, Math.min(waiting.size(), (batch + 1) * batchRows)),
                                rows + (long) batch * batchRows))
                .forEach(this::take);
        rows += waiting.size();
        waiting.clear();
        workers.report("simulated " + Words.count(rows, "outcome"));
        return rows;
    }
}
