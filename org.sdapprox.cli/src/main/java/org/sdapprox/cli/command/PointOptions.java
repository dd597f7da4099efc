package org.sdapprox.cli.command;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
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
    private static final String ADVICE = "; give a file that 'solve --json' wrote";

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
                        names -> parse(text, names, message -> new ParameterException(command.commandLine(), message)),
                        risk -> !isFile(text) && DecisionText.hasThreshold(text, risk),
                        scheme,
                        settings))
                .orElseGet(() -> Decision.solved(problem, scheme, settings));
        terminal.diagnose(decision.warnings());
        return decision;
    }

    /**
     * Reads a decision in the three forms of {@code --at}, and returns its values in the order of the names.
     *
     * @param misuse makes the failure for a fault in the text itself; one in a file is bad input
     */
    static double[] parse(String text, List<String> names, Function<String, RuntimeException> misuse) {
        if (isFile(text)) {
            Function<String, RuntimeException> failure =
                    message -> ModelException.input("bad-point", message, Location.ofFile(text));
            return DecisionText.parse(fromJson(TextFiles.read(Path.of(text)), failure), names, failure);
        }
        return DecisionText.parse(text, names, message -> misuse.apply("--at: " + message));
    }

    private static boolean isFile(String text) {
        return text.endsWith(".json") || (Double.isNaN(DecisionText.number(text)) && new File(text).exists());
    }

    private static Map<String, String> fromJson(String text, Function<String, RuntimeException> failure) {
        JsonElement document;
        try {
            document = JsonParser.parseString(text);
        } catch (JsonParseException fault) {
            throw failure.apply("this is not JSON" + ADVICE);
        }
        if (!(document instanceof JsonObject object && object.get("x") instanceof JsonObject decision)) {
            throw failure.apply("this file has no decision 'x'" + ADVICE);
        }
        Map<String, String> given = new LinkedHashMap<>();
        decision.entrySet()
                .forEach(entry -> given.put(entry.getKey(), entry.getValue().toString()));
        // A value at risk belongs to one measure, and the decision may be looked at under another.
        if (object.get("risk") instanceof JsonObject risk && risk.get("threshold") instanceof JsonPrimitive name) {
            given.remove(name.getAsString());
        }
        return given;
    }
}
