package org.sdapprox.cli.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.bases.BasisTable.Entry;
import org.sdapprox.engine.solve.bases.BasisTable.Part;
import org.sdapprox.engine.solve.bases.Inequality;

/** The bases as readable tables, with one column for each basis. */
public final class BasesText {
    private static final int SIDE_BY_SIDE = 6;
    private static final int FEW_BASES = 12;
    private static final int FEW_BLOCKS = 6;
    private static final int FEW_WALLS = 10;

    private final boolean all;
    private final StringBuilder text = new StringBuilder();
    private boolean shortened;

    private BasesText(boolean all) {
        this.all = all;
    }

    /** Returns the tables; unless all is asked for, only the start of a long one, and what it leaves out. */
    public static String of(BasisTable table, boolean all) {
        return new BasesText(all).write(table);
    }

    /** Returns how many bases there are, and how far their numbers can be trusted. */
    public static String summary(BasisTable table) {
        int count = table.parts().stream().mapToInt(part -> part.bases().size()).sum();
        return Words.count(count, "optimal basis", "optimal bases")
                + (table.parts().size() > 1 ? " in " + table.parts().size() + " independent blocks" : "")
                + (table.exact() ? "" : "; the scheme estimates the probabilities and means, and may miss bases");
    }

    /** Returns the count and the probability of the bases that follow the first ones. */
    public static String rest(Part part, int shown) {
        List<Entry> rest = part.bases().subList(shown, part.bases().size());
        return Words.count(rest.size(), "more basis", "more bases") + " with probability "
                + Words.number(rest.stream().mapToDouble(Entry::probability).sum());
    }

    /** Returns the conditions under which a basis is optimal. */
    public static List<String> region(Entry entry) {
        return entry.region()
                .map(region -> region.isEmpty()
                        ? List.of("all outcomes")
                        : region.stream().map(Inequality::toString).toList())
                .orElse(List.of("not known, as recourse costs or coefficients are random"));
    }

    private String write(BasisTable table) {
        text.append(Text.line("Found", summary(table))).append(Text.scheme(table.scheme()));
        List<Part> parts = first(table.parts(), FEW_BLOCKS);
        for (Part part : parts) {
            if (table.parts().size() > 1) {
                text.append('\n').append(Text.line("Block " + part.number(), "rows " + Words.list(part.rows())));
            }
            List<Entry> bases = first(part.bases(), FEW_BASES);
            for (int start = 0; start < bases.size(); start += SIDE_BY_SIDE) {
                panel(part, start, bases.subList(start, Math.min(bases.size(), start + SIDE_BY_SIDE)));
            }
            if (bases.size() < part.bases().size()) {
                text.append("\nNot shown: " + rest(part, bases.size()) + ".\n");
            }
        }
        if (parts.size() < table.parts().size()) {
            text.append("\nNot shown: " + Words.count(table.parts().size() - parts.size(), "more block") + ".\n");
        }
        return text + (shortened ? "\n--all shows everything.\n" : "");
    }

    private void panel(Part part, int start, List<Entry> bases) {
        Grid grid = new Grid()
                .add("", IntStream.rangeClosed(start + 1, start + bases.size()).mapToObj(number -> "Basis " + number))
                .add("Probability", bases.stream().map(entry -> Words.number(entry.probability())));
        if (bases.stream().anyMatch(entry -> entry.interval().isPresent())) {
            grid.add("  proven at least", bases.stream().map(entry -> end(entry, BasisShare.Interval::lower)));
            grid.add("  proven at most", bases.stream().map(entry -> end(entry, BasisShare.Interval::upper)));
        }
        grid.add("Mean recourse", bases.stream().map(entry -> Words.number(entry.recourse())));
        numbers(grid, "Conditional means", bases.stream().map(Entry::mean).toList());
        numbers(grid, "Duals", bases.stream().map(Entry::duals).toList());
        List<String> used = Stream.concat(part.variables().stream(), part.rows().stream())
                .distinct()
                .filter(name ->
                        bases.stream().anyMatch(entry -> !state(entry, name).equals("-")))
                .toList();
        section(grid, "Variables and slacks", used, name -> bases.stream().map(entry -> state(entry, name)));
        text.append('\n').append(grid.text()).append('\n');
        for (int index = 0; index < bases.size(); index++) {
            List<String> region = region(bases.get(index));
            List<String> shown = first(region, FEW_WALLS);
            for (int line = 0; line < shown.size(); line++) {
                text.append(Text.line(line == 0 ? "Region " + (start + index + 1) : "", shown.get(line)));
            }
            if (shown.size() < region.size()) {
                text.append(Text.line("", "and " + (region.size() - shown.size()) + " more"));
            }
        }
    }

    private static String end(Entry entry, Function<BasisShare.Interval, Double> end) {
        return entry.interval().map(end).map(Words::number).orElse("");
    }

    private static String state(Entry entry, String name) {
        return entry.basic().contains(name) ? "basic" : entry.atUpper().contains(name) ? "at upper" : "-";
    }

    private void numbers(Grid grid, String heading, List<Map<String, Double>> columns) {
        List<Map<String, String>> cells = columns.stream()
                .map(column -> Text.numbers(column, Words::number))
                .toList();
        section(
                grid,
                heading,
                List.copyOf(columns.get(0).keySet()),
                name -> cells.stream().map(column -> column.getOrDefault(name, "")));
    }

    private void section(Grid grid, String heading, List<String> names, Function<String, Stream<String>> cells) {
        if (!names.isEmpty()) {
            grid.heading(heading);
        }
        List<String> shown = first(names, Table.SHORT);
        shown.forEach(name -> grid.add("  " + name, cells.apply(name)));
        if (shown.size() < names.size()) {
            grid.add(List.of("  and " + (names.size() - shown.size()) + " more"));
        }
    }

    private <T> List<T> first(List<T> items, int few) {
        if (all || items.size() <= few) {
            return items;
        }
        shortened = true;
        return items.subList(0, few);
    }
}
