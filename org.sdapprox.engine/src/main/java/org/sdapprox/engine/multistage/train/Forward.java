package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.stage.Choices;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Outcome;

/** Follows the present policy from a first decision, and finds the states that it leads to in each stage. */
final class Forward {
    /** So many paths share the building of a program. */
    private static final int BATCH = 8;

    /** An outcome without an optimum, with the visit before it. */
    record Refutation(Visit visit, Failure failure) {}

    /** The visits of each stage from the first to the last but one. */
    final List<List<Visit>> visits = new ArrayList<>();

    private final Plan plan;
    private final OuterModel model;
    private final Effort effort;
    private final List<Refutation> refutations = new ArrayList<>();
    private double cost;

    /** What a batch has found. */
    private static final class Found {
        private final List<Visit> visits = new ArrayList<>();
        private final List<Refutation> refutations = new ArrayList<>();
        private double cost;

        Optional<Visit> follow(Decider decider, Visit from, Outcome outcome, double weight) {
            Result result = decider.decide(outcome, from.state());
            if (!(result instanceof Step step)) {
                refutations.add(new Refutation(from, (Failure) result));
                return Optional.empty();
            }
            cost += weight * step.cost();
            Visit next = Visit.of(step, weight);
            if (!step.node().isLast()) {
                visits.add(next);
            }
            return Optional.of(next);
        }
    }

    Forward(Plan plan, OuterModel model, Effort effort, Step first) {
        this.plan = plan;
        this.model = model;
        this.effort = effort;
        for (int stage = 1; stage < plan.lattice.stages(); stage++) {
            visits.add(new ArrayList<>());
        }
        visits.get(0).add(Visit.of(first, 1));
        cost = first.cost();
    }

    /** Follows random paths. Every other one favours the tails, so that those get cuts too. */
    Forward sample(int paths, long seed) {
        return follow(paths, (path, node) -> {
            long own = Seeds.derive(Seeds.derive(seed, path), node.stage());
            return plan.noise.draw(
                    node, path % 2 == 1 ? Choices.widened(own) : Choices.defended(own, plan.lattice.stages()));
        });
    }

    /**
     * Follows two paths along opposite edges of the support, where states are most likely to become infeasible. With
     * the seed 0 all values are high on one of them, and otherwise a random half.
     */
    Forward skirt(long seed) {
        return follow(
                2,
                (path, node) -> Collections.max(plan.extremes(node), Comparator.comparingDouble(outcome -> {
                    double sum = 0;
                    for (int index = 0; index < outcome.values().length; index++) {
                        boolean high = seed == 0 || Seeds.unit(Seeds.derive(seed, index)) < 0.5;
                        sum += high == (path == 0) ? outcome.values()[index] : -outcome.values()[index];
                    }
                    return sum;
                })));
    }

    private Forward follow(int paths, BiFunction<Integer, Node, Outcome> outcomes) {
        keep(effort.inBatches(
                IntStream.range(0, paths).boxed().toList(),
                BATCH,
                batch -> search((decider, found) -> {
                    for (int path : batch) {
                        Optional<Visit> at = Optional.of(visits.get(0).get(0));
                        for (int stage = 2; stage < plan.lattice.stages() && at.isPresent(); stage++) {
                            at = found.follow(
                                    decider,
                                    at.get(),
                                    outcomes.apply(path, at.get().node()),
                                    1);
                        }
                    }
                })));
        visits.replaceAll(own -> new ArrayList<>(Visit.unlike(own)));
        return this;
    }

    /** Goes on to the wanted nodes that have no visit, from the first visit before each. */
    Forward cover(Predicate<Node> wanted, Function<Node, List<Outcome>> outcomes) {
        for (int stage = 2; stage < plan.lattice.stages(); stage++) {
            Set<Node> missing =
                    plan.lattice.nodes(stage).stream().filter(wanted).collect(Collectors.toCollection(HashSet::new));
            visits.get(stage - 1).forEach(visit -> missing.remove(visit.node()));
            List<Visit> before = missing.isEmpty() ? List.of() : visits.get(stage - 2);
            keep(List.of(search((decider, found) -> {
                for (Visit from : before) {
                    for (Outcome outcome : outcomes.apply(from.node())) {
                        if (missing.remove(outcome.child())) {
                            found.follow(decider, from, outcome, 1);
                        }
                    }
                }
            })));
        }
        return this;
    }

    /**
     * Follows every outcome of a finite problem, and returns the expected cost; infinite if an outcome is infeasible.
     * Equal states are followed once.
     *
     * @param affordable says of a stage's visits whether to go on from them; if not, there is no result
     */
    OptionalDouble enumerate(Predicate<List<Visit>> affordable) {
        for (int stage = 1; stage < plan.lattice.stages(); stage++) {
            visits.set(stage - 1, Visit.distinct(visits.get(stage - 1)));
            if (!affordable.test(visits.get(stage - 1))) {
                return OptionalDouble.empty();
            }
            keep(effort.inBatches(
                    visits.get(stage - 1),
                    1,
                    batch -> search((decider, found) -> {
                        for (Visit from : batch) {
                            plan.noise
                                    .centres(from.node())
                                    .forEach(outcome ->
                                            found.follow(decider, from, outcome, from.weight() * outcome.weight()));
                        }
                    })));
        }
        return OptionalDouble.of(refutations.isEmpty() ? cost : Double.POSITIVE_INFINITY);
    }

    private Found search(BiConsumer<Decider, Found> work) {
        Decider decider = model.decider();
        Found found = new Found();
        work.accept(decider, found);
        effort.count(decider.work());
        return found;
    }

    private void keep(List<Found> batches) {
        for (Found found : batches) {
            found.visits.forEach(visit -> visits.get(visit.node().stage() - 1).add(visit));
            refutations.addAll(found.refutations);
            cost += found.cost;
        }
    }

    /** Returns whether it has met an infeasible outcome. */
    boolean isRefuted() {
        return !refutations.isEmpty();
    }

    /** Gives the model the feasibility cuts that were found, and returns whether any was of use. */
    boolean refute() {
        boolean useful = false;
        for (Refutation refutation : refutations) {
            useful |= model.refute(refutation.visit, refutation.failure);
        }
        refutations.clear();
        model.commit();
        return useful;
    }
}
