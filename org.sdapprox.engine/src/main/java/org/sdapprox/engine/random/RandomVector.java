package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.distribution.Law;

/**
 * All randomness of a problem: independent factors, each of which determines some coordinates of one vector, and
 * {@link Formulas} of them, which determine the rest. The problem's data are {@link Affine} functions of that vector.
 * {@link RandomVectorBuilder} creates it.
 */
public final class RandomVector implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In the steps of a work limit: what it takes to draw a coordinate. */
    private static final double DRAW = 10;

    private final List<Factor> factors;
    private final List<RandomValue> values;
    private final int[] factorOfCoordinate;

    private final Formulas formulas;

    /** What is found out about the formulas when it is first needed. Threads that find nothing each find the same. */
    private final Map<Integer, Double> tailIndices = new ConcurrentHashMap<>();

    private final Map<Integer, Law> ownLaws = new ConcurrentHashMap<>();
    private transient volatile @Nullable FormulaMeans formulaMeans;

    RandomVector(List<Factor> factors, List<Formula> formulas, List<RandomValue> values, int dimension) {
        this.formulas = new Formulas(formulas);
        this.factors = List.copyOf(factors);
        this.values = List.copyOf(values);
        this.factorOfCoordinate = new int[dimension];
        Arrays.fill(factorOfCoordinate, -1);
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

    /** Returns the coordinates that are functions of others. */
    public Formulas formulas() {
        return formulas;
    }

    /** Returns the values that the model names, in declaration order. */
    public List<RandomValue> values() {
        return values;
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return factorOfCoordinate.length;
    }

    /** Returns what it takes to draw an outcome, in the steps of a work limit. Blocks do not count that. */
    public double drawWork() {
        return DRAW * dimension() + formulas.work();
    }

    /** Returns the name of the factor or the formula that determines a coordinate. */
    public String nameOf(int coordinate) {
        return formulas.of(coordinate)
                .map(Formula::name)
                .orElseGet(() -> factors.get(factorOf(coordinate)).name());
    }

    /** Returns where that is declared. */
    public Location locationOf(int coordinate) {
        return formulas.of(coordinate)
                .map(Formula::location)
                .orElseGet(() -> factors.get(factorOf(coordinate)).location());
    }

    /** Returns the index of the factor that determines a coordinate, or -1 for a formula. */
    public int factorOf(int coordinate) {
        return factorOfCoordinate[coordinate];
    }

    private FormulaMeans formulaMeans() {
        FormulaMeans known = formulaMeans;
        if (known == null) {
            known = new FormulaMeans(this);
            formulaMeans = known;
        }
        return known;
    }

    /** Returns whether {@link #mean} is exact in a coordinate. */
    public boolean knowsMean(int coordinate) {
        return factorOf(coordinate) >= 0 || !formulaMeans().sampled.get(coordinate);
    }

    /** Returns the power of a coordinate from which on the mean is infinite. See {@link TailIndex}. */
    public double tailIndex(int coordinate) {
        if (factorOf(coordinate) < 0) {
            return tailIndices.computeIfAbsent(
                    coordinate, own -> TailIndex.of(this, formulas.of(own).orElseThrow()));
        }
        return factors.get(factorOf(coordinate)) instanceof ContinuousFactor factor
                ? factor.law().tailIndex()
                : Double.POSITIVE_INFINITY;
    }

    Optional<Law> ownLaw(Formula formula) {
        Optional<Law> law =
                Optional.ofNullable(ownLaws.get(formula.coordinate())).or(() -> new OwnLaws(this).law(formula));
        law.ifPresent(found -> ownLaws.put(formula.coordinate(), found));
        return law;
    }

    /** Returns the first formula that is not piecewise linear in the continuous factors, if there is one. */
    public Optional<Formula> curved() {
        BitSet moving = new BitSet();
        continuous().forEach(factor -> moving.set(factor.coordinate()));
        return formulas.curvedIn(moving);
    }

    /** Returns the coefficients of each random argument of a formula, by coordinate. */
    public List<double[]> argumentSlopes() {
        return formulas.all().stream()
                .flatMap(formula -> formula.arguments().stream())
                .filter(Affine::isRandom)
                .map(argument -> {
                    double[] slope = new double[dimension()];
                    argument.addTo(1, slope);
                    return slope;
                })
                .toList();
    }

    /** Returns roughly how {@code slope' point} changes with the factors' coordinates near an outcome. */
    public double[] pull(double[] slope, double[] outcome) {
        return formulas.isEmpty() ? slope : formulas.pull(slope, outcome, formulaMeans().spreads);
    }

    /** Returns the probability that {@code slope' point} exceeds a limit: exactly, or from a sample and not as zero. */
    public double probabilityAbove(double[] slope, double limit) {
        Affine room = Affine.of(limit);
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            room = room.minus(Affine.ofCoordinate(coordinate).times(slope[coordinate]));
        }
        return FormulaMeans.probabilityOfNegative(this, room);
    }

    /** Returns a new point that holds the mean of every coordinate, or where that is not known, an estimate. */
    public double[] mean() {
        if (!formulas.isEmpty()) {
            return formulaMeans().means.clone();
        }
        double[] mean = new double[dimension()];
        factors.forEach(factor -> factor.placeMean(mean));
        return mean;
    }

    /** Returns the standard deviation of every coordinate; for a formula roughly, and the spread if it is infinite. */
    public double[] deviations() {
        return formulas.isEmpty() ? factorDeviations() : formulaMeans().spreads.clone();
    }

    double[] factorDeviations() {
        double[] mean = new double[dimension()];
        factors.forEach(factor -> factor.placeMean(mean));
        double[] deviations = new double[dimension()];
        continuous()
                .forEach(
                        factor -> deviations[factor.coordinate()] = factor.law().scale());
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

    /** Returns some ascending coordinates together with those that their {@link #marginal} needs. */
    public int[] needed(int... coordinates) {
        return formulas.isEmpty() ? coordinates : new OwnLaws(this).needed(coordinates);
    }

    /**
     * Returns the distribution of some coordinates, given as {@link #needed} does and numbered anew from 0. It names no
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
        List<Formula> keptFormulas = new ArrayList<>();
        IntUnaryOperator numbers = coordinate -> Arrays.binarySearch(coordinates, coordinate);
        for (Formula formula : formulas.among(coordinates).all()) {
            if (formula.inputs().map(numbers).allMatch(number -> number >= 0)) {
                keptFormulas.add(formula.renumbered(numbers));
            } else {
                marginals.add(new OwnLaws(this)
                        .factor(formula, numbers.applyAsInt(formula.coordinate()))
                        .orElseThrow());
            }
        }
        keptOfFactor.remove(-1);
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
        return new RandomVector(marginals, keptFormulas, List.of(), coordinates.length);
    }

    /** Returns this vector with a last coordinate added to each finite factor, which numbers its outcomes from 0. */
    public RandomVector numbered() {
        List<Factor> longer = new ArrayList<>();
        int next = dimension();
        for (Factor factor : factors) {
            longer.add(factor instanceof FiniteFactor finite ? finite.numbered(next++) : factor);
        }
        return new RandomVector(longer, formulas.all(), values, next);
    }

    /** Returns this vector with other distributions for its continuous factors. */
    public RandomVector withLaws(Function<ContinuousFactor, Law> lawOfFactor) {
        List<Factor> changed = factors.stream()
                .map(factor -> factor instanceof ContinuousFactor old
                        ? new ContinuousFactor(old.name(), lawOfFactor.apply(old), old.coordinate(), old.location())
                        : factor)
                .toList();
        return new RandomVector(changed, formulas.all(), values, dimension());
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
