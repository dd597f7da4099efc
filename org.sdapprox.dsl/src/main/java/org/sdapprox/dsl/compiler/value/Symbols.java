package org.sdapprox.dsl.compiler.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.syntax.Spelling;

/** The members of sets: a symbol is a {@link Double} or a {@link String}. */
public final class Symbols {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{M}\\p{N}_+.-]+");
    private static final Set<String> INFINITE = Set.of("Infinity", "+Infinity", "-Infinity");
    private static final int EXACT_DIGITS = 15;
    private static final Double[] WHOLE =
            IntStream.range(0, 1 << 14).asDoubleStream().boxed().toArray(Double[]::new);
    private static final MathContext DIGITS = new MathContext(15);

    private Symbols() {}

    /** Returns the symbol that a token stands for: a number, a quoted string or a bare word. */
    public static Object parse(String token) {
        if (token.length() >= 2
                && (token.charAt(0) == '"' || token.charAt(0) == '\'')
                && token.endsWith(token.substring(0, 1))) {
            String quote = token.substring(0, 1);
            return Spelling.composed(token.substring(1, token.length() - 1).replace(quote + quote, quote));
        }
        Double number = spelled(token);
        return number != null ? number : Spelling.composed(token);
    }

    /** Returns a number's box. Small whole numbers share theirs, as they are the subscripts of millions of members. */
    public static Double boxed(double number) {
        int whole = (int) number;
        return whole == number && whole >= 0 && whole < WHOLE.length ? WHOLE[whole] : Double.valueOf(number);
    }

    /** Returns the number that a text spells, or null. Short decimals go without the pattern, which is slow. */
    private static @Nullable Double spelled(String text) {
        long digits = 0;
        long scale = 0;
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (next >= '0' && next <= '9' && index < EXACT_DIGITS) {
                digits = 10 * digits + (next - '0');
                scale *= 10;
            } else if (next == '.' && scale == 0 && text.length() > 1) {
                scale = 1;
            } else {
                return text.charAt(0) <= '9' && NUMBER.matcher(text).matches() ? Double.valueOf(text) : null;
            }
        }
        // Both operands are exact, so the quotient is correctly rounded.
        return text.isEmpty() ? null : boxed((double) digits / (double) Math.max(1, scale));
    }

    /** Returns the number that a symbol is or spells, or null. */
    public static @Nullable Double asNumber(Object symbol) {
        if (symbol instanceof String text) {
            return INFINITE.contains(text) ? Double.valueOf(text) : spelled(text);
        }
        return symbol instanceof Double number ? number : null;
    }

    /** Returns a symbol as text; a number has at most 15 digits. */
    public static String text(Object symbol) {
        if (!(symbol instanceof Double number) || !Double.isFinite(number)) {
            return symbol.toString();
        }
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString(number.longValue());
        }
        return BigDecimal.valueOf(number)
                .round(DIGITS)
                .stripTrailingZeros()
                .toString()
                .replace('E', 'e');
    }

    /** Returns a symbol as a data section would have it, in quotes only where they are needed. */
    public static String written(Object symbol) {
        if (symbol instanceof String text && (!PLAIN.matcher(text).matches() || spelled(text) != null)) {
            return "'" + text.replace("'", "''") + "'";
        }
        return text(symbol);
    }

    /** Returns whether a relation holds. Numbers come before strings. */
    public static boolean holds(Object left, Relation relation, Object right) {
        int order;
        if (left instanceof Double first && right instanceof Double second) {
            order = Double.compare(first + 0.0, second + 0.0);
        } else if (left instanceof String first && right instanceof String second) {
            order = first.compareTo(second);
        } else {
            order = left instanceof Double ? -1 : 1;
        }
        return switch (relation) {
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case EQUAL -> order == 0;
            case AT_LEAST -> order >= 0;
            case GREATER -> order > 0;
            case UNEQUAL -> order != 0;
        };
    }
}
