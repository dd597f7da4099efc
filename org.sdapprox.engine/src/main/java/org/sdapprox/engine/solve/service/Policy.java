package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.smooth.PricedRecourse;
import org.sdapprox.engine.solve.smooth.Pricing;

/**
 * The recourse that serves the constraints on expectations: the cheapest one, once their terms are priced into the
 * costs.
 */
public final class Policy {

    /**
     * Of a multiplier's usual size: enough to break the ties among recourses of one cost, and too little to change
     * that.
     */
    private static final double TIE_BREAK = 1e-5;

    private Policy() {}

    /**
     * Returns the ordinary problem with the constraints' recourse terms priced by some multipliers, or else as tie
     * breaks.
     */
    static TwoStageProblem priced(Levels levels, List<Levels.Tie> ties, Map<String, Double> multipliers) {
        TwoStageProblem problem = levels.ordinary;
        List<Variable> variables = new ArrayList<>(problem.variables());
        for (Levels.Tie tie : ties) {
            if (!tie.means().isEmpty()) {
                new Pricing(levels.recourse, tie.means()).addTo(variables, multipliers, TIE_BREAK);
            }
        }
        return new TwoStageProblem(
                problem.name(),
                problem.objective(),
                variables,
                problem.constraints(),
                problem.random(),
                problem.risk(),
                List.of());
    }

    /** Returns the attainment of the recourse that is planned, given that of the best one. */
    static Attainment planned(Attainment best, Pricing.Planned planned) {
        ErrorStatement error = best.error().kind() == Assurance.PROVEN
                ? ErrorStatement.of(
                        best.error().value() + Tolerances.FEASIBLE * Math.abs(planned.value()), Assurance.PROVEN)
                : ErrorStatement.UNKNOWN;
        return planned.error().isPresent()
                ? new Attainment(
                        best.level(),
                        planned.value(),
                        ErrorStatement.of(planned.error().getAsDouble(), Assurance.STATISTICAL),
                        planned.met(),
                        best.price())
                : new Attainment(best.level(), planned.value(), error, best.met() && planned.met(), best.price());
    }

    /**
     * Returns the attainment of a recourse that meets an event only as often as it must, given that of the best one.
     */
    static Attainment sparing(Attainment best) {
        Assurance kind = best.error().kind();
        return best.met()
                ? new Attainment(
                        best.level(),
                        best.level().required(),
                        kind == Assurance.PROVEN
                                ? ErrorStatement.of(Tolerances.VALUE, kind)
                                : ErrorStatement.of(0, kind),
                        true,
                        best.price())
                : best;
    }

    /**
     * Returns a problem without service levels whose cheapest recourse is the one that is planned at a decision. Its
     * variables and rows begin with the given one's, and its costs differ from those only to break ties.
     *
     * @param work what needs it, as the subject of a sentence
     * @param sparings takes the policy of each chance constraint that gives up its dearest outcomes, by its name, if
     *     the work can follow those
     * @throws ModelException if a level needs any other recourse that is not among the cheapest, which no such problem
     *     can show
     */
    public static TwoStageProblem of(
            TwoStageProblem problem,
            double[] decision,
            Settings settings,
            String work,
            Optional<BiConsumer<String, Sparing>> sparings) {
        if (problem.levels().isEmpty()) {
            return problem;
        }
        Job job = Job.start(problem, settings);
        Levels levels = new Levels(problem, job.workers());
        for (Levels.Tie tie : levels.ties) {
            if (levels.needsOutcomes(tie).isPresent() || steers(job, levels, tie, decision, sparings)) {
                ServiceLevel level = tie.levels().get(0);
                throw ModelException.input(
                        "service-level",
                        work + " cannot show the recourse under " + level.name()
                                + ", which is not simply the cheapest one;"
                                + " replace that constraint by a penalty, for which its price is a guide",
                        level.location());
            }
        }
        return priced(levels, levels.ties, Map.of());
    }

    private static boolean steers(
            Job job, Levels levels, Levels.Tie tie, double[] decision, Optional<BiConsumer<String, Sparing>> sparings) {
        if (!tie.isContested()) {
            return false;
        } else if (!tie.means().isEmpty()
                && recourse(job, levels, List.of(tie), Catalogue.auto(), decision).multipliers().values().stream()
                        .anyMatch(own -> own > 0)) {
            return true;
        }
        EventCost cost =
                EventCost.of(job, levels, priced(levels, List.of(tie), Map.of()), List.of(tie), decision, Map.of());
        sparings.ifPresent(taker -> cost.dear()
                .values()
                .forEach(policy -> taker.accept(tie.levels().get(0).name(), policy)));
        return cost.dear().isEmpty() ? cost.extra() > 0 : sparings.isEmpty();
    }

    /** Returns the recourse under the constraints on expectations of some ties, with its multipliers at a decision. */
    static PricedRecourse recourse(
            Job job, Levels levels, List<Levels.Tie> ties, SchemeSpec scheme, double[] decision) {
        Job own = job.about(levels.ordinary, job.workers(), job.solver());
        Oracle plain = Oracle.of(own, scheme, Purpose.EVALUATION);
        PricedRecourse recourse = new PricedRecourse(
                own,
                plain,
                scheme,
                ties.stream()
                        .map(tie -> new Pricing(plain.recourse(), tie.means()))
                        .toList(),
                List.of());
        recourse.settle(decision);
        return recourse;
    }
}
