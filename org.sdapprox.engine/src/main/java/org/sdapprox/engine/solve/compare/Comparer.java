package org.sdapprox.engine.solve.compare;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Ladder;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.operations.Evaluator;

/**
 * Measures the errors of schemes at a given decision. The ladder that has had the least time climbs the next rung, so
 * that a time limit cuts all evenly. How far they get depends on the machine; errors against an exact reference do not.
 */
public final class Comparer {
    /** The seconds that a comparison may take if its settings have no limit. */
    public static final double DEFAULT_SECONDS = 60;

    /** Of the time limit: what each attempt at a reference may take. */
    private static final double REFERENCE_SHARE = 0.25;

    /** Likewise for each evaluation that looks for a kink. */
    private static final double KINK_SHARE = 0.03;

    /** Most ladders are cheap, so each may take this many times an equal share of the time. */
    private static final double SHARES = 3;

    /** The tolerance at which a best estimate is as good as an exact one. */
    private static final double FINE = 1e-9;

    /** A candidate for the reference, or else what stood in its way. */
    private record Attempt(Optional<Evaluation> result, String obstacle) {}

    private Comparer() {}

    /**
     * Compares schemes at a decision, given in declaration order. The options that a spec sets stay fixed.
     *
     * @param schemes none for the whole catalogue
     * @throws ModelException if the recourse is infeasible or unbounded, or if the time allows no reference
     */
    public static Comparison compare(
            TwoStageProblem problem, List<SchemeSpec> schemes, double[] decision, Settings settings) {
        problem.refuseLevels("compare");
        IntegerRecourse.refuse(problem);
        double limit = Double.isFinite(settings.timeLimit()) ? settings.timeLimit() : DEFAULT_SECONDS;
        long started = System.nanoTime();
        DoubleSupplier left = () -> limit - (System.nanoTime() - started) * 1e-9;
        Attempt exact = attempt(problem, ExactScheme.ENTRY.with(Map.of()), decision, settings, REFERENCE_SHARE * limit);
        Optional<Evaluation> estimate = exact.result.isPresent()
                ? Optional.empty()
                : attempt(problem, Catalogue.auto(), decision, settings, REFERENCE_SHARE * limit).result;

        List<Diagnostic> kinks = Kinks.warnings(
                problem,
                decision,
                settings.aside(KINK_SHARE * limit)
                        .withProgress(settings.progress().silenced()));

        Collection<Ladder> ladders = ladders(schemes);
        double allowance = SHARES * left.getAsDouble() / ladders.size();
        List<LadderRuns> climbs = ladders.stream()
                .map(ladder -> new LadderRuns(problem, decision, ladder, allowance))
                .toList();
        BooleanSupplier stopped =
                () -> left.getAsDouble() <= 0 || settings.progress().cancelled();
        while (!stopped.getAsBoolean() && climbs.stream().anyMatch(LadderRuns::goesOn)) {
            climbs.stream()
                    .filter(LadderRuns::goesOn)
                    .max(Comparator.comparingDouble(LadderRuns::allowance))
                    .orElseThrow()
                    .step(settings, left.getAsDouble());
        }
        boolean complete = !settings.progress().cancelled() && climbs.stream().allMatch(LadderRuns::hasBegun);
        String why = settings.progress().cancelled() ? "the run was cancelled" : "the time limit was reached";
        Comparison.Reference reference = exact.result
                .map(result -> reference(result, true, "It approximates nothing."))
                .orElseGet(() -> bestEstimate(estimate, climbs, "There is no exact value: " + exact.obstacle + "."));
        List<Comparison.Series> all =
                climbs.stream().map(climb -> climb.finish(reference, why)).toList();
        Map<String, Double> named = new LinkedHashMap<>();
        reference.gradient().keySet().forEach(name -> named.put(name, decision[named.size()] + 0.0));
        return new Comparison(
                Collections.unmodifiableMap(named),
                reference,
                all.stream().filter(series -> !series.runs().isEmpty()).toList(),
                skipped(all),
                complete,
                Stream.concat(reference.warnings().stream(), kinks.stream()).toList());
    }

    private static Collection<Ladder> ladders(List<SchemeSpec> schemes) {
        Stream<List<Ladder>> chosen = schemes.isEmpty()
                ? Catalogue.entries().stream().map(SchemeEntry::ladders)
                : schemes.stream().map(SchemeSpec::ladders);
        Map<String, Ladder> distinct = new LinkedHashMap<>();
        chosen.flatMap(List::stream).forEach(ladder -> distinct.putIfAbsent(ladder.label() + ladder.option(), ladder));
        return distinct.values();
    }

    /** Variants of a scheme that all fail for one reason are listed once, under the scheme's name. */
    private static List<Comparison.Skipped> skipped(List<Comparison.Series> all) {
        return all.stream()
                .filter(series -> series.runs().isEmpty())
                .map(series -> {
                    boolean whole = all.stream()
                            .filter(other -> other.scheme().equals(series.scheme()))
                            .allMatch(other ->
                                    other.runs().isEmpty() && other.notes().equals(series.notes()));
                    return new Comparison.Skipped(
                            whole ? series.scheme() : series.label(), String.join("; ", series.notes()));
                })
                .distinct()
                .toList();
    }

    private static Attempt attempt(
            TwoStageProblem problem, SchemeSpec scheme, double[] decision, Settings settings, double seconds) {
        // With the seed of the runs, a sampled reference would share their errors.
        long seed = Seeds.derive(settings.seed(), -1);
        Settings own = settings.aside(seconds).withSeed(seed).withTolerance(FINE);
        try {
            return new Attempt(Optional.of(Evaluator.evaluate(problem, scheme, decision, own)), "");
        } catch (ModelException failure) {
            if (!LadderRuns.isOfScheme(failure) || settings.progress().cancelled()) {
                throw failure;
            }
            return new Attempt(
                    Optional.empty(),
                    failure.isStop() ? "it takes over " + Words.number(seconds, 2) + " s" : LadderRuns.cause(failure));
        }
    }

    /** Returns auto's estimate, unless there is none or a run states smaller errors. */
    private static Comparison.Reference bestEstimate(
            Optional<Evaluation> estimate, List<LadderRuns> climbs, String why) {
        ErrorStatement toBeat = estimate.map(Evaluation::error).orElse(ErrorStatement.UNKNOWN);
        Optional<Trial> better = climbs.stream()
                .flatMap(climb -> climb.trials().stream())
                .filter(trial -> trial.beats(toBeat))
                .min(Comparator.comparingDouble(trial -> trial.error().gradient()));
        if (better.isPresent()) {
            climbs.forEach(climb -> climb.promote(better.get()));
            return better.get().asReference("It is the run that states the least error. " + why);
        }
        return reference(
                estimate.orElseThrow(() -> new ModelException(
                        ModelException.Kind.LIMIT,
                        Workers.STOPPED,
                        "no scheme gave a value with its error in time, so nothing can be compared; allow more time",
                        Location.NONE)),
                false,
                "It is the best estimate that auto reached in its time. " + why);
    }

    private static Comparison.Reference reference(Evaluation result, boolean exact, String reason) {
        return new Comparison.Reference(
                result.scheme().name(),
                result.scheme().spec(),
                exact,
                reason,
                result.recourse(),
                result.gradient(),
                result.error(),
                // The tolerance and the time were this class's choice, so their being missed is no news to the user.
                result.warnings().stream()
                        .filter(warning -> !Set.of("tolerance-not-reached", Workers.STOPPED)
                                .contains(warning.code()))
                        .toList());
    }
}
