package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Solver;

/** The parts of AMPL's models that MathProg lacks. */
class AmplTest extends ModelTest {
    private static final String SETS = """
            set Weeks ordered := {'a', 'b', 'c', 'd'};
            set Days circular := 10..30 by 10;
            set Some ordered by Weeks := {'d', 'b'};
            set Near{w in Weeks} := {w, nextw(w)};
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            first(Weeks) & last(Weeks) & member(2, Weeks)                          @ adb
            ord('c', Weeks) & ord0('z', Weeks) & ord(30, Days)                     @ 303
            next('a', Weeks, 2) & prev('b', Weeks) & prevw('a', Weeks, 5)          @ cad
            next(30, Days) & ' ' & prev(10, Days, 2)                               @ 10 20
            sum{w in Weeks: w <> last(Weeks)} ord(next(w), Weeks)                  @ 9
            sum{d in Days} d * next(d, 2)                                          @ 1100
            sum{w in Weeks diff {'a'}} ord(w)                                      @ 6
            first(Some)                                                            @ b
            card(union{w in Some} Near[w]) & first(inter{w in {'a', 'b'}} Near[w]) @ 4b
            (if 1 < 2 <= 2 then 1) & (if 1 < 3 < 2 then 1) & (if 2 < 1 < 1 / 0 then 1) @ 100
            <<-1, 1, 3; -5, -1, 0, 2>> 4                                           @ 1
            <<{i in 1..2} 2 * i; {i in 1..3} i>> (5, 1)                            @ 8
            <<-Infinity, 1, Infinity; 9, 1, 2, 9>> (-2)                            @ -2
            sum{if card(Days) = 3} 7 + sum{if card(Days) = 4} 1                    @ 7
            card({if 1 = 1 then 5 else 6, 7}) + card {d in Days: d > 10}           @ 4
            """)
    void evaluates(String formula, String value) {
        LoadedModel model = load(SETS + "var x >= 0; minimize cost: x; printf '%s', " + formula + ";");
        assertEquals(value, model.script().orElseThrow().beforeSolve().text());
    }

    @Test
    void noneOfTheWordsIsReserved() {
        for (String word : List.of(
                "let",
                "fix",
                "unfix",
                "drop",
                "restore",
                "objective",
                "model",
                "commands",
                "node",
                "arc",
                "option",
                "reset",
                "function",
                "expand",
                "show",
                "close",
                "quit",
                "exit",
                "obj",
                "coeff",
                "from",
                "to",
                "ordered",
                "circular",
                "to_come",
                "net_in",
                "first",
                "next",
                "card",
                "print")) {
            TwoStageProblem named = problem("""
                    param W{1..1} default 2; var x{i in 1..1} >= sum{j in 1..1} W[j] integer, <= W[i];
                    minimize cost: x[1]; r: x[1] >= sum{i in 1..1} W[i]; for {i in 1..1} display W[i];
                    data; param W := 1 3;
                    """.replace("W", word));
            assertEquals(List.of("r: 3 <= 1 x[1] <= Infinity"), rows(named), word);
            TwoStageProblem row =
                    problem("var x; minimize cost: x; W 'why' {i in 1..1: i > 0} /* : */ : x >= 1;".replace("W", word));
            assertEquals(word + "[1]", row.constraints().get(0).name());
        }
        assertEquals("obj=2", costs(problem("minimize coeff; var obj obj coeff 2;")));
    }

    @Test
    void variablesGiveTheirOwnColumns() {
        TwoStageProblem problem = problem("""
                maximize gain: 2 * to_come + 1;
                s.t. room{i in 1..2}: 0 <= to_come + i <= 9;
                s.t. never{if 1 > 2}: to_come >= 1;
                var x{j in 1..2} >= 0 := 5, obj gain -j, coeff {i in 1..j} room[i] 10 * i + j;
                var y default 1 coeff room[2] (1 + 2) coeff {if 1 > 2} never 1;
                data; var y := 4; param x := 1 7;
                """.replace("default 1 ", ""));
        assertEquals("x[1]=-2 x[2]=-4 y=0", costs(problem));
        assertEquals(
                List.of("room[1]: -1 <= 11 x[1] + 12 x[2] <= 8", "room[2]: -2 <= 22 x[2] + 3 y <= 7"), rows(problem));
    }

    @Test
    void arcsJoinNodes() {
        TwoStageProblem problem = problem("""
                minimize cost;
                node source: 0 <= net_out <= 8;
                node hub{1..1};
                node sink: net_in = 5;
                arc feed{h in 1..1} >= 0, from source, to hub[h] 0.9, obj cost 2;
                arc ship >= 0 from hub[1] 2 to sink obj cost 3;
                """);
        assertEquals("feed[1]=2 ship=3", costs(problem));
        assertEquals(
                List.of(
                        "source: 0 <= 1 feed[1] <= 8",
                        "hub[1]: 0 <= 0.9 feed[1] + -2 ship <= 0",
                        "sink: 5 <= 1 ship <= 5"),
                rows(problem));
    }

    @Test
    void aDrawnParameterIsDrawnOnce() {
        assertEquals(
                List.of("r: 0 <= 1 x <= Infinity"),
                rows(problem("param p = Uniform(3, 4); var x; minimize cost: x; r: x >= p - p;")));
    }

    @Test
    void anEquationInAFilterFindsWhatALoopFinds() {
        Random random = new Random(3);
        StringBuilder text = new StringBuilder(
                "set Pairs := {i in 1..6, j in {-2, 0.5, 3, 4, 1}: i <> j}; var x; minimize cost: x;");
        List<String> domains = List.of(
                "i in 1..6, j in -3..7", "(i, j) in Pairs", "i in 1..6, j in 0..3 by 0.1", "j in 1..9 by 2, i in 1..4");
        List<String> sides = List.of("j", "i + j", "A * j - i", "-(j - A) * i", "A - (i + j)");
        for (int turn = 0; turn < 40; turn++) {
            String side = sides.get(turn % sides.size()).replace("A", String.valueOf(random.nextInt(4)));
            String sum = "sum{" + domains.get(random.nextInt(domains.size())) + ": i > 1 and %s} (i + 10 * j)";
            // No equation is sought under 'not'.
            text.append("check{k in -4..8}: " + sum.formatted(side + " = k") + " = "
                    + sum.formatted("not " + side + " <> k") + ";\n");
        }
        text.append("param after{i in 1..2} := i + 1; check sum{i in 1..3, j in 1..3: i < 3 and j = after[i]} j = 5;");
        text.append("check sum{i in 1..20000, j in 1..20000: i + j = 4} 1 = 3;");
        assertEquals(1, problem(text.toString()).variables().size());
    }

    @Test
    void randomListsTurnVariablesIntoRandomValues() {
        TwoStageProblem problem = problem("""
                function expectation; function random; suffix stage IN;
                var demand{1..2}; var price;
                var stock >= 0; var sold >= 0, suffix stage 2;
                maximize profit: expectation(price * sold) - stock;
                s.t. held: sold <= stock;
                s.t. market: sold <= demand[1] + demand[2];
                sizes: random(0.25, 0.75, {i in 1..2} (demand[i], {s in 1..2} 10 * i * s));
                prices: random(price, 1, 3);
                """);
        assertEquals(
                List.of("stock", "sold"),
                problem.variables().stream().map(Variable::name).toList());
        // Demand is 30 or 60, and the mean price 2: a unit beyond 30 earns 1.5, so 60 are stocked.
        assertEquals(
                2 * (0.25 * 30 + 0.75 * 60) - 60,
                Solver.solve(problem, Catalogue.auto(), Settings.defaults()).objective(),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            unsupported       @ r: (x <= 1 or x >= 2);                      @ logical
            unsupported       @ r: x <= 1 or x >= 2;                        @ logical
            unsupported       @ r: not (x <= 1);                            @ logical
            unsupported       @ r: x >= 1 ==> x >= 2;                       @ logical
            unsupported       @ r: x >= 1 <==> x >= 2;                      @ logical
            unsupported       @ r: (x >= 1) <== (x >= 2);                   @ logical
            unsupported       @ r: exists{i in 1..2} x = i;                 @ logical
            unsupported       @ r: alldiff{i in 1..2} x;                    @ 'alldiff'
            unsupported       @ r: count{i in 1..2} (x >= i) <= 1;          @ 'count'
            unsupported       @ r: atmost 1 {i in 1..2} (x >= i);           @ 'atmost'
            unsupported       @ r: if 1 < 2 then x >= 1 else x >= 2;        @ logical
            unsupported       @ r: x >= random({s in 1..2} s);              @ whole constraint
            unsupported       @ r: x >= random(1, 2);                       @ whole constraint
            unsupported       @ function gsl_sf_bessel;                     @ imported functions
            unsupported       @ set S ordered by reversed Weeks;            @ 'reversed'
            unsupported       @ param p in interval [0, 1];                 @ 'interval'
            outside-domain    @ r{w in Weeks}: x >= ord(prev(w), Weeks);    @ member 0 of 'Weeks'
            argument-count    @ r: x >= ord('a');                           @ needs its set
            invalid-attribute @ var y obj cost 1;                           @ holds to_come
            invalid-attribute @ r: to_come >= 1; arc y from r;              @ a node
            invalid-attribute @ r: to_come >= 1; var y coeff r;             @ no coefficient
            unknown-name      @ r: net_in >= 1;                             @ net_in
            no-objective      @ maximize gain;                              @ no formula
            invalid-law       @ var d; r: random(0.5, 0.4, d, 1, 2);        @ sum to 1
            invalid-law       @ var d; var e; r: random(d, 1, 2, e, 1);     @ as many
            invalid-stage     @ var d; r: random(d, 1, 2); var z suffix stage 3; @ when it is seen
            """)
    void refusesByName(String code, String statement, String words) {
        Diagnostic error =
                refusal(SETS + "var x >= 0; minimize cost: x;\n" + statement).get(0);
        assertEquals(code, error.code(), error.message());
        assertTrue(error.message().contains(words), error.message());
    }
}
