package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.operation.Elementary;

/** What holds for every outcome of a problem: what its coordinates can be, and which of them a policy reads. */
final class Knowledge {
    /** The problem's vector, {@link RandomVector#numbered numbered}. */
    final RandomVector random;

    /** The coordinates that depend on a continuous factor. */
    final BitSet continuous;

    /** An ordinary outcome. */
    final double[] typical;

    /** The ranges of the coordinates. */
    final double[] lower;

    final double[] upper;

    private final MultistageProblem problem;

    /** The formulas on which any datum depends. */
    private final List<Formula> used;

    /** Each has coordinates of one stage only. */
    private final Set<Affine> read = new LinkedHashSet<>();

    Knowledge(MultistageProblem problem, RandomVector random) {
        this.problem = problem;
        this.random = random;
        typical = new double[random.dimension()];
        random.factors().forEach(factor -> factor.placeQuantile(0.5, typical));
        random.formulas().complete(typical);
        lower = typical.clone();
        upper = typical.clone();
        BitSet factors = new BitSet();
        for (ContinuousFactor factor : problem.flat().random().continuous()) {
            factors.set(factor.coordinate());
            lower[factor.coordinate()] = factor.law().lower();
            upper[factor.coordinate()] = factor.law().upper();
        }
        continuous = random.formulas().moved(factors);
        random.finite().forEach(this::survey);
        random.formulas().completeRanges(lower, upper);
        List<Affine> data = problem.flat().data().filter(Affine::isRandom).toList();
        data.forEach(datum -> addParts(datum, Integer.MAX_VALUE));
        used = random.formulas()
                .among(random.formulas().closure(data.stream().flatMapToInt(Affine::coordinates)))
                .all();
        // What a formula takes from earlier stages is handed on by those, whatever is known of its value later.
        used.forEach(formula ->
                formula.arguments().forEach(argument -> addParts(argument, stageOf(formula.coordinate()))));
    }

    private void survey(FiniteFactor factor) {
        int[] coordinates =
                IntStream.range(0, factor.width()).map(factor::coordinate).toArray();
        for (int index = 0; index < coordinates.length; index++) {
            for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                lower[coordinates[index]] = Math.min(lower[coordinates[index]], factor.value(outcome, index));
                upper[coordinates[index]] = Math.max(upper[coordinates[index]], factor.value(outcome, index));
            }
        }
        if (IntStream.of(coordinates).map(this::stageOf).distinct().count() > 1) {
            // All that a tree shows tells of its future.
            IntStream.of(coordinates)
                    .limit(coordinates.length - 1L)
                    .mapToObj(Affine::ofCoordinate)
                    .forEach(read::add);
        }
    }

    private void addParts(Affine datum, int before) {
        datum.coordinates()
                .map(this::stageOf)
                .distinct()
                .filter(stage -> stage < before)
                .forEach(stage -> read.add(datum.part(coordinate -> stageOf(coordinate) == stage)));
    }

    /** Returns the stage in which a coordinate is seen; the number of an outcome is known with all of its values. */
    int stageOf(int coordinate) {
        if (coordinate < problem.flat().random().dimension()) {
            return problem.stageOfCoordinate(coordinate);
        }
        Factor factor = random.factors().get(random.factorOf(coordinate));
        return IntStream.range(0, factor.width() - 1)
                .map(index -> problem.stageOfCoordinate(factor.coordinate(index)))
                .max()
                .orElse(2);
    }

    /** Returns the latest stage of a datum's coordinates. */
    int stageOf(Affine datum) {
        return datum.coordinates().map(this::stageOf).max().orElse(1);
    }

    /** Returns the data on which the decisions up to a stage depend. */
    List<Affine> readBy(int stage) {
        return read.stream()
                .filter(datum -> stageOf(datum.coordinate(0)) <= stage)
                .toList();
    }

    /** Returns the products up to a stage that may multiply a state, so that a policy reads their two sides. */
    List<Formula> productsBy(int stage) {
        BitSet ofPast = new BitSet();
        List<Formula> products = new ArrayList<>();
        for (Formula formula : used) {
            int own = stageOf(formula.coordinate());
            if (own <= stage && formula.inputs().anyMatch(input -> ofPast.get(input) || stageOf(input) < own)) {
                ofPast.set(formula.coordinate());
                if (formula.operation() == Elementary.PRODUCT && continuous.get(formula.coordinate())) {
                    products.add(formula);
                }
            }
        }
        return products;
    }
}
