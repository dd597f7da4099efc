package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.parallel.Dispatcher;
import org.sdapprox.engine.recourse.parallel.Task;

/**
 * What a run gives a scheme for one block.
 *
 * @param seed the block's own
 * @param replications how many independent repetitions measure a statistical error; the same for all blocks
 * @param design how auto has a scheme of points draw them; none for a scheme that the user has named
 */
public record Context(long seed, int replications, Workers workers, Optional<Design> design) implements Serializable {
    /** More than any estimate has repetitions, so that streams do not share a seed. */
    private static final int STREAM = 1000;

    /** Creates the context of a scheme that the user has named. */
    public Context(long seed, int replications, Workers workers) {
        this(seed, replications, workers, Optional.empty());
    }

    /** Returns the emphasis on rare outcomes under which the estimate is made. */
    public Emphasis emphasis() {
        return design.orElse(Design.PLAIN).emphasis();
    }

    /** Returns the number of a repetition in a stream, for {@link #seed(int)}. Stream 0 is the usual one. */
    static int number(int stream, int repetition) {
        return STREAM * stream + repetition;
    }
    /** Returns the seed of the estimate itself for 0, and of the independent repetitions from 1 on. */
    public long seed(int repetition) {
        return Seeds.derive(seed, repetition);
    }

    /** Returns the results of the repetitions from a first one on, each of which is over so many points of a block. */
    public <T> List<T> repeat(int first, Block block, long points, Task<Integer, T> repetition) {
        List<Integer> numbers = Dispatcher.numbers(first, replications + 1);
        return Dispatcher.over(block, points * numbers.size(), numbers, workers, repetition);
    }
}
