package org.sdapprox.engine.random.points;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SequenceTest {
    @Test
    void sobolPointsFormANetInTheFirstTwoDimensions() {
        PointSet points = Sequence.SOBOL.points(256, 2, 5);
        for (int across = 1; across <= 256; across *= 2) {
            assertEquals(256, occupied(points, 256, 0, across, 1, 256 / across));
        }
    }

    @Test
    void sobolAndLatinPointsFillEveryStratumOfEveryDimension() {
        PointSet sobol = Sequence.SOBOL.points(128, 1200, 5);
        PointSet latin = Sequence.LHS.points(100, 1200, 5);
        for (int dimension = 0; dimension < 1200; dimension++) {
            assertEquals(128, occupied(sobol, 128, dimension, 128, 0, 1));
            assertEquals(100, occupied(latin, 100, dimension, 100, 0, 1));
        }
    }

    @Test
    void hammersleyPointsFillTheGridOfTheirBases() {
        PointSet points = Sequence.HAMMERSLEY.points(72, 3, 5);
        assertEquals(72, occupied(points, 72, 1, 8, 2, 9));
        assertEquals(72, occupied(points, 72, 0, 9, 1, 8));
    }

    @ParameterizedTest
    @EnumSource
    void aPointIsUniformOverTheSeeds(Sequence sequence) {
        int seeds = 20_000;
        int[] cells = new int[25];
        double[] point = new double[3];
        for (int seed = 0; seed < seeds; seed++) {
            sequence.points(7, 3, seed).place(3, point);
            cells[(int) (5 * point[1]) * 5 + (int) (5 * point[2])]++;
        }
        for (int count : cells) {
            assertEquals(seeds / 25.0, count, 4 * Math.sqrt(seeds / 25.0));
        }
    }

    private static long occupied(PointSet points, int count, int first, int across, int second, int down) {
        return IntStream.range(0, count)
                .map(index -> (int) (points.coordinate(index, first) * across) * down
                        + (int) (points.coordinate(index, second) * down))
                .distinct()
                .count();
    }
}
