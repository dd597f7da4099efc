package org.sdapprox.engine.lp.master;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;

/** Checks the simplex method's claims by duality, from the program's data alone. */
final class Certificates {
    private Certificates() {}

    /** Asserts that the answer, of whatever status, is proven for the program with these shifts. */
    static void assertProven(LinearProgram unshifted, double[] shifts, Simplex simplex, Simplex.Status status) {
        LinearProgram program = RandomPrograms.shifted(unshifted, shifts);
        double[] multipliers = new double[program.rows()];
        switch (status) {
            case OPTIMAL -> {
                simplex.duals(multipliers);
                double objective = program.objective(simplex.values());
                assertFeasible(program, simplex.values());
                assertEquals(objective, simplex.objective(), 1e-9 * (1 + Math.abs(objective)));
                assertEquals(objective, dualBound(program, multipliers), 1e-8 * (1 + Math.abs(objective)));
            }
            case INFEASIBLE -> {
                double limit = simplex.ray(multipliers);
                double excess = dualBound(program.withCost(new double[program.columns()]), multipliers);
                assertTrue(excess > 0, "the ray proves nothing");
                assertEquals(excess, Vectors.dot(multipliers, shifts) - limit, 1e-8 * (1 + excess));
            }
            case UNBOUNDED -> {
                assertFeasible(program, simplex.values());
                assertFeasible(program.recession(), simplex.direction());
                assertTrue(program.objective(simplex.direction()) < 0);
            }
            default -> fail("no answer");
        }
    }

    private static void assertFeasible(LinearProgram program, double[] point) {
        double[] activity = new double[program.rows()];
        for (int column = 0; column < point.length; column++) {
            assertWithin(program.lower()[column], point[column], program.upper()[column]);
            program.matrix().addColumn(column, point[column], activity);
        }
        for (int row = 0; row < activity.length; row++) {
            assertWithin(program.rowLower()[row], activity[row], program.rowUpper()[row]);
        }
    }

    private static void assertWithin(double lower, double value, double upper) {
        assertTrue(value >= lower - 1e-8 && value <= upper + 1e-8, () -> lower + " <= " + value + " <= " + upper);
    }

    private static double dualBound(LinearProgram program, double[] multipliers) {
        double bound = 0;
        for (int row = 0; row < multipliers.length; row++) {
            bound += least(multipliers[row], program.rowLower()[row], program.rowUpper()[row]);
        }
        for (int column = 0; column < program.columns(); column++) {
            double reduced = program.cost()[column] - program.matrix().dot(column, multipliers);
            bound += least(reduced, program.lower()[column], program.upper()[column]);
        }
        return bound;
    }

    private static double least(double slope, double lower, double upper) {
        return Math.abs(slope) < 1e-9 ? 0 : slope * (slope > 0 ? lower : upper);
    }
}
