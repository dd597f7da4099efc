package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.StatedLaw.Family;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Reads an SMPS stoch file. */
final class StochReader {
    /** How a section's values meet those of the core. */
    private enum Operation {
        REPLACE,
        ADD,
        MULTIPLY
    }

    /** The table, or the card of a continuous distribution, that makes a datum random, and where it first does. */
    private record Claim(Object factor, Location location) {}

    private final Deck deck;
    private final DatumNames names;
    private final RandomVectorBuilder builder = new RandomVectorBuilder();
    private final LawReader variables;
    private final ContinuousReader continuous;
    private final LevelReader levels;
    private final Timing timing;
    private final Branching branching;
    private final List<Diagnostic> warnings = new ArrayList<>();
    /** The finite factors, each under its datum, its block's name, or the empty name for the scenarios. */
    private final Map<Object, OutcomeTable> tables = new LinkedHashMap<>();

    private final Map<String, Integer> scenarioByName = new HashMap<>();
    private final Map<CoreDatum, Claim> claims = new LinkedHashMap<>();
    private final Map<CoreDatum, Affine> data = new LinkedHashMap<>();
    private Operation operation = Operation.REPLACE;

    /** The scenarios that start in the first period. If the first is one, it sets that period's data for the others. */
    private final BitSet startInFirst = new BitSet();

    private StochReader(Deck deck, DatumNames names) {
        this.deck = deck;
        this.names = names;
        timing = new Timing(names.periods());
        branching = new Branching(names.periods());
        deck.keepTogether(names.periods().names());
        variables = new LawReader(deck, builder, timing, warnings);
        continuous = new ContinuousReader(deck, names, builder, timing, variables);
        levels = new LevelReader(deck, names.core());
    }

    static StochData read(Path file, Core core, Periods periods) {
        return Deck.read(
                file,
                core.warnings::add,
                deck -> new StochReader(deck, new DatumNames(core, periods, new LinkedHashMap<>())).readSections());
    }

    private StochData readSections() {
        Card first = deck.take();
        if (!List.of("STOCH", "NAME").contains(first.keyword(0))) {
            throw first.error(0, "not-smps", "a stoch file starts with STOCH; check that this is the right file");
        }
        while (deck.hasSection()) {
            readSection(deck.take());
        }
        warnings.addAll(levels.warnings);
        variables.warning().ifPresent(warnings::add);
        Set<Core.Row> withLevel =
                levels.levels.stream().flatMap(level -> level.rows().stream()).collect(Collectors.toSet());
        if (startInFirst.get(0)) {
            tree().shareFirst((datum, scenario) ->
                    names.isEarly(datum, withLevel) || (names.isFirstCost(datum) && !startInFirst.get(scenario)));
        }
        tables.values().forEach(table -> data.putAll(table.addTo(builder, timing, warnings)));
        names.checkOrder(data, withLevel);
        data.forEach((datum, value) -> {
            Claim claim = claims.get(datum);
            if (claim != null && value.isRandom()) {
                builder.name(datum.name(), value, claim.location());
            }
        });
        if (data.isEmpty() && levels.levels.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "nothing-random",
                    "this file declares no random data, so the model is the deterministic problem in the "
                            + "core file",
                    first.location(0)));
        }
        RandomVector vector = builder.build();
        return new StochData(vector, timing.stages(vector.dimension()), data, levels.levels, warnings);
    }

    private void readSection(Card header) {
        switch (header.keyword(0)) {
            case "INDEP", "DISTRIB" -> {
                String law = readOptions(
                        header,
                        Stream.concat(Stream.of("DISCRETE", "CONSTANT"), Family.keywords().stream())
                                .toList());
                BiConsumer<Card, String> reader =
                        header.keyword(0).equals("INDEP") ? this::readIndependent : variables::declare;
                while (deck.hasData()) {
                    reader.accept(deck.take(), law);
                }
            }
            case "BLOCKS" -> readBlocks(readOptions(header, List.of("DISCRETE", "MVNORMAL", "LINTR")));
            case "SCENARIOS" -> {
                readOptions(header, List.of("DISCRETE"));
                requireOneTree(header, scenarioByName.isEmpty());
                readOutcomes("SC", this::openScenario);
            }
            case "NODES" -> readNodes(header);
            case "CHANCE", "ICC" -> levels.readSection(header);
            default ->
                throw header.error(
                        0,
                        "unsupported-section",
                        "the section " + header.quoted(0) + " is not supported: only INDEP, BLOCKS, SCENARIOS, NODES,"
                                + " DISTRIB, CHANCE and ICC are; if this is a data line, indent it");
        }
    }

    /** Reads "section [distribution] [operation]" and returns the distribution. */
    private String readOptions(Card header, List<String> laws) {
        String law = "DISCRETE";
        operation = Operation.REPLACE;
        for (int field = 1; field < header.size(); field++) {
            String word = Family.keyword(header.keyword(field));
            if (List.of("REPLACE", "ADD", "MULTIPLY").contains(word)) {
                operation = Operation.valueOf(word);
            } else if (field == 1 && laws.contains(word)) {
                law = word;
            } else {
                throw header.error(
                        field,
                        "unsupported-law",
                        header.quoted(field) + " is not supported here; " + header.keyword(0) + " takes "
                                + String.join(" or ", laws) + ", then optionally REPLACE, ADD or MULTIPLY");
            }
        }
        return law;
    }

    private void readIndependent(Card card, String law) {
        int field = names.valueField(card);
        int last = card.size() - 1;
        if (law.equals("CONSTANT")) {
            card.require(last == field || last == field + 1, "column row value [period]");
            define(names.before(card, field), Affine.of(card.number(field)), card);
            return;
        }
        card.require(
                last == field + 1 || last == field + 2,
                "column row "
                        + (law.equals("DISCRETE")
                                ? "value [period] probability"
                                : Family.valueOf(law).fields()));
        CoreDatum datum = names.before(card, field);
        Optional<Timing.Stated> period = timing.stated(card, field + 1, last == field + 2);
        if (law.equals("DISCRETE")) {
            OutcomeTable table = table(datum, datum.name());
            table.open(card.text(field), OutcomeTable.CORE, OutcomeTable.probability(card, last), card);
            period.ifPresent(table::knownIn);
            table.state(datum, stated(datum, table, card, field), card);
        } else {
            Affine value = variables.law(Family.valueOf(law), datum.name(), card, field);
            define(datum, value, card);
            timing.together(Map.of(datum, value), period);
        }
    }

    private void readBlocks(String law) {
        if (law.equals("DISCRETE")) {
            readOutcomes("BL", this::openBlock);
        }
        while (deck.hasData()) {
            (law.equals("LINTR") ? continuous.readLinear() : continuous.readNormal())
                    .forEach(member -> define(member.datum(), member.value(), member.card()));
        }
    }

    private void define(CoreDatum datum, Affine value, Card card) {
        claim(datum, card, card);
        data.put(datum, combine(datum, value, card));
    }

    /** Reads outcomes, each a line that starts with the tag and opens it, and then its values. */
    private void readOutcomes(String tag, Function<Card, OutcomeTable> open) {
        OutcomeTable table = null;
        while (deck.hasData()) {
            Card card = deck.take();
            if (names.isTagged(card, tag)) {
                table = open.apply(card);
                continue;
            }
            if (table == null) {
                throw card.error("bad-line", "this value belongs to no outcome; put a " + tag + " line before it");
            }
            OutcomeTable current = table;
            names.eachValue(card, field -> {
                CoreDatum datum = names.before(card, field);
                current.state(datum, stated(datum, current, card, field), card);
            });
        }
    }

    private void readNodes(Card header) {
        readOptions(header, List.of("DISCRETE"));
        requireOneTree(header, true);
        if (!deck.hasData()) {
            return;
        } else if (!names.isTagged(deck.peek(), "CP") && !names.isTagged(deck.peek(), "MK")) {
            throw deck.peek().error("bad-line", "this value belongs to no node; put a CP line before it");
        }
        NodeTable nodes = new NodeTable(header, names.periods());
        while (deck.hasData()) {
            Card card = deck.take();
            if (names.isTagged(card, "MK")) {
                throw card.error(
                        0,
                        "unsupported-entry",
                        "MK, a node with rows and columns of its own, is not supported; put them into the"
                                + " core file and use CP");
            } else if (names.isTagged(card, "CP")) {
                nodes.open(card);
            } else {
                names.eachValue(card, field -> {
                    CoreDatum datum = names.before(card, field);
                    nodes.state(datum, stated(datum, tree(), card, field), card);
                });
            }
        }
        nodes.addTo(tree(), branching, warnings);
    }

    private void requireOneTree(Card header, boolean startsOne) {
        if (startsOne && tables.containsKey("")) {
            throw header.error(
                    0, "unsupported-section", "the file already has a tree; keep one SCENARIOS or NODES section");
        }
    }

    /** A block's later outcomes list only what differs from its first. */
    private OutcomeTable openBlock(Card card) {
        card.require(card.size() == 3 || card.size() == 4, "BL block [period] probability");
        OutcomeTable table = table(card.text(1), card.text(1));
        table.open(
                String.valueOf(table.size() + 1),
                table.size() == 0 ? OutcomeTable.CORE : 0,
                OutcomeTable.probability(card, card.size() - 1),
                card);
        timing.stated(card, 2, card.size() == 4).ifPresent(table::knownIn);
        return table;
    }

    private OutcomeTable openScenario(Card card) {
        boolean many = names.periods().areMany();
        card.require(
                card.size() == 5 || (card.size() == 4 && !many),
                "SC scenario parent probability " + (many ? "period" : "[period]"));
        Integer parent = scenarioByName.get(card.text(2));
        if (parent == null && !card.keyword(2).equals("ROOT")) {
            throw card.error(
                    2, "unknown-name", "no scenario " + card.quoted(2) + " comes before this one; name one, or ROOT");
        }
        OutcomeTable table = tree();
        if (scenarioByName.putIfAbsent(card.text(1), table.size()) != null) {
            throw card.error(1, "duplicate-name", "there is already a scenario " + card.quoted(1) + "; rename one");
        }
        int followed = parent == null ? OutcomeTable.CORE : parent;
        startInFirst.set(table.size(), card.size() == 5 && names.periods().find(card.text(4)) == 1);
        table.open(card.text(1), followed, OutcomeTable.probability(card, 3), card);
        timing.stated(card, 4, many).ifPresent(stated -> branching.add(followed, stated.period()));
        return table;
    }

    private OutcomeTable tree() {
        return tables.computeIfAbsent(
                "",
                absent -> new OutcomeTable(
                        "scenario", names.periods().areMany() ? Optional.of(branching) : Optional.empty()));
    }

    private OutcomeTable table(Object key, String name) {
        return tables.computeIfAbsent(key, absent -> new OutcomeTable(name, Optional.empty()));
    }

    /** Returns the value that a field gives to a datum of a table. */
    private double stated(CoreDatum datum, OutcomeTable table, Card card, int field) {
        claim(datum, table, card);
        double stated = card.limit(field);
        if (Double.isInfinite(stated) && !(datum.isLiftedBy(stated) && operation == Operation.REPLACE)) {
            throw card.error(
                    field,
                    "bad-number",
                    card.quoted(field) + " stands for infinity, which " + datum.name()
                            + " cannot be; only a value that lifts a limit may be infinite");
        }
        return Double.isFinite(stated) ? combine(datum, Affine.of(stated), card).constant() : stated;
    }

    private Affine combine(CoreDatum datum, Affine value, Card card) {
        if (operation == Operation.REPLACE) {
            return value;
        }
        double coreValue = datum.coreValue();
        if (!Double.isFinite(coreValue)) {
            throw card.error(
                    "missing-value", operation + " needs a finite " + datum.name() + " in the core file; give it one");
        }
        return operation == Operation.ADD ? value.plus(coreValue) : value.times(coreValue);
    }

    private void claim(CoreDatum datum, Object factor, Card card) {
        Claim rival = claims.putIfAbsent(datum, new Claim(factor, card.location(0)));
        if (rival != null && rival.factor().equals(factor)) {
            return;
        }
        if (rival == null && datum instanceof CoreDatum.Bound bound) {
            for (String type : bound.type().equals("FX") ? List.of("LO", "UP") : List.of("FX")) {
                rival = rival == null ? claims.get(new CoreDatum.Bound(type, bound.column())) : rival;
            }
        }
        if (rival != null) {
            throw card.error(
                    "duplicate-entry",
                    "line " + rival.location().line() + " already gives " + datum.name() + " a distribution; keep one");
        }
    }
}
