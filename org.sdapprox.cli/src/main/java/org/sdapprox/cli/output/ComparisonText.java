package org.sdapprox.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.compare.Comparison;

/** A comparison in words and cells, for the terminal and the page alike. */
public final class ComparisonText {
    public static final List<String> HEADINGS =
            List.of("Effort", "Time (ms)", "Value error", "stated", "Gradient error", "stated", "Statement");

    private ComparisonText() {}

    public static String of(Comparison comparison) {
        Comparison.Reference reference = comparison.reference();
        StringBuilder text = new StringBuilder(Text.line("Reference", reference.spec())
                + Text.line("Why", reference.reason())
                + Text.line("Recourse", Wording.number(reference.recourse()))
                + Text.line("Its error", Wording.statement(reference.error())));
        Grid grid = new Grid().add(HEADINGS);
        for (Comparison.Series series : comparison.series()) {
            grid.heading(series.label());
            series.runs().forEach(run -> {
                List<String> cells = cells(reference, series, run);
                grid.add("  " + cells.get(0), cells.stream().skip(1));
            });
        }
        if (!comparison.series().isEmpty()) {
            text.append('\n').append(grid.text());
        }
        List<Comparison.Skipped> omissions = omissions(comparison);
        for (int index = 0; index < omissions.size(); index++) {
            Comparison.Skipped skipped = omissions.get(index);
            text.append(index == 0 ? "\n" : "")
                    .append(Text.line(index == 0 ? "Left out" : "", skipped.label() + ": " + skipped.reason()));
        }
        return text.toString();
    }

    /** Returns the schemes without runs, and then the missing rungs of the others. */
    public static List<Comparison.Skipped> omissions(Comparison comparison) {
        List<Comparison.Skipped> all = new ArrayList<>(comparison.skipped());
        comparison
                .series()
                .forEach(series ->
                        series.notes().forEach(note -> all.add(new Comparison.Skipped(series.label(), note))));
        return all;
    }

    /** Returns a run's cells under the {@link #HEADINGS}. */
    public static List<String> cells(Comparison.Reference reference, Comparison.Series series, Comparison.Run run) {
        ErrorStatement doubt = reference.error();
        return List.of(
                series.option().isEmpty() ? "-" : series.option() + " = " + Wording.number(run.effort()),
                Words.number(1000 * run.seconds(), 2),
                measured(run.valueError(), doubt.value(), reference.exact()),
                stated(run, ErrorStatement::value),
                measured(run.gradientError(), doubt.gradient(), reference.exact()),
                stated(run, ErrorStatement::gradient),
                run.stated().map(stated -> Text.word(stated.kind())).orElse("out of time"));
    }

    /** Within the reference's own error, a distance shows only that the true error is at most the two together. */
    private static String measured(double error, double doubt, boolean exact) {
        return error > doubt ? Wording.error(error) : exact ? "0" : "< " + Wording.errorBound(error + doubt);
    }

    private static String stated(Comparison.Run run, ToDoubleFunction<ErrorStatement> part) {
        return run.stated()
                .map(part::applyAsDouble)
                .filter(Double::isFinite)
                .map(Wording::errorBound)
                .orElse("-");
    }
}
