package org.sdapprox.engine.format.write;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Factor;

/** The stages of a problem, as far as a stoch file names them. */
record Stages(int count, IntUnaryOperator ofCoordinate) {
    static final Stages TWO = new Stages(2, coordinate -> 2);

    /** Returns the name of a stage in the files. */
    static String name(int stage) {
        return "STAGE" + stage;
    }

    /**
     * Returns the stage of a core's block: with more than two stages each has one, and otherwise all are in the second.
     */
    int ofBlock(int index) {
        return count > 2 ? index + 2 : 2;
    }

    /** Returns the stage from which on a random datum is known. */
    int of(Affine datum) {
        return datum.coordinates().map(ofCoordinate).max().orElse(2);
    }

    /** Returns the stages that show something of a factor. */
    IntStream of(Factor factor) {
        return IntStream.range(0, factor.width())
                .map(factor::coordinate)
                .map(ofCoordinate)
                .distinct();
    }
}
