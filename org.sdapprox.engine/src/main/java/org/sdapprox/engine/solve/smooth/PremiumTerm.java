package org.sdapprox.engine.solve.smooth;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.event.Premium;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.scheme.event.Quote;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.Job;

/** A {@link Premium} as a term of the objective: exact where that is cheap, and otherwise on a sample that grows. */
public final class PremiumTerm {
    /** Each step of effort has so many times the points of the last. */
    private static final int GROWTH = 4;

    /** A search reads a term dozens of times and checks it once or twice, so a check has that many times its points. */
    private static final int CHECK = Probability.REPETITIONS;

    public final ChanceConstraint chance;
    public final Premium premium;

    /** Counts the changes of the function, each of which makes its earlier readings void. */
    int version;

    private final Job job;
    private final Integration integration;
    private boolean sampled;
    private boolean tried;
    private int points;

    /** The price of slack in the sample, or NaN until the next reading has chosen it. */
    private double steepness = Double.NaN;

    private double threshold;

    /** Takes a constraint whose level is strictly between 0 and 1. */
    public PremiumTerm(Job job, ChanceConstraint chance, Premium premium, Integration integration) {
        this.job = job;
        this.chance = chance;
        this.premium = premium;
        this.integration = integration;
        points = integration.firstPoints();
        sampled = integration.method() == Probability.Method.LINES;
    }

    /** Returns whether the search sees a sample. */
    public boolean isSampled() {
        return sampled;
    }

    /** Returns whether its tangents so far are known to lie below it. */
    public boolean isConvex() {
        return premium.doubtOfConvexity().isEmpty();
    }

    /** Returns the largest extra cost that is paid for an outcome at the decision that was checked last. */
    public double threshold() {
        return threshold;
    }

    Reading read(double[] decision) {
        Quote quote = quote(decision);
        Tangent sum = Tangent.sum(List.of(premium.base(decision), new Tangent(quote.value(), quote.gradient())));
        return new Reading(sum.value(), sum.gradient(), Optional::empty, false, quote.scatter());
    }

    private Quote quote(double[] decision) {
        Optional<Quote> exact = sampled ? Optional.empty() : premium.exact(decision, work());
        if (exact.isPresent()) {
            tried = true;
            return exact.get();
        }
        sample();
        steepness = Double.isNaN(steepness) ? premium.steepness(decision, points, ~seed()) : steepness;
        return premium.sampled(decision, steepness, points, seed());
    }

    /** What was cheap at the first decision may take longer at another. */
    private long work() {
        return tried || integration.asked().isOf(ExactScheme.ENTRY) ? WorkLimit.REQUESTED : WorkLimit.EVALUATION / 2;
    }

    private void sample() {
        if (integration.asked().isOf(ExactScheme.ENTRY)) {
            throw Integration.refusal(
                    integration.asked(),
                    "the cost of meeting " + chance.name() + " cannot be integrated exactly",
                    chance);
        }
        version += tried && !sampled ? 1 : 0;
        sampled = true;
    }

    private long seed() {
        return Seeds.derive(Seeds.derive(~job.settings().seed(), chance.name().hashCode()), points);
    }

    /** Checks a decision that meets the level. */
    Check check(double[] decision) {
        double base = premium.base(decision).value();
        Optional<Quote> exact =
                sampled ? Optional.empty() : premium.exactWithoutSlack(decision, chance.required(), work());
        Quote seen = quote(decision);
        threshold = seen.threshold();
        if (exact.isPresent()) {
            double value = base + exact.get().value();
            return new Check(value, value + exact.get().doubt(), seen.doubt(), false, List.of());
        }
        Quote fresh = premium.sampledWithoutSlack(decision, chance.required(), CHECK * points, seed());
        double margin = fresh.error();
        // The search's sample is as good as one of these, and its spread here stands in for that at the true optimum.
        double excess = sampled ? margin * Math.sqrt(CHECK) + Math.max(0, seen.value() - fresh.value()) : seen.doubt();
        return new Check(base + fresh.value(), base + fresh.value() + margin, isConvex() ? excess : 0, true, List.of());
    }

    /** Takes a larger sample, and returns whether the limit of effort has allowed that. */
    boolean refine() {
        int next = sampled
                ? integration.pointsAfter(job, points, (double) GROWTH * points, CHECK * premium.workPerPoint() / 2)
                : points;
        if (next == points) {
            return false;
        }
        points = next;
        steepness = Double.NaN;
        version++;
        return true;
    }
}
