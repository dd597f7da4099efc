package org.sdapprox.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.lp.Vectors;

/** One run of the command line in this process or another. */
public record Run(int exit, String out, String err) {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    public static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }

    public static Run of(Object... arguments) {
        return of(false, () -> false, arguments);
    }

    public static Run of(boolean interactive, BooleanSupplier interrupted, Object[] arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), interactive, interrupted);
        int exit =
                Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    /** Waits for a run in another process. */
    public static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    public Run exits(int expected) {
        assertEquals(expected, exit, out + err);
        assertFalse((out + err).contains("\tat "), out + err);
        return this;
    }

    public Run prints(String pattern) {
        assertTrue(Pattern.compile(pattern).matcher(out).find(), out);
        return this;
    }

    public Run complains(String pattern) {
        assertTrue(Pattern.compile(pattern).matcher(err).find(), err);
        return this;
    }

    public JsonObject json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonObject.class);
    }

    public static List<JsonObject> objects(JsonObject parent, String field) {
        return parent.getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    public double gradientError(double... truth) {
        double[] gradient = json().getAsJsonObject("gradient").asMap().values().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
        return Vectors.norm(Vectors.minus(gradient, truth));
    }

    public double number(String field) {
        return json().get(field).getAsDouble();
    }
}
