package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.event.Premium;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.scheme.event.Quote;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.Job;

/**
 * What it costs at a decision that the recourse meets the rows of chance constraints, beyond the cheapest recourse. It
 * is mostly zero, as where the rows forbid a shortage that has a penalty anyway, so a search leaves it out at first. A
 * chance constraint that has its recourse to itself costs its {@link Premium}. Others are met wherever they can be.
 *
 * @param extra as a minimisation
 * @param margin its error
 * @param dear the ties whose premiums are not zero, with their policies
 */
record EventCost(
        double extra, double margin, boolean statistical, List<Diagnostic> warnings, Map<Levels.Tie, Sparing> dear) {
    static final EventCost NONE = new EventCost(0, 0, false, List.of(), Map.of());

    /** The sample of a premium that is not zero is so many times larger, since its error then counts. */
    private static final int GROWTH = 16;

    /** The outcomes that are solved for one tie: at most, and at least where the ties are very many. */
    private static final int MOST_POINTS = 16_384;

    private static final int FEWEST_POINTS = 256;

    /**
     * Measures it for some ties.
     *
     * @param costs the ordinary problem, in whose costs any constraints on expectations are priced
     * @param allowed the probabilities that the decision allows, by name, where they may be below the levels
     * @throws ModelException if no one recourse serves all levels
     */
    static EventCost of(
            Job job,
            Levels levels,
            TwoStageProblem costs,
            List<Levels.Tie> ties,
            double[] decision,
            Map<String, Double> allowed) {
        List<Levels.Tie> contested = ties.stream()
                .filter(tie -> tie.isContested() && tie.chances().stream().anyMatch(chance -> chance.required() > 0))
                .toList();
        TwoStageProblem wider = contested.isEmpty() ? costs : levels.withEventRows(costs);
        double budget = WorkLimit.EVALUATION / (double) contested.size();
        List<EventCost> all = new ArrayList<>();
        for (Levels.Tie tie : contested) {
            ChanceConstraint first = tie.chances().get(0);
            job.report("checking the recourse under " + first.name());
            double served = Math.min(first.required(), allowed.getOrDefault(first.name(), 1.0));
            all.add(
                    Premiums.suit(tie)
                            ? premium(job, levels, tie, decision, served, budget)
                            : new Trial(job, levels, wider, tie, decision).run(budget));
        }
        return new EventCost(
                all.stream().mapToDouble(EventCost::extra).sum(),
                all.stream().mapToDouble(EventCost::margin).sum(),
                all.stream().anyMatch(EventCost::statistical),
                all.stream().flatMap(own -> own.warnings.stream()).limit(1).toList(),
                all.stream()
                        .flatMap(own -> own.dear.entrySet().stream())
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, Map.Entry::getValue, (first, same) -> first, LinkedHashMap::new)));
    }

    private static EventCost premium(
            Job job, Levels levels, Levels.Tie tie, double[] decision, double served, double budget) {
        if (levels.premiums.isFree(tie, decision, job.workers())) {
            return NONE;
        }
        Premium premium = levels.premiums.of(tie, Optional.empty(), job.workers());
        Optional<Quote> exact = premium.exactWithoutSlack(decision, served, WorkLimit.EVALUATION);
        Quote quote = exact.orElseGet(() -> {
            int points = points(budget, premium.workPerPoint());
            Quote first = premium.sampledWithoutSlack(
                    decision, served, points, ~job.settings().seed());
            return first.threshold() > 0
                    ? premium.sampledWithoutSlack(
                            decision, served, GROWTH * points, job.settings().seed())
                    : first;
        });
        return new EventCost(
                quote.value(),
                quote.error(),
                exact.isEmpty(),
                List.of(),
                quote.threshold() > 0 ? Map.of(tie, premium.policy(decision, quote)) : Map.of());
    }

    /** Returns the chance constraints that give up outcomes which could be served. */
    Stream<ChanceConstraint> sparing() {
        return dear.keySet().stream().map(tie -> tie.chances().get(0));
    }

    private static int points(double budget, double workPerPoint) {
        return Integer.highestOneBit((int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, budget / workPerPoint)));
    }

    /**
     * Solves one tie's recourse at many outcomes, without the rows of its chance constraints and with all that can
     * hold.
     */
    private static final class Trial {
        private final Job job;
        private final Levels levels;
        private final TwoStageProblem wider;
        private final Levels.Tie tie;
        private final double[] decision;
        private final List<ChanceConstraint> chances;
        private final Map<List<String>, PointSolver> solvers = new HashMap<>();
        private final Map<List<String>, Block> blocks = new HashMap<>();

        Trial(Job job, Levels levels, TwoStageProblem wider, Levels.Tie tie, double[] decision) {
            this.job = job;
            this.levels = levels;
            this.wider = wider;
            this.tie = tie;
            this.decision = decision;
            chances = tie.chances().stream()
                    .filter(chance -> chance.required() > 0)
                    .toList();
        }

        EventCost run(double budget) {
            Block all = levels.joint(levels.recourse, wider, tie.blocks(), chances);
            RandomVector law = all.random();
            double work = (2.0 + chances.size()) * (200 + 5 * all.rows())
                    + wider.random().dimension();
            int points = points(budget, work);
            boolean listed = law.continuous().isEmpty() && Scenarios.outcomeCount(law) <= points;
            try {
                double[] extras = IntStream.range(0, listed ? 1 : Probability.REPETITIONS)
                        .mapToObj(repetition -> listed
                                ? Scenarios.outcomes(law)
                                : Scenarios.sample(
                                        law,
                                        Sequence.SOBOL,
                                        points / Probability.REPETITIONS,
                                        Seeds.derive(~job.settings().seed(), repetition)))
                        .mapToDouble(sample -> mean(all.names().inProblem(sample)))
                        .toArray();
                double extra = StatUtils.mean(extras);
                return new EventCost(
                        extra,
                        listed ? 0 : StudentInterval.of(extras).halfWidth(),
                        !listed,
                        extra > 0 ? List.of(warning(extra)) : List.of(),
                        Map.of());
            } finally {
                solvers.values().forEach(PointSolver::close);
            }
        }

        private double mean(Scenarios outcomes) {
            double[] point = new double[wider.random().dimension()];
            double sum = 0;
            for (long index = 0; index < outcomes.count(); index++) {
                job.workers().checkpoint();
                double weight = outcomes.place(index, point);
                double cheapest = cost(List.of(), point);
                List<ChanceConstraint> possible = chances.stream()
                        .filter(chance -> Double.isFinite(cost(List.of(chance), point)))
                        .toList();
                // An outcome without any recourse is in a tail that the solve has cut off.
                double extra = possible.isEmpty() ? 0 : cost(possible, point) - cheapest;
                if (Double.isInfinite(extra)) {
                    throw Levels.refusal(
                            possible.get(0),
                            "it competes with "
                                    + possible.get(possible.size() - 1).name()
                                    + " for the same recourse at some outcomes",
                            "join them in one probability, or constrain expectations instead");
                }
                sum += extra
                                > Tolerances.INFEASIBLE * solver(List.of()).magnitude()
                                        + Tolerances.INFEASIBLE * Math.abs(cheapest)
                        ? weight * extra
                        : 0;
            }
            return sum;
        }

        private PointSolver solver(List<ChanceConstraint> imposed) {
            List<String> key = imposed.stream().map(ChanceConstraint::name).toList();
            return solvers.computeIfAbsent(
                    key,
                    unused -> blocks.computeIfAbsent(
                                    key, same -> levels.joint(levels.recourse, wider, tie.blocks(), imposed))
                            .at(decision)
                            .open());
        }

        /**
         * Returns the least cost under the rows of some constraints at a point of the problem, which may be infinite.
         */
        private double cost(List<ChanceConstraint> imposed, double[] point) {
            PointSolver solver = solver(imposed);
            Block block = Objects.requireNonNull(
                    blocks.get(imposed.stream().map(ChanceConstraint::name).toList()));
            return solver.hasOptimum(block.names().inBlock(point)) ? solver.value() : Double.POSITIVE_INFINITY;
        }

        private Diagnostic warning(double extra) {
            ChanceConstraint first = chances.get(0);
            if (!tie.means().isEmpty()) {
                throw Levels.refusal(
                        first,
                        "it needs another recourse than " + tie.means().get(0).name() + " does at some outcomes",
                        "keep one of the two, or use discrete distributions with few scenarios");
            }
            return Diagnostic.warning(
                    "expensive-event",
                    "the cheapest recourse often breaks "
                            + Words.list(
                                    chances.stream().map(ChanceConstraint::name).toList())
                            + ", which share it. Meeting them wherever that is possible costs " + Words.number(extra, 3)
                            + " more on average. The objective includes that, but the search did not, so a"
                            + " better decision may"
                            + " exist; join them in one probability, or give the shortfall a penalty as well",
                    first.location());
        }
    }
}
