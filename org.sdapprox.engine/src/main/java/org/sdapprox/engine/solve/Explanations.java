package org.sdapprox.engine.solve;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assessment;

/** Puts infeasibility and unboundedness into the model's own names. */
public final class Explanations {

    /** A longer inequality no longer reads as part of a sentence. */
    private static final int MOST_TERMS = 8;

    private static final String SLACK = "add a slack variable with a penalty cost to a second-stage row";

    private Explanations() {}

    /** Explains rows that conflict among themselves or with the variables' bounds. */
    public static ModelException conflict(List<Origin> rows, boolean atMean) {
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible",
                Parts.infeasible(
                        names(rows) + " cannot " + (rows.size() > 1 ? "all " : "") + "hold within the variables' bounds"
                                + (atMean ? ", even with the random values at their means" : ""),
                        "; relax one of them" + (atMean ? ", or " + SLACK : "")),
                rows.get(0).location());
    }

    /** Explains first-stage rows that conflict with what the recourse needs. */
    public static ModelException conflict(List<Origin> rows, List<FeasibilityCut> induced, List<Origin> decisions) {
        if (induced.isEmpty()) {
            return conflict(rows, false);
        }
        for (FeasibilityCut constraint : induced) {
            if (!constraint.isNeeded()) {
                return notSeparable(constraint, "at every decision that is left");
            }
        }
        List<String> needs = new ArrayList<>();
        induced.stream().limit(2).forEach(constraint -> needs.add(need(constraint, decisions)));
        Set<Origin> further = new LinkedHashSet<>();
        induced.stream().skip(2).forEach(constraint -> further.addAll(constraint.rows()));
        if (!further.isEmpty()) {
            needs.add("there are further needs of " + names(List.copyOf(further)));
        }
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-recourse",
                Parts.infeasible(
                        String.join("; ", needs) + ". No decision meets this"
                                + (rows.isEmpty() ? " within its bounds" : " together with " + names(rows)),
                        ". Relax one of these, narrow the distribution, or " + SLACK),
                rows.isEmpty() ? induced.get(0).location() : rows.get(0).location());
    }

    /** Explains why a given decision has no expected recourse. */
    static ModelException infeasiblePoint(FeasibilityCut constraint, List<Origin> decisions) {
        if (!constraint.isNeeded()) {
            return notSeparable(constraint, "at this decision");
        }
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-recourse",
                new Parts(
                        "the recourse is infeasible at this decision: ",
                        need(constraint, decisions),
                        ". Choose another decision, or " + SLACK),
                constraint.location());
    }

    /** Explains a failure of the separable bound, which says nothing about the model's feasibility. */
    public static ModelException notSeparable(FeasibilityCut constraint, String where) {
        return new ModelException(
                ModelException.Kind.LIMIT,
                "no-separable-recourse",
                "the separable bound is infinite " + where + ", because no sum of responses to single factors is"
                        + " feasible on the whole support; use edmundson_madansky or sample",
                constraint.location());
    }

    /** Warns that some decisions have no recourse, which is often meant and as often not. */
    public static Diagnostic incomplete(FeasibilityCut constraint, List<Origin> decisions) {
        return Diagnostic.warning(
                "incomplete-recourse",
                "the recourse can be infeasible: " + need(constraint, decisions)
                        + ". A solve keeps to such limits; to allow a shortfall at a price instead, " + SLACK,
                constraint.location());
    }

    /** Warns of a constraint that only an unbounded coefficient forces, which is seldom what was meant. */
    public static Diagnostic endlessCoefficient(FeasibilityCut constraint, List<Origin> decisions) {
        return Diagnostic.warning(
                "unbounded-coefficient",
                need(constraint, decisions) + "; if that is not meant, use a bounded distribution or " + SLACK,
                constraint.location());
    }

    /** Warns of a limit that the decision keeps out of reach only by staying far from it. */
    public static Diagnostic bindingTail(FeasibilityCut constraint, List<Origin> decisions) {
        return Diagnostic.warning(
                "conditioned-tail",
                need(constraint, decisions) + ". The decision is held at this limit, beyond which the tail is taken"
                        + " to be negligible; to allow a shortfall at a price instead, " + SLACK,
                constraint.location());
    }

    /** Warns of bounds that are some share of the objective apart. The advice comes with its punctuation. */
    public static Diagnostic wideBounds(double share, String advice) {
        return Diagnostic.warning(
                Solution.WIDE_BOUNDS,
                "the decision is not certified, because "
                        + (Double.isFinite(share)
                                ? "the bounds on the optimum are " + Words.number(100 * share, 2)
                                        + "% of the objective apart"
                                : "there are no close bounds on both sides of the optimum")
                        + advice,
                Location.NONE);
    }

    public static Diagnostic crossedBounds(double crossing) {
        return Diagnostic.warning(
                Assessment.WITHDRAWN,
                "two bounds that should have been proven contradict each other by " + Words.number(crossing, 2)
                        + ". Both are withdrawn, and any bounds come from sampling; choose units that bring the"
                        + " model's numbers closer together",
                Location.NONE);
    }

    public static ModelException unbounded(List<Origin> moving, Location objective) {
        return new ModelException(
                ModelException.Kind.UNBOUNDED,
                "unbounded",
                Parts.unbounded("the objective improves without end along " + names(moving)),
                moving.isEmpty() ? objective : moving.get(0).location());
    }

    /** Returns the cause of a stop as a warning that goes with the best result before it. */
    public static Diagnostic asWarning(ModelException stop) {
        Diagnostic cause = stop.diagnostics().get(0);
        return Diagnostic.warning(cause.code(), cause.message(), cause.location());
    }

    public static Diagnostic toleranceMissed(double tolerance) {
        return Diagnostic.warning(
                "tolerance-not-reached",
                "the tolerance " + Words.number(tolerance)
                        + " was not reached within the limits of precision and effort;"
                        + " the result says how close it came",
                Location.NONE);
    }

    /** Explains that rounding has ended the work. */
    public static ModelException numericalTrouble(Location where) {
        return new ModelException(
                ModelException.Kind.LIMIT,
                "numerical-trouble",
                "rounding keeps the solver from a trustworthy answer;"
                        + " choose units that bring the model's coefficients closer together",
                where);
    }

    private static String need(FeasibilityCut constraint, List<Origin> decisions) {
        String when = constraint.outcome().isEmpty() ? "" : "when " + constraint.outcome() + ", ";
        String inequality = inequality(constraint, decisions);
        return when
                + (constraint.rows().size() > 1 ? "the rows " : "the row ")
                + names(constraint.rows())
                + (inequality.isEmpty() ? " cannot hold, whatever the decision" : " can hold only if " + inequality);
    }

    private static String inequality(FeasibilityCut constraint, List<Origin> decisions) {
        StringBuilder text = new StringBuilder();
        double sign = 0;
        int terms = 0;
        for (int index = 0; index < constraint.decisions().length; index++) {
            double coefficient = constraint.coefficients()[index];
            sign = sign == 0 ? Math.signum(coefficient) : sign;
            if (coefficient != 0 && ++terms <= MOST_TERMS) {
                String size = Words.number(Math.abs(coefficient));
                text.append(terms == 1 ? "" : sign * coefficient > 0 ? " + " : " - ")
                        .append(size.equals("1") ? "" : size + " ")
                        .append(decisions.get(constraint.decisions()[index]).name());
            }
        }
        return terms == 0
                ? ""
                : text
                        + (terms > MOST_TERMS ? " ..." : "")
                        + (sign > 0 ? " <= " : " >= ")
                        + Words.number(sign * constraint.limit());
    }

    private static String names(List<Origin> origins) {
        return Words.list(origins.stream().map(Origin::name).toList());
    }
}
