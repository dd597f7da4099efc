package org.sdapprox.engine.recourse.geometry;

import java.io.Serializable;
import org.sdapprox.engine.lp.Vectors;

/** The points with {@code normal' point <= limit}. */
public record Halfspace(double[] normal, double limit) implements Serializable {
    /** Returns {@code normal' point - limit}, which is positive outside. */
    public double excess(double[] point) {
        return Vectors.dot(normal, point) - limit;
    }

    /** Returns the other side. */
    public Halfspace opposite() {
        return new Halfspace(Vectors.times(-1, normal), -limit);
    }
}
