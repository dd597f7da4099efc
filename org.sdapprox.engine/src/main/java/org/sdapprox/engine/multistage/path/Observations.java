package org.sdapprox.engine.multistage.path;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.solve.rows.OutcomeReader;
import org.sdapprox.engine.solve.rows.RandomColumns;
import org.sdapprox.engine.solve.rows.RandomColumns.Input;

/** Turns the values that a user gives to some named random values into the points along which a policy is followed. */
final class Observations implements OutcomeReader {
    private final Knowledge model;
    private final List<Input> inputs;
    private final int[] given;
    private final int stage;
    private final boolean bounded;
    private final List<Affine> read;
    private final List<Formula> products;

    /**
     * Takes the columns that are given.
     *
     * @param stage the last whose decisions they must determine
     * @param bounded whether a continuous value must lie in its distribution's range
     */
    Observations(Knowledge model, RandomColumns columns, int[] given, int stage, boolean bounded) {
        this.model = model;
        this.given = given.clone();
        this.stage = stage;
        this.bounded = bounded;
        inputs = columns.inputs();
        read = model.readBy(stage);
        products = model.productsBy(stage);
    }

    /** Returns a value's datum; that of a label counts the labels. */
    static Affine datumOf(Input input) {
        Affine datum = input.datum();
        return datum != null
                ? datum
                : Affine.ofCoordinate(RandomColumns.numberOf(Objects.requireNonNull(input.factor())));
    }

    private static List<String> labelsOf(Input input) {
        FiniteFactor factor = input.factor();
        return input.datum() != null || factor == null
                ? input.labels()
                : IntStream.range(0, factor.outcomes()).mapToObj(factor::label).toList();
    }

    @Override
    public Optional<List<String>> missing() {
        return missing(infer(IntStream.of(given)
                .mapToDouble(column -> datumOf(inputs.get(column)).at(model.typical))
                .toArray()));
    }

    @Override
    public Outcome outcome(List<Object> values, Blame blame) {
        double[] numbers = new double[given.length];
        Arrays.setAll(numbers, place -> number(place, values.get(place), blame));
        Inference inference;
        try {
            inference = infer(numbers);
        } catch (Equation.Conflict conflict) {
            throw blame.of(conflict.place, impossible(conflict, numbers[conflict.place]));
        } catch (ModelException undefined) {
            throw blame.of(0, undefined.diagnostics().get(0).message() + "; correct them");
        }
        missing(inference).ifPresent(names -> {
            throw blame.of(
                    0,
                    "the decisions up to stage " + stage + " depend on "
                            + (names.isEmpty()
                                    ? "random values that the model does not name; name them there"
                                    : "what is still open: " + Words.list(names) + "; give "
                                            + (names.size() == 1 ? "it" : "them, or enough to determine them")));
        });
        Map<Integer, Object> stated = new HashMap<>();
        for (int column = 0; column < inputs.size(); column++) {
            if (inference.valueOf(datumOf(inputs.get(column))).isEmpty()) {
                stated.put(column, Double.NaN);
            }
        }
        IntStream.range(0, given.length).forEach(place -> stated.put(given[place], values.get(place)));
        try {
            return new Outcome(inference.choose(), stated);
        } catch (Equation.Conflict conflict) {
            throw blame.of(
                    conflict.place,
                    "no outcome was found that has this value of "
                            + inputs.get(given[conflict.place]).name()
                            + " and the others; give the values that it is computed from too");
        }
    }

    private Inference infer(double[] numbers) {
        return new Inference(
                model,
                IntStream.range(0, given.length)
                        .mapToObj(place -> Equation.of(datumOf(inputs.get(given[place])), numbers[place], place, true))
                        .toList(),
                bounded);
    }

    private double number(int place, Object value, Blame blame) {
        Input input = inputs.get(given[place]);
        if (!input.isLabel()) {
            return (Double) value;
        }
        List<String> labels = labelsOf(input);
        if (!labels.contains(value)) {
            throw blame.of(
                    place, "'" + value + "' is no outcome of " + input.name() + "; use one of " + Words.list(labels));
        }
        return labels.indexOf(value);
    }

    /** Returns the names of the values that could tell what the policy reads, unless all of that is determined. */
    private Optional<List<String>> missing(Inference inference) {
        Stream<Affine> sides = products.stream()
                .map(Formula::arguments)
                .filter(both ->
                        both.stream().noneMatch(side -> inference.valueOf(side).orElse(1) == 0))
                .flatMap(List::stream);
        List<Affine> open = Stream.concat(read.stream(), sides)
                .filter(datum -> inference.valueOf(datum).isEmpty())
                .toList();
        if (open.isEmpty()) {
            return Optional.empty();
        }
        Set<Integer> factors =
                open.stream().flatMap(datum -> factorsOf(datum, inference)).collect(Collectors.toSet());
        List<Input> telling = inputs.stream()
                .filter(input -> inference.valueOf(datumOf(input)).isEmpty()
                        && factorsOf(datumOf(input), inference).anyMatch(factors::contains))
                .toList();
        List<Input> seen = telling.stream()
                .filter(input -> model.stageOf(datumOf(input)) <= stage)
                .toList();
        return Optional.of(
                (seen.isEmpty() ? telling : seen).stream().map(Input::name).toList());
    }

    private Stream<Integer> factorsOf(Affine datum, Inference inference) {
        return IntStream.of(inference.openIn(datum))
                .map(model.random::factorOf)
                .filter(factor -> factor >= 0)
                .boxed();
    }

    private String impossible(Equation.Conflict conflict, double number) {
        Input input = inputs.get(given[conflict.place]);
        List<String> labels = labelsOf(input);
        DoubleFunction<String> text = value -> input.isLabel()
                ? "'" + labels.get((int) Math.rint(value)) + "'"
                : Words.number(Math.abs(value) < Tolerances.ROUNDING * Math.abs(number) ? 0 : value, 9);
        List<String> possible = DoubleStream.of(conflict.misses)
                .sorted()
                .mapToObj(miss -> text.apply(number + miss))
                .distinct()
                .toList();
        String instead;
        if (conflict.range) {
            instead = Double.isInfinite(conflict.misses[0])
                    ? "it is at most " + possible.get(1)
                    : Double.isInfinite(conflict.misses[1])
                            ? "it is at least " + possible.get(0)
                            : "it lies between " + String.join(" and ", possible);
        } else {
            instead = possible.isEmpty()
                    ? "it has no such outcome"
                    : "it is " + (possible.size() == 1 ? "" : "one of ") + Words.list(possible);
        }
        return input.name() + " cannot be " + text.apply(number) + ": under the model"
                + (given.length > 1 ? " and the other values " : " ") + instead + "; correct it";
    }
}
