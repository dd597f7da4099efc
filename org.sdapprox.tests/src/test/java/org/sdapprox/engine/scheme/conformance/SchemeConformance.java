package org.sdapprox.engine.scheme.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.Ladder;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/**
 * What every scheme promises. A subclass names its scheme, and gives a reason for each promise that the scheme does not
 * make; docs/schemes.md must hold that reason word for word.
 */
abstract class SchemeConformance {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);
    private static final Map<Specimen, Double> OPTIMA = new HashMap<>();
    private static final int SEEDS = 200;

    /** The most that a scheme may be off at its highest effort, unless it is exempt. */
    private static final double CONVERGED = 0.05;

    /** Random costs and coefficients, and many skewed factors together. */
    private static final List<TwoStageProblem> AWKWARD = Stream.of(
                    "random q ~ Uniform(0, 2); random w ~ Uniform(1, 2); var x; recourse var y >= 0;"
                            + " recourse var a >= 0; minimize z: q * y + a; s.t. made: w * y + a >= 1 + x;",
                    "set I := 1..12; random d{I} ~ Exponential(1); var x; recourse var y >= 0; minimize z: y;"
                            + " s.t. most{i in I}: y >= d[i] - x;")
            .map(Models::text)
            .toList();

    /** Returns the scheme's name in the catalogue. */
    abstract String name();

    /** Returns the error of the value, relative to its size, that the last rung of each ladder stays within. */
    abstract double accuracy();

    /** Returns the variants that are checked, which should be cheap: by default the second rung of each ladder. */
    List<SchemeSpec> variants() {
        return ladders().stream()
                .map(ladder -> ladder.rungs()
                        .get(Math.min(1, ladder.rungs().size() - 1))
                        .spec())
                .toList();
    }

    /** Returns the problems on which the ladders are climbed, where the scheme applies to them. */
    List<Specimen> convergesOn() {
        return List.of(Specimen.GEOMETRY, Specimen.NORMAL, Specimen.POWER);
    }

    /** Returns why the gradient is not the derivative of the value, if it is not. */
    Optional<String> whyGradientDiffers() {
        return Optional.empty();
    }

    /** Returns why the probabilities of the bases do not sum to 1, if they do not. */
    Optional<String> whyProbabilitiesDiffer() {
        return Optional.empty();
    }

    /**
     * Returns why no effort brings the scheme near the truth, if none does. Its {@link #accuracy} is then no promise.
     */
    Optional<String> whyItDoesNotConverge() {
        return Optional.empty();
    }

    /** Returns why the statistical errors hold more often than they say, if they do. */
    Optional<String> whyErrorsAreCautious() {
        return Optional.empty();
    }

    @Test
    void convergesToExactAsEffortGrows() {
        assertEquals(whyItDoesNotConverge().isEmpty(), accuracy() <= CONVERGED);
        for (Ladder ladder : ladders()) {
            List<Ladder.Rung> rungs = ladder.rungs();
            SchemeSpec last = rungs.get(rungs.size() - 1).spec();
            List<Specimen> specimens = convergesOn().stream()
                    .filter(specimen -> applies(last, specimen.problem()))
                    .toList();
            assertFalse(specimens.isEmpty(), last + " applies to none");
            double first = 0;
            double best = 0;
            for (Specimen specimen : specimens) {
                double error = relativeError(last, specimen);
                assertTrue(error <= accuracy(), last + " on " + specimen + " is off by " + error);
                best += error;
                SchemeSpec cheapest = rungs.get(0).spec();
                first += rungs.size() > 1 && applies(cheapest, specimen.problem())
                        ? relativeError(cheapest, specimen)
                        : Double.POSITIVE_INFINITY;
            }
            assertTrue(best <= first / 2 + 1e-9, ladder.label() + " goes from " + first + " to " + best);
        }
    }

    @Test
    void provenErrorsHold() {
        forEach(Specimen.ALL, (spec, specimen) -> {
            Evaluation result = evaluate(spec, specimen, ONE_THREAD);
            ErrorStatement error = result.error();
            Evaluation truth = specimen.truth();
            // A statistical statement may fail, but not by a multiple.
            double factor = error.kind() == Assurance.STATISTICAL ? 5 : 1;
            double slack = 1e-9;
            assertTrue(
                    valueError(result, specimen)
                            <= factor * error.value() + truth.error().value() + slack * size(truth.recourse()),
                    "the value is " + result.recourse() + ", not " + truth.recourse() + ", and " + error);
            double steepness = size(Vectors.norm(Models.vector(truth.gradient())));
            assertTrue(
                    gradientError(result, specimen)
                            <= factor * error.gradient() + truth.error().gradient() + slack * steepness,
                    "the gradient is " + result.gradient() + ", not " + truth.gradient() + ", and " + error);
        });
    }

    @Test
    void solvesAndItsProvenBoundsHold() {
        forEach(Specimen.ALL, (spec, specimen) -> {
            double optimum = OPTIMA.computeIfAbsent(
                    specimen,
                    unused -> Models.solve(specimen.problem(), "exact").objective());
            Solution solution = Solver.solve(specimen.problem(), spec, ONE_THREAD);
            assertEquals(Solution.Status.OPTIMAL, solution.status(), solution.warnings()::toString);
            // Exact integration refuses a decision that is infeasible anywhere on the support.
            double attained = Models.evaluate(specimen.problem(), "exact", Models.vector(solution.decision()))
                    .objective();
            double slack = 1e-7 * size(optimum);
            assertTrue(specimen.problem().objective().sense().sign() * (attained - optimum) >= -slack);
            if (solution.bounds().kind() == Assurance.PROVEN) {
                for (double value : List.of(optimum, attained)) {
                    assertTrue(
                            solution.bounds().lower() - slack <= value
                                    && value <= solution.bounds().upper() + slack,
                            value + " is outside " + solution.bounds());
                }
            }
        });
    }

    @Test
    void statisticalErrorsHoldAsOftenAsTheySay() {
        forEach(List.of(Specimen.GEOMETRY), (spec, specimen) -> {
            if (evaluate(spec, specimen, ONE_THREAD).error().kind() != Assurance.STATISTICAL) {
                return;
            }
            int values = 0;
            int gradients = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                Evaluation result = evaluate(spec, specimen, ONE_THREAD.withSeed(seed));
                values += valueError(result, specimen) <= result.error().value() ? 1 : 0;
                gradients += gradientError(result, specimen) <= result.error().gradient() ? 1 : 0;
            }
            // Three standard deviations around 190. The gradient's radius allows for its worst direction.
            assertTrue(values >= 181 && gradients >= 181, values + " and " + gradients + " of " + SEEDS);
            assertTrue(values < SEEDS || whyErrorsAreCautious().isPresent(), "the error never fails");
        });
    }

    /** The scheme stays as it was prepared, as in a solve. At a kink the gradient lies between the two differences. */
    @Test
    void gradientMatchesDifferencesOfTheValue() {
        List<String> mismatches = new ArrayList<>();
        forEach(withoutTails(), (spec, specimen) -> {
            Prepared prepared = new Prepared(spec, specimen);
            Tangent here = prepared.at(specimen.decision()).total();
            double step = 1e-4;
            double tolerance = 1e-4 * size(Vectors.norm(here.gradient()));
            for (int index = 0; index < here.gradient().length; index++) {
                double[] moved = specimen.decision().clone();
                moved[index] += step;
                double right = (prepared.at(moved).total().value() - here.value()) / step;
                moved[index] -= 2 * step;
                double left = (here.value() - prepared.at(moved).total().value()) / step;
                double slope = here.gradient()[index];
                if (!(slope >= Math.min(left, right) - tolerance && slope <= Math.max(left, right) + tolerance)) {
                    mismatches.add(spec + " on " + specimen + ": " + slope + " against " + left + " and " + right);
                }
            }
        });
        assertEquals(whyGradientDiffers().isEmpty(), mismatches.isEmpty(), mismatches::toString);
    }

    @Test
    void probabilitiesOfTheBasesSumToOne() {
        List<String> mismatches = new ArrayList<>();
        forEach(withoutTails(), (spec, specimen) -> {
            Prepared prepared = new Prepared(spec, specimen);
            Expectation expectation = prepared.at(specimen.decision());
            for (int block = 0; block < expectation.subproblems().size(); block++) {
                List<BasisShare> shares = prepared.approximation.bases(expectation, block);
                assertTrue(shares.stream().allMatch(share -> share.probability() >= 0));
                double sum =
                        shares.stream().mapToDouble(BasisShare::probability).sum();
                if (!(Math.abs(sum - 1) <= 1e-8)) {
                    mismatches.add(spec + " on " + specimen + ": " + sum);
                }
            }
        });
        assertEquals(whyProbabilitiesDiffer().isEmpty(), mismatches.isEmpty(), mismatches::toString);
    }

    @Test
    void maximisingMirrorsMinimising() {
        forEach(Specimen.ALL.subList(0, 6), (spec, specimen) -> {
            Evaluation plain = evaluate(spec, specimen, ONE_THREAD);
            Evaluation mirrored = Evaluator.evaluate(
                    RandomModels.mirrored(specimen.problem()), spec, specimen.decision(), ONE_THREAD);
            assertEquals(-plain.objective(), mirrored.objective(), 0);
            assertArrayEquals(
                    Vectors.times(-1, Models.vector(plain.gradient())), Models.vector(mirrored.gradient()), 0);
            assertEquals(plain.error(), mirrored.error());
        });
    }

    @Test
    void theThreadCountChangesNothing() {
        Settings threads = ONE_THREAD.withThreads(3);
        forEach(
                Specimen.ALL.subList(0, 6),
                (spec, specimen) ->
                        assertEquals(evaluate(spec, specimen, ONE_THREAD), evaluate(spec, specimen, threads)));
        forEach(
                List.of(Specimen.GEOMETRY, Specimen.NORMAL),
                (spec, specimen) -> assertEquals(
                        Solver.solve(specimen.problem(), spec, ONE_THREAD),
                        Solver.solve(specimen.problem(), spec, threads)));
    }

    @Test
    void answersOrNamesASchemeThatApplies() {
        for (TwoStageProblem problem : AWKWARD) {
            double[] decision = new double[problem.variables(Stage.FIRST).size()];
            for (SchemeSpec spec : variants()) {
                if (applies(spec, problem)) {
                    assertTrue(Double.isFinite(Evaluator.evaluate(problem, spec, decision, ONE_THREAD)
                            .recourse()));
                    continue;
                }
                String message = assertThrows(
                                ModelException.class, () -> Evaluator.evaluate(problem, spec, decision, ONE_THREAD))
                        .diagnostics()
                        .get(0)
                        .message();
                assertTrue(message.contains(", because "), message);
                String named = message.replaceFirst("(?s).*; use (\\w+).*", "$1");
                assertTrue(applies(Models.spec(named), problem), message);
            }
        }
    }

    @Test
    void theManualNamesItAndGivesItsReasons() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "schemes.md")).replaceAll("\\s+", " ");
        assertTrue(manual.contains(name()));
        Stream.of(whyGradientDiffers(), whyProbabilitiesDiffer(), whyErrorsAreCautious(), whyItDoesNotConverge())
                .flatMap(Optional::stream)
                .forEach(reason -> assertTrue(manual.contains(reason), "the manual lacks: " + reason));
    }

    private List<Ladder> ladders() {
        return Catalogue.entries().stream()
                .filter(entry -> entry.name().equals(name()))
                .findFirst()
                .orElseThrow()
                .ladders();
    }

    /** Checks each variant on the specimens that it applies to, of which there must be one. */
    private void forEach(List<Specimen> specimens, BiConsumer<SchemeSpec, Specimen> check) {
        for (SchemeSpec spec : variants()) {
            List<Specimen> suitable = specimens.stream()
                    .filter(specimen -> applies(spec, specimen.problem()))
                    .toList();
            assertFalse(suitable.isEmpty(), spec + " applies to none of " + specimens);
            for (Specimen specimen : suitable) {
                try {
                    check.accept(spec, specimen);
                } catch (AssertionError | RuntimeException failure) {
                    throw new AssertionError(spec + " on " + specimen + ": " + failure, failure);
                }
            }
        }
    }

    /** Only the operations find the tails to cut off. */
    private static List<Specimen> withoutTails() {
        return Specimen.ALL.stream()
                .filter(specimen -> !specimen.equals(Specimen.NEWSVENDOR))
                .toList();
    }

    private static boolean applies(SchemeSpec spec, TwoStageProblem problem) {
        try {
            planner(new Recourse(problem), spec);
            return true;
        } catch (ModelException objection) {
            assertEquals("scheme-does-not-apply", objection.diagnostics().get(0).code());
            return false;
        }
    }

    private static Planner planner(Recourse recourse, SchemeSpec spec) {
        return new Planner(
                recourse,
                spec,
                Purpose.EVALUATION,
                Settings.DEFAULT_SEED,
                new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT));
    }

    private static Evaluation evaluate(SchemeSpec spec, Specimen specimen, Settings settings) {
        return Evaluator.evaluate(specimen.problem(), spec, specimen.decision(), settings);
    }

    private static double relativeError(SchemeSpec spec, Specimen specimen) {
        double value =
                new Prepared(spec, specimen).at(specimen.decision()).total().value();
        double truth =
                specimen.problem().objective().sense().sign() * specimen.truth().recourse();
        return Math.abs(value - truth) / size(truth);
    }

    private static double valueError(Evaluation result, Specimen specimen) {
        return Math.abs(result.recourse() - specimen.truth().recourse());
    }

    private static double gradientError(Evaluation result, Specimen specimen) {
        return Vectors.norm(Vectors.minus(
                Models.vector(result.gradient()), Models.vector(specimen.truth().gradient())));
    }

    private static double size(double value) {
        return 1 + Math.abs(value);
    }

    /** A scheme that was prepared at a specimen's decision. */
    private static final class Prepared {
        private final Recourse recourse;
        private final Approximation approximation;

        Prepared(SchemeSpec spec, Specimen specimen) {
            recourse = new Recourse(specimen.problem());
            approximation = planner(recourse, spec).prepare(blocks(specimen.decision()));
        }

        Expectation at(double[] decision) {
            return approximation.estimate(blocks(decision));
        }

        private List<Subproblem> blocks(double[] decision) {
            return recourse.blocks().stream().map(block -> block.at(decision)).toList();
        }
    }
}
