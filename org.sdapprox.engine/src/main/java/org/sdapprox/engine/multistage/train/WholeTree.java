package org.sdapprox.engine.multistage.train;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.TablePolicy;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Solver;

/** Solves a finite problem as one program, its extensive form. */
final class WholeTree {
    /** Of rows, columns and entries together: a larger program is seldom solved in minutes. */
    private static final double LARGEST = 2e6;

    private WholeTree() {}

    /** Returns the size of a problem's extensive form, if that can be tried. */
    static OptionalDouble size(MultistageProblem problem) {
        double size = TreeProgram.size(problem, ScenarioTree.WHOLE).total();
        return size <= LARGEST ? OptionalDouble.of(size) : OptionalDouble.empty();
    }

    /** Solves such a problem, for a reason that is a sentence. */
    static StagedSolution solve(MultistageProblem problem, Settings settings, String reason) {
        ScenarioTree tree = ScenarioTree.of(problem, ScenarioTree.WHOLE, Sequence.SOBOL, settings.seed());
        Solution whole = Solver.solve(new TreeProgram(problem, tree).build(), Catalogue.auto(), settings);
        double[] columns = whole.values();
        Map<String, Double> decision = new LinkedHashMap<>();
        problem.flat().decisionNames().forEach(name -> decision.put(name, columns[decision.size()]));
        return new StagedSolution(
                new Solution(
                        whole.status(),
                        whole.objective(),
                        whole.estimate(),
                        whole.gap(),
                        Collections.unmodifiableMap(decision),
                        Map.of(),
                        whole.bounds(),
                        new SchemeChoice(
                                "exact",
                                "exact",
                                "The tree of " + Words.count(tree.size(), "node") + " was solved as one program. "
                                        + reason),
                        whole.iterations(),
                        whole.history(),
                        whole.warnings(),
                        List.of()),
                new TablePolicy(problem, tree, columns));
    }
}
