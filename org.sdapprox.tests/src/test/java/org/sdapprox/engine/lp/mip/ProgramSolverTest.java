package org.sdapprox.engine.lp.mip;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.highs.Highs;
import org.sdapprox.engine.lp.simplex.Simplex;

/** Without patience, every search goes to HiGHS at once. */
class ProgramSolverTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int ITEMS = 12;

    private static ProgramSolver withoutHighs() {
        return new ProgramSolver(() -> new Highs.Loaded(Optional.empty(), "there is none for this test"));
    }

    @Test
    void knapsacksOfAnyScaleMatchAnEnumeration() {
        for (int seed = 0; seed < 24; seed++) {
            LinearProgram program = knapsack(seed, ITEMS, 2, Math.pow(1e4, seed % 6 - 3), Math.pow(1e4, seed % 4 - 2));
            double least = enumerated(program);
            for (ProgramSolver solver : List.of(new ProgramSolver(), withoutHighs())) {
                IntegerOptimum optimum = IntegerOptimum.of(solver.search(program, all(ITEMS), 1e-9, 0, () -> {}), 1e-9);
                assertEquals(least, optimum.upper(), 1e-9 * -least, "seed " + seed);
                assertEquals(least, optimum.lower(), 1e-8 * -least, "seed " + seed);
            }
        }
    }

    @Test
    void onlyASolverThatMissedHighsWarns() {
        ProgramSolver solver = withoutHighs();
        LinearProgram program = knapsack(1, ITEMS, 2, 1, 1);
        IntegerOptimum.of(solver.search(program, all(ITEMS), 0, INFINITY, () -> {}), 0);
        assertEquals(Optional.empty(), solver.warning());
        IntegerOptimum.of(solver.limitedTo(100).search(program, all(ITEMS), 0, 0, () -> {}), 0);
        assertEquals("no-highs", solver.warning().orElseThrow().code());
    }

    @Test
    void aHugeCoefficientBuysNoCapacityForNothing() {
        for (double huge : new double[] {1e6, 1e9, 1e12}) {
            LinearProgram.Builder program = new LinearProgram.Builder();
            int open = program.column(50, 0, 1);
            int flow = program.column(0, 0, INFINITY);
            int link = program.row(-INFINITY, 0);
            int need = program.row(1, INFINITY);
            program.entry(link, open, -huge);
            program.entry(link, flow, 1);
            program.entry(need, flow, 1);
            program.entry(need, program.column(100, 0, INFINITY), 1);
            IntegerSearch search = new ProgramSolver().search(program.build(), all(1), 1e-9, 0, () -> {});
            assertEquals(50, IntegerOptimum.of(search, 1e-9).upper(), 1e-9);
        }
    }

    @Test
    void aPointThatNeedsTheToleranceIsNotTakenAsItIs() {
        LinearProgram.Builder builder = new LinearProgram.Builder();
        int link = builder.row(-INFINITY, 0);
        builder.entry(link, builder.column(50, 0, 1), -1e9);
        builder.entry(link, builder.column(-100, 0, 1), 1);
        LinearProgram program = builder.build();
        double[] raw = {1e-9, 1};
        double[] repaired = PointCheck.repaired(program, new boolean[] {true, false}, raw, new ProgramSolver())
                .orElseThrow();
        assertArrayEquals(new double[] {0, 0}, repaired);
        assertTrue(!PointCheck.agrees(program, repaired, raw, -100));
    }

    @Test
    void aStoppedSearchHandsOverItsBestPointAndBound() {
        // HiGHS needs minutes for this one.
        LinearProgram program = knapsack(3, 250, 30, 1, 1);
        IntegerSearch[] search = {null};
        search[0] = new ProgramSolver().search(program, all(250), 0, 0, () -> {
            if (search[0].outlook().upper() < 0 && search[0].outlook().lower() > -INFINITY
                    || search[0].bound() > -INFINITY) {
                throw new ModelException(ModelException.Kind.LIMIT, Workers.STOPPED, "stop", Location.NONE);
            }
        });
        assertEquals(IntegerSearch.Status.FOUND, search[0].next(INFINITY));
        double objective = program.objective(search[0].point());
        assertEquals(0, program.violation(search[0].point()));
        assertTrue(objective < 0 && search[0].bound() < objective && search[0].bound() > -INFINITY);
        assertThrows(ModelException.class, () -> search[0].next(objective - 1e-6));
    }

    @Test
    void aLargeProgramHasItsOptimumAndDualsOrItsConflict() {
        // Each stock covers its own demand of i + 1 at a cost of 2.
        int count = 2 * Highs.LARGE;
        LinearProgram.Builder builder = new LinearProgram.Builder();
        for (int index = 0; index < count; index++) {
            builder.entry(builder.row(index + 1, INFINITY), builder.column(2, 0, INFINITY), 1);
        }
        LinearProgram program = builder.build();
        assertTrue(new ProgramSolver().start(program, () -> {}).isPresent());
        ProgramSolver.Result result = new ProgramSolver().solve(program, () -> {});
        assertEquals(count * (count + 1.0), result.objective(), 1e-6);
        assertTrue(Arrays.stream(result.ray()).allMatch(dual -> Math.abs(dual - 2) < 1e-12));

        builder.entry(builder.row(-INFINITY, 3), 7, 1);
        ProgramSolver.Result conflict = new ProgramSolver().solve(builder.build(), () -> {});
        assertEquals(Simplex.Status.INFEASIBLE, conflict.status());
        assertArrayEquals(
                new int[] {7, count},
                IntStream.rangeClosed(0, count)
                        .filter(row -> conflict.ray()[row] != 0)
                        .toArray());
    }

    private static LinearProgram knapsack(int seed, int items, int rows, double costUnit, double rowUnit) {
        Random random = new Random(seed);
        LinearProgram.Builder program = new LinearProgram.Builder();
        IntStream.range(0, rows).forEach(row -> program.row(-INFINITY, rowUnit * items / 4));
        for (int item = 0; item < items; item++) {
            double[] weights = random.doubles(rows).toArray();
            program.column(-costUnit * (Arrays.stream(weights).sum() / rows + random.nextDouble() / 2), 0, 1);
            for (int row = 0; row < rows; row++) {
                program.entry(row, item, rowUnit * weights[row]);
            }
        }
        return program.build();
    }

    private static double enumerated(LinearProgram program) {
        return IntStream.range(0, 1 << ITEMS)
                .mapToObj(set -> IntStream.range(0, ITEMS)
                        .mapToDouble(item -> (set >> item) & 1)
                        .toArray())
                .filter(point -> program.violation(point) == 0)
                .mapToDouble(program::objective)
                .min()
                .orElseThrow();
    }

    private static boolean[] all(int count) {
        boolean[] integer = new boolean[count];
        Arrays.fill(integer, true);
        return integer;
    }
}
