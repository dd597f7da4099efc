package org.sdapprox.engine.scheme.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Moments;

class WassersteinTest {
    @Test
    void midpointsOfAGridAreAQuarterOfACellAway() {
        RandomVectorBuilder builder = new RandomVectorBuilder();
        builder.continuous("a", Laws.uniform(0, 4), Location.NONE);
        builder.continuous("b", Laws.uniform(0, 8), Location.NONE);
        Scenarios grid = points(IntStream.range(0, 16).mapToObj(at -> new double[] {at % 4 + 0.5, (at >> 2) * 2 + 1}));
        assertArrayEquals(
                new double[] {0.25, 0.5}, Wasserstein.distances(builder.build(), grid, new double[] {2, 1}), 1e-14);
    }

    @Test
    void onePointIsTheMeanAbsoluteDeviationAway() {
        RandomVectorBuilder builder = new RandomVectorBuilder();
        builder.continuous("a", Laws.normal(3, 2), Location.NONE);
        builder.continuous("b", Laws.exponential(1), Location.NONE);
        builder.finite("c", List.of("0", "4"), new double[] {3, 1}, Location.NONE)
                .taking(0, 4);
        assertArrayEquals(
                new double[] {2 * Math.sqrt(2 / Math.PI), 2 / Math.E, 1.5},
                Wasserstein.distances(builder.build(), points(Stream.of(new double[] {3, 1, 1})), new double[3]),
                1e-14);
    }

    @Test
    void aFiniteLawMovesOnlyTheProbabilityThatThePointsMisplace() {
        RandomVectorBuilder builder = new RandomVectorBuilder();
        builder.finite("c", List.of("0", "4"), new double[] {3, 2}, Location.NONE)
                .taking(0, 4);
        Scenarios three = points(Stream.of(new double[] {0}, new double[] {4}, new double[] {0}));
        assertEquals(4 * (2.0 / 3 - 0.6), Wasserstein.distances(builder.build(), three, new double[] {1})[0], 1e-14);
    }

    private static Scenarios points(Stream<double[]> points) {
        return Scenarios.of(points.map(point -> new Moments(1, point, 0)).toList());
    }
}
