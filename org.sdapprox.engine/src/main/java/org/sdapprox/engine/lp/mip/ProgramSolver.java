package org.sdapprox.engine.lp.mip;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.highs.Highs;
import org.sdapprox.engine.lp.simplex.Simplex;

/**
 * Solves whole linear and mixed-integer programs for one operation. The engine's own simplex method and branch and
 * bound take the small and easy ones, and HiGHS is loaded for the others. Threads may share it.
 */
public final class ProgramSolver {
    private final Supplier<Highs.Loaded> loader;
    private final AtomicReference<String> missing;
    private final LongAdder work = new LongAdder();
    private final int nodes;

    /**
     * What a linear program came to.
     *
     * @param point the optimum, or a feasible point if the program is unbounded
     * @param ray the duals of the rows at an optimum, the weights of those that conflict if it is infeasible, or a
     *     direction of the columns if it is unbounded
     */
    public record Result(Simplex.Status status, double objective, double[] point, double[] ray) {}

    /** Creates a solver whose searches are limited by memory alone. */
    public ProgramSolver() {
        this(Highs::load);
    }

    ProgramSolver(Supplier<Highs.Loaded> loader) {
        this(loader, new AtomicReference<>(), HandedSearch.MOST_NODES);
    }

    private ProgramSolver(Supplier<Highs.Loaded> loader, AtomicReference<String> missing, int nodes) {
        this.loader = loader;
        this.missing = missing;
        this.nodes = nodes;
    }

    /** Returns a solver for a part of the operation, with its own count of work and a limit on HiGHS's nodes. */
    public ProgramSolver limitedTo(int most) {
        return new ProgramSolver(loader, missing, most);
    }

    /** Solves a linear program. Whoever finds the last basis, the result is the simplex method's own from there. */
    public Result solve(LinearProgram program, Runnable checkpoint) {
        Simplex simplex = new Simplex(program).watchedBy(checkpoint);
        start(program, checkpoint).ifPresent(simplex::load);
        Simplex.Status status = simplex.solve();
        double[] ray = new double[program.rows()];
        if (status == Simplex.Status.INFEASIBLE) {
            simplex.ray(ray);
        } else if (status == Simplex.Status.OPTIMAL) {
            simplex.duals(ray);
        }
        return new Result(
                status,
                simplex.objective(),
                simplex.values(),
                status == Simplex.Status.UNBOUNDED ? simplex.direction() : ray);
    }

    /** Returns HiGHS's last basis of a linear program, if that is large. */
    public Optional<Basis> start(LinearProgram program, Runnable checkpoint) {
        return program.rows() < Highs.LARGE || program.matrix().entries() == 0
                ? Optional.empty()
                : highs().flatMap(highs -> highs.basis(program, checkpoint));
    }

    /**
     * Prepares the search of a program in which the marked columns are integer. A checkpoint may end it by throwing.
     *
     * @param gap the relative gap at which HiGHS may end; with an infinite one, it ends at the first point
     * @param patience the steps of a work limit after which the engine's own search hands over to HiGHS
     */
    public IntegerSearch search(
            LinearProgram relaxation, boolean[] integer, double gap, double patience, Runnable checkpoint) {
        return new HandedSearch(this, relaxation, integer, gap, patience, checkpoint);
    }

    /** Returns about what its searches have taken, in the steps of a work limit. */
    public double work() {
        return work.doubleValue();
    }

    /** Returns the warning that HiGHS was wanted and could not be loaded. */
    public Optional<Diagnostic> warning() {
        return Optional.ofNullable(missing.get())
                .map(cause -> Diagnostic.warning(
                        "no-highs",
                        "the solver HiGHS could not be loaded (" + cause + "), so the slower built-in methods were"
                                + " used; see \"HiGHS\" in docs/install.md",
                        Location.NONE));
    }

    Optional<Highs> highs() {
        Highs.Loaded loaded = loader.get();
        if (loaded.highs().isEmpty()) {
            missing.set(loaded.cause());
        }
        return loaded.highs();
    }

    int nodes() {
        return nodes;
    }

    void count(double steps) {
        work.add((long) steps);
    }
}
