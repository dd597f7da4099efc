package org.sdapprox.dsl.compiler.data;

import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that a {@code table} statement can read and write. */
public enum TableDriver {
    CSV("CSV", "a text file of separated values"),
    XLSX("XLSX", "a sheet of an Excel workbook"),
    AMPLXL("amplxl", "AMPL's name for \"XLSX\"");

    private final String word;
    private final String summary;

    TableDriver(String word, String summary) {
        this.word = word;
        this.summary = summary;
    }

    /** Returns the driver of a name, in any case. */
    static Optional<TableDriver> named(String name) {
        return Stream.of(values())
                .filter(driver -> driver.word.equalsIgnoreCase(name))
                .findFirst();
    }

    public String word() {
        return word;
    }

    public String summary() {
        return summary;
    }

    public boolean isWorkbook() {
        return this != CSV;
    }

    /** Returns the driver with its arguments, as they are written. */
    public String usage() {
        return "\"" + word + (isWorkbook() ? "\" \"FILE.xlsx\" \"SHEET\"" : "\" \"FILE.csv\"");
    }
}
