package org.sdapprox.engine.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Solution;

/** The words and numbers of results. */
public final class Wording {

    /** Proven values are good to 1e-10, so these are all right. */
    private static final int DIGITS = 9;

    /** For an estimate without bounds. */
    static final int UNBOUNDED_DIGITS = 6;

    /** Beside the largest of some numbers, anything this small is the rounding of a zero. */
    private static final double NOISE = 1e-14;

    private Wording() {}

    /** Returns the labelled lines that describe a solution. */
    public static List<Map.Entry<String, String>> facts(Solution solution, double seconds) {
        List<Map.Entry<String, String>> facts = new ArrayList<>(List.of(
                Map.entry("Status", status(solution)),
                Map.entry("Objective", estimate(solution)),
                Map.entry("True optimum", bounds(solution.bounds())),
                Map.entry("Scheme", solution.scheme().spec())));
        Bounds bounds = solution.bounds();
        if (Double.isFinite(solution.gap()) && !number(bounds.lower()).equals(number(bounds.upper()))) {
            facts.add(
                    facts.size() - 1,
                    Map.entry(
                            "Gap",
                            "the decision is within " + errorBound(solution.gap()) + " of optimal ("
                                    + assurance(bounds.kind()) + ")"));
        }
        if (!number(solution.objective()).equals(number(solution.estimate()))) {
            facts.add(Map.entry("Scheme value", number(solution.objective())));
        }
        facts.add(Map.entry("Why", solution.scheme().reason()));
        facts.add(Map.entry("Effort", Words.count(solution.iterations(), "iteration") + " in " + seconds(seconds)));
        return facts;
    }

    /** Returns how a solve ended, and whether its decision is certified. */
    private static String status(Solution solution) {
        if (solution.status() == Solution.Status.OPTIMAL) {
            return solution.isCertified() ? "optimal" : "not certified; optimal for the scheme's approximation only";
        }
        return "stopped at a limit; this is the best decision found"
                + (solution.isCertified() ? "" : ", and it is not certified");
    }

    /** Returns the estimate of a decision's objective, to the digits that its bounds leave. */
    public static String estimate(Solution solution) {
        Bounds bounds = solution.bounds();
        if (!Double.isFinite(bounds.upper() - bounds.lower())) {
            return Words.number(solution.estimate(), UNBOUNDED_DIGITS) + " (an estimate of unknown accuracy)";
        }
        return number(bounds.lower()).equals(number(bounds.upper()))
                ? number(solution.estimate())
                : within(bounds, solution.estimate(), RoundingMode.HALF_EVEN)
                        + (bounds.kind() == Assurance.PROVEN ? "" : " (an estimate)");
    }

    /** Returns a number down to the second digit of the distance between two finite bounds. */
    static String within(Bounds bounds, double value, RoundingMode rounding) {
        int place = Math.max(exponent(bounds.upper() - bounds.lower()) - 1, exponent(value) + 1 - digits(value));
        double rounded = BigDecimal.valueOf(value).setScale(-place, rounding).doubleValue();
        return number(rounded);
    }

    private static int exponent(double value) {
        return value == 0 ? Double.MIN_EXPONENT : (int) Math.floor(Math.log10(Math.abs(value)));
    }

    /**
     * A number that is written in full keeps all its whole digits, since zeros in their place would pass for digits.
     */
    private static int digits(double value) {
        return Math.abs(value) < 1e12 ? Math.max(DIGITS, exponent(value) + 1) : DIGITS;
    }

    /** Returns the labelled lines that describe an evaluation. */
    public static List<Map.Entry<String, String>> facts(Evaluation evaluation) {
        List<Map.Entry<String, String>> facts = List.of(
                Map.entry("Status", "stopped short of the tolerance; this is the best result found"),
                Map.entry("Recourse", number(evaluation.recourse())),
                Map.entry("Objective", number(evaluation.objective())),
                Map.entry("Error", statement(evaluation.error())),
                Map.entry("Scheme", evaluation.scheme().spec()),
                Map.entry("Why", evaluation.scheme().reason()));
        return facts.subList(evaluation.reached() ? 1 : 0, facts.size()).stream()
                .filter(fact -> showsRecourse(evaluation)
                        || List.of("Status", "Objective").contains(fact.getKey()))
                .toList();
    }

    /** Returns false where service levels stand in for a recourse cost, so that its lines would tell only of zeros. */
    public static boolean showsRecourse(Evaluation evaluation) {
        return evaluation.attainments().isEmpty()
                || evaluation.recourse() != 0
                || evaluation.error().value() != 0
                || evaluation.gradient().values().stream().anyMatch(slope -> slope != 0);
    }

    /** Returns a labelled line for each warning. */
    public static List<Map.Entry<String, String>> warnings(List<Diagnostic> warnings) {
        return warnings.stream()
                .map(warning -> Map.entry("Warning", sentence(warning.message())))
                .toList();
    }

    /** Returns the size of an export. */
    public static String size(ExportSize size) {
        String scenarios = size.scenarios() == 0
                ? "distributions in place of scenarios"
                : Words.count(size.scenarios(), "scenario");
        return Words.count(size.rows(), "row") + ", " + Words.count(size.columns(), "column") + ", "
                + (size.parts() > 1
                        ? "up to " + scenarios + " in each of " + size.parts() + " independent parts"
                        : scenarios);
    }

    /** Returns a diagnostic's message as a sentence. It may start with a name, so only common words get a capital. */
    public static String sentence(String message) {
        boolean common =
                message.matches("(?s)(the|this|there|no|in|an?|whatever|missing|cannot|rounding|coefficients) .*");
        String text = common ? Character.toUpperCase(message.charAt(0)) + message.substring(1) : message;
        return text.endsWith("?") || text.endsWith(".") ? text : text + ".";
    }

    /** Returns numbers that belong together, with 0 for what is only the rounding of the others. */
    public static Map<String, Double> withoutNoise(Map<String, Double> values) {
        double largest = values.values().stream().mapToDouble(Math::abs).max().orElse(0);
        Map<String, Double> cleaned = new LinkedHashMap<>();
        values.forEach((name, value) -> cleaned.put(name, Math.abs(value) < NOISE * largest ? 0 : value));
        return cleaned;
    }

    /** Returns bounds with their assurance. */
    public static String bounds(Bounds bounds) {
        String lower = number(bounds.lower());
        String upper = number(bounds.upper());
        String assurance = " (" + assurance(bounds.kind()) + ")";
        if (!Double.isFinite(bounds.lower())) {
            return Double.isFinite(bounds.upper()) ? "at most " + upper + assurance : "no bounds are known";
        }
        if (!Double.isFinite(bounds.upper())) {
            return "at least " + lower + assurance;
        }
        return (lower.equals(upper)
                        ? lower + " to the digits shown"
                        : "between " + within(bounds, bounds.lower(), RoundingMode.FLOOR) + " and "
                                + within(bounds, bounds.upper(), RoundingMode.CEILING))
                + assurance;
    }

    /** Returns a statement of error with its assurance. */
    public static String statement(ErrorStatement error) {
        List<String> known = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        sort(error.value(), "in the recourse", known, unknown);
        sort(error.gradient(), "in the gradient", known, unknown);
        List<String> clauses = new ArrayList<>();
        if (!known.isEmpty()) {
            boolean none = error.value() == 0 && error.gradient() == 0;
            clauses.add(
                    (none ? "none beyond rounding" : String.join(", ", known)) + " (" + assurance(error.kind()) + ")");
        }
        if (!unknown.isEmpty()) {
            clauses.add(known.isEmpty() ? "unknown" : "unknown " + unknown.get(0));
        }
        if (error.kind() != Assurance.PROVEN && Double.isFinite(error.worstCase())) {
            clauses.add("at worst " + errorBound(error.worstCase()) + " in the recourse (proven)");
        }
        return String.join("; ", clauses);
    }

    private static void sort(double bound, String where, List<String> known, List<String> unknown) {
        if (Double.isFinite(bound)) {
            known.add("at most " + errorBound(bound) + " " + where);
        } else {
            unknown.add(where);
        }
    }

    /** Returns how far a statement of error or bounds can be trusted. */
    public static String assurance(Assurance kind) {
        return switch (kind) {
            case PROVEN -> "proven";
            case STATISTICAL -> "with " + number(100 * Assurance.CONFIDENCE) + "% confidence";
            case NONE -> "not guaranteed";
        };
    }

    /** Returns nine significant digits, without trailing zeros. */
    public static String number(double value) {
        return number(value, new MathContext(digits(value)));
    }

    /** Returns two significant digits of an error bound, rounded up so that it stays one. */
    public static String errorBound(double value) {
        return number(value, new MathContext(2, RoundingMode.UP));
    }

    /** Returns three significant digits of a measured error. */
    public static String error(double value) {
        return number(value, new MathContext(3));
    }

    /** Returns a time. */
    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }

    private static String number(double value, MathContext rounding) {
        return Words.number(value, rounding, -5);
    }
}
