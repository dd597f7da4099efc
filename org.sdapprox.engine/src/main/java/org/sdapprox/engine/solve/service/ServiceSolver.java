package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Floor;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.PremiumTerm;

/** Finds the best decision that meets a problem's service levels, and bounds the optimum of the model as written. */
public final class ServiceSolver {

    /** Each round finds a wall, of which an event has only so many. This guards against rounding. */
    private static final int MOST_ROUNDS = 200;

    /** Where a decision has no end for want of a wall, that wall is sought this far out. */
    private static final double FAR = 1e8;

    /**
     * An ordinary problem that stands for one with service levels. Its decisions begin with that one's.
     *
     * @param exact whether it has the same feasible decisions and objective; otherwise it only has about the same
     *     optimum
     * @param account says in sentences how the levels were taken
     */
    public record Equivalent(TwoStageProblem problem, boolean exact, String account) {}

    /** A finished round, with what its events cost beyond its own objective. */
    private record Costed(Round round, EventCost cost) {}

    private final Job job;
    private final Integration integration;
    private final OrdinarySolver ordinary;
    private final Levels levels;

    ServiceSolver(Job job, Integration integration, OrdinarySolver ordinary) {
        this.job = job;
        this.integration = integration;
        this.ordinary = ordinary;
        levels = new Levels(job.problem(), job.workers());
    }

    private static ServiceSolver of(
            TwoStageProblem problem, SchemeSpec scheme, Settings settings, OrdinarySolver ordinary) {
        return new ServiceSolver(
                Job.start(problem, settings),
                Integration.of(scheme, problem.levels().get(0)),
                ordinary);
    }

    /**
     * Solves a problem that has service levels.
     *
     * @throws ModelException as an ordinary solve does. If a level cannot be met, it gives the best one that can
     */
    public static Solution solve(
            TwoStageProblem problem, SchemeSpec scheme, Settings settings, OrdinarySolver ordinary) {
        ServiceSolver solver = of(problem, scheme, settings, ordinary);
        return solver.report(solver.costed(solver.explained()));
    }

    /** Returns the ordinary problem that another solver can take in its place. That may need a solve. */
    public static Equivalent equivalent(
            TwoStageProblem problem, SchemeSpec scheme, Settings settings, OrdinarySolver ordinary) {
        ServiceSolver solver = of(problem, scheme, settings, ordinary);
        Round round = new Round(
                solver.job, solver.integration, new Rewriting(solver.job, solver.levels, solver.integration, false));
        boolean complete = round.rewriting.limits.isEmpty()
                && round.rewriting.events.stream().noneMatch(Event::hasRecourse);
        round = complete ? round : solver.costed(solver.explained()).round;
        String account = round.rewriting.account();
        if (!round.rewriting.limits.isEmpty()) {
            account += " Tangents at the optimum stand in for "
                    + Words.list(round.rewriting.limits.stream()
                            .map(limit -> limit.level.name())
                            .distinct()
                            .toList()) + ", so a decision of this file may miss a level, and the further the more.";
        } else if (!complete) {
            account += " Inside a probability, the recourse is replaced by the feasibility cuts that matter"
                    + " near the optimum.";
        }
        if (!round.rewriting.premiums.isEmpty()) {
            account += " What it costs to meet an event is a variable over its tangents near the optimum.";
        }
        return new Equivalent(round.equivalent(), complete && !round.rewriting.isRestricted(), account);
    }

    /** Solves, but seeks no better level if one cannot be met. */
    Solution solveWithoutExplanation() {
        return report(costed(search(integration, false)));
    }

    /** Searches again for as long as a decision shows a premium that its search has not weighed. */
    private Costed costed(Round round) {
        EventCost cost = EventCost.of(
                clock(),
                levels,
                Policy.priced(levels, round.rewriting.open, round.multipliers()),
                round.rewriting.unweighed(),
                decision(round),
                Map.of());
        if (cost.dear().isEmpty()) {
            return new Costed(round, cost);
        }
        cost.dear().keySet().forEach(tie -> levels.premiums.weigh(tie, Optional.empty()));
        try {
            return costed(search(integration, false));
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.LIMIT);
            round.stopAt(failure);
            return new Costed(round, cost);
        }
    }

    private double[] decision(Round round) {
        return Arrays.copyOf(
                round.solution().values(), job.firstStage().columns().size());
    }

    /** A decision must not be shown without its levels and their cost, so these are measured even after a stop. */
    private Job clock() {
        return job.workers().isStopped()
                ? job.part(
                        job.settings(),
                        new Workers(job.settings().threads(), Double.POSITIVE_INFINITY, Progress.SILENT))
                : job;
    }

    private Round explained() {
        try {
            return search(integration, false);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INFEASIBLE);
            throw new BestLevel(job, integration, ordinary).explain(failure);
        }
    }

    /** Rewrites the levels and solves, until no event gains a wall. */
    Round search(Integration method, boolean loose) {
        for (int count = 0; count < MOST_ROUNDS; count++) {
            Round round = new Round(job, method, new Rewriting(job, levels, method, loose));
            try {
                if (!round.discoversAtMeans() && round.solve(ordinary)) {
                    return round;
                }
            } catch (ModelException failure) {
                if (failure.kind() != ModelException.Kind.UNBOUNDED || !discoversFarOut(round)) {
                    throw failure;
                }
            }
        }
        throw job.firstStage().numericalTrouble();
    }

    private boolean discoversFarOut(Round round) {
        if (round.rewriting.events.stream().noneMatch(Event::hasRecourse)) {
            return false;
        }
        LinearProgram whole = NamedProgram.atMean(round.problem).program();
        ProgramSolver.Result far = job.solver()
                .solve(
                        whole.withBounds(
                                Arrays.stream(whole.lower())
                                        .map(bound -> Double.isFinite(bound) ? bound : -FAR)
                                        .toArray(),
                                Arrays.stream(whole.upper())
                                        .map(bound -> Double.isFinite(bound) ? bound : FAR)
                                        .toArray()),
                        job.workers()::checkpoint);
        Recourse stage = new Recourse(round.problem);
        return round.discovers(IntStream.range(0, stage.decisions())
                .mapToDouble(place -> far.point()[stage.variableOf(place)])
                .toArray());
    }

    /** Returns how far a round's decision meets each level. */
    List<Attainment> attainments(Job clock, Round round) {
        Map<String, Attainment> known = round.attainments();
        Map<String, Double> prices = round.prices();
        Measurements measurements = new Measurements(clock, levels, integration);
        double[] decision = round.solution().values();
        List<ServiceLevel> all = job.problem().levels();
        return clock.workers().map(all.size(), index -> {
            ServiceLevel level = all.get(index);
            Double price = prices.get(level.name());
            return Optional.ofNullable(known.get(level.name()))
                    .orElseGet(() -> measurements.of(level, decision))
                    .priced(price == null ? OptionalDouble.empty() : OptionalDouble.of(price));
        });
    }

    private Solution report(Costed costed) {
        Round round = costed.round;
        EventCost cost = costed.cost;
        Solution found = round.solution();
        NamedProgram first = job.firstStage();
        double[] decision = decision(round);
        Set<ServiceLevel> spared = Stream.concat(
                        cost.sparing(),
                        round.rewriting.premiums.values().stream()
                                .filter(term -> term.threshold() > 0)
                                .map(term -> term.chance))
                .collect(Collectors.toSet());
        List<Attainment> attainments = attainments(clock(), round).stream()
                .map(best -> spared.contains(best.level()) ? Policy.sparing(best) : best)
                .toList();
        Bounds own = first.inSense(found.bounds());
        boolean floors = takesFloors(round);
        Bounds other = round.rewriting.isRestricted() || floors ? loosened() : own;
        double lower = round.rewriting.isRestricted() ? other.lower() : Math.max(own.lower(), other.lower());
        boolean statistical = cost.statistical()
                || Stream.of(own, other).anyMatch(bounds -> bounds.kind() == Assurance.STATISTICAL)
                || attainments.stream()
                        .anyMatch(attainment -> attainment.error().kind() == Assurance.STATISTICAL);
        double terms = Math.abs(found.estimate()) + Math.abs(first.constant());
        Certificate certificate = Certificate.of(
                Math.min(own.upper(), lower),
                own.upper() + cost.extra() + cost.margin(),
                statistical,
                first.sign() * found.estimate() + cost.extra(),
                Tolerances.CROSSING * terms);
        List<Diagnostic> warnings = new ArrayList<>(found.warningsBesideBounds());
        warnings.addAll(cost.warnings());
        Optional<Diagnostic> doubt = new Account(round, integration).doubtOfConvexity(floors);
        doubt.ifPresent(warnings::add);
        Measurements.warning(attainments).ifPresent(warnings::add);
        boolean hopeful = doubt.isEmpty()
                && cost.extra() == 0
                && !floors
                && job.settings().tolerance().isEmpty()
                && !integration.promisesProof();
        warnings.addAll(certificate.warnings(
                first.constant(), terms, hopeful ? "; ask for a tolerance, which allows more work" : ""));
        Map<String, Double> prices = new LinkedHashMap<>(found.prices());
        prices.keySet().retainAll(first.rows().stream().map(Origin::name).collect(Collectors.toSet()));
        boolean unchanged = cost.extra() == 0 && !round.rewriting.isRestricted() && !floors;
        return new Solution(
                found.status(),
                found.objective() + first.sign() * cost.extra(),
                first.sign() * certificate.estimate() + 0.0,
                unchanged ? found.gap() : certificate.gap(),
                first.named(decision, 1),
                Collections.unmodifiableMap(prices),
                first.inSense(certificate.bounds()),
                new Account(round, integration).choice(),
                found.iterations(),
                unchanged ? found.history() : new History(List.of(), true),
                List.copyOf(warnings),
                attainments);
    }

    /** Has later searches take a floor for each premium that is not convex, and returns whether any has one. */
    private boolean takesFloors(Round round) {
        boolean any = false;
        for (Map.Entry<Levels.Tie, PremiumTerm> entry : round.rewriting.premiums.entrySet()) {
            PremiumTerm term = entry.getValue();
            if (!term.isConvex()) {
                Optional<Floor> floor = term.threshold() > 0
                        ? levels.premiums
                                .of(entry.getKey(), Optional.empty(), clock().workers())
                                .floorAt(decision(round), job.settings().seed())
                        : Optional.empty();
                floor.ifPresentOrElse(
                        unused -> levels.premiums.weigh(entry.getKey(), floor),
                        () -> levels.premiums.ignore(entry.getKey()));
                any |= floor.isPresent();
            }
        }
        return any;
    }

    /**
     * Returns bounds, as a minimisation, whose lower one holds for the model as written although a search was
     * restricted.
     */
    private Bounds loosened() {
        if (!job.settings().certify() || job.workers().isStopped()) {
            return Bounds.NONE;
        }
        job.report("bounding the true optimum");
        try {
            Integration free = integration.promisesProof()
                    ? Integration.of(Catalogue.auto(), job.problem().levels().get(0))
                    : integration;
            return job.firstStage().inSense(search(free, true).solution().bounds());
        } catch (ModelException failure) {
            return Bounds.NONE;
        }
    }
}
