package org.sdapprox.cli.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.cli.Archive;

/** Compares the third-party notices with what the larger archive really holds. */
class NoticesTest {
    private static final String LIST = "THIRD-PARTY.txt";
    private static final Pattern ENTRY = Pattern.compile("(?m)^  (\\S+):(\\S+):(\\S+)\\R  (.*)");

    /** The licences whose text is there for all, or that ask for none. */
    private static final Pattern SHARED = Pattern.compile("Apache|EPL|Eclipse Public|Public Domain|0BSD");

    private static Path home;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        home = Archive.WORKBENCH.unzip(folder);
    }

    @Test
    void everyMergedLibraryIsListed() throws IOException {
        assertEquals(List.of(), unlisted("lib/sdapprox.jar"));
        assertEquals(List.of(), unlisted("workbench/plugins/org.sdapprox.dsl.ui.jar"));
    }

    @Test
    void everyBundleIsListed() throws IOException {
        String list = Files.readString(home.resolve("workbench").resolve(LIST));
        for (Path bundle : Workbench.in(home.resolve("workbench")).bundles()) {
            String name = bundle.getFileName().toString().replaceFirst("\\.jar$", "");
            assertTrue(name.startsWith("org.sdapprox.") || list.contains(":" + name + ":"), name);
        }
        assertTrue(list.contains(":batik-css:"));
    }

    @Test
    void everyLicenceHasItsText() throws IOException {
        assertTrue(Files.readString(home.resolve("LICENSE")).contains("Apache License"));
        assertTrue(Files.readString(home.resolve("licenses/EPL-2.0.txt")).contains("Eclipse Public License - v 2.0"));
        for (String name : List.of(".", "workbench")) {
            Path notices = home.resolve(name);
            List<MatchResult> entries = ENTRY.matcher(Files.readString(notices.resolve(LIST)))
                    .results()
                    .toList();
            assertTrue(entries.size() > 20, name);
            for (MatchResult entry : entries) {
                Path own = notices.resolve("licenses/" + entry.group(2) + "-" + entry.group(3) + "-jar");
                assertTrue(
                        SHARED.matcher(entry.group(4)).find()
                                || Files.exists(home.resolve("licenses/" + entry.group(1) + ".txt"))
                                || holdsAFile(own),
                        entry.group());
            }
        }
    }

    private static boolean holdsAFile(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.anyMatch(Files::isRegularFile);
        }
    }

    /** Most libraries leave their coordinates in the jar that they are merged into. */
    private static List<String> unlisted(String jar) throws IOException {
        String list = Files.readString(home.resolve(LIST));
        List<String> libraries = new ArrayList<>();
        try (ZipFile zip = new ZipFile(home.resolve(jar).toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(any -> any.getName().endsWith("/pom.properties"))
                    .toList()) {
                Properties pom = new Properties();
                pom.load(zip.getInputStream(entry));
                // Eclipse publishes as releases what it built as snapshots.
                String version = pom.getProperty("version").replace("-SNAPSHOT", "");
                libraries.add(pom.get("groupId") + ":" + pom.get("artifactId") + ":" + version);
            }
        }
        assertTrue(libraries.size() > 20, jar);
        libraries.removeIf(library -> library.startsWith("org.sdapprox:") || list.contains(library));
        return libraries;
    }
}
