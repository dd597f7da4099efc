package org.sdapprox.engine.lp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable record of which variables are basic and where the others rest. Variables are the columns, followed by
 * one slack for each row.
 */
public final class Basis implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Where a variable stands. For a slack, the bounds meant are those of the slack: minus those of its row. */
    public enum State {
        BASIC,
        AT_LOWER,
        AT_UPPER
    }

    /** The variables that are basic and those at their upper bounds, each in ascending order. */
    public final int[] basic;

    public final int[] atUpper;

    /** The pricing weights of the basic variables, or none. */
    public final float[] weights;

    private final int variables;

    /** Creates a basis without pricing weights. It may be singular or have the wrong size: loading repairs both. */
    public Basis(State[] states) {
        this(states.length, having(states, State.BASIC), having(states, State.AT_UPPER), new float[0]);
    }

    public Basis(int variables, int[] basic, int[] atUpper, float[] weights) {
        this.variables = variables;
        this.basic = basic;
        this.atUpper = atUpper;
        this.weights = weights;
    }

    private static int[] having(State[] states, State state) {
        return IntStream.range(0, states.length)
                .filter(variable -> states[variable] == state)
                .toArray();
    }

    /** Returns where a variable stands. */
    public State state(int variable) {
        if (Arrays.binarySearch(basic, variable) >= 0) {
            return State.BASIC;
        }
        return Arrays.binarySearch(atUpper, variable) >= 0 ? State.AT_UPPER : State.AT_LOWER;
    }

    /** Returns this basis for a program with further rows, whose slacks are basic. */
    public Basis padded(int more) {
        if (more == variables) {
            return this;
        }
        int[] longer = IntStream.concat(Arrays.stream(basic), IntStream.range(variables, more))
                .toArray();
        return new Basis(more, longer, atUpper, new float[0]);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Basis basis
                && Arrays.equals(basic, basis.basic)
                && Arrays.equals(atUpper, basis.atUpper);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(basic) + Arrays.hashCode(atUpper);
    }
}
