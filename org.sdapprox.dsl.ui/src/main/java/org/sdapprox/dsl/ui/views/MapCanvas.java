package org.sdapprox.dsl.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Palette;
import org.sdapprox.engine.report.Drawings;
import org.sdapprox.engine.solve.bases.RegionMap;

/** Draws the regions of the optimal bases, and tells which one is clicked. */
final class MapCanvas {
    private final Canvas canvas;

    /** The outlines as last painted, in pixels, with their bases' numbers. */
    private final List<Map.Entry<Integer, int[]>> outlines = new ArrayList<>();

    private @Nullable RegionMap map;
    private String otherwise = "";
    private int selected;

    MapCanvas(Composite parent, IntConsumer clicked) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        canvas.addPaintListener(event -> paint(event.gc));
        canvas.addListener(
                SWT.MouseDown,
                event -> outlines.stream()
                        .filter(outline -> outline.getKey() > 0 && contains(outline.getValue(), event.x, event.y))
                        .findFirst()
                        .ifPresent(outline -> clicked.accept(outline.getKey())));
    }

    void show(Optional<RegionMap> shown, String obstacle) {
        map = shown.orElse(null);
        otherwise = "There is no map: " + obstacle + ".";
        select(0);
    }

    /** Outlines the region of a basis, by its number; 0 for none. */
    void select(int basis) {
        selected = basis;
        canvas.redraw();
    }

    private void paint(GC gc) {
        outlines.clear();
        if (map == null) {
            gc.drawText(otherwise, 10, 10, true);
            return;
        }
        boolean flat = map.axes().size() == 1;
        Plane plane = Plane.within(gc, canvas.getClientArea(), Drawings.axis(map, 0), Drawings.axis(map, 1));
        gc.setAntialias(SWT.ON);
        Color background = canvas.getBackground();
        for (RegionMap.Patch patch : map.patches()) {
            int[] outline = Drawings.outline(patch).stream()
                    .flatMapToInt(corner -> IntStream.of(plane.x(corner[0]), plane.y(corner[1])))
                    .toArray();
            int basis = patch.basis().orElse(0);
            outlines.add(Map.entry(basis, outline));
            gc.setBackground(basis > 0 ? Palette.area(basis - 1, background) : background);
            gc.fillPolygon(outline);
            gc.setForeground(background);
            gc.drawPolygon(outline);
        }
        String note = map.others() ? "   (the others at their means)" : "";
        plane.draw(gc, canvas, map.axes().get(0), (flat ? "" : map.axes().get(1)) + note, false);
        for (Map.Entry<Integer, int[]> outline : outlines) {
            if (outline.getKey() > 0) {
                label(gc, outline.getKey(), outline.getValue());
            }
        }
    }

    private void label(GC gc, int basis, int[] outline) {
        if (basis == selected) {
            gc.setLineWidth(3);
            gc.drawPolygon(outline);
        }
        int x = 0;
        int y = 0;
        for (int at = 0; at < outline.length; at += 2) {
            x += outline[at];
            y += outline[at + 1];
        }
        Point size = gc.textExtent(Integer.toString(basis));
        int left = 2 * x / outline.length - size.x / 2;
        int top = 2 * y / outline.length - size.y / 2;
        if (contains(outline, left, top + size.y / 4) && contains(outline, left + size.x, top + 3 * size.y / 4)) {
            gc.drawString(Integer.toString(basis), left, top, true);
        }
    }

    /** A point is in a convex polygon if it is on the same side of all edges. */
    private static boolean contains(int[] outline, int x, int y) {
        boolean left = false;
        boolean right = false;
        for (int at = 0; at < outline.length; at += 2) {
            int next = (at + 2) % outline.length;
            long side = (long) (outline[next] - outline[at]) * (y - outline[at + 1])
                    - (long) (outline[next + 1] - outline[at + 1]) * (x - outline[at]);
            left |= side < 0;
            right |= side > 0;
        }
        return left != right;
    }
}
