package org.sdapprox.engine.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The one place where input files become text. */
public final class TextFiles {
    private static final int MEGABYTE = 1 << 20;

    /** A model built from more text than this does not fit into a common heap. */
    private static final int MAXIMUM_BYTES = 256 * MEGABYTE;

    private static final int CHUNK = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private TextFiles() {}

    /**
     * Returns a file's text, without a byte-order mark and with every line ending as a line feed. The file may be
     * gzipped, and in UTF-8, UTF-16 or, failing those, Windows-1252 or a mixture of that and UTF-8.
     *
     * @throws ModelException if the file is missing, unreadable, a folder, binary, or larger than 256 MB
     */
    public static String read(Path file) {
        return read(file, MAXIMUM_BYTES);
    }

    static String read(Path file, int limit) {
        return normalise(verbatim(file, bytes(file, limit), warning -> {}));
    }

    /** Returns a file's text as {@link #read} does, but with the line ends that it has. */
    public static String readVerbatim(Path file) {
        return readVerbatim(file, warning -> {});
    }

    /** Returns a file's text with the line ends that it has, and gives a warning if its encoding is a guess. */
    public static String readVerbatim(Path file, Consumer<Diagnostic> warnings) {
        return verbatim(file, bytes(file, MAXIMUM_BYTES), warnings);
    }

    /** Returns a text with every line ending as a line feed. */
    public static String normalise(String text) {
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /**
     * Replaces a file's text atomically, and keeps its encoding and byte-order mark.
     *
     * @param before what {@link #readVerbatim} gave
     * @throws ModelException if the file cannot be written, or if that would change anything else in it
     */
    public static void rewrite(Path file, String before, String after) {
        AtomicFile.checkTarget(file, List.of());
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException fault) {
            throw failure(file, "unreadable-file", "the file cannot be read (" + reason(fault) + "); check its path");
        }
        Charset charset = charset(bytes);
        // Latin-1 gives each byte one character, so the text is found between its marks whatever the encoding is.
        String stored = new String(bytes, ISO_8859_1);
        String old = new String(before.getBytes(charset), ISO_8859_1);
        int start = stored.indexOf(old);
        if (start < 0
                || !verbatim(file, bytes, warning -> {}).equals(before)
                || !charset.newEncoder().canEncode(after)) {
            throw failure(
                    file,
                    "unwritable-file",
                    "the file is compressed, has just changed, or does not fit its encoding; save it as plain UTF-8");
        }
        AtomicFile.write(file, ISO_8859_1, writer -> {
            writer.write(stored, 0, start);
            writer.write(new String(after.getBytes(charset), ISO_8859_1));
            writer.write(stored.substring(start + old.length()));
        });
    }

    private static String verbatim(Path file, byte[] bytes, Consumer<Diagnostic> warnings) {
        if (isPlain(bytes)) {
            return new String(bytes, ISO_8859_1);
        }
        int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        Charset charset = charset(bytes);
        StrayBytes guess = charset.equals(StrayBytes.CODE_PAGE) ? new StrayBytes(bytes, mark) : null;
        String text = guess == null ? new String(bytes, mark, bytes.length - mark, charset) : guess.text();
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        if (start < end && text.charAt(end - 1) == DOS_END_OF_FILE) {
            end--;
        }
        text = text.substring(start, end);
        for (int index = 0; index < text.length(); index++) {
            // Text holds none of the control characters below the tab.
            if (text.charAt(index) < '\t') {
                throw ModelException.input(
                        "binary-file",
                        "this is a binary file; save it as plain text",
                        lastLine(file, text.substring(0, index)));
            }
        }
        if (guess != null) {
            warnings.accept(guess.warning(file));
        }
        return text;
    }

    /** Returns whether all bytes are ASCII text, which needs no decoding. */
    private static boolean isPlain(byte[] bytes) {
        for (byte value : bytes) {
            if (value < '\t' || value == DOS_END_OF_FILE) {
                return false;
            }
        }
        return true;
    }

    private static Location lastLine(Path file, String text) {
        long ends =
                normalise(text).chars().filter(character -> character == '\n').count();
        return new Location(file.toString(), (int) ends + 1, 1, 0);
    }

    /** Returns the operating system's reason for a failure, without the path that its message repeats. */
    static String reason(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
        return reason == null ? "input/output error" : reason;
    }

    private static byte[] bytes(Path file, int limit) {
        if (Files.isDirectory(file)) {
            throw failure(file, "not-a-file", "this is a folder; name a file in it");
        }
        try (InputStream input = Files.newInputStream(file)) {
            if (Files.size(file) > limit) {
                throw tooLarge(file, limit);
            }
            // A pipe has no size, and a file may grow.
            byte[] bytes = new byte[(int) Files.size(file)];
            int known = input.readNBytes(bytes, 0, bytes.length);
            byte[] rest = input.readNBytes(limit - known + 1);
            if (known + rest.length > limit) {
                throw tooLarge(file, limit);
            }
            if (known < bytes.length || rest.length > 0) {
                bytes = Arrays.copyOf(bytes, known + rest.length);
                System.arraycopy(rest, 0, bytes, known, rest.length);
            }
            return startsWith(bytes, 0x1F, 0x8B) ? unzip(bytes, limit, file) : bytes;
        } catch (NoSuchFileException fault) {
            throw failure(file, "missing-file", "there is no such file; check the name and the folder");
        } catch (IOException fault) {
            throw failure(
                    file,
                    "unreadable-file",
                    "the file cannot be read (" + reason(fault) + "); check its path and permissions");
        }
    }

    private static byte[] unzip(byte[] packed, int limit, Path file) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (InputStream input = new GZIPInputStream(new ByteArrayInputStream(packed), CHUNK)) {
            byte[] chunk = new byte[CHUNK];
            for (int count = input.read(chunk); count >= 0; count = input.read(chunk)) {
                if (text.size() + count > limit) {
                    throw tooLarge(file, limit);
                }
                text.write(chunk, 0, count);
            }
            return text.toByteArray();
        } catch (IOException fault) {
            throw ModelException.input(
                    "unreadable-file",
                    "the gzip data is damaged or cut short; get the file again",
                    lastLine(file, text.toString(ISO_8859_1)));
        }
    }

    /** Returns the encoding in which a file's bytes are read. */
    public static Charset charset(byte[] bytes) {
        // Without a mark, UTF-16 shows in the zero half of the first two characters, which are ASCII in every format.
        boolean wide = bytes.length >= 4 && bytes.length % 2 == 0;
        if (startsWith(bytes, 0xFF, 0xFE) || (wide && bytes[1] == 0 && bytes[3] == 0)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || (wide && bytes[0] == 0 && bytes[2] == 0)) {
            return UTF_16BE;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return StrayBytes.CODE_PAGE;
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int index = 0; index < prefix.length; index++) {
            if (index >= bytes.length || bytes[index] != (byte) prefix[index]) {
                return false;
            }
        }
        return true;
    }

    private static ModelException tooLarge(Path file, int limit) {
        return failure(
                file,
                "file-too-large",
                "the text is larger than the limit of " + limit / MEGABYTE
                        + " MB; check that this is the model, or state its scenarios as distributions");
    }

    private static ModelException failure(Path file, String code, String message) {
        return ModelException.input(code, message, Location.ofFile(file.toString()));
    }
}
