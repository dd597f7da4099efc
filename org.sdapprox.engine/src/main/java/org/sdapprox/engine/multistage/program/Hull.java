package org.sdapprox.engine.multistage.program;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * Upper values of a node's cost to go at some states, and upper rates of its rise far out in some directions. Since the
 * cost to go is convex, their combinations bound it from above (Philpott, de Matos and Finardi, 2013).
 */
public final class Hull {
    /** Of the largest value: the least that any counts as in the program. */
    private static final double SMALL = 1e-4;

    /** A state, or with no weight a direction. */
    private record Member(double[] place, double weight, double value) {}

    private final List<Member> members = new ArrayList<>();

    /** Adds a state. */
    public void addState(double[] state, double value) {
        members.add(new Member(state, 1, value));
    }

    /** Adds a direction. */
    public void addDirection(double[] direction, double rate) {
        members.add(new Member(direction, 0, rate));
    }

    /** Returns the stage's program, in which the states are a combination of the members at the cost of that. */
    LinearProgram program(StageProgram stage) {
        LinearProgram.Builder builder = new LinearProgram.Builder().copy(stage.program());
        int sum = builder.row(1, 1);
        for (int column : stage.stateColumns()) {
            builder.entry(builder.row(0, 0), column, -1);
        }
        // The simplex method takes its tolerance from the least cost, so the states' values are lifted off zero.
        double[] values = members.stream()
                .filter(member -> member.weight > 0)
                .mapToDouble(Member::value)
                .sorted()
                .toArray();
        double least = values.length == 0 ? 0 : values[0];
        double usual =
                values.length == 0 ? 0 : Math.max(values[values.length / 2] - least, SMALL * Vectors.largest(values));
        if (usual > 0) {
            builder.column(usual, least / usual - 1, least / usual - 1);
        }
        double steepest = members.stream()
                .mapToDouble(member -> (1 - member.weight) * Math.abs(member.value))
                .max()
                .orElse(0);
        for (Member member : members) {
            double rate = Math.abs(member.value) > Tolerances.ROUNDING * steepest ? member.value : 0;
            int column = builder.column(
                    member.weight > 0 ? member.value - least + usual : rate, 0, Double.POSITIVE_INFINITY);
            if (member.weight != 0) {
                builder.entry(sum, column, member.weight);
            }
            for (int state = 0; state < member.place.length; state++) {
                if (member.place[state] != 0) {
                    builder.entry(sum + 1 + state, column, member.place[state]);
                }
            }
        }
        return builder.build();
    }
}
