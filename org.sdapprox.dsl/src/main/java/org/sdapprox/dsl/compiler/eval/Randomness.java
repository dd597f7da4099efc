package org.sdapprox.dsl.compiler.eval;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** The random vector as it grows, and the rules that keep every datum affine in its coordinates. */
public final class Randomness {
    private final RandomVectorBuilder builder = new RandomVectorBuilder();
    private final Map<Integer, Double> means = new HashMap<>();
    private final Map<Integer, DiscreteFactor> discrete = new HashMap<>();

    Randomness() {}

    public RandomVectorBuilder builder() {
        return builder;
    }

    /** Records a coordinate's mean and discrete factor. One that is never described is continuous with mean 0. */
    void describe(int coordinate, double mean, @Nullable DiscreteFactor factor) {
        means.put(coordinate, mean);
        if (factor != null) {
            discrete.put(coordinate, factor);
        }
    }

    double mean(Affine datum) {
        double mean = datum.constant();
        for (int term = 0; term < datum.terms(); term++) {
            mean += datum.coefficient(term) * means.getOrDefault(datum.coordinate(term), 0.0);
        }
        return mean;
    }

    /** Asks for the outcome of a discrete factor on which a datum depends, if there is one. */
    void askForOutcome(Affine datum) {
        for (int term = 0; term < datum.terms(); term++) {
            DiscreteFactor factor = discrete.get(datum.coordinate(term));
            if (factor != null) {
                throw new DiscreteFactor.OutcomeNeeded(factor);
            }
        }
    }

    Affine product(Affine left, Affine right, EObject source) {
        if (!left.isRandom()) {
            return right.times(left.constant());
        } else if (!right.isRandom()) {
            return left.times(right.constant());
        }
        askForOutcome(left);
        askForOutcome(right);
        throw notAffine(source, "multiplies two random values");
    }

    static CompileError notAffine(EObject source, String cause) {
        return new CompileError(
                source,
                "nonlinear-random",
                Places.excerpt(source) + " " + cause
                        + ", so it is not linear in the random values; give it a distribution of its own");
    }

    /** Joins the values that a formula has under the outcomes of a factor: numbers, data or linear forms. */
    static Object merge(DiscreteFactor factor, List<Object> values, Expression source) {
        List<LinearForm> forms = values.stream().map(LinearForm::of).toList();
        Affine constant = merge(factor, forms.stream().map(LinearForm::constant).toArray(Affine[]::new), source);
        if (values.stream().noneMatch(LinearForm.class::isInstance)) {
            return Operators.simplest(constant);
        }
        Map<Integer, Affine[]> coefficients = new TreeMap<>();
        for (int outcome = 0; outcome < forms.size(); outcome++) {
            if (forms.get(outcome).isAveraged()) {
                throw LinearForm.misplacedExpectation(source);
            }
            for (Constraint.Term term : forms.get(outcome).terms()) {
                coefficients
                                .computeIfAbsent(
                                        term.variable(),
                                        variable -> Collections.nCopies(forms.size(), Affine.ZERO)
                                                .toArray(Affine[]::new))[outcome] =
                        term.coefficient();
            }
        }
        LinearForm merged = LinearForm.of(constant);
        coefficients.forEach((variable, column) -> merged.addTerm(variable, merge(factor, column, source)));
        return merged;
    }

    private static Affine merge(DiscreteFactor factor, Affine[] data, Expression source) {
        if (!Arrays.stream(data).allMatch(data[0]::hasSameTerms)) {
            throw notAffine(source, "makes '" + factor.name() + "' determine the coefficient of another random value");
        }
        double[] constants = Arrays.stream(data).mapToDouble(Affine::constant).toArray();
        if (Arrays.stream(constants).allMatch(constant -> constant == constants[0])) {
            return data[0];
        } else if (!Arrays.stream(constants).allMatch(Double::isFinite)) {
            throw new CompileError(
                    source,
                    "undefined-value",
                    Places.excerpt(source) + " is infinite for some outcomes of '" + factor.name()
                            + "' only; use a finite value");
        }
        return data[0].plus(-constants[0]).plus(factor.taking(constants));
    }
}
