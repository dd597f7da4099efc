package org.sdapprox.engine.solve.certificate;

import java.util.Optional;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.solve.search.Incumbent;

/**
 * What independent repetitions show of a decision, as a minimisation without the constant: its objective, and what it
 * loses against the optimum. The loss comes from comparisons on common points, where most of the noise cancels, so it
 * is known far better than the objective is.
 *
 * @param margin how far the objective may lie from its estimate, on either side
 * @param doubt the error of the arithmetic, which comes on top
 * @param loss an estimate that is on average at least the true loss
 * @param gap the most that the loss can be
 */
record Evidence(double estimate, double margin, double doubt, double loss, double gap) {
    /** Returns the objective at each repetition. */
    static double[] values(Incumbent at, Assessment assessment) {
        double firstStage = at.objective() - at.expectation().total().value();
        return assessment.repetitions().stream()
                .mapToDouble(repetition -> firstStage + repetition.value())
                .toArray();
    }

    /**
     * Returns the evidence without any comparison. The sample's optimum is at most the sample's value at the true
     * optimum, and that strays from the truth about as far as one repetition does here.
     *
     * @param lower a lower bound on the sample's optimum
     */
    static Evidence alone(Incumbent best, Assessment assessment, double lower) {
        StudentInterval values = StudentInterval.of(values(best, assessment));
        double loss = Math.max(0, values.mean() - Math.min(lower, best.objective()));
        return new Evidence(
                values.mean(),
                values.halfWidth(),
                assessment.doubt(),
                loss,
                loss + Math.hypot(values.halfWidthOfOne(), values.halfWidth()));
    }

    /**
     * Compares through an anchor: a decision that was found before the search's sample was drawn. On that sample the
     * anchor loses at least what it truly does, but for noise (Bayraksan and Morton, 2006). The repetitions, which are
     * samples of the same size, show both that noise and how much better the best decision is than the anchor.
     *
     * @return nothing if the two are too alike to show the noise
     */
    static Optional<Evidence> through(
            Incumbent anchor, Assessment atAnchor, Incumbent best, Assessment atBest, double lower) {
        StudentInterval gains = gains(anchor, atAnchor, best, atBest);
        double[] step = Vectors.minus(anchor.decision(), best.decision());
        double bending = Vectors.dot(step, Vectors.minus(meanGradient(atAnchor), meanGradient(atBest)));
        if (!(bending > Tolerances.VALUE * best.expectation().size() && gains.variance() > 0)) {
            return Optional.empty();
        }
        double slack = Math.max(0, best.objective() - lower);
        double loss = anchor.objective() - best.objective() + slack - gains.mean();
        // An anchor that happens to lie near the decision shows little noise. Along the line through both, the noise
        // of the slope and the curvature give the loss itself, however near they are.
        double inLine = Math.pow(gains.halfWidthOfOne(), 2) / (2 * bending);
        double gap = Math.max(loss + Math.hypot(gains.halfWidthOfOne(), gains.halfWidth()), slack + inLine);
        StudentInterval values = StudentInterval.of(values(best, atBest));
        return Optional.of(new Evidence(values.mean(), values.halfWidth(), atBest.doubt(), Math.max(0, loss), gap));
    }

    /** Returns by how much one decision is worse than another, on the same repetitions. */
    static StudentInterval gains(Incumbent worse, Assessment atWorse, Incumbent better, Assessment atBetter) {
        return StudentInterval.of(Vectors.minus(values(worse, atWorse), values(better, atBetter)));
    }

    private static double[] meanGradient(Assessment assessment) {
        double[] mean = new double[assessment.repetitions().get(0).gradient().length];
        assessment
                .repetitions()
                .forEach(each -> Vectors.add(1.0 / assessment.repetitions().size(), each.gradient(), mean));
        return mean;
    }

    /** Returns this evidence with the losses on independent samples that were solved (Mak, Morton and Wood, 1999). */
    Evidence losing(StudentInterval losses) {
        return new Evidence(estimate, margin, doubt, losses.mean(), losses.mean() + losses.halfWidth());
    }

    /** Returns this evidence with another estimate of the objective. */
    Evidence valued(double other, double otherMargin) {
        return new Evidence(other, otherMargin, doubt, loss, gap);
    }

    /** Returns this evidence with an independent estimate of the objective mixed in, which gets some weight. */
    Evidence pooled(StudentInterval other, double weight) {
        return valued(
                (1 - weight) * estimate + weight * other.mean(),
                Math.hypot((1 - weight) * margin, weight * other.halfWidth()));
    }

    /** The errors of the objective and of the loss are nearly independent, so their margins add in squares. */
    double lower() {
        return estimate - loss - Math.hypot(margin, gap - loss) - doubt;
    }

    double upper() {
        return estimate + margin + doubt;
    }
}
