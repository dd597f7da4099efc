package org.sdapprox.engine.multistage.program;

import java.util.IdentityHashMap;
import java.util.List;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * How a node decides: by its stage's program with some cuts. Every decision starts from the same basis, so that ties
 * between optimal decisions fall the same way whenever and wherever the rule is followed.
 *
 * @param cuts the feasibility cuts, and then the optimality cuts
 */
public record Rule(List<Cut> cuts, Basis basis) {
    /** The rule that ignores the future. */
    public static final Rule NONE = new Rule(List.of(), new Basis(new Basis.State[0]));

    /** Returns whether it has an optimality cut, without which its program's optimum is no bound. */
    public boolean looksAhead() {
        return feasibilityCuts() < cuts.size();
    }

    int feasibilityCuts() {
        return (int) cuts.stream().takeWhile(cut -> cut.cause().isPresent()).count();
    }

    /** Returns the stage's program with a last column for the cost to go, and a last row for each cut. */
    public LinearProgram program(StageProgram stage) {
        return builder(stage, cuts.size()).build();
    }

    /** Starts that program, with the first so many cuts. */
    LinearProgram.Builder builder(StageProgram stage, int count) {
        LinearProgram.Builder builder = new LinearProgram.Builder().copy(stage.program());
        double range = looksAhead() ? Double.POSITIVE_INFINITY : 0;
        int future = builder.column(looksAhead() ? 1 : 0, -range, range);
        if (stage.hasLookahead()) {
            builder.entry(stage.program().rows() - 1, future, 1);
        }
        for (Cut cut : cuts.subList(0, count)) {
            int row = builder.row(cut.height(), Double.POSITIVE_INFINITY);
            if (cut.cause().isEmpty()) {
                builder.entry(row, future, 1);
            }
            for (int state = 0; state < cut.slopes().length; state++) {
                if (cut.slopes()[state] != 0) {
                    builder.entry(row, stage.stateColumns()[state], -cut.slopes()[state]);
                }
            }
        }
        return builder;
    }

    /** Returns the rule of other cuts, whose basis keeps all that it can of this one's. */
    public Rule with(List<Cut> others, StageProgram stage) {
        if (basis.basic.length == 0) {
            return new Rule(others, basis);
        }
        int first = stage.program().columns() + 1 + stage.program().rows();
        Basis.State[] states = new Basis.State[first + others.size()];
        IdentityHashMap<Cut, Integer> places = new IdentityHashMap<>();
        cuts.forEach(cut -> places.put(cut, first + places.size()));
        for (int variable = 0; variable < states.length; variable++) {
            Integer old = variable < first ? Integer.valueOf(variable) : places.get(others.get(variable - first));
            states[variable] = old == null ? Basis.State.BASIC : basis.state(old);
        }
        return new Rule(others, new Basis(states));
    }
}
