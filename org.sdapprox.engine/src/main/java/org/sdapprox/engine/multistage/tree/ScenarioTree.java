package org.sdapprox.engine.multistage.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;

/**
 * A finite tree of what a multistage problem can show. Its nodes are numbered from 0, the root, stage by stage, and the
 * children of a node follow each other. A factor on which no datum depends makes no branches.
 */
public final class ScenarioTree {

    /** As a number of branches: all that there are. */
    public static final int WHOLE = Integer.MAX_VALUE;

    /** Of nodes and their values together, which then take some hundred megabytes. */
    private static final double LARGEST = 5e7;

    private final Sources sources;
    private final int branches;
    private final Sequence sequence;
    private final long seed;

    /** The first node of each stage, from index 1, and then the number of nodes. */
    private final int[] starts;

    private final int[] parents;
    private final double[] probabilities;

    /** For each stage, the coordinates that it shows, and their values node after node. */
    private final int[][] coordinates;

    private final double[][] values;
    private int size = 1;
    private boolean sample;

    private ScenarioTree(MultistageProblem problem, int branches, Sequence sequence, long seed) {
        this.sequence = sequence;
        sources = new Sources(problem);
        this.branches = branches;
        this.seed = seed;
        double[] most = sources.nodes(limit(branches));
        double room = IntStream.rangeClosed(1, problem.stages())
                .mapToDouble(stage ->
                        most[stage] * (1 + sources.in(stage).coordinates().size()))
                .sum();
        if (!(room <= LARGEST)) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    "tree-too-large",
                    "the scenario tree would have "
                            + Words.number(DoubleStream.of(most).sum(), 3)
                            + " nodes, which is too many to hold; sample fewer branches",
                    Location.NONE);
        }
        parents = new int[(int) DoubleStream.of(most).sum()];
        probabilities = new double[parents.length];
        starts = new int[most.length + 1];
        coordinates = new int[most.length][];
        values = new double[most.length][];
        for (int stage = 1; stage < most.length; stage++) {
            coordinates[stage] = sources.in(stage).coordinates().stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            values[stage] = new double[(int) (most[stage] * coordinates[stage].length)];
        }
        parents[0] = -1;
        probabilities[0] = 1;
        grow(new double[problem.flat().random().dimension()]);
    }

    private static double limit(int branches) {
        return branches == WHOLE ? Double.POSITIVE_INFINITY : branches;
    }

    /**
     * Builds a tree. A node that has more possible children than the given branches gets that many, from a sample
     * of its own.
     *
     * @param branches at least 1, or {@link #WHOLE}
     * @throws ModelException if the tree is too large to hold
     */
    public static ScenarioTree of(MultistageProblem problem, int branches, Sequence sequence, long seed) {
        return new ScenarioTree(problem, branches, sequence, seed);
    }

    /**
     * Returns, without building it, how many nodes a tree has in each stage, from index 1. The counts of a whole tree
     * are exact, and infinite from the first continuous distribution on; those of a sample are upper bounds.
     */
    static double[] nodesByStage(MultistageProblem problem, int branches) {
        return new Sources(problem).nodes(limit(branches));
    }

    private void grow(double[] point) {
        int stages = starts.length - 2;
        List<Fork[]> known = List.<Fork[]>of(sources.forks.toArray(Fork[]::new));
        starts[2] = 1;
        for (int stage = 2; stage <= stages; stage++) {
            List<Fork[]> reached = new ArrayList<>();
            for (int parent = starts[stage - 1]; parent < starts[stage]; parent++) {
                if (!sources.in(stage).formulas().isEmpty()) {
                    place(parent, point);
                }
                branch(parent, stage, known.get(parent - starts[stage - 1]), point, reached);
            }
            starts[stage + 1] = size;
            known = reached;
        }
    }

    /** Adds the children of a node, and for each the forks that it has reached. */
    private void branch(int parent, int stage, Fork[] known, double[] point, List<Fork[]> reached) {
        Sources.Shown shown = sources.in(stage);
        double possible = shown.continuous().isEmpty() ? 1 : Double.POSITIVE_INFINITY;
        for (int factor : shown.finite()) {
            possible *= known[factor].next().size();
        }
        boolean drawn = possible > branches;
        sample |= drawn;
        int count = drawn ? branches : (int) possible;
        int dimensions = drawn ? shown.continuous().size() + shown.finite().size() : 0;
        PointSet points = sequence.points(count, dimensions, Seeds.derive(seed, parent));
        for (int child = 0; child < count; child++) {
            int dimension = 0;
            for (ContinuousFactor factor : shown.continuous()) {
                factor.placeQuantile(points.coordinate(child, dimension++), point);
            }
            Fork[] own = known;
            double share = 1;
            int rest = child;
            for (int factor : shown.finite()) {
                List<Fork> next = known[factor].next();
                Fork fork = drawn
                        ? known[factor].quantile(points.coordinate(child, dimension++))
                        : next.get(rest % next.size());
                rest /= next.size();
                share *= fork.probability();
                sources.finite.get(factor).place(fork.outcome(), point);
                if (!fork.next().isEmpty()) {
                    own = own.clone();
                    own[factor] = fork;
                }
            }
            add(parent, stage, drawn ? 1.0 / count : share, point);
            reached.add(own);
        }
    }

    private void add(int parent, int stage, double share, double[] point) {
        sources.in(stage).formulas().forEach(formula -> point[formula.coordinate()] = formula.at(point));
        int[] own = coordinates[stage];
        for (int index = 0; index < own.length; index++) {
            values[stage][(size - starts[stage]) * own.length + index] = point[own[index]];
        }
        parents[size] = parent;
        probabilities[size++] = probabilities[parent] * share;
    }

    /** Returns whether some node has a sample in place of all its children. */
    public boolean isSample() {
        return sample;
    }

    /** Returns the number of nodes. */
    public int size() {
        return size;
    }

    /** Returns the first node of a stage; for the stage after the last, the number of nodes. */
    public int firstOf(int stage) {
        return starts[stage];
    }

    /** Returns the stage of a node. */
    public int stage(int node) {
        int stage = 1;
        while (starts[stage + 1] <= node && stage + 2 < starts.length) {
            stage++;
        }
        return stage;
    }

    /** Returns the node before one, or -1 for the root. */
    public int parent(int node) {
        return parents[node];
    }

    /** Returns the child of a node whose stage shows what a point does, or -1. */
    public int child(int node, double[] point) {
        int stage = stage(node) + 1;
        int[] shown = coordinates[stage];
        int first = starts[stage];
        int end = starts[stage + 1];
        while (first < end) {
            int middle = (first + end) >>> 1;
            first = parents[middle] < node ? middle + 1 : first;
            end = parents[middle] < node ? end : middle;
        }
        for (int child = first; child < starts[stage + 1] && parents[child] == node; child++) {
            int offset = (child - starts[stage]) * shown.length;
            if (IntStream.range(0, shown.length)
                    .allMatch(index -> values[stage][offset + index] == point[shown[index]])) {
                return child;
            }
        }
        return -1;
    }

    /** Returns the probability of reaching a node. */
    public double probability(int node) {
        return probabilities[node];
    }

    /** Writes what has been seen at a node into a point of the random vector, formulas included. The rest stays. */
    public void place(int node, double[] point) {
        int stage = stage(node);
        for (int own = node; own > 0; own = parents[own]) {
            int[] shown = coordinates[stage];
            for (int index = 0; index < shown.length; index++) {
                point[shown[index]] = values[stage][(own - starts[stage]) * shown.length + index];
            }
            stage--;
        }
    }
}
