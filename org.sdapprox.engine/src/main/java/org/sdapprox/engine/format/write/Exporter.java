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
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.Assurance;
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
    /** Some readers refuse a long line even if it is a comment. */
    private static final int COMMENT_WIDTH = 78;

    private static final SchemeChoice LAWS_KEPT =
            new SchemeChoice("none", "none", "SMPS can state the model's own distributions, so they are kept.");

    private final Discretization discretization;
    private final Dialect dialect;
    private final ExtensiveForm equivalent;
    /** Present for SMPS. */
    private final Optional<StochPlan> stoch;

    private final SchemeChoice scheme;
    private final ExportSize size;

    private Exporter(
            Discretization discretization,
            Dialect dialect,
            ExtensiveForm equivalent,
            Optional<StochPlan> stoch,
            SchemeChoice scheme) {
        this(discretization, dialect, equivalent, stoch, scheme, stoch.map(StochPlan::scenarios));
    }

    private Exporter(
            Discretization discretization,
            Dialect dialect,
            ExtensiveForm equivalent,
            Optional<StochPlan> stoch,
            SchemeChoice scheme,
            Optional<Long> scenarios) {
        this.discretization = discretization;
        this.dialect = dialect;
        this.equivalent = equivalent;
        this.stoch = stoch;
        this.scheme = scheme;
        ExportSize whole = equivalent.size();
        size = new ExportSize(
                whole.rows(), whole.columns(), whole.entries(), scenarios.orElse(whole.scenarios()), whole.parts());
    }

    /**
     * Prepares an export. Under the scheme {@code auto}, SMPS keeps the distributions if it can state them all; every
     * other export has the scheme's scenarios in their place. Service levels that SMPS cannot state, and all in the
     * other formats, become ordinary rows.
     *
     * @throws ModelException if the scheme fails, or the files would be absurdly large
     */
    public static Exporter prepare(StochasticProblem problem, Dialect dialect, SchemeSpec scheme, Settings settings) {
        return problem instanceof MultistageProblem many
                ? ofTree(many, dialect, scheme, settings)
                : ofTwoStages(problem.flat(), dialect, scheme, settings);
    }

    private static Exporter ofTree(MultistageProblem problem, Dialect dialect, SchemeSpec scheme, Settings settings) {
        if (dialect == Dialect.SMPS) {
            problem.twoStage("an export to SMPS");
        }
        TreeChoice choice = TreeChoice.of(problem, scheme, settings.seed(), "");
        SchemeChoice used = new SchemeChoice(
                choice.scheme().name(),
                choice.scheme().spec(),
                choice.scheme().reason() + " A name that ends in " + TreeProgram.NODE_MARK + "K belongs to node K.");
        Discretization program = new Discretization(
                new TreeProgram(problem, choice.tree()).build(),
                List.of(),
                List.of(),
                choice.appraisal(),
                false,
                used,
                choice.warnings());
        return new Exporter(
                program,
                dialect,
                new ExtensiveForm(program, dialect),
                Optional.empty(),
                used,
                Optional.of(choice.scenarios()));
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
                ExtensiveForm core = new ExtensiveForm(whole, dialect);
                StochPlan laws = StochPlan.ofLaws(core, problem.random());
                obstacle = laws.obstacle();
                if (obstacle.isEmpty()) {
                    return new Exporter(whole, dialect, core, Optional.of(laws), LAWS_KEPT);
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
                dialect,
                inner.equivalent,
                inner.stoch,
                staged
                        ? new SchemeChoice(inner.scheme.name(), inner.scheme.spec(), reason.strip())
                        : new SchemeChoice(scheme.name(), scheme.toString(), reason.strip()));
    }

    /** Prepares the export of given scenarios; the preface goes before the scheme's reason. */
    static Exporter of(Discretization discretization, Dialect dialect, String preface) {
        ExtensiveForm equivalent = new ExtensiveForm(discretization, dialect);
        SchemeChoice used = discretization.scheme();
        return new Exporter(
                discretization,
                dialect,
                equivalent,
                equivalent.isCore() ? Optional.of(StochPlan.ofScenarios(equivalent)) : Optional.empty(),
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
        List<Path> files = dialect.files(file);
        files.forEach(target -> AtomicFile.checkTarget(target, inputs));
        progress.report(String.format(Locale.ROOT, "writing %,d rows and %,d columns", size.rows(), size.columns()));
        List<Diagnostic> warnings = new ArrayList<>(warnings());
        AtomicFile.write(files, contents(progress, warnings));
        return new Export(files, size, List.copyOf(warnings));
    }

    private List<AtomicFile.Content> contents(Progress progress, List<Diagnostic> warnings) {
        TwoStageProblem problem = discretization.problem();
        double[] mean = problem.random().mean();
        ScenarioWalk walk = new ScenarioWalk(equivalent, mean, progress);
        if (dialect == Dialect.LP) {
            Sense sense = problem.objective().sense();
            return List.of(headed(out -> new LpWriter(equivalent, walk, out).write(sense)));
        }
        String name = SafeNames.clean(problem.name().isEmpty() ? "model" : problem.name());
        if (dialect == Dialect.FIXED_MPS) {
            FixedLayout layout = new FixedLayout(equivalent);
            AtomicFile.Content fixed = out -> {
                new MpsWriter(equivalent, layout, walk, out).write(name);
                layout.loss().ifPresent(warnings::add);
            };
            return List.of(headed(fixed), out -> layout.writeNames(out, progress));
        }
        AtomicFile.Content matrix = headed(out -> new MpsWriter(equivalent, Layout.FREE, walk, out).write(name));
        if (stoch.isEmpty()) {
            return List.of(matrix);
        }
        SmpsWriter writer = new SmpsWriter(equivalent, name, mean, progress);
        return List.of(matrix, writer::writeTime, headed(out -> writer.writeStoch(out, stoch.get())));
    }

    private AtomicFile.Content headed(AtomicFile.Content body) {
        return out -> {
            for (String line : header().stream()
                    .flatMap(sentence -> wrap(sentence).stream())
                    .toList()) {
                out.write((dialect == Dialect.LP ? "\\ " : "* ") + line + "\n");
            }
            body.writeTo(out);
        };
    }

    private boolean negated() {
        return (dialect == Dialect.MPS || dialect == Dialect.FIXED_MPS)
                && discretization.problem().objective().sense() == Sense.MAXIMIZE;
    }

    private List<Diagnostic> warnings() {
        Objective objective = discretization.problem().objective();
        List<Diagnostic> warnings = new ArrayList<>(discretization.warnings());
        if (negated()) {
            warnings.add(Diagnostic.warning(
                    "negated-objective",
                    "MPS has no portable way to maximise, so the file minimises the negated objective;"
                            + " change the sign of the optimum that a solver reports, or export to .lp",
                    objective.location()));
        }
        if (equivalent.maximizes) {
            warnings.add(Diagnostic.warning(
                    "objective-sense",
                    "the core file maximises by OBJSENSE, which some solvers ignore; check that yours reads it",
                    objective.location()));
        }
        return List.copyOf(warnings);
    }

    private List<String> header() {
        List<String> lines = new ArrayList<>();
        lines.add((equivalent.isCore() ? "Two-stage SMPS" : "Deterministic equivalent") + ", written by sdapprox.");
        lines.add("Scheme: " + scheme.spec());
        lines.add("Why: " + scheme.reason());
        String approximation = appraisal().approximation();
        lines.add(
                exact()
                        ? "Nothing is approximated."
                        : Character.toUpperCase(approximation.charAt(0)) + approximation.substring(1) + ".");
        if (!equivalent.levels.isEmpty()) {
            lines.add("The rows that the stoch file names under CHANCE or ICC need not hold in every outcome.");
        }
        if (discretization.restricted()) {
            lines.add("The recourse is restricted to a sum of piecewise linear responses, one to each factor. y.i.k is"
                    + " the response of y to factor i at its knot k, and r.share.i is that factor's share of row r.");
        }
        lines.add("Error: " + appraisal().summary() + ".");
        appraisal().trueOptimum().ifPresent(lines::add);
        if (appraisal().statement().kind() == Assurance.NONE) {
            lines.add("To bound the error, compare this file's optimum with the bounds that sdapprox solve gives.");
        }
        if (stoch.filter(plan -> !plan.combinations().isEmpty()).isPresent()) {
            lines.add("NORMAL takes mean and variance, LOGNORM those of the logarithm, and GAMMA scale and shape.");
        }
        if (equivalent.offset != 0) {
            lines.add("The objective's right-hand side is its constant, negated.");
        }
        if (!equivalent.isCore() && !equivalent.blocks.isEmpty()) {
            lines.add("A name that ends in " + SafeNames.SCENARIO_MARK + "k belongs to scenario k.");
        }
        if (equivalent.blocks.size() > 1) {
            lines.add("The second stage has " + equivalent.blocks.size()
                    + " independent parts, and each numbers its own scenarios.");
        }
        if (!discretization.induced().isEmpty()) {
            lines.add("Feasibility cuts, which keep the recourse feasible for outcomes beyond the scenarios: "
                    + discretization.induced().size() + ".");
        }
        if (dialect == Dialect.FIXED_MPS) {
            lines.add(FixedLayout.NOTE);
        }
        if (negated()) {
            lines.add("The model maximises. This file minimises the negated objective.");
        }
        if (!equivalent.constantColumn.isEmpty()) {
            lines.add("The column " + equivalent.constantColumn + ", fixed at 1, carries the objective's constant.");
        }
        return lines;
    }

    private static List<String> wrap(String sentence) {
        List<String> lines = new ArrayList<>();
        String rest = sentence.replaceAll("[\\s\\p{Cntrl}]+", " ");
        while (rest.length() > COMMENT_WIDTH) {
            int blank = rest.lastIndexOf(' ', COMMENT_WIDTH);
            int end = blank > 0 ? blank : rest.offsetByCodePoints(COMMENT_WIDTH, -1);
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        lines.add(rest);
        return lines;
    }
}
