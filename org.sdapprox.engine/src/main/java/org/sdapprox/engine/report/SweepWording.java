package org.sdapprox.engine.report;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweep;

/** The words and the tables of a sweep. The first line of a table holds its headings. */
public final class SweepWording {
    /** Of a variable's largest value: a smaller change is the rounding of the search. */
    private static final double SAME = 1e-7;

    private SweepWording() {}

    /** Returns the labelled lines that describe a sweep. */
    public static List<Map.Entry<String, String>> facts(Sweep sweep, double seconds) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        sweep.level()
                .ifPresent(level -> facts.add(Map.entry(
                        "Risk",
                        tail(level) + "; the objective is the weight times the risk, plus the rest times the mean")));
        Map<String, Long> counts = sweep.runs().stream()
                .collect(Collectors.groupingBy(SweepWording::status, LinkedHashMap::new, Collectors.counting()));
        List<String> parts = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .toList();
        facts.add(Map.entry("Values", String.join(", ", parts)));
        List<String> schemes = sweep.solutions().stream()
                .map(solution -> solution.scheme().spec())
                .distinct()
                .toList();
        if (!schemes.isEmpty()) {
            facts.add(Map.entry("Scheme", Words.list(schemes)));
        }
        int iterations =
                sweep.solutions().stream().mapToInt(Solution::iterations).sum();
        facts.add(Map.entry("Effort", Words.count(iterations, "iteration") + " in " + Wording.seconds(seconds)));
        return facts;
    }

    /** Says what the risk at a level is. */
    public static String tail(double level) {
        return "the mean of the worst " + Words.number(100 * (1 - level)) + "%";
    }

    private static String status(Sweep.Run run) {
        return run.status() == Sweep.Status.OPTIMAL
                        && !run.solution().orElseThrow().isCertified()
                ? "not certified"
                : run.status().name().toLowerCase(Locale.ROOT);
    }

    /** Returns the table of the objectives, and of how far each can be trusted. */
    public static List<List<String>> objectives(Sweep sweep) {
        return table(
                sweep,
                List.of("Status", "Objective", "Lower", "Upper", "Gap", "Bounds"),
                run -> Stream.concat(
                        Stream.of(status(run)), run.solution().stream().flatMap(SweepWording::cells)));
    }

    private static Stream<String> cells(Solution solution) {
        Bounds bounds = solution.bounds();
        return Stream.of(
                rounded(bounds, solution.estimate(), RoundingMode.HALF_EVEN),
                rounded(bounds, bounds.lower(), RoundingMode.FLOOR),
                rounded(bounds, bounds.upper(), RoundingMode.CEILING),
                error(solution.gap()),
                Wording.assurance(bounds.kind()));
    }

    /** Returns the table of each decision's mean and risk, which has no lines unless the values are risk weights. */
    public static List<List<String>> tradeoffs(Sweep sweep) {
        return sweep.level().isEmpty()
                ? List.of()
                : table(
                        sweep,
                        List.of("Mean", "Its error", "Risk", "Its error"),
                        run -> run.tradeoff().stream()
                                .flatMap(both -> Stream.concat(cells(both.mean()), cells(both.risk()))));
    }

    private static Stream<String> cells(Measure measure) {
        if (!measure.isKnown()) {
            return Stream.of("unknown", "");
        }
        double error = measure.error().value();
        Bounds around = measure.interval();
        return Stream.of(
                rounded(around, measure.value(), RoundingMode.HALF_EVEN),
                error(error) + (Double.isFinite(error) ? " (" + Wording.assurance(around.kind()) + ")" : ""));
    }

    private static String error(double error) {
        return Double.isFinite(error) ? Wording.errorBound(error) : "unknown";
    }

    /** Returns a number to the digits that some bounds leave. */
    private static String rounded(Bounds bounds, double value, RoundingMode rounding) {
        if (!Double.isFinite(value)) {
            return "unknown";
        } else if (!Double.isFinite(bounds.upper() - bounds.lower())) {
            return Words.number(value, new MathContext(Wording.UNBOUNDED_DIGITS, rounding), -5);
        }
        return Wording.number(bounds.lower()).equals(Wording.number(bounds.upper()))
                ? Wording.number(value)
                : Wording.within(bounds, value, rounding);
    }

    /** Returns the table of the service level that has been attained at some value. */
    public static List<List<String>> level(Sweep sweep, Attainment any) {
        Function<Sweep.Run, Stream<Attainment>> own =
                run -> Stream.ofNullable(run.attainments().get(any.level().name()));
        boolean priced =
                LevelWording.isPriced(sweep.runs().stream().flatMap(own).toList());
        return table(
                sweep,
                LevelWording.headings(any, priced),
                run -> own.apply(run).flatMap(found -> LevelWording.cells(found, priced).stream()));
    }

    /** Returns the table of some first-stage variables. One that does not exist at a value has an empty cell. */
    public static List<List<String>> decisions(Sweep sweep, List<String> names) {
        return names.isEmpty()
                ? List.of()
                : table(
                        sweep,
                        names,
                        run -> run.solution().stream()
                                .map(solution -> Wording.withoutNoise(solution.decision()))
                                .flatMap(values -> names.stream()
                                        .map(name -> Optional.ofNullable(values.get(name))
                                                .map(Words::number)
                                                .orElse(""))));
    }

    /** Returns all first-stage variables if they are at most so many, and else the first of those that change. */
    public static List<String> notable(Sweep sweep, int most) {
        List<String> all = sweep.decisionNames();
        if (all.size() <= most) {
            return all;
        }
        List<Map<String, Double>> decisions = sweep.solutions().stream()
                .map(solution -> Wording.withoutNoise(solution.decision()))
                .toList();
        List<String> changing = all.stream()
                .filter(name -> changes(decisions, name))
                .limit(most)
                .toList();
        return changing.isEmpty() ? all.subList(0, most) : changing;
    }

    private static boolean changes(List<Map<String, Double>> decisions, String name) {
        DoubleSummaryStatistics values = decisions.stream()
                .mapToDouble(decision -> decision.getOrDefault(name, 0.0))
                .summaryStatistics();
        return values.getMax() - values.getMin() > SAME * Math.max(values.getMax(), -values.getMin());
    }

    private static List<List<String>> table(
            Sweep sweep, List<String> headings, Function<Sweep.Run, Stream<String>> cells) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(
                Stream.concat(Stream.of(sweep.axis().name()), headings.stream()).toList());
        for (Sweep.Run run : sweep.runs()) {
            lines.add(Stream.of(
                            Stream.of(Axis.text(run.value())),
                            cells.apply(run),
                            Stream.generate(() -> "").limit(headings.size()))
                    .flatMap(Function.identity())
                    .limit(headings.size() + 1L)
                    .toList());
        }
        return lines;
    }
}
