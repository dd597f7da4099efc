package org.sdapprox.engine.solve.integer;

import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.Solution;

/**
 * Integer second-stage variables make the recourse neither convex nor continuous. It has no gradient and no bases, so
 * the only schemes are the list of all outcomes and a sample of them.
 */
public final class IntegerRecourse {
    /** The code of the findings that an outcome has a fractional recourse but no integer one. */
    static final String INFEASIBLE = "no-integer-recourse";

    /** In rows and columns over all scenarios: what about 4 GB of memory holds. */
    static final double LARGEST = 4e6;

    /** Auto takes all outcomes of a block up to so many. Beyond them, samples bound the optimum sooner. */
    private static final int MOST_OUTCOMES = 5000;

    /** In rows and columns: it also takes all outcomes, however many, if their copies are no larger than this. */
    private static final double SMALL = 50_000;

    private IntegerRecourse() {}

    /** Returns the first integer variable of the second stage. */
    public static Optional<Variable> in(TwoStageProblem problem) {
        return problem.variables(Stage.SECOND).stream()
                .filter(Variable::integer)
                .findFirst();
    }

    /** Refuses an integer recourse for work that needs its derivatives or its bases, rather than relax it. */
    public static void refuse(TwoStageProblem problem) {
        in(problem).ifPresent(variable -> {
            throw refusal(
                    variable, "the recourse has no derivatives or bases to report; use solve, evaluate or export");
        });
    }

    /** Returns, as a warning, why a solve would refuse a scheme for a problem's integer recourse. */
    public static Optional<Diagnostic> warning(TwoStageProblem problem, SchemeSpec scheme) {
        return in(problem)
                .flatMap(variable -> obstacle(new Recourse(problem), scheme)
                        .map(cause -> Explanations.asWarning(refusal(variable, cause))));
    }

    /** Solves a problem that has an integer recourse. */
    public static Solution solve(Job job, SchemeSpec scheme) {
        Recourse recourse = new Recourse(job.problem());
        if (enumerates(recourse, scheme)) {
            return FiniteSolver.solve(job, recourse);
        }
        Solution sampled = new SampledSolver(job, scheme).run();
        return HeavyTails.warning(recourse).map(sampled::withoutBounds).orElse(sampled);
    }

    /**
     * Returns whether a scheme takes all outcomes.
     *
     * @throws ModelException if it does not apply
     */
    static boolean enumerates(Recourse recourse, SchemeSpec scheme) {
        obstacle(recourse, scheme).ifPresent(cause -> {
            throw refusal(in(recourse.problem()).orElseThrow(), cause);
        });
        double size = Outcomes.size(recourse, Double.POSITIVE_INFINITY);
        boolean few = recourse.blocks().stream().allMatch(block -> Outcomes.count(block.random()) <= MOST_OUTCOMES);
        return scheme.isOf(ExactScheme.ENTRY) || (scheme.isOf(Auto.ENTRY) && size <= (few ? LARGEST : SMALL));
    }

    private static ModelException refusal(Variable variable, String cause) {
        return ModelException.input(
                "integer-recourse",
                variable.name() + " is an integer recourse variable, so " + cause + ", or drop the restriction",
                variable.location());
    }

    private static Optional<String> obstacle(Recourse recourse, SchemeSpec scheme) {
        if (scheme.isOf(Auto.ENTRY)) {
            return Optional.empty();
        }
        boolean sampled = scheme.isOf(SampleScheme.ENTRY);
        if (!sampled && !scheme.isOf(ExactScheme.ENTRY)) {
            return Optional.of("the scheme " + scheme.name() + " does not apply; use auto, exact or sample");
        }
        double size = Outcomes.size(recourse, sampled ? scheme.get(SampleScheme.COUNT) : Double.POSITIVE_INFINITY);
        if (Double.isInfinite(size)) {
            return Optional.of("exact applies only if all distributions are finite; use auto or sample");
        }
        return size <= LARGEST
                ? Optional.empty()
                : Optional.of("every scenario needs its own copy of the second stage, and their "
                        + Words.count(size, "row and column", "rows and columns")
                        + " would not fit into memory; use auto or a smaller sample");
    }
}
