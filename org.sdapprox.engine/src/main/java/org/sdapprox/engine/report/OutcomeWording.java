package org.sdapprox.engine.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.outcomes.OutcomeSummary;
import org.sdapprox.engine.solve.outcomes.Statistic;

/** The words and numbers of the statistics of the second stage. */
public final class OutcomeWording {
    /** Six columns of so many digits fit on a line. */
    private static final int DIGITS = 6;

    /** The levels of the quantiles that a table has room for. */
    private static final List<Double> SHOWN = List.of(0.05, 0.5, 0.95);

    private static final String TIED = " *";

    /** Numbers by name, under headings of which the first is that of the names. */
    public record Table(List<String> headings, List<Row> rows) {}

    /**
     * The numbers of one name.
     *
     * @param errors for each value; empty where the error does not show in its digits, and "?" where it is unknown
     */
    public record Row(String name, List<String> values, List<String> errors) {
        /** Returns the name, and then each value with its error. */
        public List<String> withErrors() {
            return Stream.concat(
                            Stream.of(name),
                            IntStream.range(0, values.size())
                                    .mapToObj(column -> values.get(column)
                                            + (errors.get(column).isEmpty() ? "" : " ± " + errors.get(column))))
                    .toList();
        }
    }

    private OutcomeWording() {}

    /** Returns the table of the variables and that of the duals, without one that has no rows. */
    public static List<Table> tables(OutcomeSummary summary) {
        List<String> headings = new ArrayList<>(List.of("Recourse", "Mean", "Deviation", "P(> 0)"));
        SHOWN.forEach(level -> headings.add(Math.round(100 * level) + "%"));
        Table variables = new Table(
                headings, summary.variables().stream().map(OutcomeWording::row).toList());
        Table duals = new Table(
                List.of("Row", "Expected dual"),
                summary.duals().entrySet().stream()
                        .map(dual -> row(dual.getKey(), List.of(dual.getValue())))
                        .toList());
        return Stream.of(variables, duals)
                .filter(table -> !table.rows.isEmpty())
                .toList();
    }

    private static Row row(OutcomeSummary.Entry entry) {
        List<Statistic> numbers = new ArrayList<>(List.of(entry.mean(), entry.deviation(), entry.positive()));
        SHOWN.forEach(level -> numbers.add(entry.quantile(level)));
        return row(entry.name(), numbers);
    }

    static Row row(String name, List<Statistic> numbers) {
        return new Row(
                name + (numbers.stream().allMatch(Statistic::unique) ? "" : TIED),
                numbers.stream().map(number -> value(number, DIGITS)).toList(),
                numbers.stream().map(number -> error(number, DIGITS)).toList());
    }

    /** Returns the labelled lines that say how far the tables can be trusted. */
    public static List<Map.Entry<String, String>> facts(OutcomeSummary summary) {
        List<Statistic> all = Stream.concat(
                        summary.variables().stream().flatMap(entry -> entry.all().stream()),
                        summary.duals().values().stream())
                .toList();
        if (all.isEmpty()) {
            return List.of(Map.entry("Outcomes", "the model has no second stage"));
        }
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        List<Statistic> sampled =
                all.stream().filter(number -> number.points() > 0).toList();
        facts.add(Map.entry(
                "Outcomes",
                sampled.isEmpty()
                        ? "exact at this decision, up to any error that is shown"
                        : method(sampled, sampled.size() < all.size())));
        doubts(all).ifPresent(facts::add);
        if (!all.stream().allMatch(Statistic::unique)) {
            facts.add(Map.entry(
                    "Marked" + TIED,
                    "the second stage has several optimal solutions; these are the numbers of one,"
                            + " and another may give others"));
        }
        double infeasible =
                all.stream().mapToDouble(Statistic::infeasible).max().orElse(0);
        if (infeasible > 0) {
            facts.add(Map.entry("Infeasible", "the numbers leave out " + infeasible(infeasible)));
        }
        return facts;
    }

    /** Returns the labelled line that says why some errors are unknown, if some are. */
    static Optional<Map.Entry<String, String>> doubts(List<Statistic> all) {
        List<String> doubts = all.stream()
                .filter(number -> number.error().kind() == Assurance.NONE)
                .map(number -> number.note()
                        .substring(number.note().lastIndexOf(';') + 1)
                        .strip())
                .distinct()
                .limit(3)
                .toList();
        return doubts.isEmpty()
                ? Optional.empty()
                : Optional.of(Map.entry("Error ?", "unknown where " + String.join(", or where ", doubts)));
    }

    private static String method(List<Statistic> sampled, boolean partly) {
        Statistic first = sampled.get(0);
        return (partly ? "partly exact and partly" : "all") + " from a sample of "
                + Words.count(first.points(), "point") + ", as " + first.note().replaceFirst(";.*", "")
                + "; its errors hold " + Wording.assurance(Assurance.STATISTICAL);
    }

    /** Returns a value with its error and how far that can be trusted. */
    public static String statistic(Statistic statistic) {
        String error = error(statistic, DIGITS + 3);
        return value(statistic, DIGITS + 3)
                + (statistic.error().kind() == Assurance.NONE
                        ? " (error unknown)"
                        : (error.isEmpty() ? "" : " +/- " + error) + " ("
                                + Wording.assurance(statistic.error().kind()) + ")");
    }

    /** Returns the clause on why a value is sampled or its error unknown, with its punctuation; or nothing. */
    public static String origin(Statistic statistic) {
        return (statistic.points() > 0 ? ", from a sample of " + Words.count(statistic.points(), "point") : "")
                + (statistic.note().isEmpty() ? "" : ", as " + statistic.note());
    }

    /** Returns the words for the outcomes that a statistic leaves out. */
    public static String infeasible(double probability) {
        return "the outcomes without a feasible recourse, whose probability is " + Words.number(probability, 2);
    }

    /** Returns a value down to the second digit of its error, and with no more than so many digits. */
    private static String value(Statistic statistic, int digits) {
        double value = statistic.value();
        double error = statistic.error().value();
        if (value == 0 || !Double.isFinite(value)) {
            return Wording.number(value);
        }
        double warranted = Double.isFinite(error)
                ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2
                : digits / 2.0;
        // Zeros in the place of whole digits would pass for digits.
        double whole = Math.floor(Math.log10(Math.abs(value))) + 1;
        int kept = (int) Math.max(Math.max(1, Math.min(whole, 15)), Math.min(digits, warranted));
        return Wording.number(new BigDecimal(value).round(new MathContext(kept)).doubleValue());
    }

    private static String error(Statistic statistic, int digits) {
        double error = statistic.error().value();
        if (!Double.isFinite(error)) {
            return "?";
        }
        boolean hidden = error <= Math.pow(10, -digits) * Math.abs(statistic.value())
                || (statistic.points() == 0 && error <= Tolerances.VALUE);
        return hidden ? "" : Wording.errorBound(error);
    }
}
