package org.sdapprox.engine.scheme.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;

/** A problem with a decision that has a feasible recourse, and what exact integration finds there. */
record Specimen(String name, TwoStageProblem problem, double[] decision, Evaluation truth) {
    static final Specimen GEOMETRY = of("geometry", Models.example("geometry"), 0.1, -0.15);
    static final Specimen NORMAL = of("geometry-normal", Models.example("geometry-normal"), 0.1, -0.15);

    /** Its recourse is incomplete. */
    static final Specimen POWER = of("power", Models.example("power"), 2.1, 5.2, 5.3, 6.1);

    /** It maximises, and a tail of its distribution is cut off. */
    static final Specimen NEWSVENDOR = of("newsvendor", Models.example("newsvendor"), 104.3);

    /**
     * The examples, then seeded problems with two factors of each kind of distribution, with and without random
     * technology.
     */
    static final List<Specimen> ALL = all();

    static Specimen of(String name, TwoStageProblem problem, double... decision) {
        return new Specimen(name, problem, decision, Models.evaluate(problem, "exact", decision));
    }

    private static List<Specimen> all() {
        List<Specimen> all = new ArrayList<>(List.of(GEOMETRY, NORMAL, POWER, NEWSVENDOR));
        List<String> kinds = List.of("uniform", "normal", "skewed", "finite", "mixed");
        for (int seed = 0; seed < Integer.getInteger("specimens", 10); seed++) {
            String kind = kinds.get(seed % kinds.size());
            boolean technology = seed / kinds.size() % 2 == 1;
            int[] made = {0};
            TwoStageProblem problem = RandomModels.of(
                    seed + 1,
                    2,
                    (vector, random) -> value(kind, made[0]++, vector, random),
                    technology ? new Feature[] {Feature.RANDOM_TECHNOLOGY} : new Feature[0]);
            double[] decision = new Random(seed)
                    .doubles(problem.variables(Stage.FIRST).size(), 0.1, 1)
                    .toArray();
            all.add(of(kind + (technology ? " technology " : " ") + seed, problem, decision));
        }
        return List.copyOf(all);
    }

    private static Affine value(String kind, int index, RandomVectorBuilder vector, Random random) {
        return switch (kind) {
            case "uniform" -> RandomModels.uniformValue(vector, random);
            case "normal" ->
                vector.continuous("n", Laws.normal(random.nextInt(3), 0.5 + random.nextDouble()), Location.NONE);
            case "skewed" -> vector.continuous("s", skewed(random), Location.NONE);
            case "finite" -> RandomModels.finiteValue(vector, random);
            default -> value(index == 0 ? "finite" : "skewed", index, vector, random);
        };
    }

    private static Law skewed(Random random) {
        return switch (random.nextInt(6)) {
            case 0 -> Family.named("Triangular").factory().apply(new double[] {-1, 0, 3});
            case 1 -> Laws.logNormal(0, 0.5);
            case 2 -> Laws.exponential(1);
            case 3 -> Laws.gamma(3, 0.5);
            case 4 -> Laws.beta(2, 5);
            default -> Family.named("TruncatedNormal").factory().apply(new double[] {0, 1, -0.5, 3});
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
