package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;

/** An ordinary problem in the making, whose further variables and rows stand for service levels. They come last. */
final class Draft {

    /** A row whose side moves with a level, by a slope for the step that a price is for. */
    private record Priced(String level, String row, double slope) {}

    final TwoStageProblem problem;
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private final BitSet removedVariables = new BitSet();
    private final BitSet removedRows = new BitSet();
    private final Map<String, Integer> rowCounts = new HashMap<>();
    private final List<Priced> priced = new ArrayList<>();

    Draft(TwoStageProblem problem) {
        this.problem = problem;
        variables = new ArrayList<>(problem.variables());
        rows = new ArrayList<>(problem.constraints());
    }

    /** Adds a first-stage variable and returns its number. */
    int variable(Variable variable) {
        variables.add(variable);
        return variables.size() - 1;
    }

    /** Adds a variable from 0 to 1 that has no cost. */
    int share(ServiceLevel level, String kind, boolean integer) {
        String name = level.name() + "." + kind
                + (variables.size() - problem.variables().size() + 1);
        return variable(
                new Variable(name, Stage.FIRST, Affine.ZERO, Affine.ONE, Affine.ZERO, integer, level.location()));
    }

    void add(Constraint row) {
        rows.add(row);
    }

    /** Adds the row {@code terms <= limit} under a level's name, with a number after all but the first. */
    String atMost(ServiceLevel level, List<Constraint.Term> terms, double limit) {
        int count = rowCounts.merge(level.name(), 1, Integer::sum);
        String name = count == 1 ? level.name() : level.name() + "." + count;
        rows.add(new Constraint(
                name,
                Constraint.Term.joined(new ArrayList<>(terms)),
                Affine.NO_LOWER,
                Affine.of(limit),
                level.location()));
        return name;
    }

    /**
     * Does the same for a row whose limit falls by a slope as the level gets stricter, which is NaN if it moves in
     * steps.
     */
    void atMost(ServiceLevel level, List<Constraint.Term> terms, double limit, double slope) {
        priced.add(new Priced(level.name(), atMost(level, terms, limit), slope));
    }

    /** Takes out a block, for which other variables and rows now stand. */
    void remove(Block block) {
        block.names().variables().forEach(removedVariables::set);
        block.names().constraints().forEach(removedRows::set);
    }

    static Constraint.Term term(int variable, double coefficient) {
        return new Constraint.Term(variable, Affine.of(coefficient));
    }

    /**
     * Returns what its rows add to the price of each level, given their duals by name. It is NaN where that is unknown.
     */
    Map<String, Double> prices(Map<String, Double> duals) {
        Map<String, Double> prices = new HashMap<>();
        priced.forEach(own ->
                prices.merge(own.level, Math.abs(duals.getOrDefault(own.row, Double.NaN)) * own.slope, Double::sum));
        return prices;
    }

    private IntUnaryOperator numbers() {
        int[] numbers = new int[variables.size()];
        for (int index = 0, next = 0; index < numbers.length; index++) {
            numbers[index] = removedVariables.get(index) ? -1 : next++;
        }
        return index -> numbers[index];
    }

    TwoStageProblem build() {
        IntUnaryOperator numbers = numbers();
        return new TwoStageProblem(
                problem.name(),
                problem.objective(),
                IntStream.range(0, variables.size())
                        .filter(index -> !removedVariables.get(index))
                        .mapToObj(variables::get)
                        .toList(),
                IntStream.range(0, rows.size())
                        .filter(index -> !removedRows.get(index))
                        .mapToObj(index -> removedVariables.isEmpty()
                                ? rows.get(index)
                                : rows.get(index).renumbered(numbers))
                        .toList(),
                problem.random());
    }

    /** Returns some blocks of the given problem as those of the second stage of the one that is built. */
    List<Block> inBuilt(Recourse stage, Stream<Block> blocks) {
        IntUnaryOperator numbers = numbers();
        return stage.blocksOf(blocks.map(
                block -> term(numbers.applyAsInt(block.names().variables().get(0)), 1)));
    }

    /** Returns a constraint under the numbers of the problem that is built. */
    MeanConstraint renumbered(MeanConstraint mean) {
        return removedVariables.isEmpty()
                ? mean
                : new MeanConstraint(
                        mean.name(),
                        Constraint.renumbered(mean.terms(), numbers()),
                        mean.constant(),
                        mean.atMost(),
                        mean.required(),
                        mean.location());
    }
}
