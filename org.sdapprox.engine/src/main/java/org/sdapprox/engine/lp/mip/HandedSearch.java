package org.sdapprox.engine.lp.mip;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.highs.Highs;

/**
 * A search that begins in {@link BranchAndBound} and is handed to HiGHS once that has taken long. HiGHS then solves
 * the whole program for each point that is asked for. A point that fails its {@link PointCheck} is sought again under
 * strict tolerances, and after that the search goes back to branch and bound for good.
 */
final class HandedSearch implements IntegerSearch {
    /** HiGHS has no limit on memory, and an open node takes some hundred bytes. */
    static final int MOST_NODES = 2_000_000;

    /** Without HiGHS, a limit of nodes allows so many times as many, since they are so much weaker. */
    private static final int OWN_NODES = 100;

    /** Once a program has been extended, its next points will be cut off too, so they get few nodes at first. */
    private static final int FIRST_NODES = 10;

    /** A run that reaches its nodes and is followed by no cut is repeated with so many times more. */
    private static final int MORE_NODES = 8;

    private final ProgramSolver solver;
    private final boolean[] integer;
    private final double gap;
    private final Runnable checkpoint;
    private BranchAndBound own;
    private LinearProgram program;
    private Optional<Highs> highs = Optional.empty();
    private Highs.@Nullable Search running;
    private double patience;
    private long steps;

    private double[] point = {};

    /** A point of the program as it now stands; empty if none is known. */
    private double[] start = {};

    /** What is left to say once the last point is closed; nothing if HiGHS has more to search. */
    private Optional<Status> ending = Optional.empty();

    private double bound = Double.NEGATIVE_INFINITY;
    private boolean strict;

    /** For HiGHS's next run. */
    private int nodes;

    /** Ends the built-in search from within. */
    private static final class Impatience extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Impatience() {
            super(null, null, false, false);
        }
    }

    HandedSearch(
            ProgramSolver solver,
            LinearProgram relaxation,
            boolean[] integer,
            double gap,
            double patience,
            Runnable checkpoint) {
        this.solver = solver;
        this.integer = Arrays.copyOf(integer, relaxation.columns());
        this.gap = gap;
        this.patience = patience;
        this.checkpoint = checkpoint;
        own = new BranchAndBound(relaxation, integer, this::step);
        program = own.program();
        nodes = solver.nodes();
    }

    /** A node takes a few pivots, and so does what lies between two checkpoints of a long solve. */
    private void step() {
        checkpoint.run();
        double work = 5.0 * (100 + program.rows() + program.columns())
                + program.matrix().entries();
        solver.count(work);
        patience -= work;
        if (patience < 0) {
            highs = solver.highs();
            patience = Double.POSITIVE_INFINITY;
        }
        if (highs.isPresent() || (solver.nodes() < MOST_NODES && ++steps > (long) OWN_NODES * solver.nodes())) {
            throw new Impatience();
        }
    }

    @Override
    public Status next(double cutoff) {
        if (highs.isEmpty()) {
            try {
                Status status = own.next(cutoff);
                if (status == Status.FOUND) {
                    point = own.point();
                    start = point;
                }
                return status;
            } catch (Impatience impatience) {
                bound = bound();
            }
        }
        if (highs.isEmpty()) {
            return Status.TOO_LARGE;
        }
        if (bound >= cutoff) {
            return Status.EXHAUSTED;
        }
        checkpoint.run();
        return ending.orElseGet(() -> byHighs(highs.orElseThrow(), cutoff));
    }

    private Status byHighs(Highs solving, double cutoff) {
        // A point to improve on serves HiGHS's heuristics better than a cutoff does.
        boolean warm = start.length > 0 && Double.isFinite(cutoff);
        Highs.Search search = solving.search(
                program, integer, new Highs.Goal(warm ? Double.POSITIVE_INFINITY : cutoff, gap / 2, nodes, strict));
        Optional<ModelException> stop = run(search, warm ? start : new double[0]);
        Optional<double[]> checked = search.point().flatMap(raw -> PointCheck.repaired(program, integer, raw, solver));
        boolean sound = (search.isComplete() || search.isAtLimit() || stop.isPresent())
                && search.point().isPresent() == checked.isPresent()
                && checked.map(found ->
                                PointCheck.agrees(program, found, search.point().orElseThrow(), search.bound()))
                        .orElse(true);
        if (sound) {
            bound = Math.max(bound, search.bound());
        } else if (stop.isEmpty()) {
            return again(cutoff);
        }
        if (search.isComplete() || nodes >= solver.nodes()) {
            ending = Optional.of(search.isComplete() ? Status.EXHAUSTED : Status.TOO_LARGE);
        }
        nodes = (int) Math.min(solver.nodes(), (long) MORE_NODES * nodes);
        Optional<double[]> better = checked.filter(found -> program.objective(found) < cutoff);
        if (better.isPresent()) {
            point = better.get();
            start = point;
            return Status.FOUND;
        }
        if (stop.isPresent()) {
            throw stop.get();
        }
        return next(cutoff);
    }

    /** Returns the stop, if there was one. The next checkpoint raises it again. */
    private Optional<ModelException> run(Highs.Search search, double[] start) {
        running = search;
        try {
            search.run(start, checkpoint);
            return Optional.empty();
        } catch (ModelException stop) {
            return Optional.of(stop);
        } finally {
            running = null;
            solver.count(search.work());
        }
    }

    private Status again(double cutoff) {
        if (strict) {
            highs = Optional.empty();
            own = new BranchAndBound(program, integer, this::step);
        }
        strict = true;
        return next(cutoff);
    }

    @Override
    public double[] point() {
        return point.clone();
    }

    @Override
    public void close() {
        if (highs.isEmpty()) {
            own.close();
        }
    }

    @Override
    public void extend(LinearProgram longer) {
        if (highs.isEmpty()) {
            own.extend(longer);
        }
        program = longer.withBounds(program.lower(), program.upper());
        start = new double[0];
        ending = Optional.empty();
        nodes = Math.min(solver.nodes(), FIRST_NODES);
    }

    @Override
    public void suggest(double[] feasible) {
        start = feasible;
    }

    @Override
    public LinearProgram program() {
        return program;
    }

    @Override
    public double bound() {
        return Math.max(bound, own.bound());
    }

    @Override
    public IntegerOptimum outlook() {
        return running == null
                ? new IntegerOptimum(bound(), Double.POSITIVE_INFINITY)
                : new IntegerOptimum(
                        Math.max(bound(), running.bound()),
                        running.point().map(program::objective).orElse(Double.POSITIVE_INFINITY));
    }

    @Override
    public boolean isDoubtful() {
        return highs.isEmpty() && own.isDoubtful();
    }

    /** HiGHS does not say which rows conflict, so all count. */
    @Override
    public boolean conflicts(int row) {
        return highs.isPresent() || own.conflicts(row);
    }
}
