package org.sdapprox.dsl.compiler.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What may follow the file's name in a {@code table} statement, besides a sheet's. */
public enum TableOption {
    WIDE("2D", "a wide table: the members of one key are the headings"),
    SKIP("NA=skip", "leaves a member out of the set if one of its values is NA or empty"),
    SKIP_ROW("NA=skip-row", "leaves a whole row out of the set if one of its values is NA or empty"),
    DAY_FIRST("dates=dmy", "reads a key such as 1.3.2024 as the date 2024-03-01"),
    MONTH_FIRST("dates=mdy", "reads a key such as 3/1/2024 as the date 2024-03-01"),
    YEAR_FIRST("dates=ymd", "reads a key such as 2024/3/1 as the date 2024-03-01");

    private final String word;
    private final String summary;

    TableOption(String word, String summary) {
        this.word = word;
        this.summary = summary;
    }

    /** Returns the option of a word, in any case. */
    static Optional<TableOption> named(String name) {
        return Stream.of(values())
                .filter(option -> option.word.equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the options of {@code table ... IN}, or those of {@code table ... OUT}. */
    public static List<TableOption> of(boolean input) {
        return input ? List.of(values()) : List.of(WIDE);
    }

    public String word() {
        return word;
    }

    public String summary() {
        return summary;
    }

    /** Returns the part before the sign of equality. Options that share it exclude each other. */
    String key() {
        return word.substring(0, word.indexOf('=') + 1);
    }

    String value() {
        return word.substring(key().length());
    }
}
