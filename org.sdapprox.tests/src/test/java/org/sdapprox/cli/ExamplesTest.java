package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

/** The optima of the finite models are HiGHS's, through SciPy, on extensive forms that were written separately. */
class ExamplesTest {
    private static double[] solve(String example, double optimum) {
        Run run = Run.of("solve", Run.example(example), "--json").exits(0);
        assertEquals(optimum, run.number("objective"), 1e-8 * optimum);
        return run.json().getAsJsonObject("x").asMap().values().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    @Test
    void expansionBuildsWholePlants() {
        // The relaxation costs 931.7077.
        assertArrayEquals(new double[] {1, 0, 1, 0, 1, 1}, solve("expansion.sp", 976.7601), 1e-9);
    }

    @Test
    void transshipmentMatchesItsClosedForm() {
        // With L the normal loss function, the cost is 3200 + 12 X + 4 (L1(x1) + L2(x2) + L3(x3)) + 38 L(X) for the
        // total stock X. This is its minimum by SciPy.
        assertArrayEquals(new double[] {218.2975, 131.4359, 87.3190}, solve("transshipment.sp", 8939.212022), 0.02);
    }

    @Test
    void networkMatchesItsExtensiveForm() {
        solve("network.sp", 2471.3390625);
    }

    @Test
    void bakeryMatchesTheGreedyUseOfItsOven() {
        // Each piece of oven goes where it adds most to the mean profit of the 69 complete days, in exact fractions.
        assertArrayEquals(new double[] {99, 133, 170.15, 82}, solve("bakery-history.sp", 616.0961376811595), 1e-6);
    }

    @Test
    void sparePartsMatchAnEnumerationOfAllStocks() {
        assertArrayEquals(new double[] {2, 5, 10, 35}, solve("spare-parts.sp", 624.7587995580116), 1e-9);
    }

    @Test
    void fashionMatchesTheGreedyUseOfItsAirFreight() {
        // The mean over a million of SciPy's Sobol points, with the best margins reordered first.
        Evaluation result = Models.evaluate(Models.example("fashion"), "auto", 1011.89912, 657.245692, 1704.68955);
        assertEquals(186441.99, result.objective(), result.error().value() + 1);
    }

    @Test
    void hydroYearHoldsTheValueOfADynamicProgram() {
        // NumPy on levels 0.002 apart, with the exact mean over each inflow. Levels 0.01 apart add 1e-5.
        double optimum = 29625.83593;
        Run run = Run.of("solve", Run.example("hydro-year.sp"), "--tol", "5e-3", "--json")
                .exits(0);
        JsonObject bounds = run.json().getAsJsonObject("bounds");
        assertEquals("proven", bounds.get("kind").getAsString());
        double lower = bounds.get("lower").getAsDouble();
        double upper = bounds.get("upper").getAsDouble();
        assertTrue(lower <= optimum && optimum <= upper && upper - lower <= 5e-3 * upper, bounds.toString());
        assertEquals(60, run.json().getAsJsonObject("x").get("hydro[1]").getAsDouble(), 1e-6);
    }

    @Test
    void hedgingMatchesItsExtensiveForm() {
        assertArrayEquals(
                new double[] {27.2, 21.3, 20.3, 24.1097561, 9414.3009756}, solve("hedging.sp", 8910.1757774), 1e-4);
    }
}
