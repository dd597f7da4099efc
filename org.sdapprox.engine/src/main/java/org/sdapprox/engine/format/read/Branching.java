package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** The shape of a scenario tree: the node through which each scenario passes in each period. */
final class Branching {

    private final Periods periods;

    /** For each scenario, its nodes by period. They are numbered within a period, where 0 is the core file's. */
    private final List<int[]> paths = new ArrayList<>();

    private final int[] lastNodes;

    Branching(Periods periods) {
        this.periods = periods;
        lastNodes = new int[periods.count() + 1];
    }

    /** Adds a scenario that follows its parent up to a period, from which on it has nodes of its own. */
    void add(int parent, int period) {
        int[] path = parent == OutcomeTable.CORE
                ? new int[lastNodes.length]
                : paths.get(parent).clone();
        for (int own = Math.max(Timing.EARLIEST, period); own < path.length; own++) {
            path[own] = ++lastNodes[own];
        }
        paths.add(path);
    }

    /** Gives the factor a coordinate for the node of each period, so that branches with equal data stay apart. */
    void addNodes(RandomVectorBuilder.Outcomes factor, Timing timing) {
        for (int period = Timing.EARLIEST; period <= periods.count(); period++) {
            int own = period;
            timing.place(
                    factor.taking(paths.stream().mapToDouble(path -> path[own]).toArray()), period);
        }
    }

    /**
     * Returns the stage in which a datum is seen: its own period, or for a cost the first from there on in which the
     * scenarios of each node agree on it.
     *
     * @param values by scenario
     * @param cardOf gives the line that opens a scenario
     */
    int stageOf(CoreDatum datum, double[] values, IntFunction<Card> cardOf) {
        int own = periods.of(datum);
        for (int period = Math.max(Timing.EARLIEST, own); ; period++) {
            int dissenter = dissenter(values, period);
            if (dissenter < 0) {
                return period;
            } else if (datum.restricts() && own > 1) {
                throw cardOf.apply(dissenter)
                        .error(
                                "bad-period",
                                "this branch changes " + datum.name() + " of the period " + periods.quoted(own)
                                        + ", but parts from the others only later; let it branch in that period");
            }
        }
    }

    /** Returns the first scenario whose value differs from an earlier one's in its node, or -1. */
    private int dissenter(double[] values, int period) {
        double[] ofNode = new double[lastNodes[period] + 1];
        Arrays.fill(ofNode, Double.NaN);
        for (int scenario = 0; scenario < values.length; scenario++) {
            int node = paths.get(scenario)[period];
            if (Double.isNaN(ofNode[node])) {
                ofNode[node] = values[scenario];
            } else if (ofNode[node] != values[scenario]) {
                return scenario;
            }
        }
        return -1;
    }
}
