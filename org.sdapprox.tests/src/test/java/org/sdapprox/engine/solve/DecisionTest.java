package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.operations.Evaluator;

class DecisionTest {
    @TempDir
    Path folder;

    private TwoStageProblem vendor(String risk) throws IOException {
        Path file = Files.writeString(folder.resolve("vendor.sp"), """
                random demand ~ Uniform(0, 100);
                var order >= 0;
                recourse var sold >= 0, <= demand;
                maximize profit: 4 * sold - order;
                s.t. stock: sold <= order;
                """ + risk);
        return ModelLoader.load(file, List.of(), Map.of()).whole().flat();
    }

    private static double[] typed(TwoStageProblem problem, String text) {
        return Decision.given(
                        problem,
                        names -> DecisionText.parse(text, names, IllegalArgumentException::new),
                        risk -> DecisionText.hasThreshold(text, risk),
                        Catalogue.auto(),
                        Settings.defaults())
                .values();
    }

    /** The worst fifth of the outcomes ends at a demand of 20, where an order of 50 earns 30. */
    @Test
    void valueAtRiskIsSolvedForUnlessItIsGiven() throws IOException {
        TwoStageProblem problem = vendor("risk cvar(0.8, 0.5);");
        assertArrayEquals(new double[] {50, 30}, typed(problem, "50"), 1e-3);
        assertArrayEquals(new double[] {50, 30}, typed(problem, "order = 50"), 1e-3);
        assertArrayEquals(new double[] {50, 7}, typed(problem, "50, 7"));
        assertArrayEquals(new double[] {50, 7}, typed(problem, "order = 50, valueAtRisk = 7"));
    }

    @Test
    void evaluationAfterAStoppedSolveSaysSo() throws IOException {
        TwoStageProblem problem = vendor("");
        Settings cancelled = Settings.defaults().withProgress(new Progress() {
            private volatile boolean begun;

            @Override
            public void report(String message) {
                begun |= message.startsWith("iteration");
            }

            @Override
            public boolean cancelled() {
                return begun;
            }
        });
        Decision decision = Decision.solved(problem, Catalogue.auto(), cancelled);
        assertTrue(decision.limited());
        Evaluation evaluation = Evaluator.evaluate(problem, Catalogue.auto(), decision.values(), Settings.defaults());
        assertEquals(List.of(), evaluation.warnings());
        assertEquals(
                List.of("stopped"),
                decision.qualify(evaluation).warnings().stream()
                        .map(Diagnostic::code)
                        .toList());
    }
}
