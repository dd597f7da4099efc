package org.sdapprox.engine.scheme.truncation;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.WeightedSum;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.auto.Auto;

/**
 * Limited-basis truncation: the distribution conditioned on the regions of some bases. The set moves with the decision,
 * so the gradient is the conditional mean of the gradients and not the derivative of the value.
 *
 * @param count so many of the most probable bases; zero for those that are optimal at the mean
 */
public record LimitedScheme(int count) implements Scheme {
    private static final Option<Integer> COUNTED = Option.whole("bases", 1, 1, Integer.MAX_VALUE, "");
    private static final Option<Integer> BASES = new Option<>(
            "bases",
            "mean",
            "mean or a positive integer",
            "the bases to keep: those that are optimal at the mean, or this many of the most probable ones",
            text -> text.equals("mean") ? Optional.of(0) : COUNTED.read(text));

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "limited",
                    "truncates the distribution to the outcomes for which one of a few second-stage bases"
                            + " is optimal",
                    List.of(BASES),
                    spec -> new LimitedScheme(spec.get(BASES)))
            .withLadder("", BASES, List.of("1", "2", "4", "8", "32", "256"));

    @Override
    public Optional<String> objection(Block block) {
        return block.hasFixedRecourse()
                ? Optional.empty()
                : Optional.of("under random recourse costs or coefficients a basis has no fixed duals");
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return new Selection(count, Auto.basisCounter(pilot, context), context.workers());
    }

    private record Selection(int count, BasisIntegrator whole, Workers workers) implements BasisIntegrator {
        /** Returns the chosen bases with their probabilities under the whole distribution. */
        private List<BasisShare> chosen(Subproblem subproblem) {
            List<BasisShare> all = whole.bases(subproblem);
            double[] mean = subproblem.block().random().mean();
            return count > 0
                    ? all.subList(0, Math.min(count, all.size()))
                    : all.stream()
                            .filter(share -> share.region().contains(mean))
                            .toList();
        }

        @Override
        public List<BasisShare> bases(Subproblem subproblem) {
            List<BasisShare> chosen = chosen(subproblem);
            double mass = mass(chosen);
            // Where no outcome was found to share a basis with the mean, the mean stands alone.
            return chosen.isEmpty()
                    ? BasisProbabilities.of(
                            subproblem,
                            Scenarios.of(List.of(
                                    new Moments(1, subproblem.block().random().mean(), 0))),
                            workers)
                    : chosen.stream()
                            .map(old -> new BasisShare(
                                    old.region(),
                                    old.probability() / mass,
                                    old.mean(),
                                    old.value(),
                                    old.duals(),
                                    Optional.empty()))
                            .toList();
        }

        @Override
        public Estimate estimate(Subproblem subproblem) {
            WeightedSum tally = new WeightedSum(subproblem.block());
            bases(subproblem)
                    .forEach(share -> tally.add(share.probability(), share.mean(), share.value(), share.duals()));
            return Estimate.of(List.of(tally));
        }

        /** Repetitions under the whole distribution measure the distance from the truth directly. */
        @Override
        public Accuracy assess(Subproblem subproblem, Estimate estimate) {
            Accuracy accuracy = whole.assess(subproblem, whole.estimate(subproblem));
            return accuracy.repetitions().isEmpty()
                    ? Truncation.widen(accuracy, subproblem, Math.max(1e-12, 1 - mass(chosen(subproblem))), workers)
                    : accuracy.plus(0, 0, 0, Double.POSITIVE_INFINITY);
        }

        private static double mass(List<BasisShare> shares) {
            return shares.stream().mapToDouble(BasisShare::probability).sum();
        }

        @Override
        public boolean isConvex() {
            return false;
        }
    }
}
