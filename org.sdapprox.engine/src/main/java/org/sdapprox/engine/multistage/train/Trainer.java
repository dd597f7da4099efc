package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Integration;
import org.sdapprox.engine.multistage.program.Mean;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.Quadratures;

/**
 * Builds cuts by stochastic dual dynamic programming (Pereira and Pinto, 1991). An iteration goes forward to find some
 * states, and backward to cut the cost to go at each of them. Where it visits the whole tree, that is nested Benders.
 */
final class Trainer {
    /** Few paths an iteration need the fewest cuts, and two keep two cores at work. */
    private static final int LEAST_PATHS = 2;

    /** After each so many iterations, one takes two more paths. */
    private static final int GROWTH = 64;

    /** While no stage has been infeasible, the edges of the support are tried in one of so many iterations. */
    private static final int EDGE_PERIOD = 8;

    /** The cells for a stage start few, and double each time that the work has grown eightfold. */
    private static final int FIRST_CELLS = 16;

    private static final int MOST_CELLS = 256;
    private static final double FIRST_REFINEMENT = 2e7;

    /** A limit that none of so many paths touches has little effect on the policy. */
    private static final int HELD_PATHS = 32;

    final Plan plan;
    final OuterModel model;

    private final Lattice lattice;
    private final Tails tails;
    private final Effort effort;
    private final ProgramSolver programs;
    private final long seed;
    private final int sampleSize;
    private final Map<Node, List<Outcome>> outcomes = new ConcurrentHashMap<>();

    /** Further states for the next backward pass: those of the mean values, or any found at the edge of the box. */
    private final List<Visit> pending = new ArrayList<>();

    private FirstStage first;
    private double lower;
    private int cells;
    private int iterations;
    private int passes;
    private int skirts;
    private boolean refuted;
    private Runnable watcher = () -> {};

    /** Starts without cuts. The seed decides on the paths, and on the sample of any stage that needs one. */
    Trainer(Plan plan, Tails tails, Effort effort, ProgramSolver programs, long seed, int sampleSize) {
        this.plan = plan;
        this.tails = tails;
        this.effort = effort;
        this.programs = programs;
        this.seed = seed;
        this.sampleSize = sampleSize;
        lattice = plan.lattice;
        model = new OuterModel(plan, tails, effort);
        cells = plan.cells().orElse(FIRST_CELLS);
        plan.start.ifPresent(start -> {
            for (int index = 0; index < start.cuts().size(); index++) {
                model.keep(start.path().get(index).node(), start.cuts().get(index));
            }
            pending.addAll(start.path());
        });
        model.commit();
        first = FirstStage.of(lattice, model, effort, programs);
        lower = first.bound();
    }

    /** Has something run after each iteration. */
    void watch(Runnable other) {
        watcher = other;
    }

    /** Returns the first decision under the cuts so far. */
    Step first() {
        return first.step();
    }

    /** Returns the best lower bound so far, which is on the sampled problem if a stage is sampled. */
    double lower() {
        return lower;
    }

    int iterations() {
        return iterations;
    }

    /** Ends the solve as infeasible if the policy is held back by a point that only stands for an endless tail. */
    void refuseEndlessNeeds() {
        for (List<Visit> visits : start().sample(refuted ? HELD_PATHS : 0, seed).visits) {
            Optional<Cut.Cause> held = visits.stream()
                    .flatMap(visit -> model.heldByTail(visit).stream())
                    .findFirst();
            if (held.isPresent()) {
                throw Tails.infeasible(held.get());
            }
        }
    }

    int cells() {
        return cells;
    }

    int sampleSize() {
        return sampleSize;
    }

    /** Returns a forward pass that has yet to leave the first stage. */
    Forward start() {
        return new Forward(plan, model, effort, first.step());
    }

    /** Returns a forward pass along new random paths, and on to the wanted nodes that those miss. */
    Forward explore(int paths, Predicate<Node> wanted) {
        return start().sample(paths, Seeds.derive(seed, ++passes)).cover(wanted, this::outcomes);
    }

    /** Iterates on random paths for about so much work, and at least once. */
    void train(double work) {
        double end = effort.work() + work;
        do {
            Forward pass = explore(
                    LEAST_PATHS * (1 + iterations / GROWTH),
                    node -> !model.rule(node).looksAhead());
            improve(pass);
            if (refuted || iterations % EDGE_PERIOD == 1) {
                skirt();
            }
        } while (effort.work() < end && !tails.hasChanged());
    }

    /** Looks for infeasible states along the edge of the support. Optimality cuts so far out would be of no use. */
    void skirt() {
        Forward pass = start().skirt(skirts++ % 4 == 0 ? 0 : Seeds.derive(seed, -1 - lattice.stages() - skirts));
        List<Visit> last = pass.visits.get(lattice.stages() - 2);
        Integration integration = model.integration();
        boolean feasible = last.stream()
                .allMatch(visit -> integration.at(visit.state(), plan.extremes(visit.node())) instanceof Mean);
        effort.count(integration.work());
        if (!feasible || pass.isRefuted()) {
            refuted = true;
            improve(pass);
        }
    }

    /** Returns whether any stage has been infeasible. */
    boolean hasRefuted() {
        return refuted;
    }

    /** Goes backward through the visits of a forward pass, and returns whether anything has changed. */
    boolean improve(Forward pass) {
        refine();
        boolean useful = pass.refute();
        refuted |= useful;
        List<Visit> boxed = Visit.distinct(pending);
        pending.clear();
        List<Visit> fruitless = new ArrayList<>();
        boolean loosened = false;
        for (int stage = lattice.stages() - 1; stage >= 1; stage--) {
            int own = stage;
            List<Visit> visits = Stream.concat(
                            pass.visits.get(stage - 1).stream(),
                            boxed.stream().filter(visit -> visit.node().stage() == own))
                    .toList();
            List<Result> results = evaluate(visits);
            for (int index = 0; index < visits.size(); index++) {
                effort.workers().checkpoint();
                Visit visit = visits.get(index);
                boolean gained = learn(visit, results.get(index));
                useful |= gained;
                loosened |= gained && visit.boxed();
                if (!gained && visit.boxed() && results.get(index) instanceof Mean mean && mean.exists()) {
                    fruitless.add(visit);
                }
            }
            model.commit();
        }
        boolean stuck = !loosened && !fruitless.isEmpty() && !tails.hasChanged();
        if (stuck) {
            model.widen(fruitless.get(0));
        }
        iterations++;
        first = FirstStage.of(lattice, model, effort, programs);
        lower = Math.max(lower, first.bound());
        watcher.run();
        return useful || stuck || !pending.isEmpty();
    }

    private void refine() {
        double due = FIRST_REFINEMENT * Math.pow((double) cells / FIRST_CELLS, 3);
        if (plan.cells().isEmpty() && cells < MOST_CELLS && effort.work() > due && plan.uses(Plan.Method.CELLS)) {
            cells *= 2;
            outcomes.clear();
        }
    }

    /** Returns the next stage's mean or failure at each visit, and keeps the bases that this has led to. */
    private List<Result> evaluate(List<Visit> visits) {
        boolean edges = refuted || iterations % EDGE_PERIOD == 0;
        List<Map.Entry<List<Result>, Map<Node, Basis>>> batches = effort.inBatches(visits, 1, batch -> {
            Integration integration = model.integration();
            List<Result> results = new ArrayList<>();
            for (Visit visit : batch) {
                List<Outcome> tried = edges ? plan.edges(visit.node()) : List.of();
                results.add(integration.at(
                        visit.state(),
                        Stream.concat(tried.stream(), outcomes(visit.node()).stream())
                                .toList()));
            }
            effort.count(integration.work());
            return Map.entry(results, integration.bases());
        });
        batches.forEach(batch -> batch.getValue().forEach(model::rebase));
        return batches.stream().flatMap(batch -> batch.getKey().stream()).toList();
    }

    private boolean learn(Visit visit, Result result) {
        if (result instanceof Mean mean) {
            return mean.exists()
                    && visit.node().children().stream()
                            .allMatch(
                                    child -> child.isLast() || model.rule(child).looksAhead())
                    && model.offer(visit, Cut.through(visit.state(), mean.value(), mean.slopes()));
        }
        Failure failure = (Failure) result;
        if (failure.ray().isPresent()) {
            refuted = true;
            return model.refute(visit, failure);
        }
        if (model.decider().decide(failure.outcome(), visit.state()) instanceof Step step
                && pending.stream().noneMatch(other -> other.node().equals(step.node()))) {
            pending.add(Visit.of(step, 1));
        }
        return false;
    }

    private List<Outcome> outcomes(Node parent) {
        int stage = parent.stage() + 1;
        return outcomes.computeIfAbsent(
                parent,
                unused -> plan.method(stage) == Plan.Method.SAMPLE
                        ? plan.noise.sample(parent, sampleSize, plan.sequence(), Seeds.derive(seed, -stage))
                        : Quadratures.below(plan.noise.centres(parent), cells));
    }
}
