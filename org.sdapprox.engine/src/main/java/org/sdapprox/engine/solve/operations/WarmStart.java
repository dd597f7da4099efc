package org.sdapprox.engine.solve.operations;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Plan;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.StressTest;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.EffortLoop;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Search;

/**
 * Runs one search from where that of a similar problem has ended. No cut and no bound is taken over.
 *
 * <p>Where auto samples, a gap holds only if the anchor was not fitted to the search's sample, and all solves of one
 * seed draw the same numbered samples. So what is handed on is the last anchor, which knows only samples before the
 * last, and the next solve assesses nothing before it has reached that last sample's number.
 */
final class WarmStart implements Solver.Runner {
    /** What a search hands on to that of a problem with the same variables. */
    record Lead(List<String> variables, double[] decision, Optional<LastSample> sample) {}

    /**
     * The sample at which auto has ended.
     *
     * @param number among all that were drawn, from 0
     * @param gap relative to the objective
     */
    private record LastSample(int number, int points, double gap, Optional<Race> race) {}

    /** The way to sample that has won, which also serves other blocks with the same factors and the same first plan. */
    private record Race(Optional<Plan> first, List<List<String>> factors, Plan winner) {}

    private final Optional<Lead> lead;
    private Optional<Lead> next = Optional.empty();
    private Optional<Race> race = Optional.empty();
    private Optional<Approximation> replaced = Optional.empty();
    private int sampleNumber;
    private boolean taken;

    WarmStart(Optional<Lead> lead) {
        this.lead = lead;
    }

    /** Returns whether the search has started from the lead. */
    boolean isTaken() {
        return taken;
    }

    /** Returns what the finished search hands on. */
    Optional<Lead> next() {
        return next;
    }

    @Override
    public Solution run(Job job, Oracle oracle, Search search) {
        Solver solver = new Solver(job, oracle, search);
        if (oracle.isZero()) {
            return solver.run();
        }
        List<String> variables =
                job.problem().variables().stream().map(Variable::name).toList();
        oracle.onChange(() -> count(oracle));
        Solution solution = solver.run(effort -> {
            if (oracle.isAuto()) {
                draw(oracle, search);
            }
            Optional<Plan> first = oracle.plan();
            taken = lead.filter(own -> own.variables.equals(variables) && suits(own, oracle))
                    .map(own -> search.startNear(own.decision))
                    .orElse(false);
            if (taken) {
                solver.adapt();
            } else {
                solver.prepare();
            }
            if (oracle.growsBySteps()) {
                Optional<LastSample> last = lead.filter(unused -> taken).flatMap(Lead::sample);
                race(job, oracle, search, first, last.flatMap(LastSample::race));
                last.ifPresent(sample -> {
                    skipTo(sample, oracle, search, effort);
                    // One hard value must not raise the effort of all that follow it.
                    next = Optional.of(new Lead(
                            variables,
                            search.start(),
                            Optional.of(new LastSample(sampleNumber, sample.points, sample.gap, race))));
                });
            }
        });
        if (solution.status() == Solution.Status.OPTIMAL && !hasGrown()) {
            next = handOn(variables, oracle, search, solution);
        }
        return solution;
    }

    /** Returns whether the search has gone on beyond the sample to which it has skipped. */
    private boolean hasGrown() {
        return next.flatMap(Lead::sample)
                .filter(last -> last.number < sampleNumber)
                .isPresent();
    }

    /** The oracle may announce several changes before it draws the next sample. */
    private void count(Oracle oracle) {
        if (oracle.plan().isPresent() && !replaced.equals(Optional.of(oracle.approximation()))) {
            replaced = Optional.of(oracle.approximation());
            sampleNumber++;
        }
    }

    /** Has the scheme prepared, if possible without an evaluation. */
    private static void draw(Oracle oracle, Search search) {
        if (!oracle.prepare(search.start())) {
            search.centre();
        }
    }

    /** A solve that has ended on its first sample has no step to leave out. */
    private static boolean suits(Lead lead, Oracle oracle) {
        return oracle.growsBySteps()
                ? lead.sample.filter(last -> last.points > oracle.points()).isPresent()
                : lead.sample.isEmpty();
    }

    /** Picks the way to sample. What implied bounds, rare outcomes and heavy tails need is never shared. */
    private void race(Job job, Oracle oracle, Search search, Optional<Plan> first, Optional<Race> earlier) {
        boolean shared = !job.firstStage().hasIntegers()
                && !StressTest.hasRareOutcome(job.problem().random())
                && oracle.recourse().blocks().stream().allMatch(block -> HeavyTails.in(block).length == 0);
        List<List<String>> factors = oracle.recourse().blocks().stream()
                .map(block -> block.random().factors().stream()
                        .map(factor -> factor.getClass().getSimpleName() + factor.name())
                        .toList())
                .toList();
        earlier.filter(own -> shared && own.first.equals(first) && own.factors.equals(factors))
                .ifPresent(own -> oracle.follow(own.winner));
        draw(oracle, search);
        race = oracle.plan().filter(unused -> shared).map(winner -> new Race(first, factors, winner));
    }

    private void skipTo(LastSample last, Oracle oracle, Search search, EffortLoop effort) {
        effort.stands();
        draw(oracle, search);
        while (sampleNumber < last.number - 2) {
            oracle.prepareAgain();
            draw(oracle, search);
        }
        if (sampleNumber < last.number - 1) {
            effort.approach(last.points);
        }
        effort.skipTo(last.points, last.gap);
    }

    private Optional<Lead> handOn(List<String> variables, Oracle oracle, Search search, Solution solution) {
        if (!oracle.growsBySteps()) {
            return search.best().map(best -> new Lead(variables, best.decision(), Optional.empty()));
        }
        return search.first().map(anchor -> {
            double scale = search.scale(anchor);
            LastSample last =
                    new LastSample(sampleNumber, oracle.points(), scale > 0 ? solution.gap() / scale : 0, race);
            return new Lead(variables, anchor.decision(), Optional.of(last));
        });
    }
}
