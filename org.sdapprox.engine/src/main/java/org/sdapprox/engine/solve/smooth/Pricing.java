package org.sdapprox.engine.solve.smooth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.oracle.Oracle;

/**
 * Constraints on expectations that share blocks with each other or with a recourse cost. Their multipliers come from
 * mixing policies, each of which is the cheapest recourse under some multipliers (Dantzig and Wolfe).
 */
public final class Pricing {

    /** In units of the usual multiplier: one that only breaks ties, and one under which cost only does. */
    private static final double SLIGHT = 1e-6;

    private static final double DOMINANT = 1e6;

    /** A policy's expected cost, and its expectation of each constraint's recourse terms. */
    private record Policy(double cost, double[] means, Response response) {}

    /**
     * A constraint's expectation under the recourse that is planned.
     *
     * @param error that of independent samples, if they have measured it
     * @param met whether it keeps within the limit, with any such error
     */
    public record Planned(double value, OptionalDouble error, boolean met) {}

    final List<MeanConstraint> means;

    /** The numbers of the blocks. */
    final int[] blocks;

    final Margins margins;

    private final Recourse recourse;
    private final double[] mean;

    /** For each constraint, the ratio of the largest cost to its largest coefficient. */
    private final double[] usual;

    private final List<Policy> policies = new ArrayList<>();
    private double[] room = {};
    private double[] multipliers;
    /** The priced cost of the best policy so far, and the expectations of the cheapest mixture. */
    private double level;

    private double[] mixed = {};
    /** Of each policy in that mixture. */
    private double[] shares = {};

    private boolean settled;

    /** Takes the second stage that the constraints' terms refer to. */
    public Pricing(Recourse recourse, List<MeanConstraint> means) {
        this.recourse = recourse;
        this.means = List.copyOf(means);
        mean = recourse.problem().random().mean();
        List<Block> linked = recourse.blocksOf(means.stream().flatMap(MeanConstraint::allTerms));
        blocks = linked.stream().mapToInt(block -> block.learnt().number()).toArray();
        double largest = linked.stream()
                .mapToDouble(block -> Vectors.largest(block.program().cost()))
                .max()
                .orElse(0);
        usual = means.stream()
                .mapToDouble(own -> (largest > 0 ? largest : 1)
                        / (Double.MIN_NORMAL
                                + recourseTerms(own)
                                        .mapToDouble(term ->
                                                Math.abs(term.coefficient().at(mean)))
                                        .max()
                                        .orElse(1)))
                .map(ratio -> ratio < FiniteFactor.NO_LIMIT ? ratio : 1)
                .toArray();
        multipliers = new double[usual.length];
        margins = new Margins(usual.length);
    }

    private Stream<Constraint.Term> recourseTerms(MeanConstraint own) {
        return own.allTerms().filter(term -> recourse.decisionOf(term.variable()) < 0);
    }

    /** Returns the multipliers that were found last. */
    double[] multipliers() {
        return multipliers.clone();
    }

    /** Does the same for multipliers by name, each a share of its usual size larger. */
    public void addTo(List<Variable> variables, Map<String, Double> named, double share) {
        addTo(
                variables,
                IntStream.range(0, usual.length)
                        .mapToDouble(
                                index -> named.getOrDefault(means.get(index).name(), 0.0) + share * usual[index])
                        .toArray());
    }

    /**
     * Returns the expectations that the cheapest policy with room has, where another policy would serve them better.
     */
    Map<String, Planned> planned() {
        Map<String, Planned> planned = new HashMap<>();
        for (int index = 0; index < usual.length; index++) {
            MeanConstraint own = means.get(index);
            double cheapest = policies.get(0).means[index];
            double whole = room[index] + margins.kept[index];
            if (margins.estimates.length > 0) {
                planned.put(
                        own.name(),
                        new Planned(
                                own.required() - own.sign() * (whole - margins.estimates[index]),
                                OptionalDouble.of(margins.errors[index]),
                                margins.holds(index, whole)));
            } else if (usual.length > 1
                    || cheapest - policies.get(1).means[index] > Tolerances.FEASIBLE * Math.abs(cheapest)) {
                double left = whole - mixed[index];
                boolean met = (!isConflicting() && margins.kept[index] >= 0)
                        || left >= -Tolerances.FEASIBLE * Math.abs(whole);
                planned.put(
                        own.name(),
                        new Planned(
                                own.required()
                                        - own.sign() * (!met ? left : multipliers[index] > 0 ? 0 : Math.max(0, left)),
                                OptionalDouble.empty(),
                                met));
            }
        }
        return planned;
    }

    /** Sets the margins by their last measurement, and returns whether they have changed. */
    boolean adaptMargins() {
        double[] whole = room.clone();
        Vectors.add(1, margins.kept, whole);
        return margins.adapt(mixed, whole);
    }

    /** Gives the constraints the room that the last mixture lacks, so that the price on that is no part of the cost. */
    void concede() {
        for (int index = 0; index < room.length; index++) {
            margins.kept[index] =
                    Math.min(0, room[index] - mixed[index] - Tolerances.FEASIBLE * Math.abs(mixed[index]));
        }
    }

    /** Returns the multipliers times the room that the last measurement has seen unused. */
    double unused() {
        return margins.estimates.length == 0 ? 0 : Vectors.dot(multipliers, Vectors.minus(room, margins.estimates));
    }

    /** Adds the constraints' recourse terms, times some multipliers, to the costs of a problem's variables. */
    void addTo(List<Variable> variables, double[] weights) {
        double sense = recourse.problem().objective().sense().sign();
        for (int index = 0; index < weights.length; index++) {
            double weight = sense * weights[index] * means.get(index).sign();
            recourseTerms(means.get(index)).forEach(term -> {
                Variable old = variables.get(term.variable());
                variables.set(
                        term.variable(),
                        old.withCost(old.cost().plus(term.coefficient().times(weight))));
            });
        }
    }

    /**
     * Returns what a constraint and its margin leave to its recourse terms at a decision, and adds a multiple of its
     * gradient to a vector.
     */
    double room(int index, double[] decision, double factor, double[] gradient) {
        MeanConstraint own = means.get(index);
        double left = own.required() - own.constant().at(mean);
        for (Constraint.Term term : own.terms()) {
            int place = recourse.decisionOf(term.variable());
            if (place >= 0) {
                left -= term.coefficient().at(mean) * decision[place];
                gradient[place] -= factor * own.sign() * term.coefficient().at(mean);
            }
        }
        return own.sign() * left - margins.kept[index];
    }

    /** Returns the places of the decisions that its blocks and its constraints read. */
    IntStream decisions() {
        return IntStream.concat(
                        Arrays.stream(blocks)
                                .flatMap(block -> Arrays.stream(
                                        recourse.blocks().get(block).decisions())),
                        means.stream()
                                .flatMap(MeanConstraint::allTerms)
                                .mapToInt(term -> recourse.decisionOf(term.variable())))
                .filter(place -> place >= 0)
                .distinct()
                .sorted();
    }

    /** Starts the search for the multipliers at another decision. */
    void begin(double[] decision) {
        policies.clear();
        settled = false;
        multipliers = new double[usual.length];
        room = IntStream.range(0, usual.length)
                .mapToDouble(index -> room(index, decision, 0, new double[decision.length]))
                .toArray();
    }

    boolean isSettled() {
        return settled;
    }

    /**
     * Returns the multipliers whose policy is wanted next. They lie just off the best ones so far, at which policies
     * tie, and where a block's conditional means would not show what any policy can do.
     */
    double[] wanted() {
        return IntStream.range(0, usual.length)
                .mapToDouble(index -> policies.size() == 1 && !settled
                        ? DOMINANT * usual[index]
                        : multipliers[index] + SLIGHT * (1 + index / Math.PI) * (usual[index] + multipliers[index]))
                .toArray();
    }

    /** Takes the oracle of the {@link #wanted} multipliers, with its blocks at the decision. */
    void learn(Oracle oracle, List<Subproblem> subproblems) {
        Policy policy = policy(oracle, subproblems);
        double priced = policy.cost + Vectors.dot(multipliers, policy.means);
        double size = Math.abs(policy.cost) + Math.abs(priced - policy.cost);
        if (policies.isEmpty()) {

            policies.add(policy);
        } else if (policies.size() > 1 && priced >= level - Tolerances.VALUE * size) {
            settled = true;
        } else {
            // What no recourse can mend is a matter for the constraint on the decision, and has no price here.
            room[0] = policies.size() == 1 && room.length == 1 ? Math.max(room[0], policy.means[0]) : room[0];
            policies.add(policy);
            mix();
            settled = Vectors.largest(multipliers) == 0;
        }
    }

    /** Finds the cheapest mixture of the policies that has room, with a dominant price on what it lacks. */
    private void mix() {
        LinearProgram.Builder program = new LinearProgram.Builder();
        for (int index = 0; index < room.length; index++) {
            double rounding = Tolerances.INFEASIBLE * Math.abs(room[index]);
            program.row(Double.NEGATIVE_INFINITY, room[index] + rounding);
            program.entry(index, program.column(DOMINANT / 2 * usual[index], 0, Double.POSITIVE_INFINITY), -1);
        }
        int whole = program.row(1, 1);
        for (Policy policy : policies) {
            int column = program.column(policy.cost, 0, Double.POSITIVE_INFINITY);
            program.entry(whole, column, 1);
            IntStream.range(0, room.length).forEach(index -> program.entry(index, column, policy.means[index]));
        }
        ProgramSolver.Result result = new ProgramSolver().solve(program.build(), () -> {});
        if (result.status() != Simplex.Status.OPTIMAL) {
            throw NamedProgram.firstStage(recourse.problem()).numericalTrouble();
        }
        mixed = new double[room.length];
        shares = Arrays.copyOfRange(result.point(), room.length, room.length + policies.size());
        IntStream.range(0, shares.length)
                .forEach(index -> Vectors.add(shares[index], policies.get(index).means, mixed));
        // Twelve digits make the same breakpoint the same number at every decision.
        Arrays.setAll(
                multipliers,
                index -> new BigDecimal(Math.max(0, -result.ray()[index]), new MathContext(12)).doubleValue());
        level = policies.stream()
                .mapToDouble(policy -> policy.cost + Vectors.dot(multipliers, policy.means))
                .min()
                .orElseThrow();
    }

    /** Returns whether the constraints, each of which some recourse may meet alone, cannot be met together. */
    boolean isConflicting() {
        return IntStream.range(0, usual.length)
                .anyMatch(index -> usual.length > 1 && multipliers[index] >= DOMINANT / 4 * usual[index]);
    }

    private Policy policy(Oracle oracle, List<Subproblem> subproblems) {
        Response response = new Response(
                recourse,
                Arrays.stream(blocks).mapToObj(subproblems::get).toList(),
                means.stream()
                        .map(own -> recourseTerms(own)
                                .map(term -> new Constraint.Term(
                                        term.variable(), term.coefficient().times(own.sign())))
                                .toList())
                        .toList());
        double[] sums = response.means(subproblem -> {
            int number = subproblem.block().learnt().number();
            return oracle.approximation()
                    .scenarios(number)
                    .orElseGet(() -> oracle.approximation()
                            .condensed(number, subproblem)
                            .orElseThrow()
                            .scenarios());
        });
        return new Policy(sums[usual.length], Arrays.copyOf(sums, usual.length), response);
    }

    /** Returns the expectations of the last mixture over some scenarios for each block. */
    double[] mixedOver(Function<Subproblem, Scenarios> scenarios) {
        double[] sums = new double[usual.length];
        for (int index = 0; index < shares.length; index++) {
            if (shares[index] > 0) {
                Vectors.add(
                        shares[index],
                        Arrays.copyOf(policies.get(index).response.means(scenarios), sums.length),
                        sums);
            }
        }
        return sums;
    }
}
