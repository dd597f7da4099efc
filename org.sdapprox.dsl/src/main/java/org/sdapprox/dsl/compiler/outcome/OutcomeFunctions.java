package org.sdapprox.dsl.compiler.outcome;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.Suffixes;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.recourse.block.Support;
import org.sdapprox.engine.report.OutcomeWording;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.outcomes.Quantity;
import org.sdapprox.engine.solve.outcomes.Statistic;
import org.sdapprox.engine.solve.outcomes.Statistics;

/**
 * The functions {@code expectation}, {@code probability} and {@code quantile} once the problem is solved. A statement
 * prints only their values, so whatever qualifies those is collected as warnings, one of each kind for each call.
 */
public final class OutcomeFunctions implements Functions.Summaries {
    /** Of a value: a proven error below this is not worth a warning. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The same for a value near zero. */
    private static final double NEGLIGIBLE_AT_ZERO = 1e-7;

    private final Interpreter evaluator;

    private final IdentityHashMap<Call, Double> closed = new IdentityHashMap<>();
    private final Map<Call, Remarks> remarks = new LinkedHashMap<>();
    /** For each place that reads the value of a level, the vaguest of those that are estimates. */
    private final Map<Reference, Attainment> estimatedLevels = new LinkedHashMap<>();

    private @Nullable Supplier<OutcomeFormulas> source;
    private @Nullable OutcomeFormulas formulas;
    private boolean complete = true;

    /** Whether the solve has already warned that all results leave out an infeasible tail. */
    private boolean conditioned;

    public OutcomeFunctions(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    public void solved(Solution solution, Supplier<Statistics> statistics) {
        conditioned =
                solution.warnings().stream().anyMatch(warning -> warning.code().equals("conditioned-tail"));
        source = () -> new OutcomeFormulas(evaluator, solution, statistics.get());
        evaluator.functions().summariseWith(this);
    }

    /** Returns false if a limit or a cancellation has kept a call from its answer. */
    public boolean isComplete() {
        return complete;
    }

    /** Returns the warnings on the calls since the last time. */
    public List<Diagnostic> takeWarnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        remarks.forEach((call, own) -> own.addTo(warnings, call));
        remarks.clear();
        estimatedLevels.forEach((place, level) -> warnings.add(Diagnostic.warning(
                "estimated-value",
                Places.excerpt(place) + " is an estimate: the error of "
                        + level.level().name() + " is "
                        + (Double.isFinite(level.error().value())
                                ? "at most " + Wording.errorBound(level.error().value()) + " ("
                                        + Wording.assurance(level.error().kind()) + ")"
                                : "unknown"),
                Places.of(place, null, 0))));
        estimatedLevels.clear();
        closed.clear();
        return warnings;
    }

    @Override
    public void noteLevel(Reference place, Attainment level) {
        if (level.error().kind() != Assurance.PROVEN || isNotable(level.error().value(), level.value())) {
            estimatedLevels.merge(
                    place,
                    level,
                    (old, other) -> other.error().value() > old.error().value() ? other : old);
        }
    }

    private static boolean isNotable(double error, double value) {
        return error > NEGLIGIBLE * Math.abs(value) + NEGLIGIBLE_AT_ZERO;
    }

    @Override
    public double call(Call call, Bindings bindings) {
        Double known = closed.get(call);
        if (known != null) {
            return known;
        }
        try {
            Statistic statistic = ask(call, bindings.withoutOutcomes());
            remarks.computeIfAbsent(call, first -> new Remarks()).add(statistic);
            if (evaluator.isClosed(call)) {
                closed.put(call, statistic.value());
            }
            return statistic.value();
        } catch (ModelException failure) {
            // No failure here may cost the solution.
            complete &= failure.kind() != ModelException.Kind.LIMIT;
            Diagnostic cause = failure.diagnostics().get(0);
            throw new CompileError(call, cause.code(), Places.excerpt(call) + " has no value: " + cause.message());
        }
    }

    private Statistic ask(Call call, Bindings bindings) {
        if (evaluator.suffixes().hasManyStages()) {
            throw new CompileError(
                    call, "multistage", Places.excerpt(call) + " cannot be answered: " + Suffixes.LATER_STAGES);
        } else if (formulas == null) {
            formulas = Objects.requireNonNull(source).get();
        }
        OutcomeFormulas own = formulas;
        Quantity quantity = own.quantity(call.getArguments().get(0), bindings);
        if (call.getFunction().equals(Functions.QUANTILE)) {
            return own.statistics.quantile(
                    quantity, evaluator.number(call.getArguments().get(1), bindings));
        } else if (call.getFunction().equals(Functions.PROBABILITY) && !quantity.isCondition()) {
            String argument = Places.excerpt(call.getArguments().get(0));
            throw new CompileError(
                    call,
                    "type-mismatch",
                    "'probability' needs a condition, and " + argument + " is a number; compare it, as with '> 0'");
        }
        return own.statistics.expectation(quantity);
    }

    /** The worst that can be said of the values of one call. */
    private final class Remarks {
        private @Nullable Statistic vaguest;
        private int inexact;
        private int unknown;
        private int count;
        private double infeasible;
        private boolean unique = true;

        void add(Statistic statistic) {
            count++;
            infeasible = Math.max(infeasible, statistic.infeasible());
            unique &= statistic.unique();
            double error = statistic.error().value();
            if (statistic.points() > 0 || isNotable(error, statistic.value())) {
                inexact++;
                unknown += Double.isFinite(error) ? 0 : 1;
                vaguest = vaguest == null || rank(statistic) > rank(vaguest) ? statistic : vaguest;
            }
        }

        /** A known error says more of the others than an unknown one. */
        private static double rank(Statistic statistic) {
            return Double.isFinite(statistic.error().value())
                    ? statistic.error().value()
                    : -1;
        }

        void addTo(List<Diagnostic> warnings, Call call) {
            String subject = Places.excerpt(call);
            Location place = Places.of(call, null, 0);
            if (vaguest != null) {
                warnings.add(Diagnostic.warning("estimated-value", subject + accuracy(vaguest), place));
            }
            if (!unique) {
                warnings.add(Diagnostic.warning(
                        "not-unique",
                        subject
                                + " is that of one choice among several optimal solutions of the second"
                                + " stage, and another may give another value",
                        place));
            }
            if (infeasible > (conditioned ? Support.MOST_CUT_OFF : 0)) {
                warnings.add(Diagnostic.warning(
                        "conditional-value", subject + " leaves out " + OutcomeWording.infeasible(infeasible), place));
            }
        }

        private String accuracy(Statistic worst) {
            if (count == 1) {
                return " is " + OutcomeWording.statistic(worst) + OutcomeWording.origin(worst);
            }
            String errors = unknown == inexact
                    ? "their errors are unknown"
                    : "the largest error is " + Wording.errorBound(worst.error().value()) + " ("
                            + Wording.assurance(worst.error().kind()) + ")"
                            + (unknown == 0
                                    ? ""
                                    : ", beside " + unknown + " that " + (unknown == 1 ? "is" : "are") + " unknown");
            return " is an estimate in " + inexact + " of its " + count + " uses, and " + errors
                    + OutcomeWording.origin(worst);
        }
    }
}
