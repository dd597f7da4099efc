package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Integration;
import org.sdapprox.engine.multistage.program.Mean;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.stage.Choices;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.Quadratures;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.StudentInterval;

/**
 * Estimates the policy's expected cost from random paths, with the cuts as control variates. The cost equals the first
 * stage's optimum plus, at each state on a path, the amount by which the next stage's mean optimum exceeds the cuts.
 * That amount is small and varies little, where the costs of the paths themselves vary widely.
 */
final class Simulation {
    /** Enough to see how far the solve has come. */
    static final int FEW_PATHS = 32;

    /** The excesses are skewed, so an interval that is to be reported should have at least so many. */
    static final int ENOUGH_PATHS = 256;

    private static final int MOST_PATHS = 1 << 14;

    /** The fewest paths that are followed side by side, and that count only if all of them end in time. */
    private static final int WAVE = 16;

    /** The size of the new sample at each state, where a stage's mean is not exact. */
    private static final int INNER_POINTS = 32;

    /**
     * If fewer paths than this make up the variance, as its square over the fourth moment counts them, it is unsure.
     */
    private static final double LEAST_TELLING = 3;

    /** Of the cost: the least excess that is supposed for paths which were not seen. */
    private static final double UNSEEN_EXCESS = 0.01;

    private final Trainer trainer;
    private final Plan plan;
    private final Effort effort;
    private final long seed;
    private double pathWork;
    private int used;
    private int count;
    private double infeasibleShare;

    /** A path's excess, or the failure that ended it. */
    private record Path(double excess, Optional<Forward.Refutation> failure) {}

    Simulation(Trainer trainer, Effort effort, long seed) {
        this.trainer = trainer;
        this.effort = effort;
        this.seed = seed;
        plan = trainer.plan;
    }

    /** Follows at least so many new paths, and more within some work. If time runs out, those that ended count. */
    Upper bound(int least, double work) {
        CutPolicy policy = trainer.model.policy(trainer.first());
        List<Path> paths = new ArrayList<>();
        double start = effort.work();
        try {
            while (paths.size() < least || (paths.size() < MOST_PATHS && effort.work() < start + work)) {
                List<Integer> wave = IntStream.range(used, used + Math.max(WAVE, paths.size() / WAVE / 4 * WAVE))
                        .boxed()
                        .toList();
                used += wave.size();
                effort.inBatches(wave, WAVE / 4, batch -> follow(policy.first(), batch))
                        .forEach(paths::addAll);
            }
        } catch (ModelException stop) {
            if (!stop.isStop() || paths.size() < FEW_PATHS) {
                throw stop;
            }
        }
        count = paths.size();
        pathWork = (effort.work() - start) / paths.size();
        List<Forward.Refutation> failures =
                paths.stream().flatMap(path -> path.failure.stream()).toList();
        List<Forward.Refutation> infeasible =
                failures.stream().filter(own -> own.failure().ray().isPresent()).toList();
        infeasibleShare = (double) infeasible.size() / paths.size();
        infeasible.forEach(own -> trainer.model.refute(own.visit(), own.failure()));
        trainer.model.commit();
        double[] excesses = paths.stream().mapToDouble(Path::excess).toArray();
        return DoubleStream.of(excesses).allMatch(Double::isFinite) ? upper(policy, excesses) : Upper.none(policy);
    }

    /** Returns what each of the last paths took. */
    double pathWork() {
        return pathWork;
    }

    /** Returns what limits the trust in the last bound, or has kept it from being found. */
    List<Diagnostic> warnings(Upper reported) {
        List<Diagnostic> warnings = new ArrayList<>();
        if (Double.isInfinite(reported.bound()) && infeasibleShare > 0) {
            warnings.add(warning(
                    "infeasible-paths",
                    "on " + Words.number(100 * infeasibleShare, 2)
                            + "% of the simulated paths the policy comes to a state after which some"
                            + " outcome is infeasible; let the solve go on for longer, or add slack"
                            + " variables with a penalty cost"));
        }
        if (reported.kind() != Assurance.STATISTICAL) {
            return warnings;
        }
        if (count < ENOUGH_PATHS / 2 || reported.erratic()) {
            warnings.add(warning(
                    "few-paths",
                    (reported.erratic()
                                    ? "a few of the " + count + " simulated paths make most of their spread"
                                    : "only " + count + " paths were simulated")
                            + ", so the policy may cost more than the bounds say; allow more time"));
        }
        if (trainer.hasRefuted()) {
            warnings.add(warning(
                    "feasibility-unproven",
                    "some states have no feasible future. The policy met none of them on the simulated"
                            + " paths, but it may on"
                            + " rarer ones; to be sure, add slack variables with a penalty cost"));
        }
        IntStream.rangeClosed(2, plan.lattice.stages())
                .mapToObj(plan.noise::rare)
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(factor -> warnings.add(Diagnostic.warning(
                        "rare-outcome",
                        factor.name() + " has a rare outcome. A simulation can miss the cost of several such outcomes"
                                + " together, so the optimum may be worse than the bounds say; check it with a smaller"
                                + " tolerance or other seeds",
                        factor.location())));
        return warnings;
    }

    private static Diagnostic warning(String code, String message) {
        return Diagnostic.warning(code, message, Location.NONE);
    }

    private static Upper upper(CutPolicy policy, double[] excesses) {
        StudentInterval interval = StudentInterval.of(excesses);
        double estimate = policy.first().cost() + policy.first().future() + interval.mean();
        // Johnson's (1978) term for the skew, by which a sample that missed the long tail also understates its spread.
        double quantile = StudentInterval.factor(excesses.length, 1);
        double skew = new Skewness().evaluate(excesses);
        double more = skew > 0
                ? (2 * quantile * quantile + 1) * skew / 6 * Math.sqrt(interval.variance()) / excesses.length
                : 0;
        // Outcomes of probability 3 / n may well be missing from n paths, whatever the others show.
        double unseen = 3.0 / excesses.length * UNSEEN_EXCESS * Math.abs(estimate);
        double fourths = DoubleStream.of(excesses)
                .map(excess -> Math.pow(excess - interval.mean(), 4))
                .sum();
        boolean erratic = Math.pow(excesses.length * interval.variance(), 2) < LEAST_TELLING * fourths
                && interval.halfWidth() > unseen / 10;
        return new Upper(
                policy,
                estimate + Math.max(interval.halfWidth() + more, unseen),
                estimate,
                Assurance.STATISTICAL,
                erratic,
                "a simulation of " + Words.count(excesses.length, "path"));
    }

    private List<Path> follow(Step first, List<Integer> numbers) {
        Decider decider = trainer.model.decider();
        Integration integration = trainer.model.integration();
        List<Path> paths = numbers.stream()
                .map(number -> follow(first, Seeds.derive(seed, number), decider, integration))
                .toList();
        effort.count(decider.work() + integration.work());
        return paths;
    }

    private Path follow(Step first, long key, Decider decider, Integration integration) {
        double excess = 0;
        double weight = 1;
        Step step = first;
        for (int stage = 2; stage <= plan.lattice.stages(); stage++) {
            List<Outcome> outcomes = plan.method(stage) == Plan.Method.EXACT
                    ? Quadratures.below(plan.noise.centres(step.node()), 1)
                    : plan.noise.sample(step.node(), INNER_POINTS, Sequence.SOBOL, Seeds.derive(key, -stage));
            Result result = integration.at(step.state(), outcomes);
            if (result instanceof Mean mean) {
                excess += weight * (mean.value() - step.future());
                Outcome drawn =
                        plan.noise.draw(step.node(), Choices.defended(Seeds.derive(key, stage), plan.lattice.stages()));
                weight *= drawn.weight();
                result = decider.decide(drawn, step.state());
            }
            if (!(result instanceof Step next)) {
                return new Path(Double.NaN, Optional.of(new Forward.Refutation(Visit.of(step, 1), (Failure) result)));
            }
            step = next;
        }
        return new Path(excess, Optional.empty());
    }
}
