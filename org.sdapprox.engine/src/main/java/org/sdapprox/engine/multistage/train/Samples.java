package org.sdapprox.engine.multistage.train;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.StudentInterval;

/**
 * The cuts of the policy, and where they come from a sample, those of some replications with samples of their own. A
 * replication's cuts are below its sample's optimum, which is on average below the true one; so their mean is a
 * statistical lower bound.
 */
record Samples(Trainer main, List<Trainer> replications, Simulation simulation) {
    /** With fewer, Student's factor is large; with more, each gets too few cuts. */
    private static final int REPLICATIONS = 6;

    /** Of the policy's work: what each replication gets. */
    private static final double SHARE = 0.5;

    /** They take so many turns, so that a time limit finds all of them about equally far. */
    private static final int PARTS = 4;

    /** Starts all cuts, with samples of a size for the stages that need one. */
    static Samples start(Plan plan, Tails tails, Effort effort, ProgramSolver programs, Settings settings, int size) {
        long seed = Seeds.derive(settings.seed(), size);
        IntFunction<Trainer> numbered =
                number -> new Trainer(plan, tails, effort, programs, Seeds.derive(seed, number), size);
        int count = plan.uses(Plan.Method.SAMPLE) && settings.certify()
                ? settings.replications().orElse(REPLICATIONS)
                : 0;
        Trainer main = numbered.apply(0);
        return new Samples(
                main,
                IntStream.rangeClosed(1, count).mapToObj(numbered).toList(),
                new Simulation(main, effort, Seeds.derive(seed, -1)));
    }

    /** Gives the policy so much work, and the replications their share. */
    void train(double work) {
        for (int part = 0; part < PARTS; part++) {
            main.train(work / PARTS);
            replications.forEach(trainer -> trainer.train(SHARE * work / PARTS));
        }
    }

    /** Returns the interval of the replications' bounds, once each has one. */
    Optional<StudentInterval> interval() {
        double[] bounds = replications.stream().mapToDouble(Trainer::lower).toArray();
        return bounds.length > 1 && DoubleStream.of(bounds).allMatch(Double::isFinite) && main.plan.heavyTail.isEmpty()
                ? Optional.of(StudentInterval.of(bounds))
                : Optional.empty();
    }

    /** Returns an upper bound together with the lower one, or with an earlier proven one if that is higher. */
    Bracket with(Upper upper, double proven) {
        boolean sampled = main.plan.uses(Plan.Method.SAMPLE);
        double lower = sampled
                ? interval().map(own -> own.mean() - own.halfWidth()).orElse(Double.NEGATIVE_INFINITY)
                : main.lower();
        return new Bracket(Math.max(lower, proven), sampled && lower > proven, upper);
    }
}
