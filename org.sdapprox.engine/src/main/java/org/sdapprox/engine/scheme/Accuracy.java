package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.parallel.Task;

/**
 * What a scheme knows of its error in one block. The bounds are proven, come on top of what the repetitions show, and
 * are infinite where nothing is known.
 *
 * @param under how far the value may lie under the true one
 * @param over how far it may lie over it
 * @param gradient the Euclidean norm of the gradient's error
 * @param excess how far the scheme's value may lie over the true one at any decision, not only this one
 * @param repetitions independent, unbiased repetitions of a random estimate; none for others
 */
public record Accuracy(double under, double over, double gradient, double excess, List<Tangent> repetitions) {
    /** That of an estimate of which nothing is known. */
    public static final Accuracy UNKNOWN = new Accuracy(
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            List.of());

    /** Makes an independent estimate, by its number, from so many points. */
    public interface Repetition extends Serializable {
        Estimate run(int number, int points, Emphasis emphasis);
    }

    /** Returns the accuracy of an estimate whose only errors are those of arithmetic. */
    public static Accuracy exact(Estimate estimate) {
        double value = estimate.valueDoubt();
        return new Accuracy(value, value, estimate.gradientDoubt(), value, List.of());
    }

    /** Returns the accuracy of a random estimate over so many points, by repeating it with the other seeds. */
    public static Accuracy repeated(
            Estimate estimate, Block block, long points, Context context, Task<Integer, Estimate> repetition) {
        return of(
                estimate,
                context.repeat(
                        1, block, points, number -> repetition.run(number).total()));
    }

    /** Returns the accuracy of a random estimate with its repetitions. */
    public static Accuracy of(Estimate estimate, List<Tangent> repetitions) {
        double value = estimate.valueDoubt();
        return new Accuracy(value, value, estimate.gradientDoubt(), value, repetitions);
    }

    /**
     * Does the same for a scheme of points. If the user has named it, the repetitions look at the rare outcomes that
     * matter at this decision, although the estimate did not. Under auto, both do.
     *
     * @param needed finds the emphasis on those outcomes
     */
    public static Accuracy repeated(
            Estimate estimate,
            Block block,
            int points,
            Context context,
            Supplier<Emphasis> needed,
            Repetition repetition) {
        Emphasis emphasis = context.design().isPresent() ? Emphasis.NONE : needed.get();
        if (emphasis.isNone()) {
            return repeated(estimate, block, points, 0, context, repetition);
        }
        int count = Math.max(Emphasis.FEWEST_POINTS, points);
        // The spread of weighted repetitions says nothing of how far a plain estimate can stray.
        return repeated(estimate, block, count, context, number -> repetition.run(number, count, emphasis))
                .plus(0, 0, 0, Double.POSITIVE_INFINITY);
    }

    /** Returns the accuracy from one stream of repetitions, which are drawn as the estimate was. */
    public static Accuracy repeated(
            Estimate estimate, Block block, int points, int stream, Context context, Repetition repetition) {
        return repeated(
                estimate,
                block,
                points,
                context,
                number -> repetition.run(Context.number(stream, number), points, context.emphasis()));
    }

    /** Returns this accuracy with further errors, such as those of a change of distribution. */
    public Accuracy plus(double moreUnder, double moreOver, double moreGradient, double moreExcess) {
        return new Accuracy(
                under + moreUnder, over + moreOver, gradient + moreGradient, excess + moreExcess, repetitions);
    }
}
