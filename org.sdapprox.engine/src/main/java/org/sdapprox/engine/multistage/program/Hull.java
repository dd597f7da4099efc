package org.sdapprox.engine.multistage.program;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * Upper values of a node's cost to go at some states, and upper rates of its rise far out in some directions. Since the
 * cost to go is convex, their combinations bound it from above (Philpott, de Matos and Finardi, 2013).
 */
public final class Hull {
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
    public LinearProgram program(StageProgram stage) {
        LinearProgram.Builder builder = new LinearProgram.Builder().copy(stage.program());
        int sum = builder.row(1, 1);
        for (int column : stage.stateColumns()) {
            builder.entry(builder.row(0, 0), column, -1);
        }
        for (Member member : members) {
            int column = builder.column(member.value, 0, Double.POSITIVE_INFINITY);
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
