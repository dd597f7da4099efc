package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;

/** Reads an SMPS time file, implicit or explicit, of one or two periods. */
final class TimeReader {
    private final Deck deck;
    private final Core core;
    private final List<Card> periods = new ArrayList<>();
    private final Periods result = Periods.single();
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
            periods.add(deck.take());
        }
        if (periods.isEmpty() || periods.size() > 2) {
            throw (periods.size() > 2 ? periods.get(2) : header)
                    .error(
                            "not-two-stage",
                            "this instance has " + periods.size()
                                    + " stages, and only two-stage problems are supported;"
                                    + " list one or two periods");
        }
        if (periods.get(0).size() == 1) {
            readExplicit();
        } else if (periods.size() == 1) {
            readSole(periods.get(0));
        } else {
            readImplicit(periods.get(0), periods.get(1));
        }
        if (deck.hasSection()) {
            Card extra = deck.peek();
            throw extra.error(0, "unsupported-section", "the section " + extra.quoted(0) + " does not belong here");
        }
        checkStaircase();
        return result;
    }

    /** Everything is in this period, so its names are only checked. */
    private void readSole(Card card) {
        card.require(card.size() == 3, "column row period");
        core.column(card, 0);
        core.row(card, 1);
    }

    /** Both periods may start at the same row: the first then has none. */
    private void readImplicit(Card first, Card second) {
        periods.forEach(card -> card.require(card.size() == 3, "column row period"));
        Core.Row firstRow = core.row(first, 1);
        int column = core.column(second, 0).index;
        int row = core.row(second, 1).index;
        if (column < core.column(first, 0).index || (firstRow.isConstraint() && row < firstRow.index)) {
            throw second.error(
                    "bad-period", "this period starts before the one above it; list them in the core file's order");
        }
        result.laterColumns().set(column, core.columns.size());
        result.laterRows().set(row, core.rows.size());
    }

    private void readExplicit() {
        periods.forEach(card -> card.require(card.size() == 1, "period"));
        while (deck.hasSection()
                && List.of("ROWS", "COLUMNS").contains(deck.peek().keyword(0))) {
            if (deck.take().keyword(0).equals("ROWS")) {
                place(card -> core.row(card, 0).index, placedRows, result.laterRows());
            } else {
                place(card -> core.column(card, 0).index, placedColumns, result.laterColumns());
            }
        }
        for (Core.Row row : core.rows) {
            requirePlaced(!row.isConstraint() || placedRows.get(row.index), row.name, row.location);
        }
        for (Core.Column column : core.columns) {
            requirePlaced(placedColumns.get(column.index), column.name, column.location);
        }
    }

    private void place(ToIntFunction<Card> indexOf, BitSet placed, BitSet later) {
        while (deck.hasData()) {
            Card card = deck.take();
            card.require(card.size() == 2, "name period");
            int index = indexOf.applyAsInt(card);
            if (placed.get(index)) {
                throw card.error(0, "duplicate-entry", card.quoted(0) + " already has a period; keep one line");
            }
            if (periods.stream().noneMatch(period -> period.text(0).equals(card.text(1)))) {
                throw card.error(1, "unknown-name", "there is no period " + card.quoted(1) + "; check PERIODS");
            }
            placed.set(index);
            later.set(index, periods.size() > 1 && periods.get(1).text(0).equals(card.text(1)));
        }
    }

    private void requirePlaced(boolean placed, String name, Location location) {
        if (!placed) {
            throw ModelException.input(
                    "bad-period", "'" + name + "' has no period; add it to " + deck.file(), location);
        }
    }

    private void checkStaircase() {
        for (Core.Column column : core.columns) {
            for (int entry = column.from; entry < column.to; entry++) {
                Core.Row row = core.rows.get(core.entries.row(entry));
                if (result.isLater(column)
                        && row.isConstraint()
                        && !result.isLater(row)
                        && core.entries.value(entry) != 0) {
                    throw periods.get(1)
                            .error(
                                    "bad-period",
                                    "the first-stage row '" + row.name + "' holds the second-stage column '"
                                            + column.name + "'; check where the second period starts");
                }
            }
        }
    }
}
