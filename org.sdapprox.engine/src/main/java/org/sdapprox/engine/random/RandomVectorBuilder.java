package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Lookup;
import org.sdapprox.engine.random.operation.Operation;
import org.sdapprox.engine.random.operation.Quantile;

/** Collects factors and named values into a {@link RandomVector}. */
public final class RandomVectorBuilder {
    private final List<Supplier<Factor>> factors = new ArrayList<>();
    private final List<RandomValue> values = new ArrayList<>();
    private final List<Formula> formulas = new ArrayList<>();

    /** Equal formulas share a coordinate, by their operation and arguments. */
    private final Map<List<Object>, Affine> known = new HashMap<>();

    /** By coordinate. */
    private final List<Extent> ranges = new ArrayList<>();

    /** Likewise; NaN for a formula until its mean is asked for. */
    private final List<Double> means = new ArrayList<>();

    /** Likewise: the stage in which it is seen. */
    private final List<Integer> stages = new ArrayList<>();

    private final Map<Integer, Outcomes> finite = new HashMap<>();
    private int stage = 2;

    /** Sets the stage in which the factors that are added from now on are seen. It is 2 at first. */
    public void seenIn(int laterStage) {
        stage = laterStage;
    }

    /** Returns the stage of each coordinate. A formula has the latest stage of its arguments. */
    public int[] stages() {
        return stages.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the first stage in which a datum is known. */
    public int stageOf(Affine datum) {
        return datum.coordinates().map(stages::get).max().orElse(1);
    }

    /** Adds a factor with a density and returns its value. */
    public Affine continuous(String name, Law law, Location location) {
        Factor factor = new ContinuousFactor(name, law, ranges.size(), location);
        factors.add(() -> factor);
        return next(Extent.between(law.lower(), law.upper()), law.mean(), stage);
    }

    /** Returns the mean of a datum, unless it holds a formula whose mean is not known exactly. */
    public OptionalDouble mean(Affine datum) {
        double mean = datum.constant();
        for (int term = 0; term < datum.terms(); term++) {
            int coordinate = datum.coordinate(term);
            if (Double.isNaN(means.get(coordinate))) {
                RandomVector whole = build();
                RandomVector own = whole.marginal(whole.needed(coordinate));
                if (!own.knowsMean(own.dimension() - 1)) {
                    return OptionalDouble.empty();
                }
                means.set(coordinate, own.mean()[own.dimension() - 1]);
            }
            mean += datum.coefficient(term) * means.get(coordinate);
        }
        return OptionalDouble.of(mean);
    }

    private Affine next(Extent range, double mean, int seen) {
        stages.add(seen);
        means.add(mean);
        ranges.add(range);
        return Affine.ofCoordinate(ranges.size() - 1);
    }

    /** Returns an interval that holds all values of a datum. */
    public Extent range(Affine datum) {
        return datum.range(ranges::get);
    }

    /** Returns the value of an operation that is known to have a lower bound, as a number if it has only one. */
    Affine formula(FormulaBuilder place, Operation operation, List<Affine> arguments, double least) {
        Extent found = operation.range(arguments.stream().map(this::range).toList());
        Extent range = new Extent(Math.max(least, found.lower()), found.upper(), found.whole());
        if (arguments.stream().noneMatch(Affine::isRandom)) {
            return Affine.of(operation.apply(
                    arguments.stream().mapToDouble(Affine::constant).toArray()));
        } else if (range.lower() == range.upper()) {
            return Affine.of(range.lower());
        }
        return known.computeIfAbsent(List.of(operation, arguments), unused -> {
            formulas.add(new Formula(
                    place.name().get(),
                    operation,
                    arguments,
                    ranges.size(),
                    range,
                    place.location().get()));
            return next(
                    range,
                    Double.NaN,
                    arguments.stream().mapToInt(this::stageOf).max().orElseThrow());
        });
    }

    /** Returns the coordinates of factors on which a datum depends, through any formulas. */
    private IntStream sources(Affine datum) {
        return sources(datum, coordinate -> false);
    }

    /** Does the same, but takes some formulas for sources too. */
    public IntStream sources(Affine datum, IntPredicate source) {
        IntFunction<Optional<Formula>> opened =
                coordinate -> source.test(coordinate) ? Optional.empty() : formulaOf(coordinate);
        return Arrays.stream(Formulas.closure(datum.coordinates(), opened))
                .filter(coordinate -> opened.apply(coordinate).isEmpty());
    }

    /** Returns whether a datum has a term in a continuous factor that no formula in it reads, and so has no atom. */
    public boolean hasDensity(Affine datum) {
        Set<Integer> beneath = sources(
                        datum.part(coordinate -> formulaOf(coordinate).isPresent()))
                .boxed()
                .collect(Collectors.toSet());
        return datum.coordinates().anyMatch(coordinate -> !beneath.contains(coordinate) && isSmooth(coordinate));
    }

    private boolean isSmooth(int coordinate) {
        return formulaOf(coordinate)
                .map(formula -> (formula.operation() instanceof Quantile || formula.operation() == Elementary.EXP)
                        && hasDensity(formula.arguments().get(0)))
                .orElse(!finite.containsKey(coordinate));
    }

    private Optional<Formula> formulaOf(int coordinate) {
        return Formulas.find(formulas, coordinate);
    }

    /** Returns the finite factor whose coordinates are all that some data read, if there is one. */
    Optional<Outcomes> finiteBehind(List<Affine> data) {
        List<Optional<Outcomes>> owners = data.stream()
                .flatMapToInt(Affine::coordinates)
                .mapToObj(coordinate -> Optional.ofNullable(finite.get(coordinate)))
                .distinct()
                .toList();
        return owners.size() == 1 ? owners.get(0) : Optional.empty();
    }

    /**
     * Adds the standard normal scores of values that a Gaussian copula joins.
     *
     * @throws IllegalArgumentException with a message for the user, unless the matrix is one of correlations
     */
    public List<Affine> scores(List<String> names, double[][] correlation, Location location) {
        return scores(names, correlation, alike(names.size()), location);
    }

    /** Does the same for values that are seen in some stages. Each factor has the stage of the value of its name. */
    public List<Affine> scores(List<String> names, double[][] correlation, int[] seen, Location location) {
        for (int row = 0; row < correlation.length; row++) {
            if (!(Math.abs(correlation[row][row] - 1) <= 1e-9)) {
                throw new IllegalArgumentException("the correlation of " + names.get(row) + " with itself is "
                        + Words.number(correlation[row][row]) + "; make it 1");
            }
            for (int column = 0; column < correlation.length; column++) {
                if (!(Math.abs(correlation[row][column]) <= 1 + 1e-9)) {
                    throw new IllegalArgumentException("the correlation of " + names.get(row) + " and "
                            + names.get(column) + " is " + Words.number(correlation[row][column])
                            + "; it must be from -1 to 1");
                }
            }
        }
        return joined(
                names,
                new double[names.size()],
                Covariance.root(correlation, names, seen, "correlation"),
                seen,
                location);
    }

    /**
     * Adds a normal vector and returns its members. Each member that its predecessors do not determine brings one
     * standard normal factor of its own name.
     *
     * @throws IllegalArgumentException with a message for the user, unless the covariance is symmetric and positive
     *     semidefinite
     */
    public List<Affine> multiNormal(List<String> names, double[] mean, double[][] covariance, Location location) {
        return multiNormal(names, mean, covariance, alike(names.size()), location);
    }

    /** Does the same for members that are seen in some stages. Each factor has the stage of the member of its name. */
    public List<Affine> multiNormal(
            List<String> names, double[] mean, double[][] covariance, int[] seen, Location location) {
        return joined(names, mean, Covariance.root(covariance, names, seen, "covariance"), seen, location);
    }

    private int[] alike(int count) {
        return IntStream.range(0, count).map(member -> stage).toArray();
    }

    private List<Affine> joined(List<String> names, double[] mean, double[][] root, int[] seen, Location location) {
        Affine[] members = Arrays.stream(mean).mapToObj(Affine::of).toArray(Affine[]::new);
        for (int column = 0; column < mean.length; column++) {
            if (root[column][column] > 0) {
                seenIn(seen[column]);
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
        List<String> keptLabels = List.copyOf(labels);
        double[] keptWeights = weights.clone();
        Outcomes outcomes = new Outcomes(keptWeights, endless, null);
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

    /**
     * Returns the outcomes of a value that is no factor, but a formula of finite ones.
     *
     * @param number that of the outcome, counted from 0
     * @param weights of the outcomes, or NaN where they are not known
     * @param labels the outcomes if they are strings, which the vector then lists as a named value; or else none
     */
    public Outcomes numbered(String name, Affine number, double[] weights, List<String> labels, Location location) {
        FormulaBuilder place = new FormulaBuilder(this, () -> name, () -> location);
        double[] numbers = IntStream.range(0, weights.length).asDoubleStream().toArray();
        // All functions read one coordinate, so that whoever is given the outcome has them all.
        Affine state = place.apply(new Lookup(numbers, average(weights, numbers)), number);
        if (!labels.isEmpty()) {
            values.add(new RandomValue(name, state, List.copyOf(labels), location));
        }
        return new Outcomes(weights.clone(), false, new State(place, state));
    }

    private static double average(double[] weights, double[] values) {
        return IntStream.range(0, weights.length)
                        .mapToDouble(outcome -> weights[outcome] * values[outcome])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    private record State(FormulaBuilder place, Affine number) {}

    /** Records the model's name for a numeric random value, whether it is a factor or derived from factors. */
    public void name(String name, Affine value, Location location) {
        values.add(new RandomValue(name, value, List.of(), location));
    }

    /** Returns the vector of all that was added. */
    public RandomVector build() {
        return new RandomVector(factors.stream().map(Supplier::get).toList(), formulas, values, ranges.size());
    }

    /** The outcomes of a finite factor, to which any number of functions of the outcome can be attached. */
    public final class Outcomes {
        /** The classes of more outcomes could fill the memory, so there are none. */
        private static final int MOST_CLASSIFIED = 2000;

        private final int count;
        private final List<Integer> coordinates = new ArrayList<>();
        private final List<double[]> columns = new ArrayList<>();

        private final double[] weights;
        private final boolean endless;
        private final int seen = stage;

        private final @Nullable State state;

        private Outcomes(double[] weights, boolean endless, @Nullable State state) {
            this.state = state;
            this.weights = weights;
            this.endless = endless;
            count = weights.length;
        }

        /** Returns the number of the outcome, if it is a formula. */
        public Optional<Affine> number() {
            return Optional.ofNullable(state).map(State::number);
        }

        /** Returns the datum that takes the given finite values, one for each outcome in the order they were given. */
        public Affine taking(double... valueOfOutcome) {
            if (valueOfOutcome.length != count || !Arrays.stream(valueOfOutcome).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("every outcome needs a finite value");
            }
            if (Arrays.stream(valueOfOutcome).allMatch(value -> value == valueOfOutcome[0])) {
                return Affine.of(valueOfOutcome[0]);
            }
            finite.put(ranges.size(), this);
            coordinates.add(ranges.size());
            columns.add(valueOfOutcome.clone());
            double mean = average(weights, valueOfOutcome);
            if (state != null) {
                Affine entry = state.place.apply(new Lookup(valueOfOutcome, mean), state.number);
                means.set(entry.coordinate(0), mean);
                return entry;
            }
            Extent listed = Extent.ofAll(valueOfOutcome);
            double rise = endless ? valueOfOutcome[count - 1] - valueOfOutcome[count - 2] : 0;

            return next(
                    new Extent(
                            rise < 0 ? Double.NEGATIVE_INFINITY : listed.lower(),
                            rise > 0 ? Double.POSITIVE_INFINITY : listed.upper(),
                            listed.whole()),
                    mean,
                    seen);
        }

        /** Returns each list of values that some data of this factor take, with 1 for the outcomes that give it. */
        Map<List<Double>, double[]> classes(List<Affine> data) {
            Map<List<Double>, double[]> classes = new LinkedHashMap<>();
            for (int outcome = 0; outcome < count && count <= MOST_CLASSIFIED; outcome++) {
                int row = outcome;
                IntFunction<Extent> values =
                        coordinate -> Extent.of(columns.get(Collections.binarySearch(coordinates, coordinate))[row]);
                classes.computeIfAbsent(
                                data.stream()
                                        .map(datum -> datum.range(values).lower())
                                        .toList(),
                                unused -> new double[count])[outcome] = 1;
            }
            return classes;
        }
    }
}
