package org.sdapprox.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/**
 * One evaluation of a sample on one thread, as the first step of a solve makes it. It has a second stage of its own,
 * which has been solved at the mean and knows nothing else.
 */
final class Pass {
    final Recourse recourse;
    /** For each block. */
    final List<Scenarios> samples = new ArrayList<>();

    private final List<Subproblem> subproblems = new ArrayList<>();
    private final Approximation approximation;

    Pass(Instance instance, int scenarios) {
        recourse = new Recourse(instance.problem());
        for (Block block : recourse.blocks()) {
            long seed = Seeds.derive(Settings.DEFAULT_SEED, samples.size());
            samples.add(Scenarios.sample(block.random(), Sequence.SOBOL, scenarios, seed));
            subproblems.add(block.at(instance.decision()));
        }
        Map<Integer, Scenarios> laws = new HashMap<>();
        samples.forEach(sample -> laws.put(laws.size(), sample));
        Workers workers = new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT);
        approximation = new Planner(recourse, Catalogue.parse("sample", Location.NONE), Purpose.EVALUATION, 0, workers)
                .prepare(subproblems)
                .with(laws);
    }

    /** Returns the mean recourse and its gradient. */
    Tangent run() {
        return approximation.estimate(subproblems).total();
    }

    /** Returns the pivots so far. On one thread, all solvers of a block borrow the same simplex. */
    long pivots() {
        long pivots = 0;
        for (Subproblem subproblem : subproblems) {
            try (PointSolver solver = subproblem.open()) {
                pivots += solver.pivots();
            }
        }
        return pivots;
    }
}
