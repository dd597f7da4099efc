package org.sdapprox.engine.format.write;

/** How an MPS file sets down names, numbers and lines. The defaults are those of the free layout. */
interface Layout {
    Layout FREE = new Layout() {};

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
