package org.sdapprox.cli.command;

import java.util.Optional;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Decision;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of every command that works at one first-stage decision. */
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
final class PointOptions {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--at",
            paramLabel = "X",
            description = "The decision: values in declaration order, name=value pairs, or a file that"
                    + " 'solve --json' wrote. Default: solve the model first.")
    private Optional<String> at = Optional.empty();

    boolean isGiven() {
        return at.isPresent();
    }

    Decision decision(TwoStageProblem problem, SchemeSpec scheme, Settings settings, Terminal terminal) {
        Decision decision = at.map(text -> Decision.given(
                        problem,
                        names -> Point.parse(
                                text, names, message -> new ParameterException(command.commandLine(), message)),
                        risk -> !Point.isFile(text) && DecisionText.hasThreshold(text, risk),
                        scheme,
                        settings))
                .orElseGet(() -> Decision.solved(problem, scheme, settings));
        terminal.diagnose(decision.warnings());
        return decision;
    }
}
