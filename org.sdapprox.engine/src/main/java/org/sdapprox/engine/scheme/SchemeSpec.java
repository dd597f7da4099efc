package org.sdapprox.engine.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Location;

/** A scheme with checked options, as {@link Catalogue#parse} reads it. */
public final class SchemeSpec {
    private final SchemeEntry entry;
    private final Map<String, String> given;
    private final Location location;

    public SchemeSpec(SchemeEntry entry, Map<String, String> given, Location location) {
        this.entry = entry;
        this.given = Map.copyOf(given);
        this.location = location;
    }

    /** Returns the scheme's name. */
    public String name() {
        return entry.name();
    }

    /** Returns whether this is some scheme of the catalogue, with any options. */
    public boolean isOf(SchemeEntry scheme) {
        return entry.name().equals(scheme.name());
    }

    /** Returns where the spec was written. */
    public Location location() {
        return location;
    }

    /** Returns the scheme's ladders with the options that were given held fixed; one rung if they settle the effort. */
    public List<Ladder> ladders() {
        if (entry.ladders().stream().anyMatch(ladder -> given.containsKey(ladder.option()))) {
            return List.of(new Ladder(toString(), "", List.of(new Ladder.Rung(1, this))));
        }
        return entry.ladders().stream().map(this::holding).toList();
    }

    private Ladder holding(Ladder ladder) {
        List<Ladder.Rung> rungs = new ArrayList<>();
        Map<String, String> values = new HashMap<>();
        for (Ladder.Rung rung : ladder.rungs()) {
            values.putAll(rung.spec().given);
            values.putAll(given);
            rungs.add(new Ladder.Rung(rung.effort(), entry.with(values)));
        }
        String fixed = entry.options().stream()
                .map(Option::name)
                .filter(name -> values.containsKey(name) && !name.equals(ladder.option()))
                .map(name -> name + " = " + values.get(name))
                .collect(Collectors.joining(", "));
        return new Ladder(fixed.isEmpty() ? name() : name() + "(" + fixed + ")", ladder.option(), List.copyOf(rungs));
    }

    public <T> T get(Option<T> option) {
        return option.read(text(option)).orElseThrow();
    }

    public Scheme scheme() {
        return entry.create(this);
    }

    private boolean holds(Option<?> option) {
        return !entry.hasAlternativeOptions()
                || (given.isEmpty() ? option.equals(entry.options().get(0)) : given.containsKey(option.name()));
    }

    private String text(Option<?> option) {
        return given.getOrDefault(option.name(), option.fallback());
    }

    /** Returns the spec with all its options, in a form that {@link Catalogue#parse} reads. */
    @Override
    public String toString() {
        return entry.options().isEmpty()
                ? name()
                : entry.options().stream()
                        .filter(this::holds)
                        .map(option -> option.name() + " = " + text(option))
                        .collect(Collectors.joining(", ", name() + "(", ")"));
    }
}
