package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * The row {@code lower <= sum of terms <= upper}. An absent side is an infinite constant.
 *
 * @param name the name with its subscripts, such as {@code serve[2]}
 * @param terms at most one for each variable
 */
public record Constraint(String name, List<Term> terms, Affine lower, Affine upper, Location location)
        implements Serializable {
    /** A coefficient of the variable that has this index in {@link TwoStageProblem#variables()}. */
    public record Term(int variable, Affine coefficient) implements Serializable {
        /** Sorts a list by variable, and returns one term for each variable whose coefficient is not zero. */
        public static List<Term> joined(List<Term> terms) {
            terms.sort(Comparator.comparingInt(Term::variable));
            List<Term> reduced = new ArrayList<>(terms.size());
            int start = 0;
            for (int end = 1; end <= terms.size(); end++) {
                Term term = terms.get(start);
                if (end == terms.size() || terms.get(end).variable() != term.variable()) {
                    if (end - start > 1) {
                        term = new Term(
                                term.variable(),
                                Affine.sum(terms.subList(start, end).stream()
                                        .map(Term::coefficient)
                                        .toList()));
                    }
                    if (!term.coefficient().isZero()) {
                        reduced.add(term);
                    }
                    start = end;
                }
            }
            return reduced;
        }
    }

    /** Copies the terms. */
    public Constraint {
        terms = terms instanceof FixedTerms ? terms : List.copyOf(terms);
    }

    /** Returns its copy for one outcome, with a suffix to its name. */
    public Constraint at(double[] point, String suffix) {
        return new Constraint(
                name + suffix,
                terms.stream()
                        .map(term -> new Term(
                                term.variable(), Affine.of(term.coefficient().at(point))))
                        .toList(),
                limit(lower, point),
                limit(upper, point),
                location);
    }

    /** Returns a side or a bound at one outcome. */
    public static Affine limit(Affine side, double[] point) {
        double value = FiniteFactor.limit(side.at(point));
        return !side.isRandom() && value == side.constant() ? side : Affine.of(value);
    }

    /** Returns this row under other numbers of the variables. */
    public Constraint renumbered(IntUnaryOperator numbers) {
        return new Constraint(name, renumbered(terms, numbers), lower, upper, location);
    }

    /** Returns terms under other numbers of the variables. */
    public static List<Term> renumbered(List<Term> terms, IntUnaryOperator numbers) {
        return terms.stream()
                .map(term -> new Term(numbers.applyAsInt(term.variable()), term.coefficient()))
                .toList();
    }

    /** Returns whether a side or a coefficient is random. */
    public boolean isRandom() {
        return lower.isRandom()
                || upper.isRandom()
                || (!(terms instanceof FixedTerms)
                        && terms.stream().anyMatch(term -> term.coefficient().isRandom()));
    }
}
