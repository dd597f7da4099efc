package org.sdapprox.engine.random;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Operation;

/**
 * The outcomes {@code origin + sum of t_k * directions[k]} for all t in a box that meet some inequalities. Where
 * formulas are piecewise linear, the outcomes over a box of factors fall into a few such pieces.
 *
 * @param sides each holds the coefficients of t and then a constant, whose sum must not be positive
 */
public record Piece(double[] origin, double[][] directions, double[] from, double[] to, List<double[]> sides) {

    /** A piece whose formulas are linear up to a place in their list. */
    private record Draft(Piece piece, int next) {}

    /**
     * Takes this for a piece of the factors alone, in which no formula is {@linkplain Formulas#curvedIn curved}, and
     * returns its parts with the formulas' coordinates filled in; or nothing if they are more than some number. A
     * part that several inequalities bound may be empty.
     */
    public Optional<List<Piece>> unfolded(Formulas formulas, int most) {
        List<Piece> done = new ArrayList<>();
        Deque<Draft> open = new ArrayDeque<>(List.of(new Draft(copy(), 0)));
        while (!open.isEmpty()) {
            Draft draft = open.pop();
            if (draft.next == formulas.all().size()) {
                done.add(draft.piece);
                continue;
            }
            Optional<List<Piece>> parts = draft.piece.split(formulas.all().get(draft.next), most);
            if (parts.isEmpty() || done.size() + open.size() + parts.get().size() > most) {
                return Optional.empty();
            }
            parts.get().forEach(part -> open.push(new Draft(part, draft.next + 1)));
        }
        return Optional.of(done);
    }

    /** Returns the parts on which one more formula is linear. This piece may become one of them. */
    private Optional<List<Piece>> split(Formula formula, int most) {
        List<double[]> forms = formula.arguments().stream().map(this::form).toList();
        double[] first = forms.get(0);
        double[] last = forms.get(forms.size() - 1);
        int place = formula.coordinate();
        if (forms.stream().allMatch(Piece::isConstant)) {
            return Optional.of(List.of(with(place, constant(formula.at(origin)))));
        } else if (formula.operation() == Elementary.PRODUCT) {
            return Optional.of(List.of(with(
                    place,
                    isConstant(first)
                            ? Vectors.times(first[from.length], last)
                            : Vectors.times(last[from.length], first))));
        } else if (formula.operation() == Elementary.MAX) {
            return divided(
                    Vectors.minus(first, last),
                    Elementary.STEP,
                    most,
                    (part, step) -> part.with(place, step > 0 ? first : last));
        }
        return divided(first, formula.operation(), most, (part, step) -> part.with(place, constant(step)));
    }

    /** Divides this piece at the jumps of a stepwise function of a form, and finishes each part with its value. */
    private Optional<List<Piece>> divided(
            double[] form, Operation steps, int most, BiFunction<Piece, Double, Piece> finish) {
        double least = extreme(form, -1);
        double largest = extreme(form, 1);
        return steps.jumps(least, largest, most).map(jumps -> {
            List<Piece> parts = new ArrayList<>();
            for (int index = 0; index <= jumps.length; index++) {
                double lower = index == 0 ? least : jumps[index - 1];
                double upper = index == jumps.length ? largest : jumps[index];
                Piece part = jumps.length == 0 ? this : copy();
                if (index > 0) {
                    part.require(form, -1, lower);
                }
                if (index < jumps.length) {
                    part.require(form, 1, upper);
                }
                parts.add(finish.apply(part, steps.apply(new double[] {lower / 2 + upper / 2})));
            }
            return parts;
        });
    }

    /** Keeps the part where {@code sign * form <= sign * limit}. */
    private void require(double[] form, double sign, double limit) {
        double[] side = Vectors.times(sign, form);
        side[from.length] -= sign * limit;
        int[] axes =
                IntStream.range(0, from.length).filter(axis -> side[axis] != 0).toArray();
        if (axes.length > 1) {
            sides.add(side);
        } else if (side[axes[0]] > 0) {
            to[axes[0]] = Math.min(to[axes[0]], -side[from.length] / side[axes[0]]);
        } else {
            from[axes[0]] = Math.max(from[axes[0]], -side[from.length] / side[axes[0]]);
        }
    }

    /** Returns the coefficients of t in a datum, and then its constant. Cancellations are made exact. */
    private double[] form(Affine datum) {
        double[] form = constant(datum.at(origin));
        for (int axis = 0; axis < from.length; axis++) {
            double size = 0;
            for (int term = 0; term < datum.terms(); term++) {
                double part = datum.coefficient(term) * directions[axis][datum.coordinate(term)];
                form[axis] += part;
                size += Math.abs(part);
            }
            form[axis] = Math.abs(form[axis]) > Tolerances.ROUNDING * size ? form[axis] : 0;
        }
        return form;
    }

    private double[] constant(double value) {
        double[] form = new double[from.length + 1];
        form[from.length] = value;
        return form;
    }

    private static boolean isConstant(double[] form) {
        return Arrays.stream(form, 0, form.length - 1).allMatch(coefficient -> coefficient == 0);
    }

    /** Returns the largest value of a form over the box for the sign 1, and the least for -1. */
    private double extreme(double[] form, double sign) {
        double value = form[from.length];
        for (int axis = 0; axis < from.length; axis++) {
            value += form[axis] * (sign * form[axis] > 0 ? to[axis] : from[axis]);
        }
        return value;
    }

    private Piece with(int coordinate, double[] form) {
        origin[coordinate] = form[from.length];
        for (int axis = 0; axis < from.length; axis++) {
            directions[axis][coordinate] = form[axis];
        }
        return this;
    }

    private Piece copy() {
        return new Piece(
                origin.clone(),
                Arrays.stream(directions).map(double[]::clone).toArray(double[][]::new),
                from.clone(),
                to.clone(),
                new ArrayList<>(sides));
    }
}
