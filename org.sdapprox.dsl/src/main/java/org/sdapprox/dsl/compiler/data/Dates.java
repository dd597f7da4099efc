package org.sdapprox.dsl.compiler.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells dates in the one way that sorts as text: {@code 2024-03-01}, and {@code 2024-03-01 14:30} with a time. */
final class Dates {
    private static final int DAY = 86_400;

    /** Spreadsheets end with the year 9999. */
    private static final double LAST_SERIAL = 2_958_466;

    /** The count from 1900 has a 29 February 1900 here, which the calendar has not. */
    private static final int FALSE_LEAP_DAY = 60;

    /** As in {@code str2time}, a year of two digits lies in the hundred years from this one. */
    private static final int FIRST_SHORT_YEAR = 1969;

    /** Quoted and escaped text, padding, and brackets other than those of elapsed time, as in a colour or locale. */
    private static final Pattern LITERALS = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General");

    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern WRITTEN =
            Pattern.compile("(\\d{1,4})([./-]) ?(\\d{1,2})\\2 ?(\\d{1,4})(?:[ T](\\d{1,2}):(\\d\\d)(?::(\\d\\d))?(?:"
                    + " ?([AaPp])[Mm])?)?");

    /** A day before or after the name of its month, and then the year. */
    private static final Pattern NAMED =
            Pattern.compile("(?:(\\d\\d?)\\.?[ -]([A-Za-z]{3,9})\\.?|([A-Za-z]{3,9})\\.? (\\d\\d?)),?[ -](\\d\\d.*)");

    private Dates() {}

    /** Returns whether a number format shows a date or a time. Those built in, East Asian ones too, have no code. */
    static boolean isDateFormat(int id, @Nullable String code) {
        if (code != null) {
            return DATE_LETTER.matcher(LITERALS.matcher(code).replaceAll("")).find();
        }
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    }

    /** Returns the date that a sheet counts in days, or null if there is none. Less than a day is a time alone. */
    static @Nullable String ofSerial(double days, boolean from1904) {
        if (!(days >= 0 && days < LAST_SERIAL)) {
            return null;
        }
        long seconds = Math.round(days * DAY);
        long whole = seconds / DAY;
        LocalTime time = LocalTime.ofSecondOfDay(seconds % DAY);
        if (whole == 0) {
            return time.toString();
        } else if (from1904) {
            return spell(LocalDate.of(1904, 1, 1).plusDays(whole).atTime(time));
        } else if (whole == FALSE_LEAP_DAY) {
            return null;
        }
        return spell(LocalDate.of(1899, 12, whole < FALSE_LEAP_DAY ? 31 : 30)
                .plusDays(whole)
                .atTime(time));
    }

    /**
     * Returns the date in a text such as {@code 1.3.2024} or {@code 1 Mar 2024}, or null if it looks like none.
     *
     * @param order of the letters d, m and y; a text that starts with four digits has the year first in any case
     * @throws DateTimeException if the calendar has no such date
     */
    static @Nullable String ofText(String text, String order) {
        Matcher found = WRITTEN.matcher(text);
        if (!found.matches()) {
            return withMonthName(text);
        }
        List<String> parts = List.of(found.group(1), found.group(3), found.group(4));
        String letters = parts.get(0).length() == 4 ? "ymd" : order;
        String digits = parts.get(letters.indexOf('y'));
        int year = Integer.parseInt(digits);
        if (digits.length() % 2 != 0) {
            return null;
        }
        LocalDate date = LocalDate.of(
                digits.length() == 2 ? FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100) : year,
                Integer.parseInt(parts.get(letters.indexOf('m'))),
                Integer.parseInt(parts.get(letters.indexOf('d'))));
        int hour = number(found.group(5));
        if (found.group(8) != null) {
            hour = hour % 12 + (found.group(8).equalsIgnoreCase("p") ? 12 : 0);
        }
        return spell(date.atTime(hour, number(found.group(6)), number(found.group(7))));
    }

    private static @Nullable String withMonthName(String text) {
        Matcher found = NAMED.matcher(text);
        if (found.matches()) {
            boolean dayFirst = found.group(1) != null;
            String name = found.group(dayFirst ? 2 : 3).toUpperCase(Locale.ROOT);
            for (Month month : Month.values()) {
                if (month.name().startsWith(name)) {
                    return ofText(found.group(dayFirst ? 1 : 4) + "/" + month.getValue() + "/" + found.group(5), "dmy");
                }
            }
        }
        return null;
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static String spell(LocalDateTime moment) {
        LocalTime time = moment.toLocalTime();
        return moment.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + time);
    }
}
