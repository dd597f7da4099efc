package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Hull;
import org.sdapprox.engine.multistage.program.Integration;
import org.sdapprox.engine.multistage.program.Mean;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.Quadratures;
import org.sdapprox.engine.multistage.stage.State;

/**
 * Proves an upper bound where the states are few: it goes backward through states that the policy visits, and takes
 * the {@link Hull} of their upper values for the cost to go. Each bound uses more states than the one before.
 */
final class Interpolation implements Proof {
    /** The points that a hull needs grow exponentially with the number of states. */
    private static final int MOST_STATES = 3;

    /** One state more can be afforded over so few stages. */
    private static final int FEW_STAGES = 5;

    private static final int FIRST_POINTS = 8;

    /** A bound's work goes with the square of its points, so this about doubles it. */
    private static final double GROWTH = 1.45;

    /** The paths from which each point is chosen. */
    private static final int CANDIDATES = 4;

    /** Of a bound's work: what iterations of few paths get, which settle the decisions sooner than one of many. */
    private static final double SETTLING = 0.15;

    private final Trainer trainer;
    private final Effort effort;
    private final Lattice lattice;

    /** States that some outcome was found to need, where a hull was too small to have any. */
    private final List<Visit> needed = new ArrayList<>();

    private int points = FIRST_POINTS;
    private int failures;
    private double work;

    private Interpolation(Trainer trainer, Effort effort) {
        this.trainer = trainer;
        this.effort = effort;
        lattice = trainer.plan.lattice;
    }

    /** Returns the proof for a problem that has few states and no sampled stage. */
    static Optional<Proof> of(Trainer trainer, Effort effort) {
        Lattice lattice = trainer.plan.lattice;
        boolean few = lattice.dimension() <= MOST_STATES + (lattice.stages() <= FEW_STAGES ? 1 : 0);
        return few && !trainer.plan.uses(Plan.Method.SAMPLE)
                ? Optional.of(new Interpolation(trainer, effort))
                : Optional.empty();
    }

    @Override
    public double tolerance() {
        return 1e-4;
    }

    /** The points' spacing goes with a root of their number, the error with its square, and a walk with its inverse. */
    @Override
    public double order() {
        return 2.0 / (1 + Math.max(1, lattice.dimension()));
    }

    @Override
    public boolean advance() {
        // Each failure mends the hulls of one more stage.
        if (failures > 2 * lattice.stages() + FIRST_POINTS) {
            return false;
        }
        trainer.train(SETTLING * work);
        trainer.improve(thinned());
        trainer.train(SETTLING * work);
        return true;
    }

    private Forward thinned() {
        Forward pass = trainer.explore(CANDIDATES * points, node -> true);
        pass.visits.replaceAll(visits -> Thinning.byNode(visits, points));
        return pass;
    }

    @Override
    public Upper bound() {
        double before = effort.work();
        Forward pass = thinned();
        CutPolicy policy = trainer.model.policy(trainer.first());
        Map<Node, Hull> hulls = Map.of();
        for (int stage = lattice.stages() - 1; stage > 1; stage--) {
            hulls = hulls(stage, pass.visits.get(stage - 1), hulls);
        }
        double bound =
                policy.first().cost() + evaluate(pass.visits.get(0), hulls).get(0);
        pass.refute();
        work = effort.work() - before;
        String source = "interpolation between up to " + Words.count(points, "point") + " in each stage";
        failures = Double.isFinite(bound) ? 0 : failures + 1;
        points = failures == 0 ? (int) (GROWTH * points) : points;
        return Upper.proven(policy, bound, Double.NaN, source);
    }

    private Map<Node, Hull> hulls(int stage, List<Visit> visited, Map<Node, Hull> later) {
        List<State> states = lattice.program(stage).states();
        List<Visit> visits = new ArrayList<>(visited);
        needed.stream().filter(visit -> visit.node().stage() == stage).forEach(visits::add);
        Map<Node, Hull> hulls = new HashMap<>();
        for (Node node : lattice.nodes(stage)) {
            visits.addAll(corners(node, states, visited));
            hulls.put(node, new Hull());
        }
        List<Visit> distinct = Visit.unlike(visits);
        List<Double> values = evaluate(distinct, later);
        for (int index = 0; index < distinct.size(); index++) {
            if (Double.isFinite(values.get(index))) {
                Objects.requireNonNull(hulls.get(distinct.get(index).node()))
                        .addState(distinct.get(index).state(), values.get(index));
            }
        }
        Integration integration = integration(later);
        for (Node node : lattice.nodes(stage)) {
            List<Outcome> outcomes = outcomes(node);
            for (double[] direction : directions(states)) {
                if (integration.along(direction, outcomes) instanceof Mean rate && rate.exists()) {
                    Objects.requireNonNull(hulls.get(node)).addDirection(direction, rate.value());
                }
            }
        }
        effort.count(integration.work());
        return hulls;
    }

    /** Returns the corners of the box of the states' bounds, or where they have none, of their visits. */
    private static List<Visit> corners(Node node, List<State> states, List<Visit> visited) {
        List<Visit> corners = new ArrayList<>();
        for (int corner = 0; corner < 1 << states.size() && !visited.isEmpty(); corner++) {
            double[] state = new double[states.size()];
            for (int axis = 0; axis < state.length; axis++) {
                int own = axis;
                DoubleSummaryStatistics seen = visited.stream()
                        .mapToDouble(visit -> visit.state()[own])
                        .summaryStatistics();
                boolean upper = ((corner >> axis) & 1) == 1;
                double bound =
                        upper ? states.get(axis).upper() : states.get(axis).lower();
                state[axis] = Double.isFinite(bound) ? bound : upper ? seen.getMax() : seen.getMin();
            }
            corners.add(new Visit(node, state, new double[state.length], 0, false));
        }
        return corners;
    }

    /** Returns the directions of the axes in which the states have no bound. */
    private static List<double[]> directions(List<State> states) {
        List<double[]> directions = new ArrayList<>();
        for (int axis = 0; axis < states.size(); axis++) {
            for (double bound :
                    new double[] {states.get(axis).lower(), states.get(axis).upper()}) {
                if (Double.isInfinite(bound)) {
                    directions.add(new double[states.size()]);
                    directions.get(directions.size() - 1)[axis] = Math.signum(bound);
                }
            }
        }
        return directions;
    }

    /**
     * Returns an upper value of the cost to go at each visit, which is infinite where the later hulls are too small.
     */
    private List<Double> evaluate(List<Visit> visits, Map<Node, Hull> later) {
        Map<Node, List<Outcome>> outcomes = new ConcurrentHashMap<>();
        List<Result> results = new ArrayList<>();
        effort.inBatches(visits, 1, batch -> {
                    Integration integration = integration(later);
                    List<Result> own = batch.stream()
                            .map(visit -> integration.at(
                                    visit.state(), outcomes.computeIfAbsent(visit.node(), this::outcomes)))
                            .toList();
                    effort.count(integration.work());
                    return own;
                })
                .forEach(results::addAll);
        Decider decider = trainer.model.decider();
        List<Visit> wanted = new ArrayList<>();
        for (int index = 0; index < visits.size(); index++) {
            if (results.get(index) instanceof Failure failure
                    && failure.outcome().kind() != Outcome.Kind.RAY) {
                Result own = decider.decide(failure.outcome(), visits.get(index).state());
                if (own instanceof Step step) {
                    wanted.add(Visit.of(step, 1));
                } else {
                    trainer.model.refute(visits.get(index), (Failure) own);
                }
            }
        }
        effort.count(decider.work());
        needed.addAll(Thinning.byNode(wanted, FIRST_POINTS));
        return results.stream()
                .map(result -> result instanceof Mean mean && mean.exists() ? mean.value() : Double.POSITIVE_INFINITY)
                .toList();
    }

    private List<Outcome> outcomes(Node node) {
        return Quadratures.above(trainer.plan.noise.centres(node), trainer.cells());
    }

    private Integration integration(Map<Node, Hull> hulls) {
        return Integration.of(lattice, hulls, effort.workers()::checkpoint);
    }
}
