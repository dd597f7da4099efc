package org.sdapprox.engine.format.write;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sdapprox.engine.format.Dialect;

/** Gives out names that a format's readers accept, as close to the model's as can be and all different. */
final class SafeNames {
    /** Stands between a name and its scenario, and so in no name. */
    static final char SCENARIO_MARK = '@';
    /** Clp fails on fields beyond 160 bytes. This leaves room for both suffixes. */
    private static final int MOST_BYTES = 120;

    /** With its suffixes, a name in the LP format must stay within the 100 characters that Clp takes. */
    private static final int MOST_LP_LENGTH = 80;

    /** What a reader of the LP format takes for a keyword or a number. */
    private static final Pattern LP_RESERVED = Pattern.compile(
            "(?i)[\\d.].*|inf.*|nan.*|e\\d*|(min|max)(imi[sz]e|imum)?|st\\.?|s\\.t\\.?|subject|such|bounds?|free|end"
                    + "|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos");

    private final Dialect dialect;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    SafeNames(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Returns a name that was not given out before. In SMPS it does not start with a digit. */
    String claim(String wish) {
        String base = dialect == Dialect.LP ? cleanForLp(wish) : clean(wish);
        base = dialect == Dialect.SMPS && Character.isDigit(base.charAt(0)) ? "_" + base : base;
        // A large program then holds each name once.
        String name = base.equals(wish) ? wish : base;
        while (!taken.add(name)) {
            name = base + "~" + (repeats.merge(base, 1, Integer::sum) + 1);
        }
        return name;
    }

    /** Brackets become round, accents fall away, and all else outside a small alphabet becomes an underscore. */
    private static String cleanForLp(String wish) {
        String name = Normalizer.normalize(wish, Normalizer.Form.NFD)
                .replace('[', '(')
                .replace(']', ')')
                .replaceAll("['\"\\p{M}]", "")
                .replaceAll("[^\\w(),.]", "_");
        name = name.substring(0, Math.min(name.length(), MOST_LP_LENGTH));
        return name.isEmpty() || LP_RESERVED.matcher(name).matches() ? "_" + name : name;
    }

    /** Drops quotes, and replaces what would end a field or start a comment. Letters of all scripts stay. */
    static String clean(String wish) {
        StringBuilder name = new StringBuilder();
        int bytes = 0;
        for (int index = 0; index < wish.length() && bytes < MOST_BYTES; index++) {
            char character = wish.charAt(index);
            if (character != '\'' && character != '"') {
                boolean ascii = character > ' ' && character <= '~' && character != SCENARIO_MARK;
                name.append(ascii || Character.isLetterOrDigit(character) ? character : '_');
                bytes += ascii ? 1 : 3;
            }
        }
        return name.isEmpty() || "$*!+-".indexOf(name.charAt(0)) >= 0 ? "_" + name : name.toString();
    }
}
