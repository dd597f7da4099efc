package org.sdapprox.engine.api;

import java.util.List;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.random.Affine;

/**
 * A decision or a recourse variable of a {@link Model}. It is continuous and free until its methods say otherwise. They
 * change it and return it, and a new bound replaces the one before.
 */
public final class Variable extends Expression {
    private final String name;
    private final Model owner;
    private final int stage;
    private final Sides sides;
    private boolean integer;

    Variable(Model model, int index, String name, int stage) {
        super(model, null, List.of(new Term(index, Affine.ONE)));
        this.name = name;
        this.stage = stage;
        owner = model;
        sides = new Sides(model, name);
    }

    /** Returns the name, under which results list a decision. */
    public String name() {
        return name;
    }

    /** Sets the lower bound; negative infinity removes it. */
    public Variable atLeast(double bound) {
        sides.atLeast(bound);
        return this;
    }

    /** Sets the lower bound. It holds no variable, and only that of a recourse variable may be random. */
    public Variable atLeast(Expression bound) {
        sides.atLeast(checked(bound));
        return this;
    }

    /** Sets the upper bound; positive infinity removes it. */
    public Variable atMost(double bound) {
        sides.atMost(bound);
        return this;
    }

    /** Sets the upper bound. It holds no variable, and only that of a recourse variable may be random. */
    public Variable atMost(Expression bound) {
        sides.atMost(checked(bound));
        return this;
    }

    /** Allows whole numbers only. An integer recourse is solved only in small models with finitely many outcomes. */
    public Variable integer() {
        integer = true;
        return this;
    }

    /** Makes the variable an integer, and sets its bounds to 0 and 1. */
    public Variable binary() {
        return integer().atLeast(0).atMost(1);
    }

    private Expression checked(Expression bound) {
        if (!bound.variableTerms().isEmpty()) {
            throw SdapproxException.input(
                    "invalid-bound", "a bound of " + name + " holds a variable; write a constraint instead");
        } else if (stage == 1 && bound.constant().isRandom()) {
            throw SdapproxException.input(
                    "invalid-bound",
                    "the decision " + name + " is taken before any random value is seen, so its bounds cannot be"
                            + " random; make it a recourse variable, or write a constraint");
        }
        owner.requireSeen(bound, stage, "a bound of " + name);
        return bound;
    }

    int stage() {
        return stage;
    }

    org.sdapprox.engine.model.Variable column(Affine cost) {
        sides.requireOrder();
        return new org.sdapprox.engine.model.Variable(
                name,
                stage == 1 ? Stage.FIRST : Stage.SECOND,
                sides.lowest(),
                sides.highest(),
                cost,
                integer,
                Location.NONE);
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
