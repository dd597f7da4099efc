package org.sdapprox.dsl.compiler.value;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;

/** C's {@code printf}. Java's differs: it rounds decimal digits twice, and keeps the trailing zeros of {@code %g}. */
public final class Formats {
    private static final Pattern PART =
            Pattern.compile("\\\\(.)|%%|%([-+ #0]*+)(\\d{0,3}+)(?:\\.(\\d{0,3}+))?(.?)", Pattern.DOTALL);

    private Formats() {}

    /** Fills a format with symbols. As in GLPK, the text ends at the first conversion that has none. */
    public static String printf(String format, List<Object> symbols, EObject source) {
        StringBuilder text = new StringBuilder();
        Iterator<Object> values = symbols.iterator();
        Matcher part = PART.matcher(format);
        while (part.find()) {
            part.appendReplacement(text, "");
            if (part.group(1) != null) {
                text.append(part.group(1).replace('n', '\n').replace('t', '\t'));
            } else if (part.group(5) == null) {
                text.append('%');
            } else if (values.hasNext()) {
                text.append(convert(part, values.next(), source));
            } else {
                return text.toString();
            }
        }
        return part.appendTail(text).toString();
    }

    /** Returns a symbol as {@code display} shows it. */
    public static String displayed(Object symbol) {
        return symbol instanceof Double ? plain(symbol) : Symbols.written(symbol);
    }

    /** Returns a string itself, and a number with 15 digits. */
    public static String plain(Object symbol) {
        return symbol instanceof Double number
                ? (number < 0 ? "-" : "") + digits(Math.abs(number), 'g', 15, false)
                : symbol.toString();
    }

    private static String convert(Matcher part, Object symbol, EObject source) {
        String flags = part.group(2);
        int width = Integer.parseInt("0" + part.group(3));
        int precision = part.group(4) == null ? -1 : Integer.parseInt("0" + part.group(4));
        String letter = part.group(5);
        String text;
        if (letter.equals("s")) {
            text = plain(symbol);
            text = precision < 0 ? text : text.substring(0, Math.min(precision, text.length()));
        } else {
            Double given = Symbols.asNumber(symbol);
            if (given == null || letter.isEmpty() || !"difFeEgG".contains(letter)) {
                throw new CompileError(
                        source, "type-mismatch", "'" + part.group() + "' cannot print " + Symbols.written(symbol));
            }
            boolean whole = "di".contains(letter);
            double number = whole ? Math.floor(given + 0.5) : given;
            String sign = number < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
            text = whole
                    ? Strings.padStart(digits(Math.abs(number), 'f', 0, false), precision, '0')
                    : digits(Math.abs(number), letter.charAt(0), precision < 0 ? 6 : precision, flags.contains("#"));
            boolean zeros = flags.contains("0") && !flags.contains("-") && Double.isFinite(number);
            text = sign + (zeros ? Strings.padStart(text, width - sign.length(), '0') : text);
        }
        return flags.contains("-") ? Strings.padEnd(text, width, ' ') : Strings.padStart(text, width, ' ');
    }

    private static String digits(double magnitude, char letter, int precision, boolean keepZeros) {
        if (!Double.isFinite(magnitude)) {
            return Double.toString(magnitude);
        }
        BigDecimal exact = new BigDecimal(magnitude);
        if (letter == 'f' || letter == 'F') {
            return exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
        }
        boolean general = letter == 'g' || letter == 'G';
        int significant = general ? Math.max(1, precision) : precision + 1;
        BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
        int exponent = rounded.precision() - rounded.scale() - 1;
        boolean fixed = general && exponent >= -4 && exponent < significant;
        BigDecimal shown = fixed
                ? rounded.setScale(significant - 1 - exponent, RoundingMode.UNNECESSARY)
                : rounded.scaleByPowerOfTen(-exponent).setScale(significant - 1, RoundingMode.UNNECESSARY);
        String text = (general && !keepZeros ? shown.stripTrailingZeros() : shown).toPlainString();
        return fixed
                ? text
                : text + (Character.isUpperCase(letter) ? 'E' : 'e') + String.format(Locale.ROOT, "%+03d", exponent);
    }
}
