package org.sdapprox.engine.multistage.program;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Line;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageData;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.solve.Explanations;

/**
 * Sums the next stage's optimum over some outcomes. Along a line it follows the optimal bases by the parametric simplex
 * method, and integrates each one's linear piece exactly. One thread uses it at a time.
 */
public final class Integration {
    /**
     * In spreads: the first step over a place at which rounding has stopped the walk, although the stage is feasible.
     */
    private static final double LEAP = 1e-9;

    /** Each next one is twice as long, up to this. What a step leaves out goes with its square. */
    private static final double LONGEST_LEAP = 1e-6;

    /** Far more than any stage has along a line. */
    private static final int MOST_PIECES = 1_000_000;

    /** So many pivots at one place may be a cycle. */
    private static final int MOST_IDLE = 30;

    /** In the steps of a work limit: the probability and the moment of a piece. */
    private static final double PIECE = 30;

    /** Gives the solver of a node's program, or of its recession. */
    private final BiFunction<Node, Boolean, StageSolver> factory;

    private final Runnable checkpoint;
    private final Map<Node, StageSolver> solvers = new LinkedHashMap<>();
    private final Map<Node, StageSolver> recessions = new HashMap<>();

    /** The sum so far, and what it is for. */
    private double value;

    private double[] slopes = {};
    private double[] state = {};
    private double sides;
    private long pieces;

    private Integration(BiFunction<Node, Boolean, StageSolver> factory, Runnable checkpoint) {
        this.factory = factory;
        this.checkpoint = checkpoint;
    }

    /** Takes the programs of some rules, by node. It takes no rays and no directions. */
    public static Integration of(Lattice lattice, List<Rule> rules, Runnable checkpoint) {
        return new Integration(
                (node, recession) -> StageSolver.of(lattice.program(node.stage()), rules.get(node.index()), checkpoint),
                checkpoint);
    }

    /** Takes the programs of the hulls of one stage's nodes. The last stage has none. */
    public static Integration of(Lattice lattice, Map<Node, Hull> hulls, Runnable checkpoint) {
        return new Integration(
                (node, recession) -> {
                    StageProgram stage = lattice.program(node.stage());
                    LinearProgram program = node.isLast()
                            ? stage.program()
                            : Objects.requireNonNull(hulls.get(node)).program(stage);
                    return StageSolver.ofHull(stage, recession ? program.recession() : program, checkpoint);
                },
                checkpoint);
    }

    /**
     * Returns the {@link Mean} at a state, or the first {@link Failure}. The mean is NaN if rounding has defeated it.
     */
    public Result at(double[] point, List<Outcome> outcomes) {
        return sum(point, 1, outcomes);
    }

    /** Does the same for the rate at which the mean rises far out in a direction of the states. */
    public Result along(double[] direction, List<Outcome> outcomes) {
        return sum(direction, 0, outcomes);
    }

    private Result sum(double[] point, double share, List<Outcome> outcomes) {
        checkpoint.run();
        state = point;
        sides = share;
        value = 0;
        slopes = new double[point.length];
        try {
            return sum(outcomes);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.LIMIT);
            return new Mean(Double.NaN, slopes);
        }
    }

    private Result sum(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            StageSolver solver = solver(outcome.child(), sides == 0 || outcome.kind() == Outcome.Kind.RAY);
            Optional<Failure> failure = solve(solver, outcome);
            if (failure.isEmpty() && outcome.kind() == Outcome.Kind.WALK) {
                StageSolver.Mark middle = solver.mark();
                failure = walk(solver, outcome, true);
                solver.returnTo(middle);
                failure = failure.or(() -> solve(solver, outcome)).or(() -> walk(solver, outcome, false));
                solver.returnTo(middle);
            } else if (failure.isEmpty() && outcome.weight() > 0) {
                value += outcome.weight() * solver.simplex.objective();
                solver.stage.data().addSlopes(outcome.values(), 1, solver.duals(), outcome.weight(), slopes);
            }
            if (failure.isPresent()) {
                return failure.get();
            }
        }
        return new Mean(value, slopes);
    }

    private Optional<Failure> solve(StageSolver solver, Outcome outcome) {
        solver.place(outcome, state, sides);
        Simplex.Status status = solver.solve();
        return status == Simplex.Status.OPTIMAL ? Optional.empty() : Optional.of(Failure.of(solver, outcome, status));
    }

    /** Adds the integral from an outcome, at which the stage has just been solved, to one end of its first line. */
    private Optional<Failure> walk(StageSolver solver, Outcome outcome, boolean upwards) {
        Line line = outcome.lines().get(0);
        double sign = upwards ? 1 : -1;
        double end = upwards ? line.last() : line.first();
        double here = outcome.at()[0];
        double[] direction = solver.aim(line, sign, state, sides);
        double share = LEAP;
        int idle = 0;
        for (int left = MOST_PIECES; left > 0; left--) {
            double start = solver.simplex.objective();
            double length = solver.advance(sign * (end - here));
            boolean ended = solver.hasArrived();
            double next = ended ? end : here + sign * length;
            if (next != here) {
                addPiece(solver, outcome, start, direction, here, next);
            }
            idle = Math.abs(next - here) > LEAP * line.law().spread() ? 0 : idle + 1;
            here = next;
            if (ended) {
                return Optional.empty();
            } else if (idle > MOST_IDLE || !solver.cross(() -> solver.place(outcome.moved(0, next), state, sides))) {
                double leap =
                        sign * Math.min(sign * (end - here), share * line.law().spread() + Math.ulp(here));
                Outcome beyond = outcome.moved(0, here + leap);
                Optional<Failure> failure = solve(
                                solver,
                                outcome.moved(0, line.towardsEnd(upwards, here)).as(Outcome.Kind.POINT, 0))
                        .or(() -> solve(solver, beyond));
                if (failure.isPresent()) {
                    return failure;
                }
                addPiece(solver, outcome, solver.simplex.objective(), direction, here + leap, here);
                here += leap;
                share = Math.min(2 * share, LONGEST_LEAP);
                idle = 0;
            }
        }
        throw Explanations.numericalTrouble(line.factor().location());
    }

    /** Adds the integral over the values of the first line's factor at which the present basis is optimal. */
    private void addPiece(StageSolver solver, Outcome outcome, double start, double[] rates, double from, double to) {
        pieces++;
        Law law = outcome.lines().get(0).law();
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double mass = law.mass(low, high);
        // The integral of the factor's distance from its mean, at which the outcome stands.
        double moment = law.tailMoment(low) - law.tailMoment(high);
        double[] duals = solver.duals();
        value += outcome.weight() * (mass * start + Vectors.dot(duals, rates) * (moment + mass * (law.mean() - from)));
        StageData data = solver.stage.data();
        data.addSlopes(outcome.values(), 1, duals, outcome.weight() * mass, slopes);
        data.addSlopes(outcome.lines().get(0).direction(), 0, duals, outcome.weight() * moment, slopes);
    }

    private StageSolver solver(Node node, boolean recession) {
        return (recession ? recessions : solvers).computeIfAbsent(node, unused -> factory.apply(node, recession));
    }

    /** Returns the basis at which each node's program was left. */
    public Map<Node, Basis> bases() {
        Map<Node, Basis> bases = new LinkedHashMap<>();
        solvers.forEach((node, solver) -> bases.put(node, solver.basis()));
        return bases;
    }

    /** Returns the work so far, in the steps of a work limit. */
    public double work() {
        return PIECE * pieces
                + Stream.concat(solvers.values().stream(), recessions.values().stream())
                        .mapToLong(StageSolver::work)
                        .sum();
    }
}
