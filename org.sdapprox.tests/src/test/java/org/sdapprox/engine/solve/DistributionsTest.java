package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;

/** Counts, observations and heavy tails as the demand of one stock. */
class DistributionsTest {
    private static final String STOCK = "var stock; recourse var short >= 0; minimize cost: stock + 4 * short;"
            + " s.t. meet: stock + short >= demand;";

    private static TwoStageProblem stock(String law) {
        return Models.text("random demand ~ " + law + ";" + STOCK);
    }

    /** The expected shortages are SciPy's sums and integrals. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Poisson(12) | 14.5 | 0.5159281329584",
                "Poisson(40000) | 40100 | 39.58848693209",
                "Bernoulli(0.3) | 0.25 | 0.225",
                "Binomial(4000, 0.3) | 1190 | 17.23439979153",
                "NegativeBinomial(5, 0.25) | 30 | 0.2341378622838",
                "NegativeBinomial(2.5, 0.2) | 14 | 1.447786050799",
                "DiscreteUniform(-3, 10) | 2.5 | 2.285714285714",
                "Empirical({s in 1..7} s mod 3, 9) | 0.5 | 1.625",
                "Weibull(1.5, 100) | 120 | 13.96740626747",
                "Weibull(0.4, 2) | 0.5 | 6.31239512177",
                "StudentT(5, 100, 10) | 92 | 9.889229563377",
                "StudentT(2.5, 0, 1) | 3 | 0.08311736981713",
                "Pareto(10, 3) | 15 | 2.222222222222",
                "Pareto(1, 2.2) | 40 | 0.009962005206146"
            })
    void shortagesAreExactAndSamplesAgree(String law, double stock, double shortage) {
        Evaluation exact = Models.evaluate(stock(law), "exact", stock);
        assertEquals(4 * shortage, exact.recourse(), 1e-8 * shortage);
        Evaluation sampled = Models.evaluate(stock(law), "sample(n = 4096)", stock);
        assertEquals(4 * shortage, sampled.recourse(), 2 * sampled.error().value());
    }

    @Test
    void studentsDistributionIsSampledBesideOthersAndHasALevelSet() {
        TwoStageProblem three =
                Models.text("random d{1..3} ~ StudentT(3, 20, 3); random demand = d[1] + d[2] + d[3];" + STOCK);
        assertThrows(ModelException.class, () -> Models.evaluate(three, "exact", 60));
        // By symmetry, half of the demands exceed their mean.
        assertEquals(-2, Models.evaluate(three, "auto", 60).gradient().get("stock"), 0.02);
        assertEquals(
                -2,
                Models.evaluate(stock("StudentT(2.1, 60, 3)"), "levelset", 60)
                        .gradient()
                        .get("stock"),
                1e-6);
    }

    @Test
    void theEndOfACountCountsForFeasibility() {
        String hard = "; var stock >= 0; minimize cost: stock; s.t. meet: stock >= ";
        assertEquals(
                1000,
                Models.solve(Models.text("random n ~ Binomial(1000, 0.01)" + hard + "n;"), "auto")
                        .objective(),
                1e-9);
        assertEquals(
                5,
                Models.solve(Models.text("random n ~ Poisson(3)" + hard + "min(n, 5);"), "auto")
                        .objective(),
                1e-9);
        for (String rest : List.of("n;", "n; recourse var y integer >= 0;")) {
            for (String scheme : List.of("auto", "sample(n = 8)")) {
                ModelException failure = assertThrows(
                        ModelException.class,
                        () -> Models.solve(Models.text("random n ~ Poisson(3)" + hard + rest), scheme));
                assertTrue(failure.getMessage().contains("whose distribution is unbounded"), failure.getMessage());
            }
        }
    }

    @Test
    void anObservedRowKeepsItsValuesTogether() {
        TwoStageProblem problem = Models.text("param a{s in 1..4} := s; param b{s in 1..4} := 5 - s;"
                + " random day ~ Empirical({s in 1..4} s); random demand = a[day] + b[day];" + STOCK);
        assertEquals(5, Models.solve(problem, "auto").objective(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Pareto(1, 0.9) | the mean is infinite",
                "StudentT(1, 0, 1) | the mean is infinite",
                "Weibull(0, 1) | positive",
                "Bernoulli(95) | from 0 to 1",
                "Binomial(2.5, 0.5) | whole number",
                "Poisson(-1) | not negative",
                "Poisson(1e12) | too many",
                "NegativeBinomial(1, 1e-7) | too many",
                "DiscreteUniform(1, 1e8) | too many",
                "DiscreteUniform(3, 1) | lower end",
                "Empirical({s in 1..0} s) | no observations",
                "Empirical(1: 0.5) | not an argument",
                "NegativeBinomial(1, 0.5); random twice = 2 ^ demand | may be infinite"
            })
    void parametersOutsideTheDomainAreNamed(String law, String words) {
        ModelException failure = assertThrows(ModelException.class, () -> stock(law));
        assertTrue(failure.getMessage().contains(words), failure.getMessage());
    }
}
