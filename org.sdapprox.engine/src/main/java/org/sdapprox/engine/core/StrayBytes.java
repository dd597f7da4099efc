package org.sdapprox.engine.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.Locale;

/** Decodes a file that is not valid UTF-8. If most of it is, only its stray bytes are taken from the code page. */
final class StrayBytes {
    static final Charset CODE_PAGE = Charset.forName("windows-1252");

    private final String text;
    private final boolean mostlyUtf8;
    private final int firstByte;
    private final int firstOffset;

    /** Takes the bytes, and the length of their byte-order mark. */
    StrayBytes(byte[] bytes, int mark) {
        String inCodePage = new String(bytes, mark, bytes.length - mark, CODE_PAGE);
        ByteBuffer input = ByteBuffer.wrap(bytes, mark, bytes.length - mark);
        CharBuffer mixed = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        decoder.decode(input, mixed, true);
        int byteOffset = input.position();
        int charOffset = mixed.position();
        long strays = 0;
        while (input.hasRemaining()) {
            mixed.put(inCodePage.charAt(input.position() - mark));
            input.position(input.position() + 1);
            strays++;
            decoder.decode(input, mixed, true);
        }
        long valid = mixed.flip().chars().filter(character -> character > 0x7F).count() - strays;
        mostlyUtf8 = mark > 0 || valid >= strays;
        text = mostlyUtf8 ? mixed.toString() : inCodePage;
        firstByte = Byte.toUnsignedInt(bytes[byteOffset]);
        firstOffset = mostlyUtf8 ? charOffset : byteOffset - mark;
    }

    String text() {
        return text;
    }

    /** Returns the warning about the guess, at the first stray byte. */
    Diagnostic warning(Path file) {
        String before = TextFiles.normalise(text.substring(0, firstOffset));
        int line =
                1 + (int) before.chars().filter(character -> character == '\n').count();
        return Diagnostic.warning(
                "guessed-encoding",
                String.format(
                        Locale.ROOT,
                        "the byte 0x%02X is not UTF-8, so the encoding of %s is taken to be Windows-1252,"
                                + " where it is '%c'; check the text, and save the file as UTF-8",
                        firstByte,
                        mostlyUtf8 ? "such bytes" : "the whole file",
                        text.charAt(firstOffset)),
                new Location(file.toString(), line, before.length() - before.lastIndexOf('\n'), 1));
    }
}
