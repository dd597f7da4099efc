package org.sdapprox.cli.output;

import java.util.List;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.SweepWording;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.sweep.Sweep;

/** A sweep as readable tables. */
public final class SweepText {
    /** With names of a usual length, so many columns fit into a line. */
    private static final int MOST_VARIABLES = 6;

    /** Each service level has a table of its own. */
    private static final int MOST_LEVELS = 3;

    private SweepText() {}

    /** Returns the report, with all variables or a few. */
    public static String of(Sweep sweep, double seconds, boolean all) {
        List<String> shown = SweepWording.notable(sweep, all ? Integer.MAX_VALUE : MOST_VARIABLES);
        int hidden = sweep.decisionNames().size() - shown.size();
        return Text.lines(SweepWording.facts(sweep, seconds))
                + table(SweepWording.objectives(sweep))
                + table(SweepWording.tradeoffs(sweep))
                + levels(sweep, all)
                + table(SweepWording.decisions(sweep, shown))
                + (hidden == 0
                        ? ""
                        : "Not shown: " + Words.count(hidden, "more variable") + ". --all and -o give every one.\n");
    }

    private static String levels(Sweep sweep, boolean all) {
        List<Attainment> levels = sweep.levels();
        int shown = all ? levels.size() : Math.min(levels.size(), MOST_LEVELS);
        return levels.stream()
                        .limit(shown)
                        .map(own -> table(SweepWording.level(sweep, own)))
                        .collect(Collectors.joining())
                + (shown == levels.size()
                        ? ""
                        : "Not shown: " + Words.count(levels.size() - shown, "more service level")
                                + ". --all and -o give every one.\n");
    }

    private static String table(List<List<String>> lines) {
        Grid grid = new Grid();
        lines.forEach(grid::add);
        return lines.isEmpty() ? "" : "\n" + grid.text();
    }
}
