package org.sdapprox.engine.lp.master;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdapprox.engine.lp.master.RandomPrograms.INFINITY;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Optimisation;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.factor.Factors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.lp.simplex.Simplex.Status;

class SimplexTest {
    @Test
    void agreesWithOjAlgoOnDegeneratePrograms() {
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            LinearProgram program =
                    RandomPrograms.of(random, 1 + random.nextInt(25), 1 + random.nextInt(50), true, true);
            Simplex simplex = new Simplex(program);
            assertEquals(Status.OPTIMAL, simplex.solve(), "seed " + seed);
            Certificates.assertProven(program, new double[program.rows()], simplex, Status.OPTIMAL);
            assertClose(ColdSolver.model(program).minimise().getValue(), simplex.objective(), "seed " + seed);
        }
    }

    @Test
    void provesEveryStatusAndAgreesWithOjAlgoOnIt() {
        Map<Status, Integer> seen = new EnumMap<>(Status.class);
        for (int seed = 0; seed < 900; seed++) {
            Random random = new Random(seed);
            LinearProgram program =
                    RandomPrograms.of(random, 1 + random.nextInt(12), 1 + random.nextInt(20), seed % 3 == 0, false);
            Simplex simplex = new Simplex(program);
            Status status = simplex.solve();
            seen.merge(status, 1, Integer::sum);
            Certificates.assertProven(program, new double[program.rows()], simplex, status);
            Optimisation.Result peer = ColdSolver.model(program).minimise();
            assertEquals(peer.getState().isOptimal(), status == Status.OPTIMAL, "seed " + seed);
        }
        assertEquals(3, seen.values().stream().filter(count -> count > 50).count(), seen.toString());
    }

    @Test
    void unitsTwelveDecadesApartLeaveTheOptimum() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            LinearProgram program = RandomPrograms.of(random, 20, 40, true, true);
            Simplex simplex = new Simplex(RandomPrograms.inOtherUnits(program, random, 6));
            assertEquals(Status.OPTIMAL, simplex.solve(), "seed " + seed);
            assertClose(ColdSolver.model(program).minimise().getValue(), simplex.objective(), "seed " + seed);
        }
    }

    @Test
    void thousandsOfWarmSolvesStayRight() {
        Random random = new Random(7);
        LinearProgram program = RandomPrograms.of(random, 60, 240, true, true);
        Simplex simplex = new Simplex(program);
        double[] shifts = new double[program.rows()];
        int compared = 0;
        for (int round = 0; round < 4000; round++) {
            boolean whole = round % 2 == 0;
            Arrays.setAll(shifts, row -> whole ? RandomPrograms.whole(random, 3) : 3 * random.nextGaussian());
            simplex.setShifts(shifts);
            Status status = simplex.solve();
            Certificates.assertProven(program, shifts, simplex, status);
            if (round % 199 == 0 && status == Status.OPTIMAL) {
                LinearProgram shifted = RandomPrograms.shifted(program, shifts);
                assertClose(ColdSolver.model(shifted).minimise().getValue(), simplex.objective(), "round " + round);
                compared++;
            }
        }
        assertTrue(compared >= 10, "compared " + compared);
    }

    @Test
    void factorsForManyRowsAgreeWithThoseForFew() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            LinearProgram few = RandomPrograms.of(random, 150, 300, true, true);
            LinearProgram.Builder padded = new LinearProgram.Builder().copy(few);
            for (int row = 0; row < Factors.FEW_ROWS; row++) {
                padded.entry(padded.row(-INFINITY, INFINITY), random.nextInt(few.columns()), 1);
            }
            LinearProgram many = padded.build();
            Simplex swept = new Simplex(few);
            Simplex sparse = new Simplex(many);
            double[] shifts = new double[many.rows()];
            for (int round = 0; round < 5; round++) {
                swept.setShifts(shifts);
                sparse.setShifts(shifts);
                Status status = sparse.solve();
                Certificates.assertProven(many, shifts, sparse, status);
                assertEquals(status, swept.solve());
                if (status == Status.OPTIMAL) {
                    assertClose(sparse.objective(), swept.objective(), "seed " + seed);
                }
                Arrays.setAll(shifts, row -> random.nextGaussian() / 4);
            }
        }
    }

    @Test
    void aRevisitGivesTheSameBitsWhateverCameBeforeAndHeedsNewCosts() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            LinearProgram program = RandomPrograms.of(random, 20, 60, true, true);
            Simplex used = new Simplex(program);
            if (seed % 2 == 0) {
                used.solve();
            }
            Basis home = used.basis();
            double[] shifts = new double[program.rows()];
            for (int round = 0; round < 10; round++) {
                if (round == 5) {
                    program.cost()[seed] += 3;
                    used.setCost(seed, program.cost()[seed]);
                }
                Arrays.setAll(shifts, row -> random.nextGaussian());
                Simplex fresh = new Simplex(program);
                for (Simplex simplex : List.of(used, fresh)) {
                    simplex.revisit(home);
                    simplex.recalibrate();
                    simplex.setShifts(shifts);
                    Certificates.assertProven(program, shifts, simplex, simplex.solve());
                }
                assertArrayEquals(fresh.values(), used.values(), "seed " + seed);
            }
        }
    }

    @Test
    void warmSolvesFollowCostsCoefficientsAndBounds() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            LinearProgram program = RandomPrograms.of(random, 15, 40, true, true);
            SparseMatrix matrix = program.matrix();
            Simplex simplex = new Simplex(program);
            double[] shifts = new double[program.rows()];
            for (int round = 0; round < 100; round++) {
                int column = random.nextInt(program.columns());
                program.cost()[column] += RandomPrograms.whole(random, 2);
                simplex.setCost(column, program.cost()[column]);
                for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                    matrix.value[entry] = RandomPrograms.whole(random, 3);
                    simplex.setCoefficient(matrix.row(entry), column, matrix.value(entry));
                }
                program.lower()[column] = -random.nextInt(9);
                program.upper()[column] = random.nextInt(4) == 0 ? INFINITY : random.nextInt(9);
                simplex.setBounds(column, program.lower()[column], program.upper()[column]);
                shifts[random.nextInt(shifts.length)] = RandomPrograms.whole(random, 2);
                simplex.setShifts(shifts);
                Certificates.assertProven(program, shifts, simplex, simplex.solve());
            }
        }
    }

    @Test
    void solvesLargeProgramsAndAnyBasisIsAValidStart() {
        Random random = new Random(3);
        LinearProgram program = RandomPrograms.of(random, 528, 1259, true, true);
        Simplex simplex = new Simplex(program);
        Certificates.assertProven(program, new double[528], simplex, simplex.solve());
        double optimum = simplex.objective();
        Basis.State[] states = new Basis.State[528 + 1259];
        Arrays.setAll(states, variable -> Basis.State.values()[random.nextInt(3)]);
        simplex.load(new Basis(states));
        assertEquals(Status.OPTIMAL, simplex.solve());
        assertClose(optimum, simplex.objective(), "from a singular basis");
    }

    @Test
    void endsOnBealesCyclingExample() {
        LinearProgram.Builder builder = new LinearProgram.Builder();
        double[][] rows = {{0.25, -8, -1, 9}, {0.5, -12, -0.5, 3}, {0, 0, 1, 0}};
        double[] costs = {-0.75, 20, -0.5, 6};
        for (int column = 0; column < 4; column++) {
            builder.column(costs[column], 0, INFINITY);
        }
        for (int row = 0; row < 3; row++) {
            builder.row(-INFINITY, row == 2 ? 1 : 0);
            for (int column = 0; column < 4; column++) {
                builder.entry(row, column, rows[row][column]);
            }
        }
        Simplex simplex = new Simplex(builder.build());
        assertEquals(Status.OPTIMAL, simplex.solve());
        assertEquals(-1.25, simplex.objective(), 1e-12);
    }

    @Test
    void aLoadedBasisForgetsWhatWasSolvedBefore() {
        Random random = new Random(7);
        LinearProgram program = RandomPrograms.of(random, 60, 240, true, true);
        Simplex used = new Simplex(program);
        used.solve();
        Basis start = used.basis();
        for (int round = 0; round < 30; round++) {
            used.setShifts(random.doubles(60).toArray());
            used.solve();
        }
        Simplex fresh = new Simplex(program);
        double[] shifts = random.doubles(60).toArray();
        for (Simplex simplex : new Simplex[] {used, fresh}) {
            simplex.load(start);
            simplex.setShifts(shifts);
            assertEquals(Status.OPTIMAL, simplex.solve());
        }
        assertArrayEquals(fresh.values(), used.values());
    }

    @Test
    void warmSolvesAllocateNothingOnceStorageHasGrown() {
        Random random = new Random(7);
        Simplex simplex = new Simplex(RandomPrograms.of(random, 60, 240, true, true));
        double[][] shifts = new double[1000][];
        Arrays.setAll(shifts, round -> random.doubles(60, -3, 3).toArray());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 0;
        long pivots = 0;
        Basis start = simplex.basis();
        for (int pass = 0; pass < 3; pass++) {
            simplex.load(start);
            bytes = -threads.getCurrentThreadAllocatedBytes();
            pivots = -simplex.pivots();
            for (double[] shift : shifts) {
                simplex.setShifts(shift);
                simplex.solve();
            }
            bytes += threads.getCurrentThreadAllocatedBytes();
            pivots += simplex.pivots();
        }
        // Less than a byte a solve: the virtual machine's own bookkeeping may show up.
        assertTrue(pivots > 1000 && bytes < shifts.length, bytes + " bytes in " + pivots + " pivots");
    }

    private static void assertClose(double expected, double actual, String context) {
        assertEquals(expected, actual, 1e-7 * (1 + Math.abs(expected)), context);
    }
}
