package org.sdapprox.engine.random.distribution;

import org.jspecify.annotations.Nullable;

/** A distribution whose quantiles need root finding, so that a large sample is drawn from a {@link ScoreTable}. */
abstract class TabulatedLaw extends LibraryLaw {
    private static final long serialVersionUID = 1L;

    /** Threads that find none each make the same one. */
    private transient volatile @Nullable ScoreTable table;

    TabulatedLaw(Maker maker, double mode) {
        super(maker, mode);
    }

    @Override
    public final double drawAtScore(double score) {
        ScoreTable known = table;
        if (known == null) {
            known = new ScoreTable(this);
            table = known;
        }
        return known.at(score);
    }

    @Override
    public final double draw(double probability) {
        return drawAtScore(Laws.STANDARD_NORMAL.quantile(probability));
    }
}
