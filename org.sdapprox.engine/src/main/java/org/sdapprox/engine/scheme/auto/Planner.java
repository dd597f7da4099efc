package org.sdapprox.engine.scheme.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.sample.HeavyTails;

/**
 * Turns the scheme that was asked for into an {@link Approximation}, and under {@code auto} into better ones as a run
 * goes on. A pilot is the list of the blocks at a decision that is feasible as far as is known. One run owns it.
 */
public final class Planner {
    /** Repetitions behind a statistical error: more where the second stage is small and they are cheap. */
    private static final int FEW_REPETITIONS = 10;

    /** With these, Student's margin is within 7% of the normal one. */
    private static final int MANY_REPETITIONS = 20;

    /** Up to so many random rows, the further repetitions cost less than the search. */
    private static final int SMALL_ROWS = 100;

    /** How far beyond its pilot's budget a block may go at other decisions before auto gives up exactness. */
    private static final int HEADROOM = 4;

    /** In the steps of a solve. For the same work, a few large sets of Sobol's points beat many small ones. */
    private static final int STEP_REPETITIONS = 8;

    private final Recourse recourse;
    private final SchemeSpec spec;
    private final Purpose purpose;
    private final long seed;
    private final Workers workers;
    private final int replications;
    private final long blockBudget;
    private final List<Diagnostic> withdrawals = new ArrayList<>();
    private @Nullable Plan plan;

    /** In a solve: whether the ways to sample have been raced, and how many samples there have been. */
    private boolean raced;

    private boolean mayRace;
    private int samples;

    /**
     * Checks that a scheme applies to a second stage.
     *
     *
     * @throws ModelException that names a scheme that does apply
     */
    public Planner(Recourse recourse, SchemeSpec spec, Purpose purpose, long seed, Workers workers) {
        this.recourse = recourse;
        this.spec = spec;
        this.purpose = purpose;
        mayRace = purpose == Purpose.EVALUATION;
        this.seed = seed;
        this.workers = workers;
        List<Block> random =
                recourse.blocks().stream().filter(Planner::isRandom).toList();
        boolean small = random.stream().mapToInt(Block::rows).sum() <= SMALL_ROWS;
        replications =
                isAuto() && purpose == Purpose.SOLVE ? STEP_REPETITIONS : small ? MANY_REPETITIONS : FEW_REPETITIONS;
        blockBudget = (long) (WorkLimit.EVALUATION / Math.sqrt(Math.max(1, random.size())));
        if (!isAuto() && !random.isEmpty()) {
            Scheme scheme = spec.scheme();
            scheme.objection(recourse)
                    .ifPresent(objection -> refuse(objection, scheme.culprit(recourse), random.get(0)));
            random.forEach(block -> unusualDistribution(block)
                    .filter(unused -> !scheme.takesAnyDistribution())
                    .or(() -> scheme.objection(block))
                    .ifPresent(objection -> refuse(objection, scheme.culprit(block), block)));
        }
    }

    /** Returns that a block has a formula or an infinite variance, if it has. */
    private static Optional<String> unusualDistribution(Block block) {
        RandomVector law = block.random();
        return law.formulas().all().stream()
                .map(formula -> formula.name() + " is not linear in the random values")
                .findFirst()
                .or(() -> Arrays.stream(HeavyTails.in(block))
                        .mapToObj(coordinate -> law.nameOf(coordinate) + " has an infinite variance")
                        .findFirst());
    }

    private void refuse(String objection, Detail culprit, Block block) {
        Location where =
                spec.location().line() > 0 ? spec.location() : block.names().location();
        throw new ModelException(
                ModelException.Kind.INPUT,
                "scheme-does-not-apply",
                new Parts(
                        "the scheme " + spec.name() + " does not apply, because ",
                        objection,
                        "; use sample, which applies to every model, or let auto choose"),
                where,
                culprit);
    }

    private static boolean isRandom(Block block) {
        return block.random().dimension() > 0;
    }

    /** Returns whether the scheme is left to {@code auto}. */
    public boolean isAuto() {
        return spec.isOf(Auto.ENTRY);
    }

    /** Returns whether the user has chosen a direction, along which the scheme may not be differentiable. */
    public boolean checksSmoothness() {
        return !isAuto()
                && spec.scheme() instanceof LowerDimScheme lines
                && !lines.along().isEmpty();
    }

    /** Returns whether a solve should prepare the scheme again at its first optimum. */
    public boolean adapts() {
        return !isAuto() && spec.scheme().adapts();
    }

    /** Returns the approximation at its present effort; at the first call, {@code auto} makes its choice. */
    public Approximation prepare(List<Subproblem> pilot) {
        if (isAuto() && plan == null) {
            plan = Plan.of(recourse.forEachBlock(workers, block -> pick(pilot, block)), purpose);
            raced = mayRace;
        } else if (plan != null && mayRace && !raced) {
            List<Auto.Pick> picks = plan.picks();
            int racing = (int) picks.stream().filter(pick -> !pick.isExact()).count();
            plan = Plan.of(
                    recourse.forEachBlock(
                            workers,
                            block -> picks.get(block).isExact()
                                    ? picks.get(block)
                                    : Auto.inexact(
                                            pilot.get(block),
                                            racing,
                                            picks.get(block).cause(),
                                            context(block))),
                    purpose);
            raced = true;
        }
        samples += plan != null && purpose == Purpose.SOLVE ? 1 : 0;
        return new Approximation(
                recourse,
                recourse.forEachBlock(workers, block -> integrator(pilot.get(block), block)),
                workers,
                purpose != Purpose.SOLVE);
    }

    /**
     * Tells a solve's auto that the decisions to come are near the optimum, where it pays to race the ways to sample.
     */
    public void nearOptimum() {
        mayRace = purpose != Purpose.EXPORT;
    }

    /** Returns whether auto samples for a solve, and so can {@link #grow}. */
    public boolean growsBySteps() {
        return purpose == Purpose.SOLVE
                && plan != null
                && !plan.picks().stream().allMatch(Auto.Pick::isExact);
    }

    /** Gives auto's next sample so many points. */
    public void grow(int points) {
        plan = plan == null ? null : new Plan(plan.picks(), points, "");
    }

    private Auto.Pick pick(List<Subproblem> pilot, int block) {
        Subproblem own = pilot.get(block);
        if (recourse.hasIntegers() && !own.block().random().continuous().isEmpty()) {
            return Auto.Pick.points("an integer recourse has no regions of optimal bases");
        }
        return ExactIntegrator.whyNotAffordable(own.block().random(), own, blockBudget, context(block))
                .map(cause -> purpose == Purpose.SOLVE && !mayRace
                        ? Auto.Pick.points(cause)
                        : Auto.inexact(own, mayRace ? pilot.size() : 0, cause, context(block)))
                .orElse(Auto.Pick.EXACT);
    }

    private Integrator integrator(Subproblem pilot, int block) {
        if (!isRandom(pilot.block()) || (plan != null && plan.picks().get(block).isExact())) {
            return new ExactIntegrator(pilot.block().random(), workers, HEADROOM * blockBudget, WorkLimit.REQUESTED);
        }
        if (plan == null) {
            return spec.scheme().prepare(pilot, context(block));
        }
        long own = samples == 0 ? context(block).seed() : context(block).seed(-100 - samples);
        Context weighted = new Context(
                own, replications, workers, Optional.of(plan.picks().get(block).design()));
        return plan.spec(block).scheme().prepare(pilot, weighted);
    }

    /** Returns what {@code auto} has picked so far. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    /** Makes {@code auto} keep to what it has picked in another run on the same problem. */
    public void follow(Plan picked) {
        plan = picked;
        raced = true;
    }

    /**
     * Under {@code auto}, looks for rare outcomes that matter at a decision, and gives them weight from the next
     * preparation on. Returns whether a block has ignored them so far, so that its estimates are void.
     */
    public boolean weighRareOutcomes(Approximation approximation, Expectation expectation) {
        Plan before = plan;
        if (before == null) {
            return false;
        }
        List<Emphasis> needed = approximation.neededEmphases(expectation);
        List<Auto.Pick> picks = before.picks();
        plan = before.with(IntStream.range(0, picks.size())
                .mapToObj(block -> picks.get(block).emphasising(needed.get(block)))
                .toList());
        return IntStream.range(0, picks.size())
                .anyMatch(block -> picks.get(block).emphasis().isNone()
                        && !needed.get(block).isNone());
    }

    /** Under {@code auto}, gives up exactness in the blocks that failed a check; returns whether there were any. */
    public boolean distrust(Assessment assessment, List<Subproblem> pilot) {
        Plan before = plan;
        if (before == null || assessment.contradictions().isEmpty()) {
            return false;
        }
        withdrawals.addAll(assessment.contradictions().values());
        // Lines share their formulas with exact integration, and points share nothing.
        plan = Plan.of(
                recourse.forEachBlock(
                        workers,
                        block -> assessment.contradictions().containsKey(block)
                                ? Auto.inexact(pilot.get(block), 0, "its result failed a check", context(block))
                                : before.picks().get(block)),
                purpose);
        raced = true;
        return true;
    }

    /** Returns what the user should know of an approximation. Remarks on a scheme are for those who chose it. */
    public List<Diagnostic> warnings(Approximation approximation) {
        if (isAuto()) {
            return withdrawals.stream().limit(1).toList();
        }
        return approximation.warnings().stream()
                .filter(warning -> spec.scheme() instanceof LowerDimScheme
                        || !warning.code().equals(LowerDimScheme.NOT_DIFFERENTIABLE))
                .toList();
    }

    private Context context(int block) {
        return new Context(Seeds.derive(seed, block), replications, workers);
    }

    /** Gives up exactness in the blocks whose bases have exploded at a decision; returns whether there were any. */
    public boolean fallBack(List<Subproblem> pilot) {
        Plan before = plan;
        if (before == null) {
            return false;
        }
        List<Auto.Pick> picks = recourse.forEachBlock(
                workers,
                block -> before.picks().get(block).isExact()
                        ? pick(pilot, block)
                        : before.picks().get(block));
        boolean changed = IntStream.range(0, picks.size())
                .anyMatch(block ->
                        picks.get(block).isExact() != before.picks().get(block).isExact());
        plan = changed ? Plan.of(picks, purpose) : before;
        return changed;
    }

    /**
     * Raises the effort of {@code auto} so that its error falls by a factor, and returns whether it could at all.
     *
     * @param insisting whether the user gave the tolerance, which lifts the limit on effort
     */
    public boolean raise(double factor, boolean insisting) {
        Optional<Plan> raised = plan == null ? Optional.empty() : plan.raised(factor, insisting);
        raised.ifPresent(more -> plan = more);
        return raised.isPresent();
    }

    /** Notes, for the reason that {@code auto} gives, whether its last effort reached a tolerance. */
    public void conclude(boolean reached, double tolerance) {
        plan = plan == null ? null : plan.ended(reached, tolerance);
    }

    /** Notes instead that it has stopped because more effort would gain little. */
    public void settle() {
        plan = plan == null ? null : plan.settled();
    }

    /** Returns the scheme at work and the reason for it. */
    public SchemeChoice choice() {
        return plan != null
                ? plan.choice(recourse.blocks())
                : new SchemeChoice(
                        spec.name(),
                        spec.toString(),
                        spec.location().line() > 0 ? "The model asks for it." : "It was asked for.");
    }
}
