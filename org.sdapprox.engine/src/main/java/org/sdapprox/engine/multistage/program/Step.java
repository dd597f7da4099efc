package org.sdapprox.engine.multistage.program;

import org.sdapprox.engine.multistage.stage.Node;

/**
 * A node's decision. Nobody changes the arrays.
 *
 * @param values of the columns of the stage's program
 * @param state what it hands on
 * @param cost the stage's own
 * @param future the cost to go, as the cuts have it
 * @param slopes the derivatives of that by the states
 * @param boxed whether the cuts left the program unbounded, so that the states had to be kept in a box
 */
public record Step(
        Node node, double[] values, double[] state, double cost, double future, double[] slopes, boolean boxed)
        implements Result {}
