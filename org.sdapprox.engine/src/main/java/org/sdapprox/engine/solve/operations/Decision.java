package org.sdapprox.engine.solve.operations;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.Derivation;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Solution;

/**
 * The first-stage decision at which to evaluate, compare or list bases.
 *
 * @param values in declaration order
 * @param origin where it came from, in words
 * @param limited whether it needed a solve, and that stopped at a limit
 * @param warnings what the user should know of that solve
 */
public record Decision(double[] values, String origin, boolean limited, List<Diagnostic> warnings) {
    /** Returns the optimum, for work that names no decision. */
    public static Decision solved(TwoStageProblem problem, SchemeSpec scheme, Settings settings) {
        Solution solution = Solver.solve(problem, scheme, settings);
        boolean limited = solution.status() == Solution.Status.LIMIT;
        String origin = limited ? "the best decision of a solve that stopped at a limit" : "the decision of a solve";
        return new Decision(solution.values(), origin, limited, solution.warningsBesideBounds());
    }

    /**
     * Returns a decision that the user gave. Under a risk measure the value at risk may be left out, and is then solved
     * for.
     *
     * @param reader returns the given values of some names, in their order
     * @param hasThreshold tells whether the value at risk is among the given values
     */
    public static Decision given(
            TwoStageProblem problem,
            Function<List<String>, double[]> reader,
            Predicate<Risk> hasThreshold,
            SchemeSpec scheme,
            Settings settings) {
        Optional<Risk> open = problem.risk().filter(hasThreshold.negate());
        if (open.isEmpty()) {
            String origin = problem.risk().isEmpty() ? "the given decision" : "the given decision and threshold";
            return new Decision(read(problem, reader), origin, false, List.of());
        }
        double[] others = read(open.get().neutral(), reader);
        Solution solution = Solver.solve(problem.holding(others), scheme, settings.withoutCertificate());
        boolean limited = solution.status() == Solution.Status.LIMIT;
        String threshold = limited ? "the best threshold found before a limit" : "its value at risk";
        return new Decision(
                solution.values(),
                "the given decision, with " + threshold,
                limited,
                limited ? solution.warningsBesideBounds() : List.of());
    }

    /**
     * Returns the values of all first-stage variables, and asks the reader only for those that follow from no others.
     */
    public static double[] read(TwoStageProblem problem, Function<List<String>, double[]> reader) {
        return Derivation.complete(problem, reader.apply(Derivation.freeNames(problem)));
    }

    /** Returns an evaluation of this decision, with its warnings if a limit kept it from being the best. */
    public Evaluation qualify(Evaluation evaluation) {
        return limited ? evaluation.after(warnings) : evaluation;
    }
}
