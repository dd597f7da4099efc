package org.sdapprox.engine.solve.integer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.solve.integer.Outcomes.Outcome;

/**
 * Writes the extensive form as a problem without a second stage. The decisions and
 * the first-stage rows come first, and then a copy of each block for each of its outcomes.
 */
final class ExtensiveProblem {
    private final TwoStageProblem problem;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    /** Where the newest copy of each of the problem's variables is. */
    private final int[] copyOf;

    private ExtensiveProblem(TwoStageProblem problem) {
        this.problem = problem;
        copyOf = new int[problem.variables().size()];
    }

    static TwoStageProblem of(Recourse recourse, Outcomes outcomes, List<FeasibilityCut> cuts) {
        return new ExtensiveProblem(recourse.problem()).write(recourse, outcomes, cuts);
    }

    private TwoStageProblem write(Recourse recourse, Outcomes outcomes, List<FeasibilityCut> cuts) {
        double[] mean = problem.random().mean();
        for (int decision = 0; decision < recourse.decisions(); decision++) {
            addVariable(recourse.variableOf(decision), "", mean, 1);
        }
        problem.constraints(Stage.FIRST).forEach(row -> addRow(row, "", mean));
        cuts.forEach(this::addCut);
        int[] counts = new int[recourse.blocks().size()];
        for (Outcome outcome : outcomes.list()) {
            BlockNames names = recourse.blocks().get(outcome.block()).names();
            double[] point = names.inProblem(outcome.point());
            String suffix = " in scenario " + ++counts[outcome.block()];
            names.variables().forEach(variable -> addVariable(variable, suffix, point, outcome.probability()));
            names.constraints().forEach(row -> addRow(problem.constraints().get(row), suffix, point));
        }
        Objective objective = problem.objective();
        return new TwoStageProblem(
                problem.name(),
                new Objective(
                        objective.name(),
                        objective.sense(),
                        Affine.of(objective.constant().at(mean)),
                        objective.location()),
                variables,
                constraints,
                new RandomVectorBuilder().build());
    }

    private void addVariable(int index, String suffix, double[] point, double weight) {
        copyOf[index] = variables.size();
        variables.add(problem.variables().get(index).at(point, suffix, weight));
    }

    private void addRow(Constraint row, String suffix, double[] point) {
        constraints.add(row.at(point, suffix).renumbered(variable -> copyOf[variable]));
    }

    private void addCut(FeasibilityCut cut) {
        constraints.add(new Constraint(
                Words.list(cut.rows().stream().map(Origin::name).toList()) + " at every outcome",
                IntStream.range(0, cut.decisions().length)
                        .filter(index -> cut.coefficients()[index] != 0)
                        .mapToObj(index ->
                                new Constraint.Term(cut.decisions()[index], Affine.of(cut.coefficients()[index])))
                        .toList(),
                Affine.NO_LOWER,
                Affine.of(cut.limit()),
                cut.location()));
    }
}
