package org.sdapprox.engine.solve.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.Tangent;

/**
 * Seeks a stationary point of a scheme whose gradient is not the derivative of its value, and so never looks at the
 * value. Differences of the objective come from the trapezoidal rule on gradients, which is exact for a quadratic, and
 * place the recent gradients as cutting planes around the centre. It proves no lower bound.
 */
final class GradientSearch {
    /** Such gradients can lead in a circle, so after this many steps for each decision the box only shrinks. */
    private static final int FREE_STEPS = 40;

    private final Search search;
    private final Deque<Incumbent> recent = new ArrayDeque<>();

    GradientSearch(Search search) {
        this.search = search;
    }

    /** Searches on, and returns whether no step within the box promises a relative gain above the tolerance. */
    boolean minimise(double tolerance) {
        for (int steps = 0; search.canGoOn(); steps++) {
            Incumbent centre = search.centre();
            double[] point = centre.decision();
            search.report(centre);
            model(centre);
            double[] trial = search.master().step(point, search.box().radius(), tolerance * search.scale(centre));
            if (search.master().model(point) - search.master().model(trial) <= tolerance * search.scale(centre)) {
                return true;
            }
            Optional<Incumbent> reached = search.visit(trial);
            if (reached.isPresent()) {
                judge(centre, reached.get(), steps < FREE_STEPS * (1 + point.length));
            }
        }
        return false;
    }

    private void model(Incumbent centre) {
        double[] own = centre.expectation().total().gradient();
        search.master().planes().clear();
        search.master().planes().add(List.of(Expectation.Term.of(new Tangent(0, own))), centre.decision(), 0);
        for (Incumbent other : recent) {
            double[] gradient = other.expectation().total().gradient();
            double[] way = Vectors.minus(centre.decision(), other.decision());
            double below = Math.abs(Vectors.dot(Vectors.minus(own, gradient), way)) / 2;
            search.master()
                    .planes()
                    .add(
                            List.of(Expectation.Term.of(new Tangent(-below, gradient))),
                            centre.decision(),
                            Double.NEGATIVE_INFINITY);
        }
    }

    private void judge(Incumbent centre, Incumbent reached, boolean mayGrow) {
        double[] step = Vectors.minus(reached.decision(), centre.decision());
        double before = slope(centre, step);
        double after = slope(reached, step);
        boolean gains = before + after < 0;
        recent.addFirst(gains ? centre : reached);
        if (recent.size() > 2 * step.length + 2) {
            recent.removeLast();
        }
        double length = Vectors.largest(step);
        if (!mayGrow || after > 0) {
            search.box().resize(0.7 * length);
        } else if (after < before / 2) {
            search.box().resize(Math.max(search.box().radius(), 2 * length));
        }
        search.noteProgress(true);
        if (gains) {
            search.accept(reached);
        }
    }

    private double slope(Incumbent at, double[] step) {
        return Vectors.dot(search.cost(), step)
                + Vectors.dot(at.expectation().total().gradient(), step);
    }
}
