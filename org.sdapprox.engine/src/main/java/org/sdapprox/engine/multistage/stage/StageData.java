package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;

/**
 * The data of a stage that vary. Its rows are shifted by {@code h + T state}, and an outcome is a vector of
 * <em>values</em>: the random entries of h, of T, of the costs and of the matrix, in that order.
 */
public final class StageData {
    /** A place in the program or in T, with the datum that stands there. */
    private record Slot(int row, int column, Affine datum) {}

    private final List<Slot> sides = new ArrayList<>();
    private final List<Slot> technology = new ArrayList<>();
    private final List<Slot> costs = new ArrayList<>();
    private final List<Slot> coefficients = new ArrayList<>();
    private final List<Slot> fixedTechnology = new ArrayList<>();

    /** For each entry of the random T, the terms of its row's shift that depend on the states through products. */
    private final List<Affine> through = new ArrayList<>();

    private final List<Formula> formulas;
    private final Map<Integer, Dependence.Product> products;
    private final Map<Integer, Integer> pivots;
    private final IntPredicate carried;
    private final List<Row> rows;

    StageData(Timeline timeline, int stage, List<Formula> own, Dependence dependence, Map<Integer, Integer> places) {
        formulas = own.stream()
                .filter(formula -> dependence.used.contains(formula.coordinate()))
                .toList();
        products = dependence.products;
        pivots = dependence.states.pivots();
        carried = dependence::isCarried;
        rows = timeline.rows(stage);
        for (int column : timeline.columns(stage)) {
            if (timeline.columns.get(column).cost().isRandom()) {
                costs.add(new Slot(
                        -1,
                        Objects.requireNonNull(places.get(column)),
                        timeline.columns.get(column).cost()));
            }
        }
        for (int row = 0; row < rows.size(); row++) {
            read(row, places);
        }
    }

    private void read(int row, Map<Integer, Integer> places) {
        Affine shift = rows.get(row).shift();
        Affine own = shift.part(carried.negate());
        if (own.isRandom()) {
            sides.add(new Slot(row, -1, own));
        }
        Map<Integer, Affine> byState = new TreeMap<>();
        shares(shift).forEach((state, share) -> byState.put(state, Affine.of(share)));
        for (Term term : rows.get(row).terms()) {
            Integer place = places.get(term.variable());
            Integer state = pivots.get(term.variable());
            if (state != null) {
                byState.put(state, term.coefficient().times(-1));
            } else if (place != null && term.coefficient().isRandom()) {
                coefficients.add(new Slot(row, place, term.coefficient()));
            }
        }
        Affine indirect = shift.part(products::containsKey);
        for (int state = 0; indirect.isRandom() && state < pivots.size(); state++) {
            byState.putIfAbsent(state, Affine.ZERO);
        }
        byState.forEach((state, datum) -> {
            if (datum.isRandom() || indirect.isRandom()) {
                technology.add(new Slot(row, state, datum));
                through.add(indirect);
            } else {
                fixedTechnology.add(new Slot(row, state, datum));
            }
        });
    }

    /** Returns the carried part of a datum by state. */
    private Map<Integer, Double> shares(Affine datum) {
        Map<Integer, Double> shares = new TreeMap<>();
        for (int term = 0; term < datum.terms(); term++) {
            Integer state = pivots.get(~datum.coordinate(term));
            if (state != null) {
                shares.put(state, datum.coefficient(term));
            }
        }
        return shares;
    }

    /**
     * Returns the values at a point that holds the stage's factors and what its node remembers. It writes the stage's
     * formulas into the point, and those that depend on the states as they are where the states are zero.
     */
    double[] values(double[] point) {
        return values(point, false);
    }

    /** Does the same, given whether the point has its formulas already, which may then come without their factors. */
    public double[] values(double[] point, boolean complete) {
        Map<Integer, double[]> slopes = new HashMap<>();
        for (Formula formula : formulas) {
            Dependence.Product product = products.get(formula.coordinate());
            if (product == null) {
                point[formula.coordinate()] = complete ? point[formula.coordinate()] : formula.at(point);
            } else {
                Affine side = product.carried();
                double other = product.other().at(point);
                double[] slope = new double[pivots.size()];
                Arrays.setAll(slope, state -> other * slope(side, slopes, state));
                shares(side).forEach((state, share) -> slope[state] += other * share);
                slopes.put(formula.coordinate(), slope);
                point[formula.coordinate()] =
                        other * (side.constant() + side.part(carried.negate()).at(point));
            }
        }
        double[] values = new double[size()];
        int next = 0;
        for (List<Slot> slots : List.of(sides, technology, costs, coefficients)) {
            for (Slot slot : slots) {
                values[next++] = slot.datum.at(point);
            }
        }
        for (int entry = 0; entry < technology.size(); entry++) {
            values[sides.size() + entry] += slope(through.get(entry), slopes, technology.get(entry).column);
        }
        requireFinite(values);
        return values;
    }

    private static double slope(Affine datum, Map<Integer, double[]> slopes, int state) {
        double sum = 0;
        for (int term = 0; term < datum.terms(); term++) {
            double[] slope = slopes.get(datum.coordinate(term));
            sum += slope == null ? 0 : datum.coefficient(term) * slope[state];
        }
        return sum;
    }

    private void requireFinite(double[] values) {
        for (int side = 0; side < sides.size(); side++) {
            if (Double.isInfinite(FiniteFactor.limit(values[side]))) {
                Row row = rows.get(sides.get(side).row);
                throw ModelException.input(
                        "multistage",
                        "a limit of " + row.name() + " is infinite in some outcomes, which takes at most two stages;"
                                + " give it a finite value there",
                        row.location());
            }
        }
    }

    /** Returns the stage's own formulas that the values need, in order. */
    List<Formula> formulas() {
        return formulas;
    }

    /** Returns the number of an outcome's values. */
    public int size() {
        return sides.size() + technology.size() + costs.size() + coefficients.size();
    }

    /** Returns whether the costs and the coefficients of the stage's own columns are fixed. */
    public boolean onlyShifts() {
        return costs.isEmpty() && coefficients.isEmpty();
    }

    /** Returns the coordinates that the costs and the coefficients of the stage's own columns read. */
    IntStream pricedCoordinates() {
        return Stream.concat(costs.stream(), coefficients.stream()).flatMapToInt(slot -> slot.datum.coordinates());
    }

    /** Returns the coordinates that the values read. */
    public IntStream coordinates() {
        return Stream.of(sides, technology, costs, coefficients)
                .flatMap(List::stream)
                .flatMapToInt(slot -> slot.datum.coordinates());
    }

    /** Sets the random costs and coefficients. */
    public void apply(double[] values, Simplex simplex) {
        int next = sides.size() + technology.size();
        for (Slot slot : costs) {
            simplex.setCost(slot.column, values[next++]);
        }
        for (Slot slot : coefficients) {
            simplex.setCoefficient(slot.row, slot.column, values[next++]);
        }
    }

    /**
     * Adds {@code sides * h + T state} to the shifts, and the sizes of its terms to theirs.
     *
     * @param fixed the share of the fixed part of T: 1 for an outcome, and 0 for a direction in which outcomes move
     */
    public void shift(
            double[] values, double fixed, double[] state, double sideShare, double[] shifts, double[] sizes) {
        int next = 0;
        for (Slot slot : sides) {
            add(slot.row, sideShare * values[next++], shifts, sizes);
        }
        for (Slot slot : technology) {
            add(slot.row, values[next++] * state[slot.column], shifts, sizes);
        }
        for (Slot slot : fixedTechnology) {
            add(slot.row, fixed * slot.datum.constant() * state[slot.column], shifts, sizes);
        }
    }

    private static void add(int row, double term, double[] shifts, double[] sizes) {
        shifts[row] += term;
        sizes[row] += Math.abs(term);
    }

    /** Adds {@code weight * T' duals} to a vector over the states, with the share of T's fixed part as above. */
    public void addSlopes(double[] values, double fixed, double[] duals, double weight, double[] slopes) {
        int next = sides.size();
        for (Slot slot : technology) {
            slopes[slot.column] += weight * values[next++] * duals[slot.row];
        }
        for (Slot slot : fixedTechnology) {
            slopes[slot.column] += weight * fixed * slot.datum.constant() * duals[slot.row];
        }
    }

    /** Returns {@code duals' h}. */
    public double height(double[] values, double[] duals) {
        double sum = 0;
        for (int side = 0; side < sides.size(); side++) {
            sum += values[side] * duals[sides.get(side).row];
        }
        return sum;
    }
}
