package org.sdapprox.cli.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.sdapprox.dsl.compiler.data.CsvText;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweep;

/** A sweep as CSV: a line for each value, with all digits, and an empty field for what is not known. */
public final class SweepCsv {
    private static final List<String> RESULTS = List.of("objective", "estimate", "lower", "upper", "kind", "gap");
    private static final List<String> TRADEOFF =
            List.of("mean", "meanError", "meanKind", "risk", "riskError", "riskKind");

    private SweepCsv() {}

    /** Returns the file's text. */
    public static String of(Sweep sweep) {
        List<String> own = new ArrayList<>(List.of("status"));
        own.addAll(RESULTS);
        own.addAll(sweep.level().isPresent() ? TRADEOFF : List.of());
        List<Attainment> levels = sweep.levels();
        for (Attainment level : levels) {
            Stream.of(LevelReport.field(level), "error", "kind", "met", "price")
                    .forEach(field -> own.add(CsvText.guarded(level.level().name() + "." + field)));
        }
        List<String> names = sweep.decisionNames();
        List<String> headings = new ArrayList<>(List.of(heading(sweep.axis().name(), own)));
        headings.addAll(own);
        names.forEach(name -> headings.add(heading(name, own)));
        StringBuilder text = new StringBuilder(line(headings));
        for (Sweep.Run run : sweep.runs()) {
            List<String> fields = new ArrayList<>(List.of(number(run.value()), Text.word(run.status())));
            run.solution().ifPresent(solution -> {
                fields.addAll(fields(solution));
                run.tradeoff().ifPresent(both -> {
                    fields.addAll(fields(both.mean()));
                    fields.addAll(fields(both.risk()));
                });
                Map<String, Attainment> attained = run.attainments();
                levels.forEach(level -> fields.addAll(
                        Optional.ofNullable(attained.get(level.level().name()))
                                .map(SweepCsv::fields)
                                .orElse(List.of("", "", "", "", ""))));
                names.forEach(name -> fields.add(number(solution.decision().getOrDefault(name, Double.NaN))));
            });
            fields.addAll(Collections.nCopies(headings.size() - fields.size(), ""));
            text.append(line(fields));
        }
        return text.toString();
    }

    /** A name of the model gives way to the file's own columns. */
    private static String heading(String name, List<String> taken) {
        return CsvText.guarded(taken.contains(name) ? "model." + name : name);
    }

    private static List<String> fields(Solution solution) {
        return List.of(
                number(solution.objective()),
                number(solution.estimate()),
                number(solution.bounds().lower()),
                number(solution.bounds().upper()),
                Text.word(solution.bounds().kind()),
                number(solution.gap()));
    }

    private static List<String> fields(Measure measure) {
        return List.of(
                number(measure.value()),
                number(measure.error().value()),
                Text.word(measure.error().kind()));
    }

    private static List<String> fields(Attainment level) {
        return List.of(
                number(level.value()),
                number(level.error().value()),
                Text.word(level.error().kind()),
                level.met() ? "1" : "0",
                number(level.price().orElse(Double.NaN)));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Axis.text(value) : "";
    }

    private static String line(List<String> fields) {
        return CSVFormat.RFC4180.format(fields.toArray()) + "\n";
    }
}
