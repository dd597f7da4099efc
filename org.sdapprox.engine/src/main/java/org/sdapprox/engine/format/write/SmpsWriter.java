package org.sdapprox.engine.format.write;

import static org.sdapprox.engine.format.write.ScenarioWalk.number;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.StatedLaw;
import org.sdapprox.engine.format.write.ExtensiveForm.Column;
import org.sdapprox.engine.format.write.ExtensiveForm.Row;
import org.sdapprox.engine.format.write.StochPlan.Combination;
import org.sdapprox.engine.format.write.StochPlan.Item;
import org.sdapprox.engine.format.write.StochPlan.Source;
import org.sdapprox.engine.format.write.StochPlan.Table;
import org.sdapprox.engine.random.Affine;

/** Streams the time and stoch files that go with a core. */
final class SmpsWriter {
    private final ExtensiveForm core;
    private final String name;
    private final ScenarioWalk walk;
    private final List<Row> firstRows;
    private final List<Row> laterRows;
    private final List<Column> laterColumns;
    /** An implicit time file needs a row and columns at which the periods start. */
    private final boolean implicit;

    private final String firstPeriod;
    private final String period;
    private String section = "";

    SmpsWriter(ExtensiveForm core, String name, double[] mean, Progress progress) {
        this.core = core;
        this.name = name;
        walk = new ScenarioWalk(core, mean, progress);
        walk.section = "the stoch file";
        firstRows = core.firstRows.stream().filter(row -> row.type() != 'N').toList();
        laterRows = core.blocks.stream()
                .flatMap(block -> block.rows().stream())
                .filter(row -> row.type() != 'N')
                .toList();
        laterColumns =
                core.blocks.stream().flatMap(block -> block.columns().stream()).toList();
        implicit = !core.firstColumns.isEmpty() && !laterColumns.isEmpty() && !laterRows.isEmpty();
        // Before a number, a row or column that is called TIME or NAME cannot pass for a header.
        firstPeriod = implicit ? "STAGE1" : "1";
        period = implicit ? "STAGE2" : "2";
    }

    void writeTime(Writer out) throws IOException {
        out.write("TIME " + name + "\nPERIODS " + (implicit ? "IMPLICIT\n" : "EXPLICIT\n"));
        if (implicit) {
            String firstRow =
                    firstRows.isEmpty() ? core.objective : firstRows.get(0).name();
            line(out, core.firstColumns.get(0).name(), firstRow, firstPeriod);
            line(out, laterColumns.get(0).name(), laterRows.get(0).name(), period);
        } else {
            line(out, firstPeriod);
            line(out, period);
            out.write("ROWS\n");
            place(out, firstRows.stream().map(Row::name).toList(), firstPeriod);
            place(out, laterRows.stream().map(Row::name).toList(), period);
            out.write("COLUMNS\n");
            place(out, core.firstColumns.stream().map(Column::name).toList(), firstPeriod);
            place(out, laterColumns.stream().map(Column::name).toList(), period);
        }
        out.write("ENDATA\n");
    }

    private static void place(Writer out, List<String> names, String period) throws IOException {
        for (String name : names) {
            line(out, name, period);
        }
    }

    void writeStoch(Writer out, StochPlan plan) throws IOException {
        out.write("STOCH " + name + "\n");
        List<Table> blocks = new ArrayList<>();
        for (Table table : plan.tables()) {
            if (table.items().size() == 1) {
                writeIndependent(out, table);
            } else {
                blocks.add(table);
            }
        }
        List<Combination> linear = new ArrayList<>();
        for (Combination combination : plan.combinations()) {
            Optional<StatedLaw> law = single(combination);
            if (law.isPresent()) {
                open(out, "INDEP " + law.get().family());
                line(out, combination.items().get(0).fields(), numbers(law.get()));
            } else {
                linear.add(combination);
            }
        }
        for (Table table : blocks) {
            writeBlock(out, table);
        }
        for (Combination combination : linear) {
            writeLinear(out, combination);
        }
        writeLevels(out, true);
        writeLevels(out, false);
        out.write("ENDATA\n");
    }

    private void writeLevels(Writer out, boolean chances) throws IOException {
        for (ExtensiveForm.Level level : core.levels) {
            if (level.chance() == chances) {
                boolean joint = level.rows().size() > 1;
                open(out, chances ? "CHANCE" : "ICC");
                line(out, joint ? "JG" : chances ? "G" : "L", "LEVELS", level.name(), number(level.number()));
                for (String row : joint ? level.rows() : List.<String>of()) {
                    line(out, "  ", row);
                }
            }
        }
    }

    private static Optional<StatedLaw> single(Combination combination) {
        Affine value = combination.items().get(0).value();
        return combination.items().size() == 1 && value.terms() == 1
                ? combination.sources().get(0).law().transformed(value.constant(), value.coefficient(0))
                : Optional.empty();
    }

    private void writeIndependent(Writer out, Table table) throws IOException {
        open(out, "INDEP DISCRETE");
        Item item = table.items().get(0);
        walk.eachOutcome(
                table.outcomes(),
                true,
                (suffix, probability) ->
                        line(out, item.fields(), number(item.value().at(walk.point)), period, chance(probability)));
    }

    /** Every outcome states every datum, because readers differ on what an outcome inherits. */
    private void writeBlock(Writer out, Table table) throws IOException {
        open(out, "BLOCKS DISCRETE");
        walk.eachOutcome(table.outcomes(), true, (suffix, probability) -> {
            line(out, "BL", table.name(), period, chance(probability));
            for (Item item : table.items()) {
                line(out, item.fields(), number(item.value().at(walk.point)));
            }
        });
    }

    /** The constant terms get a variable of their own, because some readers skip the numbers in the list of data. */
    private void writeLinear(Writer out, Combination combination) throws IOException {
        open(out, "BLOCKS LINTR");
        line(out, "BL", combination.name(), period);
        Map<Integer, List<String>> uses = new HashMap<>();
        List<String> constants = new ArrayList<>();
        for (Item item : combination.items()) {
            line(out, item.fields(), "0");
            Affine value = item.value();
            for (int term = 0; term < value.terms(); term++) {
                uses.computeIfAbsent(value.coordinate(term), key -> new ArrayList<>())
                        .add(item.fields() + " " + number(value.coefficient(term)));
            }
            if (value.constant() != 0) {
                constants.add(item.fields() + " " + number(value.constant()));
            }
        }
        for (Source source : combination.sources()) {
            String law = source.law().family() + " " + numbers(source.law());
            writeVariable(out, source.name(), law, uses.getOrDefault(source.coordinate(), List.of()));
        }
        if (!constants.isEmpty()) {
            writeVariable(out, combination.name() + SafeNames.SCENARIO_MARK + "one", "CONSTANT 1", constants);
        }
    }

    private static void writeVariable(Writer out, String name, String law, List<String> uses) throws IOException {
        line(out, "RV", name, law);
        for (String use : uses) {
            line(out, use);
        }
    }

    private String numbers(StatedLaw law) {
        return number(law.first()) + " " + period + " " + number(law.second());
    }

    /** Rounding can lift a sole outcome above 1. */
    private static String chance(double probability) {
        return number(Math.min(1, probability));
    }

    private void open(Writer out, String header) throws IOException {
        if (!header.equals(section)) {
            section = header;
            out.write(header + "\n");
        }
    }

    private static void line(Writer out, String... fields) throws IOException {
        out.write(" " + String.join(" ", fields) + "\n");
    }
}
