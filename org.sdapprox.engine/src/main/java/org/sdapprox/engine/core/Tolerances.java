package org.sdapprox.engine.core;

/**
 * The tolerances by which the engine judges its numbers. All are relative, each to the size that its comment names. A
 * double has about 1e-16, and a tolerance leaves room for the rounding that the work below it can gather.
 */
public final class Tolerances {
    /** Of a scaled row or column, which is of order 1: an entry this small is the rounding of a zero. */
    public static final double ZERO = 1e-14;

    /** Of the terms of a sum: what some hundred roundings leave in it. */
    public static final double ROUNDING = 1e-13;

    /** Of a program's least significant side or cost: the simplex method's feasibility and optimality. */
    public static final double SIMPLEX = 1e-10;

    /** Of a scaled column: a smaller pivot would cost the factors more than half of their digits. */
    public static final double PIVOT = 1e-9;

    /** Of a row's terms: a violation that no pivot can repair proves infeasibility from here on. */
    public static final double INFEASIBLE = 1e-9;

    /** Of a value's size: what the simplex method's tolerance may leave in it. Proven errors allow for this. */
    public static final double VALUE = SIMPLEX;

    /** Of a polytope's bounding box: the gap of two Gauss rules that ends their halving. The finer is far closer. */
    public static final double QUADRATURE = 1e-10;

    /**
     * The mass and the standardised moment of the unbounded tails that exact integration leaves out. They stay below
     * {@link #VALUE} under a penalty of 1e16 times the other costs, which is all that a double tells apart.
     */
    public static final double TAIL = 1e-26;

    /** Of the objective: the default gap where the scheme is exact, which is as close as its values are. */
    public static final double EXACT_GAP = VALUE;

    /** Of the objective: the default gap of other schemes and with integers, beyond the accuracy of most data. */
    public static final double GAP = 1e-6;

    /** Of a row's terms: the most that a reported decision may break it by, as in other solvers. */
    public static final double FEASIBLE = 1e-7;

    /** Of the objective's terms: how far proven bounds may cross, since penalties magnify {@link #SIMPLEX}. */
    public static final double CROSSING = 1e-7;

    /** Of the objective without its constant: bounds further apart than this do not certify a decision. */
    public static final double CERTIFIED = 0.01;

    private Tolerances() {}
}
