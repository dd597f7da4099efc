package org.sdapprox.engine.scheme.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockData.Entry;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * One inequality that an event needs, {@code excess <= 0}, without recourse variables. The excess is linear in the
 * event's coordinates at each decision, and linear in its decisions at each outcome.
 *
 * @param slope the excess's coefficients of the coordinates where all decisions are zero
 * @param technology its fixed coefficients of the decisions
 * @param products its terms that have both a decision, as the column, and a coordinate
 * @param limit what is subtracted from all of these
 * @param rows those of the model that it sums up
 */
public record Wall(double[] slope, double[] technology, List<Entry> products, double limit, List<Origin> rows) {

    /** Returns the wall of a block whose feasible shifts have {@code ray' shift <= limit}. */
    static Wall of(Block block, double[] ray, double limit) {
        double scale = 1 / Vectors.largest(ray);
        double[] unit = Vectors.times(scale, ray);
        return new Wall(
                block.undecided().slope(unit),
                block.fixedGradient(unit),
                block.data.randomTechnology().stream()
                        .filter(entry -> unit[entry.row()] != 0)
                        .map(entry -> new Entry(
                                0, entry.column(), entry.coordinate(), -unit[entry.row()] * entry.coefficient()))
                        .toList(),
                scale * limit,
                block.names().rowsOf(ray));
    }

    /** Returns the coordinates that the excess reads at some decision. */
    public IntStream coordinates() {
        return IntStream.concat(
                        IntStream.range(0, slope.length).filter(place -> slope[place] != 0),
                        products.stream().mapToInt(Entry::coordinate))
                .distinct();
    }

    /** Returns whether anything in it is random. */
    public boolean isRandom() {
        return coordinates().findAny().isPresent();
    }

    /** Returns the outcomes that are within the wall at a decision. */
    public Halfspace at(double[] decision) {
        double[] normal = products.isEmpty() ? slope : slope.clone();
        products.forEach(entry -> normal[entry.coordinate()] += entry.coefficient() * decision[entry.column()]);
        return new Halfspace(normal, limit - Vectors.dot(technology, decision));
    }

    /** Returns the coefficients of the decisions at an outcome, which are also the gradient of the excess. */
    public double[] gradientAt(double[] point) {
        double[] gradient = technology.clone();
        products.forEach(entry -> gradient[entry.column()] += entry.coefficient() * point[entry.coordinate()]);
        return gradient;
    }

    /** Returns by how much rounding may make an excess positive where it is truly zero. */
    public double rounding(double[] decision) {
        double size = Math.abs(limit);
        for (int place = 0; place < technology.length; place++) {
            size += Math.abs(technology[place] * decision[place]);
        }
        for (Entry entry : products) {
            size += Math.abs(entry.coefficient() * decision[entry.column()]);
        }
        return Tolerances.INFEASIBLE * size;
    }

    /** Returns whether another wall is this one, up to rounding. */
    boolean isLike(Wall other) {
        double[] ones = new double[slope.length];
        Arrays.setAll(ones, Seeds::unit);
        return isClose(slope, other.slope)
                && isClose(gradientAt(ones), other.gradientAt(ones))
                && isClose(new double[] {limit}, new double[] {other.limit});
    }

    private static boolean isClose(double[] first, double[] second) {
        return Vectors.largest(Vectors.minus(first, second)) <= Tolerances.INFEASIBLE * Vectors.largest(first);
    }

    /**
     * Returns walls that together say the same. A maximum is within a limit if both its arguments are, so a wall that
     * rises with one becomes two, which are nearer to linear.
     */
    List<Wall> withoutMaximum(RandomVector law) {
        List<Formula> formulas = coordinates()
                .mapToObj(law.formulas()::of)
                .flatMap(Optional::stream)
                .toList();
        if (formulas.size() != 1 || !products.isEmpty()) {
            return List.of(this);
        }
        Formula formula = formulas.get(0);
        double factor = slope[formula.coordinate()];
        if (formula.operation() != Elementary.MAX || factor < 0) {
            return List.of(this);
        }
        return formula.arguments().stream()
                .map(argument -> {
                    double[] own = slope.clone();
                    own[formula.coordinate()] = 0;
                    argument.addTo(factor, own);
                    return new Wall(own, technology, products, limit - factor * argument.constant(), rows);
                })
                .flatMap(wall -> wall.withoutMaximum(law).stream())
                .toList();
    }
}
