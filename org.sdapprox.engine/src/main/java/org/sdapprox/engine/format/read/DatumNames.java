package org.sdapprox.engine.format.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;

/**
 * Finds the datum that the names on a line of a stoch file mean, and checks that it may be random.
 *
 * @param earlyRows the first-period rows that were given random data, and where. A later section may yet allow that
 */
record DatumNames(Core core, Periods periods, Map<Core.Row, Location> earlyRows) {
    private static final Set<String> BOUND_TYPES = Set.of("LO", "UP", "FX");
    private static final Set<String> USUAL_VECTORS = Set.of("RHS", "RHS1", "RIGHT");

    /** Returns whether a line starts with a column and a row, which makes it data whatever the column is called. */
    private boolean isCoefficient(Card card) {
        return card.size() > 1 && core.columnNames.contains(card.text(0)) && core.rowNames.contains(card.text(1));
    }

    /** Returns whether a line starts with a tag such as BL, and not with a column of that name. */
    boolean isTagged(Card card, String tag) {
        return card.keyword(0).equals(tag) && !isCoefficient(card);
    }

    static boolean isBoundType(Card card) {
        return BOUND_TYPES.contains(card.keyword(0));
    }

    /** Hands over the field of each of a line's one or two values. */
    void eachValue(Card card, IntConsumer reader) {
        int first = valueField(card);
        card.require(card.size() == first + 1 || (first == 2 && card.size() == 5), "column row value [row value]");
        for (int field = first; field < card.size(); field += 2) {
            reader.accept(field);
        }
    }

    /** Returns the field of the line's first value: 3 after "type vector column", else 2. */
    int valueField(Card card) {
        boolean bound = isBoundType(card)
                && card.size() > 3
                && (!card.isNumber(2) || core.columnNames.contains(card.text(2)))
                && !isCoefficient(card);
        return bound ? 3 : 2;
    }

    /** Returns the datum whose value is in a field. */
    CoreDatum before(Card card, int valueField) {
        if (valueField == 3) {
            Core.Column column = core.column(card, 2);
            if (!periods.isLater(column)) {
                throw tooEarly(column.name, "check the time file", card.location(2));
            }
            return new CoreDatum.Bound(card.keyword(0), column);
        }
        Core.Column column = core.columnNames.contains(card.text(0)) ? core.column(card, 0) : null;
        if (column == null && isRange(card)) {
            return range(card, valueField - 1);
        } else if (column == null) {
            requireRightHandSide(card);
        } else if (card.text(0).equals(core.vectorOfSection.get("RHS"))) {
            throw card.error(
                    0,
                    "ambiguous-name",
                    card.quoted(0) + " names both a column and the right-hand side; rename one in the core file");
        }
        Core.Row row = core.row(card, valueField - 1);
        noteRandom(row, card, valueField - 1);
        return column == null ? new CoreDatum.RightHandSide(row) : new CoreDatum.Coefficient(column, row);
    }

    /** A name that the core gives to both vectors means the right-hand side. */
    private boolean isRange(Card card) {
        return !card.text(0).equalsIgnoreCase(core.vectorOfSection.get("RHS"))
                && (card.text(0).equals(core.vectorOfSection.get("RANGES"))
                        || card.keyword(0).equals("RANGES"));
    }

    private CoreDatum range(Card card, int field) {
        Core.Row row = core.row(card, field);
        if (!row.isConstraint()) {
            throw card.error(field, "unsupported-entry", "a row of type N has no range; name a constraint");
        }
        noteRandom(row, card, field);
        return new CoreDatum.Range(row);
    }

    /** Published files call the vector by the core's name for it or by a usual one. Anything else is a misspelling. */
    private void requireRightHandSide(Card card) {
        String vector = core.vectorOfSection.get("RHS");
        if (card.text(0).equalsIgnoreCase(vector)) {
            return;
        }

        if (!USUAL_VECTORS.contains(card.keyword(0))) {
            throw card.error(
                    0,
                    "unknown-name",
                    "there is no column " + card.quoted(0) + " in " + core.file + "; for a right-hand side write "
                            + (vector == null ? "RHS" : vector));
        }
    }

    private void noteRandom(Core.Row row, Card card, int field) {
        if (row.isConstraint() && !periods.isLater(row)) {
            earlyRows.putIfAbsent(row, card.location(field));
        }
    }

    /** Checks that each random row of the first period has a service level. */
    void requireLevels(List<LevelReader.Stated> levels) {
        levels.forEach(level -> level.rows().forEach(earlyRows::remove));
        earlyRows.forEach((row, location) -> {
            throw tooEarly(row.name, "check the time file, or name the row in CHANCE or ICC", location);
        });
    }

    private static ModelException tooEarly(String name, String advice, Location location) {
        return ModelException.input(
                "random-first-stage",
                "'" + name + "' is in the first stage, where nothing but costs can be random; " + advice,
                location);
    }
}
