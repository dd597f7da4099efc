package org.sdapprox.engine.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Writes a file so that it is either complete or as it was before. */
public final class AtomicFile {
    /** Produces a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text. An exception abandons the file. */
        void writeTo(Writer writer) throws IOException;
    }

    /** Linux follows no longer chain of symbolic links. */
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    /**
     * Returns the absolute path at which a write to a file would land, with every symbolic link followed. Neither the
     * file nor its folder need exist.
     *
     * @throws ModelException if the links lead nowhere
     */
    public static Path destination(Path file) {
        try {
            return follow(file.toAbsolutePath(), MOST_LINKS);
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    private static Path follow(Path path, int links) throws IOException {
        Path folder = path.getParent();
        if (folder == null || Files.exists(path)) {
            return path.toRealPath();
        }
        Path place = follow(folder, links).resolve(path.getFileName()).normalize();
        if (!Files.isSymbolicLink(place)) {
            return place;
        } else if (links == 0) {
            throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
        }
        return follow(place.resolveSibling(Files.readSymbolicLink(place)), links - 1);
    }

    /**
     * Checks, before any long work, that a file can be written and is none of the inputs under any name.
     *
     * @throws ModelException if not
     */
    public static void checkTarget(Path file, List<Path> inputs) {
        try {
            Path target = resolve(file);
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw failure(file, "overwrites-input", "this file is an input; choose another output name");
                }
            }
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    /**
     * Writes UTF-8 text beside the file and then renames it. A symbolic link is followed, even to a file that does not
     * exist yet. The owner, group and mode are kept; where only root could give them to a new file, the finished text
     * is copied into the old one instead.
     *
     * @throws ModelException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        write(file, UTF_8, content);
    }

    /**
     * Writes bytes as {@link #write(Path, Content)} writes text.
     *
     * @throws ModelException if the file cannot be written
     */
    public static void writeBytes(Path file, byte[] bytes) {
        // Latin-1 gives each byte one character.
        write(file, ISO_8859_1, writer -> writer.write(new String(bytes, ISO_8859_1)));
    }

    static void write(Path file, Charset charset, Content content) {
        write(List.of(file), charset, List.of(content), false);
    }

    /**
     * Writes files that belong together, each with its content. None is renamed before all are complete, and if a
     * rename fails, those before it are undone.
     *
     * @throws ModelException if a file cannot be written
     */
    public static void write(List<Path> files, List<Content> contents) {
        write(files, UTF_8, contents, false);
    }

    private static void write(List<Path> files, Charset charset, List<Content> contents, boolean appended) {
        List<Replacement> replacements = new ArrayList<>();
        try {
            for (Path file : files) {
                Replacement replacement = new Replacement(file);
                if (replacements.stream().anyMatch(other -> other.target.equals(replacement.target))) {
                    throw failure(file, "unwritable-file", "this is a link to another of the outputs; remove it");
                }
                replacements.add(replacement);
            }
            for (int index = 0; index < files.size(); index++) {
                replacements.get(index).prepare(charset, contents.get(index), appended);
            }
            for (int index = 0; index < files.size(); index++) {
                try {
                    replacements.get(index).commit(index < files.size() - 1);
                } catch (ModelException failure) {
                    replacements.subList(0, index).forEach(Replacement::undo);
                    throw failure;
                }
            }
            replacements.forEach(replacement -> discard(replacement.earlier));
        } finally {
            replacements.forEach(replacement -> discard(replacement.draft));
        }
    }

    /**
     * Writes as {@link #write(Path, Content)} does, but after the bytes that the file holds already.
     *
     * @throws ModelException if the file cannot be written
     */
    public static void append(Path file, Content content) {
        write(List.of(file), UTF_8, List.of(content), true);
    }

    /** A leftover that cannot be deleted does not change the outcome. */
    private static void discard(Path leftover) {
        if (!leftover.toFile().delete() && Files.exists(leftover)) {
            leftover.toFile().deleteOnExit();
        }
    }

    /** One file on its way from a draft to its place. */
    private static final class Replacement {
        private final Path file;
        private final Path target;
        private final Path draft;
        private final Path earlier;

        /** Whether the draft could not be given the target's owner, and so must not take its place. */
        private boolean inPlace;

        Replacement(Path file) {
            this.file = file;
            try {
                target = resolve(file);
            } catch (IOException fault) {
                throw unwritable(file, fault);
            }
            String name = ".sdapprox-" + UUID.randomUUID();
            draft = target.resolveSibling(name + ".tmp");
            earlier = target.resolveSibling(name + ".old");
        }

        void prepare(Charset charset, Content content, boolean appended) {
            boolean replaces = Files.exists(target);
            try (FileChannel channel = replaces
                            ? Ownership.createPrivate(draft)
                            : FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    Writer writer = new BufferedWriter(
                            new OutputStreamWriter(Channels.newOutputStream(channel), charset.newEncoder()), 1 << 16)) {
                inPlace = replaces && !Ownership.copy(target, draft);
                if (replaces && appended) {
                    Files.copy(target, Channels.newOutputStream(channel));
                }
                content.writeTo(writer);
                writer.flush();
                channel.force(false);
            } catch (IOException fault) {
                throw unwritable(file, fault);
            }
        }

        void commit(boolean undoable) {
            try {
                if (inPlace) {
                    pour(target, Ownership.createPrivate(earlier));
                    overwrite();
                    return;
                } else if (undoable && Files.isRegularFile(target)) {
                    keepEarlier();
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException fault) {
                discard(earlier);
                throw unwritable(file, fault);
            }
        }

        private void overwrite() throws IOException {
            try {
                pour(draft, FileChannel.open(target, StandardOpenOption.WRITE));
            } catch (IOException fault) {
                undo();
                throw fault;
            }
        }

        private void keepEarlier() throws IOException {
            try {
                Files.createLink(earlier, target);
            } catch (IOException | UnsupportedOperationException noLinks) {
                Files.copy(target, earlier, StandardCopyOption.COPY_ATTRIBUTES);
            }
        }

        void undo() {
            try {
                if (inPlace) {
                    pour(earlier, FileChannel.open(target, StandardOpenOption.WRITE));
                    discard(earlier);
                } else if (Files.exists(earlier)) {
                    Files.move(earlier, target, StandardCopyOption.ATOMIC_MOVE);
                } else {
                    Files.delete(target);
                }
            } catch (IOException fault) {
                throw failure(
                        file,
                        "unwritable-file",
                        "only some of the files were replaced, and this one cannot be put back ("
                                + TextFiles.reason(fault) + "); earlier versions are beside them as .sdapprox-*.old");
            }
        }
    }

    /** Makes a channel's file a copy of another, and closes the channel. */
    private static void pour(Path source, FileChannel channel) throws IOException {
        try (OutputStream out = Channels.newOutputStream(channel)) {
            channel.truncate(Files.copy(source, out));
            channel.force(false);
        }
    }

    private static Path resolve(Path file) throws IOException {
        Path target = Files.exists(file) ? file : destination(file);
        if (!Files.exists(target)) {
            Path folder = target.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw new NoSuchFileException(file.toString());
            }
            return target;
        }
        if (!Files.isRegularFile(target)) {
            throw failure(file, "not-a-file", "this is a folder or a device; name a file to write");
        }
        if (!Files.isWritable(target)) {
            throw failure(file, "unwritable-file", "the file is read-only; choose another output name");
        }
        return target.toRealPath();
    }

    private static ModelException unwritable(Path file, IOException fault) {
        String message = fault instanceof NoSuchFileException
                ? "the folder of this file does not exist; create it first"
                : "the file cannot be written (" + TextFiles.reason(fault) + "); choose another place";
        return failure(file, "unwritable-file", message);
    }

    private static ModelException failure(Path file, String code, String message) {
        return ModelException.input(code, message, Location.ofFile(file.toString()));
    }
}
