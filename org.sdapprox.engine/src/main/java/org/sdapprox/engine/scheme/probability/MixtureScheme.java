package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/**
 * Section 6: a convex combination of equally likely components. The few continuous factors that matter most are tiled
 * by cells of equal probability, and each cell gives way to a point, a box or a normal distribution with its mean and
 * its mean absolute deviation. In all other factors a component is a Sobol point.
 */
public record MixtureScheme(Kind kind, int count) implements Scheme {
    static final Option<Kind> KIND = Option.choice("kind", Kind.BOXES, "the shape of the components");
    static final Option<Integer> COUNT = Option.whole("n", 256, 1, 1 << 16, "the number of components");
    private static final List<String> COUNTS = List.of("4", "16", "64", "256", "1024");
    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "mixture",
                    "approximates the distribution by a mixture of points, small uniform boxes or narrow "
                            + "normal distributions, and integrates each exactly",
                    List.of(KIND, COUNT),
                    spec -> new MixtureScheme(spec.get(KIND), spec.get(COUNT)))
            .withLadder("kind = points", COUNT, COUNTS)
            .withLadder("kind = boxes", COUNT, COUNTS)
            .withLadder("kind = normals", COUNT, COUNTS);

    /** They only rank the factors by how much the value bends along them. */
    private static final int PILOT_POINTS = 64;

    /** A few components show what all of them will cost. */
    private static final int PILOT_COMPONENTS = 4;

    /** In the steps of a work limit: what a component may cost before it is given a dimension less. */
    private static final long COMPONENT_WORK = 500_000;

    /** The shapes, with the most factors that each tiles. */
    enum Kind {
        POINTS(3),
        BOXES(3),
        NORMALS(2);

        private final int mostTiled;

        Kind(int mostTiled) {
            this.mostTiled = mostTiled;
        }
    }

    @Override
    public Optional<String> objection(Block block) {
        return Optional.empty();
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        List<ContinuousFactor> ranked = ranked(pilot, context);
        for (int width = Math.min(kind.mostTiled, ranked.size()); ; width--) {
            MixtureIntegrator integrator =
                    new MixtureIntegrator(pilot.block().random(), this, ranked.subList(0, width), context);
            if (width <= 1 || integrator.affords(pilot, PILOT_COMPONENTS, PILOT_COMPONENTS * COMPONENT_WORK)) {
                return integrator;
            }
        }
    }

    /** Returns the continuous factors that only shift rows, those first along which the optimal value bends most. */
    private List<ContinuousFactor> ranked(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        List<ContinuousFactor> factors = new ArrayList<>(law.continuous());
        factors.removeIf(factor -> !pilot.block().onlyShifts(factor.coordinate()));
        if (factors.size() <= 1) {
            return factors;
        }
        Scenarios sample = Scenarios.sample(law, Sequence.SOBOL, PILOT_POINTS, context.seed(0));
        double[] point = new double[law.dimension()];
        double[] bends = new double[point.length];
        List<double[]> slopes = new ArrayList<>();
        try (PointSolver solver = pilot.open()) {
            for (int index = 0; index < PILOT_POINTS; index++) {
                context.workers().checkpoint();
                sample.place(index, point);
                if (pilot.block().support().admits(point)) {
                    solver.solve(point);
                    slopes.add(pilot.slope(solver.duals()));
                }
            }
        }
        for (int index = 1; index < slopes.size(); index++) {
            double[] change = Vectors.minus(slopes.get(index), slopes.get(index - 1));
            Arrays.setAll(bends, coordinate -> bends[coordinate] + Math.abs(change[coordinate]));
        }
        factors.sort(Comparator.comparingDouble(
                factor -> -bends[factor.coordinate()] * factor.law().deviation()));
        return factors;
    }
}
