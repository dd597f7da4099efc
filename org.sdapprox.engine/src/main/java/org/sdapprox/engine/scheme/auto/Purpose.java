package org.sdapprox.engine.scheme.auto;

/** What {@code auto} chooses a scheme for. */
public enum Purpose {
    /** One decision, for which it starts at a good effort. */
    EVALUATION,
    /** An export, which needs points and not lines. */
    EXPORT,
    /** A solve, which goes from small samples to larger ones, each independent of those before. */
    SOLVE
}
