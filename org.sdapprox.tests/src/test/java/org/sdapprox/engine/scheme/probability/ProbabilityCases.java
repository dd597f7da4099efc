package org.sdapprox.engine.scheme.probability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;

/** What the tests of the schemes that estimate the bases' probabilities, and of mixtures, share. */
final class ProbabilityCases {
    static final double[] POWER_AT = {2, 5, 5, 6};
    static final double[] POWER_GRADIENT = {-4.21875, -1.59375, -10.61875, 0};

    private ProbabilityCases() {}

    /** Returns the expectation of {@code max(0, d[1] - x, ..., d[count] - x)} for independent d of a distribution. */
    static TwoStageProblem largest(int count, String law) {
        return Models.text("set I := 1.." + count + "; random d{I} ~ " + law + "; var x; recourse var y >= 0;"
                + " minimize z: y; s.t. most{i in I}: y >= d[i] - x;");
    }

    /** Returns the expectation of {@code max(0, d[1] + ... + d[count] - x)}. */
    static TwoStageProblem total(int count, String law) {
        return Models.text("set I := 1.." + count + "; random d{I} ~ " + law + "; var x; recourse var y >= 0;"
                + " minimize z: y; s.t. all: y >= sum{i in I} d[i] - x;");
    }

    static Integrator prepare(TwoStageProblem problem, String scheme, double... decision) {
        return prepare(new Recourse(problem).blocks().get(0).at(decision), scheme);
    }

    private static Integrator prepare(Subproblem pilot, String scheme) {
        Context context = new Context(1, 10, new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT));
        return Models.spec(scheme).scheme().prepare(pilot, context);
    }

    static List<BasisShare> bases(TwoStageProblem problem, String scheme, double... decision) {
        Subproblem subproblem = new Recourse(problem).blocks().get(0).at(decision);
        return ((BasisIntegrator) prepare(subproblem, scheme)).bases(subproblem);
    }

    static double[] probabilities(List<BasisShare> shares) {
        return shares.stream().mapToDouble(BasisShare::probability).toArray();
    }

    static double gradientError(Evaluation result, double... truth) {
        return Vectors.norm(Vectors.minus(Models.vector(result.gradient()), truth));
    }

    /**
     * Checks the errors that are proven against exact integration, on problems with degenerate, mixed distributions.
     */
    static void checkProvenErrors(String scheme, int seeds) {
        int proven = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            int[] made = {seed};
            TwoStageProblem problem = RandomModels.of(
                    seed,
                    3 + seed % 2,
                    (vector, random) -> made[0]++ % 3 == 0
                            ? RandomModels.finiteValue(vector, random)
                            : RandomModels.uniformValue(vector, random),
                    RandomModels.Feature.RANDOM_TECHNOLOGY);
            // Whole numbers put finite outcomes on the walls between bases.
            double[] decision = new Random(seed)
                    .ints(problem.variables(Stage.FIRST).size(), 0, 3)
                    .asDoubleStream()
                    .toArray();
            Evaluation truth = Models.evaluate(problem, "exact", decision);
            Evaluation result = Models.evaluate(problem, scheme, decision);
            if (result.error().kind() == Assurance.PROVEN) {
                proven++;
                double slack = truth.error().value() + 1e-12;
                assertEquals(truth.recourse(), result.recourse(), result.error().value() + slack, "seed " + seed);
            }
        }
        assertTrue(proven > seeds / 2, proven + " of " + seeds);
    }
}
