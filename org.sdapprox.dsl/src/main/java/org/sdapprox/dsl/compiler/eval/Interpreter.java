package org.sdapprox.dsl.compiler.eval;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Horizon;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.RandomTruth;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.random.Affine;

/**
 * Evaluates expressions. A value is a {@link Double}, {@link String}, {@link Boolean}, {@link Tuple}, {@link TupleSet},
 * {@link RandomTruth}, random {@link Affine} or {@link LinearForm}; the caller owns a form and may change it.
 *
 * <p>An expression that needs the outcome of a discrete factor is evaluated once for each outcome. If the results are
 * numeric they merge into one value; otherwise the enclosing expression is treated so in its turn.
 */
public final class Interpreter {
    private final Shapes shapes;
    private final Limits limits = new Limits();
    private final Horizon horizon = new Horizon();
    private final Randomness randomness = new Randomness();
    private final Adjustments adjustments = new Adjustments();
    private final Variables variables = new Variables(this);
    private final Operators operators = new Operators(randomness, variables::settled);
    private final Functions functions = new Functions(this);
    private final Domains domains = new Domains(this);
    private final ColumnTerms columnTerms = new ColumnTerms(this);
    private final PiecewiseTerms piecewiseTerms = new PiecewiseTerms(this);
    private final RandomMembers randomMembers = new RandomMembers(this);
    private final ServiceLevels serviceLevels = new ServiceLevels(this);
    private final Suffixes suffixes = new Suffixes(this);
    private final Expressions expressions = new Expressions(this);
    private final DataMembers dataMembers;
    private final IdentityHashMap<Expression, Boolean> closed = new IdentityHashMap<>();

    public Interpreter(Shapes shapes, GivenData data) {
        this.shapes = shapes;
        this.dataMembers = new DataMembers(this, data);
    }

    public Shapes shapes() {
        return shapes;
    }

    public Limits limits() {
        return limits;
    }

    Horizon horizon() {
        return horizon;
    }

    public Randomness randomness() {
        return randomness;
    }

    public Operators operators() {
        return operators;
    }

    public Domains domains() {
        return domains;
    }

    public Variables variables() {
        return variables;
    }

    public Adjustments adjustments() {
        return adjustments;
    }

    public ColumnTerms columnTerms() {
        return columnTerms;
    }

    public PiecewiseTerms piecewiseTerms() {
        return piecewiseTerms;
    }

    /** Drops what has been computed from data that have changed: those of some declarations. */
    public void forget(Set<Declaration> stale) {
        expressions.forget();
        dataMembers.forget(stale);
    }

    public RandomMembers randomMembers() {
        return randomMembers;
    }

    public ServiceLevels serviceLevels() {
        return serviceLevels;
    }

    public Suffixes suffixes() {
        return suffixes;
    }

    public Functions functions() {
        return functions;
    }

    public DataMembers dataMembers() {
        return dataMembers;
    }

    public Object value(Expression expression, Bindings bindings) {
        try {
            return Operators.simplest(expressions.compute(expression, bindings));
        } catch (DiscreteFactor.OutcomeNeeded need) {
            return merged(need, expression, bindings, given -> value(expression, given));
        }
    }

    /** Does what {@link #value} does for a computation that is no expression. */
    Object conditioned(EObject source, Bindings bindings, Function<Bindings, Object> computation) {
        try {
            return computation.apply(bindings);
        } catch (DiscreteFactor.OutcomeNeeded need) {
            return merged(need, source, bindings, given -> conditioned(source, given, computation));
        }
    }

    private Object merged(
            DiscreteFactor.OutcomeNeeded need, EObject source, Bindings bindings, Function<Bindings, Object> valueOf) {
        List<Object> values = underEachOutcome(need, source, bindings, given -> {
            Object value = valueOf.apply(given);
            if (!isFormula(value)) {
                throw need;
            }
            return value;
        });
        return randomness.merge(need.factor(), values, source);
    }

    /** Returns a result for each outcome of the factor that is asked for. An impossible one borrows that of another. */
    <T> List<T> underEachOutcome(
            DiscreteFactor.OutcomeNeeded need, EObject source, Bindings bindings, Function<Bindings, T> resultOf) {
        Map<Integer, T> results = new LinkedHashMap<>();
        int outcome = 0;
        for (Bindings given : eachOutcome(need, source, bindings)) {
            if (given.outcomes().keySet().stream().allMatch(factor -> factor.agreesWith(given))) {
                results.put(outcome, resultOf.apply(given));
            }
            outcome++;
        }
        T other =
                results.values().stream().findFirst().orElseGet(() -> resultOf.apply(bindings.given(need.factor(), 0)));
        return IntStream.range(0, outcome)
                .mapToObj(own -> results.getOrDefault(own, other))
                .toList();
    }

    /** Returns the bindings under each outcome of the factor that is asked for. */
    public Iterable<Bindings> eachOutcome(DiscreteFactor.OutcomeNeeded need, EObject source, Bindings bindings) {
        // A value that was drawn under this factor does not follow its outcome, so asking again would never end.
        if (bindings.outcomes().containsKey(need.factor())) {
            throw Randomness.unlisted(source);
        }
        return () -> IntStream.range(0, need.factor().size())
                .mapToObj(outcome -> {
                    limits.step(source);
                    return bindings.given(need.factor(), outcome);
                })
                .iterator();
    }

    /** Returns a number, a random datum or a linear form. */
    Object formula(Expression expression, Bindings bindings) {
        Object value = value(expression, bindings);
        Object formula = isFormula(value) ? value : Symbols.asNumber(value);
        if (formula == null) {
            throw mismatch(expression, value, "a number");
        }
        return formula;
    }

    /** Returns what {@link #formula} does, for an expression that nothing encloses. */
    Object wholeFormula(Expression expression, Bindings bindings) {
        try {
            return formula(expression, bindings);
        } catch (DiscreteFactor.OutcomeNeeded need) {
            throw new CompileError(
                    expression,
                    "type-mismatch",
                    Places.excerpt(expression) + " is not a number for every outcome of '"
                            + need.factor().name() + "'; use it as a subscript");
        }
    }

    /** Returns what {@link #wholeFormula} does, for an expression that must hold no variable. */
    Affine datum(Expression expression, Bindings bindings) {
        Object value = wholeFormula(expression, bindings);
        return value instanceof Affine datum ? datum : Affine.of(operators.known(value, operation(expression)));
    }

    public double number(Expression expression, Bindings bindings) {
        return operators.known(formula(expression, bindings), operation(expression));
    }

    /** Returns the stage of a member of a variable or a random value. */
    public int stage(Declaration declaration, Tuple key, Bindings bindings) {
        Integer assigned = adjustments.stages.get(new Adjustments.Member(declaration, key));
        if (assigned != null) {
            return assigned;
        }
        boolean later = !(declaration instanceof VariableDeclaration variable) || variable.isRecourse();
        return Attributes.stageSuffix(declaration)
                .map(stage -> Horizon.checked(number(stage, bindings), later, key.nameIn(declaration), stage))
                .orElse(later ? 2 : 1);
    }

    /** Returns a number or a string. */
    public Object symbol(Expression expression, Bindings bindings) {
        return asSymbol(value(expression, bindings), expression);
    }

    Tuple tuple(Expression expression, Bindings bindings) {
        Object value = value(expression, bindings);
        return value instanceof Tuple tuple ? tuple : new Tuple(asSymbol(value, expression));
    }

    public Tuple tuple(List<Expression> components, Bindings bindings) {
        Object[] symbols = new Object[components.size()];
        for (int index = 0; index < symbols.length; index++) {
            symbols[index] = symbol(components.get(index), bindings);
        }
        return symbols.length == 0 ? Tuple.EMPTY : new Tuple(symbols);
    }

    TupleSet set(Expression expression, Bindings bindings) {
        Object value = value(expression, bindings);
        if (value instanceof TupleSet set) {
            return set;
        }
        throw mismatch(expression, value, "a set");
    }

    public boolean truth(Expression expression, Bindings bindings) {
        return asTruth(value(expression, bindings), expression);
    }

    boolean asTruth(Object value, Expression expression) {
        if (value instanceof Boolean truth) {
            return truth;
        } else if (value instanceof RandomTruth random) {
            return asTruth(random.indicator(), expression);
        } else if (isFormula(value)) {
            return operators.known(value, operation(expression)) != 0;
        }
        throw mismatch(expression, value, "a condition");
    }

    /** Returns whether an expression has the same value wherever it is evaluated. */
    public boolean isClosed(Expression expression) {
        return closed.computeIfAbsent(
                expression,
                key -> EcoreUtil2.eAllOfType(key, Expression.class).stream()
                        .noneMatch(part -> (part instanceof Call call && Functions.isDraw(call))
                                || (part instanceof Reference reference
                                        && reference.getTarget() instanceof Index index
                                        && (!EcoreUtil.isAncestor(key, index) || Columnwise.isPlaceholder(index)))));
    }

    /** Returns what a reference gives for one member of its target. */
    public Object member(Declaration target, Tuple key, Reference source, Bindings bindings) {
        if (source.getSuffix() != null) {
            return suffixes.value(target, key, source, bindings);
        }
        return switch (target.eClass().getClassifierID()) {
            case SpPackage.SET_DECLARATION, SpPackage.PARAMETER_DECLARATION -> dataMembers.member(target, key, source);
            case SpPackage.RANDOM_DECLARATION ->
                randomMembers.member((RandomDeclaration) target, key, source, bindings);
            case SpPackage.VARIABLE_DECLARATION ->
                suffixes.isReporting()
                        ? (Object) suffixes.value(target, key, source, bindings)
                        : variables.member((VariableDeclaration) target, key, source, bindings);
            default -> suffixes.value(target, key, source, bindings);
        };
    }

    public Object asSymbol(Object value, Expression source) {
        if (value instanceof Double || value instanceof String) {
            return value;
        } else if (isFormula(value)) {
            return operators.known(value, operation(source));
        }
        throw mismatch(source, value, "a number or a string");
    }

    /** Returns the expression that needs an operand's value, to blame if that is not known. */
    private static EObject operation(Expression operand) {
        return operand.eContainer() instanceof Expression outer ? outer : operand;
    }

    static boolean isFormula(Object value) {
        return value instanceof Double || value instanceof LinearForm || value instanceof Affine;
    }

    private static CompileError mismatch(Expression source, Object value, String wanted) {
        String found;
        if (value instanceof String text) {
            found = "the string '" + text + "'";
        } else if (value instanceof Boolean || value instanceof RandomTruth) {
            found = "a condition";
        } else {
            found = value instanceof TupleSet ? "a set" : value instanceof Tuple ? "a tuple" : "a number";
        }
        return new CompileError(
                source,
                "type-mismatch",
                Places.excerpt(source) + " is " + found + ", but " + wanted + " is needed here");
    }
}
