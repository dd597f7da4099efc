package org.sdapprox.dsl.compiler.data;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of a sheet with all four edges. Rows count from 1, as a sheet shows them, and columns from 0. */
record Area(int top, int left, int bottom, int right) {
    static final Area ALL = new Area(1, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);

    private static final int LETTERS = 26;
    private static final String CORNER = "\\$?([A-Za-z]{1,3})(?:\\$?([1-9]\\d{0,6}))?";
    private static final Pattern NOTATION = Pattern.compile(CORNER + "(?::" + CORNER + ")?");

    /** Reads {@code B2:D9}, {@code $B$2} or the whole columns {@code B:D}. */
    static Optional<Area> parse(String text) {
        Matcher parts = NOTATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int end = parts.group(3) == null ? 1 : 3;
        Area area = new Area(
                parts.group(2) == null ? ALL.top : Integer.parseInt(parts.group(2)),
                column(parts.group(1)),
                parts.group(end + 1) == null ? ALL.bottom : Integer.parseInt(parts.group(end + 1)),
                column(parts.group(end)));
        return area.top <= area.bottom && area.left <= area.right ? Optional.of(area) : Optional.empty();
    }

    /** Returns the column of an address such as {@code AB12}. */
    static int column(String address) {
        int number = 0;
        for (int index = 0; index < address.length() && Character.isLetter(address.charAt(index)); index++) {
            number = number * LETTERS + Character.toUpperCase(address.charAt(index)) - 'A' + 1;
        }
        return number - 1;
    }

    /** Returns an address such as {@code AB12}. */
    static String address(int row, int column) {
        return letters(column) + row;
    }

    private static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }
}
