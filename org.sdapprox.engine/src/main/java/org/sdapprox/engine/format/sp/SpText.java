package org.sdapprox.engine.format.sp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.write.ScenarioWalk;

/** Lays out the statements, comments and numbers of a {@code .sp} file. */
final class SpText {
    private static final int WIDTH = 100;
    private static final String INDENT = "    ";
    /** What the reader takes. */
    private static final long MOST_BYTES = 256_000_000;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private final Writer out;
    private final Progress progress;
    private long bytes;

    SpText(Writer out, Progress progress) {
        this.out = out;
        this.progress = progress;
    }

    /** Returns a text that reads back as the same number. */
    static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Infinity" : "-Infinity";
        }
        return ScenarioWalk.number(value).replace(".0E", "E").replace('E', 'e');
    }

    /** Adds a multiple of something to the terms of a sum. An empty name stands for 1. */
    static void addTerm(List<String> terms, double factor, String name) {
        String size = number(Math.abs(factor));
        String product = name.isEmpty() ? size : Math.abs(factor) == 1 ? name : size + " * " + name;
        String sign = factor < 0 ? "-" : "+";
        terms.add(!terms.isEmpty() ? sign + " " + product : factor < 0 ? sign + product : product);
    }

    void comment(String text) throws IOException {
        line(remark(text));
    }

    /** Starts a paragraph under a comment. */
    void heading(String text) throws IOException {
        line("");
        comment(text);
    }

    /** Writes a statement, and after it the name in the source if that is not the identifier. */
    void statement(List<String> pieces, String identifier, String source) throws IOException {
        List<String> all = new ArrayList<>(pieces);
        int last = all.size() - 1;
        all.set(last, all.get(last) + ";" + (identifier.equals(source) ? "" : "  " + remark(source)));
        wrap("", all);
    }

    /** Writes pieces with blanks between them, and breaks a long line between pieces only. */
    void wrap(String indent, List<String> pieces) throws IOException {
        StringBuilder line = new StringBuilder(indent).append(pieces.get(0));
        for (String piece : pieces.subList(1, pieces.size())) {
            if (line.length() + 1 + piece.length() > WIDTH) {
                line(line.toString());
                line.setLength(0);
                line.append(indent).append(INDENT);
            } else {
                line.append(' ');
            }
            line.append(piece);
        }
        line(line.toString());
    }

    void line(String text) throws IOException {
        bytes += text.getBytes(UTF_8).length + 1;
        if (bytes > MOST_BYTES) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    "export-too-large",
                    "the model would take more than the 256 MB that sdapprox reads; keep it as MPS or SMPS",
                    Location.NONE);
        }
        if (progress.cancelled()) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    ModelException.WRITING_CANCELLED,
                    "the export was stopped, and no file was changed",
                    Location.NONE);
        }
        out.write(text + "\n");
    }

    private static String remark(String text) {
        return "# " + UNPRINTABLE.matcher(text).replaceAll("?");
    }
}
