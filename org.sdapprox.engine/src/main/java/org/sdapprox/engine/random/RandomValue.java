package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.core.Location;

/**
 * A random value that the model names, as a function of the coordinates. Reports speak in these.
 *
 * @param labels none for a number; for a state of a chain that is a string, the strings that the value counts from 0
 */
public record RandomValue(String name, Affine value, List<String> labels, Location location) implements Serializable {
    /** Returns the {@link Double} or the label for which a number of this value stands. */
    public Object shown(double number) {
        return labels.isEmpty() ? (Object) number : labels.get((int) Math.rint(number));
    }
}
