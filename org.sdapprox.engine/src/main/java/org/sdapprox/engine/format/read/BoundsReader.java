package org.sdapprox.engine.format.read;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.format.Card;

/** Reads the lines of a BOUNDS section, and settles the two cases on which solvers disagree. */
final class BoundsReader {
    private static final Set<String> WITH_VALUE = Set.of("UP", "LO", "FX", "UI", "LI");
    private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

    private final Core core;
    private final BitSet lowerGiven = new BitSet();
    private final BitSet upperGiven = new BitSet();
    /** The sides that a line has given a number, which a second number would contradict. */
    private final BitSet numbered = new BitSet();

    BoundsReader(Core core) {
        this.core = core;
    }

    /** Returns the field that names the column: 2, or 1 if the vector's name is left out. */
    int columnField(Card card) {
        String type = card.keyword(0);
        if (WITH_VALUE.contains(type)) {
            card.require(card.size() == 4 || (card.size() == 3 && card.isNumber(2)), type + " [vector] column value");
            return card.size() - 2;
        }
        if (WITHOUT_VALUE.contains(type)) {
            card.require(card.size() >= 2 && card.size() <= 4, type + " [vector] column");
            boolean idleValue = card.size() == 3 && card.isNumber(2) && !core.columnNames.contains(card.text(2));
            return card.size() == 2 || idleValue ? 1 : 2;
        }
        String cause = type.equals("SC") || type.equals("SI")
                ? "semi-continuous bounds are not supported"
                : card.quoted(0) + " is not a bound type";
        throw card.error(0, "bad-bound-type", cause + "; use UP, LO, FX, FR, MI, PL, BV, UI or LI");
    }

    void read(Card card, int field) {
        Core.Column column = core.column(card, field);
        String type = card.keyword(0);
        double lower = column.lower;
        double upper = column.upper;
        switch (type) {
            case "LO", "LI" -> setLower(column, value(card, field, column, false));
            case "UP", "UI" -> setUpper(column, value(card, field, column, true));
            case "FX" -> {
                setLower(column, value(card, field, column, false));
                setUpper(column, value(card, field, column, true));
            }
            case "MI" -> setLower(column, Double.NEGATIVE_INFINITY);
            case "PL" -> setUpper(column, Double.POSITIVE_INFINITY);
            default -> {
                setLower(column, type.equals("BV") ? 0 : Double.NEGATIVE_INFINITY);
                setUpper(column, type.equals("BV") ? 1 : Double.POSITIVE_INFINITY);
            }
        }
        if (WITHOUT_VALUE.contains(type)
                && ((numbered.get(2 * column.index) && column.lower != lower)
                        || (numbered.get(2 * column.index + 1) && column.upper != upper))) {
            core.warnings.add(Diagnostic.warning(
                    "replaced-bound",
                    "this line replaces an earlier bound of the column " + card.quoted(field) + "; keep one",
                    card.location(field)));
        }
        column.integer |= type.equals("BV") || type.equals("LI") || type.equals("UI");
    }

    /** Applies the defaults that depend on what the whole section left unsaid. */
    void finish() {
        List<Core.Column> negative = core.columns.stream()
                .filter(column -> column.upper < 0 && !lowerGiven.get(column.index))
                .toList();
        negative.forEach(column -> column.lower = Double.NEGATIVE_INFINITY);
        warn(
                negative,
                "negative-upper-bound",
                "a negative upper bound without a lower one makes the lower bound minus infinity, where some solvers"
                        + " keep 0; add an MI or LO line");
        Map<Boolean, List<Core.Column>> open = core.columns.stream()
                .filter(column -> column.integer && !upperGiven.get(column.index))
                .collect(Collectors.partitioningBy(column -> lowerGiven.get(column.index)));
        List<Core.Column> bare = open.getOrDefault(false, List.of());
        bare.forEach(column -> column.upper = 1);
        warn(
                bare,
                "unbounded-integer",
                "an integer column without any bound is binary, as most solvers read it; add a PL, UP or BV line");
        warn(
                open.getOrDefault(true, List.of()),
                "unbounded-integer",
                "an integer column with only a lower bound is unbounded above, where some solvers assume 1;"
                        + " add a PL or UP line");
    }

    private double value(Card card, int field, Core.Column column, boolean upper) {
        String side = upper ? "upper" : "lower";
        double value = card.limit(field + 1);
        if (Double.isInfinite(value) && (value > 0) != upper) {
            throw card.error(
                    field + 1, "bad-number", "no value can satisfy this infinite " + side + " bound; check its sign");
        }
        int key = 2 * column.index + (upper ? 1 : 0);
        if (numbered.get(key) && value != (upper ? column.upper : column.lower)) {
            throw card.error(
                    field,
                    "duplicate-entry",
                    "the column " + card.quoted(field) + " already has another " + side + " bound; keep one");
        }
        numbered.set(key);
        return value;
    }

    private void setLower(Core.Column column, double value) {
        column.lower = value;
        lowerGiven.set(column.index);
    }

    private void setUpper(Core.Column column, double value) {
        column.upper = value;
        upperGiven.set(column.index);
    }

    private void warn(List<Core.Column> columns, String code, String message) {
        if (!columns.isEmpty()) {
            String others = columns.size() > 1 ? " and " + (columns.size() - 1) + " more" : "";
            Core.Column first = columns.get(0);
            core.warnings.add(Diagnostic.warning(code, message + " for '" + first.name + "'" + others, first.location));
        }
    }
}
