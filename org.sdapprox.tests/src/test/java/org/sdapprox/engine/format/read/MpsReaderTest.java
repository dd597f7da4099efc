package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;

class MpsReaderTest {
    private static final String HEAD = "NAME t|ROWS| N z| L r|COLUMNS| x z 3 r 1|";
    private static final String SPILLING = """
             NAME  an indented title
            ROWS
             N  COST
             G  MY ROW
            COLUMNS
                COL 1     COST      -1.2345678901234567e-05   MY ROW   3
                COL 2     COST      1              MY ROW    2.50000000000000000000e-03
            RHS
                          MY ROW    5
            BOUNDS
             UP BOUND     COL 1     4
            ENDATA
            """;

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "G,4,10,14",
        "G,-4,10,14",
        "L,4,6,10",
        "L,-4,6,10",
        "E,4,10,14",
        "E,-4,6,10",
        "E,0,10,10",
        "E,1e30,10,Infinity",
        "L,1e30,-Infinity,10"
    })
    void rangesFollowTheStandardTable(String type, String range, double lower, double upper) {
        Constraint row = texts.mps(
                        "ROWS| N z| " + type + " r|COLUMNS| x r 1|RHS| r 10|RANGES| g r " + range + "|ENDATA")
                .whole()
                .flat()
                .constraints()
                .get(0);
        assertEquals(lower, row.lower().constant());
        assertEquals(upper, row.upper().constant());
    }

    @ParameterizedTest
    @CsvSource({
        "UP b x 4,0,4,false,",
        "UP x 4,0,4,false,",
        "LO b x -1D1,-10,Infinity,false,",
        "FX b x 2,2,2,false,",
        "FR b x,-Infinity,Infinity,false,",
        "fr x,-Infinity,Infinity,false,",
        "MI b x,-Infinity,Infinity,false,",
        "PL b x,0,Infinity,false,",
        "BV b x,0,1,true,",
        "BV x 1,0,1,true,",
        "BV b x 1,0,1,true,",
        "LI b x 2| UI b x 5,2,5,true,",
        "UP b x 1e30,0,Infinity,false,",
        "LO b x -inf,-Infinity,Infinity,false,",
        "UP b x -1,-Infinity,-1,false,negative-upper-bound",
        "UP b x -1| LO b x -3,-3,-1,false,",
        "LI b x 2,2,Infinity,true,unbounded-integer",
        "UP b x 4| FR b x,-Infinity,Infinity,false,replaced-bound",
        "UP b x 4| MI b x,-Infinity,4,false,",
        "UP b x 4| UP c x 9,0,4,false,ignored-vector"
    })
    void boundTypes(String lines, double lower, double upper, boolean integer, String warning) {
        ImportedModel model = texts.mps(HEAD + "BOUNDS| " + lines + "|ENDATA");
        Variable column = model.whole().flat().variables().get(0);
        assertEquals(lower, column.lower().constant());
        assertEquals(upper, column.upper().constant());
        assertEquals(integer, column.integer());
        assertEquals(warning == null ? List.of() : List.of(warning), Texts.warnings(model));
    }

    @ParameterizedTest
    @CsvSource({"UP v y 1, 1, 1", "LO v x 0, Infinity, 1", "PL v x, Infinity, 0", "UP v x 7 $most, 7, 0"})
    void aMarkedIntegerIsBinaryUnlessItHasABound(String bound, double upper, int warnings) {
        ImportedModel model =
                texts.mps("ROWS| N z|COLUMNS| y z 1| m 'MARKER' 'INTORG'| x z 1|BOUNDS| " + bound + "|ENDATA");
        assertEquals(upper, model.whole().flat().variables().get(1).upper().constant());
        assertEquals(Collections.nCopies(warnings, "unbounded-integer"), Texts.warnings(model));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OBJSENSE|    MAX",
                "OBJSENSE MAXIMIZE",
                "OBJSENSE|MAX",
                " objsense max",
                " OBJNAME z| OBJSENS MAX"
            })
    void senseAndConstant(String sense) {
        TwoStageProblem problem =
                texts.mps(sense + "|" + HEAD + "RHS| b z -2 r 2|ENDATA").whole().flat();
        assertEquals(Sense.MAXIMIZE, problem.objective().sense());
        assertEquals(2, problem.objective().constant().constant());
        assertEquals(3, problem.variables().get(0).cost().constant());
    }

    @Test
    void markersSpareRowsAndKeywordsAsNames() {
        TwoStageProblem problem = texts.mps("OBJNAME z|ROWS| N spare| N z| G RHS|COLUMNS| m 'MARKER' 'INTORG'|"
                        + "\tROWS\tspare\t9\tz\t2| m 'MARKER' 'INTEND'|* note| NAME RHS 4 $ note|RHS| RHS 5| ENDATA")
                .whole()
                .flat();
        assertEquals(
                List.of(true, false),
                problem.variables().stream().map(Variable::integer).toList());
        assertEquals(2, problem.variables().get(0).cost().constant());
        assertEquals(1, problem.constraints().size());
        assertEquals(5, problem.constraints().get(0).lower().constant());
        assertEquals(
                4, problem.constraints().get(0).terms().get(0).coefficient().constant());
    }

    @Test
    void fixedLayoutAllowsBlanksContinuationsAndSpills() {
        TwoStageProblem problem = texts.mps("""
                NAME          FIXED
                ROWS
                 N  COST      $what it costs
                 G  MY ROW
                COLUMNS
                    COL 1     COST      2.000000000125
                              MY ROW             3.0
                RHS
                              MY ROW             5.0
                BOUNDS
                 UP           COL 1              4.0
                ENDATA
                """).whole().flat();
        Variable column = problem.variables().get(0);
        assertEquals("COL 1", column.name());
        assertEquals(2.000000000125, column.cost().constant());
        assertEquals(4, column.upper().constant());
        Constraint row = problem.constraints().get(0);
        assertEquals(3, row.terms().get(0).coefficient().constant());
        assertEquals(5, row.lower().constant());
        Location location = row.location();
        assertEquals(List.of(4, 5, 6), List.of(location.line(), location.column(), location.length()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                " y q 1|ENDATA;unknown-name;7;row 'q'",
                " y r NaN|ENDATA;bad-number;7;'NaN'",
                " y r 1,5|ENDATA;bad-number;7;'1,5'",
                " y r 1f|ENDATA;bad-number;7;'1f'",
                " y r 1e999|ENDATA;bad-number;7;finite",
                " y r|ENDATA;bad-line;7;2 fields",
                " x r 2|ENDATA;duplicate-entry;7;column 'x'",
                " y r 1| x r 2|ENDATA;duplicate-name;8;line 6",
                "RHS| b r 1 r 2|ENDATA;duplicate-entry;8;RHS",
                "RHS| b r -1e30|ENDATA;bad-number;8;infinite",
                "BOUNDS| UP b y 1|ENDATA;unknown-name;8;column 'y'",
                "BOUNDS| UP b x|ENDATA;bad-line;8;value",
                "BOUNDS| UP b x 1| UP b x 2|ENDATA;duplicate-entry;9;upper",
                "BOUNDS| SC b x 1|ENDATA;bad-bound-type;8;semi-continuous",
                "QUADOBJ| x x 1|ENDATA;unsupported-section;7;QUADOBJ",
                " s 'MARKER' 'SOSORG'|ENDATA;unsupported-marker;7;SOSORG",
                " QUADOBJ| x x 1|ENDATA;unsupported-section;7;QUADOBJ",
                "RHS r 5|ENDATA;bad-line;7;indent",
                "RHS| b r 1;missing-endata;8;cut short"
            })
    void faultsAreLocated(String tail, String code, int line, String words) {
        Texts.assertRefused(code, line, words, () -> texts.mps(HEAD + tail));
    }

    @Test
    void longNumbersAreReadWholeBesideNamesWithBlanks() {
        TwoStageProblem problem = texts.mps(SPILLING).whole().flat();
        assertEquals(-1.2345678901234567e-5, problem.variables().get(0).cost().constant());
        assertEquals(
                List.of(3.0, 2.5e-3),
                problem.constraints().get(0).terms().stream()
                        .map(term -> term.coefficient().constant())
                        .toList());
    }

    @Test
    void aFileCutAnywhereIsRefused() {
        for (int length = 1; length < SPILLING.strip().length(); length++) {
            String text = SPILLING.substring(0, length);
            assertThrows(ModelException.class, () -> texts.mps(text), text);
        }
    }

    @Test
    void mutatedFixedFilesAreReadOrRefusedWithALine() {
        Random random = new Random(3);
        List<String> pieces = List.of("", " ", "\t", "\n", "$", "*", "-", "e", "9", "'", "\u00a0", "\u2003", "NaN");
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            int start = random.nextInt(SPILLING.length());
            String text = new StringBuilder(SPILLING)
                    .replace(start, start + random.nextInt(4), pieces.get(random.nextInt(pieces.size())))
                    .toString();
            try {
                assertFalse(texts.mps(text).whole().flat().variables().isEmpty(), text);
            } catch (ModelException fault) {
                assertTrue(fault.diagnostics().get(0).location().line() > 0, text);
                refused++;
            }
        }
        assertTrue(refused > 500 && refused < 1500, refused + " refused");
    }

    @Test
    void aRightHandSideThatIsRepeatedCountsOnce() {
        ImportedModel model = texts.mps(HEAD + "RHS| b r 2| b r 2.0|ENDATA");
        assertEquals(2, model.whole().flat().constraints().get(0).upper().constant());
        assertEquals(List.of("repeated-entry"), Texts.warnings(model));
    }

    @Test
    void otherTextIsRefused() {
        Texts.assertRefused("not-mps", 1, "NAME", () -> texts.mps("Dear colleague,|see below."));
        Texts.assertRefused("empty-file", 1, "empty", () -> texts.mps("| |"));
        Texts.assertRefused("empty-model", 3, "no columns", () -> texts.mps("ROWS| N z|ENDATA"));
        Texts.assertRefused("duplicate-name", 3, "line 2", () -> texts.mps("ROWS| N z| L z|ENDATA"));
    }

    @Test
    void manyNamesAndShortDecimalsAreReadAsJavaReadsThem() {
        Random random = new Random(1);
        List<String> numbers = IntStream.range(0, 3000)
                .mapToObj(row -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(4, 60) | 1, random.nextInt(18))
                        .toPlainString())
                .toList();
        StringBuilder rows = new StringBuilder("ROWS| N z|");
        StringBuilder entries = new StringBuilder("COLUMNS|");
        for (int row = 0; row < numbers.size(); row++) {
            rows.append(" L r" + row + "|");
            entries.append(" x" + row / 7 + " r" + row + " " + numbers.get(row) + "|");
        }
        List<Constraint> read =
                texts.mps(rows + "" + entries + "ENDATA").whole().flat().constraints();
        for (int row = 0; row < numbers.size(); row++) {
            Constraint.Term term = read.get(row).terms().get(0);
            assertEquals(row / 7, term.variable());
            assertEquals(
                    Double.parseDouble(numbers.get(row)), term.coefficient().constant());
        }
    }
}
