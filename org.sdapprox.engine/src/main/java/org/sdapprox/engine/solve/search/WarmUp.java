package org.sdapprox.engine.solve.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;

/**
 * Brings a search over many decisions and many scenarios near its optimum by solving ever larger samples, each roughly
 * and from the decision of the one before. Long steps cost the most pivots, and so they are taken on few scenarios.
 */
public final class WarmUp {

    /** Enough to move the decision well away from that for the means. */
    private static final int FEWEST_POINTS = 16;

    /** All smaller samples together then cost a seventh of the next. */
    private static final int GROWTH = 8;

    /** With fewer decisions the search is short anyway. */
    private static final int FEW_DECISIONS = 20;

    /** Far below the sampling error of the small samples, so that only slow progress ends their search. */
    private static final double GAP = 1e-4;

    /** Of the box that suited the smaller sample. The larger one starts without cuts, so such steps would fail. */
    private static final double FIRST_BOX = 0.25;

    /** A quarter of auto's first sample. Auto races its ways to sample at the decision that these give. */
    private static final int BEFORE_AUTO = 64;

    /** Of the objective: about what the optimum of so few points loses. */
    private static final double CLOSE = 3e-3;

    private WarmUp() {}

    /** Moves the start of a search over an oracle, if that is worth it. */
    public static void run(Job job, Oracle oracle, Search search) {
        boolean many = search.start().length > FEW_DECISIONS;
        if (search.integrality().any() || !(many || oracle.isAuto())) {
            return;
        }
        if (!oracle.prepare(search.start())) {
            search.centre();
        }
        if (oracle.growsBySteps()) {
            if (many) {
                solve(job, oracle, search, oracle.sampled(FEWEST_POINTS), false);
            }
            solve(job, oracle, search, oracle.sampled(BEFORE_AUTO), true);
            return;
        }
        long largest = many ? scenarios(oracle) : 0;
        for (long points = FEWEST_POINTS; GROWTH / 2 * points <= largest; points *= GROWTH) {
            solve(job, oracle, search, oracle.sampled((int) points), false);
        }
    }

    private static void solve(Job job, Oracle oracle, Search search, Oracle sample, boolean closely) {
        double[] from = search.start();
        Search small = Search.of(job, sample, search.meanValue());
        small.resume(from, search.region().cuts(), search.box().radius());
        try {
            if (closely) {
                small.minimise(CLOSE);
            } else {
                new TrustRegion(small).approach(GAP);
            }
        } catch (ModelException failure) {
            // A small sample can be unbounded where the large one is not.
            if (failure.kind() == ModelException.Kind.UNBOUNDED) {
                return;
            }
            search.resume(small.start(), List.of(), search.box().radius());
            throw failure;
        } finally {
            search.count(small);
            oracle.learnFrom(sample);
        }
        double moved = Vectors.largest(Vectors.minus(small.start(), from));
        List<FeasibilityCut> induced = small.region().cuts();
        search.resume(
                small.start(),
                induced.subList(search.region().cuts().size(), induced.size()),
                moved > 0
                        ? FIRST_BOX * Math.min(small.box().radius(), moved / 10)
                        : small.box().radius());
    }

    /** Returns the most scenarios that the scheme has for a block. */
    private static long scenarios(Oracle oracle) {
        Approximation approximation = oracle.approximation();
        return IntStream.range(0, oracle.recourse().blocks().size())
                .mapToObj(approximation::scenarios)
                .flatMap(Optional::stream)
                .mapToLong(Scenarios::count)
                .max()
                .orElse(0);
    }
}
