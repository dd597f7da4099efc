package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * What a quantity depends on. All arrays are in increasing order.
 *
 * @param cells those that it reads
 * @param blocks those that must be solved for it
 * @param coordinates those that it reads, itself or through the blocks
 * @param factors those behind the coordinates, through any formulas
 */
record Reach(int[] cells, int[] blocks, int[] coordinates, List<Integer> factors) {
    /** So many coordinates for each cell that is needed take less work than solving for it. */
    private static final int SPARE = 4;

    static Reach of(Quantity quantity, SecondStage stage) {
        int[] cells = quantity.nodes().stream()
                .flatMapToInt(node ->
                        node instanceof Quantity.Linear linear ? Arrays.stream(linear.cells()) : IntStream.empty())
                .sorted()
                .distinct()
                .toArray();
        int[] blocks = Arrays.stream(cells)
                .map(stage::blockOf)
                .filter(block -> block >= 0)
                .distinct()
                .toArray();
        int[] coordinates = IntStream.concat(
                        Arrays.stream(cells).filter(cell -> cell < stage.random.dimension()),
                        Arrays.stream(blocks).flatMap(block -> Arrays.stream(stage.coordinates(block))))
                .sorted()
                .distinct()
                .toArray();
        List<Integer> factors = Arrays.stream(stage.random.formulas().closure(Arrays.stream(coordinates)))
                .map(stage.random::factorOf)
                .filter(factor -> factor >= 0)
                .sorted()
                .distinct()
                .boxed()
                .toList();
        return new Reach(cells, blocks, coordinates, factors);
    }

    /** Returns whether no two of some quantities share a factor. */
    static boolean areIndependent(List<Quantity> quantities, SecondStage stage) {
        Set<Integer> seen = new HashSet<>();
        return quantities.stream()
                .allMatch(quantity -> of(quantity, stage).factors.stream().allMatch(seen::add));
    }

    Stream<Factor> factorsIn(SecondStage stage) {
        return factors.stream().map(stage.random.factors()::get);
    }

    /**
     * Returns the coordinates that their joint distribution needs. Where that costs little beside the blocks, it takes
     * all of each finite factor, so that many quantities have the same.
     */
    List<Integer> marginal(SecondStage stage) {
        int unnumbered = stage.problem.random().dimension();
        int[] needed = stage.problem
                .random()
                .needed(Arrays.stream(coordinates)
                        .filter(coordinate -> coordinate < unnumbered)
                        .toArray());
        List<Factor> finite =
                factorsIn(stage).filter(FiniteFactor.class::isInstance).toList();
        boolean cheap = finite.stream().mapToInt(Factor::width).sum()
                <= SPARE
                        * (needed.length
                                + Arrays.stream(blocks).map(stage::width).sum());
        IntStream more = cheap
                ? finite.stream()
                        .flatMapToInt(
                                factor -> IntStream.range(0, factor.width()).map(factor::coordinate))
                : Arrays.stream(coordinates);
        return IntStream.concat(Arrays.stream(needed), more)
                .sorted()
                .distinct()
                .boxed()
                .toList();
    }
}
