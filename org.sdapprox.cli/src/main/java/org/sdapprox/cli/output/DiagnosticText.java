package org.sdapprox.cli.output;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;

/** Writes a diagnostic as compilers do: {@code file:line:column: error: message [code]}, over the underlined line. */
final class DiagnosticText {
    private static final int WIDTH = 110;

    private final Map<String, String> textOfFile = new HashMap<>();

    String of(Diagnostic diagnostic) {
        Location location = diagnostic.location();
        String place = location.file().isEmpty() ? "sdapprox" : location.file();
        if (location.line() > 0) {
            place += ":" + location.line() + (location.column() > 0 ? ":" + location.column() : "");
        }
        return Text.printable(place + ": " + Text.word(diagnostic.severity()) + ": " + diagnostic.message()) + " ["
                + diagnostic.code() + "]\n" + excerpt(location);
    }

    private String excerpt(Location location) {
        if (location.line() < 1) {
            return "";
        }
        String line = textOfFile
                .computeIfAbsent(location.file(), DiagnosticText::read)
                .lines()
                .skip(location.line() - 1L)
                .findFirst()
                .orElse("");
        if (line.isBlank()) {
            return "";
        }
        int start = Math.min(Math.max(location.column() - 1, 0), line.length());
        int from = line.length() > WIDTH ? Math.max(0, start - WIDTH / 2) : 0;
        int to = Math.min(line.length(), from + WIDTH);
        String before = (from > 0 ? "..." : "") + line.substring(from, start);
        String number = Integer.toString(location.line());
        String shown = "  " + number + " | " + before + line.substring(start, to) + (to < line.length() ? "..." : "");
        // Tabs are repeated in the second line, so that both reach the same column.
        String underline = "  " + " ".repeat(number.length()) + " | " + before.replaceAll("[^\t]", " ")
                + "^".repeat(Math.max(1, Math.min(location.length(), to - start)));
        return Text.printable(shown) + "\n" + (location.column() > 0 ? underline + "\n" : "");
    }

    /** A diagnostic still stands if its line cannot be shown. A pipe cannot be read twice. */
    private static String read(String file) {
        try {
            Path path = Path.of(file);
            return Files.isRegularFile(path) ? TextFiles.read(path) : "";
        } catch (ModelException unreadable) {
            unreadable.rethrowUnless(ModelException.Kind.INPUT);
            return "";
        } catch (InvalidPathException malformed) {
            return "";
        }
    }
}
