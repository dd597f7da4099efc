package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdapprox.cli.Run.finish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the script in a bare project, through a link, with small scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String JAR = "org.sdapprox.cli/target/sdapprox.jar";
    private static final String START = "org.sdapprox.cli/src/package/lib/start.sh";

    @TempDir
    Path folder;

    private Path project;
    private Path source;

    @BeforeEach
    void createProject() throws IOException {
        project = Files.createDirectory(folder.resolve("my project"));
        source = Files.createDirectories(project.resolve("org.sdapprox.engine/src"));
        Files.copy(Run.ROOT.resolve("sdapprox"), project.resolve("sdapprox"));
        Files.createDirectories(project.resolve(START).getParent());
        Files.copy(Run.ROOT.resolve(START), project.resolve(START));
        Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my project/sdapprox"));
        script("mvn", "echo built >>builds; echo chatter; sleep 0.2; touch " + JAR);
        javaVersion("17.0.1+2");
        script("java", """
                [ "$1" != --list-modules ] || { echo jdk.compiler@17.0.1; exit; }
                [ "$1" != -fullversion ] || { cat version; exit; }
                case $* in *Rehearsal*) echo trained >>trainings; exit 1 ;; esac
                while [ "$1" != -jar ] && [ "$1" != -cp ]; do shift; done
                test -f "${2%%:*}" || exit 9
                shift 2
                printf '<%s>' "$@"
                exit 3""");
    }

    @Test
    void twoAtOnceBuildOnceAndPassEverythingOn() throws Exception {
        for (Process process : List.of(start(folder), start(folder))) {
            assertEquals("<solve><a  b.sp><*>", finish(process).exits(3).out());
        }
        assertEquals(1, builds());
    }

    @Test
    void onlyANewerSourceBringsABuild() throws Exception {
        finish(start(folder)).complains("building");
        assertEquals("", finish(start(folder)).err());
        Files.setLastModifiedTime(project.resolve(JAR), FileTime.from(Instant.EPOCH));
        Files.writeString(source.resolve("New.java"), "");
        finish(start(folder)).exits(3);
        assertEquals(2, builds());
    }

    @Test
    void failuresAreExplainedAndLeaveNoLock() throws Exception {
        finish(start(project)).exits(70).complains("install Java 17");
        script("mvn", "echo broken source; exit 1");
        assertEquals(
                "",
                finish(start(folder))
                        .exits(70)
                        .complains("broken source\n.*build failed")
                        .out());
        assertFalse(Files.isSymbolicLink(project.resolve(JAR).resolveSibling("launcher.lock")));
    }

    @Test
    void eachJavaAndEachJarIsTrainedForOnceEvenIfThatFails() throws Exception {
        Path trainings = folder.resolve("trainings");
        finish(start(folder)).exits(3);
        finish(start(folder)).exits(3);
        assertEquals(1, Files.readAllLines(trainings).size());
        javaVersion("25+36");
        finish(start(folder)).exits(3);
        assertEquals(2, Files.readAllLines(trainings).size());
        Files.setLastModifiedTime(
                project.resolve(JAR), FileTime.from(Instant.now().plusSeconds(60)));
        finish(start(folder)).exits(3);
        assertEquals(3, Files.readAllLines(trainings).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {".jsa", ".jar"})
    void aDamagedCacheIsMadeAgainOnce(String ending) throws Exception {
        script("mvn", "echo program >" + JAR);
        script("java", """
                case $* in
                  --list-modules) echo jdk.compiler@17.0.1 ;;
                  -fullversion) cat version ;;
                  *Rehearsal*) echo trained >>trainings ;;
                  *-Xshare:dump*) for word; do case $word in *ArchiveFile=*) echo classes >"${word#*=}" ;; esac; done ;;
                  *) for word; do case $word in *.jsa | *.jar) cat "${word#*=}" ;; esac; done ;;
                esac""");
        assertEquals("classes\nprogram\n", finish(start(folder)).out());
        int trainings = 1;
        for (String damaged : List.of("cla", "", "clashes\n")) {
            try (Stream<Path> files = Files.list(folder.resolve("my cache"))) {
                Path file = files.filter(any -> any.toString().endsWith(ending))
                        .findAny()
                        .orElseThrow();
                FileTime time = Files.getLastModifiedTime(file);
                Files.setLastModifiedTime(Files.writeString(file, damaged), time);
            }
            for (int run = 0; run < 2; run++) {
                assertEquals("classes\nprogram\n", finish(start(folder)).out());
            }
            assertEquals(
                    ++trainings, Files.readAllLines(folder.resolve("trainings")).size());
        }
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(strings = {"LANG=C", "LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void javaGetsALocaleThatExistsAndKnowsAccents(String variables) throws Exception {
        script("java", """
                case $1 in
                  --list-modules) echo jdk.compiler@17.0.1 ;;
                  -fullversion) cat version ;;
                  *) echo "$LC_ALL" ;;
                esac""");
        String command = "unset LC_ALL LC_CTYPE; SDAPPROX_CACHE= JAVA_HOME=$PWD PATH=$PWD/bin:$PATH " + variables
                + " sh bin/link";
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .start();
        assertEquals("C.UTF-8\n", finish(process).exits(0).out());
    }

    @Test
    void sparkIsBuiltAtItsFirstUseAndNoSooner() throws Exception {
        Files.createDirectories(project.resolve("org.sdapprox.spark/target"));
        script("mvn", "echo \"$*\" >>builds; touch " + JAR);
        finish(start(folder)).exits(3);
        for (int run = 0; run < 2; run++) {
            finish(start(folder, "--spark", "local")).exits(3).prints("<--spark><local>$");
        }
        assertEquals(
                List.of(false, true),
                Files.readAllLines(project.resolve("builds")).stream()
                        .map(line -> line.contains("spark"))
                        .toList());
    }

    @Test
    void anOldJavaIsNamed() throws Exception {
        for (String version : List.of("1.8.0_452-b09", "9+181", "11.0.27+6", "16+36")) {
            javaVersion(version);
            finish(start(folder)).exits(70).complains("bin/java is too old");
        }
    }

    private void javaVersion(String version) throws IOException {
        Files.writeString(folder.resolve("version"), "openjdk full version \"" + version + "\"\n");
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
        assertTrue(file.toFile().setExecutable(true));
    }

    private Process start(Path javaHome, String... more) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "bin/link", "solve", "a  b.sp", "*").directory(folder.toFile());
        builder.command().addAll(List.of(more));
        builder.environment().put("JAVA_HOME", javaHome.toString());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("SDAPPROX_CACHE", folder.resolve("my cache").toString());
        return builder.start();
    }

    private int builds() throws IOException {
        return Files.readAllLines(project.resolve("builds")).size();
    }
}
