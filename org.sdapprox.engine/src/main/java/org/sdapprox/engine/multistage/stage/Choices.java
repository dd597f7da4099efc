package org.sdapprox.engine.multistage.stage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;

/** The random choices of one stage on one path. They favour rare outcomes, which a plain path would never meet. */
public final class Choices {
    /** The choices on a path that are expected to favour the rare. The weights' mean square is then about 1.6. */
    private static final double DEPARTURES = 0.5;

    /** The deviation of the normal score in such a choice. */
    private static final double WIDE = 2.5;

    /** Of the mean probability: outcomes above this need no help. */
    private static final double RARE = 0.1;

    private final long seed;

    /** The chance that the stage favours the rare; 1 for a path that has no use for its weight. */
    private final double chance;

    private int count;
    private double weight = 1;

    private Choices(long seed, double chance) {
        this.seed = seed;
        this.chance = chance;
    }

    /** Returns choices that mostly follow the distribution, and whose {@link #weight} makes up for the rest. */
    public static Choices defended(long seed, int stages) {
        return new Choices(seed, DEPARTURES / stages);
    }

    /** Returns choices from a wider distribution, for spreading states. */
    public static Choices widened(long seed) {
        return new Choices(seed, 1);
    }

    /** Returns the probability of the choices so far under the distribution, over that with which they were made. */
    double weight() {
        return weight;
    }

    private double next() {
        return Seeds.unit(Seeds.derive(seed, count++));
    }

    <T> T among(List<T> choices, ToDoubleFunction<T> probability) {
        return choices.get(index(choices.size(), index -> probability.applyAsDouble(choices.get(index)), 1));
    }

    /** Chooses an outcome, as one of so many choices of the stage. */
    int index(int size, IntToDoubleFunction probability, int choices) {
        boolean rare = IntStream.range(0, size).anyMatch(index -> probability.applyAsDouble(index) * size < RARE);
        double share = rare ? chance / choices : 0;
        IntToDoubleFunction used = chance == 1
                ? index -> Math.sqrt(probability.applyAsDouble(index))
                : index -> (1 - share) * probability.applyAsDouble(index) + share / size;
        double left = next() * IntStream.range(0, size).mapToDouble(used).sum();
        int chosen = 0;
        while (chosen < size - 1 && left > used.applyAsDouble(chosen)) {
            left -= used.applyAsDouble(chosen++);
        }
        weight *= probability.applyAsDouble(chosen) / used.applyAsDouble(chosen);
        return chosen;
    }

    /** Chooses the quantile of a continuous factor, likewise. */
    double level(int choices) {
        Law normal = Laws.STANDARD_NORMAL;
        double share = chance / choices;
        double spread = chance == 1 ? Slices.WIDENING : next() < share ? WIDE : 1;
        double score = spread * normal.quantile(next());
        weight /= 1 - share + share * Math.exp(score * score * (1 - 1 / (WIDE * WIDE)) / 2) / WIDE;
        return Math.max(Noise.FAR, Math.min(1 - Noise.FAR, normal.cumulative(score)));
    }
}
