package org.sdapprox.engine.multistage.train;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sdapprox.engine.multistage.stage.Node;

/**
 * Chooses some of a node's visits, which are closest where paths are many and where the cost to go bends. Between two
 * states, cuts and interpolation err by about the change of the slopes times that of the states; and the difference of
 * their ranks among the visits stands for the probability of that error.
 */
final class Thinning {
    /** Of the mean bend: what is supposed everywhere, since the cuts so far may not show all of it. */
    private static final double UNSEEN = 0.1;

    private Thinning() {}

    /** Returns about so many of some visits for each node, and fewer for a node that has a small share of them. */
    static List<Visit> byNode(List<Visit> visits, int count) {
        double total = visits.stream().mapToDouble(Visit::weight).sum();
        Map<Node, List<Visit>> groups =
                visits.stream().collect(Collectors.groupingBy(Visit::node, LinkedHashMap::new, Collectors.toList()));
        List<Visit> chosen = new ArrayList<>();
        for (List<Visit> group : groups.values()) {
            chosen.addAll(of(group, (int) Math.ceil(
                    count * Math.sqrt(group.stream().mapToDouble(Visit::weight).sum() / total))));
        }
        return chosen;
    }

    /** Returns the extreme visits in each state, and then always the one farthest from those that are chosen. */
    private static List<Visit> of(List<Visit> visits, int count) {
        int dimension = visits.get(0).state().length;
        double[][] ranks = new double[visits.size()][dimension];
        Deque<Integer> extremes = new ArrayDeque<>(List.of(0));
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            double[] values = visits.stream()
                    .mapToDouble(visit -> visit.state()[own])
                    .sorted()
                    .distinct()
                    .toArray();
            for (int index = 0; index < ranks.length; index++) {
                ranks[index][axis] =
                        (double) Arrays.binarySearch(values, visits.get(index).state()[axis]) / values.length;
            }
            Comparator<Integer> order = Comparator.comparingDouble(index -> ranks[index][own]);
            extremes.add(IntStream.range(0, ranks.length).boxed().min(order).orElseThrow());
            extremes.add(IntStream.range(0, ranks.length).boxed().max(order).orElseThrow());
        }
        double unseen = 0;
        for (int one : extremes) {
            for (int other : extremes) {
                unseen = Math.max(
                        unseen,
                        UNSEEN * bend(visits.get(one), visits.get(other)) / Math.pow(Math.max(1, dimension), 2));
            }
        }
        unseen = unseen > 0 ? unseen : 1;
        double total = visits.stream().mapToDouble(Visit::weight).sum();
        double[] merits = new double[ranks.length];
        Arrays.fill(merits, Double.POSITIVE_INFINITY);
        SortedSet<Integer> chosen = new TreeSet<>();
        int farthest = 0;
        while (!extremes.isEmpty() || (chosen.size() < count && merits[farthest] > 0)) {
            int next = extremes.isEmpty() ? farthest : extremes.pop();
            chosen.add(next);
            for (int index = 0; index < ranks.length; index++) {
                double apart = MathArrays.distance1(ranks[index], ranks[next]);
                double error = bend(visits.get(index), visits.get(next)) + unseen * apart * apart;
                merits[index] =
                        Math.min(merits[index], (apart + visits.get(index).weight() / total) * error);
            }
            for (int index = 0; index < ranks.length; index++) {
                farthest = merits[index] > merits[farthest] ? index : farthest;
            }
        }
        return chosen.stream()
                .map(visits::get)
                .sorted((left, right) -> Arrays.compare(left.state(), right.state()))
                .toList();
    }

    private static double bend(Visit one, Visit other) {
        double sum = 0;
        for (int axis = 0; axis < one.state().length; axis++) {
            sum += (one.slopes()[axis] - other.slopes()[axis]) * (one.state()[axis] - other.state()[axis]);
        }
        return Math.abs(sum);
    }
}
