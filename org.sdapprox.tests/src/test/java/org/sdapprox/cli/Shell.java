package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands as they are typed, in a folder with a copy of the examples. Those of sdapprox stay in this process. */
public record Shell(Path folder) {
    private static final Pattern OURS = Pattern.compile("(?s)(?:\\./)?sdapprox (.*?)(?: > (\\S+))?");
    private static final Pattern FILE = Pattern.compile("[\\w/-]+\\.[a-z]+");
    private static final int NOT_FOUND = 127;

    public static Shell in(Path folder) throws IOException {
        Path examples = Run.ROOT.resolve("examples");
        try (Stream<Path> files = Files.walk(examples)) {
            for (Path file : files.filter(found -> !found.startsWith(examples.resolve("java")))
                    .toList()) {
                Files.copy(file, folder.resolve(Run.ROOT.relativize(file)));
            }
        }
        return new Shell(folder);
    }

    public Run run(String command) throws IOException, InterruptedException {
        Matcher ours = OURS.matcher(command);
        if (!ours.matches()) {
            return sh(command);
        }
        // The real shell splits the words. This process cannot change its folder, so files get their full names.
        String words = sh("printf '%s\\n' " + ours.group(1)).exits(0).out();
        Run run = Run.of(words.lines()
                .map(word -> FILE.matcher(word).matches() ? folder.resolve(word) : word)
                .toArray());
        if (ours.group(2) != null) {
            Files.writeString(folder.resolve(ours.group(2)), run.out());
        }
        return new Run(
                run.exit(), run.out().replace(folder + "/", ""), run.err().replace(folder + "/", ""));
    }

    private Run sh(String command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .start();
        process.getOutputStream().close();
        Run run = Run.finish(process);
        if (run.exit() == NOT_FOUND) {
            assertNotEquals("true", System.getenv("CI"), run.err());
            abort(run.err());
        }
        return run;
    }
}
