package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.scheme.Tangent;

/**
 * Estimates the probability that some side of a group fails, as a sum over the sides: each counts the outcomes at which
 * it fails by more than any other, measured in its own deviations. Through every point of a sample runs one line for
 * each side, across that side. The outcomes that the side counts are an interval of its line, whose probability is
 * known.
 *
 * <p>Every term lies between 0 and the probability that its side fails at all, so the relative error of the sum does
 * not grow as failures become rare. The estimate is continuous in the decision, and the gradient is its own derivative.
 */
final class SampledShare implements Sampler {

    /** With more sides than this, each point serves only some of them, which keeps the work linear in their number. */
    private static final int MOST_LINES = 64;

    /** A side that no continuous factor crosses is blurred for a search by noise of this share of its deviation. */
    private static final double BLUR = 0.2;

    /** Of a side's own rate along its line: another whose rate differs by less is parallel. */
    private static final double PARALLEL = 1e-9;

    /** The shares of the way to the common direction that a pilot run of so many points tries. */
    private static final double[] TURNS = {0.5, 0.8, 1};

    private static final int PILOT_POINTS = 1024;

    /**
     * The further lines are turned, the more of their variance is in rare points that a pilot misses. So it must fall
     * this far.
     */
    private static final double CLEARLY = 0.7;

    /** A decision that fails more often than this says nothing about those that a search will end at. */
    private static final double MOST_PILOT_FAILURE = 0.7;

    /** Of a side's rate along its own line: the least that it keeps along a turned one. */
    private static final double LEAST_RISE = 0.4;

    /**
     * The line of one side.
     *
     * @param law of the position on it; none if no continuous factor crosses the side
     * @param direction how a point moves with the position
     * @param reader gives the position as its product with a point's distance from the mean
     */
    private record Line(@Nullable Law law, double[] direction, double[] reader) {}

    private final Group group;
    private final double[] mean;
    private final double[] scales;
    private final List<Line> lines = new ArrayList<>();

    /**
     * Lays the lines as they suit a decision. The estimate is unbiased at all others too. Sides that move together are
     * better served by lines that are turned towards their common direction, so a pilot run tries a few turns.
     */
    static SampledShare of(Group group, double[] decision, long seed) {
        SampledShare best = new SampledShare(group, decision, 0);
        if (group.sides.size() < 2
                || group.law.continuous().stream().noneMatch(factor -> factor.law() instanceof NormalLaw)) {
            return best;
        }
        Sum straight = best.pilot(decision, seed);
        if (straight.failure > MOST_PILOT_FAILURE * PILOT_POINTS) {
            return best;
        }
        double least = straight.variance(PILOT_POINTS);
        for (double turn : TURNS) {
            SampledShare other = new SampledShare(group, decision, turn);
            double variance = other.pilot(decision, seed).variance(PILOT_POINTS);
            if (!(variance < CLEARLY * least)) {
                break;
            }
            best = other;
            least = variance;
        }
        return best;
    }

    private Sum pilot(double[] decision, long seed) {
        return new Pass(group.at(decision), PILOT_POINTS, seed, true).over(0, PILOT_POINTS);
    }

    private SampledShare(Group group, double[] decision, double turn) {
        this.group = group;
        mean = group.law.mean();
        double[] deviations = group.law.deviations();
        BitSet inFormulas = new BitSet();
        group.law.formulas().all().forEach(formula -> formula.inputs().forEach(inFormulas::set));
        List<ContinuousFactor> free = group.law.continuous().stream()
                .filter(factor -> !inFormulas.get(factor.coordinate()))
                .toList();
        List<Side.Placed> sides = group.at(decision);
        scales = new double[sides.size()];
        double[] generic = new double[decision.length];
        Arrays.setAll(generic, Seeds::unit);
        double[][] normals = new double[scales.length][];
        double[] common = new double[mean.length];
        for (int index = 0; index < scales.length; index++) {
            Halfspace own = group.own(sides.get(index));
            double[] normal = Vectors.largest(own.normal()) > 0
                    ? own.normal()
                    : group.own(group.sides.get(index).at(generic)).normal();
            scales[index] = deviation(normal, deviations) + Double.MIN_NORMAL;
            normals[index] = Vectors.times(1 / scales[index], normal);
            Vectors.add(
                    Laws.STANDARD_NORMAL.density(Math.min(0, own.excess(mean) / scales[index])),
                    normals[index],
                    common);
        }
        double length = deviation(common, deviations);
        for (double[] normal : normals) {
            Line line = line(normal, free);
            double[] turned = Vectors.times(1 - turn, normal);
            Vectors.add(length > 0 ? turn / length : 0, common, turned);
            Line other = line(turned, free);
            // A side that hardly rises along the turned line keeps its own.
            boolean turns = line.law instanceof NormalLaw
                    && other.law instanceof NormalLaw
                    && Vectors.dot(normal, other.direction) > LEAST_RISE * Vectors.dot(normal, line.direction);
            lines.add(turns ? other : line);
        }
    }

    static double deviation(double[] normal, double[] deviations) {
        double sum = 0;
        for (int place = 0; place < normal.length; place++) {
            sum += Math.pow(normal[place] * deviations[place], 2);
        }
        return Math.sqrt(sum);
    }

    /** Returns the line along all normal factors together or along one other, whichever moves the side most. */
    private static Line line(double[] normal, List<ContinuousFactor> free) {
        double[] direction = new double[normal.length];
        double[] reader = new double[normal.length];
        double variance = 0;
        ContinuousFactor widest = null;
        double width = 0;
        for (ContinuousFactor factor : free) {
            double own = Math.abs(normal[factor.coordinate()]) * factor.law().scale();
            if (factor.law() instanceof NormalLaw) {
                variance += own * own;
            } else if (own > width) {
                widest = factor;
                width = own;
            }
        }
        if (widest != null && width * width > variance) {
            direction[widest.coordinate()] = 1;
            return new Line(widest.law(), direction, direction);
        }
        for (ContinuousFactor factor : variance > 0 ? free : List.<ContinuousFactor>of()) {
            if (factor.law() instanceof NormalLaw) {
                reader[factor.coordinate()] = normal[factor.coordinate()] / Math.sqrt(variance);
                direction[factor.coordinate()] =
                        reader[factor.coordinate()] * factor.law().variance();
            }
        }
        return new Line(variance > 0 ? Laws.STANDARD_NORMAL : null, direction, reader);
    }

    @Override
    public boolean isSmooth() {
        return group.law.finite().isEmpty() && lines.stream().allMatch(line -> line.law != null);
    }

    @Override
    public double work() {
        int sides = scales.length;
        return group.law.drawWork() + 0.1 * sides * (2.0 * mean.length + 2 * Math.min(sides, MOST_LINES)) + 20 * sides;
    }

    @Override
    public Share at(List<Side.Placed> sides, int points, long seed, boolean blurred, Workers workers) {
        double[] rates = new double[sides.size()];
        List<Tangent> failures = new ArrayList<>();
        for (List<Sum> part : Scatter.byParts(points, workers, new Pass(sides, points, seed, blurred)::over)) {
            double[] gradient = new double[sides.get(0).side().wall().technology().length];
            for (int side = 0; side < rates.length; side++) {
                double rate = 0;
                double[] moment = new double[mean.length];
                for (Sum sum : part) {
                    rate += sum.rates[side] / (points * scales[side]);
                    Vectors.add(1 / (points * scales[side]), sum.moments[side], moment);
                }
                rates[side] += rate;
                sides.get(side)
                        .addGradient(rate, group.inEvent(Vectors.times(rate == 0 ? 0 : 1 / rate, moment)), gradient);
            }
            failures.add(
                    new Tangent(part.stream().mapToDouble(sum -> sum.failure).sum() / points, gradient));
        }
        return Share.ofFailures(failures, rates);
    }

    /** Sums over points: of the failure, of its derivatives by the scaled excesses, and of those times their points. */
    private static final class Sum {
        private double failure;
        private double squares;
        private final double[] rates;
        private final double[][] moments;

        Sum(int sides, int dimension) {
            rates = new double[sides];
            moments = new double[sides][dimension];
        }

        double variance(int points) {
            return squares / points - Math.pow(failure / points, 2);
        }
    }

    /** The sides at one decision, in units of their scales, and one sample. */
    private final class Pass {
        private final int count = scales.length;
        private final int stride = (count + MOST_LINES - 1) / MOST_LINES;
        private final double[][] normals = new double[count][];
        private final double[] limits = new double[count];
        private final double[] roundings = new double[count];

        /** Along each side's line, in the direction in which it rises: its own rate, and its lead over each other. */
        private final double[] ownRates = new double[count];

        private final double[] signs = new double[count];
        private final double[][] leads = new double[count][count];
        private final boolean blurred;
        private final boolean products;
        private final Scenarios sample;
        private final long seed;

        Pass(List<Side.Placed> sides, int points, long seed, boolean blurred) {
            this.blurred = blurred;
            this.seed = seed;
            sample = Scenarios.sample(group.law, Sequence.SOBOL, points, seed);
            products = sides.stream()
                    .anyMatch(side -> !side.side().wall().products().isEmpty());
            for (int side = 0; side < count; side++) {
                Halfspace own = group.own(sides.get(side));
                normals[side] = Vectors.times(1 / scales[side], own.normal());
                limits[side] = own.limit() / scales[side];
                roundings[side] = sides.get(side).rounding() / scales[side];
            }
            for (int side = 0; side < count; side++) {
                Line line = lines.get(side);
                double rate = line.law != null ? Vectors.dot(normals[side], line.direction) : blurred ? BLUR : 0;
                signs[side] = rate < 0 ? -1 : 1;
                ownRates[side] = Math.abs(rate);
                for (int other = 0; other < count; other++) {
                    double lead = ownRates[side] - signs[side] * Vectors.dot(normals[other], line.direction);
                    leads[side][other] = other != side && Math.abs(lead) > PARALLEL * ownRates[side] ? lead : 0;
                }
            }
        }

        Sum over(int from, int to) {
            Sum sum = new Sum(count, products ? mean.length : 0);
            double[] point = new double[mean.length];
            double[] centred = new double[mean.length];
            double[] excesses = new double[count];
            double[] noises = new double[count];
            for (int index = from; index < to; index++) {
                double before = sum.failure;
                sample.place(index, point);
                for (int place = 0; place < point.length; place++) {
                    centred[place] = point[place] - mean[place];
                }
                for (int side = 0; side < count; side++) {
                    boolean noisy = blurred && lines.get(side).law == null;
                    noises[side] = noisy ? Tilt.score(Seeds.unit(Seeds.derive(~seed, side) + index)) : 0;
                    excesses[side] = Vectors.dot(normals[side], point) - limits[side] + BLUR * noises[side];
                }
                // Neighbours in Sobol's sequence are far from independent, so the sides of a point are picked at
                // random.
                for (int side = stride == 1 ? 0 : (int) (Seeds.unit(~seed + index) * stride);
                        side < count;
                        side += stride) {
                    Line line = lines.get(side);
                    if (ownRates[side] == 0) {
                        sum.failure += isWorst(side, excesses) ? stride : 0;
                    } else if (line.law == null) {
                        walk(side, Laws.STANDARD_NORMAL, noises[side], excesses, point, sum);
                    } else {
                        walk(side, line.law, line.law.mean() + Vectors.dot(line.reader, centred), excesses, point, sum);
                    }
                }
                sum.squares += Math.pow(sum.failure - before, 2);
            }
            return sum;
        }

        private boolean isWorst(int side, double[] excesses) {
            boolean worst = excesses[side] > roundings[side];
            for (int other = 0; worst && other < count; other++) {
                worst = !outdoes(other, side, excesses[other] - excesses[side]);
            }
            return worst;
        }

        /** Of sides that tie, the first counts. */
        private boolean outdoes(int other, int side, double gap) {
            return gap > PARALLEL || (other < side && gap >= -PARALLEL);
        }

        /** Adds the interval of a side's line on which it is the worst, given where on the line the point is. */
        private void walk(int side, Law law, double position, double[] excesses, double[] point, Sum sum) {
            double[] lead = leads[side];
            double from = -excesses[side] / ownRates[side];
            double to = Double.POSITIVE_INFINITY;
            int opening = side;
            int closing = side;
            for (int other = 0; other < count; other++) {
                double gap = excesses[other] - excesses[side];
                if (lead[other] > 0) {
                    if (gap > from * lead[other]) {
                        from = gap / lead[other];
                        opening = other;
                    }
                } else if (lead[other] < 0) {
                    if (gap > to * lead[other]) {
                        to = gap / lead[other];
                        closing = other;
                    }
                } else if (outdoes(other, side, gap)) {
                    return;
                }
            }
            if (from < to) {
                double first = position + signs[side] * from;
                double last = position + signs[side] * to;
                double below = signs[side] > 0
                        ? law.survival(first) - law.survival(last)
                        : law.cumulative(first) - law.cumulative(last);
                sum.failure += stride * below;
                addEnd(side, opening, from, stride * law.density(first), point, sum);
                if (closing != side) {
                    addEnd(side, closing, to, -stride * law.density(last), point, sum);
                }
            }
        }

        /** Adds the derivatives from an end of an interval, where the side meets zero or another side. */
        private void addEnd(int side, int other, double distance, double density, double[] point, Sum sum) {
            double rate = Math.min(1e100, density) / (other == side ? ownRates[side] : leads[side][other]);
            addRate(side, rate, side, distance, point, sum);
            if (other != side) {
                addRate(other, -rate, side, distance, point, sum);
            }
        }

        private void addRate(int side, double rate, int along, double distance, double[] point, Sum sum) {
            sum.rates[side] += rate;
            if (products) {
                Vectors.add(rate, point, sum.moments[side]);
                Vectors.add(rate * signs[along] * distance, lines.get(along).direction, sum.moments[side]);
            }
        }
    }
}
