package org.sdapprox.engine.solve.certificate;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Plan;
import org.sdapprox.engine.solve.oracle.Oracle;

/** Chooses the next step of a solve that samples, by counted work and never by the clock. */
final class Effort {

    /** Of the objective: a decision that can lose no more than this is settled, unless a tolerance asks for more. */
    private static final double SETTLED = 2e-6;

    /** Of the width that the objective's own error will leave: a smaller gap would hardly narrow the bounds. */
    private static final double HIDDEN = 0.2;

    /** With this factor the gap falls about six times, and all earlier steps together cost a third of the last. */
    static final int GROWTH = 4;

    /** By default, for a search with its repetitions, which is about a second on two cores. */
    private static final double SEARCH_WORK = 2e8;

    /** By default, for one of the final repetitions. */
    private static final double REPETITION_WORK = 2e7;

    /** After a search, its decision is repeated eight times, and the one before at about half that cost. */
    private static final int CHECKS = 12;

    /** Lines get so many times that work for their repetitions, since their error falls about as fast as it grows. */
    private static final int LINES = 4;

    /** Of the objective: where the gap makes up most of the width, each such loss is worth the work of a search. */
    private static final double WORTH_A_SEARCH = 5e-4;

    /** A decision that is not yet certified gets so many times the usual work, and none gets more. */
    private static final int UNCERTIFIED = 8;

    /** By default. Beyond them, drawing the points takes longer than counted work shows. */
    private static final int USUAL_POINTS = 1 << 15;

    /** Without bounds to go by, the sample grows to this size. */
    private static final int UNMEASURED_POINTS = 1024;

    /**
     * For the first search of a tree over integers, which is a few seconds. Each further one gets so many times more.
     */
    private static final double TREE_WORK = 2e8;

    private static final int TREE_GROWTH = 3;

    /** By default, so that all searches of trees together take well under a minute. */
    private static final double MOST_TREE_WORK = 1e9;

    /** A sample to search over, or repetitions of some size; with no points, the end. */
    record Step(boolean searches, int points) {
        static final Step END = new Step(false, 0);
    }

    private final boolean insisting;

    /**
     * The largest repetitions behind the estimate of the objective, and the inverse variance of all, up to a factor.
     */
    private int largest;

    private double information;
    private int streams;
    private double treeWork = TREE_WORK;

    /** What the last search took with its repetitions, in evaluations. The next one takes about as many. */
    private int evaluations = CHECKS;

    Effort(Settings settings) {
        insisting = settings.tolerance().isPresent();
    }

    /** Notes how many evaluations a search has taken. */
    void searched(int iterations) {
        evaluations = iterations + CHECKS;
    }

    /** Notes that the objective is estimated anew, from repetitions of some size. */
    void startAt(int points) {
        largest = points;
        information = Math.pow(points, Plan.RATE);
    }

    boolean knowsMoreThan(int points) {
        return largest > points;
    }

    /** Notes further repetitions, and returns their weight. It rests on their size alone, so it brings no bias. */
    double pool(int points) {
        largest = Math.max(largest, points);
        information += Math.pow(points, Plan.RATE);
        return Math.pow(points, Plan.RATE) / information;
    }

    /** Returns the number of a set of repetitions that is independent of all before. */
    int stream() {
        return ++streams;
    }

    /** Returns the work that the next search of a tree may take. */
    double treeWork() {
        return treeWork;
    }

    /**
     * Returns the next step after a tree was left with a gap that makes up most of the width. A larger sample would not
     * help, so the same one gets more work.
     */
    Step branching(Evidence known, double tolerance, double scale, Oracle oracle) {
        if (known.upper() - known.lower() > tolerance * scale
                && (insisting || TREE_GROWTH * treeWork <= MOST_TREE_WORK)) {
            treeWork *= TREE_GROWTH;
            return new Step(true, oracle.points());
        }
        int repeated = affordable(REPETITION_WORK / oracle.workPerPoint(), USUAL_POINTS);
        return repeated > largest ? new Step(false, repeated) : Step.END;
    }

    /** Returns the next step of a solve that states no bounds. */
    Step unmeasured(int points, double workPerPoint) {
        return points < UNMEASURED_POINTS && GROWTH * points * workPerPoint <= WorkLimit.EVALUATION
                ? new Step(true, GROWTH * points)
                : Step.END;
    }

    /** Takes what is known, the relative width that is sought, the objective's size, and the search's oracle. */
    Step next(Evidence known, double tolerance, double scale, Oracle oracle) {
        int points = oracle.points();
        double workPerPoint = oracle.workPerPoint();
        double width = known.upper() - known.lower();
        if (!(width > tolerance * scale)) {
            return Step.END;
        }
        if (insisting) {
            return towards(tolerance * scale, known, points, workPerPoint);
        }
        double repetitionWork = (oracle.plan().orElseThrow().hasOnlyLines() ? LINES : 1) * REPETITION_WORK;
        int repeated = affordable(repetitionWork / workPerPoint, USUAL_POINTS);
        double finalWidth = 2 * known.margin() * Math.min(1, Math.pow((double) largest / repeated, Plan.RATE / 2));
        double worth = Math.min(UNCERTIFIED, 1 + known.gap() / scale / WORTH_A_SEARCH);
        double allowance = (known.gap() > finalWidth ? worth : 1) * usualWork(true);
        if (GROWTH * points <= affordable(allowance / workPerPoint, USUAL_POINTS)
                && known.gap() > Math.max(SETTLED * scale, HIDDEN * finalWidth)) {
            return new Step(true, GROWTH * points);
        }
        if (repeated > largest) {
            return new Step(false, repeated);
        }
        Step further = towards(Tolerances.CERTIFIED * scale, known, points, workPerPoint);
        boolean allowed = further.points <= USUAL_POINTS
                && further.points * workPerPoint <= UNCERTIFIED * usualWork(further.searches);
        return width > Tolerances.CERTIFIED * scale && allowed ? further : Step.END;
    }

    /** Attacks the larger part of the width. Long steps only double, so that a time limit cuts off little work. */
    private Step towards(double width, Evidence known, int points, double workPerPoint) {
        int most = affordable(WorkLimit.REQUESTED / workPerPoint, Plan.MOST_POINTS);
        double ofGap = known.upper() - known.lower() - 2 * known.margin();
        boolean searches = points < most && (ofGap > known.margin() || (largest >= most && ofGap > width / 4));
        int from = searches ? points : largest;
        double factor = searches ? ofGap / (width / 3) : 2 * known.margin() / Math.max(width / 2, width - ofGap);
        boolean brief = GROWTH * from * workPerPoint <= usualWork(searches);
        return from >= most
                ? Step.END
                : new Step(searches, Math.min(most, from * (brief && factor > 1.5 ? GROWTH : 2)));
    }

    /** Returns the work that one evaluation of a search, or one repetition, may take by default. */
    private double usualWork(boolean searches) {
        return searches ? SEARCH_WORK / evaluations : REPETITION_WORK;
    }

    /** Returns the largest power of 2, as Sobol's points need, within two limits. */
    private static int affordable(double points, int most) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(most, points)));
    }
}
