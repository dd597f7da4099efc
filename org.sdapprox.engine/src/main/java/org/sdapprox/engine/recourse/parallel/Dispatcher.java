package org.sdapprox.engine.recourse.parallel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Cluster;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;

/**
 * Runs a {@link Task} on each of some inputs: on the run's cluster if it has one and the work is worth the journey,
 * and otherwise on its threads. Results, the failure of the first input that fails, and counted work are the same
 * either way. What a task spreads in turn stays on the machine where that task runs.
 */
public final class Dispatcher {

    private Dispatcher() {}

    /**
     * Spreads work on so many points or slices of a block, in all. If it fails it counts for nothing, because how much
     * of it was done by then is a matter of timing.
     */
    public static <I, T> List<T> over(Block block, long points, List<I> inputs, Workers workers, Task<I, T> task) {
        long before = block.work();
        double work = (double) points * (block.workPerPoint + block.random().drawWork());
        try {
            List<T> results = run(block.problem, block, work, inputs, workers, task);
            block.workPerPoint = (double) (block.work() - before) / Math.max(1, points);
            return results;
        } catch (RuntimeException failure) {
            block.count(before - block.work());
            throw failure;
        }
    }

    /** Spreads work of about so many steps of a work limit, in which each task builds a second stage of its own. */
    public static <I, T> List<T> over(
            TwoStageProblem problem, double work, List<I> inputs, Workers workers, Task<I, T> task) {
        return run(problem, null, work, inputs, workers, task);
    }

    /** Returns the numbers from one up to but without another, as inputs. */
    public static List<Integer> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    @SuppressWarnings("unchecked") // An outcome holds the results of this task.
    private static <I, T> List<T> run(
            TwoStageProblem problem,
            @Nullable Block block,
            double work,
            List<I> inputs,
            Workers workers,
            Task<I, T> task) {
        Optional<Cluster> cluster = workers.cluster().filter(any -> inputs.size() > 1);
        int count = Math.min(inputs.size(), cluster.map(to -> to.parcels(work)).orElse(0));
        if (count == 0) {
            return here(inputs, workers, task);
        }
        Packer packer = packer(problem, block, workers);
        byte[] packedTask = packer.pack(task);
        Block.Learnt learnt = block == null ? null : block.learnt();
        List<Parcel> parcels = workers.map(
                count,
                index -> new Parcel(
                        learnt,
                        packedTask,
                        packer.pack(
                                inputs.subList(inputs.size() * index / count, inputs.size() * (index + 1) / count))));
        List<byte[]> packed = cluster.orElseThrow().run(new RemoteProblem(problem), parcels, workers::checkpoint);
        List<T> results = new ArrayList<>();
        for (Outcome outcome : workers.map(count, index -> (Outcome) packer.unpack(packed.get(index)))) {
            if (outcome.failure != null) {
                throw outcome.failure;
            }
            if (block != null) {
                block.count(outcome.work);
            }
            results.addAll((List<T>) outcome.results);
        }
        return results;
    }

    private static <I, T> List<T> here(List<I> inputs, Workers workers, Task<I, T> task) {
        return workers.mapUntilFailure(inputs.size(), index -> task.run(inputs.get(index)));
    }

    private static Packer packer(TwoStageProblem problem, @Nullable Block block, Workers workers) {
        List<Object> known = new ArrayList<>(List.of(workers, problem));
        if (block != null) {
            known.addAll(List.of(block, block.random(), block.data.randomShifts()));
            known.addAll(block.random().factors());
        }
        return new Packer(known);
    }

    private record Outcome(List<?> results, @Nullable RuntimeException failure, long work) implements Serializable {}

    /** Task and inputs stay packed, so each try starts from the same. */
    private record Parcel(Block.@Nullable Learnt learnt, byte[] task, byte[] inputs)
            implements Cluster.Parcel<RemoteProblem> {
        @Override
        @SuppressWarnings("unchecked") // The inputs were packed for this task.
        public byte[] open(RemoteProblem depot, Workers workers) {
            Block block = learnt == null ? null : new Block(depot.block(learnt.number()), learnt);
            Packer packer = packer(depot.problem(), block, workers);
            List<Object> own = (List<Object>) packer.unpack(inputs);
            Task<Object, Object> work = (Task<Object, Object>) packer.unpack(task);
            Outcome outcome;
            try {
                outcome = new Outcome(here(own, workers, work), null, block == null ? 0 : block.work());
            } catch (RuntimeException failure) {
                outcome = new Outcome(List.of(), failure, 0);
            }
            return packer.pack(outcome);
        }
    }
}
