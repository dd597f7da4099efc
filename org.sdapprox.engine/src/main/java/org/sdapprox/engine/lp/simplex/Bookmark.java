package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import org.sdapprox.engine.lp.Basis;

/** A copy of a tableau just after a basis was factored and priced, to which many solves go back. */
final class Bookmark {
    /** Whether the reduced costs have the signs of an optimum. */
    final boolean optimal;

    private final Basis basis;
    private final Tableau tableau;
    private final DualPhase dual;
    private final Runnable restoreFactors;
    private final int[] head;
    private final int[] rowOf;
    private final int[] nonbasic;
    private final byte[] move;
    private final double[][] originals;
    private final double[][] copies;
    private final double dualTolerance;
    private final double costRounding;

    Bookmark(Basis basis, Tableau tableau, DualPhase dual, boolean optimal, Runnable restoreFactors) {
        this.optimal = optimal;
        this.basis = basis;
        this.tableau = tableau;
        this.dual = dual;
        this.restoreFactors = restoreFactors;
        head = tableau.head.clone();
        rowOf = tableau.rowOf.clone();
        nonbasic = tableau.nonbasic.clone();
        move = tableau.move.clone();
        originals = new double[][] {
            tableau.resting, tableau.basicLower, tableau.basicUpper, tableau.reduced, tableau.weight, dual.steering
        };
        copies = Arrays.stream(originals).map(double[]::clone).toArray(double[][]::new);
        dualTolerance = tableau.dualTolerance;
        costRounding = tableau.costRounding;
    }

    @SuppressWarnings("ReferenceEquality") // Equal bases may differ in their weights.
    boolean isOf(Basis other) {
        return basis == other;
    }

    void restore() {
        System.arraycopy(head, 0, tableau.head, 0, head.length);
        System.arraycopy(rowOf, 0, tableau.rowOf, 0, rowOf.length);
        System.arraycopy(nonbasic, 0, tableau.nonbasic, 0, nonbasic.length);
        System.arraycopy(move, 0, tableau.move, 0, move.length);
        for (int index = 0; index < copies.length; index++) {
            System.arraycopy(copies[index], 0, originals[index], 0, copies[index].length);
        }
        Arrays.fill(tableau.pivotRow.value, 0);
        tableau.pivotRow.count = 0;
        tableau.dualTolerance = dualTolerance;
        tableau.costRounding = costRounding;
        tableau.largestCostStep = 0;
        dual.draws = 0;
        restoreFactors.run();
    }
}
