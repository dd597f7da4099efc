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
import java.util.function.Function;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.report.DecisionText;

/** Reads a first-stage decision in the three forms of {@code --at}. */
final class Point {
    private static final String ADVICE = "; give a file that 'solve --json' wrote";

    private Point() {}

    /**
     * Returns the values in the order of the names.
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

    static boolean isFile(String text) {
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
