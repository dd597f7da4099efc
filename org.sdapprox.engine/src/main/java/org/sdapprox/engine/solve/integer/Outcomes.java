package org.sdapprox.engine.solve.integer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Moments;

/**
 * Scenarios for every block of a second stage: all its outcomes, or a sample.
 *
 * @param complete whether they are the distribution itself
 */
record Outcomes(List<Outcome> list, boolean complete) {
    /** A point of a block. Without probability, it only has to have a feasible recourse. */
    record Outcome(int block, double probability, double[] point) {}

    /** Returns all outcomes of blocks whose distributions are finite. */
    static Outcomes all(Recourse recourse) {
        return of(
                recourse,
                block -> Scenarios.outcomes(recourse.blocks().get(block).random()),
                true);
    }

    /**
     * Returns a sample of so many points for each block, or all its outcomes where those are no more.
     *
     * @param emphases on the rare outcomes of each block
     */
    static Outcomes sample(Recourse recourse, Sequence sequence, int points, long seed, List<Emphasis> emphases) {
        return of(
                recourse,
                block -> {
                    RandomVector law = recourse.blocks().get(block).random();
                    Emphasis emphasis = emphases.get(block);
                    int count = emphasis.isNone() ? points : Math.max(points, Emphasis.FEWEST_POINTS);
                    return count(law) <= count
                            ? Scenarios.outcomes(law)
                            : Scenarios.sample(law, sequence, count, Seeds.derive(seed, block), emphasis);
                },
                recourse.blocks().stream().allMatch(block -> count(block.random()) <= points));
    }

    /** Returns the number of a distribution's outcomes, which is infinite if it is continuous. */
    static double count(RandomVector law) {
        return law.continuous().isEmpty() ? Scenarios.outcomeCount(law) : Double.POSITIVE_INFINITY;
    }

    /** Returns the rows and columns of the second stage's copies, for at most so many scenarios of each block. */
    static double size(Recourse recourse, double points) {
        return recourse.blocks().stream()
                .mapToDouble(block -> Math.min(points, count(block.random()))
                        * (block.rows() + block.program().columns()))
                .sum();
    }

    /** Points in a tail that has been cut off are left out, and the others conditioned on that. */
    private static Outcomes of(Recourse recourse, IntFunction<Scenarios> scenariosOf, boolean complete) {
        List<Outcome> list = new ArrayList<>();
        for (int number = 0; number < recourse.blocks().size(); number++) {
            Block block = recourse.blocks().get(number);
            Scenarios scenarios = scenariosOf.apply(number);
            // Different draws of a count's formula often give the same data, which need only one copy.
            Map<Object, Outcome> distinct = new LinkedHashMap<>();
            for (long index = 0; index < scenarios.count(); index++) {
                double[] point = new double[block.random().dimension()];
                double probability = scenarios.place(index, point);
                if (probability > 0 && block.support().admits(point)) {
                    distinct.merge(
                            block.random().formulas().isEmpty() ? (Object) index : dataAt(block, point),
                            new Outcome(number, probability, point),
                            (one, more) -> new Outcome(one.block, one.probability + more.probability, one.point));
                }
            }
            Collection<Outcome> own = distinct.values();
            double mass = own.stream().mapToDouble(Outcome::probability).sum();
            own.forEach(one -> list.add(new Outcome(one.block, one.probability / mass, one.point)));
        }
        return new Outcomes(list, complete);
    }

    private static List<Double> dataAt(Block block, double[] point) {
        return IntStream.range(0, point.length)
                .filter(block::reads)
                .mapToObj(coordinate -> point[coordinate])
                .toList();
    }

    /** Returns these outcomes with some more at which the recourse must be feasible. */
    Outcomes guardedBy(List<Outcome> guards) {
        return new Outcomes(
                Stream.concat(guards.stream().map(one -> new Outcome(one.block, 0, one.point)), list.stream())
                        .toList(),
                complete);
    }

    /** Returns the scenarios of each of so many blocks. */
    List<Scenarios> byBlock(int blocks) {
        Map<Integer, List<Moments>> sets = list.stream()
                .collect(Collectors.groupingBy(
                        Outcome::block,
                        Collectors.mapping(one -> new Moments(one.probability, one.point, 0), Collectors.toList())));
        return IntStream.range(0, blocks)
                .mapToObj(block -> Scenarios.of(sets.getOrDefault(block, List.of())))
                .toList();
    }
}
