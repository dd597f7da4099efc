package org.sdapprox.engine.random;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.ExponentialLaw;
import org.sdapprox.engine.random.distribution.GammaLaw;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.operation.Draw;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Lookup;
import org.sdapprox.engine.random.operation.MappedLaw;
import org.sdapprox.engine.random.operation.Quantile;
import org.sdapprox.engine.random.operation.Steps;

/** Finds the formulas that are distributions in their own right: monotone functions of one random value. */
record OwnLaws(RandomVector vector) {

    /** Below this {@link TailIndex}, the tail of a {@link MappedLaw} would reach beyond its integrals. */
    private static final double LEAST_INDEX = 2.5;

    /** A datum as {@code shift + scale X}. */
    private record Single(Law law, double shift, double scale) {

        boolean isStandardNormal() {
            return law instanceof NormalLaw
                    && Math.abs(shift + scale * law.mean()) < 1e-9
                    && Math.abs(Math.abs(scale) * law.deviation() - 1) < 1e-9;
        }
    }

    /**
     * Returns the coordinates that the distribution of some needs, in ascending order. A formula that is a distribution
     * of its own needs none, unless something else reads them.
     */
    int[] needed(int[] read) {
        Formulas formulas = vector.formulas();
        int[] closure = formulas.closure(Arrays.stream(read));
        Map<Integer, Integer> uses = new HashMap<>();
        Arrays.stream(read).forEach(coordinate -> uses.merge(coordinate, 1, Integer::sum));
        List<Formula> involved = formulas.among(closure).all();
        involved.forEach(formula -> formula.inputs().forEach(input -> uses.merge(input, 1, Integer::sum)));
        Set<Integer> hidden = new HashSet<>();
        for (int index = involved.size() - 1; index >= 0; index--) {
            Formula formula = involved.get(index);
            if (!hidden.contains(formula.coordinate())
                    && (isSmoothOrQuantile(formula) || formula.operation() instanceof Draw)) {
                int[] beneath = formulas.closure(formula.inputs());
                if (Arrays.stream(beneath).allMatch(input -> uses.getOrDefault(input, 0) == 1)
                        && factor(formula, 0).isPresent()) {
                    Arrays.stream(beneath).forEach(hidden::add);
                }
            }
        }
        return Arrays.stream(closure)
                .filter(coordinate -> !hidden.contains(coordinate))
                .toArray();
    }

    private static boolean isSmoothOrQuantile(Formula formula) {
        return formula.arguments().stream().skip(1).noneMatch(Affine::isRandom)
                && !(formula.operation() instanceof Draw || formula.operation() instanceof Lookup)
                && !List.of(Elementary.PRODUCT, Elementary.MAX, Elementary.STEP, Elementary.FLOOR, Elementary.SIN)
                        .contains(formula.operation());
    }

    /** Returns the factor that has a formula's distribution, at another coordinate. */
    Optional<Factor> factor(Formula formula, int coordinate) {
        Optional<Counts> counts = counts(formula);
        if (counts.isPresent()) {
            return Optional.of(FiniteFactor.of(formula.name(), counts.get(), coordinate, formula.location()));
        }
        return vector.ownLaw(formula)
                .map(law -> new ContinuousFactor(formula.name(), law, coordinate, formula.location()));
    }

    /**
     * Returns a formula's discrete distribution, if it has one. A Poisson count with a gamma rate is negative binomial.
     */
    private Optional<Counts> counts(Formula formula) {
        List<Affine> arguments = formula.arguments();
        if (single(arguments.get(arguments.size() - 1))
                .filter(Single::isStandardNormal)
                .isEmpty()) {
            return Optional.empty();
        } else if (formula.operation() instanceof Steps steps) {
            return Optional.of(steps.outcomes());
        }
        try {
            return single(arguments.get(0))
                    .filter(rate -> formula.operation().equals(new Draw("Poisson")) && rate.shift == 0)
                    .filter(rate -> rate.law instanceof GammaLaw || rate.law instanceof ExponentialLaw)
                    .map(rate -> {
                        double scale = rate.law.variance() / rate.law.mean();
                        return CountFamily.named("NegativeBinomial")
                                .orElseThrow()
                                .counts(new double[] {rate.law.mean() / scale, 1 / (1 + rate.scale * scale)});
                    });
        } catch (IllegalArgumentException tooManyToList) {
            return Optional.empty();
        }
    }

    /** Returns a formula's continuous distribution, if it has one. */
    Optional<Law> law(Formula formula) {
        if (!isSmoothOrQuantile(formula)) {
            return Optional.empty();
        }
        Optional<Single> argument = single(formula.arguments().get(0));
        if (formula.operation() instanceof Quantile quantile) {
            return argument.filter(Single::isStandardNormal).map(score -> quantile.law());
        }
        double exponent =
                formula.arguments().get(formula.arguments().size() - 1).constant();
        return formula.operation() instanceof Elementary function
                ? argument.filter(unused -> vector.tailIndex(formula.coordinate()) > LEAST_INDEX)
                        .flatMap(own -> MappedLaw.of(own.law, own.shift, own.scale, function, exponent))
                : Optional.empty();
    }

    private Optional<Single> single(Affine datum) {
        if (datum.terms() == 1) {
            return lawOf(datum.coordinate(0)).map(law -> new Single(law, datum.constant(), datum.coefficient(0)));
        }
        double mean = datum.constant();
        double variance = 0;
        for (int term = 0; term < datum.terms(); term++) {
            int place = vector.factorOf(datum.coordinate(term));
            if (!(place >= 0
                    && vector.factors().get(place) instanceof ContinuousFactor factor
                    && factor.law() instanceof NormalLaw normal)) {
                return Optional.empty();
            }
            mean += datum.coefficient(term) * normal.mean();
            variance += Math.pow(datum.coefficient(term), 2) * normal.variance();
        }
        return Optional.of(new Single(Laws.STANDARD_NORMAL, mean, Math.sqrt(variance)));
    }

    private Optional<Law> lawOf(int coordinate) {
        int place = vector.factorOf(coordinate);
        if (place < 0) {
            return vector.formulas().of(coordinate).flatMap(vector::ownLaw);
        }
        return vector.factors().get(place) instanceof ContinuousFactor factor
                ? Optional.of(factor.law())
                : Optional.empty();
    }
}
