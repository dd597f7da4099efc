package org.sdapprox.engine.multistage.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;

/** What each stage shows of the factors and formulas on which a problem's data depend. */
final class Sources {

    /**
     * What one stage shows.
     *
     * @param finite indices into {@link Sources#finite}
     * @param coordinates all that the other parts set
     */
    record Shown(
            List<ContinuousFactor> continuous,
            List<Integer> finite,
            List<Formula> formulas,
            List<Integer> coordinates) {}

    final List<FiniteFactor> finite = new ArrayList<>();

    /** For each finite factor, the fork of all its outcomes. */
    final List<Fork> forks = new ArrayList<>();

    private final List<Shown> stages = new ArrayList<>();

    Sources(MultistageProblem problem) {
        RandomVector random = problem.flat().random();
        for (int stage = 1; stage <= problem.stages(); stage++) {
            stages.add(new Shown(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        }
        BitSet used = new BitSet();
        for (int coordinate : random.formulas().closure(problem.flat().data().flatMapToInt(Affine::coordinates))) {
            Optional<Formula> formula = random.formulas().of(coordinate);
            if (formula.isPresent()) {
                Shown shown = in(problem.stageOfCoordinate(coordinate));
                shown.formulas().add(formula.get());
                shown.coordinates().add(coordinate);
            } else {
                used.set(random.factorOf(coordinate));
            }
        }
        used.stream().forEach(factor -> add(random.factors().get(factor), problem));
    }

    private void add(Factor factor, MultistageProblem problem) {
        Map<Integer, List<Integer>> indicesOfStage = new TreeMap<>();
        for (int index = 0; index < factor.width(); index++) {
            int stage = problem.stageOfCoordinate(factor.coordinate(index));
            indicesOfStage.computeIfAbsent(stage, key -> new ArrayList<>()).add(index);
            in(stage).coordinates().add(factor.coordinate(index));
        }
        if (factor instanceof ContinuousFactor continuous) {
            in(problem.stageOfCoordinate(continuous.coordinate())).continuous().add(continuous);
        } else if (factor instanceof FiniteFactor table) {
            indicesOfStage.keySet().forEach(stage -> in(stage).finite().add(finite.size()));
            finite.add(table);
            forks.add(Fork.of(
                    table,
                    indicesOfStage.values().stream()
                            .map(indices ->
                                    indices.stream().mapToInt(Integer::intValue).toArray())
                            .toList()));
        }
    }

    Shown in(int stage) {
        return stages.get(stage - 1);
    }

    /** Returns by stage, from index 1, how many nodes a tree has at most whose nodes have at most so many children. */
    double[] nodes(double branches) {
        double[] nodes = new double[stages.size() + 1];
        List<List<Fork>> reached = new ArrayList<>(forks.stream().map(List::of).toList());
        boolean endless = false;
        nodes[1] = 1;
        for (int stage = 2; stage < nodes.length; stage++) {
            endless |= !in(stage).continuous().isEmpty();
            double children = in(stage).continuous().isEmpty() ? 1 : Double.POSITIVE_INFINITY;
            for (int factor : in(stage).finite()) {
                List<Fork> before = reached.get(factor);
                children *= before.stream()
                        .mapToInt(fork -> fork.next().size())
                        .max()
                        .orElse(1);
                reached.set(
                        factor,
                        before.stream().flatMap(fork -> fork.next().stream()).toList());
            }
            double whole = reached.stream().mapToDouble(List::size).reduce(1, (left, right) -> left * right);
            // A sample may repeat an outcome, so the whole tree is no bound on it.
            endless |= children > branches;
            nodes[stage] = endless ? nodes[stage - 1] * Math.min(branches, children) : whole;
        }
        return nodes;
    }
}
