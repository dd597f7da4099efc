package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.highs.Highs;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.BlockData.Entry;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * A part of the second stage that is a linear program of its own. A point of a block holds only the coordinates that
 * the block reads, and a gradient only the decisions that it reads.
 */
public final class Block {
    public final TwoStageProblem problem;
    public final BlockData data;
    final double[] mean;

    /** The steps that a point took when work was last spread. It decides where work runs, and nothing else. */
    public volatile double workPerPoint;

    private final int number;
    private final RandomVector random;
    private final int[] decisions;
    private final BlockNames names;
    private final Support support;

    /** The coordinates that stand in data, and those that move a recourse cost or coefficient through any formulas. */
    private final BitSet read;

    private final BitSet unshifting;
    private final Queue<Simplex> idle;
    private final AtomicLong work = new AtomicLong();
    private Basis start;
    private boolean cold = true;
    private ImpliedBounds implied = ImpliedBounds.NONE;

    /** What a run has learnt of the block that has this number in its problem. */
    public record Learnt(int number, Basis start, List<Halfspace> kept) implements Serializable {}

    Block(TwoStageProblem problem, int number, BlockData data, RandomVector random, int[] decisions, BlockNames names) {
        this.problem = problem;
        this.number = number;
        this.data = data;
        this.random = random;
        mean = random.mean();
        this.decisions = decisions;
        this.names = names;
        BitSet inMatrix = behind(data.randomCoefficients());
        unshifting = behind(data.randomCosts());
        unshifting.or(inMatrix);
        support = new Support(random, inMatrix::get, bits(coordinates(data.randomTechnology()))::get);
        SparseMatrix shifts = data.randomShifts();
        read = bits(IntStream.concat(
                IntStream.range(0, shifts.columns()).filter(column -> shifts.start(column + 1) > shifts.start(column)),
                Stream.of(data.randomTechnology(), data.randomCosts(), data.randomCoefficients())
                        .flatMapToInt(Block::coordinates)));
        Simplex simplex = new Simplex(data.program());
        start = simplex.basis();
        idle = new ConcurrentLinkedQueue<>(List.of(simplex));
        workPerPoint = rows() + program().columns();
    }

    /** Creates the counterpart of a block on another machine. It shares the solvers of a block of this one. */
    public Block(Block plain, Learnt learnt) {
        problem = plain.problem;
        number = plain.number;
        data = plain.data;
        random = plain.random;
        mean = plain.mean;
        decisions = plain.decisions;
        names = plain.names;
        idle = plain.idle;
        read = plain.read;
        unshifting = plain.unshifting;
        support = new Support(plain.support, learnt.kept);
        start = learnt.start;
    }

    private static IntStream coordinates(List<Entry> entries) {
        return entries.stream().mapToInt(Entry::coordinate).filter(coordinate -> coordinate >= 0);
    }

    private BitSet behind(List<Entry> entries) {
        return bits(Arrays.stream(random.formulas().closure(coordinates(entries))));
    }

    private static BitSet bits(IntStream places) {
        return places.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public Learnt learnt() {
        return new Learnt(number, start, List.copyOf(support.kept()));
    }

    /** Returns the distribution of the coordinates that the block reads. */
    public RandomVector random() {
        return random;
    }

    /** Returns the outcomes that count. */
    public Support support() {
        return support;
    }

    /** Returns the way back to the model. */
    public BlockNames names() {
        return names;
    }

    /** Returns the linear program before any shift, with costs and coefficients at their means. */
    public LinearProgram program() {
        return data.program();
    }

    /** Returns the number of rows. */
    public int rows() {
        return data.program().rows();
    }

    /** Returns the places in a decision vector that the block reads. The caller leaves the array unchanged. */
    public int[] decisions() {
        return decisions;
    }

    /** Returns whether costs and recourse coefficients are fixed, which makes the optimum convex in the point. */
    public boolean hasFixedRecourse() {
        return data.randomCosts().isEmpty() && data.randomCoefficients().isEmpty();
    }

    /** Returns whether one of its variables is integer. */
    public boolean hasIntegers() {
        return IntStream.range(0, program().columns())
                .anyMatch(column -> names.column(column).integer());
    }

    /** Returns whether the coefficients of the first-stage variables are fixed. */
    public boolean hasFixedTechnology() {
        return data.randomTechnology().isEmpty();
    }

    /** Returns whether a coordinate leaves costs and recourse coefficients alone. */
    public boolean onlyShifts(int coordinate) {
        return !unshifting.get(coordinate);
    }

    /** Returns whether a coordinate stands in a datum, and not only in formulas. */
    public boolean reads(int coordinate) {
        return read.get(coordinate);
    }

    /** Returns whether the mean of every datum is known exactly. */
    public boolean knowsMeans() {
        return read.stream().allMatch(random::knowsMean);
    }

    /**
     * Returns the block at a first-stage decision. Its solves start from the basis that is optimal at the mean, which
     * is in turn found from that of the last call; so calls on one block must not overlap.
     */
    public Subproblem at(double[] decision) {
        double[] own = new double[decisions.length];
        double[] offset = new double[rows()];
        for (int index = 0; index < decisions.length; index++) {
            own[index] = decision[decisions[index]];
            data.technology().addColumn(index, -own[index], offset);
        }
        SparseMatrix map = hasFixedTechnology() ? data.randomShifts() : mapAt(own);
        double[] sizes = sizes(own);
        if (cold && rows() >= Highs.LARGE) {
            LinearProgram atMean = new Subproblem(this, offset, map, sizes, start, ImpliedBounds.NONE).program(mean);
            start = new ProgramSolver().start(atMean, () -> {}).orElse(start);
        }
        cold = false;
        try (PointSolver solver = new Subproblem(this, offset, map, sizes, start, ImpliedBounds.NONE).open()) {
            if (solver.attempt(mean) == Simplex.Status.OPTIMAL) {
                start = solver.basis();
            }
        }
        return new Subproblem(this, offset, map, sizes, start, implied.at(own));
    }

    /** Has the block's scenarios summed under its {@link ImpliedBounds}, given which decisions can switch. */
    void strengthen(IntPredicate counts) {
        if (Arrays.stream(decisions).anyMatch(counts)) {
            implied = ImpliedBounds.of(this, own -> counts.test(decisions[own]));
        }
    }

    /** Returns the block where all decisions are zero, without touching the basis that solves start from. */
    public Subproblem undecided() {
        return new Subproblem(
                this,
                new double[rows()],
                data.randomShifts(),
                sizes(new double[decisions.length]),
                start,
                ImpliedBounds.NONE);
    }

    private double[] sizes(double[] own) {
        // A component that should be zero carries the rounding of the others.
        double[] neighbours = Vectors.neighbourSizes(data.decisionCosts(), own);
        IntToDoubleFunction decisionSize = index -> Math.abs(own[index]) + 1e-4 * neighbours[index];
        double[] sizes = new double[rows()];
        addSizes(data.technology(), decisionSize, sizes);
        addSizes(data.randomShifts(), support::size, sizes);
        for (Entry entry : data.randomTechnology()) {
            sizes[entry.row()] += Math.abs(entry.coefficient())
                    * decisionSize.applyAsDouble(entry.column())
                    * support.size(entry.coordinate());
        }
        return sizes;
    }

    private static void addSizes(SparseMatrix matrix, IntToDoubleFunction columnSize, double[] sizes) {
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                sizes[matrix.row(entry)] += Math.abs(matrix.value(entry)) * columnSize.applyAsDouble(column);
            }
        }
    }

    /** Returns the map from points to shifts at a decision that has no special property. */
    public SparseMatrix genericMap() {
        return mapAt(Arrays.stream(decisions).mapToDouble(Seeds::unit).toArray());
    }

    private SparseMatrix mapAt(double[] own) {
        SparseMatrix.Builder map = new SparseMatrix.Builder();
        SparseMatrix fixed = data.randomShifts();
        for (int coordinate = 0; coordinate < fixed.columns(); coordinate++) {
            for (int entry = fixed.start(coordinate); entry < fixed.start(coordinate + 1); entry++) {
                map.add(fixed.row(entry), coordinate, fixed.value(entry));
            }
        }
        for (Entry entry : data.randomTechnology()) {
            map.add(entry.row(), entry.coordinate(), -entry.coefficient() * own[entry.column()]);
        }
        return map.build(rows(), random.dimension());
    }

    /** Returns the derivative by the block's decisions of {@code weights' shift} at a point. */
    public double[] gradient(double[] weights, double[] point) {
        double[] gradient = fixedGradient(weights);
        addRandomGradient(1, weights, point, gradient);
        return gradient;
    }

    /** Returns a bound over the whole support on each absolute entry of {@link #gradient}. */
    public double[] steepestGradient(double[] weights) {
        double[] bounds = Arrays.stream(fixedGradient(weights)).map(Math::abs).toArray();
        for (Entry entry : data.randomTechnology()) {
            double factor = Math.abs(weights[entry.row()] * entry.coefficient());
            bounds[entry.column()] += factor > 0 ? factor * support.extent(entry.coordinate()) : 0;
        }
        return bounds;
    }

    public double[] fixedGradient(double[] weights) {
        double[] gradient = new double[decisions.length];
        for (int index = 0; index < gradient.length; index++) {
            gradient[index] = 0 - Subproblem.cleanDot(data.technology(), index, weights);
        }
        return gradient;
    }

    public void addRandomGradient(double factor, double[] weights, double[] point, double[] gradient) {
        for (int index = 0; index < data.randomTechnology().size(); index++) {
            Entry entry = data.randomTechnology().get(index);
            gradient[entry.column()] -= factor * weights[entry.row()] * entry.coefficient() * point[entry.coordinate()];
        }
    }

    Simplex borrow() {
        Simplex simplex = idle.poll();
        return simplex != null ? simplex : new Simplex(data.program());
    }

    /** Returns the steps of a work limit that all solvers closed so far have taken. */
    public long work() {
        return work.get();
    }

    public void count(long steps) {
        work.addAndGet(steps);
    }

    void giveBack(Simplex simplex, long steps) {
        count(steps);
        idle.add(simplex);
    }
}
