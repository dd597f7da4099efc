package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** How an MPS file sets down names, numbers and lines. The defaults are those of the free layout. */
interface Layout {
    Layout FREE = new Layout() {};

    /** Free, but with each field in its standard column as far as those before leave room. */
    Layout ALIGNED = new Layout() {
        @Override
        public String title(String name) {
            return header("NAME", name + " FREE");
        }

        @Override
        public String line(String... fields) {
            return inColumns(fields);
        }
    };

    /** Where the standard starts the fields of a data line. */
    List<Integer> FIELD_OFFSETS = List.of(1, 4, 14, 24, 39, 49);

    /** Returns a header with its argument, which may be empty, in the standard's column. */
    static String header(String keyword, String argument) {
        return (keyword + " ".repeat(FIELD_OFFSETS.get(2) - keyword.length()) + argument).strip();
    }

    /** Returns a data line in the standard's columns. A field that is too long pushes the next to the right. */
    static String inColumns(String... fields) {
        StringBuilder line = new StringBuilder();
        for (int field = 0; field < fields.length; field++) {
            if (!fields[field].isEmpty()) {
                line.append(" ".repeat(Math.max(1, FIELD_OFFSETS.get(field) - line.length())))
                        .append(fields[field]);
            }
        }
        return line.toString();
    }

    /** Writes such a line. */
    static void align(Writer out, String... fields) throws IOException {
        out.write(inColumns(fields) + "\n");
    }

    /** Returns the line that names the problem. Without the word FREE, Clp reads short lines by the fixed layout. */
    default String title(String name) {
        return "NAME " + name + " FREE";
    }

    /** Returns what stands for a row's safe name, which includes its scenario. */
    default String row(String name) {
        return name;
    }

    /** Returns what stands for a column's safe name, which includes its scenario. */
    default String column(String name) {
        return name;
    }

    default String number(double value) {
        return ScenarioWalk.number(value);
    }

    /** Returns a data line from its first fields, of which those that are not used are empty. */
    default String line(String... fields) {
        StringBuilder line = new StringBuilder();
        for (String field : fields) {
            if (!field.isEmpty()) {
                line.append(' ').append(field);
            }
        }
        return line.toString();
    }
}
