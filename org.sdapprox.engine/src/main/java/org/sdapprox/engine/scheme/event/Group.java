package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/** Sides of an event that share factors, directly or through each other. Different groups are independent. */
final class Group {

    /** Each outcome costs a polytope, or under finite factors alone a few products. */
    private static final double MOST_WORK = 2e7;

    /** In the steps of a work limit: a polytope with its facets in no, one, two and three dimensions. */
    private static final double[] WORK = {10, 500, 1e5, 5e6};

    final List<Side> sides;

    /** The distribution of the coordinates that the sides need, and the event's numbers of those. */
    final RandomVector law;

    private final int[] coordinates;
    private final BitSet read = new BitSet();
    private final int dimension;

    /** The most axes that the continuous factors need at any decision, or -1 if they cannot be integrated exactly. */
    private final int rank;

    Group(RandomVector whole, List<Side> sides) {
        this.sides = List.copyOf(sides);
        dimension = whole.dimension();
        int[] direct = sides.stream()
                .flatMapToInt(Side::coordinates)
                .distinct()
                .sorted()
                .toArray();
        coordinates = whole.needed(direct);
        law = whole.marginal(coordinates);
        Arrays.stream(direct).forEach(coordinate -> read.set(Arrays.binarySearch(coordinates, coordinate)));
        double[] generic = new double[sides.get(0).wall().technology().length];
        Arrays.setAll(generic, Seeds::unit);
        int axes =
                law.curved().isPresent() ? Integer.MAX_VALUE : axes(at(generic)).size();
        int most = Math.min(
                Slice.MOST_GENERAL,
                Slice.mostAxes(
                        law.continuous().stream().map(ContinuousFactor::law).toList()));
        rank = axes <= most && Scenarios.outcomeCount(law) * WORK[axes] <= MOST_WORK ? axes : -1;
    }

    /** Divides sides into their groups. */
    static List<Group> of(RandomVector whole, List<Side> sides) {
        int[] parent = IntStream.range(0, sides.size()).toArray();
        Map<Integer, Integer> owners = new HashMap<>();
        for (int index = 0; index < parent.length; index++) {
            for (int coordinate : whole.formulas().closure(sides.get(index).coordinates())) {
                Integer owner =
                        whole.factorOf(coordinate) < 0 ? null : owners.putIfAbsent(whole.factorOf(coordinate), index);
                if (owner != null) {
                    parent[root(parent, index)] = root(parent, owner);
                }
            }
        }
        Map<Integer, List<Side>> members = new LinkedHashMap<>();
        for (int index = 0; index < parent.length; index++) {
            members.computeIfAbsent(root(parent, index), unused -> new ArrayList<>())
                    .add(sides.get(index));
        }
        return members.values().stream().map(own -> new Group(whole, own)).toList();
    }

    private static int root(int[] parent, int member) {
        int root = member;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** Returns whether the probability can be integrated exactly, and cheaply enough for a search. */
    boolean isExact() {
        return rank >= 0;
    }

    /** Returns whether some side depends on finite factors alone, so that the probability moves in steps. */
    boolean hasSteps(RandomVector whole) {
        return sides.stream()
                .anyMatch(side -> Arrays.stream(whole.formulas().closure(side.coordinates()))
                        .map(whole::factorOf)
                        .noneMatch(place -> place >= 0 && whole.factors().get(place) instanceof ContinuousFactor));
    }

    List<Side.Placed> at(double[] decision) {
        return sides.stream().map(side -> side.at(decision)).toList();
    }

    /** Returns a side's halfspace in the group's own coordinates. */
    Halfspace own(Side.Placed side) {
        return new Halfspace(
                Arrays.stream(coordinates)
                        .mapToDouble(place -> side.within().normal()[place])
                        .toArray(),
                side.within().limit());
    }

    /** Returns a point of the group as one of the event, with other coordinates from a base. */
    double[] inEvent(double[] point, double[] base) {
        double[] whole = base.clone();
        for (int index = 0; index < coordinates.length; index++) {
            whole[coordinates[index]] = point[index];
        }
        return whole;
    }

    double[] inEvent(double[] point) {
        return inEvent(point, new double[dimension]);
    }

    boolean reads(int own) {
        return read.get(own);
    }

    /** Returns axes that carry all continuous randomness that some sides feel. */
    List<Axis> axes(List<Side.Placed> placed) {
        SparseMatrix.Builder map = new SparseMatrix.Builder();
        for (int row = 0; row < placed.size(); row++) {
            double[] normal = own(placed.get(row)).normal();
            for (int place = 0; place < normal.length; place++) {
                if (normal[place] != 0) {
                    map.add(row, place, normal[place]);
                }
            }
        }
        return ExactIntegrator.axes(law, map.build(placed.size(), coordinates.length));
    }
}
