package org.sdapprox.engine.api;

import java.util.List;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * A constraint of a {@link Model}. Its methods set its sides and return it, and a new side replaces the one before. It
 * needs at least one side. With two different sides it is a range, whose sides must hold no variables.
 *
 * <p>A constraint that holds a recourse variable or a random value must be met under every outcome, unless it is
 * part of a {@link Model#chanceConstraint} or comes from {@link Model#meanConstraint}.
 */
public final class Constraint {
    private final String name;
    private final Expression body;
    private final Sides sides;

    Constraint(Model model, String name, Expression body) {
        this.name = name;
        this.body = body;
        sides = new Sides(model, name);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Sets the lower side; negative infinity removes it. */
    public Constraint atLeast(double side) {
        sides.atLeast(side);
        return this;
    }

    /** Sets the lower side. */
    public Constraint atLeast(Expression side) {
        sides.atLeast(side);
        return this;
    }

    /** Sets the upper side; positive infinity removes it. */
    public Constraint atMost(double side) {
        sides.atMost(side);
        return this;
    }

    /** Sets the upper side. */
    public Constraint atMost(Expression side) {
        sides.atMost(side);
        return this;
    }

    /** Sets both sides to a finite number. */
    public Constraint equalTo(double side) {
        return equalTo(sides.finite(side));
    }

    /** Sets both sides. */
    public Constraint equalTo(Expression side) {
        return atLeast(side).atMost(side);
    }

    org.sdapprox.engine.model.Constraint row() {
        if (!sides.isStated()) {
            throw SdapproxException.input(
                    "invalid-constraint", name + " has no side; call atLeast, atMost or equalTo on it");
        }
        sides.requireOrder();
        Affine constant = body.constant();
        return new org.sdapprox.engine.model.Constraint(
                name,
                body.minus(sides.variablePart()).variableTerms(),
                sides.lowest().minus(constant),
                sides.highest().minus(constant),
                Location.NONE);
    }

    /** Returns the limit on the body's expectation. A random side counts as its mean where that is known. */
    MeanConstraint mean(RandomVectorBuilder random) {
        List<org.sdapprox.engine.model.Constraint.Term> terms = row().terms();
        boolean atMost = !sides.lowest().isFinite();
        if (atMost != sides.highest().isFinite()) {
            throw SdapproxException.input(
                    "invalid-constraint",
                    name + " limits an expectation, which takes one finite side; call either atLeast or atMost on it");
        }
        Affine side = atMost ? sides.highest() : sides.lowest();
        OptionalDouble limit = random.mean(side);
        Affine constant = limit.isPresent() ? body.constant() : body.constant().minus(side);
        return new MeanConstraint(name, terms, constant, atMost, limit.orElse(0), Location.NONE);
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
