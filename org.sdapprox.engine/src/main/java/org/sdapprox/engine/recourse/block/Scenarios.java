package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.WeightedPoints;
import org.sdapprox.engine.recourse.geometry.Moments;

/** Weighted points of a random vector, made on demand so that millions cost no memory. */
public interface Scenarios extends Serializable {
    /** A sample of no more points is not worth the tables that make drawing quick. */
    int FEW_POINTS = 8;

    /** Returns the number of points. */
    long count();

    /**
     * Writes one scenario's coordinates into a point of the random vector, and returns its probability. Coordinates
     * that the scenarios do not concern are left as they are.
     */
    double place(long index, double[] point);

    /** Returns whether the probabilities are the weights of importance sampling, which add up to 1 only on average. */
    default boolean isWeighted() {
        return false;
    }

    /** Returns the number of joint outcomes of a vector's finite factors, which may be far beyond a long. */
    static double outcomeCount(RandomVector random) {
        return random.finite().stream().mapToDouble(FiniteFactor::outcomes).reduce(1, (left, right) -> left * right);
    }

    /** Returns the means of some sets, each with the set's probability. */
    static Scenarios of(List<Moments> sets) {
        return new Scenarios() {
            @Override
            public long count() {
                return sets.size();
            }

            @Override
            public double place(long index, double[] point) {
                System.arraycopy(sets.get((int) index).mean(), 0, point, 0, point.length);
                return sets.get((int) index).mass();
            }
        };
    }

    /** Does the same given that one of the sets occurs, without those that are too slight for a solver to see. */
    static Scenarios conditionedOn(List<Moments> sets) {
        double least = 1e-13 * sets.stream().mapToDouble(Moments::mass).sum();
        List<Moments> kept = sets.stream().filter(set -> set.mass() > least).toList();
        double mass = kept.stream().mapToDouble(Moments::mass).sum();
        return of(kept.stream()
                .map(set -> new Moments(set.mass() / mass, set.mean(), 0))
                .toList());
    }

    /**
     * Returns all joint outcomes of a vector's finite factors, with the others at their means. Neighbours differ
     * little, so they share bases.
     */
    static Scenarios outcomes(RandomVector random) {
        List<FiniteFactor> factors = random.finite();
        List<ContinuousFactor> others = random.continuous();
        long count = (long) outcomeCount(random);
        return new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public double place(long index, double[] point) {
                for (int other = 0; other < others.size(); other++) {
                    others.get(other).placeMean(point);
                }
                double probability = 1;
                long rest = index;
                for (int position = factors.size() - 1; position >= 0; position--) {
                    FiniteFactor factor = factors.get(position);
                    int digit = (int) (rest % factor.outcomes());
                    rest /= factor.outcomes();
                    // Every other pass runs backwards, as in a Gray code.
                    int outcome = rest % 2 == 0 ? digit : factor.outcomes() - 1 - digit;
                    factor.place(outcome, point);
                    probability *= factor.probability(outcome);
                }
                random.formulas().complete(point);
                return probability;
            }
        };
    }

    /** Returns so many equally likely points of a kind. Different seeds give independent samples. */
    static Scenarios sample(RandomVector random, Sequence sequence, int count, long seed) {
        return sample(random, sequence.points(count, random.factors().size(), seed), count);
    }

    /** Does the same under an emphasis that has one dimension for each factor. */
    static Scenarios sample(RandomVector random, Sequence sequence, int count, long seed, Emphasis emphasis) {
        if (emphasis.isNone()) {
            return sample(random, sequence, count, seed);
        }
        WeightedPoints points =
                emphasis.points(sequence, count, random.factors().size(), seed);
        return new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public boolean isWeighted() {
                return true;
            }

            @Override
            public double place(long index, double[] point) {
                double[] quantiles = new double[random.factors().size()];
                double weight = points.place((int) index, quantiles);
                for (int factor = 0; factor < quantiles.length; factor++) {
                    random.factors().get(factor).placeDraw(quantiles[factor], point);
                }
                random.formulas().complete(point);
                return weight;
            }
        };
    }

    /** Returns equally likely points, one for each of the first points of a set with one dimension a factor. */
    static Scenarios sample(RandomVector random, PointSet points, int count) {
        double probability = 1.0 / count;
        Factor[] factors = random.factors().toArray(Factor[]::new);
        return new Scenarios() {
            @Override
            public long count() {
                return count;
            }

            @Override
            public double place(long index, double[] point) {
                for (int factor = 0; factor < factors.length; factor++) {
                    double quantile = points.coordinate((int) index, factor);
                    if (count > FEW_POINTS) {
                        factors[factor].placeDraw(quantile, point);
                    } else {
                        factors[factor].placeQuantile(quantile, point);
                    }
                }
                random.formulas().complete(point);
                return probability;
            }
        };
    }
}
