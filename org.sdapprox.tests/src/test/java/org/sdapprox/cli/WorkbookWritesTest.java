package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Output tables that are wide, or go to a workbook. */
class WorkbookWritesTest {
    private static final String HEAD = "var x{i in 1..2} >= i / 4; minimize cost: x[1] + x[2];\n";
    private static final String PLAN = "table Plan{i in 1..2} OUT 'XLSX' 'out.xlsx': i, x[i];";
    private static final String OTHER = "table other{i in 1..1} OUT 'amplxl' './out.xlsx' 'A & B': cost;";

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.sp"), text);
    }

    private Run solve(String statements) throws IOException {
        return Run.of("solve", model(HEAD + "solve;" + statements));
    }

    private Path book() {
        return folder.resolve("out.xlsx");
    }

    /** Returns each sheet with its rows, where a text has quotes. */
    private String sheets() throws IOException {
        StringBuilder text = new StringBuilder();
        try (ReadableWorkbook workbook = new ReadableWorkbook(book().toFile())) {
            for (var sheet : workbook.getSheets().toList()) {
                text.append(sheet.getName()).append(':');
                sheet.read()
                        .forEach(row -> text.append(row.stream()
                                .map(cell -> cell == null
                                        ? "_"
                                        : switch (cell.getType()) {
                                            case STRING -> "'" + cell.asString() + "'";
                                            default ->
                                                cell.asNumber()
                                                        .stripTrailingZeros()
                                                        .toPlainString();
                                        })
                                .toList()));
            }
        }
        return text.toString();
    }

    @Test
    void tablesBecomeSheetsAndTextStaysText() throws IOException {
        solve(PLAN + OTHER + "table T{s in {'=1+1', '007', 7, -Infinity}} OUT 'XLSX' 'out.xlsx': s;")
                .exits(0)
                .prints("Wrote +\\S*out.xlsx\n$");
        assertEquals(
                "Plan:['i', 'x'][1, 0.25][2, 0.5]A & B:['cost'][0.75]T:['s']['=1+1']['007'][7]['-Infinity']", sheets());
    }

    @Test
    void aWideTableHasItsLastKeyAcross() throws IOException {
        String table = "table W{s in {'a', 'b'}, i in 1..2: s = 'a' or i = 2} OUT %s '2D': s, 'm' & i, x[i];";
        solve(table.formatted("'XLSX' 'out.xlsx'") + table.formatted("'CSV' 'out.csv'"))
                .exits(0);
        assertEquals("W:['s', 'm1', 'm2']['a', 0.25, 0.5]['b', _, 0.5]", sheets());
        assertEquals("s,\"m1\",\"m2\"\n\"a\",0.25,0.5\n\"b\",,0.5\n", Files.readString(folder.resolve("out.csv")));
    }

    @Test
    void onlyItsOwnUnchangedWorkbookIsReplaced() throws IOException {
        solve(PLAN).exits(0);
        solve(OTHER + PLAN).exits(0);
        assertKept(PLAN, "does not write 'A & B'");
        try (FileSystem zip = FileSystems.newFileSystem(book())) {
            Files.writeString(zip.getPath("xl/comments.xml"), "<comments/>");
        }
        assertKept(OTHER + PLAN, "another program");
        Files.write(book(), Files.readAllBytes(Run.example("bakery-history.xlsx")));
        assertKept(PLAN, "overwrites-workbook");
        assertKept("set P; table t IN 'XLSX' 'out.xlsx' 'Products': P <- [product];" + PLAN, "overwrites-input");
    }

    private void assertKept(String statements, String complaint) throws IOException {
        byte[] before = Files.readAllBytes(book());
        solve(statements).exits(1).prints("Objective").complains(complaint);
        assertArrayEquals(before, Files.readAllBytes(book()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            'XLSX' 'out.xls': i                            @ end its name in .xlsx
            'XLSX' 'out.xlsx' 'a/b': i                     @ a sheet cannot be called
            'XLSX' 'out.xlsx' '2D': i, x[i]                @ three columns
            'XLSX' 'out.xlsx' '2D': 'a', 'b', x[i]         @ two values for
            'XLSX' 'out.xlsx': i; printf 'a' >> 'out.xlsx' @ adds text
            """)
    void whatDoesNotFitIsAnError(String rest, String complaint) throws IOException {
        solve("table t{i in 1..2} OUT " + rest + ";").exits(1).complains(complaint);
        assertArrayEquals(new String[] {"model.sp"}, folder.toFile().list());
    }

    @Test
    void noSheetIsWrittenTwice() throws IOException {
        solve(PLAN + OTHER.replace("A & B", "plan")).exits(1).complains("an earlier table");
        assertEquals("Plan:['i', 'x'][1, 0.25][2, 0.5]", sheets());
    }

    @Test
    void aWorkbookIsForeseenAndCanBeWithheld() throws IOException {
        Run.of("solve", model(HEAD + "solve;" + PLAN), "--no-write").exits(0).prints("Not written");
        assertFalse(Files.exists(book()));
        Run.of("check", model(HEAD + "solve;" + OTHER.replace("./", "../")))
                .exits(0)
                .complains("writes-outside");
        Run.of("check", model(HEAD + "solve;" + PLAN.replace("XLSX", "XLS")))
                .exits(0)
                .complains("driver 'XLS'");
    }

    @Test
    void whatIsWrittenIsReadBackToTheLastDigit() throws IOException {
        Random random = new Random(7);
        List<String> pieces = List.of("_x000A_", "_", "x0041_", "<", "&amp;", "\"", "é", "😀", "\u000B", "=", "a b");
        StringBuilder data = new StringBuilder("data; param: K: p :=");
        for (int row = 0; row < 200; row++) {
            String key = random.ints(3, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            data.append("\n'k" + key + row + "' " + random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)));
        }
        String head = HEAD + "set K; param p{K};";
        Run.of("solve", model(head + "table t{k in K} OUT 'XLSX' 'out.xlsx': k, p[k];" + data + ";"))
                .exits(0);
        Run.of("check", model(head + """
                set L; param q{L}; table t IN 'XLSX' 'out.xlsx': L <- [k], q ~ p;
                check card(L) = 200; check{k in K}: q[k] = p[k];
                """ + data + ";")).exits(0);
    }
}
