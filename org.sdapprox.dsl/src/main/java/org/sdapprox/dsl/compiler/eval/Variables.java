package org.sdapprox.dsl.compiler.eval;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** The columns of the problem, and the formulas for which defined variables stand. */
public final class Variables {
    private record Definition(Expression formula, Memo memo) {}

    private final Interpreter evaluator;
    private final List<Variable> columns = new ArrayList<>();
    private final Map<Integer, Integer> lateStages = new HashMap<>();
    private final BitSet held = new BitSet();
    private final Map<VariableDeclaration, Map<Tuple, Integer>> positions = new HashMap<>();
    private final Map<VariableDeclaration, Definition> definitions = new HashMap<>();

    Variables(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns all declared variables, each with a cost of zero. */
    public List<Variable> columns() {
        return columns;
    }

    /** Returns the stage of each column. */
    public int[] stages() {
        return IntStream.range(0, columns.size()).map(this::stageOf).toArray();
    }

    private int stageOf(int column) {
        return lateStages.getOrDefault(column, isRecourse(column) ? 2 : 1);
    }

    /** Returns the latest stage of a formula's variables and data. */
    public int stageOf(LinearForm form) {
        RandomVectorBuilder random = evaluator.randomness().builder();
        return form.terms().stream()
                .mapToInt(term -> Math.max(stageOf(term.variable()), random.stageOf(term.coefficient())))
                .reduce(random.stageOf(form.constant()), Math::max);
    }

    /** Adds a column without a cost, and returns its number. */
    public int add(String name, int stage, Affine lower, Affine upper, boolean integer, Location location) {
        if (stage > 2) {
            lateStages.put(columns.size(), stage);
        }
        columns.add(new Variable(
                name, stage == 1 ? Stage.FIRST : Stage.SECOND, lower, upper, Affine.ZERO, integer, location));
        return columns.size() - 1;
    }

    /** Returns a form with the value of each variable that {@code fix} holds in its place. */
    LinearForm settled(LinearForm form) {
        if (held.isEmpty() || form.isAveraged()) {
            return form;
        }
        LinearForm rest = LinearForm.of(form.constant());
        for (Constraint.Term term : form.terms()) {
            if (held.get(term.variable())) {
                rest.add(term.coefficient()
                        .times(columns.get(term.variable()).lower().constant()));
            } else {
                rest.addTerm(term.variable(), term.coefficient());
            }
        }
        return rest;
    }

    boolean isDefined(VariableDeclaration declaration) {
        return definitions.containsKey(declaration);
    }

    boolean isRecourse(int column) {
        return columns.get(column).stage() == Stage.SECOND;
    }

    public void declare(VariableDeclaration declaration) {
        Optional<Expression> formula = Attributes.definition(declaration);
        if (formula.isPresent()) {
            definitions.put(declaration, new Definition(formula.get(), new Memo(declaration, evaluator)));
            return;
        }
        Optional<Expression> fixed = Attributes.bound(declaration, Relation.EQUAL);
        Optional<Expression> lowerBound = fixed.or(() -> Attributes.bound(declaration, Relation.AT_LEAST));
        Optional<Expression> upperBound = fixed.or(() -> Attributes.bound(declaration, Relation.AT_MOST));
        boolean binary = Attributes.has(declaration, AttributeKind.BINARY);
        boolean integer = (binary || Attributes.has(declaration, AttributeKind.INTEGER))
                && !evaluator.adjustments().isRelaxed();
        List<Contribution> phrases = EcoreUtil2.typeSelect(declaration.getAttributes(), Contribution.class);

        Location location = Places.of(declaration);
        Map<Tuple, Integer> members = new HashMap<>();
        positions.put(declaration, members);
        evaluator.domains().forEachKept(declaration.getDomain(), Bindings.NONE, (key, bindings) -> {
            String name = key.nameIn(declaration);
            int stage = evaluator.stage(declaration, key, bindings);
            Affine lower =
                    lowerBound.map(bound -> bound(bound, name, stage, bindings)).orElse(Affine.NO_LOWER);
            Affine upper =
                    upperBound.map(bound -> bound(bound, name, stage, bindings)).orElse(Affine.NO_UPPER);
            Rows.checkSides(name, lower, upper, declaration);
            if (binary && (lower.isRandom() || upper.isRandom())) {
                throw new CompileError(
                        declaration, "unsupported", "a binary variable cannot have a random bound; write a constraint");
            } else if (binary) {
                lower = Affine.of(Math.max(0, lower.constant()));
                upper = Affine.of(Math.min(1, upper.constant()));
            }
            Adjustments.Member member = new Adjustments.Member(declaration, key);
            Double value = evaluator.adjustments().fixed.get(member);
            if (value != null) {
                held.set(columns.size());
                members.put(key, add(name, stage, Affine.of(value), Affine.of(value), false, location));
            } else if (!evaluator.adjustments().random.containsKey(member)) {
                members.put(key, add(name, stage, lower, upper, integer, location));
            }
            Limits.checkMembers(columns.size(), declaration);
            phrases.forEach(phrase -> evaluator
                    .columnTerms()
                    .add(phrase, () -> member(declaration, key, phrase.getRow(), bindings), bindings));
        });
    }

    public LinearForm member(VariableDeclaration declaration, Tuple key, Reference source, Bindings bindings) {
        Map<Tuple, Integer> members = positions.get(declaration);
        if (members == null) {
            Definition definition = definitions.get(declaration);
            if (definition == null) {
                throw new CompileError(
                        source,
                        "unsupported",
                        "'" + declaration.getName()
                                + "' is built only after the last command that changes the model; move this"
                                + " statement there");
            }
            return new LinearForm()
                    .add(definition
                            .memo()
                            .get(
                                    key,
                                    bindings,
                                    source,
                                    inner -> LinearForm.of(evaluator.formula(definition.formula(), inner))
                                            .reduce()));
        }
        Integer column = members.get(key);
        Affine random =
                column == null ? evaluator.adjustments().random.get(new Adjustments.Member(declaration, key)) : null;
        if (random != null) {
            return LinearForm.of(random);
        } else if (column == null) {
            throw new CompileError(source, "outside-domain", Domains.outside(declaration, key));
        }
        return new LinearForm().addTerm(column, Affine.ONE);
    }

    private Affine bound(Expression bound, String name, int stage, Bindings bindings) {
        return Operators.datum(evaluator
                .horizon()
                .upTo(stage, name + " is decided", () -> evaluator.wholeFormula(bound, bindings))
                .value());
    }
}
