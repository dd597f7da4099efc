package org.sdapprox.engine.multistage.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * The outcomes of a finite factor that agree in all that has been seen of it.
 *
 * @param outcome one of them
 * @param probability given the fork before
 * @param next the forks of the next stage that shows something of the factor
 */
record Fork(int outcome, double probability, List<Fork> next) {

    /**
     * Returns the fork of all outcomes.
     *
     * @param shown for each stage that shows something of the factor, the indices of those coordinates in the factor
     */
    static Fork of(FiniteFactor factor, List<int[]> shown) {
        List<Integer> all = IntStream.range(0, factor.outcomes()).boxed().toList();
        return new Fork(0, 1, split(factor, all, shown, 0));
    }

    private static List<Fork> split(FiniteFactor factor, List<Integer> outcomes, List<int[]> shown, int level) {
        if (level == shown.size()) {
            return List.of();
        }
        Map<List<Double>, List<Integer>> groups = new LinkedHashMap<>();
        for (int outcome : outcomes) {
            // Adding zero makes its two signs one.
            List<Double> values = IntStream.of(shown.get(level))
                    .mapToObj(index -> factor.value(outcome, index) + 0.0)
                    .toList();
            groups.computeIfAbsent(values, key -> new ArrayList<>()).add(outcome);
        }
        double total = mass(factor, outcomes);
        List<Fork> forks = new ArrayList<>();
        for (List<Integer> group : groups.values()) {
            forks.add(new Fork(group.get(0), mass(factor, group) / total, split(factor, group, shown, level + 1)));
        }
        return forks;
    }

    private static double mass(FiniteFactor factor, List<Integer> outcomes) {
        return outcomes.stream().mapToDouble(factor::probability).sum();
    }

    /** Returns the next fork at which the probabilities add up to a sum. */
    Fork quantile(double sum) {
        double rest = sum;
        for (Fork fork : next) {
            rest -= fork.probability;
            if (rest <= 0) {
                return fork;
            }
        }
        return next.get(next.size() - 1);
    }
}
