package org.sdapprox.engine.solve.integer;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;

/** Puts the result of a solve over scenarios into a {@link Solution}, in the model's names and sense. */
record ScenarioReport(Job job, SchemeChoice choice, int iterations, History history) {
    /** Takes the size of the objective's terms, and the duals of the first-stage rows if they are known. */
    Solution of(double[] decision, Certificate certificate, double terms, double[] duals, List<Diagnostic> found) {
        NamedProgram first = job.firstStage();
        List<Diagnostic> warnings = new ArrayList<>(found);
        job.solver().warning().ifPresent(warnings::add);
        warnings.addAll(certificate.warnings(first.constant(), terms, advice()));
        double objective = first.sign() * certificate.estimate() + 0.0;
        return new Solution(
                Solution.Status.OPTIMAL,
                objective,
                objective,
                certificate.gap(),
                first.named(decision, 1),
                first.prices(duals),
                first.inSense(certificate.bounds()),
                choice,
                iterations,
                history,
                List.copyOf(warnings),
                List.of());
    }

    private String advice() {
        if (!job.settings().certify()) {
            return "; solve with certification to get them";
        }
        return job.workers().isStopped() || job.settings().tolerance().isPresent()
                ? "; let the run go on for longer"
                : "; ask for a tolerance, which allows more work";
    }
}
