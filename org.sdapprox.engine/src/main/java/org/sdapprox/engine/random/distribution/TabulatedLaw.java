package org.sdapprox.engine.random.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A distribution whose quantiles need root finding, so that a large sample is drawn from a {@link ScoreTable}. */
abstract class TabulatedLaw extends LibraryLaw {
    private static final long serialVersionUID = 1L;

    /** Of 6 kB each. Models have thousands of distributions, but few shapes. */
    private static final int MOST_SHARED = 1000;

    private static final Map<Object, ScoreTable> SHARED = new ConcurrentHashMap<>();

    /** Threads that find none each make the same one. */
    private transient volatile @Nullable ScoreTable table;

    TabulatedLaw(Maker maker, double mode) {
        super(maker, mode);
    }

    TabulatedLaw(Maker maker, double mode, double tailIndex) {
        super(maker, mode, tailIndex);
    }

    @Override
    public final double drawAtScore(double score) {
        ScoreTable known = table;
        if (known == null) {
            if (SHARED.size() > MOST_SHARED) {
                SHARED.clear();
            }
            known = SHARED.computeIfAbsent(form(), unused -> new ScoreTable(unscaled()));
            table = known;
        }
        return unit() * known.at(score);
    }

    /** Returns a key that is equal for the distributions that differ only in their unit. */
    abstract Object form();

    /** Returns the one among those whose unit is 1. */
    Law unscaled() {
        return this;
    }

    double unit() {
        return 1;
    }

    @Override
    public final double draw(double probability) {
        return drawAtScore(Laws.STANDARD_NORMAL.quantile(probability));
    }
}
