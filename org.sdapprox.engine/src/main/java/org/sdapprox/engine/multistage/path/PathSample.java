package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.path.PathSummary.Member;
import org.sdapprox.engine.multistage.policy.Course;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.outcomes.OutcomeSummary;

/** The paths behind a {@link PathSummary}: all of them if they are few, and otherwise some scrambled Sobol samples. */
final class PathSample {
    /** The independent samples, whose spread gives the errors. */
    private static final int SAMPLES = 16;

    /** The 5% and 95% quantiles then have a dozen paths beyond them. */
    private static final int FEWEST_PATHS = 1 << 8;

    /** These give a mean about four digits, and a fan a smooth edge. */
    private static final int MOST_PATHS = 1 << 14;

    /** In the units of {@link Policy#work}: some seconds. */
    private static final double WORK = 4e7;

    /** The numbers that it may hold, at 8 bytes each, unless the fewest paths need more. */
    private static final double MOST_NUMBERS = 1 << 23;

    /** Keeps the sample apart from those that the policy was fitted to. */
    private static final long STREAM = 0x70617468;

    /** One number of every path, which is NaN where the path ends before its stage. */
    private record Track(String name, int stage, ToDoubleBiFunction<Course, double[]> reading) {}

    private final Policy policy;
    private final MultistageProblem problem;
    private final RandomVector random;
    private final Workers workers;
    private final List<Track> tracks = new ArrayList<>();
    private final List<Scenarios> sets;
    private final double[] weights;
    private final int[] reached;
    private final double[][] values;

    PathSample(Policy policy, Settings settings) {
        this.policy = policy;
        problem = policy.problem();
        random = policy.random();
        workers = new Workers(settings.threads(), settings.timeLimit(), settings.progress());
        addTracks();
        double affordable = Math.min(WORK / policy.work(), MOST_NUMBERS / (1 + tracks.size()));
        int paths = Integer.highestOneBit((int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, affordable)));
        long seed = Seeds.derive(settings.seed(), STREAM);
        sets = random.continuous().isEmpty() && Scenarios.outcomeCount(random) <= paths
                ? List.of(Scenarios.outcomes(random))
                : IntStream.range(0, SAMPLES)
                        .mapToObj(set ->
                                Scenarios.sample(random, Sequence.SOBOL, paths / SAMPLES, Seeds.derive(seed, set)))
                        .toList();
        weights = new double[(int) sets.get(0).count() * sets.size()];
        reached = new int[weights.length];
        values = new double[tracks.size()][weights.length];
    }

    private void addTracks() {
        for (int variable = 0; variable < problem.variables().size(); variable++) {
            int own = variable;
            tracks.add(new Track(
                    problem.variables().get(own).name(),
                    problem.stageOfVariable(own),
                    (course, point) -> course.values()[own]));
        }
        for (RandomValue value : numeric()) {
            tracks.add(new Track(
                    value.name(),
                    problem.stageOf(value.value()),
                    (course, point) -> value.value().at(point)));
        }
        for (int stage = 1; stage <= problem.stages(); stage++) {
            List<String> states = policy.states(stage);
            for (int index = 0; index < states.size(); index++) {
                int own = index;
                int place = stage - 1;
                tracks.add(new Track(
                        states.get(index),
                        stage,
                        (course, point) ->
                                place < course.stages() ? course.marginals().get(place)[own] : Double.NaN));
            }
        }
    }

    private List<RandomValue> numeric() {
        return random.values().stream()
                .filter(value -> value.labels().isEmpty())
                .toList();
    }

    PathSummary summary() {
        workers.report("following " + Words.count(weights.length, "path"));
        workers.map(SAMPLES, batch -> follow(weights.length * batch / SAMPLES, weights.length * (batch + 1) / SAMPLES));
        int samples = sets.size() == 1 ? 0 : sets.size();
        double tailIndex = IntStream.range(0, random.dimension())
                .mapToDouble(random::tailIndex)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        List<Optional<Member>> members = workers.map(tracks.size(), index -> {
            workers.checkpoint();
            Track track = tracks.get(index);
            // The first stage is the same on every path, so that one of them says all.
            return (track.stage == 1
                            ? OutcomeSummary.Entry.of(
                                    track.name, Arrays.copyOf(values[index], 1), new double[] {1}, 0, tailIndex)
                            : OutcomeSummary.Entry.of(track.name, values[index], weights, samples, tailIndex))
                    .map(entry -> new Member(track.stage, entry));
        });
        int variables = problem.variables().size();
        int marginals = variables + numeric().size();
        double lost = IntStream.range(0, weights.length)
                .filter(path -> reached[path] < problem.stages())
                .mapToDouble(path -> weights[path])
                .sum();
        return new PathSummary(
                weights.length,
                samples == 0,
                lost / DoubleStream.of(weights).sum(),
                present(members.subList(0, variables)),
                present(members.subList(variables, marginals)),
                present(members.subList(marginals, members.size())));
    }

    private static List<Member> present(List<Optional<Member>> members) {
        return members.stream().flatMap(Optional::stream).toList();
    }

    /** Follows the paths from one number up to another, and returns how many they were. */
    private int follow(int from, int to) {
        Policy.Follower follower = policy.follower();
        double[] point = new double[random.dimension()];
        int each = weights.length / sets.size();
        for (int path = from; path < to; path++) {
            workers.checkpoint();
            weights[path] = sets.get(path / each).place(path % each, point);
            Course course = follower.follow(point, problem.stages());
            reached[path] = course.stages();
            for (int track = 0; track < values.length; track++) {
                values[track][path] = tracks.get(track).reading.applyAsDouble(course, point);
            }
        }
        return to - from;
    }
}
