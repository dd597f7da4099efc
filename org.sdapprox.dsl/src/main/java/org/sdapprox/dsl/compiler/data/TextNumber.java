package org.sdapprox.dsl.compiler.data;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.PastedSigns;

/**
 * A number as a spreadsheet shows it, before its column has decided on the decimal mark. It has at least one value.
 *
 * @param withPoint its value if the decimal mark is a point
 * @param withComma its value if the decimal mark is a comma
 * @param unit a currency, {@code %}, or nothing
 */
record TextNumber(@Nullable Double withPoint, @Nullable Double withComma, String unit) {
    static final String PERCENT = "%";

    private static final int LONGEST_DECORATED = 400;
    private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
    private static final Pattern POINT_GROUPS =
            Pattern.compile("([1-9]\\d{0,2}([, '])\\d{3}(\\2\\d{3})*+|[1-9]\\d?(,\\d\\d(?=,))++,\\d{3})(\\.\\d*+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[1-9]\\d{0,2}([. '])\\d{3}(\\1\\d{3})*+(,\\d*+)?");

    /** The digits, with what stands before and after them. In {@code 5,-} the dash stands for no cents. */
    private static final Pattern PARTS =
            Pattern.compile("(\\D*?)((?:(?<!\\p{L})[.,])?\\d(?:.*\\d)?(?:[.,](?!-))?)([.,]--?)?(\\D*)");

    /** A cent sign, or a prefix as in {@code M$}, would change the scale, so neither is a currency here. */
    private static final Pattern UNIT = Pattern.compile(
            "%|(?:US|CA?|AU?|NZ|HK|MX|NT|[RS])\\$|[\\p{Sc}&&[^¢￠]]|[A-Z]{3}|(?:kr|Fr|Rs)\\.?|zł|Kč|Ft|lei|[元円]");

    private static final Map<String, String> SYNONYMS =
            Map.of("USD", "$", "US$", "$", "EUR", "€", "GBP", "£", "JPY", "¥", "INR", "₹", "Fr.", "CHF");

    /** Whether each way to place signs around a number {@code #} makes it negative. */
    private static final Map<String, Boolean> NEGATIVE =
            Map.of("#", false, "+#", false, "-#", true, "#-", true, "(#)", true);

    /** Returns the number in a field, or null if there is none. */
    static @Nullable TextNumber parse(String field) {
        Double plain = Symbols.asNumber(field);
        if (plain == null) {
            return field.length() > LONGEST_DECORATED ? null : decorated(inAscii(field));
        } else if (field.indexOf('.') < 0) {
            return new TextNumber(plain, plain, "");
        }
        return new TextNumber(plain, mayBeThousands(field) ? Math.rint(plain * 1000) : null, "");
    }

    /** Tests a plain number with a point by hand, since a pattern is slow on a million rows. */
    private static boolean mayBeThousands(String plain) {
        int start = plain.charAt(0) == '+' || plain.charAt(0) == '-' ? 1 : 0;
        int point = plain.indexOf('.');
        return point == plain.length() - 4
                && point > start
                && point <= start + 3
                && plain.charAt(start) != '0'
                && DIGIT.matchesAllOf(plain.substring(point + 1));
    }

    private static String inAscii(String field) {
        char[] text = Invisibles.asSeen(field).toCharArray();
        for (int index = 0; index < text.length; index++) {
            text[index] = text[index] == '’' || text[index] == 'ʼ' ? '\'' : PastedSigns.inAscii(text[index]);
        }
        return new String(text);
    }

    private static @Nullable TextNumber decorated(String text) {
        Matcher parts = PARTS.matcher(text);
        boolean hasDigits = parts.matches();
        String frame = hasDigits ? parts.group(1) + "#" + parts.group(4) : text;
        String unit = "";
        Matcher units = UNIT.matcher(frame);
        if (frame.length() > 1 && units.find() && (!isCode(units.group()) || Codes.ALL.contains(units.group()))) {
            unit = SYNONYMS.getOrDefault(units.group(), units.group());
            frame = frame.substring(0, units.start()) + frame.substring(units.end());
        }
        frame = frame.replace(" ", "");
        if (!hasDigits) {
            // The accounting format shows zero as a currency with a dash.
            return frame.equals("-") && !unit.isEmpty() ? new TextNumber(0.0, 0.0, unit) : null;
        }
        Boolean negative = NEGATIVE.get(frame);
        if (negative == null) {
            return null;
        }
        String digits =
                parts.group(2) + (parts.group(3) == null ? "" : parts.group(3).charAt(0));
        Double withPoint = scaled(magnitude(digits, '.', POINT_GROUPS), negative, unit);
        Double withComma = scaled(magnitude(digits, ',', COMMA_GROUPS), negative, unit);
        return withPoint == null && withComma == null ? null : new TextNumber(withPoint, withComma, unit);
    }

    private static boolean isCode(String unit) {
        return CharMatcher.inRange('A', 'Z').matchesAllOf(unit);
    }

    private static @Nullable Double magnitude(String digits, char mark, Pattern groups) {
        if (groups.matcher(digits).matches()) {
            return Double.valueOf(
                    DIGIT.or(CharMatcher.is(mark)).retainFrom(digits).replace(mark, '.'));
        }
        return digits.indexOf(mark == '.' ? ',' : '.') < 0 ? Symbols.asNumber(digits.replace(mark, '.')) : null;
    }

    /** Moves the decimal point of a percentage, since 0.7 / 100 is not the double that is nearest to 0.007. */
    private static @Nullable Double scaled(@Nullable Double magnitude, boolean negative, String unit) {
        if (magnitude == null) {
            return null;
        }
        double value = unit.equals(PERCENT) && Double.isFinite(magnitude)
                ? BigDecimal.valueOf(magnitude).movePointLeft(2).doubleValue()
                : magnitude;
        return negative ? -value : value;
    }

    /** Returns the value under a decimal mark, or else the only value. */
    double value(char mark) {
        return Objects.requireNonNull(withComma == null || (mark == '.' && withPoint != null) ? withPoint : withComma);
    }

    /** Returns whether the value depends on the decimal mark, as that of {@code 1.200} does. */
    boolean isAmbiguous() {
        return value('.') != value(',');
    }

    /** The ISO codes of currencies, which are loaded only when a field seems to have one. */
    private static final class Codes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());

        private Codes() {}
    }
}
