package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.scheme.Expectation;

/** The piecewise linear model of the expected recourse from below: for each term, the largest of its cuts. */
final class CuttingPlanes {
    private final List<OptimalityCut> cuts = new ArrayList<>();
    private final double[] cost;
    private int terms;

    /** Takes the costs of the decisions. */
    CuttingPlanes(double[] cost) {
        this.cost = cost;
    }

    List<OptimalityCut> cuts() {
        return cuts;
    }

    int terms() {
        return terms;
    }

    void clear() {
        cuts.clear();
        terms = 0;
    }

    /** Returns the model's value for each term. */
    double[] at(double[] decision) {
        double[] values = new double[terms];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        cuts.forEach(cut -> values[cut.term] = Math.max(values[cut.term], cut.at(decision)));
        return values;
    }

    /** Adds those tangents at a decision that raise the model there by more than a margin; returns if any did. */
    boolean add(List<Expectation.Term> tangents, double[] decision, double margin) {
        terms = tangents.size();
        double[] model = at(decision);
        int before = cuts.size();
        for (int term = 0; term < terms; term++) {
            if (tangents.get(term).value() > model[term] + margin) {
                cuts.add(new OptimalityCut(term, tangents.get(term), decision, cost));
            }
        }
        return cuts.size() > before;
    }

    /** Drops the cuts that for some steps have been binding neither at the step taken nor at the centre. */
    void age(double[] step, double[] centre, double margin, int patience) {
        double[] atStep = at(step);
        double[] atCentre = at(centre);
        for (OptimalityCut cut : cuts) {
            boolean binding =
                    cut.at(step) >= atStep[cut.term] - margin || cut.at(centre) >= atCentre[cut.term] - margin;
            cut.idle = binding ? 0 : cut.idle + 1;
        }
        cuts.removeIf(cut -> cut.state == Basis.State.BASIC && cut.idle > patience + step.length / Math.max(1, terms));
    }
}
