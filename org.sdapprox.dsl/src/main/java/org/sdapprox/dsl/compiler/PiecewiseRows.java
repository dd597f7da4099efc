package org.sdapprox.dsl.compiler;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Supplier;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.PiecewiseTerms;
import org.sdapprox.dsl.compiler.eval.Variables;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.BrokenLine;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.operation.Extent;

/**
 * Ties the variable of each piecewise-linear term to its argument. A convex term that all its uses want small needs
 * only to lie above its pieces, and a concave one that they want large below them. Any other is made exact by binaries,
 * which fill the pieces in order.
 */
final class PiecewiseRows {
    /** Of the largest breakpoint: with a longer piece, the tolerance of a binary would let a wrong slope through. */
    private static final double LONGEST = 1e5;

    private final Variables variables;
    private final PiecewiseTerms piecewiseTerms;
    private final RandomVectorBuilder random;
    private final List<Constraint> rows;
    private final BitSet wantedSmall = new BitSet();
    private final BitSet wantedLarge = new BitSet();
    private final ColumnRanges own;
    private final Supplier<ColumnRanges> implied;

    private PiecewiseRows(Interpreter evaluator, List<Constraint> rows) {
        this.rows = rows;
        variables = evaluator.variables();
        piecewiseTerms = evaluator.piecewiseTerms();
        random = evaluator.randomness().builder();
        own = new ColumnRanges(variables.columns(), random);
        implied = Suppliers.memoize(() -> new ColumnRanges(variables.columns(), random)
                .under(rows)
                .through(evaluator.piecewiseTerms().all().values()));
    }

    /**
     * Adds the rows and columns of all terms.
     *
     * @param costs the terms of the objective, turned so that it is minimised
     * @param unknown the columns of which it is not known what their uses want
     */
    static void add(Interpreter evaluator, List<Constraint> rows, List<Constraint.Term> costs, BitSet unknown) {
        NavigableMap<Integer, PiecewiseTerms.Term> terms =
                evaluator.piecewiseTerms().all();
        if (!terms.isEmpty()) {
            PiecewiseRows builder = new PiecewiseRows(evaluator, rows);
            builder.wantedSmall.or(unknown);
            builder.wantedLarge.or(unknown);
            builder.note(costs, true, false);
            rows.forEach(builder::note);
            // The rows of a term are among the uses of the terms in its argument.
            terms.descendingMap().values().forEach(builder::tie);
        }
    }

    private void note(Constraint row) {
        note(row.terms(), row.upper().isFinite(), row.lower().isFinite());
    }

    private void note(List<Constraint.Term> terms, boolean small, boolean large) {
        for (Constraint.Term term : terms) {
            Extent factor = random.range(term.coefficient());
            if ((small && factor.upper() > 0) || (large && factor.lower() < 0)) {
                wantedSmall.set(term.variable());
            }
            if ((large && factor.upper() > 0) || (small && factor.lower() < 0)) {
                wantedLarge.set(term.variable());
            }
        }
    }

    private void tie(PiecewiseTerms.Term term) {
        boolean small = wantedSmall.get(term.column());
        boolean large = wantedLarge.get(term.column());
        if ((small || large) && !envelope(term, pieces(term, own), small, large)) {
            fill(term, pieces(term, implied.get()));
        }
    }

    private static List<BrokenLine.Piece> pieces(PiecewiseTerms.Term term, ColumnRanges bounds) {
        Extent range = bounds.range(term.argument());
        return term.function().pieces(range.lower(), range.upper());
    }

    /** Adds a row for each piece if that is enough, and returns whether it was. */
    private boolean envelope(PiecewiseTerms.Term term, List<BrokenLine.Piece> pieces, boolean small, boolean large) {
        for (int index = 1; index < pieces.size(); index++) {
            if (pieces.get(index).slope() > pieces.get(index - 1).slope() ? large : small) {
                return false;
            }
        }
        for (int index = 0; index < pieces.size(); index++) {
            BrokenLine.Piece piece = pieces.get(index);
            LinearForm excess = new LinearForm()
                    .add(term.argument())
                    .map(datum -> datum.times(-piece.slope()))
                    .add(-piece.intercept())
                    .addTerm(term.column(), Affine.ONE);
            row(term, "line" + (index + 1), excess, small || pieces.size() == 1, large || pieces.size() == 1);
        }
        return true;
    }

    private void fill(PiecewiseTerms.Term term, List<BrokenLine.Piece> pieces) {
        double start = pieces.get(0).from();
        double scale = term.function().breaks().stream().mapToDouble(Math::abs).reduce(1, Math::max);
        if (!(pieces.get(pieces.size() - 1).to() - start <= LONGEST * scale)) {
            throw new CompileError(
                    term.source(),
                    "invalid-piecewise",
                    Places.excerpt(term.source())
                            + " is not convex where it is to be small, or not concave where it is to be"
                            + " large, so it needs binaries, and those need its argument to stay within "
                            + Words.number(LONGEST * scale) + "; bound its variables on both sides");
        }
        LinearForm argument = new LinearForm().add(term.argument()).add(-start);
        LinearForm value = LinearForm.of(term.function().at(start)).addTerm(term.column(), Affine.of(-1));
        int full = -1;
        for (int index = 0; index < pieces.size(); index++) {
            double from = pieces.get(index).from();
            double to = pieces.get(index).to();
            double length = to - from;
            int part = column(term, "part" + (index + 1), length, false);
            piecewiseTerms.derive(
                    part, term.argument(), new BrokenLine(List.of(from, to), List.of(0.0, 1.0, 0.0), from));
            argument.addTerm(part, Affine.of(-1));
            value.addTerm(part, Affine.of(pieces.get(index).slope()));
            if (index > 0) {
                row(term, "waits" + (index + 1), beyond(part, length, full), false, true);
            }
            if (index < pieces.size() - 1) {
                full = column(term, "full" + (index + 1), 1, true);
                piecewiseTerms.derive(full, term.argument(), new BrokenLine(List.of(to), List.of(0.0, 1.0), to));
                row(term, "fills" + (index + 1), beyond(part, length, full), true, false);
            }
        }
        row(term, "argument", argument, true, true);
        row(term, "value", value, true, true);
    }

    private static LinearForm beyond(int part, double length, int full) {
        return new LinearForm().addTerm(part, Affine.ONE).addTerm(full, Affine.of(-length));
    }

    private int column(PiecewiseTerms.Term term, String ending, double upper, boolean integer) {
        Variable head = variables.columns().get(term.column());
        return variables.add(
                head.name() + "." + ending,
                variables.stageOf(term.argument()),
                Affine.ZERO,
                Affine.of(upper),
                integer,
                head.location());
    }

    /** Adds the row that a formula is at least zero, at most zero, or both. */
    private void row(PiecewiseTerms.Term term, String ending, LinearForm form, boolean atLeast, boolean atMost) {
        Variable head = variables.columns().get(term.column());
        Affine side = Affine.ZERO.minus(form.constant());
        Constraint row = new Constraint(
                head.name() + "." + ending,
                form.terms(),
                atLeast ? side : Affine.NO_LOWER,
                atMost ? side : Affine.NO_UPPER,
                head.location());
        rows.add(row);
        note(row);
    }
}
