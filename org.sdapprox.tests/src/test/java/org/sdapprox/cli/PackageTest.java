package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdapprox.cli.Run.finish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the real archives and runs them. */
@DisabledOnOs(OS.WINDOWS)
class PackageTest {
    @TempDir
    Path folder;

    @Test
    void theTarRunsThroughALinkAndSharesItsClasses() throws Exception {
        Path home = Archive.COMMAND_LINE.untar(folder);
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/sdapprox")));
        Path cache = folder.resolve("cache");
        Process first = start(cache, "", link, "solve", home.resolve("examples/power.sp"));
        Process second = start(cache, "", link, "ide");
        finish(second).exits(1).complains("unpack the archive sdapprox-workbench");
        assertSolved(finish(first));
        try (Stream<Path> files = Files.list(cache)) {
            assertEquals(2, files.count(), "an archive and its jar");
        }

        finish(start(cache, "-Xmx64m", link, "check", home.resolve("examples/power.sp")))
                .exits(0);

        String logged = "-Xlog:class+load:file=classes.log";
        finish(start(cache, logged, link, "solve", home.resolve("examples/smps/bakery.cor")))
                .exits(0);
        String classes = Files.readString(folder.resolve("classes.log"));
        assertTrue(classes.contains(".MpsReader source: shared objects file"));
        assertFalse(classes.contains("org.eclipse.") || classes.contains("com.google.inject."));

        finish(start(cache, logged, link, "check", home.resolve("examples/power.sp")))
                .exits(0);
        // A library in too old a class format would keep this class out.
        assertTrue(
                Files.readString(folder.resolve("classes.log")).contains(".XtextResource source: shared objects file"));
    }

    @Test
    void theWorkbenchZipRunsWithoutACacheOrACompiler() throws Exception {
        Path home = Archive.WORKBENCH.unzip(folder);
        Path script = home.resolve("bin/sdapprox");
        Path impossible = script.resolve("cache");
        Run run = finish(
                start(impossible, "--limit-modules java.se", "sh", script, "solve", home.resolve("examples/power.sp")));
        assertSolved(run);
        // Only on Linux does a missing display keep the workbench, once found, from opening.
        if (OS.LINUX.isCurrentOs()) {
            finish(start(impossible, "", "sh", script, "ide")).exits(1).complains("no-display");
        }
    }

    @Test
    void highsIsLoadedSilentlyWhenNeededAndMayBeMissing() throws Exception {
        Path home = Archive.COMMAND_LINE.untar(folder);
        Path script = home.resolve("bin/sdapprox");
        Path noCache = script.resolve("cache");
        Path large = Files.writeString(
                folder.resolve("large.sp"),
                "set I := 1..2000; var n{I} integer; minimize z: sum{i in I} n[i]; s.t. r{i in I}: n[i] >= i - 0.5;");
        String solved = "^Status +optimal\nObjective +2001000\n";
        assertEquals(
                "",
                finish(start(noCache, "", script, "solve", large))
                        .exits(0)
                        .prints(solved)
                        .err());

        String missing = "-Dsdapprox.highs=" + folder.resolve("none.so");
        finish(start(noCache, missing, script, "solve", large))
                .exits(0)
                .prints(solved)
                .complains("no-highs");
        assertSolved(finish(start(noCache, missing, script, "solve", home.resolve("examples/power.sp"))));
        assertTrue(Files.readString(home.resolve("licenses/highs.txt")).contains("Windows x86-64"));
    }

    @Test
    void theZipHasAWindowsScriptAndCompletion() throws Exception {
        Path home = Archive.COMMAND_LINE.unzip(folder);
        assertTrue(Files.readString(home.resolve("bin/sdapprox.bat")).startsWith("@echo off\r\n"));
        String typing = """
                . "$0"; COMP_LINE='sdapprox solve --time-l'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2
                _complete_sdapprox; echo "${COMPREPLY[*]}"
                """;
        Run run = finish(start(folder, "", "bash", "-c", typing, home.resolve("completion/sdapprox.bash")));
        assertEquals("--time-limit", run.exits(0).out().strip());
    }

    private static void assertSolved(Run power) {
        assertEquals(
                "",
                power.exits(0)
                        .prints("^Status +optimal\nObjective +445.936528\n")
                        .err());
    }

    private Process start(Path cache, String options, Object... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SDAPPROX_CACHE", cache.toString());
        builder.environment().put("SDAPPROX_OPTS", options);
        List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
                .forEach(builder.environment()::remove);
        return builder.start();
    }
}
