package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/** Finds a block's bases within each outcome of its finite factors, with the {@link Violations} of their walls. */
final class BonferroniTerms {
    /** Points for the bases and the events that cannot be had exactly: in all, and at least for one finite outcome. */
    private static final int POINTS = 2048;

    /** Fewer points for an outcome would miss even its likely bases. */
    private static final int FEWEST_POINTS = 32;

    /** In the steps of a work limit: what the events of one evaluation may cost. */
    private static final long EVENT_WORK = 10 * WorkLimit.EVALUATION;

    /** Whether all bases are enumerated. If not, they are those of a sample. */
    final boolean complete;

    private final BonferroniScheme scheme;
    private final Context context;
    private final Block block;
    private final RandomVector law;
    private final Scenarios outcomes;

    /**
     * One basis within one outcome of the finite factors.
     *
     * @param walls how many it has that the continuous factors can cross
     * @param depth up to which the sums go
     * @param integrated whether the sums are integrals, not averages over points
     */
    record Term(
            double weight,
            double[] base,
            BasisSearch.Found found,
            int walls,
            Violations sums,
            int depth,
            boolean integrated) {
        Region region() {
            return found.region();
        }
    }

    BonferroniTerms(BonferroniScheme scheme, Subproblem pilot, Context context) {
        this.scheme = scheme;
        this.context = context;
        block = pilot.block();
        law = block.random();
        outcomes = Scenarios.outcomes(law);
        complete = ExactIntegrator.dimension(block, law) <= Slice.MOST_UNIFORM
                && Enumeration.suffices(() -> context.workers()
                        .map(
                                (int) outcomes.count(),
                                outcome -> enumerate(pilot, outcome, WorkLimit.EVALUATION)
                                        .size()));
    }

    private List<BasisSearch.Found> enumerate(Subproblem subproblem, int outcome, long mostWork) {
        double[] base = new double[law.dimension()];
        outcomes.place(outcome, base);
        Slice slice = new Slice(base, ExactIntegrator.axes(law, subproblem));
        return BasisSearch.enumerate(subproblem, slice, mostWork / outcomes.count(), context.workers());
    }

    private List<double[]> points(int outcome, double[] base) {
        int count = Math.max(FEWEST_POINTS, Integer.highestOneBit(POINTS / (int) outcomes.count()));
        List<double[]> points = BasisSearch.sample(law, count, Seeds.derive(context.seed(0), outcome));
        for (FiniteFactor factor : law.finite()) {
            for (int index = 0; index < factor.width(); index++) {
                int coordinate = factor.coordinate(index);
                points.forEach(point -> point[coordinate] = base[coordinate]);
            }
        }
        return points;
    }

    /** Returns all terms, with sums beyond the estimate's up to a depth, as far as they can be integrated. */
    List<Term> at(Subproblem subproblem, int deepest) {
        Workers workers = context.workers();
        List<List<Term>> terms = workers.map((int) outcomes.count(), outcome -> {
            double[] base = new double[law.dimension()];
            double weight = outcomes.place(outcome, base);
            Lazy points = new Lazy(() -> points(outcome, base));
            List<BasisSearch.Found> found = complete
                    ? enumerate(subproblem, outcome, WorkLimit.REQUESTED)
                    : BasisSearch.meet(subproblem, points.get(), workers);
            long work = EVENT_WORK / outcomes.count() / Math.max(1, found.size());
            return workers.map(found.size(), index -> {
                BasisSearch.Found basis = found.get(index);
                List<Halfspace> walls = walls(basis.region());
                for (int depth = deepest; depth >= scheme.depth(); depth--) {
                    Optional<Violations> sums = Violations.integrate(law, base, walls, depth, work, workers);
                    if (sums.isPresent()) {
                        return new Term(weight, base, basis, walls.size(), sums.get(), depth, true);
                    }
                }
                Violations sums = Violations.average(points.get(), base, walls, scheme.depth());
                return new Term(weight, base, basis, walls.size(), sums, scheme.depth(), false);
            });
        });
        return terms.stream().flatMap(List::stream).toList();
    }

    /** A tail that was cut off counts as a row more. A wall that no continuous factor moves holds in this outcome. */
    private List<Halfspace> walls(Region region) {
        List<Halfspace> walls = new ArrayList<>(block.support().kept());
        for (Region.Wall wall : region.walls()) {
            if (deviation(wall.side().normal()) > wall.tolerance()) {
                walls.add(wall.side());
            }
        }
        return walls;
    }

    /** Returns the standard deviation of a linear function within one outcome of the finite factors. */
    double deviation(double[] slope) {
        return Math.sqrt(law.continuous().stream()
                .mapToDouble(factor ->
                        Math.pow(slope[factor.coordinate()], 2) * factor.law().variance())
                .sum());
    }

    /** Points that are made when the first thread needs them. */
    private static final class Lazy {
        private final Supplier<List<double[]>> maker;
        private List<double[]> points = List.of();

        Lazy(Supplier<List<double[]>> maker) {
            this.maker = maker;
        }

        synchronized List<double[]> get() {
            points = points.isEmpty() ? maker.get() : points;
            return points;
        }
    }
}
