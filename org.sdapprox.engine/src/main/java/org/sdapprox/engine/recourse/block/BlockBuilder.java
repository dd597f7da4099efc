package org.sdapprox.engine.recourse.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.BlockData.Entry;

/**
 * Brings part of a second stage into the form of {@link BlockData}. A random bound becomes a row, and a row whose two
 * sides move differently becomes two.
 */
final class BlockBuilder {
    private final TwoStageProblem problem;
    private final int[] decisionOfVariable;
    private final List<Integer> variables;
    private final List<Integer> constraints;
    private final int[] coordinates;
    private final int[] decisions;
    private final RandomVector random;
    private final double[] mean;
    private final Map<Integer, Integer> columnOfVariable = new HashMap<>();
    private final List<Constraint> rows = new ArrayList<>();
    private final LinearProgram.Builder program = new LinearProgram.Builder();
    private final SparseMatrix.Builder randomShifts = new SparseMatrix.Builder();
    private final SparseMatrix.Builder technology = new SparseMatrix.Builder();
    private final List<Entry> randomTechnology = new ArrayList<>();
    private final List<Entry> randomCosts = new ArrayList<>();
    private final List<Entry> randomCoefficients = new ArrayList<>();

    BlockBuilder(
            TwoStageProblem problem, int[] decisionOfVariable, List<Integer> variables, List<Integer> constraints) {
        this.problem = problem;
        this.decisionOfVariable = decisionOfVariable;
        this.variables = List.copyOf(variables);
        this.constraints = List.copyOf(constraints);
        SortedSet<Integer> used = new TreeSet<>();
        SortedSet<Integer> linked = new TreeSet<>();
        for (int index : variables) {
            Variable variable = problem.variables().get(index);
            collect(used, variable.lower(), variable.upper(), variable.cost());
        }
        for (int index : constraints) {
            Constraint constraint = problem.constraints().get(index);
            collect(used, constraint.lower(), constraint.upper());
            for (Constraint.Term term : constraint.terms()) {
                collect(used, term.coefficient());
                linked.add(decisionOfVariable[term.variable()]);
            }
        }
        coordinates = problem.random()
                .needed(used.stream().mapToInt(Integer::intValue).toArray());
        decisions = linked.tailSet(0).stream().mapToInt(Integer::intValue).toArray();
        random = problem.random().marginal(coordinates);
        mean = random.mean();
    }

    private static void collect(SortedSet<Integer> coordinates, Affine... data) {
        for (Affine datum : data) {
            for (int term = 0; term < datum.terms(); term++) {
                coordinates.add(datum.coordinate(term));
            }
        }
    }

    /** Takes the block's number, and the costs of all decisions. */
    Block build(int number, double[] costs) {
        for (int index : variables) {
            Variable variable = problem.variables().get(index);
            Affine cost = variable.cost().times(problem.objective().sense().sign());
            int column = columnOfVariable.size();
            columnOfVariable.put(index, column);
            program.column(
                    register(cost, 0, column, randomCosts),
                    (variable.lower().isRandom() ? Affine.NO_LOWER : variable.lower()).constant(),
                    (variable.upper().isRandom() ? Affine.NO_UPPER : variable.upper()).constant());
        }
        constraints.stream().map(problem.constraints()::get).forEach(this::addConstraint);
        variables.forEach(this::addRandomBounds);
        BlockData data = new BlockData(
                program.build(),
                randomShifts.build(rows.size(), coordinates.length),
                technology.build(rows.size(), decisions.length),
                Arrays.stream(decisions)
                        .mapToDouble(decision -> costs[decision])
                        .toArray(),
                List.copyOf(randomTechnology),
                List.copyOf(randomCosts),
                List.copyOf(randomCoefficients));
        return new Block(
                problem,
                number,
                data,
                random,
                decisions,
                new BlockNames(problem, variables, constraints, rows, coordinates, random));
    }

    private void addRandomBounds(int index) {
        Variable variable = problem.variables().get(index);
        List<Constraint.Term> itself = List.of(new Constraint.Term(index, Affine.ONE));
        if (variable.lower().isRandom()) {
            addRow(new Origin(variable.name() + ".lb", variable.location()), itself, variable.lower(), Affine.NO_UPPER);
        }
        if (variable.upper().isRandom()) {
            addRow(new Origin(variable.name() + ".ub", variable.location()), itself, Affine.NO_LOWER, variable.upper());
        }
    }

    private void addConstraint(Constraint constraint) {
        Affine lower = constraint.lower();
        Affine upper = constraint.upper();
        if (Double.isFinite(upper.constant() - lower.constant()) && !lower.hasSameTerms(upper)) {
            addRow(
                    new Origin(constraint.name() + ".lb", constraint.location()),
                    constraint.terms(),
                    lower,
                    Affine.NO_UPPER);
            addRow(
                    new Origin(constraint.name() + ".ub", constraint.location()),
                    constraint.terms(),
                    Affine.NO_LOWER,
                    upper);
        } else {
            addRow(new Origin(constraint.name(), constraint.location()), constraint.terms(), lower, upper);
        }
    }

    private void addRow(Origin origin, List<Constraint.Term> terms, Affine lower, Affine upper) {
        int row = program.row(lower.constant(), upper.constant());
        rows.add(new Constraint(origin.name(), terms, lower, upper, origin.location()));
        Affine side = lower.isRandom() ? lower : upper;
        for (int term = 0; term < side.terms(); term++) {
            randomShifts.add(row, local(side, term), side.coefficient(term));
        }
        for (Constraint.Term term : terms) {
            Affine coefficient = term.coefficient();
            Integer column = columnOfVariable.get(term.variable());
            if (column != null) {
                program.entry(row, column, register(coefficient, row, column, randomCoefficients));
            } else {
                int decision = Arrays.binarySearch(decisions, decisionOfVariable[term.variable()]);
                technology.add(row, decision, coefficient.constant());
                for (int part = 0; part < coefficient.terms(); part++) {
                    randomTechnology.add(
                            new Entry(row, decision, local(coefficient, part), coefficient.coefficient(part)));
                }
            }
        }
    }

    /** Lists a datum's parts if it is random, the constant last, and returns its mean. */
    private double register(Affine datum, int row, int column, List<Entry> entries) {
        double value = datum.constant();
        for (int term = 0; term < datum.terms(); term++) {
            entries.add(new Entry(row, column, local(datum, term), datum.coefficient(term)));
            value += datum.coefficient(term) * mean[local(datum, term)];
        }
        if (datum.isRandom()) {
            entries.add(new Entry(row, column, -1, datum.constant()));
        }
        return value;
    }

    private int local(Affine datum, int term) {
        return Arrays.binarySearch(coordinates, datum.coordinate(term));
    }
}
