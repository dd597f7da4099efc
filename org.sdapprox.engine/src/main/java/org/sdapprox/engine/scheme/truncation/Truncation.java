package org.sdapprox.engine.scheme.truncation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.HessianIntegrator;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.Slopes;

/**
 * The expectation under a distribution that is conditioned on a set (section 4), with the error that this brings.
 *
 * @param inner integrates under the conditioned distribution
 * @param cutOff the probability outside the set, delta, or a bound on it
 */
record Truncation(BasisIntegrator inner, double cutOff, Workers workers) implements BasisIntegrator, HessianIntegrator {
    /** Allows for a far tail having been conditioned away as well. */
    private static final double TAIL_ALLOWANCE = 1.001;

    /** Returns the truncation in which each continuous factor is conditioned on an interval of its own. */
    static Truncation ofFactors(Subproblem pilot, Function<Law, Law> truncate, Context context) {
        RandomVector whole = pilot.block().random();
        RandomVector law = whole.withLaws(factor -> truncate.apply(factor.law()));
        double logMass = 0;
        for (int index = 0; index < law.continuous().size(); index++) {
            Law before = whole.continuous().get(index).law();
            Law after = law.continuous().get(index).law();
            logMass += Math.log1p(-before.cumulative(after.lower()) - before.survival(after.upper()));
        }
        return new Truncation(Auto.under(law, pilot, context), -Math.expm1(logMass), context.workers());
    }

    /**
     * Adds the errors of conditioning to an accuracy. That of the gradient is Theorem 4.1's, with a bound D for each of
     * its entries. The value changes by delta times the difference of its means outside and inside the set, which the
     * slopes bound by the coordinates' distances from their means.
     */
    static Accuracy widen(Accuracy accuracy, Subproblem subproblem, double cutOff, Workers workers) {
        if (cutOff <= 0) {
            return accuracy;
        }
        Block block = subproblem.block();
        double delta = Math.min(1, cutOff * (block.support().kept().isEmpty() ? 1 : TAIL_ALLOWANCE));
        double[] mean = block.random().mean();
        double[] distances = block.random().deviations();
        for (int coordinate = 0; coordinate < distances.length; coordinate++) {
            double deviation = distances[coordinate];
            double farthest = Math.max(
                    block.support().upper(coordinate) - mean[coordinate],
                    mean[coordinate] - block.support().lower(coordinate));
            // Cauchy and Schwarz, outside and inside.
            distances[coordinate] = Math.min(delta * farthest, Math.sqrt(delta) * deviation)
                    + delta * Math.min(farthest, deviation > 0 ? deviation / Math.sqrt(1 - delta) : 0);
        }
        Slopes slopes = Slopes.of(subproblem, workers);
        double value = slopes.change(distances);
        return accuracy.plus(value, value, slopes.gradientChange(delta), Double.POSITIVE_INFINITY);
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        return inner.estimate(subproblem);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return widen(inner.assess(subproblem, estimate), subproblem, cutOff, workers);
    }

    @Override
    public Optional<String> contradiction(Subproblem subproblem, Estimate estimate, boolean thorough) {
        return inner.contradiction(subproblem, estimate, thorough);
    }

    @Override
    public Optional<Curvature> curvature(Subproblem subproblem, Estimate estimate, boolean measured) {
        return inner instanceof HessianIntegrator curved
                ? curved.curvature(subproblem, estimate, measured).map(own -> cutOff > 0 ? own.unmeasured() : own)
                : Optional.empty();
    }

    @Override
    public Condensation condensed(Subproblem subproblem) {
        return inner.condensed(subproblem);
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return inner.bases(subproblem);
    }

    @Override
    public Optional<Scenarios> scenarios() {
        return inner.scenarios();
    }
}
