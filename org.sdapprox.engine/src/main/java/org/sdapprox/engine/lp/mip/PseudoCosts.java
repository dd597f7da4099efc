package org.sdapprox.engine.lp.mip;

/** By how much the objective has risen, on average, for each unit that a branch moved a column up or down. */
final class PseudoCosts {
    private final double[] sums;
    private final int[] counts;
    private double total;
    private long observations;

    PseudoCosts(int columns) {
        sums = new double[2 * columns];
        counts = new int[2 * columns];
    }

    void note(Node.Branch branch, double rise) {
        int place = place(branch.column(), branch.up());
        if (Double.isFinite(rise) && branch.distance() > 1e-6) {
            double rate = Math.max(0, rise) / branch.distance();
            sums[place] += rate;
            counts[place]++;
            total += rate;
            observations++;
        }
    }

    boolean knows(int column) {
        return counts[place(column, false)] > 0 && counts[place(column, true)] > 0;
    }

    double rise(Node.Branch branch) {
        int place = place(branch.column(), branch.up());
        return branch.distance() * (counts[place] > 0 ? sums[place] / counts[place] : average());
    }

    /** Returns the worth of a split whose sides raise the objective by so much: the product, if neither is zero. */
    double score(double down, double up) {
        double least = 1e-6 * average();
        return Math.max(least, down) * Math.max(least, up);
    }

    private double average() {
        return total > 0 ? total / observations : 1;
    }

    private static int place(int column, boolean up) {
        return 2 * column + (up ? 1 : 0);
    }
}
