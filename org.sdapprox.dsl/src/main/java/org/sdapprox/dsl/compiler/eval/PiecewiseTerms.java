package org.sdapprox.dsl.compiler.eval;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Item;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Piecewise;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.BrokenLine;
import org.sdapprox.engine.model.Derivation;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/**
 * Evaluates AMPL's {@code <<breakpoints; slopes>> x}. A term in variables becomes a variable of its own. Which rows tie
 * that to its argument is decided at the end, when all its uses are known.
 */
public final class PiecewiseTerms {
    /** A column that stands for a function of a formula in earlier columns. */
    public record Term(Piecewise source, int column, BrokenLine function, LinearForm argument) {}

    private final Interpreter evaluator;
    private final NavigableMap<Integer, Term> terms = new TreeMap<>();

    PiecewiseTerms(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns the terms by column. */
    public NavigableMap<Integer, Term> all() {
        return terms;
    }

    /** Returns what a term applies to, without the zero that may stand beside it. */
    public static Expression argument(Piecewise term) {
        return term.getArgument() instanceof Parentheses pair && pair.getItems().size() == 2
                ? pair.getItems().get(0)
                : term.getArgument();
    }

    Object value(Piecewise term, Bindings bindings) {
        BrokenLine function = function(term, bindings);
        Object argument = evaluator.formula(argument(term), bindings);
        if (argument instanceof Double number) {
            return Operators.checked(function.at(number), term, number, number);
        } else if (argument instanceof Affine datum) {
            return evaluator.randomness().formula(term, List.of(datum), formulas -> {
                Affine value =
                        datum.plus(-function.zero()).times(function.slopes().get(0));
                for (int index = 0; index < function.breaks().size(); index++) {
                    double corner = function.breaks().get(index);
                    value = value.plus(formulas.max(datum, Affine.of(corner))
                            .plus(-Math.max(function.zero(), corner))
                            .times(function.bend(index)));
                }
                return value;
            });
        }
        LinearForm form = ((LinearForm) argument).reduce();
        if (form.isAveraged() || form.terms().stream().anyMatch(ServiceLevels::isPart)) {
            throw new CompileError(
                    term,
                    "unsupported",
                    "a piecewise-linear term cannot take a probability or an expectation; move it inside");
        } else if (!form.constant().isFinite()
                || !form.terms().stream().allMatch(own -> own.coefficient().isFinite())) {
            throw new CompileError(
                    term,
                    "undefined-value",
                    "the argument of " + Places.excerpt(term) + " is not finite; check its data");
        }
        String name = EcoreUtil2.getContainerOfType(term, Declaration.class).getName()
                + Derivation.INFIX
                + (terms.size() + 1);
        int column = evaluator
                .variables()
                .add(
                        name,
                        evaluator.variables().stageOf(form),
                        Affine.NO_LOWER,
                        Affine.NO_UPPER,
                        false,
                        Places.of(term, null, 0));
        terms.put(column, new Term(term, column, function, form));
        derive(column, form, function);
        return new LinearForm().addTerm(column, Affine.ONE);
    }

    /** Notes on a column of the first stage that it is a function of a formula, and so no part of a given decision. */
    public void derive(int column, LinearForm argument, BrokenLine function) {
        List<Variable> columns = evaluator.variables().columns();
        if (columns.get(column).stage() == Stage.FIRST) {
            Map<String, Double> factors = new LinkedHashMap<>();
            argument.terms()
                    .forEach(term -> factors.merge(
                            columns.get(term.variable()).name(),
                            term.coefficient().constant(),
                            Double::sum));
            columns.set(
                    column,
                    columns.get(column)
                            .derivedBy(
                                    new Derivation(factors, argument.constant().constant(), function)));
        }
    }

    public BrokenLine function(Piecewise term, Bindings bindings) {
        List<Double> breaks = numbers(term.getBreakpoints(), bindings);
        List<Double> slopes = numbers(term.getSlopes(), bindings);
        double zero = argument(term).equals(term.getArgument())
                ? 0
                : evaluator.number(((Parentheses) term.getArgument()).getItems().get(1), bindings);
        if (slopes.size() != breaks.size() + 1) {
            throw invalid(
                    term,
                    "has " + Words.count(breaks.size(), "breakpoint") + " and " + Words.count(slopes.size(), "slope")
                            + "; give it one slope more than breakpoints");
        } else if (!Comparators.isInOrder(breaks, Comparator.naturalOrder())) {
            throw invalid(term, "has breakpoints that fall; list them in rising order");
        }
        // The pieces beyond an infinite breakpoint are never reached.
        int from = Collections.frequency(breaks, Double.NEGATIVE_INFINITY);
        int to = breaks.size() - Collections.frequency(breaks, Double.POSITIVE_INFINITY);
        if (!Double.isFinite(zero) || !slopes.subList(from, to + 1).stream().allMatch(Double::isFinite)) {
            throw invalid(term, "has an infinite slope or zero; write a bound instead");
        }
        return new BrokenLine(breaks.subList(from, to), slopes.subList(from, to + 1), zero);
    }

    private List<Double> numbers(List<Item> items, Bindings bindings) {
        List<Double> numbers = new ArrayList<>();
        for (Item item : items) {
            evaluator.domains().forEachKept(item.getDomain(), bindings, (key, inner) -> {
                Object value = evaluator.formula(item.getValue(), inner);
                if (value instanceof Affine datum && !evaluator.randomness().isListed(datum)) {
                    throw invalid(
                            item,
                            "is continuous and random, which a breakpoint or slope cannot be; move it into"
                                    + " the argument, or multiply the whole term by it");
                }
                numbers.add(evaluator.operators().known(value, item) + 0.0);
            });
        }
        return numbers;
    }

    private static CompileError invalid(EObject source, String fault) {
        return new CompileError(source, "invalid-piecewise", Places.excerpt(source) + " " + fault);
    }
}
