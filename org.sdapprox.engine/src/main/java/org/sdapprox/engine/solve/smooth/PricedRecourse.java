package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.auto.Purpose;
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

    /** The places of the decisions that each term reads. */
    final List<int[]> decisions = new ArrayList<>();

    int version;

    private final Job job;
    private final List<Pricing> pricings;
    private final Oracle plain;
    private final int[] ownBlocks;
    private final Map<List<Double>, Oracle> oracles = new LinkedHashMap<>();
    private SchemeSpec scheme;
    private Oracle last;
    private double priced;

    /** Takes the oracle of a job's problem, which has no service levels. */
    public PricedRecourse(Job job, Oracle plain, SchemeSpec scheme, List<Pricing> pricings) {
        this.job = job;
        this.plain = plain;
        this.scheme = scheme;
        this.pricings = pricings;
        last = plain;
        plain.onChange(() -> version++);
        BitSet taken = new BitSet();
        pricings.forEach(pricing -> Arrays.stream(pricing.blocks).forEach(taken::set));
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
        double value = less(pricing, decision, gradient);
        for (int block : pricing.blocks) {
            value += blocks.get(block).value();
            int[] places = plain.recourse().blocks().get(block).decisions();
            IntStream.range(0, places.length)
                    .forEach(index ->
                            gradient[places[index]] += blocks.get(block).gradient()[index]);
        }
        return new Reading(
                value, pricing.decisions().mapToDouble(place -> gradient[place]).toArray());
    }

    /** Returns minus the multipliers times their rooms, and adds its gradient to a vector. */
    private static double less(Pricing pricing, double[] decision, double[] gradient) {
        double[] multipliers = pricing.multipliers();
        return IntStream.range(0, multipliers.length)
                .mapToDouble(
                        index -> -multipliers[index] * pricing.room(index, decision, -multipliers[index], gradient))
                .sum();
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
            Answer<Expectation> answer = oracle.ask(decision);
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
                .mapToDouble(pricing -> less(pricing, decision, new double[decision.length]))
                .sum();
        return last.ask(decision);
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
                    job.about(problem(multipliers), job.workers().quiet(), job.solver()), scheme, Purpose.EVALUATION);
        }
        oracles.put(key, oracle);
        if (oracles.size() > MOST_ORACLES) {
            oracles.remove(oracles.keySet().iterator().next());
        }
        return oracle;
    }

    private TwoStageProblem problem(Function<Pricing, double[]> multipliers) {
        TwoStageProblem problem = job.problem();
        List<Variable> variables = new ArrayList<>(problem.variables());
        pricings.forEach(pricing -> pricing.addTo(variables, multipliers.apply(pricing)));
        return new TwoStageProblem(
                problem.name(), problem.objective(), variables, problem.constraints(), problem.random());
    }

    /** Returns the ordinary problem whose objective is this one's at the last decision, and is nowhere above it. */
    public TwoStageProblem problem() {
        TwoStageProblem costs = problem(Pricing::multipliers);
        Objective objective = costs.objective();
        double sense = objective.sense().sign();
        double[] zero = new double[plain.recourse().decisions()];
        double[] slopes = new double[zero.length];
        double constant = pricings.stream()
                .mapToDouble(pricing -> less(pricing, zero, slopes))
                .sum();
        List<Variable> variables = new ArrayList<>(costs.variables());
        for (int place = 0; place < slopes.length; place++) {
            Variable old = variables.get(plain.recourse().variableOf(place));
            variables.set(
                    plain.recourse().variableOf(place), old.withCost(old.cost().plus(sense * slopes[place])));
        }
        return new TwoStageProblem(
                costs.name(),
                new Objective(
                        objective.name(),
                        objective.sense(),
                        objective.constant().plus(sense * constant),
                        objective.location()),
                variables,
                costs.constraints(),
                costs.random());
    }

    /**
     * Returns, by name, the expectations at the last decision for which another recourse would do better than the
     * planned one.
     */
    public Map<String, Double> planned() {
        Map<String, Double> planned = new HashMap<>();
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
    }

    Answer<Check> check(double[] decision) {
        return ask(decision)
                .flatMap(expectation -> last.judge(expectation, true))
                .map(verdict -> Check.of(verdict, priced, 1));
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
        version++;
        return true;
    }

    /** Returns the scheme at work and the reason for it. */
    SchemeChoice choice() {
        return last.choice();
    }
}
