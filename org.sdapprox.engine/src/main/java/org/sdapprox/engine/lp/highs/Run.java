package org.sdapprox.engine.lp.highs;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/**
 * One run of HiGHS on one program. It has a thread of its own, so that its caller can leave it even where HiGHS does
 * not ask whether to stop. The caller may read what it has found at any time.
 */
final class Run {
    /** HiGHS's codes for the status of a model. */
    static final int OPTIMAL = 7;

    static final int INFEASIBLE = 8;
    static final int LIMIT = 16;

    /** HiGHS's codes for the types of callback. */
    private static final int IMPROVED = 4;

    private static final int MIP_INTERRUPT = 6;
    private static final int[] CALLBACKS = {1, 2, IMPROVED, MIP_INTERRUPT};

    /** Between two checkpoints of the caller: too short for a person to notice. */
    private static final long POLL_MILLISECONDS = 20;

    /** How long a stopped caller waits for HiGHS, which otherwise ends by itself later. */
    private static final long GRACE_MILLISECONDS = 500;

    /** HiGHS recurses as deeply as its programs are large. */
    private static final long STACK_BYTES = 64L << 20;

    /** HiGHS's tolerances are absolute. The least cost is raised to about 1, unless the largest would exceed this. */
    private static final double LARGEST_COST = 1e8;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "HiGHS", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    /** The factor on the objective, a power of 2. */
    final double scale;

    volatile int status;
    volatile int iterations;
    volatile double bound = Double.NEGATIVE_INFINITY;
    volatile Optional<double[]> point = Optional.empty();
    volatile Optional<Basis> basis = Optional.empty();

    private final HighsLibrary library;
    private final LinearProgram program;
    private final int[] integrality;
    private final Map<String, String> options = new LinkedHashMap<>();
    private volatile boolean stopping;

    /** Takes which of the first columns are integer. */
    Run(HighsLibrary library, LinearProgram program, boolean[] integer) {
        this.library = library;
        this.program = program;
        integrality = new int[program.columns()];
        Arrays.setAll(integrality, column -> column < integer.length && integer[column] ? 1 : 0);
        DoubleSummaryStatistics costs = Arrays.stream(program.cost())
                .map(Math::abs)
                .filter(cost -> cost > 0)
                .summaryStatistics();
        scale = costs.getCount() == 0 ? 1 : powerOfTwo(Math.min(1 / costs.getMin(), LARGEST_COST / costs.getMax()));
        set("output_flag", false).set("threads", 1).set("small_matrix_value", 1e-12);
    }

    Run set(String option, Object value) {
        options.put(option, value.toString());
        return this;
    }

    /** Runs to the end from a start, which may be empty. If the checkpoint throws, the findings so far stand. */
    void await(double[] start, Runnable checkpoint) {
        Future<?> done = THREADS.submit(() -> execute(start));
        try {
            do {
                checkpoint.run();
            } while (!endsWithin(done, POLL_MILLISECONDS));
        } finally {
            stopping = true;
            endsWithin(done, GRACE_MILLISECONDS);
        }
    }

    private static boolean endsWithin(Future<?> done, long milliseconds) {
        try {
            done.get(milliseconds, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException running) {
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ModelException(
                    ModelException.Kind.LIMIT, Workers.STOPPED, "the run was cancelled", Location.NONE);
        } catch (ExecutionException failure) {
            throw new IllegalStateException("HiGHS has failed", failure.getCause());
        }
    }

    private void execute(double[] start) {
        Pointer highs = library.create();
        HighsLibrary.Listener listener = (type, message, state, reply, user) -> hear(type, state, reply);
        try {
            options.forEach((name, value) -> {
                if (library.setStringOptionValue(highs, name, value) < 0) {
                    throw new IllegalArgumentException("HiGHS refuses " + name + " = " + value);
                }
            });
            if (pass(highs)) {
                if (start.length > 0) {
                    library.setSolution(highs, start, null, null, null);
                }
                library.setCallback(highs, listener, null);
                Arrays.stream(CALLBACKS).forEach(type -> library.startCallback(highs, type));
                library.run(highs);
                collect(highs);
            }
        } finally {
            library.destroy(highs);
            Reference.reachabilityFence(listener);
        }
    }

    /** Rows of small coefficients are scaled up, so that the tolerances do not swallow them. */
    private boolean pass(Pointer highs) {
        SparseMatrix matrix = program.matrix();
        double[] factors = new double[program.rows()];
        for (int entry = 0; entry < matrix.entries(); entry++) {
            factors[matrix.row(entry)] = Math.max(factors[matrix.row(entry)], Math.abs(matrix.value(entry)));
        }
        Arrays.setAll(factors, row -> factors[row] > 0 && factors[row] < 1 ? powerOfTwo(1 / factors[row]) : 1);
        return library.passMip(
                        highs,
                        program.columns(),
                        program.rows(),
                        matrix.entries(),
                        1,
                        1,
                        0,
                        Vectors.times(scale, program.cost()),
                        program.lower(),
                        program.upper(),
                        scaled(program.rowLower(), row -> factors[row]),
                        scaled(program.rowUpper(), row -> factors[row]),
                        matrix.start,
                        matrix.row,
                        scaled(Arrays.copyOf(matrix.value, matrix.entries()), entry -> factors[matrix.row(entry)]),
                        integrality)
                >= 0;
    }

    private void hear(int type, Pointer state, @Nullable Pointer reply) {
        if (type == IMPROVED) {
            point = Optional.of(
                    library.getCallbackDataOutItem(state, "mip_solution").getDoubleArray(0, program.columns()));
            return;
        }
        if (type == MIP_INTERRUPT) {
            bound = library.getCallbackDataOutItem(state, "mip_dual_bound").getDouble(0) / scale;
        }
        if (stopping && reply != null) {
            reply.setInt(0, 1);
        }
    }

    private void collect(Pointer highs) {
        iterations = Math.max(0, info(highs, "simplex_iteration_count"));
        if (Arrays.stream(integrality).anyMatch(kind -> kind > 0)) {
            double[] values = new double[program.columns()];
            // The code 2 stands for a feasible solution.
            if (info(highs, "primal_solution_status") == 2
                    && library.getSolution(highs, values, null, null, null) >= 0) {
                point = Optional.of(values);
            }
            double[] dual = {0};
            if (!stopping && library.getDoubleInfoValue(highs, "mip_dual_bound", dual) == 0) {
                bound = dual[0] / scale;
            }
        } else if (info(highs, "basis_validity") == 1) {
            basis = Optional.of(basis(highs));
        }
        status = library.getModelStatus(highs);
    }

    /** HiGHS has 0 for a lower bound, 1 for basic and 2 for an upper bound. A slack runs against its row. */
    private Basis basis(Pointer highs) {
        int[] columns = new int[program.columns()];
        int[] rows = new int[program.rows()];
        library.getBasis(highs, columns, rows);
        return new Basis(
                IntStream.concat(Arrays.stream(columns), Arrays.stream(rows).map(code -> 2 - code))
                        .mapToObj(code -> switch (code) {
                            case 1 -> Basis.State.BASIC;
                            case 2 -> Basis.State.AT_UPPER;
                            default -> Basis.State.AT_LOWER;
                        })
                        .toArray(Basis.State[]::new));
    }

    private int info(Pointer highs, String name) {
        int[] value = {-1};
        library.getIntInfoValue(highs, name, value);
        return value[0];
    }

    private static double[] scaled(double[] values, IntToDoubleFunction factor) {
        return IntStream.range(0, values.length)
                .mapToDouble(index -> values[index] * factor.applyAsDouble(index))
                .toArray();
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
