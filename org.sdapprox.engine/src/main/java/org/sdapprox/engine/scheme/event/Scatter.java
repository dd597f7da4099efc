package org.sdapprox.engine.scheme.event;

import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.Tangent;

/**
 * The error of a sampled value and gradient, as shown by equal parts of the sample.
 *
 * @param parts how far each part's own estimate lies from the whole one; none if nothing is sampled
 */
public record Scatter(List<Tangent> parts) {
    /** That of an exact result. */
    public static final Scatter NONE = new Scatter(List.of());

    /** The parts of every sample. */
    static final int PARTS = 8;

    /** The points of one parallel task, at most. */
    private static final int BATCH = 512;

    private static final double STUDENT = StudentInterval.factor(PARTS, 1);

    /** Works on the points of a sample from one number up to another. */
    interface Batch<T> {
        T over(int from, int to);
    }

    /** Works on all points of a sample in batches, and returns the results of each part. */
    static <T> List<List<T>> byParts(int points, Workers workers, Batch<T> batch) {
        int each = (points + PARTS * BATCH - 1) / (PARTS * BATCH);
        long all = (long) PARTS * each;
        List<T> results = workers.map(
                PARTS * each,
                index -> batch.over((int) (index * (long) points / all), (int) ((index + 1L) * points / all)));
        return IntStream.range(0, PARTS)
                .mapToObj(part -> results.subList(part * each, (part + 1) * each))
                .toList();
    }

    /** Returns the scatter of some terms that add up to an estimate. */
    static Scatter ofTerms(List<Tangent> terms) {
        Tangent whole = Tangent.sum(terms).times(-1);
        return new Scatter(terms.stream()
                .map(term -> Tangent.sum(List.of(term.times(PARTS), whole)))
                .toList());
    }

    /** Returns that of a multiple. */
    public Scatter times(double factor) {
        return new Scatter(parts.stream().map(part -> part.times(factor)).toList());
    }

    Scatter plus(Scatter other) {
        if (parts.isEmpty() || other.parts.isEmpty()) {
            return parts.isEmpty() ? other : this;
        }
        return new Scatter(IntStream.range(0, PARTS)
                .mapToObj(part -> Tangent.sum(List.of(parts.get(part), other.parts.get(part))))
                .toList());
    }

    /** Returns that of the logarithm of an estimate, to the first order. */
    Scatter ofLogarithm(double value, double[] gradient) {
        return new Scatter(parts.stream()
                .map(part -> new Tangent(
                                part.value(),
                                Vectors.minus(part.gradient(), Vectors.times(part.value() / value, gradient)))
                        .times(1 / value))
                .toList());
    }

    /**
     * Returns the error of this tangent's height after a step, less the value that the same sample gives there. What
     * the two have in common cancels, so it vanishes with the step.
     */
    public double errorBeside(double[] step, Scatter there) {
        double squares = 0;
        for (int part = 0; part < parts.size(); part++) {
            double own = parts.get(part).value() + Vectors.dot(parts.get(part).gradient(), step);
            squares += Math.pow(
                    own - (there.parts.isEmpty() ? 0 : there.parts.get(part).value()), 2);
        }
        return STUDENT * Math.sqrt(squares / (PARTS - 1) / PARTS);
    }
}
