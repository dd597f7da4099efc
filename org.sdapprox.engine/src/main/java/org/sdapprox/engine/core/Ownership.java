package org.sdapprox.engine.core;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** The owner, group and mode of files, on the systems that have them. */
final class Ownership {
    /** The mode comes last: it must not open the file to the wrong group, and a new owner clears some of its bits. */
    private static final List<String> ATTRIBUTES = List.of("unix:uid", "unix:gid", "unix:mode");

    private Ownership() {}

    /** Creates a file that no other user can open. */
    static FileChannel createPrivate(Path file) throws IOException {
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        return isKept(file)
                ? FileChannel.open(
                        file,
                        options,
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : FileChannel.open(file, options);
    }

    /** Gives a file the owner, group and mode of another, and returns whether the system allowed that. */
    static boolean copy(Path from, Path to) throws IOException {
        for (String attribute : isKept(from) ? ATTRIBUTES : List.<String>of()) {
            Object wanted = Files.getAttribute(from, attribute);
            try {
                if (!wanted.equals(Files.getAttribute(to, attribute))) {
                    Files.setAttribute(to, attribute, wanted, LinkOption.NOFOLLOW_LINKS);
                }
            } catch (FileSystemException refusal) {
                return false;
            }
        }
        return true;
    }

    private static boolean isKept(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
