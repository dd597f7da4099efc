package org.sdapprox.engine.format.write;

import static org.sdapprox.engine.format.write.Layout.align;
import static org.sdapprox.engine.format.write.ScenarioWalk.number;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sdapprox.engine.format.StatedLaw;
import org.sdapprox.engine.format.write.StochPlan.Combination;
import org.sdapprox.engine.format.write.StochPlan.Item;
import org.sdapprox.engine.format.write.StochPlan.Source;
import org.sdapprox.engine.format.write.StochPlan.Table;
import org.sdapprox.engine.random.Affine;

/** Streams the stoch file that goes with a core. */
final class StochWriter {
    private final ExtensiveForm core;
    private final ScenarioWalk walk;
    private final Writer out;
    private String section = "";

    StochWriter(ExtensiveForm core, ScenarioWalk walk, Writer out) {
        this.core = core;
        this.walk = walk;
        this.out = out;
        walk.section = "the stoch file";
    }

    void write(String name, StochPlan plan) throws IOException {
        out.write(Layout.header("STOCH", name) + "\n");
        if (plan.list().isPresent()) {
            writeScenarios(plan.list().get());
        } else if (plan.combinations().isEmpty()) {
            writeDiscrete(plan.tables());
        } else {
            writeMixed(plan);
        }
        writeLevels(true);
        writeLevels(false);
        out.write("ENDATA\n");
    }

    private void writeScenarios(ScenarioList list) throws IOException {
        open("SCENARIOS", "DISCRETE");
        for (long index = 0; index < list.count(); index++) {
            walk.reach(index, list.count());
            ScenarioList.Scenario scenario = list.get(index, walk.point);
            String parent = scenario.parent() == ScenarioList.ROOT ? "ROOT" : "S" + (scenario.parent() + 1);
            align(out, "SC", "S" + (index + 1), parent, chance(scenario.probability()), Stages.name(scenario.stage()));
            for (int item = 0; item < scenario.values().length; item++) {
                state(scenario.items().get(item), scenario.values()[item]);
            }
        }
    }

    /** SCIP reads one section only, joins the entries of INDEP that share a row, and skips a stage that has none. */
    private void writeDiscrete(List<Table> tables) throws IOException {
        Map<Integer, List<Table>> byStage = tables.stream().collect(Collectors.groupingBy(Table::stage));
        boolean entries = byStage.size() == core.stages.count() - 1
                && tables.stream().allMatch(table -> table.items().size() == 1)
                && tables.stream()
                                .map(table -> table.items().get(0).row())
                                .distinct()
                                .count()
                        == tables.size();
        for (int stage = 2; stage <= core.stages.count(); stage++) {
            if (!byStage.containsKey(stage)) {
                open("BLOCKS", "DISCRETE");
                align(out, "BL", "sure" + SafeNames.SCENARIO_MARK + stage, Stages.name(stage), "1");
            }
            for (Table table : byStage.getOrDefault(stage, List.of())) {
                if (entries) {
                    writeIndependent(table);
                } else {
                    writeBlock(table);
                }
            }
        }
    }

    private void writeMixed(StochPlan plan) throws IOException {
        List<Table> blocks = new ArrayList<>();
        for (Table table : plan.tables()) {
            if (table.items().size() == 1) {
                writeIndependent(table);
            } else {
                blocks.add(table);
            }
        }
        List<Combination> linear = new ArrayList<>();
        for (Combination combination : plan.combinations()) {
            Optional<StatedLaw> law = single(combination);
            if (law.isPresent()) {
                open("INDEP", law.get().family().name());
                Item item = combination.items().get(0);
                writeLaw(
                        "",
                        item.column(),
                        item.row(),
                        law.get(),
                        combination.sources().get(0));
            } else {
                linear.add(combination);
            }
        }
        for (Table table : blocks) {
            writeBlock(table);
        }
        for (Combination combination : linear) {
            writeLinear(combination);
        }
    }

    private void writeLevels(boolean chances) throws IOException {
        for (ExtensiveForm.Level level : core.levels) {
            if (level.chance() == chances) {
                boolean joint = level.rows().size() > 1;
                open(chances ? "CHANCE" : "ICC", "");
                align(out, joint ? "JG" : chances ? "G" : "L", "LEVELS", level.name(), number(level.number()));
                for (String row : joint ? level.rows() : List.<String>of()) {
                    align(out, "", row);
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

    private void writeIndependent(Table table) throws IOException {
        open("INDEP", "DISCRETE");
        Item item = table.items().get(0);
        walk.eachOutcome(
                table.outcomes(),
                true,
                (suffix, probability) -> align(
                        out,
                        "",
                        item.column(),
                        item.row(),
                        number(item.value().at(walk.point)),
                        Stages.name(table.stage()),
                        chance(probability)));
    }

    /** Every outcome states every datum, because readers differ on what an outcome inherits. */
    private void writeBlock(Table table) throws IOException {
        open("BLOCKS", "DISCRETE");
        walk.eachOutcome(table.outcomes(), true, (suffix, probability) -> {
            align(out, "BL", table.name(), Stages.name(table.stage()), chance(probability));
            for (Item item : table.items()) {
                state(item, item.value().at(walk.point));
            }
        });
    }

    /** The constant terms get a variable of their own, because some readers skip the numbers in the list of data. */
    private void writeLinear(Combination combination) throws IOException {
        open("BLOCKS", "LINTR");
        int first = combination.sources().stream().mapToInt(this::stageOf).min().orElseThrow();
        align(out, "BL", combination.name(), Stages.name(first));
        Map<Integer, List<Item>> uses = new HashMap<>();
        for (Item item : combination.items()) {
            state(item, 0);
            item.value()
                    .coordinates()
                    .forEach(coordinate -> uses.computeIfAbsent(coordinate, key -> new ArrayList<>())
                            .add(item));
        }
        for (Source source : combination.sources()) {
            writeLaw("RV", source.name(), source.law().family().name(), source.law(), source);
            for (Item item : uses.getOrDefault(source.coordinate(), List.of())) {
                state(item, item.value().coefficientOf(source.coordinate()));
            }
        }
        List<Item> shifted = combination.items().stream()
                .filter(item -> item.value().constant() != 0)
                .toList();
        if (!shifted.isEmpty()) {
            align(out, "RV", combination.name() + SafeNames.SCENARIO_MARK + "one", "CONSTANT", "1");
        }
        for (Item item : shifted) {
            state(item, item.value().constant());
        }
    }

    private int stageOf(Source source) {
        return core.stages.ofCoordinate().applyAsInt(source.coordinate());
    }

    private void writeLaw(String code, String first, String second, StatedLaw law, Source source) throws IOException {
        align(out, code, first, second, number(law.first()), Stages.name(stageOf(source)), number(law.second()));
    }

    private void state(Item item, double value) throws IOException {
        align(out, "", item.column(), item.row(), number(value));
    }

    /** Rounding can lift a sole outcome above 1. */
    private static String chance(double probability) {
        return number(Math.min(1, probability));
    }

    private void open(String keyword, String law) throws IOException {
        String header = Layout.header(keyword, law);
        if (!header.equals(section)) {
            section = header;
            out.write(header + "\n");
        }
    }
}
