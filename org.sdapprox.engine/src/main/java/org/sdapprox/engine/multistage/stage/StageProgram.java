package org.sdapprox.engine.multistage.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.recourse.block.Origin;

/** The linear program of one stage, without the cost of what follows it. Nobody changes its arrays. */
public final class StageProgram {
    private final int number;
    private final LinearProgram program;
    private final StageData data;
    private final List<Column> columns;
    private final List<Row> rows;
    private final int[] variables;
    private final List<State> states;
    private final int[] stateColumns;

    /**
     * Collects a stage of a timeline.
     *
     * @param handedOn the timeline's column of each state that the stage hands on
     * @param typical a point at which random costs and coefficients have ordinary sizes
     */
    StageProgram(
            Timeline timeline,
            int number,
            List<Formula> formulas,
            Dependence dependence,
            List<State> states,
            int[] handedOn,
            double[] typical) {
        this.number = number;
        this.states = states;
        List<Integer> own = timeline.columns(number);
        columns = own.stream().map(timeline.columns::get).toList();
        rows = timeline.rows(number);
        variables = own.stream()
                .filter(column -> column < timeline.problem.variables().size())
                .mapToInt(Integer::intValue)
                .toArray();
        Map<Integer, Integer> places = new HashMap<>();
        LinearProgram.Builder builder = new LinearProgram.Builder();
        for (int place = 0; place < own.size(); place++) {
            Column column = columns.get(place);
            places.put(own.get(place), builder.column(column.cost().at(typical), column.lower(), column.upper()));
        }
        for (Row row : rows) {
            int index = builder.row(row.lower(), row.upper());
            for (Term term : row.terms()) {
                Integer place = places.get(term.variable());
                if (place != null) {
                    builder.entry(index, place, term.coefficient().at(typical));
                }
            }
        }
        program = builder.build();
        stateColumns = IntStream.of(handedOn)
                .map(column -> Objects.requireNonNull(places.get(column)))
                .toArray();
        data = new StageData(timeline, number, formulas, dependence, places);
    }

    /** Takes a stage with a longer program, which ends in the row of a {@link Lookahead}. */
    StageProgram(StageProgram stage, LinearProgram longer) {
        number = stage.number;
        program = longer;
        data = stage.data;
        columns = stage.columns;
        rows = stage.rows;
        variables = stage.variables;
        states = stage.states;
        stateColumns = stage.stateColumns;
    }

    /** Returns whether the program ends in the row of a {@link Lookahead}, to which the cost to go must be added. */
    public boolean hasLookahead() {
        return program.rows() > rows.size();
    }

    /** Returns the derivatives of the lookahead's cost by the states, given the program's duals. */
    public double[] lookaheadSlopes(double[] duals) {
        double[] slopes = new double[stateColumns.length];
        SparseMatrix matrix = program.matrix();
        for (int state = 0; state < slopes.length && hasLookahead(); state++) {
            for (int entry = matrix.start(stateColumns[state]);
                    entry < matrix.start(stateColumns[state] + 1);
                    entry++) {
                slopes[state] -= matrix.row(entry) < rows.size() ? 0 : duals[matrix.row(entry)] * matrix.value(entry);
            }
        }
        return slopes;
    }

    /** Returns the stage's number, from 1. */
    public int number() {
        return number;
    }

    /** Returns the program without any shift, and with its random costs and coefficients at ordinary values. */
    public LinearProgram program() {
        return program;
    }

    /** Returns the data that vary. */
    public StageData data() {
        return data;
    }

    /** Returns the model's variable of each of the first columns. */
    public int[] variables() {
        return variables;
    }

    /** Returns the states that it hands on. */
    public List<State> states() {
        return states;
    }

    /** Returns the column of each of those. */
    public int[] stateColumns() {
        return stateColumns;
    }

    /** Returns whether a column is integer; those that are added to the program are not. */
    public boolean isInteger(int column) {
        return column < columns.size() && columns.get(column).integer();
    }

    /** Returns the model's parts behind the rows that have a weight. */
    public List<Origin> rowsOf(double[] weights) {
        return IntStream.range(0, rows.size())
                .filter(row -> weights[row] != 0 && !rows.get(row).name().isEmpty())
                .mapToObj(row -> new Origin(rows.get(row).name(), rows.get(row).location()))
                .toList();
    }

    /** Returns the model's variables that a direction of the columns moves. */
    public List<Origin> variablesOf(double[] direction) {
        return IntStream.range(0, variables.length)
                .filter(column -> direction[column] != 0)
                .mapToObj(column -> new Origin(
                        columns.get(column).name(), columns.get(column).location()))
                .toList();
    }
}
