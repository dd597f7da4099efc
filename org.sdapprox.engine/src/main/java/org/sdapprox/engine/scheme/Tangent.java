package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;

/** A function's value and gradient at one decision. */
public record Tangent(double value, double[] gradient) implements Serializable {
    /** Returns the sum of one or more tangents. */
    public static Tangent sum(List<Tangent> tangents) {
        double value = 0;
        double[] gradient = new double[tangents.get(0).gradient.length];
        for (Tangent tangent : tangents) {
            value += tangent.value;
            Vectors.add(1, tangent.gradient, gradient);
        }
        return new Tangent(value, gradient);
    }

    public Tangent times(double factor) {
        return new Tangent(factor * value, Vectors.times(factor, gradient));
    }
}
