package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.rows.RandomColumns;

/**
 * Answers questions on the distribution of the second stage at one decision: exactly where that is affordable, and
 * otherwise from one sample. What is solved for one question serves the later ones. One thread asks at a time.
 *
 * <p>A question throws a {@link ModelException} if the recourse is unbounded or nowhere feasible, if the quantity is
 * not finite, or if the run is stopped.
 */
public final class Statistics {
    private final SecondStage stage;
    private final Ties ties;
    private final ExactSpreads exact;
    private final long seed;
    private final double[] means;

    private final Map<String, Integer> variables;
    private final Map<String, Quantity> duals;
    private @Nullable JointSample sample;

    /** The last quantity's distributions, which serve all its quantiles. */
    private final Map<Quantity, Spread> lastExact = new HashMap<>();

    private final Map<Quantity, Spread> lastSampled = new HashMap<>();

    /** Takes a decision by name, and whether the scheme exact has found it. The time limit counts from now. */
    public Statistics(TwoStageProblem problem, Map<String, Double> decision, boolean solvedExactly, Settings settings) {
        stage = new SecondStage(
                Plan.of(problem, decision, settings, "a statistic of the second stage"), decision, settings);
        ties = new Ties(stage);
        exact = new ExactSpreads(stage, ties, solvedExactly);
        seed = settings.seed();
        means = stage.problem.random().mean();
        variables = stage.variables();
        duals = stage.duals();
    }

    /** Returns the statistics at the decision of a solve. */
    public static Statistics of(TwoStageProblem problem, Solution solution, Settings settings) {
        return new Statistics(
                problem, solution.decision(), solution.scheme().name().equals(ExactScheme.ENTRY.name()), settings);
    }

    /** Returns the names of the recourse variables in declaration order. */
    public Set<String> variableNames() {
        return Collections.unmodifiableSet(variables.keySet());
    }

    /** Returns the recourse variable that has a name. */
    public Optional<Quantity> variable(String name) {
        return Optional.ofNullable(variables.get(name)).map(cell -> Quantity.Linear.ofCell(cell, 1));
    }

    /**
     * Returns the duals of the second-stage rows by name, without the rows that integer variables or constraints on
     * expectations are tied to.
     */
    public Map<String, Quantity> duals() {
        return Collections.unmodifiableMap(duals);
    }

    /** Returns the total objective, before any risk adjustment. */
    public Quantity objective() {
        return stage.objective();
    }

    /** Returns whether a datum reads only coordinates that the problem has. */
    public boolean knows(Affine datum) {
        return !datum.isRandom()
                || datum.coordinate(datum.terms() - 1) < stage.problem.random().dimension();
    }

    /** Returns the quantity that is one of some others, by the label of the outcome of a finite factor. */
    public Optional<Quantity> byOutcome(String factorName, Map<String, Quantity> options) {
        List<FiniteFactor> named = stage.random.finite().stream()
                .filter(factor -> factor.name().equals(factorName))
                .toList();
        return named.stream()
                .findFirst()
                .filter(unused -> named.size() == 1)
                .map(factor -> new Quantity.Choice(
                        Quantity.Linear.ofCell(RandomColumns.numberOf(factor), 1),
                        IntStream.range(0, factor.outcomes())
                                .mapToObj(outcome -> Objects.requireNonNull(options.get(factor.label(outcome))))
                                .toList()));
    }

    /** Returns the mean, which for a condition is its probability. Only the terms that are not exact are sampled. */
    public Statistic expectation(Quantity quantity) {
        List<Quantity> terms = terms(quantity);
        List<Quantity> rest = new ArrayList<>();
        Statistic total = Statistic.exact(0, 0, 0);
        String reason = "";
        for (Quantity term : terms) {
            try {
                total = total.plus(exactMean(term));
            } catch (NotExact obstacle) {
                reason = rest.isEmpty() ? obstacle.reason() : reason;
                rest.add(term);
            }
        }
        if (!rest.isEmpty()) {
            total = total.plus(sampledMean(Quantity.sum(rest), reason));
        }
        if (total.infeasible() > 0 && terms.size() > 1) {
            // Each term is conditional on its own block only, which is wrong where they share their factors.
            total = conditionalMean(quantity, total);
        }
        return qualified(total, quantity);
    }

    /** Returns the standard deviation. */
    public Statistic deviation(Quantity quantity) {
        Statistic deviation = ask(quantity, Spread::deviation);
        return qualified(deviation.points() > 0 ? sample().judged(deviation, quantity, 2) : deviation, quantity);
    }

    /** Returns the least value that is not exceeded with at least some probability, strictly between 0 and 1. */
    public Statistic quantile(Quantity quantity, double level) {
        if (!(level > 0 && level < 1)) {
            throw ModelException.input(
                    "undefined-value",
                    "the level of a quantile lies strictly between 0 and 1, and " + Words.number(level)
                            + " does not; write 95% as 0.95",
                    Location.NONE);
        }
        return qualified(ask(quantity, spread -> spread.quantile(level)), quantity);
    }

    /** Shares the work among so many questions, which are about to be asked. */
    void expect(int questions) {
        exact.expect(questions);
    }

    /** Returns the terms of a sum, with a linear form divided among the blocks. */
    private List<Quantity> terms(Quantity quantity) {
        if (quantity instanceof Quantity.Sum) {
            return quantity.parts().stream()
                    .flatMap(part -> terms(part).stream())
                    .toList();
        }
        return quantity instanceof Quantity.Linear linear ? byBlocks(linear) : List.of(quantity);
    }

    private List<Quantity> byBlocks(Quantity.Linear linear) {
        List<Quantity> terms = new ArrayList<>();
        int[] cells = linear.cells();
        int from = 0;
        do {
            int to = from;
            while (to < cells.length && stage.blockOf(cells[to]) == stage.blockOf(cells[from])) {
                to++;
            }
            terms.add(new Quantity.Linear(
                    from == 0 ? linear.constant() : 0,
                    Arrays.copyOfRange(cells, from, to),
                    Arrays.copyOfRange(linear.weights(), from, to)));
            from = to;
        } while (from < cells.length);
        return terms;
    }

    private Statistic exactMean(Quantity quantity) {
        Reach reach = Reach.of(quantity, stage);
        if (quantity instanceof Quantity.Linear
                && reach.blocks().length == 0
                && Arrays.stream(reach.cells()).allMatch(stage.problem.random()::knowsMean)) {
            return Statistic.exact(Spread.finite(quantity.at(means)), 0, 0);
        } else if (quantity instanceof Quantity.Product && Reach.areIndependent(quantity.parts(), stage)) {
            return sumOfMeans(quantity.parts().get(0))
                    .times(sumOfMeans(quantity.parts().get(1)));
        } else if (quantity instanceof Quantity.Extreme extreme
                && quantity.isCondition()
                && Reach.areIndependent(quantity.parts(), stage)) {
            // Some condition holds unless all of their opposites do.
            UnaryOperator<Statistic> flip = share -> extreme.largest()
                    ? share.with(1 - share.value(), share.error().value())
                    : share;
            return flip.apply(quantity.parts().stream()
                    .map(this::exactMean)
                    .map(flip)
                    .reduce(Statistic.exact(1, 0, 0), Statistic::times));
        }
        return withinCounts(exact.of(quantity, reach).mean(), quantity, reach);
    }

    private Statistic sumOfMeans(Quantity quantity) {
        return terms(quantity).stream().map(this::exactMean).reduce(Statistic.exact(0, 0, 0), Statistic::plus);
    }

    /** The list of a count's outcomes ends where a linear function of it has become negligible, but no other. */
    private Statistic withinCounts(Statistic mean, Quantity quantity, Reach reach) {
        if (quantity.isCondition() || quantity.nodes().stream().noneMatch(Quantity.Applied.class::isInstance)) {
            return mean;
        }
        for (Factor factor : reach.factorsIn(stage).toList()) {
            if (factor instanceof FiniteFactor count && count.isEndless()) {
                Quantity last = Quantity.Linear.ofCell(RandomColumns.numberOf(count), 1)
                        .exceeds(Quantity.of(count.outcomes() - 1.5));
                Quantity tail = last.times(quantity);
                if (Math.abs(exact.of(tail, Reach.of(tail, stage)).mean().value())
                        > Tolerances.ROUNDING * Math.max(1, Math.abs(mean.value()))) {
                    return mean.doubted(
                            "it grows so fast with " + count.name() + " that it may be far larger, or infinite");
                }
            }
        }
        return mean;
    }

    private Statistic conditionalMean(Quantity quantity, Statistic byTerms) {
        List<Quantity> terms = terms(quantity);
        if (Reach.areIndependent(terms, stage)) {
            return byTerms;
        }
        try {
            return exact.of(quantity, Reach.of(quantity, stage)).mean();
        } catch (NotExact obstacle) {
            return sampledMean(quantity, obstacle.reason());
        }
    }

    private Statistic sampledMean(Quantity quantity, String reason) {
        return sample().judged(
                        sample().spread(quantity, Reach.of(quantity, stage), reason)
                                .mean(),
                        quantity,
                        1);
    }

    private Statistic ask(Quantity quantity, Function<Spread, Statistic> question) {
        if (!lastExact.containsKey(quantity) && !lastSampled.containsKey(quantity)) {
            lastExact.clear();
            lastSampled.clear();
        }
        Reach reach = Reach.of(quantity, stage);
        try {
            return question.apply(lastExact.computeIfAbsent(quantity, unused -> exact.of(quantity, reach)));
        } catch (NotExact obstacle) {
            return question.apply(lastSampled.computeIfAbsent(
                    quantity, unused -> sample().spread(quantity, reach, obstacle.reason())));
        }
    }

    private Statistic qualified(Statistic statistic, Quantity quantity) {
        return ties.isUnique(quantity) ? statistic : statistic.tied();
    }

    private JointSample sample() {
        if (sample == null) {
            sample = new JointSample(stage, ties, seed);
        }
        return sample;
    }
}
