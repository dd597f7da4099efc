package org.sdapprox.engine.recourse.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.random.RandomVector;

/** Translates a block's own rows, columns and coordinates back into the problem's indices and the model's names. */
public final class BlockNames {
    private final TwoStageProblem problem;
    private final List<Integer> variables;
    private final List<Integer> constraints;
    private final List<Constraint> stated;
    private final List<Origin> rows;
    private final int[] coordinates;
    private final RandomVector random;

    BlockNames(
            TwoStageProblem problem,
            List<Integer> variables,
            List<Integer> constraints,
            List<Constraint> stated,
            int[] coordinates,
            RandomVector random) {
        this.problem = problem;
        this.variables = variables;
        this.constraints = constraints;
        this.stated = List.copyOf(stated);
        rows = stated.stream()
                .map(row -> new Origin(row.name(), row.location()))
                .toList();
        this.coordinates = coordinates;
        this.random = random;
    }

    /** Returns the problem's indices of the block's columns. */
    public List<Integer> variables() {
        return variables;
    }

    /** Returns the problem's indices of the constraints in the block. */
    public List<Integer> constraints() {
        return constraints;
    }

    /** Returns what the block's rows stand for. */
    public List<Origin> rows() {
        return rows;
    }

    /** Returns a row over the problem's variables and coordinates. Its finite sides have the same random terms. */
    public Constraint constraint(int row) {
        return stated.get(row);
    }

    /** Returns the variable of a column. */
    public Variable column(int column) {
        return problem.variables().get(variables.get(column));
    }

    /** Returns what a variable of the simplex method stands for: a column, or after the columns a row. */
    public Origin origin(int variable) {
        return variable < variables.size()
                ? new Origin(column(variable).name(), column(variable).location())
                : rows.get(variable - variables.size());
    }

    /** Returns a place in the model that stands for the block. */
    public Location location() {
        return rows.isEmpty() ? column(0).location() : rows.get(0).location();
    }

    /** Returns scenarios of the block as scenarios of the problem's whole random vector. */
    public Scenarios inProblem(Scenarios scenarios) {
        return new Scenarios() {
            @Override
            public long count() {
                return scenarios.count();
            }

            @Override
            public double place(long index, double[] point) {
                double[] own = new double[coordinates.length];
                double probability = scenarios.place(index, own);
                spread(own, point);
                return probability;
            }
        };
    }

    /** Returns the rows in which a vector is not zero. */
    public List<Origin> rowsOf(double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(row -> weights[row] != 0)
                .mapToObj(rows::get)
                .toList();
    }

    /** Returns the named random values that the block determines and that read one of the chosen coordinates. */
    public List<RandomValue> values(IntPredicate chosen) {
        List<RandomValue> values = new ArrayList<>();
        for (RandomValue named : problem.random().values()) {
            Affine value = named.value();
            int[] own = IntStream.range(0, value.terms())
                    .map(term -> Arrays.binarySearch(coordinates, value.coordinate(term)))
                    .toArray();
            if (Arrays.stream(own).allMatch(index -> index >= 0)
                    && Arrays.stream(own).anyMatch(chosen)) {
                values.add(named);
            }
        }
        return values;
    }

    /** Returns the coordinates that the block reads of a point of the problem. */
    public double[] inBlock(double[] whole) {
        double[] own = new double[coordinates.length];
        Arrays.setAll(own, index -> whole[coordinates[index]]);
        return own;
    }

    /** Returns a point of the block as one of the problem, with zeros elsewhere. */
    public double[] inProblem(double[] point) {
        double[] whole = new double[problem.random().dimension()];
        spread(point, whole);
        return whole;
    }

    /** Returns the names of the random values that read the chosen coordinates, or else those of their factors. */
    public String describe(IntPredicate chosen) {
        List<String> names = values(chosen).stream().map(RandomValue::name).toList();
        Stream<String> unnamed = Stream.concat(
                factors(chosen).stream().map(Factor::name), formulas(chosen).map(Formula::name));
        return Words.list(names.isEmpty() ? unnamed.distinct().toList() : names);
    }

    private Stream<Formula> formulas(IntPredicate chosen) {
        return random.formulas().all().stream().filter(formula -> chosen.test(formula.coordinate()));
    }

    /** Returns words such as "demand[1] = 7 and demand[2] = 6" for the chosen coordinates; none if there are none. */
    public String describe(IntPredicate chosen, double[] point) {
        double[] whole = inProblem(point);
        List<String> parts = new ArrayList<>();
        values(chosen)
                .forEach(value -> parts.add(value.name() + " = "
                        + (value.shown(value.value().at(whole)) instanceof String label
                                ? label
                                : Words.number(value.value().at(whole)))));
        if (parts.isEmpty()) {
            factors(chosen).forEach(factor -> parts.add(factor.name() + " = " + outcome(factor, point)));
            formulas(chosen)
                    .forEach(formula -> parts.add(formula.name() + " = " + Words.number(point[formula.coordinate()])));
        }
        return Words.list(parts);
    }

    private List<Factor> factors(IntPredicate chosen) {
        return random.factors().stream()
                .filter(factor -> IntStream.range(0, factor.width())
                        .map(factor::coordinate)
                        .anyMatch(chosen))
                .toList();
    }

    private static String outcome(Factor factor, double[] point) {
        if (factor instanceof FiniteFactor finite) {
            for (int outcome = 0; outcome < finite.outcomes(); outcome++) {
                double[] placed = point.clone();
                finite.place(outcome, placed);
                if (Arrays.equals(placed, point)) {
                    return finite.label(outcome);
                }
            }
        }
        return factor.width() == 1 ? Words.number(point[factor.coordinate(0)]) : "its mean";
    }

    private void spread(double[] point, double[] whole) {
        for (int index = 0; index < coordinates.length; index++) {
            whole[coordinates[index]] = point[index];
        }
    }
}
