package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.solve.rows.OutcomeReader;

/**
 * Finds what some given values determine. A policy needs more than the data of the rows: its nodes branch on the
 * outcomes of the finite factors, even on those that only choose the next state of a chain.
 *
 * <p>An equation in finite factors alone sifts their outcomes. Any other is linear in the coordinates, formulas
 * included, and is solved by elimination. A formula follows from its arguments, and one side of a product from the
 * other. Every method may throw an {@link Equation.Conflict}.
 */
final class Inference {
    private final Knowledge model;
    private final RandomVector random;
    private final boolean bounded;
    private final double[] point;
    private final BitSet known = new BitSet();

    /** By factor, the outcomes that a finite one can still have. */
    private final int[][] candidates;

    private final List<Sieve> sieves = new ArrayList<>();

    /** The formulas that an equation has given a value, and whose arguments have not been held against that yet. */
    private final Map<Integer, Equation> unchecked = new HashMap<>();

    /** The equations that are still to be looked at. */
    private final List<Equation> waiting = new ArrayList<>();

    /** Those that have several unknowns, by their pivots. None has the pivot of one before it. */
    private final Map<Integer, Equation> eliminated = new LinkedHashMap<>();

    /** Draws all conclusions, given whether a continuous value must lie in its distribution's range. */
    Inference(Knowledge model, List<Equation> given, boolean bounded) {
        this.model = model;
        this.bounded = bounded;
        random = model.random;
        point = model.typical.clone();
        candidates = new int[random.factors().size()][];
        for (int index = 0; index < candidates.length; index++) {
            if (random.factors().get(index) instanceof FiniteFactor factor) {
                narrow(index, IntStream.range(0, factor.outcomes()).toArray());
            }
        }
        // A value comes before those that are computed from it.
        given.stream()
                .sorted(Comparator.<Equation>comparingInt(equation -> model.stageOf(equation.rest()))
                        .thenComparingInt(
                                equation -> equation.rest().coordinates().max().orElse(-1)))
                .forEach(waiting::add);
        int before;
        do {
            before = known.cardinality();
            conclude();
        } while (known.cardinality() > before || !waiting.isEmpty());
    }

    /** Returns the value of a datum, if that is determined. */
    OptionalDouble valueOf(Affine datum) {
        if (datum.coordinates().allMatch(known::get)) {
            return OptionalDouble.of(datum.at(point));
        } else if (eliminated.isEmpty()) {
            return OptionalDouble.empty();
        }
        Affine rest = reduced(Equation.of(datum, 0, 0, false)).rest();
        return rest.isRandom() ? OptionalDouble.empty() : OptionalDouble.of(rest.constant());
    }

    /** Returns the coordinates that are not known and on which a datum depends, in ascending order. */
    int[] openIn(Affine datum) {
        BitSet open = new BitSet();
        datum.coordinates().filter(coordinate -> !known.get(coordinate)).forEach(open::set);
        for (int own = open.length() - 1; own >= 0; own = open.previousSetBit(own - 1)) {
            random.formulas().of(own).stream()
                    .flatMapToInt(Formula::inputs)
                    .filter(coordinate -> !known.get(coordinate))
                    .forEach(open::set);
        }
        return open.stream().toArray();
    }

    /** Chooses whatever is still open, and returns a point that has the given values. This ends the inference. */
    double[] choose() {
        for (int index = 0; index < candidates.length; index++) {
            if (candidates[index] != null && candidates[index].length > 1) {
                narrow(index, new int[] {candidates[index][0]});
                sift();
            }
        }
        for (Formula formula : random.formulas().all()) {
            if (!model.continuous.get(formula.coordinate())) {
                fix(formula.coordinate(), formula.at(point));
            }
        }
        // The pivots are continuous wherever they can be, so the other equations have been sifted.
        List<Integer> pivots = new ArrayList<>(eliminated.keySet());
        Collections.reverse(pivots);
        for (int pivot : pivots) {
            if (model.continuous.get(pivot)) {
                point[pivot] = Objects.requireNonNull(eliminated.get(pivot)).solvedFor(pivot, point);
            }
        }
        return point;
    }

    private void conclude() {
        List<Equation> equations = new ArrayList<>(eliminated.values());
        equations.addAll(waiting);
        eliminated.clear();
        waiting.clear();
        for (Equation equation : equations) {
            int before = known.cardinality();
            add(equation.given(known, point));
            if (known.cardinality() > before) {
                compute();
            }
        }
        compute();
    }

    private void add(Equation whole) {
        requireRange(whole);
        Equation equation = isFinite(whole) ? whole : reduced(whole);
        if (isFinite(equation) && equation.rest().isRandom()) {
            sieves.add(new Sieve(equation, random, openIn(equation.rest())));
            sift();
            equation = reduced(equation);
        }
        Affine rest = equation.rest();
        if (!rest.isRandom()) {
            if (!(Math.abs(rest.constant()) <= equation.slack(point))) {
                throw new Equation.Conflict(equation, false, rest.constant());
            }
        } else if (rest.terms() == 1 && !isFinite(equation)) {
            solve(equation, rest.coordinate(0));
        } else {
            eliminated.put(
                    rest.coordinates().filter(model.continuous::get).max().orElse(rest.coordinate(rest.terms() - 1)),
                    equation);
        }
    }

    private boolean isFinite(Equation equation) {
        return equation.rest().coordinates().noneMatch(model.continuous::get);
    }

    private Equation reduced(Equation equation) {
        Equation rest = equation.given(known, point);
        for (Map.Entry<Integer, Equation> other : eliminated.entrySet()) {
            if (!known.get(other.getKey())) {
                rest = rest.without(other.getKey(), other.getValue());
            }
        }
        return rest.given(known, point);
    }

    private void solve(Equation equation, int coordinate) {
        fix(coordinate, equation.solvedFor(coordinate, point));
        Optional<Formula> formula = random.formulas().of(coordinate);
        if (formula.isPresent()) {
            unchecked.put(coordinate, equation);
            double fraction = (point[coordinate] - Math.rint(point[coordinate]))
                    * equation.rest().coefficient(0);
            if (bounded && formula.get().range().whole() && Math.abs(fraction) > equation.slack(point)) {
                throw new Equation.Conflict(equation, false);
            }
        }
    }

    private void requireRange(Equation equation) {
        Affine rest = equation.rest();
        double least = rest.constant();
        double most = rest.constant();
        for (int term = 0; term < rest.terms(); term++) {
            double factor = rest.coefficient(term);
            least += factor * (factor > 0 ? model.lower : model.upper)[rest.coordinate(term)];
            most += factor * (factor > 0 ? model.upper : model.lower)[rest.coordinate(term)];
        }
        double slack = OutcomeReader.AGREEMENT * equation.size();
        if (bounded && !isFinite(equation) && (least > slack || most < -slack)) {
            throw new Equation.Conflict(equation, true, least, most);
        }
    }

    private void sift() {
        boolean again = true;
        while (again) {
            again = false;
            for (Sieve sieve : sieves) {
                Optional<Sieve.Remainder> remainder = sieve.sift(candidates, point);
                remainder.ifPresent(left -> {
                    left.outcomes().forEach(this::narrow);
                    left.fixed().forEach(this::fix);
                });
                again |= remainder.isPresent();
            }
            // The candidates of a single factor say all that its sieve can.
            sieves.removeIf(Sieve::isOfOneFactor);
        }
    }

    private void narrow(int index, int[] outcomes) {
        candidates[index] = outcomes;
        FiniteFactor factor = (FiniteFactor) random.factors().get(index);
        for (int place = 0; place < factor.width(); place++) {
            int own = place;
            double first = factor.value(outcomes[0], place);
            if (!known.get(factor.coordinate(place))
                    && IntStream.of(outcomes).allMatch(outcome -> factor.value(outcome, own) == first)) {
                fix(factor.coordinate(place), first);
            }
        }
    }

    private void fix(int coordinate, double value) {
        point[coordinate] = value;
        known.set(coordinate);
    }

    /** Goes through the formulas once. */
    private void compute() {
        for (Formula formula : random.formulas().all()) {
            if (!known.get(formula.coordinate()) || unchecked.containsKey(formula.coordinate())) {
                compute(
                        formula,
                        formula.arguments().stream()
                                .mapToDouble(side -> valueOf(side).orElse(Double.NaN))
                                .toArray());
            }
        }
    }

    private void compute(Formula formula, double[] arguments) {
        int coordinate = formula.coordinate();
        boolean product = formula.operation() == Elementary.PRODUCT;
        boolean zero = product && (arguments[0] == 0 || arguments[1] == 0);
        Equation given = unchecked.get(coordinate);
        if (zero || DoubleStream.of(arguments).noneMatch(Double::isNaN)) {
            double value = zero ? 0 : formula.operation().apply(arguments);
            if (!Double.isFinite(value)) {
                throw ModelException.input(
                        "undefined-value", formula.name() + " has no value at the given values", formula.location());
            }
            fix(coordinate, value);
            if (given != null) {
                waiting.add(given);
            }
            unchecked.remove(coordinate);
        } else if (given != null && product && !(Double.isNaN(arguments[0]) && Double.isNaN(arguments[1]))) {
            int open = Double.isNaN(arguments[0]) ? 0 : 1;
            waiting.add(Equation.of(
                    formula.arguments().get(open), point[coordinate] / arguments[1 - open], given.place(), false));
            unchecked.remove(coordinate);
        }
    }
}
