package org.sdapprox.engine.multistage.policy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;

/**
 * A policy as it is saved, in JSON. What is read decides exactly as what was written.
 *
 * @param bounds those that its solve found for the optimum
 */
public record PolicyFile(Policy policy, Bounds bounds) {
    private static final String FORMAT = "sdapprox-policy";

    /** Rises with any change that an earlier release would misread. Every earlier version must still be read. */
    private static final int VERSION = 1;

    /** The fields of a policy lie no deeper; the limit keeps another file from exhausting the stack. */
    private static final int DEEPEST = 8;

    private static final String CHECKSUM = "checksum";
    private static final String AGAIN = "solve the model again with --policy";

    /** Writes the file's text, with a line for each field and for each object of a list. */
    public void write(Writer out) throws IOException {
        String before = "{\n";
        for (Map.Entry<String, JsonElement> field : json().entrySet()) {
            out.write(before + "\"" + field.getKey() + "\": ");
            if (field.getValue() instanceof JsonArray list
                    && !list.isEmpty()
                    && list.get(0).isJsonObject()) {
                for (int index = 0; index < list.size(); index++) {
                    out.write((index == 0 ? "[\n  " : ",\n  ") + list.get(index));
                }
                out.write("\n]");
            } else {
                out.write(field.getValue().toString());
            }
            before = ",\n";
        }
        out.write("\n}\n");
    }

    private JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        JsonObject model = new JsonObject();
        Fingerprint.of(policy.problem()).forEach(model::addProperty);
        json.add("model", model);
        JsonObject limits = new JsonObject();
        limits.add("lower", Fields.json(bounds.lower()));
        limits.add("upper", Fields.json(bounds.upper()));
        limits.addProperty("kind", word(bounds.kind()));
        json.add("bounds", limits);
        if (policy instanceof CutPolicy cuts) {
            json.addProperty("kind", "cuts");
            json.add("stages", Fields.json(Outline.of(cuts.lattice()).stream().map(Outline::json)));
            StoredCuts.write(cuts, json);
        } else if (policy instanceof TablePolicy table) {
            json.addProperty("kind", "table");
            json.add(
                    "stages",
                    Fields.json(
                            Outline.of(table.problem(), table.tree()).stream().map(Outline::json)));
            json.add("columns", Fields.json(DoubleStream.of(table.columns())));
        }
        json.addProperty(CHECKSUM, checksum(json));
        return json;
    }

    /**
     * Reads the policy of a problem.
     *
     * @throws ModelException if the file is no policy, is damaged, is too new, or was made for another problem
     */
    public static PolicyFile read(Path file, MultistageProblem problem) {
        String text = TextFiles.read(file);
        try {
            Fields fields = opened(text, file);
            requireModel(fields.fields("model"), problem, file);
            Fields limits = fields.fields("bounds");
            Optional<Assurance> kind = Stream.of(Assurance.values())
                    .filter(own -> word(own).equals(limits.text("kind")))
                    .findFirst();
            Fields.require(kind.isPresent(), "bounds");
            return new PolicyFile(
                    policy(fields, problem, file),
                    new Bounds(limits.number("lower"), limits.number("upper"), kind.orElseThrow()));
        } catch (JsonParseException fault) {
            throw damaged(String.valueOf(fault.getMessage()), file);
        }
    }

    /** Returns the fields of a whole file of a known version. */
    private static Fields opened(String text, Path file) {
        if (!text.contains('"' + FORMAT + '"')) {
            throw failure("bad-policy", "this is no policy; give a file that 'solve --policy' wrote", file);
        }
        JsonElement document;
        try {
            document = JsonParser.parseString(text);
        } catch (JsonParseException fault) {
            throw damaged("it is cut short, or is not JSON", file);
        }
        Fields fields = new Fields(document instanceof JsonObject object ? object : new JsonObject());
        Fields.require(fields.text("format").equals(FORMAT), "format");
        int version = fields.index("version", Integer.MAX_VALUE);
        if (version > VERSION) {
            throw failure(
                    "policy-version",
                    "this policy has version " + version + " of the format, and this release reads up to version "
                            + VERSION + "; use a newer sdapprox, or " + AGAIN,
                    file);
        } else if (!fields.text(CHECKSUM).equals(checksum(fields.object()))) {
            throw damaged("its content does not match its checksum", file);
        }
        return fields;
    }

    private static void requireModel(Fields stored, MultistageProblem problem, Path file) {
        List<String> changed = Fingerprint.of(problem).entrySet().stream()
                .filter(part -> !part.getValue().equals(stored.text(part.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if (!changed.isEmpty()) {
            throw failure(
                    "changed-model",
                    "this policy was made for another model, which differs in its " + Words.list(changed)
                            + "; give the model, data and --set values that it was solved with, or " + AGAIN,
                    file);
        }
    }

    private static Policy policy(Fields fields, MultistageProblem problem, Path file) {
        if (fields.text("kind").equals("cuts")) {
            Lattice plain = new Lattice(problem);
            Lattice lattice =
                    fields.has("lookahead") ? StoredCuts.lookingAhead(fields.fields("lookahead"), plain) : plain;
            requireOutlines(fields, Outline.of(lattice), file);
            return StoredCuts.read(fields, lattice);
        }
        Fields.require(fields.text("kind").equals("table"), "kind");
        ScenarioTree tree = ScenarioTree.of(problem, ScenarioTree.WHOLE, Sequence.SOBOL, Settings.DEFAULT_SEED);
        requireOutlines(fields, Outline.of(problem, tree), file);
        double[] columns = fields.numbers("columns");
        Fields.require(
                columns.length >= TreeProgram.size(problem, ScenarioTree.WHOLE).columns(), "columns");
        return new TablePolicy(problem, tree, columns);
    }

    private static void requireOutlines(Fields fields, List<Outline> present, Path file) {
        List<Fields> stored = fields.list("stages");
        Fields.require(stored.size() == present.size(), "stages");
        for (int stage = 1; stage <= stored.size(); stage++) {
            Optional<String> difference = Outline.read(stored.get(stage - 1)).difference(present.get(stage - 1));
            if (difference.isPresent()) {
                throw failure(
                        "policy-version",
                        "the release that made this policy divided the model in another way: stage " + stage + " "
                                + difference.get() + "; use that release, or " + AGAIN,
                        file);
            }
        }
    }

    /** Hashes the values and not their text, so that a file may be laid out anew. */
    private static String checksum(JsonObject document) {
        JsonObject rest = new JsonObject();
        document.asMap().forEach(rest::add);
        rest.remove(CHECKSUM);
        Digest digest = new Digest();
        add(rest, digest, 0);
        return digest.finish();
    }

    private static void add(JsonElement element, Digest digest, int depth) {
        Fields.require(depth <= DEEPEST, CHECKSUM);
        if (element instanceof JsonObject object) {
            digest.whole(object.size());
            new TreeMap<>(object.asMap()).forEach((name, value) -> add(value, digest.text(name), depth + 1));
        } else if (element instanceof JsonArray array) {
            digest.whole(array.size());
            array.forEach(value -> add(value, digest, depth + 1));
        } else if (element instanceof JsonPrimitive primitive && primitive.isNumber()) {
            digest.exact(primitive.getAsDouble());
        } else {
            digest.text(element.isJsonNull() ? "" : element.getAsString());
        }
    }

    private static String word(Assurance kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static ModelException damaged(String sign, Path file) {
        return failure("bad-policy", "this policy is damaged: " + sign + "; restore a copy, or " + AGAIN, file);
    }

    private static ModelException failure(String code, String message, Path file) {
        return ModelException.input(code, message, Location.ofFile(file.toString()));
    }
}
