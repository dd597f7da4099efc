package org.sdapprox.engine.scheme.bounding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.recourse.geometry.Moments;

/** The outcomes of a finite factor from one up to, but not including, another. */
record OutcomeRange(FiniteFactor factor, int from, int to, Moments moments) implements Range {
    static OutcomeRange of(FiniteFactor factor, int from, int to, int dimension) {
        double mass = IntStream.range(from, to).mapToDouble(factor::probability).sum();
        double[] mean = new double[dimension];
        for (int outcome = from; outcome < to; outcome++) {
            double weight = to - from == 1 ? 1 : factor.probability(outcome) / mass;
            for (int index = 0; index < factor.width(); index++) {
                mean[factor.coordinate(index)] += weight * factor.value(outcome, index);
            }
        }
        return new OutcomeRange(factor, from, to, new Moments(mass, mean, 0));
    }

    @Override
    public double[] distances() {
        double[] distances = new double[moments.mean().length];
        for (int outcome = from; outcome < to; outcome++) {
            for (int index = 0; index < factor.width(); index++) {
                int coordinate = factor.coordinate(index);
                double distance = Math.abs(factor.value(outcome, index) - moments.mean()[coordinate]);
                distances[coordinate] += factor.probability(outcome) / moments.mass() * distance;
            }
        }
        return distances;
    }

    @Override
    public List<Range> halves() {
        if (Arrays.equals(point(from), point(to - 1))) {
            return List.of();
        }
        int middle = from + 1;
        for (double mass = factor.probability(from); middle < to - 1; middle++) {
            if (2 * mass + factor.probability(middle) > moments.mass()) {
                break;
            }
            mass += factor.probability(middle);
        }
        int dimension = moments.mean().length;
        return List.of(of(factor, from, middle, dimension), of(factor, middle, to, dimension));
    }

    /** Outcomes of one coordinate lie between the first and the last; of several, any one may be extreme. */
    @Override
    public List<Moments> corners(double inset) {
        if (Arrays.equals(point(from), point(to - 1))) {
            return List.of(new Moments(1, point(from), 0));
        }
        if (factor.width() > 1) {
            return IntStream.range(from, to)
                    .mapToObj(outcome -> new Moments(factor.probability(outcome) / moments.mass(), point(outcome), 0))
                    .toList();
        }
        double least = factor.value(from, 0);
        double upper = (moments.mean()[factor.coordinate(0)] - least) / (factor.value(to - 1, 0) - least);
        double weight = Math.max(0, Math.min(1, upper));
        return List.of(new Moments(1 - weight, point(from), 0), new Moments(weight, point(to - 1), 0));
    }

    @Override
    public double outside(double inset) {
        return 0;
    }

    private double[] point(int outcome) {
        double[] point = new double[moments.mean().length];
        factor.place(outcome, point);
        return point;
    }
}
