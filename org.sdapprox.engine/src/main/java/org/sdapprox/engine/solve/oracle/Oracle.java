package org.sdapprox.engine.solve.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.feasibility.Feasibility;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.bounding.NoSeparableRecourse;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.NamedProgram;

/**
 * The second stage as the operations see it. Given a decision, it answers with the expected recourse or with
 * constraints that the decision breaks. The scheme is chosen at the first decision that has a feasible recourse.
 */
public final class Oracle {
    /** The most constraints that one answer brings, and the most tails that one question may cut off. */
    private static final int MOST_INDUCED = 200;

    private static final int MOST_TAILS = 10_000;

    /** For each decision, about the steps of a work limit that a search takes between two answers. */
    private static final double MASTER_WORK = 1e4;

    public final Recourse recourse;
    public final NamedProgram firstStage;
    public final Workers workers;
    public final Planner planner;

    /** Shared with the oracles that this one makes. */
    public final WorkLimit allowance;

    private final Settings settings;

    private final Feasibility feasibility;
    private @Nullable Approximation approximation;
    private @Nullable Approximation given;
    private boolean outdated;
    private int revision;
    private int tails;

    /** A result, or else constraints that the decision breaks. */
    public record Answer<T>(Optional<T> result, List<FeasibilityCut> broken) {}

    /** What is said of an expectation in the end. */
    public record Verdict(Optional<Assessment> assessment, List<Diagnostic> warnings) {}

    public Oracle(TwoStageProblem problem, SchemeSpec spec, Settings settings, boolean needsScenarios) {
        this(
                problem,
                spec,
                settings,
                needsScenarios,
                new Workers(settings.threads(), settings.timeLimit(), settings.progress(), settings.cluster()));
    }

    /** Creates an oracle that runs on the clock of another run. */
    public Oracle(
            TwoStageProblem problem, SchemeSpec spec, Settings settings, boolean needsScenarios, Workers workers) {
        this(new Recourse(problem), spec, settings, needsScenarios, workers, WorkLimit.none());
    }

    private Oracle(
            Recourse recourse,
            SchemeSpec spec,
            Settings settings,
            boolean needsScenarios,
            Workers workers,
            WorkLimit allowance) {
        this.recourse = recourse;
        this.allowance = allowance;
        this.settings = settings;
        this.workers = workers;
        firstStage = NamedProgram.firstStage(recourse.problem());
        feasibility = new Feasibility(workers);
        planner = new Planner(recourse, spec, needsScenarios, settings.seed(), workers);
    }

    private Oracle(Oracle owner, SchemeSpec spec) {
        settings = owner.settings;
        workers = owner.workers;
        firstStage = owner.firstStage;
        recourse = owner.recourse;
        feasibility = owner.feasibility;
        allowance = owner.allowance;
        planner = new Planner(recourse, spec, false, settings.seed(), workers);
    }

    /** Returns an oracle that samples the very same blocks. This one then waits until it can {@link #learnFrom} it. */
    public Oracle sampled(long points) {
        return new Oracle(this, Catalogue.parse("sample(n = " + points + ")", Location.NONE));
    }

    /** Takes note of the tails that an oracle from {@link #sampled} has cut off. */
    public void learnFrom(Oracle sample) {
        if (sample.tails > 0) {
            tails += sample.tails;
            prepareAgain();
        }
    }

    /** Returns an oracle for the same problem under another scheme. */
    public Oracle under(String scheme, Settings own, Workers clock) {
        return new Oracle(
                new Recourse(recourse.problem()), Catalogue.parse(scheme, Location.NONE), own, false, clock, allowance);
    }

    /** Returns the work that the blocks have done so far, in the steps of a work limit. */
    public double work() {
        return recourse.blocks().stream().mapToDouble(Block::work).sum();
    }

    /** Returns an oracle for the same blocks under a given approximation, which makes no assessments. */
    public Oracle over(Approximation finite) {
        Oracle other =
                new Oracle(recourse, Catalogue.parse("sample", Location.NONE), settings, false, workers, allowance);
        other.given = finite;
        return other;
    }

    /** Returns the approximation, which exists once a decision has had a feasible recourse. */
    public Approximation approximation() {
        if (approximation == null) {
            throw new IllegalStateException("no scheme has been chosen yet");
        }
        return approximation;
    }

    /** Returns a number that changes whenever expectations from before are no longer comparable. */
    public int revision() {
        return revision;
    }

    /** Has the scheme prepared anew at the next decision that is asked about. */
    public void prepareAgain() {
        outdated = true;
        revision++;
    }

    /** Raises the effort of auto so that its error falls by a factor, and returns whether it could. */
    public boolean raise(double factor) {
        boolean raised =
                planner.raise(factor, settings.tolerance().isPresent() || Double.isFinite(settings.timeLimit()));
        if (raised) {
            prepareAgain();
        }
        return raised;
    }

    /** Returns how many tails have been cut off. */
    public int tails() {
        return tails;
    }

    public List<Subproblem> at(double[] decision) {
        return workers.map(
                recourse.blocks().size(), block -> recourse.blocks().get(block).at(decision));
    }

    /** Returns the approximation, choosing it with the help of the blocks at a decision if need be. */
    public Approximation choose(List<Subproblem> pilot) {
        if (approximation == null || outdated) {
            approximation = given == null ? planner.prepare(pilot) : given;
            outdated = false;
        }
        return approximation;
    }

    /** Chooses the approximation at a decision without evaluating it, and returns whether its recourse allowed that. */
    public boolean prepare(double[] decision) {
        List<Subproblem> subproblems = at(decision);
        return probe(subproblems).isEmpty()
                && attempt(() -> choose(subproblems)).result().isPresent();
    }

    public Answer<Expectation> ask(double[] decision) {
        List<Subproblem> subproblems = at(decision);
        List<FeasibilityCut> broken = probe(subproblems);
        return broken.isEmpty() ? attempt(() -> estimate(subproblems)) : new Answer<>(Optional.empty(), broken);
    }

    private Expectation estimate(List<Subproblem> subproblems) {
        try {
            return choose(subproblems).estimate(subproblems);
        } catch (ModelException failure) {
            if (!failure.is(WorkLimit.TOO_MANY_BASES) || !planner.fallBack(subproblems)) {
                throw failure;
            }
            prepareAgain();
            // The blocks that are exact no more have not been probed at this decision.
            subproblems.forEach(subproblem -> feasibility.probe(subproblem).ifPresent(infeasible -> {
                throw infeasible;
            }));
            return estimate(subproblems);
        }
    }

    /**
     * Completes an expectation with its warnings and, if asked to, its assessment. Under auto this may show that the
     * approximation will not do: the revision then changes, and the verdict is void.
     */
    public Answer<Verdict> judge(Expectation expectation, boolean assess) {
        List<Subproblem> probed = needingProbes(expectation.subproblems());
        return attempt(() -> {
            if (planner.weighRareOutcomes(approximation(), expectation)) {
                prepareAgain();
                return new Verdict(Optional.empty(), List.of());
            }
            Optional<Assessment> assessment =
                    assess ? Optional.of(approximation().assess(expectation)) : Optional.empty();
            if (assessment.isPresent() && planner.distrust(assessment.get(), expectation.subproblems())) {
                prepareAgain();
                return new Verdict(Optional.empty(), List.of());
            }
            List<Diagnostic> warnings = new ArrayList<>(feasibility.warnings(probed, settings.seed()));
            warnings.addAll(planner.warnings(approximation()));
            assessment.ifPresent(
                    known -> known.contradictions().values().stream().limit(1).forEach(warnings::add));
            return new Verdict(assessment, warnings);
        });
    }

    /** Returns the assessment of a decision from its expectation, or from a new one if auto revises its choice. */
    public Optional<Assessment> lastingAssessment(Expectation expectation, double[] decision) {
        int before = revision;
        Optional<Verdict> verdict = judge(expectation, true).result();
        return verdict.isEmpty() || before == revision
                ? verdict.flatMap(Verdict::assessment)
                : ask(decision).result().flatMap(again -> lastingAssessment(again, decision));
    }

    /** Assesses an expectation, and leaves the warnings out. */
    public Answer<Assessment> assess(Expectation expectation) {
        return attempt(() -> approximation().assess(expectation));
    }

    /** Returns a decision vector by name. */
    public Map<String, Double> named(double[] vector, double factor) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int index = 0; index < vector.length; index++) {
            named.put(firstStage.columns().get(index).name(), factor * vector[index] + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }

    private List<Subproblem> needingProbes(List<Subproblem> subproblems) {
        return IntStream.range(0, subproblems.size())
                .filter(block -> approximation == null || !approximation.coversSupport(block))
                .mapToObj(subproblems::get)
                .toList();
    }

    private List<FeasibilityCut> probe(List<Subproblem> subproblems) {
        List<FeasibilityCut> broken = new ArrayList<>();
        for (Subproblem subproblem : needingProbes(subproblems)) {
            Optional<InfeasibleRecourse> failure = feasibility.probe(subproblem);
            while (failure.isPresent()) {
                Optional<FeasibilityCut> induced = learn(failure.get());
                induced.ifPresent(broken::add);
                failure = induced.isPresent() ? Optional.empty() : feasibility.probe(subproblem);
            }
            if (broken.size() >= MOST_INDUCED) {
                break;
            }
        }
        return broken;
    }

    private <T> Answer<T> attempt(Supplier<T> work) {
        while (true) {
            try {
                double before = work();
                T result = work.get();
                allowance.spend(work() - before + MASTER_WORK * recourse.decisions());
                return new Answer<>(Optional.of(result), List.of());
            } catch (InfeasibleRecourse failure) {
                Optional<FeasibilityCut> induced = learn(failure);
                if (induced.isPresent()) {
                    return new Answer<>(Optional.empty(), List.of(induced.get()));
                }
            } catch (NoSeparableRecourse failure) {
                // A search over integer values would take such a constraint for a proof of infeasibility.
                if (recourse.problem().variables(Stage.FIRST).stream().anyMatch(Variable::integer)) {
                    throw Explanations.notSeparable(failure.constraint(), "at a decision");
                }
                return new Answer<>(Optional.empty(), List.of(failure.constraint()));
            }
        }
    }

    private Optional<FeasibilityCut> learn(InfeasibleRecourse failure) {
        Optional<FeasibilityCut> induced = feasibility.learn(failure);
        if (induced.isEmpty()) {
            if (++tails > MOST_TAILS) {
                throw Explanations.numericalTrouble(
                        recourse.problem().objective().location());
            }
            prepareAgain();
        }
        return induced;
    }
}
