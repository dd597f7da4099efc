package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;

/**
 * A chance constraint as {@code log(probability) / log(level) - 1 <= 0}, which is convex where the former is concave.
 */
public final class ChanceLimit extends Limit {

    /**
     * A step of effort costs more than the one before it has, so that none is wasted, and trusts its forecast only so
     * far.
     */
    private static final int LEAST_GROWTH = 4;

    private static final int MOST_GROWTH = 16;

    /** The error of these estimates falls with about this power of their points. */
    private static final double RATE = 0.6;

    private final Job job;
    private final Event event;
    private final Integration integration;
    private final double unit;
    private final Optional<String> doubt;
    private int points;
    private @Nullable Probability probability;
    private Optional<Attainment> attainment = Optional.empty();

    /** Takes an event whose level is strictly between 0 and 1. */
    public ChanceLimit(Job job, Event event, Integration integration) {
        super(event.chance(), event.block().decisions());
        this.job = job;
        this.event = event;
        this.integration = integration;
        points = integration.firstPoints();
        doubt = event.doubtOfConvexity();
        unit = -Math.log(level.required());
    }

    private Probability probability(double[] pilot) {
        if (probability == null) {
            probability = integration.prepare(job, event, pilot, points);
        }
        return probability;
    }

    @Override
    public Optional<String> doubtOfConvexity() {
        return doubt;
    }

    @Override
    public boolean isConvex() {
        return doubt.isEmpty() && !isBound();
    }

    /** Returns whether a lower bound stands in for the probability. */
    public boolean isBound() {
        return probability != null && probability.isBound();
    }

    /** Returns whether all that is sampled is what normal rows have in common. */
    public boolean samplesOnlyFactors() {
        return probability != null && probability.samplesOnlyFactors();
    }

    /** Returns the size of its sample. */
    public int points() {
        return points;
    }

    @Override
    public boolean isSampled() {
        return probability != null && (probability.isSampled() || !probability.isProven());
    }

    private double of(double chance) {
        return -Math.log(Math.max(Double.MIN_NORMAL, chance)) / unit - 1;
    }

    @Override
    Answer<Reading> read(double[] decision) {
        Probability.Reading seen = probability(decision).read(decision);
        double[][] curvature = Arrays.stream(seen.curvature())
                .map(row -> Vectors.times(1 / unit, row))
                .toArray(double[][]::new);
        return Answer.of(new Reading(
                -seen.logarithm() / unit - 1,
                Vectors.times(-1 / unit, seen.gradient()),
                () -> Optional.of(curvature),
                seen.far(),
                seen.scatter().times(-1 / unit)));
    }

    @Override
    Answer<Check> check(double[] decision, int among) {
        Probability own = probability(decision);
        Probability.Measurement found = own.measure(decision);
        double error = found.error(among);
        attainment = Optional.of(Integration.attainment(level, found, error, own.isBound()));
        double estimate = of(found.value());
        // What an optimistic sample gains is not credited, and what a blurred one loses is given back.
        double seen = own.isSampled() ? read(decision).result().orElseThrow().value() : estimate;
        return Answer.of(new Check(
                estimate,
                of(found.value() - error),
                Math.max(0, seen - estimate) + estimate - of(found.value() + error),
                found.statistical(),
                List.of()));
    }

    @Override
    boolean refine(double[] decision, double factor) {
        double wanted = points * Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, Math.pow(factor, 1 / RATE)));
        int next = isSampled()
                ? integration.pointsAfter(
                        job, points, wanted, probability(decision).workPerPoint())
                : points;
        if (next == points) {
            return false;
        }
        points = next;
        probability = null;
        version++;
        return true;
    }

    @Override
    double strictness(double[] decision) {
        return Attainment.POINT / (level.required() * unit);
    }

    @Override
    Optional<Attainment> attainment() {
        return attainment;
    }
}
