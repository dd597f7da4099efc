package org.sdapprox.engine.recourse.block;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.FiniteFactor;

/** Solves a subproblem at one point after another, each time from the basis before. One thread uses and closes it. */
public final class PointSolver implements AutoCloseable {
    private final Subproblem subproblem;
    private final Block block;
    private final Simplex simplex;
    private final double[] shifts;
    private final double[] duals;

    private final double[] last;
    private final long pivotsBefore;
    private final boolean owner;
    private long solves;
    private boolean bounded;
    private @Nullable Simplex perturbed;

    PointSolver(Subproblem subproblem) {
        this.subproblem = subproblem;
        block = subproblem.block();
        simplex = block.borrow();
        pivotsBefore = simplex.pivots();
        goHome();
        simplex.recalibrate();
        simplex.setShiftSizes(subproblem.sizes());
        shifts = new double[block.rows()];
        duals = new double[block.rows()];
        last = block.mean.clone();
        owner = true;
    }

    private PointSolver(PointSolver first, Subproblem other) {
        subproblem = other;
        block = first.block;
        simplex = first.simplex;
        pivotsBefore = 0;
        shifts = new double[block.rows()];
        duals = new double[block.rows()];
        last = first.last;
        owner = false;
        double[] sizes = other.sizes().clone();
        Arrays.setAll(sizes, row -> Math.max(sizes[row], first.subproblem.sizes()[row]));
        simplex.setShiftSizes(sizes);
    }

    /** Returns a solver for the block at another decision. Each of the two starts where either has ended. */
    public PointSolver beside(Subproblem other) {
        return new PointSolver(this, other);
    }

    /**
     * Returns the optimal value at a point.
     *
     * @throws InfeasibleRecourse if there is no feasible recourse
     */
    public double solve(double[] point) {
        return switch (attempt(point)) {
            case OPTIMAL -> {
                simplex.duals(duals);
                requireLimit();
                yield simplex.objective();
            }
            case INFEASIBLE -> throw infeasibility(point);
            case UNBOUNDED -> throw unbounded();
            case FAILED -> throw numericalTrouble();
        };
    }

    /**
     * Does the same under the subproblem's implied bounds, and writes what they add to the gradient. Where they leave
     * no recourse, which takes a fractional decision, they are left out.
     */
    public double solveWithinImplied(double[] point, double[] slopes) {
        ImpliedBounds implied = subproblem.implied();
        subproblem.shifts(point, shifts);
        implied.impose(simplex, block.program(), shifts);
        bounded = true;
        if (hasOptimum(point)) {
            simplex.duals(duals);
            requireLimit();
            implied.slopes(simplex, block.program(), shifts, slopes);
            return simplex.objective();
        }
        implied.lift(simplex, block.program());
        Arrays.fill(slopes, 0);
        return solve(point);
    }

    /** An optimum that only the stand-in for an infinite limit holds back is none. */
    private void requireLimit() {
        for (int row = 0; block.support().hasNoLimit() && row < duals.length; row++) {
            if (Math.abs(shifts[row]) > FiniteFactor.NO_LIMIT / 2 && duals[row] * shifts[row] < 0) {
                Origin limit = block.names().rows().get(row);
                throw new ModelException(
                        ModelException.Kind.UNBOUNDED,
                        "unbounded-recourse",
                        ModelException.Parts.unbounded("in the second stage the objective improves without end where "
                                + limit.name() + " is infinite"),
                        limit.location());
            }
        }
    }

    /** Returns whether the recourse is feasible and bounded at a point. */
    public boolean hasOptimum(double[] point) {
        return attempt(point) == Simplex.Status.OPTIMAL;
    }

    /** Returns the duals of the last solve, in an array that the next one overwrites. */
    public double[] duals() {
        return duals;
    }

    /** Returns the region of the last solve's basis. */
    public Region region() {
        return Region.of(subproblem, simplex, duals, false);
    }

    /** Returns the optimal value at the last solve, or where a walk now stands. */
    public double value() {
        return simplex.objective();
    }

    /** Returns the region of a basis that is optimal at a point, with the walls outside the support as well. */
    public Region wholeRegion(Basis basis, double[] point) {
        simplex.load(basis);
        solve(point);
        return Region.of(subproblem, simplex, duals, true);
    }

    /** Solves at a point and leaves the interpretation to the caller. */
    public Simplex.Status attempt(double[] point) {
        return attempt(simplex, point);
    }

    private Simplex.Status attempt(Simplex target, double[] point) {
        solves++;
        System.arraycopy(point, 0, last, 0, last.length);
        subproblem.shifts(point, shifts);
        target.setShifts(shifts);
        if (!block.hasFixedRecourse()) {
            BlockData.forEachDatum(
                    block.data.randomCosts(), point, (entry, cost) -> target.setCost(entry.column(), cost));
            BlockData.forEachDatum(
                    block.data.randomCoefficients(),
                    point,
                    (entry, value) -> target.setCoefficient(entry.row(), entry.column(), value));
        }
        return target.solve();
    }

    /**
     * Solves at a point and returns the region of the one basis that a fixed perturbation prefers among those that tie.
     * The regions of such bases do not overlap.
     */
    public Region canonicalRegion(double[] point) {
        solveCanonically(point);
        return region();
    }

    /** Returns the optimal value at a point, and leaves the solver at the basis of {@link #canonicalRegion}. */
    public double solveCanonically(double[] point) {
        if (perturbed == null) {
            perturbed = new Simplex(block.program());
            perturbed.load(subproblem.start());
            perturbed.setShiftSizes(subproblem.sizes());
            attempt(perturbed, block.mean);
            perturbed.breakTies();
        }
        if (attempt(perturbed, point) == Simplex.Status.OPTIMAL) {
            simplex.load(perturbed.basis());
        }
        return solve(point);
    }

    /** Returns the method at its last solve, from which the caller only reads. */
    public Simplex simplex() {
        return simplex;
    }

    /** Returns the number of pivots so far; only differences mean anything. */
    public long pivots() {
        return simplex.pivots();
    }

    /** Sets the direction of a {@link ParametricWalk}, and returns how the shifts move along it. */
    public double[] aim(double[] direction, double sign) {
        double[] moves = new double[block.rows()];
        for (int coordinate = 0; coordinate < direction.length; coordinate++) {
            subproblem.map().addColumn(coordinate, sign * direction[coordinate], moves);
        }
        simplex.aim(moves);
        return moves;
    }

    public double advance(double most) {
        return simplex.advance(most);
    }

    public int wall() {
        return simplex.wall();
    }

    public boolean cross() {
        boolean crossed = simplex.cross();
        simplex.duals(duals);
        return crossed;
    }

    /** Returns about how many steps of a work limit a warm solve takes. */
    public long size() {
        return 100L + block.rows() + block.program().columns();
    }

    /** Returns the size of the terms that make up the last optimal value, against which its rounding is measured. */
    public double magnitude() {
        double size = Math.abs(simplex.objective());
        for (int row = 0; row < duals.length; row++) {
            double slack = simplex.value(block.program().columns() + row);
            size += Math.abs(duals[row]) * (subproblem.sizes()[row] + Math.abs(shifts[row]) + Math.abs(slack));
        }
        return size;
    }

    public void load(Basis basis) {
        simplex.resume(basis);
    }

    /** Makes the next solve start from one of some bases, which are kept factored for as long as the list is used. */
    public void revisit(List<Basis> bases, int index) {
        simplex.revisit(bases, index);
    }

    /** Makes the next solve start from the basis of the mean, if a point is nearer to that than to the last one. */
    public void startNear(double[] point) {
        double gain = 0;
        for (int coordinate = 0; coordinate < point.length; coordinate++) {
            double fromBefore = point[coordinate] - last[coordinate];
            double fromMean = point[coordinate] - block.mean[coordinate];
            gain += fromBefore * fromBefore - fromMean * fromMean;
        }
        if (gain > 0) {
            goHome();
        }
    }

    /** Makes the next solve start from the basis of the mean. */
    public void goHome() {
        if (block.hasFixedRecourse()) {
            simplex.revisit(subproblem.start());
        } else {
            simplex.resume(subproblem.start());
        }
    }

    public Basis basis() {
        return simplex.basis();
    }

    /** Returns the proof that the last attempt, at this point, was infeasible. */
    public InfeasibleRecourse infeasibility(double[] point) {
        double[] ray = new double[block.rows()];
        double limit = simplex.ray(ray);
        return new InfeasibleRecourse(subproblem, ray, limit, point.clone());
    }

    public ModelException numericalTrouble() {
        return new ModelException(
                ModelException.Kind.LIMIT,
                "numerical-trouble",
                "rounding keeps the simplex method from solving this recourse problem;"
                        + " choose units that bring its coefficients closer together",
                block.names().location());
    }

    private ModelException unbounded() {
        double[] direction = simplex.direction();
        List<Variable> moving = IntStream.range(0, direction.length)
                .filter(column -> direction[column] != 0)
                .mapToObj(block.names()::column)
                .toList();
        return new ModelException(
                ModelException.Kind.UNBOUNDED,
                "unbounded-recourse",
                ModelException.Parts.unbounded("in the second stage the objective improves without end along "
                        + Words.list(moving.stream().map(Variable::name).toList())
                        + (block.hasFixedRecourse() ? "" : " for some random outcomes")),
                moving.isEmpty() ? block.names().location() : moving.get(0).location());
    }

    @Override
    public void close() {
        if (bounded) {
            subproblem.implied().lift(simplex, block.program());
        }
        block.count(size() * solves);
        if (owner) {
            block.giveBack(simplex, size() * (simplex.pivots() - pivotsBefore));
        }
    }
}
