package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;

/** Collects factors and named values into a {@link RandomVector}. */
public final class RandomVectorBuilder {
    private final List<Supplier<Factor>> factors = new ArrayList<>();
    private final List<RandomValue> values = new ArrayList<>();
    private int dimension;

    /** Adds a factor with a density and returns its value. */
    public Affine continuous(String name, Law law, Location location) {
        Factor factor = new ContinuousFactor(name, law, dimension, location);
        factors.add(() -> factor);
        return Affine.ofCoordinate(dimension++);
    }

    /**
     * Adds a normal vector and returns its members. Each member that its predecessors do not determine brings one
     * standard normal factor of its own name.
     *
     * @throws IllegalArgumentException with a message for the user, unless the covariance is symmetric and positive
     *     semidefinite
     */
    public List<Affine> multiNormal(List<String> names, double[] mean, double[][] covariance, Location location) {
        double[][] root = Covariance.root(covariance, names);
        Affine[] members = Arrays.stream(mean).mapToObj(Affine::of).toArray(Affine[]::new);
        for (int column = 0; column < mean.length; column++) {
            if (root[column][column] > 0) {
                Affine factor = continuous(names.get(column), Laws.STANDARD_NORMAL, location);
                for (int row = 0; row < mean.length; row++) {
                    members[row] = members[row].plus(factor.times(root[row][column]));
                }
            }
        }
        return List.of(members);
    }

    /**
     * Adds a factor with finitely many outcomes. The weights are divided by their sum, and outcomes of weight zero are
     * left out of the vector.
     */
    public Outcomes finite(String name, List<String> labels, double[] weights, Location location) {
        return finite(name, labels, weights, false, location);
    }

    /** Does the same, given whether the outcomes are ascending counts of which the last stands for an endless tail. */
    public Outcomes finite(String name, List<String> labels, double[] weights, boolean endless, Location location) {
        if (labels.size() != weights.length
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))
                || !(Arrays.stream(weights).sum() > 0)) {
            throw new IllegalArgumentException("probabilities must not be negative, and one must be positive");
        }
        Outcomes outcomes = new Outcomes(weights.length);
        List<String> keptLabels = List.copyOf(labels);
        double[] keptWeights = weights.clone();
        factors.add(() -> new FiniteFactor(
                name,
                location,
                keptLabels,
                keptWeights,
                outcomes.coordinates.stream().mapToInt(Integer::intValue).toArray(),
                outcomes.columns,
                outcomes.columns.stream()
                        .filter(column -> endless)
                        .map(column -> Arrays.copyOfRange(column, column.length - 2, column.length))
                        .toList()));
        return outcomes;
    }

    /** Records the model's name for a numeric random value, whether it is a factor or derived from factors. */
    public void name(String name, Affine value, Location location) {
        values.add(new RandomValue(name, value, location));
    }

    /** Returns the vector of all that was added. */
    public RandomVector build() {
        return new RandomVector(factors.stream().map(Supplier::get).toList(), values, dimension);
    }

    /** The outcomes of a finite factor, to which any number of functions of the outcome can be attached. */
    public final class Outcomes {
        private final int count;
        private final List<Integer> coordinates = new ArrayList<>();
        private final List<double[]> columns = new ArrayList<>();

        private Outcomes(int count) {
            this.count = count;
        }

        /** Returns the datum that takes the given finite values, one for each outcome in the order they were given. */
        public Affine taking(double... valueOfOutcome) {
            if (valueOfOutcome.length != count || !Arrays.stream(valueOfOutcome).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("every outcome needs a finite value");
            }
            if (Arrays.stream(valueOfOutcome).allMatch(value -> value == valueOfOutcome[0])) {
                return Affine.of(valueOfOutcome[0]);
            }
            coordinates.add(dimension);
            columns.add(valueOfOutcome.clone());
            return Affine.ofCoordinate(dimension++);
        }
    }
}
