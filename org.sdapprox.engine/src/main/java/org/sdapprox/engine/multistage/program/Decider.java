package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.solve.Explanations;

/** Follows the nodes' rules. A decision depends on none before it. One thread uses it at a time. */
public final class Decider {
    /** The solvers of so many nodes are kept, which is all of them unless the problem is a large tree. */
    private static final int MOST_KEPT = 1000;

    /** A larger value may be a limit that was meant as none, and makes no noise of the small ones. */
    private static final double ORDINARY = 1e3;

    private final Lattice lattice;
    private final List<Rule> rules;
    private final double radius;
    private final Runnable checkpoint;
    private final Map<Node, StageSolver> solvers = new HashMap<>();
    private double work;

    /**
     * Takes the rules by node.
     *
     * @param radius of the box for the states, where the cuts leave a program unbounded
     */
    public Decider(Lattice lattice, List<Rule> rules, double radius, Runnable checkpoint) {
        this.lattice = lattice;
        this.rules = rules;
        this.radius = radius;
        this.checkpoint = checkpoint;
    }

    /**
     * Returns the {@link Step} that follows a state and an outcome, or the {@link Failure} of an infeasible stage.
     *
     * @throws ModelException if the stage is unbounded whatever it hands on
     */
    public Result decide(Outcome outcome, double[] state) {
        Node node = outcome.child();
        StageProgram stage = lattice.program(node.stage());
        Rule rule = rules.get(node.index());
        if (solvers.size() >= MOST_KEPT) {
            work = work();
            solvers.clear();
        }
        StageSolver solver = solvers.computeIfAbsent(node, unused -> StageSolver.of(stage, rule, checkpoint));
        Simplex.Status status = solve(solver, outcome, state);
        boolean boxed = status == Simplex.Status.UNBOUNDED;
        if (boxed) {
            solver =
                    StageSolver.of(stage, rule, boxed(rule.program(stage), stage, solver.simplex.values()), checkpoint);
            status = solve(solver, outcome, state);
            work += solver.work();
        }
        if (status == Simplex.Status.UNBOUNDED) {
            throw Explanations.unbounded(stage.variablesOf(solver.simplex.direction()), Location.NONE);
        } else if (status == Simplex.Status.INFEASIBLE) {
            return Failure.of(solver, outcome, status);
        }
        return step(node, solver.simplex.values(), solver.simplex.objective(), solver.slopes(rule), boxed);
    }

    private static Simplex.Status solve(StageSolver solver, Outcome outcome, double[] state) {
        solver.place(outcome, state, 1);
        solver.restart();
        return solver.solve();
    }

    /** Returns a rule's program with its states in a box, which is large enough to hold a feasible point. */
    public LinearProgram boxed(LinearProgram program, StageProgram stage, double[] feasible) {
        double[] lower = program.lower().clone();
        double[] upper = program.upper().clone();
        for (int column : stage.stateColumns()) {
            lower[column] = Double.isFinite(lower[column]) ? lower[column] : Math.min(0, feasible[column]) - radius;
            upper[column] = Double.isFinite(upper[column]) ? upper[column] : Math.max(0, feasible[column]) + radius;
        }
        return program.withBounds(lower, upper);
    }

    /** Returns the step of a point of a rule's program, with any rounding beyond its bounds taken off. */
    public Step step(Node node, double[] point, double objective, double[] slopes, boolean boxed) {
        StageProgram stage = lattice.program(node.stage());
        LinearProgram own = stage.program();
        double[] values = new double[own.columns()];
        Arrays.setAll(
                values, column -> Math.max(own.lower()[column], Math.min(own.upper()[column], point[column])) + 0.0);
        double[] state = new double[stage.stateColumns().length];
        Arrays.setAll(state, index -> values[stage.stateColumns()[index]]);
        double noise = Tolerances.ZERO * Math.min(ORDINARY, Vectors.largest(values));
        Arrays.setAll(state, index -> Math.abs(state[index]) > noise ? state[index] : 0);
        double future = point[own.columns()];
        return new Step(node, values, state, objective - future, future, slopes, boxed);
    }

    /** Returns the work so far, in the steps of a work limit. */
    public double work() {
        return work + solvers.values().stream().mapToLong(StageSolver::work).sum();
    }
}
