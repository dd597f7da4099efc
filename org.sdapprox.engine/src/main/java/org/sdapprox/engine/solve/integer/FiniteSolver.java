package org.sdapprox.engine.solve.integer;

import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.highs.Highs;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/** Solves a problem over all its outcomes at once, with proven bounds. */
public final class FiniteSolver {
    /** With more scenarios of a block, its solves share so much that Benders decomposition wins. */
    private static final int FEW_SCENARIOS = 16;

    /** From so many integer decisions on, a master problem is weaker than a mixed-integer solver's cuts. */
    private static final int MANY_INTEGERS = 30;

    /** In rows and columns: an extensive form whose relaxation takes a moment, as that of every node must. */
    private static final int MODEST = 30_000;

    private FiniteSolver() {}

    /** Returns whether a problem with continuous recourse is best solved as one program, if the scheme allows that. */
    public static boolean suits(Job job, Recourse recourse, SchemeSpec scheme) {
        double size = Outcomes.size(recourse, Double.POSITIVE_INFINITY);
        if (recourse.blocks().isEmpty()
                || !(scheme.isOf(Auto.ENTRY) || scheme.isOf(ExactScheme.ENTRY))
                || size > IntegerRecourse.LARGEST) {
            return false;
        }
        double rowsOfFew = recourse.blocks().stream()
                .filter(block -> Outcomes.count(block.random()) <= FEW_SCENARIOS)
                .mapToDouble(Block::rows)
                .sum();
        boolean largeAndFew = rowsOfFew >= Highs.LARGE && size <= 2 * Outcomes.size(recourse, FEW_SCENARIOS);
        return largeAndFew || (job.firstStage().integers().count() >= MANY_INTEGERS && size <= MODEST);
    }

    /**
     * Solves a problem whose distributions are finite.
     *
     * @throws ModelException if it is infeasible or unbounded, or if a limit is reached before any decision is found
     */
    public static Solution solve(Job job, Recourse recourse) {
        NamedProgram first = job.firstStage();
        boolean integers = recourse.hasIntegers() || first.hasIntegers();
        double gap = job.settings().tolerance().orElse(integers ? Tolerances.GAP : Tolerances.EXACT_GAP);
        if (job.problem().random().finite().stream().anyMatch(FiniteFactor::isEndless)) {
            // A list of counts ends somewhere, and only a search tells a decision that merely outlasts it.
            Oracle relaxation = Oracle.of(job, SampleScheme.spec(1), Purpose.SOLVE);
            Search.of(job, relaxation, MeanValueProblem.solve(job, recourse)).centre();
        }
        Attempt attempt = new ScenarioProblem(job, Outcomes.all(recourse), List.of()).solve(gap);
        if (!attempt.hasDecision()) {
            throw attempt.limit().orElseGet(first::numericalTrouble);
        }
        double doubt = Tolerances.VALUE * attempt.terms();
        double objective = attempt.objective() + first.constant();
        Certificate certificate = Certificate.of(
                attempt.lower() + first.constant() - doubt,
                objective + doubt,
                false,
                objective,
                Tolerances.CROSSING * attempt.terms() + 4 * Math.ulp(objective));
        String cause =
                recourse.hasIntegers() ? "The recourse is integer, and all scenarios" : "The scenarios are few, so all";
        SchemeChoice choice = new SchemeChoice("exact", "exact", cause + " were solved " + attempt.method() + ".");
        Solution solution = new ScenarioReport(job, choice, attempt.iterations(), new History(List.of(), true))
                .of(attempt.decision(), certificate, attempt.terms(), attempt.duals(), List.of());
        double scale = Math.max(Math.abs(attempt.objective()), 1e-3 * attempt.terms());
        if (attempt.limit().isPresent()) {
            return solution.limited(Explanations.asWarning(attempt.limit().get()));
        }
        return attempt.objective() - attempt.lower() <= gap * scale + doubt
                ? solution
                : solution.limited(Explanations.toleranceMissed(gap));
    }
}
