package org.sdapprox.engine.scheme.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Emphasis.Event;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;

/**
 * Finds out whether a block's expectation at a decision depends on outcomes that a plain sample seldom meets, and if so
 * returns an {@link Emphasis} on them, with one dimension for each factor.
 *
 * <p>It solves at each kind of rare outcome of the finite factors, and far out along the directions in which the value
 * may be steep: those of the rows, of the factors with long tails, and of the duals found there. A weighted pilot
 * sample then shows how much of the expectation lies beyond the reach of a plain one.
 */
public final class StressTest {
    /** A plain sample of a few hundred points meets a likelier outcome often enough. */
    private static final double RARE = 0.02;

    /** The normal score of the probes: a probability of 1e-12, which a penalty of 1e10 makes felt. */
    private static final double RADIUS = 7;

    /** The normal scores to which points are tilted. Each serves the tails that begin within 1 of it. */
    private static final double[] DEPTHS = {2.5, 4, 5.5};

    /** In spreads, at the radius: a normal distribution has 7, and an exponential one 26. */
    private static final double LONG_TAIL = 12;

    /** In ordinary changes of the value: at the radius, a normal one rises by 4 and an exponential one by 12. */
    private static final double STEEP = 15;

    /**
     * The mean excess over the quantile that a sample reaches, as a share of that quantile's distance from the median.
     * It is 0.09 for a normal value, 0.17 for an exponential one and 0.45 for LogNormal(0, 1).
     */
    private static final double HEAVY = 0.5;

    /** The reach of smaller samples is judged as that of so many points, since their repetitions add up to more. */
    private static final int FEWEST_POINTS = 1024;

    /** Limits on the solves, which keep a test cheaper than the repetitions of an estimate. */
    private static final int PILOT_POINTS = 512;

    /** The second largest of so many changes is about two standard deviations. */
    private static final int SPREAD_POINTS = 32;

    /** So many equally likely scores give the mean of a tilted finite factor. */
    private static final int QUANTILES = 16;

    /** A factor with more outcomes is as good as continuous to a tilt. */
    private static final int MOST_STEPS = 100;

    /** A factor with few outcomes sees only a part of a shift of its score, and needs one so much longer. */
    private static final double COARSE = 1.4;

    /** As many solves as one evaluation at the default effort. */
    private static final int MOST_PROBES = 1024;

    /** The steepest few probes mostly lead to the same directions as the others would. */
    private static final int MOST_REFINED = 8;

    /** Every point's weight costs a scalar product with each direction. */
    private static final int MOST_DIRECTIONS = 128;

    /** The cosine from which two directions count as one. */
    private static final double ALIKE = 0.95;

    /** Each batch opens a solver, which so many solves pay for. */
    private static final int BATCH = 16;

    /** A unit vector of normal scores, the change of the value at the radius, and the value's slope there. */
    private record Probe(double[] direction, double change, double[] slope) {}

    private final Subproblem subproblem;
    private final RandomVector law;
    private final PointSolver solver;
    private final Context context;
    private final double[] median;
    private final double atMedian;

    private StressTest(Subproblem subproblem, RandomVector law, PointSolver solver, Context context) {
        this.subproblem = subproblem;
        this.law = law;
        this.solver = solver;
        this.context = context;
        median = new double[law.dimension()];
        law.factors().forEach(factor -> factor.placeQuantile(Tilt.probability(0), median));
        law.formulas().complete(median);
        atMedian = value(solver, median);
    }

    /**
     * Returns the emphasis that a sample of so many points needs under a distribution on the block's support, or none.
     */
    public static Emphasis of(Subproblem subproblem, RandomVector law, int points, Context context) {
        try (PointSolver solver = subproblem.open()) {
            return new StressTest(subproblem, law, solver, context).run(1.0 / Math.max(FEWEST_POINTS, points));
        }
    }

    /** Returns whether a distribution declares an outcome that a sample may well miss. */
    public static boolean hasRareOutcome(RandomVector law) {
        return law.finite().stream()
                .anyMatch(factor -> IntStream.range(0, factor.outcomes())
                        .anyMatch(outcome -> factor.probability(outcome) * FEWEST_POINTS < 1));
    }

    private Emphasis run(double reach) {
        List<Probe> probes = probes();
        List<Event> events = new ArrayList<>();
        double largest = Math.max(addEvents(events), probes.isEmpty() ? 0 : probes.get(0).change);
        // The largest of a few changes may itself be a rare outcome, so the one before it sets the scale.
        double ordinary = pilot(Emphasis.NONE, SPREAD_POINTS).stream()
                .mapToDouble(Outcome::change)
                .sorted()
                .toArray()[SPREAD_POINTS - 2];
        if (largest <= STEEP * ordinary && !hasRareOutcome(law) && events.size() < 2) {
            return Emphasis.NONE;
        }
        Emphasis emphasis = new Emphasis(events, tilts(probes), steps());
        return isHeavy(pilot(emphasis, PILOT_POINTS), reach) ? emphasis : Emphasis.NONE;
    }

    /** Returns the probes of different directions, those with the largest change first. */
    private List<Probe> probes() {
        List<double[]> slopes = new ArrayList<>(List.of(subproblem.slope(solver.duals())));
        SparseMatrix rows = subproblem.map().transpose();
        for (int row = 0; row < rows.columns(); row++) {
            if (rows.start(row + 1) > rows.start(row)) {
                slopes.add(new double[law.dimension()]);
                rows.addColumn(row, 1, slopes.get(slopes.size() - 1));
            }
        }
        // A formula may be flat at the median and steep in a tail of its argument.
        slopes.addAll(law.argumentSlopes());
        List<double[]> directions = new ArrayList<>(longTails());
        for (double[] slope : slopes.subList(0, Math.min(slopes.size(), MOST_PROBES / 2))) {
            ascent(slope).ifPresent(directions::add);
            ascent(Vectors.times(-1, slope)).ifPresent(directions::add);
        }
        List<Probe> probes = new ArrayList<>();
        probe(directions, probes);
        // The duals at a far point lead to a steeper direction, as in a power iteration.
        for (int round = 0; round < 2; round++) {
            probe(
                    largest(probes, MOST_REFINED).stream()
                            .flatMap(steep -> ascent(steep.slope).stream())
                            .toList(),
                    probes);
        }
        return largest(probes, MOST_DIRECTIONS);
    }

    private static List<Probe> largest(List<Probe> probes, int most) {
        return probes.stream()
                .sorted(Comparator.comparingDouble(Probe::change).reversed())
                .limit(most)
                .toList();
    }

    /** Returns the directions of the factors with long tails; of very many, those with the longest. */
    private List<double[]> longTails() {
        double[] lengths = law.factors().stream()
                .mapToDouble(any -> any instanceof ContinuousFactor factor
                        ? (factor.law().quantile(Tilt.probability(RADIUS))
                                        - factor.law().mean())
                                / factor.law().spread()
                        : 0)
                .toArray();
        return IntStream.range(0, lengths.length)
                .filter(index -> lengths[index] > LONG_TAIL)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -lengths[index]))
                .limit(MOST_PROBES)
                .sorted()
                .map(index -> {
                    double[] direction = new double[lengths.length];
                    direction[index] = 1;
                    return direction;
                })
                .toList();
    }

    /** Returns the direction of the normal scores in which a linear function rises, unless events cover that. */
    private Optional<double[]> ascent(double[] function) {
        double[] slope = law.pull(function, median);
        double[] direction = new double[law.factors().size()];
        int moving = 0;
        boolean continuous = false;
        double[] moved = new double[slope.length];
        for (int index = 0; index < direction.length; index++) {
            Factor factor = law.factors().get(index);
            int coordinate = factor.coordinate(0);
            if (factor.width() == 1
                    && slope[coordinate] != 0
                    && subproblem.block().onlyShifts(coordinate)) {
                factor.placeQuantile(Tilt.probability(Math.copySign(DEPTHS[0], slope[coordinate])), moved);
                direction[index] = slope[coordinate] * Math.abs(moved[coordinate] - median[coordinate]);
                moving += direction[index] != 0 ? 1 : 0;
                continuous |= direction[index] != 0 && factor instanceof ContinuousFactor;
            }
        }
        return continuous || moving > 1
                ? Optional.of(Vectors.times(1 / Vectors.norm(direction), direction))
                : Optional.empty();
    }

    /** Adds the probes of those directions that are new. */
    private void probe(List<double[]> directions, List<Probe> probes) {
        List<double[]> known =
                new ArrayList<>(probes.stream().map(Probe::direction).toList());
        for (double[] direction : directions) {
            context.workers().checkpoint();
            int[] moving = IntStream.range(0, direction.length)
                    .filter(index -> direction[index] != 0)
                    .toArray();
            if (known.stream().noneMatch(other -> cosine(other, direction, moving) > ALIKE) && isSafe(direction)) {
                known.add(direction);
            }
        }
        List<double[]> added = known.subList(probes.size(), known.size());
        probes.addAll(each(
                added.size(),
                (own, index) -> new Probe(
                        added.get(index), change(own, centre(added.get(index))), subproblem.slope(own.duals()))));
    }

    /** Takes the places at which the second direction is not zero. */
    private static double cosine(double[] first, double[] second, int[] places) {
        double sum = 0;
        for (int place : places) {
            sum += first[place] * second[place];
        }
        return sum;
    }

    /** Runs numbered solves in batches of a fixed size, so that the threads leave no trace. */
    private <T> List<T> each(int count, BiFunction<PointSolver, Integer, T> solve) {
        List<List<T>> batches = context.workers().map((count + BATCH - 1) / BATCH, batch -> {
            try (PointSolver own = subproblem.open()) {
                return IntStream.range(BATCH * batch, Math.min(count, BATCH * (batch + 1)))
                        .mapToObj(index -> solve.apply(own, index))
                        .toList();
            }
        });
        return batches.stream().flatMap(List::stream).toList();
    }

    /** Feasibility is not required far out in a cost or a coefficient, so no point may be sent where it fails. */
    private boolean isSafe(double[] direction) {
        if (IntStream.range(0, direction.length)
                .allMatch(index -> direction[index] == 0
                        || subproblem
                                .block()
                                .onlyShifts(law.factors().get(index).coordinate(0)))) {
            return true;
        }
        return solver.hasOptimum(completed(at(direction, 2 * RADIUS)));
    }

    private Map<Integer, double[]> steps() {
        Map<Integer, double[]> steps = new TreeMap<>();
        for (int index = 0; index < law.factors().size(); index++) {
            if (law.factors().get(index) instanceof FiniteFactor factor && factor.outcomes() <= MOST_STEPS) {
                steps.put(
                        index,
                        IntStream.rangeClosed(0, factor.outcomes())
                                .mapToDouble(factor::before)
                                .toArray());
            }
        }
        return steps;
    }

    /**
     * A direction that changes nothing alone may do so together with an event, so each gets a part of a fixed share.
     */
    private List<Tilt> tilts(List<Probe> probes) {
        double total =
                probes.stream().mapToDouble(probe -> Math.sqrt(probe.change)).sum();
        List<Tilt> tilts = new ArrayList<>();
        for (Probe probe : probes) {
            double share = 0.25 / probes.size() + (total > 0 ? Math.sqrt(probe.change) / total : 0);
            double[] unit = IntStream.range(0, probe.direction.length)
                    .mapToDouble(index ->
                            probe.direction[index] * (law.factors().get(index) instanceof FiniteFactor ? COARSE : 1))
                    .toArray();
            Arrays.stream(DEPTHS).forEach(depth -> tilts.add(new Tilt(Vectors.times(depth, unit), share)));
        }
        return tilts;
    }

    /**
     * Adds the rare outcomes, and returns the largest change that one makes alone. Half of the attention is spread
     * evenly, for those that matter only together, and half goes by what each adds to the expectation.
     */
    private double addEvents(List<Event> events) {
        List<RareOutcomes> kinds = RareOutcomes.of(law, RARE);
        double[] effects = new double[kinds.size()];
        double largest = 0;
        for (int kind = 0; kind < Math.min(effects.length, MOST_PROBES); kind++) {
            double change = change(solver, completed(kinds.get(kind).farthest(median)));
            effects[kind] = change * kinds.get(kind).probability();
            largest = Math.max(largest, change);
        }
        double total = Arrays.stream(effects).sum();
        for (int kind = 0; kind < effects.length; kind++) {
            events.addAll(kinds.get(kind).events(1.0 / effects.length + (total > 0 ? effects[kind] / total : 0)));
        }
        return largest;
    }

    private record Outcome(double change, double weight) {}

    private List<Outcome> pilot(Emphasis emphasis, int count) {
        Scenarios sample = Scenarios.sample(law, Sequence.SOBOL, count, context.seed(-4), emphasis);
        return each(count, (own, index) -> {
            double[] point = new double[law.dimension()];
            double weight = sample.place(index, point);
            return new Outcome(change(own, point), weight);
        });
    }

    /** Returns whether much of the expectation lies beyond the change that has some probability of being exceeded. */
    private static boolean isHeavy(List<Outcome> outcomes, double reach) {
        double mass = 0;
        double sum = 0;
        for (Outcome outcome : outcomes.stream()
                .sorted(Comparator.comparingDouble(Outcome::change).reversed())
                .toList()) {
            if (mass + outcome.weight >= reach) {
                return sum - mass * outcome.change > HEAVY * reach * outcome.change;
            }
            mass += outcome.weight;
            sum += outcome.weight * outcome.change;
        }
        return false;
    }

    private double[] at(double[] direction, double radius) {
        double[] point = median.clone();
        for (int index = 0; index < direction.length; index++) {
            if (direction[index] != 0) {
                law.factors().get(index).placeQuantile(Tilt.probability(radius * direction[index]), point);
            }
        }
        return point;
    }

    /** Returns the point at the radius. A finite factor, which might not move at all, is at its mean under the tilt. */
    private double[] centre(double[] direction) {
        double[] point = at(direction, RADIUS);
        double[] placed = new double[point.length];
        for (int index = 0; index < direction.length; index++) {
            if (direction[index] != 0 && law.factors().get(index) instanceof FiniteFactor factor) {
                double sum = 0;
                for (int step = 0; step < QUANTILES; step++) {
                    double score = RADIUS * direction[index] + Tilt.score((step + 0.5) / QUANTILES);
                    factor.placeQuantile(Tilt.probability(score), placed);
                    sum += placed[factor.coordinate(0)];
                }
                // A formula may not be defined between outcomes, so it gets the last of them.
                if (law.formulas().isEmpty()) {
                    point[factor.coordinate(0)] = sum / QUANTILES;
                } else {
                    factor.placeQuantile(Tilt.probability(RADIUS * direction[index]), point);
                }
            }
        }
        return completed(point);
    }

    private double[] completed(double[] point) {
        law.formulas().complete(point);
        return point;
    }

    private double value(PointSolver own, double[] point) {
        context.workers().checkpoint();
        return subproblem.block().support().admits(point) ? own.solve(point) : atMedian;
    }

    /** Returns the distance from the value at the median, or zero for what is only rounding. */
    private double change(PointSolver own, double[] point) {
        double change = Math.abs(value(own, point) - atMedian);
        return change > Tolerances.VALUE * Math.abs(atMedian) ? change : 0;
    }
}
