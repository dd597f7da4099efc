package org.sdapprox.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lines of cells in columns. The numbers of a column line up at the decimal point. */
final class Grid {
    private static final Pattern NUMBER = Pattern.compile("(-?\\d+)(\\.\\d+)?(e-?\\d+)?");

    private final List<List<String>> lines = new ArrayList<>();
    private final Map<Integer, String> headings = new HashMap<>();

    /** Adds a line that runs across the columns without widening any. */
    void heading(String text) {
        headings.put(lines.size(), text);
        lines.add(List.of());
    }

    Grid add(List<String> cells) {
        lines.add(cells);
        return this;
    }

    Grid add(String label, Stream<String> cells) {
        return add(Stream.concat(Stream.of(label), cells).toList());
    }

    String text() {
        int columns = lines.stream().mapToInt(List::size).max().orElse(0);
        List<StringBuilder> texts =
                lines.stream().map(line -> new StringBuilder()).toList();
        int start = 0;
        for (int column = 0; column < columns; column++) {
            int index = column;
            List<String> cells = lines.stream()
                    .map(line -> index < line.size() ? line.get(index) : "")
                    .toList();
            int widest = cells.stream().mapToInt(Grid::wholeDigits).max().orElse(0);
            int end = start;
            for (int line = 0; line < cells.size(); line++) {
                String cell = cells.get(line);
                if (!cell.isEmpty()) {
                    int digits = wholeDigits(cell);
                    int indent = column > 0 && digits > 0 ? widest - digits : 0;
                    StringBuilder text = texts.get(line);
                    text.append(" ".repeat(start + indent - text.length())).append(cell);
                    end = Math.max(end, text.length());
                }
            }
            start = end + 3;
        }
        headings.forEach((line, heading) -> texts.get(line).append(heading));
        return Text.printable(String.join("\n", texts) + "\n");
    }

    private static int wholeDigits(String cell) {
        Matcher number = NUMBER.matcher(cell);
        return number.matches() ? number.group(1).length() : 0;
    }
}
