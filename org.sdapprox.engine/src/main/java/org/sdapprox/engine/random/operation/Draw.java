package org.sdapprox.engine.random.operation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.sdapprox.engine.random.distribution.BeyondPrecisionException;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Family;

/**
 * The value of a distribution whose parameters vary. The arguments are those parameters, and then the standard normal
 * score that has as much probability below it.
 *
 * @param family the name of a {@link Family} or a {@link CountFamily}
 */
public record Draw(String family) implements Operation {

    /** Returns the names of the distribution's parameters. */
    public List<String> parameters() {
        return CountFamily.named(family)
                .map(CountFamily::parameters)
                .orElseGet(() -> Family.named(family).parameters());
    }

    /**
     * Checks some parameters. Those that are only too extreme to compute are no fault until a sample meets them.
     *
     * @throws IllegalArgumentException with a message for the user, if they are outside the distribution's domain
     */
    public void check(double[] parameters) {
        try {
            Optional<CountFamily> counts = CountFamily.named(family);
            if (counts.isPresent()) {
                Objects.requireNonNull(counts.get().factory().apply(parameters));
            } else if (!Family.named(family).isConstant().test(parameters)) {
                Objects.requireNonNull(Family.named(family).factory().apply(parameters));
            }
        } catch (BeyondPrecisionException extreme) {
            // They are in the domain.
        }
    }

    @Override
    public double apply(double[] arguments) {
        try {
            return atScore(arguments, arguments[parameters().size()]);
        } catch (IllegalArgumentException outside) {
            return Double.NaN;
        }
    }

    private double atScore(double[] parameters, double score) {
        Optional<CountFamily> counts = CountFamily.named(family);
        if (counts.isPresent()) {
            return counts.get().atScore(parameters, score);
        }
        Family laws = Family.named(family);
        return laws.isConstant().test(parameters)
                ? parameters[0]
                : laws.factory().apply(parameters).atScore(score);
    }

    @Override
    public Extent range(List<Extent> arguments) {
        List<String> names = parameters();
        double lower = 0;
        double upper = family.equals("Beta") || family.equals("Bernoulli") ? 1 : Double.POSITIVE_INFINITY;
        for (int index = 0; index < names.size(); index++) {
            switch (names.get(index)) {
                case "low", "minimum" -> lower = arguments.get(index).lower();
                case "high", "trials" -> upper = arguments.get(index).upper();
                case "location", "deviation" -> lower = Double.NEGATIVE_INFINITY;
                default -> {}
            }
        }
        return new Extent(lower, upper, CountFamily.named(family).isPresent());
    }
}
