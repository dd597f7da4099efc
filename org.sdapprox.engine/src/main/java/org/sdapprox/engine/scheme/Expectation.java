package org.sdapprox.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

    /** The value of a part of the expectation, and its slopes by some decisions in ascending order. */
    public record Term(double value, int[] decisions, double[] slopes) {
        /** Returns the term of a tangent over all decisions. */
        public static Term of(Tangent tangent) {
            return new Term(
                    tangent.value(),
                    IntStream.range(0, tangent.gradient().length).toArray(),
                    tangent.gradient());
        }
    }

    /** One of the parts of a block's estimate. */
    private record Part(int block, Tangent tangent) {}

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
    public List<Term> terms(int wanted, int most) {
        int blocks = estimates.size();
        // The larger a block, the more kinks it has, and the more it gains by being divided.
        double rows = recourse.blocks().stream().mapToDouble(Block::rows).sum();
        List<List<Part>> groups = new ArrayList<>();
        int first = 0;
        for (int block = 0; block < blocks; block++) {
            List<Tangent> parts = estimates.get(block).parts();
            int due = (int) (wanted * (double) recourse.blocks().get(block).rows() / rows);
            int shares = Math.min(Math.max(1, due), parts.size());
            for (int part = 0; part < parts.size(); part++) {
                int term = (first + part * shares / parts.size()) % most;
                if (term == groups.size()) {
                    groups.add(new ArrayList<>());
                }
                groups.get(term).add(new Part(block, parts.get(part)));
            }
            first += shares;
        }
        double[] work = new double[recourse.decisions()];
        return groups.stream().map(group -> sum(group, work)).toList();
    }

    /** Adds up parts in a work vector over all decisions, which is zero before and after. */
    private Term sum(List<Part> group, double[] work) {
        double value = 0;
        for (Part part : group) {
            value += part.tangent.value();
            scatter(part.block, part.tangent, work);
        }
        int[] decisions = group.get(0).block == group.get(group.size() - 1).block
                ? recourse.blocks().get(group.get(0).block).decisions()
                : group.stream()
                        .flatMapToInt(part ->
                                IntStream.of(recourse.blocks().get(part.block).decisions()))
                        .distinct()
                        .sorted()
                        .toArray();
        double[] slopes = new double[decisions.length];
        for (int index = 0; index < decisions.length; index++) {
            slopes[index] = work[decisions[index]];
            work[decisions[index]] = 0;
        }
        return new Term(value, decisions, slopes);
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
