package org.sdapprox.engine.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sdapprox.engine.core.CallText;
import org.sdapprox.engine.core.Location;

/** A scheme's entry in the {@link Catalogue}, from which the language, the help and the docs learn of it. */
public final class SchemeEntry {
    private final String name;
    private final String summary;
    private final List<Option<?>> options;
    private final Function<SchemeSpec, Scheme> factory;
    private final List<Ladder> ladders = new ArrayList<>();
    private boolean alternativeOptions;

    public SchemeEntry(String name, String summary, List<Option<?>> options, Function<SchemeSpec, Scheme> factory) {
        this.name = name;
        this.summary = summary;
        this.options = options;
        this.factory = factory;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what the scheme does, in a phrase. */
    public String summary() {
        return summary;
    }

    /** Returns the options. */
    public List<Option<?>> options() {
        return options;
    }

    /** Returns the name with the defaults of all options. */
    public String usage() {
        return with(Map.of()).toString();
    }

    /** Returns the scheme's variants at rising effort. Without an option of effort, it has one rung. */
    public List<Ladder> ladders() {
        return ladders.isEmpty()
                ? List.of(new Ladder(name, "", List.of(new Ladder.Rung(1, with(Map.of())))))
                : List.copyOf(ladders);
    }

    /** Adds a ladder while the entry is being declared: a fixed option as text, or none, and the values of another. */
    public SchemeEntry withLadder(String fixed, Option<?> rising, List<String> values) {
        List<Ladder.Rung> rungs = new ArrayList<>();
        for (String value : values) {
            Map<String, String> given = new HashMap<>(Map.of(rising.name(), value));
            if (!fixed.isEmpty()) {
                CallText.Argument held = CallText.Argument.of(fixed);
                given.put(held.key().orElseThrow(), held.value());
            }
            rungs.add(new Ladder.Rung(Double.parseDouble(value), with(given)));
        }
        ladders.add(new Ladder(fixed.isEmpty() ? name : name + "(" + fixed + ")", rising.name(), List.copyOf(rungs)));
        return this;
    }

    /** Declares that the options exclude each other. The first holds where none is set. */
    public SchemeEntry withAlternativeOptions() {
        alternativeOptions = true;
        return this;
    }

    public boolean hasAlternativeOptions() {
        return alternativeOptions;
    }

    public SchemeSpec with(Map<String, String> values) {
        return new SchemeSpec(this, values, Location.NONE);
    }

    /** Returns the scheme with one option set, and the others at their defaults. */
    public SchemeSpec with(Option<Integer> option, int value) {
        return with(Map.of(option.name(), Integer.toString(value)));
    }

    Scheme create(SchemeSpec spec) {
        return factory.apply(spec);
    }
}
