package org.sdapprox.engine.random.distribution;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A family of distributions on the real line, as users name it. One line here adds a family to the language.
 *
 * @param isConstant tells parameters without spread, whose value is the first of them
 * @param factory refuses other parameters outside its domain with an {@link IllegalArgumentException}
 */
public record Family(
        String name, List<String> parameters, Predicate<double[]> isConstant, Function<double[], Law> factory) {
    /** The families that have a density. */
    public static final List<Family> ALL = List.of(
            new Family("Uniform", List.of("low", "high"), p -> p[0] == p[1], p -> Laws.uniform(p[0], p[1])),
            new Family("Normal", List.of("mean", "deviation"), p -> p[1] == 0, p -> Laws.normal(p[0], p[1])),
            new Family(
                    "Triangular",
                    List.of("low", "mode", "high"),
                    p -> p[0] == p[1] && p[1] == p[2],
                    p -> Laws.triangular(p[0], p[1], p[2])),
            new Family("LogNormal", List.of("mu", "sigma"), p -> false, p -> Laws.logNormal(p[0], p[1])),
            new Family("Exponential", List.of("mean"), p -> p[0] == 0, p -> Laws.exponential(p[0])),
            new Family("Gamma", List.of("shape", "scale"), p -> false, p -> Laws.gamma(p[0], p[1])),
            new Family("Beta", List.of("alpha", "beta"), p -> false, p -> Laws.beta(p[0], p[1])),
            new Family("Weibull", List.of("shape", "scale"), p -> false, p -> Laws.weibull(p[0], p[1])),
            new Family(
                    "StudentT",
                    List.of("degrees", "location", "scale"),
                    p -> false,
                    p -> Laws.studentT(p[0], p[1], p[2])),
            new Family("Pareto", List.of("minimum", "shape"), p -> false, p -> Laws.pareto(p[0], p[1])),
            new Family(
                    "TruncatedNormal",
                    List.of("mean", "deviation", "low", "high"),
                    p -> p[1] == 0 && p[2] <= p[0] && p[0] <= p[3],
                    p -> Laws.truncatedNormal(p[0], p[1], p[2], p[3])));

    /** Returns the family of a name that is known to be one. */
    public static Family named(String name) {
        return ALL.stream()
                .filter(family -> family.name.equals(name))
                .findFirst()
                .orElseThrow();
    }
}
