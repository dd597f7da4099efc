package org.sdapprox.dsl.ui.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/**
 * What the user has chosen for the runs on one file. All is kept as it was typed; an empty text means the default.
 *
 * @param scheme a name from the catalogue, or empty for the model's own choice
 * @param options of that scheme, by name
 * @param decision where to evaluate and compare, or empty for the optimum
 */
public record RunChoices(
        String scheme, Map<String, String> options, String tolerance, String timeLimit, String seed, String decision) {
    private static final String OPTION = "option.";

    /** The preferences take values of any length, and node names that are paths. */
    private static org.osgi.service.prefs.Preferences node(IFile file) {
        return Bundles.preferences().node("runs" + file.getFullPath());
    }

    /** Returns the options that were last used on a file. */
    public static RunChoices of(IFile file) {
        org.osgi.service.prefs.Preferences node = node(file);
        String scheme = node.get("scheme", "");
        Optional<SchemeEntry> entry = Catalogue.entry(scheme);
        Map<String, String> options = new LinkedHashMap<>();
        entry.ifPresent(known ->
                known.options().forEach(option -> options.put(option.name(), node.get(OPTION + option.name(), ""))));
        return new RunChoices(
                entry.isPresent() ? scheme : "",
                options,
                node.get("tolerance", ""),
                node.get("timeLimit", ""),
                node.get("seed", ""),
                node.get("decision", ""));
    }

    /** Remembers these options for a file. */
    void store(IFile file) {
        org.osgi.service.prefs.Preferences node = node(file);
        node.put("scheme", scheme);
        options.forEach((name, value) -> node.put(OPTION + name, value));
        node.put("tolerance", tolerance);
        node.put("timeLimit", timeLimit);
        node.put("seed", seed);
        node.put("decision", decision);
        Bundles.savePreferences();
    }

    /** Returns the scheme with its options, unless the model is to choose. */
    Optional<SchemeSpec> spec() {
        String given = options.entrySet().stream()
                .filter(option -> !option.getValue().isBlank())
                .map(option -> option.getKey() + " = " + option.getValue())
                .collect(Collectors.joining(", "));
        return scheme.isEmpty()
                ? Optional.empty()
                : Optional.of(Catalogue.parse(scheme + "(" + given + ")", Location.NONE));
    }

    /** Returns the engine's settings, or refuses a field that holds no suitable number. */
    public Settings settings(Progress progress) {
        long number;
        try {
            number = seed.isBlank() ? Settings.DEFAULT_SEED : Long.parseLong(seed.strip());
        } catch (NumberFormatException notWhole) {
            throw ModelException.input("bad-option", "the seed must be an integer", Location.NONE);
        }
        return new Settings(
                number,
                Settings.defaults().threads(),
                positive(tolerance, 1, "the tolerance must be a number above 0 and below 1"),
                positive(timeLimit, Double.POSITIVE_INFINITY, "the time limit must be a positive number of seconds")
                        .orElse(Double.POSITIVE_INFINITY),
                true,
                progress);
    }

    private static OptionalDouble positive(String text, double limit, String otherwise) {
        double value = DecisionText.number(text);
        if (!text.isBlank() && !(value > 0 && value < limit)) {
            throw ModelException.input("bad-option", otherwise, Location.NONE);
        }
        return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
