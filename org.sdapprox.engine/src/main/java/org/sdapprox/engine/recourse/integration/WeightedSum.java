package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Region;

/**
 * Sums a block's optimal values and their gradients over weighted points. Where one basis is optimal on a set, both
 * are affine there, so the set counts as one point at its conditional mean (Proposition 2.1).
 */
public final class WeightedSum implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What a few roundings leave of a sum's terms. */
    private static final double ROUNDING = 1e-15;

    private final Block block;
    private final double[] duals;
    private final double[] randomGradient;
    private final double[] moment;
    private double mass;
    private double value;
    private double size;
    private double valueDoubt;
    private double gradientDoubt;

    /** Starts at zero. */
    public WeightedSum(Block block) {
        this.block = block;
        duals = new double[block.rows()];
        moment = new double[block.random().dimension()];
        randomGradient = new double[block.decisions().length];
    }

    /** Adds a point with its optimal value and duals. */
    public void add(double probability, double[] point, double optimum, double[] optimalDuals) {
        mass += probability;
        value += probability * optimum;
        size += Math.abs(probability * optimum);
        Vectors.add(probability, optimalDuals, duals);
        Vectors.add(probability, point, moment);
        block.addRandomGradient(probability, optimalDuals, point, randomGradient);
    }

    /** Adds to a point's gradient what its duals do not show. */
    void addSlopes(double probability, double[] slopes) {
        Vectors.add(probability, slopes, randomGradient);
    }

    /** Adds a part of a basis's region, given by its probability and conditional mean. */
    public void add(double probability, double[] mean, Region region) {
        add(probability, mean, region.value(mean), region.duals());
        valueDoubt += ROUNDING * Math.abs(probability) * region.magnitude(mean);
    }

    /** Notes an absolute error in the probability of a set, on which values have some size. */
    public void doubt(double error, double[] point, double valueSize, double[] optimalDuals) {
        if (error > 0) {
            valueDoubt += error * valueSize;
            gradientDoubt += error * Vectors.norm(block.gradient(optimalDuals, point));
        }
    }

    /** Returns what the noted errors amount to in the value. */
    public double valueDoubt() {
        return valueDoubt;
    }

    /** Returns what the noted errors amount to in the norm of the gradient. */
    public double gradientDoubt() {
        return gradientDoubt;
    }

    /** Returns the sum of the probabilities. */
    public double mass() {
        return mass;
    }

    /** Returns the weighted sum of the points. The caller leaves the array unchanged. */
    public double[] moment() {
        return moment;
    }

    /** Returns the weighted sum of the values. */
    public double value() {
        return value;
    }

    /** Returns the weighted sum of the absolute values, against which rounding is measured. */
    public double size() {
        return size;
    }

    /** Returns the weighted sum of the gradients by the block's decisions. */
    public double[] gradient() {
        double[] gradient = block.fixedGradient(duals);
        Vectors.add(1, randomGradient, gradient);
        return gradient;
    }
}
