package org.sdapprox.cli.output;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Solution;

/** The parts that the commands' JSON documents share. */
public final class Json {
    private Json() {}

    public static JsonObject document(String status) {
        JsonObject document = new JsonObject();
        document.addProperty("status", status);
        return document;
    }

    /** Returns a number with all its digits; JSON has no infinities, so they are strings. */
    public static JsonPrimitive number(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value + 0.0) : new JsonPrimitive(Double.toString(value));
    }

    public static JsonObject of(Map<String, Double> values) {
        JsonObject object = new JsonObject();
        values.forEach((name, value) -> object.add(name, number(value)));
        return object;
    }

    public static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> form) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(form.apply(item)));
        return array;
    }

    public static JsonArray names(Collection<String> names) {
        return array(names, JsonPrimitive::new);
    }

    public static JsonObject of(SchemeChoice scheme) {
        JsonObject object = new JsonObject();
        object.addProperty("name", scheme.name());
        object.addProperty("spec", scheme.spec());
        object.addProperty("reason", scheme.reason());
        return object;
    }

    public static JsonObject of(Bounds bounds) {
        return assured(pair("lower", bounds.lower(), "upper", bounds.upper()), bounds.kind());
    }

    /** Returns how much worse than the optimum a solution's decision can be. */
    public static JsonObject gap(Solution solution) {
        JsonObject gap = new JsonObject();
        gap.add("value", number(solution.gap()));
        return assured(gap, Double.isFinite(solution.gap()) ? solution.bounds().kind() : Assurance.NONE);
    }

    public static JsonObject of(ErrorStatement error) {
        JsonObject object = assured(pair("value", error.value(), "gradient", error.gradient()), error.kind());
        object.add("worstCase", number(error.worstCase()));
        return object;
    }

    public static JsonObject seconds(double load, double solve) {
        return pair("load", Math.rint(1000 * load) / 1000, "solve", Math.rint(1000 * solve) / 1000);
    }

    /** Returns a finished document, which always ends with the diagnostics. */
    static String text(JsonObject document, Map<Diagnostic, List<QuickFix>> diagnostics) {
        document.add("diagnostics", array(diagnostics.entrySet(), found -> {
            JsonObject entry = entry(found.getKey());
            entry.add("fixes", array(found.getValue(), Json::fix));
            return entry;
        }));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(document) + "\n";
    }

    private static JsonObject fix(QuickFix fix) {
        JsonObject object = new JsonObject();
        object.addProperty("title", fix.title());
        object.addProperty("safe", fix.safe());
        object.add("edits", array(fix.edits(), edit -> {
            JsonObject range = new JsonObject();
            range.addProperty("file", edit.file());
            range.addProperty("offset", edit.offset());
            range.addProperty("length", edit.length());
            range.addProperty("text", edit.text());
            return range;
        }));
        return object;
    }

    public static JsonObject entry(Diagnostic diagnostic) {
        Location location = diagnostic.location();
        JsonObject object = new JsonObject();
        object.addProperty("severity", Text.word(diagnostic.severity()));
        object.addProperty("code", diagnostic.code());
        object.addProperty("message", diagnostic.message());
        object.addProperty("file", location.file());
        object.addProperty("line", location.line());
        object.addProperty("column", location.column());
        return object;
    }

    public static JsonObject pair(String firstName, double first, String secondName, double second) {
        JsonObject object = new JsonObject();
        object.add(firstName, number(first));
        object.add(secondName, number(second));
        return object;
    }

    public static JsonObject assured(JsonObject object, Assurance kind) {
        object.addProperty("kind", Text.word(kind));
        if (kind == Assurance.STATISTICAL) {
            object.addProperty("confidence", Assurance.CONFIDENCE);
        }
        return object;
    }
}
