package org.sdapprox.engine.format.sp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns any names into distinct identifiers of the {@code .sp} language. */
final class Identifiers {
    /** Many of these are not reserved, but a model that uses them as names reads badly. */
    private static final Set<String> KEYWORDS = Set.of(("and by cross diff div else if in Infinity inter less mod not"
                    + " or symdiff then union within set param var minimize maximize subject subj solve check display"
                    + " printf for table data end to dimen default integer binary logical symbolic IN OUT sum prod min"
                    + " max setof forall exists recourse random approximate using risk suffix include expectation")
            .split(" "));

    private static final String LETTER = "A-Za-z_[\\p{L}&&[\\u00c0-\\ufffd]]";
    private static final Pattern VALID = Pattern.compile("[" + LETTER + "][0-9" + LETTER + "]*");
    private static final Pattern SIGNS = Pattern.compile("[^0-9" + LETTER + "]+");

    private final Set<String> taken = new HashSet<>(KEYWORDS);
    private final Map<String, Integer> lastNumber = new HashMap<>();

    /** Names that are identifiers already, and that no changed name may therefore take. */
    private final Set<String> promised = new HashSet<>();

    /** Keeps a name for the first element that asks for exactly that. */
    void promise(String name) {
        promised.add(name);
    }

    /**
     * Returns a new identifier that is as near to a name as it can be.
     *
     * @param kind a word for the element, which goes before a leading digit and after a name that is taken
     */
    String take(String name, String kind) {
        boolean valid = VALID.matcher(name).matches();
        if (valid && taken.add(name)) {
            return name;
        }
        String stem = valid ? name : stem(name, kind);
        if (claim(stem)) {
            return stem;
        }
        String marked = stem + "_" + kind;
        String candidate = marked;
        while (!claim(candidate)) {
            candidate = marked + (lastNumber.merge(marked, 1, Integer::sum) + 1);
        }
        return candidate;
    }

    private boolean claim(String identifier) {
        return !promised.contains(identifier) && taken.add(identifier);
    }

    private static String stem(String name, String kind) {
        List<String> words = new ArrayList<>(
                SIGNS.splitAsStream(name).filter(word -> !word.isEmpty()).toList());
        if (words.isEmpty() || Character.isDigit(words.get(0).charAt(0))) {
            words.add(0, kind);
        }
        return String.join("_", words);
    }
}
