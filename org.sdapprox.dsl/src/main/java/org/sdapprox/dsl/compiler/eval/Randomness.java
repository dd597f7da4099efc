package org.sdapprox.dsl.compiler.eval;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FormulaBuilder;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * The random vector as it grows, and the rules that keep every datum affine in its coordinates. A function of one
 * discrete factor becomes a coordinate of that factor, and any other that is not linear becomes a formula.
 */
public final class Randomness {
    private final RandomVectorBuilder builder = new RandomVectorBuilder();

    private final Map<Integer, DiscreteFactor> discrete = new HashMap<>();

    Randomness() {}

    public RandomVectorBuilder builder() {
        return builder;
    }

    /** Records that a coordinate is a function of a discrete factor. */
    void describe(int coordinate, DiscreteFactor factor) {
        discrete.put(coordinate, factor);
    }

    double mean(Affine datum, EObject source) {
        return builder.mean(datum)
                .orElseThrow(() -> new CompileError(
                        source,
                        "unsupported",
                        Places.excerpt(source) + " could only be estimated, so it cannot be data; give its value as a"
                                + " parameter, or in the objective leave out 'expectation', which is taken anyway"));
    }

    /** Returns whether a datum depends on discrete values only. */
    boolean isListed(Affine datum) {
        return builder.sources(datum, discrete::containsKey).allMatch(discrete::containsKey);
    }

    /** Asks for the outcome of a factor on which a datum depends, or refuses it if not all of those are discrete. */
    RuntimeException outcomeOf(Affine datum, EObject source) {
        int[] sources = builder.sources(datum, discrete::containsKey).toArray();
        return Arrays.stream(sources).allMatch(discrete::containsKey)
                ? new DiscreteFactor.OutcomeNeeded(Objects.requireNonNull(discrete.get(sources[0])))
                : unlisted(source);
    }

    static CompileError unlisted(EObject source) {
        return new CompileError(
                source,
                "nonlinear-random",
                Places.excerpt(source) + " needs the outcome of a random value that has no list of outcomes;"
                        + " choose among numbers with 'if' instead");
    }

    /** Returns a formula of some operands, or asks for the outcome of the one discrete factor that decides them. */
    Affine formula(EObject source, List<Affine> operands, Function<FormulaBuilder, Affine> formula) {
        List<Optional<DiscreteFactor>> factors = operands.stream()
                .flatMapToInt(Affine::coordinates)
                .mapToObj(coordinate -> Optional.ofNullable(discrete.get(coordinate)))
                .distinct()
                .toList();
        if (factors.size() == 1 && factors.get(0).isPresent()) {
            throw new DiscreteFactor.OutcomeNeeded(factors.get(0).get());
        }
        try {
            return formula.apply(formulasAt(source));
        } catch (IllegalArgumentException refusal) {
            throw new CompileError(source, "undefined-value", Places.excerpt(source) + " " + refusal.getMessage());
        }
    }

    private FormulaBuilder formulasAt(EObject source) {
        return new FormulaBuilder(
                builder,
                () -> source instanceof Declaration named ? named.getName() : Places.excerpt(source),
                () -> source instanceof Declaration named ? Places.of(named) : Places.of(source, null, 0));
    }

    Affine product(Affine left, Affine right, EObject source) {
        if (!left.isRandom()) {
            return right.times(left.constant());
        }
        return right.isRandom()
                ? formula(source, List.of(left, right), formulas -> formulas.product(left, right))
                : left.times(right.constant());
    }

    /** Joins the values that a formula has under the outcomes of a factor: numbers, data or linear forms. */
    Object merge(DiscreteFactor factor, List<Object> values, EObject source) {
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

    private Affine merge(DiscreteFactor factor, Affine[] data, EObject source) {
        double[] constants = Arrays.stream(data).mapToDouble(Affine::constant).toArray();
        if (Arrays.stream(data).allMatch(data[0]::equals)) {
            return data[0];
        } else if (!Arrays.stream(constants).allMatch(Double::isFinite)) {
            throw new CompileError(
                    source,
                    "undefined-value",
                    Places.excerpt(source) + " is infinite for some outcomes of '" + factor.name()
                            + "' only; use a finite value");
        }
        // Terms whose coefficients vary alike share one product.
        Map<List<Double>, List<Affine>> byPattern = new LinkedHashMap<>();
        Arrays.stream(data)
                .flatMapToInt(Affine::coordinates)
                .distinct()
                .sorted()
                .forEach(coordinate -> {
                    double[] coefficients = Arrays.stream(data)
                            .mapToDouble(datum -> datum.coefficientOf(coordinate))
                            .toArray();
                    int first = IntStream.range(0, data.length)
                            .filter(index -> coefficients[index] != 0)
                            .findFirst()
                            .orElseThrow();
                    byPattern
                            .computeIfAbsent(
                                    Doubles.asList(Arrays.stream(coefficients)
                                            .map(own -> own / coefficients[first] + 0.0)
                                            .toArray()),
                                    unused -> new ArrayList<>())
                            .add(data[first].part(other -> other == coordinate));
                });
        List<Affine> terms = new ArrayList<>(List.of(factor.taking(constants)));
        byPattern.forEach((pattern, parts) ->
                terms.add(formulasAt(source).product(factor.taking(Doubles.toArray(pattern)), Affine.sum(parts))));
        return Affine.sum(terms);
    }
}
