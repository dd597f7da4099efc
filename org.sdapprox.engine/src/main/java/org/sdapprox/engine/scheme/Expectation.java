package org.sdapprox.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;

/** The expected recourse at one decision under an {@link Approximation}, as a minimisation. */
public final class Expectation {
    public final List<Estimate> estimates;
    private final Recourse recourse;
    private final List<Subproblem> subproblems;

    public Expectation(Recourse recourse, List<Subproblem> subproblems, List<Estimate> estimates) {
        this.recourse = recourse;
        this.subproblems = subproblems;
        this.estimates = estimates;
    }

    /** Returns the blocks at the decision. */
    public List<Subproblem> subproblems() {
        return subproblems;
    }

    /** Returns the value and the gradient. */
    public Tangent total() {
        return combine(block -> estimates.get(block).total());
    }

    /** Returns each block's value, and its gradient by the block's own decisions. */
    public List<Tangent> byBlock() {
        return estimates.stream().map(Estimate::total).toList();
    }

    /** Returns the expected absolute value of the blocks, against which rounding is measured. */
    public double size() {
        return estimates.stream().mapToDouble(Estimate::size).sum();
    }

    /**
     * Returns convex terms that add up to the total, the same ones at every decision. Blocks stay apart up to the
     * second limit, and are themselves divided for as long as there are fewer terms than the first.
     */
    public List<Tangent> terms(int wanted, int most) {
        int blocks = estimates.size();
        // The larger a block, the more kinks it has, and the more it gains by being divided.
        double rows = recourse.blocks().stream().mapToDouble(Block::rows).sum();
        List<double[]> gradients = new ArrayList<>();
        double[] values = new double[most];
        int first = 0;
        for (int block = 0; block < blocks; block++) {
            List<Tangent> parts = estimates.get(block).parts();
            int due = (int) (wanted * (double) recourse.blocks().get(block).rows() / rows);
            int shares = Math.min(Math.max(1, due), parts.size());
            for (int part = 0; part < parts.size(); part++) {
                int term = (first + part * shares / parts.size()) % most;
                if (term == gradients.size()) {
                    gradients.add(new double[recourse.decisions()]);
                }
                values[term] += parts.get(part).value();
                scatter(block, parts.get(part), gradients.get(term));
            }
            first += shares;
        }
        List<Tangent> terms = new ArrayList<>();
        gradients.forEach(gradient -> terms.add(new Tangent(values[terms.size()], gradient)));
        return terms;
    }

    /** Adds up one tangent for each block. */
    public Tangent combine(IntFunction<Tangent> tangentOfBlock) {
        double value = 0;
        double[] gradient = new double[recourse.decisions()];
        for (int block = 0; block < estimates.size(); block++) {
            Tangent tangent = tangentOfBlock.apply(block);
            value += tangent.value();
            scatter(block, tangent, gradient);
        }
        return new Tangent(value, gradient);
    }

    private void scatter(int block, Tangent tangent, double[] gradient) {
        int[] decisions = recourse.blocks().get(block).decisions();
        for (int index = 0; index < decisions.length; index++) {
            gradient[decisions[index]] += tangent.gradient()[index];
        }
    }
}
