package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.sample.StressTest;

/**
 * The one sample of the whole random vector that answers all questions which have no exact answer. It meets rare
 * outcomes more often than they occur, and weights them accordingly.
 */
final class JointSample {
    /** The 1% and 99% quantiles then have ten points beyond them. */
    private static final int FEWEST_POINTS = 1 << 10;

    /** In a few dimensions these give four digits. */
    private static final int MOST_POINTS = 1 << 17;

    /** In the units of {@link SecondStage#work}: some seconds. */
    private static final double WORK = 4e7;

    /** The numbers that it may hold, at 8 bytes each, unless the fewest points need more. */
    private static final double MOST_NUMBERS = 1 << 24;

    /** With an emphasis for more blocks, each would get too few points, and every weight would be expensive. */
    private static final int MOST_STRESSED = 8;

    /** In a block whose rare outcomes count, a finite outcome is one of them below this probability. */
    private static final double RARE = 0.02;

    /** Keeps the sample apart from those that the decision was fitted to. */
    private static final long STREAM = 0x73746174;

    private final SecondStage stage;
    private final SolvedOutcomes outcomes;
    /** The blocks whose rare outcomes count, and get no emphasis. */
    private final BitSet neglected = new BitSet();

    JointSample(SecondStage stage, Ties ties, long runSeed) {
        this.stage = stage;
        stage.workers.report("sampling the second stage");

        double affordable = Math.min(WORK / stage.work(), MOST_NUMBERS / stage.cells());
        int each = Integer.highestOneBit((int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, affordable)))
                / SolvedOutcomes.BATCHES;
        long seed = Seeds.derive(runSeed, STREAM);
        Emphasis emphasis = emphasis(each, ~seed);
        outcomes = new SolvedOutcomes(
                stage,
                ties,
                IntStream.range(0, stage.random.dimension()).toArray(),
                IntStream.range(0, SolvedOutcomes.BATCHES)
                        .mapToObj(batch -> Scenarios.sample(
                                stage.random, Sequence.SOBOL, each, Seeds.derive(seed, batch), emphasis))
                        .toList());
    }

    /** Returns the distribution of a quantity, given why it is not exact. */
    Spread spread(Quantity quantity, Reach reach, String reason) {
        return outcomes.spread(quantity, reach, reason);
    }

    /** Returns a statistic that rests on the mean of some power of a quantity, without its error if tails void that. */
    Statistic judged(Statistic moment, Quantity quantity, int power) {
        if (quantity.isCondition()) {
            return moment;
        }
        Reach reach = Reach.of(quantity, stage);
        // A formula that is not piecewise linear may make any tail that falls like a power too heavy.
        boolean curved = quantity.nodes().stream()
                .anyMatch(node -> node instanceof Quantity.Applied
                        || (node instanceof Quantity.Product product
                                && product.right().fixed().isEmpty()));
        RandomVector random = stage.problem.random();
        for (int coordinate : reach.coordinates()) {
            if (coordinate < random.dimension()
                    && random.tailIndex(coordinate) <= (curved ? Double.MAX_VALUE : 2 * power)) {
                return moment.doubted("the tail of " + random.nameOf(coordinate)
                        + " is too heavy for a sample to show its own error");
            }
        }
        return Arrays.stream(reach.blocks()).anyMatch(neglected::get)
                ? moment.doubted("it depends on outcomes that are too rare for the sample")
                : moment;
    }

    /** A block lists finite outcomes in an order of its own, so only its tilts carry over. */
    private Emphasis emphasis(int points, long seed) {
        List<Emphasis> needed = stage.workers.map(stage.blocks.size(), block -> stress(block, points, seed));
        int[] stressed = IntStream.range(0, needed.size())
                .filter(block -> !needed.get(block).isNone())
                .toArray();
        if (stressed.length > MOST_STRESSED) {
            Arrays.stream(stressed).forEach(neglected::set);
            return events(points, Set.of());
        }
        List<Emphasis> parts = new ArrayList<>();
        Set<Integer> costly = new HashSet<>();
        for (int block : stressed) {
            parts.add(inProblem(block, needed.get(block).withoutOutcomes()));
            Arrays.stream(stage.coordinates(block)).map(stage.random::factorOf).forEach(costly::add);
        }
        parts.add(events(points, costly));
        return joined(parts);
    }

    private Emphasis stress(int block, int points, long seed) {
        RandomVector law = stage.blocks.get(block).random();
        Context context = new Context(Seeds.derive(seed, block), SolvedOutcomes.BATCHES, stage.workers.quiet());
        return law.dimension() == 0 ? Emphasis.NONE : StressTest.of(stage.subproblem(block), law, points, context);
    }

    /** Returns the emphasis on the finite outcomes that a plain sample may miss, given which factors can cost much. */
    private Emphasis events(int points, Set<Integer> costly) {
        List<Emphasis.Event> events = new ArrayList<>();
        for (int index = 0; index < stage.random.factors().size(); index++) {
            // The tail of a count thins out evenly, like that of a density.
            if (stage.random.factors().get(index) instanceof FiniteFactor factor
                    && (costly.contains(index) || !factor.isEndless())) {
                double rare = Math.min(costly.contains(index) ? RARE : 1.0 / points, 0.5 / factor.outcomes());
                for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                    double probability = factor.probability(outcome);
                    if (probability < rare && probability > Emphasis.RAREST) {
                        // The root gives the rarer ones less attention, but far more than their probability would.
                        events.add(new Emphasis.Event(
                                index,
                                factor.before(outcome),
                                factor.before(outcome + 1),
                                Math.pow(probability, 0.25)));
                    }
                }
            }
        }
        return new Emphasis(events, List.of(), Map.of());
    }

    private Emphasis inProblem(int block, Emphasis tilts) {
        List<Factor> own = stage.blocks.get(block).random().factors();
        return tilts.mapped(factor -> factor, shift -> {
            double[] whole = new double[stage.random.factors().size()];
            for (int index = 0; index < shift.length; index++) {
                int coordinate = stage.coordinates(block)[own.get(index).coordinate(0)];
                if (stage.random.factorOf(coordinate) >= 0) {
                    whole[stage.random.factorOf(coordinate)] += shift[index];
                } else if (shift[index] != 0) {
                    Vectors.add(shift[index], ascent(coordinate), whole);
                }
            }
            return whole;
        });
    }

    /** Returns the unit vector of the factors' scores along which a formula rises that is a factor of some block. */
    private double[] ascent(int coordinate) {
        RandomVector random = stage.problem.random();
        double[] slope = new double[random.dimension()];
        slope[coordinate] = 1;
        double[] median = new double[random.dimension()];
        random.factors().forEach(factor -> factor.placeQuantile(0.5, median));
        random.formulas().complete(median);
        double[] pulled = random.pull(slope, median);
        double[] ascent = random.factors().stream()
                .mapToDouble(factor -> factor instanceof ContinuousFactor own
                        ? pulled[own.coordinate()] * own.law().spread()
                        : 0)
                .toArray();
        return Vectors.norm(ascent) > 0 ? Vectors.times(1 / Vectors.norm(ascent), ascent) : ascent;
    }

    /** Joins by halves, so that all get about the same attention. */
    private static Emphasis joined(List<Emphasis> all) {
        int half = all.size() / 2;
        return half == 0 ? all.get(0) : joined(all.subList(0, half)).and(joined(all.subList(half, all.size())));
    }
}
