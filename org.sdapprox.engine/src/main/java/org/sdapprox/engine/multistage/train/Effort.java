package org.sdapprox.engine.multistage.train;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.sdapprox.engine.core.Workers;

/** The clock and the threads of a solve, with the work that all its parts have done. */
final class Effort {
    /** A pass makes about so many tasks of a stage, whatever the number of threads. */
    private static final int TASKS = 16;

    /** A task builds its programs once, and so many states make that cost small. */
    private static final int LARGEST_TASK = 64;

    private final LongAdder work = new LongAdder();
    private Workers workers;

    Effort(Workers workers) {
        this.workers = workers;
    }

    Workers workers() {
        return workers;
    }

    /** Goes on under another clock. */
    void use(Workers other) {
        workers = other;
    }

    /** Counts some steps of a work limit. Any thread may. */
    void count(double steps) {
        work.add((long) steps);
    }

    double work() {
        return work.doubleValue();
    }

    /** Runs a task on each batch of some items, which has at least a given size, and returns the results in order. */
    <T, R> List<R> inBatches(List<T> items, int least, Function<List<T>, R> task) {
        int size = Math.max(least, Math.min(LARGEST_TASK, items.size() / TASKS));
        return workers.map(
                (items.size() + size - 1) / size,
                batch -> task.apply(items.subList(batch * size, Math.min(items.size(), (batch + 1) * size))));
    }
}
