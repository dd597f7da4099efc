package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Job;

/** The limits and the premiums of a finished search as linear rows, for an export. */
record Tangents(Job job, Descent descent, double[] optimum) {

    /** Of a decision: how far beside the optimum an export takes tangents, which is well above a sample's noise. */
    private static final double BESIDE = 0.01;

    /** Those tangents are dense, so their size grows with the square of a limit's decisions. */
    private static final int MOST_SURROUNDED = 200;

    /** Of a tangent's largest slope. Beside much smaller ones, Clp scales so badly that it stops at a wrong optimum. */
    private static final double FAINT = 1e-7;

    /**
     * Returns a function's cuts, and more on both sides of the optimum along each decision. A search leaves too few to
     * keep a linear program's solution near it.
     */
    private List<Bundle.Cut> surrounding(
            Bundle bundle, boolean convex, Function<double[], Optional<Reading>> function) {
        List<Bundle.Cut> cuts = new ArrayList<>(bundle.cuts);
        if (!convex
                || bundle.decisions.length > MOST_SURROUNDED
                || job.workers().isStopped()) {
            return cuts;
        }
        double least = BESIDE * Vectors.largest(bundle.own(optimum));
        for (int place : bundle.decisions) {
            for (int side : new int[] {-1, 1}) {
                double[] near = optimum.clone();
                near[place] += side * BESIDE * Math.max(least, Math.abs(near[place]));
                function.apply(near)
                        .filter(reading ->
                                cuts.stream().noneMatch(cut -> Arrays.equals(cut.reading.slopes(), reading.slopes())))
                        .ifPresent(reading -> cuts.add(new Bundle.Cut(bundle.own(near), reading)));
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

    /**
     * Returns a problem with the cuts as rows, each with the name of its level and a number, and a variable for each
     * premium.
     */
    TwoStageProblem addTo(TwoStageProblem problem, List<Limit> limits, List<PremiumTerm> premiums) {
        Recourse stage = new Recourse(problem);
        List<Variable> variables = new ArrayList<>(problem.variables());
        List<Constraint> rows = new ArrayList<>();
        for (int index = 0; index < limits.size(); index++) {
            Bundle bundle = descent.model.limits.get(index);
            Limit limit = limits.get(index);
            for (Bundle.Cut cut : surrounding(
                    bundle, limit.isConvex(), near -> limit.read(near).result())) {
                add(rows, limit.level, stage, bundle, cut, descent.offsets[index], -1);
            }
        }
        for (int index = 0; index < premiums.size(); index++) {
            Bundle bundle = descent.model.terms.get(descent.model.terms.size() - premiums.size() + index);
            PremiumTerm term = premiums.get(index);
            for (Bundle.Cut cut : surrounding(bundle, term.isConvex(), near -> Optional.of(term.read(near)))) {
                add(rows, term.chance, stage, bundle, cut, 0, variables.size());
            }
            variables.add(new Variable(
                    term.chance.name() + ".premium",
                    Stage.FIRST,
                    Affine.ZERO,
                    Affine.NO_UPPER,
                    Affine.of(problem.objective().sense().sign()),
                    false,
                    term.chance.location()));
        }
        rows.addAll(0, problem.constraints());
        return new TwoStageProblem(problem.name(), problem.objective(), variables, rows, problem.random());
    }

    /** Adds the row that a cut plus an offset is at most a variable, for which a negative number stands for zero. */
    private static void add(
            List<Constraint> rows,
            ServiceLevel level,
            Recourse stage,
            Bundle bundle,
            Bundle.Cut cut,
            double offset,
            int variable) {
        double[] slopes = clearSlopes(cut);
        double unit = variable < 0 ? Vectors.largest(slopes) : 1;
        double limit = (Vectors.dot(slopes, cut.at) - cut.reading.value() - offset) / unit;
        if (!cut.reading.standIn() && Math.abs(limit) < 1e15) {
            Stream<Constraint.Term> terms = IntStream.range(0, slopes.length)
                    .filter(place -> slopes[place] != 0)
                    .mapToObj(place -> new Constraint.Term(
                            stage.variableOf(bundle.decisions[place]), Affine.of(slopes[place] / unit)));
            Stream<Constraint.Term> own =
                    variable < 0 ? Stream.empty() : Stream.of(new Constraint.Term(variable, Affine.of(-1)));
            rows.add(new Constraint(
                    level.name() + ".tangent" + (rows.size() + 1),
                    Stream.concat(terms, own).toList(),
                    Affine.NO_LOWER,
                    Affine.of(limit),
                    level.location()));
        }
    }
}
