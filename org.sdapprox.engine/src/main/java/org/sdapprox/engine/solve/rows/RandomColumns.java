package org.sdapprox.engine.solve.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.random.RandomVector;

/** The random values of a problem under the model's own names, as a simulation shows them and a user gives them. */
public final class RandomColumns {
    /**
     * A random value.
     *
     * @param datum none if it is only the label of an outcome
     * @param factor the finite factor of the same name, if there is one
     * @param labels the strings that the datum counts, if it stands for one
     */
    public record Input(
            String name, @Nullable Affine datum, @Nullable FiniteFactor factor, List<String> labels) {
        /** Returns whether its values are the labels of outcomes, and not numbers. */
        public boolean isLabel() {
            return datum == null || !labels.isEmpty();
        }

        private Object at(double[] point) {
            if (datum == null) {
                FiniteFactor own = Objects.requireNonNull(factor);
                return own.label((int) point[numberOf(own)]);
            }
            return labels.isEmpty() ? (Object) FiniteFactor.limit(datum.at(point)) : labels.get((int) datum.at(point));
        }
    }

    private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}'\"]");

    private final RandomVector random;
    private final List<Input> inputs = new ArrayList<>();
    private final Map<String, Integer> exact = new HashMap<>();

    /** By their simplified names, the values that have one to themselves; -1 for the others. */
    private final Map<String, Integer> alike = new HashMap<>();

    /** Takes a vector that is {@link RandomVector#numbered numbered}. */
    public RandomColumns(RandomVector random) {
        this.random = random;
        Map<String, List<FiniteFactor>> finite = random.finite().stream()
                .collect(Collectors.groupingBy(FiniteFactor::name, LinkedHashMap::new, Collectors.toList()));
        // Factors that share a name are the cases of one value, and none of them is that value.
        finite.values().removeIf(cases -> cases.size() > 1);
        for (RandomValue value : random.values()) {
            Optional<FiniteFactor> own = Optional.ofNullable(finite.remove(value.name()))
                    .map(cases -> cases.get(0))
                    .filter(factor -> value.value().coordinates().allMatch(coordinate -> isOf(factor, coordinate)));
            inputs.add(new Input(value.name(), value.value(), own.orElse(null), value.labels()));
        }
        inputs.addAll(
                0,
                finite.values().stream()
                        .map(cases -> new Input(cases.get(0).name(), null, cases.get(0), List.of()))
                        .toList());
        for (int column = 0; column < inputs.size(); column++) {
            exact.put(inputs.get(column).name, column);
            alike.merge(simplified(inputs.get(column).name), column, (one, other) -> -1);
        }
    }

    /** Returns the coordinate that numbers the outcomes of a numbered vector's factor. */
    public static int numberOf(FiniteFactor factor) {
        return factor.coordinate(factor.width() - 1);
    }

    /** Returns a name without what people write differently: case, spaces and the quotes of subscripts. */
    public static String simplified(String name) {
        return IGNORED.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private boolean isOf(FiniteFactor factor, int coordinate) {
        return random.factorOf(coordinate) == random.factorOf(factor.coordinate(0));
    }

    /** Returns the numbered vector. */
    public RandomVector random() {
        return random;
    }

    /** Returns the values, one for each column. */
    public List<Input> inputs() {
        return Collections.unmodifiableList(inputs);
    }

    /** Returns their names. */
    public List<String> names() {
        return inputs.stream().map(Input::name).toList();
    }

    /** Returns the column that a user means by a name, or -1. */
    public int find(String name) {
        Integer column = exact.get(name);
        return column != null ? column : alike.getOrDefault(simplified(name), -1);
    }

    /** Returns the start of a row: the values at a point, with those that are stated in place of what it gives. */
    public List<Object> values(double[] point, Map<Integer, Object> stated) {
        List<Object> values = new ArrayList<>();
        for (Input input : inputs) {
            Object given = stated.get(values.size());
            values.add(given != null ? given : input.at(point));
        }
        return values;
    }
}
