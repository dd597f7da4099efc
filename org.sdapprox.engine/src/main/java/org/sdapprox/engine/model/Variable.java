package org.sdapprox.engine.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;

/**
 * A decision. An absent bound is an infinite constant, and only second-stage bounds may be random.
 *
 * @param name the name with its subscripts, such as {@code output[1,2]}
 * @param cost the objective coefficient, in the model's own sense
 * @param derivation present if a given decision need not hold this variable
 */
public record Variable(
        String name,
        Stage stage,
        Affine lower,
        Affine upper,
        Affine cost,
        boolean integer,
        Location location,
        @Nullable Derivation derivation)
        implements Serializable {
    /** Creates a variable that follows from no others. */
    public Variable(
            String name, Stage stage, Affine lower, Affine upper, Affine cost, boolean integer, Location location) {
        this(name, stage, lower, upper, cost, integer, location, null);
    }

    /** Checks that a first-stage bound is fixed. */
    public Variable {
        if (stage == Stage.FIRST && (lower.isRandom() || upper.isRandom())) {
            throw new IllegalArgumentException("the first-stage variable " + name + " has a random bound");
        }
    }

    /**
     * Returns its copy for one outcome, as a first-stage variable with a suffix to its name and a weight on its cost.
     */
    public Variable at(double[] point, String suffix, double weight) {
        return new Variable(
                name + suffix,
                Stage.FIRST,
                Constraint.limit(lower, point),
                Constraint.limit(upper, point),
                Affine.of(weight * cost.at(point)),
                integer,
                location);
    }

    /** Returns this variable with another cost. */
    public Variable withCost(Affine other) {
        return new Variable(name, stage, lower, upper, other, integer, location, derivation);
    }

    /** Returns this variable as one that follows from others. */
    public Variable derivedBy(Derivation rule) {
        return new Variable(name, stage, lower, upper, cost, integer, location, rule);
    }
}
