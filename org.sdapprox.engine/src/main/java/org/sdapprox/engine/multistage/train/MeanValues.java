package org.sdapprox.engine.multistage.train;

import org.sdapprox.engine.lp.mip.ProgramSolver;
import java.util.Optional;
import org.sdapprox.engine.lp.simplex.Simplex;
import java.util.Arrays;
import org.sdapprox.engine.lp.LinearProgram;
import java.util.List;
import java.util.ArrayList;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.multistage.stage.Lattice;

/**
 * The cuts that a solve starts from. Where the stages are independent and only their rows' shifts are random, the
 * problem with every value at its mean costs less than the true one (Jensen), from any stage on. So its duals give each
 * stage a cut, with which the lower bound starts at that problem's optimum, and its solution is a good first path.
 */
record MeanValues(List<Visit> path, List<Cut> cuts) {
    /** Of rows in all stages together: a larger program may take longer than the iterations that it saves. */
    private static final int LARGEST = 50_000;

    /** Solves that problem, if its cuts are valid and it has an optimum. */
    static Optional<MeanValues> of(Plan plan, ProgramSolver programs, Runnable checkpoint) {
        Lattice lattice = plan.lattice;
        boolean valid = lattice.size() == lattice.stages()
                && IntStream.rangeClosed(2, lattice.stages()).allMatch(stage -> plan.noise.isListed(stage) && lattice.program(stage).data().onlyShifts());
        if (!valid || IntStream.rangeClosed(1, lattice.stages()).map(stage -> lattice.program(stage).program().rows()).sum() > LARGEST) {
            return Optional.empty();
        }
        List<double[]> means = new ArrayList<>(List.of(new double[0]));
        for (int stage = 1; stage < lattice.stages(); stage++) {
            List<Outcome> centres = plan.noise.centres(lattice.nodes(stage).get(0));
            double[] mean = new double[centres.get(0).values().length];
            centres.forEach(centre -> Vectors.add(centre.weight(), centre.values(), mean));
            means.add(mean);
        }
        LinearProgram whole = program(lattice, means);
        ProgramSolver.Result result = programs.solve(whole, checkpoint);
        return result.status() == Simplex.Status.OPTIMAL ? Optional.of(read(lattice, means, whole, result)) : Optional.empty();
    }

    private static LinearProgram program(Lattice lattice, List<double[]> means) {
        LinearProgram.Builder builder = new LinearProgram.Builder();
        int[] states = {};
        int firstRow = 0;
        int firstColumn = 0;
        for (int number = 1; number <= lattice.stages(); number++) {
            StageProgram stage = lattice.program(number);
            LinearProgram own = stage.program();
            double[] sides = shifts(stage, means.get(number - 1), new double[states.length], 1);
            for (int row = 0; row < own.rows(); row++) {
                builder.row(own.rowLower()[row] + sides[row], own.rowUpper()[row] + sides[row]);
            }
            for (int column = 0; column < own.columns(); column++) {
                builder.column(own.cost()[column], own.lower()[column], own.upper()[column]);
                for (int entry = own.matrix().start(column); entry < own.matrix().start(column + 1); entry++) {
                    builder.entry(firstRow + own.matrix().row(entry), firstColumn + column, own.matrix().value(entry));
                }
            }
            for (int state = 0; state < states.length; state++) {
                double[] unit = new double[states.length];
                unit[state] = 1;
                double[] rates = shifts(stage, means.get(number - 1), unit, 0);
                for (int row = 0; row < rates.length; row++) {
                    if (rates[row] != 0) {
                        builder.entry(firstRow + row, states[state], -rates[row]);
                    }
                }
            }
            int offset = firstColumn;
            states = IntStream.of(stage.stateColumns()).map(column -> offset + column).toArray();
            firstRow += own.rows();
            firstColumn += own.columns();
        }
        return builder.build();
    }

    private static double[] shifts(StageProgram stage, double[] values, double[] state, double sides) {
        double[] shifts = new double[stage.program().rows()];
        stage.data().shift(values, 1, state, sides, shifts, new double[shifts.length]);
        return shifts;
    }

    private static MeanValues read(Lattice lattice, List<double[]> means, LinearProgram whole, ProgramSolver.Result result) {
        List<Visit> path = new ArrayList<>();
        List<Cut> cuts = new ArrayList<>();
        int row = whole.rows();
        int column = whole.columns();
        double future = 0;
        for (int number = lattice.stages(); number > 1; number--) {
            StageProgram stage = lattice.program(number);
            StageProgram before = lattice.program(number - 1);
            row -= stage.program().rows();
            column -= stage.program().columns();
            future += stage.program().objective(Arrays.copyOfRange(result.point(), column, column + stage.program().columns()));
            int offset = column - before.program().columns();
            double[] state = IntStream.of(before.stateColumns()).mapToDouble(own -> result.point()[offset + own]).toArray();
            double[] slopes = new double[state.length];
            stage.data().addSlopes(means.get(number - 1), 1, Arrays.copyOfRange(result.ray(), row, row + stage.program().rows()), 1, slopes);
            path.add(new Visit(lattice.nodes(number - 1).get(0), state, slopes, 1, false));
            cuts.add(Cut.through(state, future, slopes));
        }
        return new MeanValues(path, cuts);
    }
}
