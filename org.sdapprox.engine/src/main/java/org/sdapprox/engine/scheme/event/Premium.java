package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * What a chance constraint adds to the expected cost of the cheapest recourse. Meeting its event costs something extra
 * at each outcome, and the best policy meets it at the cheapest outcomes that make up the level. The extra at which it
 * stops is the constraint's multiplier.
 *
 * <p>For a search the event's rows have slack at a steep price. That can only lower the premium. It also makes the
 * extra finite, so that the duals show what a decision gains by making further outcomes possible.
 *
 * <p>Where the cheapest recourse is linear, the extra is convex in the decision and the outcome together. Under the
 * conditions of Prekopa's theorem each of its quantiles is then convex in the decision, and the premium is their
 * integral. Otherwise a {@link Floor} in the place of the cheapest recourse gives a convex lower bound. One run owns
 * it.
 */
public final class Premium {
    /** In the block's largest costs: the price of slack in an exact integration, and the least one in a sample. */
    private static final double STEEP = 0x1p17;

    private static final double GENTLE = 2;

    /** Where a row's units are far from those of the costs, the price rises by this factor, up to the last. */
    private static final double STEEPER = 0x1p14;

    private static final double STEEPEST = 0x1p45;

    /** Slack is priced on no more points than these, and a floor is chosen on them. */
    private static final int PILOT_POINTS = 8192;

    private final double level;
    private final Block strict;
    private final DoubleFunction<Block> elastic;
    private final Block cheapest;
    private final Optional<Floor> floor;
    private final Workers workers;
    private boolean sloped;
    private double steep = STEEP;

    /**
     * Takes the block with the event's rows.
     *
     * @param elastic gives the same with further columns, which are slack in those rows at some multiple of its costs
     */
    public Premium(double level, Block strict, DoubleFunction<Block> elastic, Optional<Floor> floor, Workers workers) {
        this.level = level;
        this.strict = strict;
        this.elastic = elastic;
        this.floor = floor;
        this.workers = workers;
        cheapest = elastic.apply(0);
    }

    /** Returns the block with the event's rows. */
    public Block block() {
        return strict;
    }

    /** Returns whether a floor stands in for the cheapest recourse. */
    public boolean hasFloor() {
        return floor.isPresent();
    }

    private Choice choice(Block serving, double[] decision) {
        return new Choice(
                serving.at(decision),
                cheapest.at(decision),
                floor,
                strict.program().columns());
    }

    /** Returns the cells at a decision, if they can be found within some work. */
    private Optional<ExactExtras> cells(double[] decision, long work) {
        List<ExactExtras> found = new ArrayList<>();
        if (!ExactIntegrator.isEnumerable(strict, strict.random())
                || !Enumeration.suffices(
                        () -> found.add(new ExactExtras(choice(elastic.apply(steep), decision), work, workers)))) {
            return Optional.empty();
        }
        sloped |= found.get(0).sloped;
        if (found.get(0).needsItsSlack(strict.at(decision))) {
            return Optional.of(found.get(0));
        } else if (steep >= STEEPEST) {
            return Optional.empty();
        }
        steep *= STEEPER;
        return cells(decision, work);
    }

    /** Returns the premium for a search, exactly, unless that takes more than some work. */
    public Optional<Quote> exact(double[] decision, long work) {
        return cells(decision, work).filter(own -> own.work <= work).map(own -> own.quote(level));
    }

    /**
     * Returns the premium without any slack, exactly, unless that takes more than some work.
     *
     * @param served the level, or as much of it as the decision allows
     */
    public Optional<Quote> exactWithoutSlack(double[] decision, double served, long work) {
        return cells(decision, work)
                .filter(own -> own.work <= work)
                .map(own -> own.withoutSlack().quote(served));
    }

    /**
     * Returns whether the cells show, within some work, that meeting the event costs nothing wherever it is possible.
     */
    public boolean isFree(double[] decision, long work) {
        return cells(decision, work).filter(ExactExtras::isFree).isPresent();
    }

    /** Returns the premium for a search on a sample, with slack at some price. */
    public Quote sampled(double[] decision, double steepness, int points, long seed) {
        return solve(elastic.apply(steepness), decision, List.of(sample(points, seed)), true)
                .quote(level);
    }

    /** Returns the premium without any slack, from independent samples that have so many points together. */
    public Quote sampledWithoutSlack(double[] decision, double served, int points, long seed) {
        List<Scenarios> samples = IntStream.range(0, Scatter.PARTS)
                .mapToObj(part -> sample(points / Scatter.PARTS, Seeds.derive(seed, part)))
                .toList();
        return solve(strict, decision, samples, false).quote(served);
    }

    /** Returns the policy of a quote without slack at a decision. */
    public Sparing policy(double[] decision, Quote quote) {
        return new Sparing(strict.at(decision), cheapest.at(decision), quote);
    }

    private Scenarios sample(int points, long seed) {
        return Scenarios.sample(strict.random(), Sequence.SOBOL, points, seed);
    }

    private SampledExtras solve(Block serving, double[] decision, List<Scenarios> samples, boolean differentiates) {
        SampledExtras extras = new SampledExtras(choice(serving, decision), samples, differentiates, workers);
        sloped |= extras.sloped;
        return extras;
    }

    /**
     * Returns the price of slack for a sample of so many points. The more of them slack serves, the further the premium
     * falls short; the fewer, the noisier is its gradient. The two balance at the root of the failures for each
     * decision.
     */
    public double steepness(double[] decision, int points, long seed) {
        int pilot = Math.min(points, PILOT_POINTS);
        double failures = (1 - level) * points;
        double wanted = Math.min(failures / 4, Math.sqrt(failures * Math.max(1, strict.decisions().length)));
        List<Scenarios> sample = List.of(sample(pilot, seed));
        // Some must be served with slack at any price, if too few of them have a recourse.
        double lacking = Math.max(0, solve(strict, decision, sample, false).impossible() - (1 - level) * pilot);
        double allowed = Math.ceil(lacking) + wanted * pilot / points;
        double steepness = GENTLE;
        while (steepness < STEEPEST
                && solve(elastic.apply(steepness), decision, sample, false).servedWithSlack(level) > allowed) {
            steepness *= 2;
        }
        return steepness;
    }

    /** Returns what a point of a sample takes, in the steps of a work limit. */
    public double workPerPoint() {
        return strict.random().drawWork()
                + 2 * (100.0 + 10 * strict.rows() + strict.program().columns());
    }

    /** Returns why the tangents so far are not known to lie below the premium, as a clause, if they are not. */
    public Optional<String> doubtOfConvexity() {
        return doubtOfBlock()
                .or(() -> Optional.of("the cost of giving up an outcome is not constant")
                        .filter(unused -> sloped && floor.isEmpty()));
    }

    private Optional<String> doubtOfBlock() {
        return strict.hasFixedRecourse()
                ? Convexity.doubt(strict).filter(unused -> !Convexity.hasOneRandomSide(strict))
                : Optional.of("its recourse has random costs");
    }

    /**
     * Returns the floor that suits the outcomes that are given up at a decision, if the premium over it is convex.
     */
    public Optional<Floor> floorAt(double[] decision, long seed) {
        if (doubtOfBlock().isPresent()) {
            return Optional.empty();
        }
        Scenarios sample = sample(PILOT_POINTS, seed);
        Subproblem subproblem = cheapest.at(decision);
        double[] point = new double[strict.random().dimension()];
        int[] places = solve(elastic.apply(steep), decision, List.of(sample), false)
                .givenUp(level)
                .toArray();
        List<Floor> floors = new ArrayList<>();
        try (PointSolver solver = subproblem.open()) {
            for (int index : places) {
                sample.place(index, point);
                solver.solve(point);
                floors.add(Floor.of(subproblem, solver, point));
            }
        }
        return Optional.of(floors)
                .filter(some -> !some.isEmpty())
                .map(Floor::mean)
                .filter(mean -> Convexity.isLogConcaveAlong(strict.random(), subproblem.slope(mean.duals())));
    }

    /** Returns the expectation of the floor at a decision, or zero if there is none. */
    public Tangent base(double[] decision) {
        double[] mean = strict.random().mean();
        return floor.map(own -> new Tangent(own.at(cheapest.at(decision), mean), cheapest.gradient(own.duals(), mean)))
                .orElseGet(() -> new Tangent(0, new double[strict.decisions().length]));
    }
}
