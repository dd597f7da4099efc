package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.solve.Models;

class SmpsReaderTest {
    private static final String CORE = "NAME t|ROWS| N z| L first| G need| E band| L alone|COLUMNS|"
            + " x z 4 first 1| x need 1 alone 1| y z 10 need 1| y band 1|"
            + "RHS| b first 500 need 7| b band 2 alone 90|RANGES| g band 3|ENDATA";
    private static final String TIME = "TIME t|PERIODS| x first one| y need two|ENDATA";
    private static final String SCENARIOS = "SCENARIOS DISCRETE| SC a 'ROOT' 0.5 one| b need 1| y z 11|"
            + " SC c a 0.25 two| b need 2| SC d c 0.125 two| y z 12| SC e ROOT 0.125 two| y z 13";

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TIME,
                "TIME|PERIODS LP| x z one| y need two|ENDATA",
                "TIME|PERIODS EXPLICIT| p| q|ROWS| first p| need q| band q| alone q|COLUMNS| x p| y q|ENDATA"
            })
    void aFixedLaterRowOverFirstStageColumnsBindsTheFirstStage(String time) {
        TwoStageProblem problem =
                texts.smps(CORE, time, stoch(SCENARIOS)).whole().flat();
        assertEquals(
                List.of("x"),
                problem.variables(Stage.FIRST).stream().map(Variable::name).toList());
        assertEquals(List.of("first", "alone"), firstRows(problem));
    }

    @Test
    void aRandomRowOverFirstStageColumnsStaysInTheSecondStage() {
        assertEquals(List.of("first"), firstRows(read("INDEP DISCRETE| b alone 1 0.5| b alone 2 0.5")));
    }

    /** The first stage costs 4, and the second 10 for at least 2. With a need of 7 or none, the least is 40. */
    @ParameterizedTest
    @ValueSource(strings = {"-1e30", "-1e20", "-Infinity"})
    void anInfiniteOutcomeLiftsItsLimit(String infinity) {
        TwoStageProblem problem = read("INDEP DISCRETE| b need " + infinity + " 0.5| b need 7 0.5");
        assertEquals(40, Models.solve(problem, "auto").objective(), 1e-9);
    }

    @Test
    void anInfiniteOutcomeCanLeaveTheRecourseUnbounded() {
        String core = "NAME t|ROWS| N z| L first| L need|COLUMNS| x z 1 first 1| y z -1 need 1|RHS| b need 7|ENDATA";
        TwoStageProblem problem = texts.smps(core, TIME, stoch("INDEP DISCRETE| b need 1e30 0.5| b need 7 0.5"))
                .whole()
                .flat();
        assertEquals(
                ModelException.Kind.UNBOUNDED,
                assertThrows(ModelException.class, () -> Models.solve(problem, "auto"))
                        .kind());
    }

    @Test
    void bothPeriodsMayStartAtTheSameRow() {
        String time = "TIME|PERIODS| x first one| y first two|ENDATA";
        TwoStageProblem problem = texts.smps(CORE, time, stoch("INDEP DISCRETE| b first 1 0.5| b first 2 0.5"))
                .whole()
                .flat();
        assertEquals(List.of("alone"), firstRows(problem));
    }

    @Test
    void scenariosInheritFromTheirParents() {
        TwoStageProblem problem = read(SCENARIOS);
        assertEquals(
                Map.of(List.of(1., 11.), .5, List.of(2., 11.), .25, List.of(2., 12.), .125, List.of(7., 13.), .125),
                law(problem, need(problem).lower(), recourse(problem).cost()));
    }

    @Test
    void aBlockInheritsFromItsFirstOutcome() {
        TwoStageProblem problem = read("BLOCKS DISCRETE| BL k two 0.5| RHS need 1 band 5| BL k two 0.25| RHS need 2|"
                + " RHS band 6| BL k 0.25| x need 3");
        Constraint band = problem.constraints().get(2);
        assertEquals(
                Map.of(List.of(1., 5., 8., 1.), .5, List.of(2., 6., 9., 1.), .25, List.of(1., 5., 8., 3.), .25),
                law(
                        problem,
                        need(problem).lower(),
                        band.lower(),
                        band.upper(),
                        need(problem).terms().get(0).coefficient()));
    }

    @Test
    void boundsAndEntriesThatTheCoreLacksMayBeRandom() {
        TwoStageProblem problem =
                read("BLOCKS DISCRETE| BL k 0.5| UP bnd y 5| x band 2| b z 1| BL k 0.5| UP bnd y 6| x band 0| b z 3");
        assertEquals(
                Map.of(List.of(5., 2., -1.), .5, List.of(6., 0., -3.), .5),
                law(
                        problem,
                        recourse(problem).upper(),
                        problem.constraints().get(2).terms().get(0).coefficient(),
                        problem.objective().constant()));
        problem = read("INDEP DISCRETE| FX bnd y 5 two 0.5| FX bnd y 6 0.5");
        assertEquals(
                Map.of(List.of(5., 5.), .5, List.of(6., 6.), .5),
                law(problem, recourse(problem).lower(), recourse(problem).upper()));
    }

    @ParameterizedTest
    @CsvSource({"'',2,3", "REPLACE,2,3", "ADD,9,10", "MULTIPLY,14,21"})
    void operations(String operation, double low, double high) {
        TwoStageProblem problem = read("INDEP DISCRETE " + operation + "| b need 2 two 0.25| b need 3 two 0.75");
        assertEquals(
                Map.of(List.of(low), .25, List.of(high), .75),
                law(problem, need(problem).lower()));
    }

    @ParameterizedTest
    @CsvSource({"NORMAL,100,400,100,400", "UNIFORM,2,8,5,3"})
    void continuousLaws(String name, double first, double second, double mean, double variance) {
        TwoStageProblem problem = read("INDEP " + name + "| b need " + first + " two " + second);
        Law law = ((ContinuousFactor) problem.random().factors().get(0)).law();
        assertEquals(variance, law.variance(), 1e-12);
        assertEquals(mean, need(problem).lower().at(problem.random().mean()), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0.5001,", "0.51,normalised-probabilities"})
    void nearSumsAreNormalised(double weight, String warning) {
        ImportedModel model = texts.smps(CORE, TIME, stoch("INDEP DISCRETE| b need 0 0.5| b need 1 " + weight));
        TwoStageProblem problem = model.whole().flat();
        assertEquals(
                weight / (weight + 0.5),
                need(problem).lower().at(problem.random().mean()),
                1e-15);
        assertEquals(warning == null ? List.of() : List.of(warning), Texts.warnings(model));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "CHANCE| G c need 95;bad-probability;3;0.95",
                "CHANCE| L c need 0.9;unsupported-entry;3;write G",
                "CHANCE| G need 0.9;bad-line;3;G set row level",
                "CHANCE| G c needs 0.9;unknown-name;3;'needs'",
                "CHANCE| G c need 0.9| G c need 0.8;duplicate-entry;4;line 3",
                "CHANCE| JG c all 0.9| G c need 0.8;bad-line;3;no rows",
                "CHANCE| JG c all 0.9| need| need;duplicate-entry;5;this group",
                "ICC| G c need 1;unsupported-entry;3;write L",
                "ICC| L c need -1;bad-number;3;never negative",
                "ROBUST;unsupported-section;2;ROBUST",
                "INDEP WEIBULL| b need 1 2;unsupported-law;2;WEIBULL",
                "BLOCKS SUB;unsupported-law;2;SUB",
                "INDEP DISCRETE| b need 1 0.5| b need 2 0.4;bad-probability;3;sum to 0.9",
                "INDEP DISCRETE| b need 1 -0.5;bad-probability;3;between",
                "INDEP DISCRETE| yy need 1 1;unknown-name;3;column 'yy'",
                "INDEP UNIFORM| b first 1 2;random-first-stage;3;'first'",
                "INDEP UNIFORM| UP bnd x 1 2;random-first-stage;3;'x'",
                "INDEP DISCRETE| g z 1 1;unsupported-entry;3;no range",
                "INDEP NORMAL| b need 1 -1;bad-law;3;variance",
                "INDEP UNIFORM| b need 2 1;bad-law;3;lower one first",
                "INDEP NORMAL| b need 1 1| b need 2 1;duplicate-entry;4;line 3",
                "INDEP NORMAL| UP bnd y 1 1| FX bnd y 2 1;duplicate-entry;4;line 3",
                "BLOCKS DISCRETE| BL k 1| b need 1| BL m 1| b need 2;duplicate-entry;6;line 4",
                "BLOCKS DISCRETE| BL k 1| b need 1| b need 2;duplicate-entry;5;this outcome",
                "BLOCKS DISCRETE| b need 1;bad-line;3;BL line",
                "SCENARIOS| SC a nobody 1 two;unknown-name;3;'nobody'",
                "SCENARIOS| SC a ROOT 0.5 two| FX bnd y 1| SC c ROOT 0.5 two;missing-value;5;FX/y",
                "INDEP DISCRETE| b need 1e30 0.5| b need 1 0.5;bad-number;3;infinity"
            })
    void faultsOfTheStochFileAreLocated(String body, String code, int line, String words) {
        Texts.assertRefused(code, line, words, () -> read(body));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "x first one| y need two| y band three;bad-period;5;later period 'three'",
                "y need two| x first one;bad-period;4;order",
                "x first one| y band two;bad-period;4;row 'need'",
                "x first one| w need two;unknown-name;4;column 'w'"
            })
    void faultsOfTheTimeFileAreLocated(String body, String code, int line, String words) {
        Texts.assertRefused(
                code, line, words, () -> texts.smps(CORE, "TIME|PERIODS| " + body + "|ENDATA", stoch(SCENARIOS)));
    }

    /** The row need is G with side 7, band is E with side 2 and range 3, and alone is L with side 90. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "INDEP UNIFORM| g need 1 3; 1; 7; 9",
                "INDEP UNIFORM| RANGES need -3 0; 1; 7; 8.5",
                "INDEP DISCRETE ADD| g band 1 0.5| g band 3 0.5; 2; 2; 7",
                "INDEP DISCRETE MULTIPLY| g band -1 0.5| g band -3 0.5; 2; -4; 2",
                "SCENARIOS| SC a ROOT 0.5 two| g band 5| b band 4| SC c ROOT 0.5 two; 2; 3; 7",
                "INDEP GAMMA| g alone 2 2; 3; 86; 90"
            })
    void aRandomRangeReachesAsAFixedOneDoes(String body, int row, double lower, double upper) {
        TwoStageProblem problem = read(body);
        Constraint ranged = problem.constraints().get(row);
        assertTrue(ranged.isRandom());
        assertEquals(lower, ranged.lower().at(problem.random().mean()), 1e-12);
        assertEquals(upper, ranged.upper().at(problem.random().mean()), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "! note|INDEP DISCRETE MULT| b need 2 two 0.5 * low| ! b need 9 1| b need 4 0.5 !high; 21",
                "INDEP DISCRETE| b need 2 0.5 $low one| b need 4 0.5 *high; 3",
                "INDEP CONSTANT ADD| b need 2 two; 9",
                "DISTRIB UNIFORM| u 0 4|DISTRIB DISCRETE| k 1 0.5| k 3 0.5|BLOCKS LINTR| BL p| b need 1| RV"
                        + " u| b need 2|"
                        + " RV k| b need 3; 11",
                "NODES| CP r ROOT 1 CORFIL| CP a r 0.25 CORFIL| b need 3| CP c r 0.75 CORFIL; 6"
            })
    void theStandardsOtherFormsAreRead(String body, double mean) {
        TwoStageProblem problem = read(body);
        assertEquals(mean, need(problem).lower().at(problem.random().mean()), 1e-12);
    }

    @Test
    void eachBlockHasItsOwnCopyOfAVariableAndAliasesNameNormalMembers() {
        String copies =
                "DISTRIB NORMAL| u 0 1|BLOCKS LINTR| BL p| b need| RV u| b need 1| BL q| b band| RV u| b band 1";
        assertEquals(2, read(copies).random().dimension());
        TwoStageProblem normal = read("BLOCKS MVNORMAL| BL p two| y z 0 u 4| b need 0 v 25| CV| v u 6");
        assertEquals(3, need(normal).lower().coefficient(0), 1e-12);
        assertEquals(4, need(normal).lower().coefficient(1), 1e-12);
    }

    @Test
    void theFirstScenarioSetsTheFirstStageForAll() {
        TwoStageProblem problem =
                read("SCENARIOS| SC a ROOT 0.5 one| b first 15| x z 9| UI v y 4| SC c ROOT 0.5 two| UI v y 6");
        assertEquals(Affine.of(15), problem.constraints().get(0).upper());
        assertEquals(Affine.of(9), problem.variables().get(0).cost());
        assertTrue(recourse(problem).integer());
        assertEquals(5, recourse(problem).upper().at(problem.random().mean()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TIME|PERIODS| x first Period 1| y need Period 2|ENDATA",
                "TIME|PERIODS EXPLICIT| Period 1| Period 2|ROWS| first Period 1| need Period 2| band Period 2|"
                        + " alone Period 2|COLUMNS| x Period 1| y Period 2|ENDATA"
            })
    void aPeriodsNameMayHoldBlanks(String time) {
        TwoStageProblem problem = texts.smps(CORE, time, stoch("INDEP UNIFORM| b need 1 Period 2 5"))
                .whole()
                .flat();
        assertEquals(3, need(problem).lower().at(problem.random().mean()), 1e-12);
    }

    @Test
    void aRandomRangeOfEitherSignIsRefused() {
        Texts.assertRefused("unsupported-entry", 3, "either sign", () -> read("INDEP NORMAL| g band 3 1"));
    }

    @Test
    void everyHeaderMayBeIndented() {
        String stoch = "STOCH my plan|INDEP NORMAL ADD| b need 1 4|BLOCKS DISCRETE MULTIPLY| BL k 1| y z 2|ENDATA";
        TwoStageProblem problem =
                texts.smps(indent(CORE), indent(TIME), indent(stoch)).whole().flat();
        assertEquals(8, need(problem).lower().at(problem.random().mean()), 1e-12);
        assertEquals(20, recourse(problem).cost().at(problem.random().mean()), 1e-12);
        assertEquals(
                1,
                read("INDEP NORMAL| b need 1 4| CHANCE| G c need 0.9").levels().size());
    }

    private static String indent(String text) {
        return " " + text.replace("|", "| ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NAME", "TIME", "PERIODS", "STOCH", "INDEP", "BLOCKS", "OBJSENSE", "ROWS", "ENDATA"})
    void keywordsMayNameRowsAndColumns(String word) {
        String time = "TIME|PERIODS| p| q|ROWS| first p| need q| band q| alone q|COLUMNS| x p| y q|ENDATA";
        String stoch = stoch("BLOCKS LINTR| BL k| y need| RV u NORMAL 3 1| y need 2");
        UnaryOperator<String> rename = text -> text.replaceAll("\\b(y|need)\\b", word);
        TwoStageProblem problem = texts.smps(rename.apply(CORE), rename.apply(time), rename.apply(stoch))
                .whole()
                .flat();
        assertEquals(word, problem.variables(Stage.SECOND).get(0).name());
        assertEquals(
                6,
                need(problem).terms().get(1).coefficient().at(problem.random().mean()),
                1e-12);
    }

    @Test
    void aLoneCoreNamesBothCompanions() {
        Path core = texts.write("lone.cor", CORE);
        for (String name : List.of("lone.tim", "lone.sto")) {
            Texts.assertRefused(
                    "missing-companion", 1, name, () -> Importer.readSmps(core, Optional.empty(), Optional.empty()));
        }
    }

    @Test
    void companionsAreFoundInAnyCaseOrNamedAsMissing() {
        Path core = texts.write("Plan.COR", CORE);
        Path time = texts.write("PLAN.TIM", TIME);
        Path stoch = texts.write("plan-wet.sto", stoch(SCENARIOS));
        Texts.assertRefused(
                "missing-companion",
                1,
                "--stoch (the folder has plan-wet.sto)",
                () -> Importer.readSmps(core, Optional.empty(), Optional.empty()));
        assertEquals(
                List.of(core, time, stoch),
                Importer.readSmps(core, Optional.empty(), Optional.of(stoch)).files());
        assertEquals(List.of("unused-companion"), Texts.warnings(Importer.read(texts.write("plan-wet.mps", CORE))));
    }

    @Test
    void mutatedFilesAreReadOrRefusedWithAPlace() {
        Random random = new Random(7);
        List<String> words = List.of("", "|", "|x", "NaN", "1e308", "-1", "$", "'MARKER'", "UP", "z", "y", "ENDATA");
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            String[] files = {CORE, TIME, stoch(SCENARIOS + "|INDEP NORMAL| UP bnd y 1 1")};
            List<String> parts = new ArrayList<>(Arrays.asList(files[trial % 3].split("(?<=[ |])|(?=[ |])")));
            parts.set(random.nextInt(parts.size()), words.get(random.nextInt(words.size())));
            files[trial % 3] = String.join("", parts);
            try {
                assertFalse(texts.smps(files[0], files[1], files[2])
                        .whole()
                        .flat()
                        .variables()
                        .isEmpty());
            } catch (ModelException fault) {
                Location place = fault.diagnostics().get(0).location();
                assertTrue(place.line() > 0 && place.file().contains("model."), fault.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 300 && refused < 600, refused + " refused");
    }

    private TwoStageProblem read(String body) {
        return texts.smps(CORE, TIME, stoch(body)).whole().flat();
    }

    private static String stoch(String body) {
        return "STOCH t|" + body + "|ENDATA";
    }

    private static Constraint need(TwoStageProblem problem) {
        return problem.constraints().get(1);
    }

    private static Variable recourse(TwoStageProblem problem) {
        return problem.variables().get(1);
    }

    private static List<String> firstRows(TwoStageProblem problem) {
        return problem.constraints(Stage.FIRST).stream().map(Constraint::name).toList();
    }

    /** Returns the joint distribution of some data of a problem that has one finite factor. */
    private static Map<List<Double>, Double> law(TwoStageProblem problem, Affine... data) {
        assertEquals(1, problem.random().factors().size());
        FiniteFactor factor = (FiniteFactor) problem.random().factors().get(0);
        Map<List<Double>, Double> law = new HashMap<>();
        double[] point = new double[problem.random().dimension()];
        for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
            factor.place(outcome, point);
            law.merge(
                    Arrays.stream(data).map(datum -> datum.at(point)).toList(),
                    factor.probability(outcome),
                    Double::sum);
        }
        return law;
    }
}
