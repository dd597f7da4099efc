package org.sdapprox.dsl.compiler.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;

/** A sum of variables with coefficients, plus a constant. It is changed in place, so that a long sum is linear work. */
public final class LinearForm {
    private final List<Constraint.Term> terms = new ArrayList<>(1);
    private double fixed;
    private List<Affine> random = List.of();
    private boolean averaged;

    /** Returns a form itself, or a new form that holds a number or a datum. */
    public static LinearForm of(Object value) {
        return value instanceof LinearForm form ? form : new LinearForm().add(value);
    }

    public static CompileError misplacedExpectation(EObject source) {
        return new CompileError(
                source,
                "unsupported",
                "the expectation of a recourse variable needs a fixed weight, and must be written out in"
                        + " the objective or"
                        + " in a constraint of its own");
    }

    /** Adds a number, a datum or another form, which stays as it is. */
    public LinearForm add(Object value) {
        if (value instanceof LinearForm other) {
            terms.addAll(other.terms);
            fixed += other.fixed;
            other.random.forEach(this::add);
            averaged |= other.averaged;
        } else if (value instanceof Affine datum && datum.isRandom()) {
            if (random.isEmpty()) {
                random = new ArrayList<>();
            }
            random.add(datum);
        } else {
            fixed += value instanceof Affine datum ? datum.constant() : (Double) value;
        }
        return this;
    }

    public LinearForm addTerm(int variable, Affine coefficient) {
        terms.add(new Constraint.Term(variable, coefficient));
        return this;
    }

    /** Applies a linear map to every coefficient and to the constant. */
    public LinearForm map(UnaryOperator<Affine> map) {
        terms.replaceAll(term -> new Constraint.Term(term.variable(), map.apply(term.coefficient())));
        if (fixed == 0 && random.isEmpty()) {
            return this;
        }
        Affine constant = map.apply(constant());
        fixed = 0;
        random = List.of();
        return add(constant);
    }

    /** Notes that part of the form stands inside {@code expectation(...)}, which only the objective can honour. */
    public LinearForm markAveraged() {
        averaged = true;
        return this;
    }

    public boolean isAveraged() {
        return averaged;
    }

    public boolean hasVariables() {
        return !terms.isEmpty();
    }

    public Affine constant() {
        return random.isEmpty() ? Affine.of(fixed) : Affine.sum(random).plus(Affine.of(fixed));
    }

    /** Returns one term for each variable whose coefficient is not zero, in the order of the variables. */
    public List<Constraint.Term> terms() {
        return Constraint.Term.joined(terms);
    }

    /** Joins repeated terms, so that a form that is reused does not grow with each use. */
    public LinearForm reduce() {
        List<Constraint.Term> reduced = terms();
        terms.clear();
        terms.addAll(reduced);
        return map(UnaryOperator.identity());
    }
}
