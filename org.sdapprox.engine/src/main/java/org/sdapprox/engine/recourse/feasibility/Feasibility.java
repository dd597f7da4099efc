package org.sdapprox.engine.recourse.feasibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockData.Entry;
import org.sdapprox.engine.recourse.block.ExtremeOutcomes;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut.Cause;
import org.sdapprox.engine.recourse.integration.Bunching;

/**
 * Holds decisions to the rule that their recourse is feasible on the whole support, not only at the points that a
 * scheme looks at. One run owns it.
 */
public final class Feasibility {
    /** Where no proof is within reach, so many independent outcomes bound the probability of infeasibility. */
    private static final int TRIALS = 3000;

    /** Under random technology every decision brings new slopes, which must not fill the memory. */
    private static final int MOST_WORST = 4096;

    private final Workers workers;
    private final Tails tails = new Tails();
    private final Map<Block, CriticalPoints> critical = new HashMap<>();

    /** The last basis of each block's first critical point, which lies far from the mean and is often the only one. */
    private final Map<Block, Basis> starts = new HashMap<>();

    /** The blocks that were feasible, but for negligible tails, at some decision. */
    private final Set<Block> survivors = new HashSet<>();

    /** The blocks whose last probe met an infeasible corner, but no infeasible outcome. */
    private final Set<Block> doubtful = new HashSet<>();

    /** For each block with formulas, the outcomes that are worst for the slopes of the rays so far. */
    private final Map<Block, Map<List<Double>, double[]>> worstOutcomes = new HashMap<>();

    /** Starts with no tail cut off. */
    public Feasibility(Workers workers) {
        this.workers = workers;
    }

    /** Returns true only if a block is feasible at all outcomes as soon as it is at one, whatever the decision. */
    public static boolean needsNoCuts(Block block) {
        return CriticalPoints.noneAreHard(block);
    }

    /** Returns a proof of infeasibility from among the outcomes that are hardest for a subproblem, if there is one. */
    public Optional<InfeasibleRecourse> probe(Subproblem subproblem) {
        Block block = subproblem.block();
        if (!block.hasFixedTechnology()) {
            critical.remove(block);
        }
        List<double[]> points = critical.computeIfAbsent(block, unused -> CriticalPoints.of(subproblem))
                .points();
        doubtful.remove(block);
        try (PointSolver solver = subproblem.open()) {
            Optional.ofNullable(starts.get(block)).ifPresent(solver::load);
            for (int index = 0; index < points.size(); index++) {
                workers.checkpoint();
                if (solver.attempt(points.get(index)) == Simplex.Status.INFEASIBLE) {
                    InfeasibleRecourse failure = solver.infeasibility(points.get(index));
                    Optional<InfeasibleRecourse> real =
                            block.random().formulas().isEmpty() ? Optional.of(failure) : atOutcome(failure, solver);
                    if (real.isPresent()) {
                        return real;
                    }
                    doubtful.add(block);
                }
                if (index == 0) {
                    starts.put(block, solver.basis());
                }
            }
        }
        survivors.add(block);
        return Optional.empty();
    }

    /** Given a corner that is infeasible but perhaps no outcome, returns the failure of an outcome in its direction. */
    private Optional<InfeasibleRecourse> atOutcome(InfeasibleRecourse corner, PointSolver solver) {
        Block block = corner.subproblem.block();
        double[] slope = corner.subproblem.slope(corner.ray);
        double[] own = corner.point.clone();
        block.random().formulas().complete(own);
        Map<List<Double>, double[]> known = worstOutcomes.computeIfAbsent(block, unused -> new HashMap<>());
        if (known.size() > MOST_WORST) {
            known.clear();
        }
        double[] worst = known.computeIfAbsent(
                Arrays.stream(slope).boxed().toList(), unused -> block.support().maximise(slope, own));
        return Stream.of(worst, own)
                .filter(outcome -> block.support().admits(outcome) && Vectors.largest(outcome) < FiniteFactor.NO_LIMIT)
                .filter(outcome -> solver.attempt(outcome) == Simplex.Status.INFEASIBLE)
                .findFirst()
                .map(solver::infeasibility);
    }

    /**
     * Draws the consequence of an infeasible point: the constraint that its dual ray induces at the worst outcome of
     * the support, or nothing if the point lay in a tail that has now been cut off.
     *
     * @throws ModelException if no decision can be feasible
     */
    public Optional<FeasibilityCut> learn(InfeasibleRecourse failure) {
        Block block = failure.subproblem.block();
        double[] slope = failure.subproblem.slope(failure.ray);
        // Under a random recourse matrix, the ray holds only where that matrix is the same.
        for (Entry entry : block.data.randomCoefficients()) {
            if (entry.coordinate() >= 0 && failure.ray[entry.row()] != 0) {
                RandomVector random = block.random();
                if (random.formulas().isEmpty()) {
                    random.factors().get(random.factorOf(entry.coordinate())).clear(slope);
                } else {
                    return Optional.of(inducedAt(failure, failure.point, Cause.OUTCOME));
                }
            }
        }
        double[] worst = block.support().maximise(slope, failure.point);
        if (Vectors.dot(slope, worst) < Vectors.dot(slope, failure.point)) {
            worst = failure.point;
        }
        int[] endless = farCoordinates(block, slope, worst);
        if (endless.length == 0) {
            return Optional.of(inducedAt(failure, worst, Cause.OUTCOME));
        }
        if (CriticalPoints.hasFixedMatrix(block) && tails.cutOff(block, worst)) {
            critical.remove(block);
            worstOutcomes.remove(block);
            return Optional.empty();
        }
        // A limit that was out of reach at another decision rules out this decision, and not the model.
        if (survivors.contains(block) && block.hasFixedTechnology() && CriticalPoints.hasFixedMatrix(block)) {
            return Optional.of(inducedAt(failure, worst, Cause.NEGLIGIBLE_TAIL));
        }
        return Optional.of(inducedAtInfinity(failure, slope, endless[0]));
    }

    private static int[] farCoordinates(Block block, double[] slope, double[] point) {
        RandomVector random = block.random();
        if (random.formulas().all().stream().anyMatch(formula -> slope[formula.coordinate()] != 0)) {
            return new ExtremeOutcomes(block.support(), random, slope).growingAt(point);
        }
        return IntStream.range(0, slope.length)
                .filter(coordinate -> slope[coordinate] != 0)
                .filter(coordinate -> block.support().isFar(point, coordinate)
                        || (random.factors().get(random.factorOf(coordinate)) instanceof FiniteFactor counts
                                && counts.risesBeyond(slope, point)))
                .toArray();
    }

    private static FeasibilityCut inducedAt(InfeasibleRecourse failure, double[] point, Cause cause) {
        Block block = failure.subproblem.block();
        double[] coefficients = block.gradient(failure.ray, point);
        boolean[] involved = new boolean[point.length];
        double limit = failure.limit;
        for (int coordinate = 0; coordinate < point.length; coordinate++) {
            double slope = Subproblem.cleanDot(block.data.randomShifts(), coordinate, failure.ray);
            limit -= slope * point[coordinate];
            involved[coordinate] = slope != 0;
        }
        for (List<Entry> entries : List.of(block.data.randomTechnology(), block.data.randomCoefficients())) {
            entries.stream()
                    .filter(entry -> entry.coordinate() >= 0 && failure.ray[entry.row()] != 0)
                    .forEach(entry -> involved[entry.coordinate()] = true);
        }
        String outcome = block.names().describe(coordinate -> involved[coordinate], point);
        return normalised(failure, coefficients, limit, outcome, cause);
    }

    /** An unbounded coordinate breaks the ray's row unless decisions can turn its coefficient the other way. */
    private static FeasibilityCut inducedAtInfinity(InfeasibleRecourse failure, double[] slope, int coordinate) {
        Block block = failure.subproblem.block();
        double[] direction = new double[slope.length];
        direction[coordinate] = Math.signum(slope[coordinate]);
        double[] coefficients = new double[block.decisions().length];
        block.addRandomGradient(1, failure.ray, direction, coefficients);
        String values = block.names().describe(other -> slope[other] != 0);
        if (Vectors.largest(coefficients) == 0) {
            List<Origin> rows = block.names().rowsOf(failure.ray);
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "infeasible-recourse",
                    Parts.infeasible(
                            "no decision lets "
                                    + Words.list(rows.stream().map(Origin::name).toList()) + " hold for all values of "
                                    + values + ", whose distribution is unbounded",
                            ". " + Tails.CURES),
                    failure.location());
        }
        double limit = -direction[coordinate] * Subproblem.cleanDot(block.data.randomShifts(), coordinate, failure.ray);
        return normalised(
                failure,
                coefficients,
                limit,
                values + " is far out in its unbounded distribution",
                Cause.ENDLESS_COEFFICIENT);
    }

    private static FeasibilityCut normalised(
            InfeasibleRecourse failure, double[] coefficients, double limit, String outcome, Cause cause) {
        Block block = failure.subproblem.block();
        return new FeasibilityCut(
                        block.decisions(),
                        coefficients,
                        limit,
                        block.names().rowsOf(failure.ray),
                        outcome,
                        cause,
                        failure.location())
                .normalised();
    }

    /**
     * Returns the warnings that go with a decision that passed {@link #probe} in the given subproblems. Where that was
     * no proof, independent outcomes are tried.
     *
     * @throws InfeasibleRecourse if one of those has no feasible recourse
     */
    public List<Diagnostic> warnings(List<Subproblem> probed, long seed) {
        List<Diagnostic> warnings = new ArrayList<>();
        List<Block> unproven = new ArrayList<>();
        for (Subproblem subproblem : probed) {
            Block block = subproblem.block();
            boolean complete = critical.computeIfAbsent(block, unused -> CriticalPoints.of(subproblem))
                    .complete();
            // Other decisions may have been probed since, so a block with formulas is probed again.
            if (!block.random().formulas().isEmpty()) {
                probe(subproblem).ifPresent(failure -> {
                    throw failure;
                });
            }
            if (!complete || doubtful.contains(block)) {
                Scenarios trials = Scenarios.sample(block.random(), Sequence.MC, TRIALS, ~seed);
                Bunching.tally(subproblem, trials, workers);
                unproven.add(block);
            }
        }
        tails.warning().ifPresent(warnings::add);
        if (!unproven.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "feasibility-unproven",
                    "the recourse is not proven feasible on the whole support. It was at all of "
                            + Words.count(TRIALS, "independent outcome", "independent outcomes")
                            + ", so with 95% confidence it is infeasible with a probability below "
                            + Words.number(Math.min(1, 3.0 * unproven.size() / TRIALS)),
                    unproven.get(0).names().location()));
        }
        return warnings;
    }
}
