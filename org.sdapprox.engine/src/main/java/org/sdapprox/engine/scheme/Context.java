package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.Emphasis;
import org.sdapprox.engine.recourse.Block;
import org.sdapprox.engine.recourse.Spread;
import org.sdapprox.engine.recourse.Task;

/**
 * What a run gives a scheme for one block.
 *
 * @param seed the block's own
 * @param replications how many independent repetitions measure a statistical error; the same for all blocks
 * @param emphasis on the rare outcomes of the block's own law, under which a scheme of points makes its estimate
 */
record Context(long seed, int replications, Workers workers, Emphasis emphasis) implements Serializable {
    Context(long seed, int replications, Workers workers) {
        this(seed, replications, workers, Emphasis.NONE);
    }
    /** Returns the seed of the estimate itself for 0, and of the independent repetitions from 1 on. */
    long seed(int repetition) {
        return Seeds.derive(seed, repetition);
    }

    /** Returns the results of the repetitions from a first one on, each of which is over so many points of a block. */
    <T> List<T> repeat(int first, Block block, long points, Task<Integer, T> repetition) {
        List<Integer> numbers = Spread.numbers(first, replications + 1);
        return Spread.over(block, points * numbers.size(), numbers, workers, repetition);
    }
}
