package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.operations.PointEvaluation;

/** Recomputes the figures of docs/paper.md. */
class PaperTest {
    private static final int SEEDS = 20;
    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| (7\\.[12]) \\| `([^`]*)` \\|[^|]*\\| (about )?([\\d.]+) \\|$");

    private static final Example GEOMETRY =
            new Example(load("geometry.sp"), new double[] {0, 0}, 265.0 / 32, new double[] {-25.0 / 32, -25.0 / 32});
    private static final Example POWER = new Example(
            load("power.sp"), new double[] {2, 5, 5, 6}, 273.81875, new double[] {-4.21875, -1.59375, -10.61875, 0});

    private record Example(TwoStageProblem problem, double[] decision, double recourse, double[] gradient) {
        Tangent under(String scheme, long seed) {
            return PointEvaluation.of(
                            Job.start(problem, Settings.defaults().withSeed(seed)),
                            Catalogue.parse(scheme, Location.NONE),
                            decision)
                    .expectation()
                    .total();
        }

        double error(String scheme, long seed) {
            return Vectors.norm(Vectors.minus(under(scheme, seed).gradient(), gradient));
        }

        List<BasisTable.Entry> bases(String scheme) {
            return Bases.list(problem, Catalogue.parse(scheme, Location.NONE), decision, Settings.defaults())
                    .parts()
                    .get(0)
                    .bases();
        }
    }

    @Test
    void theGradientErrorsAreThoseOfThePageToTheDigitsShown() throws IOException {
        List<MatchResult> rows = ROW.matcher(Files.readString(Path.of("../docs/paper.md")))
                .results()
                .toList();
        assertEquals(18, rows.size());
        assertAll(rows.stream().map(row -> () -> {
            Example example = row.group(1).equals("7.1") ? GEOMETRY : POWER;
            double squares = IntStream.rangeClosed(1, row.group(3) == null ? 1 : SEEDS)
                    .mapToDouble(seed -> Math.pow(example.error(row.group(2), seed), 2))
                    .average()
                    .orElseThrow();
            BigDecimal shown = new BigDecimal(row.group(4));
            assertEquals(shown.doubleValue(), Math.sqrt(squares), shown.ulp().doubleValue() / 2, row.group());
        }));
    }

    @ParameterizedTest
    @CsvSource({"0.49, 2, 4", "0.51, 5, 5", "0.74, 5, 5", "0.76, 5, 6", "1, 5, 6"})
    void aBoxMeetsThePapersBases(String fraction, int geometry, int power) {
        assertEquals(
                geometry, GEOMETRY.bases("box(fraction = " + fraction + ")").size());
        assertEquals(power, POWER.bases("box(fraction = " + fraction + ")").size());
    }

    @ParameterizedTest
    @CsvSource({"exact, 1e-9", "jensen(cells = 40), 0.005", "edmundson_madansky(cells = 40), 0.005"})
    void theValuesAreAsCloseAsThePaperSays(String scheme, double share) {
        for (Example example : List.of(GEOMETRY, POWER)) {
            assertEquals(example.recourse, example.under(scheme, 1).value(), share * example.recourse);
        }
    }

    @Test
    void bonferroniIsExactForAllBasesButOne() {
        List<BasisTable.Entry> bases = POWER.bases("bonferroni(t = 1)");
        assertArrayEquals(
                new double[] {31.0 / 72, 22.0 / 96, 14.0 / 96, 14.0 / 96, 12.0 / 96, 3.0 / 96},
                bases.stream().mapToDouble(BasisTable.Entry::probability).toArray(),
                1e-9);
        BasisShare.Interval interval = bases.get(0).interval().orElseThrow();
        assertEquals(0.74, (31.0 / 96 - interval.lower()) / (interval.upper() - interval.lower()), 0.005);
        assertEquals(1.67, Vectors.norm(Vectors.minus(Arrays.copyOf(duals(bases), 4), POWER.gradient)), 0.005);
    }

    @Test
    void overAllSevenDualsTheErrorsAreNearThePapers() {
        double[] truth = duals(POWER.bases("exact"));
        List<BasisTable.Entry> tied = POWER.bases("limited(bases = mean)");
        assertEquals(1.10, Vectors.norm(Vectors.minus(duals(tied), truth)), 0.005);
        assertTrue(tied.stream()
                .anyMatch(basis -> Math.abs(Vectors.norm(Vectors.minus(duals(basis), truth)) - 4.86) < 0.005));
    }

    private static double[] duals(List<BasisTable.Entry> bases) {
        double[] mean = new double[7];
        bases.forEach(basis -> Vectors.add(basis.probability(), duals(basis), mean));
        return mean;
    }

    private static double[] duals(BasisTable.Entry basis) {
        return basis.duals().values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static TwoStageProblem load(String example) {
        return ModelLoader.load(Path.of("../examples", example), List.of(), Map.of())
                .whole()
                .flat();
    }
}
