package org.sdapprox.engine.random.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.random.points.Emphasis.Event;

class EmphasisTest {
    private static final int POINTS = 1 << 16;

    /** Dimensions 0 to 2 have a rare outcome each, and the last of them is tilted as well as dimension 3. */
    private static final Emphasis EMPHASIS = new Emphasis(
            List.of(new Event(0, 0, 1e-9, 1), new Event(1, 0.5, 0.5 + 1e-4, 1), new Event(2, 0.999, 1, 2)),
            List.of(new Tilt(new double[] {0, 0, 0, 5}, 1), new Tilt(new double[] {0, 0, 2, -3}, 3)),
            Map.of(2, new double[] {0, 0.7, 0.999, 1}));

    private static void assertMeasures(double probability, Predicate<double[]> set) {
        WeightedPoints points = EMPHASIS.points(Sequence.SOBOL, POINTS, 4, 1);
        double[] point = new double[4];
        double sum = 0;
        for (int index = 0; index < POINTS; index++) {
            double weight = points.place(index, point);
            assertTrue(weight >= 0 && weight <= 2.0 / POINTS);
            sum += set.test(point) ? weight : 0;
        }
        assertEquals(probability, sum, 0.1 * probability);
    }

    @Test
    void weightsGiveEachSetItsProbability() {
        assertMeasures(1, point -> true);
        assertMeasures(0.15, point -> point[2] > 0.7 && point[3] < 0.5);
        assertMeasures(1e-9, point -> point[0] < 1e-9);
        assertMeasures(1e-7, point -> point[3] > 1 - 1e-7);
        assertMeasures(1e-12, point -> point[0] < 1e-9 && point[2] > 0.999);
        assertMeasures(1e-16, point -> point[0] < 1e-9 && point[1] > 0.5 && point[1] < 0.5001 && point[2] > 0.999);
        assertMeasures(1e-6, point -> point[2] > 0.999 && point[3] < 1e-3);
    }

    @Test
    void withoutEmphasisThePointsAreThoseOfTheSequence() {
        double[] point = new double[2];
        assertEquals(1.0 / 8, Emphasis.NONE.points(Sequence.SOBOL, 8, 2, 5).place(3, point));
        assertEquals(Sequence.SOBOL.points(8, 2, 5).coordinate(3, 1), point[1]);
    }
}
