package org.sdapprox.engine.format.read;

import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.random.Affine;

/**
 * Finds the datum that the names on a line of a stoch file mean, and checks that it may be random.
 *
 * @param mentions where each datum was first named. A later section may yet allow a random row in the first period
 */
record DatumNames(Core core, Periods periods, Map<CoreDatum, Location> mentions) {
    private static final Set<String> BOUND_TYPES = Set.of("LO", "UP", "FX", "LI", "UI");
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
        CoreDatum datum = find(card, valueField);
        mentions.computeIfAbsent(datum, key -> card.location(valueField - 1));
        return datum;
    }

    private CoreDatum find(Card card, int valueField) {
        if (valueField == 3) {
            return bound(card.keyword(0), core.column(card, 2));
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

        return column == null ? new CoreDatum.RightHandSide(row) : new CoreDatum.Coefficient(column, row);
    }

    /** The types LI and UI also make their column integer. */
    private static CoreDatum bound(String type, Core.Column column) {
        column.integer |= type.equals("LI") || type.equals("UI");
        return new CoreDatum.Bound(type.equals("LI") ? "LO" : type.equals("UI") ? "UP" : type, column);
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

    /** Returns whether a datum restricts the first stage, outside the rows that have a service level. */
    boolean isEarly(CoreDatum datum, Set<Core.Row> withLevel) {
        return datum.restricts()
                && periods.of(datum) == 1
                && datum.constraint().filter(withLevel::contains).isEmpty();
    }

    boolean isFirstCost(CoreDatum datum) {
        return datum instanceof CoreDatum.Coefficient && !datum.restricts() && periods.of(datum) == 1;
    }

    /** Checks that nothing early is random, and that no new coefficient puts a column into an earlier row. */
    void checkOrder(Map<CoreDatum, Affine> data, Set<Core.Row> withLevel) {
        mentions.forEach((datum, location) -> {
            Affine value = data.getOrDefault(datum, Affine.ZERO);
            if (value.isRandom() && isEarly(datum, withLevel)) {
                throw datum instanceof CoreDatum.Bound bound
                        ? tooEarly(bound.column().name, "check the time file", location)
                        : tooEarly(
                                datum.constraint().orElseThrow().name,
                                "check the time file, or name the row in CHANCE or ICC",
                                location);
            } else if (datum instanceof CoreDatum.Coefficient entry
                    && !value.isZero()
                    && periods.of(entry.column()) > periods.of(datum)
                    && !withLevel.contains(entry.row())) {
                throw ModelException.input("bad-period", periods.anticipation(entry.row(), entry.column()), location);
            }
        });
    }

    private static ModelException tooEarly(String name, String advice, Location location) {
        return ModelException.input(
                "random-first-stage",
                "'" + name + "' is in the first stage, where nothing but costs can be random; " + advice,
                location);
    }
}
