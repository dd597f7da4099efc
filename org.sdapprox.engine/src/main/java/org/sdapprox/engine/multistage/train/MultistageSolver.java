package org.sdapprox.engine.multistage.train;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.Explanations;

/** Finds a policy for a problem of more than two stages, and bounds the optimum of the model as written. */
public final class MultistageSolver {
    /** For each entry of the extensive form: about the work of solving that, after which nested Benders gives way. */
    private static final double TREE_WORK = 10_000;

    /** Less work is not worth giving up the values of the states for. */
    private static final double LEAST_TREE_WORK = 2e8;

    /** Each new start has cut off a tail, so this many are rounding that moves an end by a hair each time. */
    private static final int MOST_STARTS = 1000;

    private MultistageSolver() {}

    /**
     * Solves a problem.
     *
     * @throws ModelException if it is infeasible or unbounded, if it or the scheme cannot be taken, or if a limit is
     *     reached before any decision is found
     */
    public static StagedSolution solve(MultistageProblem problem, SchemeSpec scheme, Settings settings) {
        Workers clock = new Workers(settings.threads(), settings.timeLimit(), settings.progress());
        if (settings.cluster().isPresent()) {
            problem.twoStage("a cluster");
        }
        Optional<Variable> integer = problem.flat().variables(Stage.SECOND).stream()
                .filter(Variable::integer)
                .findFirst();
        if (integer.isPresent()) {
            requireTree(problem, scheme, integer.get());
            return WholeTree.solve(problem, settings, "Integers after the first stage need that.");
        }
        try {
            return decompose(problem, scheme, settings, clock);
        } catch (ModelException failure) {
            if (failure.kind() == ModelException.Kind.UNBOUNDED) {
                requireFeasible(problem, scheme, settings, clock);
            }
            throw failure;
        }
    }

    /** A problem whose objective has no end at some outcomes may still have no policy that is feasible at all. */
    private static void requireFeasible(
            MultistageProblem problem, SchemeSpec scheme, Settings settings, Workers clock) {
        try {
            decompose(problem.withoutCosts(), scheme, settings, clock);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.UNBOUNDED, ModelException.Kind.LIMIT);
        }
    }

    private static StagedSolution decompose(
            MultistageProblem problem, SchemeSpec scheme, Settings settings, Workers clock) {
        Lattice lattice = new Lattice(problem);
        Tails tails = new Tails(lattice);
        for (int start = 0; start < MOST_STARTS; start++) {
            Plan plan = new Plan(lattice, tails.laws(), scheme, clock::checkpoint);
            OptionalDouble size = plan.treeSizes().isPresent() ? WholeTree.size(problem) : OptionalDouble.empty();
            double treeWork = Math.max(LEAST_TREE_WORK, TREE_WORK * size.orElse(Double.POSITIVE_INFINITY));
            Training training = new Training(plan, tails, settings, clock);
            Optional<StagedSolution> found = training.run(treeWork);
            if (found.isPresent()) {
                boolean done = size.isEmpty()
                        || clock.isStopped()
                        || training.isWithin(settings.tolerance().orElse(Tolerances.GAP));
                return done ? found.get() : finished(found.get(), settings, clock);
            }
        }
        throw Explanations.numericalTrouble(Location.NONE);
    }

    /** Returns the result of the extensive form, unless that of nested Benders is better. */
    private static StagedSolution finished(StagedSolution found, Settings settings, Workers clock) {
        try {
            StagedSolution whole = WholeTree.solve(
                    found.policy().problem(),
                    settings.withTimeLimit(clock.secondsLeft()),
                    "Nested Benders was slow on it.");
            return whole.solution().gap() <= found.solution().gap() ? whole : found;
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return found.limited(Explanations.asWarning(failure));
        }
    }

    private static void requireTree(MultistageProblem problem, SchemeSpec scheme, Variable integer) {
        String obstacle;
        if (WholeTree.size(problem).isEmpty()) {
            obstacle = (problem.flat().random().continuous().isEmpty()
                            ? "and that is too large"
                            : "and continuous distributions have none")
                    + "; make the variable continuous, give each stage a few outcomes, or export a sampled tree";
        } else if (!scheme.isOf(Auto.ENTRY) && !scheme.isOf(ExactScheme.ENTRY)) {
            obstacle = "which " + scheme.name() + " cannot do; use auto";
        } else {
            return;
        }
        throw ModelException.input(
                "multistage-integer",
                integer.name() + " is an integer after the first of " + problem.stages()
                        + " stages, so the whole tree must be solved as one program, " + obstacle,
                integer.location());
    }
}
