package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.RandomVector;

/**
 * A problem as a minimisation whose columns and rows are sorted into stages. Bounds are fixed, each row has one random
 * shift, and each cost is known when its column is decided. The model's variables are the first columns.
 */
final class Timeline {
    final MultistageProblem problem;
    final List<Column> columns = new ArrayList<>();

    /** The coordinates of the factors that span several stages. */
    final BitSet ofTrees = new BitSet();

    private final List<List<Integer>> columnsOfStage = new ArrayList<>();
    private final List<List<Row>> rowsOfStage = new ArrayList<>();
    private final RandomVector random;
    private final double[] means;
    private final double constant;

    Timeline(MultistageProblem problem) {
        this.problem = problem;
        random = problem.flat().random();
        means = new double[random.dimension()];
        random.factors().forEach(this::survey);
        for (int stage = 0; stage <= problem.stages(); stage++) {
            columnsOfStage.add(new ArrayList<>());
            rowsOfStage.add(new ArrayList<>());
        }
        Objective objective = problem.flat().objective();
        List<Variable> variables = problem.variables();
        for (int index = 0; index < variables.size(); index++) {
            declare(index, variables.get(index));
        }
        for (int index = 0; index < variables.size(); index++) {
            chargeLater(index, variables.get(index));
        }
        for (Constraint row : problem.flat().constraints()) {
            add(problem.stageOf(row), row);
        }
        Affine whole = objective.constant().times(sign());
        constant = averaged(whole, 0).constant();
        unaveraged(whole, 0).forEach((stage, part) -> {
            int column = add(Column.free(objective.name(), stage, Affine.ONE, objective.location()));
            rows(stage).add(Row.definition(List.of(new Term(column, Affine.ONE)), part));
        });
    }

    private void survey(Factor factor) {
        factor.placeMean(means);
        int[] coordinates =
                IntStream.range(0, factor.width()).map(factor::coordinate).toArray();
        if (IntStream.of(coordinates).map(problem::stageOfCoordinate).distinct().count() > 1) {
            IntStream.of(coordinates).forEach(ofTrees::set);
        }
    }

    private void declare(int index, Variable variable) {
        int stage = problem.stageOfVariable(index);
        Affine lower = variable.lower().isRandom() ? Affine.NO_LOWER : variable.lower();
        Affine upper = variable.upper().isRandom() ? Affine.NO_UPPER : variable.upper();
        requireOrder(variable.name(), lower.constant(), upper.constant(), variable.location());
        add(new Column(
                variable.name(),
                stage,
                lower.constant(),
                upper.constant(),
                averaged(variable.cost().times(sign()), stage),
                variable.integer(),
                variable.location()));
        if (variable.lower().isRandom() || variable.upper().isRandom()) {
            Constraint bounds = new Constraint(
                    variable.name(),
                    List.of(new Term(index, Affine.ONE)),
                    variable.lower().isRandom() ? variable.lower() : Affine.NO_LOWER,
                    variable.upper().isRandom() ? variable.upper() : Affine.NO_UPPER,
                    variable.location());
            add(problem.stageOf(bounds), bounds);
        }
    }

    /** A cost that is seen after its variable is decided falls on a copy of the variable in that later stage. */
    private void chargeLater(int index, Variable variable) {
        unaveraged(variable.cost().times(sign()), problem.stageOfVariable(index))
                .forEach((stage, part) -> {
                    int copy = add(Column.free(variable.name(), stage, part, variable.location()));
                    rows(stage)
                            .add(Row.definition(
                                    List.of(new Term(index, Affine.of(-1)), new Term(copy, Affine.ONE)), Affine.ZERO));
                });
    }

    /** Returns what is known of a datum in a stage, with the mean of the later terms on which nothing known bears. */
    private Affine averaged(Affine datum, int stage) {
        double later = datum.part(coordinate -> isLater(coordinate, stage) && isIndependent(coordinate))
                .at(means);
        return datum.part(coordinate -> !isLater(coordinate, stage)).plus(datum.constant() + later);
    }

    /** Returns the other later terms, by stage. */
    private Map<Integer, Affine> unaveraged(Affine datum, int stage) {
        Map<Integer, Affine> parts = new TreeMap<>();
        Affine rest = datum.part(coordinate -> isLater(coordinate, stage) && !isIndependent(coordinate));
        rest.coordinates()
                .map(problem::stageOfCoordinate)
                .distinct()
                .forEach(own -> parts.put(own, rest.part(coordinate -> problem.stageOfCoordinate(coordinate) == own)));
        return parts;
    }

    private boolean isLater(int coordinate, int stage) {
        return problem.stageOfCoordinate(coordinate) > stage;
    }

    private boolean isIndependent(int coordinate) {
        return random.factorOf(coordinate) >= 0 && !ofTrees.get(coordinate);
    }

    private void add(int stage, Constraint row) {
        Affine lower = row.lower();
        Affine upper = row.upper();
        if (lower.hasSameTerms(upper)) {
            requireOrder(row.name(), lower.constant(), upper.constant(), row.location());
            add(stage, row, lower.constant(), upper.constant(), lower);
        } else {
            add(stage, row, lower.constant(), Double.POSITIVE_INFINITY, lower);
            add(stage, row, Double.NEGATIVE_INFINITY, upper.constant(), upper);
        }
    }

    private void add(int stage, Constraint row, double lower, double upper, Affine side) {
        if (Double.isFinite(lower) || Double.isFinite(upper)) {
            rows(stage).add(new Row(row.name(), row.terms(), lower, upper, side.part(all -> true), row.location()));
        }
    }

    private static void requireOrder(String name, double lower, double upper, Location location) {
        if (lower > upper) {
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "infeasible",
                    ModelException.Parts.infeasible(
                            "the lower limit of " + name + " is above its upper one", "; correct them"),
                    location);
        }
    }

    /** Adds a column, and returns its index. */
    int add(Column column) {
        columnsOfStage.get(column.stage()).add(columns.size());
        columns.add(column);
        return columns.size() - 1;
    }

    List<Integer> columns(int stage) {
        return columnsOfStage.get(stage);
    }

    /** Returns a stage's rows, to which more may be added. */
    List<Row> rows(int stage) {
        return rowsOfStage.get(stage);
    }

    /** Returns the factor that turns the model's objective into the one that is minimised, and back. */
    double sign() {
        return problem.flat().objective().sense().sign();
    }

    /** Returns the part of the minimised objective that no column bears. */
    double constant() {
        return constant;
    }
}
