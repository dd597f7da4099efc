package org.sdapprox.engine.solve.discretize;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.bounding.NoSeparableRecourse;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/**
 * Looks among the optimal decisions of a finite model for one that is poor under the scheme above it. It goes to the
 * far end of their {@link OptimalFace} in seeded directions, and climbs the scheme's objective from there.
 */
final class FaceProbe {
    /** Of the objective's size: what a decision may lose. */
    static final double HARMLESS = 5e-6;

    /** Of the objective's size: a loss in the finite model that another solver may overlook. */
    private static final double OVERLOOKED = 1e-7;

    /** A backstop for a probe whose steps take too little work for its limit to end it. */
    private static final int MOST_STEPS = 2000;

    /** In the steps of a work limit. */
    private static final double MOST_WORK = 1e9;

    private final Search search;
    private final Job job;
    private final Oracle oracle;
    private final Incumbent best;
    private final double scale;
    private final int blocks;
    private final double lastWork;
    private final Random random = new Random(1);
    private final OptimalFace face;

    private double[] direction;
    private double climbed;
    private int directionsLeft;
    private int steps;

    FaceProbe(Job job, Oracle oracle, Search search, Approximation finite) {
        this.search = search;
        best = search.centre();
        this.job = job;
        this.oracle = oracle;
        scale = search.scale(best);
        blocks = oracle.recourse().blocks().size();
        face = new OptimalFace(
                job,
                oracle.recourse(),
                search,
                finite.estimate(best.expectation().subproblems()).byBlock(),
                OVERLOOKED * scale);
        lastWork = work() + MOST_WORK;
        // Each direction tries all blocks at once, so the widest block decides how many are needed.
        int widest = oracle.recourse().blocks().stream()
                .mapToInt(block -> block.decisions().length)
                .max()
                .orElse(0);
        directionsLeft = widest == 0 ? 0 : 16 + 4 * Math.min(16, widest);
        direction = anyDirection();
    }

    /** Returns how far each of some blocks may fall short, given the objective's size. */
    static double share(double scale, long blocks) {
        return 0.9 * HARMLESS * scale / Math.max(1, blocks);
    }

    /** Returns whether all directions have been tried. */
    boolean isComplete() {
        return directionsLeft == 0;
    }

    /**
     * Returns blocks, by their numbers, at decisions where the finite model must touch the scheme to lose a poor
     * optimal decision. There are none once the probe is complete or has given up.
     */
    Map<Integer, Subproblem> next(Approximation finite) {
        while (!isComplete() && steps++ < MOST_STEPS && work() < lastWork) {
            Optional<double[]> farthest = face.farthest(direction);
            if (farthest.isEmpty()) {
                break;
            }
            double[] point = farthest.get();
            if (isCutOff(point, finite)) {
                continue;
            }
            Optional<Expectation> truth = truth(point);
            if (truth.isPresent() && loss(point, truth.get()).value() > HARMLESS * scale) {
                return touches(point, truth.get(), finite);
            }
            truth.ifPresent(expectation -> turn(loss(point, expectation)));
        }
        return Map.of();
    }

    private void turn(Tangent loss) {
        boolean climbing = loss.value() > 1.1 * climbed + OVERLOOKED * scale;
        direction = climbing ? loss.gradient() : anyDirection();
        climbed = climbing ? loss.value() : 0;
        directionsLeft -= climbing ? 0 : 1;
    }

    private double[] anyDirection() {
        return random.doubles(best.decision().length, -1, 1).toArray();
    }

    private double work() {
        return face.work() + oracle.work();
    }

    /** Adds cuts if a decision is not optimal in the finite model. */
    private boolean isCutOff(double[] point, Approximation finite) {
        Expectation own;
        try {
            own = finite.estimate(oracle.at(point));
        } catch (InfeasibleRecourse | NoSeparableRecourse failure) {
            truth(point);
            return true;
        }
        boolean cut = false;
        if (loss(point, own).value() > 2 * OVERLOOKED * scale) {
            List<Tangent> tangents = own.byBlock();
            for (int block = 0; block < blocks; block++) {
                cut |= face.learn(block, point, tangents.get(block), OVERLOOKED * scale / (2 * blocks));
            }
        }
        return cut;
    }

    /** Returns a decision's expectation under the scheme, or notes the constraints that it breaks. */
    private Optional<Expectation> truth(double[] point) {
        Answer<Expectation> answer = oracle.ask(point);
        search.region().add(answer.broken());
        return answer.result();
    }

    private Tangent loss(double[] point, Expectation expectation) {
        Tangent total = expectation.total();
        double[] gradient = job.firstStage().program().cost().clone();
        Vectors.add(1, total.gradient(), gradient);
        return new Tangent(
                Vectors.dot(job.firstStage().program().cost(), point) + total.value() - best.objective(), gradient);
    }

    /** Picks the blocks in which the finite model falls short at a poor decision by more than their share. */
    private Map<Integer, Subproblem> touches(double[] poor, Expectation truth, Approximation finite) {
        List<Tangent> upper = truth.byBlock();
        List<Tangent> lower = finite.estimate(truth.subproblems()).byBlock();
        double[] gaps = IntStream.range(0, blocks)
                .mapToDouble(
                        block -> upper.get(block).value() - lower.get(block).value())
                .toArray();
        double allowed = share(scale, Arrays.stream(gaps).filter(gap -> gap > 0).count());
        // Between integer decisions the finite model may dip, and then only a touch at the poor one rules that out.
        double[] step = Vectors.minus(poor, best.decision());
        double[] middle = search.region().moved(best.decision(), Vectors.times(0.5, step));
        boolean flat = !job.firstStage().hasIntegers()
                || loss(middle, finite.estimate(oracle.at(middle))).value() > -OVERLOOKED * scale;
        Map<Integer, Subproblem> touches = new HashMap<>();
        for (int block = 0; block < blocks; block++) {
            if (gaps[block] > allowed) {
                touches.put(
                        block,
                        flat
                                ? new Shortfall(oracle, finite, block, best.decision(), step)
                                        .reaching(allowed, gaps[block])
                                : truth.subproblems().get(block));
            }
        }
        return touches;
    }
}
