package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.scheme.Assurance;

/** Proven bounds hold under skewed distributions, rare outcomes and numbers of very different sizes. */
class HardNumbersTest {
    private static final int SEEDS = Integer.getInteger("seeds", 25);

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    private static Random random(int seed) {
        return new Random(Seeds.derive(seed, 0));
    }

    /** Returns a number of three digits whose logarithm is uniform. */
    private static double between(Random random, double least, double most) {
        double value = least * Math.pow(most / least, random.nextDouble());
        return Double.parseDouble(String.format(Locale.ROOT, "%.2e", value));
    }

    private static String newsvendor(String demands, String total, double penalty) {
        return demands + " var stock >= 0; recourse var short >= 0; minimize cost: stock + " + penalty
                + " * short; s.t. meet: stock + short >= " + total + ";";
    }

    private static void assertProves(double optimum, double width, String model) {
        Solution solution = Models.solve(Models.text(model), "auto");
        Bounds bounds = solution.bounds();
        String story = model + " has the optimum " + optimum + ", but " + bounds + solution.warnings();
        double rounding = 1e-9 * Math.abs(optimum);
        assertEquals(Assurance.PROVEN, bounds.kind(), story);
        assertTrue(bounds.lower() - rounding <= optimum && optimum <= bounds.upper() + rounding, story);
        assertTrue(bounds.upper() - bounds.lower() <= width * Math.abs(optimum), story);
    }

    /** By adaptive quadrature of the one-dimensional closed form. */
    @ParameterizedTest
    @CsvSource({"2.5, 206.29688588", "2.7, 357.87707023", "3, 868.18425348"})
    void twoHeavyClaims(double sigma, double optimum) {
        assertProves(optimum, 1e-8, newsvendor("random d{1..2} ~ LogNormal(0, " + sigma + ");", "d[1] + d[2]", 5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneLogNormalDemand(int seed) {
        Random random = random(seed);
        double mu = Math.log(between(random, 1e-9, 1e9));
        double sigma = between(random, 0.1, 6);
        double penalty = between(random, 2, 1e9);
        assertProves(
                ClosedForms.newsvendor(1, penalty, ClosedForms.logNormalShortage(mu, sigma)),
                1e-7,
                newsvendor("random d ~ LogNormal(" + mu + ", " + sigma + ");", "d", penalty));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void twoLogNormalDemands(int seed) {
        Random random = random(seed);
        double mu = Math.log(between(random, 1e-3, 1e3));
        double first = between(random, 1, 4.5);
        double second = between(random, 0.3, first);
        double penalty = between(random, 2, 1e4);
        DoubleUnaryOperator shortage = ClosedForms.plusLogNormal(ClosedForms.logNormalShortage(0, first), mu, second);
        String demands = "random a ~ LogNormal(0, " + first + "); random b ~ LogNormal(" + mu + ", " + second + ");";
        assertProves(ClosedForms.newsvendor(1, penalty, shortage), 1e-6, newsvendor(demands, "a + b", penalty));
    }

    /** Gamma distributions of one scale add up to a gamma distribution. */
    @ParameterizedTest
    @MethodSource("seeds")
    void twoGammaDemands(int seed) {
        Random random = random(seed);
        double first = between(random, 0.2, 30);
        double second = between(random, 0.2, 30);
        double scale = between(random, 1e-9, 1e12);
        double penalty = between(random, 2, 1e9);
        String demands =
                "random a ~ Gamma(" + first + ", " + scale + "); random b ~ Gamma(" + second + ", " + scale + ");";
        assertProves(
                ClosedForms.newsvendor(1, penalty, ClosedForms.gammaShortage(first + second, scale)),
                1e-6,
                newsvendor(demands, "a + b", penalty));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9, 1e12})
    void aPenaltyThatBeginsFarOutInANormalTail(double penalty) {
        assertProves(
                ClosedForms.newsvendor(1, penalty, ClosedForms.normalShortage(100, 10)),
                1e-8,
                newsvendor("random d ~ Normal(100, 10);", "d", penalty));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e6, -1e12, -1e18, -1e30})
    void aHugeOutcomeSetsNoToleranceForTheOthers(double huge) {
        assertProves(30, 1e-9, newsvendor("random d ~ Discrete(" + huge + ": 0.5, 30: 0.5);", "d", 3));
    }

    /** A piecewise linear objective is least at zero or at an outcome. */
    private static double finiteNewsvendor(double cost, double penalty, double[] values, double[] probabilities) {
        return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values).filter(value -> value > 0))
                .map(stock -> cost * stock
                        + IntStream.range(0, values.length)
                                .mapToDouble(at -> penalty * probabilities[at] * Math.max(0, values[at] - stock))
                                .sum())
                .min()
                .orElseThrow();
    }

    private static double[] probabilities(Random random, int count) {
        double[] weights = DoubleStream.generate(() -> between(random, 1e-9, 0.9 / count))
                .limit(count)
                .toArray();
        weights[0] += 1 - Arrays.stream(weights).sum();
        return weights;
    }

    private static String discrete(double[] values, double[] probabilities) {
        return IntStream.range(0, values.length)
                .mapToObj(at -> values[at] + ": " + probabilities[at])
                .collect(Collectors.joining(", ", "Discrete(", ")"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void outcomesOfAllSizesAndProbabilities(int seed) {
        Random random = random(seed);
        double[] values = DoubleStream.generate(() -> (random.nextInt(4) == 0 ? -1 : 1) * between(random, 1e-9, 1e12))
                .limit(12)
                .toArray();
        double[] probabilities = probabilities(random, values.length);
        double penalty = between(random, 2, 1e9);
        assertProves(
                finiteNewsvendor(1, penalty, values, probabilities),
                1e-6,
                newsvendor("random d ~ " + discrete(values, probabilities) + ";", "d", penalty));
    }

    /** The products cost about the same in all, and a limit that never binds makes them one block. */
    @ParameterizedTest
    @MethodSource("seeds")
    void productsOfAllSizesInOneProgram(int seed) {
        Random random = random(seed);
        StringBuilder model = new StringBuilder();
        double optimum = 0;
        for (int product = 0; product < 3; product++) {
            double size = between(random, 1e-9, 1e12);
            double[] values = DoubleStream.generate(() -> size * between(random, 1, 100))
                    .limit(4)
                    .toArray();
            double[] probabilities = probabilities(random, values.length);
            double penalty = between(random, 2, 1e4) / size;
            optimum += finiteNewsvendor(1 / size, penalty, values, probabilities);
            model.append(("random d# ~ " + discrete(values, probabilities) + "; var x# >= 0; recourse var y# >= 0;"
                            + " param c# := " + 1 / size + "; param q# := " + penalty + "; s.t. m#: x# + y# >= d#; ")
                    .replace("#", String.valueOf(product)));
        }
        model.append("minimize z: c0 * x0 + q0 * y0 + c1 * x1 + q1 * y1 + c2 * x2 + q2 * y2;")
                .append(" s.t. all: y0 + y1 + y2 <= 1e15;");
        assertProves(optimum, 1e-6, model.toString());
    }
}
