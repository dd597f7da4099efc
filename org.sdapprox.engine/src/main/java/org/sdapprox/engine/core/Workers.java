package org.sdapprox.engine.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs numbered tasks on a fixed number of threads, until a deadline or a cancellation. Results come back in the order
 * of their numbers, and of several failures the one with the lowest number counts, so the threads leave no trace.
 */
public final class Workers {
    /** The code of the failure that {@link #checkpoint} raises. */
    public static final String STOPPED = "stopped";

    /** Far beyond any machine's cores; more would only exhaust the memory for stacks. */
    private static final int MOST_THREADS = 1024;

    /** Idle pools let their daemon threads end, so they need no closing. */
    private static final Map<Integer, ForkJoinPool> POOLS = new ConcurrentHashMap<>();

    private final int threads;
    private final Progress progress;
    private final double seconds;
    private final long started;
    private final Optional<Cluster> cluster;

    /** Starts the clock of a run that may last so many seconds. */
    public Workers(int threads, double seconds, Progress progress) {
        this(threads, seconds, progress, Optional.empty());
    }

    /** Does the same for a run that may have a cluster. */
    public Workers(int threads, double seconds, Progress progress, Optional<Cluster> cluster) {
        this(threads, seconds, progress, cluster, System.nanoTime());
    }

    private Workers(int threads, double seconds, Progress progress, Optional<Cluster> cluster, long started) {
        this.threads = Math.min(threads, MOST_THREADS);
        this.seconds = seconds;
        this.progress = progress;
        this.cluster = cluster;
        this.started = started;
    }

    /** Returns workers on the same clock that report nothing, for one of several parts that run side by side. */
    public Workers quiet() {
        return new Workers(threads, seconds, progress.silenced(), cluster, started);
    }

    /** Returns the cluster to which large work may be sent. */
    public Optional<Cluster> cluster() {
        return cluster;
    }

    /** Passes a line on to the run's progress handle. */
    public void report(String message) {
        progress.report(message);
    }

    /** Ends the calling work with a {@link ModelException} if the run is cancelled or its time is up. */
    public void checkpoint() {
        if (progress.cancelled()) {
            throw new ModelException(ModelException.Kind.LIMIT, STOPPED, "the run was cancelled", Location.NONE);
        }
        if (secondsLeft() < 0) {
            throw new ModelException(
                    ModelException.Kind.LIMIT, STOPPED, "the time limit was reached; allow more time", Location.NONE);
        }
    }

    /** Returns whether the run is cancelled or its time is up. */
    public boolean isStopped() {
        return progress.cancelled() || secondsLeft() < 0;
    }

    /** Returns the time until the deadline, which is negative after it. */
    public double secondsLeft() {
        return seconds - (System.nanoTime() - started) * 1e-9;
    }

    /**
     * Returns the results of tasks 0 to count - 1, which may themselves call this method. Only a {@link ModelException}
     * keeps later tasks from running; so a run that recovers from another failure knows the same whatever the timing.
     */
    public <T> List<T> map(int count, IntFunction<T> task) {
        return map(count, task, ModelException.class);
    }

    /** Does the same for tasks that leave no trace, which any failure may therefore cut short. */
    public <T> List<T> mapUntilFailure(int count, IntFunction<T> task) {
        return map(count, task, RuntimeException.class);
    }

    private <T> List<T> map(int count, IntFunction<T> task, Class<? extends RuntimeException> ending) {
        AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
        ConcurrentSkipListMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
        AtomicInteger end = new AtomicInteger(count);
        forEach(count, number -> {
            try {
                if (number < end.get()) {
                    checkpoint();
                    slots.set(number, task.apply(number));
                }
            } catch (RuntimeException failure) {
                failures.put(number, failure);
                end.accumulateAndGet(ending.isInstance(failure) ? number : count, Math::min);
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
        List<T> results = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            results.add(slots.get(index));
        }
        return results;
    }

    private void forEach(int count, IntConsumer task) {
        if (threads <= 1 || count <= 1) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        List<ForkJoinTask<?>> tasks = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            int number = index;
            tasks.add(ForkJoinTask.adapt(() -> task.accept(number)));
        }
        ForkJoinPool pool = POOLS.computeIfAbsent(threads, parallelism -> new ForkJoinPool(parallelism));
        if (pool.equals(ForkJoinTask.getPool())) {
            ForkJoinTask.invokeAll(tasks);
        } else {
            pool.invoke(ForkJoinTask.adapt(() -> ForkJoinTask.invokeAll(tasks)));
        }
    }
}
