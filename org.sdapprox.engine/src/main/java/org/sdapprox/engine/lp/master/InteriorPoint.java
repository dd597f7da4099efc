package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/**
 * The iterate of Mehrotra's predictor-corrector method on an {@link Envelope} whose columns are all bounded. Its
 * inequalities are the planes, followed by the finite sides of the nodes: the columns and rows that are not fixed.
 */
final class InteriorPoint {
    /** Of the way to the boundary. Closer would leave the next step no room. */
    private static final double REACH = 0.995;

    final double[] point;
    final double[] multipliers;

    private final LinearProgram region;
    private final List<TermPlanes> terms;
    private final InteriorSystem system;
    private final int planes;
    private final double[] lower;
    private final double[] upper;

    /** Twice the node for a lower side, and one more for an upper side. */
    private final int[] sides;

    /** Those of the rows that are equations; zero for the other nodes. */
    private final double[] equationDuals;

    private final double[] slacks;
    private final double[] weights;
    private final double[] slackChanges;
    private final double[] changes;

    /** Starts at the origin, with slacks that suit steps of some length. */
    InteriorPoint(LinearProgram region, List<TermPlanes> terms, InteriorSystem system, double length) {
        this.region = region;
        this.terms = terms;
        this.system = system;
        planes = terms.stream().mapToInt(term -> term.count).sum();
        lower = joined(region.lower(), region.rowLower());
        upper = joined(region.upper(), region.rowUpper());
        sides = IntStream.range(0, 2 * lower.length)
                .filter(side -> !isFixed(side / 2) && Double.isFinite(bound(side)))
                .toArray();
        point = new double[region.columns()];
        equationDuals = new double[lower.length];
        slacks = new double[planes + sides.length];
        multipliers = new double[slacks.length];
        weights = new double[slacks.length];
        slackChanges = new double[slacks.length];
        changes = new double[slacks.length];
        start(length);
    }

    private void start(double length) {
        double[] prices = Arrays.stream(region.cost()).map(Math::abs).toArray();
        terms.forEach(term -> term.addSteepest(prices));
        double product = length * Arrays.stream(prices).average().orElse(0);
        for (TermPlanes term : terms) {
            double top = Arrays.stream(term.heights).max().orElseThrow();
            for (int plane = 0; plane < term.count; plane++) {
                slacks[term.first + plane] = top - term.heights[plane] + product * term.count;
            }
        }
        double[] squares = new double[region.rows()];
        SparseMatrix matrix = region.matrix();
        for (int entry = 0; entry < matrix.entries(); entry++) {
            squares[matrix.row(entry)] += matrix.value(entry) * matrix.value(entry);
        }
        for (int index = 0; index < sides.length; index++) {
            int node = sides[index] / 2;
            double norm = node < point.length ? 0 : Math.sqrt(squares[node - point.length]);
            double least = Math.min(length * (norm > 0 ? norm : 1), (upper[node] - lower[node]) / 2);
            slacks[planes + index] = Math.max(least, -sign(sides[index]) * bound(sides[index]));
        }
        Arrays.setAll(multipliers, index -> product / slacks[index]);
    }

    /** Returns the sum of each slack times its multiplier, which is the duality gap once both are feasible. */
    double complementarity() {
        return Vectors.dot(slacks, multipliers);
    }

    /** Returns the duals of the region's rows. */
    double[] duals() {
        return Arrays.copyOfRange(nodeDuals(), point.length, lower.length);
    }

    private double[] nodeDuals() {
        double[] duals = equationDuals.clone();
        for (int index = 0; index < sides.length; index++) {
            duals[sides[index] / 2] += sign(sides[index]) * multipliers[planes + index];
        }
        return duals;
    }

    /** Takes a step. */
    void advance() {
        for (int index = 0; index < slacks.length; index++) {
            weights[index] = multipliers[index] / slacks[index];
            changes[index] = -multipliers[index];
        }
        double[] nodeWeights = new double[lower.length];
        Arrays.setAll(nodeWeights, node -> isFixed(node) ? Double.POSITIVE_INFINITY : 0);
        for (int index = 0; index < sides.length; index++) {
            nodeWeights[sides[index] / 2] += weights[planes + index];
        }
        system.factor(weights, nodeWeights);
        double[] descent = descent();
        double[] values = nodeValues(point);
        direct(descent, values, nodeWeights);
        double target = target();
        for (int index = 0; index < slacks.length; index++) {
            changes[index] = (target - slackChanges[index] * changes[index]) / slacks[index] - multipliers[index];
        }
        double[] step = direct(descent, values, nodeWeights);
        double primal = room(slacks, slackChanges, REACH);
        double dual = room(multipliers, changes, REACH);
        if (system.hessian.entries() > 0) {
            primal = Math.min(primal, dual);
            dual = primal;
        }
        Vectors.add(primal, slackChanges, slacks);
        Vectors.add(dual, changes, multipliers);
        Vectors.add(primal, Arrays.copyOf(step, point.length), point);
        for (int node = point.length; node < lower.length; node++) {
            equationDuals[node] += isFixed(node) ? dual * step[node] : 0;
        }
    }

    /** Returns the product at which each slack and its multiplier aim: the less, the further the predictor gets. */
    private double target() {
        double primal = room(slacks, slackChanges, 1);
        double dual = room(multipliers, changes, 1);
        double predicted = 0;
        for (int index = 0; index < slacks.length; index++) {
            predicted += (slacks[index] + primal * slackChanges[index]) * (multipliers[index] + dual * changes[index]);
        }
        double now = complementarity();
        return Math.pow(Math.min(1, predicted / now), 3) * now / slacks.length;
    }

    /** Returns minus the gradient of the Lagrangian by the columns. */
    private double[] descent() {
        double[] descent = nodeDuals();
        double[] duals = Arrays.copyOfRange(descent, point.length, lower.length);
        for (int column = 0; column < point.length; column++) {
            descent[column] +=
                    region.matrix().dot(column, duals) - region.cost()[column] - system.hessian.dot(column, point);
        }
        terms.forEach(term -> term.addSlopes(-1, multipliers, descent));
        return Arrays.copyOf(descent, point.length);
    }

    /**
     * Returns Newton's step of the columns and the rows' duals, and writes that of the slacks and multipliers. The
     * changes come in as those that the multipliers would make if the slacks stood still.
     */
    private double[] direct(double[] descent, double[] values, double[] nodeWeights) {
        double[] pull = Arrays.copyOf(descent, lower.length);
        Arrays.fill(slackChanges, 0);
        for (TermPlanes term : terms) {
            term.balance(weights, multipliers, slackChanges, changes);
            term.addSlopes(-1, changes, pull);
        }
        for (int index = planes; index < slacks.length; index++) {
            int side = sides[index - planes];
            slackChanges[index] = sign(side) * (values[side / 2] - bound(side)) - slacks[index];
            changes[index] -= weights[index] * slackChanges[index];
            pull[side / 2] += sign(side) * changes[index];
        }
        double[] step = pull.clone();
        for (int node = point.length; node < lower.length; node++) {
            step[node] = isFixed(node)
                    ? values[node] - lower[node]
                    : nodeWeights[node] > 0 ? -pull[node] / nodeWeights[node] : 0;
        }
        system.solve(step);
        terms.forEach(term -> term.follow(step, weights, slackChanges, changes));
        double[] moves = nodeValues(step);
        for (int index = planes; index < slacks.length; index++) {
            int side = sides[index - planes];
            int node = side / 2;
            slackChanges[index] += sign(side) * moves[node];
            // A tight row's weight would magnify the rounding of its move, so its dual is taken as it was solved for.
            double move = node < point.length ? moves[node] : (pull[node] - step[node]) / nodeWeights[node];
            changes[index] -= weights[index] * sign(side) * move;
        }
        return step;
    }

    private double[] nodeValues(double[] columns) {
        return joined(Arrays.copyOf(columns, point.length), region.matrix().times(columns));
    }

    /** Returns the share of a step, at most all, that goes a share of the way to where the first value is zero. */
    private static double room(double[] values, double[] step, double share) {
        double room = 1 / share;
        for (int index = 0; index < values.length; index++) {
            if (values[index] + room * step[index] < 0) {
                room = -values[index] / step[index];
            }
        }
        return share * room;
    }

    private boolean isFixed(int node) {
        return lower[node] == upper[node];
    }

    private double bound(int side) {
        return side % 2 == 0 ? lower[side / 2] : upper[side / 2];
    }

    private static int sign(int side) {
        return 1 - 2 * (side % 2);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
