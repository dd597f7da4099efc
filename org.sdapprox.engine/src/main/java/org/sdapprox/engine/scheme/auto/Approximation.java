package org.sdapprox.engine.scheme.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.HessianIntegrator;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Restriction;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.sample.ScenarioIntegrator;

/** The expected recourse of a whole second stage, with a scheme at work on each of its blocks. */
public final class Approximation {
    private final Recourse recourse;
    private final List<Integrator> integrators;
    private final Workers workers;

    /** Whether an assessment seeks a proven bound beside a statistical one, for which a solve has no use. */
    private final boolean seeksWorstCase;

    Approximation(Recourse recourse, List<Integrator> integrators, Workers workers, boolean seeksWorstCase) {
        this.seeksWorstCase = seeksWorstCase;
        this.recourse = recourse;
        this.integrators = integrators;
        this.workers = workers;
    }

    /** Returns the approximation by given scenarios for all blocks. It has no assessment. */
    public static Approximation of(Recourse recourse, List<Scenarios> laws, Workers workers) {
        return new Approximation(
                recourse,
                laws.stream()
                        .<Integrator>map(law -> new ScenarioIntegrator(law, workers))
                        .toList(),
                workers,
                false);
    }

    /** Returns this approximation with given scenarios for some blocks, by their numbers. It has no assessment. */
    public Approximation with(Map<Integer, Scenarios> laws) {
        List<Integrator> others = new ArrayList<>(integrators);
        laws.forEach((block, law) -> others.set(block, new ScenarioIntegrator(law, workers)));
        return new Approximation(recourse, others, workers, seeksWorstCase);
    }

    /** Returns whether nothing is approximated. */
    public boolean isExact() {
        return integrators.stream().allMatch(ExactIntegrator.class::isInstance);
    }

    /** Returns whether the estimate is a convex function of the decision, with its gradient a subgradient. */
    public boolean isConvex() {
        return integrators.stream().allMatch(Integrator::isConvex);
    }

    /** Returns whether an estimate of a block meets all its outcomes, so that it would find any infeasible one. */
    public boolean coversSupport(int block) {
        return integrators.get(block).coversSupport();
    }

    /** Returns the scenarios that stand for a block's distribution at every decision, if its scheme has such. */
    public Optional<Scenarios> scenarios(int block) {
        return integrators.get(block).scenarios();
    }

    /** Returns the programs whose optima add up to a block's estimate, if its scheme restricts the recourse. */
    public List<Restriction> restrictions(int block) {
        return integrators.get(block).restrictions(recourse.blocks().get(block));
    }

    /** Returns means that agree with a block's scheme at a decision, unless it has scenarios or restrictions. */
    public Optional<Condensation> condensed(int block, Subproblem at) {
        return scenarios(block).isPresent() || !restrictions(block).isEmpty()
                ? Optional.empty()
                : Optional.of(withBases(block).condensed(at));
    }

    /** Returns the expected recourse of one block. */
    public double value(int block, Subproblem at) {
        return integrators.get(block).value(at);
    }

    private BasisIntegrator withBases(int block) {
        if (integrators.get(block) instanceof BasisIntegrator integrator) {
            return integrator;
        }
        throw ModelException.input(
                "scheme-does-not-apply",
                "this scheme does not know the optimal bases; use exact or sample",
                recourse.blocks().get(block).names().location());
    }

    /** Returns the first warning of each kind that the blocks' schemes have. */
    public List<Diagnostic> warnings() {
        List<Diagnostic> all = integrators.stream()
                .flatMap(integrator -> integrator.warnings().stream())
                .toList();
        List<String> codes = all.stream().map(Diagnostic::code).toList();
        return codes.stream()
                .distinct()
                .map(code -> all.get(codes.indexOf(code)))
                .toList();
    }

    /** Returns the optimal bases of a block with the probabilities that its scheme gives them. */
    public List<BasisShare> bases(Expectation expectation, int block) {
        return withBases(block).bases(expectation.subproblems().get(block));
    }

    /** Returns the expected recourse, given all blocks at one decision. */
    public Expectation estimate(List<Subproblem> subproblems) {
        return new Expectation(
                recourse,
                subproblems,
                recourse.forEachBlock(workers, block -> integrators.get(block).estimate(subproblems.get(block))));
    }

    /** Returns how far an expectation may be from the truth. This may cost more than the expectation did. */
    public Assessment assess(Expectation expectation) {
        return assess(expectation, Optional.empty()).get(0);
    }

    /**
     * Does the same, and then assesses a rival on the same points. Its assessment is missing if one of them is
     * infeasible for it.
     */
    public List<Assessment> assess(Expectation expectation, Optional<Expectation> rival) {
        Map<Integer, Diagnostic> contradictions =
                contradictions(recourse.forEachBlock(workers, block -> contradiction(expectation, block, true)));
        List<List<Accuracy>> both = recourse.forEachBlock(
                workers,
                block -> contradictions.containsKey(block)
                        ? List.of(Accuracy.UNKNOWN)
                        : accuracies(block, expectation, rival));
        List<Accuracy> accuracies = both.stream().map(pair -> pair.get(0)).toList();
        List<Double> certain = recourse.forEachBlock(workers, block -> {
            Accuracy accuracy = accuracies.get(block);
            double random = accuracy.repetitions().isEmpty()
                    ? 0
                    : seeksWorstCase
                            ? integrators
                                    .get(block)
                                    .worstCase(expectation.subproblems().get(block))
                            : Double.POSITIVE_INFINITY;
            return random + Math.max(accuracy.under(), accuracy.over());
        });
        Assessment own = combine(
                        expectation,
                        accuracies,
                        certain.stream().mapToDouble(Double::doubleValue).sum())
                .contradictedBy(contradictions);
        own = infiniteVariance(expectation).isPresent() ? own.withoutError() : own;
        if (rival.isEmpty() || both.stream().anyMatch(pair -> pair.size() < 2)) {
            return List.of(own);
        }
        List<Accuracy> ofRival = both.stream().map(pair -> pair.get(1)).toList();
        return List.of(own, combine(rival.get(), ofRival, Double.POSITIVE_INFINITY));
    }

    /** Returns the warning that repetitions of an expectation show nothing of its error, if they do not. */
    public Optional<Diagnostic> infiniteVariance(Expectation expectation) {
        return IntStream.range(0, integrators.size())
                .mapToObj(block -> integrators
                        .get(block)
                        .infiniteVariance(expectation.subproblems().get(block)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private List<Accuracy> accuracies(int block, Expectation expectation, Optional<Expectation> rival) {
        Integrator integrator = integrators.get(block);
        Subproblem subproblem = expectation.subproblems().get(block);
        Estimate estimate = expectation.estimates.get(block);
        return rival.map(other -> integrator.assessBoth(
                        subproblem, estimate, other.subproblems().get(block), other.estimates.get(block)))
                .orElseGet(() -> List.of(integrator.assess(subproblem, estimate)));
    }

    /** Returns the assessment from one stream of repetitions of some size. Exact blocks are not checked again. */
    public Assessment repeat(Expectation expectation, int points, int stream) {
        List<Accuracy> accuracies = recourse.forEachBlock(
                workers,
                block -> integrators
                        .get(block)
                        .repeat(
                                expectation.subproblems().get(block),
                                expectation.estimates.get(block),
                                points,
                                stream));
        return combine(expectation, accuracies, Double.POSITIVE_INFINITY);
    }

    private Optional<String> contradiction(Expectation expectation, int block, boolean thorough) {
        return integrators
                .get(block)
                .contradiction(expectation.subproblems().get(block), expectation.estimates.get(block), thorough);
    }

    private Map<Integer, Diagnostic> contradictions(List<Optional<String>> causes) {
        Map<Integer, Diagnostic> warnings = new TreeMap<>();
        for (int block = 0; block < causes.size(); block++) {
            if (causes.get(block).isPresent()) {
                warnings.put(
                        block,
                        Diagnostic.warning(
                                Assessment.WITHDRAWN,
                                "the exact result failed a check, because "
                                        + causes.get(block).get()
                                        + ". It is not called proven, and any bounds come from sampling; choose units"
                                        + " that bring the model's numbers closer together",
                                recourse.blocks().get(block).names().location()));
            }
        }
        return warnings;
    }

    /** Returns the emphasis on rare outcomes that each block's scheme needs at the decision of an expectation. */
    List<Emphasis> neededEmphases(Expectation expectation) {
        return recourse.forEachBlock(
                workers,
                block -> integrators
                        .get(block)
                        .neededEmphasis(expectation.subproblems().get(block)));
    }

    /** Returns the Hessian if all blocks have one: with its error, or else roughly and fast, for a Newton step. */
    public Optional<Curvature> curvature(Expectation expectation, boolean measured) {
        List<Optional<Curvature>> parts = recourse.forEachBlock(
                workers,
                block -> integrators.get(block) instanceof HessianIntegrator curved
                        ? curved.curvature(
                                expectation.subproblems().get(block), expectation.estimates.get(block), measured)
                        : Optional.empty());
        if (parts.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        double[][] matrix = new double[recourse.decisions()][recourse.decisions()];
        for (int block = 0; block < parts.size(); block++) {
            int[] decisions = recourse.blocks().get(block).decisions();
            double[][] own = parts.get(block).orElseThrow().matrix();
            for (int row = 0; row < decisions.length; row++) {
                for (int column = 0; column < decisions.length; column++) {
                    matrix[decisions[row]][decisions[column]] += own[row][column];
                }
            }
        }
        return Optional.of(new Curvature(
                matrix,
                parts.stream()
                        .flatMap(Optional::stream)
                        .mapToDouble(Curvature::error)
                        .sum()));
    }

    /** Returns the assessment if it takes no further work, as it must once a run has been stopped. */
    public Optional<Assessment> assessIfFree(Expectation expectation) {
        List<Accuracy> accuracies =
                expectation.estimates.stream().map(Accuracy::exact).toList();
        return isExact()
                        && IntStream.range(0, accuracies.size())
                                .allMatch(block ->
                                        contradiction(expectation, block, false).isEmpty())
                ? Optional.of(combine(
                        expectation,
                        accuracies,
                        accuracies.stream().mapToDouble(Accuracy::over).sum()))
                : Optional.empty();
    }

    private static Assessment combine(Expectation expectation, List<Accuracy> accuracies, double worstCase) {
        int count = accuracies.stream()
                .mapToInt(accuracy -> accuracy.repetitions().size())
                .max()
                .orElse(0);
        List<Tangent> repetitions = IntStream.range(0, count)
                .mapToObj(index -> expectation.combine(
                        block -> accuracies.get(block).repetitions().isEmpty()
                                ? expectation.estimates.get(block).total()
                                : accuracies.get(block).repetitions().get(index)))
                .toList();
        Accuracy sum = new Accuracy(0, 0, 0, 0, repetitions);
        for (Accuracy accuracy : accuracies) {
            sum = sum.plus(accuracy.under(), accuracy.over(), accuracy.gradient(), accuracy.excess());
        }
        return Assessment.of(expectation.total(), sum, worstCase);
    }
}
