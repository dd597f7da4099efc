package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model's own output. The expected texts are those of glpsol 5.0. */
class ScriptTest {
    private static final String HEAD = """
            set S := {'a', 'b c'}; param p{s in S} := length(s) / 3; var x{S} >= 0, <= 4;
            maximize gain: sum{s in S} p[s] * x[s]; room: sum{s in S} x[s] + 1 <= 6;
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.sp"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            "%5d|%-4s|%+i|%05d|%.2s|%%", 2.5, 'ab', 4, -42, 'xyz'   @ `    3|ab  |+4|-0042|xy|%`
            "%e %g %G %g %#g %g", 1234.5, 1e-5, 1e20, 1e5, 1, 0     @ 1.234500e+03 1e-05 1E+20 100000 1.00000 0
            "%.2f %.0f %.1e %s %g", 2.675, 2.5, 0, 1 / 3, 999999.5  @ 2.67 2 0.0e+00 0.333333333333333 1e+06
            time2str(1e9, "%a %B %e %F %T")                         @ Sun September  9 2001-09-09 01:46:40
            time2str(1e9, "%j %U %V %W %u %l%p")                    @ 252 36 36 36 7  1AM
            "%d", str2time("07/14/98 13:47 +0130", "%m/%d/%y %H:%M %z") @ 900418620
            "%d %d %g", x['a'].ub, room.ub, (gmtime() > 1e9)        @ 4 5 1
            """)
    void printfFormatsAsC(String items, String expected) throws IOException {
        Run run = Run.of("check", model(HEAD + "printf " + items + ";")).exits(0);
        assertEquals(expected, run.out().lines().findFirst().orElseThrow());
    }

    @Test
    void displayAndForPrintBeforeAndAfterTheSolve() throws IOException {
        Path model = model(HEAD + """
                display S, p, 1 < 2;
                solve;
                param square := sum{s in S} x[s] ^ 2;
                display x, room; for {s in S: x[s] > 2} printf "%s %g %.3f\\n", s, square, gain;
                """);
        String expected = """
                Display statement at line 3
                S:
                   a
                   'b c'
                p[a] = 0.333333333333333
                p['b c'] = 1
                true
                Display statement at line 6
                x[a].val = 1
                x['b c'].val = 4
                room.val = 5
                b c 17 4.333
                """;
        Run text = Run.of("solve", model).exits(0);
        assertTrue(text.out().startsWith(expected), text.out());
        Run json = Run.of("solve", model, "--json").exits(0);
        assertEquals(expected, json.err());
        assertEquals(13 / 3.0, json.number("objective"), 1e-9);
    }

    @Test
    void onlySolveWritesFilesAndNeverOverAnInput() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "k\n1\n");
        Path model = model(HEAD + """
                set K; table given IN "CSV" "in.csv": K <- [k];
                printf "one\\n" > "log.txt"; solve; printf "two\\n" >> "log.txt";
                table result{s in S} OUT "CSV" "out.csv": s, x[s] ~ amount;
                table again{k in K} OUT "CSV" "./in.csv": k + 1 ~ k;
                """);
        Run.of("check", model).exits(0);
        Run.of("export", model, "-o", folder.resolve("model.mps")).exits(0);
        assertFalse(Files.exists(folder.resolve("log.txt")) || Files.exists(folder.resolve("out.csv")));
        Run.of("solve", model).exits(1).prints("Objective").complains("overwrites-input");
        assertEquals("one\ntwo\n", Files.readString(folder.resolve("log.txt")));
        assertEquals("s,amount\n\"a\",1\n\"b c\",4\n", Files.readString(folder.resolve("out.csv")));
        assertEquals("k\n1\n", Files.readString(input));
    }

    @Test
    void whatHasNoValueIsSkippedByName() throws IOException {
        Run run = Run.of("solve", model("""
                        random d ~ Discrete(1: 0.5, 3: 0.5); var x >= 0, <= 1; recourse var y >= 0;
                        minimize cost: x + 4 * y; cover: x + y >= d;
                        printf "early %g", x; solve;
                        printf "x %g mean %g\\n", x, expectation(d);
                        printf "y %g", y; printf "d %g", d; printf "cover %g", cover; printf "dual %g", x.dual;
                        printf "head" > "log.txt"; printf "%g", y >> "log.txt"; check x > 5;
                        """)).exits(0).prints("^x 1 mean 2\nStatus");
        for (String cause : new String[] {
            "no value before 'solve'",
            "recourse variable y",
            "'d' is random",
            "cover depends",
            "'.dual'",
            "check-failed"
        }) {
            run.complains(cause);
        }
        assertFalse(Files.exists(folder.resolve("log.txt")));
    }
}
