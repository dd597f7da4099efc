package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.random.Emphasis;
import org.sdapprox.engine.random.PointSet;
import org.sdapprox.engine.random.Sequence;
import org.sdapprox.engine.random.WeightedPoints;
import org.sdapprox.engine.recourse.Axis;
import org.sdapprox.engine.recourse.Block;
import org.sdapprox.engine.recourse.Census;
import org.sdapprox.engine.recourse.Condensation;
import org.sdapprox.engine.recourse.Scenarios;
import org.sdapprox.engine.recourse.Share;
import org.sdapprox.engine.recourse.Slice;
import org.sdapprox.engine.recourse.SliceSum;
import org.sdapprox.engine.recourse.Subproblem;
import org.sdapprox.engine.recourse.Task;

/**
 * Integrates over eta exactly, at each of some points for zeta (equation 5.7).
 *
 * @param clip narrows a slice to the set that the law is conditioned on
 */
record LineIntegrator(
        Frame frame, int count, Sequence sequence, Task<Slice, Slice> clip, List<Diagnostic> warnings, Context context)
        implements Integrator, Serializable {
    /** The most coordinates of points that the proven bound holds in memory. */
    private static final long MOST_NUMBERS = 1 << 20;

    /** A Newton step needs only a few digits of the Hessian. */
    private static final int NEWTON_LINES = 256;

    @Override
    public Estimate estimate(Subproblem subproblem) {
        return estimate(subproblem, 0);
    }

    Estimate estimate(Subproblem subproblem, int repetition) {
        return estimate(subproblem, repetition, count, context.emphasis());
    }

    private Estimate estimate(Subproblem subproblem, int repetition, int lines, Emphasis emphasis) {
        return Estimate.of(sum(subproblem, repetition, lines, emphasis).tally()).doubting(Frame.NEGLIGIBLE);
    }

    @Override
    public Emphasis neededEmphasis(Subproblem subproblem) {
        return StressTest.of(subproblem, frame.law(), count, context);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.repeated(
                estimate,
                subproblem.block(),
                count,
                context,
                neededEmphasis(subproblem),
                (number, lines, emphasis) -> estimate(subproblem, number, lines, emphasis));
    }

    @Override
    public Condensation condensed(Subproblem subproblem) {
        return sum(subproblem, 0).condensed();
    }

    @Override
    public List<Share> census(Subproblem subproblem) {
        return Census.of(subproblem, sum(subproblem, 0).atoms(), context.workers());
    }

    /** Returns whether the pilot run met no facet that is parallel to the lines. */
    boolean isSmooth() {
        return warnings.isEmpty();
    }

    /** A parallel facet is missing from all repetitions alike, so no error is stated, and Newton would be misled. */
    @Override
    public Optional<Curvature> curvature(Subproblem subproblem, Estimate estimate, boolean measured) {
        if (!measured && !isSmooth()) {
            return Optional.empty();
        }
        if (!measured) {
            LineIntegrator fewer =
                    new LineIntegrator(frame, Math.min(count, NEWTON_LINES), sequence, clip, warnings, context);
            return Optional.of(fewer.curvature(subproblem, 0, estimate.mass()).unmeasured());
        }
        double mass = estimate.mass();
        List<Curvature> all =
                context.repeat(0, subproblem.block(), count, repetition -> curvature(subproblem, repetition, mass));
        List<Tangent> entries =
                all.stream().map(each -> new Tangent(0, each.entries())).toList();
        Accuracy repeated = new Accuracy(0, 0, all.get(0).error(), 0, entries.subList(1, entries.size()));
        double error = Assessment.of(entries.get(0), repeated, Double.POSITIVE_INFINITY)
                .error()
                .gradient();
        return Optional.of(new Curvature(all.get(0).matrix(), isSmooth() ? error : Double.POSITIVE_INFINITY));
    }

    private Curvature curvature(Subproblem subproblem, int repetition, double mass) {
        return Curvature.of(sum(subproblem, repetition).bending(List.of(), 1e-8), mass);
    }

    /** Theorem 5.4: eta keeps its law, so only zeta has to be moved to its points. */
    @Override
    public double worstCase(Subproblem subproblem) {
        Block block = subproblem.block();
        if (!block.support().kept().isEmpty()
                || !context.emphasis().isNone()
                || (long) Math.max(count, frame.draws().size()) * block.random().dimension() > MOST_NUMBERS) {
            return Double.POSITIVE_INFINITY;
        }
        Slopes slopes = Slopes.of(subproblem, context.workers());
        return slopes.change(frame.distances(points(0), count, slopes));
    }

    private PointSet points(int repetition) {
        return sequence.points(count, frame.draws().size(), context.seed(repetition));
    }

    /** Returns the values of zeta, with eta at its mean. */
    Scenarios bases(int repetition) {
        return frame.bases(points(repetition), count);
    }

    private SliceSum sum(Subproblem subproblem, int repetition) {
        return sum(subproblem, repetition, count, context.emphasis());
    }

    private SliceSum sum(Subproblem subproblem, int repetition, int lines, Emphasis emphasis) {
        List<Axis> axes = emphasis.isNone() ? frame.axes() : frame.longAxes();
        WeightedPoints points =
                frame.inDraws(emphasis).points(sequence, lines, frame.draws().size(), context.seed(repetition));
        // The user sets the effort here, so only the limits on memory apply.
        return new SliceSum(
                subproblem,
                frame.bases(points, lines),
                base -> clip.run(new Slice(base, axes)),
                Long.MAX_VALUE,
                context.workers());
    }
}
