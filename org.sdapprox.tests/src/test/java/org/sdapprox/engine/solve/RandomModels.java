package org.sdapprox.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.Laws;

/** Seeded two-stage problems with small whole numbers, so that they are degenerate as a rule. */
public final class RandomModels {
    private static final Affine NO_LOWER = Affine.of(Double.NEGATIVE_INFINITY);
    private static final Affine NO_UPPER = Affine.of(Double.POSITIVE_INFINITY);

    /** What a problem may have beyond random right-hand sides and bounds. */
    public enum Feature {
        RANDOM_TECHNOLOGY,
        RANDOM_RECOURSE,
        INCOMPLETE_RECOURSE,
        OPEN_BOUNDS
    }

    private final Random random;
    private final List<Feature> features;
    private final RandomVectorBuilder vector = new RandomVectorBuilder();
    private final List<Affine> values = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    private RandomModels(long seed, Feature... features) {
        random = new Random(seed * 7919);
        this.features = List.of(features);
    }

    public static TwoStageProblem finite(long seed, Feature... features) {
        return of(seed, 1 + (int) (seed % 3), RandomModels::finiteValue, features);
    }

    public static TwoStageProblem uniform(long seed, int factors, Feature... features) {
        return of(seed, factors, RandomModels::uniformValue, features);
    }

    public static TwoStageProblem of(
            long seed, int factors, BiFunction<RandomVectorBuilder, Random, Affine> factor, Feature... features) {
        return of(seed, 1, factors, factor, features);
    }

    /** Returns a finite problem with enough decisions, and mostly enough scenarios, for a warm-up on samples. */
    public static TwoStageProblem wide(long seed, Feature... features) {
        return of(seed, 21, 4, RandomModels::finiteValue, features);
    }

    private static TwoStageProblem of(
            long seed,
            int fewestDecisions,
            int factors,
            BiFunction<RandomVectorBuilder, Random, Affine> factor,
            Feature... features) {
        RandomModels model = new RandomModels(seed, features);
        for (int index = 0; index < factors; index++) {
            Affine value = factor.apply(model.vector, model.random);
            model.vector.name("v[" + index + "]", value, Location.NONE);
            model.values.add(value);
        }
        return model.build(fewestDecisions);
    }

    public static Affine finiteValue(RandomVectorBuilder vector, Random random) {
        int outcomes = 2 + random.nextInt(3);
        List<String> labels =
                IntStream.range(0, outcomes).mapToObj(Integer::toString).toList();
        return vector.finite("k", labels, random.doubles(outcomes, 0.2, 1).toArray(), Location.NONE)
                .taking(random.ints(outcomes, -2, 4).asDoubleStream().toArray());
    }

    public static Affine uniformValue(RandomVectorBuilder vector, Random random) {
        return vector.continuous("u", Laws.uniform(-random.nextInt(3), 1 + random.nextInt(3)), Location.NONE);
    }

    /** Returns the same problem with the objective negated and the sense turned. */
    public static TwoStageProblem mirrored(TwoStageProblem problem) {
        Objective objective = problem.objective();
        Sense sense = objective.sense() == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
        List<Variable> negated = problem.variables().stream()
                .map(old -> new Variable(
                        old.name(),
                        old.stage(),
                        old.lower(),
                        old.upper(),
                        old.cost().times(-1),
                        false,
                        old.location()))
                .toList();
        return new TwoStageProblem(
                problem.name(),
                new Objective(objective.name(), sense, objective.constant().times(-1), objective.location()),
                negated,
                problem.constraints(),
                problem.random());
    }

    /** Returns the same problem with all quantities multiplied by one unit, and the objective by another. */
    public static TwoStageProblem inUnits(TwoStageProblem problem, double quantity, double money) {
        Objective objective = problem.objective();
        return new TwoStageProblem(
                problem.name(),
                new Objective(
                        objective.name(),
                        objective.sense(),
                        objective.constant().times(money),
                        objective.location()),
                problem.variables().stream()
                        .map(old -> new Variable(
                                old.name(),
                                old.stage(),
                                old.lower().times(quantity),
                                old.upper().times(quantity),
                                old.cost().times(money / quantity),
                                false,
                                old.location()))
                        .toList(),
                problem.constraints().stream()
                        .map(old -> new Constraint(
                                old.name(),
                                old.terms(),
                                old.lower().times(quantity),
                                old.upper().times(quantity),
                                old.location()))
                        .toList(),
                problem.random());
    }

    private TwoStageProblem build(int fewestDecisions) {
        int decisions = fewestDecisions + random.nextInt(4);
        List<Constraint.Term> budget = new ArrayList<>();
        for (int index = 0; index < decisions; index++) {
            Affine upper = chance(Feature.OPEN_BOUNDS, 2) ? NO_UPPER : Affine.of(3 + random.nextInt(6));
            budget.add(new Constraint.Term(
                    add(Stage.FIRST, Affine.of(-random.nextInt(2)), upper, whole(3)),
                    Affine.of(1 + random.nextInt(2))));
        }
        if (!chance(Feature.OPEN_BOUNDS, 2)) {
            constraints.add(
                    new Constraint("budget", budget, NO_LOWER, Affine.of(4 + random.nextInt(12)), Location.NONE));
        }
        int columns = 2 + random.nextInt(6);
        for (int index = 0; index < columns; index++) {
            Affine upper = random.nextInt(6) == 0 && features.contains(Feature.INCOMPLETE_RECOURSE)
                    ? value().plus(4)
                    : chance(Feature.OPEN_BOUNDS, 3) ? NO_UPPER : Affine.of(1 + random.nextInt(8));
            add(
                    Stage.SECOND,
                    Affine.ZERO,
                    upper,
                    whole(3).plus(1).plus(chance(Feature.RANDOM_RECOURSE, 4) ? value() : Affine.ZERO));
        }
        for (int row = 1 + random.nextInt(4) + values.size() / 2; row > 0; row--) {
            addRow(decisions, columns);
        }
        Objective objective = new Objective("cost", Sense.MINIMIZE, whole(5), Location.NONE);
        return new TwoStageProblem("random", objective, variables, constraints, vector.build());
    }

    private void addRow(int decisions, int columns) {
        List<Constraint.Term> terms = new ArrayList<>();
        for (int variable = 0; variable < decisions + columns; variable++) {
            Feature feature = variable < decisions ? Feature.RANDOM_TECHNOLOGY : Feature.RANDOM_RECOURSE;
            Affine coefficient = random.nextBoolean() ? Affine.ZERO : chance(feature, 4) ? value() : whole(2);
            if (!coefficient.isZero()) {
                terms.add(new Constraint.Term(variable, coefficient));
            }
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            if (!chance(Feature.INCOMPLETE_RECOURSE, 2)) {
                terms.add(new Constraint.Term(
                        add(Stage.SECOND, Affine.ZERO, NO_UPPER, Affine.of(4 + random.nextInt(4))), Affine.of(sign)));
            }
        }
        Affine side = whole(3).plus(values.get(constraints.size() % values.size()))
                .plus(random.nextBoolean() ? value() : Affine.ZERO);
        String name = "row[" + constraints.size() + "]";
        boolean crossing = chance(Feature.INCOMPLETE_RECOURSE, 2);
        constraints.add(
                switch (random.nextInt(4)) {
                    case 0 -> new Constraint(name, terms, side, NO_UPPER, Location.NONE);
                    case 1 -> new Constraint(name, terms, NO_LOWER, side, Location.NONE);
                    case 2 -> new Constraint(name, terms, side, side, Location.NONE);
                    default ->
                        new Constraint(
                                name, terms, side, side.plus(crossing ? value().plus(4) : Affine.ONE), Location.NONE);
                });
    }

    private int add(Stage stage, Affine lower, Affine upper, Affine cost) {
        String name = (stage == Stage.FIRST ? "x[" : "y[") + variables.size() + "]";
        variables.add(new Variable(name, stage, lower, upper, cost, false, Location.NONE));
        return variables.size() - 1;
    }

    private boolean chance(Feature feature, int oneIn) {
        return features.contains(feature) && random.nextInt(oneIn) == 0;
    }

    private Affine whole(int most) {
        return Affine.of(random.nextInt(2 * most + 1) - most);
    }

    private Affine value() {
        return values.get(random.nextInt(values.size()));
    }
}
