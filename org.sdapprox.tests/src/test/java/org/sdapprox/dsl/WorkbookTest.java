package org.sdapprox.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** Reads workbooks that other programs wrote. The script beside them shows what they hold. */
class WorkbookTest extends ModelTest {
    private static final Path BOOKS = Path.of("src/test/resources/workbooks");
    private static final String PLAIN = "x[a]=1.234 x[7]=0.25 x['007']=-1e-7 x[c]=1";
    private static final String DATES = "x[2024-02-29]=1 x['2024-03-01 14:30']=2 x['06:15']=3 x[1999-12-01]=4";

    private Path copy(String maker) throws IOException {
        return Files.write(folder.resolve("t.xlsx"), Files.readAllBytes(BOOKS.resolve(maker + ".xlsx")));
    }

    private static String model(String arguments, String keys) {
        return """
                set S dimen %1$d; param p{S} default 9;
                table t IN "XLSX" "t.xlsx" %2$s: S <- [%3$s], p;
                var x{S}; minimize cost: sum{(%3$s) in S} p[%3$s] * x[%3$s]; s.t. all: sum{(%3$s) in S} x[%3$s] = 0;
                """.formatted(keys.split(",", -1).length, arguments, keys);
    }

    private void assertRefused(String model, String code, String words) {
        List<Diagnostic> found = refusal(model);
        assertEquals(List.of(code), codes(found));
        assertEquals(2, found.get(0).location().line());
        assertTrue(found.get(0).message().contains(words), found.toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "\"plain\" @ k @ " + PLAIN,
                "\"Texts\" @ k @ x[a]=1200 x[12]=2.5 x[c]=1.125",
                "\"Dates\" @ k @ " + DATES,
                "\"Wide\" \"2D\" @ k,j @ x[north,2024-01-01]=1 x[north,2024-02-01]=2 x[south,2024-02-01]=4",
                "\"2D\" \"Merged\" @ region,j @ x[north,x]=1 x[north,y]=2",
                "\"Groups\" @ k,j @ x[north,x]=1 x[north,y]=2 x[south,x]=3",
                "\"right\" @ k @ x[c]=3",
                "\"Heading\" @ k @ x[a]=1 x[b]=2",
                "\"'Two''s'!D:E\" @ k @ x[c]=3 x[d]=4 x[z]=0",
                "\"Headless!A1:B9\" \"2D\" @ k,j @ x[a,x]=1"
            })
    void aSheetIsReadWhoeverWroteIt(String arguments, String keys, String expected) throws IOException {
        for (String maker : List.of("openpyxl", "libreoffice")) {
            copy(maker);
            LoadedModel model = load(model(arguments, keys));
            assertEquals(expected, costs(model.whole().flat()), maker);
            assertEquals(List.of(), model.warnings());
        }
    }

    @Test
    void aFormulaIsItsSavedResult() throws IOException {
        copy("libreoffice");
        assertEquals("x[a]=6 x[bc]=1.5 x[d]=9 x[0.3]=1 x[e]=0", costs(problem(model("'Formulas'", "k"))));
        assertEquals("x[a]=1", costs(problem(model("'Lookup' 'NA=skip'", "k"))));
        copy("xlsxwriter");
        assertEquals("x['a\nb']=6", costs(problem(model("'Given'", "k"))));
    }

    @Test
    void theOnlySheetNeedsNoNameAndMayCountFrom1904() throws IOException {
        copy("1904");
        assertEquals(DATES, costs(problem(model("", "k").replace("XLSX", "amplxl"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            libreoffice @ "Division"      @ k   @ bad-cell        @ sheet 'Division', cell B3: this cell holds #DIV/0!
            libreoffice @ "Lookup"        @ k   @ missing-value   @ sheet 'Lookup', cell B3: p[b] is not available
            openpyxl    @ "Formulas"      @ k   @ bad-cell        @ cell B2: the formula =2*3 was saved without
            xlsxwriter  @ "Formulas"      @ k   @ bad-cell        @ cell B2: the formula =2*3 was saved without
            openpyxl    @ "Word"          @ k   @ malformed-data  @ cell B2: p[a] needs a number, not 'ten'
            libreoffice @ "Converted"     @ k   @ malformed-data  @ cell B2: p[a] needs a number, not the date
            libreoffice @ "Shared"        @ k   @ malformed-table @ cell B3: this cell is merged
            openpyxl    @ "Keyless"       @ k   @ malformed-table @ cell A3: this key field is empty
            openpyxl    @ "Headless" "2D" @ k,j @ malformed-table @ cell C2: '2' has no heading
            openpyxl    @ "Empty"         @ k   @ malformed-table @ sheet 'Empty': the table has no header
            xlsxwriter  @ "Prices"        @ k   @ missing-sheet   @ no sheet 'Prices', only 'Formulas', 'Given'
            openpyxl    @ ``              @ k   @ missing-sheet   @ the named ranges 'Heading', 'Right'
            openpyxl    @ "Plain!D9:A1"   @ k   @ missing-sheet   @ no rectangle
            """)
    void aFaultIsNamedBySheetAndCell(String maker, String arguments, String keys, String code, String words)
            throws IOException {
        copy(maker);
        assertRefused(model(arguments, keys), code, words);
    }

    @Test
    void aDeclarationIsHeldAgainstTheCell() throws IOException {
        copy("openpyxl");
        assertRefused(model("'Plain'", "k").replace("default 9", ">= 0"), "restriction-broken", "cell D7: p['007']");
    }

    @Test
    void otherFilesAreRefusedWithAdvice() throws IOException {
        String model = model("", "k");
        assertRefused(model, "missing-file", "t.xlsx");
        write("t.xlsx", "k,p\na,1\n");
        assertRefused(model, "unreadable-workbook", "\"CSV\"");
        assertRefused(model.replace("\"XLSX\"", "\"CSV\""), "invalid-table", "\"XLSX\"");
        Files.write(folder.resolve("t.xlsx"), HexFormat.of().parseHex("d0cf11e0a1b11ae10000"));
        assertRefused(model, "unreadable-workbook", "password");
        edit("xl/workbook.xml", "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml");
        assertRefused(model, "unreadable-workbook", "Strict Open XML");
        edit("_rels/.rels", "workbook.xml", "workbook.bin");
        assertRefused(model, "unreadable-workbook", ".xlsb");
        for (String part : List.of("xl/styles.xml", "xl/sharedStrings.xml")) {
            try (FileSystem zip = FileSystems.newFileSystem(copy("libreoffice"))) {
                Files.delete(zip.getPath(part));
            }
            assertRefused(model("'Plain'", "k"), "unreadable-workbook", "damaged");
        }
    }

    private void edit(String part, String old, String replacement) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(copy("1904"))) {
            Files.writeString(
                    zip.getPath(part),
                    Files.readString(zip.getPath(part), UTF_8).replace(old, replacement));
        }
    }

    @Test
    void aDamagedFileGivesAnErrorOrTheRightNumbers() throws IOException {
        byte[] intact = Files.readAllBytes(copy("1904"));
        Random random = new Random(1904);
        int refused = 0;
        for (int round = 0; round < 60; round++) {
            byte[] bytes = Arrays.copyOf(intact, round % 10 == 0 ? 1 + random.nextInt(intact.length) : intact.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(folder.resolve("t.xlsx"), bytes);
            try {
                assertEquals(DATES, costs(problem(model("", "k"))));
            } catch (ModelException failure) {
                assertTrue(failure.diagnostics().get(0).message().startsWith("cannot read"), failure::toString);
                refused++;
            }
        }
        assertTrue(refused > 20, refused + " refused");
    }
}
