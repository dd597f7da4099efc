package org.sdapprox.engine.lp.highs;

import java.util.Optional;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;

/** The solver HiGHS. It prints nothing and uses one thread a program, so that its digits repeat. */
public final class Highs {
    /** From so many rows on, its presolve saves more time on a linear program than loading it takes. */
    public static final int LARGE = 1500;

    /** Its feasibility jump takes 10 ms however small the program is, which pays only from so many columns on. */
    private static final int JUMP_COLUMNS = 2000;

    /** In the steps of a work limit: what a run takes before its first pivot, and a pivot beside its rows. */
    private static final double RUN_WORK = 1e6;

    private static final double PIVOT_WORK = 1e4;

    private final HighsLibrary library;

    /** The outcome of loading the library, which is tried once. The cause is empty if it has loaded. */
    public record Loaded(Optional<Highs> highs, String cause) {}

    /**
     * When to end a search for integer points.
     *
     * @param cutoff only points with a lower objective are sought
     * @param gap relative to the best objective
     * @param strict whether integrality and rows must hold to 1e-9, and not to the usual 1e-6
     */
    public record Goal(double cutoff, double gap, int nodes, boolean strict) {}

    private Highs(HighsLibrary library) {
        this.library = library;
    }

    /** Returns the solver or why there is none. The first call loads it. */
    public static Loaded load() {
        return Once.LOADED;
    }

    private static Loaded attempt() {
        try {
            return new Loaded(Optional.of(new Highs(HighsLibrary.load())), "");
        } catch (LinkageError | SecurityException failure) {
            return new Loaded(
                    Optional.empty(),
                    String.valueOf(failure.getMessage())
                            .lines()
                            .findFirst()
                            .orElse("")
                            .replaceFirst("[.:]$", ""));
        }
    }

    /** Returns the basis at which HiGHS ends a linear program, whether that is optimal, infeasible or unbounded. */
    public Optional<Basis> basis(LinearProgram program, Runnable checkpoint) {
        Run run = new Run(library, program, new boolean[0]);
        run.await(new double[0], checkpoint);
        if (run.basis.isEmpty()) {
            // What presolve finds infeasible or unbounded has no basis.
            run = new Run(library, program, new boolean[0]).set("presolve", "off");
            run.await(new double[0], checkpoint);
        }
        return run.basis;
    }

    /** Prepares the search of a program in which the marked columns are integer. */
    public Search search(LinearProgram program, boolean[] integer, Goal goal) {
        Run run = new Run(library, program, integer);
        run.set("mip_rel_gap", Math.min(goal.gap, 1e30))
                .set("mip_abs_gap", 0)
                .set("mip_max_nodes", goal.nodes)
                .set("mip_heuristic_run_feasibility_jump", program.columns() >= JUMP_COLUMNS);
        if (Double.isFinite(goal.cutoff)) {
            run.set("objective_bound", goal.cutoff * run.scale);
        }
        if (goal.strict) {
            run.set("mip_feasibility_tolerance", 1e-9);
        }
        return new Search(run, goal.cutoff, program.rows() + program.columns());
    }

    /** A search for integer points. Nothing that it returns has been checked. */
    public static final class Search {
        private final Run run;
        private final double cutoff;
        private final int size;

        private Search(Run run, double cutoff, int size) {
            this.run = run;
            this.cutoff = cutoff;
            this.size = size;
        }

        /** Runs it, from a feasible point unless that is empty. If the checkpoint throws, its findings stand. */
        public void run(double[] start, Runnable checkpoint) {
            run.await(start, checkpoint);
        }

        /** Returns the best point so far. */
        public Optional<double[]> point() {
            return run.point;
        }

        /** Returns a lower bound on the objective of all integer points. What the cutoff has pruned counts too. */
        public double bound() {
            return run.status == Run.INFEASIBLE ? cutoff : Math.min(cutoff, run.bound);
        }

        /** Returns whether it has reached its gap, or shown that there is no point below the cutoff. */
        public boolean isComplete() {
            return run.status == Run.OPTIMAL || run.status == Run.INFEASIBLE;
        }

        /** Returns whether it has ended at its limit of nodes. */
        public boolean isAtLimit() {
            return run.status == Run.LIMIT;
        }

        /** Returns about what it has taken, in the steps of a work limit. */
        public double work() {
            return RUN_WORK + run.iterations * (PIVOT_WORK + 3.0 * size);
        }
    }

    private static final class Once {
        static final Loaded LOADED = attempt();
    }
}
