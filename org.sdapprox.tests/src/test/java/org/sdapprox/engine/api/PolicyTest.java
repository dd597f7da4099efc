package org.sdapprox.engine.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class PolicyTest {
    @TempDir
    Path folder;

    /** A store of 10 is kept full for the last stage, whose price is higher, so that each demand has a known cost. */
    private static Problem store(double price) {
        Model model = new Model("store");
        Expression level = model.decision("level[1]").atLeast(0).atMost(10);
        List<Variable> bought = new ArrayList<>();
        for (int stage = 2; stage <= 3; stage++) {
            Expression demand = model.random("demand[" + stage + "]", Law.uniform(20, 40), stage);
            Variable buy = model.decision("buy[" + stage + "]", stage).atLeast(0);
            Variable next =
                    model.decision("level[" + stage + "]", stage).atLeast(0).atMost(10);
            model.constraint("flow[" + stage + "]", next)
                    .equalTo(level.plus(buy).minus(demand));
            bought.add(buy);
            level = next;
        }
        model.minimize("cost", bought.get(0).times(2).plus(bought.get(1).times(price)));
        return model.build();
    }

    private static void refused(String code, String words, Executable call) {
        SdapproxException refusal = assertThrows(SdapproxException.class, call);
        assertEquals(code, refusal.code());
        assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
    }

    @Test
    void aPolicyIsFoundSavedAndFollowed() {
        Solution solution = store(5).solve();
        assertEquals(3, store(5).stages());
        assertEquals(2 * 30 + 5 * 20, solution.estimate(), 1e-6);
        Path file = folder.resolve("store.json");
        solution.policy().save(file);
        Policy policy = store(5).loadPolicy(file);
        assertEquals(solution.bounds().lower(), policy.bounds().lower());
        assertEquals(solution.decision(), policy.decide(Map.of()).values());
        Policy.Decision next = policy.decide(Map.of("demand[2]", 33));
        assertEquals(2, next.stage());
        assertEquals(Map.of("buy[2]", 33.0, "level[2]", 10.0), next.values());
        assertEquals(Map.of("level[2]", 10.0), next.states());
        assertEquals(-5, next.marginalValues().getOrDefault("level[2]", 0.0), 1e-9);
        List<Map<String, Double>> rows = new ArrayList<>();
        policy.simulate(20, Options.defaults(), rows::add);
        assertEquals(20, rows.size());
        rows.forEach(
                row -> assertEquals(row.getOrDefault("demand[3]", 0.0) - 10, row.getOrDefault("buy[3]", 0.0), 1e-9));
        refused("bad-observation", "demand[3]", () -> policy.decide(Map.of("demand[2]", 33), 3));
        refused("changed-model", "costs", () -> store(6).loadPolicy(file));
    }

    @Test
    void whatTakesTwoStagesIsRefusedByName() {
        Problem problem = store(5);
        refused("multistage", "evaluate", () -> problem.evaluate(Map.of("level[1]", 1)));
        refused("multistage", "outcomes", () -> problem.outcomes(Map.of("level[1]", 1)));
        refused("multistage", "withCvar", () -> problem.withCvar(0.9, 0.5));
        refused("multistage", "frontier", () -> problem.frontier(0.9, List.of(0, 1), Options.defaults()));
    }

    @Test
    void nothingIsUsedBeforeItIsSeen() {
        Model model = new Model("early");
        Expression late = model.random("late", Law.uniform(1, 2), 3);
        refused("not-known-yet", "stage 3", () -> model.recourse("y").atMost(late));
        refused("not-known-yet", "stage 3", () -> model.random("count", Law.of("Poisson", late), 2));
        refused("invalid-stage", "stage 1", () -> model.random("now", Law.uniform(0, 1), 1));
        refused("invalid-stage", "stage 0", () -> model.decision("before", 0));
    }
}
