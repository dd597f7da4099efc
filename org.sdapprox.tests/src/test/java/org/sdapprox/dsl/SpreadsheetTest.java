package org.sdapprox.dsl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Diagnostic;

/** Numbers, keys and encodings as spreadsheets save them. */
class SpreadsheetTest extends ModelTest {
    private static final String MODEL = """
            set K; param p{K}; table t IN "CSV" "t.csv": K <- [k], p;
            var x{K}; minimize cost: sum{k in K} p[k] * x[k]; s.t. all: sum{k in K} x[k] = 0;
            """;

    private void column(String separator, List<String> fields) {
        write(
                "t.csv",
                IntStream.range(0, fields.size())
                        .mapToObj(row -> "r" + row + separator + fields.get(row) + "\n")
                        .collect(Collectors.joining("", "k" + separator + "p\n", "")));
    }

    private static List<Double> values(LoadedModel model) {
        return model.whole().flat().variables().stream()
                .map(each -> each.cost().constant())
                .toList();
    }

    private static String places(List<Diagnostic> found) {
        return found.stream()
                .map(each -> each.code() + ":" + each.location().line())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            tab @ 1.200/950/1.200.000                 @ 1200 950 1200000          @ ``
            tab @ 1,200/950/1,200,000                 @ 1200 950 1200000          @ ``
            ;   @ 1.200/2,5                           @ 1200 2.5                  @ ``
            ;   @ 1.200/0.125                         @ 1.2 0.125                 @ ``
            ;   @ 1,200/12,34,567/1,00,000.50         @ 1200 1234567 100000.5     @ ``
            ;   @ 1\u2009200,500/1\u202f200/1,250     @ 1200.5 1200 1.25          @ ``
            ;   @ 1'200.50/1’200’000/1.250            @ 1200.5 1200000 1.25       @ ``
            ,   @ 1.125/2.250                         @ 1.125 2.25                @ ``
            ,   @ 25%/0.7 %/(5%)/-1.5%/0.3            @ 0.25 0.007 -0.05 -0.015 0.3 @ ``
            ,   @ $10.5/(1.5)/−2/–3/4-/５．５         @ 10.5 -1.5 -2 -3 -4 5.5    @ ``
            ,   @ -$1/$-2/($3)/$ (4)/$ -/USD 6/$.5    @ -1 -2 -3 -4 0 6 0.5       @ ``
            ;   @ 1.200,50 €/-3\u00a0€/(4 €)/5,- €/1.200 EUR @ 1200.5 -3 -4 5 1200 @ ``
            ;   @ Fr. 5.–/Fr.6/CHF-7.50               @ 5 6 -7.5                  @ ``
            ;   @ 1,5E+03/1e−2/\u200e-4\u200b         @ 1500 0.01 -4              @ ``
            tab @ 950/1.200/2.400                     @ 950 1.2 2.4               @ guessed-number:3
            ,   @ 950/1.200                           @ 950 1.2                   @ guessed-number:3
            ;   @ 950/1.200                           @ 950 1200                  @ guessed-number:3
            ;   @ 1,200                               @ 1.2                       @ guessed-number:2
            ,   @ "$1,200"                            @ 1200                      @ guessed-number:2
            ;   @ 1.5/2,5                             @ 1.5 2.5                   @ mixed-column:3
            ,   @ $1/2/€3                             @ 1 2 3                     @ mixed-column:4
            ,   @ 25%/30                              @ 0.25 30                   @ mixed-column:3
            """)
    void aColumnIsReadInItsStyle(String separator, String fields, String expected, String warnings) {
        column(separator.replace("tab", "\t"), List.of(fields.split("/", -1)));
        LoadedModel model = load(MODEL);
        assertEquals(Stream.of(expected.split(" ", -1)).map(Double::valueOf).toList(), values(model));
        assertEquals(warnings, places(model.warnings()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-",
                "(-5)",
                "-(5)",
                "(5",
                "--5",
                "$5%",
                "$5€",
                "50¢",
                "5 M$",
                "5k",
                "5 KGS.",
                "5 TON",
                "1.2.3",
                "12 34",
                "1,20,00",
                "1.10.2024",
                "1-2",
                "1,200 000",
                "#DIV/0!",
                "#",
                "$",
                "5²"
            })
    void whatIsNoNumberIsRefused(String field) {
        column(";", List.of("1", field));
        assertEquals("malformed-data:3", places(refusal(MODEL)));
    }

    @Test
    void aColumnThatContradictsItselfSettlesNothing() {
        column("\t", List.of("1.200", "1.5", "1.200.000"));
        List<Diagnostic> found = refusal(MODEL);
        assertEquals("ambiguous-number:2", places(found));
        assertTrue(found.get(0).message().contains("'1.5' on line 3 and '1.200.000' on line 4"), found.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            k;p;q/a;1.200;2,5/b;0.5;1   @ 1.2  @ ``
            k;p;q/a;1.200;2.5           @ 1.2  @ ``
            k;p;q/a;1.200;2,5           @ 1200 @ guessed-number:2
            """)
    void otherColumnsCountOnlyWhereAColumnShowsNothing(String table, double first, String warnings) {
        write("t.csv", table.replace('/', '\n'));
        LoadedModel model =
                load(MODEL.replace("param p{K};", "param p{K}; param q{K};").replace(", p;", ", p, q;"));
        assertEquals(first, values(model).get(0));
        assertEquals(warnings, places(model.warnings()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"en-US", "de-DE", "de-CH", "de-AT", "fr-FR", "en-IN", "sv-SE", "pt-BR", "nl-NL", "pl-PL", "tr-TR"
            })
    void whatALocaleWritesIsReadBackInAnyOrder(String tag) {
        Locale locale = Locale.forLanguageTag(tag);
        Random random = new Random(tag.hashCode());
        for (NumberFormat format : List.of(
                NumberFormat.getInstance(locale),
                NumberFormat.getCurrencyInstance(locale),
                NumberFormat.getPercentInstance(locale))) {
            format.setMinimumFractionDigits(0);
            format.setMaximumFractionDigits(3);
            List<BigDecimal> numbers = new ArrayList<>(List.of(new BigDecimal("0.125")));
            for (int row = 0; row < 60; row++) {
                numbers.add(BigDecimal.valueOf(random.nextInt() >> random.nextInt(30), random.nextInt(4)));
            }
            Collections.shuffle(numbers, random);
            column(";", numbers.stream().map(format::format).toList());
            LoadedModel model = load(MODEL);
            assertEquals(numbers.stream().map(BigDecimal::doubleValue).toList(), values(model));
            assertEquals(List.of(), model.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            k,p/2024.09,1/2024.10,2/007,3      @ x[2024.09]=1 x[2024.1]=2 x[7]=3 @ changed-key:3
            k,p/"2024.10",1/"007",2/7,3        @ x['2024.10']=1 x['007']=2 x[7]=3 @ ``
            k;p/2,5;1/-3;2                     @ x[2.5]=1 x[-3]=2                @ ``
            k,p/12E3,1                         @ x[12000]=1                      @ changed-key:2
            k,p/a\u200b,1/\u00a0b,2            @ x[a]=1 x[b]=2                   @ ``
            k,p/a,1/b\u00a0c,2                 @ x[a]=1 x['b\u00a0c']=2          @ invisible-character:3
            Prices/k,p/,/                      @ ``                              @ empty-table:2
            """)
    void keysThatAreNotAsTheyLookAreNamed(String table, String expected, String warnings) {
        write("t.csv", table.replace('/', '\n'));
        LoadedModel model = load(MODEL);
        assertEquals(expected, costs(model.whole().flat()));
        assertEquals(warnings, places(model.warnings()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"K <- [k]", "[k]"})
    void keysThatCollideSayWhy(String keys) {
        write("t.csv", "k,p\n2024.10,1\n2024.1,2\n");
        List<Diagnostic> found = refusal(MODEL.replace("K <- [k]", keys));
        assertEquals(3, found.get(1).location().line());
        assertTrue(
                found.get(1).message().contains("'2024.10' on line 2 is read as the number 2024.1"), found.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            set S := {'a b'}; var y{S}; r: y['a\u00a0b'] >= 0;                 @ outside-domain
            set S; var y{S}; r: y['a b'] >= 0; data; set S := "a\u00a0b";      @ outside-domain
            param q{1..2}; data; param q := 1 1\u00a0200;                      @ invisible-character
            r: z >= 1\u202f200;                                                @ invisible-character
            include "a\u00a0b.mod";                                            @ missing-file
            param q{1..2}; table t IN "CSV" "t.csv": [k], q;                   @ malformed-data
            """)
    void aNonBreakingSpaceIsNamedWhereItIsTheCause(String text, String code) {
        write("t.csv", "k,q\n1,12\u00a034\n");
        List<Diagnostic> found = refusal("var z; minimize cost: z; " + text);
        assertTrue(
                found.stream()
                        .anyMatch(each ->
                                each.code().equals(code) && each.message().contains("a non-breaking space")),
                found.toString());
    }

    @Test
    void aNonBreakingSpaceThatDoesNoHarmPasses() {
        write("t.csv", "k,unit\u00a0price\na,2\n");
        LoadedModel model = load(MODEL.replace(", p;", ",\u00a0p ~ unit_price; # 1\u00a0200"));
        assertEquals("x[a]=2", costs(model.whole().flat()));
        assertEquals(List.of(), model.warnings());
    }

    /** Each character of a table stands for one byte. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            k,p/cafÃ©,1/thé,2   @ x[café]=1 x[thé]=2
            k,p/cafe,1/thé,2    @ x[cafe]=1 x[thé]=2
            ï»¿k,p/a,1/thé,2    @ x[a]=1 x[thé]=2
            """)
    void aStrayByteIsLocatedAndSpoilsNothingElse(String bytes, String expected) throws IOException {
        Files.writeString(folder.resolve("t.csv"), bytes.replace("/", "\r\n"), ISO_8859_1);
        LoadedModel model = load(MODEL);
        assertEquals(expected, costs(model.whole().flat()));
        assertEquals("guessed-encoding:3", places(model.warnings()));
        assertEquals(3, model.warnings().get(0).location().column());
        assertTrue(model.warnings().get(0).message().contains("0xE9"));
    }
}
