package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FormulaBuilder;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Small finite problems of three or four stages, with every way in which a stage can depend on the past. */
final class RandomTrees {
    private final Random random;
    private final RandomVectorBuilder builder = new RandomVectorBuilder();
    private final FormulaBuilder formulas = new FormulaBuilder(builder, () -> "formula", () -> Location.NONE);
    private final Map<Integer, Integer> coordinateStages = new HashMap<>();
    private final List<List<Affine>> seen = new ArrayList<>(List.of(List.of(), List.of()));
    private final List<Variable> variables = new ArrayList<>();
    private final List<Integer> variableStages = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final int stages;

    private RandomTrees(long seed) {
        random = new Random(Seeds.derive(seed, 0));
        stages = 3 + random.nextInt(2);
    }

    static MultistageProblem of(long seed) {
        return new RandomTrees(seed).build();
    }

    private MultistageProblem build() {
        RandomVectorBuilder.Outcomes tree = random.nextInt(3) == 0 ? finite(5) : null;
        for (int stage = 2; stage <= stages; stage++) {
            draw(stage, tree);
        }
        Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        boolean complete = random.nextBoolean();
        for (int stage = 1; stage <= stages; stage++) {
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                declare(stage, sense);
            }
            for (int count = random.nextInt(3); count > 0; count--) {
                constrain(stage, sense, complete || random.nextBoolean());
            }
        }
        RandomVector vector = builder.build();
        Objective objective = new Objective("objective", sense, datum(stages, 0.5, 3), Location.NONE);
        return new MultistageProblem(
                new TwoStageProblem("random", objective, variables, constraints, vector),
                variableStages.stream().mapToInt(Integer::intValue).toArray(),
                IntStream.range(0, vector.dimension())
                        .map(coordinate -> coordinateStages.getOrDefault(coordinate, 2))
                        .toArray());
    }

    private RandomVectorBuilder.Outcomes finite(int count) {
        return builder.finite(
                "factor",
                IntStream.range(0, count).mapToObj(Integer::toString).toList(),
                random.doubles(count, 0.1, 1).toArray(),
                Location.NONE);
    }

    private void draw(int stage, RandomVectorBuilder.Outcomes tree) {
        List<Affine> values = new ArrayList<>();
        int count = 2 + random.nextInt(2);
        values.add(finite(count).taking(random.doubles(count, -1, 2).toArray()));
        if (tree != null) {
            values.add(tree.taking(random.ints(5, 0, 2).asDoubleStream().toArray()));
        }
        values.forEach(value -> value.coordinates().forEach(coordinate -> coordinateStages.put(coordinate, stage)));
        Affine past = stage == 2 ? Affine.ONE : pick(stage - 1);
        Affine own = values.get(0);
        values.add(
                switch (random.nextInt(4)) {
                    case 0 -> own.plus(past.times(0.6));
                    case 1 -> formulas.product(own, past.plus(1));
                    case 2 -> formulas.atLeast(own, past);
                    default -> formulas.max(own, past);
                });
        seen.add(values);
    }

    private Affine pick(int stage) {
        List<Affine> values = seen.get(stage);
        return values.get(Math.min(values.size() - 1, random.nextInt(values.size() + 1)));
    }

    /** Returns a number up to a size, to which by some chance a value is added that is known in a stage. */
    private Affine datum(int stage, double chance, int size) {
        Affine fixed = Affine.of(random.nextInt(2 * size + 1) - size);
        if (stage < 2 || random.nextDouble() > chance) {
            return fixed;
        }
        return fixed.plus(pick(random.nextInt(3) > 0 ? stage : 2 + random.nextInt(stage - 1)));
    }

    private void declare(int stage, Sense sense) {
        Affine lower = random.nextInt(8) == 0 ? Affine.NO_LOWER : Affine.ZERO;
        Affine upper =
                random.nextInt(4) == 0 ? Affine.NO_UPPER : datum(stage, 0.15, 2).plus(7);
        Affine cost = datum(random.nextInt(5) == 0 ? stages : stage, 0.25, 3).plus(upper.isFinite() ? 0 : 2);
        add(stage, lower, upper, cost.times(sense.sign()), stage == 1 && upper.isFinite() && random.nextInt(4) == 0);
    }

    private int add(int stage, Affine lower, Affine upper, Affine cost, boolean integer) {
        variables.add(new Variable(
                "x" + variables.size(),
                stage == 1 ? Stage.FIRST : Stage.SECOND,
                lower,
                upper,
                cost,
                integer,
                Location.NONE));
        variableStages.add(stage);
        return variables.size() - 1;
    }

    private void constrain(int stage, Sense sense, boolean soft) {
        List<Constraint.Term> terms = new ArrayList<>();
        for (int variable = 0; variable < variables.size(); variable++) {
            if (random.nextDouble() < 0.8 / (1 + stage - variableStages.get(variable))) {
                terms.add(new Constraint.Term(variable, datum(stage, 0.1, 2)));
            }
        }
        for (int sign = -1; soft && sign <= 1; sign += 2) {
            terms.add(new Constraint.Term(
                    add(stage, Affine.ZERO, Affine.NO_UPPER, Affine.of(9 * sense.sign()), false), Affine.of(sign)));
        }
        Affine side = datum(stage, 0.8, 4);
        int kind = random.nextInt(5);
        constraints.add(new Constraint(
                "c" + constraints.size(),
                Constraint.Term.joined(terms),
                kind == 0 ? Affine.NO_LOWER : side,
                kind == 1 ? Affine.NO_UPPER : kind == 2 ? datum(stage, 0.5, 1).plus(8) : side.plus(kind == 3 ? 2 : 0),
                Location.NONE));
    }
}
