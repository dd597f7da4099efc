package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.Envelope.Plane;

/**
 * A basis of an {@link Envelope}'s program, in the space of its x alone. Each term has a key plane that gives its
 * value, and as many further walls are tight as there are columns. A wall reads {@code normal' x + offset <= 0}. The
 * walls are numbered: the lower and upper side of each column and each row, and then each plane against its key.
 */
final class EnvelopeVertex {
    final int columns;

    /** The number of walls that the region has. */
    final int sides;

    final Plane[] planes;
    final int[] key;

    /** The walls that fix the point, and whether each wall is among them or is a key. */
    final int[] walls;

    final boolean[] tight;
    final double[] point;

    /** The last wall to be {@link #express}ed, and its coefficients in the normals of the tight ones. */
    final double[] normal;

    final double[] shares;

    private final Envelope envelope;
    private final SparseMatrix byRows;
    private final double[] lengths;
    private final double[] sideOffsets;

    /** Of the matrix whose rows are the normals of the tight walls. */
    private final double[][] inverse;

    EnvelopeVertex(Envelope envelope) {
        this.envelope = envelope;
        LinearProgram region = envelope.region();
        columns = region.columns();
        sides = 2 * (columns + region.rows());
        planes = envelope.planes().toArray(Plane[]::new);
        key = new int[envelope.terms()];
        walls = new int[columns];
        tight = new boolean[sides + planes.length];
        point = new double[columns];
        normal = new double[columns];
        shares = new double[columns];
        inverse = new double[columns][columns];
        byRows = region.matrix().transpose();
        lengths = new double[region.rows()];
        sideOffsets = new double[sides];
        for (int column = 0; column < columns; column++) {
            sideOffsets[2 * column] = region.lower()[column];
            sideOffsets[2 * column + 1] = -region.upper()[column];
        }
        for (int row = 0; row < lengths.length; row++) {
            double length = Vectors.norm(Arrays.copyOfRange(byRows.value, byRows.start[row], byRows.start[row + 1]));
            lengths[row] = length > 0 ? length : 1;
            sideOffsets[2 * (columns + row)] = region.rowLower()[row] / lengths[row];
            sideOffsets[2 * (columns + row) + 1] = -region.rowUpper()[row] / lengths[row];
        }
    }

    /** Takes over the nonbasic variables of a basis, and returns whether they make a corner. */
    boolean load(Basis basis) {
        Arrays.fill(key, -1);
        int count = 0;
        for (int wall = 0; wall < tight.length; wall++) {
            if (basis.state(variable(wall)) == state(wall)) {
                if (wall >= sides && key[term(wall)] < 0) {
                    key[term(wall)] = wall - sides;
                } else if (count < columns) {
                    walls[count++] = wall;
                } else {
                    return false;
                }
            }
        }
        return count == columns && Arrays.stream(key).allMatch(plane -> plane >= 0) && invert();
    }

    Basis basis() {
        Basis.State[] states = new Basis.State[envelope.firstPlane() + planes.length];
        Arrays.fill(states, Basis.State.BASIC);
        for (int wall = 0; wall < tight.length; wall++) {
            if (tight[wall]) {
                states[variable(wall)] = state(wall);
            }
        }
        return new Basis(states);
    }

    private int variable(int wall) {
        return wall >= sides ? envelope.firstPlane() + wall - sides : wall / 2 + (wall < 2 * columns ? 0 : key.length);
    }

    /** A slack is at its upper bound where its row is at the lower one. */
    private Basis.State state(int wall) {
        return wall >= sides || (wall % 2 == 1) == (wall < 2 * columns) ? Basis.State.AT_UPPER : Basis.State.AT_LOWER;
    }

    /** Returns the term of a plane's wall, or -1 for one of the region. */
    int term(int wall) {
        return wall < sides ? -1 : planes[wall - sides].term();
    }

    double offset(int wall) {
        return wall < sides ? sideOffsets[wall] : planes[wall - sides].height() - planes[key[term(wall)]].height();
    }

    /** Returns the product of the point with the normal of a column's or row's upper side. */
    double activity(int line) {
        return line < columns ? point[line] : byRows.dot(line - columns, point) / lengths[line - columns];
    }

    /** Returns the objective's gradient where each term follows its key. */
    double[] gradient() {
        double[] gradient = envelope.region().cost().clone();
        for (int plane : key) {
            planes[plane].addTo(1, gradient);
        }
        return gradient;
    }

    void express(int wall) {
        Arrays.fill(normal, 0);
        int line = wall / 2;
        double sign = wall % 2 == 0 ? -1 : 1;
        if (wall >= sides) {
            planes[wall - sides].addTo(1, normal);
            planes[key[term(wall)]].addTo(-1, normal);
        } else if (line < columns) {
            normal[line] = sign;
        } else {
            byRows.addColumn(line - columns, sign / lengths[line - columns], normal);
        }
        express(normal, shares);
    }

    /** Writes the coefficients of a vector in the normals of the tight walls. */
    void express(double[] vector, double[] coefficients) {
        Arrays.fill(coefficients, 0);
        for (int column = 0; column < columns; column++) {
            if (vector[column] != 0) {
                Vectors.add(vector[column], inverse[column], coefficients);
            }
        }
    }

    /** Computes the inverse afresh, which reorders the walls, and returns whether there is one. */
    boolean invert() {
        for (int column = 0; column < columns; column++) {
            Arrays.fill(inverse[column], 0);
            inverse[column][column] = 1;
        }
        int[] wanted = walls.clone();
        Arrays.sort(wanted);
        Arrays.fill(walls, -1);
        for (int wall : wanted) {
            express(wall);
            int best = -1;
            for (int place = 0; place < columns; place++) {
                if (walls[place] < 0 && (best < 0 || Math.abs(shares[place]) > Math.abs(shares[best]))) {
                    best = place;
                }
            }
            if (!(Math.abs(shares[best]) > 1e-11 * Vectors.largest(normal))) {
                return false;
            }
            replace(best, wall);
        }
        return true;
    }

    /** Computes the point afresh. */
    void locate() {
        Arrays.fill(tight, false);
        for (int place = 0; place < columns; place++) {
            shares[place] = -offset(walls[place]);
            tight[walls[place]] = true;
        }
        for (int plane : key) {
            tight[sides + plane] = true;
        }
        Arrays.setAll(point, column -> Vectors.dot(inverse[column], shares));
    }

    /** Puts the wall last expressed, which the point breaks by an amount, in the place of another. */
    void exchange(int place, int wall, double violation) {
        tight[walls[place]] = false;
        tight[wall] = true;
        replace(place, wall);
        for (int column = 0; column < columns; column++) {
            point[column] -= violation * inverse[column][place];
        }
    }

    private void replace(int place, int wall) {
        for (double[] row : inverse) {
            if (row[place] != 0) {
                double factor = row[place] / shares[place];
                Vectors.add(-factor, shares, row);
                row[place] = factor;
            }
        }
        walls[place] = wall;
    }

    /** Has a tight wall of the region give way to the other side of its column or row. */
    void turn(int place) {
        walls[place] ^= 1;
        for (double[] row : inverse) {
            row[place] = -row[place];
        }
    }

    /** Has a tight plane change roles with its key. */
    void promote(int place) {
        int term = term(walls[place]);
        int former = key[term];
        key[term] = walls[place] - sides;
        walls[place] = sides + former;
        for (int other = 0; other < columns; other++) {
            if (other != place && term(walls[other]) == term) {
                for (double[] row : inverse) {
                    row[place] += row[other];
                }
            }
        }
        for (double[] row : inverse) {
            row[place] = -row[place];
        }
    }

    /** Makes a plane the key of a term that has no other tight one. */
    void rekey(int wall) {
        tight[sides + key[term(wall)]] = false;
        tight[wall] = true;
        key[term(wall)] = wall - sides;
    }
}
