package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sdapprox.engine.report.Scale;

/** One drawing with two axes, as inline SVG. */
final class Plot {
    private static final int WIDTH = 460;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 12;
    private static final int BELOW = 46;
    private static final int STRIP = 24;

    /** Paths around a point: a circle, a square, two triangles and a diamond. */
    private static final List<String> MARKERS = List.of(
            "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z",
            "m-3-3h6v6h-6z",
            "m0-4.2l4 7h-8z",
            "m0-4.4l4.4 4.4l-4.4 4.4l-4.4-4.4z",
            "m0 4.2l4-7h-8z");

    /** How a series looks. */
    record Pen(String colour, int marker) {
        private String mark(double x, double y, String markup) {
            return Html.element(
                    format("path class='mark' d='M%.1f %.1f%s'", x, y, MARKERS.get(marker % MARKERS.size())), markup);
        }

        /** Returns a sample for a legend. */
        String sample() {
            return format("<svg class='series' viewBox='0 0 26 12' color='%s' aria-hidden='true'>", colour)
                    + "<path class='line' d='M0 6h26'/>" + mark(13, 6, "") + "</svg>";
        }
    }

    /** A point with the words that appear over it. On a logarithmic axis, a height of zero goes into the strip. */
    record Mark(double x, double y, String hint) {}

    private final Scale across;
    private final Scale up;
    private final int bottom;
    private final int floor;
    private final StringBuilder markup = new StringBuilder();

    /** Starts a plot; if the strip has a label, it lies under the scale and takes what that cannot show. */
    Plot(Scale across, Scale up, int height, String strip) {
        this.across = across;
        this.up = up;
        bottom = height - BELOW;
        floor = strip.isEmpty() ? bottom : bottom - STRIP - 6;
        if (!strip.isEmpty()) {
            markup.append(format(
                    "<rect class='strip' x='%d' y='%d' width='%d' height='%d'/>",
                    LEFT, bottom - STRIP, RIGHT - LEFT, STRIP));
            write("tick end", LEFT - 7, y(0) + 4, strip);
        }
        for (double tick : across.ticks()) {
            markup.append(format("<path class='grid' d='M%.1f %dV%d'/>", x(tick), TOP, bottom + 4));
            write("tick", x(tick), bottom + 18, across.label(tick));
        }
        for (double tick : up.ticks()) {
            markup.append(format("<path class='grid' d='M%d %.1fH%d'/>", LEFT - 4, y(tick), RIGHT));
            write("tick end", LEFT - 7, y(tick) + 4, up.label(tick));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * across.place(value);
    }

    private double y(double value) {
        return up.logarithmic() && value == 0 ? bottom - STRIP / 2.0 : floor - (floor - TOP) * up.place(value);
    }

    private void write(String kind, double x, double y, String text) {
        markup.append(Html.text(format("text class='%s' x='%.1f' y='%.1f'", kind, x, y), text));
    }

    private String path(List<double[]> points) {
        return points.stream()
                .map(point -> format("%.1f %.1f", x(point[0]), y(point[1])))
                .collect(Collectors.joining("L", "M", ""));
    }

    /** Draws a series, whose number ties it to its entry in the legend. */
    void series(int number, Pen pen, List<Mark> marks, List<Mark> joined) {
        markup.append(format("<g class='series s%d' color='%s'>", number, pen.colour));
        if (joined.size() > 1) {
            markup.append(format(
                    "<path class='line' d='%s'/>",
                    path(joined.stream()
                            .map(mark -> new double[] {mark.x, mark.y})
                            .toList())));
        }
        marks.forEach(mark -> markup.append(pen.mark(x(mark.x), y(mark.y), Html.text("title", mark.hint))));
        markup.append("</g>\n");
    }

    /** Shades what lies between two lines. */
    void band(String colour, List<double[]> below, List<double[]> above) {
        List<double[]> around = new ArrayList<>(above);
        Collections.reverse(around);
        around.addAll(below);
        curve("band", colour, around);
    }

    /** Draws a path in a style of the page's. */
    void curve(String kind, String colour, List<double[]> points) {
        markup.append(format("<path class='%s' color='%s' d='%s'/>", kind, colour, path(points)));
    }

    /** Shows each mark's words over the whole height of the plot, as far as halfway to its neighbours. */
    void hints(List<Mark> marks) {
        for (int index = 0; index < marks.size(); index++) {
            double from = x((marks.get(Math.max(0, index - 1)).x + marks.get(index).x) / 2);
            double to = x((marks.get(index).x + marks.get(Math.min(marks.size() - 1, index + 1)).x) / 2);
            markup.append(Html.element(
                    format("path class='hint' d='M%.1f %dH%.1fV%dH%.1fz'", from, TOP, to, bottom, from),
                    Html.text("title", marks.get(index).hint)));
        }
    }

    /** Draws a thin line between two points, for the interval in which a mark's true place lies. */
    void bar(Pen pen, double[] from, double[] to) {
        markup.append(format("<path class='bar' color='%s' d='%s'/>", pen.colour, path(List.of(from, to))));
    }

    /** Writes beside a point, on the side that has more room. */
    void name(Mark mark, String text) {
        boolean left = across.place(mark.x) > 0.9;
        write(left ? "end" : "start", x(mark.x) + (left ? -7 : 7), y(mark.y) - 3, text);
    }

    /** Writes into the middle of a plot that would look empty. */
    void remark(String text) {
        write("name", (LEFT + RIGHT) / 2.0, (TOP + floor) / 2.0, text);
    }

    /** Draws the line from the lower left corner to the upper right one. */
    void diagonal() {
        markup.append(format("<path class='diagonal' d='M%d %dL%d %d'/>", LEFT, floor, RIGHT, TOP));
    }

    /** Fills a convex polygon, and labels it at its centre of gravity if there is room. */
    void region(List<double[]> corners, String colour, String label, String hint) {
        markup.append(Html.element(
                format("path class='region' fill='%s' d='%sz'", colour, path(corners)), Html.text("title", hint)));
        double area = 0;
        double outline = 0;
        double[] moment = new double[2];
        for (int index = 0; index < corners.size(); index++) {
            double[] from = {x(corners.get(index)[0]), y(corners.get(index)[1])};
            double[] next = corners.get((index + 1) % corners.size());
            double[] to = {x(next[0]), y(next[1])};
            double cross = from[0] * to[1] - to[0] * from[1];
            area += cross / 2;
            outline += Math.hypot(to[0] - from[0], to[1] - from[1]);
            moment[0] += (from[0] + to[0]) * cross / 6;
            moment[1] += (from[1] + to[1]) * cross / 6;
        }
        if (Math.abs(area) > (3 + 1.5 * label.length()) * outline) {
            write("label", moment[0] / area, moment[1] / area + 5, label);
        }
    }

    /** Returns the finished drawing under a caption. */
    String figure(String caption, String acrossName, String upName) {
        String names = Html.text(format("text class='name' x='%d' y='%d'", (LEFT + RIGHT) / 2, bottom + 39), acrossName)
                + Html.text(format("text class='name' transform='translate(13 %d) rotate(-90)'", bottom / 2), upName);
        String frame = format("<path class='axis' d='M%d %dV%dH%d'/>", LEFT, TOP, bottom, RIGHT);
        return Html.element(
                "figure",
                Html.text("figcaption", caption)
                        + Html.element(
                                format(
                                        "svg viewBox='0 0 %d %d' role='img' aria-label='%s'",
                                        WIDTH, bottom + BELOW, Html.escape(caption + " against " + acrossName)),
                                frame + markup + names));
    }
}
