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
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/**
 * Solves a problem again over the points of another seed, from what the first solve has found. Its result is the
 * most that the first solve's decision loses on those points, within a relative gap.
 *
 * @param scheme as text, in which form it can travel to another machine
 * @param plan takes the scheme's place under auto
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
    /** Of the loss: a search may leave so much of its gap open, which only adds to the result. */
    private static final double SLACK = 0.1;

    @Override
    public Double run(Long seed) {
        Job job = Job.on(workers.quiet(), problem, Settings.defaults().withSeed(seed));
        Oracle oracle = Oracle.of(
                job, plan.isPresent() ? Catalogue.auto() : Catalogue.parse(scheme, Location.NONE), Purpose.SOLVE);
        plan.ifPresent(oracle::follow);
        oracle.recourse().strengthen();
        Search search = Search.near(job, oracle, meanValue, decision, induced);
        search.minimise(gap, SLACK);
        return search.first().orElseThrow().objective() - search.lower();
    }
}
