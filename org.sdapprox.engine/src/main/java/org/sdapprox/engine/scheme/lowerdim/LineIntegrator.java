package org.sdapprox.engine.scheme.lowerdim;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.WeightedPoints;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.recourse.integration.SliceSum;
import org.sdapprox.engine.recourse.parallel.Task;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.HessianIntegrator;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.exact.Slopes;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.StressTest;

/**
 * Integrates over eta exactly, at each of some points for zeta (equation 5.7).
 *
 * @param clip narrows a slice to the set that the distribution is conditioned on
 */
public record LineIntegrator(
        Decomposition frame,
        int count,
        Sequence sequence,
        Task<Slice, Slice> clip,
        List<Diagnostic> warnings,
        Context context)
        implements BasisIntegrator, HessianIntegrator, Serializable {
    /** The most coordinates of points that the proven bound holds in memory. */
    private static final long MOST_NUMBERS = 1 << 20;

    /** A Newton step needs only a few digits of the Hessian. */
    private static final int NEWTON_LINES = 256;

    @Override
    public Estimate estimate(Subproblem subproblem) {
        return estimate(subproblem, 0);
    }

    public Estimate estimate(Subproblem subproblem, int repetition) {
        return estimate(subproblem, repetition, count, context.emphasis());
    }

    private Estimate estimate(Subproblem subproblem, int repetition, int lines, Emphasis emphasis) {
        return Estimate.of(sum(subproblem, repetition, lines, emphasis).tally()).doubting(Decomposition.NEGLIGIBLE);
    }

    @Override
    public Emphasis neededEmphasis(Subproblem subproblem) {
        return StressTest.of(subproblem, frame.law(), count, context);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.repeated(
                estimate, subproblem.block(), count, context, () -> neededEmphasis(subproblem), repetition(subproblem));
    }

    @Override
    public Accuracy repeat(Subproblem subproblem, Estimate estimate, int points, int stream) {
        return Accuracy.repeated(estimate, subproblem.block(), points, stream, context, repetition(subproblem));
    }

    private Accuracy.Repetition repetition(Subproblem subproblem) {
        return (number, lines, emphasis) -> estimate(subproblem, number, lines, emphasis);
    }

    @Override
    public Condensation condensed(Subproblem subproblem) {
        return sum(subproblem, 0).condensed();
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return BasisProbabilities.of(subproblem, sum(subproblem, 0).atoms(), context.workers());
    }

    /** Returns whether the pilot run met no facet that is parallel to the lines. */
    public boolean isSmooth() {
        return warnings.isEmpty() && !frame.movesFormulas();
    }

    @Override
    public Optional<Diagnostic> infiniteVariance(Subproblem subproblem) {
        return HeavyTails.warning(subproblem, coordinate -> !frame.integrates(coordinate));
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
        return Curvature.of(sum(subproblem, repetition).hessians(List.of(), 1e-8), mass);
    }

    /** Theorem 5.4: eta keeps its distribution, so only zeta has to be moved to its points. */
    @Override
    public double worstCase(Subproblem subproblem) {
        Block block = subproblem.block();
        if (!block.support().kept().isEmpty()
                || !block.random().formulas().isEmpty()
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
