package org.sdapprox.cli.command;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.scheme.Settings;
import picocli.CommandLine.Option;

/** The options of every command that computes expectations. */
@SuppressWarnings("FieldCanBeFinal") // Picocli fills the annotated fields.
class RunOptions {

    @Option(
            names = "--risk",
            paramLabel = "SPEC",
            converter = Converters.ToRisk.class,
            description = "A risk measure, as in 'cvar(level = 0.95, weight = 0.5)', or none. Default: the model's.")
    private @Nullable Cvar risk;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all sampling. Default: ${DEFAULT-VALUE}.")
    private long seed = Settings.DEFAULT_SEED;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.ToThreads.class,
            description = "Changes the time taken, never the result. Default: all cores.")
    private int threads = Settings.defaults().threads();

    @Option(names = "--verbose", description = "Log the iterations and the choices on standard error.")
    private boolean verbose;

    /** Returns settings without limits, under which a solve states no bounds for the model as written. */
    Settings settings(Terminal terminal) {
        return settings(null, Double.POSITIVE_INFINITY, false, terminal);
    }

    Settings settings(@Nullable Double tolerance, double timeLimit, boolean certify, Terminal terminal) {
        if (verbose) {
            terminal.beVerbose();
        }
        OptionalDouble given = tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
        return new Settings(seed, threads, given, timeLimit, certify, terminal);
    }

    /** Returns the measure of {@code --risk}. */
    final Optional<Cvar> risk() {
        return Optional.ofNullable(risk);
    }

    /** Returns the problem under the measure of {@code --risk}, if that is given. */
    final StochasticProblem withRisk(StochasticProblem problem) {
        if (risk == null || (risk.equals(Cvar.NONE) && problem.stages() > 2)) {
            return problem;
        }
        return risk.applyTo(
                problem.twoStage("--risk"), problem.flat().objective().location());
    }
}
