package org.sdapprox.engine.solve.service;

import java.util.Collection;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.smooth.ChanceLimit;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.PremiumTerm;
import org.sdapprox.engine.solve.smooth.PricedRecourse;

/** Says how a finished round has taken the levels. */
record Account(Round round, Integration integration) {
    /** Returns the warning that a better decision may lie elsewhere, given whether floors bound the premiums. */
    Optional<Diagnostic> doubtOfConvexity(boolean floors) {
        Optional<Diagnostic> ofCost = round.rewriting.premiums.values().stream()
                .filter(term -> term.threshold() > 0 && !floors)
                .flatMap(term -> term.premium.doubtOfConvexity().stream()
                        .map(cause -> Diagnostic.warning(
                                "not-convex",
                                "the cost of meeting " + term.chance.name()
                                        + " is not known to be convex in the decision, because " + cause
                                        + ". No decision near this one was better, but one elsewhere may"
                                        + " be, and the bound on that side leaves that cost out",
                                term.chance.location())))
                .findFirst();
        return round.rewriting.limits.stream()
                .flatMap(limit -> limit.doubtOfConvexity().stream()
                        .map(cause -> Diagnostic.warning(
                                "not-convex",
                                "the decisions that meet " + limit.level.name()
                                        + " are not known to form a convex set, because " + cause
                                        + ". This one meets it, but a better one may lie elsewhere, and the"
                                        + " bound on that side comes only from"
                                        + " what each row needs alone",
                                limit.level.location())))
                .findFirst()
                .or(() -> ofCost);
    }

    /** Returns the scheme that stands for the methods, with the reason. */
    SchemeChoice choice() {
        SchemeChoice recourse = round.solution().scheme();
        boolean costs = new Recourse(round.problem)
                .blocks().stream()
                        .filter(block -> round.rewriting.premiums.isEmpty()
                                || block.random().dimension() > 0)
                        .anyMatch(PricedRecourse::hasCost);
        String reason = (round.rewriting.account() + (costs ? " " + recourse.reason() : "")).strip();
        Collection<Rewriting.Way> ways = round.rewriting.ways.values();
        if (!integration.asked().isOf(Auto.ENTRY)) {
            return new SchemeChoice(
                    integration.asked().name(), integration.asked().toString(), reason);
        } else if (ways.contains(Rewriting.Way.LINES) || ways.contains(Rewriting.Way.FACTORS)) {
            int points = round.rewriting.limits.stream()
                    .mapToInt(limit -> limit instanceof ChanceLimit chance ? chance.points() : 0)
                    .max()
                    .orElseThrow();
            return new SchemeChoice(
                    LowerDimScheme.ENTRY.name(),
                    LowerDimScheme.ENTRY.with(SampleScheme.COUNT, points).toString(),
                    reason);
        } else if (ways.contains(Rewriting.Way.SAMPLED)
                || ways.contains(Rewriting.Way.SAMPLED_QUANTILE)
                || round.rewriting.premiums.values().stream().anyMatch(PremiumTerm::isSampled)) {
            return new SchemeChoice(SampleScheme.ENTRY.name(), SampleScheme.ENTRY.name(), reason);
        }
        return costs
                ? new SchemeChoice(recourse.name(), recourse.spec(), reason)
                : new SchemeChoice(ExactScheme.ENTRY.name(), ExactScheme.ENTRY.usage(), reason);
    }
}
