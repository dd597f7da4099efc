package org.sdapprox.cli.output;

/** The exit codes. */
public enum Exit {
    DONE(0, "done"),
    BAD_INPUT(1, "bad input, or a file could not be written"),
    BAD_USAGE(2, "bad usage"),
    NO_OPTIMUM(3, "infeasible or unbounded"),
    LIMIT(4, "stopped at a limit; the best result, if there is one, is printed"),
    INTERNAL(70, "a bug in sdapprox");

    private final int code;
    private final String meaning;

    Exit(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    public int code() {
        return code;
    }

    public String meaning() {
        return meaning;
    }
}
