package org.sdapprox.engine.format.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.StatedLaw;
import org.sdapprox.engine.format.write.ExtensiveForm.Block;
import org.sdapprox.engine.format.write.ExtensiveForm.Row;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * What a stoch file is to say: the random data of a core, in groups that are independent of each other.
 *
 * @param list the same as whole scenarios, where that form is written
 * @param obstacle why the groups do not state the whole distribution, if they do not
 * @param scenarios as in {@link ExportSize}
 */
record StochPlan(
        List<Table> tables,
        List<Combination> combinations,
        Optional<ScenarioList> list,
        Optional<String> obstacle,
        long scenarios) {
    /** Of finite factors that a datum joins, and that must therefore be multiplied out. */
    static final double MOST_JOINT_OUTCOMES = 100_000;
    /** What the reader takes. */
    private static final double MOST_BYTES = 256e6;
    /** A line's indentation, number and end. */
    private static final int BYTES_BESIDE_NAMES = 29;

    /** The room of a name in the standard's columns. */
    private static final int FIELD_BYTES = 10;

    /** The line that opens an outcome, if a name is not longer than its room. */
    private static final int OPENING_BYTES = 60;

    /** A random datum, under the names of its column and row, with the stage that it belongs to. */
    record Item(String column, String row, Affine value, int stage) {}

    /** Data with finitely many joint outcomes, and the stage that shows them. */
    record Table(String name, List<Item> items, Scenarios outcomes, int stage) {}

    /** Data that are affine in independent continuous sources. */
    record Combination(String name, List<Item> items, List<Source> sources) {}

    /** A coordinate and its distribution. */
    record Source(String name, int coordinate, StatedLaw law) {}

    /**
     * Returns one table for each part of the second stage. The parts' costs add up, so their joint distribution is
     * idle.
     */
    static StochPlan ofScenarios(ExtensiveForm core, int dimension) {
        List<Table> tables = new ArrayList<>();
        for (Block block : core.blocks) {
            List<Item> items = items(core, block, 2).toList();
            if (!items.isEmpty()) {
                tables.add(new Table(core.freshName("part" + (tables.size() + 1)), items, block.scenarios(), 2));
            }
        }
        long most = tables.stream()
                .mapToLong(table -> table.outcomes().count())
                .max()
                .orElse(1);
        double bytes = bytes(tables);
        requireReadable(bytes, most, (long) Math.min(1024, most * MOST_BYTES / bytes));
        Optional<ScenarioList> list =
                JointScenarios.combining(tables).or(() -> JointScenarios.pairing(tables, dimension));
        return new StochPlan(
                tables,
                List.of(),
                list,
                Optional.empty(),
                list.map(ScenarioList::count).orElse(most));
    }

    /** Returns the scenarios of a tree. */
    static StochPlan ofTree(ExtensiveForm core, ScenarioTree tree) {
        TreeScenarios list = new TreeScenarios(tree, items(core), core.stages);
        requireReadable(
                list.stated()
                        .mapToDouble(items -> OPENING_BYTES + itemBytes(items))
                        .sum(),
                list.count(),
                2);
        return new StochPlan(List.of(), List.of(), Optional.of(list), Optional.empty(), list.count());
    }

    private static void requireReadable(double bytes, long scenarios, long fewer) {
        if (bytes > MOST_BYTES) {
            String message = String.format(
                    Locale.ROOT,
                    "with %,d scenarios the stoch file could take %,.0f MB, above the limit of %,.0f MB; export fewer,"
                            + " as with --scheme 'sample(n = %d)'",
                    scenarios,
                    bytes / 1e6,
                    MOST_BYTES / 1e6,
                    Math.max(1, Long.highestOneBit(fewer)));
            throw new ModelException(ModelException.Kind.LIMIT, "export-too-large", message, Location.NONE);
        }
    }

    /** Returns the model's own distributions, or the obstacle to stating them. */
    static StochPlan ofLaws(ExtensiveForm core, RandomVector random) {
        List<Table> tables = new ArrayList<>();
        List<Combination> combinations = new ArrayList<>();
        List<Item> all = items(core);
        Optional<Formula> formula = all.stream()
                .flatMapToInt(item -> item.value().coordinates())
                .mapToObj(random.formulas()::of)
                .flatMap(Optional::stream)
                .findFirst();
        if (formula.isPresent()) {
            return blocked("SMPS cannot state " + formula.get().name() + ", which is not linear in the random values");
        }
        for (List<Item> items : groups(all, random)) {
            List<Factor> factors = items.stream()
                    .flatMapToInt(item -> factorsOf(item, random))
                    .distinct()
                    .sorted()
                    .mapToObj(random.factors()::get)
                    .toList();
            List<FiniteFactor> finite = new ArrayList<>();
            List<Source> sources = new ArrayList<>();
            for (Factor factor : factors) {
                if (factor instanceof ContinuousFactor continuous) {
                    Optional<StatedLaw> law = StatedLaw.of(continuous.law());
                    if (law.isEmpty()) {
                        return blocked("SMPS has no keyword for the distribution of " + factor.name());
                    }
                    sources.add(new Source(core.freshName(factor.name()), continuous.coordinate(), law.get()));
                } else {
                    finite.add((FiniteFactor) factor);
                }
            }
            if (finite.isEmpty()) {
                combinations.add(new Combination(core.freshName("block" + (combinations.size() + 1)), items, sources));
                continue;
            }
            String name = finite.get(0).name();
            if (!sources.isEmpty()) {
                return blocked("SMPS cannot combine the discrete distribution of " + name + " with a continuous one");
            }
            int[] stages =
                    finite.stream().flatMapToInt(core.stages::of).distinct().toArray();
            if (stages.length > 1) {
                return blocked(name + " ties the data of several stages together");
            }
            double count = finite.stream().mapToDouble(FiniteFactor::outcomes).reduce(1, (left, right) -> left * right);
            if (finite.size() > 1 && count > MOST_JOINT_OUTCOMES) {
                return blocked(
                        name + " and the distributions that it is combined with have too many joint outcomes to list");
            }
            tables.add(new Table(core.freshName(name), items, new JointOutcomes(finite, (long) count), stages[0]));
        }
        if (bytes(tables) > MOST_BYTES) {
            return blocked("the discrete distributions have too many outcomes to list");
        }
        double count =
                tables.stream().mapToDouble(table -> table.outcomes().count()).reduce(1, (left, right) -> left * right);
        boolean listable = combinations.isEmpty() && core.stages.count() == 2;
        return new StochPlan(
                tables,
                combinations,
                listable ? JointScenarios.combining(tables) : Optional.empty(),
                Optional.empty(),
                combinations.isEmpty() && count < 1e15 ? (long) count : 0);
    }

    private static StochPlan blocked(String obstacle) {
        return new StochPlan(List.of(), List.of(), Optional.empty(), Optional.of(obstacle), 0);
    }

    private static double bytes(List<Table> tables) {
        return tables.stream()
                .mapToDouble(table ->
                        table.outcomes().count() * (OPENING_BYTES + nameBytes(table.name()) + itemBytes(table.items())))
                .sum();
    }

    private static double itemBytes(List<Item> items) {
        return items.stream()
                .mapToDouble(item -> BYTES_BESIDE_NAMES + nameBytes(item.column()) + nameBytes(item.row()))
                .sum();
    }

    private static int nameBytes(String name) {
        return Math.max(
                FIELD_BYTES,
                1 + name.chars().map(letter -> letter < 128 ? 1 : 3).sum());
    }

    private static List<Item> items(ExtensiveForm core) {
        return IntStream.range(0, core.blocks.size())
                .boxed()
                .flatMap(index -> items(core, core.blocks.get(index), core.stages.ofBlock(index)))
                .toList();
    }

    private static Stream<Item> items(ExtensiveForm core, Block block, int stage) {
        Stream<Item> ofRows = block.rows().stream()
                .filter(Row::isConstraint)
                .flatMap(row -> Stream.concat(
                        Stream.of(new Item("RHS", row.name(), row.side(), stage)),
                        row.terms().stream()
                                .map(term -> new Item(
                                        core.nameOf(term.variable(), ""), row.name(), term.coefficient(), stage))));
        Stream<Item> costs =
                block.columns().stream().map(column -> new Item(column.name(), core.objective, column.cost(), stage));
        return Stream.concat(ofRows, costs)
                .filter(item ->
                        item.value().isRandom() && Double.isFinite(item.value().constant()));
    }

    /** Joins the data that share a factor, directly or through others. */
    private static List<List<Item>> groups(List<Item> items, RandomVector random) {
        int[] parent = new int[random.factors().size()];
        Arrays.setAll(parent, factor -> factor);
        for (Item item : items) {
            int first = root(parent, random.factorOf(item.value().coordinate(0)));
            factorsOf(item, random).forEach(factor -> parent[root(parent, factor)] = first);
        }
        Map<Integer, List<Item>> groups = new LinkedHashMap<>();
        for (Item item : items) {
            groups.computeIfAbsent(root(parent, random.factorOf(item.value().coordinate(0))), key -> new ArrayList<>())
                    .add(item);
        }
        return List.copyOf(groups.values());
    }

    private static int root(int[] parent, int factor) {
        int root = factor;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    private static IntStream factorsOf(Item item, RandomVector random) {
        return IntStream.range(0, item.value().terms())
                .map(term -> random.factorOf(item.value().coordinate(term)));
    }

    private record JointOutcomes(List<FiniteFactor> factors, long count) implements Scenarios {
        @Override
        public double place(long index, double[] point) {
            double probability = 1;
            long rest = index;
            for (FiniteFactor factor : factors) {
                int outcome = (int) (rest % factor.outcomes());
                rest /= factor.outcomes();
                factor.place(outcome, point);
                probability *= factor.probability(outcome);
            }
            return probability;
        }
    }
}
