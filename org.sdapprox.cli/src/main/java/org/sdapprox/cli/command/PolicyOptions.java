package org.sdapprox.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.multistage.policy.PolicyFile;
import org.sdapprox.engine.multistage.train.MultistageSolver;
import org.sdapprox.engine.multistage.train.StagedSolution;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Solution;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of every command that follows a policy. */
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
final class PolicyOptions {
    /**
     * A policy.
     *
     * @param origin where it came from, in words
     * @param limited whether it needed a solve, and that stopped at a limit
     */
    record Chosen(Policy policy, String origin, boolean limited) {}

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--policy",
            paramLabel = "FILE",
            description =
                    "With more than two stages: a file that 'solve --policy' wrote. Default: solve the model first.")
    private Optional<Path> file = Optional.empty();

    Optional<Path> file() {
        return file;
    }

    Chosen policy(MultistageProblem problem, Input input, SchemeOptions schemes, Terminal terminal) {
        if (file.isEmpty()) {
            // Only its bounds tell a solve that the policy is good enough.
            Settings settings = schemes.settings(null, Double.POSITIVE_INFINITY, true, terminal);
            StagedSolution found = MultistageSolver.solve(problem, schemes.scheme(input), settings);
            terminal.diagnose(found.solution().warnings());
            boolean limited = found.solution().status() == Solution.Status.LIMIT;
            return new Chosen(
                    found.policy(),
                    (limited ? "the best of a solve that stopped at a limit" : "that of a solve")
                            + optimum(found.solution().bounds()),
                    limited);
        } else if (command.commandLine().getParseResult().hasMatchedOption("--scheme")) {
            throw new ParameterException(command.commandLine(), "a saved policy needs no solve; leave out --scheme");
        }
        terminal.report("reading " + Text.printable(file.get().toString()));
        PolicyFile saved = PolicyFile.read(file.get(), problem);
        return new Chosen(saved.policy(), "that of " + file.get() + optimum(saved.bounds()), false);
    }

    private static String optimum(Bounds bounds) {
        return Double.isFinite(bounds.lower()) || Double.isFinite(bounds.upper())
                ? "; the true optimum is " + Wording.bounds(bounds)
                : "; no bounds are known for the true optimum";
    }
}
