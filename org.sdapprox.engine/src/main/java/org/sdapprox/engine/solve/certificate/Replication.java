package org.sdapprox.engine.solve.certificate;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.recourse.parallel.Task;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Plan;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;

/**
 * Solves a problem again over the points of another seed, from what the first solve has found. Its result is a lower
 * bound on the minimum over those points, within a relative gap of it.
 */
record Replication(
        TwoStageProblem problem,
        String scheme,
        Optional<Plan> plan,
        double gap,
        MeanValueProblem meanValue,
        double[] decision,
        List<FeasibilityCut> induced,
        Workers workers)
        implements Task<Long, Double> {
    @Override
    public Double run(Long seed) {
        Settings settings = Settings.defaults().withSeed(seed);
        Oracle oracle = new Oracle(problem, Catalogue.parse(scheme, Location.NONE), settings, false, workers.quiet());
        plan.ifPresent(oracle.planner::follow);
        Solver solver = new Solver(oracle, settings.withoutCertificate().withTolerance(gap), meanValue);
        solver.resume(decision, induced);
        return solver.minimum();
    }
}
