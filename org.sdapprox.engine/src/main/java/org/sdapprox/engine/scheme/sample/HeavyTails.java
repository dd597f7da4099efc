package org.sdapprox.engine.scheme.sample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * Finds out whether a block's optimal value has an infinite variance, in which case the spread of repeated samples
 * says nothing of their error.
 */
public final class HeavyTails {

    /** The code of the warning that no error is stated for that reason. */
    public static final String INFINITE_VARIANCE = "infinite-variance";

    private HeavyTails() {}

    /** Returns the coordinates that a block reads and that have an infinite variance. */
    public static int[] in(Block block) {
        return IntStream.range(0, block.random().dimension())
                .filter(coordinate -> block.reads(coordinate) && block.random().tailIndex(coordinate) <= 2)
                .toArray();
    }

    /** Returns the warning if the value grows with such a coordinate, among those that are sampled. */
    public static Optional<Diagnostic> warning(Subproblem subproblem, IntPredicate sampled) {
        RandomVector law = subproblem.block().random();
        return Arrays.stream(in(subproblem.block()))
                .filter(sampled)
                .filter(coordinate -> grows(subproblem, coordinate))
                .mapToObj(coordinate -> warning(law, coordinate))
                .findFirst();
    }

    /** Returns the warning if a second stage reads any such coordinate, for work that samples them all. */
    public static Optional<Diagnostic> warning(Recourse recourse) {
        return recourse.blocks().stream()
                .flatMap(block -> Arrays.stream(in(block)).mapToObj(coordinate -> warning(block.random(), coordinate)))
                .findFirst();
    }

    /** Returns the warning for one such coordinate. */
    public static Diagnostic warning(RandomVector law, int coordinate) {
        return Diagnostic.warning(
                INFINITE_VARIANCE,
                law.nameOf(coordinate) + " has an infinite variance, so a sample of it shows nothing of its own error,"
                        + " and none is stated; limit the value with min, or use a lighter tail",
                law.locationOf(coordinate));
    }

    /** Returns false only if the value levels off in both tails of a coordinate. */
    private static boolean grows(Subproblem subproblem, int coordinate) {
        Block block = subproblem.block();
        if (!block.onlyShifts(coordinate) || !block.hasFixedRecourse()) {
            return true;
        }
        // Under a fixed recourse, the slope at infinity is the same whatever the other factors are.
        Simplex cone = new Simplex(block.program().recession());
        for (double end :
                new double[] {block.support().lower(coordinate), block.support().upper(coordinate)}) {
            double[] shifts = new double[block.rows()];
            subproblem.map().addColumn(coordinate, Math.signum(end), shifts);
            cone.setShifts(shifts);
            if (Double.isInfinite(end) && cone.solve() == Simplex.Status.OPTIMAL && cone.objective() != 0) {
                return true;
            }
        }
        return false;
    }
}
