package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;

/** Reads an SMPS time file, implicit or explicit. */
final class TimeReader {
    private final Deck deck;
    private final Core core;
    private final List<Card> periods = new ArrayList<>();

    private final BitSet placedRows = new BitSet();
    private final BitSet placedColumns = new BitSet();

    private TimeReader(Deck deck, Core core) {
        this.deck = deck;
        this.core = core;
    }

    static Periods read(Path file, Core core) {
        return Deck.read(file, core.warnings::add, deck -> new TimeReader(deck, core).readSections());
    }

    private Periods readSections() {
        if (List.of("TIME", "NAME").contains(deck.peek().keyword(0))) {
            deck.take();
        }
        Card header = deck.take();
        if (!header.keyword(0).equals("PERIODS")) {
            throw header.error(
                    0, "not-smps", "a time file starts with TIME and PERIODS; check that this is the right file");
        }
        while (deck.hasData()) {
            periods.add(withWholeName(deck.take(), header.keyword(1).equals("EXPLICIT") ? 0 : 2));
        }
        if (periods.isEmpty()) {
            throw header.error("bad-period", "this section lists no period; add a line for each");
        }
        Periods result = periods.get(0).size() == 1 ? readExplicit() : readImplicit();
        if (deck.hasSection()) {
            Card extra = deck.peek();
            throw extra.error(0, "unsupported-section", "the section " + extra.quoted(0) + " does not belong here");
        }
        checkOrder(result);
        return result;
    }

    /** A period's name may hold blanks in the free layout too, unless the core's names do, or it reads as a comment. */
    private Card withWholeName(Card card, int field) {
        boolean split = card.size() > field + 1
                && !deck.isFixed()
                && card.fields().stream().noneMatch(word -> Deck.isMarked(word.text()))
                && Stream.concat(
                                core.rows.stream().map(row -> row.name),
                                core.columns.stream().map(column -> column.name))
                        .noneMatch(name -> name.contains(" "))
                && (field > 0 || card.size() != 3 || !core.columnNames.contains(card.text(0)));
        return split ? card.joined(field, card.size()) : card;
    }

    /** Returns the periods that the lines name in their last field, with everything still in the first. */
    private Periods named(int fields, String form) {
        Set<String> names = new HashSet<>();
        for (Card card : periods) {
            card.require(card.size() == fields, form);
            if (!names.add(card.text(fields - 1)) && periods.size() > 2) {
                throw card.error(
                        fields - 1,
                        "duplicate-name",
                        "there is already a period " + card.quoted(fields - 1) + "; rename one");
            }
        }
        return Periods.allInFirst(
                periods.stream().map(card -> card.text(fields - 1)).toList(), core);
    }

    /** Two periods may start at the same row or column: the earlier then has none. */
    private Periods readImplicit() {
        Periods result = named(3, "column row period");
        Core.Row firstRow = core.row(periods.get(0), 1);
        int lastRow = firstRow.isConstraint() ? firstRow.index : 0;
        int lastColumn = core.column(periods.get(0), 0).index;
        for (int period = 2; period <= periods.size(); period++) {
            Card card = periods.get(period - 1);
            int column = core.column(card, 0).index;
            int row = core.row(card, 1).index;
            if (column < lastColumn || row < lastRow) {
                throw card.error(
                        "bad-period", "this period starts before the one above it; list them in the core file's order");
            }
            Arrays.fill(result.ofColumn(), column, core.columns.size(), period);
            Arrays.fill(result.ofRow(), row, core.rows.size(), period);
            lastColumn = column;
            lastRow = row;
        }
        return result;
    }

    private Periods readExplicit() {
        Periods result = named(1, "period");
        deck.keepTogether(result.names());
        while (deck.hasSection()
                && List.of("ROWS", "COLUMNS").contains(deck.peek().keyword(0))) {
            if (deck.take().keyword(0).equals("ROWS")) {
                place(card -> core.row(card, 0).index, placedRows, result, result.ofRow());
            } else {
                place(card -> core.column(card, 0).index, placedColumns, result, result.ofColumn());
            }
        }
        for (Core.Row row : core.rows) {
            requirePlaced(!row.isConstraint() || placedRows.get(row.index), row.name, row.location);
        }
        for (Core.Column column : core.columns) {
            requirePlaced(placedColumns.get(column.index), column.name, column.location);
        }
        return result;
    }

    private void place(ToIntFunction<Card> indexOf, BitSet placed, Periods result, int[] periodOf) {
        while (deck.hasData()) {
            Card card = deck.take();
            card.require(card.size() == 2, "name period");
            int index = indexOf.applyAsInt(card);
            if (placed.get(index)) {
                throw card.error(0, "duplicate-entry", card.quoted(0) + " already has a period; keep one line");
            }
            placed.set(index);
            periodOf[index] = result.named(card, 1);
        }
    }

    private void requirePlaced(boolean placed, String name, Location location) {
        if (!placed) {
            throw ModelException.input(
                    "bad-period", "'" + name + "' has no period; add it to " + deck.file(), location);
        }
    }

    /** A row may reach back any number of periods, but never forward. */
    private void checkOrder(Periods result) {
        for (Core.Column column : core.columns) {
            for (int entry = column.from; entry < column.to; entry++) {
                Core.Row row = core.rows.get(core.entries.row(entry));
                if (row.isConstraint() && result.of(column) > result.of(row) && core.entries.value(entry) != 0) {
                    throw periods.get(result.of(column) - 1).error("bad-period", result.anticipation(row, column));
                }
            }
        }
    }
}
