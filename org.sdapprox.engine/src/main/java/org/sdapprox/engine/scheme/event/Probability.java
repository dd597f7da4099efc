package org.sdapprox.engine.scheme.event;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.scheme.StudentInterval;

/**
 * An event's probability at one effort, for the walls that it has now. It is the product over independent groups of
 * walls, each of which is integrated exactly if it can be.
 */
public final class Probability {

    /** How the groups are integrated. */
    public enum Method {
        /** Exactly where that is cheap, and otherwise by lines. */
        AUTO,
        /** By lines. */
        LINES,
        /** Exactly, or else by a proven lower bound. */
        BOUND
    }

    /**
     * Independent samples behind an error. For the same work, a few large sets of Sobol's points beat many small ones.
     */
    public static final int REPETITIONS = 8;

    /** The least share of its due curvature that a side gets. */
    private static final double HIDDEN = 0.7;

    /** Below these, an exact and a sampled probability have too few digits for a logarithm. */
    private static final double LEAST_EXACT = 1e-7;

    private static final double LEAST_SAMPLED = 0.2;

    /**
     * The logarithm of the probability as a search sees it.
     *
     * @param curvature a rough Hessian of its negative
     * @param far whether the probability is too small to compute. The rest then describes a stand-in, which lies below
     *     the logarithm of any probability that can be computed, and rises as the walls move away from the mean
     */
    public record Reading(double logarithm, double[] gradient, double[][] curvature, boolean far, Scatter scatter) {}

    /**
     * The probability as far as it is known.
     *
     * @param deviation the standard error, which is 0 if nothing is sampled
     * @param doubt a further absolute error
     */
    public record Measurement(double value, double deviation, double doubt, boolean statistical) {

        /** Returns the error, if it is to hold for all of so many measurements at once. */
        public double error(int among) {
            return doubt + deviation * StudentInterval.factor(REPETITIONS, among);
        }
    }

    private final Event event;
    private final List<Group> groups;
    private final List<Wall> walls;

    /** Whether a decision at which the event has found no further wall is proven to need none. */
    private final boolean complete;

    private final Method method;
    private final int points;
    private final long seed;
    private final Workers workers;
    private final double[] mean;
    private final double[] deviations;
    private final Map<Group, Sampler> sampled = new HashMap<>();
    private final Map<Group, PairBound> bounded = new HashMap<>();

    /**
     * Prepares at a decision among all, near which the others will lie.
     *
     * @param points of a search, and of all repetitions together
     */
    public Probability(Event event, Method method, double[] pilot, int points, long seed, Workers workers) {
        this.event = event;
        this.method = method;
        this.points = points;
        this.seed = seed;
        this.workers = workers;
        groups = event.groups();
        walls = List.copyOf(event.walls());
        complete = event.isProvable();
        RandomVector law = event.block().random();
        mean = law.mean();
        deviations = law.deviations();
        double[] own = event.own(pilot);
        for (Group group : groups) {
            if (method == Method.BOUND && !group.isExact()) {
                bounded.put(group, new PairBound(law, group, own));
            } else if (!isExact(group) || group.hasSteps(law)) {
                sampled.put(group, Sampler.of(group, own, ~seed, workers));
            }
        }
    }

    private boolean isExact(Group group) {
        return group.isExact()
                && (method != Method.LINES || group.law.continuous().isEmpty());
    }

    /** Returns whether a measurement is proven, as an exact value or as a lower bound. */
    public boolean isProven() {
        return complete
                && groups.stream()
                        .allMatch(group -> isExact(group)
                                || (bounded.containsKey(group)
                                        && bounded.get(group).applies()));
    }

    /** Returns whether a measurement is only a lower bound. */
    public boolean isBound() {
        return !bounded.isEmpty();
    }

    /** Returns whether a search sees a sample. */
    public boolean isSampled() {
        return !sampled.isEmpty();
    }

    /** Returns whether all that is sampled is what normal rows have in common. */
    public boolean samplesOnlyFactors() {
        return isSampled() && sampled.values().stream().allMatch(FactorShare.class::isInstance);
    }

    /** Returns what a point takes, in the steps of a work limit. */
    public double workPerPoint() {
        return sampled.values().stream().mapToDouble(Sampler::work).sum()
                + (complete ? 0 : event.block().workPerPoint + 100);
    }

    /** Returns the probability for a search, at a decision among all. */
    public Reading read(double[] decision) {
        double[] own = event.own(decision);
        double logarithm = 0;
        double[] gradient = new double[own.length];
        double[][] curvature = new double[own.length][own.length];
        boolean far = false;
        Scatter scatter = Scatter.NONE;
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            List<Side.Placed> sides = group.at(own);
            Sampler sampler = sampled.get(group);
            Share share = sampler == null
                    ? proven(group, sides)
                    : sampler.at(sides, points, Seeds.derive(seed, index), true, workers);
            double least = sampler == null && isExact(group)
                    ? LEAST_EXACT
                    : Math.min(LEAST_SAMPLED, event.chance().required() / 2);
            if (share.probability() > least) {
                logarithm += Math.log(share.probability());
                Vectors.add(1 / share.probability(), share.gradient(), gradient);
                bend(sides, share, curvature);
                scatter = scatter.plus(share.scatter().ofLogarithm(share.probability(), share.gradient()));
            } else {
                far = true;
                logarithm += Math.log(least) - distance(group, own, gradient, curvature);
            }
        }
        return new Reading(logarithm, gradient, curvature, far, scatter);
    }

    private Share proven(Group group, List<Side.Placed> sides) {
        PairBound bound = bounded.get(group);
        return bound == null ? ExactShare.of(group, sides, workers) : bound.at(sides, workers);
    }

    /**
     * Adds the curvature of each side as if it were normal and alone, so that its density falls by its score for each
     * deviation. A side that others hide just now comes out of hiding after a short step, and so keeps some.
     */
    private void bend(List<Side.Placed> sides, Share share, double[][] curvature) {
        double[] spreads = sides.stream()
                .mapToDouble(side -> SampledShare.deviation(side.within().normal(), deviations) + Double.MIN_NORMAL)
                .toArray();
        double[] scores = IntStream.range(0, spreads.length)
                .mapToDouble(side -> Math.min(1e3, -sides.get(side).within().excess(mean) / spreads[side]))
                .toArray();
        double[] alone =
                Arrays.stream(scores).map(Laws.STANDARD_NORMAL::density).toArray();
        double seen =
                Vectors.dot(share.rates(), spreads) / (Arrays.stream(alone).sum() + Double.MIN_NORMAL);
        for (int side = 0; side < spreads.length; side++) {
            double rate = Math.max(share.rates()[side] * spreads[side], HIDDEN * Math.min(1, seen) * alone[side]);
            if (rate > 0 && spreads[side] > Double.MIN_NORMAL) {
                double[] slope = new double[curvature.length];
                sides.get(side).addGradient(1 / spreads[side], mean, slope);
                addSquare(rate * Math.max(1, scores[side]) / share.probability(), slope, curvature);
            }
        }
    }

    private static void addSquare(double weight, double[] vector, double[][] matrix) {
        for (int row = 0; row < vector.length; row++) {
            if (vector[row] != 0) {
                Vectors.add(weight * vector[row], vector, matrix[row]);
            }
        }
    }

    /** Returns a convex measure of how far the mean is from being well inside all walls, and subtracts its gradient. */
    private double distance(Group group, double[] own, double[] gradient, double[][] curvature) {
        double distance = 0;
        for (Side side : group.sides) {
            Halfspace within = side.wall().at(own);
            double deviation = SampledShare.deviation(within.normal(), deviations)
                    + side.wall().rounding(own)
                    + Double.MIN_NORMAL;
            double score = within.excess(mean) / deviation + 2;
            double share = 1 / (1 + Math.exp(-score));
            double[] slope = side.wall().gradientAt(mean);
            distance += Math.max(0, score) + Math.log1p(Math.exp(-Math.abs(score)));
            Vectors.add(-share / deviation, slope, gradient);
            addSquare(share * (1 - share) / deviation / deviation, slope, curvature);
        }
        return distance;
    }

    /** Measures the probability at a decision among all, with other points than a search sees. */
    public Measurement measure(double[] decision) {
        double[] own = event.own(decision);
        if (!event.allows(own)) {
            return new Measurement(0, 0, 0, false);
        }
        double[] values = new double[REPETITIONS];
        Arrays.fill(values, 1);
        double doubt = 0;
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            List<Side.Placed> sides = group.at(own);
            Sampler sampler = isExact(group) ? null : sampled.get(group);
            Share exact = sampler == null ? proven(group, sides) : null;
            for (int repetition = 0; repetition < REPETITIONS; repetition++) {
                long stream = Seeds.derive(Seeds.derive(seed, index), 1 + repetition);
                Share share = sampler == null ? exact : sampler.at(sides, points / REPETITIONS, stream, false, workers);
                values[repetition] *= Objects.requireNonNull(share).probability();
                doubt += share.doubt() / REPETITIONS;
            }
            // Repetitions agree on an outcome that none of them has met.
            doubt += sampler == null || sampler.isSmooth() ? 0 : 1.0 / points;
        }
        double value = StatUtils.mean(values);
        if (!complete) {
            // By the rule of three, and more where some were seen.
            int misses = event.misses(decision, walls, points, ~seed);
            value -= (double) misses / points;
            doubt += (3 + 2 * Math.sqrt(misses)) / points;
        }
        return new Measurement(
                Math.max(0, Math.min(1, value)),
                Math.sqrt(StatUtils.variance(values) / REPETITIONS),
                doubt,
                !isProven());
    }
}
