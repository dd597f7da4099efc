package org.sdapprox.dsl.compiler.value;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MathProg's calendar times, in seconds since 1970 UTC, with the conversions of C's {@code strftime}. */
public final class Times {
    private static final double FIRST = -62_135_596_800.0;
    private static final double LAST = 64_092_211_199.0;
    private static final Pattern CONVERSION = Pattern.compile("%(.?)");
    private static final Pattern ZONE = Pattern.compile("Z|([+-])([01]\\d|2[0-3])(?::?([0-5]\\d))?");
    private static final Pattern TWO_DIGITS = Pattern.compile("\\d{1,2}");
    private static final Pattern FOUR_DIGITS = Pattern.compile("\\d{1,4}");
    private static final Pattern LETTERS = Pattern.compile("[A-Za-z]{3,}");

    private final String text;
    private int position;

    private Times(String text) {
        this.text = text;
    }

    /** Returns a time as text, or throws a {@link DateTimeException}. */
    public static String format(double seconds, String format) {
        if (!(FIRST <= seconds && seconds <= LAST)) {
            throw new DateTimeException("the time is outside the years 1 to 4000");
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(seconds), 0, ZoneOffset.UTC);
        return CONVERSION.matcher(format).replaceAll(found -> field(time, found.group(1)));
    }

    private static String field(LocalDateTime time, String letter) {
        int weekday = time.getDayOfWeek().getValue();
        return switch (letter) {
            case "a", "A", "b", "B", "C", "d", "D", "F", "h", "H", "I", "j", "m", "M", "R", "S", "T", "y", "Y" ->
                String.format(Locale.US, "%t" + letter, time);
            case "e", "k", "l" -> String.format(Locale.US, "%2s", String.format(Locale.US, "%t" + letter, time));
            case "p" -> time.getHour() < 12 ? "AM" : "PM";
            case "P" -> time.getHour() < 12 ? "am" : "pm";
            case "g" -> twoDigits(time.get(IsoFields.WEEK_BASED_YEAR) % 100);
            case "G" -> String.format(Locale.US, "%04d", time.get(IsoFields.WEEK_BASED_YEAR));
            case "u" -> Integer.toString(weekday);
            case "w" -> Integer.toString(weekday % 7);
            case "U" -> twoDigits((time.getDayOfYear() + 6 - weekday % 7) / 7);
            case "V" -> twoDigits(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case "W" -> twoDigits((time.getDayOfYear() + 7 - weekday) / 7);
            case "%" -> "%";
            default -> throw new DateTimeException("'%" + letter + "' is not a known time conversion");
        };
    }

    private static String twoDigits(int number) {
        return String.format(Locale.US, "%02d", number);
    }

    /** Returns the time that a text spells, or throws a {@link DateTimeException}. */
    public static double parse(String text, String format) {
        Times input = new Times(text);
        Map<Character, Integer> fields = new HashMap<>();
        for (int index = 0; index < format.length(); index++) {
            char next = format.charAt(index);
            if (next == '%' && ++index < format.length() && format.charAt(index) != '%') {
                input.read(format.charAt(index), fields);
            } else if (next != ' ') {
                input.take(Pattern.compile(String.valueOf(next), Pattern.LITERAL));
            }
        }
        LocalDateTime minute = LocalDateTime.of(
                fields.getOrDefault('Y', 1970),
                fields.getOrDefault('m', 1),
                fields.getOrDefault('d', 1),
                fields.getOrDefault('H', 0),
                fields.getOrDefault('M', 0));
        if (fields.getOrDefault('S', 0) > 60) {
            throw new DateTimeException("a minute has no second " + fields.get('S'));
        }
        return (double) minute.toEpochSecond(ZoneOffset.UTC)
                + fields.getOrDefault('S', 0)
                - fields.getOrDefault('z', 0);
    }

    private void read(char letter, Map<Character, Integer> fields) {
        switch (letter) {
            case 'd', 'H', 'm', 'M', 'S' ->
                fields.put(letter, Integer.valueOf(take(TWO_DIGITS).group()));
            case 'Y' -> fields.put('Y', Integer.valueOf(take(FOUR_DIGITS).group()));
            case 'y' ->
                fields.put('Y', 1969 + (Integer.parseInt(take(TWO_DIGITS).group()) + 31) % 100);
            case 'b', 'h' -> fields.put('m', month(take(LETTERS).group()));
            case 'z' -> fields.put('z', ZoneOffset.of(take(ZONE).group()).getTotalSeconds());
            default -> throw new DateTimeException("'%" + letter + "' is not a known time conversion");
        }
    }

    private static int month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("'" + name + "' is not a month"))
                .getValue();
    }

    private Matcher take(Pattern pattern) {
        while (text.startsWith(" ", position)) {
            position++;
        }
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            throw new DateTimeException("'" + text + "' does not match the format at character " + (position + 1));
        }
        position = matcher.end();
        return matcher;
    }
}
