package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.FixedTerms;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;

/**
 * Joins a core, its periods and its randomness into a problem. Rows of type N other than the objective are dropped. A
 * row's stage follows from what it holds, so a fixed second-period row over first-stage columns binds the first stage,
 * which is the same condition.
 */
record Assembly(Core core, Periods periods, StochData randomness) {
    private static final Affine NO_LOWER = Affine.of(Double.NEGATIVE_INFINITY);
    private static final Affine NO_UPPER = Affine.of(Double.POSITIVE_INFINITY);

    StochasticProblem problem() {
        TwoStageProblem flat = flat();
        boolean many = IntStream.concat(IntStream.of(periods.ofColumn()), IntStream.of(randomness.stages()))
                .anyMatch(stage -> stage > 2);
        return many ? new MultistageProblem(flat, periods.ofColumn(), randomness.stages()) : flat;
    }

    private TwoStageProblem flat() {
        Map<Core.Row, Map<Integer, Affine>> randomEntries = new HashMap<>();
        randomness.data().forEach((datum, value) -> {
            if (datum instanceof CoreDatum.Coefficient entry) {
                randomEntries
                        .computeIfAbsent(entry.row(), key -> new TreeMap<>())
                        .put(entry.column().index, value);
            }
        });
        List<Variable> variables = new ArrayList<>(core.columns.size());
        Core.Row goal = core.objective;
        for (Core.Column column : core.columns) {
            variables.add(variable(
                    column,
                    goal == null
                            ? Affine.ZERO
                            : randomness.valueOr(new CoreDatum.Coefficient(column, goal), column.coefficient(goal))));
        }
        IntFunction<List<Constraint.Term>> fixed = termsByRow();
        List<Constraint> constraints = core.rows.stream()
                .filter(Core.Row::isConstraint)
                .map(row -> constraint(row, merged(fixed.apply(row.index), randomEntries.getOrDefault(row, Map.of()))))
                .toList();
        return LevelAssembly.apply(
                randomness.levels(),
                new TwoStageProblem(core.name, objective(), variables, constraints, randomness.vector()));
    }

    /** Sorts the core's coefficients by rows, without those that are zero. */
    private IntFunction<List<Constraint.Term>> termsByRow() {
        Entries entries = core.entries;
        int[] starts = new int[core.rows.size() + 1];
        for (int entry = 0; entry < entries.size(); entry++) {
            starts[entries.row(entry) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] ends = starts.clone();
        int[] variables = new int[entries.size()];
        double[] values = new double[entries.size()];
        for (Core.Column column : core.columns) {
            for (int entry = column.from; entry < column.to; entry++) {
                if (entries.value(entry) != 0) {
                    int place = ends[entries.row(entry)]++;
                    variables[place] = column.index;
                    values[place] = entries.value(entry);
                }
            }
        }
        return row -> new FixedTerms(variables, values, starts[row], ends[row]);
    }

    private static List<Constraint.Term> merged(List<Constraint.Term> fixed, Map<Integer, Affine> random) {
        if (random.isEmpty()) {
            return fixed;
        }
        Map<Integer, Affine> all = new TreeMap<>(random);
        fixed.forEach(term -> all.putIfAbsent(term.variable(), term.coefficient()));
        return all.entrySet().stream()
                .filter(entry -> !entry.getValue().isZero())
                .map(entry -> new Constraint.Term(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Objective objective() {
        Core.Row row = core.objective;
        return row == null
                ? new Objective("objective", core.sense, Affine.ZERO, core.rowsHeader)
                : new Objective(row.name, core.sense, Affine.ZERO.minus(rightHandSide(row)), row.location);
    }

    private Variable variable(Core.Column column, Affine cost) {
        Affine fixed = randomness.data().isEmpty() ? null : randomness.data().get(new CoreDatum.Bound("FX", column));
        return new Variable(
                column.name,
                periods.of(column) > 1 ? Stage.SECOND : Stage.FIRST,
                fixed != null ? fixed : randomness.valueOr(new CoreDatum.Bound("LO", column), column.lower),
                fixed != null ? fixed : randomness.valueOr(new CoreDatum.Bound("UP", column), column.upper),
                cost,
                column.integer,
                column.location);
    }

    /** A range reaches up from a G row, down from an L row, and in the direction of its sign from an E row. */
    private Constraint constraint(Core.Row row, List<Constraint.Term> terms) {
        Affine side = rightHandSide(row);
        Affine range = randomness.valueOr(new CoreDatum.Range(row), row.range);
        boolean positive = isPositive(range, row);
        boolean upward = row.type == 'G' || (row.type == 'E' && positive);
        Affine other = upward ? NO_UPPER : NO_LOWER;
        if (Double.isFinite(range.constant())) {
            if (Double.isInfinite(side.constant())) {
                throw ModelException.input(
                        "bad-number",
                        "the row '" + row.name + "' has a range but no finite right-hand side; give it one",
                        row.location);
            }
            other = side.plus(range.times(upward == positive ? 1 : -1));
        } else if (row.type == 'E' && Double.isNaN(range.constant())) {
            other = side;
        }
        return new Constraint(row.name, terms, upward ? side : other, upward ? other : side, row.location);
    }

    /** The size of a random range is an affine function only if its sign is certain. */
    private boolean isPositive(Affine range, Core.Row row) {
        if (!range.isRandom()) {
            return range.constant() > 0;
        }
        double least = range.constant();
        double most = range.constant();
        for (int term = 0; term < range.terms(); term++) {
            double coefficient = range.coefficient(term);
            DoubleSummaryStatistics values = extremes(range.coordinate(term))
                    .map(value -> coefficient * value)
                    .summaryStatistics();
            least += values.getMin();
            most += values.getMax();
        }
        if (least < 0 && most > 0) {
            String name = new CoreDatum.Range(row).name();
            throw ModelException.input(
                    "unsupported-entry",
                    "the random range of the row '" + row.name
                            + "' can have either sign; give it a distribution of one sign,"
                            + " or write the row as two rows",
                    randomness.vector().values().stream()
                            .filter(value -> value.name().equals(name))
                            .map(RandomValue::location)
                            .findFirst()
                            .orElse(row.location));
        }
        return most > 0;
    }

    /** Returns values of a coordinate among which are its least and its greatest. */
    private DoubleStream extremes(int coordinate) {
        RandomVector law = randomness.vector().marginal(new int[] {coordinate});
        if (law.finite().isEmpty()) {
            Law own = law.continuous().get(0).law();
            return DoubleStream.of(own.lower(), own.upper());
        }
        FiniteFactor factor = law.finite().get(0);
        return IntStream.range(0, factor.outcomes()).mapToDouble(outcome -> factor.value(outcome, 0));
    }

    private Affine rightHandSide(Core.Row row) {
        return randomness.valueOr(new CoreDatum.RightHandSide(row), row.rightHandSide);
    }
}
