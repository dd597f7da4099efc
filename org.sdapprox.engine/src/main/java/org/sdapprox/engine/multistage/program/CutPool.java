package org.sdapprox.engine.multistage.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sdapprox.engine.core.Tolerances;

/**
 * The cuts of one node. It selects the optimality cuts that are highest at some state where a cut was sought, which is
 * the level 1 dominance of de Matos, Philpott and Finardi (2015), and all feasibility cuts that no parallel one
 * implies.
 */
public final class CutPool {
    /** Of a cut's terms: a smaller gain is the rounding of the programs behind it. */
    private static final double GAIN = 1e-12;

    private final List<Cut> optimality = new ArrayList<>();
    private final List<Cut> feasibility = new ArrayList<>();
    private final List<Trial> trials = new ArrayList<>();

    /** For each optimality cut, the number of trials at which it is highest. */
    private int[] uses = new int[0];

    /** A state with its highest cut. */
    private static final class Trial {
        private final double[] state;
        private int cut;
        private double height;

        Trial(double[] state, int cut, double height) {
            this.state = state;
            this.cut = cut;
            this.height = height;
        }
    }

    /** Offers a cut that was found at a state, and returns whether the selection has changed. */
    public boolean offer(Cut cut, double[] state) {
        return cut.cause().isPresent() ? exclude(cut, state) : raise(cut, state);
    }

    /** Adds an optimality cut that is always selected. */
    public void keep(Cut cut) {
        int index = add(cut);
        uses[index]++;
    }

    private boolean exclude(Cut cut, double[] state) {
        Predicate<Cut> parallel = other -> MathArrays.distanceInf(other.slopes(), cut.slopes()) <= Tolerances.ROUNDING;
        if (feasibility.stream()
                .filter(parallel)
                .anyMatch(other -> other.height() >= cut.height() - GAIN * cut.size(state))) {
            return false;
        }
        feasibility.removeIf(parallel);
        return feasibility.add(cut);
    }

    private boolean raise(Cut cut, double[] state) {
        double margin = GAIN * cut.size(state);
        int highest = -1;
        double height = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < optimality.size(); index++) {
            double own = optimality.get(index).at(state) + (uses[index] > 0 ? margin : 0);
            highest = own > height ? index : highest;
            height = Math.max(height, own);
        }
        if (cut.at(state) > height) {
            highest = add(cut);
        } else if (uses[highest] > 0) {
            return false;
        }
        trials.add(new Trial(state, highest, optimality.get(highest).at(state)));
        uses[highest]++;
        return true;
    }

    private int add(Cut cut) {
        int index = optimality.size();
        optimality.add(cut);
        uses = index < uses.length ? uses : Arrays.copyOf(uses, 2 * index + 1);
        for (Trial trial : trials) {
            double height = cut.at(trial.state);
            if (height > trial.height) {
                uses[trial.cut]--;
                uses[index]++;
                trial.cut = index;
                trial.height = height;
            }
        }
        return index;
    }

    /** Returns the cuts that a node's program should have. */
    public List<Cut> selection() {
        List<Cut> selected = new ArrayList<>(feasibility);
        IntStream.range(0, optimality.size())
                .filter(index -> uses[index] > 0)
                .forEach(index -> selected.add(optimality.get(index)));
        return selected;
    }
}
