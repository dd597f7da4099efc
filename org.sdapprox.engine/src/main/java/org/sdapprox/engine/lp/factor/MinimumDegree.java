package org.sdapprox.engine.lp.factor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/** Orders the nodes of a symmetric matrix so that eliminating them fills in little: the fewest neighbours first. */
final class MinimumDegree {
    /** Nodes with more neighbours come last as they are. Following their fill would cost more than it saves. */
    private static final int DENSE = 100;

    private MinimumDegree() {}

    /** Returns each node's place in the order, given both ends of every entry. */
    static int[] places(int size, int[] first, int[] second) {
        List<Set<Integer>> neighbours = graph(size, first, second);
        Queue<Long> queue = new PriorityQueue<>();
        IntStream.range(0, size)
                .filter(node -> neighbours.get(node).size() <= DENSE)
                .forEach(node -> queue.add(key(neighbours, node)));
        int[] places = IntStream.range(0, size).map(node -> -1).toArray();
        int placed = 0;
        while (!queue.isEmpty()) {
            long key = queue.remove();
            int node = (int) key;
            if (places[node] < 0 && key == key(neighbours, node)) {
                places[node] = placed++;
                eliminate(neighbours, node, queue);
            }
        }
        for (int node = 0; node < size; node++) {
            places[node] = places[node] < 0 ? placed++ : places[node];
        }
        return places;
    }

    private static List<Set<Integer>> graph(int size, int[] first, int[] second) {
        List<Set<Integer>> neighbours = new ArrayList<>();
        IntStream.range(0, size).forEach(node -> neighbours.add(new HashSet<>()));
        for (int entry = 0; entry < first.length; entry++) {
            if (first[entry] != second[entry]) {
                neighbours.get(first[entry]).add(second[entry]);
                neighbours.get(second[entry]).add(first[entry]);
            }
        }
        boolean[] dense = new boolean[size];
        IntStream.range(0, size)
                .forEach(node -> dense[node] = neighbours.get(node).size() > DENSE);
        IntStream.range(0, size)
                .filter(node -> !dense[node])
                .forEach(node -> neighbours.get(node).removeIf(other -> dense[other]));
        return neighbours;
    }

    private static void eliminate(List<Set<Integer>> neighbours, int node, Queue<Long> queue) {
        for (int other : neighbours.get(node)) {
            Set<Integer> theirs = neighbours.get(other);
            theirs.addAll(neighbours.get(node));
            theirs.remove(other);
            theirs.remove(node);
            if (theirs.size() <= DENSE) {
                queue.add(key(neighbours, other));
            }
        }
    }

    private static long key(List<Set<Integer>> neighbours, int node) {
        return (long) neighbours.get(node).size() << Integer.SIZE | node;
    }
}
