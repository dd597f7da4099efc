package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Solution;

/** Puts the end of a training into the model's names and sense, and says where its bounds come from. */
record TrainingReport(Samples samples, Bracket bracket, Settings settings) {
    StagedSolution solution(History history, List<Diagnostic> found) {
        CutPolicy policy = bracket.upper().policy();
        Map<String, Double> decision = new LinkedHashMap<>();
        int[] variables = policy.lattice().program(1).variables();
        for (int column = 0; column < variables.length; column++) {
            decision.put(
                    policy.problem().variables().get(variables[column]).name(),
                    policy.first().values()[column]);
        }
        Bounds bounds = bracket.bounds();
        double estimate = bracket.inSense(bracket.estimate());
        double ofSample = samples.main().lower();
        return new StagedSolution(
                new Solution(
                        Solution.Status.OPTIMAL,
                        samples.main().plan.uses(Plan.Method.SAMPLE) && Double.isFinite(ofSample)
                                ? bracket.inSense(ofSample)
                                : estimate,
                        estimate,
                        bounds.upper() - bounds.lower(),
                        Collections.unmodifiableMap(decision),
                        Map.of(),
                        bounds,
                        choice(),
                        samples.main().iterations(),
                        history,
                        Stream.concat(found.stream(), warnings().stream()).toList(),
                        List.of()),
                policy);
    }

    private List<Diagnostic> warnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        if (bracket.isCrossed()) {
            warnings.add(Explanations.asWarning(Explanations.numericalTrouble(Location.NONE)));
        }
        samples.main()
                .plan
                .heavyTail
                .filter(unused -> Double.isInfinite(bracket.upper().bound()))
                .ifPresent(warnings::add);
        warnings.addAll(samples.simulation().warnings(bracket.upper()));
        if (!bracket.isWithin(Tolerances.CERTIFIED)) {
            warnings.add(Explanations.wideBounds(
                    bracket.isCrossed() ? Double.POSITIVE_INFINITY : bracket.width() / bracket.size(), advice()));
        }
        return warnings;
    }

    private String advice() {
        if (!settings.certify()) {
            return "; solve with certification to get them";
        }
        return Double.isFinite(settings.timeLimit())
                ? "; let the run go on for longer"
                : "; give a time limit or a tolerance, which allow more work";
    }

    private SchemeChoice choice() {
        Trainer trainer = samples.main();
        Plan plan = trainer.plan;
        String near = plan.lattice.sign() > 0 ? "lower" : "upper";
        String far = plan.lattice.sign() > 0 ? "upper" : "lower";
        String judged = Double.isFinite(bracket.upper().bound())
                ? " The " + far + " bound comes from " + bracket.upper().source() + "."
                : "";
        String shape = "The model has " + Words.count(plan.lattice.stages(), "stage") + ", with at most "
                + Words.count(plan.lattice.dimension(), "state") + " between two. ";
        if (plan.uses(Plan.Method.SAMPLE)) {
            return new SchemeChoice(
                    "sample",
                    "sample(n = " + trainer.sampleSize() + ", sequence = "
                            + plan.sequence().name().toLowerCase(Locale.ROOT) + ")",
                    shape + "The cuts come from a sample, so the scheme's value bounds only the sampled problem."
                            + (Double.isInfinite(bracket.lower())
                                    ? ""
                                    : bracket.sampled()
                                            ? " The " + near + " bound comes from "
                                                    + samples.replications().size() + " more samples."
                                            : " Jensen's inequality proves the " + near + " bound.")
                            + judged);
        } else if (plan.uses(Plan.Method.CELLS)) {
            return new SchemeChoice(
                    "jensen",
                    "jensen(cells = " + trainer.cells() + ")",
                    shape + "Cuts from Jensen's cells prove the " + near + " bound." + judged);
        }
        return new SchemeChoice(
                "exact", "exact", shape + "Cuts from exact means prove the " + near + " bound." + judged);
    }
}
