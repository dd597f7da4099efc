package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.event.Scatter;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;

/**
 * The expected recourse as a sum of convex terms, where the recourse must also meet some constraints on expectations.
 * Each of those is priced into the costs by a multiplier: the value is the largest over the multipliers of the priced
 * recourse, less the multipliers times the room that the constraints leave.
 */
public final class PricedRecourse {

    /** A search meets the same few multipliers again and again. */
    private static final int MOST_ORACLES = 24;

    /**
     * The first and the largest sample. Policies are compared on common points, which auto's own choices would not
     * give.
     */
    private static final int FIRST_POINTS = 1024;

    private static final int MOST_POINTS = 16_384;

    /** There are only so many policies, and each round finds another. This guards against rounding. */
    private static final int MOST_ROUNDS = 200;

    /** Margins for a given decision pass at the second attempt, or soon after. */
    private static final int MOST_ATTEMPTS = 6;

    /** The places of the decisions that each term reads. */
    final List<int[]> decisions = new ArrayList<>();

    int version;
    private final Job job;
    private final int[] replaced;
    private final List<Pricing> pricings;
    private final Oracle plain;
    private final int[] ownBlocks;
    private final Map<List<Double>, Oracle> oracles = new LinkedHashMap<>();
    private SchemeSpec scheme;
    private Oracle last;
    private double priced;

    /**
     * Takes the oracle of a job's problem, which has no service levels.
     *
     * @param replaced the blocks for whose costs the floors of premiums stand
     */
    public PricedRecourse(Job job, Oracle plain, SchemeSpec scheme, List<Pricing> pricings, List<Block> replaced) {

        this.replaced =
                replaced.stream().mapToInt(block -> block.learnt().number()).toArray();
        this.job = job;
        this.plain = plain;
        this.scheme = scheme;
        this.pricings = pricings;
        last = plain;
        plain.onChange(() -> version++);
        BitSet taken = new BitSet();
        pricings.forEach(pricing -> Arrays.stream(pricing.blocks).forEach(taken::set));
        Arrays.stream(this.replaced).forEach(taken::set);
        List<Block> blocks = plain.recourse().blocks();
        ownBlocks = IntStream.range(0, blocks.size())
                .filter(block -> !taken.get(block) && hasCost(blocks.get(block)))
                .toArray();
        Arrays.stream(ownBlocks)
                .forEach(block -> decisions.add(blocks.get(block).decisions()));
        pricings.forEach(pricing -> decisions.add(pricing.decisions().toArray()));
    }

    /** Returns whether any of a block's variables has a cost. */
    public static boolean hasCost(Block block) {
        return IntStream.range(0, block.program().columns())
                .anyMatch(column -> !block.names().column(column).cost().isZero());
    }

    /** Returns the terms at a decision. */
    Answer<List<Reading>> read(double[] decision) {
        return ask(decision).map(expectation -> {
            List<Tangent> blocks = expectation.byBlock();
            List<Reading> readings = new ArrayList<>();
            Arrays.stream(ownBlocks)
                    .forEach(block -> readings.add(new Reading(
                            blocks.get(block).value(), blocks.get(block).gradient())));
            pricings.forEach(pricing -> readings.add(term(pricing, decision, blocks)));

            return readings;
        });
    }

    private Reading term(Pricing pricing, double[] decision, List<Tangent> blocks) {
        double[] gradient = new double[decision.length];
        double value = PricedProblem.less(pricing, decision, gradient);
        for (int block : pricing.blocks) {
            value += blocks.get(block).value();
            int[] places = plain.recourse().blocks().get(block).decisions();
            IntStream.range(0, places.length)
                    .forEach(index ->
                            gradient[places[index]] += blocks.get(block).gradient()[index]);
        }
        return new Reading(
                value,
                pricing.decisions().mapToDouble(place -> gradient[place]).toArray(),
                Optional::empty,
                false,
                Scatter.NONE,
                pricing.multipliers());
    }

    /** Returns how far a reading of a term may be too high for the margins that are kept. */
    double credit(int term, Reading reading) {
        return reading.multipliers().length == 0 ? 0 : pricingOf(term).margins.credit(reading.multipliers());
    }

    Pricing pricingOf(int term) {
        return pricings.get(term - ownBlocks.length);
    }

    /** Finds the multipliers at a decision, and returns the recourse under them. */
    private Answer<Expectation> ask(double[] decision) {
        Answer<Expectation> unpriced = plain.ask(decision);
        last = plain;
        priced = 0;
        if (pricings.isEmpty() || unpriced.result().isEmpty()) {
            return unpriced;
        }
        if (scheme.isOf(Auto.ENTRY) && !plain.isExact()) {
            scheme = SampleScheme.spec(FIRST_POINTS);
        }
        pricings.forEach(pricing -> pricing.begin(decision));
        for (int round = 0; round < MOST_ROUNDS && !pricings.stream().allMatch(Pricing::isSettled); round++) {
            Oracle oracle = oracle(Pricing::wanted);
            Answer<Expectation> answer = askPriced(oracle, decision);
            if (answer.result().isEmpty()) {
                return answer;
            }
            pricings.stream()
                    .filter(pricing -> !pricing.isSettled())
                    .forEach(pricing ->
                            pricing.learn(oracle, answer.result().get().subproblems()));
        }
        last = oracle(Pricing::multipliers);
        priced = pricings.stream()
                .mapToDouble(pricing -> PricedProblem.less(pricing, decision, new double[decision.length]))
                .sum();
        return last.ask(decision);
    }

    /** The recourse is bounded under its own costs, so if it is not under multipliers, the model is not to blame. */
    private Answer<Expectation> askPriced(Oracle oracle, double[] decision) {
        try {
            return oracle.ask(decision);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.UNBOUNDED);
            List<MeanConstraint> means =
                    pricings.stream().flatMap(pricing -> pricing.means.stream()).toList();
            throw ModelException.input(
                    "service-level",
                    Words.list(means.stream().map(MeanConstraint::name).toList())
                            + " cannot be solved, because the recourse can take an expectation beyond any"
                            + " limit; give its variables bounds",
                    means.get(0).location());
        }
    }

    private Oracle oracle(Function<Pricing, double[]> multipliers) {
        List<Double> key = pricings.stream()
                .map(multipliers)
                .flatMapToDouble(Arrays::stream)
                .boxed()
                .toList();
        Oracle oracle = oracles.remove(key);
        if (oracle == null) {
            oracle = Oracle.of(
                    job.about(
                            new PricedProblem(job.problem(), pricings).under(multipliers),
                            job.workers().quiet(),
                            job.solver()),
                    scheme,
                    Purpose.EVALUATION);
        }
        oracles.put(key, oracle);
        if (oracles.size() > MOST_ORACLES) {
            oracles.remove(oracles.keySet().iterator().next());
        }
        return oracle;
    }

    /** Returns the ordinary problem whose objective is this one's at the last decision, and is nowhere above it. */
    public TwoStageProblem problem() {
        return new PricedProblem(job.problem(), pricings).whole(plain.recourse());
    }

    /**
     * Returns, by name, the expectations at the last decision for which another recourse would do better than the
     * planned one.
     */
    public Map<String, Pricing.Planned> planned() {
        Map<String, Pricing.Planned> planned = new HashMap<>();
        pricings.forEach(pricing -> planned.putAll(pricing.planned()));
        return planned;
    }

    /** Returns the last multiplier of each constraint that is priced, by its name. */
    public Map<String, Double> multipliers() {
        Map<String, Double> named = new HashMap<>();
        for (Pricing pricing : pricings) {
            IntStream.range(0, pricing.means.size())
                    .forEach(index -> named.put(pricing.means.get(index).name(), pricing.multipliers()[index]));
        }
        return named;
    }

    /** Returns constraints that could not be met together at the last decision, or none. */
    public List<MeanConstraint> conflicting() {
        return pricings.stream()
                .filter(Pricing::isConflicting)
                .findFirst()
                .map(pricing -> pricing.means)
                .orElse(List.of());
    }

    /**
     * Finds the multipliers at a given decision.
     *
     * @throws ModelException if its recourse is infeasible
     */
    public void settle(double[] decision) {
        ask(decision).orRefuse(job.firstStage());
        for (int attempt = 0; attempt < MOST_ATTEMPTS && conflicting().isEmpty() && adaptsMargins(1); attempt++) {
            ask(decision).orRefuse(job.firstStage());
        }
        if (!conflicting().isEmpty()) {
            pricings.forEach(pricing -> pricing.margins.reset());
            ask(decision).orRefuse(job.firstStage());
            pricings.stream().filter(Pricing::isConflicting).forEach(Pricing::concede);
            ask(decision).orRefuse(job.firstStage());
        }
        measure(1);
    }

    /** Returns the pricings of several constraints whose policies come from a sample. */
    private List<Pricing> joint() {
        return pricings.stream()
                .filter(pricing -> pricing.means.size() > 1 && !last.isExact())
                .toList();
    }

    /** Returns the number of constraints that are measured under those. */
    int jointlySampled() {
        return joint().stream().mapToInt(pricing -> pricing.means.size()).sum();
    }

    private void measure(int among) {
        int points = scheme.isOf(SampleScheme.ENTRY) ? scheme.get(SampleScheme.COUNT) : FIRST_POINTS;
        joint().forEach(pricing -> pricing.margins.measure(pricing, job, points, among));
    }

    /** Measures the last policies, and returns whether that has changed their margins. */
    private boolean adaptsMargins(int among) {
        measure(among);
        boolean changed = false;
        for (Pricing pricing : joint()) {
            changed |= !pricing.isConflicting() && pricing.adaptMargins();
        }
        version += changed ? 1 : 0;
        return changed;
    }

    /** Checks a decision, with errors that hold for all of so many sampled constraints at once. */
    Answer<Check> check(double[] decision, int among) {
        return ask(decision).flatMap(expectation -> {
            if (adaptsMargins(among)) {
                return Answer.<Check>none(List.of());
            }
            double unused = pricings.stream().mapToDouble(Pricing::unused).sum();
            List<Tangent> blocks = expectation.byBlock();
            double less = Arrays.stream(replaced)
                    .mapToDouble(block -> blocks.get(block).value())
                    .sum();
            return last.judge(expectation, true).map(verdict -> Check.of(verdict, priced + unused - less, 1));
        });
    }

    boolean isSampled() {
        return !decisions.isEmpty() && !last.isExact();
    }

    /** Raises the effort so that the error falls by a factor, and returns whether it could at all. */
    boolean refine(double factor, boolean auto) {
        if (pricings.isEmpty() || !isSampled()) {
            return isSampled() && plain.raise(Math.max(2, factor));
        }
        int points = scheme.isOf(SampleScheme.ENTRY) ? 4 * scheme.get(SampleScheme.COUNT) : Integer.MAX_VALUE;
        if (!auto || points > MOST_POINTS * (job.settings().tolerance().isPresent() ? 16 : 1)) {
            return false;
        }
        scheme = SampleScheme.spec(points);
        oracles.clear();
        pricings.forEach(pricing -> pricing.margins.reset());
        version++;
        return true;
    }

    /** Returns the scheme at work and the reason for it. */
    SchemeChoice choice() {
        return last.choice();
    }
}
