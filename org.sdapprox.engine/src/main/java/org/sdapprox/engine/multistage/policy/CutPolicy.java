package org.sdapprox.engine.multistage.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Rule;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.multistage.stage.State;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;

/**
 * The policy that solves each stage's program with the cuts of the node that was reached.
 *
 * @param first the decision of the first stage, which need not be found again
 * @param rules by node
 * @param radius of the box for the states, where the cuts leave a program unbounded
 * @param ranges of the continuous factors that have lost a tail, by coordinate
 */
public record CutPolicy(Lattice lattice, Step first, List<Rule> rules, double radius, Map<Integer, Tails.Range> ranges)
        implements Policy {
    /** The rows and columns that the fixed costs of a solve are worth. */
    private static final int OVERHEAD = 40;

    /** A warm solve takes about one more pivot for so many rows. */
    private static final double ROWS_A_PIVOT = 50;

    @Override
    public MultistageProblem problem() {
        return lattice.problem();
    }

    @Override
    public RandomVector random() {
        return problem().flat().random().withLaws(factor -> {
            Tails.Range range = ranges.get(factor.coordinate());
            return range == null ? factor.law() : Laws.truncated(factor.law(), range.lower(), range.upper());
        });
    }

    /** Returns the part of the expected objective that no stage's program bears, in the model's sense. */
    public double constant() {
        Affine constant = problem().flat().objective().constant();
        RandomVector whole = problem().flat().random();
        double sum = lattice.sign() * lattice.constant();
        for (ContinuousFactor factor :
                constant.isRandom() && !ranges.isEmpty() ? random().continuous() : List.<ContinuousFactor>of()) {
            ContinuousFactor uncut = (ContinuousFactor) whole.factors().get(whole.factorOf(factor.coordinate()));
            sum += constant.coefficientOf(factor.coordinate())
                    * (factor.law().mean() - uncut.law().mean());
        }
        return sum;
    }

    @Override
    public List<String> states(int stage) {
        return lattice.program(stage).states().stream().map(State::name).toList();
    }

    @Override
    public double work() {
        double work = 0;
        for (int stage = 2; stage <= lattice.stages(); stage++) {
            LinearProgram program = lattice.program(stage).program();
            double rows = program.rows()
                    + lattice.nodes(stage).stream()
                            .mapToInt(node -> rules.get(node.index()).cuts().size())
                            .average()
                            .orElse(0);
            work += (OVERHEAD + rows + program.columns()) * (1 + program.rows() / ROWS_A_PIVOT);
        }
        return work;
    }

    @Override
    public Follower follower() {
        Decider decider = new Decider(lattice, rules, radius, () -> {});
        return (point, stages) -> course(steps(decider, point.clone(), stages));
    }

    private List<Step> steps(Decider decider, double[] point, int stages) {
        List<Step> steps = new ArrayList<>(List.of(first));
        while (steps.size() < stages) {
            Step last = steps.get(steps.size() - 1);
            Result next = lattice.next(last.node(), point)
                    .map(node -> decider.decide(
                            Outcome.of(
                                    1,
                                    node,
                                    lattice.program(node.stage()).data().values(point, true),
                                    false),
                            last.state()))
                    .orElse(null);
            if (!(next instanceof Step step)) {
                break;
            }
            steps.add(step);
        }
        return steps;
    }

    private Course course(List<Step> steps) {
        double[] values = new double[problem().variables().size()];
        Arrays.fill(values, Double.NaN);
        List<double[]> states = new ArrayList<>();
        List<double[]> marginals = new ArrayList<>();
        for (Step step : steps) {
            StageProgram stage = lattice.program(step.node().stage());
            for (int column = 0; column < stage.variables().length; column++) {
                values[stage.variables()[column]] = step.values()[column];
            }
            double[] shown = new double[step.state().length];
            double[] slopes = new double[shown.length];
            for (int index = 0; index < shown.length; index++) {
                State state = stage.states().get(index);
                shown[index] = state.scale() * step.state()[index] + state.offset();
                slopes[index] = lattice.sign() * step.slopes()[index] / state.scale() + 0.0;
            }
            states.add(shown);
            marginals.add(slopes);
        }
        return new Course(steps.size(), values, states, marginals);
    }
}
