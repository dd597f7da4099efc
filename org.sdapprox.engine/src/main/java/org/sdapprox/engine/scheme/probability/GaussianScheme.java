package org.sdapprox.engine.scheme.probability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.block.Support;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.WeightedSum;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * Section 3: the probability of each basis as an orthant probability of the normal distribution with the model's mean
 * and covariance. The bases are those that are optimal somewhere on the convex hull of the true support. The normal
 * distribution is conditioned on their regions, which leaves out the tails in which the recourse is infeasible.
 */
public final class GaussianScheme implements Scheme {
    public static final SchemeEntry ENTRY = new SchemeEntry(
            "gaussian",
            "computes the probability of each optimal basis from a normal distribution with the "
                    + "same mean and covariance",
            List.of(),
            spec -> new GaussianScheme());

    /** These meet nearly every basis that has a probability of a thousandth. */
    private static final int SEARCH_POINTS = 4096;

    /** Beyond so many bases, quadrature in three dimensions costs too much. */
    private static final int FEW_BASES = 100;

    /** Genz's method gives each basis the fewest points, and then its probability's share of the total. */
    private static final int FEWEST_POINTS = 32;

    /** Shared among the orthants by their probability. They need no solves, so they can be many. */
    private static final int TOTAL_POINTS = 1 << 15;

    /** The probability of the bases' regions below which the user is warned. */
    private static final double ENOUGH_MASS = 0.9;

    GaussianScheme() {}

    @Override
    public Optional<String> objection(Block block) {
        return block.hasFixedRecourse()
                ? Optional.empty()
                : Optional.of("a recourse cost or coefficient is random, so the bases' regions are no polyhedra");
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return new Weigher(pilot, context);
    }

    private static final class Weigher implements BasisIntegrator, Serializable {
        private static final long serialVersionUID = 1L;

        private final Subproblem pilot;
        private final Context context;
        private final RandomVector law;
        private final Whitening whitening;
        private final boolean normal;
        private final int dimension;

        /** Whether all bases are enumerated. If not, they are those of a sample. */
        private final boolean complete;

        private final int mostQuadrature;

        Weigher(Subproblem pilot, Context context) {
            this.pilot = pilot;
            this.context = context;
            law = pilot.block().random();
            whitening = Whitening.of(law);
            normal = law.finite().isEmpty()
                    && law.continuous().stream().allMatch(factor -> factor.law() instanceof NormalLaw);
            dimension =
                    ExactIntegrator.dimension(pilot.block(), law) + law.finite().size();
            List<BasisSearch.Found> found = new ArrayList<>();
            complete = dimension <= Slice.MOST_UNIFORM
                    && law.finite().stream().allMatch(factor -> factor.width() == 1)
                    && Enumeration.suffices(() -> found.addAll(enumerate(pilot, WorkLimit.EVALUATION)));
            mostQuadrature = complete && found.size() <= FEW_BASES ? Slice.MOST_GENERAL : Slice.MOST_GENERAL - 1;
        }

        private List<BasisSearch.Found> enumerate(Subproblem subproblem, long mostWork) {
            Support support = subproblem.block().support();
            List<Axis> axes = new ArrayList<>(ExactIntegrator.axes(law, subproblem));
            double[] origin = law.mean();
            for (FiniteFactor factor : law.finite()) {
                int coordinate = factor.coordinate(0);
                Law range = Laws.uniform(support.lower(coordinate), support.upper(coordinate));
                origin[coordinate] = range.mean();
                axes.add(Axis.of(
                        new ContinuousFactor(factor.name(), range, coordinate, factor.location()), origin.length, 0));
            }
            return BasisSearch.enumerate(subproblem, new Slice(origin, axes), mostWork, context.workers());
        }

        /**
         * Returns points of the distribution in which each finite factor has moved part of the way to another outcome.
         */
        private List<double[]> hullPoints() {
            long seed = context.seed(0);
            List<double[]> points = BasisSearch.sample(law, SEARCH_POINTS, seed);
            double[] other = new double[law.dimension()];
            for (FiniteFactor factor : law.finite()) {
                for (double[] point : points) {
                    factor.placeQuantile(Seeds.unit(++seed), other);
                    double share = Seeds.unit(++seed);
                    for (int index = 0; index < factor.width(); index++) {
                        int coordinate = factor.coordinate(index);
                        // A little of the mean keeps the point off the hull's faces, where bases tie.
                        point[coordinate] += share * (other[coordinate] - point[coordinate]);
                        point[coordinate] += 0.01 * share * (whitening.mean()[coordinate] - point[coordinate]);
                    }
                }
            }
            return points;
        }

        /** Returns the regions with the walls too that only the normal distribution can reach. */
        private List<Region> regions(Subproblem subproblem) {
            List<BasisSearch.Found> found = complete
                    ? enumerate(subproblem, WorkLimit.REQUESTED)
                    : BasisSearch.meet(subproblem, hullPoints(), context.workers());
            Map<Basis, Region> regions = new LinkedHashMap<>();
            try (PointSolver solver = subproblem.open()) {
                for (BasisSearch.Found one : found) {
                    context.workers().checkpoint();
                    Region whole = solver.wholeRegion(one.region().basis(), one.point());
                    regions.putIfAbsent(whole.basis(), whole);
                }
            }
            return List.copyOf(regions.values());
        }

        private Orthant orthant(Region region) {
            List<Halfspace> sides = new ArrayList<>();
            pilot.block().support().kept().forEach(side -> sides.add(whitening.restrict(side)));
            for (Region.Wall wall : region.walls()) {
                Halfspace side = whitening.restrict(wall.side());
                if (Vectors.norm(side.normal()) > wall.tolerance()) {
                    sides.add(side);
                }
            }
            return new Orthant(sides, whitening.root().columns());
        }

        private List<Moments> weigh(List<Region> regions, int repetition) {
            return context.workers().map(regions.size(), index -> {
                Orthant orthant = orthant(regions.get(index));
                Moments own = orthant.rank() <= mostQuadrature
                        ? orthant.integrate()
                        : sample(orthant, Seeds.derive(context.seed(repetition), index));
                return new Moments(own.mass(), whitening.point(own.mean()), own.error());
            });
        }

        private static Moments sample(Orthant orthant, long seed) {
            int share =
                    (int) (TOTAL_POINTS * orthant.sample(FEWEST_POINTS, ~seed).mass());
            return orthant.sample(Math.max(FEWEST_POINTS, Integer.highestOneBit(share)), seed);
        }

        @Override
        public Estimate estimate(Subproblem subproblem) {
            return estimate(subproblem, regions(subproblem), 0);
        }

        private Estimate estimate(Subproblem subproblem, List<Region> regions, int repetition) {
            List<Moments> parts = weigh(regions, repetition);
            WeightedSum tally = new WeightedSum(subproblem.block());
            double[] deviations = whitening.deviations();
            for (int index = 0; index < parts.size(); index++) {
                Moments part = parts.get(index);
                Region region = regions.get(index);
                tally.add(part.mass(), part.mean(), region);
                double size = Math.abs(region.value(whitening.mean()));
                for (int coordinate = 0; coordinate < deviations.length; coordinate++) {
                    size += Math.abs(region.slope()[coordinate]) * deviations[coordinate];
                }
                tally.doubt(part.error(), part.mean(), size, region.duals());
            }
            if (!(tally.mass() > 0)) {
                throw ModelException.input(
                        "empty-scheme",
                        "the bases that gaussian found have no probability under the normal distribution; use sample",
                        subproblem.block().names().location());
            }
            return Estimate.of(List.of(tally));
        }

        @Override
        public Accuracy assess(Subproblem subproblem, Estimate estimate) {
            double unknown = Double.POSITIVE_INFINITY;
            if (!normal) {
                return Accuracy.exact(estimate).plus(unknown, unknown, unknown, unknown);
            }
            if (!complete) {
                return BasisSearch.againstSamples(subproblem, estimate, context);
            }
            List<Region> regions = regions(subproblem);
            Accuracy accuracy =
                    regions.stream().allMatch(region -> orthant(region).rank() <= mostQuadrature)
                            ? Accuracy.exact(estimate)
                            : Accuracy.repeated(
                                    estimate,
                                    subproblem.block(),
                                    TOTAL_POINTS,
                                    context,
                                    repetition -> estimate(subproblem, regions, repetition));
            return accuracy.plus(0, 0, 0, isConvex() ? 0 : unknown);
        }

        @Override
        public List<BasisShare> bases(Subproblem subproblem) {
            List<Region> regions = regions(subproblem);
            List<Moments> parts = weigh(regions, 0);
            double mass = parts.stream().mapToDouble(Moments::mass).sum();
            return IntStream.range(0, parts.size())
                    .filter(index -> parts.get(index).mass() > 1e-14 * mass)
                    .mapToObj(index -> {
                        Region region = regions.get(index);
                        Moments part = parts.get(index);
                        return new BasisShare(
                                region,
                                part.mass() / mass,
                                part.mean(),
                                region.value(part.mean()),
                                region.duals(),
                                Optional.empty());
                    })
                    .sorted(Comparator.comparingDouble(BasisShare::probability).reversed())
                    .toList();
        }

        /** Where the scheme is the exact integral, its regions can be divided like those of that. */
        @Override
        public Condensation condensed(Subproblem subproblem) {
            return isConvex()
                    ? new ExactIntegrator(law, context.workers(), WorkLimit.REQUESTED).condensed(subproblem)
                    : BasisIntegrator.super.condensed(subproblem);
        }

        @Override
        public boolean isConvex() {
            return normal && complete && dimension <= mostQuadrature;
        }

        @Override
        public List<Diagnostic> warnings() {
            double mass = normal && complete ? 1 : estimate(pilot).mass();
            return mass >= ENOUGH_MASS
                    ? List.of()
                    : List.of(Diagnostic.warning(
                            "few-bases",
                            "the bases that gaussian found hold a probability of only " + Words.number(mass, 2)
                                    + " under the normal distribution, and stand in for the rest; check the"
                                    + " result with sample",
                            pilot.block().names().location()));
        }
    }
}
