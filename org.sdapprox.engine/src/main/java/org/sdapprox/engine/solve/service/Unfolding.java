package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;

/**
 * The extensive form of the blocks that some levels share, as first-stage variables and rows. An expectation is then a
 * row, and a chance constraint has a binary for each scenario, which switches its rows off.
 */
final class Unfolding {

    /** In rows and columns, and in binaries: what a mixed-integer solver takes in seconds or minutes. */
    private static final double MOST_SIZE = 200_000;

    private static final int MOST_BINARIES = 3000;

    /** A rarer scenario would weigh less than the solver's tolerance. */
    private static final double RAREST = 1e-9;

    /** Some blocks at one outcome, with all data fixed. */
    private record Copy(double probability, double[] point, Map<Integer, Variable> variables, List<Constraint> rows) {}

    /** One side {@code terms <= limit} of a chance constraint's row in a copy, which can be exceeded by so much. */
    private record Side(List<Constraint.Term> terms, double limit, double excess) {}

    private final Levels levels;
    private final Levels.Tie tie;
    private final List<Copy> copies = new ArrayList<>();

    /** For each chance constraint, the sides in each copy. */
    private final Map<ChanceConstraint, List<List<Side>>> sides = new LinkedHashMap<>();

    private Unfolding(Levels levels, Levels.Tie tie) {
        this.levels = levels;
        this.tie = tie;
    }

    /** Returns the extensive form of a tie, if it is the way to take it. */
    static Optional<Unfolding> of(Job job, Levels levels, Levels.Tie tie) {
        boolean needed = levels.needsOutcomes(tie).isPresent();
        if (tie.blocks().isEmpty()
                || !(needed || tie.isContested() || tie.chances().isEmpty())) {
            return Optional.empty();
        }
        List<Block> parts = tie.chances().isEmpty()
                ? tie.blocks()
                : List.of(levels.joint(
                        levels.recourse, levels.withEventRows(levels.ordinary), tie.blocks(), tie.chances()));
        double size = parts.stream()
                .mapToDouble(part -> count(part) * (part.rows() + part.program().columns()))
                .sum();
        boolean rare = parts.stream()
                .anyMatch(part -> part.random().finite().stream()
                                .mapToDouble(factor -> IntStream.range(0, factor.outcomes())
                                        .mapToDouble(factor::probability)
                                        .min()
                                        .orElseThrow())
                                .reduce(1, (left, right) -> left * right)
                        < RAREST);
        if (size > MOST_SIZE || count(parts.get(0)) * tie.chances().size() > MOST_BINARIES || (rare && !needed)) {
            return Optional.empty();
        }
        Unfolding unfolding = new Unfolding(levels, tie);
        parts.forEach(unfolding::copy);
        return Optional.of(unfolding).filter(own -> own.bound(job));
    }

    private static double count(Block block) {
        return block.random().continuous().isEmpty()
                ? Scenarios.outcomeCount(block.random())
                : Double.POSITIVE_INFINITY;
    }

    private void copy(Block part) {
        TwoStageProblem problem = levels.ordinary;
        Scenarios outcomes = part.names().inProblem(Scenarios.outcomes(part.random()));
        for (long index = 0; index < outcomes.count(); index++) {
            double[] point = new double[problem.random().dimension()];
            double probability = outcomes.place(index, point);
            String suffix = ".s" + (index + 1);
            Map<Integer, Variable> variables = new LinkedHashMap<>();
            part.names()
                    .variables()
                    .forEach(number -> variables.put(
                            number, problem.variables().get(number).at(point, suffix, probability)));
            copies.add(new Copy(
                    probability,
                    point,
                    variables,
                    part.names().constraints().stream()
                            .filter(row -> row < problem.constraints().size())
                            .map(row -> problem.constraints().get(row).at(point, suffix))
                            .toList()));
        }
    }

    /** Finds how far each side can be exceeded, and returns whether all of that is finite. */
    private boolean bound(Job job) {
        tie.chances().forEach(chance -> sides.put(chance, new ArrayList<>()));
        for (Copy copy : tie.chances().isEmpty() ? List.<Copy>of() : copies) {
            job.workers().checkpoint();
            Reach reach = new Reach(levels.recourse, job.firstStage().program(), copy.variables, copy.rows);
            sides.forEach((chance, all) -> all.add(chance.rows().stream()
                    .map(row -> row.at(copy.point, ""))
                    .flatMap(row -> Stream.of(side(reach, row, 1, row.upper()), side(reach, row, -1, row.lower())))
                    .flatMap(Optional::stream)
                    .toList()));
        }
        return sides.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .allMatch(side -> side.excess < Double.POSITIVE_INFINITY);
    }

    private static Optional<Side> side(Reach reach, Constraint row, double sign, Affine end) {
        double limit = sign * end.constant();
        return Optional.of(limit)
                .filter(Double::isFinite)
                .map(unused -> new Side(
                        row.terms().stream()
                                .map(term -> Draft.term(
                                        term.variable(),
                                        sign * term.coefficient().constant()))
                                .toList(),
                        limit,
                        Math.max(0, reach.most(sign, row.terms()) - limit)));
    }

    void writeTo(Draft draft) {
        tie.blocks().forEach(draft::remove);
        List<IntUnaryOperator> numbers = new ArrayList<>();
        for (Copy copy : copies) {
            Map<Integer, Integer> added = new HashMap<>();
            copy.variables.forEach((number, variable) -> added.put(number, draft.variable(variable)));
            IntUnaryOperator own = number -> added.getOrDefault(number, number);
            numbers.add(own);
            copy.rows.forEach(row -> draft.add(row.renumbered(own)));
        }
        sides.forEach((chance, all) -> {
            List<Constraint.Term> failures = new ArrayList<>();
            for (int index = 0; index < copies.size(); index++) {
                int fails = draft.share(chance, "fails", true);
                failures.add(Draft.term(fails, copies.get(index).probability));
                for (Side side : all.get(index)) {
                    List<Constraint.Term> terms =
                            new ArrayList<>(Constraint.renumbered(side.terms, numbers.get(index)));
                    terms.add(Draft.term(fails, -side.excess));
                    draft.atMost(chance, terms, side.limit);
                }
            }
            ScenarioRows.budget(draft, chance, failures, 1 - chance.required());
        });
        for (MeanConstraint mean : tie.means()) {
            List<Constraint.Term> terms = new ArrayList<>();
            forEachTerm(
                    mean,
                    (copy, term) -> terms.add(Draft.term(
                            copy < 0 ? term.variable() : numbers.get(copy).applyAsInt(term.variable()),
                            mean.sign() * term.coefficient().constant())));
            draft.atMost(
                    mean,
                    terms,
                    mean.sign()
                            * (mean.required()
                                    - mean.constant()
                                            .at(levels.ordinary.random().mean())),
                    1);
        }
    }

    /** Visits the terms of an expectation with their probabilities, each with the number of its copy or with -1. */
    private void forEachTerm(MeanConstraint mean, BiConsumer<Integer, Constraint.Term> visitor) {
        double[] means = levels.ordinary.random().mean();
        for (Constraint.Term term : mean.terms()) {
            if (levels.recourse.decisionOf(term.variable()) >= 0) {
                visitor.accept(
                        -1, Draft.term(term.variable(), term.coefficient().at(means)));
            }
        }
        for (int index = 0; index < copies.size(); index++) {
            Copy copy = copies.get(index);
            for (Constraint.Term term : mean.terms()) {
                if (copy.variables.containsKey(term.variable())) {
                    visitor.accept(
                            index,
                            Draft.term(
                                    term.variable(),
                                    copy.probability * term.coefficient().at(copy.point)));
                }
            }
        }
    }

    /** Returns how far the levels are met, given the values of all variables of the draft by name. */
    List<Attainment> attainments(Map<String, Double> values) {
        ToDoubleBiFunction<Integer, Constraint.Term> product = (copy, term) -> {
            Variable decision = levels.ordinary.variables().get(term.variable());
            Variable variable =
                    copy < 0 ? decision : copies.get(copy).variables.getOrDefault(term.variable(), decision);
            return term.coefficient().constant() * Objects.requireNonNull(values.get(variable.name()));
        };
        List<Attainment> attainments = new ArrayList<>();
        sides.forEach((chance, all) -> {
            double probability = IntStream.range(0, copies.size())
                    .filter(copy -> all.get(copy).stream().allMatch(side -> {
                        double[] parts = side.terms.stream()
                                .mapToDouble(term -> product.applyAsDouble(copy, term))
                                .toArray();
                        return Arrays.stream(parts).sum() - side.limit
                                <= Tolerances.FEASIBLE
                                        * (Math.abs(side.limit)
                                                + Vectors.largest(parts)
                                                + Tolerances.FEASIBLE * side.excess);
                    }))
                    .mapToDouble(copy -> copies.get(copy).probability)
                    .sum();
            attainments.add(exact(chance, Math.min(1, probability), chance.required() - probability, 1));
        });
        for (MeanConstraint mean : tie.means()) {
            double[] sums = {mean.constant().at(levels.ordinary.random().mean()), Math.abs(mean.required())};
            forEachTerm(mean, (copy, term) -> {
                sums[0] += product.applyAsDouble(copy, term);
                sums[1] += Math.abs(product.applyAsDouble(copy, term));
            });
            attainments.add(exact(mean, sums[0], mean.sign() * (sums[0] - mean.required()), sums[1]));
        }
        return attainments;
    }

    private static Attainment exact(ServiceLevel level, double value, double shortfall, double size) {
        return new Attainment(
                level,
                value + 0.0,
                ErrorStatement.of(Tolerances.VALUE * size, Assurance.PROVEN),
                shortfall <= Tolerances.FEASIBLE * size,
                OptionalDouble.empty());
    }
}
