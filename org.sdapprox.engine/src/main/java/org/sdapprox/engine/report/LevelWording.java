package org.sdapprox.engine.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.outcomes.Simulation;

/** The words and numbers of service levels. The first line of a table holds its headings. */
public final class LevelWording {
    /** The digits of a value whose error leaves more, unless they hide on which side of its level it is. */
    private static final int DIGITS = 6;

    /** A level keeps all the digits that were typed, and none from the rounding of a formula. */
    private static final int LEVEL_DIGITS = 15;

    /** A price is a derivative, and often a sampled one. */
    private static final int PRICE_DIGITS = 4;

    /** Of a level's size: a value that meets it but lies so little on the wrong side is the level, up to rounding. */
    private static final double ROUNDING = 1e-6;

    /** So many lines leave a view room for its other facts. */
    private static final int MOST_FACTS = 10;

    private LevelWording() {}

    /** Returns those of probabilities and then those of expectations, without a list that is empty. */
    public static List<List<Attainment>> byKind(List<Attainment> attainments) {
        return Stream.of(true, false)
                .map(chance -> attainments.stream()
                        .filter(own -> isChance(own) == chance)
                        .toList())
                .filter(kind -> !kind.isEmpty())
                .toList();
    }

    /** Returns whether the value is a probability. */
    public static boolean isChance(Attainment attainment) {
        return attainment.level() instanceof ChanceConstraint;
    }

    /** Returns the table of some levels of one kind. It has a column of prices if there is any. */
    public static List<List<String>> table(List<Attainment> kind) {
        boolean priced = isPriced(kind);
        return Stream.concat(
                        Stream.of(headings(kind.get(0), priced)), kind.stream().map(own -> cells(own, priced)))
                .toList();
    }

    static boolean isPriced(List<Attainment> attainments) {
        return attainments.stream().anyMatch(own -> own.price().isPresent());
    }

    static List<String> headings(Attainment any, boolean priced) {
        return line(
                List.of("Constraint", isChance(any) ? "Probability" : "Expectation", "Required", "Met"),
                priced,
                "Price",
                "Error");
    }

    static List<String> cells(Attainment own, boolean priced) {
        return line(
                List.of(own.level().name(), value(own), required(own.level()), verdict(own)),
                priced,
                price(own),
                error(own));
    }

    private static List<String> line(List<String> first, boolean priced, String price, String error) {
        return Stream.concat(first.stream(), priced ? Stream.of(price, error) : Stream.of(error))
                .toList();
    }

    /** Says what the prices of some levels of one kind are, or nothing if there is none. */
    public static String prices(List<Attainment> kind) {
        if (!isPriced(kind)) {
            return "";
        }
        return "A price is the rate at which the optimum worsens, "
                + (isChance(kind.get(0)) ? "per point (0.01) of probability." : "per unit of a tighter limit.");
    }

    /** Returns at most so many levels in their order, with a preference for those that are not met. */
    public static List<Attainment> notable(List<Attainment> attainments, int most) {
        long room = most - attainments.stream().filter(own -> !own.met()).count();
        List<Attainment> shown = new ArrayList<>();
        for (Attainment own : attainments) {
            if (shown.size() < most && (!own.met() || room > 0)) {
                shown.add(own);
                room -= own.met() ? 1 : 0;
            }
        }
        return List.copyOf(shown);
    }

    /** Returns a labelled line for each of a few levels. */
    public static List<Map.Entry<String, String>> facts(List<Attainment> attainments) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        for (Attainment own : notable(attainments, MOST_FACTS)) {
            facts.add(Map.entry(
                    own.level().name(),
                    (isChance(own) ? "probability " : "expectation ") + value(own) + "; required: "
                            + required(own.level()) + "; met: " + verdict(own)
                            + (own.price().isPresent() ? "; price: " + price(own) : "") + "; error: " + error(own)));
        }
        if (attainments.size() > MOST_FACTS) {
            facts.add(Map.entry("Not shown", Words.count(attainments.size() - MOST_FACTS, "more service level")));
        }
        return facts;
    }

    /** Returns a labelled line for each of the first chance constraints of a simulation. */
    public static List<Map.Entry<String, String>> facts(Simulation.Summary summary) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        List<Simulation.Share> shares = summary.shares();
        for (Simulation.Share share : shares.subList(0, Math.min(shares.size(), MOST_FACTS))) {
            Attainment counted = new Attainment(
                    share.chance(),
                    share.held() / (double) summary.rows(),
                    ErrorStatement.of(0, Assurance.PROVEN),
                    false,
                    OptionalDouble.empty());
            facts.add(Map.entry(
                    "Chance",
                    share.chance().name() + (share.shown() ? " holds in " : " can hold in ")
                            + String.format(Locale.ROOT, "%,d of ", share.held()) + Words.count(summary.rows(), "row")
                            + ", a share of " + value(counted)
                            + "; its level is " + required(share.chance())));
        }
        if (shares.size() > MOST_FACTS) {
            facts.add(Map.entry(
                    "Not shown",
                    Words.count(shares.size() - MOST_FACTS, "more chance constraint")
                            + "; the file has a column for each"));
        }
        if (!shares.stream().allMatch(Simulation.Share::shown)) {
            facts.add(Map.entry(
                    "Recourse",
                    "where a condition can hold, the row shows a cheapest recourse; it may take"
                            + " another of the same cost to satisfy it"));
        }
        return facts;
    }

    private static String required(ServiceLevel level) {
        return (level instanceof MeanConstraint mean ? (mean.atMost() ? "at most " : "at least ") : "")
                + text(rounded(level.required(), LEVEL_DIGITS, RoundingMode.HALF_EVEN));
    }

    /** Returns how far a value lies on the good side of a limit. */
    private static double margin(ServiceLevel level, double value, double limit) {
        return level instanceof MeanConstraint mean && mean.atMost() ? limit - value : value - limit;
    }

    private static String verdict(Attainment own) {
        if (own.met()) {
            return "yes";
        }
        return margin(own.level(), own.value(), own.level().required())
                        < -own.error().value()
                ? "no"
                : "not sure";
    }

    /** The error of a lower bound on a probability reaches up to 1. */
    private static boolean isLowerBound(Attainment own) {
        return isChance(own) && own.value() < 1 && own.error().value() == 1 - own.value();
    }

    /** Returns the digits that the error leaves, and any more that keep the value on its side of the level and of 1. */
    private static String value(Attainment own) {
        ServiceLevel level = own.level();
        double limit = rounded(level.required(), LEVEL_DIGITS, RoundingMode.HALF_EVEN);
        double value = own.value();
        double margin = margin(level, value, limit);
        if (own.met() && margin < 0 && -margin <= ROUNDING * Math.max(1, Math.abs(limit))) {
            value = limit;
            margin = 0;
        }
        boolean bound = isLowerBound(own);
        double error = bound ? 0 : own.error().value();
        double whole = value == 0 ? 1 : Math.floor(Math.log10(Math.abs(value))) + 1;
        double warranted = Double.isFinite(error) ? whole - Math.floor(Math.log10(error)) + 1 : DIGITS / 2.0;
        // Zeros in the place of whole digits would pass for digits.
        int digits = (int) Math.min(LEVEL_DIGITS, Math.max(Math.max(1, whole), Math.min(DIGITS, warranted)));
        RoundingMode rounding = bound ? RoundingMode.FLOOR : RoundingMode.HALF_EVEN;
        double shown = rounded(value, digits, rounding);
        while (digits < LEVEL_DIGITS
                && ((margin(level, shown, limit) < 0) != (margin < 0)
                        || (isChance(own) && shown == 1 && value + error < 1))) {
            digits++;
            shown = rounded(value, digits, rounding);
        }
        return (bound ? "at least " : "") + text(shown);
    }

    private static String error(Attainment own) {
        double error = own.error().value();
        if (!Double.isFinite(error)) {
            return "unknown";
        }
        String size = error == 0 ? "none" : Wording.errorBound(error);
        return (isLowerBound(own) ? "a lower bound" : size) + " ("
                + Wording.assurance(own.error().kind()) + ")";
    }

    private static String price(Attainment own) {
        if (own.price().isEmpty()) {
            return "unknown";
        }
        double price = own.price().getAsDouble();
        return Wording.number(
                Math.abs(price) >= Math.pow(10, PRICE_DIGITS)
                        ? Math.rint(price)
                        : rounded(price, PRICE_DIGITS, RoundingMode.HALF_EVEN));
    }

    private static double rounded(double value, int digits, RoundingMode rounding) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits, rounding))
                        .doubleValue()
                : value;
    }

    private static String text(double value) {
        return Words.number(value, new MathContext(LEVEL_DIGITS), -5);
    }
}
