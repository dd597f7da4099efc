package org.sdapprox.engine.multistage.train;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.policy.Course;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Solver;

/** Nested Benders on random trees, against their extensive forms solved as plain programs. */
class RandomTreesTest {
    private static final int SEEDS = Integer.getInteger("sdapprox.seeds", 120);

    @Test
    void agreesWithTheExtensiveForm() {
        Map<String, Integer> ends = new TreeMap<>();
        List<String> faults = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            try {
                ends.merge(compare(RandomTrees.of(seed)), 1, Integer::sum);
            } catch (AssertionError | RuntimeException fault) {
                faults.add("seed " + seed + ": " + fault);
            }
        }
        assertEquals(List.of(), faults);
        assertEquals(Set.of("cuts", "INFEASIBLE", "UNBOUNDED"), ends.keySet());
    }

    private static String compare(MultistageProblem problem) {
        ScenarioTree tree = ScenarioTree.of(problem, ScenarioTree.WHOLE, Sequence.SOBOL, 1);
        TwoStageProblem whole = new TreeProgram(problem, tree).build();
        Settings settings = Settings.defaults().withThreads(1);
        double truth;
        try {
            truth = Solver.solve(whole, Catalogue.auto(), settings).objective();
        } catch (ModelException expected) {
            ModelException failure = assertThrows(
                    ModelException.class, () -> MultistageSolver.solve(problem, Catalogue.auto(), settings));
            assertEquals(expected.kind(), failure.kind(), failure.getMessage());
            return failure.kind().name();
        }
        StagedSolution found = MultistageSolver.solve(problem, Catalogue.auto(), settings);
        double room = 1e-6 * (1 + Math.abs(truth));
        assertEquals(truth, found.solution().bounds().lower(), room);
        assertEquals(truth, found.solution().bounds().upper(), room);
        assertEquals(Assurance.PROVEN, found.solution().bounds().kind());
        assertEquals(truth, followed(problem, tree, found.policy()), room);
        return found.policy() instanceof CutPolicy ? "cuts" : "table";
    }

    /** Returns the policy's expected objective, and checks that it meets every constraint in every scenario. */
    private static double followed(MultistageProblem problem, ScenarioTree tree, Policy policy) {
        Policy.Follower follower = policy.follower();
        double mean = 0;
        for (int leaf = tree.firstOf(problem.stages()); leaf < tree.size(); leaf++) {
            double[] point = new double[problem.flat().random().dimension()];
            problem.flat().random().factors().forEach(factor -> factor.placeQuantile(0.5, point));
            tree.place(leaf, point);
            Course course = follower.follow(point, problem.stages());
            assertEquals(problem.stages(), course.stages());
            for (Constraint row : problem.flat().constraints()) {
                double sum = row.terms().stream()
                        .mapToDouble(term -> term.coefficient().at(point) * course.values()[term.variable()])
                        .sum();
                assertTrue(
                        sum >= row.lower().at(point) - 1e-6
                                && sum <= row.upper().at(point) + 1e-6,
                        row.name());
            }
            mean += tree.probability(leaf) * course.objective(problem, point);
        }
        return mean;
    }
}
