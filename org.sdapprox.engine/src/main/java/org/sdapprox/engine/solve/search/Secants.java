package org.sdapprox.engine.solve.search;

import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Expectation;

/** Estimates each term's Hessian over its own decisions from its successive tangents, by damped BFGS updates. */
final class Secants {
    /** A term of more decisions would need more updates than a search has steps, and is left to its cuts. */
    private static final int MOST_DECISIONS = 30;

    /** Of a decision or a slope: a smaller change is mostly the error of the evaluation. */
    private static final double NOISE = 1e-8;

    /** Powell's: the least share of its curvature along a step that an update leaves. */
    private static final double DAMPING = 0.2;

    private List<Expectation.Term> last = List.of();
    private double[] lastDecision = {};

    /** For each term; without rows until it has shown any curvature. */
    private double[][][] matrices = {};

    /** Forgets the tangents and the estimates, which belong to a function that has changed. */
    void clear() {
        last = List.of();
    }

    /** Takes the terms at the next decision. */
    void learn(List<Expectation.Term> terms, double[] decision) {
        if (last.isEmpty()) {
            matrices = new double[terms.size()][0][];
        }
        for (int term = 0; term < last.size(); term++) {
            int[] decisions = terms.get(term).decisions();
            double[] step = new double[decisions.length];
            double size = 0;
            for (int index = 0; index < step.length; index++) {
                step[index] = decision[decisions[index]] - lastDecision[decisions[index]];
                size = Math.max(size, Math.abs(decision[decisions[index]]));
            }
            if (step.length <= MOST_DECISIONS && Vectors.largest(step) > NOISE * size) {
                update(term, step, terms.get(term).slopes());
            }
        }
        last = terms;
        lastDecision = decision;
    }

    private void update(int term, double[] step, double[] slopes) {
        double[] change = Vectors.minus(slopes, last.get(term).slopes());
        double seen = Vectors.dot(step, change);
        if (matrices[term].length == 0) {
            if (!(seen > NOISE * Vectors.norm(step) * Vectors.norm(slopes))) {
                return;
            }
            matrices[term] = new double[step.length][step.length];
            for (int index = 0; index < step.length; index++) {
                matrices[term][index][index] = seen / Vectors.dot(step, step);
            }
        }
        double[][] matrix = matrices[term];
        double[] bent = new double[step.length];
        Arrays.setAll(bent, row -> Vectors.dot(matrix[row], step));
        double expected = Vectors.dot(step, bent);
        if (!(expected > 0)) {
            return;
        }
        if (seen < DAMPING * expected) {
            Vectors.add((DAMPING * expected - seen) / (expected - seen), Vectors.minus(bent, change), change);
            seen = DAMPING * expected;
        }
        for (int row = 0; row < step.length; row++) {
            Vectors.add(change[row] / seen, change, matrix[row]);
            Vectors.add(-bent[row] / expected, bent, matrix[row]);
        }
    }

    /** Returns the sum of the estimates, over so many decisions. */
    SparseMatrix hessian(int size) {
        SparseMatrix.Builder sum = new SparseMatrix.Builder();
        for (int term = 0; term < last.size(); term++) {
            int[] decisions = last.get(term).decisions();
            for (int row = 0; row < matrices[term].length; row++) {
                for (int column = 0; column < decisions.length; column++) {
                    sum.add(decisions[row], decisions[column], matrices[term][row][column]);
                }
            }
        }
        return sum.build(size, size);
    }
}
