package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.scheme.exact.NormalAxes;

/**
 * The binomial moments of the number of walls that a point is beyond: {@code S_k} is the sum, over all sets of k walls,
 * of the probability that the point is beyond them all. Each comes with the like sum of first moments about a base
 * point, at which the finite factors are fixed and the continuous ones have their means.
 */
final class Violations {
    private final double[] base;
    private final double[] masses;
    private final double[][] moments;
    private final double[] errors;

    private Violations(double[] base, int depth) {
        this.base = base;
        masses = new double[depth + 1];
        moments = new double[depth + 1][base.length];
        errors = new double[depth + 1];
    }

    /**
     * Integrates each event over the factors in it, of which normal ones count for no more dimensions than there are
     * walls. Returns nothing if an event has too many dimensions, or if all take more than so many steps of work.
     */
    static Optional<Violations> integrate(
            RandomVector law, double[] base, List<Halfspace> walls, int depth, long mostWork, Workers workers) {
        Plan plan = new Plan(law.continuous(), base, walls, depth, mostWork, workers);
        if (!plan.extend(List.of(), 0)) {
            return Optional.empty();
        }
        Violations sums = new Violations(base, depth);
        sums.masses[0] = 1;
        for (Event event : plan.events) {
            workers.checkpoint();
            Moments part = event.slice.integrate(event.polytope);
            sums.masses[event.walls] += part.mass();
            sums.errors[event.walls] += part.error();
            Vectors.add(part.mass(), Vectors.minus(part.mean(), base), sums.moments[event.walls]);
        }
        return Optional.of(sums);
    }

    /** Averages over equally likely points. */
    static Violations average(List<double[]> points, double[] base, List<Halfspace> walls, int depth) {
        Violations sums = new Violations(base, depth);
        for (double[] point : points) {
            int beyond = 0;
            for (Halfspace wall : walls) {
                beyond += wall.excess(point) > 0 ? 1 : 0;
            }
            double[] offset = Vectors.minus(point, base);
            double weight = 1.0 / points.size();
            for (int size = 0; size <= Math.min(depth, beyond); size++) {
                sums.masses[size] += weight;
                Vectors.add(weight, offset, sums.moments[size]);
                weight *= (beyond - size) / (size + 1.0);
            }
        }
        return sums;
    }

    /** Returns {@code S_k}. */
    double mass(int size) {
        return masses[size];
    }

    /** Returns a linear combination of the binomial moments, from {@code S_0 = 1} on. */
    double mass(double[] coefficients) {
        return Vectors.dot(coefficients, masses);
    }

    /** Returns the same combination of the first moments about the base point. */
    double[] moment(double[] coefficients) {
        double[] moment = new double[base.length];
        for (int size = 0; size < coefficients.length; size++) {
            Vectors.add(coefficients[size], moments[size], moment);
        }
        return moment;
    }

    /** Returns what the quadrature may have left in a combination. */
    double error(double[] coefficients) {
        return Vectors.dot(Arrays.stream(coefficients).map(Math::abs).toArray(), errors);
    }

    /** Returns what a combination counts a point for that is beyond so many walls. */
    static double weight(double[] coefficients, int beyond) {
        double weight = 0;
        double binomial = 1;
        for (int size = 0; size < coefficients.length; size++) {
            weight += coefficients[size] * binomial;
            binomial *= (beyond - size) / (size + 1.0);
        }
        return weight;
    }

    private record Event(int walls, Slice slice, Polytope polytope) {}

    /** The events that are not empty, gathered before any is integrated so that too expensive a sum is never begun. */
    private static final class Plan {
        /** In the steps of a work limit, apart from the coordinates: setting up an event. */
        private static final int SETUP_WORK = 200;

        private final List<ContinuousFactor> factors;
        private final List<ContinuousFactor> normals;
        private final double[] base;
        private final List<Halfspace> walls;
        private final int depth;
        private final Workers workers;
        private final List<Event> events = new ArrayList<>();
        private long work;

        Plan(
                List<ContinuousFactor> factors,
                double[] base,
                List<Halfspace> walls,
                int depth,
                long work,
                Workers workers) {
            this.factors = factors;
            this.base = base;
            this.walls = walls;
            this.depth = depth;
            this.work = work;
            this.workers = workers;
            normals = factors.stream()
                    .filter(factor -> factor.law() instanceof NormalLaw)
                    .toList();
        }

        /** Adds the events that join later walls to some, and returns whether all of them can be afforded. */
        boolean extend(List<Halfspace> beyond, int first) {
            workers.checkpoint();
            for (int wall = first; wall < walls.size() && beyond.size() < depth; wall++) {
                List<Halfspace> sides = new ArrayList<>(beyond);
                sides.add(walls.get(wall).opposite());
                Slice slice = slice(sides);
                if (slice.axes().size()
                        > Slice.mostAxes(slice.axes().stream().map(Axis::law).toList())) {
                    return false;
                }
                Optional<Polytope> polytope = slice.within(sides);
                polytope.ifPresent(part -> events.add(new Event(sides.size(), slice, part)));
                work -= SETUP_WORK + base.length + polytope.map(slice::work).orElse(0L);
                if (work < 0 || (polytope.isPresent() && !extend(sides, wall + 1))) {
                    return false;
                }
            }
            return true;
        }

        private Slice slice(List<Halfspace> sides) {
            NormalAxes span = new NormalAxes(normals);
            sides.forEach(side -> span.span(span.standardise(side.normal())));
            List<Axis> axes = new ArrayList<>();
            for (double[] direction : span.directions(base.length)) {
                axes.add(Axis.of(Laws.STANDARD_NORMAL, direction, Tolerances.TAIL));
            }
            for (ContinuousFactor factor : factors) {
                if (!(factor.law() instanceof NormalLaw)
                        && sides.stream().anyMatch(side -> side.normal()[factor.coordinate()] != 0)) {
                    axes.add(Axis.of(factor, base.length, Tolerances.TAIL));
                }
            }
            return new Slice(base, axes);
        }
    }
}
