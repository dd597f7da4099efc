package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.solve.operations.Inspector;

class InspectorTest {
    @ParameterizedTest
    @CsvSource({
        "farmer,     auto,                        ''",
        "geometry,   exact,                       ''",
        "power,      lowerdim(along = demand[1]), incomplete-recourse",
        "power,      lowerdim(along = demand[3]), incomplete-recourse not-differentiable",
        "newsvendor, auto,                        conditioned-tail",
        "merit20,    exact,                       scheme-does-not-apply",
        "merit20,    lowerdim(along = nothing),   scheme-does-not-apply"
    })
    void findsWhatTheExamplesHave(String example, String scheme, String codes) {
        assertEquals(codes, codes(inspect(Models.example(example), scheme)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize z: x - y; s.t. a: y >= d - x;                | unbounded-recourse",
                "minimize z: y - x; s.t. a: y >= d - x;                | unbounded",
                "minimize z: y; s.t. a: x <= -1; s.t. b: y >= d;       | infeasible",
                "minimize z: y; s.t. a: 2 <= y <= 1;                   | crossed-bounds",
                "minimize z: y; s.t. a: x <= 0.9; s.t. b: x >= y + d;  | incomplete-recourse infeasible-recourse",
                "minimize z: x + y; s.t. a: 1e-6 * y + 1e6 * x >= d;   | coefficient-range",
            })
    void findsFaults(String rest, String codes) {
        assertEquals(
                codes,
                codes(inspect(
                        Models.text("random d ~ Uniform(0, 1); var x >= 0; recourse var y >= 0;" + rest), "auto")));
    }

    @Test
    void pointsAtTheGuiltyRowAndTail() {
        Inspector.Finding finding = inspect(Models.text("""
                                random demand ~ Normal(100, 20);
                                var x >= 0; recourse var y >= 0;
                                minimize z: 3 * x + y;
                                s.t. limit: y <= x;
                                s.t. serve: y >= demand;
                                """), "auto").get(0);
        assertEquals("infeasible-recourse", finding.diagnostic().code());
        assertEquals(5, finding.diagnostic().location().line());
        assertEquals(List.of(new Inspector.Slack(finding.diagnostic().location(), true, 100)), finding.slacks());
        Inspector.Truncation truncation = finding.truncations().get(0);
        assertEquals(
                List.of(1, false, true), List.of(truncation.factor().line(), truncation.below(), truncation.above()));
        assertEquals(Optional.empty(), finding.scheme());
    }

    private static List<Inspector.Finding> inspect(TwoStageProblem problem, String scheme) {
        return Inspector.inspect(problem, Models.spec(scheme), Progress.SILENT);
    }

    private static String codes(List<Inspector.Finding> findings) {
        return String.join(
                " ",
                findings.stream().map(finding -> finding.diagnostic().code()).toList());
    }
}
