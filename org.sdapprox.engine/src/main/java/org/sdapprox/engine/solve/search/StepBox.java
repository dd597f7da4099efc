package org.sdapprox.engine.solve.search;

import org.sdapprox.engine.lp.Vectors;

/** The box around the best decision in which the next step is sought. The methods tell it how their steps fared. */
final class StepBox {
    /** A decision that has moved this many times the first radius, gaining all the way, is on an endless ray. */
    private static final double ENDLESS = 1e11;

    /** A step this close to the radius was stopped by the box, but for rounding. */
    private static final double AT_THE_EDGE = 0.99;

    private final double largest;
    private double radius;

    /** Starts at a tenth of the size of a first decision. */
    StepBox(double[] start) {
        radius = Vectors.largest(start) > 0 ? Vectors.largest(start) / 10 : 1;
        largest = ENDLESS * radius;
    }

    /** Returns half the width. */
    double radius() {
        return radius;
    }

    boolean isEndless(double length) {
        return length >= largest;
    }

    /** Grows by a factor after a good step, if the box was what stopped it. */
    void reward(double length, double factor) {
        radius *= length >= AT_THE_EDGE * radius ? factor : 1;
    }

    /** Grows because nothing is left to gain inside, and returns whether it could. */
    boolean widen() {
        boolean room = !isEndless(radius);
        radius *= room ? 4 : 1;
        return room;
    }

    void resize(double other) {
        radius = other;
    }
}
