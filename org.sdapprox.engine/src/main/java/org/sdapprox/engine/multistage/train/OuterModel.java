package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.program.CutPool;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Integration;
import org.sdapprox.engine.multistage.program.Rule;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Choices;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.State;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.solve.Explanations;

/**
 * The cuts of all nodes, which bound their costs to go from below and make the present policy. One thread changes it.
 */
final class OuterModel {
    /** A box this many times the first one that still holds the states back shows an unbounded problem. */
    private static final double WIDEST = 1e7;

    /** Larger limits are meant as none. */
    private static final double ORDINARY = 1e9;

    private final Lattice lattice;
    private final Tails tails;
    private final Effort effort;
    private final List<CutPool> pools;
    private final List<Rule> rules;
    private final Set<Node> changed = new LinkedHashSet<>();
    private final double firstRadius;
    private double radius;

    OuterModel(Plan plan, Tails tails, Effort effort) {
        lattice = plan.lattice;
        this.tails = tails;
        this.effort = effort;
        pools = Stream.generate(CutPool::new).limit(lattice.size()).toList();
        rules = new ArrayList<>(Collections.nCopies(lattice.size(), Rule.NONE));
        double largest = 1;
        for (int stage = 2; stage <= lattice.stages(); stage++) {
            LinearProgram program = lattice.program(stage).program();
            double[] values = plan.noise
                    .draw(lattice.nodes(stage - 1).get(0), Choices.defended(stage, lattice.stages()))
                    .values();
            largest = Stream.of(program.rowLower(), program.rowUpper(), values)
                    .flatMapToDouble(DoubleStream::of)
                    .map(Math::abs)
                    .filter(size -> size < ORDINARY)
                    .reduce(largest, Math::max);
        }
        firstRadius = 10 * largest;
        radius = firstRadius;
    }

    Rule rule(Node node) {
        return rules.get(node.index());
    }

    /** Returns a follower of the rules, which must not change while it is used. */
    Decider decider() {
        return new Decider(lattice, rules, radius, effort.workers()::checkpoint);
    }

    /** Likewise returns an integration of their programs. */
    Integration integration() {
        return Integration.of(lattice, rules, effort.workers()::checkpoint);
    }

    /** Returns the policy of the present rules. */
    CutPolicy policy(Step first) {
        return new CutPolicy(lattice, first, List.copyOf(rules), radius, tails.ranges());
    }

    /** Offers a cut, which counts after the next {@link #commit}, and returns whether it is of use. */
    boolean offer(Visit visit, Cut cut) {
        boolean useful = pools.get(visit.node().index()).offer(cut, visit.state());
        if (useful) {
            changed.add(visit.node());
        }
        return useful;
    }

    /** Does the same for the feasibility cut of an outcome that is infeasible under the present rules. */
    boolean refute(Visit visit, Failure failure) {
        return tails.cut(failure, visit.state(), rule(failure.outcome().child()))
                .filter(cut -> offer(visit, cut))
                .isPresent();
    }

    /** Gives a node an optimality cut for good, which counts after the next {@link #commit}. */
    void keep(Node node, Cut cut) {
        pools.get(node.index()).keep(cut);
        changed.add(node);
    }

    /** Makes a node start from another basis of its present program. */
    void rebase(Node node, Basis basis) {
        rules.set(node.index(), new Rule(rule(node).cuts(), basis));
    }

    /** Puts the cuts that were offered into the rules. */
    void commit() {
        for (Node node : changed) {
            rules.set(
                    node.index(), rule(node).with(pools.get(node.index()).selection(), lattice.program(node.stage())));
        }
        changed.clear();
    }

    /**
     * Widens the box for the states, after a visit to its edge has taught nothing new.
     *
     * @throws ModelException if it is so wide that the problem must be unbounded
     */
    void widen(Visit edge) {
        if (radius >= WIDEST * firstRadius) {
            List<State> states = lattice.program(edge.node().stage()).states();
            Location objective = lattice.problem().flat().objective().location();
            throw Explanations.unbounded(
                    IntStream.range(0, states.size())
                            .filter(index -> Math.abs(edge.state()[index]) >= Vectors.largest(edge.state()) / 100)
                            .mapToObj(index -> new Origin(states.get(index).name(), objective))
                            .toList(),
                    objective);
        }
        radius *= 10;
    }

    /** Returns the cause of a cut that holds a state back and only stands for an endless tail. */
    Optional<Cut.Cause> heldByTail(Visit visit) {
        return rule(visit.node()).cuts().stream()
                .filter(cut -> cut.cause().flatMap(Cut.Cause::tail).isPresent())
                .filter(cut -> cut.at(visit.state()) > -Tolerances.FEASIBLE * cut.size(visit.state()))
                .flatMap(cut -> cut.cause().stream())
                .findFirst();
    }
}
