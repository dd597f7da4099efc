package org.sdapprox.engine.recourse.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;

/**
 * The second stage of a problem, as a minimisation, cut into blocks that share no recourse variable. Its expectation is
 * the sum of theirs, whether or not they share random factors. One run owns it: its blocks learn as the run goes.
 */
public final class Recourse {
    private final TwoStageProblem problem;
    private final int[] decisionOfVariable;
    private final int[] variableOfDecision;
    private final double[] decisionCosts;
    private final List<Block> blocks;

    /** For each of the problem's variables; -1 for a decision. */
    private final int[] blockOfVariable;

    private final boolean integers;

    /** Analyses a problem. */
    public Recourse(TwoStageProblem problem) {
        problem.refuseLevels("this command");
        this.problem = problem;
        decisionOfVariable = new int[problem.variables().size()];
        int[] variables = new int[decisionOfVariable.length];
        int decisions = 0;
        for (int variable = 0; variable < variables.length; variable++) {
            boolean first = problem.variables().get(variable).stage() == Stage.FIRST;
            variables[decisions] = variable;
            decisionOfVariable[variable] = first ? decisions++ : -1;
        }
        variableOfDecision = Arrays.copyOf(variables, decisions);
        double[] mean = problem.random().mean();
        decisionCosts = Arrays.stream(variableOfDecision)
                .mapToDouble(
                        variable -> problem.variables().get(variable).cost().at(mean))
                .toArray();
        blocks = split();
        blockOfVariable = new int[variables.length];
        Arrays.fill(blockOfVariable, -1);
        for (int block = 0; block < blocks.size(); block++) {
            for (int variable : blocks.get(block).names().variables()) {
                blockOfVariable[variable] = block;
            }
        }
        integers = problem.variables(Stage.SECOND).stream().anyMatch(Variable::integer);
    }

    /** Returns the problem. */
    public TwoStageProblem problem() {
        return problem;
    }

    /** Returns the blocks. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Returns a block of its own for some recourse variables and constraints of a problem that has these decisions. */
    public Block joint(TwoStageProblem wider, List<Integer> variables, List<Integer> constraints) {
        return new BlockBuilder(wider, decisionOfVariable, variables, constraints).build(-1, decisionCosts);
    }

    /** Returns the blocks that hold the recourse variables among some terms. */
    public List<Block> blocksOf(Stream<Constraint.Term> terms) {
        return terms.mapToInt(term -> blockOfVariable[term.variable()])
                .filter(block -> block >= 0)
                .distinct()
                .sorted()
                .mapToObj(blocks::get)
                .toList();
    }

    /** Returns whether a recourse variable is integer. */
    public boolean hasIntegers() {
        return integers;
    }

    /** Prepares for a search over integer decisions: sums over scenarios then keep to the {@link ImpliedBounds}. */
    public void strengthen() {
        blocks.forEach(block -> block.strengthen(decision -> {
            Variable variable = problem.variables().get(variableOf(decision));
            return variable.integer() && variable.lower().constant() >= 0;
        }));
    }

    /** Returns the number of first-stage variables. */
    public int decisions() {
        return variableOfDecision.length;
    }

    /** Returns the place of a problem's variable in a decision vector, or -1 for a recourse variable. */
    public int decisionOf(int variable) {
        return decisionOfVariable[variable];
    }

    /** Returns the problem's index of the variable at a place in a decision vector. */
    public int variableOf(int decision) {
        return variableOfDecision[decision];
    }

    /**
     * Runs a task for each block, by its number. After a {@link ModelException} no work of theirs counts, because which
     * of them had run by then is a matter of timing.
     */
    public <T> List<T> forEachBlock(Workers workers, IntFunction<T> task) {
        long[] before = blocks.stream().mapToLong(Block::work).toArray();
        try {
            return workers.map(blocks.size(), task);
        } catch (ModelException failure) {
            for (int number = 0; number < before.length; number++) {
                blocks.get(number).count(before[number] - blocks.get(number).work());
            }
            throw failure;
        }
    }

    private List<Block> split() {
        int[] parent = new int[decisionOfVariable.length];
        Arrays.setAll(parent, variable -> variable);
        int[] anchor = new int[problem.constraints().size()];
        Arrays.fill(anchor, -1);
        for (int row = 0; row < anchor.length; row++) {
            for (Constraint.Term term : problem.constraints().get(row).terms()) {
                if (decisionOf(term.variable()) < 0) {
                    anchor[row] = anchor[row] < 0 ? term.variable() : anchor[row];
                    parent[root(parent, term.variable())] = root(parent, anchor[row]);
                }
            }
        }
        Map<Integer, Members> members = new LinkedHashMap<>();
        for (int variable = 0; variable < parent.length; variable++) {
            if (decisionOf(variable) < 0) {
                members.computeIfAbsent(root(parent, variable), key -> new Members())
                        .variables
                        .add(variable);
            }
        }
        for (int row = 0; row < anchor.length; row++) {
            if (anchor[row] >= 0 || problem.constraints().get(row).isRandom()) {
                int key = anchor[row] >= 0 ? root(parent, anchor[row]) : ~row;
                members.computeIfAbsent(key, unused -> new Members())
                        .constraints
                        .add(row);
            }
        }
        List<Block> built = new ArrayList<>();
        for (Members block : members.values()) {
            built.add(new BlockBuilder(problem, decisionOfVariable, block.variables, block.constraints)
                    .build(built.size(), decisionCosts));
        }
        return List.copyOf(built);
    }

    private static int root(int[] parent, int variable) {
        int node = variable;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private static final class Members {
        private final List<Integer> variables = new ArrayList<>();
        private final List<Integer> constraints = new ArrayList<>();
    }
}
