package org.sdapprox.engine.solve.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.ValueFunction;

/**
 * The L-shaped method for integer decisions. The relaxation gives the first cuts; then one tree is searched, and each
 * integer point in it is evaluated and cut off or kept. The search's best decision is whole at all times.
 *
 * <p>The tangents of a scheme that is not convex are used as cuts all the same, and prove no lower bound.
 */
final class BranchAndCut {
    /** The relaxation is a source of cuts and of a first bound, which integers seldom come closer to than this. */
    private static final double RELAXED_GAP = 5e-4;

    /** Whole values that the tree returns to so often have their continuous decisions solved for. */
    private static final int VISITS = 3;

    /** A node takes microseconds, and a line of progress should change a few times a second. */
    private static final long REPORT_NANOSECONDS = 300_000_000;

    private final Job job;
    private final ValueFunction function;
    private final Search search;
    private final LinearProgram first;
    private final Map<List<Double>, Integer> visits = new HashMap<>();

    private @Nullable IntegerSearch tree;
    private long reported = System.nanoTime();

    /** The counted work at which the tree is left open. */
    private double deadline = Double.POSITIVE_INFINITY;

    /** Ends the search of a tree from within. */
    private static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Spent() {
            super(null, null, false, false);
        }
    }

    BranchAndCut(Job job, ValueFunction function, Search search) {
        this.job = job;
        this.function = function;
        this.search = search;
        first = job.firstStage().program();
    }

    /** Searches on, and returns whether the relative gap or the budget was reached; if not, precision ran out. */
    boolean minimise(double tolerance) {
        while (true) {
            Incumbent start = search.centre();
            visits.clear();
            addTangent(start);
            LinearProgram region = function.isZero() ? first : relax(start, tolerance);
            boolean reached = isCurrent() && explore(region, tolerance);
            if (isCurrent() && isMixed() && function.isExact()) {
                // The gap is wide for a smooth optimum, whose decision has only half as many digits.
                polish(search.centre().decision(), 1e-4 * Math.max(tolerance, Tolerances.GAP));
            }
            if (isCurrent()) {
                search.report(search.centre());
                return reached;
            }
        }
    }

    /** Returns whether the tree still belongs to the value function, a change of which takes the best decision away. */
    private boolean isCurrent() {
        return search.best().isPresent();
    }

    private boolean isConvex() {
        return function.isConvex();
    }

    private boolean isMixed() {
        return !function.isZero() && search.integrality().columns().count() < first.columns();
    }

    /** Solves the relaxation for its cuts, and returns the region in which the tree is to search. */
    private LinearProgram relax(Incumbent start, double tolerance) {
        Search relaxed = search.relaxedWithin(first, start.decision());
        try {
            descend(relaxed, Math.max(tolerance / 10, RELAXED_GAP));
        } finally {
            raiseLower(relaxed.lower());
        }
        if (isConvex()) {
            double[] optimum = relaxed.centre().decision();
            if (isCurrent() && !search.integrality().holdsAt(optimum)) {
                visit(search.integrality().near(optimum, search.region().cuts()), tolerance);
            }
            return first;
        }
        // A few tangents need not bound the model, so a wide box stands in for absent bounds.
        double reach = 10 * (1 + Vectors.largest(relaxed.centre().decision()) + Vectors.largest(start.decision()));
        return first.withBounds(
                Arrays.stream(first.lower())
                        .map(bound -> Double.isFinite(bound) ? bound : -reach)
                        .toArray(),
                Arrays.stream(first.upper())
                        .map(bound -> Double.isFinite(bound) ? bound : reach)
                        .toArray());
    }

    private boolean explore(LinearProgram region, double tolerance) {
        IntegerMaster master = new IntegerMaster(search, region, tolerance, this::checkpoint);
        tree = master.tree;
        double cutoff = Double.POSITIVE_INFINITY;
        double before = job.solver().work();
        deadline = before + search.work() + search.treeBudget();
        try {
            while (isCurrent() && search.iterations() < Search.MOST_ITERATIONS) {
                Incumbent best = search.centre();
                double allowed = Math.max(tolerance * search.scale(best), rounding(best));
                cutoff = Math.min(cutoff, best.objective() - allowed);
                IntegerSearch.Status status = master.next(cutoff, best.decision());
                raiseLower(master.tree.bound());
                if (status == IntegerSearch.Status.TOO_LARGE) {
                    throw Integrality.tooLarge();
                }
                if (status != IntegerSearch.Status.FOUND) {
                    return master.tree.bound() >= cutoff;
                }
                if (!master.tighten(allowed / 4)) {
                    visit(master.decision(), tolerance);
                    if (isCurrent() && !master.tighten(tolerance * search.scale(search.centre()) / 4)) {
                        master.tree.close();
                    }
                }
            }
            return false;
        } catch (Spent spent) {
            search.noteOpenTree();
            return true;
        } finally {
            tree = null;
            search.countTree(job.solver().work() - before);
            raiseLower(master.tree.bound());
        }
    }

    /** Returns what rounding may leave between a bound and an objective, which counts where that is zero. */
    private double rounding(Incumbent best) {
        double size = best.expectation().size();
        double[] slopes = best.expectation().total().gradient();
        for (int column = 0; column < first.columns(); column++) {
            size += (Math.abs(first.cost()[column]) + Math.abs(slopes[column]))
                    * (1 + Math.abs(best.decision()[column]));
        }
        return 1e-13 * size;
    }

    private void checkpoint() {
        job.workers().checkpoint();
        if (job.solver().work() + search.work() > deadline) {
            throw new Spent();
        }
        if (tree != null && isCurrent() && System.nanoTime() - reported > REPORT_NANOSECONDS) {
            reported = System.nanoTime();
            IntegerOptimum outlook = tree.outlook();
            double best = search.centre().objective();
            double objective = function.isZero() ? Math.min(best, outlook.upper()) : best;
            search.show("branching", objective, Math.min(objective, Math.max(search.lower(), outlook.lower())));
        }
    }

    private void raiseLower(double bound) {
        if (isConvex()) {
            search.best().ifPresent(best -> search.raiseLower(bound, best));
        }
    }

    private void visit(double[] decision, double tolerance) {
        Optional<Incumbent> reached = search.visit(decision);
        if (reached.isEmpty()) {
            return;
        }
        addTangent(reached.get());
        boolean better = offer(reached.get());
        if (isMixed()) {
            List<Double> values = search.integrality()
                    .columns()
                    .mapToObj(column -> decision[column])
                    .toList();
            int before = visits.getOrDefault(values, 0);
            visits.put(values, better ? Math.max(VISITS, before + 1) : before + 1);
            if (before < VISITS && (better || before == VISITS - 1)) {
                polish(decision, tolerance / 4);
            }
        }
        search.best().ifPresent(search::report);
    }

    /** Keeps a decision if it is whole and the best so far, and returns whether it was. */
    private boolean offer(Incumbent reached) {
        boolean better = isCurrent()
                && search.integrality().holdsAt(reached.decision())
                && reached.objective() < search.centre().objective();
        if (better) {
            search.accept(reached);
        }
        return better;
    }

    /** Solves for the continuous decisions, with the whole ones held where they are. */
    private void polish(double[] decision, double gap) {
        double[] lower = first.lower().clone();
        double[] upper = first.upper().clone();
        search.integrality().columns().forEach(column -> {
            lower[column] = decision[column];
            upper[column] = decision[column];
        });
        Search fixed = search.relaxedWithin(first.withBounds(lower, upper), decision);
        try {
            descend(fixed, gap);
        } catch (ModelException failure) {
            // Constraints that were induced on the way may rule out these integer values, but not all others.
            if (failure.kind() != ModelException.Kind.INFEASIBLE || !isExplainedBy(fixed)) {
                throw failure;
            }
        }
    }

    private boolean isExplainedBy(Search part) {
        return part.best().isEmpty() && !part.region().cuts().isEmpty();
    }

    /** Runs a continuous search, and takes over what it learns even if it is stopped. */
    private void descend(Search part, double gap) {
        int known = part.region().cuts().size();
        try {
            part.minimise(gap);
        } finally {
            search.region().adopt(part.region(), known);
            search.count(part);
            part.best().ifPresent(this::offer);
        }
        if (isCurrent() && isConvex()) {
            search.master().planes().cuts().addAll(part.master().planes().cuts());
        } else if (isCurrent()) {
            part.best().ifPresent(this::addTangent);
        }
    }

    /** A search keeps the tangents of a convex scheme by itself. */
    private void addTangent(Incumbent at) {
        if (!isConvex()) {
            search.master()
                    .planes()
                    .add(List.of(Expectation.Term.of(at.expectation().total())), at.decision(), 0);
        }
    }
}
