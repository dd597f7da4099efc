package org.sdapprox.engine.solve.certificate;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/** Turns what a search and its scheme know into a {@link Certificate}, without further work. */
record SchemeBounds(Job job, Oracle oracle, Search search) {
    /**
     * Of the objective. An optimum on a kink, as CVaR's often is, takes on the errors of the cuts that meet
     * there. Against closed forms, that has moved bounds by up to 1.3e-10.
     */
    private static final double KINK_ROUNDING = 2 * Tolerances.VALUE;

    /** Returns what follows from the scheme's own assessment. */
    Certificate of(Incumbent best, Assessment assessment) {
        double lower = Math.min(search.lower(), best.objective())
                - assessment.excess()
                + job.firstStage().constant();
        return between(
                best,
                lower,
                objective(best, assessment.upper()),
                assessment.statistical(),
                objective(best, assessment.estimate()));
    }

    /** Returns what follows from repetitions. */
    Certificate of(Incumbent best, Evidence evidence) {
        double constant = job.firstStage().constant();
        return between(
                        best,
                        evidence.lower() + constant,
                        evidence.upper() + constant,
                        true,
                        evidence.estimate() + constant)
                .withGap(evidence.gap() + 2 * evidence.doubt());
    }

    /** Returns the certificate of a decision that has not been assessed. */
    Certificate none(Incumbent best) {
        return Certificate.none(best.objective() + job.firstStage().constant());
    }

    /** Returns the whole objective of a decision, given its expected recourse. */
    double objective(Incumbent best, double recourse) {
        return job.firstStage().program().objective(best.decision())
                + recourse
                + job.firstStage().constant();
    }

    /** Returns the certificate of two bounds, with Jensen's in place of the lower one where that is better. */
    Certificate between(Incumbent best, double lower, double upper, boolean statistical, double estimate) {
        double constant = job.firstStage().constant();
        double jensen = oracle.isConditioned() ? lower : search.meanValue().bound() + constant;
        double rounding = Tolerances.CROSSING * search.terms(best) + 4 * Math.ulp(constant);
        double kink = statistical || oracle.isZero() ? 0 : KINK_ROUNDING * Math.abs(best.objective());
        return Certificate.of(Math.max(lower - kink, jensen), upper + kink, statistical, estimate, rounding);
    }
}
