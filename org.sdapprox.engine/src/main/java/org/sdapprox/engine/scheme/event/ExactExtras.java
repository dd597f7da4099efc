package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.Partition;
import org.sdapprox.engine.recourse.integration.Sheet;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * What it costs more to meet an event than to take the cheapest recourse, over all outcomes. They are cut into cells on
 * which both recourses keep their bases, so that the extra is linear.
 */
final class ExactExtras {
    /** Finding a threshold integrates the cells about so many times over. */
    private static final int PASSES = 4;

    /** Each cuts off outcomes without a recourse. In few dimensions they are few, and this guards against rounding. */
    private static final int MOST_WALLS = 50;

    /**
     * A set of outcomes on which the extra is the excess of a halfspace.
     *
     * @param least and most are the extra's range, and equal if it is constant but for rounding
     * @param duals those of the serving recourse less those of the cheapest
     * @param below integrates the part within a halfspace
     */
    private record Cell(
            Halfspace extra,
            double least,
            double most,
            double[] duals,
            boolean slack,
            Supplier<Moments> whole,
            Function<Halfspace, Optional<Moments>> below) {}

    private final Choice choice;
    private final Workers workers;
    private final List<Cell> cells = new ArrayList<>();
    private final IdentityHashMap<Polytope, Moments> wholes = new IdentityHashMap<>();

    /** For each cell that is served with slack, the test of whether a solver without slack finds no recourse in it. */
    private final List<Predicate<PointSolver>> unmet = new ArrayList<>();

    /** About what a quote takes, in the steps of a work limit. */
    double work;

    /** Whether the cheapest recourse has had a dual that is not zero. */
    boolean sloped;

    /**
     * Finds the cells.
     *
     * @throws ModelException as an enumeration of bases does, if that takes more than some work
     */
    ExactExtras(Choice choice, long mostWork, Workers workers) {
        this.choice = choice;
        this.workers = workers;
        RandomVector law = choice.block().random();
        List<Axis> axes = ExactIntegrator.axes(law, choice.serving());
        Scenarios outcomes = Scenarios.outcomes(law);
        Enumeration budget =
                new Enumeration(mostWork, workers, choice.block().names().location());
        try (PointSolver serving = choice.serving().open();
                PointSolver cheapest = choice.cheapest().open()) {
            for (long index = 0; index < outcomes.count(); index++) {
                workers.checkpoint();
                double[] base = new double[law.dimension()];
                double weight = outcomes.place(index, base);
                if (axes.isEmpty()) {
                    addOutcome(serving, cheapest, base, weight);
                } else {
                    Sheet.of(law.formulas(), choice.block()::reads, new Slice(base, axes))
                            .forEach(sheet -> addSheet(serving, cheapest, sheet, weight * sheet.share(), budget));
                }
            }
        }
    }

    private void addOutcome(PointSolver serving, PointSolver cheapest, double[] point, double weight) {
        Floor floor = choice.floor().orElseGet(() -> {
            cheapest.solve(point);
            return Floor.of(choice.cheapest(), cheapest, point);
        });
        double difference = serving.solve(point) - floor.at(choice.cheapest(), point);
        double extra = difference > Tolerances.INFEASIBLE * serving.magnitude() ? difference : 0;
        sloped |= Vectors.largest(floor.duals()) > 0;
        work += 2.0 * serving.size();
        if (choice.hasSlack(serving)) {
            unmet.add(strict -> !strict.hasOptimum(point));
        }
        cells.add(new Cell(
                new Halfspace(new double[point.length], -extra),
                extra,
                extra,
                Vectors.minus(serving.duals(), floor.duals()),
                choice.hasSlack(serving),
                () -> new Moments(weight, point, 0),
                side -> Optional.empty()));
    }

    private void addSheet(PointSolver serving, PointSolver cheapest, Sheet sheet, double weight, Enumeration budget) {
        Slice slice = sheet.slice();
        List<Halfspace> kept = new ArrayList<>();
        int known = cells.size();
        for (Optional<Polytope> domain = sheet.within(kept); domain.isPresent(); domain = sheet.within(kept)) {
            try {
                for (Partition.Cell outer : Partition.of(serving, slice, domain.get(), budget)) {
                    serving.solve(slice.point(outer.polytope().centre()));
                    boolean slack = choice.hasSlack(serving);
                    if (slack) {
                        unmet.add(strict -> isImpossible(strict, slice, outer.polytope()));
                    }
                    forEachFloor(
                            cheapest,
                            slice,
                            outer.polytope(),
                            budget,
                            (floor, polytope) -> add(outer.region(), floor, slack, slice, polytope, weight));
                }
                return;
            } catch (InfeasibleRecourse tail) {
                // The ordinary solve has cut off these outcomes, or refused the decision.
                cells.subList(known, cells.size()).clear();
                kept.add(wall(tail));
                if (kept.size() > MOST_WALLS) {
                    throw serving.numericalTrouble();
                }
            }
        }
    }

    /** Returns the halfspace outside which a proof shows that there is no recourse. */
    private static Halfspace wall(InfeasibleRecourse proof) {
        return new Halfspace(
                proof.subproblem.slope(proof.ray), proof.limit - Vectors.dot(proof.ray, proof.subproblem.offset()));
    }

    /** Returns whether walls cut off all of a polytope, but for rounding. */
    private static boolean isImpossible(PointSolver strict, Slice slice, Polytope polytope) {
        Optional<Polytope> rest = Optional.of(polytope);
        for (int walls = 0; rest.isPresent() && walls < MOST_WALLS; walls++) {
            double[] centre = slice.point(rest.get().centre());
            if (strict.attempt(centre) != Simplex.Status.INFEASIBLE) {
                return false;
            }
            Halfspace wall = slice.restrict(wall(strict.infeasibility(centre)));
            double rounding = Tolerances.INFEASIBLE * (Vectors.norm(wall.normal()) + Math.abs(wall.limit()));
            rest = Vectors.largest(wall.normal()) > 0
                    ? rest.get().cut(new Halfspace(wall.normal(), wall.limit() - rounding))
                    : Optional.empty();
        }
        return rest.isEmpty();
    }

    /** Returns whether slack is taken only where the block without it has no recourse, so that it is steep enough. */
    boolean needsItsSlack(Subproblem strict) {
        try (PointSolver solver = strict.open()) {
            return unmet.stream().allMatch(test -> test.test(solver));
        }
    }

    private void forEachFloor(
            PointSolver cheapest,
            Slice slice,
            Polytope polytope,
            Enumeration budget,
            BiConsumer<Floor, Polytope> visitor) {
        if (choice.floor().isPresent()) {
            visitor.accept(choice.floor().get(), polytope);
            return;
        }
        for (Partition.Cell cell : Partition.of(cheapest, slice, polytope, budget)) {
            double[] duals = cell.region().duals();
            double shifted = Vectors.dot(duals, choice.cheapest().offset());
            visitor.accept(new Floor(cell.region().intercept() - shifted, duals), cell.polytope());
        }
    }

    private void add(Region region, Floor floor, boolean slack, Slice slice, Polytope polytope, double weight) {
        double[] duals = Vectors.minus(region.duals(), floor.duals());
        double[] origin = new double[region.slope().length];
        Halfspace extra = new Halfspace(
                Vectors.minus(region.slope(), choice.cheapest().slope(floor.duals())),
                floor.at(choice.cheapest(), origin) - region.intercept());
        DoubleSummaryStatistics range = polytope.vertices().stream()
                .mapToDouble(vertex -> extra.excess(slice.point(vertex)))
                .summaryStatistics();
        double rounding = Tolerances.ROUNDING * 10 * region.magnitude(slice.point(polytope.centre()));
        boolean flat = Vectors.largest(slice.restrict(extra).normal()) <= rounding;
        double constant = range.getAverage() > rounding ? range.getAverage() : 0;
        sloped |= Vectors.largest(floor.duals()) > 0;
        work += (double) PASSES * slice.work(polytope);
        Function<Polytope, Moments> integral = part -> {
            workers.checkpoint();
            Moments own = slice.integrate(part);
            double size = Vectors.norm(slice.restrict(extra).normal()) + Math.abs(extra.excess(own.mean()));
            return new Moments(weight * own.mass(), own.mean(), weight * own.error() * size);
        };

        cells.add(new Cell(
                extra,
                flat ? constant : Math.max(0, range.getMin()),
                flat ? constant : Math.max(0, range.getMax()),
                duals,
                slack,
                () -> wholes.computeIfAbsent(polytope, integral),
                side -> polytope.cut(slice.restrict(side)).map(integral)));
    }

    /** Returns whether the event costs nothing more wherever it is met without slack. */
    boolean isFree() {
        return cells.stream().allMatch(cell -> cell.slack || cell.most == 0);
    }

    /** Forgets the outcomes that are served with slack. */
    ExactExtras withoutSlack() {
        cells.removeIf(Cell::slack);
        return this;
    }

    /** Returns the cost of the cheapest outcomes that make up a level. Any that are lacking cost the threshold. */
    Quote quote(double level) {
        if (cells.isEmpty()) {
            return Quote.free(choice.block().decisions().length);
        }
        double threshold = threshold(level);
        double below = mass(threshold, 0);
        double ties = mass(threshold, 1) - below;
        double shareOfTie = ties > 0 ? Math.max(0, Math.min(1, (level - below) / ties)) : 1;
        double value = threshold * level;
        double doubt = Tolerances.VALUE * value;
        double[] gradient = new double[choice.block().decisions().length];
        for (Cell cell : cells) {
            Moments part = part(cell, threshold, shareOfTie).orElse(null);
            if (part != null && part.mass() > 0 && threshold > 0) {
                value -= part.mass()
                        * (threshold - (cell.least == cell.most ? cell.least : cell.extra.excess(part.mean())));
                doubt += part.error();
                Vectors.add(part.mass(), choice.block().gradient(cell.duals, part.mean()), gradient);
            }
        }
        return new Quote(value, gradient, threshold, shareOfTie, doubt, Scatter.NONE);
    }

    /** Bisects among the ends of the cells' ranges, between which the probability is smooth. */
    private double threshold(double level) {
        double[] ends = cells.stream()
                .flatMapToDouble(cell -> DoubleStream.of(cell.least, cell.most))
                .sorted()
                .distinct()
                .toArray();
        int low = -1;
        int high = ends.length - 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            boolean enough = mass(ends[middle], 1) >= level;
            low = enough ? low : middle;
            high = enough ? middle : high;
        }
        if (low < 0 || mass(ends[high], 0) <= level) {
            return ends[high];
        }
        double last = ends[high];
        return new BrentSolver(Tolerances.ROUNDING, Double.MIN_NORMAL, Tolerances.ZERO)
                .solve(Integer.MAX_VALUE, extra -> mass(extra, extra < last ? 1 : 0) - level, ends[low], last);
    }

    private double mass(double threshold, double shareOfTie) {
        return cells.stream()
                .mapToDouble(cell ->
                        part(cell, threshold, shareOfTie).map(Moments::mass).orElse(0.0))
                .sum();
    }

    /** Returns the part of a cell whose extra is below a threshold, or a share of it if it is constant and equal. */
    private static Optional<Moments> part(Cell cell, double threshold, double shareOfTie) {
        if (cell.least == threshold && cell.most == threshold) {
            Moments whole = cell.whole.get();
            return Optional.of(new Moments(shareOfTie * whole.mass(), whole.mean(), whole.error()));
        } else if (cell.most <= threshold) {
            return Optional.of(cell.whole.get());
        }
        return cell.least >= threshold
                ? Optional.empty()
                : cell.below.apply(new Halfspace(cell.extra.normal(), cell.extra.limit() + threshold));
    }
}
