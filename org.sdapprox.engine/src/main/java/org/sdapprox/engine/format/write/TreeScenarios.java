package org.sdapprox.engine.format.write;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.format.write.StochPlan.Item;
import org.sdapprox.engine.multistage.tree.ScenarioTree;

/** The scenarios that end in the leaves of a tree. Each branches from the first that shares most of its path. */
final class TreeScenarios implements ScenarioList {
    private final ScenarioTree tree;
    private final int lastStage;

    /** For each node, the first scenario through it. */
    private final int[] firstScenarios;

    /** By stage: what a scenario states that branches there. */
    private final List<List<Item>> itemsFrom;

    TreeScenarios(ScenarioTree tree, List<Item> items, Stages stages) {
        this.tree = tree;
        lastStage = stages.count();
        firstScenarios = new int[tree.size()];
        int firstLeaf = tree.firstOf(lastStage);
        for (int node = tree.size() - 1; node > 0; node--) {
            if (node >= firstLeaf) {
                firstScenarios[node] = node - firstLeaf;
            }
            firstScenarios[tree.parent(node)] = firstScenarios[node];
        }
        itemsFrom = IntStream.rangeClosed(0, lastStage)
                .mapToObj(stage -> items.stream()
                        .filter(item -> Math.max(item.stage(), stages.of(item.value())) >= stage)
                        .toList())
                .toList();
    }

    @Override
    public long count() {
        return (long) tree.size() - tree.firstOf(lastStage);
    }

    /** Returns the data that each scenario states. */
    Stream<List<Item>> stated() {
        return IntStream.range(0, (int) count()).mapToObj(index -> itemsFrom.get(tree.stage(branch(index))));
    }

    /** Returns the first node that a scenario shares with none before it, other than the root. */
    private int branch(int scenario) {
        int node = tree.firstOf(lastStage) + scenario;
        while (tree.parent(node) > 0 && firstScenarios[tree.parent(node)] == scenario) {
            node = tree.parent(node);
        }
        return node;
    }

    @Override
    public Scenario get(long index, double[] point) {
        int leaf = tree.firstOf(lastStage) + (int) index;
        int branch = branch((int) index);
        int shared = tree.parent(branch);
        tree.place(leaf, point);
        List<Item> items = itemsFrom.get(tree.stage(branch));
        return new Scenario(
                shared == 0 ? ROOT : firstScenarios[shared],
                tree.stage(branch),
                tree.probability(leaf),
                items,
                items.stream().mapToDouble(item -> item.value().at(point)).toArray());
    }
}
