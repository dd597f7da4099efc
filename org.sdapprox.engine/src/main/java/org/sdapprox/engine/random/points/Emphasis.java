package org.sdapprox.engine.random.points;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Importance sampling in the unit cube: a way to meet rare outcomes often, and to weight them so that averages stay
 * unbiased. Half of the points are plain. Each of the others is moved by one {@link Tilt} or none, and then has a few
 * {@link Event}s forced on it, or none.
 *
 * <p>A point's weight is the inverse of the density of this whole mixture (the balance heuristic). So no weight is more
 * than twice that of a plain sample, and a poor choice of tilts and events costs at most half of the points.
 */
public final class Emphasis implements Serializable {
    /** Plain sampling. */
    public static final Emphasis NONE = new Emphasis(List.of(), List.of(), Map.of());

    /** Rarer outcomes have no room of their own in a double between 0 and 1. */
    public static final double RAREST = 1e-14;

    /** Fewer points meet each kind of rare outcome too seldom for Student's t distribution to apply. */
    public static final int FEWEST_POINTS = 512;

    private static final long serialVersionUID = 1L;
    private static final double[] NO_STEPS = {};

    /** More events than this at once are the tail of a sum, which a tilt reaches better. */
    private static final int MOST_FORCED = 8;

    /** Where there are both tilts and events, the share of the moved points that get only one kind, for each kind. */
    private static final double ALONE = 1.0 / 3;

    /** An interval of one dimension, which gets a share of the events that are forced. */
    public record Event(int dimension, double from, double to, double share) implements Serializable {}

    private final List<Event> events;
    private final List<Tilt> tilts;
    private final Map<Integer, double[]> steps;

    /** For each dimension that has events: its number, and its events in order. */
    private final int[] eventDimensions;

    private final Event[][] eventsOf;

    /** By tilt and dimension: the logarithm of the density on each step, or nothing where there are no steps. */
    private final double[][][] stepDensities;

    /**
     * Running sums of the shares of the events, of the tilts, and of the numbers of forced events. None comes first.
     */
    private final double[] eventSums;

    private final double[] tiltSums;
    private final double[] countSums;

    /**
     * Takes events, which are the same or disjoint, and tilts. Shares need not add up to 1.
     *
     * @param steps for dimensions that stand for a few outcomes, the ends of their intervals from 0 to 1. A weight then
     *     depends on the outcome alone, which makes it far less noisy
     */
    public Emphasis(List<Event> events, List<Tilt> tilts, Map<Integer, double[]> steps) {
        this.steps = new TreeMap<>(steps);
        Map<Integer, Map<Double, Event>> intervals = new TreeMap<>();
        double total = events.stream().mapToDouble(Event::share).sum();
        for (Event event : events) {
            intervals
                    .computeIfAbsent(event.dimension, unused -> new TreeMap<>())
                    .merge(
                            event.to,
                            new Event(event.dimension, event.from, event.to, event.share / total),
                            (one, other) -> new Event(one.dimension, one.from, one.to, one.share + other.share));
        }
        this.events = intervals.values().stream()
                .flatMap(own -> own.values().stream())
                .toList();
        eventDimensions =
                intervals.keySet().stream().mapToInt(Integer::intValue).toArray();
        eventsOf = intervals.values().stream()
                .map(own -> own.values().toArray(Event[]::new))
                .toArray(Event[][]::new);
        stepDensities = tilts.stream()
                .map(tilt -> IntStream.range(0, tilt.shift().length)
                        .mapToObj(dimension -> tilt.shift()[dimension] != 0 && steps.containsKey(dimension)
                                ? tilt.logDensities(dimension, steps.get(dimension))
                                : NO_STEPS)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        double tilted = tilts.stream().mapToDouble(Tilt::share).sum();
        this.tilts = tilts.stream()
                .map(tilt -> new Tilt(tilt.shift(), tilt.share() / tilted))
                .toList();
        eventSums = runningSums(0, this.events.stream().mapToDouble(Event::share));
        tiltSums = runningSums(
                tilts.isEmpty() ? 1 : events.isEmpty() ? 0 : ALONE,
                tilts.stream().mapToDouble(Tilt::share));
        countSums = runningSums(
                events.isEmpty() ? 1 : tilts.isEmpty() ? 0 : ALONE,
                IntStream.rangeClosed(1, mostForced()).mapToDouble(count -> 1.0 / count));
    }

    /** Returns the most events that occur together with a probability that counts. */
    private int mostForced() {
        double expected =
                events.stream().mapToDouble(event -> event.to - event.from).sum();
        int count = Math.min(1, eventsOf.length);
        double together = expected * expected / 2;
        while (count < Math.min(MOST_FORCED, eventsOf.length) && together > RAREST) {
            count++;
            together *= expected / (count + 1);
        }
        return count;
    }

    /** Returns the sums of a first share and of others, which are scaled to fill the rest of 1. */
    private static double[] runningSums(double first, DoubleStream others) {
        double[] shares = others.toArray();
        double scale = (1 - first) / Arrays.stream(shares).sum();
        double[] sums = new double[shares.length + 1];
        Arrays.setAll(sums, index -> index == 0 ? first : sums[index - 1] + scale * shares[index - 1]);
        sums[shares.length] = 1;
        return sums;
    }

    /** Returns whether this is plain sampling. */
    public boolean isNone() {
        return events.isEmpty() && tilts.isEmpty();
    }

    /** Returns the tilts alone, which hold in whatever order a dimension lists its outcomes. */
    public Emphasis withoutOutcomes() {
        return new Emphasis(List.of(), tilts, Map.of());
    }

    /** Returns whether any outcomes are forced. */
    public boolean hasEvents() {
        return !events.isEmpty();
    }

    /** Returns the emphasis that gives half of its attention to this one's outcomes, and half to another's. */
    public Emphasis and(Emphasis other) {
        return new Emphasis(
                Stream.concat(events.stream(), other.events.stream()).toList(),
                Stream.concat(tilts.stream(), other.tilts.stream()).toList(),
                isNone() ? other.steps : steps);
    }

    /**
     * Returns the emphasis in other dimensions. Tilts that are left with less than a standard deviation go.
     *
     * @param dimensionOf gives the new number of each dimension that has events or steps
     */
    public Emphasis mapped(IntUnaryOperator dimensionOf, UnaryOperator<double[]> shiftOf) {
        return new Emphasis(
                events.stream()
                        .map(event ->
                                new Event(dimensionOf.applyAsInt(event.dimension), event.from, event.to, event.share))
                        .toList(),
                tilts.stream()
                        .map(tilt -> new Tilt(shiftOf.apply(tilt.shift()), tilt.share()))
                        .filter(tilt -> Arrays.stream(tilt.shift())
                                        .map(entry -> entry * entry)
                                        .sum()
                                >= 1)
                        .toList(),
                steps.entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> dimensionOf.applyAsInt(entry.getKey()), Map.Entry::getValue)));
    }

    /** Returns so many points of a kind. The weights add up to 1 on average, and some may be zero. */
    public WeightedPoints points(Sequence sequence, int count, int dimensions, long seed) {
        if (isNone() || count < 2) {
            return WeightedPoints.equal(sequence.points(count, dimensions, seed), count);
        }
        int moved = count / 2;
        int plain = count - moved;
        // The choices come first, where a point set is at its most even.
        int choices = countSums.length + 1;
        PointSet first = sequence.points(plain, dimensions, seed);
        PointSet second = sequence.points(moved, choices + dimensions, ~seed);
        return (index, point) -> {
            Arrays.setAll(
                    point,
                    dimension -> index < plain
                            ? first.coordinate(index, dimension)
                            : second.coordinate(index - plain, choices + dimension));
            boolean counts = index < plain || move(choice -> second.coordinate(index - plain, choice), point);
            return counts ? 1 / (plain + moved * density(point)) : 0;
        };
    }

    /** Forces events on a point, and tilts its other dimensions. Returns false if two events fall on one dimension. */
    private boolean move(IntToDoubleFunction choice, double[] point) {
        BitSet forced = new BitSet();
        for (int left = pick(countSums, choice.applyAsDouble(1)); left > 0; left--) {
            Event event = events.get(Math.max(1, pick(eventSums, choice.applyAsDouble(1 + left))) - 1);
            if (forced.get(event.dimension)) {
                return false;
            }
            forced.set(event.dimension);
            double place = event.from + point[event.dimension] * (event.to - event.from);
            point[event.dimension] = Math.max(Math.nextUp(event.from), Math.min(Math.nextDown(event.to), place));
        }
        int tilt = pick(tiltSums, choice.applyAsDouble(0)) - 1;
        for (int dimension = 0; dimension < point.length && tilt >= 0; dimension++) {
            if (!forced.get(dimension)) {
                point[dimension] = tilts.get(tilt).move(dimension, point[dimension]);
            }
        }
        return true;
    }

    private static int pick(double[] sums, double choice) {
        int found = Arrays.binarySearch(sums, choice);
        return found < 0 ? -found - 1 : found;
    }

    /** Returns the density of the moved points. */
    private double density(double[] point) {
        double[] ratios = new double[eventsOf.length];
        Arrays.setAll(ratios, index -> forcedDensity(eventsOf[index], point[eventDimensions[index]]));
        double density = tiltSums[0] * overCounts(ratios);
        if (tilts.isEmpty()) {
            return density;
        }
        double[] scores = Arrays.stream(point).map(Tilt::score).toArray();
        int[] step = new int[point.length];
        steps.forEach((dimension, ends) -> step[dimension] = pick(ends, point[dimension]) - 1);
        double[] logs = new double[point.length];
        double[] overriding = new double[ratios.length];
        for (int index = 0; index < tilts.size(); index++) {
            Tilt tilt = tilts.get(index);
            double exponent = 0;
            for (int dimension = 0; dimension < logs.length; dimension++) {
                double[] known = stepDensities[index][dimension];
                logs[dimension] =
                        known.length > 0 ? known[step[dimension]] : tilt.logDensity(dimension, scores[dimension]);
                exponent += logs[dimension];
            }
            // A forced event takes the place of the tilt in its dimension.
            for (int own = 0; own < ratios.length; own++) {
                overriding[own] = ratios[own] > 0 ? ratios[own] * Math.exp(-logs[eventDimensions[own]]) : 0;
            }
            density += (1 - tiltSums[0]) * tilt.share() * Math.exp(exponent) * overCounts(overriding);
        }
        return density;
    }

    /** Returns the density with which one forced event falls at a coordinate, given its dimension's events. */
    private static double forcedDensity(Event[] events, double coordinate) {
        int first = 0;
        for (int last = events.length - 1; first < last; ) {
            int middle = (first + last) / 2;
            if (events[middle].to < coordinate) {
                first = middle + 1;
            } else {
                last = middle;
            }
        }
        Event event = events[first];
        return coordinate > event.from && coordinate <= event.to ? event.share / (event.to - event.from) : 0;
    }

    /** Sums, over each number k of forced events, the products of all sequences of k different ratios. */
    private double overCounts(double[] ratios) {
        double[] sequences = new double[countSums.length];
        sequences[0] = 1;
        for (double ratio : ratios) {
            for (int count = sequences.length - 1; count > 0 && ratio > 0; count--) {
                sequences[count] += count * ratio * sequences[count - 1];
            }
        }
        double sum = countSums[0];
        for (int count = 1; count < sequences.length; count++) {
            sum += (countSums[count] - countSums[count - 1]) * sequences[count];
        }
        return sum;
    }
}
