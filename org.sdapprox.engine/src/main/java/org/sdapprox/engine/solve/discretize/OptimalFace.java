package org.sdapprox.engine.solve.discretize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.search.Search;

/**
 * The steps from the best decision that a finite model may count as optimal, as far as its cuts so far tell. Each block
 * has a column for its rise above its tangent at that decision, and cuts of its own, so that many blocks need no more
 * rounds than one. The cuts stay valid as the finite model rises.
 */
final class OptimalFace {

    /** The farthest point found by then serves as well as the farthest of all. */
    private static final int MOST_NODES = 2000;

    private final Job job;
    private final Recourse recourse;
    private final Search search;
    private final double[] centre;
    private final List<Tangent> tangents;
    private final double overlooked;
    private final List<Plane> planes = new ArrayList<>();
    private final Map<Integer, List<Plane>> planesOfBlock = new HashMap<>();

    /** Of the last solve: the states of the columns and the first stage's rows, the induced rows, and the rest. */
    private List<Basis.State> states = List.of();

    private int inducedInStates;
    private double work;

    /** The cut {@code slopes' step - rise <= limit}, over a block's own decisions. */
    private record Plane(int block, double[] slopes, double limit) {}

    /**
     * Takes the finite model's tangent of each block at the best decision.
     *
     * @param overlooked a loss that still counts as optimal
     */
    OptimalFace(Job job, Recourse recourse, Search search, List<Tangent> tangents, double overlooked) {
        this.job = job;
        this.recourse = recourse;
        this.search = search;
        this.tangents = tangents;
        this.overlooked = overlooked;
        centre = search.centre().decision();
    }

    /** Returns the steps of a work limit that its programs have taken. */
    double work() {
        return work;
    }

    /** Learns a block's tangent at a decision, and returns whether that lifts the block's cuts there by a margin. */
    boolean learn(int block, double[] decision, Tangent tangent, double margin) {
        double[] step = Arrays.stream(decisionsOf(block))
                .mapToDouble(index -> decision[index] - centre[index])
                .toArray();
        Tangent base = tangents.get(block);
        double rise = tangent.value() - base.value() - Vectors.dot(base.gradient(), step);
        List<Plane> known = planesOfBlock.computeIfAbsent(block, key -> new ArrayList<>());
        if (!(rise > margin)
                || known.stream().anyMatch(plane -> rise <= Vectors.dot(plane.slopes, step) - plane.limit + margin)) {
            return false;
        }
        double[] slopes = Vectors.minus(tangent.gradient(), base.gradient());
        Plane plane = new Plane(block, slopes, Math.max(0, Vectors.dot(slopes, step) - rise));
        known.add(plane);
        return planes.add(plane);
    }

    /** Returns the decision that is farthest in a direction, or nothing if it cannot be found. */
    Optional<double[]> farthest(double[] direction) {
        LinearProgram program = program();
        program = program.withCost(Arrays.copyOf(Vectors.times(-1, direction), program.columns()));
        return (job.firstStage().hasIntegers() ? byBranching(program) : bySimplex(program))
                .map(step -> search.region().moved(centre, step));
    }

    private Optional<double[]> bySimplex(LinearProgram program) {
        Simplex simplex = new Simplex(program).watchedBy(job.workers()::checkpoint);
        int variables = program.columns() + program.rows();
        if (!states.isEmpty() && inducedInStates == search.region().cuts().size()) {
            simplex.load(new Basis(IntStream.range(0, variables)
                    .mapToObj(index -> index < states.size() ? states.get(index) : Basis.State.BASIC)
                    .toArray(Basis.State[]::new)));
        }
        Simplex.Status status = simplex.solve();
        work += (10.0 + simplex.pivots()) * (variables + program.matrix().entries()) / 4;
        states = IntStream.range(0, variables).mapToObj(simplex.basis()::state).toList();
        inducedInStates = search.region().cuts().size();
        return status == Simplex.Status.OPTIMAL ? Optional.of(simplex.values()) : Optional.empty();
    }

    /** A tree that grows large gives the farthest point that it has found. */
    private Optional<double[]> byBranching(LinearProgram program) {
        double perNode = 10.0 * (program.rows() + program.matrix().entries());
        WorkLimit nodes = WorkLimit.none();
        nodes.reset(MOST_NODES);
        IntegerSearch tree = job.solver()
                .search(program, job.firstStage().integer(), 0, Double.POSITIVE_INFINITY, () -> {
                    work += perNode;
                    nodes.spend(1);
                });
        double[] found = new double[program.columns()];
        try {
            while (tree.next(program.objective(found) - 1e-9) == IntegerSearch.Status.FOUND) {
                found = tree.point();
                tree.close();
            }
        } catch (ModelException failure) {
            if (!nodes.isSpent()) {
                throw failure;
            }
            return Optional.of(found).filter(step -> program.objective(step) < 0);
        }
        return Optional.of(found);
    }

    private LinearProgram program() {
        double size = Vectors.largest(centre);
        LinearProgram.Builder program =
                new LinearProgram.Builder().copy(search.region().steps(centre, size > 0 ? 10 * size : 1));
        int loss = program.row(Double.NEGATIVE_INFINITY, overlooked);
        double[] slopes = job.firstStage().program().cost().clone();
        for (int block = 0; block < tangents.size(); block++) {
            program.entry(loss, program.column(0, 0, Double.POSITIVE_INFINITY), 1);
            int[] decisions = decisionsOf(block);
            for (int index = 0; index < decisions.length; index++) {
                slopes[decisions[index]] += tangents.get(block).gradient()[index];
            }
        }
        for (int column = 0; column < slopes.length; column++) {
            // A slope that cannot matter within the box would only spoil the scaling.
            if (Math.abs(slopes[column]) * size > 1e-6 * overlooked || size == 0) {
                program.entry(loss, column, slopes[column]);
            }
        }
        for (Plane plane : planes) {
            int row = program.row(Double.NEGATIVE_INFINITY, plane.limit);
            program.entry(row, centre.length + plane.block, -1);
            int[] decisions = decisionsOf(plane.block);
            for (int index = 0; index < decisions.length; index++) {
                program.entry(row, decisions[index], plane.slopes[index]);
            }
        }
        return program.build();
    }

    private int[] decisionsOf(int block) {
        return recourse.blocks().get(block).decisions();
    }
}
