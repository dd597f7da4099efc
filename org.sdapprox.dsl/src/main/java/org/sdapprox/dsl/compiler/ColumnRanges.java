package org.sdapprox.dsl.compiler;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sdapprox.dsl.compiler.eval.PiecewiseTerms;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.operation.Extent;

/**
 * Bounds that hold for the variables at every outcome: their own, tightened by the rows whose coefficients are fixed.
 */
final class ColumnRanges {
    /** Each pass carries a bound at least one row further; more seldom find anything. */
    private static final int PASSES = 4;

    /** Of the size of a row's terms: what rounding may have taken from a bound. */
    private static final double MARGIN = 1e-14;

    private final RandomVectorBuilder random;
    private final double[] lower;
    private final double[] upper;

    ColumnRanges(List<Variable> columns, RandomVectorBuilder random) {
        this.random = random;
        lower = columns.stream()
                .mapToDouble(column -> random.range(column.lower()).lower())
                .toArray();
        upper = columns.stream()
                .mapToDouble(column -> random.range(column.upper()).upper())
                .toArray();
    }

    /** Tightens the bounds by some rows that must always hold. */
    ColumnRanges under(List<Constraint> rows) {
        for (int pass = 0; pass < PASSES; pass++) {
            for (Constraint row : rows) {
                if (row.terms().stream().noneMatch(term -> term.coefficient().isRandom())) {
                    tighten(row.terms(), 1, random.range(row.upper()).upper());
                    tighten(row.terms(), -1, -random.range(row.lower()).lower());
                }
            }
        }
        return this;
    }

    /** Uses that a sign times the sum of some terms is at most a limit. */
    private void tighten(List<Constraint.Term> terms, double sign, double limit) {
        double[] least = new double[terms.size()];
        Arrays.setAll(least, index -> {
            double factor = sign * terms.get(index).coefficient().constant();
            return factor * (factor > 0 ? lower : upper)[terms.get(index).variable()];
        });
        long open = Arrays.stream(least).filter(Double::isInfinite).count();
        double sum = Arrays.stream(least).filter(Double::isFinite).sum();
        double margin = MARGIN
                * Arrays.stream(least).filter(Double::isFinite).map(Math::abs).sum();
        for (int index = 0; index < least.length && Double.isFinite(limit); index++) {
            if (open == (Double.isInfinite(least[index]) ? 1 : 0)) {
                int column = terms.get(index).variable();
                double factor = sign * terms.get(index).coefficient().constant();
                double bound = (limit - sum + (open == 0 ? least[index] : 0) + margin) / factor;
                // Bounds that cross show an infeasible model, which is for the solver to report.
                if (factor > 0) {
                    upper[column] = Math.min(upper[column], Math.max(lower[column], bound));
                } else {
                    lower[column] = Math.max(lower[column], Math.min(upper[column], bound));
                }
            }
        }
    }

    /** Bounds the variables of some piecewise-linear terms, given in order, by the values that those can take. */
    ColumnRanges through(Collection<PiecewiseTerms.Term> terms) {
        for (PiecewiseTerms.Term term : terms) {
            Extent argument = range(term.argument());
            Extent values = Extent.ofAll(term.function().pieces(argument.lower(), argument.upper()).stream()
                    .flatMapToDouble(piece -> DoubleStream.of(piece.from(), piece.to())
                            .map(end -> piece.intercept() + (piece.slope() == 0 ? 0 : piece.slope() * end)))
                    .toArray());
            lower[term.column()] = values.lower();
            upper[term.column()] = values.upper();
        }
        return this;
    }

    /** Returns an interval that holds all values of a formula. */
    Extent range(LinearForm form) {
        Extent range = random.range(form.constant());
        for (Constraint.Term term : form.terms()) {
            range = range.plus(random.range(term.coefficient())
                    .times(Extent.between(lower[term.variable()], upper[term.variable()])));
        }
        return range;
    }
}
