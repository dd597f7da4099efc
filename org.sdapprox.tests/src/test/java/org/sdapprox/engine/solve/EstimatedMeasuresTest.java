package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.measures.CostDistribution;
import org.sdapprox.engine.solve.measures.CostSampler;
import org.sdapprox.engine.solve.measures.Measurer;
import org.sdapprox.engine.solve.measures.Measures;

/** The measures claim nothing that an estimated mean or an infinite variance would void. */
class EstimatedMeasuresTest {
    @Test
    void aSampledMeanLeavesEvUnproven() {
        TwoStageProblem problem = Models.text("""
                random z{1..4} ~ Uniform(0, 1);
                random demand = exp(z[1] * z[2] * z[3] * z[4]);
                var stock >= 0;
                recourse var short >= 0, <= demand;
                minimize cost: stock + 0.5 * short;
                s.t. meet: stock + short >= 0.5;
                """);
        Measures measures = Measurer.measure(problem, Models.solve(problem, "sample(n = 64)"), Settings.defaults());
        assertTrue(
                measures.ev().note().endsWith("is estimated from a sample"),
                measures.ev().note());
        assertEquals(Assurance.NONE, measures.ev().error().kind());
        assertEquals(Assurance.NONE, measures.vss().error().kind());
    }

    @Test
    void aConditionalMeanOfAHeavyTailHasNoInterval() {
        TwoStageProblem problem = Models.text("""
                random demand ~ Pareto(1, 1.5);
                random load ~ Uniform(0, 1);
                var stock >= 0;
                recourse var short >= 0;
                minimize cost: stock + 4 * short;
                s.t. meet: stock + short >= demand;
                s.t. bear: stock >= load;
                """);
        CostDistribution cost = CostSampler.at(problem, Map.of("stock", 0.5), Settings.defaults());
        assertEquals(0.5, cost.infeasible(), 1e-3);
        assertTrue(Double.isInfinite(cost.meanError().value()));
    }
}
