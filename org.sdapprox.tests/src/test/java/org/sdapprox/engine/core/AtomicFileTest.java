package org.sdapprox.engine.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheEarlierFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("out.mps"), "earlier");
        assertRefused(
                "unwritable-file",
                () -> AtomicFile.write(file, writer -> {
                    writer.write("half");
                    writer.flush();
                    throw new IOException("No space left on device");
                }));
        assertEquals("earlier", Files.readString(file));
        assertArrayEquals(new String[] {"out.mps"}, folder.toFile().list());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsSurvive() throws IOException {
        Path file = Files.writeString(folder.resolve("out.mps"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.mps"), file);
        AtomicFile.write(link, writer -> writer.write("later"));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("later", Files.readString(file));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theDraftAndTheFileHaveTheEarlierOwnerGroupAndMode() throws IOException {
        Path file = Files.writeString(folder.resolve("out.mps"), "earlier");
        if (Files.getAttribute(file, "unix:uid").equals(0)) {
            Files.setAttribute(file, "unix:uid", 1234);
            Files.setAttribute(file, "unix:gid", 4321);
        }
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw--w----"));
        String attributes = "unix:uid,gid,mode";
        Map<String, Object> before = Files.readAttributes(file, attributes);
        AtomicFile.write(file, writer -> {
            try (Stream<Path> both = Files.list(folder)) {
                Path draft = both.filter(other -> !other.equals(file)).findAny().orElseThrow();
                assertEquals(before, Files.readAttributes(draft, attributes));
            }
            writer.write("later");
        });
        assertEquals(before, Files.readAttributes(file, attributes));
        assertEquals("later", Files.readString(file));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void danglingLinksAreFollowedAndALoopIsRefused() throws IOException {
        Path first = Files.createSymbolicLink(folder.resolve("first"), Path.of("second"));
        Files.createSymbolicLink(folder.resolve("second"), Path.of("out.mps"));
        AtomicFile.write(first, writer -> writer.write("new"));
        assertTrue(Files.isSymbolicLink(first));
        assertEquals("new", Files.readString(folder.resolve("out.mps")));

        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertRefused("unwritable-file", () -> AtomicFile.write(loop, writer -> writer.write("new")));
        assertTrue(Files.isSymbolicLink(loop));
    }

    @Test
    void badTargetsAreRefused() throws IOException {
        Path input = Files.writeString(folder.resolve("in.mps"), "model");
        Path alias = Files.createLink(folder.resolve("alias.mps"), input);
        assertRefused("overwrites-input", () -> AtomicFile.checkTarget(alias, List.of(input)));
        assertRefused("not-a-file", () -> AtomicFile.checkTarget(folder, List.of()));
        assertRefused("unwritable-file", () -> AtomicFile.checkTarget(folder.resolve("no/out.mps"), List.of()));
    }

    private static void assertRefused(String code, Executable action) {
        assertEquals(
                code,
                assertThrows(ModelException.class, action).diagnostics().get(0).code());
    }
}
