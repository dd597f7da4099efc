package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * Rows of an event's block that share recourse variables, directly or through each other. The event holds if each
 * section does, so its walls can be sought section by section, each in its own few dimensions.
 */
final class Section {
    private final Block block;
    private final int[] rows;
    private final Set<Origin> origins;
    private final LinearProgram program;

    private Section(Block block, int[] rows, List<Integer> columns) {
        this.block = block;
        this.rows = rows;
        origins = Arrays.stream(rows).mapToObj(block.names().rows()::get).collect(Collectors.toSet());
        LinearProgram whole = block.program();
        LinearProgram.Builder own = new LinearProgram.Builder();
        Arrays.stream(rows).forEach(row -> own.row(whole.rowLower()[row], whole.rowUpper()[row]));
        for (int column : columns) {
            int place = own.column(0, whole.lower()[column], whole.upper()[column]);
            for (int entry = whole.matrix().start(column);
                    entry < whole.matrix().start(column + 1);
                    entry++) {
                own.entry(
                        Arrays.binarySearch(rows, whole.matrix().row(entry)),
                        place,
                        whole.matrix().value(entry));
            }
        }
        program = own.build();
    }

    /** Returns the sections of a block. Rows without recourse variables are in none. */
    static List<Section> of(Block block) {
        SparseMatrix matrix = block.program().matrix();
        SparseMatrix byRows = matrix.transpose();
        boolean[] seen = new boolean[matrix.columns()];
        List<Section> sections = new ArrayList<>();
        for (int first = 0; first < seen.length; first++) {
            List<Integer> columns = new ArrayList<>(seen[first] ? List.of() : List.of(first));
            seen[first] = true;
            NavigableSet<Integer> rows = new TreeSet<>();
            for (int index = 0; index < columns.size(); index++) {
                neighbours(matrix, columns.get(index))
                        .filter(rows::add)
                        .forEach(row -> neighbours(byRows, row)
                                .filter(column -> !seen[column])
                                .forEach(column -> {
                                    seen[column] = true;
                                    columns.add(column);
                                }));
            }
            if (!rows.isEmpty()) {
                Collections.sort(columns);
                sections.add(new Section(
                        block, rows.stream().mapToInt(Integer::intValue).toArray(), columns));
            }
        }
        return sections;
    }

    private static IntStream neighbours(SparseMatrix matrix, int column) {
        return IntStream.range(matrix.start(column), matrix.start(column + 1)).map(matrix::row);
    }

    /** Returns whether the polytopes of its walls are few, so that every corner of them can be tried. */
    boolean hasFewCorners(List<Wall> walls) {
        return outline(walls).map(Group::isExact).orElse(true);
    }

    /**
     * Returns the group of its walls, and of stand-ins for the random rows, so that it has all the axes that matter.
     */
    private Optional<Group> outline(List<Wall> walls) {
        Stream<Wall> standIns = Arrays.stream(rows).mapToObj(row -> {
            double[] ray = new double[block.rows()];
            ray[row] = 1;
            return Wall.of(block, ray, FiniteFactor.NO_LIMIT);
        });
        List<Side> sides = Stream.concat(standIns, walls.stream().filter(wall -> origins.containsAll(wall.rows())))
                .filter(Wall::isRandom)
                .map(wall -> new Side(wall, Optional.empty()))
                .toList();
        return sides.isEmpty() ? Optional.empty() : Optional.of(new Group(block.random(), sides));
    }

    /** Returns the walls that show some corners of the known ones to have no recourse, if those are few. */
    List<Wall> wallsAtCorners(Subproblem subproblem, double[] own, List<Wall> known, Workers workers) {
        Optional<Group> outline = outline(known);
        List<double[]> corners = new ArrayList<>();
        if (outline.isEmpty()) {
            corners.add(block.random().mean());
        } else if (outline.get().isExact()) {
            ExactShare.forEachCorner(
                    outline.get(),
                    outline.get().at(own),
                    workers,
                    corner -> corners.add(outline.get().inEvent(corner)));
        }
        Simplex simplex = new Simplex(program);
        simplex.setShiftSizes(ofRows(subproblem.sizes()));
        double[] shifts = new double[block.rows()];
        List<Wall> found = new ArrayList<>();
        for (double[] corner : corners) {
            subproblem.shifts(corner, shifts);
            simplex.setShifts(ofRows(shifts));
            if (simplex.solve() == Simplex.Status.INFEASIBLE) {
                double[] ray = new double[rows.length];
                double limit = simplex.ray(ray);
                double[] whole = new double[block.rows()];
                IntStream.range(0, rows.length).forEach(row -> whole[rows[row]] = ray[row]);
                found.add(Wall.of(block, whole, limit));
            }
        }
        return found;
    }

    private double[] ofRows(double[] whole) {
        return Arrays.stream(rows).mapToDouble(row -> whole[row]).toArray();
    }
}
