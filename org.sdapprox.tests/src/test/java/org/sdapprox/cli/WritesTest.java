package org.sdapprox.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.dsl.api.ModelFile;

/** The files that a model writes. Its folder is "sent", beside which lies a file of the user's. */
@DisabledOnOs(OS.WINDOWS)
class WritesTest {
    private static final String HEAD = "set I := {'a', '../mine'}; var x >= 5 + card(I); minimize c: x;\n";
    private static final String BOTH = "solve; printf 'in' > 'own.txt'; printf 'out' > '../mine.txt';";

    @TempDir
    Path folder;

    private Path sent;
    private Path mine;

    @BeforeEach
    void createFolders() throws IOException {
        sent = Files.createDirectory(folder.resolve("sent"));
        mine = Files.writeString(folder.resolve("mine.txt"), "mine");
        Files.createDirectory(sent.resolve("below"));
        Files.createSymbolicLink(sent.resolve("up"), folder);
        Files.createSymbolicLink(sent.resolve("alias.txt"), mine);
        Files.createSymbolicLink(sent.resolve("library"), Files.createDirectory(folder.resolve("library")));
        Files.writeString(folder.resolve("part.mod"), "printf 'theirs' > 'mine.txt';");
        Files.writeString(sent.resolve("names.csv"), "name\n../mine.txt\n");
    }

    private Path model(String statements) throws IOException {
        return Files.writeString(sent.resolve("model.sp"), HEAD + statements);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printf 'theirs' > '../mine.txt';",
                "solve; printf 'theirs' >> '../mine.txt';",
                "solve; table t{i in I} OUT 'CSV' '../mine.txt': i;",
                "param up symbolic := '..'; printf 'theirs' > up & '/mine.txt';",
                "solve; for {i in I: x > 1} printf 'theirs' > i & '.txt';",
                "solve; printf 'theirs' > (if x < 1 then 'own.txt' else '../mine.txt');",
                "solve; param name symbolic := substr('../mine.txt', x - 6); printf 'theirs' > name;",
                "solve; set N; table t IN 'CSV' 'names.csv': N <- [name]; for {n in N} printf 'theirs' > n;",
                "printf 'theirs' > 'up/mine.txt';",
                "printf 'theirs' > 'alias.txt';",
                "printf 'theirs' > 'library/../mine.txt';",
                "include ../part.mod;"
            })
    void aWriteOutsideIsAnnouncedAndCanBeRefused(String statements) throws IOException {
        Path model = model(statements);
        Run.of("check", model).exits(0).complains("writes-outside");
        assertTrue(ModelFile.of(model).load().warnings().stream()
                .anyMatch(warning -> warning.code().equals("writes-outside")));
        assertEquals(
                List.of(), files(Run.of("solve", model, "--no-write", "--json").exits(0)));
        solveAsking(model, question -> false).exits(0).prints("Not written");
        assertEquals("mine", Files.readString(mine));

        Run.of("solve", model)
                .exits(0)
                .complains("mine.txt', outside .*writes-outside")
                .prints("Wrote");
        assertFalse(Files.readString(mine).equals("mine"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printf 'text' > 'below/../own.txt'; printf 'text' > 'up/sent/below/own.txt';",
                "solve; printf 'text' > 'plan' & x & '.txt';",
                "solve; for {k in 1..3: x > k} printf 'text' > 'plan' & k & '.txt';",
                "for {k in 1..2: k > 2} printf 'text' > '../mine.txt';",
                "printf 'text' > '/dev/stdout'; printf 'text' > '/dev/null';"
            })
    void aWriteInsideNeedsNoWord(String statements) throws IOException {
        Path model = model(statements);
        assertEquals("", Run.of("check", model).exits(0).err());
        assertEquals("", solveAsking(model, question -> false).exits(0).err());
    }

    @Test
    void theQuestionComesOnceAndConcernsOnlyWhatIsOutside() throws IOException {
        Path model = model(BOTH);
        List<String> questions = new ArrayList<>();
        solveAsking(model, question -> !questions.add(question)).prints("Wrote .*own.txt\nNot written .*mine.txt\n$");
        assertEquals(1, questions.size());
        assertTrue(questions.get(0).contains("mine.txt (exists)"), questions.get(0));
        assertFalse(questions.get(0).contains("own.txt"), questions.get(0));
        solveAsking(model, question -> true).exits(0);
        assertEquals("out", Files.readString(mine));
    }

    @Test
    void everyFileIsListedAndNoWriteLeavesOnlyThePage() throws IOException {
        Path model = model(BOTH);
        Path page = folder.resolve("page.html");
        assertEquals(List.of(page), files(Run.of("solve", model, "--no-write", "--html", page, "--json")));
        assertFalse(Files.exists(sent.resolve("own.txt")));
        assertEquals(
                List.of(sent.resolve("own.txt"), mine, page), files(Run.of("solve", model, "--html", page, "--json")));
    }

    @Test
    void lookingAheadChangesNoPseudoRandomDraw() throws IOException {
        String draw = "printf '%.9f', Uniform01();";
        String alone = Run.of("check", model(draw)).out();
        assertEquals(
                alone,
                Run.of("check", model(draw + "printf 'text' > 'plan' & Irand224();"))
                        .out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"'absent/plan.txt'", "'below'", "'model.sp'", "'loop'", "''"})
    void aFailedWriteEndsInAnErrorAfterTheSolution(String name) throws IOException {
        Files.createSymbolicLink(sent.resolve("loop"), Path.of("loop"));
        Path model = model("solve; printf 'text' > " + name + "; printf 'text' > 'own.txt';");
        Run.of("solve", model).exits(1).prints("Objective +7").complains("model.sp:2:8: error: .* is not written");
        Run run = Run.of("solve", model, "--json").exits(1);
        assertEquals("error", run.json().get("status").getAsString());
        assertEquals(7, run.number("objective"));
        assertEquals(1, Run.objects(run.json(), "diagnostics").size());
        assertEquals(List.of(sent.resolve("own.txt")), files(run));
        Run.of("solve", model, "--no-write").exits(0);
    }

    @Test
    void aTableBeyondTheLimitsIsAFailedWrite() throws IOException {
        Run.of("solve", model("solve; table t{i in 1..1e9} OUT 'CSV' 'big.csv': i;"))
                .exits(1)
                .prints("Objective +7")
                .complains("error: .*not written");
    }

    @Test
    void aPageThatFailsCostsNoResult() throws IOException {
        Path page = sent.resolve("page.html");
        Run.of("solve", model("printf 'text' > 'page.html';"), "--html", page)
                .exits(1)
                .prints("Objective +7")
                .complains("writes this file itself");
        assertEquals("text", Files.readString(page));

        // The folder vanishes once the work has begun.
        Path below = sent.resolve("below");
        Object[] compare = {
            "compare", Run.example("newsvendor-uniform.sp"), "--at=90", "--scheme=exact", "--html", below.resolve("a")
        };
        Run.of(false, () -> below.toFile().delete() && Files.exists(below), compare)
                .exits(1)
                .prints("exact")
                .complains("unwritable-file");
    }

    @Test
    void appendingKeepsAnyBytesUnderAnyName() throws IOException {
        Files.writeString(mine, "caf\u00e9", ISO_8859_1);
        Run.of("solve", model("printf '1' >> '../mine.txt'; printf '2' >> 'alias.txt';"))
                .exits(0);
        assertEquals("caf\u00e912", Files.readString(mine, ISO_8859_1));
    }

    @Test
    void aFormulaStaysTextAndReadsBack() throws IOException {
        String set = "set S := {'=1+1', '+a', '-a', '@a', ' =a', \"'=a\", \"'tis\", -5};\n";
        Run.of("solve", model(set + "solve; table t{s in S} OUT 'CSV' 't.csv': s, -x ~ v, -2 * x;"))
                .exits(0);
        assertEquals("""
                s,v,'-2 * x
                "'=1+1",-7,-14
                "'+a",-7,-14
                "'-a",-7,-14
                "'@a",-7,-14
                "' =a",-7,-14
                "''=a",-7,-14
                "'tis",-7,-14
                -5,-7,-14
                """, Files.readString(sent.resolve("t.csv")));
        Run.of("check", model(set + """
                        set T; param v{T}; table t IN 'CSV' 't.csv': T <- [s], v;
                        check card(S symdiff T) = 0; check{s in S} v[s] = -7;
                        """)).exits(0);
    }

    private static List<Path> files(Run run) {
        return run.json().getAsJsonArray("files").asList().stream()
                .map(JsonElement::getAsString)
                .map(Path::of)
                .toList();
    }

    private static Run solveAsking(Path model, Predicate<String> user) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false, () -> false, user);
        return new Run(Main.run(terminal, "solve", model.toString()), out.toString(), err.toString());
    }
}
