package org.sdapprox.engine.random;

import java.io.Serializable;
import org.sdapprox.engine.core.Location;

/** One source of randomness, independent of all others. */
public sealed interface Factor extends Serializable permits ContinuousFactor, FiniteFactor {
    /** Returns the name in the model, such as {@code demand[2]}. */
    String name();

    /** Returns where it is declared. */
    Location location();

    /** Returns how many coordinates of the random vector it determines. */
    int width();

    /** Returns the random vector's index of one of its coordinates. */
    int coordinate(int index);

    /** Writes the factor's coordinates at a quantile, strictly between 0 and 1, into a point of the random vector. */
    void placeQuantile(double probability, double[] point);

    /** Does the same for a large sample, which may trade the last digits for speed. */
    default void placeDraw(double probability, double[] point) {
        placeQuantile(probability, point);
    }

    /** Sets the factor's coordinates to zero in a vector. */
    default void clear(double[] vector) {
        for (int index = 0; index < width(); index++) {
            vector[coordinate(index)] = 0;
        }
    }

    /** Writes the means of the factor's coordinates into a point of the random vector. */
    void placeMean(double[] point);
}
