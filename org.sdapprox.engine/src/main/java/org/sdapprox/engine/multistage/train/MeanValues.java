package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Lookahead;
import org.sdapprox.engine.multistage.stage.Noise;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * The cuts that a solve starts from. Where the stages are independent and only their rows' shifts are random, the
 * problem with every value at its mean costs less than the true one (Jensen), from any stage on. So its duals give each
 * stage a cut, with which the lower bound starts at that problem's optimum, and its solution is a good first path.
 */
record MeanValues(List<double[]> means, List<Visit> path, List<Cut> cuts) {
    /** A lookahead has about so many rows and columns, or else one stage. */
    private static final int LOOKAHEAD = 250;
    /** Of rows in all stages together: a larger program may take longer than the iterations that it saves. */
    private static final int LARGEST = 50_000;

    /** Solves that problem, if its cuts are valid and it has an optimum. */
    static Optional<MeanValues> of(Lattice lattice, Noise noise, Runnable checkpoint) {
        boolean valid = lattice.size() == lattice.stages()
                && IntStream.rangeClosed(2, lattice.stages())
                        .allMatch(stage -> noise.isListed(stage)
                                && lattice.program(stage).data().onlyShifts());
        if (!valid
                || IntStream.rangeClosed(1, lattice.stages())
                                .map(stage -> lattice.program(stage).program().rows())
                                .sum()
                        > LARGEST) {
            return Optional.empty();
        }
        List<double[]> means = new ArrayList<>(List.of(new double[0]));
        for (int stage = 1; stage < lattice.stages(); stage++) {
            List<Outcome> centres = noise.centres(lattice.nodes(stage).get(0));
            double[] mean = new double[centres.get(0).values().length];
            centres.forEach(centre -> Vectors.add(centre.weight(), centre.values(), mean));
            means.add(mean);
        }
        LinearProgram.Builder builder = new LinearProgram.Builder();
        int[] states = {};
        for (int stage = 1; stage <= lattice.stages(); stage++) {
            states = Lookahead.append(
                    builder, lattice.program(stage), means.get(stage - 1), states, OptionalInt.empty());
        }
        LinearProgram whole = builder.build();
        ProgramSolver.Result result = new ProgramSolver().solve(whole, checkpoint);
        return result.status() == Simplex.Status.OPTIMAL
                ? Optional.of(read(lattice, means, whole, result))
                : Optional.empty();
    }

    /** Returns the lookahead that ends in these cuts. */
    Lookahead lookahead(Lattice lattice) {
        LinearProgram middle = lattice.program(1 + lattice.stages() / 2).program();
        return new Lookahead(
                Math.max(1, LOOKAHEAD / (1 + middle.rows() + middle.columns())),
                means,
                cuts.stream()
                        .map(cut -> DoubleStream.concat(DoubleStream.of(cut.height()), DoubleStream.of(cut.slopes()))
                                .toArray())
                        .toList());
    }

    private static MeanValues read(
            Lattice lattice, List<double[]> means, LinearProgram whole, ProgramSolver.Result result) {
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
            future += stage.program()
                    .objective(Arrays.copyOfRange(
                            result.point(), column, column + stage.program().columns()));
            int offset = column - before.program().columns();
            double[] state = IntStream.of(before.stateColumns())
                    .mapToDouble(own -> result.point()[offset + own])
                    .toArray();
            double[] slopes = new double[state.length];
            stage.data()
                    .addSlopes(
                            means.get(number - 1),
                            1,
                            Arrays.copyOfRange(
                                    result.ray(), row, row + stage.program().rows()),
                            1,
                            slopes);
            path.add(new Visit(lattice.nodes(number - 1).get(0), state, slopes, 1, false));
            cuts.add(Cut.through(state, future, slopes));
        }
        Collections.reverse(path);
        Collections.reverse(cuts);
        return new MeanValues(means, path, cuts);
    }
}
