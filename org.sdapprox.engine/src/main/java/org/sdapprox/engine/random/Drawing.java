package org.sdapprox.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.operation.Draw;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Quantile;
import org.sdapprox.engine.random.operation.Steps;

/**
 * Adds one random value to a vector, from a distribution whose parameters may be random too. Where it can, it keeps
 * the value linear in its factors, or linear under each finite outcome. Parameters that may leave the distribution's
 * domain raise an {@link IllegalArgumentException} whose message is for the user.
 *
 * @param score the value's standard normal score, if a copula ties it to others
 */
public record Drawing(RandomVectorBuilder builder, String name, Optional<Affine> score, Location location) {

    /** Each set of parameters that a finite factor chooses among adds a coordinate or two. */
    private static final int MOST_REGIMES = 64;

    /** Stands for an infinite end where parameters are checked. */
    private static final double LARGE = 1e4;

    /** Of a range: a continuous value never takes its ends, so they are checked from this far inside. */
    private static final double INSET = Math.PI * 1e-3;

    /** Two normal scores that differ by less come from one probability, summed in different ways. */
    private static final double SAME_SCORE = 1e-14;

    /** Returns the value of a {@link Family} or a {@link CountFamily}. */
    public Affine of(String family, List<Affine> parameters) {
        if (parameters.stream().noneMatch(Affine::isRandom)) {
            return fixed(
                    family, parameters.stream().mapToDouble(Affine::constant).toArray());
        }
        Optional<RandomVectorBuilder.Outcomes> regime = builder.finiteBehind(parameters);
        Map<List<Double>, double[]> regimes =
                regime.map(outcomes -> outcomes.classes(parameters)).orElse(Map.of());
        Draw draw = new Draw(family);
        if (regimes.isEmpty()) {
            requireDomain(draw, parameters);
        }
        regimes.keySet().forEach(values -> require(draw, unboxed(values)));
        boolean few = !regimes.isEmpty() && regimes.size() <= MOST_REGIMES;
        Optional<Affine> scaled =
                few && family.equals("LogNormal") ? Optional.empty() : movedAndScaled(family, parameters);
        if (scaled.isPresent()) {
            return scaled.get();
        } else if (few && score.isEmpty()) {
            return mixture(family, regime.orElseThrow(), regimes);
        }
        return arithmetic()
                .apply(
                        draw,
                        Stream.concat(parameters.stream(), Stream.of(fixed("Normal", 0, 1)))
                                .toArray(Affine[]::new));
    }

    /** Returns the value of a list of outcomes in ascending order. */
    public Affine of(Counts outcomes) {
        if (outcomes.values().length == 1) {
            return Affine.of(outcomes.values()[0]);
        }
        return score.map(given -> arithmetic().apply(new Steps(outcomes), given))
                .orElseGet(() -> builder.finite(
                                name, outcomes.labels(), outcomes.probabilities(), outcomes.endless(), location)
                        .taking(outcomes.values()));
    }

    private FormulaBuilder arithmetic() {
        return new FormulaBuilder(builder, () -> name, () -> location);
    }

    private Affine fixed(String family, double... parameters) {
        Optional<CountFamily> counts = CountFamily.named(family);
        if (counts.isPresent()) {
            return of(counts.get().counts(parameters));
        }
        Family laws = Family.named(family);
        if (laws.isConstant().test(parameters)) {
            return Affine.of(parameters[0]);
        }
        Law law = laws.factory().apply(parameters);
        if (score.isEmpty()) {
            return builder.continuous(name, law, location);
        }
        return law instanceof NormalLaw
                ? score.get().times(law.deviation()).plus(law.mean())
                : arithmetic().apply(new Quantile(law), score.get());
    }

    /** Returns the value as a function of a standard one, if the random parameters only move and scale it. */
    private Optional<Affine> movedAndScaled(String family, List<Affine> parameters) {
        FormulaBuilder arithmetic = arithmetic();
        Affine first = parameters.get(0);
        Affine last = parameters.get(parameters.size() - 1);
        boolean shaped = !first.isRandom();
        return Optional.ofNullable(
                switch (family) {
                    case "Normal" -> first.plus(arithmetic.product(last, fixed(family, 0, 1)));
                    case "LogNormal" -> arithmetic.exp(first.plus(arithmetic.product(last, fixed("Normal", 0, 1))));
                    case "Uniform" -> between(first, last, fixed(family, 0, 1));
                    case "Exponential" -> arithmetic.product(first, fixed(family, 1));
                    case "Gamma", "Weibull" ->
                        shaped ? arithmetic.product(last, fixed(family, first.constant(), 1)) : null;
                    case "StudentT" ->
                        shaped
                                ? parameters
                                        .get(1)
                                        .plus(arithmetic.product(last, fixed(family, first.constant(), 0, 1)))
                                : null;
                    case "Pareto" ->
                        last.isRandom() ? null : arithmetic.product(first, fixed(family, 1, last.constant()));
                    default -> null;
                });
    }

    private Affine between(Affine low, Affine high, Affine share) {
        return low.plus(arithmetic().product(high.minus(low), share));
    }

    /** Returns the sum over the regimes of a value of its own times the datum that is 1 in that regime only. */
    private Affine mixture(String family, RandomVectorBuilder.Outcomes regime, Map<List<Double>, double[]> regimes) {
        List<double[]> parameters =
                regimes.keySet().stream().map(Drawing::unboxed).toList();
        List<Affine> values = CountFamily.named(family)
                .map(counts -> together(parameters.stream().map(counts::counts).toList()))
                .orElseGet(
                        () -> parameters.stream().map(own -> fixed(family, own)).toList());
        List<Affine> terms = new ArrayList<>();
        for (double[] indicator : regimes.values()) {
            terms.add(arithmetic().product(regime.taking(indicator), values.get(terms.size())));
        }
        return Affine.sum(terms);
    }

    /**
     * Returns counts that rise and fall together, as one factor. Only one of them is ever seen, and apart they would
     * have the product of their numbers of outcomes instead of the sum.
     */
    public List<Affine> together(List<Counts> lists) {
        List<Steps> steps = lists.stream().map(Steps::new).toList();
        double infinity = Double.POSITIVE_INFINITY;
        double[] all = DoubleStream.concat(
                        DoubleStream.of(-infinity, infinity),
                        steps.stream()
                                .flatMapToDouble(own -> Arrays.stream(own.jumps(-infinity, infinity, Integer.MAX_VALUE)
                                        .orElseThrow())))
                .sorted()
                .distinct()
                .toArray();
        double[] ends = IntStream.range(0, all.length)
                .filter(index -> index == all.length - 1 || all[index + 1] - all[index] > SAME_SCORE)
                .mapToDouble(index -> all[index])
                .toArray();
        int count = ends.length - 1;
        if (count == 1) {
            return lists.stream().map(list -> Affine.of(list.values()[0])).toList();
        }
        RandomVectorBuilder.Outcomes ranks = builder.finite(
                name,
                IntStream.rangeClosed(1, count)
                        .mapToObj(rank -> "its outcome number " + rank)
                        .toList(),
                IntStream.range(0, count)
                        .mapToDouble(rank ->
                                Math.max(Double.MIN_NORMAL, Laws.STANDARD_NORMAL.mass(ends[rank], ends[rank + 1])))
                        .toArray(),
                lists.stream().anyMatch(Counts::endless),
                location);
        return steps.stream()
                .map(own -> ranks.taking(IntStream.range(0, count)
                        .mapToDouble(rank -> own.apply(new double[] {ends[rank]}))
                        .toArray()))
                .toList();
    }

    /** Domains are bounded by single parameters and by differences, so the corners where those are extreme decide. */
    private void requireDomain(Draw draw, List<Affine> parameters) {
        List<Affine> directions = new ArrayList<>(parameters);
        for (int index = 0; index < parameters.size(); index++) {
            directions.add(parameters.get(index).minus(parameters.get((index + 1) % parameters.size())));
        }
        for (Affine direction : directions) {
            for (Affine signed : List.of(direction.times(-1), direction)) {
                require(
                        draw,
                        parameters.stream()
                                .mapToDouble(datum -> atCorner(datum, signed))
                                .toArray());
            }
        }
    }

    private double atCorner(Affine datum, Affine direction) {
        return datum.range(coordinate -> {
                    Extent range = builder.range(Affine.ofCoordinate(coordinate));
                    double lower = Math.max(range.lower(), Math.min(0, range.upper()) - LARGE);
                    double upper = Math.min(range.upper(), Math.max(0, lower) + LARGE);
                    double inset = range.whole() ? 0 : INSET * Math.min(1e-6, upper - lower);
                    return Extent.of(direction.coefficientOf(coordinate) > 0 ? upper - inset : lower + inset);
                })
                .lower();
    }

    private static void require(Draw draw, double[] parameters) {
        try {
            draw.check(parameters);
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(
                    refusal.getMessage() + ", but the arguments can be "
                            + Arrays.stream(parameters).mapToObj(Words::number).collect(Collectors.joining(", "))
                            + "; limit them with max, min or round",
                    refusal);
        }
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
