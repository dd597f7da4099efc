package org.sdapprox.engine.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as they read in a message. */
public final class Words {

    /** A longer list no longer reads as part of a sentence. */
    private static final int MOST_LISTED = 8;

    private Words() {}

    /** Returns a number to six digits, without trailing zeros. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** Returns a number to so many significant digits, without trailing zeros. */
    public static String number(double value, int digits) {
        return number(value, new MathContext(digits), -4);
    }

    /** Returns a rounded number, which has an exponent if it is huge or under a given power of ten. */
    public static String number(double value, MathContext rounding, int leastPlainPower) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(rounding).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= leastPlainPower && exponent < 12
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Returns a count with a noun whose plural takes an s. */
    public static String count(long count, String noun) {
        return count((double) count, noun, noun + "s");
    }

    /** Returns a count with its noun, such as "1 basis" or "1,024 bases". */
    public static String count(double count, String one, String many) {
        String digits = count < 1e12 ? String.format(Locale.ROOT, "%,d", (long) count) : number(count, 2);
        return (Double.isFinite(count) ? digits : "over 1e308") + " " + (count == 1 ? one : many);
    }

    /** Returns "a, b and c", cut short where the list is long. */
    public static String list(Collection<String> items) {
        List<String> all = List.copyOf(items);
        if (all.size() > MOST_LISTED) {
            int shown = MOST_LISTED - 2;
            return String.join(", ", all.subList(0, shown)) + " and " + (all.size() - shown) + " more";
        }
        return all.size() <= 1
                ? String.join("", all)
                : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
    }
}
