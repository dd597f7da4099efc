package org.sdapprox.engine.solve.discretize;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.operations.IntegerRecourse;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Integrality;
import org.sdapprox.engine.solve.search.Search;

/** Compares the optimum of a discretization with bounds on the model's, as far as a limit of work allows. */
final class ExportErrorEstimator {

    /** The first stage's own programs are not counted as work, so a solve starts only if they are small. */
    private static final int MOST_FIRST_STAGE = 2000;

    private static final int MOST_INTEGERS = 20;

    /** Of the optimum: no solver of the file would keep to less. */
    private static final double LEAST_ERROR = 1e-8;

    private static final String TOO_EXPENSIVE = "finding it would take much longer than the export";

    static final ExportError UNTRIED = ExportError.unknown(Bounds.NONE, TOO_EXPENSIVE);

    /** About how many evaluations a solve takes at least, and as many again an assessment. */
    private static final double EVALUATIONS = 16;

    private ExportErrorEstimator() {}

    /** Solves under a scheme's own scenarios, which the oracle has been prepared with. */
    static ExportError bySolving(Oracle oracle, Settings settings) {

        if (oracle.firstStage.rows().size() + oracle.recourse.decisions() > MOST_FIRST_STAGE
                || new Integrality(oracle, false).columns().count() > MOST_INTEGERS
                || EVALUATIONS * size(oracle) > WorkLimit.EXPORT_ERROR) {
            return UNTRIED;
        }
        return within(oracle, () -> {
            int revision = oracle.revision();
            Solver solver = new Solver(oracle, settings.withoutCertificate());
            solver.run();
            if (oracle.allowance.isSpent()) {
                return UNTRIED;
            }
            oracle.allowance.reset(WorkLimit.EXPORT_ERROR);
            return revision == oracle.revision()
                    ? compare(solver, solver.search)
                    : ExportError.unknown(Bounds.NONE, "a solve turns to other scenarios");
        });
    }

    /** Returns the rows and columns of all scenarios: about the least work of one evaluation. */
    private static double size(Oracle oracle) {
        List<Block> blocks = oracle.recourse.blocks();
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
    static ExportError of(Solver solver, Search finite) {
        return within(solver.search.oracle, () -> compare(solver, finite));
    }

    private static ExportError within(Oracle oracle, Supplier<ExportError> work) {
        if (IntegerRecourse.in(oracle.recourse.problem()).isPresent()) {
            return ExportError.unknown(Bounds.NONE, "an integer recourse has no bounds under sampling");
        }
        oracle.workers.report("bounding the error");
        oracle.allowance.reset(WorkLimit.EXPORT_ERROR);
        ExportError appraisal;
        try {
            appraisal = work.get();
        } catch (ModelException failure) {
            appraisal = ExportError.unknown(
                    Bounds.NONE, oracle.allowance.isSpent() ? TOO_EXPENSIVE : "a solve fails: " + failure.getMessage());
        }
        oracle.workers.checkpoint();
        return appraisal;
    }

    private static ExportError compare(Solver solver, Search finite) {
        Oracle oracle = solver.search.oracle;
        double highest = finite.centre().objective() + oracle.firstStage.constant();
        double lowest = Math.min(highest, finite.lower + oracle.firstStage.constant());
        // An assessment cannot be stopped halfway.
        if (!oracle.approximation().isExact()
                && EVALUATIONS * oracle.work() / solver.search.iterations() > WorkLimit.EXPORT_ERROR) {
            return UNTRIED;
        }
        Bounds truth = solver.certify();
        double error = Math.max(truth.upper() - lowest, highest - truth.lower());
        if (!Double.isFinite(error)) {
            return ExportError.unknown(
                    solver.inSense(truth),
                    oracle.allowance.isSpent() ? TOO_EXPENSIVE : "a solve finds no closed interval");
        }
        return new ExportError(Math.max(error, LEAST_ERROR * Math.abs(highest)), solver.inSense(truth), "");
    }
}
