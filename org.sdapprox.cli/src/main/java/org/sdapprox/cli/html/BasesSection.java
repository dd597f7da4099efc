package org.sdapprox.cli.html;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.sdapprox.cli.output.BasesText;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Drawings;
import org.sdapprox.engine.solve.bases.BasesReport;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.bases.BasisTable.Entry;
import org.sdapprox.engine.solve.bases.BasisTable.Part;
import org.sdapprox.engine.solve.bases.RegionMap;

/** The part of a page that shows the optimal bases and the map of their regions. */
public final class BasesSection {
    private static final int MOST_BASES = 30;
    private static final int MOST_BLOCKS = 12;

    /** A cell shows so many items, and folds away the next so many. */
    private static final int OPEN_ITEMS = 8;

    private static final int MOST_ITEMS = 200;
    private static final int OPEN_WALLS = 4;
    private static final String HEADING = "<h2>Optimal bases</h2>\n";

    private BasesSection() {}

    public static String missing(String reason) {
        return HEADING + Html.text("p", "They are not shown: " + reason + ".");
    }

    public static String of(BasesReport atlas) {
        BasisTable table = atlas.table();
        StringBuilder markup = new StringBuilder(HEADING)
                .append(Html.text("p", "By " + table.scheme().spec() + ": " + BasesText.summary(table) + "."))
                .append(atlas.map()
                        .map(map -> map(table, map))
                        .orElseGet(() -> Html.text("p", "There is no map: " + atlas.obstacle() + ".")));
        int mapped = atlas.map().map(RegionMap::part).orElse(0);
        List<Part> parts = table.parts().stream()
                .sorted(Comparator.comparing(part -> part.number() != mapped))
                .limit(MOST_BLOCKS)
                .toList();
        for (Part part : parts) {
            if (table.parts().size() > 1) {
                markup.append(Html.text("h3", "Block " + part.number() + ": " + Words.list(part.rows())));
            }
            markup.append(table(part, part.number() == mapped));
        }
        if (parts.size() < table.parts().size()) {
            markup.append(omitted(Words.count(table.parts().size() - parts.size(), "more block")));
        }
        return markup.toString();
    }

    /** Returns the first few of some named numbers in a line. */
    static String pairs(Map<String, Double> values) {
        List<String> all = items(values);
        return String.join(",  ", all.subList(0, Math.min(all.size(), OPEN_ITEMS)))
                + (all.size() > OPEN_ITEMS ? " and " + (all.size() - OPEN_ITEMS) + " more" : "");
    }

    private static List<String> items(Map<String, Double> values) {
        return Text.numbers(values, Words::number).entrySet().stream()
                .map(entry -> entry.getKey() + "\u00a0=\u00a0" + entry.getValue())
                .toList();
    }

    private static String omitted(String what) {
        return Html.text("p", "Not shown: " + what + ". The command 'bases --all' lists them.");
    }

    /** Steps of the golden angle keep the hues of near numbers far apart. */
    private static String colour(int basis) {
        return "hsl(" + (75 + Math.round(137.508 * basis)) % 360 + ",62%," + (basis % 2 == 0 ? 83 : 77) + "%)";
    }

    private static String map(BasisTable table, RegionMap map) {
        boolean plane = map.axes().size() == 2;
        Plot plot = new Plot(Drawings.axis(map, 0), Drawings.axis(map, 1), plane ? 420 : 130, "");
        List<Entry> bases = table.parts().get(map.part() - 1).bases();
        for (RegionMap.Patch patch : map.patches()) {
            List<double[]> corners = Drawings.outline(patch);
            patch.basis()
                    .ifPresentOrElse(
                            number -> plot.region(
                                    corners,
                                    colour(number),
                                    Integer.toString(number),
                                    "Basis " + number + ", probability "
                                            + Words.number(bases.get(number - 1).probability())),
                            () -> plot.region(corners, "#dfe3e8", "", "A basis that is not listed"));
        }
        String caption = "Where each basis"
                + (table.parts().size() > 1 ? " of block " + map.part() : "")
                + " is optimal"
                + (map.others() ? ", with the other random values at their means" : "")
                + (map.patches().stream().anyMatch(patch -> patch.basis().isEmpty())
                        ? "; grey ones are not listed"
                        : "");
        return Html.element(
                "div class='card map'",
                plot.figure(caption, map.axes().get(0), plane ? map.axes().get(1) : ""));
    }

    private static String table(Part part, boolean mapped) {
        StringBuilder rows = new StringBuilder();
        int shown = Math.min(part.bases().size(), MOST_BASES);
        for (int number = 1; number <= shown; number++) {
            Entry entry = part.bases().get(number - 1);
            String badge = "b class='badge'" + (mapped ? " style='background:" + colour(number) + "'" : "");
            List<String> duals = items(entry.duals()).stream()
                    .filter(item -> !item.endsWith("\u00a00"))
                    .toList();
            rows.append(Html.element(
                    "tr",
                    Html.element("td", Html.text(badge, Integer.toString(number)))
                            + Html.text("td", Words.number(entry.probability()))
                            + cell("lines", BasesText.region(entry), OPEN_WALLS)
                            + cell("items", items(entry.mean()), OPEN_ITEMS)
                            + cell("items", duals, OPEN_ITEMS)
                            + cell("items", entry.basic(), OPEN_ITEMS)));
        }
        return Html.table(
                        "bases",
                        List.of("Basis", "Probability", "Region", "Conditional mean", "Nonzero duals", "Basic"),
                        rows.toString())
                + (shown < part.bases().size() ? omitted(BasesText.rest(part, shown)) : "");
    }

    private static String cell(String kind, List<String> items, int open) {
        if (items.size() <= open) {
            return Html.element("td class='" + kind + "'", Html.each("span", items));
        }
        int few = open / 2;
        int kept = Math.min(items.size(), MOST_ITEMS);
        return Html.element(
                "td class='" + kind + "'",
                Html.each("span", items.subList(0, few))
                        + Html.element(
                                "details",
                                Html.text("summary", (items.size() - few) + " more")
                                        + Html.each("span", items.subList(few, kept))
                                        + (kept < items.size() ? Html.text("span", "…") : "")));
    }
}
