package org.sdapprox.engine.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sdapprox.engine.bridge.Bridge;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.SourceFormat;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.RiskText;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.policy.PolicyFile;
import org.sdapprox.engine.multistage.train.MultistageSolver;
import org.sdapprox.engine.multistage.train.StagedSolution;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.sweep.Sweeper;

/**
 * A finished model, from {@link Model#build} or from a file. It is immutable, so several threads may run it at once.
 * Its operations are those of the command line, and give the same numbers.
 */
public final class Problem {
    static {
        Bridge.open(reader -> {
            Bridge.Reading reading = SdapproxException.translating(reader);
            return new Problem(reading.model(), reading.scheme(), Set.of());
        });
    }

    private final ImportedModel source;
    private final StochasticProblem whole;
    private final SchemeSpec ownScheme;

    /** Those of the model that it was built from. */
    private final Set<Variable> variables;

    Problem(ImportedModel source, SchemeSpec ownScheme, Set<Variable> variables) {
        this.source = source;
        this.whole = source.whole();
        this.ownScheme = ownScheme;
        this.variables = variables;
    }

    /**
     * Reads an MPS file ({@code .mps}), an LP file ({@code .lp}), or an SMPS core file ({@code .cor}) with the time and
     * stoch files beside it. A file of any other name is recognised by its content.
     *
     * @throws SdapproxException if a file is missing or wrong
     */
    public static Problem read(Path file) {
        return imported(() -> Importer.read(file));
    }

    /**
     * Reads a file in a given format, whatever its name, as {@code --format} does.
     *
     * @param format {@code mps}, {@code lp} or {@code smps}
     * @throws SdapproxException if the format is unknown, or a file is missing or wrong
     */
    public static Problem read(Path file, String format) {
        SourceFormat known = SourceFormat.named(format)
                .orElseThrow(() -> SdapproxException.input(
                        "unknown-format", "there is no format '" + format + "'; name mps, lp or smps"));
        return imported(() -> Importer.read(file, known));
    }

    /**
     * Reads an SMPS instance from three files of any names.
     *
     * @throws SdapproxException if a file is missing or wrong
     */
    public static Problem readSmps(Path core, Path time, Path stoch) {
        return imported(() -> Importer.readSmps(core, Optional.of(time), Optional.of(stoch)));
    }

    private static Problem imported(Supplier<ImportedModel> reader) {
        return new Problem(SdapproxException.translating(reader), Catalogue.auto(), Set.of());
    }

    /** Returns the names of the first-stage variables, in declaration order. */
    public List<String> decisionNames() {
        return whole.flat().decisionNames();
    }

    /** Returns the number of stages, which is 1 for a plain linear program. */
    public int stages() {
        return whole.stages();
    }

    /** Returns the warnings from reading the files. Each result has its own. */
    public List<Diagnostic> warnings() {
        return Diagnostic.all(source.warnings());
    }

    /**
     * Returns this problem under conditional value at risk, in place of any earlier measure. The objective becomes
     * {@code 1 - weight} times the expectation, plus {@code weight} times the mean of the worst {@code 1 - level} of
     * the outcomes. Unless that is the expectation, a last decision called {@code valueAtRisk} says where the tail
     * starts.
     *
     * @param level at least 0 and below 1; 0.95 means the worst 5%
     * @param weight from 0 to 1
     */
    public Problem withCvar(double level, double weight) {
        return under("cvar(" + level + ", " + weight + ")");
    }

    /** Returns this problem with the plain expectation as its objective. */
    public Problem withoutRisk() {
        return stages() > 2 ? this : under("none");
    }

    private Problem under(String measure) {
        TwoStageProblem problem = twoStage("withCvar");
        TwoStageProblem changed = SdapproxException.translating(() ->
                RiskText.parse(measure).applyTo(problem, problem.objective().location()));
        return new Problem(new ImportedModel(changed, source.files(), source.warnings()), ownScheme, variables);
    }

    /** Calls {@link #solve(Options)} with the default options. */
    public Solution solve() {
        return solve(Options.defaults());
    }

    /**
     * Finds the best decision, and bounds the optimum. With more than two stages it finds a {@link Policy} too.
     *
     * @throws SdapproxException if the problem is infeasible or unbounded, if the scheme does not apply, or if the run
     *     is stopped before it has a decision
     */
    public Solution solve(Options options) {
        return SdapproxException.translating(() -> {
            if (whole instanceof MultistageProblem staged) {
                StagedSolution found = MultistageSolver.solve(staged, scheme(options), options.settings());
                PolicyFile content =
                        new PolicyFile(found.policy(), found.solution().bounds());
                return new Solution(found.solution(), variables, Optional.of(new Policy(content, source.files())));
            }
            return new Solution(
                    Solver.solve(whole.flat(), scheme(options), options.settings()), variables, Optional.empty());
        });
    }

    /**
     * Reads a policy that was saved for this problem, by {@link Policy#save} or by {@code solve --policy}.
     *
     * @throws SdapproxException if the file is damaged or too new, or if it was made for another problem
     */
    public Policy loadPolicy(Path file) {
        return SdapproxException.translating(
                () -> new Policy(PolicyFile.read(file, whole.manyStages("loadPolicy")), source.files()));
    }

    /**
     * Solves {@link #withCvar} for each of some weights, and finds the mean and the risk of each decision.
     *
     * @param options whose time limit is that of all weights together
     * @throws SdapproxException if the level or a weight is out of range, or if the scheme does not apply
     */
    public Sweep frontier(double level, List<? extends Number> weights, Options options) {
        return SdapproxException.translating(() -> new Sweep(
                Sweeper.frontier(
                        twoStage("frontier"), scheme(options), level, Sweep.doubles(weights), options.settings()),
                weight -> variables));
    }

    Sweeper.Instance instance(Options options) {
        return new Sweeper.Instance(whole, scheme(options), source.warnings());
    }

    Set<Variable> variables() {
        return variables;
    }

    /** Calls {@link #evaluate(Map, Options)} with the default options. */
    public Evaluation evaluate(Map<String, ? extends Number> decision) {
        return evaluate(decision, Options.defaults());
    }

    /**
     * Computes the expected recourse and its gradient at a decision. One that breaks a first-stage constraint is
     * evaluated, with a warning.
     *
     * @param decision a value for each of the {@link #decisionNames}; the value at risk is solved for if it is left
     *     out, and the variables of piecewise-linear terms are computed
     * @throws SdapproxException if the decision is incomplete, if its recourse is infeasible or unbounded, if the
     *     scheme does not apply, or if the run is stopped before it has a result
     */
    public Evaluation evaluate(Map<String, ? extends Number> decision, Options options) {
        TwoStageProblem problem = twoStage("evaluate");
        SchemeSpec scheme = scheme(options);
        Settings settings = options.settings().withoutCertificate();
        return SdapproxException.translating(() -> {
            Decision point = Decision.given(
                    problem,
                    names -> inOrder(decision, names),
                    risk -> decision.containsKey(risk.threshold()),
                    scheme,
                    settings);
            return new Evaluation(
                    Evaluator.evaluate(problem, scheme, point.values(), settings),
                    point.limited() ? Status.LIMIT : Status.COMPLETE);
        });
    }

    /** Calls {@link #outcomes(Map, Options)} with the default options. */
    public Outcomes outcomes(Map<String, ? extends Number> decision) {
        return outcomes(decision, Options.defaults());
    }

    /**
     * Returns what happens in the second stage at a decision, such as that of a {@link Solution}. Nothing is solved
     * before it is asked. The options' scheme plays no part, and their time limit counts from now.
     *
     * @param decision a value for each of the {@link #decisionNames}; the value at risk may be left out
     * @throws SdapproxException if the decision is incomplete
     */
    public Outcomes outcomes(Map<String, ? extends Number> decision, Options options) {
        TwoStageProblem problem = twoStage("outcomes");
        TwoStageProblem neutral = problem.risk().map(Risk::neutral).orElse(problem);
        Map<String, Number> own = new LinkedHashMap<>(decision);
        problem.risk().ifPresent(risk -> own.remove(risk.threshold()));
        return SdapproxException.translating(() -> {
            double[] values = Decision.read(neutral, names -> inOrder(own, names));
            return new Outcomes(neutral, NamedProgram.firstStage(neutral).named(values, 1), options.settings());
        });
    }

    /** Calls {@link #export(Path, Options)} with the default options. */
    public Export export(Path file) {
        return export(file, Options.defaults());
    }

    /**
     * Writes the problem for another solver, in the format that the name asks for: {@code .mps}, {@code .lp}, or {@code
     * .cor}, which gets a {@code .tim} and a {@code .sto}. Existing files are replaced only when all are complete, and
     * never those that the problem was read from.
     *
     * @throws SdapproxException if the scheme does not apply, if a file cannot be written, or if the run is stopped
     */
    public Export export(Path file, Options options) {
        Dialect dialect = Dialect.of(file)
                .orElseThrow(() -> SdapproxException.input(
                        "unknown-format",
                        "the format follows from the name, so '" + file + "' must end in .mps, .lp or .cor"));
        Settings settings = options.settings().withoutCertificate();
        return SdapproxException.translating(() -> {
            dialect.files(file).forEach(target -> AtomicFile.checkTarget(target, source.files()));
            Exporter exporter = Exporter.prepare(whole, dialect, scheme(options), settings);
            return new Export(exporter.write(file, source.files(), settings.progress()), exporter);
        });
    }

    private TwoStageProblem twoStage(String method) {
        if (whole instanceof TwoStageProblem problem) {
            return problem;
        }
        throw SdapproxException.input(
                "multistage",
                method + " takes at most two stages, and this problem has " + stages()
                        + "; solve it, and ask the solution's policy");
    }

    private SchemeSpec scheme(Options options) {
        return options.scheme().orElse(ownScheme);
    }

    private static double[] inOrder(Map<String, ? extends Number> decision, List<String> names) {
        Map<String, String> given = new LinkedHashMap<>();
        decision.forEach((name, value) -> given.put(name, Double.toString(value.doubleValue())));
        return DecisionText.parse(
                given, names, message -> SdapproxException.input("bad-point", "in the decision, " + message));
    }
}
