package org.sdapprox.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Origin;

/**
 * Part of a problem as a linear program to minimise, with all random data at their means, and the model's names.
 *
 * @param constant of the minimisation
 * @param integer for each column, whether it must be. Nobody changes the array
 */
public record NamedProgram(
        LinearProgram program,
        double constant,
        List<Origin> rows,
        List<Origin> columns,
        boolean[] integer,
        Objective objective) {
    /** Returns the first stage alone. */
    public static NamedProgram firstStage(TwoStageProblem problem) {
        return of(problem, stage -> stage == Stage.FIRST);
    }

    /** Returns both stages: the expected-value problem. */
    public static NamedProgram atMean(TwoStageProblem problem) {
        return of(problem, stage -> true);
    }

    private static NamedProgram of(TwoStageProblem problem, Predicate<Stage> included) {
        double[] mean = problem.random().mean();
        double sign = problem.objective().sense().sign();
        LinearProgram.Builder program = new LinearProgram.Builder();
        List<Origin> columns = new ArrayList<>();
        int[] columnOf = new int[problem.variables().size()];
        boolean[] integer = new boolean[columnOf.length];
        for (int index = 0; index < columnOf.length; index++) {
            Variable variable = problem.variables().get(index);
            if (included.test(variable.stage())) {
                Origin origin = new Origin(variable.name(), variable.location());
                requireRange(origin, variable.lower().at(mean), variable.upper().at(mean));
                integer[columns.size()] = variable.integer();
                columns.add(origin);
                columnOf[index] = program.column(
                        sign * variable.cost().at(mean),
                        variable.lower().at(mean),
                        variable.upper().at(mean));
            }
        }
        List<Origin> rows = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            if (included.test(problem.stageOf(constraint))) {
                Origin origin = new Origin(constraint.name(), constraint.location());
                requireRange(
                        origin, constraint.lower().at(mean), constraint.upper().at(mean));
                rows.add(origin);
                int row = program.row(
                        constraint.lower().at(mean), constraint.upper().at(mean));
                constraint
                        .terms()
                        .forEach(term -> program.entry(
                                row,
                                columnOf[term.variable()],
                                term.coefficient().at(mean)));
            }
        }
        return new NamedProgram(
                program.build(),
                sign * problem.objective().constant().at(mean),
                rows,
                columns,
                Arrays.copyOf(integer, columns.size()),
                problem.objective());
    }

    /** Returns another program over the same rows and columns, none of which is integer. */
    public NamedProgram relaxed(LinearProgram other) {
        return new NamedProgram(other, constant, rows, columns, new boolean[integer.length], objective);
    }

    /** Returns the columns that are integer. */
    public IntStream integers() {
        return IntStream.range(0, integer.length).filter(column -> integer[column]);
    }

    /** Returns whether there are any. */
    public boolean hasIntegers() {
        return integers().findAny().isPresent();
    }

    /** Returns 1 if the model minimises, and -1 if it maximises. */
    public double sign() {
        return objective.sense().sign();
    }

    /** Returns the model's objective, given that of the minimisation without its constant. */
    public double inSense(double minimised) {
        return sign() * (minimised + constant) + 0.0;
    }

    /** Turns bounds on the minimisation, with its constant, into the model's sense. */
    public Bounds inSense(Bounds bounds) {
        return sign() > 0 ? bounds : new Bounds(0 - bounds.upper(), 0 - bounds.lower(), bounds.kind());
    }

    /** Returns a multiple of a vector by the names of the columns. */
    public Map<String, Double> named(double[] vector, double factor) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int index = 0; index < vector.length; index++) {
            named.put(columns.get(index).name(), factor * vector[index] + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }

    /** Returns the duals of the first rows as shadow prices in the model's sense, by their names. */
    public Map<String, Double> prices(double[] duals) {
        Map<String, Double> prices = new LinkedHashMap<>();
        for (int row = 0; row < duals.length; row++) {
            prices.put(rows.get(row).name(), sign() * duals[row] + 0.0);
        }
        return Collections.unmodifiableMap(prices);
    }

    /** Returns where the objective is declared. */
    public Location location() {
        return objective.location();
    }

    /** Returns the failure of a solve that rounding has defeated. */
    public ModelException numericalTrouble() {
        return Explanations.numericalTrouble(location());
    }

    /** Checks all that {@link #atMean} does, without the memory for a program. */
    public static void requireRanges(TwoStageProblem problem) {
        double[] mean = problem.random().mean();
        problem.variables()
                .forEach(column -> requireRange(
                        new Origin(column.name(), column.location()),
                        column.lower().at(mean),
                        column.upper().at(mean)));
        problem.constraints()
                .forEach(row -> requireRange(
                        new Origin(row.name(), row.location()),
                        row.lower().at(mean),
                        row.upper().at(mean)));
    }

    private static void requireRange(Origin origin, double lower, double upper) {
        if (!(upper - lower >= 0)) {
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "crossed-bounds",
                    Parts.infeasible(
                            origin.name() + " must be at least " + Words.number(lower) + " and at most "
                                    + Words.number(upper),
                            "; correct one of the two"),
                    origin.location());
        }
    }

    /** Returns the rows that have weight in a dual ray, which may go on beyond them. */
    public List<Origin> rowsOf(double[] ray) {
        return IntStream.range(0, rows.size())
                .filter(row -> ray[row] != 0)
                .mapToObj(rows::get)
                .toList();
    }

    /** Returns the columns that move along a direction, which may go on beyond them. */
    public List<Origin> columnsOf(double[] direction) {
        double largest =
                Arrays.stream(direction, 0, columns.size()).map(Math::abs).max().orElse(0);
        return IntStream.range(0, columns.size())
                .filter(column -> Math.abs(direction[column]) > 1e-7 * largest)
                .mapToObj(columns::get)
                .toList();
    }
}
