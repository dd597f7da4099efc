package org.sdapprox.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.measures.CostDistribution;
import org.sdapprox.engine.solve.measures.CostDistribution.Quantile;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.solve.measures.Measures;

/** The words and numbers of what follows a solve: the measures, the prices and the distribution of the objective. */
public final class MeasureWording {
    /** What a price is. */
    public static final String PRICES =
            "A shadow price is the change in the optimum per unit increase in the constraint's right-hand side.";

    /** Stands in the place of prices. */
    public static final String NO_PRICES = "There are no shadow prices of first-stage rows.";

    /** A measure with its usual abbreviation and what it means. */
    public record Named(String name, String meaning, Measure measure) {}

    private MeasureWording() {}

    /** Returns the measures in their usual order. */
    public static List<Named> named(Measures measures) {
        return List.of(
                new Named("EV", "the optimum with all random values at their means", measures.ev()),
                new Named("EEV", "the expected objective of the EV solution", measures.eev()),
                new Named(
                        "WS",
                        "the wait-and-see value, the expected optimum with the outcome known beforehand",
                        measures.ws()),
                new Named("EVPI", "the expected value of perfect information", measures.evpi()),
                new Named("VSS", "the value of the stochastic solution", measures.vss()));
    }

    /** Returns a labelled line for each measure. */
    public static List<Map.Entry<String, String>> facts(Measures measures) {
        return named(measures).stream()
                .map(named -> Map.entry(named.name, line(named)))
                .toList();
    }

    private static String line(Named named) {
        Measure measure = named.measure;
        if (!Double.isFinite(measure.value())) {
            return (measure.isKnown() ? Wording.number(measure.value()) : "left out") + ", as " + measure.note();
        }
        return estimate(
                        measure.value(),
                        measure.error().value(),
                        measure.error().kind()) + ": " + named.meaning
                + (measure.note().isEmpty() ? "" : "; " + measure.note());
    }

    private static String estimate(double value, double error, Assurance kind) {
        if (kind == Assurance.NONE || !Double.isFinite(error)) {
            return Wording.number(value) + " (error unknown)";
        }
        boolean hidden = error <= 5e-10 * Math.abs(value);
        return Wording.number(value) + (hidden ? "" : " +/- " + Wording.errorBound(error)) + " ("
                + Wording.assurance(kind) + ")";
    }

    /** Returns the labelled lines that describe the distribution of the objective. */
    public static List<Map.Entry<String, String>> facts(CostDistribution cost) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        facts.add(Map.entry(
                "Distribution",
                "of the total objective at the decision, "
                        + (cost.exact()
                                ? "exact over " + Words.count(cost.points(), "outcome")
                                : "from a sample of " + Words.count(cost.points(), "point")
                                        + " of the joint distribution; " + "ranges hold "
                                        + Wording.assurance(Assurance.STATISTICAL))));
        if (cost.infeasible() > 0) {
            facts.add(Map.entry(
                    "Infeasible",
                    Words.number(100 * cost.infeasible()) + "% of them; these numbers are conditional on the rest"));
        }
        facts.add(Map.entry("Mean", Wording.number(cost.mean()) + meanError(cost)));
        cost.quantiles().forEach(quantile -> facts.add(Map.entry(label(quantile), text(quantile))));
        return facts;
    }

    private static String meanError(CostDistribution cost) {
        double error = cost.meanError().value();
        if (!Double.isFinite(error)) {
            return " (error unknown)";
        }
        return cost.exact() ? "" : " +/- " + Wording.errorBound(error);
    }

    /** Returns a name such as "95% quantile". */
    public static String label(Quantile quantile) {
        return Math.round(100 * quantile.level()) + "% quantile";
    }

    private static String text(Quantile quantile) {
        String lower = Wording.number(quantile.lower());
        String upper = Wording.number(quantile.upper());
        return Wording.number(quantile.value()) + (lower.equals(upper) ? "" : " (" + lower + " to " + upper + ")");
    }
}
