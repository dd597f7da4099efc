package org.sdapprox.engine.format.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.solve.discretize.Discretization;

/**
 * The pattern of a deterministic equivalent, by columns and with safe names: the first stage once, and each part of the
 * second stage once for all its scenarios. It is a minimisation without a constant, because readers of MPS agree
 * neither on OBJSENSE nor on the constant's sign: a maximum is negated, and a column fixed at 1 carries the constant.
 * As an SMPS core it holds each part just once, and keeps the sense and the constant as they are. Its random bounds and
 * ranges become rows, and each stage gets a row, because common readers need that.
 */
final class ExtensiveForm {
    /** Of rows, columns and entries together: some gigabytes of text, and more than solvers take. */
    private static final double LARGEST = 1e8;

    /** A service level as in {@link LevelRows}, with the names that the core gives its rows. */
    record Level(String name, boolean chance, List<String> rows, double number) {}

    /** A row of type N, E, L or G. A positive range reaches up from the side of a G row. */
    record Row(String name, char type, Affine side, double range, List<Constraint.Term> terms) {
        boolean isConstraint() {
            return type != 'N';
        }
    }

    /** A coefficient in a row. */
    record Entry(String row, Affine value) {}

    /** A column with its entries in the rows of its own stage. */
    record Column(String name, Affine cost, Affine lower, Affine upper, boolean integer, List<Entry> entries) {}

    /** A part of the second stage. */
    record Block(List<Row> rows, List<Column> columns, Scenarios scenarios) {}

    /** The entries of a first-stage column in the rows of one block. */
    record Link(Block block, List<Entry> entries) {}

    final String objective;
    final List<Row> firstRows = new ArrayList<>();
    final List<Column> firstColumns = new ArrayList<>();
    /** For each first-stage column. */
    final List<List<Link>> links = new ArrayList<>();

    final List<Block> blocks = new ArrayList<>();
    /** Only a core of one block has any. Their rows are the last of that block. */
    final List<Level> levels = new ArrayList<>();
    /** The column that carries the objective's constant, or empty. */
    final String constantColumn;
    /** The objective's constant, where no column carries it. */
    final double offset;
    /** Whether an OBJSENSE section must ask for a maximum. */
    final boolean maximizes;

    final Dialect dialect;
    final Stages stages;
    private final SafeNames rowNames;
    /** By the problem's index. */
    private final List<Column> columns = new ArrayList<>();
    /** By the problem's index; empty for second-stage columns. */
    private final List<List<Link>> linksOfVariable = new ArrayList<>();

    private final TwoStageProblem problem;

    ExtensiveForm(Discretization discretization, Dialect dialect, Stages stages) {
        this.stages = stages;
        this.dialect = dialect;
        rowNames = new SafeNames(dialect);
        problem = discretization.problem();
        objective = rowNames.claim(
                isCore() ? CoreNames.objective(problem) : problem.objective().name());
        maximizes = isCore() && problem.objective().sense() == Sense.MAXIMIZE;
        double sign = isCore() ? 1 : problem.objective().sense().sign();
        double[] mean = problem.random().mean();
        SafeNames columnNames = new SafeNames(dialect);
        if (isCore()) {
            CoreNames.STOCH_WORDS.forEach(columnNames::claim);
        }
        List<String> wishes = isCore()
                ? CoreNames.columns(problem)
                : problem.variables().stream().map(Variable::name).toList();
        for (Variable variable : problem.variables()) {
            boolean first = variable.stage() == Stage.FIRST;
            Affine cost = first && variable.cost().isRandom()
                    ? Affine.of(variable.cost().at(mean))
                    : variable.cost();
            Column column = new Column(
                    columnNames.claim(wishes.get(columns.size())),
                    sign == 1 ? cost : cost.times(sign),
                    isCore() && variable.lower().isRandom() ? Affine.NO_LOWER : variable.lower(),
                    isCore() && variable.upper().isRandom() ? Affine.NO_UPPER : variable.upper(),
                    variable.integer(),
                    new ArrayList<>(2));
            List<Link> own = discretization.parts().isEmpty() ? List.of() : new ArrayList<>();
            columns.add(column);
            linksOfVariable.add(own);
            if (first) {
                firstColumns.add(column);
                links.add(own);
            }
        }
        double constant = sign * problem.objective().constant().at(mean);
        // The LP format wants a row, and a column in every row.
        boolean padded = dialect == Dialect.LP
                && Stream.concat(problem.constraints().stream(), discretization.induced().stream())
                        .anyMatch(row -> row.terms().isEmpty());
        boolean rowless =
                dialect == Dialect.LP && problem.constraints().stream().allMatch(ExtensiveForm::isFree);
        offset = isCore() ? constant : 0;
        constantColumn = constant != offset || padded || rowless ? columnNames.claim("constant") : "";
        if (rowless) {
            firstRows.add(emptyRow());
        }
        if (!constantColumn.isEmpty()) {
            firstColumns.add(new Column(constantColumn, Affine.of(constant), Affine.ONE, Affine.ONE, false, List.of()));
            links.add(List.of());
        }
        problem.constraints(Stage.FIRST).forEach(constraint -> firstRows.addAll(rowsOf(constraint)));
        discretization.parts().forEach(this::addBlock);
        discretization.induced().forEach(constraint -> firstRows.addAll(rowsOf(constraint)));
        if (isCore() && new TimeWriter(this).isImplicit()) {
            giveEachStageARow();
        }
        for (Row row : firstRows) {
            row.terms()
                    .forEach(term ->
                            columns.get(term.variable()).entries().add(new Entry(row.name(), term.coefficient())));
        }
    }

    private Row emptyRow() {
        return new Row(rowNames.claim("empty"), 'G', Affine.ZERO, 0, List.of());
    }

    private void giveEachStageARow() {
        Map<Integer, List<List<Row>>> rowsOfStage = new TreeMap<>(Map.of(1, List.of(firstRows)));
        for (int index = 0; index < blocks.size(); index++) {
            rowsOfStage
                    .computeIfAbsent(stages.ofBlock(index), stage -> new ArrayList<>())
                    .add(blocks.get(index).rows());
        }
        for (List<List<Row>> lists : rowsOfStage.values()) {
            if (lists.stream().flatMap(List::stream).noneMatch(Row::isConstraint)) {
                lists.get(0).add(emptyRow());
            }
        }
    }

    /** Returns the row that holds the random bounds of a variable, if it has any. */
    private Optional<Constraint> randomBounds(int index) {
        Variable own = problem.variables().get(index);
        return Optional.of(new Constraint(
                        own.name() + ".bound",
                        List.of(new Constraint.Term(index, Affine.ONE)),
                        own.lower().isRandom() ? own.lower() : Affine.NO_LOWER,
                        own.upper().isRandom() ? own.upper() : Affine.NO_UPPER,
                        own.location()))
                .filter(Constraint::isRandom);
    }

    private static boolean isFree(Constraint constraint) {
        return Double.isInfinite(constraint.lower().constant())
                && Double.isInfinite(constraint.upper().constant());
    }

    /** Returns the name of a problem's variable as a row of the scenario with this suffix sees it. */
    String nameOf(int variable, String suffix) {
        return columns.get(variable).name() + (problem.variables().get(variable).stage() == Stage.SECOND ? suffix : "");
    }

    boolean isCore() {
        return dialect == Dialect.SMPS;
    }

    /** Returns a safe name that no row has, for something else in the file. */
    String freshName(String wish) {
        return rowNames.claim(wish);
    }

    boolean hasIntegers() {
        return columns.stream().anyMatch(Column::integer);
    }

    /** Returns the size, or refuses one that no solver could use. */
    ExportSize size() {
        double rows = firstRows.size() + overScenarios(block -> block.rows().size());
        double count =
                firstColumns.size() + overScenarios(block -> block.columns().size());
        double entries = entries(firstRows) + overScenarios(block -> entries(block.rows()));
        long scenarios = blocks.stream()
                .mapToLong(block -> block.scenarios().count())
                .max()
                .orElse(1);
        if (rows + count + entries > LARGEST) {
            String message = String.format(
                    Locale.ROOT,
                    "with %,d scenarios the file would have %,.0f rows, %,.0f columns and %,.0f entries, above the"
                            + " limit of %,.0f in all; export fewer, as with --scheme 'sample(n = %d)'",
                    scenarios,
                    rows,
                    count,
                    entries,
                    LARGEST,
                    Math.max(1, Long.highestOneBit((long)
                            Math.min(1024, scenarios * LARGEST / (rows + count + entries)))));
            throw new ModelException(ModelException.Kind.LIMIT, "export-too-large", message, Location.NONE);
        }
        return new ExportSize((long) rows, (long) count, (long) entries, scenarios, blocks.size());
    }

    private double overScenarios(ToIntFunction<Block> each) {
        return blocks.stream()
                .mapToDouble(block -> (isCore() ? 1.0 : block.scenarios().count()) * each.applyAsInt(block))
                .sum();
    }

    private static int entries(List<Row> rows) {
        return rows.stream().mapToInt(row -> row.terms().size()).sum();
    }

    private void addBlock(Discretization.Part part) {
        List<Row> rows = new ArrayList<>();
        part.constraints()
                .forEach(index -> rows.addAll(rowsOf(problem.constraints().get(index))));
        if (isCore()) {
            part.variables().forEach(index -> randomBounds(index).ifPresent(row -> rows.addAll(rowsOf(row))));
        }
        problem.levels()
                .forEach(level ->
                        rows.addAll(addLevel(LevelRows.of(level, problem).orElseThrow())));
        Block block =
                new Block(rows, part.variables().stream().map(columns::get).toList(), part.scenarios());
        blocks.add(block);
        for (Row row : block.rows()) {
            for (Constraint.Term term : row.terms()) {
                entriesOf(term.variable(), block).add(new Entry(row.name(), term.coefficient()));
            }
        }
    }

    /** Returns the rows of a level. A sole row takes the level's name, which a reader then gives back to the level. */
    private List<Row> addLevel(LevelRows level) {
        List<Constraint> limited =
                level.rows().stream().filter(row -> !isFree(row)).toList();
        List<Row> rows = new ArrayList<>();
        for (Constraint row : limited) {
            String wish = limited.size() == 1 ? level.name() : row.name();

            rows.addAll(rowsOf(
                    new Constraint(CoreNames.inLevel(wish), row.terms(), row.lower(), row.upper(), row.location())));
        }
        if (!rows.isEmpty()) {
            List<String> names = rows.stream().map(Row::name).toList();
            levels.add(new Level(
                    names.size() == 1 ? names.get(0) : freshName(level.name()), level.chance(), names, level.number()));
        }
        return rows;
    }

    @SuppressWarnings("ReferenceEquality") // Equal blocks are still two parts.
    private List<Entry> entriesOf(int variable, Block block) {
        if (problem.variables().get(variable).stage() == Stage.SECOND) {
            return columns.get(variable).entries();
        }
        List<Link> own = linksOfVariable.get(variable);
        if (own.isEmpty() || own.get(own.size() - 1).block() != block) {
            own.add(new Link(block, new ArrayList<>()));
        }
        return own.get(own.size() - 1).entries();
    }

    /**
     * MPS ignores a range's sign, so sides that cross, or may cross in some scenario, need a row each. The LP format
     * has neither ranges nor free rows.
     */
    private List<Row> rowsOf(Constraint constraint) {
        Affine lower = constraint.lower();
        Affine upper = constraint.upper();
        List<Constraint.Term> terms = constraint.terms();
        String wish = isCore() ? CoreNames.row(constraint) : constraint.name();
        String name = rowNames.claim(wish);
        boolean below = Double.isFinite(lower.constant());
        boolean above = Double.isFinite(upper.constant());
        if (isFree(constraint) && dialect == Dialect.LP) {
            return List.of();
        }
        if (!below) {
            return List.of(above ? new Row(name, 'L', upper, 0, terms) : new Row(name, 'N', Affine.ZERO, 0, terms));
        }
        if (!above) {
            return List.of(new Row(name, 'G', lower, 0, terms));
        }
        double range = upper.constant() - lower.constant();
        if (lower.hasSameTerms(upper)
                && (range == 0 || (range > 0 && takesRange(lower, range)))
                && isRecovered(lower.constant() + range, upper.constant())) {
            return List.of(new Row(name, range == 0 ? 'E' : 'G', lower, range, terms));
        }
        return List.of(
                new Row(name, 'G', lower, 0, terms), new Row(rowNames.claim(wish + ".upper"), 'L', upper, 0, terms));
    }

    /** In fixed MPS the rounding of a side or a range could be large beside the other side. */
    private boolean takesRange(Affine lower, double range) {
        return dialect == Dialect.FIXED_MPS
                ? !lower.isRandom()
                        && Double.isFinite(range)
                        && FixedLayout.holds(lower.constant())
                        && FixedLayout.holds(range)
                : dialect != Dialect.LP && !(isCore() && lower.isRandom());
    }

    /** A huge lower side would swallow the digits of the upper one. */
    private static boolean isRecovered(double sum, double upper) {
        return Math.abs(sum - upper) <= 1e-13 * Math.abs(upper);
    }
}
