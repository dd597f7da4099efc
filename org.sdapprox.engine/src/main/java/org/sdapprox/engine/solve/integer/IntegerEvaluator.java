package org.sdapprox.engine.solve.integer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.integer.Outcomes.Outcome;

/** Computes the expected integer recourse at a given decision, with its error. It has no gradient. */
public final class IntegerEvaluator {
    /** With their repetitions, so few points take a moment even where each is a hard program. */
    private static final int FIRST_POINTS = 4;

    /** By default, a larger sample is taken if it will need no more than this, which is some seconds. */
    private static final double WORK = 1e9;

    /** Beyond them, the points of a repetition would crowd the memory. */
    private static final int MOST_POINTS = 1 << 20;

    /** By default. The error of a sample falls slowly, so a millionth is out of reach. */
    private static final double SAMPLED_GAP = 1e-4;

    private static final int GROWTH = 4;

    private final Job job;
    private final SchemeSpec scheme;
    private final double[] decision;
    private final Sampling sampling;
    private final List<Diagnostic> warnings = new ArrayList<>();

    private IntegerEvaluator(Job job, SchemeSpec scheme, double[] decision) {
        this.job = job;
        this.scheme = scheme;
        this.decision = decision;
        sampling = new Sampling(job, scheme);
    }

    /**
     * Evaluates a decision, given in declaration order.
     *
     * @throws ModelException if its recourse is infeasible or unbounded, or if the scheme does not apply
     */
    public static Evaluation evaluate(Job job, SchemeSpec scheme, double[] decision) {
        return new IntegerEvaluator(job, scheme, decision).run();
    }

    private Evaluation run() {
        boolean enumerates = IntegerRecourse.enumerates(sampling.recourse(), scheme);
        job.report("evaluating");
        warnings.addAll(sampling.probe(decision).orRefuse(job.firstStage()).orElseThrow());
        if (enumerates) {
            Outcomes all = Outcomes.all(sampling.recourse());
            double gap = job.settings().tolerance().orElse(Tolerances.GAP);
            RecourseValue value = RecourseValue.at(job, sampling.recourse(), decision, all, gap);
            return report(Sampling.exact(value, all), ExactScheme.ENTRY.with(Map.of()), Optional.empty());
        }
        double tolerance = job.settings().tolerance().orElse(SAMPLED_GAP);
        return scheme.isOf(SampleScheme.ENTRY)
                ? report(
                        sampling.estimate(job, decision, scheme.get(SampleScheme.COUNT), tolerance / 10),
                        scheme,
                        Optional.empty())
                : bySteps(tolerance);
    }

    private Evaluation bySteps(double tolerance) {
        boolean insisting = job.settings().tolerance().isPresent();
        int points = FIRST_POINTS;
        Sampling.Mean mean = sampling.estimate(job, decision, points, tolerance / 10);
        try {
            // Few points may show no spread at all, so they end the work only where more are too expensive.
            while (mean.infeasible().isEmpty()
                    && (mean.margin() > tolerance * mean.size() || points < SampleScheme.POINTS)) {
                if ((double) GROWTH * points * sampling.recourse().blocks().size() > MOST_POINTS
                        || (!insisting && GROWTH * job.solver().work() > WORK)) {
                    return report(
                            mean,
                            SampleScheme.spec(points),
                            Optional.of(Explanations.toleranceMissed(tolerance)).filter(missed -> insisting));
                }
                job.report("evaluating with " + Words.count((long) GROWTH * points, "point"));
                mean = sampling.estimate(job, decision, GROWTH * points, tolerance / 10);
                points *= GROWTH;
            }
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return report(mean, SampleScheme.spec(points), Optional.of(Explanations.asWarning(failure)));
        }
        return report(mean, SampleScheme.spec(points), Optional.empty());
    }

    private Evaluation report(Sampling.Mean mean, SchemeSpec used, Optional<Diagnostic> limit) {
        if (mean.infeasible().isPresent()) {
            throw infeasible(mean.infeasible().get());
        }
        NamedProgram first = job.firstStage();
        job.solver().warning().ifPresent(warnings::add);
        limit.ifPresent(warnings::add);
        boolean exact = used.isOf(ExactScheme.ENTRY);
        Optional<Diagnostic> heavy = HeavyTails.warning(sampling.recourse()).filter(unused -> !exact);
        heavy.ifPresent(warnings::add);
        return new Evaluation(
                first.named(decision, 1),
                first.sign() * mean.value() + 0.0,
                first.inSense(first.program().objective(decision) + mean.value()),
                Map.of(),
                Optional.empty(),
                heavy.isPresent()
                        ? ErrorStatement.UNKNOWN
                        : ErrorStatement.of(mean.margin(), exact ? Assurance.PROVEN : Assurance.STATISTICAL),
                new SchemeChoice(
                        used.name(),
                        used.toString(),
                        "The recourse is integer, so it has no gradient, and "
                                + (exact ? "every scenario" : "each sampled outcome")
                                + " was solved as a program of its own."),
                limit.isEmpty(),
                List.copyOf(warnings));
    }

    private ModelException infeasible(Outcome outcome) {
        BlockNames names = sampling.recourse().blocks().get(outcome.block()).names();
        String where = names.describe(coordinate -> true, outcome.point());
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                IntegerRecourse.INFEASIBLE,
                new ModelException.Parts(
                        "this decision is infeasible: ",
                        "no integer recourse lets "
                                + Words.list(
                                        names.rows().stream().map(Origin::name).toList()) + " hold"
                                + (where.isEmpty() ? "" : " when " + where),
                        "; choose another decision, or add a penalised slack"),
                names.location());
    }
}
