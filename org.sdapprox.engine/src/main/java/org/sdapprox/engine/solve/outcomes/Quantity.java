package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.Affine;

/**
 * A number that the outcome and its optimal recourse decide: a formula over the cells of a {@link SecondStage}. A
 * condition is a quantity that is 0 or 1. Terms that cancel to within {@link Tolerances#VALUE} of their size give
 * exactly 0, so that rounding decides no comparison.
 */
public sealed interface Quantity {
    /** Returns the value where the cells have some values. */
    double at(double[] cells);

    /** Returns the quantities that this one is made of. */
    List<Quantity> parts();

    static Quantity of(double constant) {
        return new Linear(constant, new int[0], new double[0]);
    }

    static Quantity of(Affine datum) {
        return new Linear(
                datum.constant(),
                IntStream.range(0, datum.terms()).map(datum::coordinate).toArray(),
                IntStream.range(0, datum.terms())
                        .mapToDouble(datum::coefficient)
                        .toArray());
    }

    /** Returns a sum, with all its linear parts joined into one. */
    static Quantity sum(List<Quantity> addends) {
        List<Quantity> others = new ArrayList<>();
        Map<Integer, Double> weights = new TreeMap<>();
        double constant = 0;
        for (Quantity addend : addends) {
            for (Quantity part : addend instanceof Sum ? addend.parts() : List.of(addend)) {
                if (part instanceof Linear linear) {
                    constant += linear.constant;
                    for (int term = 0; term < linear.cells.length; term++) {
                        weights.merge(linear.cells[term], linear.weights[term], Double::sum);
                    }
                } else {
                    others.add(part);
                }
            }
        }
        weights.values().removeIf(weight -> weight == 0);
        if (others.isEmpty() || constant != 0 || !weights.isEmpty()) {
            others.add(new Linear(
                    constant,
                    weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    weights.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }
        return others.size() == 1 ? others.get(0) : new Sum(List.copyOf(others));
    }

    /** Returns a sum, or 0 if it is only the rounding of terms whose absolute values add up to a size. */
    static double cleaned(double sum, double size) {
        return Math.abs(sum) <= Tolerances.VALUE * size && Double.isFinite(size) ? 0 : sum;
    }

    /** Returns the value if it is the same at every outcome for a plain reason. */
    default OptionalDouble fixed() {
        return this instanceof Linear linear && linear.cells.length == 0
                ? OptionalDouble.of(linear.constant)
                : OptionalDouble.empty();
    }

    default Quantity minus(Quantity other) {
        return sum(List.of(this, other.times(of(-1))));
    }

    default Quantity times(Quantity other) {
        if (other.fixed().isEmpty()) {
            return fixed().isPresent() ? other.times(this) : new Product(this, other);
        }
        double factor = other.fixed().getAsDouble();
        if (factor == 0) {
            return other;
        } else if (this instanceof Linear linear) {
            return new Linear(factor * linear.constant, linear.cells, Vectors.times(factor, linear.weights));
        }
        return this instanceof Sum
                ? sum(parts().stream().map(part -> part.times(other)).toList())
                : new Product(this, other);
    }

    /** Returns the condition that this quantity is greater than another. */
    default Quantity exceeds(Quantity other) {
        return new Test(minus(other), false, false, true);
    }

    /** Returns whether its form allows no values but 0 and 1. */
    default boolean isCondition() {
        if (this instanceof Choice choice) {
            return choice.options.stream().allMatch(Quantity::isCondition);
        } else if (this instanceof Extreme) {
            return parts().stream().allMatch(Quantity::isCondition);
        }
        return this instanceof Test || fixed().stream().anyMatch(value -> value == 0 || value == 1);
    }

    /** Returns this quantity and all that it is made of, at any depth. */
    default List<Quantity> nodes() {
        List<Quantity> nodes = new ArrayList<>(List.of(this));
        for (int next = 0; next < nodes.size(); next++) {
            nodes.addAll(nodes.get(next).parts());
        }
        return nodes;
    }

    /** A constant plus multiples of some cells, which are in increasing order. */
    record Linear(double constant, int[] cells, double[] weights) implements Quantity {
        static Linear ofCell(int cell, double weight) {
            return new Linear(0, new int[] {cell}, new double[] {weight});
        }

        @Override
        public double at(double[] values) {
            double sum = constant;
            double size = Math.abs(constant);
            for (int term = 0; term < cells.length; term++) {
                double addend = weights[term] * values[cells[term]];
                sum += addend;
                size += Math.abs(addend);
            }
            return cleaned(sum, size);
        }

        @Override
        public List<Quantity> parts() {
            return List.of();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Linear linear
                    && Double.compare(constant, linear.constant) == 0
                    && Arrays.equals(cells, linear.cells)
                    && Arrays.equals(weights, linear.weights);
        }

        @Override
        public int hashCode() {
            return Objects.hash(constant, Arrays.hashCode(cells), Arrays.hashCode(weights));
        }
    }

    /** The sum of two or more parts. */
    record Sum(List<Quantity> parts) implements Quantity {
        @Override
        public double at(double[] cells) {
            double sum = 0;
            double size = 0;
            for (Quantity part : parts) {
                double addend = part.at(cells);
                sum += addend;
                size += Math.abs(addend);
            }
            return cleaned(sum, size);
        }
    }

    /** The product of two quantities. */
    record Product(Quantity left, Quantity right) implements Quantity {
        @Override
        public double at(double[] cells) {
            return left.at(cells) * right.at(cells);
        }

        @Override
        public List<Quantity> parts() {
            return List.of(left, right);
        }
    }

    /** The condition that a difference has one of some signs. */
    record Test(Quantity difference, boolean negative, boolean zero, boolean positive) implements Quantity {
        @Override
        public double at(double[] cells) {
            return given(difference.at(cells));
        }

        double given(double sign) {
            return Double.isNaN(sign) ? sign : (sign < 0 ? negative : sign > 0 ? positive : zero) ? 1 : 0;
        }

        @Override
        public List<Quantity> parts() {
            return List.of(difference);
        }
    }

    /** The option whose number, from 0, a selector gives. The others are not evaluated. */
    record Choice(Quantity selector, List<Quantity> options) implements Quantity {
        @Override
        public double at(double[] cells) {
            double chosen = selector.at(cells);
            return Double.isNaN(chosen) ? chosen : options.get((int) chosen).at(cells);
        }

        @Override
        public List<Quantity> parts() {
            return Stream.concat(Stream.of(selector), options.stream()).toList();
        }
    }

    /** The largest or the least of one or more parts. */
    record Extreme(boolean largest, List<Quantity> parts) implements Quantity {
        @Override
        public double at(double[] cells) {
            double best = largest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            for (Quantity part : parts) {
                best = largest ? Math.max(best, part.at(cells)) : Math.min(best, part.at(cells));
            }
            return best;
        }
    }

    /** Any function of some parts. What it throws reaches whoever asked about the quantity. */
    record Applied(ToDoubleFunction<double[]> function, List<Quantity> parts) implements Quantity {
        @Override
        public double at(double[] cells) {
            double[] arguments = new double[parts.size()];
            for (int index = 0; index < arguments.length; index++) {
                arguments[index] = parts.get(index).at(cells);
            }
            return function.applyAsDouble(arguments);
        }
    }
}
