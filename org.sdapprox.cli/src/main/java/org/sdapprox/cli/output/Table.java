package org.sdapprox.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Wording;

/** Numbers by variable, in columns that line up at the decimal point. */
public final class Table {
    /** A longer table is shortened unless all of it is asked for. */
    static final int SHORT = 40;

    private final String subject;
    private final List<String> names;
    private final List<String> headings = new ArrayList<>();
    private final List<List<String>> columns = new ArrayList<>();

    /** Starts a table whose first column is a decision. */
    public Table(Map<String, Double> decision) {
        this("Variable", "Value", decision);
    }

    /** Starts a table with the headings of its names and of its first column. */
    public Table(String subject, String heading, Map<String, Double> values) {
        this.subject = subject;
        names = List.copyOf(values.keySet());
        add(heading, values);
    }

    /** Adds a column that is keyed like the decision. */
    public Table add(String heading, Map<String, Double> values) {
        headings.add(heading);
        Map<String, String> cells = Text.numbers(values, Wording::number);
        columns.add(names.stream().map(name -> cells.getOrDefault(name, "")).toList());
        return this;
    }

    /** Returns the table after a blank line. A shortened one drops rows of zeros first, and says what it left out. */
    public String text(boolean all) {
        if (names.isEmpty()) {
            return "";
        }
        boolean whole = all || names.size() <= SHORT;
        List<Integer> rows = new ArrayList<>();
        for (int row = 0; row < names.size(); row++) {
            if (whole || !isZero(row)) {
                rows.add(row);
            }
        }
        int zeros = names.size() - rows.size();
        List<Integer> shown = whole ? rows : rows.subList(0, Math.min(rows.size(), SHORT));
        Grid grid = new Grid().add(subject, headings.stream());
        shown.forEach(row -> grid.add(names.get(row), columns.stream().map(column -> column.get(row))));
        return "\n" + grid.text() + omissions(zeros, rows.size() - shown.size());
    }

    private boolean isZero(int row) {
        return columns.stream().allMatch(column -> column.get(row).equals("0"));
    }

    static String omissions(int zeros, int others) {
        List<String> parts = new ArrayList<>();
        if (others > 0) {
            parts.add(Words.count(others, "more nonzero row"));
        }
        if (zeros > 0) {
            parts.add(Words.count(zeros, "row") + " of zeros");
        }
        return parts.isEmpty() ? "" : "Not shown: " + String.join(" and ", parts) + ". --all shows every row.\n";
    }
}
