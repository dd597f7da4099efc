package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Solver;

/** Scripts that run straight to one solve. */
class AmplScriptTest extends ModelTest {
    private LoadedModel run(String commands, Map<String, String> overrides) {
        write("plan.mod", """
                set I; param need; param c{I} default 2; param twice := 2 * need; param note default 0;
                var x{I} >= 0, := 4; var n integer >= 0;
                minimize cost: sum{i in I} c[i] * x[i] + n;
                minimize other: n;
                s.t. meet: sum{i in I} x[i] + n >= twice;
                s.t. cap{i in I}: x[i] <= 9;
                """);
        write("plan.dat", "set I := a b; param need := 2; let c['b'] := 3;");
        return ModelLoader.load(
                write("plan.run", "reset;\nmodel plan.mod;\ndata plan.dat;\nobjective cost;\n" + commands),
                List.of(),
                overrides);
    }

    private LoadedModel run(String commands) {
        return run(commands, Map.of());
    }

    @Test
    void changesTakeEffectInTheirOrder() {
        LoadedModel model = run("""
                printf '%g ', twice;
                let need := need + 1;
                printf '%g ', twice;
                let I := I union {'c'};
                let {i in I} c[i] := sum{j in I: j <> i} c[j];
                for {i in I} { if i = 'c' then let c[i] := 1; else { printf '%s', i; }; };
                drop cap; restore cap['b'];
                printf '.';
                """);
        assertEquals("x[a]=5 x[b]=4 x[c]=1 n=1", costs(model.whole().flat()));
        assertEquals(
                List.of("meet: 6 <= 1 x[a] + 1 x[b] + 1 x[c] + 1 n <= Infinity", "cap[b]: -Infinity <= 1 x[b] <= 9"),
                rows(model.whole().flat()));
        assertEquals("4 6 ab.", model.script().orElseThrow().beforeSolve().text());
        assertEquals(List.of(), model.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            234 @ repeat while need < 5 { printf '%d', need; let need := need + 1; }
            ""  @ repeat until need in {1, 2} { printf 'x'; };
            2   @ repeat { printf '%d', need; let need := need + 1; } while need > 5;
            23  @ repeat while sum{i in I} need < 8 { printf need; let need := need + 1; } until need > 9;
            35  @ repeat { let need := need + 1; if need = 4 then continue; printf need; } until need >= 5;
            12  @ for {i in 1..1e6} { if i = 3 then { break; } check i < 3; printf '%d', i; }
            122 @ for a {i in 1..4} for {j in 1..4} { if j > i then continue a; if i = 3 then break a; printf i; }
            123 @ for {i in 1..3} { let need := i; check need = i; printf '%d', need; }
            7   @ option size 6, mode 'a, b'; option size '7'; if $mode = 'a, b' then printf '%d', num($size);
            4   @ param repeat := 1; param until := 3; break: n >= repeat; printf '%d', repeat + until;
            """)
    void loopsEndWhereTheirTestsAndJumpsSay(String printed, String commands) {
        assertEquals(printed, run(commands).script().orElseThrow().beforeSolve().text());
    }

    @Test
    void anOptionThatIsNotSetIsEmpty() {
        LoadedModel model = run("if $PATH = '' then printf 'empty';");
        assertEquals("empty", model.script().orElseThrow().beforeSolve().text());
        assertEquals(List.of("unset-option"), codes(model.warnings()));
    }

    @Test
    void includeNeedsNoSemicolon() {
        write("more.run", "let need := 4;");
        assertTrue(rows(run("include more.run\nlet need := need + 1;").whole().flat())
                .get(0)
                .startsWith("meet: 10 <="));
    }

    @Test
    void anOverrideComesAfterLet() {
        assertTrue(rows(run("let need := 7;", Map.of("need", "5")).whole().flat())
                .get(0)
                .startsWith("meet: 10 <="));
    }

    @Test
    void aFixedVariableKeepsItsValueAndMayBeAFactor() {
        TwoStageProblem problem =
                run("fix x; let x['b'] := 6; s.t. both: x['a'] * n / x['b'] <= 1; fix n := 1; unfix n;")
                        .whole()
                        .flat();
        assertEquals(
                List.of("4..4", "6..6", "0..Infinity"),
                problem.variables().stream()
                        .map(own -> number(own.lower()) + ".." + number(own.upper()))
                        .toList());
        assertEquals("both: -Infinity <= 0.666666666667 n <= 1", rows(problem).get(3));
    }

    @Test
    void optionsAreSkippedUnlessTheyChangeTheProblem() {
        LoadedModel model = run("option solver '/opt/a;b/highs';\noption cplex_options 'a=1'\n  ' b=2';\noption"
                + " relax_integrality 1; objective other;");
        assertEquals(List.of("skipped-command", "skipped-command"), codes(model.warnings()));
        assertEquals("other", model.whole().flat().objective().name());
        assertTrue(model.whole().flat().variables().stream().noneMatch(Variable::integer));
    }

    @Test
    void commandsFollowDataAndTheSolution() {
        LoadedModel model = run("""
                param more; data; param more := 5;
                let n.stage := 1; model; param unused;
                solve; let note := more * n; if note > 0 then print note, other; quit;
                """);
        Solution solution = Solver.solve(model.whole().flat(), Catalogue.auto(), Settings.defaults());
        assertEquals(
                "20 4\n",
                model.script()
                        .orElseThrow()
                        .afterSolve(solution, () -> {
                            throw new AssertionError("nothing is random");
                        })
                        .text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            unsupported        @ for {i in 1..3} { let need := i; solve; }      @ sweep
            unsupported        @ repeat { solve; } until need > 3;              @ sweep
            invalid-command    @ if need = 2 then break;                        @ 'break' stands in no loop
            invalid-command    @ for a {i in 1..3} { continue b; }              @ called 'b'
            too-large          @ repeat { }                                     @ has an end
            check-failed       @ repeat { let need := need + 1; check need < 4; } @ need < 4
            unsupported        @ option a $a ' 1'; let need := num($a);         @ '$a'
            type-mismatch      @ option a one; let need := num($a);             @ 'one'
            unsupported        @ solve cost;                                    @ 'solve' with a name
            unsupported        @ solve; display n >> log;                       @ 'display' to a file
            unknown-name       @ solve; display n > log;                        @ 'display' to a file
            unsupported        @ let need := count {i in I} (c[i] > 2);         @ 'count'
            unsupported        @ let need := acos(1);                           @ 'acos'
            unsupported        @ param p in interval (0, 1];                    @ 'interval'
            unsupported        @ s.t. few: n <= 1, suffix lazy 1;               @ 'suffix'
            unsupported        @ table t 'c.tab': [I], c;                       @ IN or OUT
            unsupported        @ data; defaultsym '-';                          @ 'defaultsym'
            unsupported        @ for {i in 1..3} { display i; shell 'x'; }      @ 'shell'
            unsupported        @ solve; let need := 3; solve;                   @ sweep
            unsupported        @ problem first: x, cost;                        @ 'problem'
            unsupported        @ reset data;                                    @ 'reset'
            unsupported        @ quit; display need;                            @ last statement
            unsupported        @ let n.priority := 1;                           @ '.priority'
            unsupported        @ solve; display solve_result;                   @ built-in name
            invalid-command    @ let twice := 1;                                @ does not compute
            invalid-command    @ fix need := 1;                                 @ a variable
            invalid-command    @ drop n;                                        @ a constraint
            outside-domain     @ let c['z'] := 1;                               @ c[z]
            misplaced-variable @ let need := n;                                 @ 'n'
            """)
    void refusesByName(String code, String commands, String words) {
        Diagnostic error = assertThrows(ModelException.class, () -> run(commands))
                .diagnostics()
                .get(0);
        assertEquals(code, error.code(), error.message());
        assertTrue(error.message().contains(words), error.message());
    }

    @Test
    void aFileOfTheCommandLineHoldsNoCommands() {
        Path model = write("model.mod", "param p; var x >= p; minimize cost: x;");
        List<Path> data = List.of(write("more.dat", "param p := 1; let p := 2;"));
        assertEquals(
                List.of("unsupported"),
                codes(assertThrows(ModelException.class, () -> ModelLoader.load(model, data, Map.of()))
                        .diagnostics()));
    }
}
