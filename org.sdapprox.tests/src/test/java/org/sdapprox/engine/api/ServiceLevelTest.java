package org.sdapprox.engine.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ServiceLevelTest {
    private final Model model = new Model("store");
    private final Expression demand = model.random("demand", Law.uniform(0, 100));
    private final Variable stock = model.decision("stock").atLeast(0);

    private static ServiceLevel service(Map<String, ServiceLevel> levels) {
        return Objects.requireNonNull(levels.get("service"));
    }

    private static void refused(String code, Executable call) {
        SdapproxException refusal = assertThrows(SdapproxException.class, call);
        assertEquals(code, refusal.diagnostics().get(0).code());
    }

    /** Two independent rows hold with probability (x / 100)^2, so the cost is 100 sqrt(level). */
    @Test
    void meetsRowsTogether() {
        Constraint first = model.constraint("first", stock).atLeast(demand);
        Constraint second = model.constraint("second", stock).atLeast(model.random("later", Law.uniform(0, 100)));
        model.chanceConstraint("service", 0.81, List.of(first, second));
        model.minimize("cost", stock);
        Problem problem = model.build();
        Solution solution = problem.solve();
        assertEquals(90, solution.value(stock), 1e-3);
        ServiceLevel level = service(solution.serviceLevels());
        assertEquals(0.81, level.required());
        assertEquals(0.81, level.value(), 1e-5);
        assertTrue(level.isMet() && level.error() < 1e-5, level.toString());
        assertEquals(0.5 / 0.9, level.price().orElseThrow(), 1e-3);

        ServiceLevel missed = service(problem.evaluate(Map.of("stock", 50.0)).serviceLevels());
        assertEquals(0.25, missed.value(), 1e-9);
        assertFalse(missed.isMet() || missed.price().isPresent());
    }

    /** The mean sales are x - x^2 / 200, which rise by 0.2 for each unit at x = 80. */
    @Test
    void limitsAnExpectation() {
        Variable sold = model.recourse("sold").atMost(demand);
        model.constraint("held", sold).atMost(stock);
        model.meanConstraint("service", sold).atLeast(demand.times(0.96));
        model.minimize("cost", stock);
        Solution solution = model.build().solve();
        assertEquals(80, solution.value(stock), 1e-3);
        ServiceLevel level = service(solution.serviceLevels());
        assertEquals(48, level.required(), 1e-12);
        assertEquals(48, level.value(), 1e-3);
        assertEquals(5, level.price().orElseThrow(), 0.05);
    }

    /**
     * At the stock of 90 that the level needs, the mean shortage is 0.5, and 2.5 in the worst fifth of the outcomes.
     */
    @Test
    void keepsALevelUnderRisk() {
        Variable missing = model.recourse("missing").atLeast(0);
        model.constraint("meet", stock.plus(missing)).atLeast(demand);
        model.chanceConstraint(
                "service", 0.9, List.of(model.constraint("covered", stock).atLeast(demand)));
        model.minimize("cost", stock.plus(missing.times(2)));
        Solution solution = model.build().withCvar(0.8, 0.5).solve();
        assertEquals(90, solution.value(stock), 1e-6);
        assertEquals(90 + 2 * (0.5 + 2.5) / 2, solution.objective(), 1e-6);
        assertEquals(0.9, service(solution.serviceLevels()).value(), 1e-7);
    }

    @Test
    void limitsTheExpectationOfDecisionsAlone() {
        model.meanConstraint("service", demand.times(stock)).atLeast(100);
        model.minimize("cost", stock);
        assertEquals(2, model.build().solve().value(stock), 1e-6);
    }

    @Test
    void refusesWhatCannotBeALevel() {
        model.minimize("cost", stock);
        Constraint exact = model.constraint("exact", stock).equalTo(demand);
        Constraint mean = model.meanConstraint("mean", stock).equalTo(5);
        refused("invalid-level", () -> model.chanceConstraint("service", 95, List.of(exact)));
        refused("invalid-event", () -> model.chanceConstraint("service", 0.95, List.of(mean)));
        refused("invalid-constraint", model::build);
        model.chanceConstraint("service", 0.95, List.of(exact));
        refused("equality-event", model::build);
    }
}
