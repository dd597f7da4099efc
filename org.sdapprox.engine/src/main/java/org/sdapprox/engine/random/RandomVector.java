package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.sdapprox.engine.random.distribution.Law;

/**
 * All randomness of a problem: independent factors, each of which determines some coordinates of one vector. The
 * problem's data are {@link Affine} functions of that vector. {@link RandomVectorBuilder} creates it.
 */
public final class RandomVector implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Factor> factors;
    private final List<RandomValue> values;
    private final int[] factorOfCoordinate;

    RandomVector(List<Factor> factors, List<RandomValue> values, int dimension) {
        this.factors = List.copyOf(factors);
        this.values = List.copyOf(values);
        this.factorOfCoordinate = new int[dimension];
        for (int factor = 0; factor < factors.size(); factor++) {
            for (int index = 0; index < factors.get(factor).width(); index++) {
                factorOfCoordinate[factors.get(factor).coordinate(index)] = factor;
            }
        }
    }

    /** Returns the independent factors in declaration order. */
    public List<Factor> factors() {
        return factors;
    }

    /** Returns the values that the model names, in declaration order. */
    public List<RandomValue> values() {
        return values;
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return factorOfCoordinate.length;
    }

    /** Returns the index of the factor that determines a coordinate. */
    public int factorOf(int coordinate) {
        return factorOfCoordinate[coordinate];
    }

    /** Returns a new point that holds the mean of every coordinate. */
    public double[] mean() {
        double[] mean = new double[dimension()];
        factors.forEach(factor -> factor.placeMean(mean));
        return mean;
    }

    /** Returns the standard deviation of every coordinate. */
    public double[] deviations() {
        double[] mean = mean();
        double[] deviations = new double[dimension()];
        continuous()
                .forEach(
                        factor -> deviations[factor.coordinate()] = factor.law().deviation());
        for (FiniteFactor factor : finite()) {
            for (int index = 0; index < factor.width(); index++) {
                double variance = 0;
                for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                    variance += factor.probability(outcome)
                            * Math.pow(factor.value(outcome, index) - mean[factor.coordinate(index)], 2);
                }
                deviations[factor.coordinate(index)] = Math.sqrt(variance);
            }
        }
        return deviations;
    }

    /**
     * Returns the distribution of some coordinates, given in increasing order and numbered anew from 0. It names no
     * values.
     */
    public RandomVector marginal(int[] coordinates) {
        Map<Integer, List<Integer>> keptOfFactor = new TreeMap<>();
        for (int kept = 0; kept < coordinates.length; kept++) {
            keptOfFactor
                    .computeIfAbsent(factorOf(coordinates[kept]), factor -> new ArrayList<>())
                    .add(kept);
        }
        List<Factor> marginals = new ArrayList<>();
        keptOfFactor.forEach((factor, kept) -> {
            int[] renumbered = kept.stream().mapToInt(Integer::intValue).toArray();
            if (factors.get(factor) instanceof ContinuousFactor whole) {
                marginals.add(new ContinuousFactor(whole.name(), whole.law(), renumbered[0], whole.location()));
            } else {
                int[] old = Arrays.stream(renumbered)
                        .map(index -> coordinates[index])
                        .toArray();
                marginals.add(((FiniteFactor) factors.get(factor)).marginal(old, renumbered));
            }
        });
        return new RandomVector(marginals, List.of(), coordinates.length);
    }

    /** Returns this vector with other distributions for its continuous factors. */
    public RandomVector withLaws(Function<ContinuousFactor, Law> lawOfFactor) {
        List<Factor> changed = factors.stream()
                .map(factor -> factor instanceof ContinuousFactor old
                        ? new ContinuousFactor(old.name(), lawOfFactor.apply(old), old.coordinate(), old.location())
                        : factor)
                .toList();
        return new RandomVector(changed, values, dimension());
    }

    /** Returns the factors that have a density. */
    public List<ContinuousFactor> continuous() {
        return factors.stream()
                .filter(ContinuousFactor.class::isInstance)
                .map(ContinuousFactor.class::cast)
                .toList();
    }

    /** Returns the factors that have finitely many outcomes. */
    public List<FiniteFactor> finite() {
        return factors.stream()
                .filter(FiniteFactor.class::isInstance)
                .map(FiniteFactor.class::cast)
                .toList();
    }
}
