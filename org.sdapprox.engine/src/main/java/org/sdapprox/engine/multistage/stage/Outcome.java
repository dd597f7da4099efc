package org.sdapprox.engine.multistage.stage;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;

/**
 * What a stage sees after a node, as one term of a sum over its distribution. Nobody changes the arrays.
 *
 * @param values those of {@link StageData}
 * @param lines the continuous factors, if they only shift the rows and do so linearly; otherwise none
 * @param at the value of each of those factors
 * @param far whether it stands for the end of a distribution that has none
 * @param origin where the lines are rotated: an outcome of the same finite factors whose lines are the model's own
 */
public record Outcome(
        Kind kind,
        double weight,
        Node child,
        double[] values,
        List<Line> lines,
        double[] at,
        boolean far,
        Optional<Outcome> origin) {
    /** What the term stands for. */
    public enum Kind {
        /** The stage's optimum at the values. */
        POINT,
        /** Its mean along the first line. */
        WALK,
        /** Its rise for each unit of the first line's direction, far out. */
        RAY
    }

    /** Returns a point that says nothing of how it could move. */
    public static Outcome of(double weight, Node child, double[] values, boolean far) {
        return new Outcome(Kind.POINT, weight, child, values, List.of(), new double[0], far, Optional.empty());
    }

    /** Returns this outcome as another term. */
    public Outcome as(Kind other, double otherWeight) {
        return new Outcome(other, otherWeight, child, values, lines, at, far, origin);
    }

    /** Returns this outcome with other lines, at whose means it stands. */
    Outcome on(List<Line> others, Optional<Outcome> otherOrigin) {
        double[] means = others.stream().mapToDouble(line -> line.law().mean()).toArray();
        return new Outcome(kind, weight, child, values, others, means, far, otherOrigin);
    }

    /** Returns this outcome with the factor of a line at another value. */
    public Outcome moved(int line, double to) {
        double[] otherValues = values.clone();
        Vectors.add(to - at[line], lines.get(line).direction(), otherValues);
        double[] otherAt = at.clone();
        otherAt[line] = to;
        return new Outcome(kind, weight, child, otherValues, lines, otherAt, far, origin);
    }
}
