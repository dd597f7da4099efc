package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;

/**
 * A scheme's first answer at a given decision, from which a report on that decision goes on. Unlike an evaluation, it
 * keeps the answer apart from the work of judging it.
 */
public final class PointEvaluation {
    private final Job job;
    private final Oracle oracle;
    private final double[] decision;
    private Expectation expectation;

    PointEvaluation(Job job, Oracle oracle, double[] decision) {
        this.job = job;
        this.oracle = oracle;
        this.decision = decision;
        expectation = ask();
    }

    /**
     * Prepares a scheme at a decision and takes its expectation.
     *
     * @throws ModelException if the recourse is infeasible or unbounded, or if the scheme does not apply
     */
    public static PointEvaluation of(Job job, SchemeSpec scheme, double[] decision) {
        IntegerRecourse.refuse(job.problem());
        Oracle oracle = Oracle.of(job, scheme, Purpose.EVALUATION);
        Evaluator.requireDecision(job.firstStage(), decision);
        return new PointEvaluation(job, oracle, decision);
    }

    private Expectation ask() {
        return oracle.ask(decision).orRefuse(job.firstStage()).orElseThrow();
    }

    /** Returns the oracle that has answered. */
    public Oracle oracle() {
        return oracle;
    }

    /** Returns the expectation at the decision. */
    public Expectation expectation() {
        return expectation;
    }

    /** Returns all warnings and, if asked for, the assessment. If that cuts off a tail, the expectation is renewed. */
    public Verdict judge(boolean assess) {
        while (true) {
            Optional<Verdict> verdict = oracle.judge(expectation, assess).orRefuse(job.firstStage());
            if (verdict.isPresent()) {
                List<Diagnostic> warnings = new ArrayList<>(Evaluator.firstStageWarnings(job.firstStage(), decision));
                warnings.addAll(verdict.get().warnings());
                return new Verdict(verdict.get().assessment(), Optional.empty(), List.copyOf(warnings));
            }
            expectation = ask();
        }
    }
}
