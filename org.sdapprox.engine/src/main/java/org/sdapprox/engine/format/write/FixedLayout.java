package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.write.ExtensiveForm.Block;

/** The fixed layout of one MPS file: names of 8 characters and numbers of 12. It tallies what the numbers lose. */
final class FixedLayout implements Layout {
    /** For the file's header. */
    static final String NOTE = "Fixed layout: a number longer than 12 columns is rounded, to 6 digits or more."
            + " The .names file beside this one lists the names that were replaced.";

    private static final int NAME_WIDTH = 8;
    private static final int NUMBER_WIDTH = 12;

    /** A name that fits, and cannot be taken for one that is made from a position. */
    private static final Pattern KEPT = Pattern.compile("(?![RC\\d]\\d{7})[!-~]{1,8}");

    private final ExtensiveForm equivalent;
    private final Positions rows = new Positions('R');
    private final Positions columns = new Positions('C');
    private long rounded;
    private double largestLoss;

    FixedLayout(ExtensiveForm equivalent) {
        this.equivalent = equivalent;
        rows.add(List.of(equivalent.objective), 1);
        rows.add(rowNames(equivalent.firstRows), 1);
        columns.add(columnNames(equivalent.firstColumns), 1);
        for (Block block : equivalent.blocks) {
            rows.add(rowNames(block.rows()), block.scenarios().count());
            columns.add(columnNames(block.columns()), block.scenarios().count());
        }
    }

    private static List<String> rowNames(List<ExtensiveForm.Row> rows) {
        return rows.stream().map(ExtensiveForm.Row::name).toList();
    }

    private static List<String> columnNames(List<ExtensiveForm.Column> columns) {
        return columns.stream().map(ExtensiveForm.Column::name).toList();
    }

    @Override
    public String title(String name) {
        String plain = name.replaceAll("[^!-~]", "_");
        return Layout.header("NAME", plain.substring(0, Math.min(plain.length(), NAME_WIDTH)));
    }

    @Override
    public String row(String name) {
        return rows.fit(name);
    }

    @Override
    public String column(String name) {
        return columns.fit(name);
    }

    @Override
    public String number(double value) {
        String text = nearest(value);
        double loss = Math.abs(Double.parseDouble(text) - value);
        if (loss > 0) {
            rounded++;
            largestLoss = Math.max(largestLoss, loss / Math.abs(value));
        }
        return text;
    }

    @Override
    public String line(String... fields) {
        return Layout.inColumns(fields);
    }

    /** Returns whether a number is written without loss. */
    static boolean holds(double value) {
        return Double.parseDouble(nearest(value)) == value;
    }

    /** Returns as many digits as fit. A leading zero, and the point before an exponent, give way to one more. */
    static String nearest(double value) {
        String whole = ScenarioWalk.number(value);
        if (whole.length() <= NUMBER_WIDTH) {
            return whole;
        }
        BigDecimal exact = new BigDecimal(whole);
        for (int digits = NUMBER_WIDTH; ; digits--) {
            BigDecimal near =
                    exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
            String plain = near.toPlainString();
            String text = Math.abs(near.doubleValue()) < 1 ? plain.replace("0.", ".") : plain;
            if (text.length() > NUMBER_WIDTH) {
                text = near.unscaledValue() + "E" + -near.scale();
            }
            if (text.length() <= NUMBER_WIDTH) {
                return text;
            }
        }
    }

    /** Returns what the numbers that were written have lost, if anything. */
    Optional<Diagnostic> loss() {
        String message = String.format(
                Locale.ROOT,
                "the fixed layout gives a number 12 columns, which rounded %,d of them, by a relative %.1e at most;"
                        + " free MPS keeps every digit",
                rounded,
                largestLoss);
        return rounded == 0
                ? Optional.empty()
                : Optional.of(Diagnostic.warning("rounded-numbers", message, Location.NONE));
    }

    /** Streams a line for each name that was replaced. */
    void writeNames(Writer out, Progress progress) throws IOException {
        out.write("* kind, name in the fixed MPS file, full name\n");
        ScenarioWalk walk = new ScenarioWalk(equivalent, new double[0], progress);
        walk.section = "names";
        rows.list(out, "row", List.of(equivalent.objective), "");
        rows.list(out, "row", rowNames(equivalent.firstRows), "");
        columns.list(out, "column", columnNames(equivalent.firstColumns), "");
        for (Block block : equivalent.blocks) {
            walk.eachScenario(block, false, (suffix, probability) -> {
                rows.list(out, "row", rowNames(block.rows()), suffix);
                columns.list(out, "column", columnNames(block.columns()), suffix);
            });
        }
    }

    /** Where a row or column stands in the first scenario, and how far on in each next one. */
    private record Place(long first, int stride) {}

    /** Names rows or columns by their position from 0, and stores nothing for each scenario. */
    private static final class Positions {
        private final char letter;
        private final Map<String, Place> places = new HashMap<>();
        private long count;

        Positions(char letter) {
            this.letter = letter;
        }

        void add(List<String> names, long scenarios) {
            for (int index = 0; index < names.size(); index++) {
                places.put(names.get(index), new Place(count + index, names.size()));
            }
            count += scenarios * names.size();
        }

        /** The limit on an export's size keeps a position within 8 digits, the last of which displaces the letter. */
        String fit(String name) {
            if (KEPT.matcher(name).matches()) {
                return name;
            }
            int mark = name.indexOf(SafeNames.SCENARIO_MARK);
            Place place = Objects.requireNonNull(places.get(mark < 0 ? name : name.substring(0, mark)));
            long earlier = mark < 0 ? 0 : Long.parseLong(name.substring(mark + 1)) - 1;
            String digits = Long.toString(place.first() + earlier * place.stride());
            return (letter + "0000000").substring(0, NAME_WIDTH - digits.length()) + digits;
        }

        void list(Writer out, String kind, List<String> names, String suffix) throws IOException {
            for (String name : names) {
                String fitted = fit(name + suffix);
                if (!fitted.equals(name + suffix)) {
                    out.write(kind + " " + fitted + " " + name + suffix + "\n");
                }
            }
        }
    }
}
