package org.sdapprox.cli.output;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.dsl.compiler.data.CsvText;
import org.sdapprox.engine.solve.rows.Row;

/** The lines of a simulation's CSV file. Numbers keep all their digits, so that reading them gives the same outcome. */
public final class OutcomeCsv {
    /** Stands for the objective of an outcome without a feasible recourse. */
    public static final String INFEASIBLE = "infeasible";

    /** A text of these characters alone needs no quotes, whichever separator a reader tries. */
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_.:/+\\-\\[\\]]*");

    /** Larger numbers have an exponent. */
    private static final double LARGEST_WHOLE = 1e15;

    private OutcomeCsv() {}

    public static String header(List<String> carried, List<String> names) {
        return Stream.concat(carried.stream(), names.stream())
                .map(OutcomeCsv::field)
                .collect(Collectors.joining(",", "", "\n"));
    }

    public static String line(Row row) {
        StringBuilder line = new StringBuilder();
        row.carried().forEach(text -> line.append(field(text)).append(','));
        for (Object value : row.values()) {
            if (!(value instanceof Double number)) {
                line.append(field(value.toString()));
            } else if (number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE) {
                line.append(number.longValue());
            } else if (!number.isNaN()) {
                line.append(number.doubleValue());
            }
            line.append(',');
        }
        line.setLength(line.length() - 1);
        return line.append(row.feasible() ? "" : INFEASIBLE).append('\n').toString();
    }

    private static String field(String text) {
        String guarded = CsvText.guarded(text);
        return PLAIN.matcher(guarded).matches() ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
    }
}
