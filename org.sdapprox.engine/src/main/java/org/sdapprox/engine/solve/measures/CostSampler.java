package org.sdapprox.engine.solve.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.IntegerPointSolver;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.measures.CostTally.Outcome;
import org.sdapprox.engine.solve.operations.Evaluator;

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

    /** In the units of {@link #work}: what an enumeration may cost, and what a sample may. */
    private static final double ENUMERATION_WORK = 5e7;

    /** Less than an enumeration may, since a sample gains only digits by it. */
    private static final double SAMPLE_WORK = 2e7;

    /** An integer program starts cold and branches, and so takes at least so many times the work of a warm solve. */
    private static final double INTEGER_WORK = 100;

    /** Keeps the sample apart from those that the decision was fitted to. */
    private static final long STREAM = 0x636f7374;

    private final RandomVector random;
    private final Workers workers;
    private final List<Subproblem> subproblems;
    private final double[] decision;
    private final double sign;
    private final Affine firstStage;
    /** For each block that has integer variables. */
    private final List<Optional<IntegerPointSolver>> integerSolvers;

    private CostSampler(TwoStageProblem problem, Map<String, Double> values, Settings settings) {
        random = problem.random();
        workers = new Workers(settings.threads(), settings.timeLimit(), settings.progress());
        sign = problem.objective().sense().sign();
        List<Variable> variables = problem.variables(Stage.FIRST);
        decision = variables.stream()
                .mapToDouble(variable -> values.getOrDefault(variable.name(), Double.NaN))
                .toArray();
        Evaluator.requireDecision(NamedProgram.firstStage(problem), decision);
        Affine cost = problem.objective().constant();
        for (int index = 0; index < decision.length; index++) {
            cost = cost.plus(variables.get(index).cost().times(decision[index]));
        }
        firstStage = cost;
        List<Block> blocks = new Recourse(problem).blocks();
        subproblems = workers.map(blocks.size(), block -> blocks.get(block).at(decision));
        ProgramSolver programs = new ProgramSolver();
        integerSolvers = subproblems.stream()
                .map(subproblem -> Optional.of(subproblem)
                        .filter(own -> own.block().hasIntegers())
                        .map(own -> new IntegerPointSolver(own, programs, workers)))
                .toList();
    }

    /**
     * Returns the distribution of the total objective, before any risk adjustment, at a decision that is given by name.
     *
     * @throws ModelException if the recourse is unbounded or nowhere feasible, or if a limit is reached
     */
    public static CostDistribution at(TwoStageProblem problem, Map<String, Double> decision, Settings settings) {

        TwoStageProblem neutral = problem.risk().map(Risk::neutral).orElse(problem);
        CostSampler sampler = new CostSampler(neutral, decision, settings);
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
        return exact || sampled.infeasible() > 0 ? sampled : sampler.withTrueMean(sampled, neutral, settings);
    }

    /** A plain sample serves for quantiles, but its mean misses rare outcomes and heavy tails. */
    private CostDistribution withTrueMean(CostDistribution sampled, TwoStageProblem neutral, Settings settings) {
        try {
            Evaluation evaluation =
                    Evaluator.evaluate(neutral, Catalogue.auto(), decision, settings.aside(workers.secondsLeft()));
            return sampled.withMean(evaluation.objective(), evaluation.error());
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.INFEASIBLE && failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return sampled.withMean(sampled.mean(), ErrorStatement.UNKNOWN);
        }
    }

    /** Returns a measure of the work for one outcome; it is counted, so that every run takes the same points. */
    private double work() {
        return 1
                + subproblems.stream()
                        .map(Subproblem::block)
                        .mapToDouble(block -> (block.rows() + block.program().columns())
                                * (1 + block.rows() / 50.0)
                                * (block.hasIntegers() ? INTEGER_WORK : 1))
                        .sum();
    }

    private boolean isEnumerable() {
        double most = Math.max(FEWEST_POINTS, Math.min(MOST_OUTCOMES, ENUMERATION_WORK / work()));
        return random.continuous().isEmpty() && Scenarios.outcomeCount(random) <= most;
    }

    private List<Outcome[]> enumerate() {
        Scenarios all = Scenarios.outcomes(random);
        return workers.map(
                BATCHES, batch -> solve(all, all.count() * batch / BATCHES, all.count() * (batch + 1) / BATCHES));
    }

    private List<Outcome[]> sample(long seed) {
        int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, SAMPLE_WORK / work()));
        int each = Integer.highestOneBit(points) / BATCHES;
        return workers.map(BATCHES, batch -> {
            long own = Seeds.derive(seed, batch);
            return solve(Scenarios.sample(random, Sequence.SOBOL, each, own), 0, each);
        });
    }

    private Outcome[] solve(Scenarios scenarios, long from, long to) {
        Outcome[] outcomes = new Outcome[(int) (to - from)];
        double[] point = new double[random.dimension()];
        List<PointSolver> solvers = new ArrayList<>();
        try {
            subproblems.forEach(subproblem -> solvers.add(subproblem.open()));
            for (int index = 0; index < outcomes.length; index++) {
                workers.checkpoint();
                double weight = scenarios.place(from + index, point);
                outcomes[index] = new Outcome(weight > 0 ? total(solvers, point) : Double.NaN, weight);
            }
        } finally {
            solvers.forEach(PointSolver::close);
        }
        return outcomes;
    }

    private double total(List<PointSolver> solvers, double[] point) {
        double total = firstStage.at(point);
        try {
            for (int block = 0; block < solvers.size(); block++) {
                double[] own = subproblems.get(block).block().names().inBlock(point);
                Optional<IntegerPointSolver> integer = integerSolvers.get(block);
                total += sign
                        * (integer.isPresent()
                                ? integer.get().solve(own, Tolerances.EXACT_GAP).upper()
                                : solvers.get(block).solve(own));
            }
            return Double.isFinite(total) ? total + 0.0 : Double.NaN;
        } catch (InfeasibleRecourse none) {
            return Double.NaN;
        }
    }
}
