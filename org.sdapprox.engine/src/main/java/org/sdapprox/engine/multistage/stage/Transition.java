package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;

/** The random factors of one stage, and how they lead from the nodes before it to its own. */
final class Transition {
    /** Finding a branch takes some microseconds, and it then takes about 100 bytes. */
    private static final int MOST_BRANCHES = 1_000_000;

    /** The finite factors that decide between the nodes: first the trees, then the others. */
    final List<FiniteFactor> branching = new ArrayList<>();

    /** The other factors that the stage reads. */
    final List<FiniteFactor> finite = new ArrayList<>();

    final List<ContinuousFactor> continuous = new ArrayList<>();

    private final MultistageProblem problem;
    private final StageProgram stage;
    private final int trees;
    private final List<Affine> remembered;
    private final int[] before;
    private final int[] after;

    /** Takes what the stage reads, and what later stages remember of it and of those before it. */
    Transition(Timeline timeline, StageProgram stage, Dependence dependence, Set<Affine> later) {
        problem = timeline.problem;
        this.stage = stage;
        remembered = List.copyOf(later);
        before = coordinatesOf(dependence.remembered);
        after = coordinatesOf(later);
        RandomVector random = problem.flat().random();
        random.finite().stream()
                .filter(factor -> factor.width() > 0 && timeline.ofTrees.get(factor.coordinate(0)))
                .forEach(branching::add);
        trees = branching.size();
        Set<Integer> deciding = new HashSet<>();
        IntStream.of(after).forEach(deciding::add);
        List<Integer> used = new ArrayList<>(dependence.used);
        Collections.reverse(used);
        Map<Integer, Boolean> decides = new TreeMap<>();
        for (int coordinate : used) {
            if (random.factorOf(coordinate) >= 0 && !timeline.ofTrees.get(coordinate)) {
                decides.merge(random.factorOf(coordinate), deciding.contains(coordinate), Boolean::logicalOr);
            } else if (deciding.contains(coordinate)) {
                random.formulas()
                        .of(coordinate)
                        .ifPresent(formula -> formula.inputs().forEach(deciding::add));
            }
        }
        decides.forEach((index, branches) -> {
            if (random.factors().get(index) instanceof FiniteFactor factor) {
                (branches ? branching : finite).add(factor);
            } else {
                continuous.add((ContinuousFactor) random.factors().get(index));
            }
        });
    }

    private static int[] coordinatesOf(Set<Affine> data) {
        return data.stream()
                .flatMapToInt(Affine::coordinates)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the node of the first stage, through which all scenarios pass. */
    Node root() {
        int[][] scenarios = new int[trees][];
        Arrays.setAll(
                scenarios,
                tree -> IntStream.range(0, branching.get(tree).outcomes()).toArray());
        return new Node(0, 1, new double[0], scenarios);
    }

    /** Gives the nodes before the stage their branches, and returns the stage's own nodes, numbered from an index. */
    List<Node> grow(List<Node> parents, int first) {
        Map<List<Double>, Node> children = new LinkedHashMap<>();
        double[] point = new double[problem.flat().random().dimension()];
        finite.forEach(factor -> factor.place(0, point));
        continuous.forEach(factor -> factor.placeMean(point));
        double count = 0;
        for (Node parent : parents) {
            List<List<int[]>> choices = IntStream.range(0, branching.size())
                    .mapToObj(factor -> choices(parent, factor))
                    .toList();
            count += choices.stream().mapToDouble(List::size).reduce(1, (left, right) -> left * right);
            if (count > MOST_BRANCHES) {
                throw tooManyNodes();
            }
            for (int[] pick : Grid.of(choices.stream().mapToInt(List::size).toArray())) {
                int[][] chosen = new int[pick.length][];
                Arrays.setAll(chosen, factor -> choices.get(factor).get(pick[factor]));
                int[] outcomes = Stream.of(chosen).mapToInt(group -> group[0]).toArray();
                place(parent, outcomes, point);
                stage.data().values(point);
                Node child = children.computeIfAbsent(
                        key(outcomes, point),
                        unused -> new Node(
                                first + children.size(),
                                stage.number(),
                                IntStream.of(after)
                                        .mapToDouble(coordinate -> point[coordinate])
                                        .toArray(),
                                Arrays.copyOf(chosen, trees)));
                parent.branches.add(new Node.Branch(probability(parent, chosen), child, outcomes));
            }
        }
        return List.copyOf(children.values());
    }

    /** Returns a factor's outcomes at a node, in groups that the stage cannot tell apart. */
    private List<int[]> choices(Node parent, int index) {
        FiniteFactor factor = branching.get(index);
        if (index >= trees) {
            return IntStream.range(0, factor.outcomes())
                    .mapToObj(outcome -> new int[] {outcome})
                    .toList();
        }
        int[] seen = seen(factor);
        Map<List<Double>, List<Integer>> groups = new LinkedHashMap<>();
        for (int scenario : parent.scenarios[index]) {
            groups.computeIfAbsent(
                            IntStream.of(seen)
                                    .mapToObj(place -> factor.value(scenario, place) + 0.0)
                                    .toList(),
                            unused -> new ArrayList<>())
                    .add(scenario);
        }
        return groups.values().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Returns the places of a factor's coordinates that are seen in this stage. */
    private int[] seen(FiniteFactor factor) {
        return IntStream.range(0, factor.width())
                .filter(place -> problem.stageOfCoordinate(factor.coordinate(place)) == stage.number())
                .toArray();
    }

    private double probability(Node parent, int[][] chosen) {
        double product = 1;
        for (int index = 0; index < chosen.length; index++) {
            FiniteFactor factor = branching.get(index);
            product *=
                    IntStream.of(chosen[index]).mapToDouble(factor::probability).sum();
            product /= index < trees
                    ? IntStream.of(parent.scenarios[index])
                            .mapToDouble(factor::probability)
                            .sum()
                    : 1;
        }
        return product;
    }

    private List<Double> key(int[] outcomes, double[] point) {
        List<Double> key = new ArrayList<>();
        for (Affine datum : remembered) {
            // The last bits tell only in which order equal sums were added.
            key.add(Double.longBitsToDouble((Double.doubleToLongBits(datum.at(point) + 0.0) + 0x80) & ~0xffL));
        }
        for (int tree = 0; tree < trees; tree++) {
            FiniteFactor factor = branching.get(tree);
            boolean goesOn = IntStream.range(0, factor.width())
                    .anyMatch(place -> problem.stageOfCoordinate(factor.coordinate(place)) > stage.number());
            key.add(goesOn ? outcomes[tree] : -1.0);
        }
        return key;
    }

    /** Writes into a point what a node remembers, and the outcomes of a branch. */
    void place(Node parent, int[] outcomes, double[] point) {
        for (int index = 0; index < before.length; index++) {
            point[before[index]] = parent.memory[index];
        }
        for (int index = 0; index < outcomes.length; index++) {
            branching.get(index).place(outcomes[index], point);
        }
    }

    /** Returns the node that a point leads to, unless it is no outcome that can follow a parent. */
    Optional<Node> next(Node parent, double[] point) {
        List<int[]> seen = branching.stream().map(this::seen).toList();
        return parent.branches.stream()
                .filter(branch -> IntStream.range(0, branching.size()).allMatch(index -> {
                    FiniteFactor factor = branching.get(index);
                    return IntStream.of(seen.get(index))
                            .allMatch(place ->
                                    factor.value(branch.outcomes()[index], place) == point[factor.coordinate(place)]);
                }))
                .map(Node.Branch::child)
                .findFirst();
    }

    private ModelException tooManyNodes() {
        FiniteFactor factor = branching.get(branching.size() - 1);
        return new ModelException(
                ModelException.Kind.LIMIT,
                "too-many-nodes",
                "the values that later stages depend on, such as " + factor.name() + ", combine in more than "
                        + Words.count(MOST_BRANCHES, "way") + " by stage " + stage.number()
                        + "; let costs, coefficients and formulas depend on fewer past values, as in a Markov chain",
                factor.location());
    }
}
