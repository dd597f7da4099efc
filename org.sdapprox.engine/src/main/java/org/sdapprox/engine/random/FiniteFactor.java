package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.distribution.Counts;

/**
 * A factor with finitely many outcomes, each of which fixes all its coordinates. Every outcome has positive
 * probability. They are ordered by their values, so that close quantiles give close outcomes.
 */
public final class FiniteFactor implements Factor {
    /** The value that stands for an infinite bound or right-hand side in an outcome. */
    public static final double NO_LIMIT = 1e30;

    /** Returns a bound or side at an outcome, with infinity in place of its stand-in. */
    public static double limit(double value) {
        return Math.abs(value) > NO_LIMIT / 2 ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    private final String name;
    private final Location location;
    private final int[] coordinates;
    private final String[] labels;
    private final double[] probabilities;
    private final double[] cumulative;
    private final double[][] values;

    /** For each of 2^k equal parts of the unit interval, the outcome at which it begins. */
    private final int[] guide;

    /** For each coordinate, its values at the last two counts of a distribution without end; otherwise none. */
    private final List<double[]> edge;

    FiniteFactor(
            String name,
            Location location,
            List<String> labels,
            double[] weights,
            int[] coordinates,
            List<double[]> columns,
            List<double[]> edge) {
        this.edge = edge;
        this.name = name;
        this.location = location;
        this.coordinates = coordinates;
        double[][] rows = new double[weights.length][coordinates.length];
        for (int index = 0; index < coordinates.length; index++) {
            for (int outcome = 0; outcome < weights.length; outcome++) {
                rows[outcome][index] = columns.get(index)[outcome];
            }
        }
        List<Integer> order = IntStream.range(0, weights.length)
                .filter(outcome -> weights[outcome] > 0)
                .boxed()
                .sorted(Comparator.comparing(outcome -> rows[outcome], Arrays::compare))
                .toList();
        double total = Arrays.stream(weights).sum();
        this.labels = order.stream().map(labels::get).toArray(String[]::new);
        this.values = order.stream().map(outcome -> rows[outcome]).toArray(double[][]::new);
        this.probabilities =
                order.stream().mapToDouble(outcome -> weights[outcome] / total).toArray();
        this.cumulative = probabilities.clone();
        for (int outcome = 1; outcome < cumulative.length; outcome++) {
            cumulative[outcome] += cumulative[outcome - 1];
        }
        guide = new int[Integer.highestOneBit(Math.max(16, cumulative.length)) * 4 + 1];
        for (int part = 1; part < guide.length; part++) {
            guide[part] = reaching(part / (guide.length - 1.0), guide[part - 1]);
        }
    }

    /** Returns the factor of one coordinate that has a list of outcomes. */
    static FiniteFactor of(String name, Counts counts, int coordinate, Location location) {
        double[] values = counts.values();
        return new FiniteFactor(
                name,
                location,
                counts.labels(),
                counts.probabilities(),
                new int[] {coordinate},
                List.of(values),
                counts.endless() ? List.of(Arrays.copyOfRange(values, values.length - 2, values.length)) : List.of());
    }

    /** Returns whether probabilities may have this sum. It admits thirds written as 0.333333, but not as 0.333. */
    public static boolean isWholeProbability(double sum) {
        return Math.abs(sum - 1) <= 1e-5;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Location location() {
        return location;
    }

    @Override
    public int width() {
        return coordinates.length;
    }

    @Override
    public int coordinate(int index) {
        return coordinates[index];
    }

    /** Returns the number of outcomes. */
    public int outcomes() {
        return probabilities.length;
    }

    /** Returns an outcome as the model writes it. */
    public String label(int outcome) {
        return labels[outcome];
    }

    /** Returns the probability of an outcome. */
    public double probability(int outcome) {
        return probabilities[outcome];
    }

    /** Returns the probability of all outcomes before one, which may be the one past the last. */
    public double before(int outcome) {
        return outcome == 0 ? 0 : outcome == cumulative.length ? 1 : Math.min(1, cumulative[outcome - 1]);
    }

    /** Returns the value that an outcome gives to one of the factor's coordinates. */
    public double value(int outcome, int index) {
        return values[outcome][index];
    }

    /** Writes an outcome's values into a point of the random vector. */
    public void place(int outcome, double[] point) {
        for (int index = 0; index < coordinates.length; index++) {
            point[coordinates[index]] = values[outcome][index];
        }
    }

    @Override
    public void placeQuantile(double probability, double[] point) {
        place(reaching(probability, guide[(int) (probability * (guide.length - 1))]), point);
    }

    /** Returns the first outcome, from a given one on, at which the probabilities add up to a sum. */
    private int reaching(double sum, int from) {
        int outcome = from;
        while (cumulative[outcome] < sum && outcome < cumulative.length - 1) {
            outcome++;
        }
        return outcome;
    }

    @Override
    public void placeMean(double[] point) {
        for (int index = 0; index < coordinates.length; index++) {
            double mean = 0;
            for (int outcome = 0; outcome < probabilities.length; outcome++) {
                mean += probabilities[outcome] * values[outcome][index];
            }
            point[coordinates[index]] = mean;
        }
    }

    /** Returns whether its outcomes are counts whose list ends where the distribution does not. */
    public boolean isEndless() {
        return !edge.isEmpty();
    }

    /** Moves a point that is at the end of such a list back to the count before, and returns whether it was. */
    public boolean stepBack(double[] point) {
        if (!isEndless()
                || IntStream.range(0, edge.size()).anyMatch(index -> point[coordinates[index]] != edge.get(index)[1])) {
            return false;
        }
        IntStream.range(0, edge.size()).forEach(index -> point[coordinates[index]] = edge.get(index)[0]);
        return true;
    }

    /** Returns whether a point is at the end of such a list, and {@code slope' point} would rise beyond it. */
    public boolean risesBeyond(double[] slope, double[] point) {
        double[] before = point.clone();
        double rise = 0;
        double size = 0;
        for (int coordinate : stepBack(before) ? coordinates : new int[0]) {
            rise += slope[coordinate] * (point[coordinate] - before[coordinate]);
            size += Math.abs(slope[coordinate] * point[coordinate]);
        }
        return rise > Tolerances.ROUNDING * size;
    }

    /** Returns this factor with a further coordinate, which holds the number of the outcome. */
    FiniteFactor numbered(int coordinate) {
        List<double[]> columns = new ArrayList<>();
        for (int index = 0; index < width(); index++) {
            int own = index;
            columns.add(Arrays.stream(values).mapToDouble(row -> row[own]).toArray());
        }
        columns.add(IntStream.range(0, outcomes()).asDoubleStream().toArray());
        int[] longer = Arrays.copyOf(coordinates, width() + 1);
        longer[width()] = coordinate;
        List<double[]> longerEdge = new ArrayList<>(edge);
        if (isEndless()) {
            longerEdge.add(new double[] {outcomes() - 2, outcomes() - 1});
        }
        return new FiniteFactor(name, location, List.of(labels), probabilities, longer, columns, longerEdge);
    }

    /** Returns this factor with some of its coordinates only, under new numbers. */
    FiniteFactor marginal(int[] kept, int[] renumbered) {
        List<double[]> columns = new ArrayList<>();
        List<double[]> keptEdge = new ArrayList<>();
        for (int coordinate : kept) {
            int index = Arrays.binarySearch(coordinates, coordinate);
            if (isEndless()) {
                keptEdge.add(edge.get(index));
            }
            columns.add(Arrays.stream(values).mapToDouble(row -> row[index]).toArray());
        }
        return new FiniteFactor(name, location, List.of(labels), probabilities, renumbered, columns, keptEdge);
    }
}
