package org.sdapprox.engine.format.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.format.Card;

/**
 * The periods of a time file, numbered from 1.
 *
 * @param ofRow the period of each row of the core, by index
 * @param ofColumn likewise
 */
record Periods(List<String> names, int[] ofRow, int[] ofColumn) {

    /** Returns periods of which the first holds all of a core. */
    static Periods allInFirst(List<String> names, Core core) {
        Periods periods = new Periods(names, new int[core.rows.size()], new int[core.columns.size()]);
        Arrays.fill(periods.ofRow, 1);
        Arrays.fill(periods.ofColumn, 1);
        return periods;
    }

    int count() {
        return names.size();
    }

    /** Returns whether it matters when random data become known. */
    boolean areMany() {
        return count() > 2;
    }

    int of(Core.Row row) {
        return ofRow[row.index];
    }

    int of(Core.Column column) {
        return ofColumn[column.index];
    }

    /** Returns the period of a datum's row, or for a cost or a bound that of its column. */
    int of(CoreDatum datum) {
        Optional<Core.Row> row = datum.constraint();
        if (row.isPresent()) {
            return of(row.get());
        } else if (datum instanceof CoreDatum.Coefficient cost) {
            return of(cost.column());
        }
        return datum instanceof CoreDatum.Bound bound ? of(bound.column()) : 1;
    }

    /** Returns the period of a name, or 0 if there is none. */
    int find(String name) {
        int exact = names.indexOf(name);
        return exact >= 0
                ? exact + 1
                : IntStream.rangeClosed(1, count())
                        .filter(period -> names.get(period - 1).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(0);
    }

    /** Returns the period that a field names. */
    int named(Card card, int field) {
        int period = find(card.text(field));
        if (period == 0) {
            throw card.error(
                    field,
                    "unknown-name",
                    "there is no period " + card.quoted(field) + "; check PERIODS in the time file");
        }
        return period;
    }

    /** Returns a period as a message shows it. */
    String quoted(int period) {
        return "'" + names.get(period - 1) + "'";
    }

    /** Says why a column must not be in a row of an earlier period. */
    String anticipation(Core.Row row, Core.Column column) {
        return areMany()
                ? "the row '" + row.name + "' of the period " + quoted(of(row)) + " holds the column '" + column.name
                        + "' of the later period " + quoted(of(column)) + "; check where that period starts"
                : "the first-stage row '" + row.name + "' holds the second-stage column '" + column.name
                        + "'; check where the second period starts";
    }
}
