package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.event.Floor;
import org.sdapprox.engine.scheme.event.Premium;
import org.sdapprox.engine.solve.smooth.PricedRecourse;

/**
 * Knows the ties in which meeting an event has been seen to cost something, and builds the blocks that their {@link
 * Premium}s need. One run owns it.
 */
final class Premiums {
    /** A problem with the rows of all chance constraints, and its second stage. */
    private record Elastic(TwoStageProblem problem, Recourse stage) {}

    private final Levels levels;
    /** The ties whose premiums a search must weigh, each with the floor that stands in for its cheapest recourse. */
    private final IdentityHashMap<Levels.Tie, Optional<Floor>> weighed = new IdentityHashMap<>();

    private final TwoStageProblem strict;
    private final Map<Double, Elastic> bySteepness = new ConcurrentHashMap<>();

    Premiums(Levels levels) {
        this.levels = levels;
        strict = levels.withEventRows(levels.ordinary);
    }

    /** Returns whether a tie is one chance constraint over a recourse that has costs. */
    static boolean suit(Levels.Tie tie) {
        return tie.hasCost()
                && tie.levels().size() == 1
                && tie.chances().stream().anyMatch(chance -> chance.required() > 0);
    }

    /** Has the next searches weigh the premium of such a tie, over the cheapest recourse or over a floor. */
    void weigh(Levels.Tie tie, Optional<Floor> floor) {
        weighed.put(tie, floor);
    }

    /** Has them leave it out, which can only lower the optimum. */
    void ignore(Levels.Tie tie) {
        weighed.remove(tie);
    }

    /** Returns the premium of a tie, if a search must weigh it. */
    Optional<Premium> toWeigh(Levels.Tie tie, Workers workers) {
        return Optional.ofNullable(weighed.get(tie)).map(floor -> of(tie, floor, workers));
    }

    /** Returns the premium of a tie that suits. */
    Premium of(Levels.Tie tie, Optional<Floor> floor, Workers workers) {
        return of(tie, levels.joint(levels.recourse, strict, tie.blocks(), tie.chances()), floor, workers);
    }

    /**
     * Returns whether the premium of such a tie is shown to be zero at a decision. Blocks that no row of the event
     * joins are taken one by one, each in its own few dimensions.
     */
    boolean isFree(Levels.Tie tie, double[] decision, Workers workers) {
        Map<List<Block>, List<Integer>> rows = levels.rowsOf(tie.chances().get(0), strict)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> levels.recourse.blocksOf(strict.constraints().get(row).terms().stream())));
        if (rows.keySet().stream().anyMatch(blocks -> blocks.size() > 1)) {
            return of(tie, Optional.empty(), workers).isFree(decision, WorkLimit.EVALUATION);
        }
        return tie.blocks().stream().filter(PricedRecourse::hasCost).allMatch(block -> {
            List<Integer> own = new ArrayList<>(block.names().constraints());
            own.addAll(rows.getOrDefault(List.of(block), List.of()));
            return of(tie, levels.recourse.joint(strict, block.names().variables(), own), Optional.empty(), workers)
                    .isFree(decision, WorkLimit.EVALUATION);
        });
    }

    private Premium of(Levels.Tie tie, Block block, Optional<Floor> floor, Workers workers) {
        Map<Double, Block> blocks = new HashMap<>();
        return new Premium(
                tie.chances().get(0).required(),
                block,
                steepness -> blocks.computeIfAbsent(steepness, unused -> elastic(block, steepness)),
                floor,
                workers);
    }

    private Block elastic(Block block, double steepness) {
        Elastic elastic = bySteepness.computeIfAbsent(steepness, this::elastic);
        List<Integer> rows = block.names().constraints();
        Stream<Integer> slacks = rows.stream()
                .flatMap(row -> elastic.problem.constraints().get(row).terms().stream())
                .map(Constraint.Term::variable)
                .filter(variable -> variable >= strict.variables().size())
                .sorted();
        return elastic.stage.joint(
                elastic.problem,
                Stream.concat(block.names().variables().stream(), slacks).toList(),
                rows);
    }

    /** Gives each side of the events' rows a slack, whose price is a multiple of the largest cost in its tie. */
    private Elastic elastic(double steepness) {
        List<Variable> variables = new ArrayList<>(strict.variables());
        List<Constraint> rows = new ArrayList<>(strict.constraints());
        double[] mean = strict.random().mean();
        for (Levels.Tie tie : levels.ties.stream().filter(Premiums::suit).toList()) {
            double largest = tie.blocks().stream()
                    .mapToDouble(block -> Vectors.largest(block.program().cost()))
                    .max()
                    .orElseThrow();
            Affine cost = Affine.of(strict.objective().sense().sign() * steepness * (largest > 0 ? largest : 1));
            levels.rowsOf(tie.chances().get(0), strict).forEach(number -> {
                Constraint row = rows.get(number);
                List<Constraint.Term> terms = new ArrayList<>(row.terms());
                for (int sign = -1; sign <= 1; sign += 2) {
                    if (Double.isFinite((sign > 0 ? row.lower() : row.upper()).constant())) {
                        terms.add(Draft.term(variables.size(), sign * unit(row, mean)));
                        String name = row.name() + (sign > 0 ? ".below" : ".above");
                        variables.add(new Variable(
                                name, Stage.SECOND, Affine.ZERO, Affine.NO_UPPER, cost, false, row.location()));
                    }
                }
                rows.set(number, new Constraint(row.name(), terms, row.lower(), row.upper(), row.location()));
            });
        }
        TwoStageProblem problem =
                new TwoStageProblem(strict.name(), strict.objective(), variables, rows, strict.random());
        return new Elastic(problem, new Recourse(problem));
    }

    /** Returns the smallest coefficient of a recourse variable in a row, or else 1. */
    private double unit(Constraint row, double[] mean) {
        return row.terms().stream()
                .filter(term -> levels.recourse.decisionOf(term.variable()) < 0)
                .mapToDouble(term -> Math.abs(term.coefficient().at(mean)))
                .filter(size -> size > 0)
                .min()
                .orElse(1);
    }
}
