package org.sdapprox.engine.solve.discretize;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/**
 * Condenses a solved scheme into one scenario for each region at its optimum. By Jensen's inequality that finite model
 * lies below the scheme's and touches it there, so it has the same optimum, but other optimal decisions too. Dividing
 * the regions by those at such a decision makes it touch there as well, and so rules the decision out. Each block is
 * divided at decisions of its own, and one that the scheme already states as a linear program stays as it is.
 */
final class Condenser {
    /** Of the objective's size: how far the finite model's optimum may fall short. */
    private static final double SHORTFALL = 2e-8;

    /** Each round solves the finite model again, and most models need a few. */
    private static final int MOST_ROUNDS = 200;

    /** From so many blocks on, each is first pinned down along its first few decisions. */
    private static final int MANY_BLOCKS = 8;

    /** Each decision costs two divisions of every block, and small blocks read few. */
    private static final int BRACKETED = 3;

    /** Of one block, and of all together. */
    private static final long MOST_SCENARIOS = 50_000;

    /** A larger extensive form is beyond the solvers that would read it. */
    private static final long MOST_IN_ALL = 500_000;

    private final Search search;
    private final Oracle oracle;
    private final Job job;
    private final Incumbent best;
    private final Map<Integer, Condensation> condensed = new TreeMap<>();
    private final Map<Integer, Scenarios> laws = new TreeMap<>();
    private int rounds;

    /**
     * The scenarios of the blocks that were condensed, by their numbers.
     *
     * @param finite a finished search over the finite model
     * @param account sentences that say how well it stands for the scheme
     */
    record Result(Map<Integer, Scenarios> laws, Search finite, String account, List<Diagnostic> warnings) {}

    Condenser(Job job, Oracle oracle, Search search) {
        this.job = job;
        this.oracle = oracle;
        this.search = search;
        best = search.centre();
        List<Subproblem> blocks = best.expectation().subproblems();
        for (int block = 0; block < blocks.size(); block++) {
            int number = block;
            oracle.approximation().condensed(block, blocks.get(block)).ifPresent(means -> adopt(number, means));
        }
    }

    Result run() {
        if (condensed.isEmpty()) {
            return new Result(laws, search, "", List.of());
        }
        boolean convex = oracle.isConvex();
        if (convex && condensed.size() >= MANY_BLOCKS) {
            bracket();
        }
        Search own = solveFinite();
        while (convex && isShort(own) && divide(everywhere(own.centre().decision()))) {
            own = solveFinite();
        }
        int solvedAfter = rounds;
        boolean settled = convex && !isShort(own) && settle();
        own = rounds > solvedAfter ? solveFinite() : own;
        String account = " The scenarios are the conditional means of its regions at the optimum"
                + (rounds == 0 ? "" : ", refined " + Words.count(rounds, "time", "times")) + ". Their optimum is "
                + inSense(own.centre()) + ", and that of "
                + (oracle.isExact() ? "the model " : "the scheme ") + inSense(best) + ".";
        if (settled) {
            return new Result(
                    laws,
                    own,
                    account + " Their optimal decisions, as far as probed, are within a relative "
                            + Words.number(FaceProbe.HARMLESS) + " of optimal.",
                    List.of());
        }
        Diagnostic warning = Diagnostic.warning(
                "loose-export",
                "a decision that is optimal in the file may not be optimal in the model"
                        + (convex ? "" : ", because this scheme's regions cannot be refined")
                        + "; check it with evaluate, or export with " + (convex ? "sample" : "exact or sample"),
                job.problem().objective().location());
        return new Result(laws, own, account + " Their optimal decisions may be worse.", List.of(warning));
    }

    /** The scheme's own optimum is known only to the gap of its solve. */
    private boolean isShort(Search own) {
        double floor = Double.isFinite(search.lower()) ? Math.min(search.lower(), best.objective()) : best.objective();
        return own.centre().objective() < floor - SHORTFALL * search.scale(best);
    }

    private String inSense(Incumbent point) {
        return Words.number(job.firstStage().inSense(point.objective()), 9);
    }

    private Search solveFinite() {
        Oracle finite = oracle.over(oracle.approximation().with(laws));
        Search own = Search.near(
                job,
                finite,
                search.meanValue(),
                best.decision(),
                search.region().cuts());
        own.minimise(SHORTFALL / 20);
        search.region().adopt(own.region(), search.region().cuts().size());
        return own;
    }

    /** Returns whether all optimal decisions of the finite model that can be found are nearly optimal. */
    private boolean settle() {
        FaceProbe probe =
                new FaceProbe(job, oracle, search, oracle.approximation().with(laws));
        Map<Integer, Subproblem> poor;
        do {
            poor = probe.next(oracle.approximation().with(laws));
        } while (!poor.isEmpty() && divide(poor));
        return probe.isComplete();
    }

    /** Touches each block on both sides of the optimum. A probe would reach only a few blocks at a time. */
    private void bracket() {
        double allowed = FaceProbe.share(search.scale(best), condensed.size());
        double reach = Math.max(Vectors.largest(best.decision()), Double.MIN_NORMAL) / 10;
        for (int side = 0; side < 2 * BRACKETED; side++) {
            Approximation finite = oracle.approximation().with(laws);
            Map<Integer, Subproblem> touches = new HashMap<>();
            for (int block : condensed.keySet()) {
                int[] decisions = oracle.recourse().blocks().get(block).decisions();
                if (side / 2 < decisions.length) {
                    double[] step = new double[best.decision().length];
                    step[decisions[side / 2]] = side % 2 == 0 ? reach : -reach;
                    new Shortfall(oracle, finite, block, best.decision(), step)
                            .ifReaching(allowed)
                            .ifPresent(touch -> touches.put(block, touch));
                }
            }
            divide(touches);
        }
    }

    private Map<Integer, Subproblem> everywhere(double[] decision) {
        List<Subproblem> blocks = oracle.at(decision);
        return condensed.keySet().stream().collect(Collectors.toMap(block -> block, blocks::get));
    }

    /** Returns whether, within the limits, the regions of some block could be divided by those at another decision. */
    private boolean divide(Map<Integer, Subproblem> at) {
        long before = count();
        if (rounds >= MOST_ROUNDS || before > MOST_IN_ALL) {
            return false;
        }
        job.report("refining " + Words.count((double) before, "scenario", "scenarios"));
        for (Map.Entry<Integer, Condensation> block : List.copyOf(condensed.entrySet())) {
            Subproblem other = at.get(block.getKey());
            if (other != null && block.getValue().scenarios().count() <= MOST_SCENARIOS) {
                try {
                    adopt(block.getKey(), block.getValue().dividedAt(other));
                } catch (ModelException failure) {
                    if (!failure.is(WorkLimit.TOO_MANY_BASES)) {
                        throw failure;
                    }
                }
            }
        }
        rounds += count() > before ? 1 : 0;
        return count() > before;
    }

    private void adopt(int block, Condensation means) {
        condensed.put(block, means);
        laws.put(block, means.scenarios());
    }

    private long count() {
        return laws.values().stream().mapToLong(Scenarios::count).sum();
    }
}
