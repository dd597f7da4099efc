package org.sdapprox.engine.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FormulaBuilder;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/**
 * A stochastic linear program that is being written. Decisions are taken first; then the random values are seen, and
 * the recourse variables adapt to them. For more than those two stages, give variables and random values their stage.
 *
 * <pre>{@code
 * Model model = new Model("newsvendor");
 * Expression demand = model.random("demand", Law.uniform(50, 150));
 * Variable order = model.decision("order").atLeast(0);
 * Variable sold = model.recourse("sold").atLeast(0).atMost(demand);
 * model.constraint("stock", sold).atMost(order);
 * model.maximize("profit", sold.times(10).minus(order.times(4)));
 * Solution solution = model.build().solve();
 * }</pre>
 *
 * <p>Each variable, random value, constraint and objective needs a name of its own, such as {@code output[1,2]}. A call
 * that raises a {@link SdapproxException} leaves the model as it was.
 */
public final class Model {
    /** As in the language. Each stage takes some memory, even if it is empty. */
    private static final int MOST_STAGES = 100_000;

    private record Goal(String name, Sense sense, Expression value) {}

    private record Chance(String name, double level, List<Constraint> rows) {}

    private final String name;
    private final Set<String> taken = new HashSet<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Set<Constraint> constraints = new LinkedHashSet<>();
    private final List<Chance> chances = new ArrayList<>();
    private final List<Constraint> means = new ArrayList<>();
    private final RandomVectorBuilder random = new RandomVectorBuilder();
    private @Nullable Goal goal;

    /** Starts an empty model. Exported files state its name. */
    public Model(String name) {
        this.name = wellFormed(name);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Adds a first-stage variable, without bounds. */
    public Variable decision(String name) {
        return decision(name, 1);
    }

    /** Adds a variable, without bounds, that is decided in a stage from 1 on, after that stage's values are seen. */
    public Variable decision(String name, int stage) {
        Variable variable = new Variable(this, variables.size(), unused(name), checked(stage, 1, name));
        taken.add(name);
        variables.add(variable);
        return variable;
    }

    /** Adds a second-stage variable, without bounds. */
    public Variable recourse(String name) {
        return decision(name, 2);
    }

    /** Adds a random value that is independent of all others. Combine values to make them dependent. */
    public Expression random(String name, Law law) {
        return random(name, law, latestOf(law.requireIn(this).arguments()));
    }

    /** Does the same for a value that is seen at the start of a stage from 2 on. */
    public Expression random(String name, Law law, int stage) {
        drawIn(stage, name, law.requireIn(this).arguments());
        return named(name, law.drawIn(random, unused(name), Optional.empty()));
    }

    /** Adds a random vector that is independent of all other values, and returns {@code name[1]}, {@code name[2]}... */
    public List<Expression> random(String name, JointLaw law) {
        return random(name, law, latestOf(law.requireIn(this).arguments()));
    }

    /** Does the same for a vector that is seen at the start of a stage from 2 on. */
    public List<Expression> random(String name, JointLaw law, int stage) {
        drawIn(stage, name, law.requireIn(this).arguments());
        List<String> members = IntStream.rangeClosed(1, law.size())
                .mapToObj(member -> unused(name + "[" + member + "]"))
                .toList();
        List<Affine> values = law.drawIn(random, unused(name), members);
        taken.add(name);
        return IntStream.range(0, members.size())
                .mapToObj(member -> named(members.get(member), values.get(member)))
                .toList();
    }

    /** Adds a constraint on an expression. Give it its sides, as in {@code constraint("stock", sold).atMost(order)}. */
    public Constraint constraint(String name, Expression body) {
        Constraint constraint = new Constraint(this, unused(name), body.requireIn(this));
        taken.add(name);
        constraints.add(constraint);
        return constraint;
    }

    /**
     * Asks that some of this model's constraints hold together with at least a probability. They then need no longer
     * hold under every outcome.
     *
     * @param level from 0 to 1, such as 0.95
     * @param rows come from {@link #constraint}, and may be part of several chance constraints
     */
    public void chanceConstraint(String name, double level, List<Constraint> rows) {
        Chance chance = new Chance(unused(name), level, List.copyOf(rows));
        if (!(level >= 0 && level <= 1)) {
            throw SdapproxException.input(
                    "invalid-level",
                    name + " has the level " + level + ", but a probability lies between 0 and 1; for 95% write 0.95");
        }
        for (Constraint row : chance.rows) {
            if (!constraints.contains(row)) {
                throw SdapproxException.input(
                        "invalid-event",
                        name + " cannot take " + row + ", which limits an expectation or belongs to another model;"
                                + " pass what this model's constraint(...) returned");
            }
        }
        taken.add(name);
        chances.add(chance);
    }

    /**
     * Adds a constraint on the expectation of an expression. Give it one side, as in {@code meanConstraint("fill",
     * sold).atLeast(demand.times(0.98))}; the side is taken in expectation too.
     */
    public Constraint meanConstraint(String name, Expression body) {
        Constraint constraint = new Constraint(this, unused(name), body.requireIn(this));
        taken.add(name);
        means.add(constraint);
        return constraint;
    }

    /** Sets the model's one objective: the least expectation of an expression. */
    public void minimize(String name, Expression objective) {
        aimAt(new Goal(unused(name), Sense.MINIMIZE, objective.requireIn(this)));
    }

    /** Sets the model's one objective: the greatest expectation of an expression. */
    public void maximize(String name, Expression objective) {
        aimAt(new Goal(unused(name), Sense.MAXIMIZE, objective.requireIn(this)));
    }

    /**
     * Returns the problem that the model now states. Later changes to the model do not reach it.
     *
     * @throws SdapproxException if there is no objective, if bounds cross, or if a constraint's sides are invalid
     */
    public Problem build() {
        if (goal == null) {
            throw SdapproxException.input("no-objective", "the model has no objective; call minimize or maximize");
        }
        Affine[] costs = new Affine[variables.size()];
        Arrays.fill(costs, Affine.ZERO);
        goal.value().variableTerms().forEach(term -> costs[term.variable()] = term.coefficient());
        List<org.sdapprox.engine.model.Variable> columns = IntStream.range(0, costs.length)
                .mapToObj(index -> variables.get(index).column(costs[index]))
                .toList();
        Set<Constraint> certain = new LinkedHashSet<>(constraints);
        List<org.sdapprox.engine.model.ServiceLevel> levels = new ArrayList<>();
        for (Chance chance : chances) {
            chance.rows.forEach(certain::remove);
            levels.add(event(chance, columns));
        }
        means.forEach(mean -> levels.add(mean.mean(random)));
        TwoStageProblem problem = new TwoStageProblem(
                name,
                new Objective(goal.name(), goal.sense(), goal.value().constant(), Location.NONE),
                columns,
                certain.stream().map(Constraint::row).toList(),
                random.build(),
                Optional.empty(),
                levels);
        try {
            ImportedModel settled = new ImportedModel(
                    StochasticProblem.of(
                            problem,
                            variables.stream().mapToInt(Variable::stage).toArray(),
                            random.stages()),
                    List.of(),
                    List.of());
            return new Problem(settled, Catalogue.auto(), Set.copyOf(variables));
        } catch (ModelException refusal) {
            throw SdapproxException.input(refusal.diagnostics().get(0).code(), String.valueOf(refusal.getMessage()));
        }
    }

    private ChanceConstraint event(Chance chance, List<org.sdapprox.engine.model.Variable> columns) {
        List<org.sdapprox.engine.model.Constraint> rows = new ArrayList<>();
        for (Constraint member : chance.rows) {
            org.sdapprox.engine.model.Constraint row = member.row();
            if (row.lower().equals(row.upper())
                    && row.terms().stream()
                            .allMatch(term -> columns.get(term.variable()).stage() == Stage.FIRST)
                    && (random.hasDensity(row.lower())
                            || row.terms().stream().anyMatch(term -> random.hasDensity(term.coefficient())))) {
                throw SdapproxException.input(
                        "equality-event",
                        member + " holds with probability zero, because its distribution is continuous; call atLeast"
                                + " or atMost on it in place of equalTo");
            }
            // A constraint may serve several events, whose rows still need names of their own.
            rows.add(new org.sdapprox.engine.model.Constraint(
                    chance.name + "." + member.name(), row.terms(), row.lower(), row.upper(), Location.NONE));
        }
        return new ChanceConstraint(chance.name, rows, chance.level, Location.NONE);
    }

    /** Returns the builder of the formulas that messages call by a name. */
    FormulaBuilder formulas(String formula) {
        return new FormulaBuilder(random, () -> formula, () -> Location.NONE);
    }

    /** Refuses an expression whose random values are not all seen by a stage. */
    void requireSeen(Expression value, int stage, String role) {
        int seen = random.stageOf(value.constant());
        if (seen > stage) {
            throw SdapproxException.input(
                    "not-known-yet",
                    role + " is needed in stage " + stage + ", but is known only in stage " + seen
                            + "; use earlier values, or a later stage");
        }
    }

    private int latestOf(List<Expression> arguments) {
        return arguments.stream()
                .mapToInt(argument -> random.stageOf(argument.constant()))
                .reduce(2, Math::max);
    }

    /** Lets the next factors be seen in a stage. */
    private void drawIn(int stage, String name, List<Expression> arguments) {
        checked(stage, 2, name);
        arguments.forEach(argument -> requireSeen(argument, stage, "a parameter of " + name));
        random.seenIn(stage);
    }

    private static int checked(int stage, int least, String name) {
        if (stage < least || stage > MOST_STAGES) {
            throw SdapproxException.input(
                    "invalid-stage",
                    name + " cannot be in stage " + stage + "; give one from " + least + " to " + MOST_STAGES);
        }
        return stage;
    }

    private Expression named(String name, Affine value) {
        taken.add(name);
        random.name(name, value, Location.NONE);
        return Expression.of(this, value);
    }

    private void aimAt(Goal wanted) {
        if (goal != null) {
            throw SdapproxException.input(
                    "several-objectives",
                    "the model already has the objective " + goal.name() + "; weigh the two in one sum");
        }
        taken.add(wanted.name());
        goal = wanted;
    }

    private String unused(String name) {
        if (taken.contains(wellFormed(name))) {
            throw SdapproxException.input(
                    "duplicate-name", "the model already has something called '" + name + "'; choose another name");
        }
        return name;
    }

    private static String wellFormed(String name) {
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw SdapproxException.input(
                    "invalid-name", "a name is blank or holds a control character; write one such as output[1,2]");
        }
        return name;
    }
}
