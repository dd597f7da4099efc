package org.sdapprox.engine.solve.search;

import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.ColdSolver;

/**
 * Proposes Newton steps over the first stage and the feasibility cuts, where the scheme has a Hessian. A box keeps a
 * step finite where that is singular. Steps that fail, as at a kink, give way to cutting planes for longer each time.
 */
final class Newton {
    /** Beyond these sizes a dense quadratic program costs more than the evaluations that it saves. */
    private static final int MOST_DECISIONS = 60;

    /** Likewise for the rows of the first stage and the feasibility cuts. */
    private static final int MOST_ROWS = 150;

    /** More steps than these are not converging: along an endless ray, each gains but is of a bounded length. */
    private static final int MOST_STEPS = 30;

    /** Of the objective's size: a change that rounding hides, so that only the gradient can tell better from worse. */
    private static final double HIDDEN = 1e-13;

    private final Search search;

    private double[] curvedAt = {};
    private Optional<double[][]> hessian = Optional.empty();
    private double predicted;
    private double lastHidden = Double.POSITIVE_INFINITY;
    private int failures;
    private int pause;
    private int steps;

    Newton(Search search) {
        this.search = search;
    }

    /** Returns the minimiser of the quadratic model within the box, if it is Newton's turn and there is a gain. */
    Optional<double[]> trial(Incumbent centre) {
        double[] point = centre.decision();
        if (pause-- > 0
                || steps >= MOST_STEPS
                || point.length > MOST_DECISIONS
                || search.region().rows() > MOST_ROWS) {
            return Optional.empty();
        }
        if (!Arrays.equals(point, curvedAt)) {
            curvedAt = point;
            hessian = search.hessian(centre);
        }
        Optional<double[]> trial = hessian.filter(
                        matrix -> Arrays.stream(matrix).anyMatch(row -> Vectors.largest(row) > 0))
                .flatMap(matrix -> minimise(centre, matrix));
        if (trial.isEmpty()) {
            fail();
        }
        return trial;
    }

    private Optional<double[]> minimise(Incumbent centre, double[][] matrix) {
        double[] gradient = centre.expectation().total().gradient();
        Vectors.add(1, search.cost(), gradient);
        LinearProgram region =
                search.region().steps(centre.decision(), search.box().radius()).withCost(gradient);
        return ColdSolver.solve(region, matrix, search.box().radius()).flatMap(step -> {
            double[] curved = Arrays.stream(matrix)
                    .mapToDouble(row -> Vectors.dot(row, step))
                    .toArray();
            // Where the step ends on a row, the gradient's large part across that row adds only rounding.
            double bent = Vectors.dot(curved, step) / 2;
            predicted = Math.max(bent, -Vectors.dot(gradient, step) - bent);
            boolean hidden = predicted <= HIDDEN * search.scale(centre);
            boolean gains = hidden ? bent > 0 && bent < lastHidden / 100 : Vectors.dot(gradient, step) + bent < 0;
            lastHidden = hidden ? Math.min(lastHidden, bent) : lastHidden;
            return gains ? Optional.of(search.region().moved(centre.decision(), step)) : Optional.empty();
        });
    }

    /** Moves the centre and resizes the box by how much of the predicted gain came true. */
    void judge(Incumbent centre, Incumbent reached) {
        double length = Vectors.largest(Vectors.minus(reached.decision(), centre.decision()));
        double rounding = HIDDEN * search.scale(centre);
        double ratio = (centre.objective() - reached.objective() + rounding) / (predicted + rounding);
        steps++;
        search.noteProgress(true);
        if (ratio > 1e-4) {
            search.accept(reached);
        }
        if (ratio < 0.25) {
            search.box().resize(length > 0 ? length / 2 : search.box().radius());
            fail();
        } else {
            search.box().reward(length, ratio > 0.75 ? 4 : 1);
        }
    }

    private void fail() {
        pause = (1 << Math.min(failures++, 20)) / 2;
    }
}
