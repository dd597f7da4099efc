package org.sdapprox.engine.multistage.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.FixedTerms;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * The extensive form of a multistage problem over a tree: a plain program with a copy of each stage's variables and
 * constraints for each of its nodes. The root's come first and keep their names; the others end in {@code .n} and the
 * number of their node. A cost that is seen only after its variable is decided counts with its mean over the subtree.
 */
public final class TreeProgram {

    /** Stands between a name and its node. */
    public static final String NODE_MARK = ".n";

    /** The rows, columns and entries of a program. */
    public record Size(double rows, double columns, double entries) {
        /** Returns their sum. */
        public double total() {
            return rows + columns + entries;
        }
    }

    private final MultistageProblem problem;
    private final ScenarioTree tree;

    /** By stage, from index 1. */
    private final int[][] variablesOfStage;

    private final int[] firstColumns;

    /** For each variable, its place among those of its stage. */
    private final int[] places;

    /** Numbers the columns. */
    public TreeProgram(MultistageProblem problem, ScenarioTree tree) {
        this.problem = problem;
        this.tree = tree;
        variablesOfStage = new int[problem.stages() + 1][];
        firstColumns = new int[problem.stages() + 2];
        places = new int[problem.variables().size()];
        for (int stage = 1; stage <= problem.stages(); stage++) {
            int[] own = problem.variablesOf(stage);
            variablesOfStage[stage] = own;
            IntStream.range(0, own.length).forEach(place -> places[own[place]] = place);
            int nodes = tree.firstOf(stage + 1) - tree.firstOf(stage);
            firstColumns[stage + 1] = Math.addExact(firstColumns[stage], Math.multiplyExact(nodes, own.length));
        }
    }

    /**
     * Returns the size over the tree of so many branches, without building that. It is exact for a whole tree, infinite
     * if that has a continuous distribution, and an upper bound for a sample.
     */
    public static Size size(MultistageProblem problem, int branches) {
        double[] nodes = ScenarioTree.nodesByStage(problem, branches);
        if (Double.isInfinite(nodes[problem.stages()])) {
            return new Size(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double rows = 0;
        double entries = 0;
        for (Constraint row : problem.flat().constraints()) {
            double copies = nodes[problem.stageOf(row)];
            rows += copies;
            entries += copies * row.terms().size();
        }
        double columns = IntStream.range(0, problem.variables().size())
                .mapToDouble(variable -> nodes[problem.stageOfVariable(variable)])
                .sum();
        return new Size(rows, columns, entries);
    }

    /**
     * Returns the column of a variable on the path to a node, which must not be of an earlier stage than the variable.
     */
    public int column(int node, int variable) {
        int stage = problem.stageOfVariable(variable);
        return firstColumns[stage]
                + (owner(node, variable) - tree.firstOf(stage)) * variablesOfStage[stage].length
                + places[variable];
    }

    /** Returns the node on the path to one in which a variable is decided. */
    private int owner(int node, int variable) {
        int later = tree.firstOf(problem.stageOfVariable(variable) + 1);
        int owner = node;
        while (owner >= later) {
            owner = tree.parent(owner);
        }
        return owner;
    }

    /** Builds the program, whose objective is the expectation over the tree. */
    public TwoStageProblem build() {
        TwoStageProblem flat = problem.flat();
        double[] point = new double[flat.random().dimension()];
        Objective objective = flat.objective();
        int known = problem.stageOf(objective.constant());
        double constant = 0;
        for (int node = tree.firstOf(known); node < tree.firstOf(known + 1); node++) {
            tree.place(node, point);
            constant += tree.probability(node) * objective.constant().at(point);
        }
        return new TwoStageProblem(
                flat.name(),
                new Objective(objective.name(), objective.sense(), Affine.of(constant), objective.location()),
                variables(point),
                constraints(point),
                new RandomVectorBuilder().build());
    }

    private static String suffix(int node) {
        return node == 0 ? "" : NODE_MARK + node;
    }

    /** Each variable is looked at in the nodes of the stage by which all its data are known. */
    private List<Variable> variables(double[] point) {
        List<Variable> all = problem.variables();
        Variable[] columns = new Variable[firstColumns[problem.stages() + 1]];
        Map<Integer, List<Integer>> byStage =
                IntStream.range(0, all.size()).boxed().collect(Collectors.groupingBy(this::knownIn));
        byStage.forEach((stage, variables) -> {
            for (int node = tree.firstOf(stage); node < tree.firstOf(stage + 1); node++) {
                tree.place(node, point);
                for (int variable : variables) {
                    int column = column(node, variable);
                    Variable copy = all.get(variable).at(point, suffix(owner(node, variable)), tree.probability(node));
                    columns[column] = columns[column] == null ? copy : joined(columns[column], copy);
                }
            }
        });
        return Arrays.asList(columns);
    }

    private int knownIn(int index) {
        Variable variable = problem.variables().get(index);
        return Stream.of(variable.cost(), variable.lower(), variable.upper())
                .mapToInt(problem::stageOf)
                .reduce(problem.stageOfVariable(index), Math::max);
    }

    /** A decision that comes before its data adds up their costs and keeps all their bounds. */
    private static Variable joined(Variable one, Variable other) {
        return new Variable(
                one.name(),
                Stage.FIRST,
                one.lower().constant() >= other.lower().constant() ? one.lower() : other.lower(),
                one.upper().constant() <= other.upper().constant() ? one.upper() : other.upper(),
                one.cost().plus(other.cost()),
                one.integer(),
                one.location());
    }

    private List<Constraint> constraints(double[] point) {
        Map<Integer, List<Constraint>> byStage = problem.flat().constraints().stream()
                .collect(Collectors.groupingBy(problem::stageOf, TreeMap::new, Collectors.toList()));
        List<Constraint> copies = new ArrayList<>();
        byStage.forEach((stage, rows) -> {
            int entries = rows.stream().mapToInt(row -> row.terms().size()).sum();
            for (int node = tree.firstOf(stage); node < tree.firstOf(stage + 1); node++) {
                tree.place(node, point);
                int[] columns = new int[entries];
                double[] coefficients = new double[entries];
                int end = 0;
                for (Constraint row : rows) {
                    int start = end;
                    for (Constraint.Term term : row.terms()) {
                        columns[end] = column(node, term.variable());
                        coefficients[end] = term.coefficient().at(point);
                        end += coefficients[end] == 0 ? 0 : 1;
                    }
                    copies.add(new Constraint(
                            row.name() + suffix(node),
                            new FixedTerms(columns, coefficients, start, end),
                            Constraint.limit(row.lower(), point),
                            Constraint.limit(row.upper(), point),
                            row.location()));
                }
            }
        });
        return copies;
    }
}
