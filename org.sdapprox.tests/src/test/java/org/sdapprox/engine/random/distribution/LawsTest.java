package org.sdapprox.engine.random.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LawsTest {
    static Stream<Law> laws() {
        return Stream.of(
                Laws.uniform(-1, 4),
                Laws.normal(3, 2),
                Laws.triangular(-1, 0, 3),
                Laws.triangular(2, 2, 3),
                Laws.logNormal(1, 0.8),
                Laws.exponential(3),
                Laws.gamma(0.6, 2),
                Laws.gamma(7.5, 2),
                Laws.beta(0.5, 0.7),
                Laws.beta(2, 5),
                Laws.weibull(0.7, 2),
                Laws.weibull(3, 2),
                Laws.studentT(5, 1, 2),
                Laws.pareto(2, 4),
                Laws.truncatedNormal(1, 2, 0, Double.POSITIVE_INFINITY),
                Laws.truncatedNormal(0, 1, 6, 7),
                Laws.truncated(Laws.gamma(2, 1), 1, 3));
    }

    /** A conditional mean is the mean of the quantile function over the same probabilities. */
    @ParameterizedTest
    @MethodSource("laws")
    void closedFormsAgreeWithTheQuantileFunction(Law law) {
        for (double[] range : new double[][] {{0.01, 0.2}, {0.3, 0.6}, {0.7, 0.98}}) {
            double from = law.quantile(range[0]);
            double to = law.upperQuantile(1 - range[1]);
            double integral = new GaussIntegratorFactory()
                    .legendre(60, range[0], range[1])
                    .integrate(law::quantile);
            assertEquals(range[1] - range[0], law.mass(from, to), 1e-10);
            assertEquals(integral / (range[1] - range[0]), law.meanBetween(from, to), 1e-8 * law.deviation());
        }
        assertEquals(law.mean(), law.meanBetween(law.farBelow(1e-14), law.farAbove(1e-14)), 1e-12 * law.deviation());
    }

    @Test
    void aTruncatedNormalHasTheMomentsThatCommonsStatisticsGives() {
        for (double[] ends : new double[][] {{-1, 2}, {0, Double.POSITIVE_INFINITY}, {9, 12}, {-1e6, 1e6}}) {
            TruncatedNormalDistribution peer = TruncatedNormalDistribution.of(1, 2, ends[0], ends[1]);
            Law law = Laws.truncatedNormal(1, 2, ends[0], ends[1]);
            assertEquals(peer.getMean(), law.mean(), 1e-12);
            assertEquals(peer.getVariance(), law.variance(), 1e-10);
        }
    }

    @Test
    void refusesParametersOutsideTheDomain() {
        List<Executable> mistakes = List.of(
                () -> Laws.triangular(0, 2, 1),
                () -> Laws.logNormal(0, 0),
                () -> Laws.logNormal(0, 40),
                () -> Laws.exponential(-1),
                () -> Laws.gamma(Double.NaN, 1),
                () -> Laws.beta(1, 0),
                () -> Laws.truncatedNormal(0, 1, 2, 1),
                () -> Laws.truncatedNormal(0, 1, 50, 60));
        mistakes.forEach(mistake -> assertThrows(IllegalArgumentException.class, mistake));
    }

    @Test
    void quickDrawsAgreeWithTheQuantiles() {
        for (Law law : List.of(
                Laws.gamma(0.1, 3),
                Laws.gamma(4, 25),
                Laws.gamma(900, 1e-6),
                Laws.beta(0.3, 0.5),
                Laws.beta(2, 7),
                Laws.logNormal(1, 0.5),
                Laws.normal(5, 2))) {
            for (double score = -6.5; score < 4; score += 0.0137) {
                double probability = NormalDistribution.of(0, 1).cumulativeProbability(score);
                assertEquals(law.quantile(probability), law.drawAtScore(score), 1e-7 * law.spread());
                assertEquals(law.quantile(probability), law.draw(probability), 1e-7 * law.spread());
            }
        }
    }
}
