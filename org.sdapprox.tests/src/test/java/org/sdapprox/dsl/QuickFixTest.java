package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.fixes.EngineFixes;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.dsl.fixes.QuickFixes;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.solve.operations.Inspector;

class QuickFixTest extends ModelTest {
    private static final String HEAD = """
            set I := 1..3; param price{i in I} := i; random demand ~ Uniform(0, 1);
            var stock{I} >= 0; recourse var short >= 0;
            s.t. cover: sum{i in I} price[i] * stock[i] + short >= demand;
            """;
    private static final String GOAL = "minimize cost: sum{i in I} stock[i] + 3 * short;\n";

    private CheckResult check(String text) {
        Path file = folder.resolve("unsaved.sp");
        CheckResult result = ModelChecker.check(file, List.of(), Map.of(), Map.of(file, text), Progress.SILENT);
        assertFixesIgnoreMessages(file, text, result);
        return result;
    }

    /** Every text of this class must get the same places and fixes from diagnostics that have no message. */
    private static void assertFixesIgnoreMessages(Path file, String text, CheckResult result) {
        ModelLoader loader = new ModelLoader(Map.of(file, text), Progress.SILENT);
        Optional<LoadedModel> model = loader.read(file, List.of(), Map.of());
        for (FixableProblem problem : result.problems()) {
            assertEquals(
                    blank(QuickFixes.of(problem.diagnostic(), loader.sources())),
                    QuickFixes.of(blank(problem.diagnostic()), loader.sources()));
        }
        List<Inspector.Finding> findings = model.map(
                        loaded -> Inspector.inspect(loaded.whole().flat(), loaded.scheme(), Progress.SILENT))
                .orElse(List.of());
        List<Inspector.Finding> blanked = findings.stream()
                .map(found -> new Inspector.Finding(
                        blank(found.diagnostic()), found.slacks(), found.truncations(), found.scheme()))
                .toList();
        assertEquals(
                EngineFixes.of(findings, loader.sources()).stream()
                        .map(QuickFixTest::blank)
                        .toList(),
                EngineFixes.of(blanked, loader.sources()));
    }

    private static FixableProblem blank(FixableProblem problem) {
        return new FixableProblem(blank(problem.diagnostic()), problem.fixes());
    }

    private static Diagnostic blank(Diagnostic found) {
        return new Diagnostic(found.severity(), found.code(), "", found.location(), found.detail());
    }

    private static List<String> codesOf(CheckResult result) {
        return codes(result.problems().stream().map(FixableProblem::diagnostic).toList());
    }

    private QuickFix fix(String text, String code, String title) {
        CheckResult result = check(text);
        return result.problems().stream()
                .filter(problem -> problem.diagnostic().code().equals(code))
                .flatMap(problem -> problem.fixes().stream())
                .filter(fix -> fix.title().contains(title))
                .findFirst()
                .orElseThrow(() -> new AssertionError(result.problems().toString()));
    }

    /** Applies a fix under both kinds of line end, and finds its code gone and no error but for data yet to give. */
    private String fixed(String text, String code, String title) {
        String after = TextEdit.apply(text, fix(text, code, title).edits());
        CheckResult result = check(after);
        assertFalse(codesOf(result).contains(code), after + result.problems());
        assertTrue(
                result.problems().stream()
                        .map(FixableProblem::diagnostic)
                        .allMatch(found -> found.severity() == Diagnostic.Severity.WARNING
                                || found.code().equals("missing-data")),
                after + result.problems());
        String windows = "\uFEFF" + text.replace("\n", "\r\n");
        assertEquals(
                "\uFEFF" + after.replace("\n", "\r\n"),
                TextEdit.apply(windows, fix(windows, code, title).edits()));
        return after;
    }

    /** Each case gives the code, the statements, part of the fix's title, and part of the text after it. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            missing-semicolon  @ r: short <= 9 # most                     @ Insert    @ <= 9; # most
            syntax             @ parm p := 9; r: short <= p;              @ 'param'   @ param p
            unknown-name       @ r: short <= 9 + demnad;                  @ 'demand'  @ 9 + demand;
            unknown-name       @ r{i in I}: stock[i] <= room[i];          @ parameter @ param room{I};
            unknown-name       @ r: stock[1] <= room[2];                  @ parameter @ param room{room_keys};
            unknown-name       @ r{(a, b) in Arcs}: stock[a] <= b;        @ set       @ set Arcs dimen 2;
            unknown-name       @ r: short <= extra;                       @ recourse  @ recourse var extra >= 0;
            unknown-name       @ var z{{'oak'}}; r: z[oak] = 1;           @ quotes    @ z['oak']
            unknown-function   @ r: short <= sqtr(9);                     @ 'sqrt'    @ sqrt(9)
            unknown-law        @ random e ~ normal(0, 1);                 @ 'Normal'  @ ~ Normal
            used-too-early     @ r: short <= p; param p := 9;             @ Move      @ param p := 9;\\nr:
            misplaced-random   @ var z <= demand;                         @ recourse  @ recourse var z
            misplaced-random   @ var z <= demand, suffix stage 1;         @ recourse  @ stage 2
            misplaced-random   @ param p{i in I} >= 0, := i * demand;     @ random    @ random p{i in I} = i * demand;
            invalid-law        @ random e ~ Triangular(5, 2, -1);         @ Swap      @ (-1, 2, 5)
            invalid-law        @ random e ~ Uniform(price[2], price[1]);  @ Swap      @ (price[1], price[2])
            crossed-bounds     @ var z >= 5, <= 2;                        @ Swap      @ >= 2, <= 5
            crossed-bounds     @ r: 4 <= stock[1] <= 2;                   @ Swap      @ 2 <= stock[1] <= 4
            empty-range        @ r{i in 3..1}: stock[i] <= 9;             @ Swap      @ 1..3}
            probability-sum    @ random e ~ Discrete(1: 30, 2: 70);       @ Divide    @ (1: 0.3, 2: 0.7)
            probability-sum    @ random e ~ Discrete(1: 0.3, 2: 0.6);     @ Divide    @ 2: 0.6 / 0.9)
            probability-sum    @ random e{I} ~ Discrete({j in I} j: j+1); @ Divide    @ (j+1) / e_total[i2]
            unknown-scheme     @ approximate using exatc;                 @ 'exact'   @ using exact;
            unknown-scheme     @ approximate using guess(n = 1);          @ auto      @ using auto;
            unknown-option     @ approximate using sample(sequnce = lhs); @ Change    @ (sequence = lhs)
            bad-option         @ approximate using sample(n = -1);        @ Remove    @ using sample;
            unused-declaration @ param p; data; param p := 1;             @ its data  @ data; \\n
            """)
    void removesItsDiagnostic(String code, String statements, String title, String expected) {
        String after = fixed(HEAD + GOAL + statements + "\n", code, title);
        assertTrue(after.contains(expected.replace("\\n", "\n")), after);
    }

    @ParameterizedTest
    @CsvSource({"Average, 1", "Mirror, 2"})
    void symmetrisesACovariance(String title, int covariance) {
        String text = """
                set I := 1..2; param v{I, I} default 0;
                random e{I} ~ MultiNormal(0, v);
                var x >= 0; minimize cost: x;
                data; param v := 1 1 4, 2 2 4, 1 2 2;
                """;
        String after = fixed(text, "invalid-covariance", title);
        String checks = "check v_symmetric[1, 2] = " + covariance + " and v_symmetric[2, 2] = 4; data;";
        assertTrue(check(after.replace("data;", checks)).model().isPresent(), after);
    }

    private static final String NO_WAY_OUT = """
            random demand ~ Normal(100, 20);
            var capacity >= 0;
            recourse var output >= 0;
            minimize cost: 3 * capacity + output;
            s.t. limit: output <= capacity;
            s.t. serve: output >= demand;
            """;

    @Test
    void curesAnInfeasibleRecourse() {
        assertTrue(fixed(NO_WAY_OUT, "infeasible-recourse", "slack")
                .contains(
                        "+ 100 * serve_short;\ns.t. limit: output <= capacity;\ns.t. serve: output + serve_short >="));
        assertTrue(fixed(NO_WAY_OUT, "infeasible-recourse", "Truncate")
                .contains("TruncatedNormal(100, 20, -Infinity, 180)"));
        String capped =
                NO_WAY_OUT.replace("Normal(100, 20)", "Uniform(0, 9)").replace("capacity >= 0", "capacity <= 6");
        fixed(capped, "infeasible-recourse", "slack");
    }

    @Test
    void takesNegativeDemandsAsZero() {
        String newsvendor = """
                random demand{1..2} ~ Normal(100, 30), correlation 0.5;
                var order{1..2} >= 0; recourse var sold{j in 1..2} >= 0, <= demand[j];
                maximize profit: sum{j in 1..2} (10 * sold[j] - 4 * order[j]);
                s.t. stock{j in 1..2}: sold[j] <= order[j];
                """;
        assertTrue(fixed(newsvendor, "infeasible-recourse", "max(0").startsWith("""
                random demand_raw{i in 1..2} ~ Normal(100, 30), correlation 0.5;
                random demand{i in 1..2} = max(0, demand_raw[i]);
                """));
    }

    @Test
    void aSlackFollowsIndicesSenseAndOrder() {
        String text = """
                random demand ~ Uniform(1, 2);
                var capacity >= 0; recourse var output{1..2} >= 0;
                maximize gain: if 1 < 2 then -capacity else 0;
                set Shops := 1..2;
                s.t. limit: output[1] + output[2] <= capacity;
                s.t. serve{s in Shops, 1..2}: output[s] = demand;
                """;
        String after = fixed(text, "incomplete-recourse", "'serve'");
        assertTrue(after.contains("else 0) - 10 * sum{s in Shops, i in 1..2} serve_short[s, i] - 10 * sum"), after);
    }

    @Test
    void cutsANormalDemandAtZero() {
        String text = """
                random demand ~ Normal(100, 26); var order >= 0; recourse var sold >= 0;
                maximize profit: 10 * sold - 4 * order; market: sold <= demand; stock: sold <= order;
                """;
        assertTrue(fixed(text, "conditioned-tail", "at zero").contains("(100, 26, 0, Infinity)"));
    }

    @Test
    void marksAForgottenRecourseVariable() {
        fixed(
                NO_WAY_OUT.replace("recourse var", "var").replace("output <= capacity", "capacity <= 1"),
                "infeasible-recourse",
                "Make 'output'");
    }

    @Test
    void switchesToASchemeThatFits() {
        String text = HEAD + GOAL + "approximate using lowerdim(along = {demand, wind});\n";
        assertEquals(
                new Location(folder.resolve("unsaved.sp").toString(), 5, 45, 4),
                check(text).problems().get(0).diagnostic().location());
        assertTrue(fixed(text, "scheme-does-not-apply", "auto").endsWith("using auto;\n"));
    }

    @Test
    void blamesTheFactorThatEntersACost() {
        String text = HEAD + "random fee ~ Uniform(2, 3); minimize cost: sum{i in I} stock[i] + fee * short;\n"
                + "approximate using lowerdim(along = {demand, fee});\n";
        assertEquals(
                new Location(folder.resolve("unsaved.sp").toString(), 5, 45, 3),
                check(text).problems().get(0).diagnostic().location());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            invalid-law        @ random e ~ Triangular(0, 5, 1);
            invalid-law        @ random e ~ Normal(0, -1);
            probability-sum    @ random e ~ Discrete(1: 0, 2: 0);
            probability-sum    @ random e ~ Discrete(1: Infinity, 2: 1);
            invalid-covariance @ param v{I, I} := -1; random e{I} ~ MultiNormal(0, v);
            """)
    void offersNoFixThatCannotHelp(String code, String statements) {
        CheckResult result = check(HEAD + GOAL + statements + "\n");
        assertEquals(List.of(code), codesOf(result));
        assertEquals(List.of(), result.problems().get(0).fixes());
    }

    @Test
    void findsTheFixesOfASolvesDiagnostic() {
        Path file = write("model.sp", NO_WAY_OUT);
        Diagnostic failure = Diagnostic.error("infeasible-recourse", "", Location.ofFile(file.toString()));
        assertEquals(
                fix(NO_WAY_OUT, failure.code(), "slack").title(),
                ModelChecker.fixesFor(failure, file, List.of(), Map.of(), Map.of(), Progress.SILENT)
                        .get(0)
                        .title());
    }

    @ParameterizedTest
    @CsvSource({
        "demnad, true",
        "Demand, true",
        "demnd, true",
        "demend, true",
        "demands, false",
        "demand2, false",
        "dmnd, false",
        "cots, false",
        "stok, false",
        "limt, false"
    })
    void onlyAnUnmistakableSlipIsSafe(String name, boolean safe) {
        String text = HEAD + GOAL + "param limit := 1; param lime := 2; r: short <= " + name + ";";
        assertEquals(safe, check(text).problems().get(0).fixes().stream().anyMatch(QuickFix::safe));
    }

    @Test
    void aSemicolonThatLeavesNonsenseIsNotSafe() {
        String text = HEAD + GOAL + "r: stock[1]\n short <= 1;\n";
        assertEquals(List.of("missing-semicolon"), codesOf(check(text)));
        assertFalse(fix(text, "missing-semicolon", ";").safe());
    }

    @Test
    void independentMistakesOfAllKindsComeTogether() {
        String text = HEAD + GOAL + "a: short <= 9\nb: short <= 9\nc: short <= what;\nd: short * short <= 1;\n";
        assertEquals(
                List.of("missing-semicolon", "missing-semicolon", "unknown-name", "nonlinear-term"),
                codesOf(check(text)));
    }

    @Test
    void onlyACheckMentionsUnusedDeclarations() {
        String text = HEAD + GOAL + "param spare;\n";
        assertEquals(List.of("unused-declaration"), codesOf(check(text)));
        assertEquals(List.of(), load(text).warnings());
        assertEquals(HEAD + GOAL, fixed(text, "unused-declaration", "Remove"));
    }

    @Test
    void damagedModelsGetTheSameApplicableFixesOnAnyThread() {
        String model = """
                set S ; param p { S } >= 0 default 1 ; param v { i in S , j in S } := if i = j then 1 ;
                random n { S } ~ MultiNormal ( p , v ) ; random k ~ Discrete ( { s in S } s : 1 / card ( S ) ) ;
                random u ~ Uniform ( 0 , 4 ) ; random d = p [ k ] + n [ 'a' ] ; var x { S } >= 0 , <= 4 ;
                recourse var y <= d ; minimize c : - y + sum { i in S } p [ i ] * x [ i ] ;
                s.t. r { i in S } : 0 <= x [ i ] + u <= 9 ; approximate using sample ( n = 8 ) ;
                data ; set S := a b ; param p := a 1 ; end ;
                """;
        List<String> tokens = List.of(model.strip().split("\\s+"));
        Random random = new Random(5);
        List<String> texts = new ArrayList<>();
        for (int trial = 0; trial < Integer.getInteger("sdapprox.mutations", 150); trial++) {
            List<String> damaged = new ArrayList<>(tokens);
            int position = random.nextInt(tokens.size());
            String word = damaged.get(position);
            damaged.set(
                    position,
                    tokens.stream()
                            .skip(random.nextInt(tokens.size()))
                            .filter(other -> other.matches("\\w") == word.matches("\\w"))
                            .findFirst()
                            .orElse("\n"));
            texts.add(String.join(" ", damaged));
        }
        List<List<FixableProblem>> results =
                texts.parallelStream().map(text -> check(text).problems()).toList();
        int applied = 0;
        for (int index = 0; index < texts.size(); index++) {
            String text = texts.get(index);
            assertEquals(check(text).problems(), results.get(index));
            for (FixableProblem problem : results.get(index)) {
                for (QuickFix fix : problem.fixes()) {
                    String after = TextEdit.apply(text, fix.edits());
                    if (!problem.diagnostic().code().matches("syntax|missing-semicolon")) {
                        assertFalse(codesOf(check(after)).contains("syntax"), after);
                        applied++;
                    }
                }
            }
        }
        assertTrue(applied > 10);
    }
}
