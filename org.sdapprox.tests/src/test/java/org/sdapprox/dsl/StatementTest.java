package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;

class StatementTest extends ModelTest {
    @Test
    void constraintsMoveVariablesLeftAndConstantsRight() {
        TwoStageProblem problem = problem("""
                var x; var y; var total = x + 2 * y + 1;
                maximize gain 'an alias': total;
                s.t. first: 3 * x + 1 <= y + x + 5;
                subject to second{i in 1..2}: 1 <= x + i <= 4;
                subj to third: 9, >= y - 1, >= 2;
                fourth: 2 * total - total == y - y;
                """);
        assertEquals(
                List.of(
                        "first: -Infinity <= 2 x + -1 y <= 4",
                        "second[1]: 0 <= 1 x <= 3",
                        "second[2]: -1 <= 1 x <= 2",
                        "third: 3 <= 1 y <= 10",
                        "fourth: -1 <= 1 x + 2 y <= -1"),
                rows(problem));
        assertEquals("x=1 y=2", costs(problem));
        assertEquals(Sense.MAXIMIZE, problem.objective().sense());
        assertEquals(1, problem.objective().constant().constant());
    }

    @Test
    void variablesHaveTheirBoundsStagesAndPlaces() {
        TwoStageProblem problem = problem("""
                suffix stage IN;
                var free; var flag binary; var fixed = 3;
                var count{i in 2..2} integer, >= -i, <= Infinity, suffix stage 1;
                recourse var late <= 4; var later >= 0, suffix stage 2;
                minimize cost: 0;
                """);
        assertEquals(
                List.of(
                        "free FIRST -Infinity Infinity false",
                        "flag FIRST 0 1 true",
                        "fixed FIRST 3 3 false",
                        "count[2] FIRST -2 Infinity true",
                        "late SECOND -Infinity 4 false",
                        "later SECOND 0 Infinity false"),
                problem.variables().stream()
                        .map(variable -> variable.name() + " " + variable.stage() + " " + number(variable.lower()) + " "
                                + number(variable.upper()) + " " + variable.integer())
                        .toList());
        assertEquals(
                new Location(folder.resolve("model.sp").toString(), 2, 15, 4),
                problem.variables().get(1).location());
    }

    @Test
    void aDeterministicModelDropsVariablesWithoutCoefficients() {
        TwoStageProblem problem = problem("var x{1..4}; minimize cost: x[2]; row: 0 * x[1] + 5 * x[4] >= 1;");
        assertEquals("x[2]=1 x[4]=0", costs(problem));
        assertEquals(List.of("row: 1 <= 5 x[4] <= Infinity"), rows(problem));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "recourse",
                "random",
                "approximate",
                "using",
                "risk",
                "expectation",
                "Uniform",
                "Discrete",
                "suffix",
                "stage",
                "include",
                "sum",
                "min",
                "setof",
                "exists",
                "integer",
                "default",
                "to",
                "IN",
                "s",
                "größe"
            })
    void noAddedWordIsReserved(String word) {
        assertEquals(
                "x=6",
                costs(problem("param W{1..1} default 2; var x; minimize c: sum{i in 1..1} W[i] * W[1] * x + W[1] * x;"
                        .replace("W", word))));
        assertEquals(
                List.of(word + ": 1 <= 1 x <= Infinity"), rows(problem("var x; minimize c: x; " + word + ": x >= 1;")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "param", "var", "data", "end", "check", "table", "for", "solve", "minimize"})
    void statementWordsAreNamesElsewhere(String word) {
        assertEquals(
                "x=4",
                costs(problem(
                        "param W; var x; minimize c: x * sum{1..2} W; data; param W := 2; end;".replace("W", word))));
    }

    @Test
    void anIndexMayBeNamedLikeALaterDeclaration() {
        assertEquals(
                "x[1,2]=3",
                costs(problem("set S := {(1, 2)}; var x{(i, j) in S};"
                        + " minimize c: sum{(i, j) in S} (i + j) * x[i, j]; param j := 7;")));
    }

    @Test
    void theSchemeComesWithoutComments() {
        SchemeSpec line = load("minimize c: 0;\napproximate using sample(n = 64, # few\n sequence = lhs);")
                .scheme();
        assertEquals("sample(n = 64, sequence = lhs)", line.toString());
        assertEquals(
                List.of(2, 19), List.of(line.location().line(), line.location().column()));
    }

    @Test
    void textWithoutEffectIsNamed() {
        LoadedModel model = load("""
                param noise := Uniform01();
                var x >= 0; minimize c: x;
                solve;
                for {i in 1..2} { printf{1..i}: "%g %s", x.val, time2str(gmtime(), "%Y") >> "log"; display x, c; }
                table result{i in 1..2} OUT "CSV" "out" & ".csv": i ~ I, x ~ X;
                end;
                anything at all's fine here
                """);
        assertEquals(List.of("fixed-draw", "text-after-end"), codes(model.warnings()));
    }

    @Test
    void plainMathProgMayHaveAnyNumberOfObjectives() {
        LoadedModel two =
                ModelLoader.load(write("two.mod", "var x; minimize a: 2 * x; maximize b: x;"), List.of(), Map.of());
        assertEquals(List.of("several-objectives"), codes(two.warnings()));
        assertEquals("x=2", costs(two.whole().flat()));
        LoadedModel none = ModelLoader.load(write("none.mod", "var x; row: x = 1;"), List.of(), Map.of());
        assertEquals(List.of("no-objective"), codes(none.warnings()));
        assertEquals("x=0", costs(none.whole().flat()));
    }

    @Test
    void theManualsModelsCompileWithoutWarnings() throws IOException {
        List<String> models = Pattern.compile("```ampl\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/language.md")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertFalse(models.isEmpty());
        models.forEach(model -> assertEquals(List.of(), load(model).warnings()));
    }
}
