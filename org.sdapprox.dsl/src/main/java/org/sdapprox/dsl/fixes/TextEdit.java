package org.sdapprox.dsl.fixes;

import java.util.Comparator;
import java.util.List;

/**
 * Replaces a range of a file's text.
 *
 * @param file the path as a diagnostic's location has it
 * @param offset in chars of the buffer as given, or of the file's text after any byte-order mark; CRLF counts as two
 * @param text has the line ends of that file
 */
public record TextEdit(String file, int offset, int length, String text) {
    /** Returns a text after edits of it that do not overlap. */
    public static String apply(String original, List<TextEdit> edits) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (TextEdit edit :
                edits.stream().sorted(Comparator.comparingInt(TextEdit::offset)).toList()) {
            result.append(original, copied, edit.offset).append(edit.text);
            copied = edit.offset + edit.length;
        }
        return result.append(original, copied, original.length()).toString();
    }
}
