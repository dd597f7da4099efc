package org.sdapprox.engine.recourse.parallel;

import java.io.Serializable;

/**
 * Work that gives the same result on any thread or machine. It leaves unchanged all that it captures: state that lasts
 * from one round to the next is part of its input and of its result.
 *
 * <p>Those two and all that it captures must be serializable, except for optionals, lists, the problem, the block that
 * spreads it, and {@code Workers}. The last three arrive as their counterparts on the other machine.
 */
public interface Task<I, T> extends Serializable {
    /** Returns the result for one input. */
    T run(I input);
}
