package org.sdapprox.engine.scheme.truncation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.distribution.UniformLaw;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/**
 * Level-set truncation: the distribution conditioned on the set of a given mass where the density of a block's
 * continuous factors is highest. For normal factors that is an ellipsoid. A flat density has no such set, so there the
 * support is scaled to the mass, as in the paper.
 */
public record LevelSetScheme(double mass, int lines) implements Scheme {

    /** Bisection to about 1e-14 of the range. */
    private static final int HALVINGS = 45;

    private static final Option<Double> MASS =
            Option.real("mass", "0.999", BoxScheme.SHARE, BoxScheme::isShare, "the probability that is kept");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "levelset",
                    "truncates the distribution to the set where its density is highest",
                    List.of(MASS, CurvedSet.LINES),
                    spec -> new LevelSetScheme(spec.get(MASS), spec.get(CurvedSet.LINES)))
            .withLadder("", MASS, List.of("0.5", "0.75", "0.9", "0.99", "0.999", "0.9999"));

    @Override
    public Optional<String> objection(Block block) {
        return block.random().continuous().stream()
                .filter(factor -> Double.isNaN(factor.law().mode()))
                .findFirst()
                .map(factor -> "the density of " + factor.name() + " has two peaks (box truncates such distributions)")
                .or(() -> CurvedSet.objection(block));
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        List<ContinuousFactor> factors = law.continuous();
        if (mass == 1 || factors.isEmpty()) {
            return Truncation.ofFactors(pilot, UnaryOperator.identity(), context);
        }
        if (factors.stream().allMatch(factor -> factor.law() instanceof UniformLaw)) {
            return new ScalingScheme(Math.pow(mass, 1.0 / factors.size())).prepare(pilot, context);
        }
        double level = level(law, context);
        CurvedSet set = (eta, point) -> {
            double least = Math.exp(level - logDensity(factors, point, eta.coordinate()));
            Law own = eta.law();
            return new double[] {
                edge(own, own.farBelow(Tolerances.TAIL), least), edge(own, own.farAbove(Tolerances.TAIL), least)
            };
        };
        return set.truncation(lines, pilot, context);
    }

    /** Returns the logarithm of the density on the set's boundary. */
    private double level(RandomVector law, Context context) {
        List<ContinuousFactor> factors = law.continuous();
        long normals = factors.stream()
                .filter(factor -> factor.law() instanceof NormalLaw)
                .count();
        if (normals
                        + factors.stream()
                                .filter(factor -> factor.law() instanceof UniformLaw)
                                .count()
                == factors.size()) {
            return logDensity(factors, law.mean(), -1)
                    - ChiSquaredDistribution.of((double) normals).inverseSurvivalProbability(1 - mass) / 2;
        }
        int count = CurvedSet.MEASURING * lines;
        Scenarios points = Scenarios.sample(law, Sequence.SOBOL, count, context.seed(-3));
        double[] point = new double[law.dimension()];
        double[] levels = new double[count];
        for (int index = 0; index < count; index++) {
            points.place(index, point);
            levels[index] = logDensity(factors, point, -1);
        }
        Arrays.sort(levels);
        return levels[Math.min(count - 2, (int) ((1 - mass) * count))];
    }

    private static double logDensity(List<ContinuousFactor> factors, double[] point, int without) {
        double sum = 0;
        for (ContinuousFactor factor : factors) {
            sum += factor.coordinate() == without ? 0 : Math.log(factor.law().density(point[factor.coordinate()]));
        }
        return sum;
    }

    /** Returns how far from the mode towards an end the density stays above a level. */
    private static double edge(Law law, double end, double least) {
        double inside = law.mode();
        double outside = end;
        if (law instanceof NormalLaw) {
            double squared = 2 * Math.log(law.density(inside) / least);
            return inside + Math.signum(end - inside) * law.deviation() * Math.sqrt(Math.max(0, squared));
        }
        // A heavy tail ends so far out that the halvings would all be spent on the way in.
        while (Math.abs(outside - inside) > law.deviation() && law.density((inside + outside) / 2) < least) {
            outside = (inside + outside) / 2;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (inside + outside) / 2;
            boolean above = law.density(middle) >= least;
            inside = above ? middle : inside;
            outside = above ? outside : middle;
        }
        return inside;
    }
}
