package org.sdapprox.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.cli.Archive;

/**
 * Unpacks the workbench and starts it with a fragment that takes a tour of it. The fragment is compiled here, against
 * the workbench's own bundles, because those do not fit on one class path with the versions that Xtext asks for.
 */
class WorkbenchTest {
    private static final Path TOUR = Path.of("src", "workbench", "java");
    private static final String STEPS =
            "open fix edit solve bases errors stale cancel export infeasible wizards import highs";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endProcesses() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void aModelIsWrittenFixedSolvedInspectedAndExported() throws IOException, InterruptedException {
        Map<String, String> display = display();
        Workbench built = Workbench.in(Archive.WORKBENCH.untar(folder).resolve("workbench"));
        List<Path> bundles = new ArrayList<>(built.bundles());
        bundles.add(fragment(built));
        Path model = Files.copy(
                Path.of("..", "examples", "power.sp"),
                Files.createDirectory(folder.resolve("my models")).resolve("plan.sp"));
        Path workspace = folder.resolve("my workspace");
        Path report = folder.resolve("report.txt");
        Path output = folder.resolve("output.txt");
        List<String> command = new Workbench(built.home(), bundles).command(workspace, Optional.of(model));
        command.addAll(1, List.of("-Dtour.report=" + report, "-Duser.home=" + folder));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(display);
        Process workbench = builder.start();
        started.add(0, workbench);

        boolean ended = workbench.waitFor(5, TimeUnit.MINUTES);
        String log = read(workspace.resolve(".metadata").resolve(".log"));
        assertEquals(STEPS, String.join(" ", read(report).lines().toList()), log + read(output));
        assertEquals("", log);
        assertTrue(ended && workbench.exitValue() == 0, read(output));
        assertTrue(read(model.resolveSibling("plan.mps")).contains("induced[1]"));
        assertTrue(read(model.resolveSibling("plan.sto")).contains("UNIFORM"));
        assertTrue(read(model.resolveSibling("fixed.names")).contains("capacity[1]"));
    }

    private static String read(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file) : "";
    }

    /** Returns what the environment needs for a display. A virtual one keeps the tour out of the user's way. */
    private Map<String, String> display() throws IOException {
        try {
            Process server = new ProcessBuilder(
                            "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1000x24")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            started.add(server);
            return Map.of(
                    "DISPLAY", ":" + server.inputReader(UTF_8).readLine(), "GDK_BACKEND", "x11", "NO_AT_BRIDGE", "1");
        } catch (IOException absent) {
            if (System.getenv("DISPLAY") != null
                    || !System.getProperty("os.name").startsWith("Linux")) {
                return Map.of();
            }
            String message = "the workbench needs a display; install the package xvfb";
            assertNotEquals("true", System.getenv("CI"), message);
            return abort(message);
        }
    }

    private Path fragment(Workbench workbench) throws IOException {
        Path fragment = folder.resolve("tour");
        Files.writeString(Files.createDirectories(fragment.resolve("META-INF")).resolve("MANIFEST.MF"), """
                Bundle-ManifestVersion: 2
                Bundle-SymbolicName: org.sdapprox.dsl.ui.tour;singleton:=true
                Bundle-Version: 1.0.0
                Fragment-Host: org.sdapprox.dsl.ui
                """);
        Files.writeString(
                fragment.resolve("fragment.xml"),
                "<fragment><extension point='org.eclipse.ui.startup'>"
                        + "<startup class='org.sdapprox.dsl.ui.tour.Tour'/></extension></fragment>");
        String classPath =
                workbench.bundles().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", fragment.toString(), "-cp", classPath));
        try (Stream<Path> files = Files.walk(TOUR)) {
            files.filter(Files::isRegularFile).map(Path::toString).forEach(arguments::add);
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
        return fragment;
    }
}
