package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.PricedRecourse;
import org.sdapprox.engine.solve.smooth.Pricing;

/** Computes the objective of a given decision under a problem's service levels, and how far it meets each of them. */
public final class ServiceEvaluator {

    /** Evaluates the decision in a problem that has no service levels. */
    public interface Ordinary {

        /** Evaluates it, or fails with a {@link ModelException}. */
        Evaluation evaluate(TwoStageProblem problem, SchemeSpec scheme);
    }

    private final Job job;
    private final Levels levels;
    private final Integration integration;
    private final double[] decision;

    private ServiceEvaluator(Job job, SchemeSpec scheme, double[] decision) {
        this.job = job;
        this.decision = decision;
        integration = Integration.of(scheme, job.problem().levels().get(0));
        levels = new Levels(job.problem(), job.workers());
    }

    /**
     * Evaluates a decision. One that misses a level is evaluated with a warning.
     *
     * @param solver takes the recourse that can only be planned over all scenarios together
     */
    public static Evaluation evaluate(
            Job job, SchemeSpec scheme, double[] decision, Ordinary ordinary, OrdinarySolver solver) {
        ServiceEvaluator evaluator = new ServiceEvaluator(job, scheme, decision);
        return evaluator.overScenarios(solver).orElseGet(() -> evaluator.byBlocks(ordinary));
    }

    /**
     * Where the outcomes that a chance constraint gives up are chosen by their cost, the recourse is a solve of its
     * own.
     */
    private Optional<Evaluation> overScenarios(OrdinarySolver solver) {
        boolean needed =
                levels.ties.stream().anyMatch(tie -> levels.needsOutcomes(tie).isPresent());
        if (!needed
                && levels.ties.stream()
                        .noneMatch(tie -> tie.isContested()
                                && !tie.chances().isEmpty()
                                && Unfolding.of(job, levels, tie).isPresent())) {
            return Optional.empty();
        }
        Job held = job.about(
                job.problem().holding(decision).withLevels(job.problem().levels()), job.workers(), job.solver());
        Solution solution;
        try {
            solution = needed
                    ? ServiceSolver.solve(held.problem(), integration.asked(), job.settings(), solver)
                    : new ServiceSolver(held, integration, solver).solveWithoutExplanation();
        } catch (ModelException failure) {
            if (needed) {
                throw failure;
            }
            failure.rethrowUnless(ModelException.Kind.INFEASIBLE);
            return Optional.empty();
        }
        NamedProgram first = job.firstStage();
        Bounds bounds = solution.bounds();
        return Optional.of(new Evaluation(
                first.named(decision, 1),
                solution.estimate() - first.inSense(first.program().objective(decision)),
                solution.estimate(),
                Map.of(),
                Optional.empty(),
                ErrorStatement.of(
                        Math.max(bounds.upper() - solution.estimate(), solution.estimate() - bounds.lower()),
                        bounds.kind()),
                solution.scheme(),
                solution.status() == Solution.Status.OPTIMAL,
                solution.warningsBesideBounds(),
                solution.attainments().stream()
                        .map(own -> own.priced(OptionalDouble.empty()))
                        .toList()));
    }

    private static SchemeChoice sparing(SchemeChoice plain, EventCost cost) {
        String reason = "The recourse gives up the dearest outcomes of "
                + Words.list(cost.sparing().map(ChanceConstraint::name).toList())
                + (cost.statistical() ? ", which are sampled." : ", which are integrated exactly.");
        return cost.statistical() && plain.name().equals(ExactScheme.ENTRY.name())
                ? new SchemeChoice(SampleScheme.ENTRY.name(), SampleScheme.ENTRY.name(), reason)
                : new SchemeChoice(plain.name(), plain.spec(), reason);
    }

    private Evaluation byBlocks(Ordinary ordinary) {
        List<Levels.Tie> priced = levels.ties.stream()
                .filter(tie -> tie.isContested() && !tie.means().isEmpty())
                .toList();
        Optional<PricedRecourse> recourse = Optional.of(priced)
                .filter(ties -> !ties.isEmpty())
                .map(ties -> Policy.recourse(job, levels, ties, integration.recourse(), decision));
        Evaluation plain = ordinary.evaluate(
                recourse.map(PricedRecourse::problem).orElse(levels.ordinary), integration.recourse());
        Measurements measurements = new Measurements(job, levels, integration);
        Map<String, Pricing.Planned> planned =
                recourse.map(PricedRecourse::planned).orElse(Map.of());
        List<ServiceLevel> all = job.problem().levels();
        List<Attainment> attainments = job.workers().map(all.size(), index -> {
            Attainment best = measurements.of(all.get(index), decision);
            Pricing.Planned value = planned.get(all.get(index).name());
            return value == null || !best.met() ? best : Policy.planned(best, value);
        });
        EventCost cost = EventCost.of(
                job,
                levels,
                Policy.priced(
                        levels,
                        levels.ties,
                        recourse.map(PricedRecourse::multipliers).orElse(Map.of())),
                levels.ties,
                decision,
                attainments.stream()
                        .filter(own -> !own.met())
                        .collect(Collectors.toMap(own -> own.level().name(), Attainment::value)));
        Set<ServiceLevel> spared = cost.sparing().collect(Collectors.toSet());
        List<Diagnostic> warnings = new ArrayList<>(plain.warnings());
        warnings.addAll(cost.warnings());
        Measurements.warning(attainments).ifPresent(warnings::add);
        NamedProgram first = job.firstStage();
        double objective = plain.objective() + first.sign() * cost.extra();
        ErrorStatement error = plain.error();
        boolean changed = cost.extra() > 0 || planned.size() > 0;
        return new Evaluation(
                plain.decision(),
                changed ? objective - first.inSense(first.program().objective(decision)) : plain.recourse(),
                objective,
                changed ? Map.of() : plain.gradient(),
                changed ? Optional.empty() : plain.hessian(),
                changed || cost.statistical()
                        ? new ErrorStatement(
                                error.value() + cost.margin(),
                                changed ? Double.POSITIVE_INFINITY : error.gradient(),
                                cost.statistical() && error.kind() == Assurance.PROVEN
                                        ? Assurance.STATISTICAL
                                        : error.kind(),
                                Double.POSITIVE_INFINITY)
                        : error,
                cost.dear().isEmpty() ? plain.scheme() : sparing(plain.scheme(), cost),
                plain.reached(),
                List.copyOf(warnings),
                attainments.stream()
                        .map(own -> spared.contains(own.level()) ? Policy.sparing(own) : own)
                        .toList());
    }
}
