package org.sdapprox.engine.recourse.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.Formulas;
import org.sdapprox.engine.random.Piece;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * A part of a slice on which all of a block's coordinates are linear, formulas too.
 *
 * @param sides the halfspaces of the slice's coordinates that bound the part, beside its axes' ends
 * @param share the probability of the axes that were integrated out, because nothing depends on them here
 */
public record Sheet(Slice slice, List<Halfspace> sides, double share) {

    /** Each costs a solve at least, in every slice. */
    private static final int MOST = 4096;

    /**
     * Returns the parts of a slice of a distribution's factors, in which its formulas are piecewise linear.
     *
     * @param reads tells the coordinates that matter themselves, and not only through formulas
     * @throws ModelException as an enumeration of bases does, if they are too many
     */
    public static List<Sheet> of(Formulas formulas, IntPredicate reads, Slice slice) {
        if (formulas.isEmpty()) {
            return List.of(new Sheet(slice, List.of(), 1));
        }
        List<Axis> axes = slice.axes();
        return new Piece(
                        slice.origin(),
                        axes.stream().map(Axis::direction).toArray(double[][]::new),
                        axes.stream().mapToDouble(Axis::from).toArray(),
                        axes.stream().mapToDouble(Axis::to).toArray(),
                        List.of())
                        .unfolded(formulas, MOST)
                        .orElseThrow(() -> new ModelException(
                                ModelException.Kind.LIMIT,
                                WorkLimit.TOO_MANY_BASES,
                                "the formulas of random values have more than " + Words.count(MOST, "linear piece")
                                        + "; use the scheme sample, or let auto choose",
                                formulas.all().get(0).location()))
                        .stream()
                        .map(piece -> of(reads, axes, piece))
                        .filter(sheet -> sheet.share > 0)
                        .toList();
    }

    private static Sheet of(IntPredicate reads, List<Axis> whole, Piece piece) {
        double[] origin = piece.origin();
        double share = 1;
        List<Integer> kept = new ArrayList<>();
        List<Axis> axes = new ArrayList<>();
        for (int index = 0; index < whole.size(); index++) {
            Axis old = whole.get(index);
            Axis axis =
                    new Axis(old.law(), old.unit(), piece.directions()[index], piece.from()[index], piece.to()[index]);
            // A slice needs one axis, even if nothing depends on it.
            if (isFelt(reads, piece, index) || (axes.isEmpty() && index == whole.size() - 1)) {
                kept.add(index);
                axes.add(axis);
            } else {
                double least = axis.value(axis.from());
                double most = axis.value(axis.to());
                share *= axis.law().mass(least, most);
                Vectors.add(axis.coordinate(axis.law().meanBetween(least, most)), axis.direction(), origin);
            }
        }
        List<Halfspace> sides = piece.sides().stream()
                .map(side -> new Halfspace(
                        kept.stream().mapToDouble(index -> side[index]).toArray(), -side[whole.size()]))
                .toList();
        return new Sheet(new Slice(origin, axes), sides, share);
    }

    private static boolean isFelt(IntPredicate reads, Piece piece, int axis) {
        double[] direction = piece.directions()[axis];
        return piece.sides().stream().anyMatch(side -> side[axis] != 0)
                || IntStream.range(0, direction.length).anyMatch(place -> direction[place] != 0 && reads.test(place));
    }

    /**
     * Returns the part of the axes' box that belongs to the sheet and lies in some halfspaces of the block's points.
     */
    public Optional<Polytope> within(List<Halfspace> kept) {
        Optional<Polytope> part = slice.within(kept);
        for (Halfspace side : sides) {
            part = part.flatMap(polytope -> polytope.cut(side));
        }
        return part;
    }
}
