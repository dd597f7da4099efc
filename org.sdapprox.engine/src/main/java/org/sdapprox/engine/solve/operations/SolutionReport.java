package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/** Puts the state of a search into a {@link Solution}: in the model's names and sense, and with its warnings. */
record SolutionReport(Job job, Oracle oracle, Search search) {

    Solution of(Incumbent best, Certificate claimed, List<Diagnostic> found) {
        Optional<Diagnostic> heavy = claimed.bounds().kind() == Assurance.STATISTICAL
                ? oracle.approximation().infiniteVariance(best.expectation())
                : Optional.empty();
        Certificate certificate = heavy.isPresent() ? byJensen(claimed.estimate()) : claimed;
        NamedProgram first = job.firstStage();
        if (!(first.program().violation(best.decision()) <= Tolerances.FEASIBLE)) {
            throw first.numericalTrouble();
        }
        List<Diagnostic> warnings = new ArrayList<>(found);
        warnings.removeIf(warning -> warning.code().equals(HeavyTails.INFINITE_VARIANCE));
        heavy.ifPresent(warnings::add);
        search.region().cuts().stream()
                .filter(FeasibilityCut::forEveryOutcome)
                .findFirst()
                .ifPresent(cut -> warnings.add(Explanations.endlessCoefficient(cut, first.columns())));
        search.region().cuts().stream()
                .filter(cut -> cut.cause() == FeasibilityCut.Cause.NEGLIGIBLE_TAIL && cut.bindsAt(best.decision()))
                .findFirst()
                .ifPresent(cut -> warnings.add(Explanations.bindingTail(cut, first.columns())));

        job.solver().warning().ifPresent(warnings::add);
        warnings.addAll(certificate.warnings(first.constant(), search.terms(best), heavy.isPresent() ? "" : advice()));
        return new Solution(
                Solution.Status.OPTIMAL,
                // Auto's last sample is only a means to the decision, whose objective it knows far better by now.
                oracle.growsBySteps() ? first.sign() * certificate.estimate() + 0.0 : first.inSense(best.objective()),
                first.sign() * certificate.estimate() + 0.0,
                certificate.gap(),
                first.named(best.decision(), 1),
                first.prices(search.prices()),
                first.inSense(certificate.bounds()),
                oracle.choice(),
                search.iterations(),
                search.history(),
                List.copyOf(warnings),
                List.of());
    }

    /** Returns the one bound that needs no sample. */
    private Certificate byJensen(double estimate) {
        double lower = oracle.isConditioned()
                ? Double.NEGATIVE_INFINITY
                : search.meanValue().bound() + job.firstStage().constant();
        return Certificate.of(lower, Double.POSITIVE_INFINITY, false, estimate, 0);
    }

    /** Returns what would narrow the bounds, with the punctuation before it. */
    private String advice() {
        if (!job.settings().certify()) {
            return "; solve with certification to get them";
        }
        if (job.workers().isStopped()) {
            return "; let the run go on for longer";
        }
        if (oracle.isExact()) {
            return "";
        }
        if (!oracle.isAuto()) {
            return "; raise the scheme's effort, or let auto choose";
        }
        return job.settings().tolerance().isEmpty() ? "; ask for a tolerance, which allows more work" : "";
    }
}
