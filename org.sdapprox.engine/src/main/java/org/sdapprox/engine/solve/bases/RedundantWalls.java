package org.sdapprox.engine.solve.bases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/** Drops the walls of a region that its other walls and the ranges of the coordinates imply. */
final class RedundantWalls {
    /** As a distance in standard deviations: a wall that cuts off less is implied. */
    private static final double THIN = 1e-9;

    private RedundantWalls() {}

    /** Returns the sides that shape a region. It takes one linear program for each. */
    static List<Halfspace> essential(Block block, List<Halfspace> sides) {
        if (sides.size() <= 1) {
            return sides;
        }
        double[] mean = block.random().mean();
        double[] unit = units(block);
        LinearProgram.Builder program = new LinearProgram.Builder();
        for (int coordinate = 0; coordinate < mean.length; coordinate++) {
            program.column(
                    0,
                    (block.support().lower(coordinate) - mean[coordinate]) / unit[coordinate],
                    (block.support().upper(coordinate) - mean[coordinate]) / unit[coordinate]);
        }
        double[] limits = new double[sides.size()];
        for (int wall = 0; wall < limits.length; wall++) {
            double[] normal = standardised(sides.get(wall), unit);
            double length = Vectors.norm(normal);
            limits[wall] = -sides.get(wall).excess(mean) / length;
            int row = program.row(0, 0);
            program.entry(row, program.column(0, Double.NEGATIVE_INFINITY, limits[wall]), -1);
            for (int coordinate = 0; coordinate < mean.length; coordinate++) {
                if (normal[coordinate] != 0) {
                    program.entry(row, coordinate, normal[coordinate] / length);
                }
            }
        }
        Simplex simplex = new Simplex(program.build());
        List<Halfspace> essential = new ArrayList<>();
        for (int wall = 0; wall < limits.length; wall++) {
            int height = mean.length + wall;
            simplex.setBounds(height, Double.NEGATIVE_INFINITY, limits[wall] + 1);
            simplex.setCost(height, -1);
            if (simplex.solve() != Simplex.Status.OPTIMAL || simplex.value(height) > limits[wall] + THIN) {
                essential.add(sides.get(wall));
                simplex.setBounds(height, Double.NEGATIVE_INFINITY, limits[wall]);
            }
            simplex.setCost(height, 0);
        }
        return essential;
    }

    /** Returns sides by their distance from a point, in standard deviations, so that those that matter come first. */
    static List<Halfspace> nearestFirst(Block block, List<Halfspace> sides, double[] point) {
        double[] unit = units(block);
        return sides.stream()
                .map(side -> Map.entry(side, -side.excess(point) / Vectors.norm(standardised(side, unit))))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    static double[] standardised(Halfspace side, double[] unit) {
        double[] normal = new double[unit.length];
        Arrays.setAll(normal, coordinate -> side.normal()[coordinate] * unit[coordinate]);
        return normal;
    }

    /** Returns each coordinate's standard deviation, or for a finite one, half its range. */
    static double[] units(Block block) {
        double[] unit = new double[block.random().dimension()];
        Arrays.setAll(unit, coordinate -> {
            double width = block.support().upper(coordinate) - block.support().lower(coordinate);
            return width > 0 ? width / 2 : 1;
        });
        double[] deviations = block.random().deviations();
        block.random().continuous().forEach(factor -> unit[factor.coordinate()] = deviations[factor.coordinate()]);
        block.random()
                .formulas()
                .all()
                .forEach(formula -> unit[formula.coordinate()] = deviations[formula.coordinate()]);
        return unit;
    }
}
