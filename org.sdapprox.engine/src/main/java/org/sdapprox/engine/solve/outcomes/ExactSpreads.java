package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * Decides whether the distribution of a quantity can be found exactly, and finds it: from all outcomes if its factors
 * are finite, and otherwise from the regions of the bases. Work is counted, so that every run decides alike.
 */
final class ExactSpreads {
    /** So many outcomes are always enumerated, since a sample would solve as many. */
    private static final int FEW_OUTCOMES = 1 << 10;

    /** The numbers that are kept for later questions, at 8 bytes each. */
    private static final long MOST_NUMBERS = 1 << 25;

    /** What a finite factor keeps for each outcome beside its values, in as many numbers. */
    private static final double OUTCOME_NUMBERS = 8;

    /** What solving the blocks behind one question may take: a little more than auto allows the scheme exact. */
    private static final double SOLVING = 4.0 * WorkLimit.EVALUATION;

    /** All questions together: about ten seconds. After that each gets only {@link #TRIFLE}. */
    private static final double ALL = 1e9;

    /** Enough for a small block in one dimension, and no more than its share of a sample costs. */
    private static final double TRIFLE = 5e4;

    /** About the least that the pieces at one finite outcome take. */
    private static final double LEAST_SLICE = 2000;

    /** Among more continuous factors of several blocks, even counting the dimensions is expensive. */
    private static final int MOST_JOINED = 100;

    /** What pieces depend on. The slopes are those of a quantity's own linear forms along normal factors. */
    private record Scope(List<Integer> blocks, List<Integer> coordinates, Set<Map<Integer, Double>> slopes) {}

    private final SecondStage stage;
    private final Ties ties;
    private final boolean thorough;
    private final Map<List<Integer>, SolvedOutcomes> enumerated = new HashMap<>();
    private final Map<List<Integer>, RandomVector> laws = new HashMap<>();
    private final Map<Scope, Pieces> divided = new HashMap<>();
    private final Map<Scope, NotExact> refused = new HashMap<>();
    private double left = ALL;
    private double each = WorkLimit.EVALUATION;
    private double held;

    /** Takes whether the solve was exact, so that a single block is worth as much work as that may have taken. */
    ExactSpreads(SecondStage stage, Ties ties, boolean thorough) {
        this.stage = stage;
        this.ties = ties;
        this.thorough = thorough;
    }

    /** Shares half of the work that is left among so many questions, which are about to be asked. */
    void expect(int questions) {
        each = Math.min(WorkLimit.EVALUATION, left / 2 / Math.max(1, questions));
    }

    /** Returns the distribution, or throws {@link NotExact}; so may its deviation and its quantiles. */
    Spread of(Quantity quantity, Reach reach) {
        if (held > MOST_NUMBERS) {
            enumerated.clear();
            divided.clear();
            laws.clear();
            held = 0;
        }
        List<Integer> coordinates = reach.marginal(stage);
        RandomVector law = laws.computeIfAbsent(coordinates, this::marginal);
        if (law.continuous().isEmpty()) {
            return enumerate(quantity, reach, coordinates, law);
        }
        Scope scope = new Scope(
                Arrays.stream(reach.blocks()).boxed().toList(), coordinates, normalSlopes(quantity, coordinates, law));
        Pieces pieces = pieces(scope, reach, law);
        return new PiecewiseSpread(
                pieces,
                within(each, allowance -> Folding.parts(quantity, pieces, allowance)),
                stage.workers,
                work -> within(each, work));
    }

    private RandomVector marginal(List<Integer> coordinates) {
        RandomVector law = stage.random.marginal(array(coordinates));
        held += law.dimension()
                + law.finite().stream()
                        .mapToDouble(factor -> factor.outcomes() * (OUTCOME_NUMBERS + factor.width()))
                        .sum();
        return law;
    }

    private Spread enumerate(Quantity quantity, Reach reach, List<Integer> coordinates, RandomVector law) {
        double count = Scenarios.outcomeCount(law);
        SolvedOutcomes known = enumerated.get(coordinates);
        int[] open = Arrays.stream(reach.blocks())
                .filter(block -> known == null || !known.isSolved(block))
                .toArray();
        double fresh = known == null ? coordinates.size() : 0;
        double work =
                count * (fresh + Arrays.stream(open).mapToDouble(stage::work).sum());
        if (count > FEW_OUTCOMES) {
            if (work > allowed(solving(reach, law))
                    || count * (fresh + Arrays.stream(open).map(stage::width).sum()) > MOST_NUMBERS) {
                throw tooMany(count);
            }
            left -= work;
        }
        SolvedOutcomes outcomes = enumerated.computeIfAbsent(
                coordinates, own -> new SolvedOutcomes(stage, ties, array(own), List.of(Scenarios.outcomes(law))));
        held -= known == null ? 0 : known.size();
        try {
            return outcomes.spread(quantity, reach, "");
        } finally {
            held += outcomes.size();
        }
    }

    private Pieces pieces(Scope scope, Reach reach, RandomVector law) {
        NotExact refusal = refused.get(scope);
        if (refusal != null) {
            throw refusal;
        }
        try {
            return divided.computeIfAbsent(scope, unused -> divide(scope, reach, law));
        } catch (NotExact obstacle) {
            refused.put(scope, obstacle);
            throw obstacle;
        }
    }

    private Pieces divide(Scope scope, Reach reach, RandomVector law) {
        for (int number : reach.blocks()) {
            Block block = stage.blocks.get(number);
            if (block.hasIntegers()) {
                throw new NotExact("the recourse is integer");
            }
            ExactIntegrator.unshifting(block, block.random()).ifPresent(reason -> {
                throw new NotExact(reason);
            });
        }
        law.curved().ifPresent(formula -> {
            throw new NotExact(formula.name() + " is not piecewise linear in the continuous random values");
        });
        double limit = solving(reach, law);
        if (Scenarios.outcomeCount(law) * LEAST_SLICE > limit) {
            throw tooMany(Scenarios.outcomeCount(law));
        }
        int[] coordinates = array(scope.coordinates);
        List<Axis> axes = axes(scope, law, coordinates);
        Pieces pieces = within(
                limit, allowance -> new Pieces(stage, reach.blocks(), coordinates, axes).fill(law, ties, allowance));
        held += pieces.size();
        return pieces;
    }

    private List<Axis> axes(Scope scope, RandomVector law, int[] coordinates) {
        List<ContinuousFactor> factors = law.continuous();
        if (factors.size() <= MOST_JOINED || scope.blocks.size() <= 1) {
            List<Axis> axes = ExactIntegrator.axes(law, shifts(scope, coordinates));
            if (axes.isEmpty()) {
                // Normal factors move nothing where their coefficients are decisions of zero, but a polytope needs an
                // axis.
                return List.of(Axis.of(factors.get(0), law.dimension(), Tolerances.TAIL));
            } else if (axes.size()
                    <= Slice.mostAxes(
                            factors.stream().map(ContinuousFactor::law).toList())) {
                return axes;
            }
        }
        throw new NotExact("too many continuous random values act together");
    }

    /** Returns, by the coordinates, all that the axes must be able to tell: the blocks' shifts and the slopes. */
    private SparseMatrix shifts(Scope scope, int[] coordinates) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        int rows = 0;
        for (int block : scope.blocks) {
            SparseMatrix map = stage.subproblem(block).map();
            for (int column = 0; column < map.columns(); column++) {
                int own = Arrays.binarySearch(coordinates, stage.coordinates(block)[column]);
                for (int entry = map.start(column); entry < map.start(column + 1); entry++) {
                    matrix.add(rows + map.row(entry), own, map.value(entry));
                }
            }
            rows += map.rows();
        }
        for (Map<Integer, Double> slope : scope.slopes) {
            int row = rows++;
            slope.forEach(
                    (coordinate, weight) -> matrix.add(row, Arrays.binarySearch(coordinates, coordinate), weight));
        }
        return matrix.build(rows, coordinates.length);
    }

    private static Set<Map<Integer, Double>> normalSlopes(
            Quantity quantity, List<Integer> coordinates, RandomVector law) {
        Set<Integer> normal = law.continuous().stream()
                .filter(factor -> factor.law() instanceof NormalLaw)
                .map(factor -> coordinates.get(factor.coordinate()))
                .collect(Collectors.toSet());
        Set<Map<Integer, Double>> slopes = new LinkedHashSet<>();
        for (Quantity node : quantity.nodes()) {
            Map<Integer, Double> slope = new TreeMap<>();
            for (int term = 0; node instanceof Quantity.Linear linear && term < linear.cells().length; term++) {
                int cell = linear.cells()[term];
                if (normal.contains(cell)) {
                    slope.put(cell, linear.weights()[term]);
                }
            }
            if (!slope.isEmpty()) {
                slopes.add(slope);
            }
        }
        return slopes;
    }

    private static int[] array(List<Integer> coordinates) {
        return coordinates.stream().mapToInt(Integer::intValue).toArray();
    }

    private double solving(Reach reach, RandomVector law) {
        boolean asInSolve = thorough
                && reach.blocks().length == 1
                && law.factors().size()
                        == stage.blocks
                                .get(reach.blocks()[0])
                                .random()
                                .factors()
                                .size();
        return asInSolve ? ALL : SOLVING;
    }

    private double allowed(double most) {
        return Math.max(TRIFLE, Math.min(most, left));
    }

    private <T> T within(double most, Function<Allowance, T> work) {
        Allowance allowance = new Allowance(allowed(most));
        try {
            return work.apply(allowance);
        } finally {
            left -= allowance.spent();
        }
    }

    private static NotExact tooMany(double outcomes) {
        return new NotExact(Words.count(outcomes, "outcome is", "outcomes are") + " too many to enumerate");
    }
}
