package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.scheme.event.Wall;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.Limit;
import org.sdapprox.engine.solve.smooth.PremiumTerm;
import org.sdapprox.engine.solve.smooth.PricedRecourse;
import org.sdapprox.engine.solve.smooth.Pricing;
import org.sdapprox.engine.solve.smooth.SmoothSolver;
import org.sdapprox.engine.solve.smooth.Terms;

/** One solve of a {@link Rewriting}: by the ordinary solver if no smooth limit is left, and otherwise under those. */
final class Round {

    /** The decision and the bounds, over all variables of the draft. */
    private Optional<Solution> solution = Optional.empty();

    private Map<String, Attainment> attainments = Map.of();
    private Map<String, Double> prices = Map.of();
    private Map<String, Pricing.Planned> planned = Map.of();
    private Optional<SmoothSolver> smooth = Optional.empty();
    private Optional<PricedRecourse> priced = Optional.empty();

    final Rewriting rewriting;
    final TwoStageProblem problem;
    private final Job job;
    private final Integration integration;

    Round(Job job, Integration integration, Rewriting rewriting) {
        this.job = job;
        this.integration = integration;
        this.rewriting = rewriting;
        problem = rewriting.draft.build();
    }

    /** Looks for missing walls at a decision, and returns whether there were any. */
    boolean discovers(double[] decision) {
        return job.workers()
                .map(
                        rewriting.events.size(),
                        index -> rewriting
                                .events
                                .get(index)
                                .discover(
                                        decision,
                                        Measurements.DISCOVERY_POINTS,
                                        job.settings().seed()))
                .contains(true);
    }

    /** Does the same at the optimum for the means, which is quick and shows most walls and premiums. */
    boolean discoversAtMeans() {
        if (rewriting.events.stream().noneMatch(Event::hasRecourse)) {
            return false;
        }
        Job own = job.about(problem, job.workers(), job.solver());
        double[] decision = MeanValueProblem.solve(own, new Recourse(problem)).decision();
        return discovers(decision) || (!rewriting.limits.isEmpty() && rewriting.foreseesPremiums(decision));
    }

    /** Solves, and returns false if walls were missing, so that the levels must be rewritten. */
    boolean solve(OrdinarySolver ordinary) {
        if (rewriting.limits.isEmpty() && rewriting.premiums.isEmpty()) {
            Solution found = ordinary.solve(
                    problem,
                    integration.recourse(),
                    job.settings().withTimeLimit(job.workers().secondsLeft()));
            solution = Optional.of(found);
            return !discovers(found.values());
        }
        IntegerRecourse.in(problem).ifPresent(variable -> {
            throw Levels.refusal(
                    rewriting.limits.isEmpty()
                            ? rewriting.premiums.values().iterator().next().chance
                            : rewriting.limits.get(0).level,
                    "it is not linear and " + variable.name() + " is an integer recourse variable",
                    "constrain each row alone, or drop that restriction");
        });
        Job own = job.about(problem, job.workers(), job.solver());
        Oracle plain = Oracle.of(own, integration.recourse(), Purpose.EVALUATION);
        PricedRecourse recourse = new PricedRecourse(
                own,
                plain,
                integration.recourse(),
                rewriting.pricings(plain.recourse()),
                rewriting.replaced(plain.recourse()));
        priced = Optional.of(recourse);
        SmoothSolver solver = new SmoothSolver(
                own,
                plain,
                new Terms(recourse, List.copyOf(rewriting.premiums.values()), job.workers()),
                rewriting.limits,
                integration.recourse().isOf(Auto.ENTRY),
                Collections.frequency(rewriting.ways.values(), Rewriting.Way.SAMPLED_QUANTILE));
        smooth = Optional.of(solver);
        List<History.Point> steps = new ArrayList<>();
        try {
            return solver.run(this::discovers, result -> keep(own, result, steps))
                    .isPresent();
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT || solution.isEmpty()) {
                throw failure;
            }
            stopAt(failure);
            return true;
        }
    }

    private void keep(Job own, SmoothSolver.Result result, List<History.Point> steps) {
        PricedRecourse recourse = priced.orElseThrow();
        if (!recourse.conflicting().isEmpty()) {
            throw SmoothSolver.unmet(recourse.conflicting().get(0));
        }
        NamedProgram first = own.firstStage();
        Certificate certificate = result.certificate();
        Bounds bounds = first.inSense(certificate.bounds());
        steps.add(new History.Point(steps.size() + 1, bounds.lower(), bounds.upper()));
        own.report("bounds " + Words.number(bounds.lower(), 7) + " to " + Words.number(bounds.upper(), 7));
        double objective = first.sign() * certificate.estimate() + 0.0;
        Solution found = new Solution(
                Solution.Status.OPTIMAL,
                objective,
                objective,
                certificate.gap(),
                first.named(result.decision(), 1),
                first.prices(result.rowPrices()),
                bounds,
                result.recourse(),
                result.iterations(),
                new History(List.copyOf(steps), true),
                result.warnings(),
                List.of());
        OptionalDouble tolerance = job.settings().tolerance();
        boolean missed = tolerance.isPresent()
                && !result.reached()
                && rewriting.limits.stream().allMatch(Limit::isConvex)
                && rewriting.premiums.values().stream().allMatch(PremiumTerm::isConvex);
        solution = Optional.of(missed ? found.limited(Explanations.toleranceMissed(tolerance.getAsDouble())) : found);
        attainments = result.attainments();
        prices = result.prices();
        planned = recourse.planned();
        rewriting.noteLimits();
    }

    /** Notes that a limit has ended the work after this round. */
    void stopAt(ModelException limit) {
        solution = solution.map(last -> last.limited(Explanations.asWarning(limit)));
    }

    Solution solution() {
        return solution.orElseThrow();
    }

    /** Returns the attainments that the solve has found on its way, by the names of their levels. */
    Map<String, Attainment> attainments() {
        Map<String, Attainment> all = new HashMap<>(attainments);
        planned.forEach((name, value) -> all.computeIfPresent(name, (unused, best) -> Policy.planned(best, value)));
        rewriting.unfoldings.forEach(unfolding -> unfolding
                .attainments(solution().decision())
                .forEach(own -> all.put(own.level().name(), own)));
        for (Event event : rewriting.events) {
            if (rewriting.ways.get(event.chance().name()) == Rewriting.Way.SAMPLED_QUANTILE) {
                Wall wall = event.randomWalls().get(0);
                double[] own = event.own(solution().values());
                Probability.Measurement found =
                        rewriting.sample(event).below(wall.at(own).limit() + wall.rounding(own));
                all.put(
                        event.chance().name(),
                        Integration.attainment(event.chance(), found, found.error(rewriting.levelCount()), false));
            }
        }
        return all;
    }

    /** Returns the prices of the levels that have one, by their names. */
    Map<String, Double> prices() {
        if (problem.variables(Stage.FIRST).stream().anyMatch(Variable::integer)) {
            return Map.of();
        }
        Map<String, Double> all =
                new HashMap<>(rewriting.draft.prices(solution().prices()));
        prices.forEach((name, price) -> all.merge(name, price, Double::sum));
        all.values().removeIf(price -> !Double.isFinite(price));
        return all;
    }

    /** Returns the multipliers under which the recourse meets the constraints on expectations, by their names. */
    Map<String, Double> multipliers() {
        return priced.map(PricedRecourse::multipliers).orElse(Map.of());
    }

    /** Returns the ordinary problem that stands for the levels near the optimum. */
    TwoStageProblem equivalent() {
        return smooth.map(solver -> solver.withTangents(priced.orElseThrow().problem()))
                .orElse(problem);
    }
}
