package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.solve.rows.OutcomeReader;

/** Finds the outcomes of some finite factors under which an equation in them and in their formulas holds. */
final class Sieve {
    /** Trying so many joint outcomes takes a moment. One factor's are tried however many they are. */
    private static final int MOST_TRIED = 200_000;

    /**
     * What is left.
     *
     * @param outcomes by factor, those that are part of some solution
     * @param fixed by coordinate, the formulas that have the same value in all solutions
     */
    record Remainder(Map<Integer, int[]> outcomes, Map<Integer, Double> fixed) {}

    private final Equation equation;
    private final List<Formula> formulas;

    /** The factors' indices in the vector, the factors, and which of each one's coordinates are read. */
    private final int[] indices;

    private final List<FiniteFactor> factors = new ArrayList<>();
    private final List<int[]> places = new ArrayList<>();

    /** The number of joint outcomes that were left the last time. */
    private double left = Double.POSITIVE_INFINITY;

    /** Takes the ascending coordinates that are not known, and on which the equation depends. */
    Sieve(Equation equation, RandomVector random, int[] open) {
        this.equation = equation;
        formulas = random.formulas().among(open).all();
        indices = IntStream.of(open)
                .map(random::factorOf)
                .filter(index -> index >= 0)
                .distinct()
                .toArray();
        for (int index : indices) {
            FiniteFactor factor = (FiniteFactor) random.factors().get(index);
            factors.add(factor);
            places.add(IntStream.range(0, factor.width())
                    .filter(place -> Arrays.binarySearch(open, factor.coordinate(place)) >= 0)
                    .toArray());
        }
    }

    boolean isOfOneFactor() {
        return indices.length == 1;
    }

    /**
     * Tries the factors' candidates at a point, unless they are too many or have been tried.
     *
     * @throws Equation.Conflict if none will do
     */
    Optional<Remainder> sift(int[][] candidates, double[] known) {
        double count = count(index -> candidates[index]);
        if (count >= left || (count > MOST_TRIED && indices.length > 1)) {
            return Optional.empty();
        }
        double[] point = known.clone();
        double[] misses = new double[(int) count];
        double best = Double.POSITIVE_INFINITY;
        double rounding = 0;
        for (int joint = 0; joint < misses.length; joint++) {
            place(joint, candidates, point);
            misses[joint] = equation.rest().at(point);
            if (Math.abs(misses[joint]) <= Math.min(best, equation.slack(point))) {
                best = Math.abs(misses[joint]);
                rounding = equation.slack(point) * Tolerances.ROUNDING / OutcomeReader.AGREEMENT;
            }
        }
        if (Double.isInfinite(best)) {
            throw new Equation.Conflict(equation, false, misses);
        }
        // A number that was rounded means the nearest outcome, and no other that lies as close as rounding might.
        double limit = best + rounding;
        Remainder remainder = remainder(
                IntStream.range(0, misses.length)
                        .filter(joint -> Math.abs(misses[joint]) <= limit)
                        .toArray(),
                candidates,
                point);
        left = count(index -> Objects.requireNonNull(remainder.outcomes.get(index)));
        return Optional.of(remainder);
    }

    private double count(IntFunction<int[]> outcomes) {
        return IntStream.of(indices)
                .mapToDouble(index -> outcomes.apply(index).length)
                .reduce(1, (one, other) -> one * other);
    }

    private Remainder remainder(int[] solutions, int[][] candidates, double[] point) {
        List<BitSet> kept = Stream.generate(BitSet::new).limit(indices.length).toList();
        Map<Integer, Double> fixed = new TreeMap<>();
        place(solutions[0], candidates, point);
        formulas.forEach(formula -> fixed.put(formula.coordinate(), point[formula.coordinate()]));
        for (int joint : solutions) {
            int[] outcomes = place(joint, candidates, point);
            IntStream.range(0, outcomes.length)
                    .forEach(factor -> kept.get(factor).set(outcomes[factor]));
            fixed.entrySet().removeIf(entry -> entry.getValue() != point[entry.getKey()]);
        }
        Map<Integer, int[]> outcomes = new TreeMap<>();
        IntStream.range(0, indices.length)
                .forEach(factor ->
                        outcomes.put(indices[factor], kept.get(factor).stream().toArray()));
        return new Remainder(outcomes, fixed);
    }

    /** Writes the joint outcome of a number into a point, and returns each factor's outcome. */
    private int[] place(int joint, int[][] candidates, double[] point) {
        int[] outcomes = new int[indices.length];
        int rest = joint;
        for (int factor = 0; factor < indices.length; factor++) {
            int[] own = candidates[indices[factor]];
            outcomes[factor] = own[rest % own.length];
            rest /= own.length;
            for (int place : places.get(factor)) {
                point[factors.get(factor).coordinate(place)] =
                        factors.get(factor).value(outcomes[factor], place);
            }
        }
        formulas.forEach(formula -> point[formula.coordinate()] = formula.at(point));
        return outcomes;
    }
}
