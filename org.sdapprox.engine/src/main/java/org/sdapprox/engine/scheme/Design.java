package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.Optional;
import org.sdapprox.engine.random.points.Emphasis;

/**
 * How {@code auto} draws the points of a block's own distribution. Every design gives unbiased averages.
 *
 * @param emphasis on the rare outcomes that have been found to matter
 * @param rotation of the factors' normal scores; it applies only where there is no emphasis
 */
public record Design(Emphasis emphasis, Optional<Rotation> rotation) implements Serializable {
    /** The points of the sequence as they are. */
    public static final Design PLAIN = new Design(Emphasis.NONE, Optional.empty());
}
