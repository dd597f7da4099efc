package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.cli.output.Exit;

/** Follows each page from top to bottom, in a folder of its own. The page's latest model is the file model.sp. */
class ManualExamplesTest {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\b[A-Z]{2,}\\b");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.sdapprox.cli.Page#all")
    void everyBlockAndCommandRuns(Page page) throws Exception {
        Shell shell = Shell.in(folder);
        assertEquals(List.of(), page.find(IndentedCodeBlock.class), "fence it, and name its language");
        for (FencedCodeBlock block : page.find(FencedCodeBlock.class)) {
            if (is(block, "ampl")) {
                Files.writeString(folder.resolve("model.sp"), block.getLiteral());
                shell.run("./sdapprox solve model.sp").exits(0);
            } else if (is(block, "sh")) {
                run(shell, ownCommands(page, commands(block)), shownAfter(block));
            } else if (!(is(block, "text") && is(block.getPrevious(), "sh"))) {
                assertTrue(runsElsewhere(page, block.getLiteral()), "no test runs " + block.getLiteral());
            }
        }
        Stream<String> inProse = page.spans().stream()
                .filter(span -> span.startsWith("./sdapprox "))
                .filter(span -> !PLACEHOLDER.matcher(span).find());
        run(shell, ownCommands(page, inProse), "");
    }

    @Test
    void everyEntryIsForSomethingShown() {
        for (RunElsewhere entry : RunElsewhere.ALL) {
            Page page = Page.of(entry.page());
            Stream<String> shown = Stream.concat(
                    page.find(FencedCodeBlock.class).stream().flatMap(ManualExamplesTest::commands),
                    page.spans().stream());
            assertTrue(shown.anyMatch(text -> entry.covers(page, text)), entry.toString());
        }
    }

    @Test
    void theReadmeShowsTheModelThatItSolves() throws IOException {
        List<FencedCodeBlock> blocks = Page.of("README.md").find(FencedCodeBlock.class);
        Path solved = Run.ROOT.resolve(blocks.get(1).getLiteral().split("\\s", -1)[2]);
        assertEquals(Files.readString(solved), blocks.get(0).getLiteral());
    }

    /** The sum of the two sides has mean 30 and variance 4 + 25 + 2 * 6, and the cost is its excess over 30. */
    @Test
    void theTwoBlocksStateOneLaw() throws IOException {
        String both = Page.of("docs/formats.md").find(FencedCodeBlock.class).stream()
                .map(FencedCodeBlock::getLiteral)
                .filter(text -> text.startsWith("BLOCKS LINTR"))
                .findFirst()
                .orElseThrow();
        String rows = "ROWS| N z| E north| E south| G c|COLUMNS| x z 1| u north 1 c -1| v south 1 c -1| y z 1 c 1|"
                + "RHS| RHS c -30|BOUNDS| FR B u| FR B v|ENDATA";
        Path core = Files.writeString(folder.resolve("m.cor"), rows.replace('|', '\n'));
        Files.writeString(folder.resolve("m.tim"), "TIME\nPERIODS\n x z one\n u north two\nENDATA");
        int width = both.indexOf("BLOCKS MVNORMAL");
        for (String other : List.of("(?m)(?<=^.{" + width + "}).+", "(?m)^.{1," + width + "}")) {
            Files.writeString(folder.resolve("m.sto"), "STOCH\n" + both.replaceAll(other, "") + "ENDATA");
            Run run = Run.of("solve", core, "--json").exits(0);
            assertEquals(Math.sqrt(41 / (2 * Math.PI)), run.number("objective"), 1e-8);
        }
    }

    /** What is shown is from the last command, which fails if and only if an error is shown. */
    private static void run(Shell shell, List<String> commands, String shown) throws Exception {
        assertFalse(commands.isEmpty() && !shown.isEmpty(), "no command here prints " + shown);
        for (int index = 0; index < commands.size(); index++) {
            String command = commands.get(index);
            String expected = index == commands.size() - 1 ? shown : "";
            // A comparison would take up to a minute. Cut short, it may exit as at any limit.
            boolean cut = command.startsWith("./sdapprox compare ") && !command.contains("--time-limit");
            Run run = shell.run(cut ? command.replaceFirst("compare", "compare --time-limit 1") : command);
            String printed = run.err() + run.out();
            if (!(cut && run.exit() == Exit.LIMIT.code())) {
                assertEquals(expected.contains(": error: ") ? 1 : 0, run.exit(), command + "\n" + printed);
            }
            assertTrue(excerpt(expected).matcher(printed).find(), command + "\n" + printed + "lacks\n" + expected);
        }
    }

    /** Matches whole lines that follow each other, where three dots stand for any lines. */
    private static Pattern excerpt(String shown) {
        return Pattern.compile(shown.lines()
                .map(line -> line.equals("...") ? "(?:.*\n)*?" : "^" + Pattern.quote(line) + "\n")
                .collect(Collectors.joining("", "(?m)", "")));
    }

    private static String shownAfter(FencedCodeBlock block) {
        return is(block.getNext(), "text") ? ((FencedCodeBlock) block.getNext()).getLiteral() : "";
    }

    private static boolean is(Node node, String language) {
        return node instanceof FencedCodeBlock block && language.equals(block.getInfo());
    }

    private static Stream<String> commands(FencedCodeBlock block) {
        return block.getLiteral().replace("\\\n", "").lines();
    }

    private static List<String> ownCommands(Page page, Stream<String> commands) {
        List<String> own =
                commands.filter(command -> !runsElsewhere(page, command)).toList();
        for (String command : own) {
            assertTrue(
                    command.matches("(\\./sdapprox|glpsol|clp|sed) .*") && !command.contains("--spark"),
                    "add an entry to RunElsewhere for " + command);
        }
        return own;
    }

    private static boolean runsElsewhere(Page page, String text) {
        return RunElsewhere.ALL.stream().anyMatch(entry -> entry.covers(page, text));
    }
}
