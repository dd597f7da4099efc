package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.Tangent;

/** What it costs more to meet an event than to take the cheapest recourse, at each point of a sample. */
final class SampledExtras {
    private final Choice choice;
    private final int points;

    /** By the number of the point. An extra is infinite where there is no recourse. */
    private final double[] extras;

    private final boolean[] slack;

    /** Those of the extras by the decisions, if they are wanted. One is empty if its extra is zero or infinite. */
    private final double[][] gradients;

    /** Whether the cheapest recourse has had a dual that is not zero. */
    final boolean sloped;

    /**
     * Solves at all points.
     *
     * @param samples one that has all points, or an independent one for each of the equal parts
     */
    SampledExtras(Choice choice, List<Scenarios> samples, boolean differentiates, Workers workers) {
        this.choice = choice;
        points = (int) samples.stream().mapToLong(Scenarios::count).sum();
        extras = new double[points];
        slack = new boolean[points];
        gradients = new double[differentiates ? points : 0][0];
        sloped = Scatter.<Boolean>byParts(points, workers, (from, to) -> solve(samples, from, to)).stream()
                .anyMatch(part -> part.contains(true));
    }

    private boolean solve(List<Scenarios> samples, int from, int to) {
        int each = points / samples.size();
        double[] point = new double[choice.block().random().dimension()];
        boolean anySloped = false;
        try (PointSolver serving = choice.serving().open();
                PointSolver cheapest = choice.cheapest().open()) {
            for (int index = from; index < to; index++) {
                samples.get(index / each).place(index % each, point);
                if (serving.attempt(point) == Simplex.Status.INFEASIBLE) {
                    extras[index] = Double.POSITIVE_INFINITY;
                    continue;
                }
                Floor floor = choice.floor().orElse(null);
                double extra = serving.solve(point)
                        - (floor == null ? cheapest.solve(point) : floor.at(choice.cheapest(), point));
                double[] duals = floor == null ? cheapest.duals() : floor.duals();
                anySloped |= Vectors.largest(duals) > 0;
                slack[index] = choice.hasSlack(serving);
                if (extra > Tolerances.INFEASIBLE * serving.magnitude()) {
                    extras[index] = extra;
                    if (gradients.length > 0) {
                        gradients[index] = choice.block().gradient(Vectors.minus(serving.duals(), duals), point);
                    }
                }
            }
        }
        return anySloped;
    }

    /** Returns the extra up to which a level is met, or the largest finite one if it cannot be. */
    double threshold(double level) {
        double[] finite =
                Arrays.stream(extras).filter(Double::isFinite).sorted().toArray();
        return finite.length == 0
                ? 0
                : finite[Math.max(1, Math.min(finite.length, (int) Math.ceil(level * points))) - 1];
    }

    /** Returns the cost of the cheapest outcomes that make up a level. Any that are lacking cost the threshold. */
    Quote quote(double level) {
        double threshold = threshold(level);
        long below = Arrays.stream(extras).filter(extra -> extra < threshold).count();
        long ties = Arrays.stream(extras).filter(extra -> extra == threshold).count();
        double shareOfTie = Math.min(1, (level * points - below) / Math.max(1, ties));
        List<Tangent> parts = new ArrayList<>();
        for (long part = 0; part < Scatter.PARTS; part++) {
            double value = threshold * level / Scatter.PARTS;
            double[] gradient = new double[choice.block().decisions().length];
            for (int index = (int) (part * points / Scatter.PARTS);
                    index < (part + 1) * points / Scatter.PARTS;
                    index++) {
                value -= Math.max(0, threshold - extras[index]) / points;
                if (index < gradients.length && gradients[index].length > 0 && extras[index] <= threshold) {
                    Vectors.add((extras[index] < threshold ? 1 : shareOfTie) / points, gradients[index], gradient);
                }
            }
            parts.add(new Tangent(value, gradient));
        }
        Tangent sum = Tangent.sum(parts);
        return new Quote(sum.value(), sum.gradient(), threshold, shareOfTie, 0, Scatter.ofTerms(parts));
    }

    /** Returns how many points have no recourse. */
    long impossible() {
        return Arrays.stream(extras).filter(Double::isInfinite).count();
    }

    /** Returns how many points are served with slack. */
    long servedWithSlack(double level) {
        double threshold = threshold(level);
        return IntStream.range(0, points)
                .filter(index -> slack[index] && extras[index] <= threshold)
                .count();
    }

    /** Returns the numbers of the points that have a recourse and are given up at a level, or else of the dearest. */
    IntStream givenUp(double level) {
        double threshold = threshold(level);
        return IntStream.range(0, points).filter(index -> extras[index] >= threshold && Double.isFinite(extras[index]));
    }
}
