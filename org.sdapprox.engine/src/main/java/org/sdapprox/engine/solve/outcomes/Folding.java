package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Polytope;

/** Cuts {@link Pieces} further, along the folds and jumps of a quantity, until that is affine on each part. */
final class Folding {
    /** In the steps of a work limit: about what one node of a formula takes on one polytope. */
    private static final int STEPS_PER_NODE = 10;

    /** Asks for the polytope to be cut where a line changes its sign. */
    private static final class Fold extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Halfspace side;

        Fold(Halfspace side) {
            super(null, null, false, false);
            this.side = side;
        }
    }

    private final Pieces pieces;
    private final Pieces.Tile piece;
    private final Polytope polytope;
    private final int last;

    private Folding(Pieces pieces, Pieces.Tile piece, Polytope polytope) {
        this.pieces = pieces;
        this.piece = piece;
        this.polytope = polytope;
        last = polytope.dimension();
    }

    /** Returns the parts, or throws {@link NotExact}. */
    static List<PiecewiseSpread.Part> parts(Quantity quantity, Pieces pieces, Allowance allowance) {
        double steps = (double) STEPS_PER_NODE * quantity.nodes().size();
        List<PiecewiseSpread.Part> parts = new ArrayList<>();
        for (Pieces.Tile piece : pieces.all) {
            Deque<Polytope> open = new ArrayDeque<>(List.of(piece.polytope()));
            boolean whole = true;
            while (!open.isEmpty()) {
                Polytope polytope = open.pop();
                try {
                    double[] line = new Folding(pieces, piece, polytope).line(quantity);
                    Arrays.stream(line).forEach(Spread::finite);
                    allowance.spend(whole ? 0 : (double) pieces.space.work(polytope));
                    parts.add(PiecewiseSpread.Part.of(
                            piece.weight(),
                            polytope,
                            whole ? piece.moments() : pieces.space.integrate(polytope),
                            line));
                } catch (Fold fold) {
                    allowance.spend(2 * steps + polytope.vertices().size() * 100.0);
                    whole = false;
                    polytope.cut(fold.side).ifPresent(open::push);
                    polytope.cut(fold.side.opposite()).ifPresent(open::push);
                }
            }
        }
        return parts;
    }

    static boolean isConstant(double[] line) {
        for (int axis = 0; axis < line.length - 1; axis++) {
            if (line[axis] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the points at which a line is at most some level. */
    static Halfspace atMost(double[] line, double level) {
        return new Halfspace(Arrays.copyOf(line, line.length - 1), level - line[line.length - 1]);
    }

    private double[] line(Quantity quantity) {
        if (quantity instanceof Quantity.Linear linear) {
            List<double[]> terms = new ArrayList<>(List.of(constant(linear.constant())));
            for (int term = 0; term < linear.cells().length; term++) {
                terms.add(Vectors.times(linear.weights()[term], pieces.line(piece, linear.cells()[term])));
            }
            return sum(terms);
        } else if (quantity instanceof Quantity.Test test) {
            return constant(test.given(sign(line(test.difference()))));
        } else if (quantity instanceof Quantity.Choice choice) {
            return line(choice.options().get((int) Spread.finite(number(line(choice.selector())))));
        } else if (quantity instanceof Quantity.Extreme extreme) {
            return extreme(extreme);
        }
        List<double[]> parts = quantity.parts().stream().map(this::line).toList();
        if (quantity instanceof Quantity.Applied applied) {
            return constant(applied.function()
                    .applyAsDouble(parts.stream().mapToDouble(this::number).toArray()));
        } else if (quantity instanceof Quantity.Product) {
            int fixed = isConstant(parts.get(0)) ? 0 : 1;
            return Vectors.times(number(parts.get(fixed)), parts.get(1 - fixed));
        }
        return sum(parts);
    }

    private double[] extreme(Quantity.Extreme extreme) {
        double direction = extreme.largest() ? 1 : -1;
        double[] best = line(extreme.parts().get(0));
        for (Quantity part : extreme.parts().subList(1, extreme.parts().size())) {
            double[] next = line(part);
            if (direction * sign(sum(List.of(next, Vectors.times(-1, best)))) > 0) {
                best = next;
            }
        }
        return best;
    }

    /** Returns the sign that a line has almost everywhere on the polytope. */
    private double sign(double[] line) {
        if (isConstant(line) || !Double.isFinite(line[last])) {
            return Math.signum(line[last]);
        }
        Halfspace negative = atMost(line, 0);
        boolean above = polytope.crosses(negative);
        if (above && polytope.crosses(negative.opposite())) {
            throw new Fold(negative);
        }
        return above ? 1 : -1;
    }

    private double number(double[] line) {
        if (!isConstant(line)) {
            throw new NotExact("the formula is not piecewise linear in the continuous random values");
        }
        return line[last];
    }

    private double[] constant(double value) {
        double[] line = new double[last + 1];
        line[last] = value;
        return line;
    }

    private double[] sum(List<double[]> lines) {
        double[] sum = new double[last + 1];
        for (int axis = 0; axis <= last; axis++) {
            double size = 0;
            for (double[] line : lines) {
                sum[axis] += line[axis];
                size += Math.abs(line[axis]);
            }
            sum[axis] = Quantity.cleaned(sum[axis], size);
        }
        return sum;
    }
}
