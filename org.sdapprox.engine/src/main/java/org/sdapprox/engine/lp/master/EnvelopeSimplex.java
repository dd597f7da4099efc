package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;

/**
 * The dual simplex method for an {@link Envelope} with few columns, all bounded, and many planes. A pivot works on a
 * {@link EnvelopeVertex}, so its cost does not grow with the planes. Ties are broken by shifting multipliers, so the
 * result is a proposal: nearly optimal, and for the caller to check.
 */
public final class EnvelopeSimplex {

    /** The search for a broken plane ends after so many terms, if it has found one. */
    private static final int TERMS_PER_SEARCH = 8;

    /** Multipliers are kept above this share of their usual size, which prevents cycling. */
    private static final double LEAST_MULTIPLIER = 1e-9;

    /** Of a normal's largest entry: a smaller pivot would cost more than half of the digits. */
    private static final double SMALLEST_PIVOT = 1e-9;

    /** So often a vertex may look optimal until it is computed afresh. Beyond that, rounding undoes the pivots. */
    private static final int MOST_FALSE_ENDS = 20;

    /** A point of the region and the basis of the envelope's program to which it belongs. */
    public record Proposal(double[] point, Basis basis) {}

    private final EnvelopeVertex corner;
    private final int columns;
    private final int[][] planesOfTerm;

    /** The largest slope of each term, and of all. Multipliers of planes are shares, those of the region slopes. */
    private final double[] steepness;

    private final double steepest;

    /** Of the tight walls and then of the keys, and how fast each falls as that of the entering wall grows. */
    private final double[] multipliers;

    private final double[] rates;
    private final int[] candidates;
    private int nextTerm;
    private double violation;
    private long draws;

    private EnvelopeSimplex(Envelope envelope) {
        corner = new EnvelopeVertex(envelope);
        columns = corner.columns;
        int[] counts = new int[envelope.terms()];
        envelope.planes().forEach(plane -> counts[plane.term()]++);
        planesOfTerm = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        steepness = new double[counts.length];
        for (int plane = 0; plane < corner.planes.length; plane++) {
            int term = corner.planes[plane].term();
            planesOfTerm[term][--counts[term]] = plane;
            steepness[term] = steepness[term] > 0 ? steepness[term] : Vectors.largest(corner.planes[plane].slopes());
        }
        steepest = Math.max(
                Vectors.largest(steepness), Vectors.largest(envelope.region().cost()));
        multipliers = new double[columns + counts.length];
        rates = new double[multipliers.length];
        candidates = new int[2 * columns + 1];
    }

    /** Starts from a basis if that is dual feasible, and returns nothing if rounding keeps the method from ending. */
    public static Optional<Proposal> propose(Envelope envelope, Basis start, Runnable checkpoint) {
        EnvelopeSimplex simplex = new EnvelopeSimplex(envelope);
        if (!simplex.corner.load(start) || !simplex.price()) {
            simplex.startAtBounds();
        }
        return simplex.run(checkpoint)
                ? Optional.of(new Proposal(simplex.corner.point, simplex.corner.basis()))
                : Optional.empty();
    }

    private void startAtBounds() {
        for (int term = 0; term < planesOfTerm.length; term++) {
            corner.key[term] = planesOfTerm[term][0];
            for (int plane : planesOfTerm[term]) {
                if (corner.planes[plane].height() > corner.planes[corner.key[term]].height()) {
                    corner.key[term] = plane;
                }
            }
        }
        Arrays.setAll(corner.walls, column -> 2 * column);
        corner.invert();
        price();
    }

    /** Computes the multipliers, turns walls of the region to suit them, and returns whether they are feasible. */
    private boolean price() {
        double[] own = new double[columns];
        corner.express(Vectors.times(-1, corner.gradient()), own);
        Arrays.fill(multipliers, 1);
        for (int place = 0; place < columns; place++) {
            int wall = corner.walls[place];
            if (wall >= corner.sides) {
                multipliers[columns + corner.term(wall)] -= own[place];
            } else if (Double.isFinite(corner.offset(wall ^ 1))
                    && (own[place] < 0 || Double.isInfinite(corner.offset(wall)))) {
                corner.turn(place);
                own[place] = -own[place];
            }
            multipliers[place] = own[place];
            if (Double.isInfinite(corner.offset(corner.walls[place]))) {
                return false;
            }
        }
        corner.locate();
        for (int index = 0; index < multipliers.length; index++) {
            if (!(multipliers[index] >= -1e-4 * (term(index) < 0 ? steepest : 1))) {
                return false;
            }
        }
        return true;
    }

    private boolean run(Runnable checkpoint) {
        int updates = 0;
        int ends = 0;
        for (int round = 0; round < 100 * multipliers.length && ends <= MOST_FALSE_ENDS; round++) {
            int wall = brokenSide();
            wall = wall < 0 ? brokenPlane() : wall;
            if (wall < 0 && updates == 0) {
                return true;
            }
            if (wall < 0 || updates > 4 * columns) {
                checkpoint.run();
                ends += wall < 0 ? 1 : 0;
                updates = 0;
                if (!refresh()) {
                    return false;
                }
            } else if (enter(wall)) {
                updates++;
            } else {
                return false;
            }
        }
        return false;
    }

    /** Rids the corner of rounding. The multipliers stay as they were shifted. */
    private boolean refresh() {
        double[] byWall = new double[corner.tight.length];
        for (int place = 0; place < columns; place++) {
            byWall[corner.walls[place]] = multipliers[place];
        }
        if (!corner.invert()) {
            return false;
        }
        for (int place = 0; place < columns; place++) {
            multipliers[place] = byWall[corner.walls[place]];
        }
        corner.locate();
        return true;
    }

    private int brokenSide() {
        int best = -1;
        violation = 1e-11 * Vectors.largest(corner.point);
        for (int lower = 0; lower < corner.sides; lower += 2) {
            if (!corner.tight[lower] && !corner.tight[lower + 1]) {
                double activity = corner.activity(lower / 2);
                double below = corner.offset(lower) - activity;
                double above = corner.offset(lower + 1) + activity;
                if (below > violation || above > violation) {
                    best = below > above ? lower : lower + 1;
                    violation = Math.max(below, above);
                }
            }
        }
        return best;
    }

    private int brokenPlane() {
        int best = -1;
        violation = 0;
        double size = Vectors.largest(corner.point);
        for (int seen = 0; seen < planesOfTerm.length && (best < 0 || seen < TERMS_PER_SEARCH); seen++) {
            int term = nextTerm;
            nextTerm = (term + 1) % planesOfTerm.length;
            double value = corner.planes[corner.key[term]].at(corner.point);
            double least = 1e-10 * (Math.abs(value) + steepness[term] * size);
            for (int plane : planesOfTerm[term]) {
                double above = corner.tight[corner.sides + plane] ? 0 : corner.planes[plane].at(corner.point) - value;
                if (above > violation && above > least) {
                    violation = above;
                    best = corner.sides + plane;
                }
            }
        }
        return best;
    }

    /** Makes a broken wall tight, and returns false if no other can give way. */
    private boolean enter(int wall) {

        corner.express(wall);
        int count = collect(corner.term(wall));
        int leaving = leaving(count);
        if (leaving < 0) {
            return false;
        }
        double step = multipliers[leaving] / rates[leaving];
        for (int at = 0; at < count; at++) {
            multipliers[candidates[at]] -= step * rates[candidates[at]];
            rates[candidates[at]] = 0;
        }
        int place = leaving < columns ? leaving : placeOf(leaving - columns);
        if (place < 0) {
            corner.rekey(wall);
            multipliers[leaving] = step;
            return true;
        }
        if (place != leaving) {
            corner.promote(place);
            corner.express(wall);
            multipliers[leaving] = multipliers[place];
        }
        corner.exchange(place, wall, violation);
        multipliers[place] = step;
        return true;
    }

    /** Lists the multipliers that move, some keys more than once. The multipliers of a term add up to 1. */
    private int collect(int enteringTerm) {
        int count = 0;
        if (enteringTerm >= 0) {
            rates[columns + enteringTerm] = 1;
            candidates[count++] = columns + enteringTerm;
        }
        for (int place = 0; place < columns; place++) {
            rates[place] = corner.shares[place];
            candidates[count++] = place;
            if (term(place) >= 0) {
                rates[columns + term(place)] -= rates[place];
                candidates[count++] = columns + term(place);
            }
        }
        return count;
    }

    /** Returns the multiplier that reaches zero first, after lifting those that are too near it. */
    private int leaving(int count) {
        double smallest = SMALLEST_PIVOT * Vectors.largest(corner.normal);
        double step = Double.POSITIVE_INFINITY;
        int leaving = -1;
        for (int at = 0; at < count; at++) {
            int index = candidates[at];
            if (rates[index] * (term(index) < 0 ? 1 : steepest) > smallest) {
                double least = LEAST_MULTIPLIER * (term(index) < 0 ? steepest : 1);
                if (multipliers[index] < least) {
                    multipliers[index] = least * (1 + Seeds.unit(draws++));
                }
                if (multipliers[index] < step * rates[index]) {
                    step = multipliers[index] / rates[index];
                    leaving = index;
                }
            }
        }
        return leaving;
    }

    private int term(int multiplier) {
        return multiplier < columns ? corner.term(corner.walls[multiplier]) : multiplier - columns;
    }

    /** Returns the place of one of a term's tight planes, or -1 if it has only its key. */
    private int placeOf(int term) {
        int place = columns - 1;
        while (place >= 0 && term(place) != term) {
            place--;
        }
        return place;
    }
}
