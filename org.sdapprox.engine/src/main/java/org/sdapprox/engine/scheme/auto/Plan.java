package org.sdapprox.engine.scheme.auto;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;

/**
 * What {@code auto} has picked for each block, and the number of points for those that are not exact.
 *
 * @param ending what came of raising the effort, as the end of the sentence that gives the reason
 */
public record Plan(List<Auto.Pick> picks, int points, String ending) implements Serializable {

    /** The variance of Sobol's points falls with about this power of their number on recourse problems. */
    public static final double RATE = 1.2;

    /** Beyond this even the smallest block exceeds the work that may be requested. */
    public static final int MOST_POINTS = 1 << 24;

    /** The default of sample and lowerdim. */
    private static final int FIRST_POINTS = 1024;

    /** For a second stage so large that those would exceed the work of an evaluation. */
    private static final int FEWEST_POINTS = 256;

    /** Without a tolerance to reach, more points would not change a decision that anybody acts on. */
    private static final int USUAL_POINTS = 1 << 13;

    /** The rate at which the error falls is a guess, so it is measured again after this factor. */
    private static final int LARGEST_RISE = 64;

    /** A solve starts with so many points, or as many as its first evaluations can afford, but with some at least. */
    private static final int FIRST_SEARCHED = 256;

    private static final int FEWEST_SEARCHED = 64;

    /** Returns the plan at its first effort. */
    static Plan of(List<Auto.Pick> picks, Purpose purpose) {
        double work = picks.stream().mapToDouble(Auto.Pick::workPerPoint).sum();
        if (purpose == Purpose.SOLVE) {
            double affordable = Math.max(FEWEST_SEARCHED, WorkLimit.EVALUATION / 3.0 / work);
            return new Plan(picks, Integer.highestOneBit((int) Math.min(FIRST_SEARCHED, affordable)), "").with(picks);
        }
        return new Plan(picks, work * FIRST_POINTS > WorkLimit.EVALUATION ? FEWEST_POINTS : FIRST_POINTS, "")
                .with(picks);
    }

    /** Returns whether every block that is not exact is integrated along lines. */
    public boolean hasOnlyLines() {
        return picks.stream().noneMatch(pick -> pick.method() == Auto.Method.POINTS);
    }

    /** Returns the work of a point in all blocks, as a pilot run has measured it. */
    public double workPerPoint() {
        return picks.stream().mapToDouble(Auto.Pick::workPerPoint).sum();
    }

    /**
     * Returns the plan with more points, so that an error falls by a factor, unless the effort is at its limit. That
     * limit is far higher where the user insists on the tolerance.
     */
    Optional<Plan> raised(double factor, boolean insisting) {
        double work = workPerPoint();
        double most = insisting
                ? Math.min(MOST_POINTS, WorkLimit.REQUESTED / work)
                : Math.min(USUAL_POINTS, WorkLimit.EVALUATION / work);
        // Quasi-random errors fall at least about as fast as the power 0.75 of the effort.
        double wanted = points * Math.min(LARGEST_RISE, Math.pow(factor, 1 / 0.75));
        int next = points;
        while (next < wanted && 2.0 * next <= most) {
            next *= 2;
        }
        return work > 0 && next > points ? Optional.of(new Plan(picks, next, "")) : Optional.empty();
    }

    /** Returns the plan with other picks, and with enough points for their rare outcomes. */
    Plan with(List<Auto.Pick> others) {
        // A line meets the tails along it by itself, so only declared rare outcomes need many.
        boolean weighted = others.stream()
                .anyMatch(pick -> pick.method() == Auto.Method.LINES
                        ? pick.emphasis().hasEvents()
                        : !pick.emphasis().isNone());
        return new Plan(others, weighted ? Math.max(Emphasis.FEWEST_POINTS, points) : points, ending);
    }

    /** Returns how many times longer than its counted work the plan takes. */
    public double overhead() {
        return picks.stream().anyMatch(pick -> pick.method() == Auto.Method.LINES) ? Race.LINE_TIME : 1;
    }

    Plan settled() {
        return new Plan(picks, points, "; more points would gain little, unless a tolerance asks for them");
    }

    Plan ended(boolean reached, double tolerance) {
        return new Plan(
                picks,
                points,
                (reached ? "; the bounds reach the tolerance " : "; the limit of effort is short of the tolerance ")
                        + Words.number(tolerance));
    }

    SchemeSpec spec(int block) {
        Auto.Pick pick = picks.get(block);
        return pick.isExact() ? pick.entry().with(Map.of()) : pick.entry().with(SampleScheme.COUNT, points);
    }

    /** Names the scheme of the most expensive block that is not exact. */
    SchemeChoice choice(List<Block> blocks) {
        List<Auto.Pick> inexact = picks.stream().filter(pick -> !pick.isExact()).toList();
        List<Block> random =
                blocks.stream().filter(block -> block.random().dimension() > 0).toList();
        if (inexact.isEmpty()) {
            return new SchemeChoice(ExactScheme.ENTRY.name(), ExactScheme.ENTRY.usage(), reasonForExact(random));
        }
        Auto.Pick main = inexact.stream()
                .max(Comparator.comparingDouble(Auto.Pick::workPerPoint))
                .orElseThrow();
        SchemeSpec spec = spec(picks.indexOf(main));
        String where = inexact.size() == random.size()
                ? ""
                : " in " + inexact.size() + " of the " + random.size() + " independent blocks";
        return new SchemeChoice(
                spec.name(),
                spec.toString(),
                "Exact integration is out of reach" + where + ", because " + main.cause() + placing(inexact, main)
                        + ending + ".");
    }

    /** Returns the clause that says how the points are placed, which is empty for plain ones. */
    private static String placing(List<Auto.Pick> inexact, Auto.Pick main) {
        if (!inexact.stream().allMatch(pick -> pick.emphasis().isNone())) {
            return "; rare outcomes matter, so they get more points and less weight";
        }
        return main.design().rotation().isPresent() ? "; the points are rotated to where the recourse bends" : "";
    }

    private static String reasonForExact(List<Block> random) {
        if (random.isEmpty()) {
            return "Nothing in the second stage is random.";
        }
        int dimension = random.stream()
                .mapToInt(block -> ExactIntegrator.dimension(block, block.random()))
                .max()
                .orElseThrow();
        double scenarios = random.stream()
                .mapToDouble(block -> Scenarios.outcomeCount(block.random()))
                .max()
                .orElseThrow();
        String subject = random.size() == 1
                ? "The second stage has only "
                : "The second stage falls into " + random.size() + " independent blocks, each with at most ";
        return dimension == 0
                ? subject + Words.count(scenarios, "scenario", "scenarios") + ", so all are solved."
                : subject + Words.count(dimension, "continuous dimension", "continuous dimensions")
                        + " and few optimal bases, so their regions are integrated exactly.";
    }
}
