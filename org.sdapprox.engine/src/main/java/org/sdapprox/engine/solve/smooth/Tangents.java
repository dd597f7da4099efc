package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Job;

/** The limits of a finished search as linear rows, for an export. */
record Tangents(Job job, Descent descent, List<Limit> limits, double[] optimum) {

    /** Of a decision: how far beside the optimum an export takes tangents, which is well above a sample's noise. */
    private static final double BESIDE = 0.01;

    /** Those tangents are dense, so their size grows with the square of a limit's decisions. */
    private static final int MOST_SURROUNDED = 200;

    /** Of a tangent's largest slope. Beside much smaller ones, Clp scales so badly that it stops at a wrong optimum. */
    private static final double FAINT = 1e-7;

    /**
     * Returns a limit's cuts, and more on both sides of the optimum along each decision. A search leaves too few to
     * keep a linear program's solution near it.
     */
    private List<Bundle.Cut> surrounding(Limit limit, Bundle bundle) {
        List<Bundle.Cut> cuts = new ArrayList<>(bundle.cuts);
        if (!limit.isConvex()
                || limit.decisions.length > MOST_SURROUNDED
                || job.workers().isStopped()) {
            return cuts;
        }
        double least = BESIDE * Vectors.largest(limit.own(optimum));
        for (int place : limit.decisions) {
            for (int side : new int[] {-1, 1}) {
                double[] near = optimum.clone();
                near[place] += side * BESIDE * Math.max(least, Math.abs(near[place]));
                limit.read(near)
                        .result()
                        .filter(reading ->
                                cuts.stream().noneMatch(cut -> Arrays.equals(cut.reading.slopes(), reading.slopes())))
                        .ifPresent(reading -> cuts.add(new Bundle.Cut(limit.own(near), reading)));
            }
        }
        return cuts;
    }

    /** Returns a cut's slopes, with 0 for those that are faint both alone and times their decisions. */
    private static double[] clearSlopes(Bundle.Cut cut) {
        double[] slopes = cut.reading.slopes();
        double[] terms = IntStream.range(0, slopes.length)
                .mapToDouble(place -> slopes[place] * cut.at[place])
                .toArray();
        double faintSlope = FAINT * Vectors.largest(slopes);
        double faintTerm = FAINT * Vectors.largest(terms);
        return IntStream.range(0, slopes.length)
                .mapToDouble(place ->
                        Math.abs(slopes[place]) < faintSlope && Math.abs(terms[place]) <= faintTerm ? 0 : slopes[place])
                .toArray();
    }

    /** Returns the cuts of the limits as rows, each with the name of its level and a number. */
    List<Constraint> rows(Recourse stage) {
        List<Constraint> rows = new ArrayList<>();
        for (int index = 0; index < limits.size(); index++) {
            Bundle bundle = descent.model.limits.get(index);
            ServiceLevel level = limits.get(index).level;
            for (Bundle.Cut cut : surrounding(limits.get(index), bundle)) {
                double[] slopes = clearSlopes(cut);
                double steepest = Vectors.largest(slopes);
                double limit = (Vectors.dot(slopes, cut.at) - cut.reading.value() - descent.offsets[index]) / steepest;
                if (!cut.reading.standIn() && Math.abs(limit) < 1e15) {
                    rows.add(new Constraint(
                            level.name() + ".tangent" + (rows.size() + 1),
                            IntStream.range(0, slopes.length)
                                    .filter(place -> slopes[place] != 0)
                                    .mapToObj(place -> new Constraint.Term(
                                            stage.variableOf(bundle.decisions[place]),
                                            Affine.of(slopes[place] / steepest)))
                                    .toList(),
                            Affine.NO_LOWER,
                            Affine.of(limit),
                            level.location()));
                }
            }
        }
        return rows;
    }
}
