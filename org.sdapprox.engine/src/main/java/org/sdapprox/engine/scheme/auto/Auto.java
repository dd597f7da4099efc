package org.sdapprox.engine.scheme.auto;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Design;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.scheme.sample.StressTest;

/**
 * Picks a block's scheme: exact if a pilot run stays within a budget, and otherwise the winner of a {@link Race}. Work
 * is counted, not timed, so every run picks the same.
 */
public final class Auto {
    public static final SchemeEntry ENTRY = new SchemeEntry(
            "auto",
            "takes the cheapest of exact, lowerdim and sample that reaches the tolerance, and says why",
            List.of(),
            spec -> {
                throw new IllegalStateException("auto stands for another scheme in each block");
            });

    /** The effort of the inner integrations of other schemes: the default of sample and lowerdim. */
    private static final int POINTS = 1024;

    /**
     * The scheme for a block.
     *
     * @param cause why it is not exact, as a clause; empty if it is
     * @param workPerPoint in the steps of a work limit
     */
    record Pick(Method method, String cause, double workPerPoint, Design design) implements Serializable {
        static final Pick EXACT = new Pick(Method.EXACT, "", 0, Design.PLAIN);

        /** Returns the pick of plain points, whose work has not been measured. */
        static Pick points(String cause) {
            return new Pick(Method.POINTS, cause, 0, Design.PLAIN);
        }

        Emphasis emphasis() {
            return design.emphasis();
        }

        boolean isExact() {
            return method == Method.EXACT;
        }

        SchemeEntry entry() {
            return switch (method) {
                case EXACT -> ExactScheme.ENTRY;
                case LINES -> LowerDimScheme.ENTRY;
                case POINTS -> SampleScheme.ENTRY;
            };
        }

        Pick emphasising(Emphasis more) {
            return new Pick(method, cause, workPerPoint, new Design(emphasis().and(more), design.rotation()));
        }
    }

    /** The schemes among which auto picks. */
    enum Method {
        EXACT,
        LINES,
        POINTS
    }

    private Auto() {}

    /**
     * Returns the scheme for a block that is not to be integrated exactly, for a cause.
     *
     * @param racing how many blocks share the work of racing; with none, this one gets plain points
     */
    static Pick inexact(Subproblem pilot, int racing, String cause, Context context) {
        RandomVector law = pilot.block().random();
        Pick pick = racing > 0 ? Race.of(pilot, racing, cause, context) : Pick.points(cause);
        // Rare outcomes that the model declares are looked at before the search; tails depend on where it ends.
        return StressTest.hasRareOutcome(law) ? pick.emphasising(StressTest.of(pilot, law, POINTS, context)) : pick;
    }

    /** Returns the best integrator at a fixed effort for a distribution on the block's support. */
    public static BasisIntegrator under(RandomVector law, Subproblem pilot, Context context) {
        return ExactIntegrator.ifAffordable(law, pilot, context)
                .orElseGet(() -> LowerDimScheme.candidates(pilot.block(), law).isEmpty()
                        ? SampleScheme.DEFAULT.under(law, context)
                        : new LowerDimScheme(POINTS, Sequence.SOBOL).under(law, pilot, context));
    }

    /** Returns an integrator whose census is affordable at every step of a solve. */
    public static BasisIntegrator basisCounter(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        return ExactIntegrator.isEnumerable(pilot.block(), law)
                        && Enumeration.suffices(
                                () -> new ExactIntegrator(law, context.workers(), WorkLimit.EVALUATION).atoms(pilot))
                ? new ExactIntegrator(law, context.workers(), WorkLimit.REQUESTED)
                : new SampleScheme(POINTS, Sequence.SOBOL).under(law, context);
    }
}
