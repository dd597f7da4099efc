package org.sdapprox.engine.format.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.discretize.Discretization;
import org.sdapprox.engine.solve.discretize.Discretizer;
import org.sdapprox.engine.solve.discretize.ExportError;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.service.ServiceSolver;
import org.sdapprox.engine.solve.smooth.Integration;

/** A problem that is ready to be written for another solver, and whose size is known. */
public final class Exporter {
    static final SchemeChoice LAWS_KEPT =
            new SchemeChoice("none", "none", "SMPS can state the model's own distributions, so they are kept.");

    private final Discretization discretization;

    private final ExtensiveForm equivalent;
    /** Present for SMPS. */
    private final Optional<StochPlan> stoch;

    private final SchemeChoice scheme;
    private final ExportSize size;

    Exporter(Discretization discretization, ExtensiveForm equivalent, Optional<StochPlan> stoch, SchemeChoice scheme) {
        this(discretization, equivalent, stoch, scheme, size(equivalent, stoch));
    }

    Exporter(
            Discretization discretization,
            ExtensiveForm equivalent,
            Optional<StochPlan> stoch,
            SchemeChoice scheme,
            ExportSize size) {
        this.discretization = discretization;
        this.equivalent = equivalent;
        this.stoch = stoch;
        this.scheme = scheme;
        this.size = size;
    }

    /** Whole scenarios, and the stages of a tree, leave no independent parts. */
    private static ExportSize size(ExtensiveForm equivalent, Optional<StochPlan> stoch) {
        ExportSize whole = equivalent.size();
        boolean joined =
                equivalent.stages.count() > 2 || stoch.flatMap(StochPlan::list).isPresent();
        return stoch.map(plan -> whole.over(plan.scenarios(), joined ? Math.min(1, whole.parts()) : whole.parts()))
                .orElse(whole);
    }

    /**
     * Prepares an export. Under the scheme {@code auto}, SMPS keeps the distributions if it can state them all; every
     * other export has the scheme's scenarios in their place. Service levels that SMPS cannot state, and all in the
     * other formats, become ordinary rows. More than two stages get a tree in place of scenarios.
     *
     * @throws ModelException if the scheme fails, or the files would be absurdly large
     */
    public static Exporter prepare(StochasticProblem problem, Dialect dialect, SchemeSpec scheme, Settings settings) {
        return problem instanceof MultistageProblem many
                ? TreeExport.prepare(many, dialect, scheme, settings.seed())
                : ofTwoStages(problem.flat(), dialect, scheme, settings);
    }

    private static Exporter ofTwoStages(
            TwoStageProblem problem, Dialect dialect, SchemeSpec scheme, Settings settings) {
        Optional<String> obstacle = Optional.empty();
        if (dialect == Dialect.SMPS
                && (scheme.isOf(Auto.ENTRY) || (scheme.isOf(ExactScheme.ENTRY) && isListable(problem)))) {
            obstacle = problem.levels().stream()
                    .filter(level -> LevelRows.of(level, problem).isEmpty())
                    .map(level -> "ICC cannot state " + level.name())
                    .findFirst();
            if (obstacle.isEmpty()) {
                Discretization whole = undivided(problem, Scenarios.of(List.of()));
                ExtensiveForm core = new ExtensiveForm(whole, dialect, Stages.TWO);
                StochPlan laws = StochPlan.ofLaws(core, problem.random());
                obstacle = laws.obstacle();
                if (obstacle.isEmpty()) {
                    return new Exporter(whole, core, Optional.of(laws), LAWS_KEPT);
                } else if (isListable(problem)) {
                    return of(undivided(problem, Scenarios.outcomes(problem.random())), dialect, "");
                }
            }
        }
        if (!problem.levels().isEmpty()) {
            String preface = obstacle.map(cause -> "The service levels are not kept, because " + cause + ". ")
                    .orElse("");
            return withoutLevels(problem, dialect, scheme, settings, preface);
        }
        return of(
                Discretizer.discretize(problem, scheme, settings, draft -> of(draft, dialect, "")),
                dialect,
                obstacle.map(cause -> "The distributions are not kept, because " + cause + ". ")
                        .orElse(""));
    }

    /** Returns whether there are service levels, and few enough outcomes to list them jointly, as those need. */
    private static boolean isListable(TwoStageProblem problem) {
        return !problem.levels().isEmpty()
                && problem.random().continuous().isEmpty()
                && Scenarios.outcomeCount(problem.random()) <= StochPlan.MOST_JOINT_OUTCOMES;
    }

    /** Prepares the export of the ordinary problem that stands for one with service levels. */
    private static Exporter withoutLevels(
            TwoStageProblem problem, Dialect dialect, SchemeSpec scheme, Settings settings, String preface) {
        ServiceLevel first = problem.levels().get(0);
        ServiceSolver.Equivalent ordinary = ServiceSolver.equivalent(problem, scheme, settings, Solver::solve);
        Exporter inner = prepare(
                ordinary.problem(), dialect, Integration.of(scheme, first).recourse(), settings);
        boolean staged = !ordinary.problem().variables(Stage.SECOND).isEmpty()
                || !ordinary.problem().constraints(Stage.SECOND).isEmpty();
        String bridge = ordinary.exact() ? " " : " From here on, the model means the one with those rows. ";
        String reason = preface + ordinary.account() + (staged ? bridge + inner.scheme.reason() : "");
        return new Exporter(
                ordinary.exact() ? inner.discretization : inner.discretization.approximating(first),
                inner.equivalent,
                inner.stoch,
                staged
                        ? new SchemeChoice(inner.scheme.name(), inner.scheme.spec(), reason.strip())
                        : new SchemeChoice(scheme.name(), scheme.toString(), reason.strip()));
    }

    /** Prepares the export of given scenarios; the preface goes before the scheme's reason. */
    static Exporter of(Discretization discretization, Dialect dialect, String preface) {
        ExtensiveForm equivalent = new ExtensiveForm(discretization, dialect, Stages.TWO);
        SchemeChoice used = discretization.scheme();
        return new Exporter(
                discretization,
                equivalent,
                equivalent.isCore()
                        ? Optional.of(StochPlan.ofScenarios(
                                equivalent, discretization.problem().random().dimension()))
                        : Optional.empty(),
                new SchemeChoice(used.name(), used.spec(), preface + used.reason()));
    }

    /** Returns the second stage as one part. A core needs no scenarios for it. */
    private static Discretization undivided(TwoStageProblem problem, Scenarios scenarios) {
        List<Integer> variables = IntStream.range(0, problem.variables().size())
                .filter(index -> problem.variables().get(index).stage() == Stage.SECOND)
                .boxed()
                .toList();
        List<Integer> constraints = IntStream.range(0, problem.constraints().size())
                .filter(index -> problem.stageOf(problem.constraints().get(index)) == Stage.SECOND)
                .boxed()
                .toList();
        Discretization.Part part = new Discretization.Part(variables, constraints, scenarios);
        return new Discretization(problem, List.of(part), List.of(), ExportError.EXACT, false, LAWS_KEPT, List.of());
    }

    /** Returns the size of what will be written. */
    public ExportSize size() {
        return size;
    }

    /** Returns whether the files will hold the model's own distribution, so that nothing is approximated. */
    public boolean exact() {
        return discretization.exact();
    }

    /** Returns how far the optimum of the files may be from the model's. */
    public ExportError appraisal() {
        return discretization.appraisal();
    }

    /** Returns the scheme that made the scenarios; its name is {@code none} where the distributions are kept. */
    public SchemeChoice scheme() {
        return scheme;
    }

    /**
     * Writes the {@link Dialect#files files} of the format. They are replaced only when all are complete.
     *
     * @param inputs the files that the problem came from, none of which may be overwritten
     * @throws ModelException if a file cannot be written, or the work is cancelled
     */
    public Export write(Path file, List<Path> inputs, Progress progress) {
        List<Path> files = equivalent.dialect.files(file);
        files.forEach(target -> AtomicFile.checkTarget(target, inputs));
        progress.report(String.format(Locale.ROOT, "writing %,d rows and %,d columns", size.rows(), size.columns()));
        List<Diagnostic> warnings = new ArrayList<>(preamble().warnings());
        AtomicFile.write(files, contents(progress, warnings));
        return new Export(files, size, List.copyOf(warnings));
    }

    private Preamble preamble() {
        return new Preamble(discretization, equivalent, stoch, scheme);
    }

    private List<AtomicFile.Content> contents(Progress progress, List<Diagnostic> warnings) {
        Preamble preamble = preamble();
        Dialect dialect = equivalent.dialect;
        TwoStageProblem problem = discretization.problem();
        double[] mean = problem.random().mean();
        ScenarioWalk walk = new ScenarioWalk(equivalent, mean, progress);
        if (dialect == Dialect.LP) {
            Sense sense = problem.objective().sense();
            return List.of(preamble.before(out -> new LpWriter(equivalent, walk, out).write(sense)));
        }
        String name = SafeNames.clean(problem.name().isEmpty() ? "model" : problem.name());
        if (dialect == Dialect.FIXED_MPS) {
            FixedLayout layout = new FixedLayout(equivalent);
            AtomicFile.Content fixed = out -> {
                new MpsWriter(equivalent, layout, walk, out).write(name);
                layout.loss().ifPresent(warnings::add);
            };
            return List.of(preamble.before(fixed), out -> layout.writeNames(out, progress));
        }
        Layout layout = stoch.isEmpty() ? Layout.FREE : Layout.ALIGNED;
        AtomicFile.Content matrix = preamble.before(out -> new MpsWriter(equivalent, layout, walk, out).write(name));
        if (stoch.isEmpty()) {
            return List.of(matrix);
        }
        return List.of(
                matrix,
                out -> new TimeWriter(equivalent).write(out, name),
                preamble.before(out -> new StochWriter(equivalent, new ScenarioWalk(equivalent, mean, progress), out)
                        .write(name, stoch.get())));
    }
}
