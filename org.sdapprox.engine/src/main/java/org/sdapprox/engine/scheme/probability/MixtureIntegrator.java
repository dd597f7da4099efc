package org.sdapprox.engine.scheme.probability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.UniformLaw;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.DualRange;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.SliceSum;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.exact.Slopes;
import org.sdapprox.engine.scheme.sample.Wasserstein;

/**
 * The components of a {@link MixtureScheme} in one block. The distribution is coupled with the components' centres,
 * which gives a Wasserstein bound. A component is symmetric about its centre, so by convexity its spread can only raise
 * the value.
 */
final class MixtureIntegrator implements BasisIntegrator, Serializable {
    private static final long serialVersionUID = 1L;

    /** In standard deviations: where a normal component is cut if the support does not cut it before. */
    private static final double NORMAL_REACH = 5;

    private static final Law FLAT = Laws.uniform(-1, 1);

    private final RandomVector law;
    private final MixtureScheme.Kind kind;
    private final List<ContinuousFactor> tiled;
    private final Workers workers;
    private final List<Component> components = new ArrayList<>();

    /** By coordinate: the mean distance of a tiled factor from the centre of its cell. */
    private final double[] cellDistances;

    /** A centre with, for each tiled factor, the standard deviation and the half width around it. */
    private record Component(double[] centre, double[] deviations, double[] halfWidths) implements Serializable {}

    MixtureIntegrator(RandomVector law, MixtureScheme scheme, List<ContinuousFactor> tiled, Context context) {
        this.law = law;
        this.tiled = List.copyOf(tiled);
        kind = scheme.kind();
        workers = context.workers();
        cellDistances = new double[law.dimension()];
        int count = scheme.count();
        double[] importance = new double[law.factors().size()];
        tiled.forEach(factor -> importance[law.factorOf(factor.coordinate())] = 1);
        Wasserstein.match(
                law,
                Scenarios.sample(law, Sequence.SOBOL, count, context.seed(0)),
                importance,
                (point, from, to) -> components.add(component(point.clone(), from, to, 1.0 / count)));
    }

    private Component component(double[] centre, double[] from, double[] to, double probability) {
        workers.checkpoint();
        double[] deviations = new double[tiled.size()];
        double[] halfWidths = new double[tiled.size()];
        for (int index = 0; index < deviations.length; index++) {
            Law own = tiled.get(index).law();
            int coordinate = tiled.get(index).coordinate();
            int factor = law.factorOf(coordinate);
            double mean = own.meanBetween(own.quantile(from[factor]), own.quantile(to[factor]));
            double distance = Wasserstein.distance(own, from[factor], to[factor], mean);
            double room = Math.min(mean - own.lower(), own.upper() - mean);
            centre[coordinate] = mean;
            cellDistances[coordinate] += probability * distance;
            if (kind == MixtureScheme.Kind.BOXES) {
                halfWidths[index] = Math.min(room, 2 * distance);
                deviations[index] = halfWidths[index] * FLAT.deviation();
            } else if (kind == MixtureScheme.Kind.NORMALS) {
                deviations[index] = distance * Math.sqrt(Math.PI / 2);
                halfWidths[index] = Math.min(room, NORMAL_REACH * deviations[index]);
            }
        }
        return new Component(centre, deviations, halfWidths);
    }

    /** Returns whether a few evenly spaced components can be integrated with so much work. */
    boolean affords(Subproblem pilot, int few, long work) {
        int step = Math.max(1, components.size() / few);
        List<Component> some = IntStream.range(0, Math.min(few, components.size()))
                .mapToObj(index -> components.get(index * step + step / 2))
                .toList();
        return isDiscrete() || Enumeration.suffices(() -> sum(pilot, some, work).tally());
    }

    private boolean isDiscrete() {
        return kind == MixtureScheme.Kind.POINTS || tiled.isEmpty();
    }

    private Scenarios centres() {
        return Scenarios.of(components.stream()
                .map(component -> new Moments(1.0 / components.size(), component.centre, 0))
                .toList());
    }

    private Slice slice(Component component) {
        List<Axis> axes = new ArrayList<>();
        for (int index = 0; index < tiled.size(); index++) {
            double deviation = component.deviations[index];
            double[] direction = new double[law.dimension()];
            // A cell that rounding has put on an end of the support has no room, and stays a point.
            boolean spreads = component.halfWidths[index] > 0;
            direction[tiled.get(index).coordinate()] = spreads ? deviation : 0;
            double reach = spreads ? component.halfWidths[index] / deviation : 1;
            axes.add(
                    kind == MixtureScheme.Kind.BOXES
                            ? Axis.of(FLAT, direction, 0)
                            : new Axis(Laws.STANDARD_NORMAL, direction, -reach, reach));
        }
        return new Slice(component.centre, axes);
    }

    /** A slicer sees the base point alone, and components that share a centre share their cell. */
    private SliceSum sum(Subproblem subproblem, List<Component> some, long work) {
        Map<List<Double>, Component> byCentre = new LinkedHashMap<>();
        List<Moments> bases = new ArrayList<>();
        for (Component component : some) {
            byCentre.put(key(component.centre), component);
            bases.add(new Moments(1 / (some.size() * slice(component).boxMass()), component.centre, 0));
        }
        return new SliceSum(
                subproblem,
                Scenarios.of(bases),
                base -> new Slice(
                        base,
                        slice(Objects.requireNonNull(byCentre.get(key(base)))).axes()),
                work,
                workers);
    }

    private List<Double> key(double[] centre) {
        return tiled.stream().map(factor -> centre[factor.coordinate()]).toList();
    }

    private SliceSum sum(Subproblem subproblem) {
        return sum(subproblem, components, Math.max(WorkLimit.REQUESTED, WorkLimit.EVALUATION * components.size()));
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        return Estimate.of(
                isDiscrete()
                        ? Bunching.tally(subproblem, centres(), workers)
                        : sum(subproblem).tally());
    }

    @Override
    public Condensation condensed(Subproblem subproblem) {
        return sum(subproblem).condensed();
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return BasisProbabilities.of(
                subproblem, isDiscrete() ? centres() : sum(subproblem).atoms(), workers);
    }

    @Override
    public Optional<Scenarios> scenarios() {
        return isDiscrete() ? Optional.of(centres()) : Optional.empty();
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        Block block = subproblem.block();
        boolean allTiled = tiled.size() == law.factors().size();
        if (allTiled
                && kind == MixtureScheme.Kind.BOXES
                && tiled.stream().allMatch(factor -> factor.law() instanceof UniformLaw)) {
            // The boxes are the cells.
            return Accuracy.exact(estimate);
        }
        Slopes slopes = Slopes.of(subproblem, workers);
        double[] weights = Arrays.stream(slopes.byCoordinate())
                .map(slope -> Double.isFinite(slope) ? slope : 1)
                .toArray();
        double[] coupled = allTiled ? cellDistances : Wasserstein.distances(law, centres(), weights);
        double[] under = conditioning(block, estimate);
        double[] over = under.clone();
        Vectors.add(1, coupled, under);
        // Where the centres are the cells' means, Jensen's inequality keeps their value under the true one.
        Vectors.add(allTiled ? 0 : 1, coupled, over);
        Vectors.add(isDiscrete() ? 0 : 1, cellDistances, over);
        // Only the dual feasible set bounds the slopes at other decisions too.
        double excess = Vectors.largest(over) == 0
                ? 0
                : block.hasFixedTechnology()
                        ? new Slopes(slopes.byDecision(), new DualRange(block).byCoordinate(subproblem)).change(over)
                        : Double.POSITIVE_INFINITY;
        return Accuracy.exact(estimate)
                .plus(slopes.change(under), slopes.change(over), slopes.gradientChange(1), excess);
    }

    /**
     * Returns the distances that cutting off tails adds, to the distribution and to the mixture. By Cauchy and Schwarz,
     * leaving out a probability d moves a coordinate by at most {@code sqrt(d) + d / sqrt(1 - d)} of its root mean
     * square distance from any fixed point.
     */
    private double[] conditioning(Block block, Estimate estimate) {
        double[] distances = new double[law.dimension()];
        if (block.support().kept().isEmpty()) {
            return distances;
        }
        double[] mean = law.mean();
        double[] squares = new double[mean.length];
        for (Component component : components) {
            double[] offset = Vectors.minus(component.centre, mean);
            Arrays.setAll(squares, coordinate -> squares[coordinate] + Math.pow(offset[coordinate], 2));
            for (int index = 0; index < tiled.size(); index++) {
                squares[tiled.get(index).coordinate()] += Math.pow(component.deviations[index], 2);
            }
        }
        double[] deviations = Whitening.of(law).deviations();
        Arrays.setAll(
                distances,
                coordinate -> shift(block.support().mostCutOff()) * deviations[coordinate]
                        + shift(Math.max(0, 1 - estimate.mass())) * Math.sqrt(squares[coordinate] / components.size()));
        return distances;
    }

    private static double shift(double cutOff) {
        return Math.sqrt(cutOff) + cutOff / Math.sqrt(1 - cutOff);
    }
}
