package org.sdapprox.engine.solve.smooth;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.FeasibleRegion;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/**
 * Solves a problem under {@link Limit}s, in steps of rising effort. In each step a search runs on one sample, and
 * independent ones check its decision. The limits are tightened by what those find, errors included, until the decision
 * passes; and loosened by the errors for the bound on the other side.
 */
public final class SmoothSolver {

    /** Of the objective: the default gap where everything is exact, with integers, and where something is sampled. */
    private static final double EXACT_GAP = 1e-9;

    private static final double SAMPLED_GAP = 1e-4;

    /** Of the width that is wanted or that the errors leave: what the search itself may add. */
    private static final double SEARCH_SHARE = 0.1;

    /** The first sample only has to bring the search near. */
    private static final double FIRST_GAP = 1e-4;

    /** Each attempt tightens a limit by more than the last, so these reach any level that can be met. */
    private static final int MOST_ATTEMPTS = 30;

    /**
     * What a step of effort has come to.
     *
     * @param certificate as a minimisation, with the constant
     * @param size of the objective's terms
     * @param rowPrices the duals of the first-stage rows; none with integers
     * @param prices what the limits add to the price of each level, by its name; none with integers
     * @param attainments of the levels that have been measured on the way, by their names
     * @param reached whether the bounds are as close as was asked for
     */
    public record Result(
            double[] decision,
            Certificate certificate,
            double size,
            double[] rowPrices,
            Map<String, Double> prices,
            Map<String, Attainment> attainments,
            SchemeChoice recourse,
            int iterations,
            List<Diagnostic> warnings,
            boolean reached) {}

    private final Job job;
    private final Terms recourse;
    private final List<Limit> limits;
    private final boolean auto;
    private final int sampledRows;
    private final FeasibleRegion region;
    private final double[] origin;
    private final Descent descent;
    private double[] start;
    private double width;
    private Optional<double[]> incumbent = Optional.empty();
    private List<Check> checks = List.of();
    private Check objective = new Check(0, 0, 0, false, List.of());

    /**
     * Finds a first decision that the ordinary constraints allow.
     *
     * @param auto whether the effort may rise
     * @param sampledRows the further levels that are sampled, with which the limits share their confidence
     * @throws ModelException if there is none
     */
    public SmoothSolver(Job job, Oracle plain, Terms recourse, List<Limit> limits, boolean auto, int sampledRows) {
        this.sampledRows = sampledRows;
        this.job = job;
        this.recourse = recourse;
        this.limits = limits;
        this.auto = auto;
        Search search = Search.of(
                job, plain, MeanValueProblem.solve(job, plain.recourse()).withoutBound());
        origin = search.centre().decision();
        region = search.region();
        start = origin;
        descent = new Descent(job, region, recourse, limits, origin);
    }

    /**
     * Runs the steps, and hands over the result of each. Returns nothing if it was told to start anew.
     *
     * @param outdated is shown each decision that a search ends at, and says whether the limits are no longer the right
     *     ones
     * @throws ModelException if no decision meets the limits, or at a limit of time
     */
    public Optional<Result> run(Predicate<double[]> outdated, Consumer<Result> steps) {
        double wanted = job.settings().tolerance().orElse(SAMPLED_GAP);
        double gap = Math.max(FIRST_GAP, SEARCH_SHARE * wanted);
        while (true) {
            Descent.Visit found = minimise(gap);
            if (outdated.test(found.decision())) {
                return Optional.empty();
            }
            boolean sampled = recourse.isSampled() || limits.stream().anyMatch(Limit::isSampled);
            if (!sampled) {
                wanted = job.settings().tolerance().orElse(job.firstStage().hasIntegers() ? Tolerances.GAP : EXACT_GAP);
                gap = wanted / 2;
                found = minimise(gap);
            }
            found = madeSafe(found, gap);
            if (outdated.test(found.decision())) {
                return Optional.empty();
            }
            Result result = result(found, gap, wanted);
            steps.accept(result);
            double noise = noise() / Descent.scale(found);
            if (!sampled || result.reached || noise < wanted / 2 || !refine(found, noise / (0.6 * wanted))) {
                return Optional.of(result);
            }
            gap = SEARCH_SHARE * Math.max(wanted, noise / 8);
        }
    }

    private Descent.Visit minimise(double gap) {
        boolean integers = job.firstStage().hasIntegers();
        descent.run(start, new boolean[start.length], integers ? Math.max(gap, FIRST_GAP / 10) : gap);
        if (descent.centre().isEmpty()) {
            // A feasibility cut has excluded the start.
            start = region.feasibleNear(start, Math.max(1, Vectors.largest(start)) * 1e-6);
            return minimise(gap);
        }
        Descent.Visit ended = descent.centre().orElseThrow();
        Optional<Descent.Visit> best = descent.best();
        start = best.orElse(ended).decision();
        boolean hopeless = descent.isHopeless();
        if (integers && best.isPresent()) {
            double[] multipliers = descent.multipliers;
            OuterApproximation search = new OuterApproximation(job, descent, limits, origin);
            best = search.run(start, incumbent, gap);
            hopeless = search.isExhausted();
            descent.multipliers = multipliers;
            incumbent = best.map(Descent.Visit::decision);
        }
        if (best.isPresent()) {
            return best.get();
        }
        ServiceLevel worst = IntStream.range(0, limits.size())
                .boxed()
                .max(Comparator.comparingDouble(index -> ended.limit(index) + descent.offsets[index]))
                .map(index -> limits.get(index).level)
                .orElseThrow();
        throw hopeless
                ? unmet(worst)
                : new ModelException(
                        ModelException.Kind.LIMIT,
                        "no-decision",
                        "the search has ended without a decision that meets " + worst.name()
                                + ", although one may exist; lower the level to see what can be met",
                        worst.location());
    }

    /** Returns the failure to meet a level. */
    public static ModelException unmet(ServiceLevel level) {
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-level",
                ModelException.Parts.infeasible("no decision was found that meets " + level.name(), "; ask for less"),
                level.location());
    }

    /** Tightens or loosens the limits by what the checks find, until a decision passes them. */
    private Descent.Visit madeSafe(Descent.Visit first, double gap) {
        Descent.Visit found = first;
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            boolean passed = check(found.decision());
            double spare = 0;
            for (int index = 0; index < checks.size(); index++) {
                Check check = checks.get(index);
                if (Double.isInfinite(check.upper())) {
                    throw unchecked(limits.get(index).level, check);
                }
                double more = (check.upper() - check.estimate()) / 50
                        + (attempt < 2 ? 0 : Math.scalb(Math.max(0, check.upper()), attempt - 2));
                double offset = Math.min(found.limit(index) + 1, check.upper() + more) - found.limit(index);
                offset = Math.min(offset, descent.offsets[index] + 1);
                passed &= check.upper() <= 0;
                spare += descent.multipliers[index] * Math.max(0, descent.offsets[index] - offset);
                descent.offsets[index] = attempt == 0 ? offset : Math.max(offset, descent.offsets[index]);
            }
            if (passed && (attempt > 0 || spare <= gap * Descent.scale(found))) {
                return found;
            }
            found = minimise(gap);
        }
        throw job.firstStage().numericalTrouble();
    }

    private static ModelException unchecked(ServiceLevel level, Check check) {
        return ModelException.input(
                "service-level",
                "no decision can be shown to meet " + level.name() + ", because "
                        + check.warnings().stream()
                                .map(Diagnostic::message)
                                .findFirst()
                                .orElse("its error is unknown"),
                level.location());
    }

    /** Checks a decision, and returns false if that has changed a function or found a feasibility cut. */
    private boolean check(double[] decision) {
        job.report("checking the service levels");
        int among = (int) Math.max(
                1, limits.stream().filter(Limit::isSampled).count() + recourse.priced.jointlySampled() + sampledRows);
        Answer<Check> own = recourse.check(decision, among);
        List<Answer<Check>> answers =
                job.workers().map(limits.size(), index -> limits.get(index).check(decision, among));
        region.add(own.broken());
        answers.forEach(answer -> region.add(answer.broken()));
        boolean complete = own.result().isPresent()
                && answers.stream().allMatch(answer -> answer.result().isPresent());
        checks = complete
                ? answers.stream().map(answer -> answer.result().orElseThrow()).toList()
                : List.of();
        objective = own.result().orElse(objective);
        return complete;
    }

    /** Returns what the errors of the samples cost in the objective. */
    private double noise() {
        return IntStream.range(-1, limits.size()).mapToDouble(this::noise).sum();
    }

    /** Returns that for one limit, or for the recourse under the number -1. */
    private double noise(int index) {
        if (index < 0 && recourse.priced.jointlySampled() > 0) {
            // The margins are part of the terms, and only the bounds show what they cost.
            return width;
        }
        Check check = index < 0 ? objective : checks.get(index);
        double error = check.upper() - check.estimate() + check.excess();
        return check.statistical() && Double.isFinite(error) ? error * (index < 0 ? 1 : descent.multipliers[index]) : 0;
    }

    /** Raises the effort of the functions whose errors matter, and returns whether one that matters much could rise. */
    private boolean refine(Descent.Visit found, double factor) {
        double total = noise();
        double gained = 0;
        for (int index = -1; index < limits.size(); index++) {
            if (noise(index) >= total / 4 / (limits.size() + 1)
                    && (index < 0
                            ? recourse.refine(factor, auto)
                            : limits.get(index).refine(found.decision(), factor))) {
                gained += noise(index);
            }
        }
        return gained > 0;
    }

    private Result result(Descent.Visit found, double gap, double wanted) {
        NamedProgram first = job.firstStage();
        boolean integers = first.hasIntegers();
        double[] loosened =
                checks.stream().mapToDouble(check -> -check.excess()).toArray();
        double lower = descent.relaxation.bound(
                found, column -> Relaxation.FREE, loosened, recourse.priced::credit, integers ? gap / 2 : Double.NaN);
        double known = first.program().objective(found.decision()) + first.constant();
        double rounding = Tolerances.VALUE * found.size();
        boolean statistical = objective.statistical()
                || recourse.priced.jointlySampled() > 0
                || checks.stream().anyMatch(Check::statistical);
        Certificate certificate = Certificate.of(
                (Double.isFinite(lower) ? lower : Double.NEGATIVE_INFINITY)
                        - objective.excess()
                        + first.constant()
                        - rounding,
                known + objective.upper() + rounding,
                statistical,
                known + objective.estimate(),
                Tolerances.CROSSING * found.size());
        Map<String, Double> prices = new HashMap<>(integers ? Map.of() : recourse.prices(descent.model.terms));
        Map<String, Attainment> attainments = new HashMap<>();
        for (int index = 0; index < limits.size(); index++) {
            Limit limit = limits.get(index);
            limit.attainment().ifPresent(own -> attainments.put(limit.level.name(), own));
            // A limit with room to spare has no multiplier, whatever the interior-point method leaves of one.
            double multiplier = found.limit(index) + descent.offsets[index] > -1e-2 ? descent.multipliers[index] : 0;
            if (!integers) {
                prices.merge(limit.level.name(), multiplier * limit.strictness(found.decision()), Double::sum);
            }
        }
        Bounds bounds = certificate.bounds();
        width = Double.isFinite(bounds.upper() - bounds.lower()) ? bounds.upper() - bounds.lower() : 0;
        return new Result(
                found.decision(),
                certificate,
                found.size(),
                integers ? new double[0] : descent.prices,
                prices,
                attainments,
                recourse.priced.choice(),
                descent.iterations,
                Stream.concat(Stream.of(objective), checks.stream())
                        .flatMap(check -> check.warnings().stream())
                        .distinct()
                        .toList(),
                bounds.upper() - bounds.lower() <= wanted * Descent.scale(found) + 4 * rounding);
    }

    /** Returns a problem of the same variables with tangents of the limits and the premiums near the last decision. */
    public TwoStageProblem withTangents(TwoStageProblem problem) {
        return new Tangents(job, descent, incumbent.orElse(start)).addTo(problem, limits, recourse.premiums);
    }
}
