package org.sdapprox.engine.format.write;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.sdapprox.engine.format.write.StochPlan.Item;
import org.sdapprox.engine.format.write.StochPlan.Table;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * The scenarios of two stages that some tables give together.
 *
 * @param abreast whether scenario k takes outcome k of every table, and not one of all their combinations
 */
record JointScenarios(List<Table> tables, List<Item> items, long count, boolean abreast) implements ScenarioList {

    /** Other solvers build the extensive form of so many scenarios in seconds. */
    static final double MOST_COMBINED = 10_000;

    /** Multiplying tables out must not make a file of more than some tens of megabytes. */
    private static final double MOST_COMBINED_VALUES = 500_000;

    /** Returns all combinations of independent tables, if they are not many more than the tables' own outcomes. */
    static Optional<ScenarioList> combining(List<Table> tables) {
        List<Item> items = items(tables);
        double count =
                tables.stream().mapToDouble(table -> table.outcomes().count()).reduce(1, (left, right) -> left * right);
        return tables.size() <= 1 || (count <= MOST_COMBINED && count * items.size() <= MOST_COMBINED_VALUES)
                ? Optional.of(new JointScenarios(tables, items, (long) count, false))
                : Optional.empty();
    }

    /** Puts tables whose joint distribution is idle side by side, if their outcomes agree in probability. */
    static Optional<ScenarioList> pairing(List<Table> tables, int dimension) {
        Scenarios first = tables.get(0).outcomes();
        double[] point = new double[dimension];
        boolean alike = tables.stream().allMatch(table -> table.outcomes().count() == first.count())
                && LongStream.range(0, first.count()).allMatch(index -> {
                    double probability = first.place(index, point);
                    return tables.stream().allMatch(table -> table.outcomes().place(index, point) == probability);
                });
        return alike ? Optional.of(new JointScenarios(tables, items(tables), first.count(), true)) : Optional.empty();
    }

    private static List<Item> items(List<Table> tables) {
        return tables.stream().flatMap(table -> table.items().stream()).toList();
    }

    @Override
    public Scenario get(long index, double[] point) {
        double[] values = new double[items.size()];
        int filled = 0;
        double probability = 1;
        long rest = index;
        for (Table table : tables) {
            long outcomes = table.outcomes().count();
            double share = table.outcomes().place(abreast ? index : rest % outcomes, point);
            rest /= outcomes;
            probability = abreast ? share : probability * share;
            for (Item item : table.items()) {
                values[filled++] = item.value().at(point);
            }
        }
        return new Scenario(ROOT, 2, probability, items, values);
    }
}
