package org.sdapprox.engine.solve.smooth;

import java.util.OptionalDouble;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Plan;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.probability.BonferroniScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;

/**
 * What the scheme that was asked for means for a problem with service levels.
 *
 * @param recourse the scheme for the expected recourse, and for the expectations that are constrained
 * @param fixedPoints the size of every sample, or 0 if it grows with the accuracy that is wanted
 */
public record Integration(SchemeSpec asked, SchemeSpec recourse, Probability.Method method, int fixedPoints) {

    /** Enough to come near the optimum, in a few milliseconds for each evaluation. */
    private static final int FIRST_POINTS = 2048;

    /** So that each repetition has a few points. */
    private static final int FEWEST_POINTS = 64;

    /**
     * Returns what a scheme means.
     *
     * @throws ModelException if it has no meaning for service levels
     */
    public static Integration of(SchemeSpec scheme, ServiceLevel first) {
        if (scheme.isOf(Auto.ENTRY) || scheme.isOf(ExactScheme.ENTRY)) {
            return new Integration(scheme, scheme, Probability.Method.AUTO, 0);
        } else if (scheme.isOf(BonferroniScheme.ENTRY)) {
            return new Integration(scheme, Catalogue.auto(), Probability.Method.BOUND, 0);
        } else if (scheme.isOf(SampleScheme.ENTRY) || scheme.isOf(LowerDimScheme.ENTRY)) {
            int points =
                    scheme.scheme() instanceof LowerDimScheme lines ? lines.count() : scheme.get(SampleScheme.COUNT);
            SchemeSpec recourse = scheme.isOf(SampleScheme.ENTRY) ? scheme : Catalogue.auto();
            return new Integration(scheme, recourse, Probability.Method.LINES, Math.max(FEWEST_POINTS, points));
        }
        throw refusal(scheme, "it says nothing of the error of " + first.name(), first);
    }

    /** Returns the objection to a scheme. */
    static ModelException refusal(SchemeSpec scheme, String cause, ServiceLevel level) {
        return new ModelException(
                ModelException.Kind.INPUT,
                "scheme-does-not-apply",
                new ModelException.Parts(
                        "the scheme " + scheme.name() + " does not apply, because ",
                        cause,
                        "; use lowerdim, which applies to every service level, or let auto choose"),
                scheme.location().line() > 0 ? scheme.location() : level.location());
    }

    /** Returns the size of the first sample. */
    public int firstPoints() {
        return fixedPoints > 0 ? fixedPoints : FIRST_POINTS;
    }

    /**
     * Returns the size of the next sample, which is the present one at the limit of effort. A tolerance raises that.
     */
    public int pointsAfter(Job job, int points, double wanted, double workPerPoint) {
        double budget = job.settings().tolerance().isPresent() ? WorkLimit.REQUESTED / 2.0 : 2.0 * WorkLimit.EVALUATION;
        int next = points;
        while (fixedPoints == 0 && next < wanted && 2.0 * next * workPerPoint <= budget && next < Plan.MOST_POINTS) {
            next *= 2;
        }
        return next;
    }

    /**
     * Prepares an event's probability near a decision, with points that no other event or effort has.
     *
     * @throws ModelException if the scheme promises a proof that the event does not allow
     */
    public Probability prepare(Job job, Event event, double[] pilot, int points) {
        Probability probability =
                new Probability(event, method, pilot, points, seed(job, event, points), job.workers());
        if (!probability.isProven() && promisesProof()) {
            throw unproven(event);
        }
        return probability;
    }

    /** Returns the seed of an event's sample of some size. */
    public static long seed(Job job, Event event, int points) {
        return Seeds.derive(
                Seeds.derive(job.settings().seed(), event.chance().name().hashCode()), ~points);
    }

    /** Returns whether nothing may be sampled. */
    public boolean promisesProof() {
        return asked.isOf(ExactScheme.ENTRY) || method == Probability.Method.BOUND;
    }

    /** Returns the objection of such a scheme to an event. */
    public ModelException unproven(Event event) {
        return refusal(
                asked,
                "the rows of " + event.chance().name()
                        + " depend on too many random values at once to be integrated exactly",
                event.chance());
    }

    /** Returns what a measurement says of a chance constraint. That of a lower bound may be off by all the rest. */
    public static Attainment attainment(
            ServiceLevel level, Probability.Measurement found, double error, boolean bound) {
        return new Attainment(
                level,
                found.value(),
                ErrorStatement.of(
                        bound ? Math.max(error, 1 - found.value()) : error,
                        found.statistical() ? Assurance.STATISTICAL : Assurance.PROVEN),
                found.value() - (found.statistical() ? error : 0) >= level.required() - Tolerances.INFEASIBLE,
                OptionalDouble.empty());
    }
}
