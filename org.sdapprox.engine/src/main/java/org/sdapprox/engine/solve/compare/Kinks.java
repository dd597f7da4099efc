package org.sdapprox.engine.solve.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.operations.PointEvaluation;

/** Looks for a kink of the expected recourse at a decision, where schemes may differ in gradient and all be right. */
final class Kinks {
    /** Of the decision's size: beyond the tolerances of the simplex method, and too short to show curvature. */
    private static final double STEP = 1e-6;

    /** Of the gradient's norm: more than one of the points adds by crossing a wall. */
    private static final double JUMP = 0.01;

    /** The same points on both sides show a jump that has a probability of a percent. */
    private static final int POINTS = 256;

    private Kinks() {}

    /** Returns a warning if the gradient over one set of points jumps across the decision. Slight kinks are missed. */
    static List<Diagnostic> warnings(TwoStageProblem problem, double[] decision, Settings settings) {
        double step = STEP * (Vectors.largest(decision) > 0 ? Vectors.largest(decision) : 1);
        List<double[]> gradients = new ArrayList<>();
        for (int side = -1; side <= 1; side++) {
            double[] moved = decision.clone();
            for (int index = 0; index < moved.length; index++) {
                moved[index] += side * step * (1 + Seeds.unit(index));
            }
            gradient(problem, moved, settings).ifPresent(gradients::add);
        }
        for (int index = 1; index < gradients.size(); index++) {
            double[] before = gradients.get(index - 1);
            if (Vectors.norm(Vectors.minus(gradients.get(index), before)) > JUMP * Vectors.norm(before)) {
                return List.of(Diagnostic.warning(
                        "kink",
                        "the expected recourse has a kink at this decision, so schemes may give different subgradients"
                                + " and none be wrong; to compare gradients, move the decision a little",
                        Location.NONE));
            }
        }
        return List.of();
    }

    /** Returns nothing where the recourse is infeasible or the time runs out. */
    private static Optional<double[]> gradient(TwoStageProblem problem, double[] decision, Settings settings) {
        try {
            PointEvaluation point =
                    PointEvaluation.of(Job.start(problem, settings), SampleScheme.spec(POINTS), decision);
            return Optional.of(point.expectation().total().gradient());
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.INFEASIBLE && failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return Optional.empty();
        }
    }
}
