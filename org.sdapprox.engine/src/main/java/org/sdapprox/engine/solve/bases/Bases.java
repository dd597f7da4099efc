package org.sdapprox.engine.solve.bases;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.operations.PointEvaluation;
import org.sdapprox.engine.solve.oracle.Oracle;

/** Lists the optimal bases at a given decision. */
public final class Bases {
    /** In entries of the walls' linear programs: the work on implied walls in a block, after which they stay. */
    private static final double MOST_PRUNING = 3e8;

    private Bases() {}

    /**
     * Returns the bases with the probabilities that a scheme gives them. Blocks without rows have none.
     *
     * @throws ModelException if the recourse is infeasible or unbounded, if the scheme does not apply, or if the bases
     *     are too many to hold
     */
    public static BasisTable list(TwoStageProblem problem, SchemeSpec scheme, double[] decision, Settings settings) {
        problem.refuseLevels("bases");
        Job job = Job.start(problem, settings);
        return table(job, PointEvaluation.of(job, scheme, decision), decision);
    }

    /**
     * Returns the bases as {@link #list} does, and a map of their regions.
     *
     * @param axes the names of one or two random values of one block; none for two of the block with the most bases
     * @throws ModelException also if the named values can span no map
     */
    public static BasesReport chart(
            TwoStageProblem problem, SchemeSpec scheme, double[] decision, List<String> axes, Settings settings) {
        problem.refuseLevels("bases");
        Job job = Job.start(problem, settings);
        PointEvaluation point = PointEvaluation.of(job, scheme, decision);
        BasisTable table = table(job, point, decision);
        List<RegionMapper> mappers = new ArrayList<>();
        for (Subproblem subproblem : point.expectation().subproblems()) {
            if (subproblem.block().rows() > 0) {
                mappers.add(new RegionMapper(
                        subproblem,
                        new BasisNames(problem, subproblem.block()),
                        table.parts().get(mappers.size())));
            }
        }
        Optional<RegionMapper> best = mappers.stream()
                .filter(mapper -> axes.size() <= 2 && mapper.axes(axes).isPresent())
                .max(Comparator.comparingInt(RegionMapper::bases));
        if (best.isEmpty()) {
            if (axes.isEmpty()) {
                return new BasesReport(
                        table, Optional.empty(), "no random value moves only right-hand sides and bounds");
            }
            throw badAxes(axes, mappers);
        }
        try {
            Optional<RegionMap> map = best.get().draw(best.get().axes(axes).orElseThrow(), job.workers());
            return new BasesReport(table, map, map.isPresent() ? "" : "the support has no area over these values");
        } catch (InfeasibleRecourse failure) {
            return new BasesReport(table, Optional.empty(), "the recourse is infeasible at some points of it");
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT
                    || settings.progress().cancelled()) {
                throw failure;
            }
            return new BasesReport(table, Optional.empty(), failure.parts().reason());
        }
    }

    private static ModelException badAxes(List<String> axes, List<RegionMapper> mappers) {
        List<String> names = mappers.stream()
                .flatMap(mapper -> mapper.candidates().stream())
                .map(Coordinates.Quantity::name)
                .distinct()
                .toList();
        return ModelException.input(
                "bad-map",
                "no map can be drawn over " + Words.list(axes) + "; "
                        + (names.isEmpty()
                                ? "this model has no random value for one, so name none"
                                : "name one or two values that act on the same block and can vary apart, out of "
                                        + Words.list(names)),
                Location.NONE);
    }

    private static BasisTable table(Job job, PointEvaluation point, double[] decision) {
        Oracle oracle = point.oracle();
        List<Diagnostic> warnings = point.judge(false).warnings();
        List<BasisTable.Part> parts = new ArrayList<>();
        for (int index = 0; index < oracle.recourse().blocks().size(); index++) {
            Block block = oracle.recourse().blocks().get(index);
            if (block.rows() > 0) {
                job.report("listing the bases of block " + (parts.size() + 1));
                List<BasisShare> shares = oracle.approximation().bases(point.expectation(), index);
                parts.add(part(parts.size() + 1, job.problem(), block, shares, job.workers()));
            }
        }
        return new BasisTable(
                job.firstStage().named(decision, 1), List.copyOf(parts), oracle.isExact(), oracle.choice(), warnings);
    }

    private static BasisTable.Part part(
            int number, TwoStageProblem problem, Block block, List<BasisShare> shares, Workers workers) {
        BasisNames words = new BasisNames(problem, block);
        List<String> rows = words.rows();
        List<Coordinates.Quantity> quantities = words.quantities();
        double sign = problem.objective().sense().sign();
        int pruned = affordable(block, shares);
        List<BasisTable.Entry> entries = workers.map(shares.size(), index -> {
            BasisShare share = shares.get(index);
            Map<String, Double> duals = new LinkedHashMap<>();
            for (int row = 0; row < rows.size(); row++) {
                duals.put(rows.get(row), sign * share.duals()[row] + 0.0);
            }
            Map<String, Double> mean = new LinkedHashMap<>();
            quantities.forEach(quantity -> mean.put(quantity.name(), quantity.at(share.mean())));
            List<Halfspace> sides = RedundantWalls.nearestFirst(
                    block,
                    share.region().walls().stream().map(Region.Wall::side).toList(),
                    share.mean());
            return new BasisTable.Entry(
                    share.probability(),
                    share.interval(),
                    words.basic(share.region().basis()),
                    words.atUpper(share.region().basis()),
                    sign * share.value() + 0.0,
                    Collections.unmodifiableMap(duals),
                    Collections.unmodifiableMap(mean),
                    block.hasFixedRecourse()
                            ? Optional.of(
                                    words.inequalities(index < pruned ? RedundantWalls.essential(block, sides) : sides))
                            : Optional.empty());
        });
        return new BasisTable.Part(number, rows, words.variables(), List.copyOf(entries));
    }

    /** Returns how many of the first bases can have their implied walls dropped. */
    private static int affordable(Block block, List<BasisShare> shares) {
        double work = 0;
        for (int index = 0; index < shares.size(); index++) {
            double walls = shares.get(index).region().walls().size();
            work += walls * walls * (walls + block.random().dimension());
            if (work > MOST_PRUNING) {
                return index;
            }
        }
        return shares.size();
    }
}
