package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;

/**
 * One branch-and-bound tree over a master's model, with a column for each term after the decisions. Cuts that the
 * master learns later become rows only once a point of the tree breaks them.
 */
final class IntegerMaster {
    /** Over so few integers, one tree that takes the cuts as they come beats solving anew for each. */
    private static final int FEW_INTEGERS = 30;

    /** In the steps of a work limit: how long that tree is searched before HiGHS takes over, with few and with many. */
    private static final double LONG = 3e9;

    private static final double BRIEF = 5e7;

    final IntegerSearch tree;
    private final FeasibleRegion feasible;
    private final MasterProblem master;
    private final int decisions;
    private final Set<OptimalityCut> loaded = new HashSet<>();
    private int induced;

    IntegerMaster(Search search, LinearProgram region, double gap, Runnable checkpoint) {
        List<OptimalityCut> first = search.master().planes().cuts();
        feasible = search.region();
        master = search.master();
        decisions = region.columns();
        LinearProgram.Builder program = new LinearProgram.Builder().copy(region);
        for (int term = 0; term < master.planes().terms(); term++) {
            program.column(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double patience = master.planes().terms() == 0
                ? Integrality.patience(region)
                : search.integrality().columns().count() <= FEW_INTEGERS ? LONG : BRIEF;
        tree = search.integrality().tree(with(program, first), gap, patience, checkpoint);
        if (!first.isEmpty()) {
            // This tells the tree that cuts will follow.
            tree.extend(tree.program());
        }
    }

    double[] decision() {
        return Arrays.copyOf(tree.point(), decisions);
    }

    /** Searches on below a cutoff, given the best decision so far. */
    IntegerSearch.Status next(double cutoff, double[] best) {
        tree.suggest(DoubleStream.concat(
                        Arrays.stream(best), Arrays.stream(master.planes().at(best)))
                .toArray());
        return tree.next(cutoff);
    }

    /** Adds the new feasibility cuts and each term's most broken cut, and returns whether there were any. */
    boolean tighten(double margin) {
        double[] point = tree.point();
        double[] model = master.planes().at(point);
        List<OptimalityCut> broken = new ArrayList<>();
        for (OptimalityCut cut : master.planes().cuts()) {
            double value = cut.at(point);
            if (value >= model[cut.term]
                    && value > point[decisions + cut.term] + margin / model.length
                    && !loaded.contains(cut)) {
                broken.add(cut);
                model[cut.term] = Double.POSITIVE_INFINITY;
            }
        }
        if (broken.isEmpty() && induced == feasible.cuts().size()) {
            return false;
        }
        tree.extend(with(new LinearProgram.Builder().copy(tree.program()), broken));
        return true;
    }

    /** Cuts off one decision of zeros and ones, and no other. */
    void exclude(double[] decision) {
        LinearProgram.Builder program = new LinearProgram.Builder().copy(tree.program());
        int row = program.row(1 - Arrays.stream(decision).sum(), Double.POSITIVE_INFINITY);
        for (int column = 0; column < decisions; column++) {
            program.entry(row, column, 1 - 2 * decision[column]);
        }
        tree.extend(program.build());
    }

    private LinearProgram with(LinearProgram.Builder program, List<OptimalityCut> cuts) {
        while (induced < feasible.cuts().size()) {
            FeasibilityCut constraint = feasible.cuts().get(induced++);
            constraint.addTo(program, constraint.limit());
        }
        double[] origin = new double[decisions];
        for (OptimalityCut cut : cuts) {
            loaded.add(cut);
            int row = program.row(cut.at(origin), Double.POSITIVE_INFINITY);
            program.entry(row, decisions + cut.term, 1);
            for (int index = 0; index < cut.decisions.length; index++) {
                program.entry(row, cut.decisions[index], -cut.slopes[index]);
            }
        }
        return program.build();
    }
}
