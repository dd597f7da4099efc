package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.solve.rows.OutcomeReader;
import org.sdapprox.engine.solve.rows.RandomColumns;

/**
 * Turns the values that a user gives to some of the named random values into points of the random vector. They need not
 * be values that the distributions can take, and any set of names will do that determines all data of the problem.
 *
 * <p>Each given number is a linear equation in the coordinates. Elimination lets each decide the last coordinate that
 * it still has. Of the others, the label of a finite outcome supplies those of its factor, and a formula is computed.
 */
final class GivenOutcomes implements OutcomeReader {

    /** The value at a place, less some multiples of earlier equations' sides, is the sum of these terms. */
    private record Equation(int place, NavigableMap<Integer, Double> terms, Map<Integer, Double> earlier) {}

    /**
     * What depends on some coordinates that nothing decides.
     *
     * @param coordinates all that do
     * @param columns those of the random values that do
     * @param data whether the problem's data do
     */
    private record Slack(BitSet coordinates, List<Integer> columns, boolean data) {}

    private final Columns columns;
    private final RandomVector random;
    private final int[] given;
    private final double[] means;
    private final List<Equation> equations = new ArrayList<>();
    private final NavigableMap<Integer, Integer> deciding = new TreeMap<>();
    private final Map<Integer, Map<Object, Integer>> labels = new TreeMap<>();
    private final Map<Integer, Slack> withoutLabel = new HashMap<>();
    private final BitSet open = new BitSet();
    private final Slack slack;

    /** Takes which of the random values are given, by their columns. */
    GivenOutcomes(Columns columns, int[] given) {
        this.columns = columns;
        this.given = given.clone();
        random = columns.stage.random;
        means = Arrays.copyOf(columns.stage.problem.random().mean(), random.dimension());
        open.set(0, random.dimension());
        // In the order of the declarations a value comes before those that are computed from it.
        IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparingInt(place -> given[place]))
                .forEach(this::add);
        slack = slack(open);
    }

    @Override
    public Optional<List<String>> missing() {
        return Optional.of(slack)
                .filter(Slack::data)
                .map(found -> found.columns.stream()
                        .map(column -> columns.random().inputs().get(column).name())
                        .toList());
    }

    @Override
    public Outcome outcome(List<Object> values, Blame blame) {
        double[] point = means.clone();
        Map<Integer, Object> stated = new HashMap<>();
        slack.columns.forEach(column -> stated.put(column, Double.NaN));
        BitSet unknown = (BitSet) slack.coordinates.clone();
        labels.forEach((place, outcomes) -> {
            FiniteFactor factor = Objects.requireNonNull(input(place).factor());
            Integer outcome = outcomes.get(
                    values.get(place) instanceof Double number ? (Object) (number + 0.0) : values.get(place));
            if (outcome != null) {
                factor.place(outcome, point);
                return;
            }
            Slack more = withoutLabel.computeIfAbsent(place, unused -> slackWithout(factor));
            if (more.data) {
                throw blame.of(
                        place,
                        "'" + text(values.get(place)) + "' is no outcome of " + factor.name()
                                + ", and the model's data depend on which it is; use one of "
                                + Words.list(IntStream.range(0, factor.outcomes())
                                        .mapToObj(factor::label)
                                        .toList()));
            }
            more.columns.forEach(column -> stated.put(column, Double.NaN));
            unknown.or(more.coordinates);
        });
        IntToDoubleFunction number = place -> input(place).isLabel()
                ? numberOf(place, values.get(place), blame)
                : Math.max(-FiniteFactor.NO_LIMIT, Math.min(FiniteFactor.NO_LIMIT, (Double) values.get(place)));
        try {
            solve(
                    place -> number.applyAsDouble(place)
                            - Objects.requireNonNull(input(place).datum()).constant(),
                    formula -> unknown.get(formula.coordinate()) ? means[formula.coordinate()] : formula.at(point),
                    point);
        } catch (ModelException undefined) {
            throw blame.of(0, "in this row " + undefined.parts().reason() + "; correct it, or remove the row");
        }
        for (int place = 0; place < given.length; place++) {
            stated.put(given[place], values.get(place));
            Affine datum = input(place).datum();
            if (datum != null
                    && Math.abs(datum.at(point) - number.applyAsDouble(place)) > AGREEMENT * size(datum, point)) {
                throw blame.of(
                        place,
                        input(place).name() + " is " + text(values.get(place))
                                + " here, but the model and the other columns make it " + text(datum.at(point))
                                + "; correct it, or remove its column");
            }
        }
        return new Outcome(point, stated);
    }

    private int numberOf(int place, Object label, Blame blame) {
        List<String> known = input(place).labels();
        if (!known.contains(label)) {
            throw blame.of(
                    place,
                    "'" + label + "' is no outcome of " + input(place).name() + "; use one of " + Words.list(known));
        }
        return known.indexOf(label);
    }

    private RandomColumns.Input input(int place) {
        return columns.random().inputs().get(given[place]);
    }

    private void add(int place) {
        Affine datum = input(place).datum();
        FiniteFactor factor = input(place).factor();
        if (factor != null) {
            Map<Object, Integer> outcomes = new HashMap<>();
            double[] point = means.clone();
            for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                factor.place(outcome, point);
                outcomes.put(datum == null ? factor.label(outcome) : (Object) (datum.at(point) + 0.0), outcome);
            }
            labels.put(place, outcomes);
            IntStream.range(0, factor.width()).map(factor::coordinate).forEach(open::clear);
        }
        if (datum != null) {
            eliminate(place, datum);
        }
    }

    private void eliminate(int place, Affine datum) {
        NavigableMap<Integer, Double> terms = new TreeMap<>();
        IntStream.range(0, datum.terms()).forEach(term -> terms.put(datum.coordinate(term), datum.coefficient(term)));
        Map<Integer, Double> earlier = new TreeMap<>();
        while (!terms.isEmpty() && deciding.containsKey(terms.lastKey())) {
            int number = Objects.requireNonNull(deciding.get(terms.lastKey()));
            Equation other = equations.get(number);
            double multiple =
                    terms.lastEntry().getValue() / other.terms.lastEntry().getValue();
            earlier.put(number, multiple);
            other.terms.forEach((coordinate, weight) -> {
                double before = terms.getOrDefault(coordinate, 0.0);
                terms.put(coordinate, Quantity.cleaned(before - multiple * weight, Math.abs(before)));
                terms.remove(coordinate, 0.0);
            });
        }
        if (!terms.isEmpty()) {
            deciding.put(terms.lastKey(), equations.size());
            open.clear(terms.lastKey());
            equations.add(new Equation(place, terms, earlier));
        }
    }

    /** Writes the coordinates of the equations and of the other formulas, given each place's side less its constant. */
    private void solve(IntToDoubleFunction sideOf, ToDoubleFunction<Formula> valueOf, double[] point) {
        double[] sides = new double[equations.size()];
        for (int number = 0; number < sides.length; number++) {
            sides[number] = sideOf.applyAsDouble(equations.get(number).place);
            for (Map.Entry<Integer, Double> multiple :
                    equations.get(number).earlier.entrySet()) {
                sides[number] -= multiple.getValue() * sides[multiple.getKey()];
            }
        }
        for (int coordinate = 0; coordinate < point.length; coordinate++) {
            Integer number = deciding.get(coordinate);
            if (number != null) {
                NavigableMap<Integer, Double> terms = equations.get(number).terms;
                double rest = sides[number];
                for (Map.Entry<Integer, Double> term : terms.headMap(coordinate).entrySet()) {
                    rest -= term.getValue() * point[term.getKey()];
                }
                point[coordinate] = rest / terms.lastEntry().getValue();
            } else if (random.factorOf(coordinate) < 0) {
                point[coordinate] =
                        valueOf.applyAsDouble(random.formulas().of(coordinate).orElseThrow());
            }
        }
    }

    private Slack slackWithout(FiniteFactor factor) {
        BitSet free = new BitSet();
        IntStream.range(0, factor.width()).map(factor::coordinate).forEach(free::set);
        return slack(free);
    }

    /** Moves some coordinates in a direction without any special property, while the given values stay. */
    private Slack slack(BitSet free) {
        double[] move = new double[random.dimension()];
        free.stream().forEach(coordinate -> move[coordinate] = 1 + Seeds.unit(coordinate));

        Predicate<Affine> moves = datum -> {
            Affine terms = datum.plus(-datum.constant());
            return datum.isRandom() && Quantity.cleaned(terms.at(move), size(terms, move)) != 0;
        };
        solve(
                place -> 0,
                formula -> formula.arguments().stream().anyMatch(moves) ? 1 + Seeds.unit(formula.coordinate()) : 0,
                move);
        BitSet moved = new BitSet();
        IntStream.range(0, move.length)
                .filter(coordinate -> move[coordinate] != 0)
                .forEach(moved::set);
        TwoStageProblem problem = columns.stage.problem;
        return new Slack(
                moved,
                IntStream.range(0, columns.random().inputs().size())
                        .filter(column -> {
                            RandomColumns.Input input =
                                    columns.random().inputs().get(column);
                            Affine datum = input.datum();
                            return datum != null
                                    ? moves.test(datum)
                                    : free.get(RandomColumns.numberOf(Objects.requireNonNull(input.factor())));
                        })
                        .boxed()
                        .toList(),
                moves.test(problem.objective().constant())
                        || problem.variables().stream()
                                .anyMatch(variable -> Stream.of(variable.lower(), variable.upper(), variable.cost())
                                        .anyMatch(moves))
                        || Stream.concat(
                                        problem.constraints().stream(),
                                        columns.events.stream().flatMap(event -> event.chance().rows().stream()))
                                .anyMatch(row -> moves.test(row.lower())
                                        || moves.test(row.upper())
                                        || row.terms().stream()
                                                .map(Constraint.Term::coefficient)
                                                .anyMatch(moves)));
    }

    private static double size(Affine datum, double[] point) {
        double size = Math.abs(datum.constant());
        for (int term = 0; term < datum.terms(); term++) {
            size += Math.abs(datum.coefficient(term) * point[datum.coordinate(term)]);
        }
        return size;
    }

    private static String text(Object value) {
        return value instanceof Double number ? Words.number(number, 9) : value.toString();
    }
}
