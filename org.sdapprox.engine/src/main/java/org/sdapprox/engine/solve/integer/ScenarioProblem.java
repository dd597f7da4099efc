package org.sdapprox.engine.solve.integer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/**
 * A problem over a list of outcomes, which is solved by the method that suits its structure.
 *
 * @param cuts feasibility cuts that hold for the whole distribution
 */
record ScenarioProblem(Job job, Outcomes outcomes, List<FeasibilityCut> cuts) {
    /** A smaller extensive form, in rows and columns, is solved before a decomposition has found its cuts. */
    private static final int SMALL = 2000;

    /** With fewer outcomes, the extensive form is hardly larger than one of them. */
    private static final int FEW_OUTCOMES = 4;

    /**
     * Solves it to a relative gap, or to a limit.
     *
     * @throws ModelException if it is infeasible or unbounded
     */
    Attempt solve(double gap) {
        Recourse recourse = new Recourse(job.problem());
        if (!decomposes(recourse)) {
            return asOneProgram(recourse, gap);
        }
        IntegerLShaped decomposed = new IntegerLShaped(job, recourse, outcomes, gap);
        try {
            Attempt attempt = decomposed.solve(cuts);
            return decomposed.hasEnded() ? attempt : attempt.then(asOneProgram(recourse, gap));
        } catch (ModelException failure) {
            // That was said of the relaxation. The extensive form says it of the problem, and names the scenarios.
            failure.rethrowUnless(ModelException.Kind.INFEASIBLE, ModelException.Kind.UNBOUNDED);
            return asOneProgram(recourse, gap);
        }
    }

    private boolean decomposes(Recourse recourse) {
        NamedProgram first = job.firstStage();
        LinearProgram program = first.program();
        double size = outcomes.list().stream()
                .map(outcome -> recourse.blocks().get(outcome.block()))
                .mapToDouble(block -> block.rows() + block.program().columns())
                .sum();
        return recourse.hasIntegers()
                && size > SMALL
                && outcomes.list().size() > FEW_OUTCOMES
                && program.columns() > 0
                && IntStream.range(0, program.columns())
                        .allMatch(column -> first.integer()[column]
                                && program.lower()[column] >= 0
                                && program.upper()[column] <= 1);
    }

    private Attempt asOneProgram(Recourse recourse, double gap) {
        job.report("writing the extensive form");
        Job whole = job.about(ExtensiveProblem.of(recourse, outcomes, cuts), job.workers(), job.solver());
        try {
            return minimise(whole, recourse.decisions(), gap);
        } catch (ModelException failure) {
            if (failure.kind() == ModelException.Kind.UNBOUNDED) {
                // A model whose objective has no end may still have no feasible point.
                minimise(whole.about(whole.problem().withoutCosts(), job.workers(), job.solver()), 0, gap);
            }
            throw failure;
        }
    }

    private Attempt minimise(Job whole, int decisions, double gap) {
        String method = "as one program";
        Search search = null;
        Optional<ModelException> limit = Optional.empty();
        try {
            Oracle none = Oracle.of(whole, Catalogue.auto(), Purpose.SOLVE);
            search = Search.of(whole, none, MeanValueProblem.solve(whole, none.recourse()));
            search.minimise(gap);
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            limit = Optional.of(failure);
        }
        double[] none = {};
        if (search == null || search.best().isEmpty()) {
            double lower = search == null
                    ? Double.NEGATIVE_INFINITY
                    : search.meanValue().bound();
            return new Attempt(none, Double.POSITIVE_INFINITY, lower, 0, none, 0, method, limit);
        }
        Incumbent best = search.best().get();
        if (!(whole.firstStage().program().violation(best.decision()) <= Tolerances.FEASIBLE)) {
            throw whole.firstStage().numericalTrouble();
        }
        double[] duals = search.prices();
        return new Attempt(
                Arrays.copyOf(best.decision(), decisions),
                best.objective(),
                Math.max(search.lower(), search.meanValue().bound()),
                search.terms(best),
                Arrays.copyOf(
                        duals, Math.min(duals.length, job.firstStage().rows().size())),
                search.iterations(),
                method,
                limit);
    }
}
