package org.sdapprox.engine.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FormulaBuilder;

/**
 * A formula that is linear in a model's variables, with coefficients and a constant that are any formulas of its random
 * values. Each operation returns a new expression, so a sum is built as in {@code total = total.plus(term)}; that takes
 * time in proportion to the number of terms.
 */
public sealed class Expression permits Variable {
    /** The variable of the term that holds the constant. */
    private static final int CONSTANT = -1;

    /** Null for a number, which fits every model. */
    private final @Nullable Model model;

    /** The terms are those of this chain of expressions, which lets a growing sum share all its earlier terms. */
    private final @Nullable Expression earlier;

    private final List<Term> own;
    private final int length;

    Expression(@Nullable Model model, @Nullable Expression earlier, List<Term> own) {
        this.model = model;
        this.earlier = earlier;
        this.own = own;
        length = own.size() + (earlier == null ? 0 : earlier.length);
    }

    static Expression of(@Nullable Model model, Affine datum) {
        return new Expression(model, null, List.of(new Term(CONSTANT, datum)));
    }

    /** Returns a finite number as an expression. */
    public static Expression of(double number) {
        if (!Double.isFinite(number)) {
            throw SdapproxException.input(
                    "undefined-value", "an expression needs finite numbers, not " + number + "; check the data");
        }
        return of(null, Affine.of(number));
    }

    /** Returns the sum of some expressions; that of none is 0. */
    public static Expression sum(Iterable<? extends Expression> terms) {
        Expression sum = of(0);
        for (Expression term : terms) {
            sum = sum.plus(term);
        }
        return sum;
    }

    /** Returns the sum of this and another expression of the same model. */
    public final Expression plus(Expression other) {
        return length >= other.length
                ? new Expression(modelWith(other), this, other.joined())
                : new Expression(modelWith(other), other, joined());
    }

    /** Returns this expression plus a finite number. */
    public final Expression plus(double number) {
        return plus(of(number));
    }

    /** Returns this expression minus another of the same model. */
    public final Expression minus(Expression other) {
        return plus(other.times(-1));
    }

    /** Returns this expression minus a finite number. */
    public final Expression minus(double number) {
        return minus(of(number));
    }

    /** Returns this expression times a finite number. */
    public final Expression times(double number) {
        return times(of(number));
    }

    /**
     * Returns the product of this and another expression of the same model. A random value times a variable gives that
     * variable a random coefficient.
     *
     * @throws SdapproxException if both hold variables
     */
    public final Expression times(Expression other) {
        Model owner = modelWith(other);
        List<Term> rights = other.joined();
        List<Term> products = new ArrayList<>();
        for (Term left : joined()) {
            rights.forEach(right -> products.add(product(left, right, owner)));
        }
        return new Expression(owner, null, products);
    }

    /** Returns the larger of this and another expression. Neither may hold a variable, here and in the next four. */
    public final Expression max(Expression other) {
        return formula("a maximum", other, formulas -> formulas.max(datum(), other.datum()));
    }

    /** Returns the smaller of this and another expression. */
    public final Expression min(Expression other) {
        return formula("a minimum", other, formulas -> formulas.min(datum(), other.datum()));
    }

    /** Returns the exponential function of this expression. */
    public final Expression exp() {
        return formula("an exponential", this, formulas -> formulas.exp(datum()));
    }

    /** Returns the natural logarithm of this expression, which must be positive at all outcomes. */
    public final Expression log() {
        return formula("a logarithm", this, formulas -> formulas.log(datum()));
    }

    /** Returns a power of this expression, which must be defined at all outcomes. That of -1 serves to divide. */
    public final Expression power(double exponent) {
        return formula("a power", of(exponent), formulas -> formulas.power(datum(), exponent));
    }

    private Expression formula(String name, Expression other, Function<FormulaBuilder, Affine> formula) {
        Model owner = modelWith(other);
        try {
            Affine value = formula.apply((owner == null ? new Model(name) : owner).formulas(name));
            return value.isRandom() ? of(owner, value) : of(value.constant());
        } catch (IllegalArgumentException refusal) {
            throw SdapproxException.input("undefined-value", name + " " + refusal.getMessage());
        }
    }

    /** Returns the value of an expression that must hold no variable. */
    final Affine datum() {
        if (!variableTerms().isEmpty()) {
            throw SdapproxException.input(
                    "nonlinear-term", "a function of a variable is not linear; apply it to random values only");
        }
        return constant();
    }

    private static Term product(Term left, Term right, @Nullable Model owner) {
        Affine first = left.coefficient();
        Affine second = right.coefficient();
        if (left.variable() != CONSTANT && right.variable() != CONSTANT) {
            throw SdapproxException.input(
                    "nonlinear-term", "a product of two variables is not linear; keep variables in one factor only");
        }
        return new Term(
                Math.max(left.variable(), right.variable()),
                owner == null
                        ? second.times(first.constant())
                        : owner.formulas("a product").product(first, second));
    }

    private @Nullable Model modelWith(Expression other) {
        if (model == null) {
            return other.model;
        }
        other.requireIn(model);
        return model;
    }

    final Expression requireIn(Model wanted) {
        if (model != null && !model.equals(wanted)) {
            throw SdapproxException.input(
                    "other-model",
                    "a variable or random value belongs to another model than '" + wanted.name()
                            + "'; declare it in this one");
        }
        return this;
    }

    /** Returns one term for each variable in their order, after that of the constant. None is zero. */
    private List<Term> joined() {
        List<Term> terms = new ArrayList<>(length);
        for (Expression link = this; link != null; link = link.earlier) {
            terms.addAll(link.own);
        }
        Collections.reverse(terms);
        List<Term> joined = Term.joined(terms);
        if (!joined.stream().allMatch(term -> term.coefficient().isFinite())) {
            throw SdapproxException.input(
                    "undefined-value", "a number in an expression has overflowed; scale the data down");
        }
        return joined;
    }

    final List<Term> variableTerms() {
        return joined().stream().filter(term -> term.variable() != CONSTANT).toList();
    }

    final Affine constant() {
        List<Term> terms = joined();
        return terms.isEmpty() || terms.get(0).variable() != CONSTANT
                ? Affine.ZERO
                : terms.get(0).coefficient();
    }
}
