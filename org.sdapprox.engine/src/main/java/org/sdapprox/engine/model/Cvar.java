package org.sdapprox.engine.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;

/**
 * An attitude to risk: {@code 1 - weight} times the expectation of the total objective, plus {@code weight} times its
 * mean over the worst {@code 1 - level} of the outcomes.
 */
public record Cvar(double level, double weight) implements RiskMeasure {
    /** The risk-neutral attitude. */
    public static final Cvar NONE = new Cvar(0, 0);

    /** The name of the threshold, unless the model has taken it. */
    public static final String VALUE_AT_RISK = "valueAtRisk";

    /** Checks the ranges. {@link RiskText} explains them to a user. */
    public Cvar {
        if (!(level >= 0 && level < 1 && weight >= 0 && weight <= 1)) {
            throw new IllegalArgumentException("no CVaR has the level " + level + " and the weight " + weight);
        }
    }

    @Override
    public String name() {
        return "cvar";
    }

    @Override
    public Map<String, Double> parameters() {
        return new TreeMap<>(Map.of("level", level, "weight", weight));
    }

    @Override
    public String describe(String threshold) {
        BigDecimal share = BigDecimal.ONE.subtract(BigDecimal.valueOf(level));
        String tail = "the mean of the worst " + plain(share.movePointRight(2)) + "%";
        String blend = plain(BigDecimal.ONE.subtract(BigDecimal.valueOf(weight))) + " times the expectation plus "
                + plain(BigDecimal.valueOf(weight));
        return (weight == 1 ? tail : blend + " times " + tail) + "; that tail starts at " + threshold;
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /**
     * Uses Rockafellar and Uryasev's formula: the CVaR of a cost is the least value of {@code threshold + E[max(cost -
     * threshold, 0)] / (1 - level)}. The threshold becomes the last first-stage variable.
     */
    @Override
    public TwoStageProblem applyTo(TwoStageProblem given, Location location) {
        TwoStageProblem neutral = given.risk().map(Risk::neutral).orElse(given);
        if (level == 0 || weight == 0 || neutral.random().dimension() == 0) {
            return neutral;
        }
        Objective objective = neutral.objective();
        double sign = objective.sense().sign();
        List<Variable> variables = new ArrayList<>();
        List<Constraint.Term> terms = new ArrayList<>();
        for (Variable old : neutral.variables()) {
            if (!old.cost().isZero()) {
                terms.add(new Constraint.Term(variables.size(), old.cost().times(sign)));
            }
            variables.add(old.withCost(old.cost().times(1 - weight)));
        }

        Set<String> taken = neutral.names();
        String threshold = fresh(VALUE_AT_RISK, taken);
        terms.add(new Constraint.Term(variables.size(), Affine.of(-sign)));
        variables.add(new Variable(
                threshold, Stage.FIRST, Affine.NO_LOWER, Affine.NO_UPPER, Affine.of(weight), false, location));
        terms.add(new Constraint.Term(variables.size(), Affine.of(-1)));
        Affine price = Affine.of(sign * weight / (1 - level));
        variables.add(new Variable(
                fresh("tailExcess", taken), Stage.SECOND, Affine.ZERO, Affine.NO_UPPER, price, false, location));

        List<Constraint> constraints = new ArrayList<>(neutral.constraints());
        Affine constant = objective.constant();
        constraints.add(
                new Constraint(fresh("riskTail", taken), terms, Affine.NO_LOWER, constant.times(-sign), location));
        return new TwoStageProblem(
                neutral.name(),
                new Objective(objective.name(), objective.sense(), constant.times(1 - weight), objective.location()),
                variables,
                constraints,
                neutral.random(),
                Optional.of(new Risk(this, threshold, neutral)),
                neutral.levels());
    }

    /** Returns a name, with a number after it if it is taken. */
    static String fresh(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
