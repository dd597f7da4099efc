package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.feasibility.Feasibility;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Integrality;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;
import org.sdapprox.engine.solve.smooth.Integration;

/**
 * Looks, without solving, for what would trouble a solve: a scheme that does not fit, a recourse that can be infeasible
 * or is unbounded, and extreme coefficients. It tries a few decisions, so finding nothing proves nothing. Of a problem
 * with service levels it sees the ordinary part.
 */
public final class Inspector {
    /** An editor waits for this, so larger problems get only the checks that solve nothing. */
    private static final int MOST_ENTRIES = 50_000;

    /** As long as a person waits for the marks in an editor. */
    private static final double SECONDS = 5;

    /** A slack is to cost so many times the largest cost. */
    private static final double PENALTY = 10;

    /**
     * A diagnostic, with what could cure it.
     *
     * @param scheme one that fits
     */
    public record Finding(
            Diagnostic diagnostic, List<Slack> slacks, List<Truncation> truncations, Optional<String> scheme) {
        static Finding of(Diagnostic diagnostic) {
            return new Finding(diagnostic, List.of(), List.of(), Optional.empty());
        }
    }

    /** The declaration of a row whose lower or upper side could give way, at a positive cost for each unit. */
    public record Slack(Location row, boolean lowerSide, double penalty) {}

    /** The declaration of an unbounded distribution, and the tails that are at fault. */
    public record Truncation(Location factor, boolean below, boolean above) {}

    private final TwoStageProblem problem;
    private final Settings settings;
    private final Map<List<Object>, Finding> findings = new LinkedHashMap<>();

    private Inspector(TwoStageProblem problem, Progress progress) {
        this.problem = problem;
        settings = new Settings(Settings.DEFAULT_SEED, 1, OptionalDouble.empty(), SECONDS, false, progress);
    }

    /** Returns at most one finding of a kind for each declaration. A cancellation ends the list early. */
    public static List<Finding> inspect(TwoStageProblem problem, SchemeSpec scheme, Progress progress) {
        TwoStageProblem ordinary = problem.withLevels(List.of());
        Inspector inspector = new Inspector(ordinary, progress);
        Coefficients.warning(ordinary).map(Finding::of).ifPresent(inspector::note);
        try {
            SchemeSpec own = problem.levels().isEmpty()
                    ? scheme
                    : Integration.of(scheme, problem.levels().get(0)).recourse();
            IntegerRecourse.warning(ordinary, own).ifPresent(warning -> inspector.noteAtScheme(warning, own));
            inspector.run(own);
        } catch (ModelException failure) {
            // An integer recourse is probed as its relaxation, which can be unbounded where the model is infeasible.
            // A service level may be all that bounds the objective.
            boolean unproven = failure.kind() == ModelException.Kind.UNBOUNDED
                    && (IntegerRecourse.in(problem).isPresent()
                            || !problem.levels().isEmpty());
            if (failure.kind() != ModelException.Kind.LIMIT && !unproven) {
                inspector.note(Finding.of(failure.diagnostics().get(0)));
            }
        }
        return List.copyOf(inspector.findings.values());
    }

    private void note(Finding finding) {
        findings.putIfAbsent(List.of(finding.diagnostic.code(), finding.diagnostic.location()), finding);
    }

    private void run(SchemeSpec scheme) {
        if (problem.random().factors().isEmpty()
                && problem.variables(Stage.SECOND).isEmpty()
                && scheme.isOf(Auto.ENTRY)) {
            NamedProgram.requireRanges(problem);
            return;
        }
        NamedProgram whole = NamedProgram.atMean(problem);
        Job job = Job.start(problem, settings);
        Oracle oracle = Oracle.of(job, SampleScheme.spec(1), Purpose.EVALUATION);
        Optional<Planner> planner = planner(job, oracle, scheme);
        if (oracle.recourse().blocks().isEmpty() || whole.program().matrix().entries() > MOST_ENTRIES) {
            return;
        }
        MeanValueProblem meanValue = MeanValueProblem.solve(job, oracle.recourse());
        Feasibility feasibility = new Feasibility(job.workers());
        for (double[] decision :
                List.of(meanValue.decision(), cheapest(job.firstStage()).orElse(meanValue.decision()))) {
            double[] admissible = new Integrality(job, job.firstStage(), false).near(decision, List.of());
            oracle.at(admissible).forEach(subproblem -> probe(subproblem, feasibility, job.firstStage()));
        }
        double[] feasible = Search.of(job, oracle, meanValue).centre().decision();
        if (planner.isPresent() && planner.get().checksSmoothness()) {
            for (Diagnostic warning : planner.get().prepare(oracle.at(feasible)).warnings()) {
                noteAtScheme(warning, scheme);
            }
        }
    }

    /** Notes a warning that the scheme auto would cure, where the model names its own. */
    private void noteAtScheme(Diagnostic warning, SchemeSpec scheme) {
        Diagnostic placed = scheme.location().line() > 0
                ? Diagnostic.warning(warning.code(), warning.message(), scheme.location())
                : warning;
        note(new Finding(placed, List.of(), List.of(), Optional.of("auto")));
    }

    private Optional<Planner> planner(Job job, Oracle oracle, SchemeSpec scheme) {
        try {
            return Optional.of(
                    new Planner(oracle.recourse(), scheme, Purpose.EVALUATION, settings.seed(), job.workers()));
        } catch (ModelException objection) {
            objection.rethrowUnless(ModelException.Kind.INPUT);
            note(new Finding(objection.diagnostics().get(0), List.of(), List.of(), Optional.of("auto")));
            return Optional.empty();
        }
    }

    /** Returns the decision that ignores the second stage, which is the likeliest to leave it infeasible. */
    private static Optional<double[]> cheapest(NamedProgram firstStage) {
        Simplex simplex = new Simplex(firstStage.program());
        Simplex.Status status = simplex.solve();
        return status == Simplex.Status.OPTIMAL || status == Simplex.Status.UNBOUNDED
                ? Optional.of(simplex.values())
                : Optional.empty();
    }

    private void probe(Subproblem subproblem, Feasibility feasibility, NamedProgram firstStage) {
        Optional<InfeasibleRecourse> failure = feasibility.probe(subproblem);
        while (failure.isPresent()) {
            InfeasibleRecourse proof = failure.get();
            Optional<FeasibilityCut> induced;
            try {
                induced = feasibility.learn(proof);
            } catch (ModelException hopeless) {
                note(cured(hopeless.diagnostics().get(0), proof));
                throw hopeless;
            }
            if (induced.isPresent()) {
                note(cured(
                        induced.get().forEveryOutcome()
                                ? Explanations.endlessCoefficient(induced.get(), firstStage.columns())
                                : Explanations.incomplete(induced.get(), firstStage.columns()),
                        proof));
                return;
            }
            // The warning gives the mass of all tails so far, so the newest takes the place of the one before.
            for (Diagnostic tails : feasibility.warnings(List.of(), settings.seed())) {
                Finding before = findings.remove(List.of(tails.code(), tails.location()));
                Finding now = cured(tails, proof);
                note(
                        before == null
                                ? now
                                : new Finding(
                                        tails,
                                        union(before.slacks, now.slacks),
                                        union(before.truncations, now.truncations),
                                        Optional.empty()));
            }
            failure = feasibility.probe(subproblem);
        }
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all.stream().distinct().toList();
    }

    private Finding cured(Diagnostic diagnostic, InfeasibleRecourse proof) {
        double[] mean = problem.random().mean();
        double largest = problem.variables().stream()
                .mapToDouble(variable -> Math.abs(variable.cost().at(mean)))
                .max()
                .orElse(0);
        double penalty = PENALTY * (largest > 0 ? Math.pow(10, Math.ceil(Math.log10(largest))) : 1);
        return new Finding(
                diagnostic,
                proof.culprits().stream()
                        .map(row -> new Slack(row.origin().location(), row.lowerSide(), penalty))
                        .distinct()
                        .toList(),
                proof.endlessFactors().stream()
                        .map(end -> new Truncation(end.origin().location(), end.lowerSide(), !end.lowerSide()))
                        .distinct()
                        .toList(),
                Optional.empty());
    }
}
