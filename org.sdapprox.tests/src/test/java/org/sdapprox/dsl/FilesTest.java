package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Diagnostic;

/** Models that name other files. */
class FilesTest extends ModelTest {
    private static final String PRICES = """
            set S; param price{S} >= 0 default 7; var x{S} >= 0;
            table t IN "CSV" "prices.csv": S <- [item], price;
            minimize cost: sum{s in S} price[s] * x[s];
            """;

    private static String place(Diagnostic found) {
        return found.code() + " " + Path.of(found.location().file()).getFileName() + ":"
                + found.location().line() + ":" + found.location().column();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "item,price\ncafé,1.5\n2,1200\nrest,\n",
                "item;price\r\ncafé;1,5\r\n2;1200\r\nrest;",
                "Prices, \"spring\" list\n\n Item , PRICE ,\n,,\ncafé , 1.5,\n\n2,1200,\nrest,,\n\n",
                "sep=;\nprice;note;item\n1,500;\"a;\"\"b\nc\";café\n1.200,0;;2\n;;rest\n",
                "\"item\",\"price\"\n\"cafe\u0301\",\"1.5\"\n\"2\",\"1,200.00\"\n\"rest\",\"\"\n",
                "item\tprice\ncafé\t1,5\n2\t1 200\nrest\t\n"
            })
    void aTableIsReadAsSpreadsheetsSaveIt(String text) {
        write("prices.csv", text);
        assertEquals("x[café]=1.5 x[2]=1200 x[rest]=7", costs(problem(PRICES)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void everyFileMayHaveAnyUsualEncoding(String encoding) throws IOException {
        Files.writeString(folder.resolve("prices.csv"), "item;price\r\nŒuf;2,5", Charset.forName(encoding));
        Files.writeString(folder.resolve("part.mod"), PRICES.replace("x", "achète"), Charset.forName(encoding));
        assertEquals("achète[Œuf]=2.5", costs(problem("include part.mod;")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            item;price/a;1.200            @ ambiguous-number prices.csv:2:3
            item;price/a;2,5/b;1.200/c;.5 @ ambiguous-number prices.csv:3:3
            item,price/a,"1,200"          @ ambiguous-number prices.csv:2:3
            item,price/a,1,5              @ malformed-table prices.csv:2:1
            item,price/a,1/b              @ malformed-table prices.csv:3:1
            item,cost/a,1                 @ malformed-table prices.csv:1:1
            item,price,price/a,1,2        @ malformed-table prices.csv:1:1
            item,price/a,1/"b,2/c,3       @ malformed-table prices.csv:3:1
            item,price/,1                 @ malformed-table prices.csv:2:1
            item,price//"a,b",expensive        @ malformed-data prices.csv:3:7
            item,price/a,1/a,2            @ duplicate-member prices.csv:3:1
            item,price/a,1/bb,-2          @ restriction-broken prices.csv:3:4
            """)
    void aFaultIsLocatedInTheTable(String text, String expected) {
        write("prices.csv", text.replace('/', '\n'));
        assertEquals(expected, place(refusal(PRICES).get(0)));
    }

    @Test
    void dataFilesAndOverridesReplaceATable() {
        write("prices.csv", "item,price\na,1\nb,2\n");
        Path model = write("model.sp", PRICES);
        assertEquals(
                "x[a]=1 x[b]=5",
                costs(ModelLoader.load(model, List.of(), Map.of("price[b]", "5"))
                        .whole()
                        .flat()));
        Path data = write("other.dat", "param price := a 3;");
        assertEquals(
                "x[a]=3 x[b]=7",
                costs(ModelLoader.load(model, List.of(data), Map.of()).whole().flat()));
    }

    @Test
    void aComputedFileNameAndRecordNumbers() {
        write("run2.csv", "v\n4\n\n6\n");
        assertEquals("x[1]=4 x[2]=6", costs(problem("""
                param run := 2; set R; param v{R}; table t IN "CSV" "run" & run & ".csv": R <- [RECNO], v;
                var x{R}; minimize cost: sum{r in R} v[r] * x[r];
                """)));
    }

    @Test
    void namesStartAtTheFileThatGivesThem() throws IOException {
        Files.createDirectory(folder.resolve("my parts"));
        write("my parts/sets.mod", "set A within 1..n cross 1..n; param last := n; data values.dat;");
        write("my parts/values.dat", "set A := 1 2, 2 1, 2 2;");
        LoadedModel model = load("""
                param n := 2; include "my parts/sets.mod";
                var x{1..n}; minimize cost: sum{(i, last) in A} i * x[i];
                """);
        assertEquals("x[1]=1 x[2]=2", costs(model.whole().flat()));
        assertEquals(List.of(), model.warnings());
        assertEquals(3, model.files().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            param p := q;            @ unknown-name part.mod:1:12
            param p := 1 +;          @ syntax part.mod:1:15
            var x;                   @ duplicate-name part.mod:1:5
            r: x * x >= 1;           @ nonlinear-term part.mod:1:4
            include model.sp;        @ circular-include part.mod:1:1
            data a.dat; data a.dat;  @ repeated-include part.mod:1:13
            """)
    void aFaultIsLocatedInTheIncludedFile(String text, String expected) {
        write("part.mod", text);
        write("a.dat", "");
        List<Diagnostic> found = refusal("var x; include part.mod; minimize cost: x;");
        assertTrue(found.stream().map(FilesTest::place).anyMatch(expected::equals), found.toString());
    }

    @Test
    void aLargeDataSectionKeepsItsValuesAndPlaces() {
        String head = "#" + " ".repeat(200_000) + """

                set S; param p{S} >= 0 default 9; var x{S}; minimize cost: sum{s in S} p[s] * x[s];
                data; set S := a, 'b c' settle # one more
                  4;
                """;
        assertEquals(
                "x[a]=1 x['b c']=2 x[settle]=9 x[4]=3",
                costs(problem(head + "param p := a 1, 'b c' 2 settle .\n [4] 3;")));
        assertEquals(
                "restriction-broken model.sp:6:4",
                place(refusal(head + "param p := a 1\n 4 -3;").get(0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set S := (a,1) ( 'b''s' , 2 ), (c,*) 1 2; param p := [a,1] 0.1 [*, 2] 'b''s' 2e1, c . [c,*] 1 -.5;",
                "set S := (tr) : a c := 1 + - 2 + +; param p default 3 [*,*] : 1 2 := a 1.25 . c . 123456.789012345;",
                "param : S : p := '.' 1 4 \"x y\" 2 . tr 3 5;",
                "set S := (tr, 1) (a, 2); param p (tr) : tr a := 1 5 . 2 . 6;"
            })
    void theSizeOfAFileDoesNotChangeItsMeaning(String blocks) {
        String model = "set S dimen 2; param p{S}; var x{S}; minimize cost: sum{(i, j) in S} p[i, j] * x[i, j];";
        String text = (blocks.contains("default") ? model : model.replace("p{S}", "p{S} default 9")) + "data;" + blocks;
        assertEquals(costs(problem(text)), costs(problem(" ".repeat(200_000) + text)));
    }

    @Test
    void decimalsAreReadToTheLastBit() {
        Random random = new Random(4);
        List<String> numbers = Stream.generate(() ->
                        random.nextInt(1 << random.nextInt(30)) + "." + (1 + random.nextInt(1 << random.nextInt(30))))
                .limit(500)
                .toList();
        String text = "set S; var x{S}; minimize cost: sum{s in S} s * x[s]; data; set S := ";
        String members =
                numbers.stream().distinct().filter(each -> !each.endsWith("0")).collect(Collectors.joining(" "));
        assertEquals(
                Stream.of(members.split(" ")).map(Double::valueOf).toList(),
                problem(text + members + ";").variables().stream()
                        .map(each -> each.cost().constant())
                        .toList());
    }

    @Test
    void anAccentMayBeACharacterOfItsOwn() {
        assertEquals(
                "é[1]=3",
                costs(problem("param cle\u0301; var e\u0301{1..1}; minimize c: sum{i\u0302 in 1..1} clé * é[î];"
                        + " data; param cle\u0301 := 3;")));
    }

    @Test
    void anEnormousTriangleIsRefused() {
        assertEquals(List.of("too-large"), codes(refusal("var x{i in 1..1e6, j in 1..i}; minimize c: x[1, 1];")));
    }

    @Test
    void amplsStagesAndDefinedVariables() {
        LoadedModel model = load("""
                suffix stage IN;
                random d ~ Uniform(0, 4); var x >= 1, <= 6; var y >= 0, suffix stage 2; var total = x + y;
                minimize cost: x + expectation(3 * y); cover: total >= d; half: x <= x.ub / 2 + expectation(d);
                """);
        assertEquals(
                List.of("FIRST", "SECOND"),
                model.whole().flat().variables().stream()
                        .map(each -> each.stage().name())
                        .toList());
        assertEquals("x=1 y=3", costs(model.whole().flat()));
        assertEquals(2, model.whole().flat().constraints().get(0).terms().size());
        assertEquals("5", number(model.whole().flat().constraints().get(1).upper()));
    }
}
