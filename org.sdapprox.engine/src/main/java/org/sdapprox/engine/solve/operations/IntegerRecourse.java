package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Solution;

/**
 * Integer second-stage variables make the recourse neither convex nor continuous, so no scheme applies. A small finite
 * model is solved as one mixed-integer program, with a copy of each block for each of its scenarios.
 */
public final class IntegerRecourse {
    /** Of the second stage's rows and columns, over all scenarios. */
    private static final int LARGEST = 20_000;

    private final TwoStageProblem problem;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    /** Where the newest copy of each of the problem's variables is. */
    private final int[] copyOf;

    private IntegerRecourse(TwoStageProblem problem) {
        this.problem = problem;
        copyOf = new int[problem.variables().size()];
    }

    /** Returns the first integer variable of the second stage. */
    public static Optional<Variable> in(TwoStageProblem problem) {
        return problem.variables(Stage.SECOND).stream()
                .filter(Variable::integer)
                .findFirst();
    }

    /** Refuses an integer recourse for work that needs its gradient or its bases, rather than relax it. */
    static void refuse(TwoStageProblem problem) {
        in(problem).ifPresent(variable -> {
            throw refusal(variable, "the recourse has no gradient or bases to report; use solve or export");
        });
    }

    /** Returns, as a warning, why a solve would refuse a problem's integer recourse. */
    static Optional<Diagnostic> warning(TwoStageProblem problem, SchemeSpec scheme) {
        return in(problem)
                .flatMap(variable -> obstacle(new Recourse(problem), scheme)
                        .map(cause -> Explanations.asWarning(refusal(variable, cause))));
    }

    /** Solves a problem that has an integer recourse, and reports the first stage's decision. */
    static Solution solve(TwoStageProblem problem, SchemeSpec scheme, Settings settings) {
        Recourse recourse = new Recourse(problem);
        obstacle(recourse, scheme).ifPresent(cause -> {
            throw refusal(in(problem).orElseThrow(), cause);
        });
        Solution whole = Solver.solve(new IntegerRecourse(problem).extensiveForm(recourse), scheme, settings);
        Map<String, Double> decision = new LinkedHashMap<>(whole.decision());
        decision.keySet().retainAll(Set.copyOf(problem.decisionNames()));
        return new Solution(
                whole.status(),
                whole.objective(),
                whole.estimate(),
                whole.gap(),
                Collections.unmodifiableMap(decision),
                Map.of(),
                whole.bounds(),
                new SchemeChoice(
                        "exact", "exact", "The recourse is integer, so all scenarios were solved as one program."),
                whole.iterations(),
                whole.history(),
                whole.warnings());
    }

    private static ModelException refusal(Variable variable, String cause) {
        return ModelException.input(
                "integer-recourse",
                variable.name() + " is an integer recourse variable, so " + cause + ", or drop the restriction",
                variable.location());
    }

    private static Optional<String> obstacle(Recourse recourse, SchemeSpec scheme) {
        String export = "; export a sample to a mixed-integer solver";
        if (recourse.blocks().stream()
                .anyMatch(block -> !block.random().continuous().isEmpty())) {
            return Optional.of("the model can be solved only if its distributions are finite" + export);
        }
        double size = recourse.blocks().stream()
                .mapToDouble(block -> Scenarios.outcomeCount(block.random())
                        * (block.names().variables().size()
                                + block.names().constraints().size()))
                .sum();
        if (size > LARGEST) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "all scenarios must be solved as one program, whose %,.0f rows and columns exceed the"
                            + " limit of %,d%s",
                    size,
                    LARGEST,
                    export));
        }
        return scheme.isOf(Auto.ENTRY) || scheme.isOf(ExactScheme.ENTRY)
                ? Optional.empty()
                : Optional.of("the scheme " + scheme.name() + " does not apply; use exact");
    }

    private TwoStageProblem extensiveForm(Recourse recourse) {
        double[] point = problem.random().mean();
        Objective objective = problem.objective();
        Affine constant = Affine.of(objective.constant().at(point));
        for (int decision = 0; decision < recourse.decisions(); decision++) {
            addVariable(recourse.variableOf(decision), "", point, 1);
        }
        problem.constraints(Stage.FIRST).forEach(row -> addRow(row, "", point));
        for (Block block : recourse.blocks()) {
            Scenarios scenarios = block.names().inProblem(Scenarios.outcomes(block.random()));
            for (long index = 0; index < scenarios.count(); index++) {
                double probability = scenarios.place(index, point);
                String suffix = " in scenario " + (index + 1);
                if (probability > 0) {
                    block.names().variables().forEach(variable -> addVariable(variable, suffix, point, probability));
                    block.names()
                            .constraints()
                            .forEach(row -> addRow(problem.constraints().get(row), suffix, point));
                }
            }
        }
        return new TwoStageProblem(
                problem.name(),
                new Objective(objective.name(), objective.sense(), constant, objective.location()),
                variables,
                constraints,
                new RandomVectorBuilder().build());
    }

    private void addVariable(int index, String suffix, double[] point, double weight) {
        Variable variable = problem.variables().get(index);
        copyOf[index] = variables.size();
        variables.add(new Variable(
                variable.name() + suffix,
                Stage.FIRST,
                Affine.of(variable.lower().at(point)),
                Affine.of(variable.upper().at(point)),
                Affine.of(weight * variable.cost().at(point)),
                variable.integer(),
                variable.location()));
    }

    private void addRow(Constraint row, String suffix, double[] point) {
        constraints.add(new Constraint(
                row.name() + suffix,
                row.terms().stream()
                        .map(term -> new Constraint.Term(
                                copyOf[term.variable()],
                                Affine.of(term.coefficient().at(point))))
                        .toList(),
                Affine.of(row.lower().at(point)),
                Affine.of(row.upper().at(point)),
                row.location()));
    }
}
