package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.stage.Outcome.Kind;

/**
 * Sums over the lines of outcomes that stand at the means of those. The first line is integrated exactly, and the
 * others are cut into {@link Slices}; so with one line at most, both bounds are exact.
 */
public final class Quadratures {
    /** With more lines, the corners of their box are too many to try. */
    private static final int MOST_CORNERED = 4;

    private Quadratures() {}

    /** Returns Jensen's sum from below, with about so many cells for each outcome. */
    public static List<Outcome> below(List<Outcome> centres, int cells) {
        List<Outcome> terms = new ArrayList<>();
        for (Outcome centre : centres) {
            List<Slices> slices = slices(centre, cells, 1);
            addGrid(
                    centre,
                    slices.stream().map(own -> own.means).toList(),
                    slices.stream().map(own -> own.masses).toList(),
                    terms);
        }
        return terms;
    }

    /** Returns Edmundson and Madansky's sum from above. */
    public static List<Outcome> above(List<Outcome> centres, int cells) {
        List<Outcome> terms = new ArrayList<>();
        for (Outcome centre : centres) {
            List<Slices> slices = slices(centre, cells, 2);
            addGrid(
                    centre,
                    slices.stream().map(own -> own.ends).toList(),
                    slices.stream().map(own -> own.endWeights).toList(),
                    terms);
            for (int index = 0; index < slices.size(); index++) {
                Line line = centre.lines().get(index + 1);
                for (int side = 0; side < 2; side++) {
                    double weight = centre.weight() * slices.get(index).excesses[side];
                    Line outwards = line.along(Vectors.times(2 * side - 1, line.direction()));
                    if (weight > 0) {
                        terms.add(centre.as(Kind.RAY, weight).on(List.of(outwards), centre.origin()));
                    }
                }
            }
        }
        return terms;
    }

    private static List<Slices> slices(Outcome centre, int cells, int least) {
        int count = (int) Math.round(
                Math.pow(cells, 1.0 / Math.max(1, centre.lines().size() - 1)));
        return centre.lines().stream()
                .skip(1)
                .map(line -> new Slices(line.law(), Math.max(least, count)))
                .toList();
    }

    private static void addGrid(Outcome centre, List<double[]> places, List<double[]> weights, List<Outcome> terms) {
        for (int[] pick : Grid.of(places.stream().mapToInt(own -> own.length).toArray())) {
            Outcome term = centre;
            double weight = centre.weight();
            for (int index = 0; index < pick.length; index++) {
                term = term.moved(index + 1, places.get(index)[pick[index]]);
                weight *= weights.get(index)[pick[index]];
            }
            terms.add(term.as(centre.lines().isEmpty() ? Kind.POINT : Kind.WALK, weight));
        }
    }

    /** Returns points without weight at the edge of the support, where a stage is most likely to be infeasible. */
    static List<Outcome> edges(List<Outcome> centres) {
        List<Outcome> points = new ArrayList<>();
        for (Outcome centre : centres) {
            for (int[] sides : sides(centre.lines().size())) {
                Outcome point = centre.as(Kind.POINT, 0);
                for (int line = 0; line < sides.length; line++) {
                    if (sides[line] >= 0) {
                        point = point.moved(
                                line, centre.lines().get(line).towardsEnd(sides[line] == 1, centre.at()[line]));
                    }
                }
                points.add(point);
            }
        }
        return points;
    }

    /**
     * Returns all corners of a box, or else the lowest, the highest and the middle of each face. An entry is 0 for a
     * lower end, 1 for an upper one, and -1 for the middle.
     */
    static List<int[]> sides(int dimension) {
        if (dimension <= MOST_CORNERED) {
            return Grid.of(IntStream.generate(() -> 2).limit(dimension).toArray());
        }
        List<int[]> sides = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            for (int face = -1; face < dimension; face++) {
                int[] point = new int[dimension];
                Arrays.fill(point, face < 0 ? side : -1);
                point[Math.max(0, face)] = side;
                sides.add(point);
            }
        }
        return sides;
    }
}
