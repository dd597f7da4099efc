package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.random.operation.Draw;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Operation;

/**
 * The formulas of a random vector, in the order of their coordinates. A point is an outcome once its factors have been
 * placed and it has been {@linkplain #complete completed}. A mean of outcomes is none, and must not be completed.
 */
public final class Formulas implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In the steps of a work limit: a term of an argument, and the root finding of a distribution that varies. */
    private static final double TERM = 0.3;

    private static final double ROOT = 1000;

    private final List<Formula> all;
    private final double work;

    Formulas(List<Formula> all) {
        this.all = List.copyOf(all);
        work = all.stream()
                .mapToDouble(
                        formula -> TERM * formula.inputs().count() + (formula.operation() instanceof Draw ? ROOT : 0))
                .sum();
    }

    /** Returns what it takes to complete a point, beyond what each coordinate takes. */
    double work() {
        return work;
    }

    /** Returns the formulas. */
    public List<Formula> all() {
        return all;
    }

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Returns the formula of a coordinate, unless that is a factor's. */
    public Optional<Formula> of(int coordinate) {
        return find(all, coordinate);
    }

    static Optional<Formula> find(List<Formula> formulas, int coordinate) {
        int low = 0;
        int high = formulas.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (formulas.get(middle).coordinate() < coordinate) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < formulas.size() && formulas.get(low).coordinate() == coordinate
                ? Optional.of(formulas.get(low))
                : Optional.empty();
    }

    /** Computes the formulas' coordinates of a point from the factors'. */
    public void complete(double[] point) {
        for (int index = 0; index < all.size(); index++) {
            point[all.get(index).coordinate()] = all.get(index).at(point);
        }
    }

    /** Returns some coordinates together with all that they depend on, in ascending order. */
    public int[] closure(IntStream wanted) {
        return closure(wanted, this::of);
    }

    static int[] closure(IntStream wanted, IntFunction<Optional<Formula>> formulas) {
        SortedSet<Integer> found = new TreeSet<>();
        Deque<Integer> open = new ArrayDeque<>(wanted.boxed().toList());
        while (!open.isEmpty()) {
            int coordinate = open.pop();
            if (found.add(coordinate)) {
                formulas.apply(coordinate).ifPresent(formula -> formula.inputs().forEach(open::push));
            }
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the formulas among some ascending coordinates. */
    public Formulas among(int[] chosen) {
        return new Formulas(Arrays.stream(chosen)
                .mapToObj(this::of)
                .flatMap(Optional::stream)
                .toList());
    }

    /** Returns the coordinates that change if some do. */
    public BitSet moved(BitSet moving) {
        BitSet moved = (BitSet) moving.clone();
        for (Formula formula : all) {
            if (formula.inputs().anyMatch(moved::get)) {
                moved.set(formula.coordinate());
            }
        }
        return moved;
    }

    /**
     * Returns the first formula that is not piecewise linear in some coordinates while all other factors stand still.
     */
    public Optional<Formula> curvedIn(BitSet moving) {
        // A stepwise function is constant on each piece, so what follows it may be anything.
        BitSet sloped = (BitSet) moving.clone();
        for (Formula formula : all) {
            Operation operation = formula.operation();
            long arguments = formula.arguments().stream()
                    .filter(argument -> argument.coordinates().anyMatch(sloped::get))
                    .count();
            if (arguments > 0 && !operation.isStepwise()) {
                if (operation != Elementary.MAX && (operation != Elementary.PRODUCT || arguments > 1)) {
                    return Optional.of(formula);
                }
                sloped.set(formula.coordinate());
            }
        }
        return Optional.empty();
    }

    /** Sets the ranges of the formulas' coordinates from those of the factors'. */
    public void completeRanges(double[] lower, double[] upper) {
        for (Formula formula : all) {
            Extent range = formula.operation()
                    .range(formula.arguments().stream()
                            .map(argument -> argument.range(input -> Extent.between(lower[input], upper[input])))
                            .toList());
            lower[formula.coordinate()] =
                    Math.max(range.lower(), formula.range().lower());
            upper[formula.coordinate()] =
                    Math.min(range.upper(), formula.range().upper());
        }
    }

    /**
     * Returns roughly how {@code slope' point} changes with each factor's coordinate near an outcome. It takes secants
     * of ordinary length, so a jump or a kink nearby counts.
     *
     * @param spreads of all coordinates
     */
    double[] pull(double[] slope, double[] point, double[] spreads) {
        double[] pulled = slope.clone();
        for (int index = all.size() - 1; index >= 0; index--) {
            Formula formula = all.get(index);
            double weight = pulled[formula.coordinate()];
            pulled[formula.coordinate()] = 0;
            for (int place = 0; weight != 0 && place < formula.arguments().size(); place++) {
                Affine argument = formula.arguments().get(place);
                if (argument.isRandom()) {
                    argument.addTo(weight * secant(formula, place, point, argument.spread(spreads) / 2), pulled);
                }
            }
        }
        return pulled;
    }

    private static double secant(Formula formula, int place, double[] point, double step) {
        double[] values = formula.argumentsAt(point);
        double middle = values[place];
        values[place] = middle + step;
        double above = formula.operation().apply(values);
        values[place] = middle - step;
        double below = formula.operation().apply(values);
        double here = point[formula.coordinate()];
        double secant = Double.isFinite(below) ? (above - below) / (2 * step) : (above - here) / step;
        return Double.isFinite(secant) ? secant : 0;
    }
}
