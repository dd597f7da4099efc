package org.sdapprox.engine.scheme.truncation;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.parallel.Task;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.lowerdim.Decomposition;
import org.sdapprox.engine.scheme.lowerdim.Facet;
import org.sdapprox.engine.scheme.lowerdim.LineIntegrator;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;

/** A set of a block's continuous factors that each line along a factor meets in one interval. */
interface CurvedSet extends Serializable {
    /** The number of lines through the set that integrate over it. */
    Option<Integer> LINES = Option.whole(
            "n", 1024, 1, 1 << 26, "the number of lines along which the truncated distribution is integrated");

    /** So many more lines, which need no solves, measure the set's probability. */
    int MEASURING = 16;

    /** Returns the least and the largest value of a factor within the set, with the others as in a point. */
    double[] chord(ContinuousFactor factor, double[] point);

    /** Returns why a block cannot be integrated over such a set, if it cannot. */
    static Optional<String> objection(Block block) {
        return block.random().continuous().size() > 1
                        && LowerDimScheme.candidates(block, block.random()).isEmpty()
                ? Optional.of("every continuous factor enters a recourse cost or coefficient (box truncates such"
                        + " distributions)")
                : Optional.empty();
    }

    /** Returns the expectation over the set: exactly on an interval, and otherwise along lines as in lowerdim. */
    default Truncation truncation(int count, Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        if (law.continuous().size() == 1) {
            double[] chord = chord(law.continuous().get(0), law.mean());
            return Truncation.ofFactors(pilot, whole -> Laws.truncated(whole, chord[0], chord[1]), context);
        }
        List<ContinuousFactor> candidates = LowerDimScheme.candidates(pilot.block(), law);
        List<Facet> facets = Facet.pilot(pilot, law, candidates, context);
        ContinuousFactor eta = Decomposition.bestFactor(law, candidates, facets);
        Decomposition frame = Decomposition.along(law, List.of(eta), facets);
        Task<Slice, Slice> clip = slice -> {
            double[] chord = chord(eta, slice.origin());
            Axis axis = slice.axes().get(0);
            return new Slice(
                    slice.origin(), List.of(axis.within(axis.coordinate(chord[0]), axis.coordinate(chord[1]))));
        };
        int measuring = MEASURING * count;
        Scenarios lines =
                frame.bases(Sequence.SOBOL.points(measuring, frame.draws().size(), context.seed(-2)), measuring);
        double[] point = new double[law.dimension()];
        double inside = 0;
        for (int line = 0; line < measuring; line++) {
            double weight = lines.place(line, point);
            double[] chord = chord(eta, point);
            inside += chord[0] < chord[1] ? weight * eta.law().mass(chord[0], chord[1]) : 0;
        }
        // The margin is that of independent lines: three deviations, and what may hide between them.
        double outside = Math.max(0, 1 - inside);
        double margin = 3 * Math.sqrt(outside * inside / measuring) + 3.0 / measuring;
        return new Truncation(
                new LineIntegrator(frame, count, Sequence.SOBOL, clip, List.of(), context),
                outside + margin,
                context.workers());
    }
}
