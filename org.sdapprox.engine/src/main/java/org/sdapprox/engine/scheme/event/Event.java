package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.random.points.Tilt;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;

/**
 * The outcomes at which the rows of a chance constraint can hold, as a list of {@link Wall}s. Rows without recourse
 * variables are walls from the start. The others, and the ordinary rows that they are tied to, yield walls as a search
 * needs them: each is the dual ray of an outcome that is within all known walls and still has no recourse.
 *
 * <p>Decisions here are those of the event's block. One run owns it.
 */
public final class Event {

    /** Beyond so many, a sample of the walls takes longer than one of the recourse would. */
    private static final int MOST_WALLS = 2000;

    /** Outcomes whose scores are stretched so much meet the walls that a level of 0.999 feels. */
    private static final double STRETCH = 2.5;

    /** The outcomes of one parallel task. */
    private static final int BATCH = 2048;

    private final ChanceConstraint chance;
    private final Block block;
    private final Workers workers;
    private final List<Wall> walls = new ArrayList<>();
    private final List<Section> sections;
    private @Nullable List<Group> groups;

    /** Takes a block without costs that holds the constraint's rows. */
    public Event(ChanceConstraint chance, Block block, Workers workers) {
        this.chance = chance;
        this.block = block;
        this.workers = workers;
        sections = Section.of(block);
        LinearProgram program = block.program();
        SparseMatrix byRows = program.matrix().transpose();
        for (int row = 0; row < program.rows(); row++) {
            for (int sign = -1; sign <= 1 && byRows.start(row) == byRows.start(row + 1); sign += 2) {
                double limit = sign > 0 ? -program.rowLower()[row] : program.rowUpper()[row];
                double[] ray = new double[program.rows()];
                ray[row] = sign;
                if (Double.isFinite(limit)) {
                    walls.addAll(Wall.of(block, ray, limit).withoutMaximum(block.random()));
                }
            }
        }
    }

    /** Returns the constraint. */
    public ChanceConstraint chance() {
        return chance;
    }

    /** Returns the block of its rows. */
    public Block block() {
        return block;
    }

    /** Returns the walls that are known, the oldest first. */
    public List<Wall> walls() {
        return Collections.unmodifiableList(walls);
    }

    /** Returns those that are random. The others are ordinary constraints on the decision. */
    public List<Wall> randomWalls() {
        return walls.stream().filter(Wall::isRandom).toList();
    }

    /** Returns whether there are recourse variables, so that walls may be missing. */
    public boolean hasRecourse() {
        return block.program().columns() > 0;
    }

    /** Returns why the probability is not known to be log-concave in the decision, as a clause, if it is not. */
    public Optional<String> doubtOfConvexity() {
        return Convexity.doubt(block);
    }

    /** Returns the event's own decisions among all. */
    public double[] own(double[] decision) {
        return Arrays.stream(block.decisions())
                .mapToDouble(place -> decision[place])
                .toArray();
    }

    /** Returns the random walls in lists that are independent of each other. */
    public List<List<Wall>> independentWalls() {
        return groups().stream()
                .map(group -> group.sides.stream().map(Side::wall).toList())
                .toList();
    }

    List<Group> groups() {
        if (groups == null) {
            groups = Group.of(
                    block.random(),
                    randomWalls().stream()
                            .map(wall -> Side.of(wall, block.random()))
                            .toList());
        }
        return groups;
    }

    /** Returns whether the walls that are not random hold at a decision. */
    boolean allows(double[] own) {
        return walls.stream().allMatch(wall -> wall.isRandom() || -wall.at(own).limit() <= 100 * wall.rounding(own));
    }

    /** Returns whether {@link #discover} proves the list of walls complete. */
    boolean isProvable() {
        return sections.stream().allMatch(section -> section.hasFewCorners(walls));
    }

    /**
     * Looks for missing walls at a decision among all, and returns whether it found any. It tries the corners of each
     * section if they are few, and otherwise so many outcomes from a stretched distribution.
     */
    public boolean discover(double[] decision, int points, long seed) {
        int before = walls.size();
        if (!hasRecourse()) {
            return false;
        }
        double[] own = own(decision);
        RandomVector law = block.random();
        Subproblem subproblem = block.at(decision);
        for (Section section : sections) {
            for (int known = -1; known < walls.size() && allows(own); ) {
                known = walls.size();
                section.wallsAtCorners(subproblem, own, walls, workers).forEach(this::add);
            }
        }
        if (allows(own) && !isProvable()) {
            PointSet plain = Sequence.SOBOL.points(points, law.factors().size(), seed);
            PointSet stretched = (index, factor) -> Tilt.probability(
                    (1 + (STRETCH - 1) * (index % 4) / 3) * Tilt.score(plain.coordinate(index, factor)));
            try (PointSolver solver = subproblem.open()) {
                forEachAdmitted(Scenarios.sample(law, stretched, points), walls, own, point -> learn(solver, point));
            }
        }
        return walls.size() > before;
    }

    /** Returns how many of so many independent outcomes some of the walls wrongly admit. */
    int misses(double[] decision, List<Wall> known, int points, long seed) {
        int batches = (points + BATCH - 1) / BATCH;
        Subproblem subproblem = block.at(decision);
        return workers
                .map(batches, batch -> {
                    Scenarios sample = Scenarios.sample(
                            block.random(),
                            Sequence.MC,
                            Math.min(BATCH, points - batch * BATCH),
                            Seeds.derive(seed, batch));
                    int[] misses = {0};
                    try (PointSolver solver = subproblem.open()) {
                        forEachAdmitted(
                                sample, known, own(decision), point -> misses[0] += solver.hasOptimum(point) ? 0 : 1);
                    }
                    return misses[0];
                })
                .stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    private void forEachAdmitted(Scenarios sample, List<Wall> known, double[] own, Consumer<double[]> visitor) {
        List<Halfspace> sides =
                known.stream().filter(Wall::isRandom).map(wall -> wall.at(own)).toList();
        double[] point = new double[block.random().dimension()];
        for (long index = 0; index < sample.count(); index++) {
            workers.checkpoint();
            sample.place(index, point);
            if (sides.stream().allMatch(side -> side.excess(point) <= 0)) {
                visitor.accept(point);
            }
        }
    }

    /** Adds the wall that shows a point to have no recourse, unless it has one or that wall is known. */
    private void learn(PointSolver solver, double[] point) {
        if (solver.attempt(point) == Simplex.Status.INFEASIBLE) {
            InfeasibleRecourse proof = solver.infeasibility(point);
            add(Wall.of(block, proof.ray, proof.limit));
        }
    }

    private void add(Wall found) {
        for (Wall wall : found.withoutMaximum(block.random())) {
            if (walls.stream().noneMatch(wall::isLike)) {
                walls.add(wall);
                groups = null;
            }
        }
        if (walls.size() > MOST_WALLS) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    "too-large",
                    "the recourse inside " + chance.name() + " can fail in more than " + Words.count(MOST_WALLS, "way")
                            + "; state the event with fewer recourse variables, or constrain an expectation instead",
                    chance.location());
        }
    }

    /** Returns the outcomes that the random walls tell apart, as points of the block, if they are at most so many. */
    public Optional<List<Moments>> outcomes(int most) {
        Group all = new Group(
                block.random(),
                randomWalls().stream()
                        .map(wall -> new Side(wall, Optional.empty()))
                        .toList());
        if (!all.law.continuous().isEmpty() || Scenarios.outcomeCount(all.law) > most) {
            return Optional.empty();
        }
        Scenarios scenarios = Scenarios.outcomes(all.law);
        List<Moments> outcomes = new ArrayList<>();
        double[] point = new double[all.law.dimension()];
        for (long index = 0; index < scenarios.count(); index++) {
            double probability = scenarios.place(index, point);
            outcomes.add(new Moments(probability, all.inEvent(point), 0));
        }
        return Optional.of(outcomes);
    }

    /**
     * Returns a test of whether the event holds at a decision among all, for points of its block. The caller closes it.
     */
    public Test test(double[] decision) {
        return new Test(decision);
    }

    /** Tells outcome by outcome whether the rows can hold. One thread uses it. */
    public final class Test implements Predicate<double[]>, AutoCloseable {
        private final PointSolver solver;

        private Test(double[] decision) {
            solver = block.at(decision).open();
        }

        @Override
        public boolean test(double[] point) {
            return solver.attempt(point) != Simplex.Status.INFEASIBLE;
        }

        /** Returns a variable of the block in a recourse that satisfies the rows, after a test that was passed. */
        public double recourse(int column) {
            return solver.simplex().value(column) + 0.0;
        }

        @Override
        public void close() {
            solver.close();
        }
    }
}
