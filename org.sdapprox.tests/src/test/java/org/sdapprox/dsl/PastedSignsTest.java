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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Progress;

/** Models that went through a word processor. */
class PastedSignsTest extends ModelTest {
    private static final String HEAD = "set I := 1..3; var x; minimize cost: x;\r\n";

    private String fixed(String text) throws IOException {
        Path model = write("model.sp", text);
        ModelFixer.fix(model, List.of(), Map.of(), Progress.SILENT);
        return Files.readString(model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            r: 2 × x − 1 ≥ 4 ÷ 2; q: 3·x – 1 ≤ 9 — 2;        @ r: 2 * x - 1 >= 4 / 2; q: 3*x - 1 <= 9 - 2;
            r{i∈1…3: i ≠ 2}: x ≥ 1e−3;                       @ r{i in 1..3: i <> 2}: x >= 1e-3;
            r{(i, j) ∈ I×I}: ∑{k ∈ I} x ≤ 9;                 @ r{(i, j) in I cross I}: sum{k in I} x <= 9;
            var ｙ１； r： （x ＋ ｙ１） ＞＝ １２．５；     @ var ｙ１; r: (x + ｙ１) >= 12.5;
            r: \u200bx >\u2060= 1;\u200e                     @ r: x >= 1;
            r: x ≥ 1; /* “a” ≥ it's */ printf "≥ “b”"; # − ‘ @ r: x >= 1; /* “a” ≥ it's */ printf "≥ “b”"; # − ‘
            printf “a − b # ≥ it's”; r: x ≥ 1;               @ printf "a − b # ≥ it's"; r: x >= 1;
            set S := {‘O’Brien’, „b“, ‘it's’, “”};           @ set S := {'O’Brien', "b", 'it''s', ""};
            printf “say "hi" and “bye” now”;                 @ printf "say ""hi"" and “bye” now";
            set S := {“a", “b”}; printf "c”;                 @ set S := {"a", "b"}; printf "c";
            r: x ≥ 1; end; x ≥ “2”                           @ r: x >= 1; end; x ≥ “2”
            r: x ≥ 1 s.t. q: x ≤ 2;                          @ r: x >= 1; s.t. q: x <= 2;
            set S; param p{S}; data； param：S：p ：＝ １ −2 “a” –3; @ set S; param p{S}; data; param:S:p := １ -2 "a" -3;
            """)
    void oneRunMendsAllSigns(String pasted, String meant) throws IOException {
        assertEquals(HEAD + meant, fixed(HEAD + pasted));
        assertEquals("cost", problem(HEAD + meant).objective().name());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r: x >= 2·5;",
                "r{i in {1–3}}: x >= i;",
                "r: x >= \u00ad5;",
                "r: x² >= 1;",
                "printf “a − b;",
                "set S; data; set S := 2×4 kg·m;"
            })
    void aSignThatMayMeanTwoThingsIsLeftToTheUser(String text) throws IOException {
        assertEquals(HEAD + text, fixed(HEAD + text));
        assertEquals(List.of("syntax"), codes(refusal(HEAD + text)));
    }

    @Test
    void everyFileIsMendedInItsEncodingAndFileNamesStay() throws IOException {
        Charset western = Charset.forName("windows-1252");
        Path part = write("part.mod", "param p; var x ≥ p; data a–b.dat;");
        Path named = Files.writeString(folder.resolve("values.dat"), "param p := –2; # é –", western);
        Path model = write("model.sp", "include “part.mod”; minimize cost: x;");
        ModelFixer.fix(model, List.of(named), Map.of(), Progress.SILENT);
        assertEquals("include \"part.mod\"; minimize cost: x;", Files.readString(model));
        assertEquals("param p; var x >= p; data a–b.dat;", Files.readString(part));
        write("part.mod", "param p; var x >= p;");
        ModelFixer.fix(model, List.of(named), Map.of(), Progress.SILENT);
        assertEquals("param p := -2; # é –", Files.readString(named, western));
    }

    @Test
    void anEditorGetsOneSafeFixForThousandsOfSigns() {
        Random random = new Random(7);
        Map<String, String> forms =
                Map.of(">=", "≥≧⩾", "-", "−–—－", "*", "×·⋅＊", "/", "÷∕", ";", "；", "(", "（", ")", "）");
        List<String> tokens = IntStream.range(0, 1500)
                .mapToObj(row -> "r" + row + ": ( 2 * x - 1 ) / 3 >= - " + row + " ; #−\r\n")
                .flatMap(line -> List.of(line.split(" ", -1)).stream())
                .toList();
        String pasted = HEAD
                + tokens.stream()
                        .map(token -> forms.containsKey(token) && random.nextBoolean()
                                ? String.valueOf(forms.get(token)
                                        .charAt(random.nextInt(forms.get(token).length())))
                                : token)
                        .collect(Collectors.joining(" "));
        Path file = folder.resolve("unsaved.sp");
        List<FixableProblem> problems = ModelChecker.checkLanguage(
                        file, List.of(), Map.of(), Map.of(file, pasted), Progress.SILENT)
                .problems();
        assertEquals(1, problems.size());
        QuickFix fix = problems.get(0).fixes().get(0);
        assertTrue(fix.safe());
        assertEquals(HEAD + String.join(" ", tokens), TextEdit.apply(pasted, fix.edits()));
    }
}
