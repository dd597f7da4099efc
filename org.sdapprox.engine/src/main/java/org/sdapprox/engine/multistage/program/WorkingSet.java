package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * Keeps a few of a rule's many optimality cuts in the program, in rows called slots, and exchanges them for those that
 * a solution breaks. Checking a cut costs far less than carrying its row through every pivot.
 */
final class WorkingSet {
    /** Up to so many cuts for each slot, the exchanges cost more than they save. */
    private static final int WORTH = 5;

    /** The slots beyond twice the cuts that can hold a solution. */
    private static final int SPARE = 20;

    /** An exchange factors the basis anew, so it brings in up to so many cuts. */
    private static final int AT_ONCE = 6;

    /** Of a cut's height and the cost to go: a smaller violation is rounding. */
    private static final double BROKEN = 1e-12;

    private final StageProgram stage;
    private final Rule rule;

    /** The number of the rule's feasibility cuts, which come first and are always in the program. */
    private final int fixed;

    /** The heights of the rule's cuts, and then their slopes in each state. */
    private final double[][] planes;

    private final int[] slots;
    private final int[] firstSlots;
    private final boolean[] present;
    private long scans;

    private WorkingSet(StageProgram stage, Rule rule, int fixed, int size) {
        this.stage = stage;
        this.rule = rule;
        this.fixed = fixed;
        int count = rule.cuts().size();
        planes = new double[1 + stage.states().size()][count];
        for (int cut = fixed; cut < count; cut++) {
            planes[0][cut] = rule.cuts().get(cut).height();
            for (int state = 1; state < planes.length; state++) {
                planes[state][cut] = rule.cuts().get(cut).slopes()[state - 1];
            }
        }
        boolean[] slack = new boolean[firstSlack() + count];
        IntStream.of(rule.basis().basic).forEach(variable -> slack[variable] = true);
        slots = IntStream.concat(
                        IntStream.range(fixed, count).filter(cut -> !slack[firstSlack() + cut]),
                        IntStream.range(0, size).map(index -> count - 1 - index))
                .distinct()
                .limit(size)
                .toArray();
        firstSlots = slots.clone();
        present = new boolean[count];
        IntStream.of(slots).forEach(cut -> present[cut] = true);
    }

    /** Returns the working set of a rule that has many cuts. */
    static Optional<WorkingSet> of(StageProgram stage, Rule rule) {
        int size = SPARE + 2 * (stage.states().size() + 1);
        int fixed = rule.feasibilityCuts();
        return rule.cuts().size() - fixed > WORTH * size
                ? Optional.of(new WorkingSet(stage, rule, fixed, size))
                : Optional.empty();
    }

    private int future() {
        return stage.program().columns();
    }

    private int firstSlack() {
        return future() + 1 + stage.program().rows();
    }

    private int row(int slot) {
        return stage.program().rows() + fixed + slot;
    }

    /** Returns the rule's program with the slots in place of its optimality cuts. Their heights come as shifts. */
    LinearProgram program() {
        LinearProgram.Builder builder = rule.builder(stage, fixed);
        for (int cut : slots) {
            int row = builder.row(0, Double.POSITIVE_INFINITY);
            builder.entry(row, future(), 1);
            for (int state = 1; state < planes.length; state++) {
                builder.entry(row, stage.stateColumns()[state - 1], -planes[state][cut]);
            }
        }
        return builder.build();
    }

    /** Writes the heights of the slots into the shifts. */
    void lift(double[] shifts) {
        for (int slot = 0; slot < slots.length; slot++) {
            shifts[row(slot)] = planes[0][slots[slot]];
        }
    }

    /** Returns the rule's cut at a place among the program's cut rows. */
    int cutAt(int place) {
        return place < fixed ? place : slots[place - fixed];
    }

    /** Returns the rule's basis for the program with the first slots. */
    Basis start() {
        Basis.State[] states = new Basis.State[firstSlack() + fixed + slots.length];
        Arrays.setAll(states, variable -> {
            int slot = variable - firstSlack() - fixed;
            return rule.basis().state(slot < 0 ? variable : firstSlack() + firstSlots[slot]);
        });
        return new Basis(states);
    }

    /** Returns a basis of the present program as one of the rule's whole program. */
    Basis whole(Basis basis) {
        Basis.State[] states = new Basis.State[firstSlack() + present.length];
        Arrays.fill(states, Basis.State.BASIC);
        for (int variable = 0; variable < firstSlack() + fixed + slots.length; variable++) {
            states[variable < firstSlack() ? variable : firstSlack() + cutAt(variable - firstSlack())] =
                    basis.state(variable);
        }
        return new Basis(states);
    }

    int[] slots() {
        return slots.clone();
    }

    /** Puts the cuts of an earlier time back, or with none given, the first ones. */
    void restore(Simplex simplex, Optional<int[]> earlier) {
        int[] wanted = earlier.orElse(firstSlots);
        IntStream.of(slots).forEach(cut -> present[cut] = false);
        for (int slot = 0; slot < slots.length; slot++) {
            put(simplex, slot, wanted[slot]);
        }
    }

    private void put(Simplex simplex, int slot, int cut) {
        for (int state = 1; state < planes.length && slots[slot] != cut; state++) {
            simplex.setCoefficient(row(slot), stage.stateColumns()[state - 1], -planes[state][cut]);
        }
        slots[slot] = cut;
        present[cut] = true;
    }

    /**
     * Returns the slack of every cut at some values of the columns.
     *
     * @param heights 1 for a point, and 0 for a direction
     */
    double[] slacks(IntToDoubleFunction columns, double heights) {
        scans++;
        double[] slacks = new double[present.length];
        Arrays.fill(slacks, columns.applyAsDouble(future()));
        Vectors.add(-heights, planes[0], slacks);
        for (int state = 1; state < planes.length; state++) {
            Vectors.add(-columns.applyAsDouble(stage.stateColumns()[state - 1]), planes[state], slacks);
        }
        return slacks;
    }

    /** Returns the absent cuts that some slacks show to be broken; of many, those of the least rank, in that order. */
    int[] broken(Simplex simplex, double[] slacks, IntToDoubleFunction rank) {
        double least = BROKEN * Math.abs(simplex.value(future())) + 2 * simplex.tolerance(firstSlack() + fixed);
        int[] found = new int[AT_ONCE + 1];
        double[] ranks = new double[AT_ONCE + 1];
        int count = 0;
        for (int cut = fixed; cut < slacks.length; cut++) {
            if (slacks[cut] < -least && !present[cut] && -slacks[cut] > least + BROKEN * Math.abs(planes[0][cut])) {
                double own = rank.applyAsDouble(cut);
                int place = count;
                for (; place > 0 && ranks[place - 1] > own; place--) {
                    found[place] = found[place - 1];
                    ranks[place] = ranks[place - 1];
                }
                found[place] = cut;
                ranks[place] = own;
                count = Math.min(AT_ONCE, count + 1);
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Brings some cuts in for those that have the most slack and are not holding the solution. */
    void exchange(Simplex simplex, int[] cuts, double[] slacks) {
        double[] room = new double[slots.length];
        Arrays.fill(room, Double.NEGATIVE_INFINITY);
        for (int place = 0; place < row(slots.length); place++) {
            int slot = simplex.basicVariable(place) - firstSlack() - fixed;
            if (slot >= 0) {
                room[slot] = slacks[slots[slot]];
            }
        }
        for (int cut : cuts) {
            int widest = 0;
            for (int slot = 1; slot < slots.length; slot++) {
                widest = room[slot] > room[widest] ? slot : widest;
            }
            room[widest] = Double.NEGATIVE_INFINITY;
            present[slots[widest]] = false;
            put(simplex, widest, cut);
        }
    }

    /** Returns the number of products that its checks have taken, and its building. */
    double products() {
        return (double) (scans + 10) * planes.length * present.length;
    }
}
