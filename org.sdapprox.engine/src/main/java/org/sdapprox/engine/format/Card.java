package org.sdapprox.engine.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/**
 * One line of an MPS or SMPS file, cut into its fields. Blank fields are left out.
 *
 * @param header whether the line opens a section
 */
public record Card(String file, int line, boolean header, List<Field> fields) {
    /** Bounds and right-hand sides of this size stand for infinity, as in CPLEX and HiGHS. */
    public static final double INFINITY = 1e20;

    private static final int QUOTED_LENGTH = 60;
    private static final int EXACT_DIGITS = 15;

    /** A field and the column, from 1, at which it starts. */
    public record Field(String text, int column) {}

    public int size() {
        return fields.size();
    }

    public String text(int field) {
        return fields.get(field).text();
    }

    /** Returns a field in upper case and without quotes, or nothing if the line is too short to have it. */
    public String keyword(int field) {
        String word = field < size() ? text(field).toUpperCase(Locale.ROOT) : "";
        return word.indexOf('\'') < 0 ? word : word.replace("'", "");
    }

    /** Returns a field as a message shows it. */
    public String quoted(int field) {
        String text = text(field);
        return "'" + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    /** Returns this card with the fields from one up to another as one, with a blank between each two. */
    public Card joined(int from, int to) {
        List<Field> fewer = new ArrayList<>(fields);
        List<Field> parts = fewer.subList(from, to);
        Field whole = new Field(
                parts.stream().map(Field::text).collect(Collectors.joining(" ")),
                parts.get(0).column());
        parts.clear();
        parts.add(whole);
        return new Card(file, line, header, fewer);
    }

    public boolean isNumber(int field) {
        return !Double.isNaN(parse(text(field)));
    }

    /** Returns a field that must be a finite number. */
    public double number(int field) {
        double value = parse(text(field));
        if (!Double.isFinite(value)) {
            throw error(field, "bad-number", quoted(field) + " is not a finite number; write one like 2.5 or -1e-3");
        }
        return value;
    }

    /** Returns a bound or a right-hand side, which may be infinite. */
    public double limit(int field) {
        double value = parse(text(field));
        return Math.abs(value) >= INFINITY ? value * Double.POSITIVE_INFINITY : number(field);
    }

    /** Checks the number of fields; the form names them for the user. */
    public void require(boolean wellFormed, String form) {
        if (!wellFormed) {
            String found = size() == 1 ? "1 field" : size() + " fields";
            throw error("bad-line", "this line has " + found + "; write it as: " + form);
        }
    }

    public Location location(int field) {
        return new Location(file, line, fields.get(field).column(), text(field).length());
    }

    public ModelException error(int field, String code, String message) {
        return ModelException.input(code, message, location(field));
    }

    /** Returns a failure that concerns the whole line. */
    public ModelException error(String code, String message) {
        Location last = location(size() - 1);
        int column = fields.get(0).column();
        return ModelException.input(
                code, message, new Location(file, line, column, last.column() + last.length() - column));
    }

    /** Returns NaN for what is no number. Java's parser alone would take hexadecimals and type suffixes. */
    private static double parse(String text) {
        double plain = plainDecimal(text);
        return Double.isNaN(plain) ? anyNumber(text) : plain;
    }

    /** Up to 15 digits and a power of ten are exact doubles, so their quotient is rounded correctly. */
    private static double plainDecimal(String text) {
        boolean negative = text.charAt(0) == '-';
        long whole = 0;
        int digits = 0;
        double divisor = 1;
        boolean fraction = false;
        for (int index = negative ? 1 : 0; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character >= '0' && character <= '9' && ++digits <= EXACT_DIGITS) {
                whole = 10 * whole + (character - '0');
                divisor *= fraction ? 10 : 1;
            } else if (character == '.' && !fraction) {
                fraction = true;
            } else {
                return Double.NaN;
            }
        }
        return digits == 0 ? Double.NaN : whole / (negative ? -divisor : divisor);
    }

    private static double anyNumber(String text) {
        char last = text.charAt(text.length() - 1);
        if ((last < '0' || last > '9') && last != '.') {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> Double.NaN;
            };
        }
        if (text.indexOf('x') >= 0 || text.indexOf('X') >= 0) {
            return Double.NaN;
        }
        try {
            return Double.parseDouble(text.replace('D', 'E').replace('d', 'e'));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
