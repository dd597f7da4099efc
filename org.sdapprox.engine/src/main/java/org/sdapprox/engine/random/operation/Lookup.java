package org.sdapprox.engine.random.operation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The entry of a list whose place, counted from 0, is nearest to the argument. No two of these are equal. */
public final class Lookup implements Operation {
    private static final long serialVersionUID = 1L;

    private final double[] entries;
    private final double mean;

    /** Takes the entries, and their mean under the distribution of the argument or else NaN. */
    public Lookup(double[] entries, double mean) {
        this.entries = entries.clone();
        this.mean = mean;
    }

    /** Returns the entries. */
    public double[] entries() {
        return entries.clone();
    }

    /** Returns the mean of the value, if it was given. */
    public OptionalDouble mean() {
        return Double.isNaN(mean) ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    @Override
    public double apply(double[] arguments) {
        return entries[(int) Math.max(0, Math.min(entries.length - 1, Math.floor(arguments[0] + 0.5)))];
    }

    @Override
    public Extent range(List<Extent> arguments) {
        return Extent.ofAll(entries);
    }

    @Override
    public boolean isStepwise() {
        return true;
    }

    @Override
    public Optional<double[]> jumps(double from, double to, int most) {
        return Optional.of(IntStream.range(1, entries.length)
                        .mapToDouble(place -> place - 0.5)
                        .filter(jump -> jump > from && jump < to)
                        .toArray())
                .filter(jumps -> jumps.length <= most);
    }
}
