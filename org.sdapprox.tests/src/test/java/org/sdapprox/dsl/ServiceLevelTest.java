package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.api.ModelFile;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;

/**
 * For a demand that is uniform up to 100, a stock x suffices with probability x / 100, and the mean shortfall is
 * (100 - x)^2 / 200. The expected values follow from those.
 */
class ServiceLevelTest extends ModelTest {
    private static final String HEAD =
            "random d ~ Uniform(0, 100); random k ~ Discrete(1: 0.9, 2: 0.1);" + " var x >= 0; minimize cost: x;\n";

    private double optimum(String text) {
        return ModelFile.of(write("model.sp", text)).load().solve().objective();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            95 @ r: 0.95 <= probability(x > d);
            95 @ r: 1 - probability(x >= d) <= 0.05;
            95 @ r: 100 * probability(not x < d) >= 95;
            95 @ recourse var s >= 0; q: s >= d - x; r: probability(s > 0) <= 0.05;
            95 @ r: probability(exists{i in 1..2} i * x < d or x < 5) <= 0.05;
            0  @ r: probability(forall{i in 1..0} x >= d) >= 0.95;
            10 @ param p{i in 1..2} := 10 * i; r: probability(x >= p[k]) >= 0.85;
            50 @ r: probability(x >= if k = 2 then d) >= 0.95;
            95 @ r: probability(if 1 < 2 then (x >= d) else (x <= d)) >= 0.95;
            95 @ var left = x - d; r: probability(left >= 0) >= 0.95;
            60 @ r: probability(x >= expectation(d) + 10 * k) >= 0.85;
            80 @ r: expectation(max(0, d - x)) <= 2;
            80 @ r: expectation(d less x) <= 2;
            80 @ r: expectation(max{i in 0..1} (i * (d - x))) <= 2;
            80 @ r: 48 <= expectation(min(x, d));
            40 @ r: expectation(abs(d - x)) <= 26;
            80 @ recourse var s <= d; q: s <= x; r: expectation(s) >= 0.96 * expectation(d);
            50 @ var mean = expectation(d); r: x >= expectation(mean);
            """)
    void findsTheLeastStock(double stock, String statements) {
        assertEquals(stock, optimum(HEAD + statements), 1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            invalid-level      @ r: probability(x >= d) >= «95»;
            invalid-level      @ param risk := 5; r: probability(x >= d) >= 1 - «risk»;
            invalid-level      @ r: «-1» <= probability(x >= d);
            wrong-direction    @ r: probability(x >= d) «<=» 0.95;
            wrong-direction    @ r: probability(x >= d and x >= k) «<=» 0.05;
            equality-event     @ r: probability(x «=» d) >= 0.95;
            invalid-event      @ r: probability(x «>» k) >= 0.95;
            invalid-event      @ r: probability(d * x «>» 0) >= 0.95;
            invalid-event      @ r: probability(«x >= d or x >= k») >= 0.95;
            invalid-event      @ r: probability(«x < d and x < k») <= 0.05;
            invalid-event      @ r: probability(«forall{i in 1..k} x >= i») >= 0.95;
            invalid-event      @ r: probability(«d») >= 0.95;
            invalid-constraint @ recourse var s <= d; «r»: expectation(s) = 5;
            invalid-constraint @ «r»: probability(x >= d) + probability(x >= k) >= 1;
            nonlinear-term     @ r: expectation(«max(0, d - x)») >= 2;
            nonlinear-term     @ var s = «max(0, d - x)»; r: expectation(s) <= 2;
            undefined-value    @ recourse var s; «r»: expectation(s + Infinity) <= 2;
            unsupported        @ recourse var s >= d; r: expectation(«max(0, expectation(s) - x)») <= 2;
            unsupported        @ recourse var s >= d; var m = expectation(s); «r»: m + expectation(s) <= 2;
            unsupported        @ r: expectation(«probability(x >= d)») >= 0.9;
            unsupported        @ r: probability(«probability(x >= d)» >= 0.5) >= 0.9;
            unsupported        @ var p = «probability»(x >= d);
            """)
    void blamesTheExactText(String code, String marked) {
        List<Diagnostic> found = refusal(HEAD + marked.replaceAll("[«»]", ""));
        assertEquals(List.of(code), codes(found), found.toString());
        int start = marked.indexOf('«');
        assertEquals(
                new Location(folder.resolve("model.sp").toString(), 2, start + 1, marked.indexOf('»') - start - 1),
                found.get(0).location());
    }

    private List<QuickFix> fixes(String text) {
        Path file = write("model.sp", text);
        return ModelChecker.check(file, List.of(), Map.of(), Map.of(), Progress.SILENT).problems().stream()
                .flatMap(problem -> problem.fixes().stream())
                .toList();
    }

    /** Each case gives part of the fix's title, the optimum after it, and the statements. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            level to 0.95     @ 95 @ r: 95 <= probability(x >= d);
            'p' to 0.9        @ 90 @ param p := 90; r: probability(x >= d) >= p;
            to p[i] / 100     @ 90 @ param p{i in 1..2} := 45 * i; r{i in 1..2}: probability(x >= d) >= p[i];
            level to 0.05     @ 95 @ r: 1 - probability(x >= d) <= 5;
            '>=' to '<='      @ 95 @ r: 0.95 >= probability(x >= d);
            failure to 0.05   @ 95 @ r: probability(x < d) <= 0.95;
            '=' to '>='       @ 95 @ r: probability(x = d) >= 0.95;
            '<=' to '<'       @ 1  @ r: probability(x <= k) <= 0.2;
            chance            @ 95 @ r: d <= x <= 99;
            each row alone    @ 95 @ q: x <= 99; r{i in 1..2}: x >= d / i;
            all rows together @ 97 @ q: x <= 99; r{i in 1..2}: x >= d + i;
            chance            @ 95 @ recourse var s; q: x <= 99; c: s <= x; r: s = d;
            """)
    void aFixedModelSolves(String title, double stock, String statements) {
        List<QuickFix> offered = fixes(HEAD + statements);
        QuickFix fix = offered.stream()
                .filter(own -> own.title().contains(title))
                .findFirst()
                .orElseThrow(() -> new AssertionError(offered.toString()));
        assertFalse(fix.safe());
        assertEquals(stock, optimum(TextEdit.apply(HEAD + statements, fix.edits())), 1e-3);
    }

    /** No x above 0 keeps within the limit at every normal y, and 1.6448536 is the quantile of 0.95. */
    @Test
    void aNormalCoefficientIsLeftToChance() {
        String text = "random y ~ Normal(1, 0.1); var x >= 0; maximize gain: x; r: y * x <= 100;";
        QuickFix fix =
                ModelChecker.check(write("model.sp", text), List.of(), Map.of(), Map.of(), Progress.SILENT)
                        .problems()
                        .stream()
                        .filter(problem -> problem.diagnostic().code().equals("unbounded-coefficient"))
                        .flatMap(problem -> problem.fixes().stream())
                        .filter(own -> own.title().contains("chance"))
                        .findFirst()
                        .orElseThrow();
        assertEquals(100 / 1.16448536, optimum(TextEdit.apply(text, fix.edits())), 1e-5);
    }

    @Test
    void anEquationWithoutRecourseIsNotLeftToChance() {
        List<String> titles =
                fixes(HEAD + "r: x = d;").stream().map(QuickFix::title).toList();
        assertTrue(titles.stream().anyMatch(title -> title.contains("slack")), titles.toString());
        assertTrue(titles.stream().noneMatch(title -> title.contains("chance")), titles.toString());
    }
}
