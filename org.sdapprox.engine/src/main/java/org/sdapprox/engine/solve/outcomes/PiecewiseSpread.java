package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/** The distribution of a quantity that is affine on each of some polytopes. */
final class PiecewiseSpread implements Spread {
    /** Of the variance: how narrowly it is bracketed, unless the work runs out. */
    private static final double VARIANCE_GAP = 1e-6;

    /** Of the variance: a wider bracket is no better than a sample. */
    private static final double WIDEST_GAP = 3e-3;

    /** About how many slabs for each part bring the bracket down to that. */
    private static final int SLABS = 40;

    /** About how often the search for a quantile integrates each part. */
    private static final int PASSES = 15;

    /** In spreads: where an axis must reach further, a power tail leaves a part of the variance beyond its end. */
    private static final double FARTHEST = 1e18;

    /** Of the spread: the error that a quantile is first tested for. */
    private static final double NEAREST = 1e-9;

    /**
     * A polytope on which the quantity has one line.
     *
     * @param weight the probability of its finite outcome
     * @param mass its probability, the weight included
     * @param error that of the mass and of the standardised moments
     */
    record Part(
            double weight,
            Polytope polytope,
            double[] line,
            double mass,
            double error,
            double mean,
            double least,
            double most) {
        static Part of(double weight, Polytope polytope, Moments moments, double[] line) {
            Halfspace excess = Folding.atMost(line, 0);
            DoubleSummaryStatistics range =
                    polytope.vertices().stream().mapToDouble(excess::excess).summaryStatistics();
            return new Part(
                    weight,
                    polytope,
                    line,
                    weight * moments.mass(),
                    weight * moments.error(),
                    excess.excess(moments.mean()),
                    range.getMin(),
                    range.getMax());
        }

        /** Returns the most that the variance within it can add (Bhatia and Davis). */
        double gap() {
            return mass * Math.max(0, most - mean) * Math.max(0, mean - least);
        }

        double steepness() {
            return Vectors.norm(Arrays.copyOf(line, line.length - 1));
        }
    }

    private final Slice space;
    private final List<Part> parts;
    private final double infeasible;
    private final double mass;
    private final double mean;
    private final Workers workers;
    private final Function<Function<Allowance, Statistic>, Statistic> budget;

    /** Takes what runs a further piece of work under an allowance. */
    PiecewiseSpread(
            Pieces pieces,
            List<Part> parts,
            Workers workers,
            Function<Function<Allowance, Statistic>, Statistic> budget) {
        space = pieces.space;
        infeasible = pieces.infeasible();
        this.parts = parts.stream().filter(part -> part.mass > 0).toList();
        this.workers = workers;
        this.budget = budget;
        mass = sum(Part::mass);
        mean = sum(part -> part.mass * part.mean) / mass;
    }

    @Override
    public Statistic mean() {
        double error = sum(part -> Tolerances.VALUE * part.mass * Math.abs(part.mean)
                + part.error * (Math.abs(part.line[part.line.length - 1] - mean) + part.steepness()));
        return Statistic.exact(mean, error / mass, infeasible);
    }

    @Override
    public Statistic deviation() {
        for (int index = 0; index < space.axes().size(); index++) {
            Axis axis = space.axes().get(index);
            int own = index;
            boolean endless = !Double.isFinite(axis.law().variance());
            if ((endless || axis.to() - axis.from() > FARTHEST)
                    && parts.stream().anyMatch(part -> part.line[own] != 0 && reachesTail(part.polytope, own))) {
                if (endless && space.axes().size() == 1) {
                    return Statistic.exact(Double.POSITIVE_INFINITY, 0, infeasible);
                }
                return budget.apply(this::bracket).doubted("a heavy tail may make it larger, or infinite");
            }
        }
        return budget.apply(this::bracket);
    }

    private boolean reachesTail(Polytope polytope, int index) {
        Axis axis = space.axes().get(index);
        return (polytope.upper(index) >= axis.to()
                        && Double.isInfinite(axis.law().upper()))
                || (polytope.lower(index) <= axis.from()
                        && Double.isInfinite(axis.law().lower()));
    }

    /**
     * The variance is at least that of the parts' means, and exceeds it by at most their gaps. So the part with the
     * largest gap is cut at its mean, again and again. In a thin slab a third of the gap is the variance.
     */
    private Statistic bracket(Allowance allowance) {
        require(SLABS, allowance);
        PriorityQueue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(part -> -part.gap()));
        open.addAll(parts);
        double between = sum(part -> part.mass * Math.pow(part.mean - mean, 2));
        double gap = sum(Part::gap);
        while (gap > VARIANCE_GAP * between && allowance.left() > 4 * work(open.element())) {
            workers.checkpoint();
            // The gaps differ by many powers of ten, so that a running sum of them would be all rounding.
            for (int cuts = 1 + open.size() / 4; cuts > 0 && allowance.left() > 4 * work(open.element()); cuts--) {
                Part widest = open.remove();
                allowance.spend(2 * work(widest));
                Halfspace side = Folding.atMost(widest.line, widest.mean);
                if (widest.polytope.crosses(side) && widest.polytope.crosses(side.opposite())) {
                    Stream.of(side, side.opposite())
                            .forEach(half -> open.add(cut(widest, half).orElseThrow()));
                } else {
                    open.add(new Part(
                            widest.weight,
                            widest.polytope,
                            widest.line,
                            widest.mass,
                            widest.error,
                            widest.mean,
                            widest.mean,
                            widest.mean));
                }
            }
            between = open.stream()
                    .mapToDouble(part -> part.mass * Math.pow(part.mean - mean, 2))
                    .sum();
            gap = open.stream().mapToDouble(Part::gap).sum();
        }
        if (gap > WIDEST_GAP * between) {
            throw NotExact.tooExpensive();
        }
        double error = 2 * gap / 3
                + Tolerances.VALUE * between
                + open.stream()
                        .mapToDouble(part -> part.error * Math.pow(Math.abs(part.mean - mean) + part.steepness(), 2))
                        .sum();
        return Spread.root(Statistic.exact((between + gap / 3) / mass, error / mass, infeasible));
    }

    @Override
    public Statistic quantile(double level) {
        return budget.apply(allowance -> {
            require(PASSES, allowance);
            allowance.spend(PASSES * sum(this::work));
            return search(level);
        });
    }

    private Statistic search(double level) {
        double slack = Spread.slack(level);
        double[] ends = parts.stream()
                .flatMapToDouble(part -> DoubleStream.of(part.least + 0.0, part.most + 0.0))
                .sorted()
                .distinct()
                .toArray();
        int first = 0;
        for (int last = ends.length - 1; first < last; ) {
            int middle = (first + last) / 2;
            if (upTo(ends[middle]) >= level - slack) {
                last = middle;
            } else {
                first = middle + 1;
            }
        }
        double end = ends[first];
        double before = upTo(end) - sum(part -> part.least == end && part.most == end ? part.mass : 0) / mass;
        double scale = sum(part -> part.mass * part.steepness()) / mass;
        if (first == 0 || before < level - slack || scale == 0) {
            return Statistic.exact(end, Tolerances.VALUE * Math.abs(end), infeasible);
        }
        boolean flat = before <= level + slack;
        double value = flat ? end : root(level, ends[first - 1], end, scale);
        double doubt = sum(Part::error) / mass + Tolerances.ZERO;
        double error = NEAREST * scale + Tolerances.ROUNDING * Math.abs(value);
        while (error < ends[ends.length - 1] - ends[0]
                && !(upTo(value - error) < level - doubt && (flat || upTo(value + error) >= level + doubt))) {
            error *= 10;
        }
        return Statistic.exact(value, error, infeasible);
    }

    /** Searches on a scale that is logarithmic far from the mean, since a heavy tail makes the ends huge. */
    private double root(double level, double from, double to, double scale) {
        double found = new BrentSolver(Tolerances.ZERO, Tolerances.ROUNDING, 0)
                .solve(
                        Integer.MAX_VALUE,
                        place -> upTo(mean + scale * Math.sinh(place)) - level,
                        FastMath.asinh((from - mean) / scale) - Tolerances.VALUE,
                        FastMath.asinh((to - mean) / scale) + Tolerances.VALUE);
        return mean + scale * Math.sinh(found);
    }

    /** Returns the probability that the quantity is at most some value. */
    private double upTo(double value) {
        workers.checkpoint();
        return sum(part -> {
                    if (part.most <= value || part.least >= value) {
                        return part.most <= value ? part.mass : 0;
                    }
                    return part.polytope
                            .cut(Folding.atMost(part.line, value))
                            .map(below -> part.weight * space.integrate(below).mass())
                            .orElse(0.0);
                })
                / mass;
    }

    private Optional<Part> cut(Part part, Halfspace side) {
        return part.polytope.cut(side).map(rest -> Part.of(part.weight, rest, space.integrate(rest), part.line));
    }

    /** Gives up before the work, if integrating every sloping part so often would be too much. */
    private void require(int passes, Allowance allowance) {
        if (passes * sum(this::work) > allowance.left()) {
            throw NotExact.tooExpensive();
        }
    }

    /** Cutting a polytope costs about a hundred steps beside its integral. */
    private double work(Part part) {
        return part.least < part.most ? 100.0 + space.work(part.polytope) : 1;
    }

    private double sum(ToDoubleFunction<Part> addend) {
        return parts.stream().mapToDouble(addend).sum();
    }
}
