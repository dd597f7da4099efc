package org.sdapprox.engine.scheme.event;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.FacetMoments;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Sheet;

/**
 * Integrates the polytope in which a group's sides hold, under each finite outcome. The derivative by a side's limit is
 * the integral of the density over its facet.
 */
final class ExactShare {

    /** On the density's integral over a piece of a facet. A search needs no more of a gradient. */
    private static final double FACET_TOLERANCE = 1e-11;

    private final Group group;
    private final List<Side.Placed> sides;
    private final List<Halfspace> own;
    private final double[] rates;
    private final double[] gradient;
    private final Consumer<double[]> corners;
    private double probability;
    private double doubt;

    private ExactShare(Group group, List<Side.Placed> sides, Consumer<double[]> corners) {
        this.group = group;
        this.sides = sides;
        this.corners = corners;
        own = sides.stream().map(group::own).toList();
        rates = new double[sides.size()];
        gradient = new double[sides.get(0).side().wall().technology().length];
    }

    static Share of(Group group, List<Side.Placed> sides, Workers workers) {
        ExactShare sum = new ExactShare(group, sides, corner -> {});
        sum.run(true, workers);
        return new Share(Math.min(1, sum.probability), sum.rates, sum.gradient, sum.doubt + Tolerances.ROUNDING);
    }

    /** Hands over the vertices of all polytopes, as points of the group, without integrating. */
    static void forEachCorner(Group group, List<Side.Placed> sides, Workers workers, Consumer<double[]> visitor) {
        new ExactShare(group, sides, visitor).run(false, workers);
    }

    private void run(boolean integrates, Workers workers) {
        List<Axis> axes = group.axes(sides);
        Scenarios outcomes = Scenarios.outcomes(group.law);
        for (long index = 0; index < outcomes.count(); index++) {
            workers.checkpoint();
            double[] base = new double[group.law.dimension()];
            double weight = outcomes.place(index, base);
            if (!axes.isEmpty()) {
                for (Sheet sheet : Sheet.of(group.law.formulas(), group::reads, new Slice(base, axes))) {
                    add(sheet, weight * sheet.share(), integrates);
                }
            } else if (IntStream.range(0, own.size())
                    .allMatch(side ->
                            own.get(side).excess(base) <= sides.get(side).rounding())) {
                probability += weight;
                corners.accept(base);
            }
        }
    }

    private void add(Sheet sheet, double weight, boolean integrates) {
        Slice slice = sheet.slice();
        Optional<Polytope> part = sheet.within(List.of());
        IdentityHashMap<Halfspace, Integer> numbers = new IdentityHashMap<>();
        for (int index = 0; index < own.size(); index++) {
            Halfspace side = slice.restrict(own.get(index));
            numbers.put(side, index);
            if (Vectors.largest(side.normal()) > 0) {
                part = part.flatMap(polytope -> polytope.cut(side));
            } else if (-side.limit() > sides.get(index).rounding()) {
                return;
            }
        }
        part.ifPresent(polytope -> polytope.vertices().forEach(vertex -> corners.accept(slice.point(vertex))));
        if (part.isEmpty() || !integrates) {
            return;
        }
        Polytope polytope = part.get();
        Moments moments = slice.integrate(polytope);
        probability += weight * moments.mass();
        doubt += weight * moments.error();
        if (polytope.dimension() == 1) {
            addEnd(slice, polytope.lower(0), -1, numbers, weight);
            addEnd(slice, polytope.upper(0), 1, numbers, weight);
            return;
        }
        polytope.forEachCut((side, facet) -> {
            Integer index = numbers.get(side);
            FacetMoments on = index == null ? null : FacetMoments.of(slice, polytope, facet, FACET_TOLERANCE);
            if (index != null && on != null && on.mass > 0) {
                addRate(
                        index,
                        weight * on.mass / Vectors.norm(side.normal()),
                        slice.point(Vectors.times(1 / on.mass, on.first)));
            }
        });
    }

    /** Adds the rate of the first side that ends a line in one direction, if one does. */
    private void addEnd(Slice slice, double end, double sign, Map<Halfspace, Integer> numbers, double weight) {
        Axis axis = slice.axes().get(0);
        numbers.entrySet().stream()
                .filter(side -> sign * side.getKey().normal()[0] > 0)
                .filter(side ->
                        Math.abs(side.getKey().limit() / side.getKey().normal()[0] - end) <= 1e-9 * (1 + Math.abs(end)))
                .min(Map.Entry.comparingByValue())
                .ifPresent(side -> addRate(
                        side.getValue(),
                        weight * axis.density(end) / Math.abs(side.getKey().normal()[0]),
                        slice.point(end)));
    }

    private void addRate(int side, double rate, double[] point) {
        rates[side] += rate;
        sides.get(side).addGradient(-rate, group.inEvent(point), gradient);
    }
}
