package org.sdapprox.engine.solve.discretize;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.certificate.Certifier;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Search;

/** Compares the optimum of a discretization with bounds on the model's, as far as a limit of work allows. */
final class ExportErrorEstimator {

    /** The first stage's own programs are not counted as work, so a solve starts only if they are small. */
    private static final int MOST_FIRST_STAGE = 2000;

    /** With more, the tree alone may take longer than the export. */
    private static final int MOST_INTEGERS = 20;

    /** Of the optimum: no solver of the file would keep to less. */
    private static final double LEAST_ERROR = 1e-8;

    private static final String TOO_EXPENSIVE = "finding it would take much longer than the export";

    static final ExportError UNTRIED = ExportError.unknown(Bounds.NONE, TOO_EXPENSIVE);

    /** About how many evaluations a solve takes at least, and as many again an assessment. */
    private static final double EVALUATIONS = 16;

    private ExportErrorEstimator() {}

    /** Solves under a scheme's own scenarios, which the oracle has been prepared with. */
    static ExportError bySolving(Job job, Oracle oracle) {

        if (job.firstStage().rows().size() + oracle.recourse().decisions() > MOST_FIRST_STAGE
                || job.firstStage().integers().count() > MOST_INTEGERS
                || EVALUATIONS * size(oracle) > WorkLimit.EXPORT_ERROR) {
            return UNTRIED;
        }
        return within(job, () -> {
            Approximation written = oracle.approximation();
            Search search = Solver.searchOf(job, oracle);
            new Solver(job, oracle, search).run();
            if (job.limit().isSpent()) {
                return UNTRIED;
            }
            job.limit().reset(WorkLimit.EXPORT_ERROR);
            return oracle.isPreparedAs(written)
                    ? compare(job, oracle, search, search)
                    : ExportError.unknown(Bounds.NONE, "a solve turns to other scenarios");
        });
    }

    /** Returns the rows and columns of all scenarios: about the least work of one evaluation. */
    private static double size(Oracle oracle) {
        List<Block> blocks = oracle.recourse().blocks();
        return IntStream.range(0, blocks.size())
                .mapToDouble(block -> (double) oracle.approximation()
                                .scenarios(block)
                                .orElseThrow()
                                .count()
                        * (blocks.get(block).rows()
                                + blocks.get(block).program().columns()))
                .sum();
    }

    /** Takes a finished solve under the scheme, and a finished search over the discretization. */
    static ExportError of(Job job, Oracle oracle, Search solved, Search finite) {
        return within(job, () -> compare(job, oracle, solved, finite));
    }

    private static ExportError within(Job job, Supplier<ExportError> work) {
        if (IntegerRecourse.in(job.problem()).isPresent()) {
            return ExportError.unknown(Bounds.NONE, "an integer recourse has no bounds under sampling");
        }
        job.report("bounding the error");
        job.limit().reset(WorkLimit.EXPORT_ERROR);
        ExportError appraisal;
        try {
            appraisal = work.get();
        } catch (ModelException failure) {
            if (failure.isStop()) {
                throw failure;
            }
            appraisal = ExportError.unknown(
                    Bounds.NONE, job.limit().isSpent() ? TOO_EXPENSIVE : "a solve fails: " + failure.getMessage());
        }
        job.workers().checkpoint();
        return appraisal;
    }

    private static ExportError compare(Job job, Oracle oracle, Search solved, Search finite) {
        double highest = finite.centre().objective() + job.firstStage().constant();
        double lowest = Math.min(highest, finite.lower() + job.firstStage().constant());
        // An assessment cannot be stopped halfway.
        if (!oracle.isExact() && EVALUATIONS * oracle.work() / solved.iterations() > WorkLimit.EXPORT_ERROR) {
            return UNTRIED;
        }
        Bounds truth = new Certifier(job, oracle, solved).withinLimit();
        double error = Math.max(truth.upper() - lowest, highest - truth.lower());
        if (!Double.isFinite(error)) {
            return ExportError.unknown(
                    job.firstStage().inSense(truth),
                    job.limit().isSpent() ? TOO_EXPENSIVE : "a solve finds no closed interval");
        }
        return new ExportError(
                ErrorStatement.of(Math.max(error, LEAST_ERROR * Math.abs(highest)), truth.kind()),
                job.firstStage().inSense(truth),
                "");
    }
}
