package org.sdapprox.engine.scheme.bounding;

import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;

/** The separable bound is infinite at a decision, whose recourse may well be feasible. It ends the work there. */
public final class NoSeparableRecourse extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final FeasibilityCut constraint;

    NoSeparableRecourse(FeasibilityCut constraint) {
        super("no separable recourse is feasible", null, false, false);
        this.constraint = constraint;
    }

    /** Returns a constraint that this decision breaks, and that all with a finite bound satisfy. */
    public FeasibilityCut constraint() {
        return constraint;
    }
}
