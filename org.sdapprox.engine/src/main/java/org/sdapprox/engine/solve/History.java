package org.sdapprox.engine.solve;

import java.util.List;

/**
 * How the bounds of a solve have closed, in the model's sense.
 *
 * @param ofModel whether they are bounds on the optimum of the model as written, one pair for each step of effort;
 *     otherwise they are on the scheme's own optimum, by iteration
 */
public record History(List<Point> points, boolean ofModel) {
    /** The bounds after so many steps or iterations; they are infinite while unknown. */
    public record Point(int count, double lower, double upper) {}

    /** Returns what the bounds are on, as the title of a chart. */
    public String title() {
        return ofModel ? "Bounds on the optimum" : "Bounds on the scheme's optimum";
    }

    /** Returns what the points count. */
    public String unit() {
        return ofModel ? "step" : "iteration";
    }
}
