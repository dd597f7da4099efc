package org.sdapprox.engine.solve.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.measures.CostTally.Outcome;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.outcomes.OutcomeSolver;
import org.sdapprox.engine.solve.outcomes.Plan;
import org.sdapprox.engine.solve.outcomes.SecondStage;

/** Finds the {@link CostDistribution} of a decision by solving all blocks at the same outcomes. */
public final class CostSampler {
    /** The parts of an enumeration, and the independent scramblings of a sample. */
    private static final int BATCHES = 16;

    /** The 1% and 99% quantiles then have ten points beyond them. */
    private static final int FEWEST_POINTS = 1 << 10;

    /** More would not change a drawing. */
    private static final int MOST_POINTS = 1 << 16;

    /** All are kept and sorted, so this bounds the memory. */
    private static final int MOST_OUTCOMES = 1 << 20;

    /** In the units of {@link SecondStage#work}: what an enumeration may cost, and what a sample may. */
    private static final double ENUMERATION_WORK = 5e7;

    /** Less than an enumeration may, since a sample gains only digits by it. */
    private static final double SAMPLE_WORK = 2e7;

    /** Keeps the sample apart from those that the decision was fitted to. */
    private static final long STREAM = 0x636f7374;

    private final RandomVector random;
    private final Workers workers;
    private final SecondStage stage;

    private CostSampler(Plan plan, Map<String, Double> values, Settings settings) {
        random = plan.ordinary().random();
        stage = new SecondStage(plan.withoutTieBreaks(), values, settings);
        workers = stage.workers();
    }

    /**
     * Returns the distribution of the total objective, before any risk adjustment, at a decision that is given by name.
     *
     * @throws ModelException if the recourse is unbounded or nowhere feasible, or if a limit is reached
     */
    public static CostDistribution at(TwoStageProblem problem, Map<String, Double> decision, Settings settings) {

        Plan plan = Plan.of(problem, decision, settings, "the distribution of the objective");
        CostSampler sampler = new CostSampler(plan, decision, settings);
        sampler.workers.report("finding the distribution of the objective");
        boolean exact = sampler.isEnumerable();
        List<Outcome[]> batches = exact ? sampler.enumerate() : sampler.sample(Seeds.derive(settings.seed(), STREAM));
        if (batches.stream().flatMap(Arrays::stream).noneMatch(Outcome::counts)) {
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "infeasible-recourse",
                    "this decision has a feasible recourse at none of the outcomes that were tried",
                    problem.objective().location());
        }
        CostDistribution sampled = new CostTally(batches, exact).distribution();
        if (exact) {
            return sampled;
        } else if (sampled.infeasible() == 0) {
            return sampler.withTrueMean(sampled, plan.ordinary(), settings);
        }
        return sampler.stage.hasInfiniteVariance() ? sampled.withMean(sampled.mean(), ErrorStatement.UNKNOWN) : sampled;
    }

    /** A plain sample serves for quantiles, but its mean misses rare outcomes and heavy tails. */
    private CostDistribution withTrueMean(CostDistribution sampled, TwoStageProblem neutral, Settings settings) {
        try {
            Evaluation evaluation = Evaluator.evaluate(
                    neutral, Catalogue.auto(), stage.decision(), settings.aside(workers.secondsLeft()));
            return sampled.withMean(evaluation.objective(), evaluation.error());
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.INFEASIBLE && failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return sampled.withMean(sampled.mean(), ErrorStatement.UNKNOWN);
        }
    }

    private boolean isEnumerable() {
        double most = Math.max(FEWEST_POINTS, Math.min(MOST_OUTCOMES, ENUMERATION_WORK / stage.work()));
        return random.continuous().isEmpty() && Scenarios.outcomeCount(random) <= most;
    }

    private List<Outcome[]> enumerate() {
        Scenarios all = Scenarios.outcomes(random);
        return workers.map(
                BATCHES, batch -> solve(all, all.count() * batch / BATCHES, all.count() * (batch + 1) / BATCHES));
    }

    private List<Outcome[]> sample(long seed) {
        int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, SAMPLE_WORK / stage.work()));
        int each = Integer.highestOneBit(points) / BATCHES;
        return workers.map(BATCHES, batch -> {
            long own = Seeds.derive(seed, batch);
            return solve(Scenarios.sample(random, Sequence.SOBOL, each, own), 0, each);
        });
    }

    private Outcome[] solve(Scenarios scenarios, long from, long to) {
        Outcome[] outcomes = new Outcome[(int) (to - from)];
        double[] point = new double[random.dimension()];
        try (OutcomeSolver solver = new OutcomeSolver(stage)) {
            for (int index = 0; index < outcomes.length; index++) {
                workers.checkpoint();
                double weight = scenarios.place(from + index, point);
                outcomes[index] = new Outcome(weight > 0 ? solver.objective(point) : Double.NaN, weight);
            }
        }
        return outcomes;
    }
}
