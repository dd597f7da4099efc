package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.model.Sense;

/** Reads an MPS file, which may be the core of an SMPS instance. */
final class MpsReader {
    private static final Set<String> FIRST_SECTIONS = Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS");

    private final Deck deck;
    private final Core core;
    private final BoundsReader bounds;
    private final Set<String> sections = new HashSet<>();
    private final Set<String> ignoredVectors = new HashSet<>();

    /** For each row, the number of entries up to its latest one. */
    private int[] filledAt = {};

    private String section = "";
    private boolean ignoring;
    private boolean integers;
    private @Nullable Card objectiveName;

    private MpsReader(Deck deck) {
        this.deck = deck;
        this.core = new Core(deck.file());
        this.bounds = new BoundsReader(core);
    }

    static Core read(Path file) {
        List<Diagnostic> warnings = new ArrayList<>();
        Core core = Deck.read(file, warnings::add, deck -> new MpsReader(deck).readSections());
        core.warnings.addAll(warnings);
        return core;
    }

    private Core readSections() {
        Card first = deck.peek();
        if (!FIRST_SECTIONS.contains(first.keyword(0))) {
            throw first.error(0, "not-mps", "an MPS file starts with NAME or ROWS; check that this is the right file");
        }
        core.title = first.location(0);
        while (deck.hasSection()) {
            readSection(deck.take());
        }
        if (core.columns.isEmpty()) {
            throw deck.peek().error("empty-model", "the file has no columns; add a COLUMNS section");
        }
        chooseObjective();
        bounds.finish();
        return core;
    }

    private void readSection(Card header) {
        section = header.keyword(0);
        ignoring = false;
        if (!sections.add(section)) {
            throw header.error(0, "duplicate-section", "this is a second " + section + " section; join the two");
        }
        if (header.size() > 2 && header.isNumber(2) && !section.equals("NAME")) {
            throw header.error("bad-line", "this line holds data but starts in column 1, like a header; indent it");
        }
        switch (section) {
            case "NAME" -> core.name = header.size() > 1 ? header.text(1) : "";
            case "OBJSENSE", "OBJSENS" -> readSense(argument(header));
            case "OBJNAME" -> objectiveName = argument(header);
            case "ROWS" -> {
                core.rowsHeader = header.location(0);
                readLines(this::readRow);
            }
            case "COLUMNS" -> {
                filledAt = new int[core.rows.size()];
                readLines(this::readColumn);
            }
            case "RHS", "RANGES" -> {
                BitSet given = new BitSet();
                readLines(card -> readVector(card, given));
            }
            case "BOUNDS" -> readLines(this::readBound);
            default ->
                throw header.error(
                        0,
                        "unsupported-section",
                        "the section " + header.quoted(0) + " is not supported: only linear programs with ROWS,"
                                + " COLUMNS, RHS, RANGES and BOUNDS are; if this is a data line, indent it");
        }
    }

    private void readLines(Consumer<Card> reader) {
        while (deck.hasData()) {
            reader.accept(deck.take());
        }
    }

    /** Returns the card whose last field is the header's one argument: the header itself, or the next line. */
    private Card argument(Card header) {
        Card card = header.size() > 1 ? header : deck.take();
        card.require(card.size() == Math.min(header.size(), 2), section + " and one word");
        return card;
    }

    private void readSense(Card card) {
        int field = card.size() - 1;
        core.sense = switch (card.keyword(field)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
            case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
            default -> throw card.error(field, "bad-sense", "OBJSENSE needs MIN or MAX, not " + card.quoted(field));
        };
    }

    private void readRow(Card card) {
        card.require(card.size() == 2, "type name");
        String type = card.keyword(0);
        if (type.length() != 1 || !"NELG".contains(type)) {
            throw card.error(0, "bad-row-type", card.quoted(0) + " is not a row type; write N, E, L or G");
        }
        Core.Row row = new Core.Row(core.rows.size(), card.text(1), type.charAt(0), card.location(1));
        int earlier = core.rowNames.add(row.name);
        if (earlier >= 0) {
            throw card.error(
                    1,
                    "duplicate-name",
                    "line " + core.rows.get(earlier).location.line() + " already declares the row " + card.quoted(1)
                            + "; rename one");
        }
        core.rows.add(row);
    }

    private void readColumn(Card card) {
        if (card.size() == 3 && card.keyword(1).equals("MARKER") && !card.isNumber(2)) {
            readMarker(card);
            return;
        }
        // The fixed layout may leave the name blank to continue a column.
        boolean named =
                !deck.isFixed() || core.columns.isEmpty() || card.location(0).column() < 14;
        int first = named ? 1 : 0;
        card.require(card.size() == first + 2 || card.size() == first + 4, "column row value [row value]");
        if (named && (core.columns.isEmpty() || !lastColumn().name.equals(card.text(0)))) {
            startColumn(card);
        }
        Core.Column column = lastColumn();
        for (int field = first; field < card.size(); field += 2) {
            int row = core.rowIndex(card, field);
            if (filledAt[row] > column.from) {
                throw duplicate(card, field, "the column '" + column.name + "'");
            }

            core.entries.add(row, card.number(field + 1));
            column.to++;
            filledAt[row] = column.to;
        }
    }

    private void readMarker(Card card) {
        integers = switch (card.keyword(2)) {
            case "INTORG" -> true;
            case "INTEND" -> false;
            default ->
                throw card.error(
                        2,
                        "unsupported-marker",
                        "the marker " + card.keyword(2) + " is not supported; only INTORG and INTEND are");
        };
    }

    private void startColumn(Card card) {
        Core.Column column = core.new Column(core.columns.size(), card.text(0), card.location(0));
        int earlier = core.columnNames.add(column.name);
        if (earlier >= 0) {
            throw card.error(
                    0,
                    "duplicate-name",
                    "the column " + card.quoted(0) + " began on line "
                            + core.columns.get(earlier).location.line()
                            + " and was interrupted; keep its lines together");
        }

        column.integer = integers;
        core.columns.add(column);
    }

    private Core.Column lastColumn() {
        return core.columns.get(core.columns.size() - 1);
    }

    private void readVector(Card card, BitSet given) {
        card.require(card.size() >= 2 && card.size() <= 5, "[vector] row value [row value]");
        int first = card.size() % 2;
        if (first == 1) {
            enterVector(card, 0);
        }
        for (int field = first; field < card.size(); field += 2) {
            Core.Row row = core.row(card, field);
            double value = card.limit(field + 1);
            if (ignoring) {
                continue;
            }
            if (given.get(row.index)) {
                if (value != (section.equals("RANGES") ? row.range : row.rightHandSide)) {
                    throw duplicate(card, field, section);
                }
                core.warnings.add(Diagnostic.warning(
                        "repeated-entry",
                        "the row " + card.quoted(field)
                                + " gets the same value again; check that no other row is meant",
                        card.location(field)));
            }
            given.set(row.index);
            if (section.equals("RANGES")) {
                row.range = value;
            } else if (Double.isFinite(value) || row.type == (value > 0 ? 'L' : 'G')) {
                row.rightHandSide = value;
            } else {
                throw card.error(
                        field + 1,
                        "bad-number",
                        "this value counts as infinite, which this " + row.type + " row cannot have; scale the row");
            }
        }
    }

    private void readBound(Card card) {
        int column = bounds.columnField(card);
        if (column == 2) {
            enterVector(card, 1);
        }
        if (!ignoring) {
            bounds.read(card, column);
        }
    }

    /** A section's first vector is the one in use. A line without a vector's name continues the line before. */
    private void enterVector(Card card, int field) {
        String used = core.vectorOfSection.computeIfAbsent(section, key -> card.text(field));
        ignoring = !used.equals(card.text(field));
        if (ignoring && ignoredVectors.add(section)) {
            core.warnings.add(Diagnostic.warning(
                    "ignored-vector",
                    section + " has several vectors and only the first, '" + used
                            + "', is used; give this line that name if it should count",
                    card.location(field)));
        }
    }

    private void chooseObjective() {
        if (objectiveName != null) {
            int field = objectiveName.size() - 1;
            core.objective = core.row(objectiveName, field);
            if (core.objective.isConstraint()) {
                throw objectiveName.error(field, "bad-objective", "OBJNAME must name a row of type N");
            }
            return;
        }
        core.objective = core.rows.stream()
                .filter(row -> !row.isConstraint())
                .findFirst()
                .orElse(null);
        if (core.objective == null) {
            core.warnings.add(Diagnostic.warning(
                    "no-objective",
                    "no row has type N, so the objective is 0 and any feasible point is optimal",
                    core.rowsHeader));
        }
    }

    private static ModelException duplicate(Card card, int field, String owner) {
        return card.error(
                field,
                "duplicate-entry",
                owner + " already has a value for the row " + card.quoted(field) + "; keep one of the two");
    }
}
