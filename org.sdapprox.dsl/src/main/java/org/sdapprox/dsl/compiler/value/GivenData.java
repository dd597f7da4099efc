package org.sdapprox.dsl.compiler.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Declaration;

/** The values that data blocks and overrides give to sets and parameters. */
public final class GivenData {
    public static final String REMOVE_ONE = "; remove one";

    private final Map<Declaration, Map<Tuple, Datum>> members = new HashMap<>();
    private final Map<Declaration, Datum> defaults = new HashMap<>();
    private final Map<Declaration, Map<Tuple, Datum>> gaps = new HashMap<>();
    private final Set<Declaration> replaced = new HashSet<>();

    /** Returns the given members of a declaration, to read or to change. */
    public Map<Tuple, Datum> of(Declaration declaration) {
        return members.computeIfAbsent(declaration, key -> new LinkedHashMap<>());
    }

    public void add(Declaration declaration, Tuple key, Datum datum) {
        if (of(declaration).putIfAbsent(key, datum) != null) {
            throw datum.error("duplicate-data", key.nameIn(declaration) + " is given twice; remove one");
        }
    }

    /** Adds a value unless a data file or an override replaces it. The advice ends the message if it is repeated. */
    public void addFromTable(Declaration declaration, Tuple key, Datum datum, Supplier<String> advice) {
        Datum earlier = replaced.contains(declaration) ? null : of(declaration).putIfAbsent(key, datum);
        if (earlier != null && !earlier.source().equals(declaration)) {
            throw datum.error("duplicate-data", key.nameIn(declaration) + " is given twice" + advice.get());
        }
    }

    /** Notes that a table has no value for a member, not even the default. The datum's value says why. */
    public void addGap(Declaration declaration, Tuple key, Datum reason) {
        if (!replaced.contains(declaration)) {
            gaps.computeIfAbsent(declaration, first -> new HashMap<>()).putIfAbsent(key, reason);
        }
    }

    /** Refuses a member without data if a table has a gap for it. */
    public void checkNoGap(Declaration declaration, Tuple key) {
        Datum reason = gaps.getOrDefault(declaration, Map.of()).get(key);
        if (reason != null) {
            throw reason.error("missing-value", key.nameIn(declaration) + " " + reason.value());
        }
    }

    public @Nullable Datum defaultOf(Declaration declaration) {
        return defaults.get(declaration);
    }

    public void addDefault(Declaration declaration, Datum datum) {
        if (Attributes.has(declaration, AttributeKind.DEFAULT) || defaults.putIfAbsent(declaration, datum) != null) {
            throw datum.error("duplicate-data", "'" + declaration.getName() + "' already has a default; remove one");
        }
    }

    /** Adds the declarations that have no data here from another source, and returns their names. */
    public List<String> fillFrom(GivenData other) {
        replaced.addAll(members.keySet());
        List<String> filled = new ArrayList<>();
        other.members.forEach((declaration, values) -> {
            if (members.putIfAbsent(declaration, values) == null) {
                filled.add(declaration.getName());
                Datum fallback = other.defaults.get(declaration);
                if (fallback != null) {
                    defaults.put(declaration, fallback);
                }
            }
        });
        Collections.sort(filled);
        return filled;
    }

    public int size() {
        return members.size();
    }
}
