package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.oracle.Oracle;

/**
 * A scheme's first answer at a given decision, from which a report on that decision goes on. Unlike an evaluation, it
 * keeps the answer apart from the work of judging it.
 */
public final class PointEvaluation {
    public final Oracle oracle;
    private final double[] decision;
    private Expectation expectation;

    /**
     * Prepares a scheme at a decision and takes its expectation.
     *
     * @throws ModelException if the recourse is infeasible or unbounded, or if the scheme does not apply
     */
    public PointEvaluation(TwoStageProblem problem, SchemeSpec scheme, double[] decision, Settings settings) {
        IntegerRecourse.refuse(problem);
        oracle = new Oracle(problem, scheme, settings, false);
        Evaluator.requireDecision(oracle.firstStage, decision);
        this.decision = decision;
        expectation = Evaluator.result(oracle.ask(decision), oracle.firstStage);
    }

    public Expectation expectation() {
        return expectation;
    }

    /** Returns all warnings and, if asked for, the assessment. If that cuts off a tail, the expectation is renewed. */
    public Oracle.Verdict judge(boolean assess) {
        while (true) {
            int revision = oracle.revision();
            Oracle.Verdict verdict = Evaluator.result(oracle.judge(expectation, assess), oracle.firstStage);
            if (revision == oracle.revision()) {
                List<Diagnostic> warnings = new ArrayList<>(Evaluator.firstStageWarnings(oracle, decision));
                warnings.addAll(verdict.warnings());
                return new Oracle.Verdict(verdict.assessment(), List.copyOf(warnings));
            }
            expectation = Evaluator.result(oracle.ask(decision), oracle.firstStage);
        }
    }
}
