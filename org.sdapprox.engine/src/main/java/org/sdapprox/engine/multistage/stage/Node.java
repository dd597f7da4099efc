package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * All histories up to a stage that have the same future, given the states. Stages that are independent have one node
 * each, a Markov chain has one for each of its values, and a tree has its own.
 */
public final class Node {
    /**
     * A step to a node of the next stage.
     *
     * @param outcomes one for each factor that decides between the nodes of that stage
     */
    record Branch(double probability, Node child, int[] outcomes) {}

    /** The coordinates that later stages remember, as they are in one of the histories. */
    final double[] memory;

    /** For each tree, the scenarios that pass through the node. */
    final int[][] scenarios;

    final List<Branch> branches = new ArrayList<>();

    private final int index;
    private final int stage;

    Node(int index, int stage, double[] memory, int[][] scenarios) {
        this.index = index;
        this.stage = stage;
        this.memory = memory;
        this.scenarios = scenarios;
    }

    /** Returns its place among the nodes of all stages, from 0 at the root. */
    public int index() {
        return index;
    }

    /** Returns its stage. */
    public int stage() {
        return stage;
    }

    /** Returns whether it is the one node of the last stage. */
    public boolean isLast() {
        return branches.isEmpty();
    }

    /**
     * Returns numbers that tell it from the other nodes of its stage: what it remembers, and a scenario of each tree.
     */
    public DoubleStream history() {
        return DoubleStream.concat(DoubleStream.of(memory), Stream.of(scenarios).mapToDouble(own -> own[0]));
    }

    /** Returns the nodes that can follow it. */
    public List<Node> children() {
        return branches.stream().map(Branch::child).distinct().toList();
    }
}
