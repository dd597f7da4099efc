package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.format.Card;

/** Reads the sections CHANCE and ICC of a stoch file. Of each, only the set that is named first counts. */
final class LevelReader {
    /** What a line asks of its rows. */
    enum Kind {
        /** A least probability for one row. */
        SINGLE,
        /** A least probability for all rows at once. */
        JOINT,
        /** A limit on one row's expected violation. */
        VIOLATION
    }

    /** A service level as the file states it, under the name of its row or its group. */
    record Stated(Kind kind, String name, List<Core.Row> rows, double required, Location location) {}

    final List<Stated> levels = new ArrayList<>();
    final List<Diagnostic> warnings = new ArrayList<>();

    private final Deck deck;
    private final Core core;
    private final Map<String, String> setOfSection = new HashMap<>();
    private final Set<String> sectionsWithOthers = new HashSet<>();
    private final Map<List<Object>, Location> earlier = new HashMap<>();

    LevelReader(Deck deck, Core core) {
        this.deck = deck;
        this.core = core;
    }

    void readSection(Card header) {
        String section = header.keyword(0);
        header.require(header.size() == 1, section);
        while (deck.hasData()) {
            Card card = deck.take();
            Stated level = section.equals("ICC") ? readViolation(card) : readChance(card);
            String used = setOfSection.computeIfAbsent(section, absent -> card.text(1));
            if (used.equals(card.text(1))) {
                add(level, card);
            } else if (sectionsWithOthers.add(section)) {
                warnings.add(Diagnostic.warning(
                        "ignored-vector",
                        section + " has several sets and only the first, '" + used
                                + "', is used; give this line that name if it should count",
                        card.location(1)));
            }
        }
    }

    private void add(Stated level, Card card) {
        Location rival = earlier.putIfAbsent(List.of(level.kind, level.name), level.location);
        if (rival != null) {
            throw card.error(
                    2,
                    "duplicate-entry",
                    "line " + rival.line() + " already gives " + card.quoted(2) + " a level; keep one");
        }
        levels.add(level);
    }

    private Stated readChance(Card card) {
        card.require(card.size() == 4, "G set row level; or JG set group level, and then one row a line");
        if (!List.of("G", "JG").contains(card.keyword(0))) {
            throw card.error(
                    0,
                    "unsupported-entry",
                    card.quoted(0) + " is no type of chance constraint that is supported; write G for the least"
                            + " probability of one row, or JG for that of a group");
        }
        double level = card.number(3);
        if (level < 0 || level > 1) {
            throw card.error(3, "bad-probability", "a probability lies between 0 and 1; write 95% as 0.95");
        }
        return card.keyword(0).equals("G")
                ? new Stated(Kind.SINGLE, card.text(2), List.of(row(card, 2)), level, card.location(2))
                : new Stated(Kind.JOINT, card.text(2), readGroup(card), level, card.location(2));
    }

    private List<Core.Row> readGroup(Card opening) {
        Set<Core.Row> rows = new LinkedHashSet<>();
        while (deck.hasData() && deck.peek().size() == 1) {
            Card card = deck.take();
            if (!rows.add(row(card, 0))) {
                throw card.error(0, "duplicate-entry", card.quoted(0) + " is already in this group; keep one line");
            }
        }
        if (rows.isEmpty()) {
            throw opening.error(
                    2,
                    "bad-line",
                    "the group " + opening.quoted(2)
                            + " has no rows; list them below it, each alone on an indented line");
        }
        return List.copyOf(rows);
    }

    private Stated readViolation(Card card) {
        card.require(card.size() == 4, "L set row limit");
        if (!card.keyword(0).equals("L")) {
            throw card.error(
                    0,
                    "unsupported-entry",
                    card.quoted(0)
                            + " is no type that ICC supports; write L for a limit on a row's expected violation");
        }
        double limit = card.number(3);
        if (limit < 0) {
            throw card.error(3, "bad-number", "a violation is never negative; give a limit of 0 or more");
        }
        return new Stated(Kind.VIOLATION, card.text(2), List.of(row(card, 2)), limit, card.location(2));
    }

    private Core.Row row(Card card, int field) {
        Core.Row row = core.row(card, field);
        if (!row.isConstraint()) {
            throw card.error(field, "unsupported-entry", "a row of type N cannot be violated; name a constraint");
        }
        return row;
    }
}
