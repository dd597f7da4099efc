package org.sdapprox.engine.solve.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.Envelope;
import org.sdapprox.engine.lp.master.InteriorOptimum;
import org.sdapprox.engine.lp.master.InteriorOptimum.Request;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;

/**
 * The problem with every random value at its mean, solved. It gives the search its start, and under a fixed recourse
 * it is a relaxation (Jensen's inequality).
 *
 * @param decision satisfies the first stage
 * @param bound Jensen's lower bound on the true minimum without the constant, or minus infinity where it does not hold
 * @param endless the variables of a ray that makes the true problem unbounded if it is feasible; usually none
 * @param duals of all rows, if the simplex method has found an optimum
 */
public record MeanValueProblem(double[] decision, double bound, List<Origin> endless, double[] duals)
        implements Serializable {
    /** The simplex method's work grows with the square of the blocks, and from here on rivals that of the search. */
    private static final int MANY_BLOCKS = 2000;

    /** Of the largest bound or side: how far away the interior-point method seeks the solution. */
    private static final double FAR = 1e3;

    /** Of the optimum: far closer than Jensen's bound is to the truth. */
    private static final double ACCURACY = 1e-8;

    /** With integers: Jensen's bound is percents from the truth anyway, and the root gives most of it. */
    private static final double GAP = 1e-2;

    private static final int NODES = 10;

    static MeanValueProblem unsolved(double[] decision) {
        return new MeanValueProblem(decision, Double.NEGATIVE_INFINITY, List.of(), new double[0]);
    }

    /**
     * Returns the problem with the first stage's integers kept, as far as a brief search solves it. That is still a
     * relaxation, with a better bound and a better start.
     */
    public MeanValueProblem withIntegers(Job job, Recourse recourse) {
        if (recourse.blocks().isEmpty() || !job.firstStage().hasIntegers() || !Double.isFinite(bound)) {
            return this;
        }
        job.report("solving the problem at the means");
        LinearProgram whole = NamedProgram.atMean(job.problem()).program();
        boolean[] integer = new boolean[whole.columns()];
        job.firstStage().integers().forEach(index -> integer[recourse.variableOf(index)] = true);
        IntegerSearch tree = job.solver()
                .limitedTo(NODES)
                .search(whole, integer, GAP, Integrality.patience(whole), job.workers()::checkpoint);
        IntegerOptimum optimum = IntegerOptimum.of(tree, GAP);
        if (!Double.isFinite(optimum.upper())) {
            return this;
        }
        double[] point = tree.point();
        return new MeanValueProblem(
                IntStream.range(0, decision.length)
                        .mapToDouble(index -> point[recourse.variableOf(index)])
                        .toArray(),
                Math.max(bound, optimum.lower() - Tolerances.GAP * Math.abs(optimum.lower())),
                endless,
                new double[0]);
    }

    /** Returns only the start, for the search of a sample, whose mean is another. */
    public MeanValueProblem withoutBound() {
        return unsolved(decision);
    }

    /**
     * Solves it.
     *
     * @throws ModelException if that shows the true problem to be infeasible
     */
    public static MeanValueProblem solve(Job job, Recourse recourse) {
        LinearProgram first = job.firstStage().program();
        NamedProgram whole = NamedProgram.atMean(job.problem());
        boolean relaxes = recourse.blocks().stream().allMatch(Block::hasFixedRecourse);
        Optional<ProgramSolver.Result> quick =
                recourse.blocks().size() > MANY_BLOCKS && !job.firstStage().hasIntegers()
                        ? interior(whole.program(), job)
                        : Optional.empty();
        ProgramSolver.Result result =
                quick.orElseGet(() -> job.solver().solve(whole.program(), job.workers()::checkpoint));
        if (result.status() == Simplex.Status.INFEASIBLE || result.status() == Simplex.Status.FAILED) {
            double[] start = feasibleStart(job);
            if (result.status() == Simplex.Status.INFEASIBLE && relaxes) {
                throw Explanations.conflict(
                        whole.rowsOf(result.ray()), job.problem().random().dimension() > 0);
            }
            return unsolved(start);
        }
        double[] decision = new double[recourse.decisions()];
        Arrays.setAll(
                decision,
                index -> Math.max(
                        first.lower()[index],
                        Math.min(first.upper()[index], result.point()[recourse.variableOf(index)])));
        // An estimated mean is still a mean of outcomes, which is enough for a proof of infeasibility but no bound.
        if (!relaxes
                || (result.status() == Simplex.Status.OPTIMAL
                        && !recourse.blocks().stream().allMatch(Block::knowsMeans))) {
            return unsolved(decision);
        }
        if (result.status() == Simplex.Status.OPTIMAL) {
            return new MeanValueProblem(
                    decision,
                    result.objective() - Tolerances.VALUE * Math.abs(result.objective()),
                    List.of(),
                    result.ray());
        }
        return recourse.blocks().stream().allMatch(Block::hasFixedTechnology)
                ? new MeanValueProblem(decision, Double.NEGATIVE_INFINITY, whole.columnsOf(result.ray()), new double[0])
                : unsolved(decision);
    }

    /** Returns a nearly optimal point, with its dual bound as the objective. All doubt goes to the simplex method. */
    private static Optional<ProgramSolver.Result> interior(LinearProgram program, Job job) {
        double[] numbers = Stream.of(program.lower(), program.upper(), program.rowLower(), program.rowUpper())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(number -> number > 0 && Double.isFinite(number))
                .sorted()
                .toArray();
        if (numbers.length == 0) {
            return Optional.empty();
        }
        double usual = numbers[numbers.length / 2];
        double far = FAR * numbers[numbers.length - 1];
        LinearProgram boxed = program.withBounds(
                Arrays.stream(program.lower())
                        .map(bound -> Math.max(-far, bound))
                        .toArray(),
                Arrays.stream(program.upper())
                        .map(bound -> Math.min(far, bound))
                        .toArray());
        double[] sizes = new double[program.columns()];
        Arrays.fill(sizes, numbers[0]);
        double least = ACCURACY * usual * Vectors.largest(program.cost());
        Request request = new Request(program, Request.flat(sizes.length), sizes, usual, least, ACCURACY);
        return InteriorOptimum.of(new Envelope(boxed, 0, List.of()), request, job.workers()::checkpoint)
                .filter(found ->
                        found.value() - found.bound() <= 2 * Math.max(least, ACCURACY * Math.abs(found.value())))
                .map(found ->
                        new ProgramSolver.Result(Simplex.Status.OPTIMAL, found.bound(), found.point(), new double[0]));
    }

    private static double[] feasibleStart(Job job) {
        NamedProgram first = job.firstStage();
        ProgramSolver.Result result = job.solver()
                .solve(first.program().withCost(new double[first.columns().size()]), () -> {});
        return switch (result.status()) {
            case OPTIMAL -> result.point();
            case INFEASIBLE -> throw Explanations.conflict(first.rowsOf(result.ray()), false);
            default -> throw first.numericalTrouble();
        };
    }
}
